//! Everyone who can read any of a data set's data, and by which routes.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::sync::Arc;

use async_graphql::Enum;

use super::holders::Candidates;
use crate::model::row_rules::RowExtent;
use crate::model::{
    Action, Listing, Page, PageRequest, Position, PrincipalId, Ref, ResourceId, ResourceKind,
    Result, UserId, sort_key,
};
use crate::policy::content::{is_lent, link_works};
use crate::policy::rows::Recipients;
use crate::policy::{self, Ground, Resource, User};
use crate::service::data::source::Sources;
use crate::service::resources::dependants::Dependant;
use crate::service::resources::lineage::{downstream, placements};
use crate::service::{Call, Reading, SeenUser, Situation};
use crate::store::Wanted;

const MAX_ROUTES: usize = 50;

/// The last stretch of a route to a data set's data.
#[derive(Clone, Copy, PartialEq, Eq, Enum)]
pub enum DataRouteKind {
    /// The reader owns the data set.
    Ownership,
    /// It is shared with them, with one of their groups or with everyone.
    Share,
    /// They view it as an administrator.
    Role,
    /// They can view a report that reads it.
    Report,
    /// They can view a data set that is joined from it.
    Join,
    /// They can view a dashboard on which a report that reads it is lent.
    LentTile,
}

pub struct Readers {
    pub page: Page<Reader>,
    pub public_links: usize,
}

pub struct Reader {
    pub user: SeenUser,
    /// The shortest routes.
    pub routes: Vec<Route>,
    pub route_count: usize,
}

pub struct Route {
    pub kind: DataRouteKind,
    pub steps: Vec<Dependant>,
    pub extent: RowExtent,
}

/// A resource whose viewers get the data, and those between, from the data set outward.
#[derive(Clone)]
struct Outlet {
    opened: Arc<Resource>,
    steps: Vec<Arc<Resource>>,
}

impl Outlet {
    fn on_to(&self, next: &Arc<Resource>) -> Self {
        Self { opened: next.clone(), steps: self.steps.iter().chain([next]).cloned().collect() }
    }
}

/// The data set itself and all that it flows to, the nearest first.
async fn outlets(
    reading: &Reading<'_>,
    data_set: &Arc<Resource>,
) -> Result<(Vec<Outlet>, Sources)> {
    let ids = downstream(reading, &[data_set.id]).await?;
    let sources = Sources::load(reading, &ids, reading.now).await?;
    let lineage = &sources.lineage;
    if lineage.stop(data_set).is_some() {
        return Ok((Vec::new(), sources));
    }
    let mut next: HashMap<_, BTreeMap<_, _>> = HashMap::new();
    let working = ids.iter().filter_map(|id| lineage.resource(*id));
    for resource in working.filter(|resource| lineage.stop(resource).is_none()) {
        for source in resource.sources.iter().flatten() {
            next.entry(*source).or_default().insert(resource.id, resource.clone());
        }
    }
    let placed = placements(reading, &ids).await?;
    let dashboards =
        reading.facts(&Wanted::resources(placed.iter().map(|one| one.dashboard))).await?.resources;
    for placement in placed {
        let pair = dashboards.get(&placement.dashboard).zip(lineage.resource(placement.report));
        if let Some((dashboard, report)) =
            pair.filter(|(dashboard, report)| is_lent(placement.by_owner, dashboard, report))
        {
            next.entry(report.id).or_default().insert(dashboard.id, dashboard.clone());
        }
    }

    let (mut all, mut done) = (vec![Outlet { opened: data_set.clone(), steps: Vec::new() }], 0);
    while let Some(outlet) = all.get(done).cloned() {
        let onward = next.get(&outlet.opened.id).into_iter().flat_map(BTreeMap::values);
        all.extend(onward.map(|to| outlet.on_to(to)));
        done += 1;
    }
    Ok((all, sources))
}

/// Finds a user's outlets without trying each, as users times reports can be many millions.
struct OutletIndex<'a> {
    outlets: &'a [Outlet],
    people: &'a Situation,
    by_principal: HashMap<PrincipalId, Vec<usize>>,
}

impl<'a> OutletIndex<'a> {
    fn new(outlets: &'a [Outlet], people: &'a Situation) -> Self {
        let mut by_principal: HashMap<_, Vec<_>> = HashMap::new();
        for (index, Outlet { opened, .. }) in outlets.iter().enumerate() {
            let grantees = opened.live_shares(people.now).map(|share| share.grantee);
            for principal in grantees.chain([opened.owner.into()]) {
                by_principal.entry(principal).or_default().push(index);
            }
        }
        Self { outlets, people, by_principal }
    }

