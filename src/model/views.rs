//! What a view asks of its data, as it is saved and as a reader adjusts it.
//! The serde names of these types are stored: never change one.

use std::collections::BTreeMap;

use async_graphql::{Enum, InputObject, SimpleObject};
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::value::RawValue;

use super::Name;
use super::calendar::DateGrain;
use super::data::Binding;
use super::json::Json;

/// How the values of a group become one. Nulls are left out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Enum, Serialize, Deserialize)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum Aggregate {
    /// The exact sum of a number column.
    Sum,
    /// How many values there are.
    Count,
    /// The mean of a number column.
    Average,
    /// The least value.
    Min,
    /// The greatest value.
    Max,
    /// How many different values there are.
    CountDistinct,
}

/// An aggregate of a column.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, SimpleObject, InputObject)]
#[graphql(input_name = "IndicatorInput")]
pub struct Indicator {
    /// The column, named as in the imported header.
    pub column: String,
    /// How its values are combined.
    pub aggregate: Aggregate,
    /// Where a join repeats the rows that the column comes from, count each once in its group.
    #[serde(default)]
    pub count_rows_once: Option<bool>,
}

impl Indicator {
    pub fn new(column: &str, aggregate: Aggregate) -> Self {
        Self { column: column.into(), aggregate, count_rows_once: None }
    }
}

/// How a filter tests a column.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Enum, Serialize, Deserialize)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum FilterOperator {
    /// Is one of the values. `null` among them stands for an empty cell.
    In,
    /// Is none of the values. Empty cells pass unless `null` is among them.
    NotIn,
    /// Is less than the one value.
    LessThan,
    /// Is at most the one value.
    AtMost,
    /// Is at least the one value.
    AtLeast,
    /// Is greater than the one value.
    GreaterThan,
    /// Contains the one value, in the same letter case.
    Contains,
    /// Contains the one value, of up to 200 characters, in any letter case.
    ContainsIgnoringCase,
}

/// A test that rows must pass.
#[derive(Clone, Debug, Serialize, Deserialize, SimpleObject, InputObject)]
#[graphql(input_name = "FilterInput")]
pub struct Filter {
    /// The column to test.
    pub column: String,
    /// The test.
    #[graphql(default_with = "FilterOperator::In")]
    pub operator: FilterOperator,
    /// Text, numbers, or dates such as `"2026-03-04"`, as the column holds; never translations.
    pub values: Vec<Option<Json>>,
}

/// A span of days, both ends included.
#[derive(Clone, Debug, Serialize, Deserialize, SimpleObject, InputObject)]
#[graphql(input_name = "DateRangeInput")]
pub struct DateRange {
    /// A column of dates or time stamps.
    pub column: String,
    /// The first day, such as `"2026-01-01"`; null for no start.
    pub from: Option<String>,
    /// The last day; null for no end.
    pub to: Option<String>,
    /// In place of `from`: the first day of this period.
    pub relative_from: Option<RelativePeriod>,
    /// In place of `to`: the last day of this period.
    pub relative_to: Option<RelativePeriod>,
}

/// A period that is counted from today, in the time zone of the reader's profile or else in UTC.
#[derive(Clone, Copy, Debug, Serialize, Deserialize, SimpleObject, InputObject)]
#[graphql(input_name = "RelativePeriodInput")]
pub struct RelativePeriod {
    /// Its length.
    pub grain: DateGrain,
    /// 0 for the one that today is in, -1 for the one before, and so on.
    #[graphql(default)]
    pub offset: i32,
}

/// Groups a column by period. A period's member is its first day, such as `"2026-03-01"`.
#[derive(Clone, Debug, Serialize, Deserialize, SimpleObject, InputObject)]
#[graphql(input_name = "DateGrainInput")]
pub struct ColumnGrain {
    /// A column of dates or time stamps that the view groups by or drills down to.
    pub column: String,
    /// The length of the periods.
    pub grain: DateGrain,
}

