//! Requests that miss the cache at the same time are filled together, in one snapshot. Otherwise a
//! cold cache would cost a transaction for each check.
//!
//! As with revisions, each thread has its own batches, so no request is handed to another and back.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::sync::Arc;
use std::thread::ThreadId;

use parking_lot::Mutex;
use tokio::sync::oneshot;

use super::cache::FactCache;
use super::database::Database;
use super::{Facts, Scope, Wanted};
use crate::fair::Party;
use crate::model::{DomainId, Error, Result};

/// A request that wants more is loaded by itself, so that small ones do not wait for it.
const SMALL: usize = 8;

type Miss = (Wanted, oneshot::Sender<Result<Option<Facts>>>);
type Lane = (ThreadId, DomainId);

pub struct Misses {
    database: Arc<Database>,
    cache: Arc<FactCache>,
    /// A lane is here for as long as its task runs.
    waiting: Mutex<HashMap<Lane, Vec<Miss>>>,
}

impl Misses {
    pub fn new(database: Arc<Database>, cache: Arc<FactCache>) -> Arc<Self> {
        Arc::new(Self { database, cache, waiting: Mutex::default() })
    }

    /// From a snapshot that begins after this call.
    pub async fn fill(
        self: &Arc<Self>,
        party: Party,
        domain: DomainId,
        wanted: &Wanted,
    ) -> Result<Option<Facts>> {
        if wanted.resources.len() + wanted.users.len() > SMALL {
            let Some(scope) = self.snapshot(party, domain).await? else { return Ok(None) };
            return scope.facts(wanted).await.map(Some);
        }
        let (lane, (reply, answer)) = ((std::thread::current().id(), domain), oneshot::channel());
        match self.waiting.lock().entry(lane) {
            Entry::Occupied(mut running) => running.get_mut().push((wanted.clone(), reply)),
            Entry::Vacant(idle) => {
                idle.insert(vec![(wanted.clone(), reply)]);
                tokio::spawn(self.clone().serve(lane));
            }
        }
        answer.await.map_err(Error::unavailable)?
    }

    async fn serve(self: Arc<Self>, lane: Lane) {
        while let Some(batch) = self.next_batch(lane).await {
            let all = Vec::from_iter(batch.iter().map(|(wanted, _)| wanted));
            let loaded = async {
                let Some(scope) = self.snapshot(Party::serving(lane.1), lane.1).await? else {
                    return Ok(None);
                };
                scope.facts_of_all(&all).await.map(Some)
            };
            let loaded = loaded.await;
            for (wanted, reply) in batch {
                let part = loaded.as_ref().map(|all| all.as_ref().map(|all| all.part(&wanted)));
                drop(reply.send(part.map_err(Error::clone)));
            }
        }
    }

    async fn next_batch(&self, lane: Lane) -> Option<Vec<Miss>> {
        // Lets the requests that are ready join in.
        tokio::task::yield_now().await;
        let mut waiting = self.waiting.lock();
        let batch = waiting.remove(&lane).filter(|batch| !batch.is_empty())?;
        waiting.insert(lane, Vec::new());
        Some(batch)
    }

    async fn snapshot(&self, party: Party, domain: DomainId) -> Result<Option<Scope>> {
        Scope::open(self.database.read(party).await?, domain, Some(self.cache.clone())).await
    }
}
