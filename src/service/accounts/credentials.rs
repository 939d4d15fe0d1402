//! Ending what a user acts with.

use entity::{
    api_token, identity_link, identity_provider, password_token, service_account, session, user,
};
use sea_orm::ActiveValue::Set;
use sea_orm::sea_query::IntoCondition;
use sea_orm::{ColumnTrait, Condition};
use serde_json::json;

use crate::model::provider::{LinkBasis, ProviderSettings};
use crate::model::{Event, EventKind, GlobalId, Mention, Named, Result, UserId};
use crate::policy::User;
use crate::store::Write;

pub(super) async fn end_sessions(write: &Write, user: UserId) -> Result<()> {
    write.delete::<session::Entity>(session::Column::UserId.eq(user)).await.map(drop)
}

/// Ends a user's set-password token and API tokens, and counts them.
pub(in crate::service) async fn end_tokens(write: &Write, user: UserId) -> Result<u64> {
    let ended =
        write.delete::<password_token::Entity>(password_token::Column::UserId.eq(user)).await?;
    Ok(ended + write.delete::<api_token::Entity>(api_token::Column::HolderId.eq(user)).await?)
}

/// Ends the sessions that were opened for a user who is no longer ordinary by service accounts that act
/// only for ordinary ones, and counts them.
pub(in crate::service) async fn end_outranked_sessions(write: &Write, user: UserId) -> Result<u64> {
    let outranked = opened_by(write, |account| !account.is_administrator()).await?;
    write.delete::<session::Entity>(outranked.add(session::Column::UserId.eq(user))).await
}

/// Ends the sessions that the domain's own service accounts have opened.
pub(in crate::service) async fn end_opened_sessions(write: &Write) -> Result<()> {
    write.delete::<session::Entity>(opened_by(write, |_| true).await?).await.map(drop)
}

async fn opened_by(write: &Write, which: fn(&User) -> bool) -> Result<Condition> {
    let accounts = write.all::<service_account::Entity>(Condition::all()).await?;
    let ids = accounts
        .into_iter()
        .map(User::from)
        .filter(which)
        .map(|account| account.mention().id.to_string());
    Ok(Condition::all().add(session::Column::Opener.is_in(ids)))
}

/// Ends everything that a user could act with, short of their password.
pub(in crate::service) async fn end_credentials(write: &Write, user: UserId) -> Result<()> {
    end_sessions(write, user).await?;
    end_tokens(write, user).await.map(drop)
}

/// Ends some of a user's links to providers, with the sessions that they signed in.
pub(in crate::service) async fn end_links(
    write: &mut Write,
    user: &User,
    which: impl IntoCondition,
) -> Result<()> {
    let theirs =
        Condition::all().add(identity_link::Column::UserId.eq(user.id)).add(which.into_condition());
    let links = write.all::<identity_link::Entity>(theirs.clone()).await?;
    if links.is_empty() {
        return Ok(());
    }
    write.delete::<identity_link::Entity>(theirs).await?;
    let providers = || links.iter().map(|link| link.provider_id);
    let sessions = Condition::all().add(session::Column::UserId.eq(user.id));
    write
        .delete::<session::Entity>(
            sessions.add(write.among(session::Column::ProviderId, providers())),
        )
        .await?;

    for row in write
        .all::<identity_provider::Entity>(write.among(identity_provider::Column::Id, providers()))
        .await?
    {
        let name = serde_json::from_str::<ProviderSettings>(&row.settings)?.name;
        let provider = Mention { id: GlobalId::new(row.domain_id, row.id), name };
        let link = links.iter().find(|link| link.provider_id == row.id);
        let values = link.map(|link| json!({ "subject": link.subject, "basis": link.basis }));
        write.record([Event::new(EventKind::IdentityUnlinked, user.mention())
            .subject(provider)
            .before(values)]);
    }
    Ok(())
}

/// Holds for the links that were made in this way.
pub(in crate::service) fn made_by(basis: LinkBasis) -> Condition {
    identity_link::Column::Basis.eq(basis.name()).into_condition()
}

/// An account with a new address may pass for someone else's than the one that it was created for.
pub(in crate::service) async fn doubt_links(write: &Write, user: UserId) -> Result<()> {
    let by_address = identity_link::ActiveModel {
        basis: Set(LinkBasis::Address.name().into()),
        ..Default::default()
    };
    write
        .update(
            made_by(LinkBasis::Creation).add(identity_link::Column::UserId.eq(user)),
            by_address,
        )
        .await
        .map(drop)
}

/// For a promotion that no administrator attends, and so none follows with a new password. A user manager
/// may have set the old one, and be signed in with it.
pub(in crate::service) async fn end_password(write: &mut Write, user: &User) -> Result<()> {
    if user.has_password {
        let none = user::ActiveModel { password_hash: Set(None), ..Default::default() };
        write.update(user::Column::Id.eq(user.id), none).await?;
        end_sessions(write, user.id).await?;
        write.record([Event::new(EventKind::PasswordRemoved, user.mention())]);
    }
    Ok(())
}
