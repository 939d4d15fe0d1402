use crate::harness::*;

#[tokio::test]
async fn it_outlives_its_maker_and_is_no_user() {
    let world = World::new().await;
    let maker = world.user("maker", &["DOMAIN_ADMIN"]).await;
    let service = maker.service("DOMAIN_ADMIN", true).await;
    maker
        .change("changePassword", json!({ "currentPassword": PASSWORD, "newPassword": PASSWORD }))
        .await
        .ok();
    service.change("deleteUser", json!({ "id": maker.id })).await.ok();

    assert_eq!(pluck(&service.all("users", json!({}), "id").await, "id"), json!([world.admin.id]));
    assert_eq!(
        service.ask("domain", json!({}), "statistics { users }").await.ok()["statistics"]["users"],
        1
    );
    service.set_active(&world.admin.id, false).await.refused("CONFLICT");

    // Not even under an ID of a user's kind.
    let (owner, group) = (world.maker("owner").await, world.admin.group("Group", &[], &[]).await);
    let board = owner.dashboard("Board").await;
    for (id, code) in [
        (service.id.clone(), "BAD_USER_INPUT"),
        (service.id.replacen("svc", "usr", 1), "NOT_FOUND"),
    ] {
        owner
            .change("share", json!({ "grants": [grant(&board, &id, "VIEWER")] }))
            .await
            .refused(code);
        owner.transfer(&board, &id).await.refused(code);
        service
            .change("addGroupMembers", json!({ "groupId": group, "userIds": [id] }))
            .await
            .refused(code);
        service.change("updateProfile", json!({ "userId": id, "name": "N" })).await.refused(code);
        service
            .ask("effectiveAccess", json!({ "resourceId": board, "userId": id }), "level")
            .await
            .refused(code);
        service.open_session(&id).await.refused(code);
    }
}

#[tokio::test]
async fn a_question_that_names_no_user_is_refused() {
    let world = World::new().await;
    let owner = world.maker("owner").await;
    let data = owner.data_set_of("a\n1").await;
    let (named, unnamed) = (
        json!({ "resourceId": data, "action": "VIEW", "userId": owner.id }),
        json!({ "resourceId": data, "action": "DELETE", "userId": null }),
    );
    for service in [
        world.admin.service("DOMAIN_ADMIN", true).await,
        world.root.service("SYSTEM_ADMIN", true).await,
    ] {
        let reply = service.ask("checkAccess", json!({ "checks": [named, unnamed] }), "").await;
        assert_eq!(reply.extension("index"), 1);
        reply.bad("userId");
        for (field, arguments, selection) in [
            ("effectiveAccess", json!({ "resourceId": data }), "level"),
            ("resources", json!({}), "totalCount"),
            ("iotConsoleAccess", json!({}), "allowed"),
            ("me", json!({}), "id"),
            ("apiTokens", json!({}), "totalCount"),
            ("node", json!({ "id": data }), "... on DataSet { myAccess { level } }"),
            ("updateProfile", json!({ "input": { "name": "N" } }), "__typename"),
        ] {
            service.ask(field, arguments, selection).await.bad("userId");
        }
        for field in ["myAccessChanged", "alarmFired"] {
            assert_eq!(
                Socket::subscribed(&service, field, json!({}), "__typename")
                    .await
                    .error_code()
                    .await,
                "BAD_USER_INPUT"
            );
        }
        assert!(service.lets(&owner.id, "VIEW", &data).await);
        assert_eq!(
            service.node(&data, "DataSet", "name rowCount").await,
            json!({ "name": "Data", "rowCount": null })
        );
    }
}

#[tokio::test]
async fn an_administrator_changes_one_and_its_tokens_follow_at_once() {
    let world = World::new().await;
    let (admin, manager) = (&world.admin, world.user("manager", &["USER_MANAGER"]).await);
    for roles in
        [json!(null), json!([]), json!(["REPORT_EDITOR"]), json!(["DOMAIN_ADMIN", "SYSTEM_ADMIN"])]
    {
        admin
            .change("createServiceAccount", json!({ "name": "N", "roles": roles }))
            .await
            .bad("roles");
    }
    world
        .root
        .change("createServiceAccount", json!({ "name": "N", "roles": ["DOMAIN_ADMIN"] }))
        .await
        .bad("roles");
    let service = admin.service("DOMAIN_ADMIN", false).await;
    let token =
        admin.all("apiTokens", json!({ "serviceAccountId": service.id }), "id").await[0]["id"]
            .clone();
    for other in
        [&manager, &admin.api_token("FULL").await, &admin.service("DOMAIN_ADMIN", true).await]
    {
        other
            .change("createServiceAccount", json!({ "name": "N", "roles": ["USER_CREATOR"] }))
            .await
            .refused("FORBIDDEN");
        other
            .change(
                "createApiToken",
                json!({ "serviceAccountId": service.id, "name": "N", "scope": "FULL" }),
            )
            .await
            .refused("FORBIDDEN");
        assert_ne!(other.change("revokeApiToken", json!({ "id": token })).await.code(), "OK");
    }
    assert_eq!(manager.resolve(&service.id).await, Value::Null);

    let update = async |mut input: Value| {
        input["id"] = service.id.as_str().into();
        admin
            .mutate("updateServiceAccount", input, "serviceAccount { name roles active }")
            .await
            .ok()
    };
    service.set_roles(&manager.id, &["USER_MANAGER"]).await.ok();
    let changed = update(json!({ "roles": ["USER_MANAGER"], "name": "Portal" })).await;
    assert_eq!(
        changed["serviceAccount"],
        json!({ "name": "Portal", "roles": ["USER_MANAGER"], "active": true })
    );
    service.set_roles(&manager.id, &["USER_MANAGER"]).await.refused("FORBIDDEN");
    update(json!({ "active": false })).await;
    update(json!({ "active": true })).await;
    assert!(!service.is_signed_in().await);

    let (renewed, leaked) =
        (admin.token_of(&service.id, "FULL").await, admin.token_of(&service.id, "FULL").await);
    let newest =
        admin.all("apiTokens", json!({ "serviceAccountId": service.id }), "id").await[0]["id"]
            .clone();
    leaked.change("revokeApiToken", json!({ "id": newest })).await.ok();
    assert!(renewed.is_signed_in().await && !leaked.is_signed_in().await);
    admin.change("deleteServiceAccount", json!({ "id": service.id })).await.ok();
    assert!(!renewed.is_signed_in().await);
}

