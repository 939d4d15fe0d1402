use crate::harness::*;

#[tokio::test]
async fn each_change_is_recorded_with_its_values_before_and_after() {
    let world = World::new().await;
    let (admin, owner) = (&world.admin, world.maker("owner").await);
    let (group, board) = (admin.group("team", &[], &[]).await, owner.dashboard("Board").await);
    let data = owner.data_set_of("a\nx").await;
    let terms = |level: &str, controls: Value| json!({ "level": level, "controls": controls, "expiresAt": null });
    let (viewer, editor, none) =
        (terms("VIEWER", json!("NO_CONTROLS")), terms("EDITOR", Value::Null), Value::Null);
    let owned_by = |user: &Client, name| json!({ "ownerId": user.id, "ownerName": name });
    let features = |on: &[&str]| json!({ "features": on });
    for (caller, mutation, input, kind, target, subject, before, after) in [
        (
            admin,
            "updateProfile",
            json!({ "userId": owner.id, "phone": "1" }),
            "USER_UPDATED",
            &owner.id,
            None,
            json!({ "phone": null }),
            json!({ "phone": "1" }),
        ),
        (
            admin,
            "setRoles",
            json!({ "holderId": group, "roles": ["DATA_MANAGER"] }),
            "ROLES_SET",
            &group,
            None,
            json!({ "roles": [] }),
            json!({ "roles": ["DATA_MANAGER"] }),
        ),
        (
            admin,
            "renameGroup",
            json!({ "id": group, "name": "crew" }),
            "GROUP_RENAMED",
            &group,
            None,
            json!({ "name": "team" }),
            json!({ "name": "crew" }),
        ),
        (
            admin,
            "addGroupMembers",
            json!({ "groupId": group, "userIds": [owner.id] }),
            "MEMBER_ADDED",
            &group,
            Some(&owner.id),
            none.clone(),
            none.clone(),
        ),
        (
            &owner,
            "share",
            json!({ "grants": [grant(&board, &group, "NO_CONTROLS")] }),
            "SHARED",
            &board,
            Some(&group),
            none.clone(),
            viewer.clone(),
        ),
        (
            &owner,
            "share",
            json!({ "grants": [grant(&board, &group, "EDITOR")] }),
            "SHARED",
            &board,
            Some(&group),
            viewer,
            editor.clone(),
        ),
        (
            &owner,
            "unshare",
            json!({ "grants": [{ "resourceId": board, "granteeId": group }] }),
            "UNSHARED",
            &board,
            Some(&group),
            editor,
            none.clone(),
        ),
        (
            &owner,
            "publish",
            json!({ "resourceId": board }),
            "PUBLISHED",
            &board,
            None,
            json!({ "published": false }),
            json!({ "published": true }),
        ),
        (
            &owner,
            "addComment",
            json!({ "resourceId": board, "text": "Private" }),
            "COMMENT_ADDED",
            &board,
            None,
            none.clone(),
            none.clone(),
        ),
        (
            &owner,
            "insertRows",
            json!({ "dataSetId": data, "rows": [{ "a": "Private" }] }),
            "ROWS_CHANGED",
            &data,
            None,
            none.clone(),
            none.clone(),
        ),
        (
            admin,
            "transferOwnership",
            json!({ "resourceId": board, "newOwnerId": admin.id }),
            "OWNERSHIP_TRANSFERRED",
            &board,
            Some(&admin.id),
            owned_by(&owner, "owner"),
            owned_by(admin, "admin"),
        ),
        (
            admin,
            "setPassword",
            json!({ "userId": owner.id, "password": PASSWORD }),
            "PASSWORD_SET",
            &owner.id,
            None,
            none.clone(),
            none.clone(),
        ),
        (
            admin,
            "setWebPublishing",
            json!({ "allowed": false }),
            "DOMAIN_UPDATED",
            &admin.domain_id,
            None,
            json!({ "webPublishingAllowed": true }),
            json!({ "webPublishingAllowed": false }),
        ),
        (
            &world.root,
            "setDomainFeature",
            json!({ "domainId": admin.domain_id, "feature": "ALARMS", "enabled": false }),
            "FEATURE_SET",
            &admin.domain_id,
            None,
            features(&[
                "WEB_PUBLISHING",
                "USER_IMPORT",
                "ALARMS",
                "API_TOKENS",
                "SINGLE_SIGN_ON",
                "SCIM",
            ]),
            features(&["WEB_PUBLISHING", "USER_IMPORT", "API_TOKENS", "SINGLE_SIGN_ON", "SCIM"]),
        ),
    ] {
        caller.change(mutation, input).await.ok();
        let last = admin
            .ask(
                "auditLog",
                json!({ "first": 1 }),
                "nodes { kind actor { id } target { id } subject { id } before after }",
            )
            .await
            .ok();
        let subject = subject.map(|id| json!({ "id": id }));
        let expected = json!({ "kind": kind, "actor": { "id": caller.id }, "target": { "id": target }, "subject": subject, "before": before, "after": after });
        assert_eq!(last["nodes"][0], expected, "{mutation}");
    }
    world.root.change("updateSettings", json!({ "lockoutMinutes": 5 })).await.ok();
    let settings =
        world.root.all("auditLog", json!({ "kinds": ["SETTINGS_UPDATED"] }), "before after").await;
    assert_eq!(
        settings,
        json!([{ "before": { "lockoutMinutes": 15 }, "after": { "lockoutMinutes": 5 } }])
    );
}

