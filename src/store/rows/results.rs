//! Results that were worked out before, in bounded memory.
//!
//! A result is kept under a digest of its exact statement, row rules included, and of the versions of
//! its tables. So nothing is ever invalidated: after a change, no reader asks under the old key.
//! Making a key takes a [`Readable`], so nobody looks here before the policy has decided.

use std::sync::Arc;

use entity::data_set;
use quick_cache::sync::{Cache, DefaultLifecycle, PlaceholderGuard};
use quick_cache::{DefaultHashBuilder, Weighter};
use sea_orm::{ColumnTrait, ConnectionTrait, DbBackend, EntityTrait, QueryFilter, QuerySelect};
use sha2::{Digest, Sha256};

use super::Readable;
use super::query::Analysis;
use super::run::{Ask, Rows};
use crate::model::data::Cell;
use crate::model::{ResourceId, Result};

const TYPICAL_BYTES: u64 = 4_000;
/// Covers the key and the cache's own records.
const ENTRY_BYTES: usize = 200;

type Key = [u8; 32];

/// The right to work a result out. Others who want the same wait until it is filled or dropped.
pub(super) type Claim<'a> = PlaceholderGuard<
    'a,
    Key,
    Arc<Rows>,
    ByMemory,
    DefaultHashBuilder,
    DefaultLifecycle<Key, Arc<Rows>>,
>;

pub struct Results(Cache<Key, Arc<Rows>, ByMemory>);

#[derive(Clone)]
pub(super) struct ByMemory;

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
        (bytes > 0).then(|| {
            Self(Cache::with_weighter((bytes / TYPICAL_BYTES).max(1) as usize, bytes, ByMemory))
        })
    }

    pub(super) async fn find(
        &self,
        backend: DbBackend,
        readable: &Readable,
        ask: &Ask<'_>,
    ) -> Result<Arc<Rows>, Claim<'_>> {
        // The rows that imports are still writing belong to no version, so they are no part of the key.
        let (mut sql, _) = (ask.question)(&Analysis { backend, readable, staged: Vec::new() });
        let statement = sql.finish();
        let versions = Vec::from_iter(readable.relation.tables().iter().map(|table| table.version));
        let ranking = ask
            .ranked
            .map(|summary| (&summary.order, &summary.labels, summary.offset, summary.limit));
        let key: Key =
            Sha256::digest(format!("{:?}", (statement.sql, statement.values, versions, ranking)))
                .into();
        self.0.get_value_or_guard_async(&key).await
    }
}

/// Whether the snapshot has the rows at the versions that the key names. They may have changed since
/// the reader was checked.
pub(super) async fn is_as_keyed(
    snapshot: &impl ConnectionTrait,
    readable: &Readable,
) -> Result<bool> {
    use data_set::Column::{DomainId, ResourceId as DataSet, Version};
    let tables = readable.relation.tables();
    let present: Vec<(ResourceId, i64)> = data_set::Entity::find()
        .filter(DomainId.eq(readable.relation.domain()))
        .filter(DataSet.is_in(tables.iter().map(|table| table.data_set)))
        .select_only()
        .columns([DataSet, Version])
        .into_tuple()
        .all(snapshot)
        .await?;
    Ok(tables.iter().all(|table| present.contains(&(table.data_set, table.version))))
}
