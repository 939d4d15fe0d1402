//! One revision read, shared by all the requests that are waiting when it begins.
//!
//! A request never joins a read that is under way: it might miss a change that was acknowledged
//! between the start of that read and the request's arrival.
//!
//! Each thread has a reader of its own, which runs once the thread has taken in all the requests that
//! are ready. So batches are large, and no request is handed to another thread and back.

use std::collections::HashMap;
use std::sync::Arc;
use std::thread::ThreadId;

use parking_lot::RwLock;
use sea_orm::sqlx::{self, ConnectOptions, PgConnection, SqliteConnection};
use sea_orm::{DatabaseConnection, DbBackend};
use tokio::sync::{mpsc, oneshot};
use tokio::time::timeout;

use super::cache::FactCache;
use super::database::READ_WAIT;
use super::{Scope, begin_snapshot};
use crate::model::{DomainId, Error, Result};

type Reply = oneshot::Sender<Result<Option<i64>>>;

type Lane = mpsc::UnboundedSender<(DomainId, Reply)>;

pub struct Revisions {
    lanes: RwLock<Vec<(ThreadId, Lane)>>,
    readers: DatabaseConnection,
    cache: Arc<FactCache>,
}

impl Revisions {
    pub fn new(readers: DatabaseConnection, cache: Arc<FactCache>) -> Self {
        Self { lanes: RwLock::default(), readers, cache }
    }

    pub async fn read(&self, domain: DomainId) -> Result<Option<i64>> {
        let (reply, answer) = oneshot::channel();
        self.lane().send((domain, reply)).map_err(Error::unavailable)?;
        answer.await.map_err(Error::unavailable)?
    }

    fn lane(&self) -> Lane {
        let here = std::thread::current().id();
        if let Some((_, lane)) =
            self.lanes.read().iter().find(|(thread, lane)| *thread == here && !lane.is_closed())
        {
            return lane.clone();
        }
        let (lane, waiting) = mpsc::unbounded_channel();
        tokio::spawn(
            Reader {
                readers: self.readers.clone(),
                cache: self.cache.clone(),
                held: None,
                has_connected: false,
            }
            .serve(waiting),
        );
        self.lanes.write().push((here, lane.clone()));
        lane
    }

    pub fn close(&self) {
        self.lanes.write().clear();
    }
}

/// Kept outside the pool, where it would wait behind other reads and cost a round trip to return.
enum Held {
    Sqlite(SqliteConnection),
    Postgres(PgConnection),
}

struct Reader {
    readers: DatabaseConnection,
    cache: Arc<FactCache>,
    held: Option<Held>,
    has_connected: bool,
}

impl Reader {
    async fn serve(mut self, mut waiting: mpsc::UnboundedReceiver<(DomainId, Reply)>) {
        let mut batch = Vec::new();
        while waiting.recv_many(&mut batch, usize::MAX).await > 0 {
            tokio::task::yield_now().await;
            batch.extend(std::iter::from_fn(|| waiting.try_recv().ok()));
            self.answer(&mut batch).await;
        }
    }

    async fn answer(&mut self, batch: &mut Vec<(DomainId, Reply)>) {
        let mut by_domain: HashMap<DomainId, (Option<i64>, Vec<Reply>)> = HashMap::new();
        for (domain, reply) in batch.drain(..) {
            let cached = || (self.cache.revision(domain), Vec::new());
            by_domain.entry(domain).or_insert_with(cached).1.push(reply);
        }
        let (ids, was_connected) =
            (Vec::from_iter(by_domain.keys().map(|domain| domain.0)), self.held.is_some());
        let mut read = self.query_in_time(&ids).await;
        // The connection may have been cut while it lay idle.
        if read.is_err() && was_connected {
            read = self.query_in_time(&ids).await;
        }
        for (domain, (cached, replies)) in by_domain {
            let revision =
                read.as_ref().map(|all| all.get(&domain.0).copied()).map_err(Error::clone);
            let reply_all = {
                let revision = revision.clone();
                move || replies.into_iter().for_each(|reply| drop(reply.send(revision.clone())))
            };
            match revision {
                // One catch-up for all who wait, in a task of its own so that other domains go on.
                Ok(current) if cached.is_some() && current > cached => {
                    let (readers, cache) = (self.readers.clone(), self.cache.clone());
                    tokio::spawn(async move {
                        // On failure each request meets the error itself, as the cache is behind.
                        let _ = catch_up(&readers, &cache, domain).await;
                        reply_all();
                    });
                }
                // The domain was deleted, or the database was restored to an earlier state.
                Ok(current) if current < cached => {
                    self.cache.forget(domain);
                    reply_all();
                }
                _ => reply_all(),
            }
        }
    }

    async fn query_in_time(&mut self, ids: &[i64]) -> Result<HashMap<i64, i64>> {
        let read = timeout(READ_WAIT, self.query(ids)).await;
        read.unwrap_or_else(|_| Err(Error::unavailable("the revision read timed out")))
            .inspect_err(|_| self.held = None)
    }

    async fn connect(&self) -> Result<Held> {
        Ok(match self.readers.get_database_backend() {
            DbBackend::Postgres => Held::Postgres(
                self.readers.get_postgres_connection_pool().connect_options().connect().await?,
            ),
            _ => Held::Sqlite(
                self.readers.get_sqlite_connection_pool().connect_options().connect().await?,
            ),
        })
    }

    async fn query(&mut self, ids: &[i64]) -> Result<HashMap<i64, i64>> {
        let held = match self.held.take() {
            Some(held) => held,
            None => {
                let connection = Box::pin(self.connect()).await?;
                // After a failover, the same revision numbers may stand for other changes.
                if std::mem::replace(&mut self.has_connected, true) {
                    self.cache.forget_all();
                }
                connection
            }
        };
        let rows: Vec<(i64, i64)> = match (self.held.insert(held), ids) {
            (Held::Postgres(connection), [only]) => {
                let one = sqlx::query_as("SELECT id, revision FROM domains WHERE id = $1");
                one.bind(only).fetch_all(connection).await?
            }
            (Held::Postgres(connection), _) => {
                let many = sqlx::query_as("SELECT id, revision FROM domains WHERE id = ANY($1)");
                many.bind(ids).fetch_all(connection).await?
            }
            (Held::Sqlite(connection), _) => {
                let sql = "SELECT d.id, d.revision FROM json_each(?) CROSS JOIN domains d ON d.id = value";
                sqlx::query_as(sql).bind(serde_json::to_string(ids)?).fetch_all(connection).await?
            }
        };
        Ok(rows.into_iter().collect())
    }
}

async fn catch_up(readers: &DatabaseConnection, cache: &FactCache, domain: DomainId) -> Result<()> {
    if let Some(scope) = Scope::open(begin_snapshot(readers).await?, domain, None).await? {
        cache.shelf(&scope).await?;
    }
    Ok(())
}