#[tokio::test]
async fn the_log_is_filtered_and_an_owner_sees_only_their_resource() {
    let world = World::new().await;
    let (owner, editor) =
        (world.maker("owner").await, world.user("editor", &["USER_MANAGER"]).await);
    let board = owner.dashboard("Board").await;
    world.advance_minutes(10);
    owner.share(&board, &editor.id, "EDITOR").await;
    owner.share(&board, &editor.id, "EDITOR").await;
    editor.change("updateResource", json!({ "id": board, "name": "Renamed" })).await.ok();
    editor.login(Some("acme"), &editor.email, "wrong").await.refused("UNAUTHENTICATED");
    for (caller, filter, expected) in [
        (
            &owner,
            json!({ "targetId": board, "first": 1 }),
            json!(["RESOURCE_UPDATED", "SHARED", "RESOURCE_CREATED"]),
        ),
        (&owner, json!({ "targetId": board, "until": in_minutes(5) }), json!(["RESOURCE_CREATED"])),
        (
            &world.root,
            json!({ "targetId": board, "actorId": editor.id }),
            json!(["RESOURCE_UPDATED"]),
        ),
        (
            &world.admin,
            json!({ "targetId": editor.id, "oldestFirst": true, "first": 3 }),
            json!(["USER_CREATED", "SIGNED_IN", "SHARED", "SIGN_IN_FAILED"]),
        ),
        (
            &world.admin,
            json!({ "since": in_minutes(5), "kinds": ["SHARED", "SIGNED_IN"] }),
            json!(["SHARED"]),
        ),
    ] {
        assert_eq!(
            pluck(&caller.all("auditLog", filter.clone(), "kind").await, "kind"),
            expected,
            "{filter}"
        );
    }
    for (caller, filter) in [
        (&owner, json!({})),
        (&owner, json!({ "targetId": editor.id })),
        (&editor, json!({ "targetId": board })),
    ] {
        caller.ask("auditLog", filter, "totalCount").await.refused("FORBIDDEN");
    }
}

#[tokio::test]
async fn each_event_has_an_id_of_its_own_that_stays() {
    let world = World::new().await;
    let (ann, bob) = (world.user("ann", &[]).await, world.user("bob", &[]).await);
    world.admin.group("team", &[], &[&ann.id, &bob.id]).await;
    let ids = async |caller: &Client, oldest_first: bool| {
        let log = caller.all("auditLog", json!({ "oldestFirst": oldest_first }), "id").await;
        Vec::from_iter(log.as_array().unwrap().iter().map(|event| text(&event["id"])))
    };
    let (forwards, backwards) = (ids(&world.admin, true).await, ids(&world.admin, false).await);
    assert!(forwards.iter().eq(backwards.iter().rev()));
    let all = [forwards, ids(&world.root, true).await].concat();
    assert_eq!(std::collections::BTreeSet::from_iter(&all).len(), all.len());
}
