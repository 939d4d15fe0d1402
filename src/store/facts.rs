//! The one seam through which facts reach the policy, loaded in a fixed number of statements.

use std::hash::Hash;
use std::sync::Arc;
use std::sync::atomic::AtomicI64;

use entity::{api_token, group, membership, resource, session, share, source, user};
use foldhash::{HashMap, HashMapExt};

use super::Scope;
use crate::model::{
    ApiTokenId, ApiTokenScope, Error, GroupId, Named, Ref, ResourceId, Result, SessionId, Set,
    Timestamp, UserId,
};
use crate::policy::{Domain, Group, Profile, Resource, Share, User};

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

impl From<group::Model> for Group {
    fn from(row: group::Model) -> Self {
        Self { domain: row.domain_id, id: row.id, name: row.name, roles: Set::from_bits(row.roles) }
    }
}

impl TryFrom<&share::Model> for Share {
    type Error = Error;

    fn try_from(row: &share::Model) -> Result<Self> {
        Ok(Self {
            grantee: row.grantee_id,
            level: Named::stored(&row.level)?,
            controls: row.controls.as_deref().map(Named::stored).transpose()?,
            expires_at: row.expires_at,
        })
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

    async fn load_resources(
        &self,
        ids: &[ResourceId],
    ) -> Result<HashMap<ResourceId, Arc<Resource>>> {
        if ids.is_empty() {
            return Ok(HashMap::new());
        }
        let ids = || ids.iter().copied();
        let filters = [
            self.among(resource::Column::Id, ids()),
            self.among(share::Column::ResourceId, ids()),
            self.among(source::Column::ResourceId, ids()),
        ];
        let (rows, shares, sources) =
            self.all_of_three::<resource::Entity, share::Entity, source::Entity>(filters).await?;
        let mut resources = HashMap::new();
        for row in rows {
            let resource = Resource {
                domain: row.domain_id,
                id: row.id,
                kind: Named::stored(&row.kind)?,
                owner: row.owner_id,
                shares: Vec::new(),
                sources: vec![None; row.source_count.unsigned_abs() as usize],
                halted: row.halted,
                name: row.name,
                description: row.description,
                of_console: row.console_key.is_some(),
                published: row.link_hash.is_some(),
                created_at: row.created_at,
                updated_at: row.updated_at,
            };
            resources.insert(row.id, resource);
        }
        for row in shares {
            if let Some(resource) = resources.get_mut(&row.resource_id) {
                resource.shares.push(Share::try_from(&row)?);
            }
        }
        for row in sources {
            let sources = resources.get_mut(&row.resource_id).map(|resource| &mut resource.sources);
            if let Some(slot) = sources.and_then(|sources| sources.get_mut(row.position as usize)) {
                *slot = Some(row.source_id);
            }
        }
        let finished = resources.into_iter().map(|(id, mut resource)| {
            resource.shares.sort_by_key(|share| share.grantee);
            resource.shares.shrink_to_fit();
            (id, Arc::new(resource))
        });
        Ok(finished.collect())
    }

    async fn load_users(&self, ids: &[UserId]) -> Result<HashMap<UserId, Arc<User>>> {
        if ids.is_empty() {
            return Ok(HashMap::new());
        }
        let ids = || ids.iter().copied();
        let filters =
            [self.among(user::Column::Id, ids()), self.among(membership::Column::UserId, ids())];
        let (rows, mut memberships) =
            self.all_of_two::<user::Entity, membership::Entity>(filters).await?;
        let mut users = HashMap::new();
        for row in rows {
            let user = User {
                domain: row.domain_id,
                id: row.id,
                profile: Profile {
                    name: row.name,
                    email: row.email,
                    job_title: row.job_title,
                    phone: row.phone,
                    language: row.language,
                    time_zone: row.time_zone,
                },
                active: row.active,
                assigned_roles: Set::from_bits(row.roles),
                groups: Vec::new(),
                has_password: row.password_hash.is_some(),
                created_at: row.created_at,
                last_sign_in_at: row.last_sign_in_at,
            };
            users.insert(row.id, user);
        }
        memberships.sort_by_key(|membership| membership.group_id);
        let groups = self.groups(memberships.iter().map(|membership| membership.group_id)).await?;
        for row in memberships {
            if let Some(user) = users.get_mut(&row.user_id) {
                user.groups.extend(groups.get(&row.group_id).cloned());
            }
        }
        Ok(users.into_iter().map(|(id, user)| (id, Arc::new(user))).collect())
    }

    pub async fn groups(
        &self,
        ids: impl IntoIterator<Item = GroupId>,
    ) -> Result<HashMap<GroupId, Group>> {
        let ids = std::collections::BTreeSet::from_iter(ids);
        if ids.is_empty() {
            return Ok(HashMap::new());
        }
        let rows = self.all_of_one::<group::Entity>(self.among(group::Column::Id, ids)).await?;
        Ok(rows.into_iter().map(|row| (row.id, row.into())).collect())
    }

    async fn load_credentials(
        &self,
        users: &[UserId],
    ) -> Result<HashMap<UserId, Arc<Credentials>>> {
        if users.is_empty() {
            return Ok(HashMap::new());
        }
        let ids = || users.iter().copied();
        let mut all: HashMap<_, _> = ids().map(|id| (id, Credentials::default())).collect();
        let filters = [
            self.among(session::Column::UserId, ids()),
            self.among(api_token::Column::UserId, ids()),
        ];
        let (sessions, tokens) =
            self.all_of_two::<session::Entity, api_token::Entity>(filters).await?;
        for row in sessions {
            all.entry(row.user_id).or_default().sessions.push(SessionFacts {
                id: row.id,
                expires_at: row.expires_at,
                password_changes: row.password_changes,
            });
        }
        for row in tokens {
            all.entry(row.user_id).or_default().api_tokens.push(ApiTokenFacts {
                id: row.id,
                scope: Named::stored(&row.scope)?,
                hash: row.hash,
                expires_at: row.expires_at,
                use_noted_at: row.last_used_at.map_or(0, |time| time.0).into(),
            });
        }
        Ok(all.into_iter().map(|(id, credentials)| (id, Arc::new(credentials))).collect())
    }
}
