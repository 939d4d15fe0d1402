//! One sign-in, in three steps that may each reach another node:
//!
//! 1. [`begin`] takes a frontend's challenge, and says where to send the browser.
//! 2. [`pass_on`] gets the browser back from the provider, and sends it to the frontend with a code.
//! 3. [`finish`] takes that code with the challenge's verifier, and asks the provider who signed in.
//!
//! What the steps must remember travels sealed in the state and the code, so a stranger can make the server
//! store nothing. Only the third step has any effect, and only the browser that began can take it.

use std::time::Duration;

use entity::spent_sign_on::{Column, Entity, Model};
use sea_orm::ColumnTrait;
use serde::{Deserialize, Serialize};
use url::Url;

use super::admission::{self, Linker};
use super::links::{self, Link};
use super::providers::Provider;
use crate::fair::subscriber;
use crate::model::provider::return_url;
use crate::model::{
    Code, Error, Event, EventKind, Feature, GlobalId, ProviderId, Ref, Result, Timestamp, Values,
    digest, quoted,
};
use crate::oidc::{Binding, Identity};
use crate::service::Call;
use crate::service::accounts::sessions::{Origin, SignedIn, open_session};
use crate::service::accounts::{Sealed, random_text};
use crate::store::{Author, Scope, Write};

/// For a person to get through the provider's pages.
const STATE_LIFE: Duration = Duration::from_mins(15);
const CODE_LIFE: Duration = Duration::from_mins(2);
/// A spent sign-in is remembered beyond its life, for nodes whose clocks differ.
const CLOCK_MARGIN: Duration = Duration::from_mins(10);

#[derive(Serialize, Deserialize)]
struct State {
    /// The verifier of our own PKCE with the provider. The nonce is derived from this verifier.
    verifier: String,
    /// The frontend's.
    challenge: String,
    return_url: Url,
    expires_at: i64,
    linker: Option<Linker>,
}

impl State {
    fn binding(&self) -> Binding {
        Binding {
            nonce: digest(&format!("nonce {}", self.verifier)),
            verifier: self.verifier.clone(),
            // In a shared browser, someone else may still be signed in at the provider.
            fresh_since: self.linker.map(Linker::began_at),
        }
    }
}

/// The parameters with which a provider sends a browser back.
#[derive(Serialize, Deserialize)]
pub struct ProviderAnswer {
    code: Option<String>,
    error: Option<String>,
    iss: Option<String>,
}

pub struct Request<'a> {
    pub provider: Ref<ProviderId>,
    pub return_url: &'a str,
    pub challenge: &'a str,
}

pub struct SignedOn {
    pub session: SignedIn,
    /// The link that was asked for, so that its user can see whose account it is.
    pub linked: Option<Link>,
}

/// A provider that people can sign in with now. To a stranger, any other does not exist.
async fn offered(scope: &Scope, id: Ref<ProviderId>) -> Result<Provider> {
    let provider = Provider::load(scope, id).await?;
    if !provider.settings.enabled || !scope.domain().active {
        return Err(id.missing());
    }
    scope.domain().require(Feature::SingleSignOn).map(|()| provider)
}

async fn visit(call: &Call, id: Ref<ProviderId>) -> Result<Scope> {
    call.app.store.snapshot(call.visitor(id.domain), id.domain).await?.ok_or_else(|| id.missing())
}

pub async fn begin(call: &Call, request: Request<'_>) -> Result<Url> {
    let provider = offered(&visit(call, request.provider).await?, request.provider).await?;
    send_off(call, &provider, request, None).await
}

/// Begins a sign-in that links the caller to whoever then signs in at the provider. That takes the caller's
/// password, as a link outlasts the session that made it.
pub async fn begin_linking(call: &Call, request: Request<'_>, password: &str) -> Result<Url> {
    let writing = call.write_as_proven("currentPassword", password).await?;
    let provider = offered(&writing, request.provider).await?;
    let linker = Linker::of(call)?;
    drop(writing);
    send_off(call, &provider, request, Some(linker)).await
}

async fn send_off(
    call: &Call,
    provider: &Provider,
    request: Request<'_>,
    linker: Option<Linker>,
) -> Result<Url> {
    let return_url = return_url("returnUrl", request.return_url)?;
    if !provider.settings.returns_to(&return_url) {
        let message = "`returnUrl` is not among this provider's `returnUrls`.";
        return Err(Error::bad_input("returnUrl", message));
    }
    let is_base64url = |c: char| c.is_ascii_alphanumeric() || matches!(c, '-' | '_');
    if request.challenge.len() != 43 || !request.challenge.chars().all(is_base64url) {
        let message =
            "`codeChallenge` is the SHA-256 of `codeVerifier`, in base64url without padding.";
        return Err(Error::bad_input("codeChallenge", message));
    }
    let state = State {
        verifier: random_text::<32>(),
        challenge: request.challenge.into(),
        return_url,
        expires_at: (call.now() + STATE_LIFE).0,
        linker,
    };
    let sealed = call.sealer()?.seal(Sealed::State, provider.global_id(), &state)?;
    let (client, binding) = (call.client_of(provider)?, state.binding());
    call.talk_to(provider, client.authorization_url(&sealed, &binding)).await
}

