//! The life of a resource.

use crate::harness::*;

#[tokio::test]
async fn renaming_and_describing_change_only_what_is_given() {
    let world = World::new().await;
    let owner = world.maker("owner").await;
    let id = owner.dashboard("  Board ").await;
    for (mut input, expected) in [
        (
            json!({ "description": "Two\nlines" }),
            json!({ "name": "Board", "description": "Two\nlines" }),
        ),
        (
            json!({ "name": "'; DROP TABLE resources; --" }),
            json!({ "name": "'; DROP TABLE resources; --", "description": "Two\nlines" }),
        ),
        (
            json!({ "name": "Plain", "description": null }),
            json!({ "name": "Plain", "description": null }),
        ),
    ] {
        input["id"] = json!(id);
        assert_eq!(
            owner.mutate("updateResource", input, "resource { name description }").await.ok()["resource"],
            expected
        );
    }
}

#[tokio::test]
async fn a_transfer_leaves_the_former_owner_only_their_shares() {
    let world = World::new().await;
    let (owner, heir, gone) = (
        world.maker("owner").await,
        world.user("heir", &[]).await,
        world.admin.invite("gone", &[]).await,
    );
    let (board, team) =
        (owner.dashboard("Board").await, world.admin.group("team", &[], &[&owner.id]).await);
    owner.share(&board, &heir.id, "EDITOR").await;
    owner.share(&board, &team, "MINIMAL_CONTROLS").await;
    world.admin.set_active(&gone, false).await.ok();
    owner.transfer(&board, &gone).await.bad("newOwnerId");

    assert_eq!(owner.transfer(&board, &heir.id).await.ok()["resource"]["owner"]["id"], heir.id);
    assert_eq!(owner.standing_of(&owner.id, &board).await, "MINIMAL_CONTROLS");
    let shares = "shares { nodes { grantee { ... on Node { id } } } }";
    assert_eq!(
        pluck(&heir.node(&board, "Resource", shares).await["shares"], "grantee.id"),
        json!([team])
    );
    assert_eq!(owner.node(&board, "Resource", shares).await["shares"], Value::Null);
}

#[tokio::test]
async fn deleting_a_data_set_counts_its_dependants_or_cascades_to_ones_own() {
    let world = World::new().await;
    let (owner, builder) = (world.maker("owner").await, world.maker("builder").await);
    let data = owner.data_set("Data").await;
    owner.share(&data, &builder.id, "VIEWER").await;
    let (mine, theirs) =
        (owner.report_on(&data, "Mine").await, builder.report_on(&data, "Theirs").await);
    let message = owner.change("deleteResource", json!({ "id": data })).await.refused("CONFLICT");
    assert!(message.contains("2 other resources") && !message.contains("Theirs"), "{message}");
    assert_eq!(owner.node(&data, "DataSet", "dependantCount").await["dependantCount"], 2);
    assert_eq!(
        builder.node(&data, "DataSet", "dependantCount").await["dependantCount"],
        Value::Null
    );

    assert_eq!(
        owner
            .mutate("deleteResource", json!({ "id": data, "cascade": true }), "deletedId")
            .await
            .ok()["deletedId"],
        data
    );
    assert_eq!(owner.node(&mine, "Report", "id").await, Value::Null);
    assert_eq!(
        builder.node(&theirs, "Report", "dataSet { id } dataStop").await,
        json!({ "dataSet": null, "dataStop": "SOURCE_DELETED" })
    );
}

#[tokio::test]
async fn a_batch_of_grants_is_all_or_nothing() {
    let world = World::new().await;
    let (owner, other) = (world.maker("owner").await, world.maker("other").await);
    let (one, two, foreign) = (
        owner.dashboard("One").await,
        owner.dashboard("Two").await,
        other.dashboard("Theirs").await,
    );
    let grants = |ids: &[&String]| json!({ "grants": Vec::from_iter(ids.iter().map(|id| grant(id, &other.id, "VIEWER"))) });
    let reply = owner.change("share", grants(&[&one, &foreign])).await;
    assert_eq!(reply.body["errors"][0]["extensions"]["index"], 1);
    reply.refused_in("NOT_FOUND", "resourceId");
    assert!(!other.can(&one, "VIEW").await);
    assert_eq!(
        pluck(
            &owner.mutate("share", grants(&[&two, &one]), "resources { name }").await.ok()["resources"],
            "name"
        ),
        json!(["Two", "One"])
    );
    assert!(other.can(&one, "VIEW").await && other.can(&two, "VIEW").await);
}

#[tokio::test]
async fn a_thousand_grants_and_checks_fit_in_one_request() {
    let world = World::new().await;
    let owner = world.maker("owner").await;
    let people: String = (0..1_000).map(|n| format!("u{n}@x.example,User {n}\n")).collect();
    let imported = world
        .admin
        .upload("importUsers", json!({}), format!("email,name\n{people}"), "rows { userId }")
        .await
        .ok();
    let (board, users) = (owner.dashboard("Board").await, pluck(&imported["rows"], "userId"));
    let each = |make: &dyn Fn(&str) -> Value| {
        Vec::from_iter(users.as_array().unwrap().iter().map(|user| make(user.as_str().unwrap())))
    };
    let mut checks = each(&|user| json!({ "resourceId": board, "userId": user, "action": "EDIT" }));
    for terms in ["EDITOR", "VIEWER"] {
        owner
            .change("share", json!({ "grants": each(&|user| grant(&board, user, terms)) }))
            .await
            .ok();
        assert_eq!(
            owner.ask("checkAccess", json!({ "checks": checks }), "").await.ok(),
            json!(vec![terms == "EDITOR"; 1_000])
        );
    }
    checks.push(checks[0].clone());
    owner
        .ask("checkAccess", json!({ "checks": checks }), "")
        .await
        .refused_in("LIMIT_EXCEEDED", "checks");
}

#[tokio::test]
async fn the_share_picker_shows_its_owner_names_only() {
    let world = World::new().await;
    let (owner, bea) = (world.maker("Olga").await, world.user("Bea", &[]).await);
    world.admin.set_active(&world.admin.invite("Benched", &[]).await, false).await.ok();
    world.admin.group("Buyers", &["DATA_MANAGER"], &[]).await;
    world.admin.invite("Zed", &[]).await;
    let board = owner.dashboard("Board").await;
    owner.share(&board, &bea.id, "EDITOR").await;
    let selection = "... on User { name email roles } ... on Group { name roles memberCount }";
    let offered =
        owner.all("shareCandidates", json!({ "resourceId": board, "first": 1 }), selection).await;
    assert_eq!(pluck(&offered, "name"), json!(["admin", "Bea", "Buyers", "Zed"]));
    for hidden in ["email", "roles", "memberCount"] {
        assert_eq!(pluck(&offered, hidden), json!([null, null, null, null]));
    }
    assert_eq!(
        owner
            .all(
                "shareCandidates",
                json!({ "resourceId": board, "search": "acme.example" }),
                selection
            )
            .await,
        json!([])
    );
    for other in [&bea, &world.admin] {
        other
            .ask("shareCandidates", json!({ "resourceId": board }), "totalCount")
            .await
            .refused("FORBIDDEN");
    }
}
