//! Setting a provider up.

use super::provider::{DISCOVERY, Fault, Provider, SECRET};
use super::steps::*;
use crate::harness::*;

#[tokio::test]
async fn the_secret_is_neither_stored_readable_nor_sent_to_a_new_issuer() {
    let world = World::new().await;
    let sso = SignOn::new(&world.admin, json!({ "clientSecret": "a first secret" })).await;
    sso.update(&world.admin, json!({ "clientSecret": format!(" {SECRET}\n") })).await.ok();
    assert_eq!(world.admin.problem_of(&sso.id).await, Value::Null);
    for table in world.database.tables().await {
        let rows = world.database.dump(&table).await.concat();
        assert!(
            ![SECRET, "a first secret", ENCRYPTION_KEY].iter().any(|secret| rows.contains(secret)),
            "{table}"
        );
    }
    sso.update(&world.admin, json!({ "issuer": Provider::start().issuer }))
        .await
        .bad("clientSecret");

    let rekeyed = Running::start(
        &world.database,
        world.clock.clone(),
        &["--encryption-key", &ENCRYPTION_KEY.replace('a', "b")],
    )
    .await;
    let admin = world.admin.at(&rekeyed.anonymous());
    assert!(text(&admin.problem_of(&sso.id).await).contains("another BAILIWICK_ENCRYPTION_KEY"));
    sso.update(&admin, json!({ "clientSecret": SECRET })).await.ok();
    assert_eq!(admin.problem_of(&sso.id).await, Value::Null);
}

#[tokio::test]
async fn a_server_without_its_settings_says_which_they_are() {
    let world = World::new().await;
    let plain = Process::serve(&world.database);
    let admin = world.admin.at(&plain.anonymous).again().await;
    let message = admin
        .change("createIdentityProvider", provider_input(&Provider::start().issuer))
        .await
        .refused("FEATURE_DISABLED");
    assert!(message.contains("BAILIWICK_PUBLIC_URL and BAILIWICK_ENCRYPTION_KEY"), "{message}");
}

#[tokio::test]
async fn the_test_says_what_to_mend() {
    let world = World::new().await;
    let sso = SignOn::new(&world.admin, json!({ "enabled": false })).await;
    let assert_problem = async |expected: &str| {
        let problem = text(&world.admin.problem_of(&sso.id).await);
        assert!(problem.contains(expected) && !problem.contains("private page"), "{problem}");
    };
    for (path, fault, expected) in [
        (
            DISCOVERY,
            Fault::Answer(404, "a private page".into()),
            "openid-configuration, answered with the status 404",
        ),
        (DISCOVERY, Fault::Answer(200, r#""a private page""#.into()), "is not the JSON"),
        (DISCOVERY, Fault::Answer(200, " ".repeat(600_000)), "is longer than"),
        ("/keys", Fault::Answer(200, r#"{ "keys": [] }"#.into()), "key set has no"),
        (
            "/token",
            Fault::Answer(500, "a private page".into()),
            "token endpoint answered with the status 500",
        ),
        ("/token", Fault::Answer(200, "{}".into()), "accepted a made-up code"),
    ] {
        sso.provider.behaviour().faults = [(path, fault)].into();
        assert_problem(expected).await;
    }
    sso.provider.behaviour().faults.clear();
    for (discovery, expected) in [
        (json!({ "issuer": "https://login.example/{tenantid}/v2.0" }), "your own tenant's ID"),
        (json!({ "issuer": format!("{}/", sso.provider.issuer) }), "must be exactly that"),
        (
            json!({ "authorization_endpoint": "javascript:alert(1)" }),
            "authorization endpoint is not an https URL",
        ),
    ] {
        sso.provider.behaviour().discovery = discovery;
        assert_problem(expected).await;
    }
    sso.provider.behaviour().discovery = json!({});
    sso.update(&world.admin, json!({ "clientSecret": "wrong" })).await.ok();
    assert_problem("`clientSecret` is right").await;
}

#[tokio::test]
async fn only_an_administrator_sets_one_up_and_bad_settings_change_nothing() {
    let world = World::new().await;
    let (admin, sso) = (&world.admin, SignOn::new(&world.admin, json!({})).await);
    let (manager, group) =
        (world.user("max", &["USER_MANAGER"]).await, admin.group("Sales", &[], &[]).await);
    let foreign = world.root.new_domain("other").await.group("Sales", &[], &[]).await;
    let mapping = |group: &str| json!({ "groupMappings": [{ "value": "x", "groupId": group }] });
    let history = admin.history().await;
    sso.update(&manager, mapping(&group)).await.refused("FORBIDDEN");
    manager.ask("identityProviders", json!({}), "id").await.refused("FORBIDDEN");
    assert_eq!(manager.resolve(&sso.id).await, Value::Null);
    sso.update(admin, mapping(&foreign)).await.refused_in("NOT_FOUND", "groupMappings");
    for (field, value) in [
        ("name", json!(" ")),
        ("issuer", json!("login.example")),
        ("issuer", json!("https://user:password@login.example")),
        ("issuer", json!("https://login.example/.well-known/openid-configuration")),
        ("clientSecret", json!("")),
        ("scopes", json!(["email"])),
        ("returnUrls", json!([])),
        ("returnUrls", json!(["http://app.example/"])),
        ("returnUrls", json!(["https://*.example/"])),
        ("returnUrls", json!(["https://app.example/?code=1"])),
        ("subjectClaim", json!("a\0")),
        ("groupMappings", mapping(&admin.id)["groupMappings"].clone()),
    ] {
        sso.update(admin, json!({ field: value })).await.bad(field);
        admin
            .change(
                "createIdentityProvider",
                merged(provider_input(&sso.provider.issuer), json!({ field: value })),
            )
            .await
            .bad(field);
    }
    assert_eq!(admin.history().await, history);
}

#[tokio::test]
async fn sessions_and_links_last_only_as_long_as_what_they_rest_on() {
    let world = World::new().await;
    let (admin, ann, sso) =
        (&world.admin, world.user("ann", &[]).await, SignOn::new(&world.admin, json!({})).await);
    let elsewhere = Provider::start();
    let usual = json!({ "enabled": true, "subjectClaim": "sub", "issuer": sso.provider.issuer, "clientSecret": SECRET });
    for (change, session_stays, link_stays) in [
        (json!({ "name": "New", "clientSecret": SECRET }), true, true),
        (json!({ "enabled": false }), false, true),
        (json!({ "subjectClaim": "oid" }), false, false),
        (json!({ "issuer": elsewhere.issuer, "clientSecret": SECRET }), false, false),
    ] {
        let session = sso.sign_in(person("ann")).await;
        sso.update(admin, change.clone()).await.ok();
        assert_eq!(
            (session.is_signed_in().await, ann.links_of(&ann.id).await != json!([])),
            (session_stays, link_stays),
            "{change}"
        );
        sso.update(admin, usual.clone()).await.ok();
    }
    let session = sso.sign_in(person("ann")).await;
    admin.change("deleteIdentityProvider", json!({ "id": sso.id })).await.ok();
    assert_eq!((session.is_signed_in().await, ann.is_signed_in().await), (false, true));
}
