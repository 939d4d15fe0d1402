//! The rows that a data set keeps through an import that gives it a new table.

use super::import_keys::Keys;
use super::source::{Source, Stored};
use crate::fair::Party;
use crate::model::Result;
use crate::model::data::{Cell, Column, DECIMALS};
use crate::model::views::Aggregate;
use crate::policy::predicate::ColumnGrant;
use crate::policy::rows::RowGrant;
use crate::service::Call;
use crate::service::access::{Permit, can};
use crate::spreadsheet::most_decimals;
use crate::store::rows::{Measure, Readable, Stage, Summary};

const CELLS_PER_COPY: usize = 100_000;

pub struct OldRows<'a> {
    call: &'a Call,
    party: Party,
    stored: &'a Stored,
    readable: Readable,
}

impl<'a> OldRows<'a> {
    pub fn new(call: &'a Call, data_set: &Permit<can::Edit>, stored: &'a Stored) -> Result<Self> {
        let grant = RowGrant::of_editor(data_set, data_set.access())?;
        let reach = ColumnGrant::decide(data_set.access(), []);
        let readable = Source::stored(stored).readable(&[grant], &reach)?;
        Ok(Self { call, party: call.party(data_set.domain)?, stored, readable })
    }

    /// Takes back decimals with which an old number would be too long to store.
    pub async fn limit_decimals(&self, columns: &mut [Column]) -> Result<()> {
        let pairs = self.stored.columns.iter().zip(columns).enumerate();
        for (column, (old, new)) in
            pairs.filter(|(_, (old, new))| old.kind == new.kind && old.decimals < new.decimals)
        {
            let measures =
                [Aggregate::Min, Aggregate::Max].map(|aggregate| Measure::new(column, aggregate));
            let summary = Summary { measures: measures.into(), limit: 1, ..Summary::default() };
            for extreme in self
                .call
                .app
                .store
                .analyst(self.party, None)
                .summarize(&self.readable, &summary)
                .await?
                .concat()
            {
                if let Cell::Whole(number) = extreme {
                    let billionths =
                        i128::from(number) * 10_i128.pow(DECIMALS.end() - old.decimals);
                    new.decimals = new.decimals.min(most_decimals(billionths));
                }
            }
        }
        Ok(())
    }

    /// Counts the rows that `keys` do not replace, and copies them to the stage if there is one.
    pub async fn carry_over(
        &self,
        columns: &[Column],
        keys: &Keys,
        stage: Option<&Stage>,
    ) -> Result<i64> {
        // A column that is new, or gets its type only now, has no value in any of these rows.
        let factor = |(index, new): (usize, &Column)| {
            let old = self.stored.columns.get(index).filter(|old| old.kind == new.kind)?;
            Some(10_i64.pow(new.decimals - old.decimals))
        };
        let factors = Vec::from_iter(columns.iter().enumerate().map(factor));
        let old_keys = Vec::from_iter(
            keys.columns.iter().copied().filter(|column| factors[*column].is_some()),
        );
        let (store, step) = (&self.call.app.store, (CELLS_PER_COPY / columns.len().max(10)) as u64);
        let (mut after, mut kept) = (0, 0);
        loop {
            let analyst = store.analyst(self.party, None);
            let rows = analyst.rows_after(&self.readable, &old_keys, after, step).await?;
            if rows.is_empty() {
                return Ok(kept);
            }
            let mut staying = Vec::new();
            for mut cells in rows.into_iter().map(Vec::into_iter) {
                let Some(Cell::Whole(id)) = cells.next() else { continue };
                let key = keys.columns.iter().map(|column| {
                    match factors[*column].map(|factor| (cells.next(), factor)) {
                        Some((Some(Cell::Whole(number)), factor)) => {
                            Cell::Whole(number.saturating_mul(factor))
                        }
                        Some((Some(cell), _)) => cell,
                        _ => Cell::Null,
                    }
                });
                staying.extend((!keys.contains(&Vec::from_iter(key))).then_some(id));
                after = id;
            }
            kept += match stage {
                Some(stage) => {
                    store
                        .stage_copies(stage, self.stored.table, staying, &factors, self.call.now())
                        .await? as i64
                }
                None => staying.len() as i64,
            };
        }
    }
}
