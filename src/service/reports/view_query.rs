//! From a view's definition to a query. Knows nothing of who asks: `open_view` has decided that.

use crate::model::data::ColumnType;
use crate::model::json::Json;
use crate::model::views::{
    DateRange, Filter, FilterOperator, Indicator, ReportFilter, SortBy, ViewDefinition,
};
use crate::model::{Error, Result, at_most, each, quoted};
use crate::service::data::source::{Source, outdated};
use crate::service::stored;
use crate::store::rows::{Summary, Test};

const MAX_ITEMS: usize = 20;
const MAX_DISPLAY_BYTES: usize = 16 * 1024;

/// The input fields that parts of a definition came from, to name in errors.
pub struct Fields {
    pub group_by: &'static str,
    pub indicators: &'static str,
}

pub const SAVED: Fields = Fields { group_by: "groupBy", indicators: "indicators" };

impl Source {
    /// What a row must pass to count toward the view.
    pub fn view_tests(&self, view: &ViewDefinition) -> Result<Vec<Test>> {
        let mut tests = self.tests("filters", &view.filters)?;
        if let Some(DateRange { column, from, to }) = &view.date_range {
            if self.columns[self.column("dateRange", column)?].kind != ColumnType::Date {
                return Err(Error::bad_input(
                    "dateRange",
                    format!("{} is not a date column.", quoted(column)),
                ));
            }
            for (day, operator) in [(from, FilterOperator::AtLeast), (to, FilterOperator::AtMost)] {
                if let Some(day) = day {
                    let values = vec![Some(Json(day.as_str().into()))];
                    tests.push(
                        self.test(
                            "dateRange",
                            &Filter { column: column.clone(), operator, values },
                        )?,
                    );
                }
            }
        }
        Ok(tests)
    }

    /// Keeps the rows in which a column is one of the values.
    pub fn member_test(
        &self,
        field: &'static str,
        column: &str,
        values: &[Option<Json>],
    ) -> Result<Test> {
        self.test(
            field,
            &Filter {
                column: column.into(),
                operator: FilterOperator::In,
                values: values.to_vec(),
            },
        )
    }

    pub fn report_tests(&self, field: &'static str, filters: &[ReportFilter]) -> Result<Vec<Test>> {
        let narrowing = filters.iter().filter(|filter| !filter.values.is_empty());
        narrowing.map(|filter| self.member_test(field, &filter.column, &filter.values)).collect()
    }

    /// Without its limit, which is the caller's to set.
    pub fn summary(&self, view: &ViewDefinition, fields: &Fields) -> Result<Summary> {
        at_most(fields.group_by, view.group_by.len(), MAX_ITEMS)?;
        at_most(fields.indicators, view.indicators.len(), MAX_ITEMS)?;
        at_most("sort", view.sort.len(), MAX_ITEMS)?;
        if view.group_by.is_empty() && view.indicators.is_empty() {
            return Err(Error::bad_input(
                fields.indicators,
                "A view needs an attribute or an indicator.",
            ));
        }
        if view.limit.is_some_and(|limit| limit < 1) {
            return Err(Error::bad_input("limit", "`limit` is at least 1."));
        }
        distinct(fields.group_by, &view.group_by)?;
        let group_by = view
            .group_by
            .iter()
            .map(|name| self.attribute(fields.group_by, name))
            .collect::<Result<_>>()?;
        let measures =
            view.indicators.iter().map(|indicator| self.measure(fields.indicators, indicator));
        let order = each(&view.sort, |key| {
            let unknown = || {
                Error::bad_input(
                    "sort",
                    format!("The view shows no such column as {}.", quoted(&key.column)),
                )
            };
            Ok((sort_position(view, key).ok_or_else(unknown)?, key.descending))
        })?;
        let (tests, measures) = (self.view_tests(view)?, measures.collect::<Result<_>>()?);
        Ok(Summary { tests, group_by, measures, order, ..Summary::default() })
    }

    pub fn still_fits(&self, view: &ViewDefinition) -> Result<()> {
        if view.columns().next().is_none() {
            return Err(stored::damaged("view"));
        }
        self.require_bindings(&view.bound)?;
        self.summary(view, &SAVED).map(drop).map_err(outdated)
    }

    /// Whether a report's filter is still on the column that it was saved on.
    pub fn still_has(&self, filter: &ReportFilter) -> bool {
        self.binding(&filter.column)
            .is_some_and(|now| filter.bound.as_ref().is_none_or(|then| then == now))
    }

    /// Checks a view that is about to be saved, and binds those of its names that are not bound yet.
    pub fn bind(&self, view: &mut ViewDefinition) -> Result<()> {
        let mut bound = self.bindings(view.columns());
        bound.append(&mut view.bound);
        view.bound = bound;
        self.summary(view, &SAVED)?;
        at_most("drillPath", view.drill_path.len(), MAX_ITEMS.saturating_sub(view.group_by.len()))?;
        each(&view.drill_path, |name| self.attribute("drillPath", name))?;
        distinct("drillPath", &[view.group_by.as_slice(), &view.drill_path].concat())?;
        if serde_json::to_string(&view.display)?.len() > MAX_DISPLAY_BYTES {
            return Err(Error::limit("`display` is at most 16 KB of JSON.").in_field("display"));
        }
        Ok(())
    }
}

pub fn distinct(field: &'static str, names: &[String]) -> Result<()> {
    match names.iter().enumerate().find(|(index, name)| names[..*index].contains(name)) {
        Some((_, name)) => Err(Error::bad_input(field, format!("{} stands twice.", quoted(name)))),
        None => Ok(()),
    }
}

/// Where in the result the column that a sort key names is.
pub fn sort_position(view: &ViewDefinition, key: &SortBy) -> Option<usize> {
    let member =
        view.group_by.iter().position(|name| *name == key.column && key.aggregate.is_none());
    let is_named = |indicator: &Indicator| {
        indicator.column == key.column
            && key.aggregate.is_none_or(|aggregate| aggregate == indicator.aggregate)
    };
    member.or_else(|| Some(view.group_by.len() + view.indicators.iter().position(is_named)?))
}
