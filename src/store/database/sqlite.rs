//! Connecting to SQLite.

use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use sea_orm::DatabaseConnection;
use sea_orm::sqlx::sqlite::{
    SqliteConnectOptions, SqliteJournalMode, SqlitePoolOptions, SqliteSynchronous,
};
use sea_orm::sqlx::{ConnectOptions, Connection, SqliteConnection};

use super::{Driver, LONGEST_WAIT, Purpose};
use crate::model::{Error, Result};

/// Stops a connection's statement, also when dropped: its thread would otherwise run on.
pub struct Interrupter(Arc<AtomicBool>);

impl Interrupter {
    pub(super) async fn interrupt(&self, connection: &mut SqliteConnection) {
        self.0.store(true, Ordering::Relaxed);
        let _ = connection.ping().await;
        self.0.store(false, Ordering::Relaxed);
    }
}

impl Drop for Interrupter {
    fn drop(&mut self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

pub fn options(file: &SqliteConnectOptions, purpose: Purpose) -> SqliteConnectOptions {
    let file = file.clone().busy_timeout(LONGEST_WAIT).disable_statement_logging();
    match purpose {
        Purpose::Write => (file.journal_mode(SqliteJournalMode::Wal))
            .synchronous(SqliteSynchronous::Full)
            .pragma("journal_size_limit", "33554432")
            .pragma("cache_size", "-16384")
            // An insert of many rows keeps what it would have to undo, otherwise in a file.
            .pragma("temp_store", "memory")
            .foreign_keys(true),
        Purpose::Read => file.pragma("query_only", "true").row_buffer_size(1024),
        // A row of data can be megabytes long.
        Purpose::Analyze => file.pragma("query_only", "true").row_buffer_size(16),
    }
}

pub async fn connect_apart(
    file: &SqliteConnectOptions,
    purpose: Purpose,
) -> Result<DatabaseConnection> {
    create_privately(file.get_filename())?;
    let pool = SqlitePoolOptions::new().max_connections(1);
    Ok(pool.connect_with(options(file, purpose)).await?.into())
}

pub async fn connect(file: &SqliteConnectOptions, purpose: Purpose) -> Result<Driver> {
    let mut connection = options(file, purpose).connect().await?;
    let interrupted = Arc::new(AtomicBool::new(false));
    let flag = interrupted.clone();
    let go_on = move || !flag.load(Ordering::Relaxed);
    connection.lock_handle().await?.set_progress_handler(10_000, go_on);
    Ok(Driver::Sqlite(connection, Interrupter(interrupted)))
}

/// Makes a missing database file readable by its owner alone: it will hold password hashes and all data.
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
