//! A domain that requires single sign-on.

use super::steps::*;
use crate::harness::*;

#[tokio::test]
async fn passwords_then_work_only_for_accounts_that_are_not_ordinary() {
    let world = World::new().await;
    let (admin, ann, manager) =
        (&world.admin, world.maker("ann").await, world.user("max", &["USER_MANAGER"]).await);
    admin.require_sign_on(true).await.refused("CONFLICT");
    let sso = SignOn::new(admin, json!({})).await;
    let (by_provider, opened) = (
        sso.sign_in(person("ann")).await,
        admin.service("USER_MANAGER", true).await.session_of(&ann.id).await,
    );
    manager.require_sign_on(true).await.refused("FORBIDDEN");
    admin.require_sign_on(true).await.ok();
    for (session, stays) in
        [(&ann, false), (&by_provider, true), (&opened, true), (&manager, true), (admin, true)]
    {
        assert_eq!(
            (session.is_signed_in().await, session.refresh().await.code() == "OK"),
            (stays, stays)
        );
    }

    let right = ann.login(Some("acme"), &ann.email, PASSWORD).await.refused("UNAUTHENTICATED");
    assert!(right.contains("requires single sign-on"), "{right}");
    for email in [&*ann.email, &admin.email, "nobody@acme.example"] {
        assert_eq!(
            ann.login(Some("acme"), email, "a wrong password").await.refused("UNAUTHENTICATED"),
            right
        );
    }
    sso.begin_link(&by_provider, PASSWORD).await.refused("FORBIDDEN");

    let manager = manager.again().await;
    admin.set_roles(&manager.id, &[]).await.ok();
    manager.refresh().await.refused("UNAUTHENTICATED");

    sso.update(admin, json!({ "enabled": false })).await.refused("CONFLICT");
    admin.change("deleteIdentityProvider", json!({ "id": sso.id })).await.refused("CONFLICT");
    admin.require_sign_on(false).await.ok();
    ann.again().await;
}

#[tokio::test]
async fn recover_still_works_and_ends_the_links() {
    let world = World::new().await;
    let sso = SignOn::new(&world.admin, json!({ "createUsers": true })).await;
    let ann = sso.sign_in(person("ann")).await;
    world.admin.require_sign_on(true).await.ok();
    let arguments = [
        "recover",
        "--database-url",
        &world.database.url,
        "--domain",
        "acme",
        "--email",
        &ann.email,
    ];
    let output = command(world.database.folder.path(), &arguments).output().unwrap();
    let said = String::from_utf8(output.stdout).unwrap();
    ann.login(Some("acme"), &ann.email, said.split_whitespace().last().unwrap()).await.ok();
    sso.attempt(person("ann")).await.refused("CONFLICT");
}

#[tokio::test]
async fn with_the_feature_off_nobody_signs_on_and_the_requirement_stays_until_it_is_lifted() {
    let world = World::new().await;
    let (admin, ann, sso) =
        (&world.admin, world.user("ann", &[]).await, SignOn::new(&world.admin, json!({})).await);
    admin.require_sign_on(true).await.ok();
    let code = sso.code_for(person("ann")).await;
    world.set_feature("SINGLE_SIGN_ON", false).await;
    for reply in [
        world.anonymous.finish(&code).await,
        sso.try_begin().await,
        sso.begin_link(admin, PASSWORD).await,
        sso.update(admin, json!({ "name": "New" })).await,
        admin.change("testIdentityProvider", json!({ "id": sso.id })).await,
        admin.change("createIdentityProvider", provider_input(&sso.provider.issuer)).await,
    ] {
        reply.refused("FEATURE_DISABLED");
    }
    ann.login(Some("acme"), &ann.email, PASSWORD).await.refused("UNAUTHENTICATED");
    admin.require_sign_on(false).await.ok();
    ann.again().await;

    for slug in ["acme", "unknown", "", "not a slug"] {
        let options = world.anonymous.ask(
            "signInOptions",
            json!({ "domain": slug }),
            "singleSignOnRequired providers { name }",
        );
        assert_eq!(options.await.ok(), json!({ "singleSignOnRequired": false, "providers": [] }));
    }
}

#[tokio::test]
async fn administrators_without_a_password_cannot_shut_themselves_out() {
    let world = World::new().await;
    let sso = SignOn::new(&world.admin, json!({ "createUsers": true })).await;
    let ann = sso.sign_in(person("ann")).await;
    world.admin.set_roles(&ann.id, &["DOMAIN_ADMIN"]).await.ok();
    ann.set_active(&world.admin.id, false).await.ok();
    for reply in [
        ann.require_sign_on(true).await,
        sso.update(&ann, json!({ "clientId": "typo" })).await,
        sso.update(&ann, json!({ "subjectClaim": "oid" })).await,
        sso.update(&ann, json!({ "enabled": false })).await,
        ann.change("deleteIdentityProvider", json!({ "id": sso.id })).await,
    ] {
        assert!(reply.refused("CONFLICT").contains("way back in"));
    }
    let unlinked = ann.change("unlinkIdentity", json!({ "providerId": sso.id })).await;
    assert!(unlinked.refused("CONFLICT").contains("who can sign in"));
    ann.set_active(&world.admin.id, true).await.ok();
    sso.update(&ann, json!({ "enabled": false })).await.ok();
}
