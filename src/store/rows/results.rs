//! Results that were worked out before, in bounded memory.
//!
//! A result is kept under a digest of its exact statement, row rules included, and of the versions of
//! its tables. So nothing is ever invalidated: after a change, no reader asks under the old key.
//! Making a key takes a [`Readable`], so nobody looks here before the policy has decided.

use std::collections::HashMap;
use std::sync::Arc;

use parking_lot::Mutex;
use quick_cache::sync::Cache;
use quick_cache::{OptionsBuilder, Weighter};
use sea_orm::DbBackend;
use sha2::{Digest, Sha256};
use tokio::sync::watch;

use super::Readable;
use super::query::{Analysis, Ask, Rows};
use crate::model::data::Cell;
use crate::model::{Error, Result};

const TYPICAL_BYTES: u64 = 4_000;
/// Covers the key and the cache's own records.
const ENTRY_BYTES: usize = 200;

type Key = [u8; 32];
/// The rows, or an error that anyone would have met.
type Outcome = Result<Arc<Rows>>;

pub struct Results {
    kept: Cache<Key, Arc<Rows>, ByMemory>,
    running: Mutex<HashMap<Key, Earlier>>,
}

/// A result that someone else has worked out, or is working out now.
#[derive(Clone)]
pub(super) struct Earlier(watch::Receiver<Option<Outcome>>);

/// The duty to work a result out. Whoever takes it has a connection already, so that nobody waits in
/// another's queue.
pub(super) struct Claim<'a> {
    results: &'a Results,
    key: Key,
    waiters: watch::Sender<Option<Outcome>>,
}

#[derive(Clone)]
struct ByMemory;

impl Weighter<Key, Arc<Rows>> for ByMemory {
    fn weight(&self, _: &Key, rows: &Arc<Rows>) -> u64 {
        let of_cell = |cell: &Cell| {
            size_of::<Cell>() + if let Cell::Text(text) = cell { text.capacity() } else { 0 }
        };
        let of_row =
            |row: &Vec<Cell>| size_of::<Vec<Cell>>() + row.iter().map(of_cell).sum::<usize>();
        (ENTRY_BYTES + rows.iter().map(of_row).sum::<usize>()) as u64
    }
}

impl Results {
    /// `None` for no bytes.
    pub fn new(bytes: u64) -> Option<Self> {
        let mut options = OptionsBuilder::new();
        // A result that is larger than a shard would never be kept.
        options
            .shards(1)
            .weight_capacity(bytes)
            .estimated_items_capacity((bytes / TYPICAL_BYTES).max(1) as usize);
        let options = options.build().ok().filter(|_| bytes > 0)?;
        let kept = Cache::with_options(options, ByMemory, Default::default(), Default::default());
        Some(Self { kept, running: Mutex::default() })
    }

    pub(super) fn find(&self, key: &Key) -> Option<Earlier> {
        self.earlier(&self.running.lock(), key)
    }

    pub(super) fn claim(&self, key: Key) -> Result<Claim<'_>, Earlier> {
        let mut running = self.running.lock();
        if let Some(earlier) = self.earlier(&running, &key) {
            return Err(earlier);
        }
        let (waiters, receiver) = watch::channel(None);
        running.insert(key, Earlier(receiver));
        Ok(Claim { results: self, key, waiters })
    }

    fn earlier(&self, running: &HashMap<Key, Earlier>, key: &Key) -> Option<Earlier> {
        let kept = || Some(Earlier(watch::channel(Some(Ok(self.kept.get(key)?))).1));
        running.get(key).cloned().or_else(kept)
    }
}

impl Earlier {
    /// `None` if the query was given up, for a reason that need not hold for other readers.
    pub async fn outcome(mut self) -> Option<Outcome> {
        self.0.wait_for(Option::is_some).await.ok()?.clone()
    }
}

impl Claim<'_> {
    pub fn fulfil(self, rows: Rows) {
        let rows = Arc::new(rows);
        self.results.kept.insert(self.key, rows.clone());
        self.waiters.send_replace(Some(Ok(rows)));
    }

    pub fn fail(self, error: Error) {
        self.waiters.send_replace(Some(Err(error)));
    }
}

impl Drop for Claim<'_> {
    fn drop(&mut self) {
        self.results.running.lock().remove(&self.key);
    }
}

pub(super) fn key_of(backend: DbBackend, readable: &Readable, ask: &Ask) -> Key {
    // The rows that imports are still writing belong to no version, so they are no part of the key.
    let (mut sql, _) = (ask.question)(&Analysis { backend, readable, staged: Vec::new() });
    let statement = sql.finish();
    let versions = Vec::from_iter(readable.predicate.tables().iter().map(|table| table.version));
    let ranking =
        ask.ranked.map(|summary| (&summary.order, &summary.labels, summary.offset, summary.limit));
    Sha256::digest(format!("{:?}", (statement.sql, statement.values, versions, ranking))).into()
}
