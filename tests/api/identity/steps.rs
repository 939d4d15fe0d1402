//! What a frontend and its browser do to sign in with a provider.

use super::provider::{CLIENT, Provider, SECRET, parameters, s256};
use crate::harness::*;

pub const RETURN_URL: &str = "https://app.example/signed-in";
pub const VERIFIER: &str = "a-sample-verifier-of-at-least-forty-three-characters";

/// A provider that has been added to a domain, and an anonymous frontend of that domain.
pub struct SignOn {
    pub provider: Provider,
    pub id: String,
    pub frontend: Client,
}

/// The claims of someone with a verified address at `acme`.
pub fn person(name: &str) -> Value {
    json!({ "sub": format!("id of {name}"), "email": format!("{name}@acme.example"), "email_verified": true })
}

pub fn provider_input(issuer: &str) -> Value {
    json!({ "name": "Company", "issuer": issuer, "clientId": CLIENT, "clientSecret": SECRET, "returnUrls": [RETURN_URL] })
}

pub fn begin_input(provider: &str) -> Value {
    json!({ "providerId": provider, "returnUrl": RETURN_URL, "codeChallenge": s256(VERIFIER) })
}

impl Client {
    pub async fn add_provider(&self, input: Value) -> String {
        let made =
            self.mutate("createIdentityProvider", input, "identityProvider { id }").await.ok();
        text(&made["identityProvider"]["id"])
    }

    pub async fn problem_of(&self, provider: &str) -> Value {
        self.mutate("testIdentityProvider", json!({ "id": provider }), "problem").await.ok()["problem"].clone()
    }

    /// Through the proxy that serves the public URL.
    pub async fn visit(&self, public_url: &str) -> reqwest::Response {
        self.get(public_url.strip_prefix(PUBLIC_URL).unwrap()).await
    }

    /// Follows a provider's redirect, and returns the code with which the frontend's page opens.
    pub async fn come_back(&self, public_url: &str) -> String {
        let response = self.visit(public_url).await;
        assert_eq!(response.status(), 303);
        let onward = response.headers()["location"].to_str().unwrap();
        assert!(onward.starts_with(&format!("{RETURN_URL}?code=")), "{onward}");
        parameters(onward)["code"].clone()
    }

    pub async fn finish(&self, code: &str) -> Reply {
        self.mutate("finishSingleSignOn", json!({ "code": code, "codeVerifier": VERIFIER }), TOKENS)
            .await
    }

    /// How each of a user's links was made.
    pub async fn links_of(&self, user: &str) -> Value {
        pluck(&self.ask("identityLinks", json!({ "userId": user }), "basis").await.ok(), "basis")
    }

    pub async fn require_sign_on(&self, required: bool) -> Reply {
        self.change("setSingleSignOnRequired", json!({ "required": required })).await
    }
}

impl SignOn {
    pub async fn new(admin: &Client, options: Value) -> Self {
        let provider = Provider::start();
        let id = admin.add_provider(merged(provider_input(&provider.issuer), options)).await;
        Self { provider, id, frontend: Client { token: None, ..admin.clone() } }
    }

    pub async fn update(&self, admin: &Client, changes: Value) -> Reply {
        admin.change("updateIdentityProvider", merged(json!({ "id": self.id }), changes)).await
    }

    pub async fn try_begin(&self) -> Reply {
        self.frontend.mutate("beginSingleSignOn", begin_input(&self.id), "url").await
    }

    /// The provider's page.
    pub async fn begin(&self) -> String {
        text(&self.try_begin().await.ok()["url"])
    }

    pub async fn code_for(&self, claims: Value) -> String {
        self.frontend.come_back(&self.provider.approve(&self.begin().await, claims)).await
    }

    pub async fn attempt(&self, claims: Value) -> Reply {
        self.frontend.finish(&self.code_for(claims).await).await
    }

    pub async fn sign_in(&self, claims: Value) -> Client {
        self.frontend.holding(&self.attempt(claims).await.ok())
    }

    pub async fn begin_link(&self, user: &Client, password: &str) -> Reply {
        user.mutate(
            "beginIdentityLink",
            merged(begin_input(&self.id), json!({ "currentPassword": password })),
            "url",
        )
        .await
    }

    pub async fn link_code(&self, user: &Client, claims: Value) -> String {
        let url = text(&self.begin_link(user, PASSWORD).await.ok()["url"]);
        self.frontend.come_back(&self.provider.approve(&url, claims)).await
    }

    pub async fn link(&self, user: &Client, claims: Value) -> Reply {
        self.frontend.finish(&self.link_code(user, claims).await).await
    }
}
