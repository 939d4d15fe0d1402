//! One connection to either database.

use std::time::Instant;

use futures_util::stream::BoxStream;
use futures_util::{StreamExt, TryStreamExt};
use sea_orm::sqlx::{
    self, AssertSqlSafe, Connection as _, Executor, PgConnection, SqliteConnection,
};
use sea_orm::{ExecResult, QueryResult, Statement, Values};
use sea_query_sqlx::SqlxValues;

use super::era::Era;
use super::postgres::Session;
use super::sqlite::Interrupter;

pub struct Connection {
    pub driver: Driver,
    pub era: Era,
    pub(super) opened: Instant,
}

pub enum Driver {
    Sqlite(SqliteConnection, Interrupter),
    Postgres(PgConnection, Session),
}

/// The same code for both drivers, whose types have nothing in common that could be boxed.
macro_rules! on_either {
    ($driver:expr, $connection:ident => $code:expr) => {
        match $driver {
            Driver::Sqlite($connection, _) => $code,
            Driver::Postgres($connection, _) => $code,
        }
    };
}

fn parts(statement: Statement) -> (AssertSqlSafe<String>, SqlxValues) {
    (AssertSqlSafe(statement.sql), SqlxValues(statement.values.unwrap_or(Values(Vec::new()))))
}

impl Connection {
    pub(super) fn new(driver: Driver, era: Era) -> Self {
        Self { driver, era, opened: Instant::now() }
    }

    pub(super) fn session(&self) -> Option<Session> {
        match &self.driver {
            Driver::Postgres(_, session) => Some(session.clone()),
            Driver::Sqlite(..) => None,
        }
    }

    /// Runs SQL that has no parameters, in one round trip.
    pub(super) async fn run(&mut self, sql: String) -> sqlx::Result<ExecResult> {
        on_either!(&mut self.driver, it => it.execute(AssertSqlSafe(sql)).await.map(Into::into))
    }

    pub(super) async fn execute(&mut self, statement: Statement) -> sqlx::Result<ExecResult> {
        let (sql, values) = parts(statement);
        on_either!(&mut self.driver, it => it.execute(sqlx::query_with(sql, values)).await.map(Into::into))
    }

    pub(super) async fn copy_in(&mut self, sql: String, data: Vec<u8>) -> sqlx::Result<()> {
        let Driver::Postgres(connection, _) = &mut self.driver else {
            return Err(sqlx::Error::InvalidArgument("SQLite has no COPY".into()));
        };
        let mut copy = connection.copy_in_raw(&sql).await?;
        copy.send(data).await?;
        copy.finish().await.map(drop)
    }

    pub(super) fn fetch(
        &mut self,
        statement: Statement,
    ) -> BoxStream<'_, sqlx::Result<QueryResult>> {
        let (sql, values) = parts(statement);
        on_either!(&mut self.driver, it => it.fetch(sqlx::query_with(sql, values)).map_ok(Into::into).boxed())
    }

    pub(super) async fn close(self) {
        let _ = on_either!(self.driver, it => it.close().await);
    }
}