#[tokio::test]
async fn it_changes_addresses_and_invites_only_within_its_roles() {
    let world = World::new().await;
    let (admin, user) = (&world.admin, world.user("user", &[]).await);
    let (plain, acting) =
        (admin.service("USER_MANAGER", false).await, admin.service("USER_MANAGER", true).await);
    plain
        .change("updateProfile", json!({ "userId": user.id, "email": "moved@x.example" }))
        .await
        .ok();
    plain
        .change("updateProfile", json!({ "userId": admin.id, "email": "taken@x.example" }))
        .await
        .refused("FORBIDDEN");
    acting
        .change("createSetPasswordToken", json!({ "userId": admin.id }))
        .await
        .refused("FORBIDDEN");

    let invite = async |service: &Client, email: &str| {
        let made = service
            .mutate(
                "createUser",
                json!({ "name": "N", "email": email }),
                "setPasswordToken { token }",
            )
            .await;
        made.ok()["setPasswordToken"]["token"].clone()
    };
    let redeem = async |token| {
        world
            .anonymous
            .change("redeemSetPasswordToken", json!({ "token": token, "password": PASSWORD }))
            .await
    };
    assert_eq!(invite(&plain, "a@x.example").await, Value::Null);
    assert_eq!(
        invite(&admin.service("USER_CREATOR", true).await, "b@x.example").await,
        Value::Null
    );
    redeem(invite(&acting, "c@x.example").await).await.ok();
    let late = invite(&acting, "d@x.example").await;
    admin
        .change("updateServiceAccount", json!({ "id": acting.id, "actsForUsers": false }))
        .await
        .ok();
    redeem(late).await.refused("UNAUTHENTICATED");
}

#[tokio::test]
async fn the_installations_founds_domains_and_leaves_system_administrators_alone() {
    let world = World::new().await;
    let (service, root) = (world.root.service("SYSTEM_ADMIN", false).await, &world.root);
    service.new_domain("by-password").await;
    let input = json!({ "slug": "new", "name": "N", "adminEmail": "a@x.example", "adminName": "N", "adminExternalId": "boss" });
    let made =
        service.mutate("createDomain", input, "admin { id } setPasswordToken { token }").await.ok();
    assert_eq!(service.resolve("new/user:boss").await, made["admin"]["id"]);
    let redeemed = json!({ "token": made["setPasswordToken"]["token"], "password": PASSWORD });
    world.anonymous.change("redeemSetPasswordToken", redeemed).await.ok();

    let service = root.service("SYSTEM_ADMIN", true).await;
    let colleague = root
        .mutate("createSystemAdmin", json!({ "name": "N", "email": "b@x.example" }), "user { id }")
        .await
        .ok();
    let id = &colleague["user"]["id"];
    for (mutation, input) in [
        ("createSystemAdmin", json!({ "name": "N", "email": "c@x.example" })),
        ("createSetPasswordToken", json!({ "userId": id })),
        ("createSession", json!({ "userId": id })),
        ("updateProfile", json!({ "userId": id, "email": "c@x.example" })),
        ("endSessions", json!({ "userId": id })),
        ("unlockUser", json!({ "userId": id })),
        ("setUserActive", json!({ "userId": id, "active": false })),
        ("deleteUser", json!({ "id": id })),
    ] {
        service.change(mutation, input).await.refused("FORBIDDEN");
    }
}

#[tokio::test]
async fn a_token_that_only_asks_gets_reasons_and_names_but_no_data() {
    let world = World::new().await;
    let owner = world.maker("owner").await;
    let data = owner.data_set_of("a\n1").await;
    owner.change("updateResource", json!({ "id": data, "description": "Private" })).await.ok();
    let account = world.admin.service("DOMAIN_ADMIN", false).await;
    for asker in [
        world.admin.token_of(&account.id, "ACCESS_QUESTIONS").await,
        world.admin.api_token("ACCESS_QUESTIONS").await,
    ] {
        assert_eq!(asker.standing_of(&owner.id, &data).await, "OWNER");
        let of_owner = json!({ "userId": owner.id });
        let reach = asker
            .all(
                "userAccess",
                of_owner.clone(),
                "resource { name description owner { name email } }",
            )
            .await;
        assert_eq!(
            reach[0]["resource"],
            json!({ "name": "Data", "description": null, "owner": { "name": "owner", "email": null } })
        );
        for inside in ["shares { totalCount }", "... on DataSet { columns { name } }"] {
            asker
                .ask(
                    "userAccess",
                    of_owner.clone(),
                    &format!("nodes {{ resource {{ {inside} }} }}"),
                )
                .await
                .refused("FORBIDDEN");
        }
    }
}
