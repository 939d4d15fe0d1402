//! What a row must pass: a filter, checked against the columns that it is for.

use serde_json::Value;

use super::data::{Cell, Column, ColumnType, Place, position_of};
use super::json::Json;
use super::views::{Filter, FilterOperator};
use super::{Error, MAX_NAME_CHARS, Named, Result, at_most};

const MAX_FILTER_VALUES: usize = 500;

#[derive(Clone, Copy)]
pub enum Comparison {
    Less,
    AtMost,
    AtLeast,
    Greater,
}

#[derive(Clone)]
pub enum Test {
    OneOf {
        column: usize,
        cells: Vec<Cell>,
        /// For time stamps: the days that pass whole.
        days: Vec<Cell>,
        negated: bool,
    },
    Compare(usize, Comparison, Cell),
    Contains(usize, String),
    ContainsIgnoringCase(usize, String),
    /// A left join has found a row in the relation's table at this position.
    Matched(usize),
}

impl Test {
    pub fn of(columns: &[Column], field: &'static str, filter: &Filter) -> Result<Self> {
        at_most("values", filter.values.len(), MAX_FILTER_VALUES)?;
        let column = position_of(columns, field, &filter.column)?;
        let values =
            filter.values.iter().map(|value| value.as_ref().map_or(&Value::Null, |json| &json.0));
        let places: Vec<_> =
            values.map(|value| columns[column].place(field, value)).collect::<Result<_>>()?;
        let refusal = |takes: &str| {
            Error::bad_input(field, format!("{} takes {takes}.", filter.operator.name()))
        };
        let only = || match places.as_slice() {
            [only] if !matches!(only, Place::At(Cell::Null)) => Ok(only.clone()),
            _ => Err(refusal("one value that is not null")),
        };
        // Stored cells have no spaces at their ends, but a part of a cell can have them.
        let text = |most: usize| match filter.values.as_slice() {
            _ if columns[column].kind != ColumnType::Text => Err(refusal("a text column")),
            [Some(Json(Value::String(part)))] if !part.is_empty() => match part.chars().count() {
                length if length <= most => Ok(part.clone()),
                _ => Err(refusal(&format!("at most {most} characters"))),
            },
            _ => Err(refusal("one text that is not empty")),
        };
        Ok(match filter.operator {
            FilterOperator::In => Self::among(column, places, false),
            FilterOperator::NotIn => Self::among(column, places, true),
            FilterOperator::LessThan => Self::Compare(column, Comparison::Less, only()?.first()),
            FilterOperator::AtLeast => Self::Compare(column, Comparison::AtLeast, only()?.first()),
            FilterOperator::AtMost => Self::Compare(column, Comparison::AtMost, only()?.last()),
            FilterOperator::GreaterThan => {
                Self::Compare(column, Comparison::Greater, only()?.last())
            }
            FilterOperator::Contains => Self::Contains(column, text(usize::MAX)?),
            FilterOperator::ContainsIgnoringCase => {
                Self::ContainsIgnoringCase(column, text(MAX_NAME_CHARS)?)
            }
        })
    }

    /// Passes a cell that one of the texts stands for. What stands for none is left out, and is never null.
    pub fn one_of<'a>(
        columns: &[Column],
        column: usize,
        texts: impl IntoIterator<Item = &'a String>,
    ) -> Self {
        let places = texts
            .into_iter()
            .filter_map(|text| columns[column].place("values", &text.as_str().into()).ok());
        Self::among(column, places.filter(|place| !matches!(place, Place::At(Cell::Null))), false)
    }

    fn among(column: usize, places: impl IntoIterator<Item = Place>, negated: bool) -> Self {
        let (mut cells, mut days) = (Vec::new(), Vec::new());
        for place in places {
            match place {
                Place::At(cell) => cells.push(cell),
                Place::Day(day) => days.push(Cell::Whole(day)),
                Place::Between(..) => {}
            }
        }
        Self::OneOf { column, cells, days, negated }
    }

    pub fn values(&self) -> usize {
        if let Self::OneOf { cells, days, .. } = self { cells.len() + days.len() } else { 1 }
    }
}
