//! Finding and listing resources and their parts. A whole page takes a fixed number of statements.

use std::collections::{HashMap, HashSet};

use entity::{source, user};
use sea_orm::{ColumnTrait, Condition};

use super::lineage::Lineage;
use crate::model::{
    Action, Code, DomainId, Email, GroupId, GroupOrder, Listing, Ownership, Page, PageRequest,
    Position, Ref, ResourceId, Result, Search, UserId, sort_key,
};
use crate::policy::content::DataStop;
use crate::policy::people::may_administer;
use crate::policy::{Resource, Share};
use crate::service::access::{Permit, can};
use crate::service::people::grantees::Grantees;
use crate::service::people::groups;
use crate::service::{Call, Principal, Reading, SeenGroup, SeenResource, Situation};
use crate::store::{Reach, Wanted, matching};

pub use crate::store::ResourceQuery;

/// One answer for each of a page's resources; absent where the caller may not see it.
pub type ByResource<T> = HashMap<Ref<ResourceId>, T>;

impl Call {
    /// Reads the domain that a page of resources is from.
    pub(in crate::service) async fn read_about(
        &self,
        ids: &[Ref<ResourceId>],
    ) -> Result<(Reading<'_>, Situation)> {
        let reading = self
            .read(self.domain_of(ids.first().map_or(self.caller()?.domain, |id| id.domain))?)
            .await?;
        let situation = reading
            .situation(Wanted::resources(ids.iter().filter_map(|id| reading.local(*id))))
            .await?;
        Ok((reading, situation))
    }

    /// The same, with a permit for each resource that the caller can view.
    pub(in crate::service) async fn read_viewable(
        &self,
        ids: &[Ref<ResourceId>],
    ) -> Result<(Reading<'_>, Vec<Permit>)> {
        let (reading, situation) = self.read_about(ids).await?;
        let distinct: HashSet<_> = ids.iter().collect();
        let permits = distinct.into_iter().filter_map(|id| situation.permit(*id, can::View).ok());
        Ok((reading, permits.collect()))
    }
}

impl Reading<'_> {
    async fn resource_ids(
        &self,
        reach: Reach<'_>,
        query: &ResourceQuery,
        page: &PageRequest,
    ) -> Result<Page<Ref<ResourceId>>> {
        let many_grants = self.call.app.options.many_grants;
        self.resource_page(many_grants, reach, query, &page.of(query.listing())?).await
    }

    pub(in crate::service) async fn resources(
        &self,
        reach: Reach<'_>,
        query: &ResourceQuery,
        page: &PageRequest,
    ) -> Result<(Page<Ref<ResourceId>>, Situation)> {
        let ids = self.resource_ids(reach, query, page).await?;
        let situation =
            self.situation(Wanted::resources(ids.nodes().filter_map(|id| self.local(*id)))).await?;
        Ok((ids, situation))
    }
}

pub async fn find(call: &Call, id: Ref<ResourceId>) -> Result<SeenResource> {
    let domain = call.domain_of(id.domain)?;
    let situation = call.situation(domain, Wanted::resources(id.within(domain))).await?;
    situation.known_by_ref(id)
}

/// What the caller can view.
pub async fn list(
    call: &Call,
    domain: Option<Ref<DomainId>>,
    mut query: ResourceQuery,
    ownership: Option<Ownership>,
    page: &PageRequest,
) -> Result<Page<SeenResource>> {
    let reading = call.read(call.tenant_or_home(domain)?).await?;
    call.me()?;
    query.owner = ownership.map(|ownership| (ownership, reading.actor.id));
    if reading.domain().is_installation() {
        let ids = reading.resource_ids(Reach::All, &query, page).await?;
        drop(reading);
        return across_domains(call, ids).await;
    }
    let (ids, situation) =
        reading.resources(Reach::ViewableBy(&reading.actor, reading.now), &query, page).await?;
    ids.try_map(|id| situation.known_by_ref(id))
}

/// Each domain is read by itself, a moment after the list. What was deleted in between drops out.
async fn across_domains(call: &Call, ids: Page<Ref<ResourceId>>) -> Result<Page<SeenResource>> {
    let mut situations = HashMap::new();
    for domain in ids.nodes().map(|id| id.domain).collect::<HashSet<_>>() {
        match call
            .situation(domain, Wanted::resources(ids.nodes().filter_map(|id| id.within(domain))))
            .await
        {
            Err(error) if error.code == Code::NotFound => {}
            found => situations.extend([(domain, found?)]),
        }
    }
    Ok(ids.filter_map(|id| situations.get(&id.domain)?.known_by_ref(id).ok()))
}

/// Everything in a domain, for its administrators.
pub async fn inventory(
    call: &Call,
    domain: Option<Ref<DomainId>>,
    mut query: ResourceQuery,
    owner: Option<Ref<UserId>>,
    page: &PageRequest,
) -> Result<Page<SeenResource>> {
    let reading = call.read(call.tenant(domain)?).await?;
    may_administer(&reading.actor)?;
    if let Some(owner) = owner {
        query.owner = Some((Ownership::Owned, reading.user(owner).await?.id));
    }
    let (ids, situation) = reading.resources(Reach::All, &query, page).await?;
    ids.try_map(|id| situation.known_by_ref(id))
}

