//! Who a request comes from.

use std::net::{IpAddr, Ipv4Addr, SocketAddr};

use actix_web::HttpRequest;
use actix_web::http::header::{AUTHORIZATION, X_FORWARDED_FOR};

use super::State;
use crate::service::Call;

/// The token in `Bearer …`. Anything else is passed on whole, to be refused as a token.
pub fn bearer(authorization: &str) -> Option<&str> {
    let token = match authorization.trim().split_once(' ') {
        Some((scheme, token)) if scheme.eq_ignore_ascii_case("bearer") => token.trim(),
        _ => authorization.trim(),
    };
    (!token.is_empty()).then_some(token)
}

impl State {
    pub fn call(&self, request: &HttpRequest) -> Call {
        let authorization =
            request.headers().get(AUTHORIZATION).map(|value| value.to_str().unwrap_or("?"));
        Call::new(self.app.clone(), authorization.and_then(bearer), self.client_address(request))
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
