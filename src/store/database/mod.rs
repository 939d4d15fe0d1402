//! Connections, handed out fairly. Whoever waits for one, or for a domain's lock, waits in memory.

mod backup;
mod connection;
mod era;
mod log;
mod pool;
mod postgres;
mod postgres_url;
mod restore;
mod sqlite;
mod transaction;
mod url;
mod watchdog;

use std::sync::Arc;
use std::time::{Duration, Instant};

use parking_lot::Mutex;
use prometheus_client::metrics::counter::Counter;
use sea_orm::sqlx::{AssertSqlSafe, Executor};
use sea_orm::{ConnectionTrait, DatabaseConnection, DbBackend, QueryTrait};
use tokio::time::timeout;

pub use self::backup::{Draft, back_up};
pub use self::connection::{Connection, Driver};
use self::era::{Era, Eras};
use self::log::Log;
pub use self::log::{Pass, QUICK_QUERY};
use self::pool::Pool;
pub use self::postgres::IDENTITY;
pub use self::restore::end_restored_sessions;
pub use self::transaction::Transaction;
pub use self::url::DatabaseUrl;
use self::watchdog::Watchdog;
use super::StoreOptions;
use super::cache::FactCache;
use crate::fair::{Fair, Party, Who};
use crate::model::{Code, Error, Result};

/// How long the database may take over what needs no work, before it counts as away.
pub const PATIENCE: Duration = Duration::from_secs(3);
/// How long anything waits for its turn. Less than a request's default time, so that it can say why.
pub const LONGEST_WAIT: Duration = Duration::from_secs(25);

/// Each has connections of its own, so that neither writes nor slow data queries hold up a check.
#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    Read,
    Analyze,
    Write,
}

pub struct Database {
    url: DatabaseUrl,
    readers: Arc<Pool>,
    analysts: Arc<Pool>,
    writers: Arc<Pool>,
    /// Lets only a few strangers from one address queue for a reader at once.
    entrance: Fair,
    pub eras: Eras,
    /// The last era in which the database was checked for a restore.
    checked_era: Mutex<Era>,
    pub log: Log,
    watchdog: Watchdog,
    statements: Counter,
}

impl DatabaseUrl {
    /// A connection without time limits, as migrating and copying take as long as they take. Fails if
    /// the server will not do.
    pub async fn connect_apart(&self, purpose: Purpose) -> Result<DatabaseConnection> {
        match self {
            Self::Sqlite(file) => sqlite::connect_apart(file, purpose).await,
            Self::Postgres(server) => postgres::connect_apart(server).await,
        }
    }
}

impl Database {
    pub fn new(options: &StoreOptions, cache: Arc<FactCache>) -> Arc<Self> {
        let quarter = (options.connections as usize / 4).max(1);
        let writers = if matches!(options.url, DatabaseUrl::Sqlite(_)) { 1 } else { quarter };
        Arc::new(Self {
            url: options.url.clone(),
            readers: Pool::new(2 * quarter),
            analysts: Pool::new(quarter),
            writers: Pool::new(writers),
            entrance: Fair::for_each_group(8),
            eras: Eras::new(cache),
            checked_era: Mutex::default(),
            log: Log::default(),
            watchdog: Watchdog::default(),
            statements: options.statements.clone(),
        })
    }

    /// Looks after the database for as long as it is open.
    pub async fn keep(self: Arc<Self>) {
        match &self.url {
            DatabaseUrl::Sqlite(file) => self.log.keep_small(&self, file).await,
            DatabaseUrl::Postgres(_) => self.watchdog.run(&self).await,
        }
    }

    pub fn backend(&self) -> DbBackend {
        match self.url {
            DatabaseUrl::Sqlite(_) => DbBackend::Sqlite,
            DatabaseUrl::Postgres(_) => DbBackend::Postgres,
        }
    }

    /// A new connection, outside the pools.
    pub async fn connect(&self, purpose: Purpose) -> Result<Connection> {
        let era = self.eras.current();
        match &self.url {
            DatabaseUrl::Sqlite(file) => {
                Ok(Connection::new(sqlite::connect(file, purpose).await?, era))
            }
            DatabaseUrl::Postgres(server) => {
                let (mut driver, identity) = postgres::connect(server).await?;
                let era = self.eras.vouch(era, identity)?;
                // A restore under a running node begins an era, and so every connection is a new one.
                if *self.checked_era.lock() != era
                    && let Driver::Postgres(connection, _) = &mut driver
                {
                    let check = connection.execute(AssertSqlSafe(end_restored_sessions(&self.url)));
                    timeout(PATIENCE, check).await.map_err(Error::unavailable)??;
                    *self.checked_era.lock() = era;
                }
                Ok(Connection::new(driver, era))
            }
        }
    }

