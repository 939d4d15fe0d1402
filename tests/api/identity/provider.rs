//! A strict OpenID Connect provider on loopback, whose answers a test can spoil.

use std::collections::HashMap;
use std::sync::Arc;

use actix_web::dev::ServerHandle;
use actix_web::http::StatusCode;
use actix_web::{App, HttpRequest, HttpResponse, HttpServer, web};
use base64::prelude::*;
use jsonwebtoken::jwk::Jwk;
use jsonwebtoken::{Algorithm, EncodingKey, Header};
use parking_lot::{Mutex, MutexGuard};
use reqwest::Url;
use sha2::{Digest, Sha256};

use crate::harness::*;

pub const CLIENT: &str = "sample client";
/// With characters that a header must escape.
pub const SECRET: &str = "a+sample/secret:%";

pub struct Key(EncodingKey, String);

impl Key {
    pub fn named(id: &str) -> Self {
        let pkcs8 = b"\x30\x2e\x02\x01\x00\x30\x05\x06\x03\x2b\x65\x70\x04\x22\x04\x20";
        Self(
            EncodingKey::from_ed_der(&[&pkcs8[..], &rand::random::<[u8; 32]>()].concat()),
            id.into(),
        )
    }

    pub fn sign(&self, claims: &Value) -> String {
        let header = Header { kid: Some(self.1.clone()), ..Header::new(Algorithm::EdDSA) };
        jsonwebtoken::encode(&header, claims, &self.0).unwrap()
    }

    fn public(&self) -> Value {
        merged(
            json!(Jwk::from_encoding_key(&self.0, Algorithm::EdDSA).unwrap()),
            json!({ "kid": self.1 }),
        )
    }
}

pub enum Fault {
    Hang,
    Answer(u16, String),
    Redirect(String),
}

pub struct Behaviour {
    pub key: Key,
    /// Makes the ID token in place of `key`.
    pub forge: Option<fn(&Value) -> String>,
    /// Laid over the discovery document.
    pub discovery: Value,
    pub userinfo: Value,
    /// By path.
    pub faults: HashMap<&'static str, Fault>,
    /// The paths that were asked for.
    pub requests: Vec<String>,
    /// By code: the authorization request, and the claims.
    grants: HashMap<String, (HashMap<String, String>, Value)>,
}

pub struct Provider {
    pub issuer: String,
    behaviour: Arc<Mutex<Behaviour>>,
    server: ServerHandle,
}

pub const DISCOVERY: &str = "/.well-known/openid-configuration";

pub fn s256(verifier: &str) -> String {
    BASE64_URL_SAFE_NO_PAD.encode(Sha256::digest(verifier))
}

pub fn parameters(url: &str) -> HashMap<String, String> {
    Url::parse(url).unwrap().query_pairs().into_owned().collect()
}

impl Provider {
    pub fn start() -> Self {
        Self::at("127.0.0.1")
    }

    pub fn at(loopback: &str) -> Self {
        let listener = std::net::TcpListener::bind((loopback, 0)).unwrap();
        let issuer = format!("http://{}", listener.local_addr().unwrap());
        let behaviour = Arc::new(Mutex::new(Behaviour {
            key: Key::named("first"),
            forge: None,
            discovery: json!({}),
            userinfo: json!({}),
            faults: HashMap::new(),
            requests: Vec::new(),
            grants: HashMap::new(),
        }));
        let shared = web::Data::new((issuer.clone(), behaviour.clone()));
        let server = HttpServer::new(move || {
            App::new().app_data(shared.clone()).default_service(web::to(answer))
        });
        let server = server.workers(1).disable_signals().listen(listener).unwrap().run();
        let handle = server.handle();
        tokio::spawn(server);
        Self { issuer, behaviour, server: handle }
    }

