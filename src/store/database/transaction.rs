//! A transaction that, when dropped, stops its statement in the database and rolls back. Its turn
//! ends only then, so giving requests up wins nobody a greater share.

use std::sync::Arc;
use std::time::Duration;

use futures_util::future::BoxFuture;
use futures_util::{FutureExt, TryStreamExt};
use sea_orm::prelude::async_trait::async_trait;
use sea_orm::sqlx;
use sea_orm::{ConnectionTrait, DbBackend, DbErr, ExecResult, QueryResult, RuntimeErr, Statement};
use tokio::sync::Mutex;
use tokio::time::timeout;

use super::pool::Pool;
use super::{Connection, Database, Driver, PATIENCE, Purpose};
use crate::fair::Turn;
use crate::model::{Error, Result};

/// Most statements that are given up end by themselves this soon, and their connection is kept.
const GRACE: Duration = Duration::from_millis(100);
/// How long a connection waits for a lock that is likely to be held for long.
const BRIEF_LOCK_WAIT: Duration = Duration::from_millis(200);

/// Clones are the same transaction.
#[derive(Clone)]
pub struct Transaction(Arc<Shared>);

struct Shared {
    database: Arc<Database>,
    purpose: Purpose,
    lease: Mutex<Option<Lease>>,
}

struct Lease {
    connection: Option<Connection>,
    state: State,
    pool: Arc<Pool>,
    _turn: Turn,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Open,
    /// A statement was sent, and has not been seen to end well.
    Busy,
    Ended,
}

impl Transaction {
    pub(super) fn new(database: Arc<Database>, purpose: Purpose, _turn: Turn) -> Self {
        let pool = database.pool(purpose).clone();
        let lease = Lease { connection: None, state: State::Ended, pool, _turn };
        Self(Arc::new(Shared { database, purpose, lease: Mutex::new(Some(lease)) }))
    }

    pub fn purpose(&self) -> Purpose {
        self.0.purpose
    }

    /// Begins on this connection. If that fails, it can begin on another.
    pub(super) async fn start(&self, connection: Connection) -> Result<()> {
        if let Some(lease) = &mut *self.0.lease.lock().await {
            lease.connection = Some(connection);
        }
        let begin = match (self.0.database.backend(), self.purpose()) {
            // Statements after the lock must see what its last holder committed, whatever the default.
            (DbBackend::Postgres, Purpose::Write) => "BEGIN ISOLATION LEVEL READ COMMITTED",
            (DbBackend::Postgres, _) => "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY",
            // Taking the write lock later could fail without waiting.
            (_, Purpose::Write) => return self.run("BEGIN IMMEDIATE").await,
            _ => return self.run("BEGIN").await,
        };
        let silent = |_| Error::unavailable("a connection to PostgreSQL has gone silent");
        timeout(PATIENCE, self.run(begin)).await.map_err(silent)?
    }

    pub async fn commit(self) -> Result<()> {
        // PostgreSQL would roll back, and call that success.
        if self.0.lease.lock().await.as_ref().is_none_or(|lease| lease.state != State::Open) {
            return Err(Error::internal("a transaction was to be committed after a failure"));
        }
        self.run("COMMIT").await?;
        if let Some(lease) = &mut *self.0.lease.lock().await {
            lease.state = State::Ended;
        }
        Ok(())
    }

    /// From here on, a statement that meets a lock soon fails, instead of holding the connection.
    pub async fn wait_briefly_for_locks(&self) -> Result<()> {
        self.set_lock_wait(Some(BRIEF_LOCK_WAIT)).await
    }

    pub async fn wait_for_locks_as_usual(&self) -> Result<()> {
        self.set_lock_wait(None).await
    }

    async fn set_lock_wait(&self, wait: Option<Duration>) -> Result<()> {
        let set = self.send(move |connection| {
            async move {
                let Driver::Postgres(_, session) = &connection.driver else { return Ok(()) };
                let millis = wait.unwrap_or(session.lock_wait).as_millis();
                connection.run(format!("SET LOCAL lock_timeout = {millis}")).await.map(drop)
            }
            .boxed()
        });
        Ok(set.await?)
    }

