//! Choosing, setting and resetting passwords.

use entity::{api_token, password_token, user};
use sea_orm::ActiveValue::Set;
use sea_orm::ColumnTrait;

use super::sessions::{admitted_account, end_sessions};
use super::throttle::{self, Attempt};
use super::{PasswordHash, Secret, SecretKind};
use crate::model::*;
use crate::policy::{self, User};
use crate::service::{App, Call, Person, Writing};
use crate::store::{Author, Scope, Wanted, Write};

/// Shown once, to whoever caused it to be made.
#[derive(Clone)]
pub struct SetPasswordToken {
    pub token: String,
    pub expires_at: Timestamp,
}

pub(super) fn check_length(app: &App, field: &'static str, password: &str) -> Result<()> {
    let most = app.options.max_password_length;
    if password.chars().count() > most {
        return Err(Error::bad_input(field, format!("A password has at most {most} characters.")));
    }
    Ok(())
}

/// Checks a new password against the rules and hashes it. Called before any lock is taken.
pub(in crate::service) async fn accept(
    app: &App,
    field: &'static str,
    password: &str,
) -> Result<PasswordHash> {
    check_length(app, field, password)?;
    let least = app.store.settings().await?.password_min_length;
    if password.chars().count() < least as usize {
        return Err(Error::bad_input(
            field,
            format!("A password needs at least {least} characters."),
        ));
    }
    if password.contains(char::is_control) {
        return Err(Error::bad_input(field, "A password cannot hold control characters."));
    }
    app.hasher.hash(password).await
}

impl Call {
    pub(in crate::service) async fn new_password(
        &self,
        field: &'static str,
        password: &str,
    ) -> Result<PasswordHash> {
        self.session()?;
        self.spend_hash().await?;
        accept(&self.app, field, password).await
    }

    /// Locks the caller's domain if this is their password. A wrong one counts as at sign-in.
    pub(in crate::service) async fn write_as_proven(
        &self,
        field: &'static str,
        password: &str,
    ) -> Result<Writing<'_>> {
        self.session()?;
        check_length(&self.app, field, password)?;
        self.spend_hash().await?;
        let home = self.caller()?.domain;
        let (email, attempt, stored) = {
            let reading = self.read(home).await?;
            let email = reading.actor.profile.email.clone();
            let attempt = Attempt::new(&email, self.address);
            let row = admitted_account(&reading, &attempt, &email, reading.now).await?;
            (email, attempt, row.and_then(|row| row.password_hash))
        };
        let right = self.app.hasher.matches(password, stored.as_deref()).await?;
        let mut writing = self.write(home).await?;
        let row = admitted_account(&writing, &attempt, &email, writing.now).await?;
        if right && row.is_some_and(|row| row.password_hash == stored) {
            return Ok(writing);
        }
        attempt.failed(&writing, writing.now).await?;
        let failure = Event::new(EventKind::SignInFailed, writing.actor.mention());
        writing.record([failure]);
        writing.commit().await?;
        Err(Error::bad_input(field, "That is not your current password."))
    }
}

pub async fn change_own(call: &Call, current: &str, new: &str) -> Result<Person> {
    let hash = call.new_password("newPassword", new).await?;
    let mut writing = call.write_as_proven("currentPassword", current).await?;
    let me = writing.actor.clone();
    replace(&mut writing, &me, hash, Some(call.session()?)).await?;
    writing.commit_showing_user(me.id).await
}

pub async fn set(call: &Call, id: Ref<UserId>, password: &str) -> Result<Person> {
    let domain = call.domain_of(id.domain)?;
    policy::people::may_manage_people(&call.situation(domain, Wanted::default()).await?.actor)?;
    let hash = call.new_password("password", password).await?;
    let mut writing = call.write(domain).await?;
    let user = writing.managed_user(id).await?;
    replace(&mut writing, &user, hash, None).await?;
    writing.commit_showing_user(user.id).await
}

