//! Connection pools, and what each database needs of them.

mod backup;
mod url;

use std::path::Path;
use std::time::{Duration, Instant};

use sea_orm::sqlx::pool::PoolOptions;
use sea_orm::sqlx::postgres::PgConnectOptions;
use sea_orm::sqlx::sqlite::{SqliteConnectOptions, SqliteJournalMode, SqliteSynchronous};
use sea_orm::sqlx::{self, ConnectOptions, Connection, Postgres, Sqlite, SqliteConnection};
use sea_orm::{DatabaseConnection, SqlxPostgresConnector, SqlxSqliteConnector};

pub use self::backup::back_up;
pub use self::url::DatabaseUrl;
use super::StoreOptions;
use crate::model::{Error, Result};

/// How long a read waits for a connection before it is `UNAVAILABLE`.
pub const READ_WAIT: Duration = Duration::from_secs(3);
/// Writers queue for their turn, so they wait longer.
const WRITE_WAIT: Duration = Duration::from_secs(30);

/// Separate pools, so that neither queued writes nor slow data queries hold up an access check.
pub struct Pools {
    pub writers: DatabaseConnection,
    pub readers: DatabaseConnection,
    pub analytics: DatabaseConnection,
}

impl Pools {
    pub async fn open(options: &StoreOptions) -> Result<Self> {
        let mut pools = match &options.url {
            DatabaseUrl::Sqlite(file) => Self::sqlite(file, options).await?,
            DatabaseUrl::Postgres(server) => Self::postgres(server, options).await?,
        };
        for pool in [&mut pools.writers, &mut pools.readers, &mut pools.analytics] {
            let statements = options.statements.clone();
            pool.set_metric_callback(move |_| {
                statements.inc();
            });
        }
        Ok(pools)
    }

    async fn sqlite(file: &SqliteConnectOptions, options: &StoreOptions) -> Result<Self> {
        create_privately(file.get_filename())?;
        let file = file.clone().busy_timeout(WRITE_WAIT).disable_statement_logging();
        let writing = (file.clone())
            .journal_mode(SqliteJournalMode::Wal)
            .synchronous(SqliteSynchronous::Full)
            .pragma("journal_size_limit", "67108864")
            .pragma("cache_size", "-16384")
            .foreign_keys(true);
        let writer = pool::<Sqlite>(1, WRITE_WAIT).connect_with(writing).await?;

        let reading = file.pragma("query_only", "true").row_buffer_size(1024);
        let limit = options.query_time_limit;
        let analytics = pool::<Sqlite>(quarter(options.connections), limit)
            .after_connect(move |connection, _| Box::pin(interrupt_after(connection, limit)))
            .before_acquire(move |connection, _| {
                Box::pin(async move { interrupt_after(connection, limit).await.map(|()| true) })
            });
        let lazily = |pool: PoolOptions<Sqlite>| {
            SqlxSqliteConnector::from_sqlx_sqlite_pool(pool.connect_lazy_with(reading.clone()))
        };
        Ok(Self {
            writers: SqlxSqliteConnector::from_sqlx_sqlite_pool(writer),
            readers: lazily(pool(2 * quarter(options.connections), READ_WAIT)),
            analytics: lazily(analytics),
        })
    }

    async fn postgres(server: &PgConnectOptions, options: &StoreOptions) -> Result<Self> {
        let server = server.clone().disable_statement_logging();
        // A pool would retry until its time is up and then hide the reason.
        let first = tokio::time::timeout(Duration::from_secs(10), server.connect()).await;
        first
            .map_err(|_| Error::unavailable("PostgreSQL did not answer in 10 s"))??
            .close()
            .await?;
        let lazily = |size, wait| {
            let pool = pool::<Postgres>(size, wait).before_acquire(|connection, seen| {
                // One that lay idle may have been cut by a restart; a busy one has just proved itself.
                let stale = seen.idle_for > Duration::from_millis(250);
                Box::pin(async move {
                    if stale { connection.ping().await } else { Ok(()) }.map(|()| true)
                })
            });
            // Compiling a count over many shares takes several times as long as running it.
            let pool = pool.after_connect(|connection, _| {
                Box::pin(async {
                    sqlx::raw_sql("SET jit = off").execute(connection).await.map(drop)
                })
            });
            SqlxPostgresConnector::from_sqlx_postgres_pool(pool.connect_lazy_with(server.clone()))
        };
        let quarter = quarter(options.connections);
        Ok(Self {
            writers: lazily(quarter, WRITE_WAIT),
            readers: lazily(2 * quarter, READ_WAIT),
            analytics: lazily(quarter, options.query_time_limit),
        })
    }

    pub async fn close(&self) {
        // The writer goes last, so that on SQLite it folds the write-ahead log into the file.
        for pool in [&self.analytics, &self.readers, &self.writers] {
            let _ = tokio::time::timeout(Duration::from_secs(2), pool.close_by_ref()).await;
        }
    }
}

fn quarter(connections: u32) -> u32 {
    (connections / 4).max(1)
}

fn pool<DB: sqlx::Database>(size: u32, wait: Duration) -> PoolOptions<DB> {
    PoolOptions::new()
        .max_connections(size)
        .acquire_timeout(wait)
        .acquire_slow_threshold(wait)
        .test_before_acquire(false)
}

/// SQLite's counterpart of PostgreSQL's `statement_timeout`.
async fn interrupt_after(connection: &mut SqliteConnection, limit: Duration) -> sqlx::Result<()> {
    let deadline = Instant::now() + limit;
    connection.lock_handle().await?.set_progress_handler(10_000, move || Instant::now() < deadline);
    Ok(())
}

/// Makes a missing database file readable by its owner alone: it will hold the signing key.
fn create_privately(path: &Path) -> Result<()> {
    let mut file = std::fs::OpenOptions::new();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut file, 0o600);
    match file.write(true).create_new(true).open(path) {
        Err(error) if error.kind() != std::io::ErrorKind::AlreadyExists => {
            Err(Error::internal(format!("cannot create {}: {error}", path.display())))
        }
        _ => Ok(()),
    }
}
