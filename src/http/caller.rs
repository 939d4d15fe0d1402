//! Who a request comes from.

use std::net::{IpAddr, Ipv4Addr, SocketAddr};

use actix_web::HttpRequest;
use actix_web::http::header::{AUTHORIZATION, HeaderName, X_FORWARDED_FOR};

use super::State;
use crate::model::{Error, Result};
use crate::service::{ACT_AS, Call};

const ACT_AS_HEADER: HeaderName = HeaderName::from_static("bailiwick-act-as");

/// The token in `Bearer …`. Anything else is passed on whole, to be refused as a token.
pub fn bearer(authorization: &str) -> Option<&str> {
    let token = match authorization.trim().split_once(' ') {
        Some((scheme, token)) if scheme.eq_ignore_ascii_case("bearer") => token.trim(),
        _ => authorization.trim(),
    };
    (!token.is_empty()).then_some(token)
}

/// Whom a request is to act for. A header that cannot be read is refused, never ignored.
pub fn act_as(request: &HttpRequest) -> Result<Option<&str>> {
    let mut given = request.headers().get_all(ACT_AS_HEADER);
    match (given.next().map(|value| str::from_utf8(value.as_bytes())), given.next()) {
        (None, _) => Ok(None),
        (Some(Ok(user)), None) => Ok(Some(user)),
        _ => Err(unclear_act_as()),
    }
}

pub fn unclear_act_as() -> Error {
    Error::bad_input(ACT_AS, format!("`{ACT_AS}` takes one user's ID or reference, in UTF-8."))
}

pub async fn acting(call: Call, user: Option<&str>) -> Result<Call> {
    match user {
        Some(user) => Box::pin(call.act_for(user)).await,
        None => Ok(call),
    }
}

impl State {
    pub async fn call(&self, request: &HttpRequest) -> Result<Call> {
        let authorization =
            request.headers().get(AUTHORIZATION).map(|value| value.to_str().unwrap_or("?"));
        let (token, address) = (authorization.and_then(bearer), self.client_address(request));
        acting(Call::new(self.app.clone(), token, address).await, act_as(request)?).await
    }

    /// Each proxy appends the address that it saw, so the list is believed from the right, and only
    /// for as long as it was a trusted proxy that wrote it.
    pub fn client_address(&self, request: &HttpRequest) -> IpAddr {
        let mut client = request
            .peer_addr()
            .map_or(Ipv4Addr::UNSPECIFIED.into(), |peer| peer.ip().to_canonical());
        let lines = request.headers().get_all(X_FORWARDED_FOR).collect::<Vec<_>>();
        for hop in
            lines.into_iter().rev().flat_map(|line| line.as_bytes().rsplit(|byte| *byte == b','))
        {
            let hop = str::from_utf8(hop).unwrap_or_default().trim();
            match hop.parse().or(hop.parse().map(|with_port: SocketAddr| with_port.ip())) {
                Ok(address) if self.trusted_proxies.iter().any(|proxy| proxy.contains(&client)) => {
                    client = IpAddr::to_canonical(&address);
                }
                _ => break,
            }
        }
        client
    }
}