/// Makes a token with which a user chooses a password. Their present one works until they do.
pub async fn issue_token(call: &Call, id: Ref<UserId>) -> Result<(Person, SetPasswordToken)> {
    call.session()?;
    let mut writing = call.write(call.domain_of(id.domain)?).await?;
    let user = writing.managed_user(id).await?;
    if !policy::is_present(&user, writing.domain()) {
        return Err(Error::conflict(
            "This account or its domain is deactivated. Reactivate it first.",
        ));
    }
    writing.delete::<password_token::Entity>(password_token::Column::UserId.eq(user.id)).await?;
    let expires_at = writing.now + minutes(writing.settings().await?.set_password_token_minutes);
    let (token, row) = new_token(user.domain, user.id, expires_at);
    writing.insert([row]).await?;
    writing.record([Event::new(EventKind::PasswordTokenIssued, user.mention())]);
    Ok((writing.commit_showing_user(user.id).await?, token))
}

pub(in crate::service) fn new_token(
    domain_id: DomainId,
    user_id: UserId,
    expires_at: Timestamp,
) -> (SetPasswordToken, password_token::Model) {
    let (token, hash) = Secret::issue(SecretKind::SetPassword, domain_id, user_id);
    (
        SetPasswordToken { token, expires_at },
        password_token::Model { domain_id, user_id, hash, expires_at },
    )
}

pub async fn redeem_token(call: &Call, token: &str, password: &str) -> Result<Person> {
    let secret = Secret::parse(SecretKind::SetPassword, token).ok_or_else(bad_token)?;
    let store = &call.app.store;
    // Checked before hashing too, so that a made-up token costs nothing.
    holder(&store.snapshot(secret.domain).await?.ok_or_else(bad_token)?, &secret, call.now())
        .await?;
    call.spend_hash().await?;
    let hash = accept(&call.app, "password", password).await?;

    let mut write = store.write(secret.domain).await?.ok_or_else(bad_token)?;
    let user = holder(&write, &secret, call.now()).await?;
    replace(&mut write, &user, hash, None).await?;
    let facts = write.facts(&Wanted::users([user.id])).await?;
    write.commit(&Author { actor: Some(user.mention()), api_token: None, at: call.now() }).await?;
    call.catch_up();
    Ok(Person::to_themselves(facts.user(Ref::new(user.domain, user.id))?.clone(), facts.domain))
}

fn bad_token() -> Error {
    Error::unauthenticated("This set-password token is used, expired or wrong. Ask for a new one.")
        .in_field("token")
}

async fn holder(scope: &Scope, secret: &Secret, now: Timestamp) -> Result<std::sync::Arc<User>> {
    let row = scope
        .one::<password_token::Entity>(password_token::Column::UserId.eq(secret.holder))
        .await?;
    let row =
        row.filter(|row| row.hash == secret.hash && now < row.expires_at).ok_or_else(bad_token)?;
    let user = scope.facts(&Wanted::users([row.user_id])).await?.users.remove(&row.user_id);
    user.filter(|user| policy::is_present(user, scope.domain())).ok_or_else(bad_token)
}

/// Stores a password, and ends whatever was got with the old one.
pub(in crate::service) async fn replace(
    write: &mut Write,
    user: &User,
    hash: PasswordHash,
    kept_session: Option<SessionId>,
) -> Result<()> {
    let changed = user::ActiveModel { password_hash: Set(Some(hash.0)), ..Default::default() };
    write.update(user::Column::Id.eq(user.id), changed).await?;
    end_sessions(write, user.id, kept_session).await?;
    end_tokens(write, user.id).await?;
    throttle::unlock(write, &user.profile.email).await?;
    write.record([Event::new(EventKind::PasswordSet, user.mention())]);
    Ok(())
}

/// Ends a user's set-password token and API tokens, and counts them.
pub(in crate::service) async fn end_tokens(write: &Write, user: UserId) -> Result<u64> {
    let ended =
        write.delete::<password_token::Entity>(password_token::Column::UserId.eq(user)).await?;
    Ok(ended + write.delete::<api_token::Entity>(api_token::Column::UserId.eq(user)).await?)
}

/// Ends everything that a user could act with, short of their password.
pub(in crate::service) async fn end_credentials(write: &Write, user: UserId) -> Result<()> {
    end_sessions(write, user, None).await?;
    end_tokens(write, user).await.map(drop)
}
