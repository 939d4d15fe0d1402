//! A bounded cache of facts that is never stale.
//!
//! Each domain has a [`DomainHead`], and one invariant holds under its lock: every entry that the head's
//! epochs reach is true at the head's revision. The head moves forward only together with the
//! removals that the journal calls for, and an entry goes in only if it was read at the head's
//! revision, so a slow fill cannot land after its invalidation. Nothing here expires by time.

mod entry;

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use foldhash::HashMap;
use parking_lot::RwLock;
use quick_cache::sync::Cache;

pub use self::entry::Fact;
use self::entry::{ByMemory, Entry, Key};
use super::handles::Number;
use super::journal::Touch;
use super::{Facts, Scope, Wanted};
use crate::model::{Alias, DomainId, Effect, Error, NodeKind, Result, UserId};
use crate::policy::{Domain, Version};

/// Past this many journal entries it is cheaper to forget a domain than to read them.
const MOST_TO_REPLAY: u64 = 5_000;
const MISSES_OF_A_BUSY_DOMAIN: u64 = 100;
const TYPICAL_ENTRY_BYTES: u64 = 500;

pub struct FactCache {
    heads: Cache<DomainId, Arc<RwLock<DomainHead>>>,
    entries: Cache<Key, Entry, ByMemory>,
    next_epoch: AtomicU64,
}

/// An epoch is unique to a domain. Taking a new one orphans all entries under the old one at once.
pub struct DomainHead {
    domain: Arc<Domain>,
    /// Users have one of their own, as each holds a copy of their groups.
    people_epoch: u64,
    epoch: u64,
    /// Since all of its facts were last forgotten.
    misses: AtomicU64,
}

impl DomainHead {
    fn must_move_to(&self, version: Version) -> bool {
        self.domain.revision <= version.revision && self.domain.version() != version
    }
}

impl FactCache {
    pub fn new(bytes: u64) -> Self {
        let entries = (bytes / TYPICAL_ENTRY_BYTES).max(1) as usize;
        Self {
            heads: Cache::new((entries / 8).max(1)),
            entries: Cache::with_weighter(entries, bytes, ByMemory),
            next_epoch: AtomicU64::new(0),
        }
    }

    pub fn bytes(&self) -> u64 {
        self.entries.weight()
    }

    pub fn version(&self, domain: DomainId) -> Option<Version> {
        self.heads.peek(&domain).map(|head| head.read().domain.version())
    }

    /// Counts misses, and says once when a domain has had so many that it is worth loading whole.
    pub fn is_in_demand(&self, domain: DomainId, misses: u64) -> bool {
        let Some(head) = self.heads.peek(&domain) else { return false };
        let earlier = head.read().misses.fetch_add(misses, Ordering::Relaxed);
        (earlier..earlier + misses).contains(&MISSES_OF_A_BUSY_DOMAIN)
    }

    /// What nobody has asked for yet must not push out what somebody has.
    pub fn has_room_to_spare(&self) -> bool {
        self.bytes() < self.entries.capacity() / 2
    }

    pub fn forget(&self, domain: DomainId) {
        self.heads.remove(&domain);
    }

    pub fn forget_all(&self) {
        self.heads.clear();
    }

    fn epoch(&self) -> u64 {
        self.next_epoch.fetch_add(1, Ordering::Relaxed)
    }

    /// The outer `None` is a miss, and the inner one something that is known not to exist.
    fn get<F: Fact>(&self, head: &DomainHead, id: F::Id) -> Option<Option<F>> {
        self.entries.get(&F::key(head, id)).map(F::from_entry)
    }

    /// Everything that is wanted, if all of it is here and the domain has reached `version`.
    pub fn all_of(&self, domain: DomainId, version: Version, wanted: &Wanted) -> Option<Facts> {
        let head = self.heads.get(&domain)?;
        let head = head.read();
        if head.must_move_to(version) {
            return None;
        }
        let mut facts = Facts::empty(head.domain.clone());
        facts.resources.reserve(wanted.resources.len());
        for &id in &wanted.resources {
            facts.resources.extend(self.get(&head, id)?.map(|resource| (id, resource)));
        }
        let users = facts.wanted_users(wanted);
        facts.users.reserve(users.len());
        for id in users {
            facts.users.extend(self.get(&head, id)?.map(|user| (id, user)));
        }
        if let Some(user) = wanted.signed_in {
            facts.credentials = self.get(&head, user)?;
        }
        for &id in &wanted.services {
            facts.services.extend(self.get(&head, id)?.map(|service| (id, service)));
        }
        for handle in &wanted.handles {
            let number = self.get(&head, handle.clone())?;
            facts.numbers.extend(number.map(|number| (handle.clone(), number)));
        }
        Some(facts)
    }

