//! Ending what a user acts with.

use entity::{api_token, password_token, service_account, session};
use sea_orm::ActiveValue::Set;
use sea_orm::{ColumnTrait, Condition};

use crate::model::{Result, SessionId, UserId};
use crate::policy::User;
use crate::store::Write;

pub(super) async fn end_sessions(
    write: &Write,
    user: UserId,
    except: Option<SessionId>,
) -> Result<()> {
    let theirs = Condition::all()
        .add(session::Column::UserId.eq(user))
        .add_option(except.map(|kept| session::Column::Id.ne(kept)));
    write.delete::<session::Entity>(theirs).await.map(drop)
}

/// Ends the sockets of a session that outlives a change of password.
pub(super) async fn count_password_change(write: &Write, id: SessionId) -> Result<()> {
    let this = || session::Column::Id.eq(id);
    let Some(kept) = write.one::<session::Entity>(this()).await? else { return Ok(()) };
    let counted = session::ActiveModel {
        password_changes: Set(kept.password_changes + 1),
        ..Default::default()
    };
    write.update(this(), counted).await.map(drop)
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
    end_sessions(write, user, None).await?;
    end_tokens(write, user).await.map(drop)
}
