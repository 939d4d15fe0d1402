//! Where the database is.

use std::path::Path;
use std::str::FromStr;

use sea_orm::sqlx::postgres::PgConnectOptions;
use sea_orm::sqlx::sqlite::SqliteConnectOptions;

const POSTGRES_PARAMETERS: [&str; 11] = [
    "sslmode",
    "sslrootcert",
    "sslcert",
    "sslkey",
    "host",
    "port",
    "dbname",
    "user",
    "password",
    "application_name",
    "options",
];

/// Not `Debug`: it may hold a password.
#[derive(Clone)]
pub enum DatabaseUrl {
    Sqlite(Box<SqliteConnectOptions>),
    Postgres(Box<PgConnectOptions>),
}

impl DatabaseUrl {
    pub fn sqlite_file(path: &Path) -> Self {
        Self::Sqlite(Box::new(SqliteConnectOptions::new().filename(path)))
    }

    /// The error never repeats the URL.
    pub fn parse(url: &str) -> Result<Self, String> {
        // The driver would log an unknown parameter with its value and go on, with `sslmod=` unverified.
        let parameters =
            url.split_once('?').filter(|_| url.starts_with("postgres")).map_or("", |split| split.1);
        let mut keys =
            parameters.split_terminator('&').filter_map(|pair| pair.split(['=', '[']).next());
        if keys.any(|key| !POSTGRES_PARAMETERS.contains(&key)) {
            return Err(format!("its only parameters can be {}", POSTGRES_PARAMETERS.join(", ")));
        }
        Ok(Self::parse_by_scheme(url)?)
    }

    fn parse_by_scheme(url: &str) -> Result<Self, &'static str> {
        match url.split_once(':') {
            Some(("sqlite", rest)) if rest.contains(":memory:") || rest.contains("mode=memory") => {
                Err(
                    "an in-memory SQLite database cannot be shared between connections; name a file",
                )
            }
            Some(("sqlite", rest)) if rest.trim_matches('/').is_empty() => Err("it names no file"),
            Some(("sqlite", _)) => SqliteConnectOptions::from_str(url)
                .map(|options| Self::Sqlite(Box::new(options)))
                .map_err(|_| "it is not a SQLite URL such as sqlite://bailiwick.sqlite"),
            Some(("postgres" | "postgresql", _)) => PgConnectOptions::from_str(url)
                .map(|options| Self::Postgres(Box::new(options)))
                .map_err(
                    |_| "it is not a PostgreSQL URL such as postgres://user:password@host/name",
                ),
            _ => Err("it must begin with sqlite:// or postgres://"),
        }
    }

    pub fn is_missing_file(&self) -> bool {
        matches!(self, Self::Sqlite(options) if !options.get_filename().exists())
    }
}
