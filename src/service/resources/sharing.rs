//! Granting and removing shares, in batches that succeed or fail as a whole.

use std::collections::{BTreeSet, HashMap, HashSet};

use entity::share::{Column, Entity, Model};
use sea_orm::{ColumnTrait, Condition};

use crate::model::{
    ControlType, DomainId, Error, Event, EventKind, GlobalId, MAX_BATCH, Mention, Named,
    PrincipalId, PrincipalRef, Ref, ResourceId, ResourceKind, Result, ShareLevel, Timestamp,
    Values, at_most, each, rfc3339,
};
use crate::policy::{Resource, Share};
use crate::service::access::can;
use crate::service::people::grantees::Grantees;
use crate::service::{Call, SeenResource, Situation, Writing};
use crate::store::{Wanted, Write};

/// One grantee's share of one resource. Without `terms`, its removal.
#[derive(Clone)]
pub struct Grant {
    pub resource: Ref<ResourceId>,
    pub grantee: PrincipalRef,
    pub terms: Option<Terms>,
}

/// A term that is `None` stays as the grantee's present share has it.
#[derive(Clone, Copy)]
pub struct Terms {
    pub level: ShareLevel,
    pub controls: Option<ControlType>,
    /// The inner `None` lifts the end.
    pub expires_at: Option<Option<Timestamp>>,
}

pub(in crate::service) fn domain_of(call: &Call, grants: &[Grant]) -> Result<DomainId> {
    at_most("grants", grants.len(), MAX_BATCH)?;
    call.domain_of(grants.first().map_or(call.caller()?.domain, |grant| grant.resource.domain))
}

/// Returns each resource once, in the order given.
pub async fn change(call: &Call, grants: &[Grant]) -> Result<Vec<SeenResource>> {
    let mut writing = call.write(domain_of(call, grants)?).await?;
    let mut ids = apply(&mut writing, grants).await?;
    let mut listed = HashSet::new();
    ids.retain(|id| listed.insert(*id));
    let situation = writing.situation(Wanted::resources(ids.iter().copied())).await?;
    let resources = ids.into_iter().map(|id| situation.known(id)).collect::<Result<_>>()?;
    writing.commit().await?;
    Ok(resources)
}

pub(in crate::service) async fn apply(
    writing: &mut Writing<'_>,
    grants: &[Grant],
) -> Result<Vec<ResourceId>> {
    let mut regranting = Regranting::prepare(writing, grants).await?;
    let ids = each(grants, |grant| {
        let (id, share) = regranting.add(writing, grant)?;
        let message = "This share has ended. To renew it, pass an `expiresAt` in the future, or null for no end.";
        let has_ended = share.is_some_and(|share| !share.is_live(writing.now));
        if has_ended { Err(Error::bad_input("expiresAt", message)) } else { Ok(id) }
    })?;
    regranting.store(writing).await?;
    Ok(ids)
}

/// Grants that are checked one by one, each as whoever acts at that point, and stored together.
pub(in crate::service) struct Regranting {
    situation: Situation,
    grantees: Grantees,
    named: HashSet<(ResourceId, PrincipalId)>,
    outdated: Vec<(ResourceId, PrincipalId)>,
    rows: Vec<Model>,
}

impl Regranting {
    pub async fn prepare(writing: &Writing<'_>, grants: &[Grant]) -> Result<Self> {
        let mut wanted = Wanted::default();
        wanted.resources.extend(grants.iter().filter_map(|grant| writing.local(grant.resource)));
        wanted.resources.dedup();
        let named = grants.iter().filter_map(|grant| grant.grantee.within(writing.domain().id));
        let named = Vec::from_iter(BTreeSet::from_iter(named));
        Ok(Self {
            situation: writing.situation(wanted).await?,
            grantees: Grantees::load(writing, named).await?,
            named: HashSet::new(),
            outdated: Vec::new(),
            rows: Vec::new(),
        })
    }

