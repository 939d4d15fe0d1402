use crate::harness::*;

pub fn person(id: &str, more: Value) -> Value {
    merged(json!({ "externalId": id, "email": format!("{id}@x.example"), "name": id }), more)
}

pub fn board(id: &str, owner: &str, more: Value) -> Value {
    merged(json!({ "externalId": id, "kind": "DASHBOARD", "name": id, "ownerId": owner }), more)
}

pub fn viewer(grantee: &str) -> Value {
    json!({ "granteeId": grantee, "level": "VIEWER" })
}

/// Each item refers to some that come after it.
fn company() -> Value {
    json!({
        "resources": [
            { "externalId": "report", "kind": "REPORT", "name": "Report", "ownerId": "user:bob", "dataSetId": "resource:data",
              "shares": [{ "granteeId": "group:sales", "level": "VIEWER", "controls": "NO_CONTROLS" }, viewer("user:bob")] },
            { "externalId": "data", "kind": "DATA_SET", "name": "Data", "ownerId": "user:ann", "shares": [viewer("group:makers")] },
            board("old", "user:gone", json!({ "shares": [viewer("user:cat")] })),
        ],
        "users": [
            person("ann", json!({ "roles": ["GENERAL_USER", "DATA_MANAGER"] })),
            person("bob", json!({ "groupIds": ["group:makers"] })),
            person("cat", json!({ "groupIds": ["group:sales", "group:sales"] })),
            person("gone", json!({ "roles": ["REPORT_EDITOR"], "active": false })),
        ],
        "groups": [{ "externalId": "sales", "name": "Sales" }, { "externalId": "makers", "name": "Makers", "roles": ["REPORT_EDITOR"] }],
    })
}

#[tokio::test]
async fn a_company_is_mirrored_in_one_call_and_a_second_changes_nothing() {
    let world = World::new().await;
    let service = world.admin.service("DOMAIN_ADMIN", true).await;
    let before = world.admin.history().await;
    assert_eq!(service.sync(merged(company(), json!({ "dryRun": true }))).await, [9, 0, 0]);
    assert_eq!(world.admin.history().await, before);

    assert_eq!(service.sync(company()).await, [9, 0, 0]);
    assert_eq!(service.standing_of("user:cat", "resource:report").await, "NO_CONTROLS");
    assert_eq!(service.standing_of("user:bob", "resource:report").await, "OWNER");
    assert_eq!(service.standing_of("user:cat", "resource:old").await, "NO_CONTROLS");
    assert_eq!(
        service.node("user:gone", "User", "active hasPassword").await,
        json!({ "active": false, "hasPassword": false })
    );
    let selection = "kind actor { name } via { name }";
    let of_report = world
        .admin
        .all("auditLog", json!({ "targetId": "resource:report", "oldestFirst": true }), selection)
        .await;
    let by_bob =
        |kind| json!({ "kind": kind, "actor": { "name": "bob" }, "via": { "name": "Backend" } });
    assert_eq!(of_report, json!([by_bob("RESOURCE_CREATED"), by_bob("SHARED")]));
    let last = &world.admin.all("auditLog", json!({}), selection).await[0];
    assert_eq!(
        *last,
        json!({ "kind": "USER_UPDATED", "actor": { "name": "Backend" }, "via": null })
    );

    let after = world.admin.history().await;
    assert_eq!(service.sync(company()).await, [0, 0, 9]);
    let of_installation = world.root.service("SYSTEM_ADMIN", true).await;
    assert_eq!(
        of_installation.sync(merged(company(), json!({ "domainId": "domain:acme" }))).await,
        [0, 0, 9]
    );
    assert_eq!(
        service.sync(json!({ "users": [{ "externalId": "cat", "name": null }] })).await,
        [0, 0, 1]
    );
    assert_eq!(service.sync(json!({})).await, [0, 0, 0]);
    assert_eq!(world.admin.history().await, after);
}

