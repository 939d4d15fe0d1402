//! Notices that row rules give a user other rows than before, in what they own or have a share of.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::hash::{DefaultHasher, Hash, Hasher};

use entity::resource;
use sea_orm::sea_query::Expr;

use crate::model::{Effect, GlobalId, ResourceId, Result, Timestamp};
use crate::policy::User;
use crate::policy::content::tile_access;
use crate::policy::rows::{Entitlement, RowGrant, restricts};
use crate::service::Reading;
use crate::service::data::source::Sources;
use crate::service::resources::lineage::{downstream, placements};
use crate::store::Wanted;
use crate::store::journal::Touch;

/// The limits on a user's rows, as of the last time that they were read.
#[derive(Default)]
pub struct RowWatch {
    /// A digest of the limits, for each resource in which there are any.
    limits: HashMap<ResourceId, u64>,
    /// The numbers of the resources and principals that the limits depend on. None while no rules are on.
    watched: HashSet<i64>,
    /// When the next share of a ruled data set ends, which may end someone's exemption.
    next_expiry: Option<Timestamp>,
}

impl RowWatch {
    pub async fn look(reading: &Reading<'_>, holds: impl Fn(ResourceId) -> bool) -> Result<Self> {
        let (me, now) = (&reading.actor, reading.now);
        // Spelled as in its partial index, which a bound value would not match.
        let on = Expr::cust("row_rules_on = TRUE");
        let ruled =
            reading.values::<resource::Entity, ResourceId>(resource::Column::Id, on).await?;
        if ruled.is_empty() {
            return Ok(Self::default());
        }
        let below = downstream(reading, &ruled).await?;
        let mut placed = placements(reading, &below).await?;
        placed.retain(|placement| holds(placement.dashboard));
        let held = Vec::from_iter(below.into_iter().filter(|id| holds(*id)));
        let read = Vec::from_iter(held.iter().copied().chain(placed.iter().map(|one| one.report)));
        let sources = Sources::load(reading, &read, now).await?;
        let lineage = &sources.lineage;
        let book = sources.rules(reading, &[me]).await?;
        let digest_of = |id: ResourceId| match lineage.resource(id) {
            Some(resource) => digest(&book.grants(resource, Some(me))?),
            None => Ok(None),
        };

        let mut limits = HashMap::new();
        for id in held {
            limits.extend(digest_of(id)?.map(|digest| (id, digest)));
        }
        let situation =
            reading.situation(Wanted::resources(placed.iter().map(|one| one.dashboard))).await?;
        for placement in &placed {
            let dashboard = situation.facts.resources.get(&placement.dashboard);
            let pair = dashboard.zip(lineage.resource(placement.report));
            let seen = pair.and_then(|(dashboard, report)| {
                tile_access(Some(situation.access(report)), placement.by_owner, dashboard, report)
            });
            if let Some((_, digest)) = seen.zip(digest_of(placement.report)?) {
                let all = limits.entry(placement.dashboard).or_default();
                *all = hash(&(*all, digest));
            }
        }

        let people =
            lineage.owners().chain([me.as_ref()]).flat_map(User::principals).map(|id| id.0);
        let resources = lineage.ids().into_iter().chain(placed.iter().map(|one| one.dashboard));
        let shares = lineage.ruled().flat_map(|data_set| data_set.live_shares(now));
        Ok(Self {
            limits,
            watched: people.chain(resources.map(|id| id.0)).collect(),
            next_expiry: shares.filter_map(|share| share.expires_at).min(),
        })
    }

    pub fn has_run_out(&self, now: Timestamp) -> bool {
        self.next_expiry.is_some_and(|expiry| expiry <= now)
    }

    pub fn any_rules_on(&self) -> bool {
        !self.watched.is_empty()
    }

    pub fn is_outdated_by(&self, touch: &Touch, holds: impl Fn(ResourceId) -> bool) -> bool {
        let watches = |id: GlobalId| self.watched.contains(&id.number);
        touch.effects.iter().any(|effect| match effect {
            Effect::AllRows => true,
            Effect::Rows => watches(touch.target),
            Effect::Membership => touch.subject.is_some_and(watches),
            Effect::Tiles => self.any_rules_on() && holds(ResourceId(touch.target.number)),
            Effect::Facts
            | Effect::ExternalIds
            | Effect::Access
            | Effect::AllResources
            | Effect::Firings => false,
        })
    }

    pub fn differences(&self, earlier: &Self) -> BTreeSet<ResourceId> {
        let all = self.limits.keys().chain(earlier.limits.keys()).copied();
        all.filter(|id| self.limits.get(id) != earlier.limits.get(id)).collect()
    }
}

fn hash(value: &impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

/// Equal conditions give an equal digest, whoever they apply to and in any order.
fn digest(grants: &[RowGrant]) -> Result<Option<u64>> {
    let of_entitlement = |entitlement: &Entitlement| -> Result<BTreeSet<String>> {
        if entitlement.secret.is_some() {
            return Ok(BTreeSet::new());
        }
        let rules = entitlement.rules.iter().flat_map(|rule| &rule.gives);
        rules
            .map(|gives| Ok(serde_json::to_string(&Vec::from_iter(entitlement.conditions(gives)))?))
            .collect()
    };
    let of_grant =
        |grant: &RowGrant| grant.limits().map(of_entitlement).collect::<Result<BTreeSet<_>>>();
    let all = grants.iter().map(of_grant).collect::<Result<Vec<_>>>()?;
    Ok(restricts(grants).then(|| hash(&all)))
}