    /// Returns the resource, and the share as it will be.
    pub fn add(
        &mut self,
        writing: &mut Writing<'_>,
        grant: &Grant,
    ) -> Result<(ResourceId, Option<Share>)> {
        self.situation.actor = writing.actor.clone();
        let resource = self.situation.permit(grant.resource, can::Share);
        let resource = resource.map_err(|error| error.in_field("resourceId"))?;
        let grantee =
            self.grantees.mention(grant.grantee).map_err(|error| error.in_field("granteeId"))?;
        let grantee_id = PrincipalId(grantee.id.number);
        if !self.named.insert((resource.id, grantee_id)) {
            return Err(named_twice());
        }
        let new = grant.terms.map(|terms| terms.checked(&resource, grantee_id, writing.now));
        let new = new.transpose()?;
        let old = resource.own_share(grantee_id);
        if old == new.as_ref() {
            return Ok((resource.id, new));
        }
        let kind = if new.is_some() { EventKind::Shared } else { EventKind::Unshared };
        let event = Event::new(kind, resource.mention()).subject(grantee);
        writing.record([event.before(old.map(values_of)).after(new.as_ref().map(values_of))]);
        self.outdated.extend(old.map(|_| (resource.id, grantee_id)));
        self.rows.extend(new.map(|share| Model {
            domain_id: resource.domain,
            resource_id: resource.id,
            grantee_id,
            kind: resource.kind.name().into(),
            level: share.level.name().into(),
            controls: share.controls.map(|controls| controls.name().into()),
            expires_at: share.expires_at,
        }));
        Ok((resource.id, new))
    }

    pub async fn store(self, write: &Write) -> Result<()> {
        write.delete_shares(&self.outdated).await?;
        write.insert(self.rows).await
    }
}

pub(in crate::service) fn named_twice() -> Error {
    Error::bad_input("granteeId", "This grantee stands twice for one resource.")
}

impl Terms {
    fn take_controls(self, kind: ResourceKind) -> bool {
        self.level == ShareLevel::Viewer && kind.traits().shows_views
    }

    /// The grantee's share once these terms apply. A new viewer gets no controls, and no end.
    pub(in crate::service) fn share(self, resource: &Resource, grantee: PrincipalId) -> Share {
        let old = resource.own_share(grantee);
        let kept = old.and_then(|old| old.controls).unwrap_or(ControlType::NoControls);
        let controls = self.controls.or(self.take_controls(resource.kind).then_some(kept));
        let expires_at = self.expires_at.unwrap_or(old.and_then(|old| old.expires_at));
        Share { grantee, level: self.level, controls, expires_at }
    }

    fn checked(self, resource: &Resource, grantee: PrincipalId, now: Timestamp) -> Result<Share> {
        if grantee == resource.owner.into() {
            let message = "The owner needs no share: they have full access.";
            return Err(Error::bad_input("granteeId", message));
        }
        if self.expires_at.flatten().is_some_and(|expiry| expiry <= now) {
            return Err(Error::bad_input("expiresAt", "`expiresAt` must be in the future."));
        }
        if self.controls.is_some() && !self.take_controls(resource.kind) {
            let message = "Only a viewer share of a report or dashboard has `controls`.";
            return Err(Error::bad_input("controls", message));
        }
        Ok(self.share(resource, grantee))
    }
}

fn values_of(&Share { level, controls, expires_at, .. }: &Share) -> Values<'static> {
    Values::Share { level, controls, expires_at: expires_at.map(rfc3339) }
}

/// Removes one grantee's shares, of some resources or of all, each with its entry in the journal.
pub(in crate::service) async fn remove_shares_of(
    write: &mut Write,
    grantee: Mention,
    only: Option<&[ResourceId]>,
) -> Result<()> {
    let theirs = Condition::all()
        .add(Column::GranteeId.eq(grantee.id.number))
        .add_option(only.map(|ids| write.among(Column::ResourceId, ids.iter().copied())));
    let shares = write.all::<Entity>(theirs.clone()).await?;
    let of_these =
        write.among(entity::resource::Column::Id, shares.iter().map(|share| share.resource_id));
    let resources = write.all::<entity::resource::Entity>(of_these).await?;
    let mut names: HashMap<_, _> = resources.into_iter().map(|row| (row.id, row.name)).collect();
    for row in shares {
        let name = names.remove(&row.resource_id).unwrap_or_default();
        let resource = Mention { id: GlobalId::new(row.domain_id, row.resource_id), name };
        let event = Event::new(EventKind::Unshared, resource);
        write.record([event.subject(grantee.clone()).before(values_of(&Share::try_from(&row)?))]);
    }
    write.delete::<Entity>(theirs).await.map(drop)
}
