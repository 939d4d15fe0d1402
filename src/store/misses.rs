//! Requests that miss the cache at the same time are filled together, in one snapshot. Otherwise a
//! cold cache would cost a transaction for each check. A busy domain is then loaded whole.
//!
//! As with revisions, each thread has its own batches, so no request is handed to another and back.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::sync::Arc;
use std::thread::ThreadId;

use entity::{Tenant, resource, user};
use parking_lot::Mutex;
use sea_orm::{Condition, QueryOrder, QuerySelect, TryGetable};
use tokio::sync::oneshot;

use super::cache::FactCache;
use super::database::Database;
use super::{Facts, Scope, Wanted};
use crate::fair::Party;
use crate::model::{DomainId, Error, Result, UserId, log_failure};

/// A request that wants more is loaded by itself, so that small ones do not wait for it.
const SMALL: usize = 8;

/// Users or resources. Loading more would cost a cold node more than it saves.
const MOST_TO_WARM: u64 = 25_000;
const WARMED_AT_ONCE: usize = 1_000;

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
        if wanted.resources.len() + wanted.users.len() + wanted.handles.len() > SMALL {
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
            if self.cache.is_in_demand(lane.1, batch.len() as u64) {
                let misses = self.clone();
                tokio::spawn(
                    async move { log_failure("warming the cache", misses.warm(lane.1).await) },
                );
            }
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

    /// Rows in the order of their keys load many times faster than scattered ones.
    async fn warm(&self, domain: DomainId) -> Result<()> {
        let party = Party::serving(domain);
        let Some(scope) = self.snapshot(party, domain).await? else { return Ok(()) };
        let users: Vec<UserId> = ids_if_few::<user::Entity, _>(&scope, user::Column::Id).await?;
        let resources = ids_if_few::<resource::Entity, _>(&scope, resource::Column::Id).await?;
        drop(scope);

        let mut chunks = Vec::new();
        for users in users.chunks(WARMED_AT_ONCE) {
            chunks.push((Wanted::users(users.to_vec()), users.to_vec()));
        }
        for resources in resources.chunks(WARMED_AT_ONCE) {
            chunks.push((Wanted::resources(resources.to_vec()), Vec::new()));
        }
        for (wanted, signed_in) in chunks {
            let scope = self.snapshot(party, domain).await?;
            let Some(scope) = scope.filter(|_| self.cache.has_room_to_spare()) else { break };
            let handles = scope.load(&wanted, signed_in).await?.handles();
            scope.facts(&handles).await?;
        }
        Ok(())
    }

    async fn snapshot(&self, party: Party, domain: DomainId) -> Result<Option<Scope>> {
        Scope::snapshot(self.database.read(party).await?, &self.cache, domain).await
    }
}

async fn ids_if_few<E: Tenant, Id: TryGetable>(scope: &Scope, id: E::Column) -> Result<Vec<Id>> {
    let in_order = || scope.select::<E>(Condition::all()).select_only().column(id).order_by_asc(id);
    if in_order().offset(MOST_TO_WARM).into_tuple::<Id>().one(&scope.tx).await?.is_some() {
        return Ok(Vec::new());
    }
    Ok(in_order().into_tuple().all(&scope.tx).await?)
}
