//! Signing in, staying signed in, and signing out.

use std::cmp::Reverse;
use std::time::{Duration, Instant};

use entity::{refresh_token, session, user};
use sea_orm::ActiveValue::Set;
use sea_orm::ColumnTrait;

use super::throttle::{Admitted, Attempt};
use super::{Secret, SecretKind, hasher};
use crate::fair::Party;
use crate::model::{
    Code, DomainId, Email, Error, Event, EventKind, GlobalId, Mention, Name, ProviderId, Ref,
    Result, SessionId, Slug, Timestamp, UserId, Values, fold, minutes, optional, random_id,
};
use crate::policy;
use crate::policy::sign_on::may_use_password;
use crate::service::request::caller::opener_of;
use crate::service::{Call, SeenUser};
use crate::store::{Author, Changes, Opener, Scope, Wanted, Write};

/// How long a used refresh token still works, for a second tab that refreshed at the same moment.
const REFRESH_GRACE: Duration = Duration::from_secs(10);
/// A session beyond this number ends the user's oldest.
const MAX_SESSIONS: usize = 100;

pub struct SignedIn {
    pub access_token: String,
    pub access_token_expires_at: Timestamp,
    pub refresh_token: String,
    pub user: SeenUser,
}

/// How a session came about.
pub(in crate::service) enum Origin {
    /// A password, with the network address that the attempt came from.
    Password(String),
    Provider(ProviderId),
    Opened(Opener),
}

fn wrong_credentials() -> Error {
    Error::unauthenticated("The domain, e-mail address or password is wrong.")
}

/// The same for a right password and a wrong one, so that a password that is not used cannot be guessed here.
fn refusal_in(domain: &policy::Domain) -> Error {
    match domain.sign_on_required && domain.active {
        true => Error::unauthenticated(
            "This domain requires single sign-on. If your account has a role that keeps its password in use, the e-mail address or password is wrong.",
        ),
        false => wrong_credentials(),
    }
}

async fn takes_password(scope: &Scope, account: Option<&user::Model>) -> Result<bool> {
    if !scope.domain().sign_on_required {
        return Ok(true);
    }
    let facts = scope.facts(&Wanted::users(account.map(|row| row.id))).await?;
    Ok(facts.users.values().all(|user| may_use_password(user, &facts.domain).is_ok()))
}

pub async fn login(
    call: &Call,
    slug: Option<&str>,
    email: &Email,
    password: &str,
) -> Result<SignedIn> {
    hasher::check_length(call.app.options.max_password_length, "password", password)?;
    call.spend_hash().await?;
    // Spellings of a slug that find one domain must count as one also where there is none.
    let slug = optional("domain", slug, Name::parse)?.map(|typed| fold(&typed).trim().to_owned());
    let party = call.signing_in(slug.as_deref().unwrap_or_default());
    let (domain, attempt) = find_domain(call, party, slug.as_deref(), email).await?;
    let snapshot = call.app.store.snapshot(party, domain).await?.ok_or_else(wrong_credentials)?;
    let admitted = attempt.admit(&snapshot, call.now()).await;
    drop(snapshot);

    let pace = &call.app.sign_in_pace;
    let _turn = match &admitted {
        Ok(Admitted { lock: None, .. }) => None,
        _ => Some(pace.turn(domain, &attempt).await),
    };
    let began = Instant::now();
    let outcome =
        async { try_password(call, party, domain, attempt, admitted?, password).await }.await;
    match outcome.as_ref().map_err(|error| error.code) {
        Err(Code::Unauthenticated) => pace.note_wrong_password(began),
        Err(Code::RateLimited) => pace.wait(began).await,
        _ => {}
    }
    outcome
}