/// How a view sorts its text members.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Enum, Serialize, Deserialize)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum TextOrder {
    /// By the code points of the originals: "Shop 10", "Shop 2", "Zinc", "eCart", "Éclair".
    #[default]
    CodePoint,
    /// As they read in the reader's language: "eCart", "Éclair", "Shop 2", "Shop 10", "Zinc".
    Natural,
}

/// One key of an ordering. Nulls come last, and text sorts by code point unless a view's `textOrder` says otherwise.
#[derive(Clone, Debug, Serialize, Deserialize, SimpleObject, InputObject)]
#[graphql(input_name = "SortInput")]
pub struct SortBy {
    /// The column to sort by.
    pub column: String,
    /// Which of the column's indicators, where a view has several.
    pub aggregate: Option<Aggregate>,
    /// Whether the greatest comes first.
    #[graphql(default)]
    pub descending: bool,
}

/// A filter on all views of a report, whose values any reader can choose.
#[derive(Clone, Debug, Serialize, Deserialize, SimpleObject, InputObject)]
#[graphql(input_name = "ReportFilterInput")]
pub struct ReportFilter {
    /// An attribute.
    pub column: String,
    /// The members to keep. None keeps all.
    #[graphql(default)]
    pub values: Vec<Option<Json>>,
    #[graphql(skip)]
    pub bound: Option<Binding>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct ViewDefinition {
    pub group_by: Vec<String>,
    pub indicators: Vec<Indicator>,
    pub filters: Vec<Filter>,
    pub date_range: Option<DateRange>,
    pub date_grains: Vec<ColumnGrain>,
    pub sort: Vec<SortBy>,
    pub text_order: TextOrder,
    pub drill_path: Vec<String>,
    pub limit: Option<i32>,
    #[serde(deserialize_with = "if_readable")]
    pub display: Option<Json>,
    /// What each column name stood for when the view was saved.
    pub bound: BTreeMap<String, Binding>,
}

/// Format 1 could store a `display` that is nested too deep to read. The view works without it.
fn if_readable<'de, D: Deserializer<'de>>(stored: D) -> Result<Option<Json>, D::Error> {
    let text = <&RawValue>::deserialize(stored)?;
    Ok(serde_json::from_str(text.get()).unwrap_or_default())
}

impl ViewDefinition {
    pub fn grain_of(&self, column: &str) -> Option<DateGrain> {
        self.date_grains.iter().find(|given| given.column == column).map(|given| given.grain)
    }

    /// Without the columns that only the view's filters name.
    pub fn own_columns(&self) -> impl Iterator<Item = &String> {
        (self.group_by.iter().chain(&self.drill_path))
            .chain(self.indicators.iter().map(|indicator| &indicator.column))
            .chain(self.date_range.iter().map(|range| &range.column))
    }

