//! Choosing, setting and resetting passwords.

use std::sync::Arc;

use entity::{password_token, user};
use sea_orm::ActiveValue::{NotSet, Set};
use sea_orm::ColumnTrait;

use super::hasher::check_length;
use super::sessions::{Origin, SignedIn, open_session};
use super::throttle::{self, Attempt};
use super::{PasswordHash, Secret, SecretKind};
use crate::fair::{Party, subscriber};
use crate::model::{
    DomainId, Error, Event, EventKind, Feature, GlobalId, Ref, Result, Timestamp, UserId, Values,
    minutes,
};
use crate::policy::services::may_act;
use crate::policy::sign_on::may_use_password;
use crate::policy::{self, User};
use crate::service::request::acting::Acting;
use crate::service::{App, Call, SeenUser, Writing};
use crate::store::{Author, Scope, Wanted, Write};

/// Shown once, to the caller who asked for the token.
#[derive(Clone)]
pub struct SetPasswordToken {
    pub token: String,
    pub expires_at: Timestamp,
}

/// Checks a new password against the rules and hashes it. Called before any lock is taken.
pub(in crate::service) async fn accept(
    app: &App,
    party: Party,
    field: &'static str,
    password: &str,
) -> Result<PasswordHash> {
    check_length(app.options.max_password_length, field, password)?;
    let least = app.store.settings(party).await?.password_min_length;
    if password.chars().count() < least as usize {
        let message = format!("A password needs at least {least} characters.");
        return Err(Error::bad_input(field, message));
    }
    if password.contains(char::is_control) {
        return Err(Error::bad_input(field, "A password cannot hold control characters."));
    }
    app.hasher.hash(party, password).await
}

impl Call {
    pub(in crate::service) async fn new_password(
        &self,
        field: &'static str,
        password: &str,
    ) -> Result<PasswordHash> {
        self.own_session()?;
        self.hash_password(field, password).await
    }

    pub(in crate::service) async fn hash_password(
        &self,
        field: &'static str,
        password: &str,
    ) -> Result<PasswordHash> {
        self.spend_hash().await?;
        accept(&self.app, self.party(self.caller()?.domain)?, field, password).await
    }

    /// Locks the caller's domain if this is their password. A wrong password counts as a failed sign-in.
    pub(in crate::service) async fn write_as_proven(
        &self,
        field: &'static str,
        password: &str,
    ) -> Result<Writing<'_>> {
        self.own_session()?;
        check_length(self.app.options.max_password_length, field, password)?;
        self.spend_hash().await?;
        let home = self.caller()?.domain;
        let reading = self.read(home).await?;
        may_use_password(&reading.actor, reading.domain())?;
        let attempt =
            Attempt::new(&reading.domain().slug, &reading.actor.profile.email, self.address);
        let stored =
            attempt.admit(&reading, reading.now).await?.account.and_then(|row| row.password_hash);
        drop(reading);
        let right = self.app.hasher.matches(self.party(home)?, password, stored.as_deref()).await?;

        let mut writing = self.write(home).await?;
        let admitted = attempt.admit(&writing, writing.now).await?;
        if right && admitted.account.as_ref().is_some_and(|row| row.password_hash == stored) {
            return Ok(writing);
        }
        attempt.failed(&writing, &admitted, writing.now).await?;
        let failure = Event::new(EventKind::SignInFailed, writing.actor.mention());
        writing.record([failure]);
        writing.commit().await?;
        Err(Error::bad_input(field, "That is not your current password."))
    }
}

impl Writing<'_> {
    /// Changing one's own password takes the old password.
    async fn other_managed_user(&self, id: Ref<UserId>) -> Result<Arc<User>> {
        let user = self.managed_user(id).await?;
        if user.is(&self.actor) {
            return Err(Error::forbidden("Change your own password with `changePassword`."));
        }
        Ok(user)
    }
}

