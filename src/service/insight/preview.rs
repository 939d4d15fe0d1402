//! What a change would do to people's access.
//!
//! The real use case makes the change in a transaction that is never committed. So a preview has
//! the change's own permission, errors and effects, and there is no copy of them to keep in step.
//! The affected users and resources are found before the lock. Under the lock, only the side that changes is read.

use std::cmp::Ordering;
use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use entity::{resource, share};
use sea_orm::ColumnTrait;

use crate::model::{
    AccessDirection, ApiTokenScope, DomainId, Error, GroupId, Listing, Named, Page, PageRequest,
    Position, PrincipalRef, Ref, ResourceId, ResourceKind, Result, Role, Roles, UserId, at_most,
    sort_key,
};
use crate::policy::{Resource, User};
use crate::service::people::groups::{self, MemberChange};
use crate::service::people::roles;
use crate::service::resources::ownership;
use crate::service::resources::sharing::{self, Grant};
use crate::service::{Call, Explained, Reading, SeenResource, SeenUser, Situation, Writing};
use crate::store::{Facts, Wanted};

pub enum Change {
    Grants(Vec<Grant>),
    Members(MemberChange),
    DeleteGroup(Ref<GroupId>),
    SetRoles(PrincipalRef, Roles),
    Transfer(Ref<ResourceId>, Ref<UserId>),
}

pub struct Difference {
    pub user: SeenUser,
    pub resource: SeenResource,
    pub before: Explained,
    pub after: Explained,
    pub direction: AccessDirection,
}

type Pair = (UserId, ResourceId);

/// All of a preview's changes are made under one lock.
const MAX_CHANGES: usize = 10;

impl Change {
    /// A change is to resources or to users. A deleted group's shares then reach nobody.
    fn is_to_resources(&self) -> bool {
        matches!(self, Self::Grants(_) | Self::Transfer(..))
    }

    fn domain(&self, call: &Call) -> Result<DomainId> {
        match self {
            Self::Grants(grants) => sharing::domain_of(call, grants),
            Self::Members(MemberChange { group, .. }) | Self::DeleteGroup(group) => {
                call.domain_of(group.domain)
            }
            Self::SetRoles(holder, _) => call.domain_of(holder.domain()),
            Self::Transfer(resource, _) => call.domain_of(resource.domain),
        }
    }

    async fn apply(&self, writing: &mut Writing<'_>) -> Result<()> {
        match self {
            Self::Grants(grants) => sharing::apply(writing, grants).await.map(drop),
            Self::Members(change) => groups::apply_members(writing, change).await.map(drop),
            Self::DeleteGroup(group) => groups::apply_deletion(writing, *group).await,
            Self::SetRoles(holder, new) => roles::apply(writing, *holder, *new).await.map(drop),
            Self::Transfer(resource, to) => {
                ownership::apply(writing, *resource, *to).await.map(drop)
            }
        }
    }
}