    /// Passes on each row as it arrives, so that a result can be refused before it is all in memory.
    /// Says whether `take` wanted all of them.
    pub async fn each_row(
        &self,
        statement: Statement,
        take: &mut (dyn FnMut(QueryResult) -> Result<bool> + Send),
    ) -> Result<bool> {
        self.0.database.statements.inc();
        let mut lease = self.0.lease.lock().await;
        let (connection, state) = in_use(&mut lease)?;
        let loss = self.0.database.loss_of(connection);
        let mut rows = connection.fetch(statement);
        let reading = async {
            while let Some(row) = rows.try_next().await? {
                if !take(row)? {
                    return Ok(false);
                }
            }
            Ok::<_, Error>(true)
        };
        let ended = unless(loss, reading).await??;
        if ended {
            *state = State::Open;
        }
        Ok(ended)
    }

    /// Runs PostgreSQL's `COPY … FROM STDIN`.
    pub async fn copy_in(&self, statement: Statement, data: Vec<u8>) -> Result<()> {
        self.0.database.statements.inc();
        Ok(self.send(|connection| connection.copy_in(statement.sql, data).boxed()).await?)
    }

    async fn run(&self, sql: &'static str) -> Result<()> {
        Ok(self.send(move |connection| connection.run(sql.into()).boxed()).await.map(drop)?)
    }

    async fn send<T>(
        &self,
        statement: impl FnOnce(&mut Connection) -> BoxFuture<'_, sqlx::Result<T>>,
    ) -> Result<T, DbErr> {
        let mut lease = self.0.lease.lock().await;
        let (connection, state) = in_use(&mut lease)?;
        let loss = self.0.database.loss_of(connection);
        let answer = unless(loss, statement(connection)).await?;
        let answer = answer.map_err(|error| DbErr::Exec(RuntimeErr::SqlxError(error.into())))?;
        *state = State::Open;
        Ok(answer)
    }
}

async fn unless<T>(loss: impl Future, work: impl Future<Output = T>) -> Result<T, DbErr> {
    tokio::select! {
        biased;
        _ = loss => Err(lost()),
        done = work => Ok(done),
    }
}

fn lost() -> DbErr {
    DbErr::Conn(RuntimeErr::Internal("the database went silent, or was replaced".into()))
}

fn in_use(lease: &mut Option<Lease>) -> Result<(&mut Connection, &mut State), DbErr> {
    let Some(Lease { connection: Some(connection), state, .. }) = lease else { return Err(lost()) };
    *state = State::Busy;
    Ok((connection, state))
}

#[async_trait]
impl ConnectionTrait for Transaction {
    fn get_database_backend(&self) -> DbBackend {
        self.0.database.backend()
    }

    async fn execute_raw(&self, statement: Statement) -> Result<ExecResult, DbErr> {
        self.0.database.statements.inc();
        self.send(|connection| connection.execute(statement).boxed()).await
    }

    async fn execute_unprepared(&self, sql: &str) -> Result<ExecResult, DbErr> {
        let sql = sql.to_owned();
        self.send(|connection| connection.run(sql).boxed()).await
    }

    async fn query_one_raw(&self, statement: Statement) -> Result<Option<QueryResult>, DbErr> {
        Ok(self.query_all_raw(statement).await?.into_iter().next())
    }

    async fn query_all_raw(&self, statement: Statement) -> Result<Vec<QueryResult>, DbErr> {
        self.0.database.statements.inc();
        self.send(|connection| connection.fetch(statement).try_collect().boxed()).await
    }
}

impl Drop for Shared {
    fn drop(&mut self) {
        let Some(mut lease) = self.lease.get_mut().take() else { return };
        let Some(connection) = lease.connection.take() else { return };
        if lease.state == State::Ended {
            return lease.pool.put(connection);
        }
        // Without a runtime the connection just closes, which rolls back too.
        if let Ok(runtime) = tokio::runtime::Handle::try_current() {
            runtime.spawn(roll_back(self.database.clone(), connection, lease));
        }
    }
}

async fn roll_back(database: Arc<Database>, mut connection: Connection, lease: Lease) {
    let busy = lease.state == State::Busy;
    let rolled_back = match &mut connection.driver {
        Driver::Sqlite(driver, interrupter) => {
            if busy {
                interrupter.interrupt(driver).await;
            }
            connection.run("ROLLBACK".into()).await.is_ok()
        }
        Driver::Postgres(_, session) => {
            let (session, wait) = (session.clone(), if busy { GRACE } else { PATIENCE });
            let ended = timeout(wait, connection.run("ROLLBACK".into())).await;
            if ended.is_err() {
                database.watchdog.terminate(session).await;
            }
            matches!(ended, Ok(Ok(_)))
        }
    };
    if rolled_back {
        lease.pool.put(connection);
    }
}
