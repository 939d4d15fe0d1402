//! `sync` is no way round a rule.

use super::sync::{board, person, viewer};
use crate::harness::*;

async fn company(world: &World) {
    let input = json!({
        "groups": [{ "externalId": "plain", "name": "Plain" }, { "externalId": "makers", "name": "Makers", "roles": ["REPORT_EDITOR"] },
            { "externalId": "admins", "name": "Admins", "roles": ["DOMAIN_ADMIN"] }],
        "users": [person("ann", json!({ "roles": ["DATA_MANAGER"], "groupIds": ["group:makers"] })), person("bob", json!({})),
            person("boss", json!({ "groupIds": ["group:admins", "group:makers"] }))],
        "resources": [board("anns", "user:ann", json!({})), board("bosses", "user:boss", json!({})),
            { "externalId": "data", "kind": "DATA_SET", "name": "Data", "ownerId": "user:ann" }],
    });
    world.admin.service("DOMAIN_ADMIN", true).await.sync(input).await;
}

fn user(id: &str, more: Value) -> Value {
    json!({ "users": [person(id, more)] })
}

fn resource(id: &str, owner: &str, more: Value) -> Value {
    json!({ "resources": [board(id, owner, more)] })
}

fn group(id: &str, more: Value) -> Value {
    json!({ "groups": [merged(json!({ "externalId": id }), more)] })
}

#[tokio::test]
async fn each_caller_can_do_just_what_they_could_step_by_step() {
    let world = World::new().await;
    company(&world).await;
    let admin = &world.admin;
    let backend = admin.service("DOMAIN_ADMIN", true).await;
    let callers = [
        ('c', admin.service("USER_CREATOR", true).await),
        ('m', admin.service("USER_MANAGER", false).await),
        ('M', admin.service("USER_MANAGER", true).await),
        ('a', admin.service("DOMAIN_ADMIN", false).await),
        ('A', backend.clone()),
        ('p', admin.clone()),
        ('t', admin.api_token("FULL").await),
        ('h', backend.acting_for("user:ann")),
        ('u', world.user("manager", &["USER_MANAGER", "REPORT_EDITOR"]).await),
    ];
    let (none, shares) = (json!({}), json!({ "shares": [viewer("user:bob")] }));
    let report = |owner| json!({ "resources": [{ "externalId": "new", "kind": "REPORT", "name": "N", "ownerId": owner, "dataSetId": "resource:data" }] });
    // A capital is a service account that acts for users; p is a person, t their token, h acts for Ann.
    for (input, allowed) in [
        (user("new", json!({ "roles": ["DATA_MANAGER"] })), "cmMaApt"),
        (user("new", json!({ "roles": ["USER_CREATOR"] })), "aApt"),
        (user("new", json!({ "groupIds": ["group:makers"] })), "mMaApt"),
        (user("new", json!({ "groupIds": ["group:admins"] })), "aApt"),
        (user("new", json!({ "active": false })), "mMaApt"),
        (user("bob", none.clone()), "cmMaApt"),
        (json!({ "users": [{ "externalId": "bob" }] }), "mMaApt"),
        (user("bob", json!({ "name": "Renamed" })), "mMaApt"),
        (user("bob", json!({ "email": "moved@x.example" })), "mMaAp"),
        (user("bob", json!({ "roles": ["REPORT_EDITOR"] })), "aApt"),
        (user("bob", json!({ "groupIds": ["group:plain"] })), "mMaApt"),
        (user("bob", json!({ "groupIds": ["group:makers"] })), "aApt"),
        (user("ann", json!({ "groupIds": [] })), "aApt"),
        (user("boss", json!({ "name": "Renamed" })), "aApt"),
        (user("boss", json!({ "email": "moved@x.example" })), "aAp"),
        (user("boss", json!({ "active": false })), "aApt"),
        (user("new", json!({ "email": admin.email, "name": "admin" })), "aApt"),
        (group("new", json!({ "name": "New" })), "mMaApt"),
        (group("new", json!({ "name": "New", "roles": ["REPORT_EDITOR"] })), "aApt"),
        (group("plain", json!({ "roles": ["REPORT_EDITOR"] })), "aApt"),
        (group("makers", json!({ "name": "Renamed" })), "aApt"),
        (resource("new", "user:ann", none.clone()), "MAh"),
        (resource("new", "user:boss", none.clone()), "A"),
        (resource("new", "user:bob", none.clone()), ""),
        (report("user:ann"), "MAh"),
        (report("user:boss"), ""),
        (resource("anns", "user:ann", none.clone()), "MaApth"),
        (resource("bosses", "user:boss", none.clone()), "aApt"),
        (resource("anns", "user:ann", json!({ "name": "Renamed" })), "MAh"),
        (resource("anns", "user:ann", shares.clone()), "MAh"),
        (resource("bosses", "user:boss", shares.clone()), "A"),
        (resource("anns", "user:bob", none.clone()), "MaApt"),
        (resource("anns", "user:boss", none.clone()), "aApt"),
        (resource("anns", "user:boss", shares), "A"),
        (resource("bosses", "user:ann", none), "aApt"),
    ] {
        let mut succeeded = String::new();
        for (letter, caller) in &callers {
            match caller.try_sync(merged(input.clone(), json!({ "dryRun": true }))).await.code() {
                "OK" => succeeded.push(*letter),
                code => assert_eq!(code, "FORBIDDEN", "{letter}: {input}"),
            }
        }
        assert_eq!(succeeded, allowed, "{input}");
    }
}

#[tokio::test]
async fn the_invariants_of_a_domain_hold() {
    let world = World::new().await;
    company(&world).await;
    let (admin, service) = (&world.admin, world.admin.service("DOMAIN_ADMIN", true).await);
    admin.set_external_id(&admin.id, Some("first")).await.ok();
    admin
        .try_sync(json!({ "users": [{ "externalId": "first", "email": "new@x.example" }] }))
        .await
        .bad("currentPassword");
    service
        .try_sync(user("bob", json!({ "roles": ["IOT_ADMIN"] })))
        .await
        .refused("FEATURE_DISABLED");
    world
        .root
        .change("setDomainLimits", json!({ "domainId": "domain:acme", "users": 4 }))
        .await
        .ok();
    service.try_sync(user("new", json!({}))).await.refused("LIMIT_EXCEEDED");

    let demoted = json!({ "externalId": "first", "roles": [] });
    for other in [
        json!({ "externalId": "boss", "groupIds": [] }),
        json!({ "externalId": "boss", "active": false }),
    ] {
        service.try_sync(json!({ "users": [demoted, other] })).await.refused("CONFLICT");
    }
    let opened = admin.service("USER_MANAGER", true).await.session_of("user:bob").await;
    let users = json!([demoted, { "externalId": "boss", "groupIds": [] }, { "externalId": "bob", "roles": ["DOMAIN_ADMIN"] }]);
    assert_eq!(service.sync(json!({ "users": users })).await, [0, 3, 0]);
    service.sync(json!({ "users": [{ "externalId": "bob", "roles": [] }, { "externalId": "first", "roles": ["DOMAIN_ADMIN"] }] })).await;
    assert!(!opened.is_signed_in().await);
}
