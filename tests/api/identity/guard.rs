//! What the server may connect to. Only this test's own servers are aimed at; all other addresses go
//! through the pure function alone.

#[path = "../../../src/oidc/networks.rs"]
mod networks;

use self::networks::may_connect;
use super::provider::{DISCOVERY, Fault, Provider};
use super::steps::*;
use crate::harness::*;

#[test]
fn an_address_must_be_public_and_take_tls_unless_it_is_listed() {
    let private = "0.0.0.0 10.1.2.3 100.64.0.1 127.0.0.1 168.63.129.16 169.254.1.1 172.16.0.1 172.31.255.255 192.0.0.1
        192.168.1.1 198.18.0.1 224.0.0.1 255.255.255.255 :: ::1 ::10.1.2.3 ::ffff:10.1.2.3 64:ff9b::10.1.2.3 64:ff9b:1::1
        2001::1 2001:db8::1 2002:a01:203::1 fc00::1 fd00::1 fe80::1 fec0::1 ff02::1";
    let public = "11.0.0.1 100.128.0.1 172.32.0.1 223.255.255.254 ::ffff:11.0.0.1 64:ff9b::11.0.0.1 2001:200::1 2a00::1";
    for (addresses, expected) in [(private, false), (public, true)] {
        for address in addresses.split_whitespace().map(|text| text.parse().unwrap()) {
            assert_eq!(
                (may_connect(address, true, &[]), may_connect(address, false, &[])),
                (expected, false),
                "{address}"
            );
        }
    }
    let listed = ["10.1.0.0/16".parse().unwrap()];
    for (address, expected) in [("10.1.2.3", true), ("::ffff:10.1.2.3", true), ("10.2.0.1", false)]
    {
        assert_eq!(may_connect(address.parse().unwrap(), false, &listed), expected, "{address}");
    }
}

async fn assert_refused(admin: &Client, provider: &str) {
    let problem = text(&admin.problem_of(provider).await);
    assert!(problem.contains("BAILIWICK_PROVIDER_NETWORKS"), "{problem}");
}

#[tokio::test]
async fn an_issuer_at_a_private_address_is_refused_however_it_is_written() {
    let (world, provider) =
        (World::with(&["--provider-networks", "192.0.2.0/24"]).await, Provider::start());
    let port = provider.issuer.rsplit(':').next().unwrap();
    for host in ["127.0.0.1", "localhost", "2130706433", "0x7f.1", "[::ffff:127.0.0.1]"] {
        for scheme in ["http", "https"] {
            let id = world
                .admin
                .add_provider(provider_input(&format!("{scheme}://{host}:{port}")))
                .await;
            assert_refused(&world.admin, &id).await;
            world
                .anonymous
                .change("beginSingleSignOn", begin_input(&id))
                .await
                .refused("UNAVAILABLE");
        }
    }
    assert_eq!(provider.behaviour().requests, [""; 0]);
    world
        .admin
        .change("createIdentityProvider", provider_input(&provider.issuer))
        .await
        .refused("LIMIT_EXCEEDED");
}

#[cfg(target_os = "linux")]
#[tokio::test]
async fn a_provider_cannot_send_the_server_on_to_a_private_address() {
    let world = World::new().await;
    let (sso, unlisted) = (SignOn::new(&world.admin, json!({})).await, Provider::at("127.0.0.2"));
    for endpoint in ["token_endpoint", "jwks_uri", "userinfo_endpoint"] {
        sso.provider.behaviour().discovery = json!({ endpoint: unlisted.issuer });
        assert_refused(&world.admin, &sso.id).await;
        sso.attempt(json!({ "sub": "ann" })).await.refused("UNAVAILABLE");
    }
    sso.provider.behaviour().faults.insert(DISCOVERY, Fault::Redirect(unlisted.issuer.clone()));
    assert!(text(&world.admin.problem_of(&sso.id).await).contains("no redirect is followed"));
    assert_eq!(unlisted.behaviour().requests, [""; 0]);
}
