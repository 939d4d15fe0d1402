//! Short-lived random tokens. Each names a session and carries no roles, so it is never out of date.
//! Only hashes are stored, so a copy of the database cannot make one.

use entity::session;
use quick_cache::sync::Cache;

use super::{Secret, SecretKind};
use crate::model::{Error, Result, Timestamp};
use crate::service::Call;
use crate::service::request::caller::{Caller, Credential, SessionClaim, token_expired};
use crate::store::{Opener, Store};

/// About 20 MB. A token that has been pushed out is read again.
const TOKENS_KEPT: usize = 100_000;

/// Whom each token was issued to, by the token's hash. That never changes, so nothing here goes stale.
/// Whether the session still lasts is checked for each request.
pub struct AccessTokens(Cache<String, Caller>);

fn not_valid() -> Error {
    Error::unauthenticated(
        "The bearer token is not valid, or its session has ended. Sign in again.",
    )
}

fn holder(session: &session::Model, token_expires_at: Timestamp) -> Result<Caller> {
    let opener = Opener::of(session)?.map(|opener| opener.account);
    let claim = SessionClaim { id: session.id, opener, token_expires_at };
    Ok(Caller {
        domain: session.domain_id,
        user: session.user_id,
        credential: Credential::Session(claim),
    })
}

impl AccessTokens {
    /// Reads the unexpired tokens, or each would cost a statement after a restart.
    pub async fn load(store: &Store, now: Timestamp) -> Result<Self> {
        let holders = Cache::new(TOKENS_KEPT);
        for token in store.unexpired_access_tokens(now, TOKENS_KEPT as u64).await? {
            // A damaged session fails only its own requests.
            if let Ok(caller) = holder(&token.session, token.expires_at) {
                holders.insert(token.hash, caller);
            }
        }
        Ok(Self(holders))
    }

    /// A new token, and the hash to store for it.
    pub fn issue(&self, session: &session::Model, expiry: Timestamp) -> Result<(String, String)> {
        let (token, hash) = Secret::issue(SecretKind::Access, session.domain_id, session.id);
        self.0.insert(hash.clone(), holder(session, expiry)?);
        Ok((token, hash))
    }

    pub async fn verify(&self, call: &Call, token: &str) -> Result<Caller> {
        let secret = Secret::parse(SecretKind::Access, token).ok_or_else(not_valid)?;
        let caller = match self.0.get(&secret.hash) {
            Some(caller) => caller,
            // Boxed, so that the common case does not carry the lookup's state around.
            None => {
                Box::pin(self.0.get_or_insert_async(&secret.hash, look_up(call, &secret))).await?
            }
        };
        if caller.has_expired_token(call.now()) { Err(token_expired()) } else { Ok(caller) }
    }
}

async fn look_up(call: &Call, secret: &Secret) -> Result<Caller> {
    let token =
        call.app.store.access_token(call.visitor(secret.domain), secret.domain, &secret.hash);
    let token = token.await?.ok_or_else(not_valid)?;
    holder(&token.session, token.expires_at)
}
