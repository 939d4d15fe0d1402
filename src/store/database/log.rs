//! Keeps SQLite's write-ahead log small. It can start over only at a moment when nobody reads from
//! it, and with slow queries that overlap there is never one. So such a moment is made.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use sea_orm::sqlx::sqlite::SqliteConnectOptions;
use sea_orm::sqlx::{ConnectOptions, Connection, Executor, Row};
use tokio::sync::{RwLock, RwLockReadGuard};

use super::{Database, Purpose, sqlite};
use crate::fair::Party;
use crate::model::{Error, Result, log_failure};

const LARGEST: u64 = 64 << 20;
const LOOK_EVERY: Duration = Duration::from_millis(250);
/// After something else has kept the log in use, such as a backup.
const RETRY_AFTER: Duration = Duration::from_secs(5);
/// How long a query may run while the log is waiting to be emptied.
pub const QUICK_QUERY: Duration = Duration::from_millis(400);

/// On PostgreSQL it is never waiting.
#[derive(Default)]
pub struct Log(RwLock<()>);

/// Lets a slow query run. The log is not emptied while one is held.
pub type Pass<'a> = RwLockReadGuard<'a, ()>;

impl Log {
    /// `None` while the log is waiting to be emptied.
    pub fn try_pass(&self) -> Option<Pass<'_>> {
        self.0.try_read().ok()
    }

    pub async fn pass(&self) -> Pass<'_> {
        self.0.read().await
    }

    pub(super) async fn keep_small(&self, database: &Arc<Database>, file: &SqliteConnectOptions) {
        // SQLite puts the log beside the file that a link leads to.
        let mut path = file.get_filename().canonicalize().unwrap_or_default().into_os_string();
        path.push("-wal");
        let path = PathBuf::from(path);
        loop {
            tokio::time::sleep(LOOK_EVERY).await;
            if path.metadata().is_ok_and(|log| log.len() > LARGEST) {
                let emptied = self.empty(database, file).await;
                let failed = emptied.is_err();
                log_failure("emptying the write-ahead log", emptied);
                tokio::time::sleep(if failed { RETRY_AFTER } else { Duration::ZERO }).await;
            }
        }
    }

    async fn empty(&self, database: &Database, file: &SqliteConnectOptions) -> Result<()> {
        let _no_slow_queries = self.0.write().await;
        let options = sqlite::options(file, Purpose::Write).busy_timeout(2 * QUICK_QUERY);
        let mut connection = options.connect().await?;
        // Most of it is copied into the database while writers go on.
        connection.execute("PRAGMA wal_checkpoint(PASSIVE)").await?;
        let no_writer = database.writers.turns.take(Party::SERVER).await;
        let outcome = connection.fetch_one("PRAGMA wal_checkpoint(TRUNCATE)").await?;
        drop(no_writer);
        connection.close().await?;
        match outcome.try_get(0)? {
            0 => Ok(()),
            _ => Err(Error::unavailable("something is still reading from it")),
        }
    }
}
