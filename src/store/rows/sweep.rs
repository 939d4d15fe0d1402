//! Removing the rows that failed imports, replacements and deletions leave, a chunk at a time.

use std::time::Duration;

use entity::{row_table, staged_rows};
use sea_orm::ActiveValue::Set;
use sea_orm::sea_query::Expr;
use sea_orm::{ColumnTrait, Condition, ConnectionTrait, EntityTrait, QueryFilter};

use super::Table;
use crate::fair::Party;
use crate::model::{DomainId, Result, Timestamp, log_failure};
use crate::store::Store;
use crate::store::database::LONGEST_WAIT;
use crate::store::sql::Sql;

/// An import that has written nothing for this long has died.
const STALLED: Duration = Duration::from_mins(5);
const ROWS_PER_DELETE: i64 = 20_000;

/// A domain that is still being copied in has tables before it has their data sets.
const UNUSED: &str = "NOT EXISTS (SELECT 1 FROM data_sets d WHERE d.domain_id = row_tables.domain_id AND d.table_id = row_tables.id) \
    AND NOT EXISTS (SELECT 1 FROM staged_rows s WHERE s.domain_id = row_tables.domain_id AND s.table_id = row_tables.id) \
    AND NOT EXISTS (SELECT 1 FROM domains d WHERE d.id = row_tables.domain_id AND d.deleted AND NOT d.purging)";

fn entry_of(table: Table) -> Condition {
    Condition::all()
        .add(row_table::Column::DomainId.eq(table.domain))
        .add(row_table::Column::Id.eq(table.id))
}

impl Store {
    /// What cannot be removed now, as while `pg_dump` holds it, is left for the next time.
    pub async fn sweep_rows(&self, now: Timestamp) -> Result<()> {
        let dead = Condition::any()
            .add(staged_rows::Column::Abandoned.eq(true))
            .add(staged_rows::Column::TouchedAt.lt(now - STALLED));
        let ranges = staged_rows::Entity::find().filter(dead.clone());
        let ranges = ranges.all(&self.database.read(Party::SERVER).await?).await?;
        for range in ranges {
            log_failure("removing the rows of an import", self.sweep_range(range, &dead).await);
        }

        let entries = row_table::Entity::find().filter(Expr::cust(UNUSED));
        let entries = entries.all(&self.database.read(Party::SERVER).await?).await?;
        for entry in entries {
            log_failure("dropping an unused table", self.retire(entry, now).await);
        }
        Ok(())
    }

    async fn sweep_range(&self, range: staged_rows::Model, dead: &Condition) -> Result<()> {
        let party = Party::serving(range.domain_id);
        let this = Condition::all()
            .add(staged_rows::Column::DomainId.eq(range.domain_id))
            .add(staged_rows::Column::TableId.eq(range.table_id))
            .add(staged_rows::Column::FirstRow.eq(range.first_row));
        // Claimed first: if the import has woken or finished since, this matches nothing.
        let abandoned = staged_rows::ActiveModel { abandoned: Set(true), ..Default::default() };
        let claim = staged_rows::Entity::update_many()
            .set(abandoned)
            .filter(this.clone())
            .filter(dead.clone());
        if self.database.write_one(party, claim).await? == 1 {
            let table = Table { domain: range.domain_id, id: range.table_id };
            self.delete_range(table, range.first_row, range.last_row).await?;
            self.database.write_one(party, staged_rows::Entity::delete_many().filter(this)).await?;
        }
        Ok(())
    }

    async fn retire(&self, entry: row_table::Model, now: Timestamp) -> Result<()> {
        let table = Table { domain: entry.domain_id, id: entry.id };
        match entry.unused_since {
            None => {
                let noticed =
                    row_table::ActiveModel { unused_since: Set(Some(now)), ..Default::default() };
                let note = row_table::Entity::update_many().set(noticed).filter(entry_of(table));
                self.database.write_one(Party::serving(table.domain), note).await.map(drop)
            }
            // By now no query that was planned against it is still waiting or running.
            Some(since) if since + LONGEST_WAIT + 3 * self.query_time_limit < now => {
                self.drop_table(table).await
            }
            Some(_) => Ok(()),
        }
    }

    pub(in crate::store) async fn drop_row_tables_of(&self, deleted: DomainId) -> Result<()> {
        let not_copied_back = Expr::cust(
            "NOT EXISTS (SELECT 1 FROM domains WHERE domains.id = row_tables.domain_id)",
        );
        let entries = row_table::Entity::find()
            .filter(row_table::Column::DomainId.eq(deleted))
            .filter(not_copied_back);
        let entries = entries.all(&self.database.read(Party::serving(deleted)).await?).await?;
        for entry in entries {
            self.drop_table(Table { domain: deleted, id: entry.id }).await?;
        }
        Ok(())
    }

    async fn drop_table(&self, table: Table) -> Result<()> {
        let mut drop = Sql::new(self.database.backend(), "DROP TABLE IF EXISTS ");
        // PostgreSQL unlinks a file. SQLite frees page after page, and would keep other writers out.
        if !drop.is_postgres() {
            self.delete_range(table, 0, i64::MAX).await?;
        }
        let tx = self.database.write(Party::serving(table.domain)).await?;
        tx.wait_briefly_for_locks().await?;
        row_table::Entity::delete_many().filter(entry_of(table)).exec(&tx).await?;
        tx.execute_raw(drop.table(table).finish()).await?;
        tx.commit().await
    }

    /// Chunk by chunk in key order, so that it is complete even while another node sweeps too.
    async fn delete_range(&self, table: Table, mut first: i64, last: i64) -> Result<()> {
        let backend = self.database.backend();
        loop {
            let tx = self.database.write_in_bulk(Party::serving(table.domain)).await?;
            // A copy that was interrupted lists tables that it has not made yet.
            let mut exists = Sql::new(backend, "SELECT 1 FROM sqlite_schema WHERE name = ");
            if !exists.is_postgres()
                && tx.query_one_raw(exists.bind(table.name()).finish()).await?.is_none()
            {
                return Ok(());
            }
            let mut next = Sql::new(backend, "SELECT MIN(row_id) FROM ");
            next.table(table).push(" WHERE row_id BETWEEN ").bind(first).push(" AND ").bind(last);
            let found = tx.query_one_raw(next.finish()).await?;
            let Some(start) =
                found.map(|row| row.try_get_by_index::<Option<i64>>(0)).transpose()?.flatten()
            else {
                return Ok(());
            };
            first = start + ROWS_PER_DELETE;
            let mut delete = Sql::new(backend, "DELETE FROM ");
            delete
                .table(table)
                .push(" WHERE row_id BETWEEN ")
                .bind(start)
                .push(" AND ")
                .bind(last.min(first - 1));
            tx.execute_raw(delete.finish()).await?;
            tx.commit().await?;
        }
    }
}
