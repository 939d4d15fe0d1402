//! Whether an ID token is the provider's, for us, for this sign-in, and in date.

use jsonwebtoken::jwk::{Jwk, PublicKeyUse};
use jsonwebtoken::{AlgorithmFamily, DecodingKey, Validation};
use serde::Deserialize;
use serde_json::Value;
use url::Url;

use super::claims::Claims;
use super::fetch::{Fetcher, unusable};
use crate::model::{Error, Result, Timestamp};

/// How far the provider's clock may be from ours.
const LEEWAY_SECONDS: f64 = 60.0;
/// Bounds the work of one token that names no key.
const MAX_KEYS_TRIED: usize = 10;

pub struct Expected<'a> {
    pub issuer: &'a str,
    pub client_id: &'a str,
    pub nonce: &'a str,
    pub fresh_since: Option<Timestamp>,
    pub now: Timestamp,
}

/// The provider's public signing keys, each with its ID if it has one.
pub struct Keys(Vec<(Option<String>, DecodingKey)>);

fn refused(why: &str) -> Error {
    Error::unauthenticated(format!("The provider's ID token {why}."))
}

impl Keys {
    pub async fn fetch(fetcher: &Fetcher, url: Url) -> Result<Self> {
        #[derive(Deserialize)]
        struct Set {
            keys: Vec<Value>,
        }
        let set: Set = fetcher.json("key set", fetcher.get("key set", url)?).await?;
        // One by one, so that a key of an unknown kind spoils no other.
        let usable = |key: Value| {
            let jwk: Jwk = serde_json::from_value(key).ok()?;
            let key = DecodingKey::from_jwk(&jwk).ok()?;
            let signs = jwk.common.public_key_use != Some(PublicKeyUse::Encryption);
            (signs && key.family() != AlgorithmFamily::Hmac).then_some((jwk.common.key_id, key))
        };
        let keys = Vec::from_iter(set.keys.into_iter().filter_map(usable));
        if keys.is_empty() {
            return Err(unusable("key set", "has no RSA, EC or Ed25519 key for signatures"));
        }
        Ok(Self(keys))
    }

    pub fn verify(&self, token: &str, expected: &Expected) -> Result<Claims> {
        let claims = self
            .signed(token)
            .ok_or_else(|| refused("is not signed with a key that the provider publishes"))?;
        let seconds = |name| claims.get(name).and_then(Value::as_f64);
        let now = expected.now.0 as f64 / 1000.0;
        let is_fresh = |since: Timestamp| {
            seconds("auth_time")
                .is_some_and(|then| since.0 as f64 / 1000.0 - LEEWAY_SECONDS <= then)
        };
        let checks = [
            (claims.text("iss") == Some(expected.issuer), "is from another issuer"),
            (is_for(&claims, expected.client_id), "is for another audience"),
            (claims.text("nonce") == Some(expected.nonce), "has the nonce of another sign-in"),
            (seconds("exp").is_some_and(|end| now < end + LEEWAY_SECONDS), "has expired"),
            (seconds("nbf").is_none_or(|start| start - LEEWAY_SECONDS <= now), "is not valid yet"),
            (
                expected.fresh_since.is_none_or(is_fresh),
                "has no `auth_time` that shows a fresh sign-in, which linking takes",
            ),
        ];
        match checks.into_iter().find(|(holds, _)| !holds) {
            Some((_, why)) => Err(refused(why)),
            None => Ok(claims),
        }
    }

    /// The library checks only the signature: it passes over claims that are absent, and has its own clock.
    fn signed(&self, token: &str) -> Option<Claims> {
        let header = jsonwebtoken::decode_header(token).ok()?;
        let mut only_signature = Validation::new(header.alg);
        only_signature.required_spec_claims.clear();
        (only_signature.validate_exp, only_signature.validate_aud) = (false, false);

        let named = self.0.iter().filter(|(id, _)| header.kid.is_none() || *id == header.kid);
        let fitting = named.filter(|(_, key)| key.family().algorithms().contains(&header.alg));
        let mut tried = fitting.take(MAX_KEYS_TRIED);
        tried.find_map(|(_, key)| {
            Some(jsonwebtoken::decode(token, key, &only_signature).ok()?.claims)
        })
    }
}

/// A token for several audiences must say that it was issued to us.
fn is_for(claims: &Claims, client_id: &str) -> bool {
    let audiences = claims.texts("aud");
    let issued_to_us = claims.text("azp").map_or(audiences.len() == 1, |party| party == client_id);
    issued_to_us && audiences.iter().any(|audience| audience == client_id)
}
