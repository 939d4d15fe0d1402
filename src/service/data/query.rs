//! From a caller's filters and indicators to what the store runs.

use super::source::Source;
use crate::model::data::{Column, ColumnType};
use crate::model::views::{Aggregate, Filter, Indicator};
use crate::model::{Error, Named, Result, at_most, each, quoted};
use crate::store::rows::{Measure, Test};

const MAX_FILTERS: usize = 20;

impl Source {
    pub fn measure(&self, field: &'static str, indicator: &Indicator) -> Result<Measure> {
        let (column, aggregate) = (self.column(field, &indicator.column)?, indicator.aggregate);
        if matches!(aggregate, Aggregate::Sum | Aggregate::Average)
            && self.columns[column].kind != ColumnType::Number
        {
            let column = quoted(&indicator.column);
            let message =
                format!("{} takes a number column, and {column} is not one.", aggregate.name());
            return Err(Error::bad_input(field, message));
        }
        let measure = Measure::new(column, aggregate);
        let can_repeat = self.relation.is_join() && measure.is_moved_by_repeats();
        Ok(Measure { once: can_repeat && indicator.count_rows_once == Some(true), ..measure })
    }

    /// The column that a measure's results would have.
    pub fn result_of(&self, measure: Measure) -> Column {
        let column = self.columns[measure.column].clone();
        match measure.aggregate {
            Aggregate::Count | Aggregate::CountDistinct => {
                Column { kind: ColumnType::Number, decimals: 0, unit: None, ..column }
            }
            _ => column,
        }
    }

    pub fn tests(&self, field: &'static str, filters: &[Filter]) -> Result<Vec<Test>> {
        at_most(field, filters.len(), MAX_FILTERS)?;
        each(filters, |filter| self.test(field, filter))
    }

    pub fn test(&self, field: &'static str, filter: &Filter) -> Result<Test> {
        Test::of(&self.columns, field, filter)
    }
}