    pub fn behaviour(&self) -> MutexGuard<'_, Behaviour> {
        self.behaviour.lock()
    }

    /// A person signs in at this URL. Returns where their browser is sent. A null removes a claim.
    pub fn approve(&self, url: &str, claims: Value) -> String {
        assert!(url.starts_with(&format!("{}/authorize?", self.issuer)), "{url}");
        let request = parameters(url);
        let fixed =
            ["response_type", "client_id", "code_challenge_method"].map(|name| &*request[name]);
        assert_eq!(fixed, ["code", CLIENT, "S256"]);
        let end = chrono::Utc::now().timestamp() + 86_400;
        let auth_time = request.get("max_age").map(|_| chrono::Utc::now().timestamp());
        let usual = json!({
            "iss": self.issuer, "aud": CLIENT, "exp": end, "nonce": request["nonce"], "auth_time": auth_time,
        });

        let code = rand::random::<u64>().to_string();
        let back = Url::parse_with_params(
            &request["redirect_uri"],
            [("code", &code), ("state", &request["state"])],
        );
        let mut claims = merged(usual, claims);
        claims.as_object_mut().unwrap().retain(|_, value| !value.is_null());
        self.behaviour().grants.insert(code, (request, claims));
        back.unwrap().into()
    }

    pub async fn stop(&self) {
        self.server.stop(false).await;
    }
}

impl Drop for Provider {
    fn drop(&mut self) {
        drop(self.server.stop(false));
    }
}

type Shared = web::Data<(String, Arc<Mutex<Behaviour>>)>;

async fn answer(request: HttpRequest, body: web::Bytes, shared: Shared) -> HttpResponse {
    let response = shared.1.lock().respond(&shared.0, &request, &body);
    match response {
        Some(response) => response,
        None => std::future::pending().await,
    }
}

impl Behaviour {
    fn respond(
        &mut self,
        issuer: &str,
        request: &HttpRequest,
        body: &[u8],
    ) -> Option<HttpResponse> {
        self.requests.push(request.path().into());
        let authorization =
            request.headers().get("authorization").map(|value| value.to_str().unwrap());
        Some(match (self.faults.get(request.path()), request.path()) {
            (Some(Fault::Hang), _) => return None,
            (Some(Fault::Answer(status, body)), _) => {
                HttpResponse::build(StatusCode::from_u16(*status).unwrap()).body(body.clone())
            }
            (Some(Fault::Redirect(to)), _) => {
                HttpResponse::Found().insert_header(("location", to.as_str())).finish()
            }
            (None, DISCOVERY) => HttpResponse::Ok().json(self.discovery_document(issuer)),
            (None, "/keys") => HttpResponse::Ok()
                .json(json!({ "keys": [{ "kty": "unknown" }, self.key.public()] })),
            (None, "/token") => {
                self.token(authorization, url::form_urlencoded::parse(body).into_owned().collect())
            }
            (None, "/userinfo") if authorization == Some("Bearer for userinfo") => {
                HttpResponse::Ok().json(&self.userinfo)
            }
            _ => HttpResponse::NotFound().finish(),
        })
    }

    fn discovery_document(&self, issuer: &str) -> Value {
        let has_userinfo = self.userinfo != json!({});
        let usual = json!({
            "issuer": issuer, "authorization_endpoint": format!("{issuer}/authorize"),
            "token_endpoint": format!("{issuer}/token"), "jwks_uri": format!("{issuer}/keys"),
            "userinfo_endpoint": has_userinfo.then(|| format!("{issuer}/userinfo")),
        });
        merged(usual, self.discovery.clone())
    }

    fn token(
        &mut self,
        authorization: Option<&str>,
        form: HashMap<String, String>,
    ) -> HttpResponse {
        let is_client = match self.discovery["token_endpoint_auth_methods_supported"]
            == json!(["client_secret_post"])
        {
            true => {
                authorization.is_none()
                    && form["client_id"] == CLIENT
                    && form["client_secret"] == SECRET
            }
            false => {
                authorization
                    == Some(&format!(
                        "Basic {}",
                        BASE64_STANDARD.encode("sample+client:a%2Bsample%2Fsecret%3A%25")
                    ))
            }
        };
        if !is_client {
            return HttpResponse::Unauthorized().json(json!({ "error": "invalid_client" }));
        }
        let fits = |(request, _): &(HashMap<String, String>, Value)| {
            request["redirect_uri"] == form["redirect_uri"]
                && request["code_challenge"] == s256(&form["code_verifier"])
        };
        let Some((_, claims)) = self.grants.remove(&form["code"]).filter(fits) else {
            return HttpResponse::BadRequest().json(json!({ "error": "invalid_grant" }));
        };
        let id_token = self.forge.map_or_else(|| self.key.sign(&claims), |forge| forge(&claims));
        HttpResponse::Ok().json(
            json!({ "id_token": id_token, "access_token": "for userinfo", "token_type": "Bearer" }),
        )
    }
}
