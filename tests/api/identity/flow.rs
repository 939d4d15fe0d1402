//! The way of a browser to the provider and back.

use futures_util::future::join_all;

use super::provider::{DISCOVERY, Fault, Key, parameters};
use super::steps::*;
use crate::harness::*;

#[tokio::test]
async fn a_sign_in_gives_the_usual_session_though_each_step_reaches_another_node() {
    let world = World::new().await;
    let (ann, sso) = (world.user("ann", &[]).await, SignOn::new(&world.admin, json!({})).await);
    let second = Running::start(&world.database, world.clock.clone(), &[]).await;
    let selection = "singleSignOnRequired providers { providerId name }";
    let options =
        world.anonymous.ask("signInOptions", json!({ "domain": " ACME" }), selection).await.ok();
    assert_eq!(
        options,
        json!({ "singleSignOnRequired": false, "providers": [{ "providerId": sso.id, "name": "Company" }] })
    );

    let url = sso.begin().await;
    assert_eq!(parameters(&url)["redirect_uri"], format!("{PUBLIC_URL}/sso/{}/callback", sso.id));
    assert_eq!(parameters(&url)["scope"], "openid email profile");
    let code = second.anonymous().come_back(&sso.provider.approve(&url, person("ann"))).await;
    let session = ann.holding(&world.anonymous.finish(&code).await.ok());
    assert_eq!(session.id, ann.id);
    assert!(session.refreshed().await.at(&second.anonymous()).is_signed_in().await);
    second.anonymous().finish(&code).await.refused_in("UNAUTHENTICATED", "code");

    let log = world
        .admin
        .all(
            "auditLog",
            json!({ "actorId": sso.id, "oldestFirst": true }),
            "kind actor { name } via { name }",
        )
        .await;
    let entry =
        |kind| json!({ "kind": kind, "actor": { "name": "ann" }, "via": { "name": "Company" } });
    assert_eq!(log, json!([entry("IDENTITY_LINKED"), entry("SIGNED_IN")]));
}

#[tokio::test]
async fn it_returns_only_to_listed_addresses() {
    let world = World::new().await;
    let sso = SignOn::new(&world.admin, json!({})).await;
    for url in [
        "https://app.example/signed-in/",
        "https://app.example/signed-in?next=1",
        "https://app.example/signed-in#",
        "https://app.example.other.example/signed-in",
        "https://app.example@other.example/signed-in",
        "http://app.example/signed-in",
        "/signed-in",
        "javascript:alert(1)",
    ] {
        let input = merged(begin_input(&sso.id), json!({ "returnUrl": url }));
        world.anonymous.change("beginSingleSignOn", input).await.bad("returnUrl");
    }
    let back = sso.provider.approve(&sso.begin().await, person("ann"));
    sso.update(&world.admin, json!({ "returnUrls": ["https://new.example/"] })).await.ok();
    assert_eq!(world.anonymous.visit(&back).await.status(), 400);
}

#[tokio::test]
async fn only_the_frontend_that_began_can_finish_and_nothing_happens_before() {
    let world = World::new().await;
    let sso = SignOn::new(&world.admin, json!({ "createUsers": true })).await;
    let plain = merged(begin_input(&sso.id), json!({ "codeChallenge": VERIFIER }));
    world.anonymous.change("beginSingleSignOn", plain).await.bad("codeChallenge");

    let history = world.admin.history().await;
    let code = sso.code_for(person("ann")).await;
    let of_another = json!({ "code": code, "codeVerifier": VERIFIER.replace('a', "b") });
    world
        .anonymous
        .change("finishSingleSignOn", of_another)
        .await
        .refused_in("UNAUTHENTICATED", "codeVerifier");
    assert_eq!(world.admin.history().await, history);
    assert_eq!(world.database.count("spent_sign_ons").await, 0);
    assert!(!world.anonymous.with_token(&code).is_signed_in().await);
    world.anonymous.finish(&code).await.ok();
}

#[tokio::test]
async fn a_code_or_a_state_that_is_replayed_signs_nobody_in() {
    let world = World::new().await;
    let sso = SignOn::new(&world.admin, json!({ "createUsers": true })).await;
    let url = sso.begin().await;
    // The provider gives several good codes for one state, so only the server can refuse them.
    let mut codes = Vec::new();
    for _ in 0..4 {
        codes.push(world.anonymous.come_back(&sso.provider.approve(&url, person("ann"))).await);
    }
    let replies = join_all(codes[1..].iter().map(|code| world.anonymous.finish(code))).await;
    let mut outcomes = Vec::from_iter(replies.iter().map(Reply::code));
    outcomes.sort_unstable();
    assert_eq!(outcomes, ["OK", "UNAUTHENTICATED", "UNAUTHENTICATED"]);
    for code in &codes {
        world.anonymous.finish(code).await.refused_in("UNAUTHENTICATED", "code");
    }

    // The provider's code of one sign-in, under the state of another.
    let stolen = sso.provider.approve(&sso.begin().await, person("ann"));
    let injected =
        stolen.replace(&parameters(&stolen)["state"], &parameters(&sso.begin().await)["state"]);
    let message = world
        .anonymous
        .finish(&world.anonymous.come_back(&injected).await)
        .await
        .refused("UNAUTHENTICATED");
    assert!(message.contains("refused the code"), "{message}");
}

