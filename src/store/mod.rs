//! The only holder of database connections. Tenant tables are reached through a [`Scope`], which is
//! bound to one domain, and changed through a [`Write`], which holds that domain's lock.

mod cache;
mod database;
mod errors;
mod facts;
mod housekeeping;
mod installation;
pub mod journal;
mod people;
mod revisions;
pub mod rows;
mod scope;
mod sql;
mod visible;
mod write;

use std::sync::Arc;
use std::time::Duration;

use prometheus_client::metrics::counter::Counter;
use sea_orm::{AccessMode, DatabaseConnection, DatabaseTransaction, IsolationLevel};
use sea_orm::{DbBackend, TransactionTrait};

use self::cache::FactCache;
use self::database::Pools;
pub use self::database::{DatabaseUrl, back_up};
pub use self::facts::{ApiTokenFacts, Credentials, Facts, SessionFacts, Wanted};
use self::revisions::Revisions;
pub use self::scope::{Scope, Sort, matching};
pub use self::visible::{Reach, ResourceQuery};
pub use self::write::{Author, Changes, Write};
use crate::model::{DomainId, Result};

pub struct StoreOptions {
    pub url: DatabaseUrl,
    pub connections: u32,
    pub cache_bytes: u64,
    pub query_time_limit: Duration,
    /// Counts SQL statements, other than the shared revision reads.
    pub statements: Counter,
}

pub struct Store {
    pools: Pools,
    cache: Arc<FactCache>,
    revisions: Revisions,
    query_time_limit: Duration,
}

impl Store {
    /// Connects and migrates. `signing_key` is kept if the database has none yet.
    pub async fn open(options: StoreOptions, signing_key: &str) -> Result<Self> {
        let pools = Pools::open(&options).await?;
        installation::migrate(&pools.writers, signing_key).await?;
        let cache = Arc::new(FactCache::new(options.cache_bytes));
        let revisions = Revisions::new(pools.readers.clone(), cache.clone());
        Ok(Self { pools, cache, revisions, query_time_limit: options.query_time_limit })
    }

    /// One unchanging view of a domain as it is now; `None` if there is no such domain.
    pub async fn snapshot(&self, domain: DomainId) -> Result<Option<Scope>> {
        Scope::open(begin_snapshot(&self.pools.readers).await?, domain, Some(self.cache.clone()))
            .await
    }

    /// The domain's revision, by a read that begins after this call.
    pub async fn revision(&self, domain: DomainId) -> Result<Option<i64>> {
        self.revisions.read(domain).await
    }

    /// Facts that all held at one revision, no older than `revision`.
    pub async fn facts(
        &self,
        domain: DomainId,
        revision: i64,
        wanted: &Wanted,
    ) -> Result<Option<Facts>> {
        if let Some(facts) = self.cache.all_of(domain, revision, wanted) {
            return Ok(Some(facts));
        }
        // Boxed, so that the common case does not carry this future's state around.
        Box::pin(async {
            match self.snapshot(domain).await? {
                Some(scope) => scope.facts(wanted).await.map(Some),
                None => Ok(None),
            }
        })
        .await
    }

    /// Begins a change to a domain by locking it.
    pub async fn write(&self, domain: DomainId) -> Result<Option<Write>> {
        Write::lock(begin_write(&self.pools.writers).await?, domain).await
    }

    /// Begins a change that takes no access away, and so needs neither lock nor journal.
    pub async fn bookkeep(&self, domain: DomainId) -> Result<Option<Changes>> {
        Ok(Scope::open(begin_write(&self.pools.writers).await?, domain, None).await?.map(Changes))
    }

    pub fn cache_bytes(&self) -> u64 {
        self.cache.bytes()
    }

    pub async fn close(&self) {
        self.revisions.close();
        self.pools.close().await;
    }
}

async fn begin_snapshot(pool: &DatabaseConnection) -> Result<DatabaseTransaction> {
    Ok(match pool.get_database_backend() {
        DbBackend::Postgres => {
            pool.begin_with_config(Some(IsolationLevel::RepeatableRead), Some(AccessMode::ReadOnly))
                .await?
        }
        _ => pool.begin().await?,
    })
}

/// On SQLite the write lock is taken at once: upgrading to it later can fail without waiting.
async fn begin_write(pool: &DatabaseConnection) -> Result<DatabaseTransaction> {
    let options = sea_orm::TransactionOptions {
        // Statements after the lock must see what its last holder committed, whatever the default.
        isolation_level: (pool.get_database_backend() == DbBackend::Postgres)
            .then_some(IsolationLevel::ReadCommitted),
        sqlite_transaction_mode: Some(sea_orm::SqliteTransactionMode::Immediate),
        access_mode: None,
    };
    Ok(pool.begin_with_options(options).await?)
}
