//! Bulk rows go in through short transactions, hidden, and appear by one small switch under the
//! domain's lock. So an import is all or nothing even if the process dies, and SQLite's one writer
//! is never held for long.

use std::ops::Range;
use std::sync::atomic::{AtomicU32, Ordering};

use entity::{row_table, staged_rows};
use sea_orm::ActiveValue::Set;
use sea_orm::sea_query::{Expr, ExprTrait};
use sea_orm::{ColumnTrait, Condition, ConnectionTrait, EntityTrait, IntoActiveModel, QueryFilter};

use super::Table;
use super::bulk::EncodedRows;
use super::edit;
use crate::fair::Party;
use crate::model::data::{Cell, ColumnType};
use crate::model::{DomainId, Error, ResourceId, Result, TableId, Timestamp, random_id};
use crate::store::database::Transaction;
use crate::store::sql::Sql;
use crate::store::{Store, Write};

/// Up to here, an import does not wait for the write-ahead log.
const CHUNKS_OF_A_SMALL_IMPORT: u32 = 2;

/// What an import is about to write.
pub struct Load {
    pub party: Party,
    pub data_set: ResourceId,
    pub types: Vec<ColumnType>,
    pub rows: u64,
}

/// Hidden rows that one import owns.
pub struct Stage {
    pub table: Table,
    /// For the rows of the file.
    pub row_ids: Range<i64>,
    load: Load,
    first_hidden: i64,
    chunks: AtomicU32,
}

impl Stage {
    fn is_mine(&self) -> Condition {
        Condition::all()
            .add(staged_rows::Column::DomainId.eq(self.table.domain))
            .add(staged_rows::Column::TableId.eq(self.table.id))
            .add(staged_rows::Column::FirstRow.eq(self.first_hidden))
            .add(staged_rows::Column::Abandoned.eq(false))
    }
}

fn given_up() -> Error {
    Error::conflict(
        "The import was given up, because it stalled or its domain was deleted. Nothing was stored.",
    )
}

async fn hide(tx: Transaction, stage: Stage, last_row: i64, now: Timestamp) -> Result<Stage> {
    let (domain_id, table_id, first_row) = (stage.table.domain, stage.table.id, stage.first_hidden);
    let range = staged_rows::Model {
        domain_id,
        table_id,
        first_row,
        last_row,
        touched_at: now,
        abandoned: false,
        resource_id: Some(stage.load.data_set),
        rows_written: 0,
        rows_in_all: stage.load.rows as i64,
    };
    staged_rows::Entity::insert(range.into_active_model()).exec_without_returning(&tx).await?;
    tx.commit().await?;
    Ok(stage)
}

impl Store {
    /// Makes room for more rows in a table that is in use.
    pub async fn stage_in(&self, table: Table, load: Load, now: Timestamp) -> Result<Stage> {
        let tx = self.database.write(load.party).await?;
        let row_ids = edit::reserve(&tx, table, Ord::max(load.rows, 1)).await?;
        let last = row_ids.end - 1;
        let stage = Stage { table, chunks: 0.into(), first_hidden: row_ids.start, row_ids, load };
        hide(tx, stage, last, now).await
    }

    /// Makes a new table, whose row IDs go on from those of the table that it will replace.
    pub async fn stage_anew(
        &self,
        domain: DomainId,
        replaced: Option<TableId>,
        load: Load,
        now: Timestamp,
    ) -> Result<Stage> {
        let (tx, count) = (self.database.write(load.party).await?, load.rows);
        let row_ids = match replaced {
            Some(id) => edit::reserve(&tx, Table { domain, id }, count).await?,
            None => 1..1 + count as i64,
        };
        let table = Table { domain, id: random_id() };
        let entry = row_table::Model {
            domain_id: domain,
            id: table.id,
            next_row: row_ids.end,
            unused_since: None,
        };
        row_table::Entity::insert(entry.into_active_model()).exec_without_returning(&tx).await?;
        tx.execute_raw(table.creation(tx.get_database_backend(), &load.types)).await?;
        hide(tx, Stage { table, chunks: 0.into(), row_ids, load, first_hidden: 0 }, i64::MAX, now)
            .await
    }