pub async fn run(
    call: &Call,
    changes: &[Change],
    only: Option<AccessDirection>,
    page: &PageRequest,
) -> Result<Page<Difference>> {
    let window = page.of(Listing::ByText("previewAccessChange"))?;
    at_most("changes", changes.len(), MAX_CHANGES)?;
    let first = changes
        .first()
        .ok_or_else(|| Error::bad_input("changes", "A preview takes at least one change."))?;
    call.spend_preview()?;
    let domain = first.domain(call)?;
    let prepared = prepare(call, domain, changes).await;

    let mut writing = call.write_within(ApiTokenScope::ReadOnly, domain).await?;
    let (pairs, earlier) = match prepared {
        Ok(prepared) => prepared,
        // A change's own refusal comes first, as the limit's error could tell what the caller may not know.
        Err(error) => return apply_all(changes, &mut writing).await.and(Err(error)),
    };
    let is_current = earlier.domain.revision + 1 == writing.domain().revision;
    let outdated = if is_current { Wanted::default() } else { sides(changes, &pairs) };
    let before = updated(&earlier, &writing, outdated).await?;
    apply_all(changes, &mut writing).await?;
    let after = updated(&earlier, &writing, sides(changes, &pairs)).await?;
    drop(writing);

    let mut differences = Vec::new();
    for (user, resource) in pairs {
        // Either may have been deleted just before the lock.
        let Some(((who, what), now)) =
            pair_in(&before, user, resource).zip(pair_in(&after, user, resource))
        else {
            continue;
        };
        // The pairs were chosen before the lock, and the resource may have changed owners since.
        if !before.access(what).oversees() {
            continue;
        }
        let (was, is) = (before.explained(who, what), after.explained(now.0, now.1));
        let direction = match is.access.rank().cmp(&was.access.rank()) {
            Ordering::Greater => AccessDirection::Gain,
            Ordering::Less => AccessDirection::Loss,
            Ordering::Equal => continue,
        };
        if only.is_none_or(|only| only == direction) {
            let [resource, user] = [&what.name, &who.profile.name].map(|name| sort_key(name));
            let key = format!("{resource}\u{1}\u{1}{}\u{1}{user}", what.id.0);
            let difference = Difference {
                user: before.person(who),
                resource: before.known(what.id)?,
                before: was,
                after: is,
                direction,
            };
            differences.push((Position::text(key, who.id), difference));
        }
    }
    Ok(window.slice(differences))
}

async fn apply_all(changes: &[Change], writing: &mut Writing<'_>) -> Result<()> {
    for (number, change) in changes.iter().enumerate() {
        if number > 0 {
            // The previous change may have taken a role from the caller.
            writing.actor = writing.situation(Wanted::default()).await?.actor;
        }
        change.apply(writing).await?;
        writing.settle().await?;
    }
    Ok(())
}

async fn prepare(
    call: &Call,
    domain: DomainId,
    changes: &[Change],
) -> Result<(BTreeSet<Pair>, Facts)> {
    let reading = call.read(domain).await?;
    let (found, users, resources) = Default::default();
    let mut pairs = Pairs { reading: &reading, found, users, resources };
    for change in changes {
        pairs.gather(change).await?;
    }
    if changes.len() > 1 {
        // One change may put a user where another puts a share.
        pairs
            .add(&Vec::from_iter(pairs.users.clone()), &Vec::from_iter(pairs.resources.clone()))?;
    }
    let wanted = resources_of(&pairs.found).and_users(users_of(&pairs.found));
    Ok((pairs.found, reading.situation(wanted).await?.facts))
}

fn resources_of(pairs: &BTreeSet<Pair>) -> Wanted {
    Wanted::resources(BTreeSet::from_iter(pairs.iter().map(|pair| pair.1)))
}

fn users_of(pairs: &BTreeSet<Pair>) -> BTreeSet<UserId> {
    pairs.iter().map(|pair| pair.0).collect()
}

/// The facts that these changes can alter.
fn sides(changes: &[Change], pairs: &BTreeSet<Pair>) -> Wanted {
    let to_resources = changes.iter().any(Change::is_to_resources);
    let to_users = !changes.iter().all(Change::is_to_resources);
    let resources = if to_resources { resources_of(pairs) } else { Wanted::default() };
    if to_users { resources.and_users(users_of(pairs)) } else { resources }
}

/// Earlier facts, with one side of them as it is now.
async fn updated(earlier: &Facts, writing: &Writing<'_>, side: Wanted) -> Result<Situation> {
    let mut facts = earlier.clone();
    side.users.iter().for_each(|id| drop(facts.users.remove(id)));
    side.resources.iter().for_each(|id| drop(facts.resources.remove(id)));
    let now = writing.situation(side).await?;
    facts.users.extend(now.facts.users);
    facts.resources.extend(now.facts.resources);
    Ok(Situation { facts, ..now })
}

fn pair_in(
    situation: &Situation,
    user: UserId,
    resource: ResourceId,
) -> Option<(&Arc<User>, &Arc<Resource>)> {
    situation.facts.users.get(&user).zip(situation.facts.resources.get(&resource))
}

