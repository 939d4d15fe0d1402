//! Connecting to PostgreSQL, and making sure of what is at the other end.

use std::sync::Arc;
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
/// Without the check, which not every platform has, the query of a node that has died would run to its end.
/// Compiling a count over many shares takes several times as long as running it.
const SETTINGS: &str = "SET jit = off; \
    SELECT set_config(name, '5000', false) FROM pg_settings \
    WHERE CASE WHEN name IN ('lock_timeout', 'idle_in_transaction_session_timeout', 'tcp_user_timeout') \
    OR name = 'client_connection_check_interval' AND version() LIKE '%linux%' \
    THEN setting::int NOT BETWEEN 1 AND 5000 END";

/// Names a process of the server. Its number alone may be another's after a failover.
const PROCESS: &str = "pid || ' ' || extract(epoch FROM backend_start)";
/// A login that takes on another role can see and end its processes only as itself.
const AS_THE_LOGIN: &str = "SET LOCAL ROLE NONE";

const FIRST_CONNECTION: Duration = Duration::from_secs(10);
/// Whatever the URL says: a longer wait on an address that has failed over would delay recovery.
const LATER_CONNECTIONS: Duration = Duration::from_secs(5);

/// The server's side of a connection.
#[derive(Clone)]
pub struct Session {
    /// Digits, a space and a point, as the server wrote them.
    process: Arc<str>,
    pub(super) lock_wait: Duration,
}

impl Session {
    /// The driver cannot send a request to cancel, so another connection ends the process.
    pub(super) async fn terminate(&self, from: &mut PgConnection) -> Result<bool> {
        self.ask("pg_terminate_backend(pid)", from).await
    }

    /// One that is idle in a transaction for long is ended by the server.
    pub(super) async fn is_at_work(&self, from: &mut PgConnection) -> Result<bool> {
        self.ask("state IS DISTINCT FROM 'idle'", from).await
    }

    /// False if the process is gone.
    async fn ask(&self, question: &str, from: &mut PgConnection) -> Result<bool> {
        let sql = format!(
            "{AS_THE_LOGIN}; SELECT {question} FROM pg_stat_activity WHERE {PROCESS} = '{}'",
            self.process
        );
        let rows = from.fetch_all(AssertSqlSafe(sql)).await?;
        Ok(rows.first().map_or(Ok(false), |row| row.try_get(0))?)
    }
}

async fn within<T>(limit: Duration, work: impl Future<Output = Result<T>>) -> Result<T> {
    let late =
        |_| Error::unavailable(format!("PostgreSQL did not answer in {} s", limit.as_secs()));
    timeout(limit, work).await.map_err(late)?
}

pub fn time_to_connect(server: &PostgresUrl) -> Duration {
    server.connect_timeout.unwrap_or(PATIENCE).min(LATER_CONNECTIONS)
}

pub async fn connect(server: &PostgresUrl) -> Result<(Driver, Identity)> {
    within(time_to_connect(server), async {
        let mut connection = server.options.connect().await?;
        connection.execute(SETTINGS).await?;
        let sql = format!(
            "{AS_THE_LOGIN}; SELECT {PROCESS}, (SELECT setting::int FROM pg_settings WHERE name = 'lock_timeout') \
             FROM pg_stat_activity WHERE pid = pg_backend_pid()"
        );
        let row = connection.fetch_one(AssertSqlSafe(sql)).await?;
        let lock_wait = Duration::from_millis(row.try_get::<i32, _>(1)?.unsigned_abs().into());
        let session = Session { process: row.try_get::<&str, _>(0)?.into(), lock_wait };
        let identity = identity(&mut connection).await?;
        Ok((Driver::Postgres(connection, session), identity))
    })
    .await
}

pub async fn identity(connection: &mut PgConnection) -> Result<Identity> {
    Ok(connection.fetch_one(AssertSqlSafe(format!("SELECT {IDENTITY}"))).await?.try_get(0)?)
}

pub async fn connect_apart(server: &PostgresUrl) -> Result<DatabaseConnection> {
    // A pool would retry until its time is up and then hide the reason.
    within(server.connect_timeout.unwrap_or(FIRST_CONNECTION), examine(server))
        .await
        .map_err(explained)?;
    Ok(PgPoolOptions::new().max_connections(1).connect_lazy_with(server.options.clone()).into())
}

/// For two failures that the driver words obscurely.
fn explained(error: Error) -> Error {
    if error.detail().contains("CaUsedAsEndEntity") {
        Error::conflict(
            "the server's certificate is marked as an authority's, which the driver refuses. Issue it with CA:FALSE",
        )
    } else if error.detail().contains("No such file") {
        Error::conflict(
            "a file that the URL names is missing: sslrootcert, sslcert, sslkey or the socket",
        )
    } else {
        error
    }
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
