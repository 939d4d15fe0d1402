//! Public links to reports and dashboards.

use entity::resource::{ActiveModel, Column, Entity};
use sea_orm::ActiveValue::Set;
use sea_orm::ColumnTrait;

use crate::model::{Code, Error, Event, EventKind, Ref, ResourceId, Result, Values};
use crate::policy::Resource;
use crate::policy::content::may_publish_in;
use crate::service::access::{Permit, can};
use crate::service::accounts::{Secret, SecretKind};
use crate::service::{Call, SeenResource, Writing};
use crate::store::{Purpose, Scope, Wanted};

/// Makes a link token, which replaces any earlier one, and returns it for the only time.
pub async fn publish(call: &Call, id: Ref<ResourceId>) -> Result<(SeenResource, String)> {
    if !call.is_acted_for() {
        call.own_session()?;
    }
    let mut writing = call.write(call.domain_of(id.domain)?).await?;
    let resource = writing.permit(id, can::Share).await?;
    if !resource.kind.traits().shows_views {
        let message = "Only a report or a dashboard can be published.";
        return Err(Error::bad_input("resourceId", message));
    }
    may_publish_in(writing.domain())?;
    let (token, hash) = Secret::issue(SecretKind::PublicLink, resource.domain, resource.id);
    set_link(&mut writing, &resource, Some(hash)).await?;
    Ok((writing.commit_showing(resource.id).await?, token))
}

/// Works while publishing is off too, so that a link need not come back when it is turned on.
pub async fn unpublish(call: &Call, id: Ref<ResourceId>) -> Result<SeenResource> {
    let mut writing = call.write(call.domain_of(id.domain)?).await?;
    let resource = writing.permit(id, can::Share).await?;
    if resource.published {
        set_link(&mut writing, &resource, None).await?;
    }
    writing.commit_showing(resource.id).await
}

pub(super) fn link_event(resource: &Resource, published: bool) -> Event {
    let kind = if published { EventKind::Published } else { EventKind::Unpublished };
    let before = Values::Published { published: resource.published };
    Event::new(kind, resource.mention()).before(before).after(Values::Published { published })
}

async fn set_link(
    writing: &mut Writing<'_>,
    resource: &Permit<can::Share>,
    hash: Option<String>,
) -> Result<()> {
    writing.record([link_event(resource, hash.is_some())]);
    let link = ActiveModel { link_hash: Set(hash), ..Default::default() };
    writing.update(Column::Id.eq(resource.id), link).await?;
    Ok(())
}

/// What a link leads to. A stopped link looks like a link that never existed.
pub(in crate::service) async fn follow(
    call: &Call,
    token: &str,
    purpose: Purpose,
) -> Result<(Scope, Permit)> {
    let dead =
        || Error::new(Code::NotFound, "This link does not exist, or is no longer published.");
    let secret = Secret::parse(SecretKind::PublicLink, token).ok_or_else(dead)?;
    let scope = call.app.store.snapshot_for(purpose, call.visitor(secret.domain), secret.domain);
    let scope = scope.await?.ok_or_else(dead)?;
    let row = scope.one::<Entity>(Column::Id.eq(secret.holder)).await?;
    let row = row.filter(|row| row.link_hash == Some(secret.hash)).ok_or_else(dead)?;
    let facts = scope.facts(&Wanted::resources([row.id])).await?;
    let resource = facts.resource(Ref::new(row.domain_id, row.id))?;
    let permit = Permit::by_link(resource, facts.owner_of(resource)?, &facts.domain);
    Ok((scope, permit.ok_or_else(dead)?))
}
