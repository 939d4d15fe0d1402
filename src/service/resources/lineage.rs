//! What is built on what, and whether data still flows along those lines.

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use entity::{report_view, source, tile};

use crate::model::{ResourceId, Result, Timestamp, UserId, ViewId};
use crate::policy::content::{DataStop, data_stop};
use crate::policy::{Domain, Resource, User};
use crate::service::Situation;
use crate::service::request::acting::Acting;
use crate::store::{Facts, Scope, Wanted};

/// The resources that are built directly on any of these.
pub(in crate::service) async fn dependants(
    scope: &Scope,
    sources: &[ResourceId],
) -> Result<Vec<ResourceId>> {
    let built_on_these = scope.among(source::Column::SourceId, sources.iter().copied());
    let ids = scope
        .values::<source::Entity, ResourceId>(source::Column::ResourceId, built_on_these)
        .await?;
    Ok(BTreeSet::from_iter(ids).into_iter().collect())
}

/// These resources, and all that is built on them, however far down.
pub(in crate::service) async fn downstream(
    scope: &Scope,
    ids: &[ResourceId],
) -> Result<Vec<ResourceId>> {
    let (mut all, mut next) = (BTreeSet::from_iter(ids.iter().copied()), ids.to_vec());
    while !next.is_empty() {
        next = dependants(scope, &next).await?;
        next.retain(|id| all.insert(*id));
    }
    Ok(all.into_iter().collect())
}

/// One or more tiles that show a report on a dashboard.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::service) struct Placement {
    pub dashboard: ResourceId,
    pub report: ResourceId,
    pub by_owner: bool,
}

pub(in crate::service) async fn placements(
    scope: &Scope,
    reports: &[ResourceId],
) -> Result<BTreeSet<Placement>> {
    use report_view::Column::{Id, ResourceId as Report};
    let of_these = scope.among(Report, reports.iter().copied());
    let views =
        scope.pairs::<report_view::Entity, ViewId, ResourceId>(Id, Report, of_these).await?;
    let report_of = HashMap::<_, _>::from_iter(views);
    let tiles = scope
        .all::<tile::Entity>(scope.among(tile::Column::ViewId, report_of.keys().copied()))
        .await?;
    let placed = |tile: tile::Model| {
        let report = *report_of.get(&tile.view_id)?;
        Some(Placement { dashboard: tile.resource_id, report, by_owner: tile.placed_by_owner })
    };
    Ok(tiles.into_iter().filter_map(placed).collect())
}

/// Some resources with everything that they are built on, and the owners of all of them.
pub(in crate::service) struct Lineage {
    facts: Facts,
    givers: foldhash::HashMap<UserId, Arc<User>>,
    pub now: Timestamp,
}

impl Lineage {
    pub async fn load(scope: &Scope, ids: &[ResourceId], now: Timestamp) -> Result<Self> {
        let mut facts = scope.facts(&Wanted::default()).await?;
        let mut next = ids.to_vec();
        while !next.is_empty() {
            let level = scope.facts(&Wanted::resources(next)).await?;
            let sources = level.resources.values().flat_map(|resource| &resource.sources);
            next = sources.flatten().copied().collect();
            facts.resources.extend(level.resources);
            facts.users.extend(level.users);
            next.retain(|id| !facts.resources.contains_key(id));
        }
        let givers = facts.resources.values().flat_map(|resource| &resource.givers).flatten();
        let givers = scope.facts(&Wanted::users(givers.copied())).await?.users;
        Ok(Self { facts, givers, now })
    }

    pub fn seen_by<S>(&self, acting: &Acting<S>) -> Situation {
        let (actor, scope) = (acting.actor.clone(), acting.token_scope);
        Situation { facts: self.facts.clone(), actor, scope, now: self.now }
    }

    pub fn domain(&self) -> &Domain {
        &self.facts.domain
    }

    pub fn owners(&self) -> impl Iterator<Item = &User> {
        self.facts.users.values().map(Arc::as_ref)
    }

    /// The data sets whose row rules are on.
    pub fn ruled(&self) -> impl Iterator<Item = &Arc<Resource>> {
        self.facts.resources.values().filter(|resource| resource.row_rules_on)
    }

    pub fn ids(&self) -> Vec<ResourceId> {
        self.facts.resources.keys().copied().collect()
    }

    pub fn resource(&self, id: ResourceId) -> Option<&Arc<Resource>> {
        self.facts.resources.get(&id)
    }

    pub fn owner_of(&self, resource: &Resource) -> Result<&Arc<User>> {
        self.facts.owner_of(resource)
    }

    /// `None` for a source that was deleted.
    pub fn sources(&self, resource: &Resource) -> Vec<Option<&Resource>> {
        resource.sources.iter().map(|id| self.resource((*id)?).map(Arc::as_ref)).collect()
    }

    pub fn has_lost_a_source(&self) -> bool {
        let mut all = self.facts.resources.values();
        all.any(|resource| self.sources(resource).iter().any(Option::is_none))
    }

    /// Why the resource cannot read its direct sources.
    pub fn own_stop(&self, resource: &Resource) -> Option<DataStop> {
        // Deleting a giver halts those of their gifts that they no longer fed.
        let givers = resource.givers.iter().flatten().filter_map(|id| self.givers.get(id));
        let givers = Vec::from_iter(givers.map(Arc::as_ref));
        match self.facts.users.get(&resource.owner) {
            Some(owner) => data_stop(resource, owner, &givers, &self.sources(resource), self.now),
            None => Some(DataStop::SourceUnshared),
        }
    }

    /// Why no data reaches the resource, from however far up.
    pub fn stop(&self, resource: &Resource) -> Option<DataStop> {
        let upstream = || {
            self.sources(resource).into_iter().flatten().any(|source| self.stop(source).is_some())
        };
        self.own_stop(resource).or_else(|| upstream().then_some(DataStop::SourceStopped))
    }

    /// The same by ID. What is not in this lineage has no data.
    pub fn stop_of(&self, id: ResourceId) -> Option<DataStop> {
        self.resource(id).map_or(Some(DataStop::SourceDeleted), |resource| self.stop(resource))
    }

    /// How many joins lie between a data set and its farthest imported source.
    pub fn depth(&self, resource: &Resource) -> usize {
        let deeper = |source: Option<&Resource>| 1 + source.map_or(0, |source| self.depth(source));
        self.sources(resource).into_iter().map(deeper).max().unwrap_or_default()
    }
}
