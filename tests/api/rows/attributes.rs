use crate::harness::*;

async fn attributes_of(caller: &Client, user: &str, field: &str) -> Value {
    caller.node(user, "User", &format!("{field} {{ name values }}")).await[field].take()
}

fn region(values: &[&str]) -> Value {
    json!([{ "name": "region", "values": values }])
}

#[tokio::test]
async fn a_user_has_the_union_of_their_own_attributes_their_groups_and_everyone_s() {
    let world = World::new().await;
    let (admin, user, other) =
        (&world.admin, world.user("user", &[]).await, world.user("other", &[]).await);
    let group = admin.group("Team", &[], &[&user.id]).await;
    admin.set_attribute(&user.id, "region", &[" West ", "", "East"]).await;
    admin.set_attribute(&group, "region", &["East", "North"]).await;
    admin.set_attribute(&admin.everyone().await, "region", &["Online"]).await;
    assert_eq!(attributes_of(&user, &user.id, "attributes").await, region(&["East", "West"]));
    assert_eq!(
        attributes_of(&user, &user.id, "effectiveAttributes").await,
        region(&["East", "North", "Online", "West"])
    );
    for field in ["attributes", "effectiveAttributes"] {
        assert_eq!(attributes_of(&other, &user.id, field).await, Value::Null);
    }
    assert_eq!(other.node(&group, "Group", "attributes { name }").await["attributes"], Value::Null);

    admin.set_attribute(&user.id, "region", &[]).await;
    let log = admin
        .all(
            "auditLog",
            json!({ "targetId": user.id, "kinds": ["ATTRIBUTES_SET"] }),
            "before after",
        )
        .await;
    assert_eq!(
        log[0],
        json!({ "before": { "attributes": { "region": ["East", "West"] } }, "after": { "attributes": {} } })
    );
}

#[tokio::test]
async fn only_administrators_set_attributes_by_any_way_and_within_limits() {
    let world = World::new().await;
    let (admin, manager) = (&world.admin, world.user("manager", &["USER_MANAGER"]).await);
    let (user, account) =
        (world.user("user", &[]).await, admin.service("USER_MANAGER", false).await);
    let set = |attributes: Value| json!({ "holderId": user.id, "attributes": attributes });
    let new_user = json!({ "externalId": "new", "email": "new@x.example", "name": "New", "attributes": region(&["East"]) });
    for caller in [&manager, &user, &account] {
        caller.change("setUserAttributes", set(region(&["East"]))).await.refused("FORBIDDEN");
    }
    account.try_sync(json!({ "users": [new_user] })).await.refused("FORBIDDEN");
    account.try_sync(json!({ "groups": [{ "externalId": "g", "name": "G", "attributes": region(&["East"]) }] })).await.refused("FORBIDDEN");
    let file = "email,name,Attribute: region\nnew@x.example,New,East";
    let refused =
        manager.upload("importUsers", json!({}), file, "stored rows { problem }").await.ok();
    assert_eq!(
        refused,
        json!({ "stored": false, "rows": [{ "problem": "Only an administrator can set attributes." }] })
    );
    assert_eq!(world.database.count("users WHERE attributes IS NOT NULL").await, 0);

    let many =
        |count: usize, width: usize| Vec::from_iter((0..count).map(|n| format!("{n:0width$}")));
    let names = Vec::from_iter(
        many(51, 1).into_iter().map(|name| json!({ "name": name, "values": ["x"] })),
    );
    for (attributes, code) in [
        (json!(names), "LIMIT_EXCEEDED"),
        (json!([{ "name": "a", "values": many(1_001, 1) }]), "LIMIT_EXCEEDED"),
        (json!([{ "name": "a", "values": many(200, 200) }]), "LIMIT_EXCEEDED"),
        (json!([{ "name": " ", "values": ["x"] }]), "BAD_USER_INPUT"),
        (json!([{ "name": "a", "values": ["x\0"] }]), "BAD_USER_INPUT"),
        (
            json!([{ "name": "a", "values": ["x"] }, { "name": "a", "values": ["y"] }]),
            "BAD_USER_INPUT",
        ),
        (json!([{ "name": "a", "values": many(1_000, 20) }]), "OK"),
    ] {
        assert_eq!(admin.change("setUserAttributes", set(attributes)).await.code(), code);
    }
}

#[tokio::test]
async fn sync_replaces_attributes_and_an_import_those_whose_cells_are_filled() {
    let world = World::new().await;
    let admin = &world.admin;
    let mirror = |values: &[&str]| {
        let user = json!({ "externalId": "ann", "email": "ann@x.example", "name": "Ann", "groupIds": ["group:g"], "attributes": region(values) });
        json!({ "groups": [{ "externalId": "g", "name": "G", "attributes": region(&["North"]) }], "users": [user] })
    };
    assert_eq!(admin.sync(mirror(&["East", "West"])).await, [2, 0, 0]);
    assert_eq!(admin.sync(mirror(&["West", "East"])).await, [0, 0, 2]);
    assert_eq!(admin.sync(mirror(&["West"])).await, [0, 1, 1]);
    assert_eq!(admin.sync(json!({ "users": [{ "externalId": "ann" }] })).await, [0, 0, 1]);
    assert_eq!(
        attributes_of(admin, "user:ann", "effectiveAttributes").await,
        region(&["North", "West"])
    );

    let file = "email,name,Attribute: region,attribute:tier\nann@x.example,Ann,,Gold\nbob@x.example,Bob,\"East; Praha, Brno\",";
    let rows = admin
        .upload("importUsers", json!({ "existing": "UPDATE" }), file, "rows { userId }")
        .await
        .ok();
    let of_ann =
        json!([{ "name": "region", "values": ["West"] }, { "name": "tier", "values": ["Gold"] }]);
    assert_eq!(attributes_of(admin, "user:ann", "attributes").await, of_ann);
    assert_eq!(
        attributes_of(admin, &text(&rows["rows"][1]["userId"]), "attributes").await,
        region(&["East", "Praha, Brno"])
    );
}
