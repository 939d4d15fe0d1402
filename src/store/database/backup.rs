//! `bailiwick backup`.

use std::path::Path;

use sea_orm::sqlx::{self, ConnectOptions, Connection};

use super::DatabaseUrl;
use crate::model::{Error, Result};

/// Copies a SQLite database, as of one moment, while a server keeps using it.
pub async fn back_up(url: &DatabaseUrl, to: &Path) -> Result<()> {
    let DatabaseUrl::Sqlite(from) = url else {
        return Err(Error::conflict("`backup` is for SQLite. Back PostgreSQL up with pg_dump."));
    };
    // Written beside its destination and then renamed, so that a backup is never half there.
    let folder = to.parent().filter(|folder| !folder.as_os_str().is_empty());
    let cannot_write = |error| Error::internal(format!("cannot write {}: {error}", to.display()));
    let copy =
        tempfile::NamedTempFile::new_in(folder.unwrap_or(Path::new("."))).map_err(cannot_write)?;
    let mut connection = from.clone().read_only(true).disable_statement_logging().connect().await?;
    let path = std::path::absolute(copy.path())?;
    sqlx::query("VACUUM INTO ?").bind(path.to_string_lossy()).execute(&mut connection).await?;
    connection.close().await?;
    copy.as_file().sync_all()?;
    copy.persist_noclobber(to).map_err(|failure| cannot_write(failure.error))?;
    Ok(())
}
