//! The relying party of OpenID Connect. It talks to a provider and says whom that vouches for, and
//! knows nothing of accounts.
//!
//! Nothing of a provider is kept between sign-ins, so a key counts exactly while it is published.

mod claims;
mod discovery;
mod fetch;
mod id_token;
mod networks;

use serde::Deserialize;
use url::Url;
use url::form_urlencoded::byte_serialize;

pub use self::claims::Identity;
use self::discovery::Endpoints;
pub use self::fetch::Fetcher;
use self::fetch::{Answer, unusable};
use self::id_token::{Expected, Keys};
use crate::model::provider::ProviderSettings;
use crate::model::{Error, Result, Timestamp, digest, quoted};

/// What ties a provider's answer to the request that we made.
pub struct Binding {
    pub nonce: String,
    pub verifier: String,
    /// A sign-in at the provider from before this time does not count.
    pub fresh_since: Option<Timestamp>,
}

/// Bailiwick as one provider's client.
pub struct Client<'a> {
    pub fetcher: &'a Fetcher,
    pub settings: &'a ProviderSettings,
    pub secret: String,
    pub redirect_uri: String,
}

#[derive(Deserialize)]
struct Tokens {
    id_token: Option<String>,
    access_token: Option<String>,
}

const TOKEN_ENDPOINT: &str = "token endpoint";

impl Client<'_> {
    /// Where to send the browser.
    pub async fn authorization_url(&self, state: &str, binding: &Binding) -> Result<Url> {
        let mut url = self.endpoints().await?.authorization_endpoint;
        url.query_pairs_mut().extend_pairs([
            ("response_type", "code"),
            ("client_id", &self.settings.client_id),
            ("redirect_uri", &self.redirect_uri),
            ("scope", &self.settings.scopes.join(" ")),
            ("state", state),
            ("nonce", &binding.nonce),
            ("code_challenge", &digest(&binding.verifier)),
            ("code_challenge_method", "S256"),
        ]);
        if binding.fresh_since.is_some() {
            // `max_age` obliges the provider to say when the person signed in.
            url.query_pairs_mut().extend_pairs([("prompt", "login"), ("max_age", "0")]);
        }
        Ok(url)
    }

    /// Trades the code that the browser brought back for the person who signed in.
    pub async fn identify(
        &self,
        code: &str,
        binding: &Binding,
        now: Timestamp,
    ) -> Result<Identity> {
        let endpoints = self.endpoints().await?;
        let answer = self.redeem(&endpoints, code, &binding.verifier).await?;
        if let Some(refusal) = refusal(&answer) {
            return Err(refusal);
        }
        let tokens: Tokens = answer.json(TOKEN_ENDPOINT)?;
        let id_token =
            tokens.id_token.ok_or_else(|| unusable(TOKEN_ENDPOINT, "gave no ID token"))?;

        let ProviderSettings { issuer, client_id, .. } = self.settings;
        let expected = Expected {
            issuer,
            client_id,
            nonce: &binding.nonce,
            fresh_since: binding.fresh_since,
            now,
        };
        let mut claims = self.keys(&endpoints).await?.verify(&id_token, &expected)?;
        if let (Some(url), Some(token)) = (endpoints.userinfo_endpoint, tokens.access_token)
            && claims.lack_any(self.settings)
        {
            let request = self.fetcher.get("userinfo endpoint", url)?.bearer_auth(token);
            claims.add_userinfo(
                self.fetcher.json("userinfo endpoint", request).await?,
                self.settings,
            )?;
        }
        claims.identity(self.settings)
    }

    /// Goes as far into a sign-in as can be done without a person.
    pub async fn test(&self) -> Result<()> {
        let endpoints = self.endpoints().await?;
        self.keys(&endpoints).await?;
        if let Some(url) = endpoints.userinfo_endpoint.clone() {
            drop(self.fetcher.get("userinfo endpoint", url)?);
        }
        let made_up = digest("a test");
        let answer = self.redeem(&endpoints, &made_up, &made_up).await?;
        match refusal(&answer) {
            Some(_) if refuses_only_the_code(&answer) => Ok(()),
            Some(refusal) => Err(refusal),
            None if answer.status.is_success() => {
                Err(unusable(TOKEN_ENDPOINT, "accepted a made-up code"))
            }
            None => answer.json::<Tokens>(TOKEN_ENDPOINT).map(drop),
        }
    }

    async fn endpoints(&self) -> Result<Endpoints> {
        Endpoints::discover(self.fetcher, &self.settings.issuer).await
    }

    async fn keys(&self, endpoints: &Endpoints) -> Result<Keys> {
        Keys::fetch(self.fetcher, endpoints.jwks_uri.clone()).await
    }

    async fn redeem(&self, endpoints: &Endpoints, code: &str, verifier: &str) -> Result<Answer> {
        let mut request = self.fetcher.post(TOKEN_ENDPOINT, endpoints.token_endpoint.clone())?;
        let mut form = vec![
            ("grant_type", "authorization_code"),
            ("code", code),
            ("redirect_uri", &self.redirect_uri),
            ("code_verifier", verifier),
        ];
        let (id, secret) = (self.settings.client_id.as_str(), self.secret.as_str());
        if endpoints.takes_secret_in_header() {
            // Some providers do not decode the value, and `~` needs no escape for those that do.
            let encoded =
                |text: &str| String::from_iter(byte_serialize(text.as_bytes())).replace("%7E", "~");
            request = request.basic_auth(encoded(id), Some(encoded(secret)));
        } else {
            form.extend([("client_id", id), ("client_secret", secret)]);
        }
        self.fetcher.send(TOKEN_ENDPOINT, request.form(&form)).await
    }
}

fn error_of(answer: &Answer) -> Option<String> {
    let body: serde_json::Value = serde_json::from_slice(&answer.body).ok()?;
    body["error"].as_str().map(String::from)
}

fn refuses_only_the_code(answer: &Answer) -> bool {
    // The second is glewlwyd's word.
    matches!(error_of(answer).as_deref(), Some("invalid_grant" | "invalid_code"))
}

/// An answer of the token endpoint that says no, as opposed to one that is broken.
fn refusal(answer: &Answer) -> Option<Error> {
    let message = match (answer.status.as_u16(), error_of(answer).as_deref()) {
        (400..500, _) if refuses_only_the_code(answer) => {
            "The provider refused the code, which may be used or too old. Sign in again.".into()
        }
        (401, _) | (400..500, Some("invalid_client" | "unauthorized_client")) => {
            "The provider does not accept the client. Check `clientId`, and that `clientSecret` is right and has not expired. If so, check that the provider allows this client the code flow, `redirectUri` and client_secret_basic.".into()
        }
        (400..500, Some(error)) => format!("The provider's token endpoint answered {}.", quoted(error)),
        _ => return None,
    };
    Some(Error::unauthenticated(message))
}
