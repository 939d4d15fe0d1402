use crate::harness::*;

#[tokio::test]
async fn an_external_id_is_exact_and_unique_among_its_type_in_its_domain() {
    let world = World::new().await;
    let (admin, other) = (&world.admin, world.root.new_domain("other").await);
    let mut ids = Vec::new();
    for (index, name) in
        ["ann", "Ann", "a/b:c", "žofie \"[1]\" 100%", &"é".repeat(200)].into_iter().enumerate()
    {
        let input =
            json!({ "name": "N", "email": format!("{index}@x.example"), "externalId": name });
        let made = admin.mutate("createUser", input.clone(), "user { id externalId }").await.ok();
        assert_eq!(made["user"]["externalId"], name);
        other.change("createUser", input).await.ok();
        admin
            .change("createGroup", json!({ "name": index.to_string(), "externalId": name }))
            .await
            .ok();
        ids.push((name.to_owned(), made["user"]["id"].clone()));
    }
    for (name, id) in ids {
        assert_eq!(admin.resolve(&format!("user:{name}")).await, id);
        assert_eq!(admin.resolve(&format!("acme/user:{name}")).await, id);
        assert_eq!(world.root.resolve(&format!("acme/user:{name}")).await, id);
        assert_ne!(other.resolve(&format!("user:{name}")).await, id);
    }
    assert_eq!(world.root.resolve("domain:acme").await, admin.domain_id);
    for nothing in [
        "user:ANN",
        "user:ann ",
        "user:a\0",
        "other/user:ann",
        "/user:ann",
        "domain:other",
        "resource:ann",
    ] {
        assert_eq!(admin.resolve(nothing).await, Value::Null, "{nothing}");
    }
    for nothing in ["user:ann", "nowhere/user:ann", "domain:nowhere", "/user:ann"] {
        assert_eq!(world.root.resolve(nothing).await, Value::Null, "{nothing}");
    }
    for malformed in ["user:", "users:ann", "ann", "acme/domain:acme"] {
        admin.ask("node", json!({ "id": malformed }), "id").await.bad("id");
    }
    for bad in ["", " ", " ann", "a\nb", &"x".repeat(201)] {
        admin.set_external_id(&admin.id, Some(bad)).await.bad("externalId");
    }
}

#[tokio::test]
async fn a_check_by_reference_is_never_stale_on_any_node() {
    let world = World::new().await;
    let node = Running::start(&world.database, world.clock.clone(), &[]).await;
    let (owner, reader) = (world.maker("owner").await, world.user("reader", &[]).await);
    let (admin, asker) = (&world.admin, world.admin.at(&node.anonymous()));
    let (open, closed) = (owner.dashboard("Open").await, owner.dashboard("Closed").await);
    owner.share(&open, &reader.id, "VIEWER").await;
    let allowed = async || asker.lets("user:r", "VIEW", "resource:b").await;

    assert!(!allowed().await);
    admin.set_external_id(&reader.id, Some("r")).await.ok();
    admin.set_external_id(&open, Some("b")).await.ok();
    assert!(allowed().await);
    admin.set_external_id("resource:b", Some("elsewhere")).await.ok();
    assert!(!allowed().await);
    admin.set_external_id(&closed, Some("b")).await.ok();
    assert!(!allowed().await);
    owner.share("resource:b", "user:r", "VIEWER").await;
    assert!(allowed().await);

    // A new thing with an old external ID inherits nothing.
    let deleted = admin.mutate("deleteUser", json!({ "id": "user:r" }), "deletedId").await.ok();
    assert_eq!(deleted["deletedId"], reader.id);
    assert_eq!(
        asker.ask("auditLog", json!({ "targetId": "user:r" }), "totalCount").await.ok()["totalCount"],
        0
    );
    admin
        .change("createUser", json!({ "name": "r", "email": reader.email, "externalId": "r" }))
        .await
        .ok();
    assert!(!allowed().await);
    owner.share("resource:b", "user:r", "VIEWER").await;
    assert!(allowed().await);

    admin.change("deleteDomainContent", json!({ "confirmSlug": "acme" })).await.ok();
    assert_eq!(asker.resolve("resource:b").await, Value::Null);
    let anew = owner.dashboard("Anew").await;
    admin.set_external_id(&anew, Some("b")).await.ok();
    assert_eq!(asker.resolve("resource:b").await, anew);

    let root = world.root.at(&asker);
    assert_eq!(root.resolve("domain:acme").await, admin.domain_id);
    world
        .root
        .change("deleteDomain", json!({ "id": "domain:acme", "confirmSlug": "acme" }))
        .await
        .ok();
    let second = world.root.new_domain("acme").await;
    assert_eq!(root.resolve("domain:acme").await, second.domain_id);
}

