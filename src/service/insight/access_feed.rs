//! Tells a user that their own access or roles changed. It compares decisions, so it stays silent
//! on a change that makes no difference to them, and speaks when a share runs out.

use std::collections::{BTreeSet, HashMap};

use super::feed::Feed;
use crate::model::{
    AccessLevel, ControlType, EventKind, GlobalId, NodeKind, PrincipalId, Ref, ResourceId, Result,
    Roles, Timestamp,
};
use crate::policy::{self, Ground, Version};
use crate::service::{Call, Situation};
use crate::store::Wanted;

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
}

#[derive(Default)]
pub struct AccessFeed {
    /// The version and roles last seen; `None` before the first look.
    seen: Option<(Version, Roles)>,
    /// What the user owns or has a share of. It is small, as a node keeps one for each subscription.
    held: HashMap<ResourceId, (AccessLevel, Option<ControlType>)>,
    /// When the first of their shares of a resource runs out, for the few where one does.
    expiries: HashMap<ResourceId, Timestamp>,
}

impl Feed for AccessFeed {
    type Item = AccessNews;

    async fn poll(&mut self, call: &Call) -> Result<Vec<AccessNews>> {
        let domain = call.me()?.domain;
        let start = call.situation(domain, Wanted::default()).await?;
        let version = start.facts.domain.version();
        if self.seen.is_some_and(|seen| seen.0 == version)
            && self.expiries.values().all(|expiry| start.now < *expiry)
        {
            return Ok(Vec::new());
        }
        let suspects = self.suspects(call, &start).await?;
        // These facts may be of a later version, whose changes the next look goes over again.
        let wanted = Wanted { resources: suspects.iter().copied().collect(), ..Wanted::default() };
        let situation = call.situation(domain, wanted).await?;

        let (me, mut resources) = (&situation.actor, Vec::new());
        for id in suspects {
            let resource = situation.facts.resources.get(&id);
            let access = resource.map(|resource| situation.access(resource));
            let grants: Vec<_> =
                (resource.iter().flat_map(|resource| policy::grounds(me, resource, situation.now)))
                    .filter_map(|ground| match ground {
                        Ground::Ownership => Some(None),
                        Ground::Share { share, .. } => Some(share.expires_at),
                        Ground::Role(_) => None,
                    })
                    .collect();
            let is = access.filter(|_| !grants.is_empty()).map(|access| access.rank());
            let was = self.held.remove(&id);
            self.held.extend(is.map(|rank| (id, rank)));
            self.expiries.remove(&id);
            self.expiries.extend(grants.into_iter().flatten().min().map(|expiry| (id, expiry)));
            if was != is {
                let (level, controls) =
                    access.map_or((AccessLevel::None, None), |access| access.rank());
                let previous_level = was.map_or(AccessLevel::None, |was| was.0);
                resources.push(ResourceNews {
                    id: Ref::new(domain, id),
                    previous_level,
                    level,
                    controls,
                });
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

impl AccessFeed {
    /// The resources on which the user's access may have changed since the last look.
    async fn suspects(&self, call: &Call, start: &Situation) -> Result<BTreeSet<ResourceId>> {
        let me = &start.actor;
        let touches = call.touches(self.seen.map(|seen| seen.0), &start.facts.domain).await?;
        let expired = self.expiries.iter().filter(|(_, expiry)| **expiry <= start.now);
        let mut suspects: BTreeSet<_> = expired.map(|(id, _)| *id).collect();
        let mut everything = touches.is_none();
        for touch in touches.iter().flat_map(|touches| touches.iter()) {
            let mine = |subject: GlobalId| me.through(PrincipalId(subject.number)).is_some();
            let (about_me, id) = (touch.subject.is_some_and(mine), ResourceId(touch.target.number));
            match (touch.kind, touch.target.kind) {
                (EventKind::ContentDeleted, _) => everything = true,
                (EventKind::MemberAdded | EventKind::MemberRemoved, _) => everything |= about_me,
                (_, NodeKind::Resource) if about_me || self.held.contains_key(&id) => {
                    suspects.extend([id])
                }
                _ => {}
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
