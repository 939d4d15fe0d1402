//! Handing resources to another owner, without giving anyone else a route to data.

use std::collections::{BTreeMap, HashSet};
use std::sync::Arc;

use entity::resource::{ActiveModel, Column, Entity};
use entity::{report_view, tile};
use sea_orm::ActiveValue::Set;
use sea_orm::{ColumnTrait, Condition};

use super::lineage::{Lineage, dependants};
use super::publishing::link_event;
use super::sharing::remove_shares_of;
use crate::model::{Error, Event, EventKind, Ref, ResourceId, Result, UserId, Values, ViewId};
use crate::policy::User;
use crate::policy::content::{DataStop, givers_after, halts_on_transfer, is_fed};
use crate::service::access::can;
use crate::service::{Call, SeenResource, Writing};
use crate::store::Wanted;

/// `None` if the caller no longer knows of the resource afterwards.
pub async fn transfer(
    call: &Call,
    id: Ref<ResourceId>,
    to: Ref<UserId>,
) -> Result<Option<SeenResource>> {
    let mut writing = call.write(call.domain_of(id.domain)?).await?;
    let id = apply(&mut writing, id, to).await?;
    let known = writing.situation(Wanted::resources([id])).await?.known(id).ok();
    writing.commit().await?;
    Ok(known)
}

pub(in crate::service) async fn apply(
    writing: &mut Writing<'_>,
    id: Ref<ResourceId>,
    to: Ref<UserId>,
) -> Result<ResourceId> {
    let resource = writing.permit(id, can::TransferOwnership).await?;
    let to = eligible_owner(writing, to, "newOwnerId").await?;
    if to.id != resource.owner {
        let transfer = Transfer::begin(writing, &[resource.id]).await?;
        transfer.give(writing, &[resource.id], &to).await?;
        transfer.finish(writing).await?;
    }
    Ok(resource.id)
}

pub(in crate::service) async fn eligible_owner(
    writing: &Writing<'_>,
    id: Ref<UserId>,
    field: &'static str,
) -> Result<Arc<User>> {
    let user = writing.user(id).await.map_err(|error| error.in_field(field))?;
    require_eligible(&user, field).map(|()| user)
}

pub(in crate::service) fn require_eligible(owner: &User, field: &'static str) -> Result<()> {
    let message = "Only an active user can take over a resource.";
    owner.active.then_some(()).ok_or_else(|| Error::bad_input(field, message))
}

/// A successor takes over a leaver's resources as they are, with nothing to accept.
pub(in crate::service) async fn hand_over(
    writing: &mut Writing<'_>,
    ids: &[ResourceId],
    to: &User,
) -> Result<()> {
    let transfer = Transfer::begin(writing, ids).await?;
    transfer.change_owner(writing, ids, to).await?;
    transfer.finish(writing).await
}

/// Resources that move at one moment, to one owner or to several. What must wait for `resumeData` is
/// decided once, so their order does not matter.
pub(in crate::service) struct Transfer {
    moved: HashSet<ResourceId>,
    affected: Vec<ResourceId>,
    before: Lineage,
}

impl Transfer {
    pub async fn begin(writing: &Writing<'_>, ids: &[ResourceId]) -> Result<Self> {
        let moved: HashSet<_> = ids.iter().copied().collect();
        let affected =
            Vec::from_iter(&moved | &dependants(writing, ids).await?.into_iter().collect());
        Ok(Self { before: Lineage::load(writing, &affected, writing.now).await?, moved, affected })
    }

    /// A transfer by the actor, which is a gift unless the actor is an administrator.
    pub async fn give(
        &self,
        writing: &mut Writing<'_>,
        ids: &[ResourceId],
        to: &User,
    ) -> Result<()> {
        let mut gifts = BTreeMap::<_, Vec<_>>::new();
        for resource in ids.iter().filter_map(|id| self.before.resource(*id)) {
            if let Some(givers) =
                givers_after(&writing.actor, resource, &self.before.sources(resource))
            {
                gifts.entry(givers).or_default().push(resource.id);
            }
        }
        for (givers, ids) in gifts {
            let givers =
                Set(Some(serde_json::to_string(&Vec::from_iter(givers.iter().map(|id| id.0)))?));
            let gift = ActiveModel { givers, ..Default::default() };
            writing.update(writing.among(Column::Id, ids), gift).await?;
        }
        self.change_owner(writing, ids, to).await
    }

    async fn change_owner(
        &self,
        writing: &mut Writing<'_>,
        ids: &[ResourceId],
        to: &User,
    ) -> Result<()> {
        // The former owner knows the link, and is to keep only what shares give them.
        let new_owner = ActiveModel {
            owner_id: Set(to.id),
            link_hash: Set(None),
            updated_at: Set(writing.now),
            ..Default::default()
        };
        writing.update(writing.among(Column::Id, ids.iter().copied()), new_owner).await?;
        for resource in ids.iter().filter_map(|id| self.before.resource(*id)) {
            writing.record(resource.published.then(|| link_event(resource, false)));
            let event = Event::new(EventKind::OwnershipTransferred, resource.mention())
                .subject(to.mention());
            writing.record([event.before(owner(self.before.owner_of(resource)?)).after(owner(to))]);
        }
        remove_shares_of(writing, to.mention(), Some(ids)).await?;
        end_lending(writing, ids, &self.before).await
    }

