use crate::harness::*;

#[tokio::test]
async fn a_backend_checks_for_its_users_as_far_as_the_creator_may_now() {
    let world = World::new().await;
    let (creator, owner) =
        (world.user("creator", &["DOMAIN_ADMIN"]).await, world.maker("owner").await);
    let checks = json!({ "checks": [{ "resourceId": owner.dashboard("Board").await, "userId": owner.id, "action": "SHARE" }] });
    let backend = creator.api_token("ACCESS_CHECKS").await;
    let listed = async || {
        world
            .admin
            .all("apiTokens", json!({ "userId": creator.id }), "id name scope lastUsedAt")
            .await
    };
    assert_eq!(listed().await[0]["lastUsedAt"], Value::Null);
    assert_eq!(backend.ask("checkAccess", checks.clone(), "").await.ok(), json!([true]));
    eventually("the last use", async || listed().await[0]["lastUsedAt"].is_string()).await;

    world.admin.set_roles(&creator.id, &[]).await.ok();
    assert_eq!(backend.ask("checkAccess", checks, "").await.ok(), json!([false]));
    let revoke = json!({ "id": listed().await[0]["id"] });
    owner.change("revokeApiToken", revoke.clone()).await.refused("NOT_FOUND");
    creator.change("revokeApiToken", revoke).await.ok();
    assert!(!backend.is_signed_in().await);
}

#[tokio::test]
async fn a_token_expires_and_outlives_the_session_that_made_it() {
    let world = World::new().await;
    let make = async |minutes| {
        world
            .admin
            .mutate(
                "createApiToken",
                json!({ "name": "x", "scope": "FULL", "expiresAt": in_minutes(minutes) }),
                "secret",
            )
            .await
    };
    make(-1).await.bad("expiresAt");
    make(400 * 24 * 60).await.bad("expiresAt");
    let token = world.admin.with_token(&text(&make(60).await.ok()["secret"]));
    world.admin.ask("logout", json!({}), "__typename").await.ok();
    world.advance_minutes(59);
    assert!(token.is_signed_in().await);
    world.advance_minutes(2);
    assert!(!token.is_signed_in().await);
}

#[tokio::test]
async fn even_a_full_token_makes_no_credentials() {
    let world = World::new().await;
    let admin = world.user("creator", &["DOMAIN_ADMIN", "REPORT_EDITOR"]).await;
    let (token, user) = (admin.api_token("FULL").await, world.admin.invite("user", &[]).await);
    for (mutation, input) in [
        ("createApiToken", json!({ "name": "x", "scope": "ACCESS_CHECKS" })),
        ("createUser", json!({ "name": "x", "email": "x@x.example", "password": PASSWORD })),
        ("setPassword", json!({ "userId": user, "password": PASSWORD })),
        ("createSetPasswordToken", json!({ "userId": user })),
        ("changePassword", json!({ "currentPassword": PASSWORD, "newPassword": PASSWORD })),
        ("updateProfile", json!({ "userId": user, "email": "mine@x.example" })),
        ("publish", json!({ "resourceId": token.dashboard("Board").await })),
    ] {
        token.change(mutation, input).await.refused("FORBIDDEN");
    }
    let imported = token
        .upload(
            "importUsers",
            json!({}),
            "email,name\na@x.example,A",
            "stored rows { setPasswordToken { token } }",
        )
        .await
        .ok();
    assert_eq!(imported, json!({ "stored": true, "rows": [{ "setPasswordToken": null }] }));
    let made = token
        .mutate(
            "createUser",
            json!({ "name": "x", "email": "x@x.example" }),
            "setPasswordToken { token }",
        )
        .await
        .ok();
    assert_eq!(made["setPasswordToken"], Value::Null);
    let entry = &admin
        .ask("auditLog", json!({ "first": 1 }), "nodes { actor { id } apiTokenId }")
        .await
        .ok()["nodes"][0];
    assert_eq!(
        *entry,
        json!({ "actor": { "id": admin.id }, "apiTokenId": admin.all("apiTokens", json!({}), "id").await[0]["id"] })
    );
}