    /// The same for handles alone, which come in hundreds with a batch of checks.
    pub fn numbers(
        &self,
        domain: DomainId,
        version: Version,
        handles: &[Alias<&str>],
    ) -> Option<Vec<Option<i64>>> {
        let head = self.heads.get(&domain)?;
        let head = Some(head.read()).filter(|head| !head.must_move_to(version))?;
        let number = |handle: &Alias<&str>| {
            let entry = self.entries.get(&Key::Number(head.epoch, *handle))?;
            Some(Number::from_entry(entry).map(|number| number.0))
        };
        handles.iter().map(number).collect()
    }

    /// The cache as one snapshot may use it, after moving the head up to that snapshot.
    pub async fn view(&self, scope: &Scope) -> Result<CacheView<'_>> {
        let domain = scope.domain();
        let head = self.heads.get_or_insert_with(&domain.id, || {
            let (people_epoch, epoch) = (self.epoch(), self.epoch());
            let head = DomainHead { domain: domain.clone(), people_epoch, epoch, misses: 0.into() };
            Ok::<_, Error>(Arc::new(RwLock::new(head)))
        })?;
        let version = domain.version();
        let behind_at = Some(head.read())
            .filter(|head| head.must_move_to(version))
            .map(|head| head.domain.version());
        if let Some(behind_at) = behind_at {
            let touches = scope.touches_since(behind_at, MOST_TO_REPLAY).await?;
            let mut head = head.write();
            // Another request may have moved it part of the way. Removing twice does no harm.
            if head.must_move_to(version) {
                match touches {
                    Some(touches) => {
                        touches.iter().for_each(|touch| self.invalidate(&mut head, touch))
                    }
                    None => self.invalidate_all(&mut head),
                }
                head.domain = domain.clone();
            }
        }
        Ok(CacheView { cache: self, head, version })
    }

    fn invalidate(&self, head: &mut DomainHead, touch: &Touch) {
        let remove_user = |number: i64| {
            self.entries.remove(&<Key>::User(head.people_epoch, UserId(number)));
            self.entries.remove(&<Key>::Credentials(head.epoch, UserId(number)));
        };
        for name in &touch.external_ids {
            self.entries.remove(&Key::Number(
                head.epoch,
                Alias { kind: touch.target.kind, name: name.as_str() },
            ));
        }
        if touch.effects.contains(&Effect::Membership) {
            touch.subject.inspect(|member| remove_user(member.number));
        }
        let number = touch.target.number;
        match touch.target.kind {
            _ if !touch.effects.contains(&Effect::Facts) => {}
            NodeKind::User => remove_user(number),
            NodeKind::Group => head.people_epoch = self.epoch(),
            NodeKind::Resource => {
                drop(self.entries.remove(&<Key>::Resource(head.epoch, number.into())))
            }
            NodeKind::ServiceAccount => {
                drop(self.entries.remove(&<Key>::ServiceFacts(head.epoch, number.into())))
            }
            _ => self.invalidate_all(head),
        }
    }

    fn invalidate_all(&self, head: &mut DomainHead) {
        head.misses = 0.into();
        (head.people_epoch, head.epoch) = (self.epoch(), self.epoch());
    }
}

/// The cache, usable only while it stands at exactly one snapshot's revision.
pub struct CacheView<'a> {
    cache: &'a FactCache,
    head: Arc<RwLock<DomainHead>>,
    version: Version,
}

impl CacheView<'_> {
    /// Moves what the cache has from `missing` to `found`.
    pub fn take<F: Fact>(&self, missing: &mut Vec<F::Id>, found: &mut HashMap<F::Id, F>) {
        let head = self.head.read();
        if head.domain.version() == self.version {
            missing.retain(|id| {
                let Some(known) = self.cache.get(&head, id.clone()) else { return true };
                found.extend(known.map(|fact| (id.clone(), fact)));
                false
            });
        }
    }

    /// Keeps what was loaded of the IDs that were looked for, and that the rest do not exist.
    pub fn put<F: Fact>(&self, sought: &[F::Id], loaded: &HashMap<F::Id, F>) {
        let head = self.head.read();
        if head.domain.version() == self.version {
            for id in sought {
                self.cache.entries.insert(
                    F::key(&head, id.clone()),
                    loaded.get(id).cloned().map_or(Entry::Absent, F::wrap),
                );
            }
        }
    }
}