#[tokio::test]
async fn a_state_lasts_fifteen_minutes_and_a_code_two() {
    let world = World::new().await;
    let sso = SignOn::new(&world.admin, json!({ "createUsers": true })).await;
    let (slow, too_slow, code) =
        (sso.begin().await, sso.begin().await, sso.code_for(person("ann")).await);
    let finish = async |url| {
        world
            .anonymous
            .finish(&world.anonymous.come_back(&sso.provider.approve(url, person("ann"))).await)
            .await
    };
    world.advance_minutes(2);
    world.anonymous.finish(&code).await.refused_in("UNAUTHENTICATED", "code");
    world.advance_minutes(11);
    finish(&slow).await.ok();
    world.advance_minutes(2);
    finish(&too_slow).await.refused_in("UNAUTHENTICATED", "code");
}

#[tokio::test]
async fn a_stray_callback_goes_nowhere_and_a_refusal_reaches_the_frontend() {
    let world = World::new().await;
    let (sso, other) =
        (SignOn::new(&world.admin, json!({})).await, SignOn::new(&world.admin, json!({})).await);
    let back = sso.provider.approve(&sso.begin().await, person("ann"));
    let state = parameters(&back)["state"].clone();
    for stray in [
        back.replace(&sso.id, &other.id),
        back.replace(&sso.id, "x"),
        back.replace(&state, &state[1..]),
        back.replace("state=", "other="),
    ] {
        let response = world.anonymous.visit(&stray).await;
        assert_eq!(
            (response.status().as_u16(), response.headers().get("location")),
            (400, None),
            "{stray}"
        );
    }
    world
        .anonymous
        .finish(&format!("{}.{state}", sso.id))
        .await
        .refused_in("UNAUTHENTICATED", "code");

    for (url, expected) in [
        (format!("{back}&iss={}", other.provider.issuer), "another issuer"),
        (back.replace("code=", "error=access_denied&other="), "\"access_denied\""),
        (back.replace("code=", "other="), "without a code"),
    ] {
        let message = world
            .anonymous
            .finish(&world.anonymous.come_back(&url).await)
            .await
            .refused("UNAUTHENTICATED");
        assert!(message.contains(expected), "{message}");
    }
}

#[tokio::test]
async fn keys_that_rotate_are_picked_up_and_the_secret_goes_where_the_provider_wants_it() {
    let world = World::new().await;
    let sso = SignOn::new(&world.admin, json!({ "createUsers": true })).await;
    sso.sign_in(person("ann")).await;
    sso.provider.behaviour().key = Key::named("second");
    sso.sign_in(person("ann")).await;
    sso.provider.behaviour().discovery =
        json!({ "token_endpoint_auth_methods_supported": ["client_secret_post"] });
    sso.sign_in(person("ann")).await;
}

#[tokio::test]
async fn a_provider_that_is_slow_or_down_fails_its_sign_in_clearly() {
    let world = World::with(&["--provider-timeout", "2s"]).await;
    let sso = SignOn::new(&world.admin, json!({})).await;
    let code = sso.code_for(person("ann")).await;
    sso.provider.behaviour().faults.insert("/token", Fault::Hang);
    assert_eq!(
        world.anonymous.finish(&code).await.refused("UNAVAILABLE"),
        "The provider did not answer within 2s."
    );
    sso.provider.stop().await;
    let message = sso.try_begin().await.refused("UNAVAILABLE");
    assert!(message.contains("cannot be reached"), "{message}");
}

#[tokio::test]
async fn while_a_provider_hangs_everything_else_goes_on() {
    let world = World::with(&["--provider-timeout", "10m", "--request-timeout", "10m"]).await;
    let (stuck, sound) = (
        SignOn::new(&world.admin, json!({})).await,
        SignOn::new(&world.admin, json!({ "createUsers": true })).await,
    );
    stuck.provider.behaviour().faults.insert(DISCOVERY, Fault::Hang);
    let others = async {
        eventually("the provider's places to fill", async || {
            stuck.provider.behaviour().requests.len() >= 16
        })
        .await;
        sound.sign_in(person("ann")).await;
        world.user("bob", &[]).await;
    };
    tokio::select! {
        _ = join_all((0..40).map(|_| stuck.try_begin())) => panic!("the provider answered"),
        () = others => assert_eq!(stuck.provider.behaviour().requests.len(), 16),
    }
}

#[tokio::test]
async fn one_anonymous_request_troubles_a_provider_once() {
    let world = World::new().await;
    let sso = SignOn::new(&world.admin, json!({})).await;
    let twice = "mutation($input: BeginSingleSignOnInput!) { a: beginSingleSignOn(input: $input) { url } b: beginSingleSignOn(input: $input) { url } }";
    world
        .anonymous
        .send(twice, json!({ "input": begin_input(&sso.id) }))
        .await
        .refused("LIMIT_EXCEEDED");
    assert_eq!(sso.provider.behaviour().requests, [DISCOVERY]);
}