    /// The policy has the last word on each outlet. An outlet can come more than once.
    fn open_to(&self, user: &User) -> impl Iterator<Item = usize> {
        let granted = user.principals().into_iter().filter_map(|id| self.by_principal.get(&id));
        let by_role = 0..if user.is_administrator() { self.outlets.len() } else { 0 };
        let views = move |index: &usize| {
            self.people.decide(user, &self.outlets[*index].opened).allows(Action::View)
        };
        granted.flatten().copied().chain(by_role).filter(views)
    }
}

/// By name. Row rules take nobody off the list, as a change of attributes could give them rows.
pub async fn list(call: &Call, id: Ref<ResourceId>, page: &PageRequest) -> Result<Readers> {
    let window = page.of(Listing::ByText("dataReaders"))?;
    let reading = call.read(call.domain_of(id.domain)?).await?;
    let data_set = reading.overseen_data_set(id).await?;
    let (outlets, sources) = outlets(&reading, &data_set).await?;
    let opened = Vec::from_iter(outlets.iter().map(|outlet| outlet.opened.clone()));
    let people = Candidates::load(&reading, &opened).await?.people;
    let index_of_outlets = OutletIndex::new(&outlets, &people);
    let active = people.facts.users.values().filter(|user| user.active);
    let readers = active.filter(|user| index_of_outlets.open_to(user).next().is_some());
    let page = window
        .slice(readers.map(|user| (Position::text(sort_key(&user.profile.name), user.id), user)));

    let book =
        sources.rules(&reading, &Vec::from_iter(page.nodes().map(|user| user.as_ref()))).await?;
    let mut extents = HashMap::<UserId, RowExtent>::new();
    let mut extent_of = |user: &Arc<User>| -> Result<RowExtent> {
        if let Some(known) = extents.get(&user.id) {
            return Ok(*known);
        }
        let grants = book.grants(&data_set, Some(user))?;
        Ok(*extents.entry(user.id).or_insert(sources.extent(&data_set, &mut grants.iter())))
    };
    let page = page.try_map(|user| {
        let (open, mut routes) = (BTreeSet::from_iter(index_of_outlets.open_to(user)), Vec::new());
        let writes_rules = sources.lineage.ruled().any(|ruled| ruled.owner == user.id);
        for outlet in open.iter().take(MAX_ROUTES).map(|index| &outlets[*index]) {
            let mut extent = extent_of(user)?;
            let mut recipients = Recipients::of(Some(user));
            for step in outlet.steps.iter().rev().filter(|step| step.kind.traits().has_rows) {
                let owner = people.facts.owner_of(step)?;
                extent = extent.min(extent_of(owner)?);
                recipients = recipients.through(step, owner);
            }
            // Only in these cases do an owner's rows depend on who reads them.
            if writes_rules || outlet.steps.iter().any(|step| step.givers.is_some()) {
                extent =
                    sources.extent(&data_set, &mut book.grants_to(&data_set, recipients)?.iter());
            }
            let steps = outlet.steps.iter().map(|step| people.dependant(step, false));
            let steps = steps.collect::<Result<_>>()?;
            routes.push(Route { kind: kind_of(outlet, user, &people), steps, extent });
        }
        Ok(Reader { user: people.person(user), routes, route_count: open.len() })
    })?;

    let shows_data = |outlet: &&Outlet| {
        let report = outlet.steps.iter().find(|step| step.kind == ResourceKind::Report);
        report.is_some_and(|report| book.grants(report, None).is_ok())
    };
    let has_link = |Outlet { opened, .. }: &&Outlet| {
        people.facts.owner_of(opened).is_ok_and(|owner| link_works(opened, owner, reading.domain()))
    };
    let linked = outlets.iter().filter(has_link).filter(shows_data);
    let public_links = BTreeSet::from_iter(linked.map(|outlet| outlet.opened.id)).len();
    Ok(Readers { page, public_links })
}

fn kind_of(outlet: &Outlet, user: &User, people: &Situation) -> DataRouteKind {
    match outlet.steps.last().map(|step| step.kind) {
        Some(ResourceKind::Report) => DataRouteKind::Report,
        Some(ResourceKind::DataSet) => DataRouteKind::Join,
        Some(ResourceKind::Dashboard) => DataRouteKind::LentTile,
        None => {
            match policy::grounds(user, &outlet.opened, people.now).min_by_key(Ground::precedence) {
                Some(Ground::Ownership) => DataRouteKind::Ownership,
                Some(Ground::Share { .. }) => DataRouteKind::Share,
                Some(Ground::Role(_)) | None => DataRouteKind::Role,
            }
        }
    }
}