async fn try_password(
    call: &Call,
    party: Party,
    domain: DomainId,
    attempt: Attempt,
    admitted: Admitted,
    password: &str,
) -> Result<SignedIn> {
    let stored = admitted.account.and_then(|row| row.password_hash);
    let right = call.app.hasher.matches(party, password, stored.as_deref()).await?;

    // Admitted once more under the lock, or guesses sent all at once would all be answered.
    let mut write = call.app.store.write(party, domain).await?.ok_or_else(wrong_credentials)?;
    let now = call.now();
    let admitted = attempt.admit(&write, now).await?;
    let target = match &admitted.account {
        Some(row) => Mention { id: GlobalId::new(domain, row.id), name: row.name.clone() },
        None => write.domain().mention(),
    };
    let from = Values::SignIn { address: &attempt.address };

    let right = right && takes_password(&write, admitted.account.as_ref()).await?;
    let lets_in = |row: &&user::Model| {
        right && row.password_hash == stored && row.active && write.domain().active
    };
    let Some(row) = admitted.account.as_ref().filter(lets_in) else {
        attempt.failed(&write, &admitted, now).await?;
        write.record([Event::new(EventKind::SignInFailed, target).after(from)]);
        let refusal = admitted.lock.unwrap_or_else(|| refusal_in(write.domain()));
        write.commit(&Author::new(None, now)).await?;
        return Err(refusal);
    };

    attempt.succeeded(&write).await?;
    let signed_in =
        open_session(call, &mut write, row.id, Origin::Password(attempt.address.clone()), now)
            .await?;
    write.record([Event::new(EventKind::SignedIn, target.clone()).after(from)]);
    write.commit(&Author::new(Some(target), now)).await?;
    call.catch_up();
    Ok(signed_in)
}

async fn find_domain(
    call: &Call,
    party: Party,
    slug: Option<&str>,
    email: &Email,
) -> Result<(DomainId, Attempt)> {
    let attempt = Attempt::new(slug.unwrap_or_default(), email, call.address);
    let Some(slug) = slug else { return Ok((DomainId::INSTALLATION, attempt)) };
    let found = match Slug::parse("domain", slug) {
        Ok(slug) => call.app.store.domain_with_slug(party, &slug).await?,
        Err(_) => None,
    };
    Ok(match found {
        Some(domain) => (domain, attempt),
        None => (DomainId::INSTALLATION, attempt.in_unknown_domain()),
    })
}

/// For a user who has been let in.
pub(in crate::service) async fn open_session(
    call: &Call,
    write: &mut Write,
    user_id: UserId,
    origin: Origin,
    now: Timestamp,
) -> Result<SignedIn> {
    let mut seen = user::ActiveModel { last_sign_in_at: Set(Some(now)), ..Default::default() };
    let (mut provider_id, mut opener) = (None, None);
    match origin {
        Origin::Password(address) => seen.last_sign_in_from = Set(Some(address)),
        Origin::Provider(id) => provider_id = Some(id),
        Origin::Opened(by) => opener = Some(by),
    }
    write.update_user(user_id, seen).await?;

    // Own sessions and opened ones are counted apart, so that a program cannot sign a person out.
    let mut earlier = write.all::<session::Entity>(session::Column::UserId.eq(user_id)).await?;
    earlier.retain(|session| session.opener.is_some() == opener.is_some());
    if earlier.len() >= MAX_SESSIONS {
        earlier.sort_by_key(|session| Reverse(session.created_at));
        let oldest = earlier.iter().skip(MAX_SESSIONS - 1).map(|session| session.id);
        write.delete::<session::Entity>(write.among(session::Column::Id, oldest)).await?;
    }
    let expires_at = now + minutes(write.settings().await?.session_max_minutes);
    let session = session::Model {
        domain_id: write.domain().id,
        id: random_id(),
        user_id,
        created_at: now,
        expires_at,
        opener: opener.map(|opener| GlobalId::from(opener.account).to_string()),
        opener_token: opener.map(|opener| opener.token),
        opener_demotions: opener.map(|opener| opener.demotions),
        provider_id,
    };
    write.insert([session.clone()]).await?;
    issue_tokens(call, write, &session, now).await
}

async fn issue_tokens(
    call: &Call,
    changes: &Changes,
    session: &session::Model,
    now: Timestamp,
) -> Result<SignedIn> {
    let facts = changes.facts(&Wanted::users([session.user_id])).await?;
    let user =
        facts.users.get(&session.user_id).filter(|user| policy::is_present(user, &facts.domain));
    let user = user.ok_or_else(session_ended)?;
    if let Some(opener) = Opener::of(session)? {
        let (home, wanted) = (opener.account.domain, Wanted::actors([opener.account.into()]));
        let its_facts = changes.facts_of_home(home, &wanted).await?.ok_or_else(session_ended)?;
        opener_of(opener, &its_facts, user, &facts.domain, now).ok_or_else(session_ended)?;
    }
    let (domain_id, session_id) = (session.domain_id, session.id);
    let expires_at =
        session.expires_at.min(now + minutes(changes.settings().await?.access_token_minutes));
    let (access_token, access_hash) = call.app.access_tokens.issue(session, expires_at)?;
    let (refresh_token, hash) = Secret::issue(SecretKind::Refresh, domain_id, session_id);
    let row = refresh_token::Model {
        domain_id,
        hash,
        session_id,
        created_at: now,
        used_at: None,
        access_hash: Some(access_hash),
        access_expires_at: Some(expires_at),
    };
    changes.insert([row]).await?;
    Ok(SignedIn {
        access_token,
        access_token_expires_at: expires_at,
        refresh_token,
        user: SeenUser::to_themselves(user.clone(), facts.domain.clone()),
    })
}