#[tokio::test]
async fn only_ids_are_resolved_and_each_mutation_sees_what_the_last_made() {
    let world = World::new().await;
    let query = r#"mutation($member: ID!) {
        early: addGroupMembers(input: { groupId: "group:g", userIds: [$member] }) { __typename }
        createGroup(input: { name: "user:u", externalId: "g" }) { group { name } }
        createUser(input: { name: "group:g", email: "u@x.example", externalId: "u" }) { user { name } }
        addGroupMembers(input: { groupId: "group:g", userIds: "user:u" }) { group { memberCount } }
    }"#;
    let reply = world.admin.send(query, json!({ "member": "user:u" })).await;
    let data = json!({
        "early": null, "createGroup": { "group": { "name": "user:u" } }, "createUser": { "user": { "name": "group:g" } },
        "addGroupMembers": { "group": { "memberCount": 1 } },
    });
    assert_eq!(reply.essence(), json!({ "data": data, "errors": [["NOT_FOUND", ["early"]]] }));

    let mut feed = Socket::subscribed(
        &world.root,
        "auditEvents",
        json!({ "domainId": "domain:acme" }),
        "node { kind }",
    )
    .await;
    let touch = async {
        loop {
            world.admin.change("unlockUser", json!({ "userId": "user:u" })).await.ok();
        }
    };
    let event = tokio::select! { event = feed.event() => event, never = touch => never };
    assert_eq!(event["node"]["kind"], "USER_UNLOCKED");
    assert_eq!(
        world.root.get("/downloads/access-review.csv?domainId=domain:acme").await.status(),
        200
    );
}

#[tokio::test]
async fn a_change_does_not_follow_a_reference_that_moved_while_it_waited() {
    let world = World::new().await;
    let (first, second) =
        (world.admin.invite("First", &[]).await, world.admin.invite("Second", &[]).await);
    world.admin.set_external_id(&first, Some("x")).await.ok();
    assert_eq!(world.admin.resolve("user:x").await, first);
    // Behind the server's back, so that only a look under the lock can notice.
    let swap = "UPDATE users SET external_id = NULL; UPDATE users SET external_id = 'x' WHERE name = 'Second'";
    world.database.execute(swap).await.unwrap();
    world.admin.change("deleteUser", json!({ "id": "user:x" })).await.refused("CONFLICT");
    for user in [first, second] {
        assert_eq!(world.admin.resolve(&user).await, user);
    }
}

