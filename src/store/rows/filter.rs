//! What a row must pass: from a filter, and into SQL.

use std::collections::BTreeSet;

use serde_json::Value;

use super::bind_cell;
use crate::model::data::{Cell, Column, Place, position_of};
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
        let places: Vec<_> =
            values.map(|value| columns[column].place(field, value)).collect::<Result<_>>()?;
        let refusal = |takes: &str| {
            Error::bad_input(field, format!("{} takes {takes}.", filter.operator.name()))
        };
        let only = || match places.as_slice() {
            [only] if !matches!(only, Place::At(Cell::Null)) => Ok(only.clone()),
            _ => Err(refusal("one value that is not null")),
        };
        let text = |most: usize| match only()? {
            Place::At(Cell::Text(text)) if text.chars().count() <= most => Ok(text),
            Place::At(Cell::Text(_)) => Err(refusal(&format!("at most {most} characters"))),
            _ => Err(refusal("a text column")),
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
        let more = ["σςΣ", "ßẞ", "iIİı"]
            .into_iter()
            .filter(|forms| forms.contains(c))
            .flat_map(str::chars);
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