#[derive(Clone)]
pub struct SeenShare {
    pub position: Position,
    pub grantee: Principal,
    pub share: Share,
    pub expired: bool,
}

pub async fn shares(call: &Call, ids: &[Ref<ResourceId>]) -> Result<ByResource<Vec<SeenShare>>> {
    let (reading, situation) = call.read_about(ids).await?;
    let overseen: Vec<_> =
        ids.iter().filter_map(|id| Some((*id, situation.overseen(*id).ok()?))).collect();
    let shares = overseen.iter().flat_map(|(_, resource)| &resource.own_shares);
    let named = Vec::from_iter(shares.map(|share| share.grantee));
    let grantees = Grantees::load(&reading, named).await?;
    let seen = |share: &Share| {
        let grantee = grantees.seen(share.grantee)?;
        let position = Position::text(sort_key(grantee.name()), share.grantee);
        Ok(SeenShare { position, grantee, share: *share, expired: !share.is_live(reading.now) })
    };
    let of = |resource: &Resource| resource.own_shares.iter().map(seen).collect::<Result<_>>();
    overseen.into_iter().map(|(id, resource)| Ok((id, of(resource)?))).collect()
}

/// The active users and the groups that an owner can pick from, searched by name alone: a search by
/// e-mail would tell the owner addresses that they may not see.
pub async fn share_candidates(
    call: &Call,
    id: Ref<ResourceId>,
    search: Option<&Search>,
    address: Option<&Email>,
    with_everyone: bool,
    page: &PageRequest,
) -> Result<Page<Principal>> {
    let window = page.of(Listing::ByText("shareCandidates"))?;
    let reading = call.read(call.domain_of(id.domain)?).await?;
    let resource = reading.permit(id, can::Share).await?;
    // Only a whole address, so that nobody can spell one out. It finds only a confirmed address and no
    // user's name, or someone could take a colleague's address as either and be picked in their place.
    let sought = match address {
        Some(address) => {
            let holder = reading.user_with_mailbox(address).await?.filter(|row| !row.chose_email);
            Condition::all().add(user::Column::Id.is_in(holder.map(|row| row.id)))
        }
        None => matching(search, user::Column::SortKey, None),
    };
    let others = Condition::all()
        .add(user::Column::Active.eq(true))
        .add(user::Column::Id.ne(resource.owner))
        .add(sought);
    let users = reading.people(others, &window).await?.map(Principal::User);
    let groups = groups::named(&reading, search, GroupOrder::NameAsc, &window).await?;
    let groups = groups.map(|group| Principal::Group(SeenGroup::by(&reading.actor, group)));

    // The empty key sorts Everyone first, as no name is empty.
    let everyone = with_everyone.then(|| {
        let group = SeenGroup::by(&reading.actor, reading.domain().everyone());
        (Position::text("", GroupId::EVERYONE), Principal::Group(group))
    });

    let more = users.has_next || groups.has_next;
    let total = users.total + groups.total + u64::from(with_everyone);
    let merged = window.slice(users.items.into_iter().chain(groups.items).chain(everyone));
    Ok(Page { has_next: more || merged.has_next, total, ..merged })
}

/// Where a resource stands among those built on one another.
pub struct Standing {
    /// `None` for a source that is deleted or that the caller may not know of.
    pub sources: Vec<Option<SeenResource>>,
    pub stop: Option<DataStop>,
    /// Shown to those who may delete the resource, as a refused deletion would tell them anyway.
    pub dependants: Option<i64>,
}

pub async fn standings(call: &Call, ids: &[Ref<ResourceId>]) -> Result<ByResource<Standing>> {
    let (reading, situation) = call.read_about(ids).await?;
    let local = Vec::from_iter(situation.facts.resources.keys().copied());
    let lineage = Lineage::load(&reading, &local, reading.now).await?;
    let whole = reading.situation(Wanted::resources(lineage.ids())).await?;
    let links =
        reading.all::<source::Entity>(reading.among(source::Column::SourceId, local)).await?;
    let mut dependants: HashMap<ResourceId, HashSet<ResourceId>> = HashMap::new();
    for link in links {
        dependants.entry(link.source_id).or_default().insert(link.resource_id);
    }
    let standings = ids.iter().filter_map(|id| {
        let resource = situation.known_resource(*id).ok()?;
        let count = dependants.get(&resource.id).map_or(0, |all| all.len() as i64);
        let standing = Standing {
            sources: resource.sources.iter().map(|source| whole.known((*source)?).ok()).collect(),
            stop: lineage.stop(resource),
            dependants: situation.access(resource).allows(Action::Delete).then_some(count),
        };
        Some((*id, standing))
    });
    Ok(standings.collect())
}