    pub async fn finish(self, writing: &mut Writing<'_>) -> Result<()> {
        let Self { moved, mut affected, before } = self;
        let after = Lineage::load(writing, &affected, writing.now).await?;
        affected.retain(|id| {
            halts_on_transfer(moved.contains(id), before.stop_of(*id), after.stop_of(*id))
        });
        halt(writing, affected, &after).await
    }
}

fn owner(user: &User) -> Values<'_> {
    Values::Owner { owner_id: user.mention().id, owner_name: &user.profile.name }
}

/// A tile stays lent only if its dashboard and its report move together, while it shows data.
async fn end_lending(writing: &Writing<'_>, moved: &[ResourceId], before: &Lineage) -> Result<()> {
    let views_of = async |reports: Vec<ResourceId>| {
        let of_these = writing.among(report_view::Column::ResourceId, reports);
        writing.values::<report_view::Entity, ViewId>(report_view::Column::Id, of_these).await
    };
    let working = moved.iter().copied().filter(|id| before.stop_of(*id).is_none()).collect();
    let shows_moved = writing.among(tile::Column::ViewId, views_of(moved.to_vec()).await?);
    let shows_working = writing.among(tile::Column::ViewId, views_of(working).await?);
    let on_moved = writing.among(tile::Column::ResourceId, moved.iter().copied());

    let touched = Condition::any().add(on_moved.clone()).add(shows_moved);
    let kept = Condition::all().add(on_moved).add(shows_working);
    let unlent = tile::ActiveModel { placed_by_owner: Set(false), ..Default::default() };
    writing.update(Condition::all().add(touched).add(kept.not()), unlent).await.map(drop)
}

/// Leaves resources stopped until each one's owner resumes it.
async fn halt(writing: &mut Writing<'_>, ids: Vec<ResourceId>, lineage: &Lineage) -> Result<()> {
    let resources =
        ids.iter().filter_map(|id| lineage.resource(*id)).filter(|resource| !resource.halted);
    writing.record(resources.map(|resource| Event::new(EventKind::DataHalted, resource.mention())));
    let halted = ActiveModel { halted: Set(true), ..Default::default() };
    writing.update(writing.among(Column::Id, ids), halted).await.map(drop)
}

/// Comes before a user is deleted. A gift that their lost share has stopped must not restart by the deletion.
pub(in crate::service) async fn halt_unfed_gifts(
    writing: &mut Writing<'_>,
    giver: &User,
) -> Result<()> {
    // The first test is the one that the index of gifts can answer.
    let is_gift = Condition::all().add(Column::Givers.is_not_null());
    let theirs = is_gift.add(Column::Givers.contains(giver.id.0.to_string()));
    let mut gifts = writing.values::<Entity, ResourceId>(Column::Id, theirs).await?;
    let lineage = Lineage::load(writing, &gifts, writing.now).await?;
    gifts.retain(|id| {
        lineage.resource(*id).is_some_and(|gift| {
            gift.givers.iter().flatten().any(|id| *id == giver.id)
                && !is_fed(giver, &lineage.sources(gift), writing.now)
        })
    });
    halt(writing, gifts, &lineage).await
}

/// The owner accepts a resource with its shares, and restarts the data that a transfer left stopped.
pub async fn resume_data(call: &Call, id: Ref<ResourceId>) -> Result<SeenResource> {
    let mut writing = call.write(call.domain_of(id.domain)?).await?;
    let resource = writing.permit(id, can::Share).await?;
    let stop = Lineage::load(&writing, &[resource.id], writing.now).await?.own_stop(&resource);
    if let Some(stop) = stop.filter(|stop| *stop != DataStop::AwaitingResume) {
        return Err(stop.error(resource.kind));
    }
    let accepted = ActiveModel { halted: Set(false), givers: Set(None), ..Default::default() };
    writing.update(Column::Id.eq(resource.id), accepted).await?;
    let event = |kind| Event::new(kind, resource.mention());
    if stop.is_some() {
        writing.record([event(EventKind::DataResumed)]);
        // The dependants have readers whom this owner has not looked at, so each waits in its turn. That
        // includes a dependant with another stop, whose end would otherwise restart it unseen.
        let built_on_it = dependants(&writing, &[resource.id]).await?;
        let lineage = Lineage::load(&writing, &built_on_it, writing.now).await?;
        halt(&mut writing, built_on_it, &lineage).await?;
    } else if resource.givers.is_some() {
        writing.record([event(EventKind::TransferAccepted)]);
    }
    writing.commit_showing(resource.id).await
}
