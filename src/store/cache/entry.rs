//! What the cache keeps, under which key, and what it weighs.

use std::hash::Hash;
use std::sync::Arc;

use quick_cache::{Equivalent, Weighter};

use super::DomainHead;
use crate::model::{Alias, ResourceId, ServiceAccountId, UserId};
use crate::policy::{Resource, User};
use crate::store::handles::Number;
use crate::store::{Credentials, ServiceFacts};

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Key<Text = Box<str>> {
    User(u64, UserId),
    Credentials(u64, UserId),
    Resource(u64, ResourceId),
    ServiceFacts(u64, ServiceAccountId),
    Number(u64, Alias<Text>),
}

/// So that looking an alias up allocates nothing.
impl Equivalent<Key> for Key<&str> {
    fn equivalent(&self, key: &Key) -> bool {
        matches!(key, Key::Number(epoch, handle) if *self == Key::Number(*epoch, handle.borrowed()))
    }
}

#[derive(Clone)]
pub enum Entry {
    User(Arc<User>),
    Credentials(Arc<Credentials>),
    Resource(Arc<Resource>),
    ServiceFacts(Arc<ServiceFacts>),
    Number(Number),
    /// Applications keep asking about what was deleted. A creation removes this like any entry.
    Absent,
}

pub trait Fact: Clone {
    type Id: Clone + Eq + Hash;

    fn key(head: &DomainHead, id: Self::Id) -> Key;
    fn wrap(fact: Self) -> Entry;
    fn from_entry(entry: Entry) -> Option<Self>;
}

macro_rules! facts {
    ($($fact:ident($held:ty) by $id:ident in $epoch:ident;)*) => {$(
        impl Fact for $held {
            type Id = $id;

            fn key(head: &DomainHead, id: $id) -> Key {
                Key::$fact(head.$epoch, id)
            }

            fn wrap(fact: Self) -> Entry {
                Entry::$fact(fact)
            }

            fn from_entry(entry: Entry) -> Option<Self> {
                if let Entry::$fact(fact) = entry { Some(fact) } else { None }
            }
        }
    )*};
}

facts! {
    User(Arc<User>) by UserId in people_epoch;
    Credentials(Arc<Credentials>) by UserId in epoch;
    Resource(Arc<Resource>) by ResourceId in epoch;
    ServiceFacts(Arc<ServiceFacts>) by ServiceAccountId in epoch;
    Number(Number) by Alias in epoch;
}

#[derive(Clone)]
pub struct ByMemory;

impl Weighter<Key, Entry> for ByMemory {
    fn weight(&self, key: &Key, entry: &Entry) -> u64 {
        const OVERHEAD: usize = 160;
        let text = |text: &Option<String>| text.as_ref().map_or(0, String::len);
        let bytes = match entry {
            Entry::Absent | Entry::Number(_) => 0,
            Entry::User(user) => {
                let groups = user.groups.iter().map(|group| {
                    let texts = group.name.len() + text(&group.external_id);
                    size_of_val(group) + texts + group.attributes.bytes()
                });
                let profile = &user.profile;
                let texts = profile.name.len() + profile.email.len() + text(&profile.job_title);
                let more = text(&profile.phone) + text(&user.external_id) + user.attributes.bytes();
                size_of::<User>() + texts + more + groups.sum::<usize>()
            }
            Entry::Credentials(all) => {
                size_of_val(&*all.sessions) + 2 * size_of_val(&*all.api_tokens)
            }
            Entry::ServiceFacts(service) => {
                size_of::<User>() + 2 * size_of_val(&*service.api_tokens)
            }
            Entry::Resource(resource) => {
                let texts =
                    resource.name.len() + text(&resource.description) + text(&resource.external_id);
                size_of::<Resource>() + size_of_val(&*resource.own_shares) + texts
            }
        };
        let name = if let Key::Number(_, handle) = key { handle.name.len() } else { 0 };
        (OVERHEAD + name + bytes) as u64
    }
}
