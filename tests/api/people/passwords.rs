use crate::harness::*;

const NEW: &str = "another sample password";

async fn redeem(world: &World, token: &Value, password: &str) -> Reply {
    world
        .anonymous
        .mutate(
            "redeemSetPasswordToken",
            json!({ "token": token, "password": password }),
            "user { email hasPassword }",
        )
        .await
}

async fn reset_token(by: &Client, user: &str) -> Value {
    by.mutate("createSetPasswordToken", json!({ "userId": user }), "setPasswordToken { token }")
        .await
        .ok()["setPasswordToken"]["token"]
        .clone()
}

#[tokio::test]
async fn changing_my_password_takes_the_old_one_and_ends_every_earlier_token() {
    let world = World::new().await;
    let me = world.user("me", &[]).await;
    let (elsewhere, token) = (me.again().await, me.api_token("FULL").await);
    me.change("changePassword", json!({ "currentPassword": "a guess", "newPassword": NEW }))
        .await
        .bad("currentPassword");
    me.change("changePassword", json!({ "currentPassword": PASSWORD, "newPassword": "short" }))
        .await
        .bad("newPassword");
    assert!(elsewhere.is_signed_in().await);

    let renewed = me.change_password(NEW).await;
    for earlier in [&me, &elsewhere, &token] {
        assert!(!earlier.is_signed_in().await);
    }
    me.refresh().await.refused("UNAUTHENTICATED");
    assert!(renewed.is_signed_in().await && renewed.refreshed().await.is_signed_in().await);
    me.login(Some("acme"), &me.email, PASSWORD).await.refused("UNAUTHENTICATED");
    me.login(Some("acme"), &me.email, NEW).await.ok();
}

#[tokio::test]
async fn an_invited_user_chooses_a_password_once() {
    let world = World::with(&REAL_HASHES).await;
    let input = json!({ "name": "New", "email": "new@acme.example" });
    let made = world
        .admin
        .mutate("createUser", input, "user { hasPassword } setPasswordToken { token }")
        .await
        .ok();
    assert_eq!(made["user"]["hasPassword"], false);
    let token = &made["setPasswordToken"]["token"];
    redeem(&world, token, "short").await.bad("password");
    let (one, two) = tokio::join!(redeem(&world, token, NEW), redeem(&world, token, NEW));
    let mut codes = [one.code(), two.code()];
    codes.sort_unstable();
    assert_eq!(codes, ["OK", "UNAUTHENTICATED"]);
    world.anonymous.login(Some("acme"), "new@acme.example", NEW).await.ok();
}

#[tokio::test]
async fn setting_a_password_either_way_ends_sessions_and_tokens() {
    let world = World::new().await;
    for by_token in [true, false] {
        let user = world.user(&format!("user {by_token}"), &[]).await;
        let (api_token, replaced) =
            (user.api_token("FULL").await, reset_token(&world.admin, &user.id).await);
        let token = reset_token(&world.admin, &user.id).await;
        redeem(&world, &replaced, NEW).await.refused("UNAUTHENTICATED");
        assert!(user.is_signed_in().await);
        match by_token {
            true => redeem(&world, &token, NEW).await.ok(),
            false => world
                .admin
                .change("setPassword", json!({ "userId": user.id, "password": NEW }))
                .await
                .ok(),
        };
        assert!(!user.is_signed_in().await && !api_token.is_signed_in().await);
        redeem(&world, &token, PASSWORD).await.refused("UNAUTHENTICATED");
        user.login(Some("acme"), &user.email, NEW).await.ok();
    }
}

#[tokio::test]
async fn a_set_password_token_expires() {
    let world = World::new().await;
    let token = reset_token(&world.admin, &world.admin.invite("new", &[]).await).await;
    world.advance_minutes(3 * 24 * 60 + 1);
    redeem(&world, &token, NEW).await.refused_in("UNAUTHENTICATED", "token");
}