#[tokio::test]
async fn nobody_else_claims_an_external_id() {
    let world = World::new().await;
    let (admin, manager, maker) =
        (&world.admin, world.user("manager", &["USER_MANAGER"]).await, world.maker("maker").await);
    let (board, group) = (maker.dashboard("Board").await, admin.group("Group", &[], &[]).await);
    let service = admin.service("USER_MANAGER", true).await;
    let history = admin.history().await;

    for (caller, id) in [
        (&maker, &maker.id),
        (&maker, &board),
        (&manager, &maker.id),
        (&manager, &group),
        (&service, &admin.id),
    ] {
        caller.set_external_id(id, Some("x")).await.refused("FORBIDDEN");
    }
    let named = json!({ "name": "New", "externalId": "x" });
    maker.change("createDashboard", named.clone()).await.refused_in("FORBIDDEN", "externalId");
    manager.change("createGroup", named.clone()).await.refused_in("FORBIDDEN", "externalId");
    let user = json!({ "name": "New", "email": "new@x.example", "externalId": "x" });
    manager.change("createUser", user).await.refused_in("FORBIDDEN", "externalId");
    assert_eq!(admin.history().await, history);

    // A session that was opened for a user is in their browser.
    let browser = service.session_of(&maker.id).await;
    browser.change("createDashboard", named.clone()).await.refused("FORBIDDEN");
    browser.set_external_id(&maker.id, Some("x")).await.refused("FORBIDDEN");
    browser.try_sync(json!({})).await.refused("FORBIDDEN");
    service.acting_for(&maker.id).change("createDashboard", named).await.ok();
    service.set_external_id(&group, Some("x")).await.ok();

    // An owner's form may send back what it was given, but cannot clear it.
    maker
        .change(
            "updateResource",
            json!({ "id": "resource:x", "name": "Renamed", "externalId": "x" }),
        )
        .await
        .ok();
    maker.set_external_id("resource:x", None).await.refused("FORBIDDEN");

    // Acting for an editor does not reach what an administrator owns.
    admin.set_roles(&admin.id, &["DOMAIN_ADMIN", "REPORT_EDITOR"]).await.ok();
    let theirs = admin.dashboard("Theirs").await;
    admin.share(&theirs, &maker.id, "EDITOR").await;
    service.acting_for(&maker.id).set_external_id(&theirs, Some("y")).await.refused("FORBIDDEN");
    admin
        .change("updateResource", json!({ "id": board, "name": "Mine", "externalId": "y" }))
        .await
        .refused("FORBIDDEN");
}

#[tokio::test]
async fn a_duplicate_names_the_original_to_whoever_may_know_of_it() {
    let world = World::new().await;
    let (admin, ann, bob) = (&world.admin, world.maker("ann").await, world.maker("bob").await);
    let (service, creator) =
        (admin.service("DOMAIN_ADMIN", true).await, admin.service("USER_CREATOR", false).await);
    let (board, group) = (ann.dashboard("Board").await, admin.group("Sales", &[], &[]).await);
    for id in [&ann.id, &board, &group] {
        admin.set_external_id(id, Some("x")).await.ok();
    }
    let (by_email, by_id) = (
        json!({ "name": "N", "email": "ANN@acme.example" }),
        json!({ "name": "N", "email": "n@x.example", "externalId": "x" }),
    );
    let named = json!({ "name": "N", "externalId": "x" });
    let domain =
        json!({ "slug": "acme", "name": "N", "adminEmail": "n@x.example", "adminName": "N" });
    for (caller, mutation, input, existing) in [
        (&service, "createUser", &by_email, Some(&ann.id)),
        (&service, "createUser", &by_id, Some(&ann.id)),
        (&creator, "createUser", &by_email, None),
        (&creator, "createUser", &by_id, None),
        (&service, "createGroup", &json!({ "name": "SALES" }), Some(&group)),
        (&service, "createGroup", &named, Some(&group)),
        (&service.acting_for(&ann.id), "createDashboard", &named, Some(&board)),
        (&service.acting_for(&bob.id), "createDataSet", &named, None),
        (&world.root, "createDomain", &domain, Some(&admin.domain_id)),
    ] {
        let reply = caller.change(mutation, input.clone()).await;
        assert_eq!(
            (reply.code(), reply.extension("existingId")),
            ("CONFLICT", &json!(existing)),
            "{mutation} {input}"
        );
    }
    service.set_external_id(&bob.id, Some("x")).await.refused_in("CONFLICT", "externalId");

    admin.change("createUser", json!({ "name": "J", "email": "joann@acme.example" })).await.ok();
    assert_eq!(
        pluck(&service.all("users", json!({ "email": "Ann@ACME.example" }), "id").await, "id"),
        json!([ann.id])
    );
}