    pub async fn read(self: &Arc<Self>, party: Party) -> Result<Transaction> {
        self.begin(Purpose::Read, party).await
    }

    pub async fn write(self: &Arc<Self>, party: Party) -> Result<Transaction> {
        self.begin(Purpose::Write, party).await
    }

    /// For one chunk of many, which waits while the write-ahead log is too large.
    pub async fn write_in_bulk(self: &Arc<Self>, party: Party) -> Result<Transaction> {
        drop(self.log.pass().await);
        self.write(party).await
    }

    /// A transaction of one statement. Counts the rows that it changed.
    pub async fn write_one(self: &Arc<Self>, party: Party, change: impl QueryTrait) -> Result<u64> {
        let statement = change.build(self.backend());
        let tx = self.write(party).await?;
        let changed = tx.execute_raw(statement).await?.rows_affected();
        tx.commit().await.map(|()| changed)
    }

    pub async fn begin(self: &Arc<Self>, purpose: Purpose, party: Party) -> Result<Transaction> {
        // Boxed, or every future that reaches the database would carry this future's state.
        Box::pin(self.begin_in_turn(purpose, party)).await
    }

    async fn begin_in_turn(
        self: &Arc<Self>,
        purpose: Purpose,
        party: Party,
    ) -> Result<Transaction> {
        let (pool, asked) = (self.pool(purpose), Instant::now());
        let waiting = async {
            let _entered = match (purpose, party.member) {
                (Purpose::Read, Who::Address(_)) => {
                    Some(self.entrance.take(party.reversed()).await)
                }
                _ => None,
            };
            pool.turns.take(party).await
        };
        let turn = timeout(LONGEST_WAIT, waiting).await.map_err(|_| Error::busy())?;
        let tx = Transaction::new(self.clone(), purpose, turn);
        loop {
            // An idle connection may have been cut, and then so were the other idle ones.
            if let Some(idle) = self.take_idle(pool) {
                match tx.start(idle).await {
                    Err(_) if self.backend() == DbBackend::Postgres => {
                        self.pools().iter().for_each(|pool| drop(pool.drain()))
                    }
                    started => return started.map(|()| tx),
                }
            }
            match self.connect(purpose).await {
                Ok(new) => return tx.start(new).await.map(|()| tx),
                Err(error) if error.code != Code::Unavailable || asked.elapsed() > PATIENCE => {
                    return Err(error);
                }
                Err(_) => tokio::time::sleep(Duration::from_millis(100)).await,
            }
        }
    }

    /// Ends when no answer on this connection is to be expected, or believed, any more.
    fn loss_of(&self, connection: &Connection) -> impl Future + use<'_> {
        let session = connection.session();
        self.eras.during(connection.era, async {
            match session {
                Some(session) => self.watchdog.until_lost(session).await,
                None => std::future::pending().await,
            }
        })
    }

    /// PostgreSQL's connections serve any purpose, so a node opens no more than it uses at once.
    fn take_idle(&self, own: &Pool) -> Option<Connection> {
        let (era, all) = (self.eras.current(), self.pools());
        let borrowed = || all.iter().find_map(|other| other.take_idle(era));
        own.take_idle(era).or_else(|| (self.backend() == DbBackend::Postgres).then(borrowed)?)
    }

    fn pool(&self, purpose: Purpose) -> &Arc<Pool> {
        match purpose {
            Purpose::Read => &self.readers,
            Purpose::Analyze => &self.analysts,
            Purpose::Write => &self.writers,
        }
    }

    /// The writer is closed last, so that on SQLite it folds the write-ahead log into the file.
    fn pools(&self) -> [&Pool; 3] {
        [&self.analysts, &self.readers, &self.writers]
    }

    pub async fn close(&self) {
        for pool in self.pools() {
            let _ = timeout(Duration::from_secs(2), pool.close()).await;
        }
    }
}
