//! The one seam through which facts reach the policy, loaded in a fixed number of statements.

use std::hash::Hash;
use std::sync::Arc;

use foldhash::{HashMap, HashMapExt};

use super::cache::{CacheView, Fact};
use super::handles::Number;
use super::{Credentials, Scope, ServiceFacts};
use crate::model::{
    Alias, Error, GlobalId, NodeKind, Ref, ResourceId, Result, ServiceAccountId, UserId,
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
    pub services: Vec<ServiceAccountId>,
    /// Only the numbers of what these name.
    pub handles: Vec<Alias>,
}

impl Wanted {
    pub fn users(users: impl IntoIterator<Item = UserId>) -> Self {
        Self::default().and_users(users)
    }

    /// Resources and their owners.
    pub fn resources(resources: impl IntoIterator<Item = ResourceId>) -> Self {
        Self { resources: resources.into_iter().collect(), owners: true, ..Self::default() }
    }

    pub fn services(accounts: impl IntoIterator<Item = ServiceAccountId>) -> Self {
        Self { services: accounts.into_iter().collect(), ..Self::default() }
    }

    /// Users and service accounts.
    pub fn actors(ids: impl IntoIterator<Item = GlobalId>) -> Self {
        let mut wanted = Self::default();
        for id in ids {
            match id.kind {
                NodeKind::ServiceAccount => wanted.services.push(id.number.into()),
                _ => wanted.users.push(id.number.into()),
            }
        }
        wanted
    }

    pub fn handles(handles: impl IntoIterator<Item = Alias>) -> Self {
        Self { handles: handles.into_iter().collect(), ..Self::default() }
    }

    pub fn and_users(mut self, users: impl IntoIterator<Item = UserId>) -> Self {
        self.users.extend(users);
        self
    }
}

/// Things as they all stood at `domain.revision`. What was wanted but does not exist is absent.
#[derive(Clone)]
pub struct Facts {
    pub domain: Arc<Domain>,
    pub users: HashMap<UserId, Arc<User>>,
    pub resources: HashMap<ResourceId, Arc<Resource>>,
    pub credentials: Option<Arc<Credentials>>,
    /// Apart from the users, so that nothing that takes a user can be given one.
    pub(super) services: HashMap<ServiceAccountId, Arc<ServiceFacts>>,
    pub(super) numbers: HashMap<Alias, Number>,
}

impl Facts {
    pub(super) fn empty(domain: Arc<Domain>) -> Self {
        let (users, resources, services, numbers) = Default::default();
        Self { domain, users, resources, credentials: None, services, numbers }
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
            .flat_map(|resource| &resource.own_shares)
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

    pub fn service(&self, account: Ref<ServiceAccountId>) -> Result<&Arc<ServiceFacts>> {
        let id = account.within(self.domain.id);
        id.and_then(|id| self.services.get(&id)).ok_or_else(|| account.missing())
    }

    pub fn actor(&self, id: GlobalId) -> Option<&Arc<User>> {
        match id.narrow() {
            Some(account) => self.service(account).ok().map(|service| &service.account),
            None => self.user(id.narrow()?).ok(),
        }
    }

    pub fn number(&self, handle: &Alias) -> Option<i64> {
        self.numbers.get(handle).map(|number| number.0)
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
    /// The part of these facts that one of several waiting requests wanted.
    pub fn part(&self, wanted: &Wanted) -> Facts {
        fn pick<K: Clone + Eq + Hash, V: Clone>(all: &HashMap<K, V>, ids: &[K]) -> HashMap<K, V> {
            ids.iter().filter_map(|id| Some((id.clone(), all.get(id)?.clone()))).collect()
        }
        let mut facts = Facts::empty(self.facts.domain.clone());
        facts.resources = pick(&self.facts.resources, &wanted.resources);
        facts.users = pick(&self.facts.users, &facts.wanted_users(wanted));
        facts.credentials = wanted.signed_in.and_then(|user| self.credentials.get(&user).cloned());
        facts.services = pick(&self.facts.services, &wanted.services);
        facts.numbers = pick(&self.facts.numbers, &wanted.handles);
        facts
    }

    /// The external IDs of its users and resources.
    pub fn handles(&self) -> Wanted {
        let users = self.facts.users.values().map(|user| (NodeKind::User, &user.external_id));
        let resources = self.facts.resources.values();
        let all =
            users.chain(resources.map(|resource| (NodeKind::Resource, &resource.external_id)));
        Wanted::handles(all.filter_map(|(kind, name)| Some(Alias::new(kind, name.as_ref()?))))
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
            services: all.iter().flat_map(|wanted| &wanted.services).copied().collect(),
            handles: all.iter().flat_map(|wanted| &wanted.handles).cloned().collect(),
        };
        self.load(&together, signed_in).await
    }

    pub(super) async fn load(&self, wanted: &Wanted, signed_in: Vec<UserId>) -> Result<Loaded> {
        let view = match &self.cache {
            Some(cache) => Some(cache.view(self).await?),
            None => None,
        };
        let (view, mut facts) = (view.as_ref(), Facts::empty(self.domain.clone()));
        facts.resources =
            cached(view, wanted.resources.clone(), |ids| self.load_resources(ids)).await?;
        facts.users = cached(view, facts.wanted_users(wanted), |ids| self.load_users(ids)).await?;
        facts.services =
            cached(view, wanted.services.clone(), |ids| self.load_services(ids)).await?;
        facts.numbers = cached(view, wanted.handles.clone(), |all| self.load_numbers(all)).await?;
        let credentials = cached(view, signed_in, |ids| self.load_credentials(ids)).await?;
        Ok(Loaded { facts, credentials })
    }
}

/// Takes what the cache has, and loads and caches the rest.
async fn cached<F: Fact, Loading: Future<Output = Result<HashMap<F::Id, F>>>>(
    view: Option<&CacheView<'_>>,
    mut missing: Vec<F::Id>,
    load: impl FnOnce(Vec<F::Id>) -> Loading,
) -> Result<HashMap<F::Id, F>> {
    let mut found = HashMap::new();
    view.iter().for_each(|view| view.take(&mut missing, &mut found));
    if !missing.is_empty() {
        let loaded = load(missing.clone()).await?;
        view.iter().for_each(|view| view.put(&missing, &loaded));
        found.extend(loaded);
    }
    Ok(found)
}
