//! One revision read, shared by all the requests that are waiting when it begins.
//!
//! A request never joins a read that is under way: it might miss a change that was acknowledged
//! between the start of that read and the request's arrival.

use std::collections::HashMap;
use std::sync::Arc;
use std::time::Duration;

use sea_orm::sqlx::pool::PoolConnection;
use sea_orm::sqlx::{self, Postgres, Sqlite};
use sea_orm::{DatabaseConnection, DbBackend};
use tokio::sync::{mpsc, oneshot};
use tokio::time::timeout;

use super::cache::FactCache;
use super::connect::{Pools, READ_WAIT};
use super::{Scope, begin_snapshot};
use crate::model::{DomainId, Error, Result};

type Reply = oneshot::Sender<Result<Option<i64>>>;

pub struct Revisions {
    requests: mpsc::UnboundedSender<(DomainId, Reply)>,
}

impl Revisions {
    pub fn start(pools: &Pools, cache: Arc<FactCache>) -> Self {
        let (requests, waiting) = mpsc::unbounded_channel();
        let (pool, readers) = (pools.revisions.clone(), pools.readers.clone());
        tokio::spawn(Reader { pool, readers, cache, held: None }.serve(waiting));
        Self { requests }
    }

    pub async fn read(&self, domain: DomainId) -> Result<Option<i64>> {
        let (reply, answer) = oneshot::channel();
        self.requests.send((domain, reply)).map_err(Error::unavailable)?;
        answer.await.map_err(Error::unavailable)?
    }
}

/// Kept while requests keep coming: returning a connection to its pool costs a round trip.
enum Held {
    Sqlite(PoolConnection<Sqlite>),
    Postgres(PoolConnection<Postgres>),
}

struct Reader {
    pool: DatabaseConnection,
    readers: DatabaseConnection,
    cache: Arc<FactCache>,
    held: Option<Held>,
}

impl Reader {
    async fn serve(mut self, mut waiting: mpsc::UnboundedReceiver<(DomainId, Reply)>) {
        let mut batch = Vec::new();
        loop {
            let next = waiting.recv_many(&mut batch, usize::MAX);
            let received = match self.held {
                Some(_) => timeout(Duration::from_millis(100), next).await.ok(),
                None => Some(next.await),
            };
            match received {
                None => self.held = None,
                Some(0) => return,
                Some(_) => self.answer(&mut batch).await,
            }
        }
    }

    async fn answer(&mut self, batch: &mut Vec<(DomainId, Reply)>) {
        let mut by_domain: HashMap<DomainId, (Option<i64>, Vec<Reply>)> = HashMap::new();
        for (domain, reply) in batch.drain(..) {
            let cached = || (self.cache.revision(domain), Vec::new());
            by_domain.entry(domain).or_insert_with(cached).1.push(reply);
        }
        let ids = by_domain.keys().map(|domain| domain.0).collect();
        let read = timeout(READ_WAIT, self.query(ids)).await;
        let read = read.unwrap_or_else(|_| Err(Error::unavailable("the revision read timed out")));
        if read.is_err() {
            self.discard_connection();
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

    async fn query(&mut self, ids: Vec<i64>) -> Result<HashMap<i64, i64>> {
        let held = match self.held.take() {
            Some(held) => held,
            None if self.pool.get_database_backend() == DbBackend::Postgres => {
                Held::Postgres(self.pool.get_postgres_connection_pool().acquire().await?)
            }
            None => Held::Sqlite(self.pool.get_sqlite_connection_pool().acquire().await?),
        };
        let rows: Vec<(i64, i64)> = match (self.held.insert(held), ids.as_slice()) {
            (Held::Postgres(connection), [only]) => {
                let one = sqlx::query_as("SELECT id, revision FROM domains WHERE id = $1");
                one.bind(only).fetch_all(&mut **connection).await?
            }
            (Held::Postgres(connection), _) => {
                let many = sqlx::query_as("SELECT id, revision FROM domains WHERE id = ANY($1)");
                many.bind(&ids).fetch_all(&mut **connection).await?
            }
            (Held::Sqlite(connection), _) => {
                let sql = "SELECT d.id, d.revision FROM json_each(?) CROSS JOIN domains d ON d.id = value";
                sqlx::query_as(sql)
                    .bind(serde_json::to_string(&ids)?)
                    .fetch_all(&mut **connection)
                    .await?
            }
        };
        Ok(rows.into_iter().collect())
    }

    /// Without the goodbye that a pool would wait for.
    fn discard_connection(&mut self) {
        if let Some(Held::Postgres(connection)) = self.held.take() {
            drop(connection.detach());
        }
    }
}

async fn catch_up(readers: &DatabaseConnection, cache: &FactCache, domain: DomainId) -> Result<()> {
    if let Some(scope) = Scope::open(begin_snapshot(readers).await?, domain, None).await? {
        cache.shelf(&scope).await?;
    }
    Ok(())
}