    pub fn columns(&self) -> impl Iterator<Item = &String> {
        self.own_columns().chain(self.filters.iter().map(|filter| &filter.column))
    }
}

/// Changes to a view. The outer `None` keeps a part, and the inner one clears it.
pub struct ViewChanges {
    pub name: Option<Name>,
    pub group_by: Option<Vec<String>>,
    pub indicators: Option<Vec<Indicator>>,
    pub filters: Option<Vec<Filter>>,
    pub date_range: Option<Option<DateRange>>,
    pub date_grains: Option<Vec<ColumnGrain>>,
    pub sort: Option<Vec<SortBy>>,
    pub text_order: Option<TextOrder>,
    pub drill_path: Option<Vec<String>>,
    pub limit: Option<Option<i32>>,
    pub display: Option<Option<Json>>,
}

impl ViewChanges {
    /// The names in a part that is kept stay bound as they were, since the editor has not looked at
    /// them. An update with no change at all binds every name anew.
    pub fn applied_to(self, old: ViewDefinition) -> ViewDefinition {
        let rebinds_all = matches!(
            self,
            Self {
                name: None,
                group_by: None,
                indicators: None,
                filters: None,
                date_range: None,
                date_grains: None,
                sort: None,
                text_order: None,
                drill_path: None,
                limit: None,
                display: None
            }
        );
        let kept = ViewDefinition {
            group_by: if self.group_by.is_none() { old.group_by } else { Vec::new() },
            indicators: if self.indicators.is_none() { old.indicators } else { Vec::new() },
            filters: if self.filters.is_none() { old.filters } else { Vec::new() },
            date_range: old.date_range.filter(|_| self.date_range.is_none()),
            drill_path: if self.drill_path.is_none() { old.drill_path } else { Vec::new() },
            ..ViewDefinition::default()
        };
        let mut bound = old.bound;
        bound.retain(|name, _| !rebinds_all && kept.columns().any(|column| column == name));

        let group_by = self.group_by.unwrap_or(kept.group_by);
        let drill_path = self.drill_path.unwrap_or(kept.drill_path);
        let mut kept_grains = old.date_grains;
        kept_grains
            .retain(|kept| group_by.contains(&kept.column) || drill_path.contains(&kept.column));
        ViewDefinition {
            group_by,
            date_grains: self.date_grains.unwrap_or(kept_grains),
            text_order: self.text_order.unwrap_or(old.text_order),
            indicators: self.indicators.unwrap_or(kept.indicators),
            filters: self.filters.unwrap_or(kept.filters),
            date_range: self.date_range.unwrap_or(kept.date_range),
            drill_path,
            sort: self.sort.unwrap_or(old.sort),
            limit: self.limit.unwrap_or(old.limit),
            display: self.display.unwrap_or(old.display),
            bound,
        }
    }
}

/// A step down a view's predefined path.
#[derive(Clone, Debug, InputObject)]
#[graphql(name = "DrillDownInput")]
pub struct DrillDown {
    /// How many attributes of the path to add to the grouping.
    #[graphql(default = 1)]
    pub levels: i32,
    /// The row to drill into: its entry in `ViewData.members`. Without it, all rows are broken down.
    #[graphql(default)]
    pub members: Vec<Option<Json>>,
}

/// A reader's changes to a view, for one request. Each takes the action that it names.
#[derive(Clone, Debug, Default, InputObject)]
#[graphql(name = "ViewAdjustmentInput")]
pub struct Adjustment {
    /// Other values for the report's filters. `SET_REPORT_FILTER_VALUES`.
    pub report_filters: Option<Vec<ReportFilter>>,
    /// More indicators. `ADD_INDICATOR`.
    pub add_indicators: Option<Vec<Indicator>>,
    /// Follows the predefined path. `DRILL_DOWN`.
    pub drill_down: Option<DrillDown>,
    /// Replaces the order. `SORT`.
    pub sort: Option<Vec<SortBy>>,
    /// Replaces the order of text. `SORT`.
    pub text_order: Option<TextOrder>,
    /// Replaces the view's filters. `CHANGE_VIEW_FILTERS`.
    pub filters: Option<Vec<Filter>>,
    /// Replaces the view's date range. `CHANGE_DATE_RANGE`.
    pub date_range: Option<DateRange>,
    /// More attributes to group by. `CUSTOM_DRILL_DOWN`.
    pub custom_drill_down: Option<Vec<String>>,
    /// Replaces the grouping. `EDIT_VIEW_SETTINGS`.
    pub group_by: Option<Vec<String>>,
    /// Replaces the periods that dates are grouped by. `CUSTOM_DRILL_DOWN`.
    pub date_grains: Option<Vec<ColumnGrain>>,
    /// Replaces the limit on rows. `EDIT_VIEW_SETTINGS`.
    pub limit: Option<i32>,
    /// Replaces the indicators. `MODIFY_INDICATOR`.
    pub indicators: Option<Vec<Indicator>>,
}