#[tokio::test]
async fn what_is_given_replaces_and_what_is_absent_stays() {
    let world = World::new().await;
    let service = world.admin.service("DOMAIN_ADMIN", true).await;
    service.sync(company()).await;
    let session = service.session_of("user:ann").await;
    let changes = json!({
        "groups": [{ "externalId": "new", "name": "Sales" }, { "externalId": "sales", "name": "Field", "roles": ["DATA_MANAGER"] }],
        "users": [
            { "externalId": "cat", "name": "Cat", "email": "moved@x.example", "groupIds": ["group:new"] },
            person("dan", json!({ "email": "cat@x.example" })),
            { "externalId": "ann", "active": false },
            { "externalId": "gone", "active": true, "roles": [] },
        ],
        "resources": [
            { "externalId": "report", "kind": "REPORT", "name": "Renamed", "shares": [{ "granteeId": "user:dan", "level": "EDITOR" }] },
            { "externalId": "old", "kind": "DASHBOARD", "shares": [] },
            { "externalId": "data", "kind": "DATA_SET" },
        ],
    });
    assert_eq!(service.sync(changes.clone()).await, [2, 6, 1]);
    assert_eq!(service.sync(changes).await, [0, 0, 9]);

    let cat = service.node("user:cat", "User", "name email groups { nodes { externalId } }").await;
    assert_eq!(
        cat,
        json!({ "name": "Cat", "email": "moved@x.example", "groups": { "nodes": [{ "externalId": "new" }] } })
    );
    let report = service
        .node(
            "resource:report",
            "Report",
            "name shares { nodes { level grantee { ... on User { name } } } }",
        )
        .await;
    assert_eq!(
        report,
        json!({ "name": "Renamed", "shares": { "nodes": [{ "level": "EDITOR", "grantee": { "name": "dan" } }] } })
    );
    assert!(
        !service.lets("user:cat", "VIEW", "resource:old").await
            && service.lets("user:gone", "VIEW", "resource:old").await
    );
    assert!(
        service.lets("user:bob", "BUILD_ON", "resource:data").await
            && !session.is_signed_in().await
    );
}

#[tokio::test]
async fn a_leavers_data_set_and_report_move_together_and_go_on_working() {
    let world = World::new().await;
    let service = world.admin.service("DOMAIN_ADMIN", true).await;
    let owned_by = |owner: &str| {
        let report = json!({ "externalId": "r", "kind": "REPORT", "name": "R", "ownerId": owner, "dataSetId": "resource:d", "shares": [viewer("user:ann")] });
        json!([report, { "externalId": "d", "kind": "DATA_SET", "name": "D", "ownerId": owner }])
    };
    let maker =
        person("ann", json!({ "roles": ["DATA_MANAGER", "REPORT_EDITOR"], "active": false }));
    service.sync(json!({ "users": [maker, person("bob", json!({}))], "resources": owned_by("user:ann") })).await;
    assert_eq!(service.sync(json!({ "resources": owned_by("user:bob") })).await, [0, 2, 0]);
    let report =
        service.node("resource:r", "Report", "dataStop owner { name } shares { totalCount }").await;
    assert_eq!(
        report,
        json!({ "dataStop": null, "owner": { "name": "bob" }, "shares": { "totalCount": 1 } })
    );
}

#[tokio::test]
async fn the_order_of_transfers_does_not_matter() {
    let world = World::new().await;
    let service = world.admin.service("DOMAIN_ADMIN", true).await;
    service.sync(company()).await;
    let data = |owner, shares| json!({ "externalId": "data", "kind": "DATA_SET", "ownerId": owner, "shares": shares });
    let report = |owner| json!({ "externalId": "report", "kind": "REPORT", "ownerId": owner });
    let (to_bob, to_cat) = (data("user:bob", json!([viewer("user:cat")])), report("user:cat"));
    for resources in [[&to_cat, &to_bob], [&to_bob, &to_cat]] {
        service
            .sync(json!({ "resources": [data("user:ann", json!([])), report("user:ann")] }))
            .await;
        assert_eq!(service.sync(json!({ "resources": resources })).await, [0, 2, 0]);
        assert_eq!(
            service.node("resource:report", "Report", "dataStop").await["dataStop"],
            Value::Null
        );
    }
}

#[tokio::test]
async fn a_person_owns_what_they_sync_with_the_roles_that_it_gives_them() {
    let world = World::new().await;
    let admin = &world.admin;
    admin.set_external_id(&admin.id, Some("me")).await.ok();
    let users = json!([{ "externalId": "me", "roles": ["DOMAIN_ADMIN", "REPORT_EDITOR"] }]);
    admin
        .sync(json!({ "users": users, "resources": [board("b", "", json!({ "ownerId": null }))] }))
        .await;
    assert!(admin.can("resource:b", "SHARE").await);
}

#[tokio::test]
async fn a_share_that_has_run_out_does_not_fail_the_next_run() {
    let world = World::new().await;
    let service = world.admin.service("DOMAIN_ADMIN", true).await;
    let expiring = merged(viewer("user:cat"), json!({ "expiresAt": in_minutes(5) }));
    let input = json!({ "resources": [board("b", "user:bob", json!({ "shares": [expiring] }))] });
    service.sync(company()).await;
    service.sync(input.clone()).await;
    world.advance_minutes(10);
    assert_eq!(service.sync(input).await, [0, 0, 1]);
    assert!(!service.lets("user:cat", "VIEW", "resource:b").await);
}