fn session_ended() -> Error {
    Error::unauthenticated(
        "The refresh token is not valid, or its session has ended. Sign in again.",
    )
}

pub async fn refresh(call: &Call, token: &str) -> Result<SignedIn> {
    let secret = Secret::parse(SecretKind::Refresh, token).ok_or_else(session_ended)?;
    let this_token = || refresh_token::Column::Hash.eq(&secret.hash);
    let visitor = call.visitor(secret.domain);
    // Looked for on a reader first, so that made-up tokens cannot queue for the writer.
    let snapshot =
        call.app.store.snapshot(visitor, secret.domain).await?.ok_or_else(session_ended)?;
    snapshot.one::<refresh_token::Entity>(this_token()).await?.ok_or_else(session_ended)?;
    drop(snapshot);

    let changes =
        call.app.store.bookkeep(visitor, secret.domain).await?.ok_or_else(session_ended)?;
    let now = call.now();
    // Writing the session's row locks that row, so that a sign-out comes wholly before or after this.
    let its_session = || session::Column::Id.eq(secret.holder);
    let same_id = session::ActiveModel { id: Set(SessionId(secret.holder)), ..Default::default() };
    changes.update(its_session(), same_id).await?;

    let presented =
        changes.one::<refresh_token::Entity>(this_token()).await?.ok_or_else(session_ended)?;
    let session = changes.one::<session::Entity>(its_session()).await?.ok_or_else(session_ended)?;
    if presented.used_at.is_some_and(|used| now > used + REFRESH_GRACE) {
        drop(changes);
        end_replayed(call, &session).await?;
        return Err(session_ended());
    }
    let settings = changes.settings().await?;
    let ends = (session.expires_at)
        .min(session.created_at + minutes(settings.session_max_minutes))
        .min(presented.created_at + minutes(settings.session_idle_minutes));
    if now >= ends {
        return Err(session_ended());
    }
    let used = refresh_token::ActiveModel {
        used_at: Set(presented.used_at.or(Some(now))),
        ..Default::default()
    };
    changes.update(this_token(), used).await?;
    let signed_in = issue_tokens(call, &changes, &session, now).await?;
    changes.commit().await?;
    Ok(signed_in)
}

/// Two parties hold this session's tokens, and there is no telling which is the thief.
async fn end_replayed(call: &Call, session: &session::Model) -> Result<()> {
    let Some(mut write) =
        call.app.store.write(call.visitor(session.domain_id), session.domain_id).await?
    else {
        return Ok(());
    };
    write.delete::<session::Entity>(session::Column::Id.eq(session.id)).await?;
    let facts = write.facts(&Wanted::users([session.user_id])).await?;
    let users = facts.users.values();
    write.record(users.map(|user| Event::new(EventKind::RefreshTokenReplayed, user.mention())));
    write.commit(&Author::new(None, call.now())).await?;
    call.catch_up();
    Ok(())
}

pub async fn logout(call: &Call) -> Result<SeenUser> {
    call.waive_rate_limit();
    call.authenticate().await?;
    let session = call.any_session()?;
    let mut writing = call.write(call.caller()?.domain).await?;
    writing.delete::<session::Entity>(session::Column::Id.eq(session)).await?;
    let me = writing.actor.clone();
    writing.record([Event::new(EventKind::SignedOut, me.mention())]);
    writing.commit_showing_user(me.id).await
}

/// Ends all of a user's sessions. Anyone may end their own.
pub async fn end_all(call: &Call, id: Ref<UserId>) -> Result<SeenUser> {
    let mut writing = call.write(call.domain_of(id.domain)?).await?;
    let user = writing.self_or_managed_user(id).await?;
    writing.delete::<session::Entity>(session::Column::UserId.eq(user.id)).await?;
    writing.record([Event::new(EventKind::SessionsEnded, user.mention())]);
    writing.commit_showing_user(user.id).await
}