    /// Begins a transaction that holds the stage, so that it cannot be swept away meanwhile.
    async fn resume(
        &self,
        stage: &Stage,
        rows_of_file: u64,
        now: Timestamp,
    ) -> Result<Transaction> {
        let tx = match stage.chunks.fetch_add(1, Ordering::Relaxed) {
            ..CHUNKS_OF_A_SMALL_IMPORT => self.database.write(stage.load.party).await?,
            _ => self.database.write_in_bulk(stage.load.party).await?,
        };
        let written = staged_rows::Column::RowsWritten;
        let alive = staged_rows::ActiveModel { touched_at: Set(now), ..Default::default() };
        match staged_rows::Entity::update_many()
            .set(alive)
            .col_expr(written, Expr::col(written).add(rows_of_file as i64))
            .filter(stage.is_mine())
            .exec(&tx)
            .await?
            .rows_affected
        {
            1 => Ok(tx),
            _ => Err(given_up()),
        }
    }

    /// For the thread that reads the file.
    pub fn encoder(&self, stage: &Stage) -> impl Fn(Vec<Cell>) -> EncodedRows + Send + use<> {
        let (backend, table, types) =
            (self.database.backend(), stage.table, stage.load.types.clone());
        move |cells| EncodedRows::new(backend, table, &types, cells)
    }

    pub async fn stage_rows(&self, stage: &Stage, rows: EncodedRows, now: Timestamp) -> Result<()> {
        let tx = self.resume(stage, rows.count, now).await?;
        rows.send(&tx).await?;
        tx.commit().await
    }

    /// Copies rows of the table being replaced, and counts them. Each column is multiplied by its
    /// factor, and one without a factor is left empty.
    pub async fn stage_copies(
        &self,
        stage: &Stage,
        from: Table,
        rows: Vec<i64>,
        factors: &[Option<i64>],
        now: Timestamp,
    ) -> Result<u64> {
        let tx = self.resume(stage, 0, now).await?;
        let mut sql = Sql::new(tx.get_database_backend(), "INSERT INTO ");
        sql.table(stage.table).push(" SELECT row_id");
        for (index, factor) in factors.iter().enumerate() {
            match factor {
                None => sql.push(", NULL"),
                Some(1) => sql.push(", ").column(index),
                Some(factor) => sql.push(", ").column(index).push(" * ").number(*factor),
            };
        }
        sql.push(" FROM ").table(from).push(" WHERE row_id").among(rows);
        let copied = tx.execute_raw(sql.finish()).await?.rows_affected();
        tx.commit().await?;
        Ok(copied)
    }

    /// Lets housekeeping remove a failed import's rows without waiting for it to look stalled.
    pub async fn abandon(&self, stage: &Stage) -> Result<()> {
        let abandoned = staged_rows::ActiveModel { abandoned: Set(true), ..Default::default() };
        let update = staged_rows::Entity::update_many().set(abandoned).filter(stage.is_mine());
        self.database.write_one(stage.load.party, update).await.map(drop)
    }

    /// PostgreSQL would plan queries blind until its own analysis came round.
    pub async fn gather_statistics(&self, stage: &Stage) -> Result<()> {
        let mut sql = Sql::new(self.database.backend(), "ANALYZE (SKIP_LOCKED) ");
        if sql.is_postgres() {
            let tx = self.database.write(stage.load.party).await?;
            tx.execute_raw(sql.table(stage.table).finish()).await?;
            tx.commit().await?;
        }
        Ok(())
    }
}

impl Write {
    pub async fn reveal(&self, stage: &Stage) -> Result<()> {
        match self.delete::<staged_rows::Entity>(stage.is_mine()).await? {
            1 => Ok(()),
            _ => Err(given_up()),
        }
    }
}
