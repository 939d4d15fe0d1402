//! Which account at a provider signs a user in.

use entity::identity_link::{Column, Entity, Model};
use sea_orm::{ColumnTrait, Condition};

use super::providers::Provider;
use crate::model::provider::LinkBasis;
use crate::model::{
    Error, Event, EventKind, Mention, Named, ProviderId, Ref, Result, Timestamp, UserId, Values,
};
use crate::oidc::Identity;
use crate::policy::User;
use crate::service::{Call, SeenUser};
use crate::store::{Scope, Write};

pub struct Link {
    pub provider: Mention,
    pub subject: String,
    pub account: Option<String>,
    pub basis: LinkBasis,
    pub created_at: Timestamp,
}

pub(super) async fn user_of(
    scope: &Scope,
    provider: &Provider,
    subject: &str,
) -> Result<Option<UserId>> {
    let this =
        Condition::all().add(Column::ProviderId.eq(provider.id)).add(Column::Subject.eq(subject));
    Ok(scope.one::<Entity>(this).await?.map(|link| link.user_id))
}

/// For a subject that is linked to nobody.
pub(super) async fn add(
    write: &mut Write,
    user: &User,
    provider: &Provider,
    identity: &Identity,
    basis: LinkBasis,
    now: Timestamp,
) -> Result<()> {
    let theirs =
        Condition::all().add(Column::UserId.eq(user.id)).add(Column::ProviderId.eq(provider.id));
    // An address can pass to a new colleague, who must not get the leaver's account.
    if write.one::<Entity>(theirs).await?.is_some() {
        return Err(Error::conflict(
            "The account here is linked to another account at this provider. An administrator can end that link.",
        ));
    }
    let link = Model {
        domain_id: user.domain,
        user_id: user.id,
        provider_id: provider.id,
        subject: identity.subject.clone(),
        account: identity.account.clone().map(Into::into),
        basis: basis.name().into(),
        created_at: now,
    };
    write.insert_link(link).await?;
    let linked = Event::new(EventKind::IdentityLinked, user.mention()).subject(provider.mention());
    write.record([linked.after(Values::Link { subject: &identity.subject, basis: basis.name() })]);
    Ok(())
}

/// The caller's own links, or those of a user whom the caller manages.
pub async fn list(call: &Call, user: Ref<UserId>) -> Result<Vec<Link>> {
    let reading = call.read(call.domain_of(user.domain)?).await?;
    let user = reading.self_or_managed_user(user).await?;
    of_user(&reading, user.id).await
}

/// By the providers' names.
pub(super) async fn of_user(scope: &Scope, user: UserId) -> Result<Vec<Link>> {
    let rows = scope.all::<Entity>(Column::UserId.eq(user)).await?;
    let mut links = Vec::new();
    for provider in Provider::all(scope).await? {
        if let Some(row) = rows.iter().find(|row| row.provider_id == provider.id) {
            let Model { subject, account, basis, created_at, .. } = row.clone();
            let basis = LinkBasis::stored(&basis)?;
            links.push(Link { provider: provider.mention(), subject, account, basis, created_at });
        }
    }
    Ok(links)
}

pub async fn remove(call: &Call, user: Ref<UserId>, provider: Ref<ProviderId>) -> Result<SeenUser> {
    let mut writing = call.write(call.domain_of(user.domain)?).await?;
    let user = writing.self_or_managed_user(user).await?;
    let provider = Provider::load(&writing, provider).await?;
    writing.unlink(user.id, Some(provider.id)).await?;
    writing.commit_showing_user(user.id).await
}
