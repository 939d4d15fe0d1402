//! Where the database is.

use std::path::Path;
use std::str::FromStr;

use sea_orm::sqlx::sqlite::SqliteConnectOptions;

use super::postgres_url::PostgresUrl;

/// Not `Debug`: it may hold a password.
#[derive(Clone)]
pub enum DatabaseUrl {
    Sqlite(Box<SqliteConnectOptions>),
    Postgres(Box<PostgresUrl>),
}

impl DatabaseUrl {
    pub fn sqlite_file(path: &Path) -> Self {
        Self::Sqlite(Box::new(SqliteConnectOptions::new().filename(path)))
    }

    /// The error never repeats the URL.
    pub fn parse(url: &str) -> Result<Self, String> {
        match url.split_once(':') {
            Some(("sqlite", rest)) => Ok(Self::Sqlite(Box::new(sqlite(url, rest)?))),
            Some(("postgres" | "postgresql", _)) => {
                Ok(Self::Postgres(Box::new(PostgresUrl::parse(url)?)))
            }
            _ => Err("it must begin with sqlite:// or postgres://".into()),
        }
    }

    pub fn is_missing_file(&self) -> bool {
        matches!(self, Self::Sqlite(options) if !options.get_filename().exists())
    }
}

fn sqlite(url: &str, after_scheme: &str) -> Result<SqliteConnectOptions, &'static str> {
    if after_scheme.contains(":memory:") || after_scheme.contains("mode=memory") {
        return Err(
            "an in-memory SQLite database cannot be shared between connections; name a file",
        );
    }
    if after_scheme.trim_matches('/').is_empty() {
        return Err("it names no file");
    }
    SqliteConnectOptions::from_str(url)
        .map_err(|_| "it is not a SQLite URL such as sqlite://bailiwick.sqlite")
}
