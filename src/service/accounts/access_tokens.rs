//! Short-lived JWTs. One names a session and carries no roles, so it can never be out of date.

use std::num::NonZero;

use entity::session;
use jsonwebtoken::{Algorithm, DecodingKey, EncodingKey, Header, Validation};
use serde::{Deserialize, Serialize};

use crate::model::{Error, GlobalId, Result, SessionId, Timestamp, UserId};
use crate::service::request::caller::{Caller, Credential, SessionClaim, token_expired};

const AUDIENCE: &str = "bailiwick";

#[derive(Serialize, Deserialize)]
struct Claims {
    /// The user's global ID.
    sub: String,
    sid: String,
    /// How many changes of password the session has outlived, if any.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pwc: Option<NonZero<i32>>,
    /// The service account that opened the session, if any.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    via: Option<String>,
    aud: String,
    exp: i64,
}

pub struct AccessTokens {
    encoding: EncodingKey,
    decoding: DecodingKey,
    validation: Validation,
}

impl AccessTokens {
    pub fn new(key: &str) -> Result<Self> {
        let mut validation = Validation::new(Algorithm::HS256);
        validation.set_audience(&[AUDIENCE]);
        validation.set_required_spec_claims(&["aud", "exp"]);
        // Checked in `verify`, against the server's clock and without leeway.
        validation.validate_exp = false;
        Ok(Self {
            encoding: EncodingKey::from_secret(key.as_bytes()).map_err(Error::internal)?,
            decoding: DecodingKey::from_secret(key.as_bytes()).map_err(Error::internal)?,
            validation,
        })
    }

    pub fn issue(&self, session: &session::Model, expires_at: Timestamp) -> Result<String> {
        let (sub, sid) = (
            GlobalId::new(session.domain_id, session.user_id).to_string(),
            session.id.0.to_string(),
        );
        let claims = Claims {
            sub,
            sid,
            pwc: NonZero::new(session.password_changes),
            via: session.opener.clone(),
            aud: AUDIENCE.into(),
            exp: expires_at.0 / 1000,
        };
        jsonwebtoken::encode(&Header::new(Algorithm::HS256), &claims, &self.encoding)
            .map_err(Error::internal)
    }

    pub fn verify(&self, token: &str, now: Timestamp) -> Result<Caller> {
        let read = || {
            let claims: Claims =
                jsonwebtoken::decode(token, &self.decoding, &self.validation).ok()?.claims;
            let user = GlobalId::decode(&claims.sub)?;
            let token_expires_at = Timestamp(claims.exp.checked_mul(1000)?);
            let opener = claims.via.and_then(|account| GlobalId::decode(&account)?.narrow());
            let credential = Credential::Session(SessionClaim {
                id: SessionId(claims.sid.parse().ok()?),
                opener,
                token_expires_at,
                changes_at_issue: claims.pwc.map_or(0, NonZero::get),
                changes_at_opening: None,
            });
            Some((
                Caller { domain: user.domain, user: UserId(user.number), credential },
                token_expires_at,
            ))
        };
        match read() {
            Some((caller, expiry)) if now < expiry => Ok(caller),
            Some(_) => Err(token_expired()),
            None => Err(Error::unauthenticated("The bearer token is not valid. Sign in again.")),
        }
    }
}
