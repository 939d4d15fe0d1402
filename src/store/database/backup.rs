//! `bailiwick backup`.

use std::path::{Path, PathBuf};

use sea_orm::sqlx::sqlite::SqliteConnectOptions;
use sea_orm::sqlx::{self, ConnectOptions, Connection};
use tempfile::{NamedTempFile, TempDir};

use super::DatabaseUrl;
use crate::model::{Error, Result};

/// Copies a SQLite database, as of one moment and without its sessions, while a server keeps using it.
pub async fn back_up(url: &DatabaseUrl, to: &Path) -> Result<()> {
    let DatabaseUrl::Sqlite(from) = url else {
        return Err(Error::conflict("`backup` is for SQLite. Back PostgreSQL up with pg_dump."));
    };
    let copy = Draft::of(to)?;
    let mut connection = from.clone().read_only(true).disable_statement_logging().connect().await?;
    let path = std::path::absolute(copy.path())?;
    sqlx::query("VACUUM INTO ?").bind(path.to_string_lossy()).execute(&mut connection).await?;
    connection.close().await?;
    // A restore must not bring back a session that has ended since.
    let mut copied = SqliteConnectOptions::new().filename(&path).connect().await?;
    sqlx::query("DELETE FROM sessions").execute(&mut copied).await?;
    copied.close().await?;
    copy.finish()
}

/// A database file that is written beside its destination and then renamed, so that it is never half
/// there. Its own folder takes SQLite's other files with it.
pub struct Draft {
    file: NamedTempFile,
    _folder: TempDir,
    to: PathBuf,
}

fn cannot_write(to: &Path, error: std::io::Error) -> Error {
    Error::internal(format!("cannot write {}: {error}", to.display()))
}

impl Draft {
    pub fn of(to: &Path) -> Result<Self> {
        let beside = to.parent().filter(|folder| !folder.as_os_str().is_empty());
        let begin = || {
            let folder =
                TempDir::with_prefix_in("bailiwick-unfinished-", beside.unwrap_or(Path::new(".")))?;
            Ok(Self { file: NamedTempFile::new_in(&folder)?, _folder: folder, to: to.into() })
        };
        begin().map_err(|error| cannot_write(to, error))
    }

    pub fn path(&self) -> &Path {
        self.file.path()
    }

    /// Never overwrites.
    pub fn finish(self) -> Result<()> {
        self.file.as_file().sync_all()?;
        let renamed = self.file.persist_noclobber(&self.to);
        renamed.map(drop).map_err(|failure| cannot_write(&self.to, failure.error))
    }
}
