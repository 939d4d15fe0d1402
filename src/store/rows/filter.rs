//! What a row must pass: from a filter, and into SQL.

use serde_json::Value;

use super::bind_cell;
use crate::model::data::{Cell, Column, position_of};
use crate::model::views::{Filter, FilterOperator};
use crate::model::{Error, Named, Result, at_most};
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
        negated: bool,
    },
    Compare(usize, Comparison, Cell),
    Contains(usize, String),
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
                let cells = bounds
                    .into_iter()
                    .filter(|(below, above)| below == above)
                    .map(|bounds| bounds.0)
                    .collect();
                return Ok(Self::OneOf {
                    column,
                    cells,
                    negated: filter.operator == FilterOperator::NotIn,
                });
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
            (_, Cell::Text(text)) => Self::Contains(column, text),
            _ => return Err(Error::bad_input(field, "CONTAINS is for text columns.")),
        })
    }

    /// Passes a cell that one of the texts stands for. What stands for none is left out, and is never null.
    pub fn one_of<'a>(
        columns: &[Column],
        column: usize,
        texts: impl IntoIterator<Item = &'a String>,
    ) -> Self {
        let cells = texts
            .into_iter()
            .filter_map(|text| columns[column].cell("values", &text.as_str().into()).ok());
        Self::OneOf {
            column,
            cells: cells.filter(|cell| *cell != Cell::Null).collect(),
            negated: false,
        }
    }

    pub(super) fn values(&self) -> usize {
        if let Self::OneOf { cells, .. } = self { cells.len() } else { 1 }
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
            Self::Matched(table) => sql.push("r").number(*table as u64).push(" IS NOT NULL"),
            Self::OneOf { column, cells, negated } => {
                let values: Vec<_> = cells.iter().filter(|cell| **cell != Cell::Null).collect();
                sql.push("(FALSE");
                if values.len() < cells.len() {
                    sql.push(" OR ").column(*column).push(" IS NULL");
                }
                if !values.is_empty() {
                    list(sql.push(" OR ").column(*column).push(" IN ("), values).push(")");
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
