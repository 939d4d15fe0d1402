//! Hands out what is scarce, so that no domain waits behind another's queue.
//!
//! Groups take turns, and so do the members within a group. A group gets a place only while it holds
//! fewer than are free. So one group takes at most half of the places, the next half of the rest,
//! and a newcomer finds one even while slow work runs.

use std::collections::{HashMap, VecDeque};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::net::{IpAddr, Ipv6Addr};
use std::sync::Arc;

use indexmap::IndexMap;
use parking_lot::Mutex;
use tokio::sync::oneshot;

use crate::model::{DomainId, ProviderId, UserId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Who {
    Domain(DomainId),
    /// Those who come to a domain with a link or a token, and no sign-in.
    Visitors(DomainId),
    /// Those who sign in with one slug, whether or not a domain has it.
    Slug(u64),
    User(UserId),
    Provider(ProviderId),
    /// A name that is to be resolved.
    Host(u64),
    Address(IpAddr),
    /// All of a domain's subscriptions, which together count as one member.
    Subscriptions,
    Server,
}

impl Who {
    pub fn slug(folded: &str) -> Self {
        Self::Slug(hash(folded))
    }

    pub fn host(name: &str) -> Self {
        Self::Host(hash(name))
    }

    pub fn address(address: IpAddr) -> Self {
        Self::Address(subscriber(address))
    }
}

fn hash(text: &str) -> u64 {
    let mut hasher = DefaultHasher::new();
    text.hash(&mut hasher);
    hasher.finish()
}

/// The part of an address that one client cannot vary: with IPv6, each has a whole /64.
pub fn subscriber(address: IpAddr) -> IpAddr {
    match address.to_canonical() {
        IpAddr::V6(v6) => Ipv6Addr::from_bits(v6.to_bits() >> 64 << 64).into(),
        v4 => v4,
    }
}

/// On whose account something is done.
#[derive(Clone, Copy, Debug)]
pub struct Party {
    pub group: Who,
    pub member: Who,
}

impl Party {
    /// Work that is no one domain's.
    pub const SERVER: Self = Self { group: Who::Server, member: Who::Server };

    /// For queueing by address first. A stranger can make up slugs and tokens, each a new group.
    pub fn reversed(self) -> Self {
        Self { group: self.member, member: self.group }
    }

    /// The server's own work for a domain, which takes from that domain's share.
    pub fn serving(domain: DomainId) -> Self {
        Self { group: Who::Domain(domain), member: Who::Server }
    }
}

/// A number of places. Clones share them.
#[derive(Clone)]
pub struct Fair(Arc<Mutex<Places>>);

/// One place, given back when dropped.
pub struct Turn {
    fair: Fair,
    party: Party,
}

type Waiter = oneshot::Sender<Turn>;

struct Places {
    free: usize,
    most_for_one: usize,
    held: HashMap<Who, usize>,
    /// By group and then by member, each in the order of who is next.
    waiting: IndexMap<Who, IndexMap<Who, VecDeque<Waiter>>>,
}

impl Fair {
    pub fn new(places: usize) -> Self {
        Self::capped(places, places)
    }

    /// Groups do not compete, and each has this many places.
    pub fn for_each_group(places: usize) -> Self {
        Self::capped(usize::MAX, places)
    }

    pub fn capped(free: usize, most_for_one: usize) -> Self {
        let (held, waiting) = Default::default();
        Self(Arc::new(Mutex::new(Places { free, most_for_one, held, waiting })))
    }

    pub async fn take(&self, party: Party) -> Turn {
        let (waiter, granted) = oneshot::channel();
        self.change(|places| {
            let members = places.waiting.entry(party.group).or_default();
            members.entry(party.member).or_default().push_back(waiter);
        });
        match granted.await {
            Ok(turn) => turn,
            // A waiter is dropped unanswered only once its receiver is gone.
            Err(_) => std::future::pending().await,
        }
    }

    /// How many are waiting: of this member, and of its whole group.
    pub fn waiting(&self, party: Party) -> (usize, usize) {
        let places = self.0.lock();
        let Some(members) = places.waiting.get(&party.group) else { return (0, 0) };
        let live = |queue: &VecDeque<Waiter>| queue.iter().filter(|one| !one.is_closed()).count();
        (members.get(&party.member).map_or(0, live), members.values().map(live).sum())
    }

    pub fn is_unused(&self) -> bool {
        self.0.lock().held.is_empty()
    }

    fn change(&self, change: impl FnOnce(&mut Places)) {
        let mut places = self.0.lock();
        change(&mut places);
        let granted = Vec::from_iter(std::iter::from_fn(|| places.grant()));
        // Unlocked first: a turn that its waiter no longer wants comes straight back.
        drop(places);
        for (party, waiter) in granted {
            drop(waiter.send(Turn { fair: self.clone(), party }));
        }
    }
}

impl Drop for Turn {
    fn drop(&mut self) {
        self.fair.change(|places| places.release(self.party));
    }
}

impl Places {
    fn grant(&mut self) -> Option<(Party, Waiter)> {
        loop {
            let held = |group: &Who| self.held.get(group).copied().unwrap_or(0);
            let group = self.waiting.keys().copied().min_by_key(held)?;
            if held(&group) >= self.free.min(self.most_for_one) {
                return None;
            }
            let (member, waiter) = self.next_of(group)?;
            if !waiter.is_closed() {
                self.free -= 1;
                *self.held.entry(group).or_default() += 1;
                return Some((Party { group, member }, waiter));
            }
        }
    }

    /// Takes the first waiter of a group's first member, and sends both to the back.
    fn next_of(&mut self, group: Who) -> Option<(Who, Waiter)> {
        let mut members = self.waiting.shift_remove(&group)?;
        let (member, mut queue) = members.shift_remove_index(0)?;
        let waiter = queue.pop_front()?;
        if !queue.is_empty() {
            members.insert(member, queue);
        }
        if !members.is_empty() {
            self.waiting.insert(group, members);
        }
        Some((member, waiter))
    }

    /// Whoever came during a turn goes before the party that had it.
    fn release(&mut self, Party { group, member }: Party) {
        self.free += 1;
        if let Some(held @ 2..) = self.held.remove(&group) {
            self.held.insert(group, held - 1);
        }
        if let Some(mut members) = self.waiting.shift_remove(&group) {
            if let Some(queue) = members.shift_remove(&member) {
                members.insert(member, queue);
            }
            self.waiting.insert(group, members);
        }
    }
}

impl Turn {
    /// Runs work off the request threads. The place is held until it ends, even if nobody waits.
    pub fn spawn_blocking<T: Send + 'static>(
        self,
        work: impl FnOnce() -> T + Send + 'static,
    ) -> tokio::task::JoinHandle<T> {
        tokio::task::spawn_blocking(move || {
            let _held = self;
            work()
        })
    }
}
