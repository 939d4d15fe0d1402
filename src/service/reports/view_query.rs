//! From a view's definition to a query. Knows nothing of who asks: `open_view` has decided that.

use chrono::{Datelike, NaiveDate};

use crate::model::calendar::{DateGrain, iso_date};
use crate::model::json::Json;
use crate::model::views::{
    ColumnGrain, DateRange, Filter, FilterOperator, Indicator, RelativePeriod, ReportFilter,
    SortBy, ViewDefinition,
};
use crate::model::{Error, Result, at_most, each, quoted};
use crate::service::data::source::{Source, outdated};
use crate::service::stored;
use crate::store::rows::{Grouping, Summary, Test};

const MAX_ITEMS: usize = 20;
const MAX_YEARS_AWAY: i32 = 900;
/// For checking a definition, which fits on every day or on none.
const ANY_DAY: NaiveDate = chrono::DateTime::UNIX_EPOCH.naive_utc().date();
const MAX_DISPLAY_BYTES: usize = 16 * 1024;

/// The input fields that parts of a definition came from, to name in errors.
pub struct Fields {
    pub group_by: &'static str,
    pub indicators: &'static str,
}

pub const SAVED: Fields = Fields { group_by: "groupBy", indicators: "indicators" };

impl Source {
    /// What a row must pass to count toward the view.
    pub fn view_tests(&self, view: &ViewDefinition, today: NaiveDate) -> Result<Vec<Test>> {
        let mut tests = self.tests("filters", &view.filters)?;
        if let Some(DateRange { column, from, to, relative_from, relative_to }) = &view.date_range {
            self.require_days("dateRange", column)?;
            let from = bound(from, *relative_from, today)?.map(|period| period.0).or(from.clone());
            let to = bound(to, *relative_to, today)?.map(|period| period.1).or(to.clone());
            tests.extend(self.span_tests("dateRange", column, from, to)?);
        }
        Ok(tests)
    }

    fn require_days(&self, field: &'static str, column: &str) -> Result<()> {
        let message = || format!("{} is not a date column.", quoted(column));
        let has_days = self.columns[self.column(field, column)?].kind.has_days();
        has_days.then_some(()).ok_or_else(|| Error::bad_input(field, message()))
    }

    fn span_tests(
        &self,
        field: &'static str,
        column: &str,
        from: Option<String>,
        to: Option<String>,
    ) -> Result<Vec<Test>> {
        let ends = [(from, FilterOperator::AtLeast), (to, FilterOperator::AtMost)];
        let filters = ends.into_iter().filter_map(|(day, operator)| {
            Some(Filter { column: column.into(), operator, values: vec![Some(Json(day?.into()))] })
        });
        self.tests(field, &Vec::from_iter(filters))
    }

    /// Keeps the rows behind one member of a result.
    pub fn drill_tests(
        &self,
        column: &str,
        grain: Option<DateGrain>,
        member: &Option<Json>,
    ) -> Result<Vec<Test>> {
        let day = member.as_ref().and_then(|member| iso_date(member.0.as_str()?));
        match grain.zip(day).and_then(|(grain, day)| grain.period(day, 0)) {
            Some((first, last)) => {
                // The last week of the year 9999 ends on a day that cannot be written.
                let last = (last.year() <= 9999).then(|| last.to_string());
                self.span_tests("members", column, Some(first.to_string()), last)
            }
            None => Ok(vec![self.member_test("members", column, std::slice::from_ref(member))?]),
        }
    }

    /// Keeps the rows in which a column is one of the values.
    fn member_test(
        &self,
        field: &'static str,
        column: &str,
        values: &[Option<Json>],
    ) -> Result<Test> {
        let operator = FilterOperator::In;
        self.test(field, &Filter { column: column.into(), operator, values: values.to_vec() })
    }

    pub fn report_tests(&self, field: &'static str, filters: &[ReportFilter]) -> Result<Vec<Test>> {
        let narrowing = filters.iter().filter(|filter| !filter.values.is_empty());
        narrowing.map(|filter| self.member_test(field, &filter.column, &filter.values)).collect()
    }

