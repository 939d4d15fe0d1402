//! Short-lived random tokens. Each names a session and carries no roles, so it is never out of date.
//! Only hashes are stored, so a copy of the database cannot make one.

use entity::{refresh_token, session};
use quick_cache::sync::Cache;
use sea_orm::ColumnTrait;

use super::{Secret, SecretKind};
use crate::model::{Error, Result, Timestamp};
use crate::service::Call;
use crate::service::request::caller::{Caller, Credential, SessionClaim, token_expired};
use crate::store::Opener;

/// About 20 MB. A token that has been pushed out is read again.
const TOKENS_KEPT: usize = 100_000;

/// Whom each token was issued to, by the token's hash. That never changes, so nothing here goes stale.
/// Whether the session still lasts is checked for each request.
pub struct AccessTokens(Cache<String, Caller>);

impl Default for AccessTokens {
    fn default() -> Self {
        Self(Cache::new(TOKENS_KEPT))
    }
}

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
    let snapshot = call.app.store.snapshot(call.visitor(secret.domain), secret.domain).await?;
    let snapshot = snapshot.ok_or_else(not_valid)?;
    let issued = refresh_token::Column::AccessHash.eq(&secret.hash);
    let issued = snapshot.one::<refresh_token::Entity>(issued).await?.ok_or_else(not_valid)?;
    let session =
        snapshot.one::<session::Entity>(session::Column::Id.eq(issued.session_id)).await?;
    holder(&session.ok_or_else(not_valid)?, issued.access_expires_at.ok_or_else(not_valid)?)
}
