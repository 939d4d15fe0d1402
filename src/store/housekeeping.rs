//! Removing what has expired. None of it gives access any more, so no lock or journal is needed.

use std::time::Duration;

use entity::{
    Tenant, alarm, api_token, domain, password_token, session, sign_in_failure, spent_sign_on,
};
use sea_orm::sea_query::{Expr, ExprTrait, IntoCondition};
use sea_orm::{
    ColumnTrait, Condition, ConnectionTrait, DbBackend, EntityTrait, Iterable, PrimaryKeyToColumn,
    QueryFilter, QuerySelect, QueryTrait, Statement,
};

use super::Store;
use crate::fair::Party;
use crate::model::{DomainId, Result, Timestamp, log_failure};

/// Few enough that SQLite's one writer is held for some tens of milliseconds.
const ROWS_PER_DELETE: u64 = 2_000;
/// The longest that the settings let a failed sign-in count.
const FAILURES_KEPT: Duration = Duration::from_hours(24);

impl Store {
    pub async fn remove_expired(&self, now: Timestamp) -> Result<()> {
        self.remove::<session::Entity>(session::Column::ExpiresAt, now).await?;
        self.remove::<password_token::Entity>(password_token::Column::ExpiresAt, now).await?;
        self.remove::<api_token::Entity>(api_token::Column::ExpiresAt, now).await?;
        self.remove::<spent_sign_on::Entity>(spent_sign_on::Column::ExpiresAt, now).await?;
        self.remove::<sign_in_failure::Entity>(sign_in_failure::Column::At, now - FAILURES_KEPT)
            .await
    }

    async fn remove<E: Tenant>(&self, time: E::Column, until: Timestamp) -> Result<()> {
        for domain in self.domains_with::<E>(time.lte(until)).await? {
            // A domain that is stuck keeps its rows for now, and holds up no other.
            let removed = self.delete_in_chunks::<E>(domain, time.lte(until).into_condition());
            log_failure("removing what has expired", removed.await);
        }
        Ok(())
    }

    pub(super) async fn delete_in_chunks<E: Tenant>(
        &self,
        domain: DomainId,
        filter: Condition,
    ) -> Result<()> {
        let key = || E::PrimaryKey::iter().map(PrimaryKeyToColumn::into_column);
        let doomed = E::find().filter(E::DOMAIN.eq(domain)).filter(filter);
        let chunk = doomed.select_only().columns(key()).limit(ROWS_PER_DELETE).into_query();
        let in_chunk = Expr::tuple(key().map(ColumnTrait::into_expr)).in_subquery(chunk);
        loop {
            let tx = self.database.write_in_bulk(Party::serving(domain)).await?;
            let deleted = E::delete_many().filter(in_chunk.clone()).exec(&tx).await?.rows_affected;
            tx.commit().await?;
            if deleted < ROWS_PER_DELETE {
                return Ok(());
            }
        }
    }

    /// How many tables there are, and for how many PostgreSQL is sure to have locks, if that is close.
    pub async fn tables_near_limit(&self) -> Result<Option<(i64, i64)>> {
        if self.database.backend() != DbBackend::Postgres {
            return Ok(None);
        }
        let count = "SELECT (SELECT COUNT(*) FROM pg_tables WHERE schemaname = current_schema()), \
            current_setting('max_locks_per_transaction')::bigint * \
            (current_setting('max_connections')::int + current_setting('max_prepared_transactions')::int)";
        let tx = self.database.read(Party::SERVER).await?;
        let row = tx.query_one_raw(Statement::from_string(DbBackend::Postgres, count)).await?;
        let Some(row) = row else { return Ok(None) };
        let (tables, locks): (i64, i64) = (row.try_get_by_index(0)?, row.try_get_by_index(1)?);
        Ok((tables > locks / 10 * 9).then_some((tables, locks)))
    }

    /// The domains in which a change to data has alarms still to evaluate.
    pub async fn domains_with_due_alarms(&self) -> Result<Vec<DomainId>> {
        self.domains_with::<alarm::Entity>(alarm::Column::Due.is_not_null()).await
    }

    async fn domains_with<E: Tenant>(&self, filter: Expr) -> Result<Vec<DomainId>> {
        let deleted = domain::Entity::find().filter(domain::Column::Deleted.eq(true));
        let in_use = E::DOMAIN
            .not_in_subquery(deleted.select_only().column(domain::Column::Id).into_query());
        let domains =
            E::find().filter(filter).filter(in_use).select_only().column(E::DOMAIN).distinct();
        Ok(domains.into_tuple().all(&self.database.read(Party::SERVER).await?).await?)
    }
}
