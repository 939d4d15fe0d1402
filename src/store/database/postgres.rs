//! Connecting to PostgreSQL, and making sure of what is at the other end.

use std::time::Duration;

use sea_orm::DatabaseConnection;
use sea_orm::sqlx::postgres::PgPoolOptions;
use sea_orm::sqlx::{AssertSqlSafe, ConnectOptions, Connection, Executor, PgConnection, Row};
use tokio::time::timeout;

use super::era::Identity;
use super::postgres_url::PostgresUrl;
use super::{Driver, PATIENCE};
use crate::model::{Error, Result};

/// Tells this run of this server, with these tables, from any other. It is null where no writes are
/// taken. It fails while a restore has not yet loaded the rows, as keys are made after them.
pub const IDENTITY: &str = "(SELECT extract(epoch FROM pg_postmaster_start_time()) || ' ' || \
    'domains_pkey'::regclass::oid WHERE current_setting('transaction_read_only') = 'off')";

/// The time limits free the locks of a node that has frozen. Stricter ones of the operator's stay.
/// Compiling a count over many shares takes several times as long as running it.
const SETTINGS: &str = "SET jit = off; \
    SELECT set_config(name, '5000', false) FROM pg_settings \
    WHERE CASE WHEN name IN ('lock_timeout', 'idle_in_transaction_session_timeout', 'tcp_user_timeout') \
    THEN setting::int NOT BETWEEN 1 AND 5000 END";

/// Names a process of the server. Its number alone may be another's after a failover.
const PROCESS: &str = "pid || ' ' || extract(epoch FROM backend_start)";

const FIRST_CONNECTION: Duration = Duration::from_secs(10);

/// The server's side of a connection.
#[derive(Clone)]
pub struct Session {
    process: String,
    pub(super) lock_wait: Duration,
}

impl Session {
    /// The driver cannot send a request to cancel, so another connection ends the process.
    pub(super) async fn terminate(&self, from: &mut PgConnection) -> Result<()> {
        let sql =
            format!("SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE {PROCESS} = $1");
        from.execute(sea_orm::sqlx::query(AssertSqlSafe(sql)).bind(&self.process)).await?;
        Ok(())
    }
}

async fn within<T>(limit: Duration, work: impl Future<Output = Result<T>>) -> Result<T> {
    let late =
        |_| Error::unavailable(format!("PostgreSQL did not answer in {} s", limit.as_secs()));
    timeout(limit, work).await.map_err(late)?
}

pub async fn connect(server: &PostgresUrl) -> Result<(Driver, Identity)> {
    within(server.connect_timeout.unwrap_or(PATIENCE), async {
        let mut connection = server.options.connect().await?;
        connection.execute(SETTINGS).await?;
        let sql = format!(
            "SELECT {IDENTITY}, {PROCESS}, (SELECT setting::int FROM pg_settings WHERE name = 'lock_timeout') \
             FROM pg_stat_activity WHERE pid = pg_backend_pid()"
        );
        let row = connection.fetch_one(AssertSqlSafe(sql)).await?;
        let lock_wait = Duration::from_millis(row.try_get::<i32, _>(2)?.unsigned_abs().into());
        let session = Session { process: row.try_get(1)?, lock_wait };
        Ok((Driver::Postgres(connection, session), row.try_get(0)?))
    })
    .await
}

pub async fn identity(connection: &mut PgConnection) -> Result<Identity> {
    Ok(connection.fetch_one(AssertSqlSafe(format!("SELECT {IDENTITY}"))).await?.try_get(0)?)
}

pub async fn for_migration(server: &PostgresUrl) -> Result<DatabaseConnection> {
    // A pool would retry until its time is up and then hide the reason.
    within(server.connect_timeout.unwrap_or(FIRST_CONNECTION), examine(server)).await?;
    Ok(PgPoolOptions::new().max_connections(1).connect_lazy_with(server.options.clone()).into())
}

async fn examine(server: &PostgresUrl) -> Result<()> {
    let mut pair = [server.options.connect().await?, server.options.connect().await?];
    let read_only = pair[0].fetch_one("SHOW transaction_read_only").await?;
    if read_only.try_get::<&str, _>(0)? == "on" {
        return Err(Error::conflict(
            "PostgreSQL takes no writes there. Name the primary: a replica would give stale answers",
        ));
    }
    // A pooler in transaction mode gives both the same process, or one of them several.
    let mut processes = Vec::new();
    for which in [0, 0, 1, 0, 1] {
        let row = pair[which].fetch_one("SELECT pg_backend_pid()").await?;
        processes.push(row.try_get::<i32, _>(0)?);
    }
    let (first, second) = (processes[0], processes[2]);
    if first == second || processes != [first, first, second, first, second] {
        return Err(Error::conflict(
            "a pooler in transaction mode is in the way, which keeps neither prepared statements nor \
             time limits for a connection. Use its session mode, or connect to PostgreSQL directly",
        ));
    }
    for connection in pair {
        connection.close().await?;
    }
    Ok(())
}