/// Someone may have a copy of the caller's tokens, so the caller goes on in a new session.
pub async fn change_own(call: &Call, current: &str, new: &str) -> Result<SignedIn> {
    let hash = call.new_password("newPassword", new).await?;
    let mut writing = call.write_as_proven("currentPassword", current).await?;
    let (me, now) = (writing.actor.clone(), writing.now);
    replace(&mut writing, &me, hash, ChosenBy::Holder, now).await?;
    writing.settle().await?;
    let origin = Origin::Password(subscriber(call.address).to_string());
    let signed_in = open_session(call, &mut writing, me.id, origin, now).await?;
    writing.commit().await?;
    Ok(signed_in)
}

pub async fn set(call: &Call, id: Ref<UserId>, password: &str) -> Result<SeenUser> {
    let domain = call.domain_of(id.domain)?;
    policy::people::may_manage_people(&call.situation(domain, Wanted::default()).await?.actor)?;
    let hash = call.new_password("password", password).await?;
    let mut writing = call.write(domain).await?;
    let user = writing.other_managed_user(id).await?;
    let setter = writing.actor.clone();
    replace(&mut writing, &user, hash, ChosenBy::Other(&setter), call.now()).await?;
    writing.commit_showing_user(user.id).await
}

/// Makes a token with which a user chooses a password. The old password works until then.
pub async fn issue_token(call: &Call, id: Ref<UserId>) -> Result<(SeenUser, SetPasswordToken)> {
    call.in_person_or_as_service()?;
    let mut writing = call.write(call.domain_of(id.domain)?).await?;
    if call.is_service() {
        may_act(&writing.actor)?;
    }
    let user = writing.other_managed_user(id).await?;
    if !policy::is_present(&user, writing.domain()) {
        return Err(Error::conflict(
            "This account or its domain is deactivated. Reactivate it first.",
        ));
    }
    writing.delete::<password_token::Entity>(password_token::Column::UserId.eq(user.id)).await?;
    let (token, row) = writing.issuer().await?.token_for(user.domain, user.id, Purpose::Reset);
    writing.insert([row]).await?;
    writing.record([Event::new(EventKind::PasswordTokenIssued, user.mention())]);
    Ok((writing.commit_showing_user(user.id).await?, token))
}

pub(in crate::service) enum Purpose {
    Invitation { with_groups: bool },
    Reset,
}

/// Someone who issues set-password tokens, and until when those work.
pub(in crate::service) struct Issuer {
    actor: Arc<User>,
    api_token: Option<GlobalId>,
    expires_at: Timestamp,
}

impl<S: AsRef<Scope>> Acting<'_, S> {
    pub(in crate::service) async fn issuer(&self) -> Result<Issuer> {
        let life = minutes(self.scope().settings().await?.set_password_token_minutes);
        Ok(Issuer {
            actor: self.actor.clone(),
            api_token: self.api_token(),
            expires_at: self.now + life,
        })
    }
}

impl Issuer {
    pub fn token_for(
        &self,
        domain_id: DomainId,
        user_id: UserId,
        purpose: Purpose,
    ) -> (SetPasswordToken, password_token::Model) {
        let (token, hash) = Secret::issue(SecretKind::SetPassword, domain_id, user_id);
        let row = password_token::Model {
            domain_id,
            user_id,
            issuer: self.actor.mention().id.to_string(),
            issuer_token: self.api_token.map(|token| token.number.into()),
            issuer_demotions: self.actor.service.map(|service| service.demotions),
            hash,
            expires_at: self.expires_at,
            takes_manager: !matches!(purpose, Purpose::Invitation { with_groups: false }),
        };
        (SetPasswordToken { token, expires_at: self.expires_at }, row)
    }
}

