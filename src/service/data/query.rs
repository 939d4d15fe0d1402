//! From a caller's filters and indicators to what the store runs.

use serde_json::Value;

use super::source::Source;
use crate::model::data::{Cell, Column, ColumnType};
use crate::model::views::{Aggregate, Filter, FilterOperator, Indicator};
use crate::model::{Error, Named, Result, at_most, each, quoted};
use crate::store::rows::{Comparison, Measure, Test};

const MAX_FILTERS: usize = 20;
const MAX_FILTER_VALUES: usize = 500;

impl Source {
    pub fn measure(&self, field: &'static str, indicator: &Indicator) -> Result<Measure> {
        let (column, aggregate) = (self.column(field, &indicator.column)?, indicator.aggregate);
        if matches!(aggregate, Aggregate::Sum | Aggregate::Average)
            && self.columns[column].kind != ColumnType::Number
        {
            let message = format!(
                "{} takes a number column, and {} is not one.",
                aggregate.name(),
                quoted(&indicator.column)
            );
            return Err(Error::bad_input(field, message));
        }
        Ok(Measure { column, aggregate })
    }

    /// The column that a measure's results would have.
    pub fn result_of(&self, measure: Measure) -> Column {
        let column = self.columns[measure.column].clone();
        match measure.aggregate {
            Aggregate::Count => Column { kind: ColumnType::Number, decimals: 0, ..column },
            _ => column,
        }
    }

    pub fn tests(&self, field: &'static str, filters: &[Filter]) -> Result<Vec<Test>> {
        at_most(field, filters.len(), MAX_FILTERS)?;
        each(filters, |filter| self.test(field, filter))
    }

    pub fn test(&self, field: &'static str, filter: &Filter) -> Result<Test> {
        at_most("values", filter.values.len(), MAX_FILTER_VALUES)?;
        let column = self.column(field, &filter.column)?;
        let values =
            filter.values.iter().map(|value| value.as_ref().map_or(&Value::Null, |json| &json.0));
        let bounds: Vec<_> =
            values.map(|value| self.columns[column].bounds(field, value)).collect::<Result<_>>()?;
        // With more decimals than the column has, a number lies between two cells and equals none.
        let (below, above) = match (filter.operator, bounds.as_slice()) {
            (FilterOperator::In | FilterOperator::NotIn, _) => {
                let cells = bounds
                    .into_iter()
                    .filter(|(below, above)| below == above)
                    .map(|bounds| bounds.0)
                    .collect();
                return Ok(Test::OneOf {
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
            (FilterOperator::LessThan, _) => Test::Compare(column, Comparison::Less, above),
            (FilterOperator::AtLeast, _) => Test::Compare(column, Comparison::AtLeast, above),
            (FilterOperator::AtMost, below) => Test::Compare(column, Comparison::AtMost, below),
            (FilterOperator::GreaterThan, below) => {
                Test::Compare(column, Comparison::Greater, below)
            }
            (_, Cell::Text(text)) => Test::Contains(column, text),
            _ => return Err(Error::bad_input(field, "CONTAINS is for text columns.")),
        })
    }
}
