//! What a row must pass: from a filter, and into SQL.

use std::collections::BTreeSet;

use serde_json::Value;

use super::bind_cell;
use crate::model::calendar::MICROS_PER_DAY;
use crate::model::data::{Cell, Column, position_of};
use crate::model::views::{Filter, FilterOperator};
use crate::model::{Error, MAX_NAME_CHARS, Named, Result, at_most};
use crate::store::sql::Sql;

const MAX_FILTER_VALUES: usize = 500;
/// More go into one parameter, as a statement can have only so many.
const MOST_VALUES_APART: usize = 10;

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
        let bounds: Vec<_> =
            values.map(|value| columns[column].bounds(field, value)).collect::<Result<_>>()?;
        // With more decimals than the column has, a number lies between two cells and equals none.
        let (below, above) = match (filter.operator, bounds.as_slice()) {
            (FilterOperator::In | FilterOperator::NotIn, _) => {
                return Ok(Self::among(column, bounds, filter.operator == FilterOperator::NotIn));
            }
            (_, [only]) if only.0 != Cell::Null => only.clone(),
            (operator, _) => {
                return Err(Error::bad_input(
                    field,
                    format!("{} takes one value that is not null.", operator.name()),
                ));
            }
        };
        Ok(match (filter.operator, below) {
            (FilterOperator::LessThan, _) => Self::Compare(column, Comparison::Less, above),
            (FilterOperator::AtLeast, _) => Self::Compare(column, Comparison::AtLeast, above),
            (FilterOperator::AtMost, below) => Self::Compare(column, Comparison::AtMost, below),
            (FilterOperator::GreaterThan, below) => {
                Self::Compare(column, Comparison::Greater, below)
            }
            (FilterOperator::Contains, Cell::Text(text)) => Self::Contains(column, text),
            (_, Cell::Text(text)) if text.chars().count() <= MAX_NAME_CHARS => {
                Self::ContainsIgnoringCase(column, text)
            }
            (operator, Cell::Text(_)) => {
                let message =
                    format!("{} takes at most {MAX_NAME_CHARS} characters.", operator.name());
                return Err(Error::bad_input(field, message));
            }
            (operator, _) => {
                return Err(Error::bad_input(
                    field,
                    format!("{} is for text columns.", operator.name()),
                ));
            }
        })
    }

    /// Passes a cell that one of the texts stands for. What stands for none is left out, and is never null.
    pub fn one_of<'a>(
        columns: &[Column],
        column: usize,
        texts: impl IntoIterator<Item = &'a String>,
    ) -> Self {
        let bounds = texts
            .into_iter()
            .filter_map(|text| columns[column].bounds("values", &text.as_str().into()).ok());
        Self::among(column, bounds.filter(|bounds| bounds.0 != Cell::Null), false)
    }

    fn among(column: usize, bounds: impl IntoIterator<Item = (Cell, Cell)>, negated: bool) -> Self {
        let (mut cells, mut days) = (Vec::new(), Vec::new());
        for bounds in bounds {
            match bounds {
                (below, above) if below == above => cells.push(below),
                (Cell::Whole(last), Cell::Whole(first)) if first < last => {
                    days.push(Cell::Whole(first / MICROS_PER_DAY))
                }
                _ => {}
            }
        }
        Self::OneOf { column, cells, days, negated }
    }

    pub(super) fn values(&self) -> usize {
        if let Self::OneOf { cells, days, .. } = self { cells.len() + days.len() } else { 1 }
    }

    pub(super) fn write<'a>(&self, sql: &'a mut Sql) -> &'a mut Sql {
        match self {
            Self::Compare(column, comparison, cell) => {
                let sign = match comparison {
                    Comparison::Less => " < ",
                    Comparison::AtMost => " <= ",
                    Comparison::AtLeast => " >= ",
                    Comparison::Greater => " > ",
                };
                bind_cell(sql.column(*column).push(sign), cell)
            }
            Self::Contains(column, text) => sql
                .either("instr(", "strpos(")
                .column(*column)
                .push(", ")
                .bind(text.as_str())
                .push(") > 0"),
            Self::ContainsIgnoringCase(column, text) => {
                let pattern = in_any_case(text, sql.is_postgres());
                sql.column(*column).either(" GLOB ", " ~ ").bind(pattern)
            }
            Self::Matched(table) => sql.push("r").number(*table as u64).push(" IS NOT NULL"),
            Self::OneOf { column, cells, days, negated } => {
                let values: Vec<_> = cells.iter().filter(|cell| **cell != Cell::Null).collect();
                sql.push("(FALSE");
                if values.len() < cells.len() {
                    sql.push(" OR ").column(*column).push(" IS NULL");
                }
                if !values.is_empty() {
                    list(sql.push(" OR ").column(*column).push(" IN ("), values).push(")");
                }
                if !days.is_empty() {
                    list(sql.push(" OR ").day_of(*column).push(" IN ("), days.iter().collect())
                        .push(")");
                }
                sql.push(if *negated { ") IS NOT TRUE" } else { ")" })
            }
        }
    }
}

/// `cells` are all of one column's type.
fn list<'a>(sql: &'a mut Sql, cells: Vec<&Cell>) -> &'a mut Sql {
    if cells.len() <= MOST_VALUES_APART {
        return sql.each(", ", cells, bind_cell);
    }
    let (mut texts, mut numbers) = (Vec::new(), Vec::new());
    for cell in cells {
        match cell {
            Cell::Text(text) => texts.push(text.clone()),
            Cell::Whole(number) => numbers.push(*number),
            Cell::Null | Cell::Sum(_) | Cell::Average(..) => {}
        }
    }
    let all: sea_orm::Value = match (sql.is_postgres(), texts.is_empty()) {
        (true, true) => numbers.into(),
        (true, false) => texts.into(),
        (false, true) => Value::from(numbers).to_string().into(),
        (false, false) => Value::from(texts).to_string().into(),
    };
    sql.either("SELECT value FROM json_each(", "SELECT unnest(").bind(all).push(")")
}

/// A regular expression or a `GLOB` pattern that lists each letter's forms, since neither database
/// folds case beyond ASCII in a way that the other could match.
fn in_any_case(text: &str, as_regex: bool) -> String {
    let any_form = |c: char| {
        let alone = |mut forms: Vec<char>| forms.pop().filter(|_| forms.is_empty());
        let (lower, upper) = (alone(c.to_lowercase().collect()), alone(c.to_uppercase().collect()));
        let more =
            ["σςΣ", "ßẞ", "iIİ"].into_iter().filter(|forms| forms.contains(c)).flat_map(str::chars);
        let forms = BTreeSet::from_iter([c].into_iter().chain(lower).chain(upper).chain(more));
        match c {
            _ if forms.len() > 1 => format!("[{}]", String::from_iter(forms)),
            _ if as_regex && c.is_ascii_punctuation() => format!("\\{c}"),
            '*' | '?' | '[' => format!("[{c}]"),
            _ => c.into(),
        }
    };
    let pattern: String = text.chars().map(any_form).collect();
    if as_regex { pattern } else { format!("*{pattern}*") }
}
