//! Each answer of a provider that must sign nobody in.

use base64::prelude::*;
use jsonwebtoken::{EncodingKey, Header};

use super::provider::{CLIENT, Fault, Key, SECRET};
use super::steps::*;
use crate::harness::*;

#[tokio::test]
async fn an_id_token_with_a_wrong_or_missing_claim_is_refused() {
    let world = World::new().await;
    let sso = SignOn::new(&world.admin, json!({ "createUsers": true })).await;
    let (now, history) = (chrono::Utc::now().timestamp(), world.admin.history().await);
    for (spoiled, expected) in [
        (json!({ "iss": "https://other.example" }), "another issuer"),
        (json!({ "iss": null }), "another issuer"),
        (json!({ "aud": "other" }), "another audience"),
        (json!({ "aud": null }), "another audience"),
        (json!({ "aud": [CLIENT, "other"] }), "another audience"),
        (json!({ "azp": "other" }), "another audience"),
        (json!({ "nonce": "other" }), "nonce"),
        (json!({ "nonce": null }), "nonce"),
        (json!({ "exp": now - 61 }), "expired"),
        (json!({ "exp": null }), "expired"),
        (json!({ "nbf": now + 3_600 }), "not valid yet"),
        (json!({ "sub": null }), "subjectClaim"),
        (json!({ "sub": "" }), "subjectClaim"),
        (json!({ "sub": "a\0b" }), "subjectClaim"),
    ] {
        let claims = merged(person("ann"), spoiled.clone());
        let message = sso.attempt(claims).await.refused("UNAUTHENTICATED");
        assert!(message.contains(expected), "{spoiled}: {message}");
    }
    assert_eq!(world.admin.history().await, history);
    sso.sign_in(merged(
        person("ann"),
        json!({ "aud": ["other", CLIENT], "azp": CLIENT, "nbf": now, "iat": 0.5 }),
    ))
    .await;
}

#[tokio::test]
async fn an_id_token_that_the_provider_did_not_sign_is_refused() {
    let world = World::new().await;
    let sso = SignOn::new(&world.admin, json!({ "createUsers": true })).await;
    let forgeries: [fn(&Value) -> String; 5] = [
        |claims| Key::named("first").sign(claims),
        |claims| Key::named("unknown").sign(claims),
        |claims| {
            [r#"{"alg":"none"}"#, &claims.to_string(), ""]
                .map(|part| BASE64_URL_SAFE_NO_PAD.encode(part))
                .join(".")
        },
        |claims| {
            jsonwebtoken::encode(
                &Header::default(),
                claims,
                &EncodingKey::from_secret(SECRET.repeat(2).as_bytes()).unwrap(),
            )
            .unwrap()
        },
        |_| "no token".into(),
    ];
    for forge in forgeries {
        sso.provider.behaviour().forge = Some(forge);
        let message = sso.attempt(person("ann")).await.refused("UNAUTHENTICATED");
        assert!(message.contains("not signed"), "{message}");
    }

    // A shared key is no proof, even if the provider publishes it.
    let keys =
        json!({ "keys": [{ "kty": "oct", "k": BASE64_URL_SAFE_NO_PAD.encode(SECRET.repeat(2)) }] });
    sso.provider.behaviour().faults.insert("/keys", Fault::Answer(200, keys.to_string()));
    sso.provider.behaviour().forge = Some(forgeries[3]);
    sso.attempt(person("ann")).await.refused("UNAVAILABLE");
    assert_eq!(world.database.count("identity_links").await, 0);
}

#[tokio::test]
async fn an_address_links_only_if_it_is_verified_or_the_provider_is_trusted() {
    let world = World::new().await;
    let (ann, sso) = (
        world.user("ann", &[]).await,
        SignOn::new(&world.admin, json!({ "createUsers": true })).await,
    );
    let with = |verdict: Value| merged(person("ann"), json!({ "email_verified": verdict }));
    for claims in [
        with(json!(false)),
        with(Value::Null),
        json!({ "sub": "x" }),
        merged(person("x"), json!({ "email": "x" })),
    ] {
        sso.attempt(claims).await.refused("FORBIDDEN");
    }
    // A verdict is about `email` alone.
    sso.update(&world.admin, json!({ "emailClaim": "upn" })).await.ok();
    sso.attempt(merged(person("bob"), json!({ "upn": ann.email }))).await.refused("FORBIDDEN");

    sso.update(&world.admin, json!({ "emailClaim": "email", "trustEmail": true })).await.ok();
    for verdict in [json!(false), json!("false"), json!(0)] {
        sso.attempt(with(verdict)).await.refused("FORBIDDEN");
    }
    assert_eq!(world.database.count("identity_links").await, 0);
    assert_eq!(sso.sign_in(with(Value::Null)).await.id, ann.id);
}

#[tokio::test]
async fn userinfo_fills_in_only_what_is_about_the_same_person_and_address() {
    let world = World::new().await;
    let (ann, sso) = (world.user("ann", &[]).await, SignOn::new(&world.admin, json!({})).await);
    let (bare, unverified) =
        (json!({ "sub": "id of ann" }), merged(person("ann"), json!({ "email_verified": null })));
    for (in_token, userinfo, expected) in [
        (&bare, merged(person("ann"), json!({ "sub": "other" })), "UNAUTHENTICATED"),
        (&unverified, merged(person("bob"), bare.clone()), "FORBIDDEN"),
        (&merged(bare.clone(), json!({ "email_verified": true })), unverified.clone(), "FORBIDDEN"),
        (&bare, person("ann"), "OK"),
    ] {
        sso.provider.behaviour().userinfo = userinfo.clone();
        assert_eq!(sso.attempt(in_token.clone()).await.code(), expected, "{in_token}, {userinfo}");
    }
    assert_eq!(ann.links_of(&ann.id).await, json!(["ADDRESS"]));
}

#[tokio::test]
async fn a_required_claim_keeps_out_the_rest_of_a_public_provider() {
    let world = World::new().await;
    let options = json!({ "createUsers": true, "requiredClaims": [{ "claim": "hd", "value": "acme.example" }] });
    let sso = SignOn::new(&world.admin, options).await;
    let at = |company: &str| merged(person("ann"), json!({ "hd": company }));
    sso.attempt(person("ann")).await.refused("FORBIDDEN");
    sso.sign_in(at("acme.example")).await;
    sso.attempt(at("other.example")).await.refused("FORBIDDEN");
    let failures =
        world.admin.all("auditLog", json!({ "kinds": ["SIGN_IN_FAILED"] }), "after").await;
    assert_eq!(pluck(&failures, "after.email"), json!(["ann@acme.example", "ann@acme.example"]));
}
