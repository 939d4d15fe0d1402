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
use sea_orm::sqlx::{self, AssertSqlSafe};
use tokio::sync::{mpsc, oneshot};
use tokio::time::timeout;

use super::Scope;
use super::cache::FactCache;
use super::database::{Connection, Database, Driver, IDENTITY, PATIENCE, Purpose};
use crate::fair::Party;
use crate::model::{DomainId, Error, Result};
use crate::policy::Version;

type Reply = oneshot::Sender<Result<Option<Version>>>;

type Lane = mpsc::UnboundedSender<(DomainId, Reply)>;

pub struct Revisions {
    lanes: RwLock<Vec<(ThreadId, Lane)>>,
    database: Arc<Database>,
    cache: Arc<FactCache>,
}

impl Revisions {
    pub fn new(database: Arc<Database>, cache: Arc<FactCache>) -> Self {
        Self { lanes: RwLock::default(), database, cache }
    }

    pub async fn read(&self, domain: DomainId) -> Result<Option<Version>> {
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
            Reader { database: self.database.clone(), cache: self.cache.clone(), held: None }
                .serve(waiting),
        );
        self.lanes.write().push((here, lane.clone()));
        lane
    }

    pub fn close(&self) {
        self.lanes.write().clear();
    }
}

struct Reader {
    database: Arc<Database>,
    cache: Arc<FactCache>,
    /// Kept outside the pool, where it would wait behind other reads and need a transaction.
    held: Option<Connection>,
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
        let mut by_domain: HashMap<DomainId, (Option<Version>, Vec<Reply>)> = HashMap::new();
        for (domain, reply) in batch.drain(..) {
            let cached = || (self.cache.version(domain), Vec::new());
            by_domain.entry(domain).or_insert_with(cached).1.push(reply);
        }
        let ids = Vec::from_iter(by_domain.keys().map(|domain| domain.0));
        let was_connected = self.held.is_some();
        let mut read = self.read(&ids).await;
        // The connection may have been cut while it lay idle.
        if read.is_err() && was_connected {
            read = self.read(&ids).await;
        }
        for (domain, (cached, replies)) in by_domain {
            let revision =
                read.as_ref().map(|all| all.get(&domain.0).copied()).map_err(Error::clone);
            let reply_all = {
                let revision = revision.clone();
                move || replies.into_iter().for_each(|reply| drop(reply.send(revision.clone())))
            };
            let number = |version: Option<Version>| version.map(|version| version.revision);
            match revision {
                // One catch-up for all who wait, in a task of its own so that other domains go on.
                Ok(current) if cached.is_some() && number(current) > number(cached) => {
                    let (database, cache) = (self.database.clone(), self.cache.clone());
                    tokio::spawn(async move {
                        // On failure each request meets the error itself, as the cache is behind.
                        let _ = catch_up(&database, &cache, domain).await;
                        reply_all();
                    });
                }
                // The domain was deleted, or the database was restored.
                Ok(current) if cached.is_some() && current != cached => {
                    self.cache.forget(domain);
                    reply_all();
                }
                _ => reply_all(),
            }
        }
    }

    async fn read(&mut self, ids: &[i64]) -> Result<HashMap<i64, Version>> {
        let eras = &self.database.eras;
        let mut connection = match self.held.take().filter(|held| held.era == eras.current()) {
            Some(held) => held,
            None => Box::pin(self.database.connect(Purpose::Read)).await?,
        };
        let era = connection.era;
        let answer =
            timeout(PATIENCE, eras.during(era, query(&self.database, &mut connection, ids)));
        let silent = || Error::unavailable("the revision read got no answer");
        let revisions = answer.await.ok().flatten().ok_or_else(silent)??;
        self.held = Some(connection);
        Ok(revisions)
    }
}

async fn query(
    database: &Database,
    connection: &mut Connection,
    ids: &[i64],
) -> Result<HashMap<i64, Version>> {
    let by_domain = |(id, revision, stamp)| (id, Version { revision, stamp });
    let driver = match &mut connection.driver {
        Driver::Postgres(driver, _) => driver,
        Driver::Sqlite(driver, _) => {
            let sql = "SELECT d.id, d.revision, d.stamp FROM json_each(?) CROSS JOIN domains d ON d.id = value WHERE NOT d.deleted";
            let read = sqlx::query_as(sql).bind(serde_json::to_string(ids)?);
            return Ok(read.fetch_all(driver).await?.into_iter().map(by_domain).collect());
        }
    };
    let select = |which| {
        let sql = format!(
            "SELECT id, revision, stamp, {IDENTITY} FROM domains WHERE id = {which} AND NOT deleted"
        );
        sqlx::query_as::<_, (i64, i64, i64, Option<String>)>(AssertSqlSafe(sql))
    };
    let rows = match ids {
        [only] => select("$1").bind(only).fetch_all(driver).await?,
        _ => select("ANY($1)").bind(ids).fetch_all(driver).await?,
    };
    if let Some((.., identity)) = rows.first() {
        connection.era = database.eras.vouch(connection.era, identity.clone())?;
    }
    Ok(rows.into_iter().map(|(id, revision, stamp, _)| by_domain((id, revision, stamp))).collect())
}

async fn catch_up(database: &Arc<Database>, cache: &Arc<FactCache>, id: DomainId) -> Result<()> {
    if let Some(scope) =
        Scope::snapshot(database.read(Party::serving(id)).await?, cache, id).await?
    {
        cache.view(&scope).await?;
    }
    Ok(())
}
