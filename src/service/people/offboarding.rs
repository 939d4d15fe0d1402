//! Deleting a user, with a successor for what they own.

use entity::{comment, principal, resource};
use sea_orm::ActiveValue::Set;
use sea_orm::ColumnTrait;
use serde_json::json;

use super::profiles::as_json;
use super::roles::keep_an_administrator;
use crate::model::{
    Error, Event, EventKind, MAX_PAGE_SIZE, Ref, ResourceId, ResourceKind, Result, UserId, counted,
    with_external_id,
};
use crate::policy::content::DataStop;
use crate::policy::people::may_name_successor;
use crate::service::resources::{lineage::Lineage, ownership, sharing};
use crate::service::{Call, Known};
use crate::store::Wanted;

pub struct Offboarded {
    pub transferred: usize,
    /// Reports whose new owner cannot build on their data set.
    pub stopped: usize,
    /// A page of the same reports, for an administrator.
    pub stopped_reports: Option<Vec<Known>>,
}

pub async fn delete(
    call: &Call,
    id: Ref<UserId>,
    successor: Option<Ref<UserId>>,
) -> Result<Offboarded> {
    let mut writing = call.write(call.domain_of(id.domain)?).await?;
    let user = writing.managed_user(id).await?;
    let owned: Vec<ResourceId> = writing
        .values::<resource::Entity, _>(resource::Column::Id, resource::Column::OwnerId.eq(user.id))
        .await?;
    let successor = match successor {
        Some(successor) if successor == id => {
            return Err(Error::bad_input("successorId", "A user cannot be their own successor."));
        }
        Some(successor) => {
            let successor = ownership::eligible_owner(&writing, successor, "successorId").await?;
            may_name_successor(&writing.actor, &successor)?;
            ownership::hand_over(&mut writing, &owned, &successor).await?;
            Some(successor.mention())
        }
        None if owned.is_empty() => None,
        None => {
            let (name, count) = (&user.profile.name, counted(owned.len(), "resource"));
            let message = format!("{name} owns {count}. Pass `successorId` to say who takes over.");
            return Err(Error::conflict(message).in_field("successorId"));
        }
    };

    let lineage = Lineage::load(&writing, &owned, writing.now).await?;
    let stopped: Vec<_> = (owned.iter().filter_map(|id| lineage.resource(*id)))
        .filter(|resource| resource.kind == ResourceKind::Report)
        .filter(|report| lineage.own_stop(report) == Some(DataStop::SourceUnshared))
        .map(|report| report.id)
        .collect();
    let situation = writing.situation(Wanted::resources(stopped.iter().copied())).await?;
    let named = situation
        .actor
        .is_administrator()
        .then(|| stopped.iter().take(MAX_PAGE_SIZE).map(|id| situation.known(*id)).collect());

    sharing::remove_shares_of(&mut writing, user.mention(), None).await?;
    let authorless = comment::ActiveModel { author_id: Set(None), ..Default::default() };
    writing.update(comment::Column::AuthorId.eq(user.id), authorless).await?;
    writing.release_deleted_content(user.id).await?;
    writing.delete::<principal::Entity>(principal::Column::Id.eq(user.id)).await?;
    keep_an_administrator(&writing).await?;
    let mut values = as_json(&user.profile);
    values["roles"] = json!(user.assigned_roles.names());
    let values = with_external_id(values, user.external_id.as_deref());
    let left =
        user.groups.iter().map(|group| Event::new(EventKind::MemberRemoved, group.mention()));
    writing.record(left.map(|event| event.subject(user.mention())));
    writing.record([Event::new(EventKind::UserDeleted, user.mention())
        .subject(successor)
        .before(values)]);
    let stopped_reports = named.transpose()?;
    writing.commit().await?;
    Ok(Offboarded { transferred: owned.len(), stopped: stopped.len(), stopped_reports })
}
