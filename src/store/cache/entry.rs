//! What the cache keeps, under which key, and what it weighs.

use std::hash::Hash;
use std::sync::Arc;

use quick_cache::Weighter;

use super::Head;
use crate::model::{ResourceId, UserId};
use crate::policy::{Resource, User};
use crate::store::Credentials;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Key {
    User(u64, UserId),
    Credentials(u64, UserId),
    Resource(u64, ResourceId),
}

#[derive(Clone)]
pub enum Entry {
    User(Arc<User>),
    Credentials(Arc<Credentials>),
    Resource(Arc<Resource>),
    /// Applications keep asking about what was deleted. A creation removes this like any entry.
    Absent,
}

pub trait Fact: Sized {
    type Id: Copy + Eq + Hash;

    fn key(head: &Head, id: Self::Id) -> Key;
    fn wrap(fact: Arc<Self>) -> Entry;
    fn from_entry(entry: Entry) -> Option<Arc<Self>>;
}

macro_rules! facts {
    ($($fact:ident by $id:ident in $epoch:ident;)*) => {$(
        impl Fact for $fact {
            type Id = $id;

            fn key(head: &Head, id: $id) -> Key {
                Key::$fact(head.$epoch, id)
            }

            fn wrap(fact: Arc<Self>) -> Entry {
                Entry::$fact(fact)
            }

            fn from_entry(entry: Entry) -> Option<Arc<Self>> {
                if let Entry::$fact(fact) = entry { Some(fact) } else { None }
            }
        }
    )*};
}

facts! {
    User by UserId in people_epoch;
    Credentials by UserId in credential_epoch;
    Resource by ResourceId in resource_epoch;
}

#[derive(Clone)]
pub struct ByMemory;

impl Weighter<Key, Entry> for ByMemory {
    fn weight(&self, _: &Key, entry: &Entry) -> u64 {
        const OVERHEAD: usize = 160;
        let text = |text: &Option<String>| text.as_ref().map_or(0, String::len);
        let bytes = match entry {
            Entry::Absent => 0,
            Entry::User(user) => {
                let groups = user.groups.iter().map(|group| size_of_val(group) + group.name.len());
                let profile = &user.profile;
                let texts = profile.name.len() + profile.email.len() + text(&profile.job_title);
                size_of::<User>() + texts + text(&profile.phone) + groups.sum::<usize>()
            }
            Entry::Credentials(all) => {
                size_of_val(&*all.sessions) + 2 * size_of_val(&*all.api_tokens)
            }
            Entry::Resource(resource) => {
                let texts = resource.name.len() + text(&resource.description);
                size_of::<Resource>() + size_of_val(&*resource.shares) + texts
            }
        };
        (OVERHEAD + bytes) as u64
    }
}
