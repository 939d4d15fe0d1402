//! What a row rule gives. The serde names of these types are stored: never change one.

use async_graphql::{Enum, InputObject, SimpleObject};
use serde::{Deserialize, Serialize};

use super::data::{Column, ColumnType};
use super::json::Json;
use super::views::{Filter, FilterOperator};

/// A test that a row must pass for a rule to give it. It has `values` or a `userAttribute`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, SimpleObject, InputObject)]
#[graphql(input_name = "RowFilterInput")]
pub struct RowFilter {
    /// The column to test.
    pub column: String,
    /// The test.
    #[graphql(default_with = "FilterOperator::In")]
    pub operator: FilterOperator,
    /// As in a view's filter.
    pub values: Option<Vec<Option<Json>>>,
    /// With `IN` only: the reader's attribute of this name has the values. A reader without it gets no row.
    pub user_attribute: Option<String>,
    /// The column's type when the rule was saved.
    #[graphql(skip)]
    pub column_type: Option<ColumnType>,
}

impl RowFilter {
    /// Where its column is, unless that has gone or changed its type.
    pub fn position_in(&self, columns: &[Column]) -> Option<usize> {
        let is_it =
            |column: &Column| column.name == self.column && Some(column.kind) == self.column_type;
        columns.iter().position(is_it)
    }

    pub fn literal(&self) -> Option<Filter> {
        let values = self.values.clone()?;
        Some(Filter { column: self.column.clone(), operator: self.operator, values })
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Gives {
    AllRows,
    /// Those that pass all of these, which are at least one.
    RowsPassing(Vec<RowFilter>),
}

impl Gives {
    pub fn filters(&self) -> &[RowFilter] {
        match self {
            Self::AllRows => &[],
            Self::RowsPassing(filters) => filters,
        }
    }
}

/// How many rows someone gets, as far as the rules alone tell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Enum)]
pub enum RowExtent {
    /// No row, whatever the data holds.
    None,
    /// Those that pass some filters. The data may hold none of them.
    Some,
    /// Every row.
    All,
}