/// The users and resources whose access a change can touch, and that the caller may ask about.
struct Pairs<'a> {
    reading: &'a Reading<'a>,
    found: BTreeSet<Pair>,
    /// All that a change names or reaches, also where that makes no pair by itself.
    users: BTreeSet<UserId>,
    resources: BTreeSet<ResourceId>,
}

impl Pairs<'_> {
    async fn gather(&mut self, change: &Change) -> Result<()> {
        let reading = self.reading;
        match change {
            Change::Grants(grants) => {
                let mut by_grantee: HashMap<_, Vec<_>> = HashMap::new();
                for grant in grants {
                    let resources = by_grantee.entry(grant.grantee).or_default();
                    resources.extend(reading.local(grant.resource));
                }
                for (grantee, resources) in by_grantee {
                    self.add(&self.users_of(grantee).await?, &resources)?;
                }
                Ok(())
            }
            Change::Members(change) => {
                let users: Vec<_> =
                    change.users.iter().filter_map(|id| reading.local(*id)).collect();
                self.add(&users, &self.reach_of_group(change.group).await?)
            }
            Change::DeleteGroup(group) => self.add(
                &self.users_of(PrincipalRef::Group(*group)).await?,
                &self.reach_of_group(*group).await?,
            ),
            Change::SetRoles(holder, new) => {
                let old = match holder {
                    PrincipalRef::User(id) => reading.user(*id).await?.assigned_roles,
                    PrincipalRef::Group(id) => reading.group(*id).await?.roles,
                };
                let moving = old.minus(*new).union(new.minus(old));
                self.add(&self.users_of(*holder).await?, &self.reach_of_roles(moving).await?)
            }
            Change::Transfer(id, to) => {
                let resource = reading.about(*id).await?.facts.resource(*id)?.clone();
                self.add(&[resource.owner, reading.user(*to).await?.id], &[resource.id])
            }
        }
    }

    fn add(&mut self, users: &[UserId], resources: &[ResourceId]) -> Result<()> {
        self.users.extend(users);
        self.resources.extend(resources);
        let most = self.reading.call.app.options.max_preview_pairs;
        for pair in
            users.iter().flat_map(|user| resources.iter().map(|resource| (*user, *resource)))
        {
            if self.found.insert(pair) && self.found.len() > most {
                return Err(Error::limit(format!(
                    "A preview examines at most {most} pairs of a user and a resource, and this change \
                     touches more. Preview it in parts."
                )));
            }
        }
        Ok(())
    }

    async fn users_of(&self, principal: PrincipalRef) -> Result<Vec<UserId>> {
        match principal {
            PrincipalRef::User(id) => Ok(Vec::from_iter(self.reading.local(id))),
            PrincipalRef::Group(id) => {
                self.reading.members(self.reading.local(id).ok_or_else(|| id.missing())?).await
            }
        }
    }

    async fn reach_of_roles(&self, roles: Roles) -> Result<Vec<ResourceId>> {
        if !roles.has(Role::DomainAdmin) {
            return Ok(Vec::new());
        }
        let data_sets = resource::Column::Kind.eq(ResourceKind::DataSet.name());
        self.reading.values::<resource::Entity, _>(resource::Column::Id, data_sets).await
    }

    /// Cut down here, before anything is counted: a user manager learns only of their own resources.
    async fn reach_of_group(&self, id: Ref<GroupId>) -> Result<Vec<ResourceId>> {
        let (reading, group) = (self.reading, self.reading.group(id).await?);
        let mut ids = self.reach_of_roles(group.roles).await?;
        let theirs = share::Column::GranteeId.eq(group.id);
        let shared = reading.values::<share::Entity, ResourceId>(share::Column::ResourceId, theirs);
        ids.extend(shared.await?);
        if !reading.actor.is_administrator() {
            let situation = reading.situation(Wanted::resources(ids.iter().copied())).await?;
            ids.retain(|id| situation.overseen(Ref::new(group.domain, *id)).is_ok());
        }
        Ok(ids)
    }
}
