//! The one seam through which facts reach the policy, loaded in a fixed number of statements.

use std::hash::Hash;
use std::sync::Arc;
use std::sync::atomic::AtomicI64;

use foldhash::{HashMap, HashMapExt};

use super::Scope;
use crate::model::{
    ApiTokenId, ApiTokenScope, Error, Ref, ResourceId, Result, SessionId, Timestamp, UserId,
};
use crate::policy::{Domain, Resource, User};

#[derive(Clone, Debug, Default)]
pub struct Wanted {
    pub users: Vec<UserId>,
    pub resources: Vec<ResourceId>,
    /// Also load the owners of the resources.
    pub owners: bool,
    /// Also load this user and their credentials.
    pub signed_in: Option<UserId>,
}

impl Wanted {
    pub fn users(users: impl IntoIterator<Item = UserId>) -> Self {
        Self::default().and_users(users)
    }

    /// Resources and their owners.
    pub fn resources(resources: impl IntoIterator<Item = ResourceId>) -> Self {
        Self { resources: resources.into_iter().collect(), owners: true, ..Self::default() }
    }

    pub fn and_users(mut self, users: impl IntoIterator<Item = UserId>) -> Self {
        self.users.extend(users);
        self
    }
}

/// What a user can currently prove who they are with.
#[derive(Debug, Default)]
pub struct Credentials {
    pub sessions: Vec<SessionFacts>,
    pub api_tokens: Vec<ApiTokenFacts>,
}

#[derive(Debug)]
pub struct SessionFacts {
    pub id: SessionId,
    pub expires_at: Timestamp,
    pub password_changes: i32,
}

#[derive(Debug)]
pub struct ApiTokenFacts {
    pub id: ApiTokenId,
    pub hash: String,
    pub scope: ApiTokenScope,
    pub expires_at: Timestamp,
    /// When its use was last written down, so that not every request writes.
    pub use_noted_at: AtomicI64,
}

/// Things as they all stood at `domain.revision`. What was wanted but does not exist is absent.
#[derive(Clone)]
pub struct Facts {
    pub domain: Arc<Domain>,
    pub users: HashMap<UserId, Arc<User>>,
    pub resources: HashMap<ResourceId, Arc<Resource>>,
    pub credentials: Option<Arc<Credentials>>,
}

impl Facts {
    pub(super) fn empty(domain: Arc<Domain>) -> Self {
        Self { domain, users: HashMap::new(), resources: HashMap::new(), credentials: None }
    }

    /// The users that `wanted` asks for, given the resources found so far.
    pub(super) fn wanted_users(&self, wanted: &Wanted) -> Vec<UserId> {
        let owners =
            self.resources.values().filter(|_| wanted.owners).map(|resource| resource.owner);
        let mut users: Vec<_> =
            owners.chain(wanted.users.iter().copied()).chain(wanted.signed_in).collect();
        users.sort_unstable();
        users.dedup();
        users
    }

    /// In a large domain, deciding is mostly waiting for memory. Touching all shares and groups in one
    /// pass without branches lets the processor fetch them side by side instead of one by one.
    pub fn prefetch(&self) {
        let grantees = self
            .resources
            .values()
            .flat_map(|resource| &resource.shares)
            .map(|share| share.grantee.0);
        let groups = self.users.values().flat_map(|user| &user.groups).map(|group| group.id.0);
        std::hint::black_box(grantees.chain(groups).fold(0, i64::wrapping_add));
    }

    pub fn user(&self, user: Ref<UserId>) -> Result<&Arc<User>> {
        user.within(self.domain.id).and_then(|id| self.users.get(&id)).ok_or_else(|| user.missing())
    }

    pub fn resource(&self, resource: Ref<ResourceId>) -> Result<&Arc<Resource>> {
        let id = resource.within(self.domain.id);
        id.and_then(|id| self.resources.get(&id)).ok_or_else(|| resource.missing())
    }

    pub fn owner_of(&self, resource: &Resource) -> Result<&Arc<User>> {
        self.users.get(&resource.owner).ok_or_else(|| Error::internal("an owner was not loaded"))
    }
}

/// What several requests want, loaded together.
pub(super) struct Loaded {
    facts: Facts,
    credentials: HashMap<UserId, Arc<Credentials>>,
}

impl Loaded {
    /// Just what one of them wanted.
    pub fn part(&self, wanted: &Wanted) -> Facts {
        fn pick<K: Copy + Eq + Hash, V: Clone>(all: &HashMap<K, V>, ids: &[K]) -> HashMap<K, V> {
            ids.iter().filter_map(|id| Some((*id, all.get(id)?.clone()))).collect()
        }
        let mut facts = Facts::empty(self.facts.domain.clone());
        facts.resources = pick(&self.facts.resources, &wanted.resources);
        facts.users = pick(&self.facts.users, &facts.wanted_users(wanted));
        facts.credentials = wanted.signed_in.and_then(|user| self.credentials.get(&user).cloned());
        facts
    }
}

impl Scope {
    pub async fn facts(&self, wanted: &Wanted) -> Result<Facts> {
        let Loaded { facts, credentials } =
            self.load(wanted, Vec::from_iter(wanted.signed_in)).await?;
        Ok(Facts { credentials: credentials.into_values().next(), ..facts })
    }

    pub(super) async fn facts_of_all(&self, all: &[&Wanted]) -> Result<Loaded> {
        let signed_in = Vec::from_iter(all.iter().filter_map(|wanted| wanted.signed_in));
        let users = all.iter().flat_map(|wanted| &wanted.users).chain(&signed_in);
        let together = Wanted {
            users: users.copied().collect(),
            resources: all.iter().flat_map(|wanted| &wanted.resources).copied().collect(),
            owners: all.iter().any(|wanted| wanted.owners),
            signed_in: None,
        };
        self.load(&together, signed_in).await
    }

    pub(super) async fn load(&self, wanted: &Wanted, mut signed_in: Vec<UserId>) -> Result<Loaded> {
        let shelf = match &self.cache {
            Some(cache) => Some(cache.shelf(self).await?),
            None => None,
        };
        let mut facts = Facts::empty(self.domain.clone());

        let mut missing = wanted.resources.clone();
        shelf.iter().for_each(|shelf| shelf.take(&mut missing, &mut facts.resources));
        let loaded = self.load_resources(&missing).await?;
        shelf.iter().for_each(|shelf| shelf.put(&missing, &loaded));
        facts.resources.extend(loaded);

        let mut missing = facts.wanted_users(wanted);
        shelf.iter().for_each(|shelf| shelf.take(&mut missing, &mut facts.users));
        let loaded = self.load_users(&missing).await?;
        shelf.iter().for_each(|shelf| shelf.put(&missing, &loaded));
        facts.users.extend(loaded);

        let mut credentials = HashMap::new();
        shelf.iter().for_each(|shelf| shelf.take(&mut signed_in, &mut credentials));
        let loaded = self.load_credentials(&signed_in).await?;
        shelf.iter().for_each(|shelf| shelf.put(&signed_in, &loaded));
        credentials.extend(loaded);
        Ok(Loaded { facts, credentials })
    }
}