#[tokio::test]
async fn tokens_from_before_a_promotion_end_with_it() {
    let world = World::new().await;
    let (admin, manager) = (&world.admin, world.user("manager", &["USER_MANAGER"]).await);
    let admins = admin.group("admins", &["DOMAIN_ADMIN"], &[]).await;
    for route in ["role", "joining", "group's role", "no promotion"] {
        let user = world.user(&route.replace('\'', ""), &[]).await;
        let own_group = admin.group(route, &[], &[&user.id]).await;
        let (api_token, token) =
            (user.api_token("FULL").await, reset_token(&manager, &user.id).await);
        match route {
            "role" => admin.set_roles(&user.id, &["USER_CREATOR"]).await.ok(),
            "joining" => admin
                .change("addGroupMembers", json!({ "groupId": admins, "userIds": [user.id] }))
                .await
                .ok(),
            "group's role" => admin.set_roles(&own_group, &["DOMAIN_ADMIN"]).await.ok(),
            _ => admin.set_roles(&user.id, &["DATA_MANAGER"]).await.ok(),
        };
        let survives = route == "no promotion";
        assert_eq!(api_token.is_signed_in().await, survives, "{route}");
        assert_eq!(redeem(&world, &token, NEW).await.code() == "OK", survives, "{route}");
    }
}

#[tokio::test]
async fn a_token_works_only_while_its_issuer_could_issue_it() {
    let world = World::new().await;
    world
        .root
        .change(
            "createSystemAdmin",
            json!({ "name": "Other", "email": "other@example.com", "password": PASSWORD }),
        )
        .await
        .ok();
    for fate in ["deleted", "deactivated", "demoted", "a system administrator deactivated"] {
        let issuer = match fate {
            "a system administrator deactivated" => {
                world.root.sign_in(None, "other@example.com").await
            }
            _ => world.user(fate, &["DOMAIN_ADMIN"]).await,
        };
        let token = reset_token(&issuer, &world.admin.id).await;
        match fate {
            "deleted" => world.root.change("deleteUser", json!({ "id": issuer.id })).await.ok(),
            "demoted" => world.root.set_roles(&issuer.id, &["USER_MANAGER"]).await.ok(),
            _ => world.root.set_active(&issuer.id, false).await.ok(),
        };
        redeem(&world, &token, NEW).await.refused("UNAUTHENTICATED");
    }
    redeem(&world, &reset_token(&world.root, &world.admin.id).await, NEW).await.ok();
}

#[tokio::test]
async fn not_even_an_administrator_replaces_their_own_password_without_it() {
    let world = World::new().await;
    let admin = &world.admin;
    admin
        .change("setPassword", json!({ "userId": admin.id, "password": NEW }))
        .await
        .refused("FORBIDDEN");
    admin
        .change("createSetPasswordToken", json!({ "userId": admin.id }))
        .await
        .refused("FORBIDDEN");
}

#[tokio::test]
async fn a_token_that_took_a_user_manager_ends_when_its_issuer_is_only_a_user_creator() {
    let world = World::new().await;
    let (manager, group) =
        (world.user("manager", &["USER_MANAGER"]).await, world.admin.group("team", &[], &[]).await);
    let (settled, invited) =
        (world.user("settled", &[]).await.id, world.admin.invite("invited", &[]).await);
    let mut tokens = Vec::new();
    for (mutation, input, expected) in [
        ("createSetPasswordToken", json!({ "userId": settled }), "UNAUTHENTICATED"),
        ("createSetPasswordToken", json!({ "userId": invited }), "UNAUTHENTICATED"),
        (
            "createUser",
            json!({ "name": "a", "email": "a@x.example", "groupIds": [group] }),
            "UNAUTHENTICATED",
        ),
        ("createUser", json!({ "name": "b", "email": "b@x.example" }), "OK"),
    ] {
        let made = manager.mutate(mutation, input, "setPasswordToken { token }").await.ok();
        tokens.push((made["setPasswordToken"]["token"].clone(), expected));
    }
    world.admin.set_roles(&manager.id, &["USER_CREATOR"]).await.ok();
    for (token, expected) in tokens {
        let redeemed = world
            .anonymous
            .change("redeemSetPasswordToken", json!({ "token": token, "password": PASSWORD }))
            .await;
        assert_eq!(redeemed.code(), expected);
    }
}

#[tokio::test]
async fn a_change_of_password_ends_the_sockets_that_a_copy_of_the_access_token_opened() {
    let world = World::new().await;
    let user = world.user("user", &[]).await;
    let thief = user.clone();
    let mut earlier = Socket::subscribed(&thief, "myAccessChanged", json!({}), "initial").await;
    earlier.event().await;
    let renewed = user.change_password(NEW).await;
    assert_eq!(earlier.receive().await, Err(4403));
    assert!(Socket::try_as(&thief).await.is_err());
    let mut own = Socket::subscribed(&renewed, "myAccessChanged", json!({}), "initial").await;
    assert_eq!(own.event().await["initial"], true);
}