#[tokio::test]
async fn a_fault_names_its_item_and_nothing_is_stored() {
    let world = World::new().await;
    let service = world.admin.service("DOMAIN_ADMIN", true).await;
    service.sync(company()).await;
    let (history, none) = (world.admin.history().await, json!({}));
    let shared = |shares: Value| board("x", "user:bob", json!({ "shares": shares }));
    let report = |more| {
        merged(
            json!({ "externalId": "x", "kind": "REPORT", "name": "X", "ownerId": "user:bob" }),
            more,
        )
    };
    for (list, item, code, field) in [
        ("groups", json!({ "externalId": "x" }), "BAD_USER_INPUT", "name"),
        ("groups", json!({ "externalId": "x", "name": "SALES" }), "CONFLICT", "name"),
        ("groups", json!({ "externalId": "fine", "name": "X" }), "BAD_USER_INPUT", "externalId"),
        (
            "groups",
            json!({ "externalId": "x", "name": "X", "roles": ["SYSTEM_ADMIN"] }),
            "BAD_USER_INPUT",
            "roles",
        ),
        ("users", json!({ "externalId": "x", "name": "X" }), "BAD_USER_INPUT", "email"),
        ("users", person("x", json!({ "email": "nonsense" })), "BAD_USER_INPUT", "email"),
        ("users", person("x", json!({ "email": "FINE@x.example" })), "BAD_USER_INPUT", "email"),
        ("users", person("x", json!({ "email": "ann@x.example" })), "CONFLICT", "email"),
        ("users", person("bob", json!({ "email": "ann@x.example" })), "CONFLICT", "email"),
        ("users", person("x", json!({ "groupIds": ["group:nowhere"] })), "NOT_FOUND", "groupIds"),
        (
            "users",
            person("x", json!({ "groupIds": ["other/group:sales"] })),
            "NOT_FOUND",
            "groupIds",
        ),
        ("users", person("x", json!({ "groupIds": ["user:ann"] })), "BAD_USER_INPUT", "groupIds"),
        ("resources", board("x", "user:nobody", none.clone()), "NOT_FOUND", "ownerId"),
        ("resources", board("x", "user:gone", none.clone()), "FORBIDDEN", "ownerId"),
        ("resources", board("x", "", json!({ "ownerId": null })), "BAD_USER_INPUT", "ownerId"),
        (
            "resources",
            board("x", "user:bob", json!({ "dataSetId": "resource:data" })),
            "BAD_USER_INPUT",
            "dataSetId",
        ),
        ("resources", board("data", "user:ann", none.clone()), "CONFLICT", "kind"),
        ("resources", report(none.clone()), "BAD_USER_INPUT", "dataSetId"),
        (
            "resources",
            report(json!({ "externalId": "report", "dataSetId": "resource:old" })),
            "CONFLICT",
            "dataSetId",
        ),
        (
            "resources",
            report(json!({ "externalId": "report", "ownerId": "user:gone" })),
            "BAD_USER_INPUT",
            "ownerId",
        ),
        ("resources", shared(json!([viewer("user:nobody")])), "NOT_FOUND", "granteeId"),
        (
            "resources",
            shared(json!([viewer("user:cat"), viewer("user:cat")])),
            "BAD_USER_INPUT",
            "granteeId",
        ),
        (
            "resources",
            shared(json!([merged(viewer("user:cat"), json!({ "expiresAt": in_minutes(-1) }))])),
            "BAD_USER_INPUT",
            "expiresAt",
        ),
    ] {
        let mut input = json!({
            "groups": [{ "externalId": "fine", "name": "Fine" }], "users": [person("fine", none.clone())],
            "resources": [board("fine", "user:bob", none.clone())],
        });
        input[list].as_array_mut().unwrap().push(item.clone());
        let reply = service.try_sync(input).await;
        assert_eq!(
            (reply.extension("list"), reply.extension("index")),
            (&json!(list), &json!(1)),
            "{item}: {reply:?}"
        );
        let message = reply.refused_in(code, field);
        assert!(message.starts_with(&format!("{list}[1], {}: ", item["externalId"])), "{message}");
    }
    let many = |count: usize| {
        Value::from_iter((0..count).map(|number| person(&format!("u{number}"), json!({}))))
    };
    service
        .try_sync(json!({ "users": many(1_000), "groups": [{ "externalId": "sales" }] }))
        .await
        .refused("LIMIT_EXCEEDED");
    assert_eq!(world.admin.history().await, history);
    assert_eq!(service.sync(json!({ "users": many(1_000) })).await, [1_000, 0, 0]);
}
