//! The only thing that can be queried: a relation together with the policy's predicate on its rows and
//! columns. So a new kind of read cannot forget the row rules.

use entity::data_set::{Column, Entity};
use sea_orm::{ColumnTrait, ConnectionTrait, EntityTrait, QueryFilter, QuerySelect};

use super::{Relation, Test};
use crate::model::{Error, ResourceId, Result};
use crate::policy::predicate::Predicate;

pub struct Readable {
    pub relation: Relation,
    pub predicate: Predicate,
}

impl Readable {
    /// Refuses a snapshot in which the data is of another version than the predicate was made for.
    pub(super) async fn require_current(&self, snapshot: &impl ConnectionTrait) -> Result<()> {
        let tables = self.predicate.tables();
        let present: Vec<(ResourceId, i64)> = Entity::find()
            .filter(Column::DomainId.eq(self.relation.domain()))
            .filter(Column::ResourceId.is_in(tables.iter().map(|table| table.data_set)))
            .select_only()
            .columns([Column::ResourceId, Column::Version])
            .into_tuple()
            .all(snapshot)
            .await?;
        let is_current =
            tables.iter().all(|table| present.contains(&(table.data_set, table.version)));
        is_current.then_some(()).ok_or_else(Error::outdated)
    }

    /// Each use case refuses such a column first, with a message that says why.
    pub(super) fn require_reach(&self, mut columns: impl Iterator<Item = usize>) -> Result<()> {
        let are_reached = columns.all(|column| self.predicate.columns().contains(&column));
        are_reached.then_some(()).ok_or_else(|| Error::internal("a column is beyond the predicate"))
    }

    /// A left join has empty cells in place of a hidden row, and those can pass a test that the row
    /// would fail. With these beside `tests`, hiding a row never lets another through.
    pub fn safeguards(&self, tests: &[Test]) -> Vec<Test> {
        let missable = self.missable();
        let tested = tests.iter().filter_map(|test| match test {
            Test::OneOf { column, cells, days, .. } if !cells.is_empty() || !days.is_empty() => {
                Some(self.relation.table_of(*column))
            }
            // These pass no empty cell, or every row.
            Test::OneOf { .. }
            | Test::Compare(..)
            | Test::Contains(..)
            | Test::ContainsIgnoringCase(..)
            | Test::Matched(_) => None,
        });
        tested.filter(|table| missable[*table]).map(Test::Matched).collect()
    }

    pub fn may_have_emptied_cells(&self) -> bool {
        self.missable().contains(&true)
    }

    fn missable(&self) -> Vec<bool> {
        let limited = self.predicate.tables().iter().map(|table| !table.limits.is_empty());
        self.relation.missable(&Vec::from_iter(limited))
    }
}
