//! Signing in, refreshing and signing out.

use std::time::Duration;

use base64::prelude::*;

use crate::harness::*;

#[tokio::test]
async fn every_wrong_sign_in_gets_the_same_answer() {
    let world = World::new().await;
    let (user, benched) = (world.user("user", &[]).await, world.user("benched", &[]).await);
    world.admin.set_active(&benched.id, false).await.ok();
    world
        .admin
        .change("createUser", json!({ "name": "x", "email": "invited@acme.example" }))
        .await
        .ok();
    let wrong_password = world.anonymous.login(Some("acme"), &user.email, "not the password").await;
    assert_eq!(wrong_password.code(), "UNAUTHENTICATED");
    let expected = wrong_password.comparable();
    for (slug, email, password) in [
        (Some("acme"), "nobody@acme.example", PASSWORD),
        (Some("nowhere"), &user.email, PASSWORD),
        (Some("nowhere"), ROOT, PASSWORD),
        (Some("acme"), ROOT, PASSWORD),
        (None, &user.email, PASSWORD),
        (Some("acme"), &benched.email, PASSWORD),
        (Some("acme"), "invited@acme.example", ""),
    ] {
        assert_eq!(
            world.anonymous.login(slug, email, password).await.comparable(),
            expected,
            "{slug:?} {email}"
        );
    }
    assert_eq!(world.anonymous.sign_in(Some(" ACME "), "USER@Acme.Example").await.id, user.id);
}

/// What makes them alike in time: the same statements, around the same one hash.
#[tokio::test]
async fn an_unknown_account_takes_the_same_steps_as_a_wrong_password() {
    let world = World::with(&["--housekeeping-interval", "1h"]).await;
    let mut costs = Vec::new();
    for (slug, email) in [
        ("acme", "admin@acme.example"),
        ("acme", "nobody@acme.example"),
        ("nowhere", "nobody@acme.example"),
    ] {
        let before = world.metric("sql_statements_total").await;
        world.anonymous.login(Some(slug), email, "wrong").await.refused("UNAUTHENTICATED");
        costs.push(world.metric("sql_statements_total").await - before);
    }
    assert_eq!(costs, [costs[0]; 3]);
}

#[tokio::test]
async fn signing_out_ends_that_session_at_once() {
    let world = World::new().await;
    let (here, elsewhere) = (world.admin.clone(), world.admin.again().await);
    assert_eq!(here.ask("logout", json!({}), "user { id }").await.ok()["user"]["id"], here.id);
    assert!(!here.is_signed_in().await && elsewhere.is_signed_in().await);
    here.refresh().await.refused("UNAUTHENTICATED");
}

#[tokio::test]
async fn two_tabs_refresh_at_once_and_a_later_replay_ends_the_session() {
    let world = World::new().await;
    let (stolen, other_session) = (world.admin.clone(), world.admin.again().await);
    let (one, two) = tokio::join!(stolen.refreshed(), stolen.refreshed());
    assert_ne!(one.refresh_token, stolen.refresh_token);
    world.clock.advance(Duration::from_secs(11));
    let (one, two) = (one.refreshed().await, two.refreshed().await);
    assert!(one.is_signed_in().await && two.is_signed_in().await);

    stolen.refresh().await.refused("UNAUTHENTICATED");
    assert!(!one.is_signed_in().await && !two.is_signed_in().await);
    one.refresh().await.refused("UNAUTHENTICATED");
    assert_eq!(
        pluck(&other_session.history().await, "kind").as_array().unwrap().last().unwrap(),
        "REFRESH_TOKEN_REPLAYED"
    );
}

#[tokio::test]
async fn tokens_and_sessions_run_out() {
    let world = World::new().await;
    world
        .root
        .change("updateSettings", json!({ "sessionIdleMinutes": 60, "sessionMaxMinutes": 100 }))
        .await
        .ok();
    let (busy, idle) = (world.admin.again().await, world.admin.again().await);
    world.advance_minutes(16);
    assert!(busy.ask("me", json!({}), "id").await.refused("UNAUTHENTICATED").contains("expired"));
    world.advance_minutes(34);
    let busy = busy.refreshed().await;
    world.advance_minutes(45);
    idle.refresh().await.refused("UNAUTHENTICATED");
    let busy = busy.refreshed().await;
    assert!(busy.is_signed_in().await);
    world.advance_minutes(6);
    assert!(!busy.is_signed_in().await);
    busy.refresh().await.refused("UNAUTHENTICATED");
}

