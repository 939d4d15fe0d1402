//! Deleting a user, with a successor for what they own.

use entity::comment;
use sea_orm::ActiveValue::Set;
use sea_orm::ColumnTrait;

use super::handover::{self, Handover, Options, alarms_of, owned_by};
use crate::model::{Error, Event, EventKind, Ref, Result, UserId, Values, counted};
use crate::policy::User;
use crate::service::data::row_rules::remove_rules_of;
use crate::service::resources::{ownership, sharing};
use crate::service::{Call, Writing};

pub async fn delete(
    call: &Call,
    id: Ref<UserId>,
    successor: Option<Ref<UserId>>,
    options: Options,
) -> Result<Handover> {
    let mut writing = call.write(call.domain_of(id.domain)?).await?;
    let user = writing.managed_user(id).await?;
    let handover = apply(&mut writing, &user, successor, options).await?;
    writing.commit_unless(options.dry_run).await?;
    Ok(handover)
}

/// For a user whom the caller manages.
pub(in crate::service) async fn apply(
    writing: &mut Writing<'_>,
    user: &User,
    successor: Option<Ref<UserId>>,
    options: Options,
) -> Result<Handover> {
    let (handover, successor) = match successor {
        Some(successor) => (
            handover::apply(writing, user, successor, options).await?,
            Some(writing.user(successor).await?.mention()),
        ),
        None => (without_successor(writing, user, options).await?, None),
    };

    ownership::halt_unfed_gifts(writing, user).await?;
    sharing::remove_shares_of(writing, user.mention(), None).await?;
    remove_rules_of(writing, user.id.into()).await?;
    let authorless = comment::ActiveModel { author_id: Set(None), ..Default::default() };
    writing.update(comment::Column::AuthorId.eq(user.id), authorless).await?;
    writing.release_deleted_content(user.id).await?;
    writing.delete_principal(user.id.into()).await?;
    let values = Values::User {
        profile: &user.profile,
        roles: user.assigned_roles,
        active: None,
        attributes: user.attributes.values(),
        external_id: user.external_id.as_deref(),
    };
    let left =
        user.groups.iter().map(|group| Event::new(EventKind::MemberRemoved, group.mention()));
    writing.record(left.map(|event| event.subject(user.mention())));
    writing.record([Event::new(EventKind::UserDeleted, user.mention())
        .subject(successor)
        .before(values)]);
    Ok(handover)
}

async fn without_successor(
    writing: &Writing<'_>,
    user: &User,
    options: Options,
) -> Result<Handover> {
    if options.pass_alarms {
        return Err(Error::bad_input("successorId", "`passAlarms` takes a `successorId`."));
    }
    let owned = owned_by(writing, user).await?;
    if !owned.is_empty() {
        let (name, count) = (&user.profile.name, counted(owned.len(), "resource"));
        let message = format!("{name} owns {count}. Pass `successorId` to say who takes over.");
        return Err(Error::conflict(message).in_field("successorId"));
    }
    Ok(Handover {
        remaining_alarms: alarms_of(writing, user).await?,
        for_administrator: writing.actor.is_administrator(),
        ..Handover::default()
    })
}