pub async fn redeem_token(call: &Call, token: &str, password: &str) -> Result<SeenUser> {
    let secret = Secret::parse(SecretKind::SetPassword, token).ok_or_else(bad_token)?;
    let (store, visitor) = (&call.app.store, call.visitor(secret.domain));
    // Checked before hashing too, so that a made-up token costs nothing.
    let snapshot = store.snapshot(visitor, secret.domain).await?.ok_or_else(bad_token)?;
    Claim::check(call, &snapshot, &secret).await?;
    drop(snapshot);

    call.spend_hash().await?;
    let hash = accept(&call.app, visitor, "password", password).await?;

    let mut write = store.write(visitor, secret.domain).await?.ok_or_else(bad_token)?;
    let Claim { holder: user, issuer } = Claim::check(call, &write, &secret).await?;
    replace(&mut write, &user, hash, ChosenBy::Other(&issuer), call.now()).await?;
    let facts = write.facts(&Wanted::users([user.id])).await?;
    write.commit(&Author::new(Some(user.mention()), call.now())).await?;
    call.catch_up();
    Ok(SeenUser::to_themselves(facts.user(Ref::new(user.domain, user.id))?.clone(), facts.domain))
}

fn bad_token() -> Error {
    Error::unauthenticated("This set-password token is used, expired or wrong. Ask for a new one.")
        .in_field("token")
}

/// A set-password token that works.
struct Claim {
    holder: Arc<User>,
    /// A user or a service account.
    issuer: Arc<User>,
}

impl Claim {
    async fn check(call: &Call, scope: &Scope, secret: &Secret) -> Result<Self> {
        let row = scope
            .one::<password_token::Entity>(password_token::Column::UserId.eq(secret.holder))
            .await?;
        let row = row
            .filter(|row| row.hash == secret.hash && call.now() < row.expires_at)
            .ok_or_else(bad_token)?;
        let holder = scope.facts(&Wanted::users([row.user_id])).await?.users.remove(&row.user_id);
        let holder = holder.filter(|user| policy::is_present(user, scope.domain()));
        let holder = holder.ok_or_else(bad_token)?;

        let id = GlobalId::decode(&row.issuer).ok_or_else(bad_token)?;
        let facts = scope.facts_of_home(id.domain, &Wanted::actors([id])).await?;
        let facts = facts.ok_or_else(bad_token)?;
        let issuer = facts.actor(id).ok_or_else(bad_token)?.clone();
        let token_stands = id.narrow().is_none_or(|account| {
            let issued_with =
                facts.service(account).ok().zip(row.issuer_token.zip(row.issuer_demotions));
            facts.domain.features.has(Feature::ApiTokens)
                && issued_with.is_some_and(|(service, (token, demotions))| {
                    service.stands_by(token, demotions, call.now())
                })
        });
        let vouches = policy::people::vouches_for(&issuer, &holder, row.takes_manager);
        (vouches && token_stands).then_some(Self { holder, issuer }).ok_or_else(bad_token)
    }
}

/// Who may have chosen a new password, and so may know it.
pub(in crate::service) enum ChosenBy<'a> {
    /// Whoever knew the old password.
    Holder,
    /// Someone who set the password, or issued the token that set it.
    Other(&'a User),
    Operator,
}

/// What is stored of someone who sets another's password.
pub(in crate::service) fn sponsor(setter: &User) -> Option<String> {
    setter.is_administrator().then(|| setter.mention().id.to_string())
}

pub(in crate::service) async fn replace(
    write: &mut Write,
    user: &User,
    hash: PasswordHash,
    chosen_by: ChosenBy<'_>,
    now: Timestamp,
) -> Result<()> {
    let mut event = Event::new(EventKind::PasswordSet, user.mention());
    if matches!(chosen_by, ChosenBy::Holder) {
        event = event.after(Values::Password { with_old_password: true });
    }
    let password_sponsor = match chosen_by {
        ChosenBy::Holder => NotSet,
        ChosenBy::Other(setter) => Set(sponsor(setter)),
        ChosenBy::Operator => Set(Some(user.mention().id.to_string())),
    };
    let row = user::ActiveModel {
        password_hash: Set(Some(hash.0)),
        password_sponsor,
        ..Default::default()
    };
    write.update_user(user.id, row).await?;
    throttle::unlock(write, user, now).await?;
    write.record([event]);
    Ok(())
}
