//! Tells a user that their own access, rows or roles changed. It compares decisions, so it stays silent
//! on a change that makes no difference to them, and speaks when a share runs out.

use std::collections::{BTreeSet, HashMap};

use super::feed::Feed;
use super::row_watch::RowWatch;
use crate::model::{
    AccessLevel, ControlType, Effect, GlobalId, PrincipalId, Ref, ResourceId, Result, Roles,
    Timestamp,
};
use crate::policy::{self, Ground, Version};
use crate::service::{Call, Situation};
use crate::store::Wanted;
use crate::store::journal::Touches;

pub struct AccessNews {
    /// The first of a subscription: it reports nothing, and says that listening has begun.
    pub initial: bool,
    pub roles: Roles,
    pub roles_changed: bool,
    pub resources: Vec<ResourceNews>,
}

pub struct ResourceNews {
    pub id: Ref<ResourceId>,
    pub previous_level: AccessLevel,
    pub level: AccessLevel,
    pub controls: Option<ControlType>,
    pub rows_changed: bool,
}

#[derive(Default)]
pub struct AccessFeed {
    /// The version and roles last seen; `None` before the first look.
    seen: Option<(Version, Roles)>,
    /// What the user owns or has a share of. Kept small, as a node has such a map for each subscription.
    held: HashMap<ResourceId, (AccessLevel, Option<ControlType>)>,
    /// When the user's first share of a resource runs out, for the few resources with such a share.
    expiries: HashMap<ResourceId, Timestamp>,
    rows: RowWatch,
}

impl Feed for AccessFeed {
    type Item = AccessNews;

    async fn poll(&mut self, call: &Call) -> Result<Vec<AccessNews>> {
        let domain = call.me()?.domain;
        let start = call.situation(domain, Wanted::default()).await?;
        let version = start.facts.domain.version();
        if self.seen.is_some_and(|seen| seen.0 == version)
            && self.expiries.values().all(|expiry| start.now < *expiry)
            && !self.rows.has_run_out(start.now)
        {
            return Ok(Vec::new());
        }
        let touches = call.touches(self.seen.map(|seen| seen.0), &start.facts.domain).await?;
        let suspects = self.suspects(call, &start, &touches).await?;
        // These facts may be of a later version, whose changes the next look goes over again.
        let wanted = Wanted { resources: suspects.iter().copied().collect(), ..Wanted::default() };
        let situation = call.situation(domain, wanted).await?;
        // The last step that can fail, so that a look that must be repeated has changed nothing.
        let other_rows = self.look_at_rows(call, &situation, &suspects, &touches).await?;

        let (me, mut resources) = (&situation.actor, Vec::new());
        for &id in other_rows.difference(&suspects) {
            resources.extend(self.held.get(&id).map(|&(level, controls)| ResourceNews {
                id: Ref::new(domain, id),
                previous_level: level,
                level,
                controls,
                rows_changed: true,
            }));
        }
        for id in suspects {
            let resource = situation.facts.resources.get(&id);
            let access = resource.map(|resource| situation.access(resource));
            let grants = expiries_of_grants(&situation, id);
            let is = access.filter(|_| !grants.is_empty()).map(|access| access.rank());
            let was = self.held.remove(&id);
            self.held.extend(is.map(|rank| (id, rank)));
            self.expiries.remove(&id);
            self.expiries.extend(grants.into_iter().flatten().min().map(|expiry| (id, expiry)));
            let rows_changed = was.and(is).is_some() && other_rows.contains(&id);
            if was != is || rows_changed {
                let (level, controls) =
                    access.map_or((AccessLevel::None, None), |access| access.rank());
                let previous_level = was.map_or(AccessLevel::None, |was| was.0);
                let id = Ref::new(domain, id);
                resources.push(ResourceNews { id, previous_level, level, controls, rows_changed });
            }
        }

        let roles = me.effective_roles();
        let news = match self.seen.replace((version, roles)) {
            None => {
                AccessNews { initial: true, roles, roles_changed: false, resources: Vec::new() }
            }
            Some((_, old)) if old == roles && resources.is_empty() => return Ok(Vec::new()),
            Some((_, old)) => {
                AccessNews { initial: false, roles, roles_changed: old != roles, resources }
            }
        };
        Ok(vec![news])
    }
}

/// One for each ownership or share by which the user holds a resource.
fn expiries_of_grants(situation: &Situation, id: ResourceId) -> Vec<Option<Timestamp>> {
    let resource = situation.facts.resources.get(&id).into_iter();
    let grounds =
        resource.flat_map(|resource| policy::grounds(&situation.actor, resource, situation.now));
    let expiry = |ground| match ground {
        Ground::Ownership => Some(None),
        Ground::Share { share, .. } => Some(share.expires_at),
        Ground::Role(_) => None,
    };
    grounds.filter_map(expiry).collect()
}

impl AccessFeed {
    /// The resources in which the user gets other rows than at the last look.
    async fn look_at_rows(
        &mut self,
        call: &Call,
        situation: &Situation,
        suspects: &BTreeSet<ResourceId>,
        touches: &Touches,
    ) -> Result<BTreeSet<ResourceId>> {
        let holds = |id| match suspects.contains(&id) {
            true => !expiries_of_grants(situation, id).is_empty(),
            false => self.held.contains_key(&id),
        };
        let holds_others = suspects.iter().any(|id| holds(*id) != self.held.contains_key(id));
        let is_outdated = self.rows.has_run_out(situation.now)
            || (holds_others && self.rows.any_rules_on())
            || touches
                .as_ref()
                .is_none_or(|all| all.iter().any(|touch| self.rows.is_outdated_by(touch, holds)));
        if !is_outdated {
            return Ok(BTreeSet::new());
        }
        let now = RowWatch::look(&call.read(situation.facts.domain.id).await?, holds).await?;
        let earlier = std::mem::replace(&mut self.rows, now);
        Ok(self.rows.differences(&earlier))
    }

    /// The resources on which the user's access may have changed since the last look.
    async fn suspects(
        &self,
        call: &Call,
        start: &Situation,
        touches: &Touches,
    ) -> Result<BTreeSet<ResourceId>> {
        let me = &start.actor;
        let expired = self.expiries.iter().filter(|(_, expiry)| **expiry <= start.now);
        let mut suspects: BTreeSet<_> = expired.map(|(id, _)| *id).collect();
        let mut everything = touches.is_none();
        for touch in touches.iter().flat_map(|touches| touches.iter()) {
            let mine = |subject: GlobalId| me.through(PrincipalId(subject.number)).is_some();
            let (about_me, id) = (touch.subject.is_some_and(mine), ResourceId(touch.target.number));
            let affects = |effect| touch.effects.contains(&effect);
            everything |=
                affects(Effect::AllResources) || (affects(Effect::Membership) && about_me);
            if affects(Effect::Access) && (about_me || self.held.contains_key(&id)) {
                suspects.insert(id);
            }
        }
        if everything {
            suspects.extend(self.held.keys());
            let reading = call.read(me.domain).await?;
            suspects.extend(reading.granted_to(&reading.actor, reading.now).await?);
        }
        Ok(suspects)
    }
}
