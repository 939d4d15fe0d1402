//! The rows of data sets.
//!
//! Each data set has a typed table of its own, `rows_<domain>_<table>`, whose columns are `row_id`,
//! `c0`, `c1` and so on. Names and values from callers never become SQL text: [`Sql`] cannot take them.

mod allowance;
mod bulk;
mod edit;
mod filter;
mod grouping;
mod query;
mod ranking;
mod readable;
mod relation;
mod results;
mod run;
mod staging;
mod sweep;

use entity::staged_rows;
use sea_orm::{ColumnTrait, ConnectionTrait, DbBackend, EntityTrait, QueryFilter, Statement};

pub use self::allowance::{Allowance, LargeAnswer};
pub use self::grouping::Grouping;
pub use self::query::{Measure, RowQuery, Summary};
pub use self::readable::Readable;
pub use self::relation::{Join, JoinColumns, Relation};
pub use self::results::Results;
pub use self::run::{Analyst, until_current};
pub use self::staging::{Load, Stage};
use super::sql::Sql;
use crate::model::calendar::MICROS_PER_DAY;
use crate::model::data::{Cell, ColumnType};
pub use crate::model::row_test::Test;
use crate::model::{DomainId, Result, TableId};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Table {
    pub domain: DomainId,
    pub id: TableId,
}

impl Table {
    pub(super) fn name(self) -> String {
        Sql::new(DbBackend::Sqlite, "").table(self).finish().sql
    }

    pub(super) fn creation(self, backend: DbBackend, types: &[ColumnType]) -> Statement {
        let mut sql = Sql::new(backend, "CREATE TABLE ");
        sql.table(self).either(" (row_id INTEGER PRIMARY KEY", " (row_id BIGINT PRIMARY KEY");
        for (index, kind) in types.iter().enumerate() {
            match kind {
                ColumnType::Text => {
                    sql.push(", ").column(index).either(" TEXT", " TEXT COLLATE \"C\"")
                }
                _ => sql.push(", ").column(index).either(" INTEGER", " BIGINT"),
            };
        }
        // Without STRICT, SQLite would store a number that overflows as an inexact one.
        sql.either(") STRICT", ")").finish()
    }
}

impl Sql {
    fn table(&mut self, table: Table) -> &mut Self {
        self.push("rows_").number(table.domain.0).push("_").number(table.id.0)
    }

    fn column(&mut self, index: usize) -> &mut Self {
        self.push("c").number(index as u64)
    }

    /// The day number of a time stamp. Division rounds toward zero, so it is made positive first.
    fn day_of(&mut self, column: usize) -> &mut Self {
        const DAYS_AHEAD: i64 = 1_000_000;
        self.push("((").column(column).push(" + ").number(DAYS_AHEAD * MICROS_PER_DAY);
        self.push(") / ").number(MICROS_PER_DAY).push(" - ").number(DAYS_AHEAD).push(")")
    }

    /// A table with a `WHERE` that leaves out what imports have not finished.
    fn visible_rows(&mut self, table: Table, staged: &[staged_rows::Model]) -> &mut Self {
        self.table(table).push(" WHERE TRUE");
        for range in staged.iter().filter(|range| range.table_id == table.id) {
            self.push(" AND row_id NOT BETWEEN ")
                .bind(range.first_row)
                .push(" AND ")
                .bind(range.last_row);
        }
        self
    }
}

async fn staged(
    connection: &impl ConnectionTrait,
    domain: DomainId,
) -> Result<Vec<staged_rows::Model>> {
    let ours = staged_rows::Column::DomainId.eq(domain);
    Ok(staged_rows::Entity::find().filter(ours).all(connection).await?)
}

fn bind_cell<'a>(sql: &'a mut Sql, cell: &Cell) -> &'a mut Sql {
    match cell {
        Cell::Text(text) => sql.bind(text.as_str()),
        Cell::Whole(number) => sql.bind(*number),
        // Aggregates come out of the database, and never go in.
        Cell::Null | Cell::Sum(_) | Cell::Average(..) => sql.push("NULL"),
    }
}
