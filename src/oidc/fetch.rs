//! The only requests that the server makes. None follows a redirect, uses a proxy, reads a long
//! answer, or connects to an address that is not allowed.

use std::error::Error as _;
use std::fmt;
use std::net::{IpAddr, ToSocketAddrs};
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use ipnet::IpNet;
use reqwest::dns::{Addrs, Name, Resolve, Resolving};
use reqwest::{Client, Method, RequestBuilder, StatusCode, header, redirect};
use serde::de::DeserializeOwned;
use url::{Host, Url};

use super::networks::may_connect;
use crate::fair::{Fair, Party, Who};
use crate::model::{Code, Error, Result};

const MAX_ANSWER_BYTES: usize = 512 * 1024;
/// A lookup cannot be given up, so names that resolve slowly must not get to hold many threads.
const LOOKUPS: usize = 64;
const LOOKUPS_OF_ONE_NAME: usize = 4;

pub struct Fetcher {
    listed: Arc<[IpNet]>,
    /// Each is built when first used, as loading the system's certificates takes a while.
    with_tls: OnceLock<reqwest::Result<Client>>,
    without_tls: OnceLock<reqwest::Result<Client>>,
}

pub struct Answer {
    pub status: StatusCode,
    pub body: Vec<u8>,
}

/// `what` is a part of the provider, such as its token endpoint.
pub fn unusable(what: &str, why: impl fmt::Display) -> Error {
    Error::new(Code::Unavailable, format!("The provider's {what} {why}."))
}

impl Fetcher {
    pub fn new(listed: &[IpNet]) -> Self {
        Self { listed: listed.into(), with_tls: OnceLock::new(), without_tls: OnceLock::new() }
    }

    pub(super) fn get(&self, what: &str, url: Url) -> Result<RequestBuilder> {
        self.request(what, Method::GET, url)
    }

    pub(super) fn post(&self, what: &str, url: Url) -> Result<RequestBuilder> {
        self.request(what, Method::POST, url)
    }

    fn request(&self, what: &str, method: Method, url: Url) -> Result<RequestBuilder> {
        let (with_tls, client) = match url.scheme() {
            "https" => (true, &self.with_tls),
            "http" => (false, &self.without_tls),
            _ => return Err(unusable(what, "is not an https URL")),
        };
        // The client asks its resolver only about names.
        let literal = match url.host() {
            Some(Host::Ipv4(address)) => Some(IpAddr::from(address)),
            Some(Host::Ipv6(address)) => Some(IpAddr::from(address)),
            _ => None,
        };
        if literal.is_some_and(|address| !may_connect(address, with_tls, &self.listed)) {
            return Err(unusable(what, NotAllowed));
        }
        let client = client.get_or_init(|| Guard::new(self.listed.clone(), with_tls).client());
        let client = client
            .as_ref()
            .map_err(|error| Error::internal(format!("no client for providers: {error:?}")))?;
        Ok(client.request(method, url).header(header::ACCEPT, "application/json"))
    }

    pub(super) async fn send(&self, what: &str, request: RequestBuilder) -> Result<Answer> {
        let failed = |error: reqwest::Error| unusable(what, explain(&error));
        let mut response = request.send().await.map_err(failed)?;
        let mut body = Vec::new();
        while let Some(chunk) = response.chunk().await.map_err(failed)? {
            if body.len() + chunk.len() > MAX_ANSWER_BYTES {
                return Err(unusable(
                    what,
                    format_args!("is longer than {MAX_ANSWER_BYTES} bytes"),
                ));
            }
            body.extend(chunk);
        }
        Ok(Answer { status: response.status(), body })
    }

    pub(super) async fn json<T: DeserializeOwned>(
        &self,
        what: &str,
        request: RequestBuilder,
    ) -> Result<T> {
        self.send(what, request).await?.json(what)
    }
}

impl Answer {
    /// Its errors repeat nothing of the body, so that nobody reads other sites through them.
    pub fn json<T: DeserializeOwned>(&self, what: &str) -> Result<T> {
        match self.status.as_u16() {
            200..300 => serde_json::from_slice(&self.body)
                .map_err(|_| unusable(what, "is not the JSON that OpenID Connect describes")),
            300..400 => Err(unusable(what, "redirects, and no redirect is followed")),
            status => Err(unusable(what, format_args!("answered with the status {status}"))),
        }
    }
}

fn explain(error: &reqwest::Error) -> String {
    let causes = || std::iter::successors(error.source(), |&cause| cause.source());
    if causes().any(|cause| cause.is::<NotAllowed>()) {
        return NotAllowed.to_string();
    }
    let cause = causes().last().map_or("no reason was given".into(), ToString::to_string);
    format!("cannot be reached ({cause})")
}

#[derive(Debug)]
struct NotAllowed;

impl fmt::Display for NotAllowed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(
            "is at a private address, or lacks https. For such a provider, the server's operator lists its network in BAILIWICK_PROVIDER_NETWORKS",
        )
    }
}

impl std::error::Error for NotAllowed {}

/// Filters the very addresses that are connected to, so a name cannot change between check and use.
#[derive(Clone)]
struct Guard {
    listed: Arc<[IpNet]>,
    with_tls: bool,
    lookups: Fair,
}

impl Guard {
    fn new(listed: Arc<[IpNet]>, with_tls: bool) -> Self {
        Self { listed, with_tls, lookups: Fair::capped(LOOKUPS, LOOKUPS_OF_ONE_NAME) }
    }

    fn client(self) -> reqwest::Result<Client> {
        // It fails if a program that embeds the server has chosen one already, which serves as well.
        #[allow(
            deprecated,
            reason = "sqlx uses ring too, and the other provider is a large C library"
        )]
        let _ = rustls::crypto::ring::default_provider().install_default();
        let builder = Client::builder();
        let builder = if self.with_tls { builder } else { builder.tls_certs_only([]) };
        builder
            .user_agent("Bailiwick")
            .no_proxy()
            .redirect(redirect::Policy::none())
            // Long enough for the requests of one sign-in.
            .pool_idle_timeout(Duration::from_secs(2))
            .dns_resolver(self)
            .build()
    }
}

impl Resolve for Guard {
    fn resolve(&self, name: Name) -> Resolving {
        let Self { listed, with_tls, lookups } = self.clone();
        Box::pin(async move {
            let turn =
                lookups.take(Party { group: Who::host(name.as_str()), member: Who::Server }).await;
            let found = turn.spawn_blocking(move || (name.as_str(), 0).to_socket_addrs()).await??;
            let allowed =
                Vec::from_iter(found.filter(|at| may_connect(at.ip(), with_tls, &listed)));
            if allowed.is_empty() {
                return Err(NotAllowed.into());
            }
            Ok(Box::new(allowed.into_iter()) as Addrs)
        })
    }
}