    /// Without its limit, which is the caller's to set.
    pub fn summary(
        &self,
        view: &ViewDefinition,
        fields: &Fields,
        today: NaiveDate,
    ) -> Result<Summary> {
        at_most(fields.group_by, view.group_by.len(), MAX_ITEMS)?;
        at_most(fields.indicators, view.indicators.len(), MAX_ITEMS)?;
        at_most("sort", view.sort.len(), MAX_ITEMS)?;
        if view.group_by.is_empty() && view.indicators.is_empty() {
            let message = "A view needs an attribute or an indicator.";
            return Err(Error::bad_input(fields.indicators, message));
        }
        if view.limit.is_some_and(|limit| limit < 1) {
            return Err(Error::bad_input("limit", "`limit` is at least 1."));
        }
        distinct(fields.group_by, &view.group_by)?;
        at_most("dateGrains", view.date_grains.len(), MAX_ITEMS)?;
        let with_grains = Vec::from_iter(view.date_grains.iter().map(|given| given.column.clone()));
        distinct("dateGrains", &with_grains)?;
        let grouping = |name: &String| {
            let (column, grain) = (self.attribute(fields.group_by, name)?, view.grain_of(name));
            grain.map_or(Ok(()), |_| self.require_days("dateGrains", name))?;
            Ok(Grouping { column, grain })
        };
        let group_by = view.group_by.iter().map(grouping).collect::<Result<_>>()?;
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
        let (tests, measures) = (self.view_tests(view, today)?, measures.collect::<Result<_>>()?);
        Ok(Summary { tests, group_by, measures, order, ..Summary::default() })
    }

    pub fn still_fits(&self, view: &ViewDefinition) -> Result<()> {
        if view.columns().next().is_none() {
            return Err(stored::damaged("view"));
        }
        self.require_bindings(&view.bound)?;
        self.summary(view, &SAVED, ANY_DAY).map(drop).map_err(outdated)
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
        self.summary(view, &SAVED, ANY_DAY)?;
        at_most("drillPath", view.drill_path.len(), MAX_ITEMS.saturating_sub(view.group_by.len()))?;
        each(&view.drill_path, |name| self.attribute("drillPath", name))?;
        let grouped = [view.group_by.as_slice(), &view.drill_path].concat();
        distinct("drillPath", &grouped)?;
        require_grouped(&view.date_grains, &grouped)?;
        each(&view.date_grains, |given| self.require_days("dateGrains", &given.column))?;
        if serde_json::to_string(&view.display)?.len() > MAX_DISPLAY_BYTES {
            return Err(Error::limit("`display` is at most 16 KB of JSON.").in_field("display"));
        }
        Ok(())
    }
}

/// The first and the last day of one end of a range, if it is relative.
fn bound(
    fixed: &Option<String>,
    relative: Option<RelativePeriod>,
    today: NaiveDate,
) -> Result<Option<(String, String)>> {
    let Some(RelativePeriod { grain, offset }) = relative else { return Ok(None) };
    if fixed.is_some() {
        let message = "An end of a range is a day or a relative period, not both.";
        return Err(Error::bad_input("dateRange", message));
    }
    let is_near = grain
        .period(ANY_DAY, offset)
        .is_some_and(|(day, _)| (day.year() - ANY_DAY.year()).abs() <= MAX_YEARS_AWAY);
    let too_far = || {
        Error::bad_input("dateRange", format!("`offset` reaches at most {MAX_YEARS_AWAY} years."))
    };
    let (first, last) = grain.period(today, offset).filter(|_| is_near).ok_or_else(too_far)?;
    Ok(Some((first.to_string(), last.to_string())))
}

pub fn require_grouped(grains: &[ColumnGrain], grouped: &[String]) -> Result<()> {
    match grains.iter().find(|given| !grouped.contains(&given.column)) {
        Some(stray) => Err(Error::bad_input(
            "dateGrains",
            format!("The view does not group by {}.", quoted(&stray.column)),
        )),
        None => Ok(()),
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
