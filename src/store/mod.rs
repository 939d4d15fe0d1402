//! The only holder of database connections. Tenant tables are reached through a [`Scope`], which is
//! bound to one domain, and changed through a [`Write`], which holds that domain's lock.

mod accounts;
mod cache;
pub mod copy;
mod credentials;
mod database;
mod errors;
mod fact_rows;
mod facts;
mod handles;
mod housekeeping;
mod installation;
pub mod journal;
mod misses;
mod people;
mod purge;
mod revisions;
pub mod rows;
mod scope;
mod sql;
mod together;
mod visible;
mod write;

use std::sync::Arc;
use std::time::Duration;

use prometheus_client::metrics::counter::Counter;
use tokio::task::AbortHandle;

use self::cache::FactCache;
pub use self::credentials::{ApiTokenFacts, Credentials, Opener, ServiceFacts};
use self::database::{Database, PATIENCE};
pub use self::database::{DatabaseUrl, Purpose, back_up};
pub use self::facts::{Facts, Wanted};
use self::journal::RecentTouches;
use self::misses::Misses;
use self::revisions::Revisions;
use self::rows::Results;
pub use self::scope::{Scope, Sort, matching};
pub use self::visible::{Reach, ResourceQuery};
pub use self::write::{Author, Changes, Write};
use crate::fair::{Fair, Party};
use crate::model::{DomainId, Result};
use crate::policy::Version;

pub struct StoreOptions {
    pub url: DatabaseUrl,
    pub connections: u32,
    pub cache_bytes: u64,
    pub result_cache_bytes: u64,
    pub query_time_limit: Duration,
    /// Counts SQL statements, other than the shared revision reads.
    pub statements: Counter,
}

pub struct Store {
    database: Arc<Database>,
    keeper: AbortHandle,
    /// Who on this node is next for each domain's lock.
    locks: Fair,
    /// Bounds the memory of the answers that are being made.
    large_answers: Fair,
    cache: Arc<FactCache>,
    results: Option<Results>,
    revisions: Revisions,
    misses: Arc<Misses>,
    recent_touches: RecentTouches,
    query_time_limit: Duration,
}

impl Store {
    /// Connects and migrates.
    pub async fn open(options: StoreOptions) -> Result<Self> {
        let cache = Arc::new(FactCache::new(options.cache_bytes));
        let database = Database::new(&options, cache.clone());
        let connection = options.url.connect_apart(Purpose::Write).await?;
        installation::migrate(&connection, &options.url).await?;
        connection.close().await?;
        let large_answers = (options.connections as usize / 8).max(4);
        Ok(Self {
            keeper: tokio::spawn(database.clone().keep()).abort_handle(),
            locks: Fair::for_each_group(1),
            large_answers: Fair::capped(large_answers, large_answers / 4),
            results: Results::new(options.result_cache_bytes),
            revisions: Revisions::new(database.clone(), cache.clone()),
            misses: Misses::new(database.clone(), cache.clone()),
            recent_touches: RecentTouches::default(),
            query_time_limit: options.query_time_limit,
            database,
            cache,
        })
    }

    /// One unchanging view of a domain as it is now; `None` if there is no such domain.
    pub async fn snapshot(&self, party: Party, domain: DomainId) -> Result<Option<Scope>> {
        self.snapshot_for(Purpose::Read, party, domain).await
    }

    pub async fn snapshot_for(
        &self,
        purpose: Purpose,
        party: Party,
        domain: DomainId,
    ) -> Result<Option<Scope>> {
        Scope::snapshot(self.database.begin(purpose, party).await?, &self.cache, domain).await
    }

    /// The domain's version, by a read that begins after this call.
    pub async fn version(&self, domain: DomainId) -> Result<Option<Version>> {
        self.revisions.read(domain).await
    }

    /// Facts that all held at one revision, no older than `version`.
    pub async fn facts(
        &self,
        party: Party,
        domain: DomainId,
        version: Version,
        wanted: &Wanted,
    ) -> Result<Option<Facts>> {
        if let Some(facts) = self.cache.all_of(domain, version, wanted) {
            return Ok(Some(facts));
        }
        // Boxed, so that the common case does not carry this future's state around.
        Box::pin(self.misses.fill(party, domain, wanted)).await
    }

    /// Begins a change that takes no access away, and so needs neither lock nor journal.
    pub async fn bookkeep(&self, party: Party, domain: DomainId) -> Result<Option<Changes>> {
        Ok(Scope::open(self.database.write(party).await?, domain).await?.map(Changes))
    }

    /// Whether both a check and a list could be answered.
    pub async fn is_ready(&self) -> bool {
        let both = async {
            self.version(DomainId::INSTALLATION).await.ok()??;
            self.database.read(Party::SERVER).await.ok()
        };
        matches!(tokio::time::timeout(2 * PATIENCE, both).await, Ok(Some(_)))
    }

    pub fn cache_bytes(&self) -> u64 {
        self.cache.bytes()
    }

    pub async fn close(&self) {
        self.revisions.close();
        self.database.close().await;
        self.keeper.abort();
    }
}

impl Drop for Store {
    fn drop(&mut self) {
        self.keeper.abort();
    }
}
