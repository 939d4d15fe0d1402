//! The two ends of a copy.

use migration::{Migrator, MigratorTrait};
use sea_orm::{
    AccessMode, ConnectionTrait, DatabaseTransaction, DbBackend, EntityTrait, FromQueryResult,
    IsolationLevel, QueryResult, QueryTrait, Select, Statement, TransactionTrait,
};
use tempfile::TempDir;

use super::go_by_key;
use super::guest::Guest;
use crate::model::{Error, Result};
use crate::store::database::Purpose;
use crate::store::installation::migrate;
use crate::store::{DatabaseUrl, back_up};

pub enum End {
    /// One transaction: the source's snapshot, or all of a new installation.
    Whole(DatabaseTransaction),
    Guest(Box<Guest>),
}

impl End {
    pub fn backend(&self) -> DbBackend {
        match self {
            Self::Whole(tx) => tx.get_database_backend(),
            Self::Guest(guest) => guest.backend(),
        }
    }

    pub async fn query(&self, statement: Statement) -> Result<Vec<QueryResult>> {
        match self {
            Self::Whole(tx) => Ok(tx.query_all_raw(statement).await?),
            Self::Guest(guest) => guest.query(statement).await,
        }
    }

    pub async fn models<E: EntityTrait>(&self, select: Select<E>) -> Result<Vec<E::Model>> {
        let rows = self.query(select.build(self.backend())).await?;
        rows.iter().map(|row| Ok(E::Model::from_query_result(row, "")?)).collect()
    }

    pub async fn execute(&self, statement: Statement) -> Result<()> {
        match self {
            Self::Whole(tx) => Ok(tx.execute_raw(statement).await.map(drop)?),
            Self::Guest(guest) => guest.execute(statement).await,
        }
    }

    /// Makes what was written visible, all at once.
    pub async fn finish(self) -> Result<()> {
        match self {
            Self::Whole(tx) => Ok(tx.commit().await?),
            Self::Guest(guest) => guest.reveal().await,
        }
    }

    pub async fn abandon(self) {
        if let Self::Guest(guest) = self {
            guest.leave().await;
        }
    }
}

/// How what a database holds stands to this version.
#[derive(PartialEq)]
pub enum Format {
    None,
    Older,
    Current,
    Newer,
}

impl Format {
    pub async fn at(url: &DatabaseUrl) -> Result<Self> {
        if url.is_missing_file() {
            return Ok(Self::None);
        }
        let connection = url.connect_apart(Purpose::Read).await?;
        let format = Self::of(&connection).await;
        connection.close().await?;
        format
    }

    pub async fn of(connection: &impl ConnectionTrait) -> Result<Self> {
        let backend = connection.get_database_backend();
        let ask = |sql| connection.query_all_raw(Statement::from_string(backend, sql));
        let has_history = match backend {
            DbBackend::Postgres => {
                "SELECT 1 FROM pg_tables WHERE schemaname = current_schema() AND tablename = 'seaql_migrations'"
            }
            _ => "SELECT 1 FROM sqlite_schema WHERE name = 'seaql_migrations'",
        };
        if ask(has_history).await?.is_empty() {
            return Ok(Self::None);
        }
        let applied = ask("SELECT version FROM seaql_migrations").await?;
        let known = Migrator::migrations();
        let applied: Vec<String> =
            applied.iter().map(|row| row.try_get_by_index(0)).collect::<Result<_, _>>()?;
        Ok(if applied.iter().any(|name| known.iter().all(|known| known.name() != name)) {
            Self::Newer
        } else if applied.len() < known.len() {
            Self::Older
        } else {
            Self::Current
        })
    }
}

/// One snapshot of the source database, which is never written to.
pub struct Source {
    pub end: End,
    _upgraded: Option<TempDir>,
}

impl Source {
    pub async fn open(url: &DatabaseUrl) -> Result<Self> {
        let refusal = match (Format::at(url).await?, url) {
            (Format::Current, _) => return Self::snapshot(url, None).await,
            (Format::Older, DatabaseUrl::Sqlite(_)) => return Self::upgraded(url).await,
            (Format::Older, _) => {
                "is of an earlier version; start this one on it once, and copy then"
            }
            (Format::Newer, _) => "was written by a newer Bailiwick; upgrade this binary",
            (Format::None, _) => "holds no installation",
        };
        Err(Error::conflict(format!("it {refusal}")))
    }

    /// An old backup is migrated in a temporary file, and stays as it is.
    async fn upgraded(url: &DatabaseUrl) -> Result<Self> {
        let folder = tempfile::tempdir()?;
        let file = folder.path().join("upgraded.sqlite");
        back_up(url, &file).await?;
        let url = DatabaseUrl::sqlite_file(&file);
        let connection = url.connect_apart(Purpose::Write).await?;
        migrate(&connection, &url).await?;
        connection.close().await?;
        Self::snapshot(&url, Some(folder)).await
    }

    async fn snapshot(url: &DatabaseUrl, _upgraded: Option<TempDir>) -> Result<Self> {
        let connection = url.connect_apart(Purpose::Read).await?;
        let is_postgres = connection.get_database_backend() == DbBackend::Postgres;
        let level = is_postgres.then_some(IsolationLevel::RepeatableRead);
        let tx = connection
            .begin_with_config(level, is_postgres.then_some(AccessMode::ReadOnly))
            .await?;
        go_by_key(&tx).await?;
        Ok(Self { end: End::Whole(tx), _upgraded })
    }
}