/// Where to send the browser. A refusal by the provider goes there in the code too, so that a frontend
/// learns of every failure in one way.
pub async fn pass_on(
    call: &Call,
    provider: &str,
    state: &str,
    answer: ProviderAnswer,
) -> Result<Url> {
    let stray = || {
        Error::bad_input(
            "state",
            "This is not a sign-in that began here. Go back, and sign in again.",
        )
    };
    let id: Ref<ProviderId> =
        GlobalId::decode(provider).and_then(GlobalId::narrow).ok_or_else(stray)?;
    let sealer = call.sealer()?;
    let mut state: State = sealer.open(Sealed::State, id.into(), state).ok_or_else(stray)?;
    if !Provider::load(&visit(call, id).await?, id).await?.settings.returns_to(&state.return_url) {
        return Err(stray());
    }
    state.expires_at = state.expires_at.min((call.now() + CODE_LIFE).0);

    let mut url = state.return_url.clone();
    let code = format!("{provider}.{}", sealer.seal(Sealed::Code, id.into(), &(state, answer))?);
    url.query_pairs_mut().append_pair("code", &code);
    Ok(url)
}

fn bad_code() -> Error {
    Error::unauthenticated("This code is used, expired or wrong. Sign in again.").in_field("code")
}

pub async fn finish(call: &Call, code: &str, verifier: &str) -> Result<SignedOn> {
    let open = || {
        let (provider, sealed) = code.split_once('.')?;
        let id: Ref<ProviderId> = GlobalId::decode(provider)?.narrow()?;
        Some((
            id,
            call.sealer().ok()?.open::<(State, ProviderAnswer)>(Sealed::Code, id.into(), sealed)?,
        ))
    };
    let (id, (state, answer)) = open().ok_or_else(bad_code)?;
    if verifier.len() < 43 || digest(verifier) != state.challenge {
        let message = "`codeVerifier` is not the one that this sign-in began with, or is shorter than 43 characters.";
        return Err(Error::unauthenticated(message).in_field("codeVerifier"));
    }
    let snapshot = visit(call, id).await?;
    require_unspent(&snapshot, &state, call.now()).await?;
    let provider = offered(&snapshot, id).await?;
    drop(snapshot);

    let (client, code, binding) =
        (call.client_of(&provider)?, answer.code_from(&provider)?, state.binding());
    let identity = call.talk_to(&provider, client.identify(&code, &binding, call.now())).await?;
    let outcome = Box::pin(sign_in(call, &provider, &state, &identity)).await;
    if let Err(refusal) = &outcome
        && matches!(refusal.code, Code::Forbidden | Code::Conflict | Code::LimitExceeded)
    {
        note_refusal(call, &provider, &state, &identity, refusal).await?;
    }
    outcome
}

impl ProviderAnswer {
    fn code_from(self, provider: &Provider) -> Result<String> {
        let why = match self {
            Self { iss: Some(issuer), .. } if issuer != provider.settings.issuer => {
                "came back from another issuer".into()
            }
            Self { error: Some(error), .. } => {
                format!("was ended by the provider with {}", quoted(&error))
            }
            Self { code: None, .. } => "came back without a code".into(),
            Self { code: Some(code), .. } => return Ok(code),
        };
        Err(Error::unauthenticated(format!("The sign-in {why}.")))
    }
}

async fn require_unspent(scope: &Scope, state: &State, now: Timestamp) -> Result<()> {
    let spent = scope.one::<Entity>(Column::Nonce.eq(state.binding().nonce)).await?;
    (spent.is_none() && now.0 < state.expires_at).then_some(()).ok_or_else(bad_code)
}

/// Locks the domain for the one change that a sign-in may make.
async fn spend(call: &Call, provider: &Provider, state: &State) -> Result<Write> {
    let domain_id = provider.domain;
    let write =
        call.app.store.write(call.visitor(domain_id), domain_id).await?.ok_or_else(bad_code)?;
    require_unspent(&write, state, call.now()).await?;
    let expires_at = call.now() + STATE_LIFE + CLOCK_MARGIN;
    write.insert([Model { domain_id, nonce: state.binding().nonce, expires_at }]).await?;
    Ok(write)
}

async fn sign_in(
    call: &Call,
    provider: &Provider,
    state: &State,
    identity: &Identity,
) -> Result<SignedOn> {
    let (mut write, now) = (spend(call, provider, state).await?, call.now());
    if offered(&write, Ref::new(provider.domain, provider.id)).await?.settings != provider.settings
    {
        return Err(Error::unauthenticated(
            "The provider's settings changed during this sign-in. Sign in again.",
        ));
    }
    let user = admission::admit(&mut write, provider, identity, state.linker, now).await?;
    let session =
        open_session(call, &mut write, user.id, Origin::Provider(provider.id), now).await?;
    let from = Values::SignIn { address: &subscriber(call.address).to_string() };
    write.record([Event::new(EventKind::SignedIn, user.mention())
        .subject(provider.mention())
        .after(from)]);
    // The provider is the agent, as its claims create people and move them between groups.
    let author =
        Author { agent: Some(provider.mention()), ..Author::new(Some(user.mention()), now) };
    let links =
        if state.linker.is_some() { links::of_user(&write, user.id).await? } else { Vec::new() };
    let linked = links.into_iter().find(|link| link.provider.id == provider.global_id());
    write.commit(&author).await?;
    call.catch_up();
    Ok(SignedOn { session, linked })
}

/// Tells administrators of someone whom the provider vouched for, and who was not let in.
async fn note_refusal(
    call: &Call,
    provider: &Provider,
    state: &State,
    identity: &Identity,
    refusal: &Error,
) -> Result<()> {
    let mut write = spend(call, provider, state).await?;
    let values = Values::Refusal {
        address: &subscriber(call.address).to_string(),
        subject: &identity.subject,
        email: identity.address.as_deref().ok(),
        reason: &refusal.message,
    };
    write.record([Event::new(EventKind::SignInFailed, provider.mention()).after(values)]);
    write.commit(&Author::new(None, call.now())).await
}
