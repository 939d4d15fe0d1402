//! Handing resources to another owner, without ever restarting data that was stopped.

use std::collections::HashSet;
use std::sync::Arc;

use entity::resource::{ActiveModel, Column};
use sea_orm::ActiveValue::Set;
use sea_orm::ColumnTrait;
use serde_json::json;

use super::lineage::{Lineage, dependants};
use super::publishing::link_event;
use super::sharing::remove_shares_of;
use crate::model::*;
use crate::policy::User;
use crate::policy::content::DataStop;
use crate::service::{Call, Known, Writing};
use crate::store::Wanted;

/// `None` if the caller no longer knows of the resource afterwards.
pub async fn transfer(call: &Call, id: Ref<ResourceId>, to: Ref<UserId>) -> Result<Option<Known>> {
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
    let resource = writing.permit(id, Action::TransferOwnership).await?;
    let to = eligible_owner(writing, to, "newOwnerId").await?;
    if to.id != resource.owner {
        hand_over(writing, &[resource.id], &to).await?;
    }
    Ok(resource.id)
}

pub(in crate::service) async fn eligible_owner(
    writing: &Writing<'_>,
    id: Ref<UserId>,
    field: &'static str,
) -> Result<Arc<User>> {
    let user = writing.user(id).await.map_err(|error| error.in_field(field))?;
    if !user.active {
        return Err(Error::bad_input(field, "Only an active user can take over a resource."));
    }
    Ok(user)
}

pub(in crate::service) async fn hand_over(
    writing: &mut Writing<'_>,
    ids: &[ResourceId],
    to: &User,
) -> Result<()> {
    let moved: HashSet<_> = ids.iter().copied().collect();
    let affected = Vec::from_iter(&moved | &dependants(writing, ids).await?.into_iter().collect());
    let before = Lineage::load(writing, &affected, writing.now).await?;

    // The former owner knows the link, and is to keep only what shares give them.
    let new_owner = ActiveModel {
        owner_id: Set(to.id),
        link_hash: Set(None),
        updated_at: Set(writing.now),
        ..Default::default()
    };
    writing.update(writing.among(Column::Id, ids.iter().copied()), new_owner).await?;
    let owner = |user: &User| json!({ "ownerId": user.mention().id.to_string(), "ownerName": user.profile.name });
    for resource in ids.iter().filter_map(|id| before.resource(*id)) {
        writing.record(resource.published.then(|| link_event(resource, false)));
        let event =
            Event::new(EventKind::OwnershipTransferred, resource.mention()).subject(to.mention());
        writing.record([event.before(owner(before.owner_of(resource)?)).after(owner(to))]);
    }
    remove_shares_of(writing, to.mention(), Some(ids)).await?;

    // Stopped data stays stopped in whatever moved, and in whatever the move would have restarted.
    let after = Lineage::load(writing, &affected, writing.now).await?;
    let halting: Vec<_> = (affected
        .iter()
        .filter_map(|id| before.resource(*id).zip(after.resource(*id))))
    .filter(|(was, _)| !was.halted && before.own_stop(was) == Some(DataStop::SourceUnshared))
    .filter(|(_, is)| moved.contains(&is.id) || after.own_stop(is).is_none())
    .map(|(_, is)| is)
    .collect();
    let halted = ActiveModel { halted: Set(true), ..Default::default() };
    writing
        .update(writing.among(Column::Id, halting.iter().map(|resource| resource.id)), halted)
        .await?;
    writing.record(
        halting.iter().map(|resource| Event::new(EventKind::DataHalted, resource.mention())),
    );
    Ok(())
}

/// The owner's choice to show data that a transfer left stopped.
pub async fn resume_data(call: &Call, id: Ref<ResourceId>) -> Result<Known> {
    let mut writing = call.write(call.domain_of(id.domain)?).await?;
    let resource = writing.permit(id, Action::Share).await?;
    match Lineage::load(&writing, &[resource.id], writing.now).await?.own_stop(&resource) {
        None => {}
        Some(DataStop::AwaitingResume) => {
            writing
                .update(
                    Column::Id.eq(resource.id),
                    ActiveModel { halted: Set(false), ..Default::default() },
                )
                .await?;
            writing.record([Event::new(EventKind::DataResumed, resource.mention())]);
        }
        Some(stop) => return Err(stop.error(resource.kind)),
    }
    writing.commit_showing(resource.id).await
}