#[tokio::test]
async fn nothing_in_the_database_and_no_altered_token_signs_anyone_in() {
    let world = World::new().await;
    let (admin, other_node) = (&world.admin, Process::serve(&world.database));
    let token = admin.token.clone().unwrap();
    let bytes = BASE64_URL_SAFE_NO_PAD.decode(token.strip_prefix("bwa_").unwrap()).unwrap();
    // In its domain, its session and its random part.
    let altered = [7, 15, 47].map(|index| {
        let mut bytes = bytes.clone();
        bytes[index] ^= 1;
        format!("bwa_{}", BASE64_URL_SAFE_NO_PAD.encode(bytes))
    });
    let stored = world.database.texts("SELECT access_hash FROM refresh_tokens").await;
    let stored = stored.iter().flat_map(|hash| [hash.clone(), format!("bwa_{hash}")]);
    let of_other_kinds = [
        admin.refresh_token.clone(),
        admin.refresh_token.replace("bwr_", "bwa_"),
        "bwk_nonsense".into(),
    ];
    for wrong in stored.chain(altered).chain(of_other_kinds) {
        assert!(!admin.with_token(&wrong).is_signed_in().await, "{wrong}");
    }
    for table in world.database.tables().await {
        let rows = world.database.dump(&table).await.concat();
        assert!(
            !rows.contains(&token[30..]) && !rows.contains(&admin.refresh_token[30..]),
            "{table}"
        );
    }
    assert!(admin.at(&other_node.anonymous).is_signed_in().await);
    assert!(admin.refreshed().await.at(&other_node.anonymous).is_signed_in().await);
}

#[tokio::test]
async fn deactivation_ends_sessions_and_tokens_for_good() {
    let world = World::new().await;
    let (user, reader) = (world.maker("user").await, world.user("reader", &[]).await);
    let (token, board) = (user.api_token("FULL").await, user.dashboard("Board").await);
    user.share(&board, &reader.id, "VIEWER").await;
    for active in [false, true] {
        world.admin.set_active(&user.id, active).await.ok();
        assert!(!user.is_signed_in().await && !token.is_signed_in().await);
        user.refresh().await.refused("UNAUTHENTICATED");
        assert!(reader.can(&board, "VIEW").await);
        assert_eq!(
            world.admin.standing_of(&user.id, &board).await,
            if active { "OWNER" } else { "NONE" }
        );
    }
    let user = user.again().await;
    world.admin.change("endSessions", json!({ "userId": user.id })).await.ok();
    assert!(!user.is_signed_in().await);
}

#[tokio::test]
async fn no_secret_is_stored_as_it_is() {
    let world = World::with(&REAL_HASHES).await;
    let maker = world.maker("maker").await;
    let invited = world
        .admin
        .mutate(
            "createUser",
            json!({ "name": "x", "email": "x@x.example" }),
            "setPasswordToken { token }",
        )
        .await
        .ok();
    let link = maker.publish(&maker.dashboard("Board").await).await;
    let secrets = [
        maker.refresh_token.clone(),
        maker.api_token("FULL").await.token.unwrap(),
        text(&invited["setPasswordToken"]["token"]),
        link,
    ];
    let stored = "SELECT hash FROM refresh_tokens UNION SELECT hash FROM api_tokens UNION SELECT hash FROM password_tokens
        UNION SELECT link_hash FROM resources";
    let stored =
        world.database.texts(stored).await.join(" ") + &world.admin.history().await.to_string();
    for secret in
        secrets.iter().map(|secret| &secret[secret.len() - 20..]).chain([PASSWORD, "argon2"])
    {
        assert!(!stored.contains(secret), "{secret}");
    }
    let hashes = world
        .database
        .texts("SELECT password_hash FROM users WHERE password_hash IS NOT NULL")
        .await;
    assert!(
        hashes.len() == 3
            && hashes.iter().all(|hash| hash.starts_with("$argon2id$v=19$m=19456,t=2,p=1$")),
        "{hashes:?}"
    );
}
