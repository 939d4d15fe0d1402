//! Who can view a resource, what a user can view, both at once, and who holds a role.

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use entity::{membership, user};

use crate::model::{
    Action, ApiTokenScope, DomainId, Error, GroupId, Listing, MAX_BATCH, Page, PageRequest,
    Position, PrincipalId, Ref, ResourceId, Result, Role, UserId, each, sort_key,
};
use crate::policy::people::may_administer;
use crate::policy::{Access, Resource, User};
use crate::service::{Call, Explained, Reading, SeenResource, SeenUser, Situation};
use crate::store::{Reach, ResourceQuery, Wanted};

/// Everyone who might view some resources. The policy then says who does.
pub(super) struct Candidates {
    members: HashMap<PrincipalId, Vec<UserId>>,
    administrators: Vec<UserId>,
    pub people: Situation,
}

impl Candidates {
    pub async fn load(reading: &Reading<'_>, resources: &[Arc<Resource>]) -> Result<Self> {
        let shares = resources.iter().flat_map(|resource| resource.live_shares(reading.now));
        let grantees = BTreeSet::from_iter(shares.map(|share| share.grantee));
        let groups = reading.grantee_groups(grantees.clone()).await?;
        let mut members: HashMap<_, _> =
            groups.keys().map(|group| (PrincipalId::from(*group), Vec::new())).collect();
        let of_these = reading.among(membership::Column::GroupId, groups.into_keys());
        for row in reading.all::<membership::Entity>(of_these).await? {
            members.entry(row.group_id.into()).or_default().push(row.user_id);
        }
        if let Some(everyone) = members.get_mut(&GroupId::EVERYONE.into()) {
            *everyone = reading.members(GroupId::EVERYONE).await?;
        }
        let administrators = reading
            .values::<user::Entity, _>(user::Column::Id, reading.holding(Role::DomainAdmin))
            .await?;
        let direct = grantees.into_iter().filter(|grantee| !members.contains_key(grantee));
        let direct = direct.map(|user| UserId(user.0));
        let everyone = Wanted::users(direct)
            .and_users(members.values().flatten().chain(&administrators).copied())
            .and_users(resources.iter().map(|resource| resource.owner));
        Ok(Self { people: reading.situation(everyone).await?, members, administrators })
    }

    pub fn holders(&self, resource: &Arc<Resource>) -> Vec<(&Arc<User>, Explained)> {
        let mut ids =
            BTreeSet::from_iter(self.administrators.iter().copied().chain([resource.owner]));
        for share in resource.live_shares(self.people.now) {
            match self.members.get(&share.grantee) {
                Some(members) => ids.extend(members),
                None => ids.extend([UserId(share.grantee.0)]),
            }
        }
        let users = ids.iter().filter_map(|id| self.people.facts.users.get(id));
        let decided = users.map(|user| (user, self.people.explained(user, resource)));
        decided.filter(|(_, explained)| explained.access.allows(Action::View)).collect()
    }
}

pub async fn of_resource(
    call: &Call,
    id: Ref<ResourceId>,
    page: &PageRequest,
) -> Result<Page<(SeenUser, Explained)>> {
    let window = page.of(Listing::ByText("accessHolders"))?;
    let reading = call.read(call.domain_of(id.domain)?).await?;
    let resource = reading.about(id).await?.overseen(id)?.clone();
    let candidates = Candidates::load(&reading, std::slice::from_ref(&resource)).await?;
    let holders = candidates.holders(&resource).into_iter().map(|(user, explained)| {
        let position = Position::text(sort_key(&user.profile.name), user.id);
        (position, (candidates.people.person(user), explained))
    });
    Ok(window.slice(holders))
}

pub async fn reach_of(
    call: &Call,
    id: Ref<UserId>,
    query: &ResourceQuery,
    page: &PageRequest,
) -> Result<Page<(SeenResource, Explained)>> {
    let reading =
        call.read_within(ApiTokenScope::AccessQuestions, call.domain_of(id.domain)?).await?;
    may_administer(&reading.actor)?;
    let user = reading.user(id).await?;
    if user.is_system_admin() {
        let message = "A system administrator can view everything: see `resources`.";
        return Err(Error::bad_input("userId", message));
    }
    let (ids, situation) =
        reading.resources(Reach::ViewableBy(&user, reading.now), query, page).await?;
    ids.try_map(|id| {
        let known = situation.known_by_ref(id)?;
        let theirs = situation.explained(&user, situation.facts.resource(known.id())?);
        Ok((known, theirs))
    })
}

/// A row for each user.
pub async fn matrix(
    call: &Call,
    users: &[Ref<UserId>],
    resources: &[Ref<ResourceId>],
) -> Result<Vec<Vec<Access>>> {
    if users.len().max(1) * resources.len().max(1) > MAX_BATCH {
        return Err(Error::limit(format!(
            "A matrix has at most {MAX_BATCH} cells. Ask for it in parts."
        )));
    }
    let domain = call.domain_of(users.first().map_or(call.caller()?.domain, |user| user.domain))?;
    let wanted = Wanted::resources(resources.iter().filter_map(|id| id.within(domain)))
        .and_users(users.iter().filter_map(|id| id.within(domain)));
    let situation = call.situation(domain, wanted).await?;
    may_administer(&situation.actor)?;
    let users = each(users, |id| situation.facts.user(*id))?;
    let resources = each(resources, |id| situation.facts.resource(*id))?;
    let row = |user: &Arc<User>| {
        resources.iter().map(|resource| situation.decide(user, resource)).collect()
    };
    Ok(users.into_iter().map(row).collect())
}

pub async fn of_role(
    call: &Call,
    domain: Option<Ref<DomainId>>,
    role: Role,
    page: &PageRequest,
) -> Result<Page<SeenUser>> {
    let window = page.of(Listing::ByText("users"))?;
    let is_of_installation = role == Role::SystemAdmin && domain.is_none();
    let domain = if is_of_installation { DomainId::INSTALLATION } else { call.tenant(domain)? };
    let reading = call.read(domain).await?;
    may_administer(&reading.actor)?;
    reading.people(reading.holding(role), &window).await
}
