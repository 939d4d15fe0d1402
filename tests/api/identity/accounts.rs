//! Which user a provider's word signs in.

use super::directory::{Directory, employee};
use super::steps::*;
use crate::harness::*;

#[tokio::test]
async fn people_are_created_only_by_setting_as_general_users_within_the_limit() {
    let world = World::new().await;
    let sso = SignOn::new(&world.admin, json!({})).await;
    let claims = merged(
        person("ann"),
        json!({ "given_name": "Ann", "family_name": "Sample", "roles": ["DOMAIN_ADMIN"] }),
    );
    let reason = sso.attempt(claims.clone()).await.refused("FORBIDDEN");
    let failures =
        world.admin.all("auditLog", json!({ "kinds": ["SIGN_IN_FAILED"] }), "after").await;
    assert_eq!(
        failures,
        json!([{ "after": { "address": "127.0.0.1", "subject": "id of ann", "email": "ann@acme.example", "reason": reason } }])
    );

    sso.update(&world.admin, json!({ "createUsers": true })).await.ok();
    let ann = sso.sign_in(claims).await;
    let seen = ann.ask("me", json!({}), "name effectiveRoles hasPassword").await.ok();
    assert_eq!(
        seen,
        json!({ "name": "Ann Sample", "effectiveRoles": ["GENERAL_USER"], "hasPassword": false })
    );

    world
        .root
        .change("setDomainLimits", json!({ "domainId": ann.domain_id, "users": 2 }))
        .await
        .ok();
    sso.attempt(person("bob")).await.refused("LIMIT_EXCEEDED");
}

#[tokio::test]
async fn the_subject_decides_once_there_is_a_link() {
    let world = World::new().await;
    let (ann, _bob) = (world.user("ann", &[]).await, world.user("bob", &[]).await);
    let sso = SignOn::new(&world.admin, json!({ "subjectClaim": "oid" })).await;
    let with = |name, oid: &str| merged(person(name), json!({ "oid": oid }));
    let session = sso.sign_in(with("ann", "1")).await;
    assert_eq!(sso.sign_in(with("bob", "1")).await.id, ann.id);
    assert_eq!(sso.sign_in(json!({ "sub": "new", "oid": "1" })).await.id, ann.id);
    sso.attempt(with("ann", "2")).await.refused("CONFLICT");

    world
        .admin
        .change("unlinkIdentity", json!({ "userId": ann.id, "providerId": sso.id }))
        .await
        .ok();
    assert_eq!((session.is_signed_in().await, ann.is_signed_in().await), (false, true));
    assert_eq!(sso.sign_in(with("ann", "2")).await.id, ann.id);
}

#[tokio::test]
async fn a_deactivated_user_or_domain_stays_out() {
    let world = World::new().await;
    let sso = SignOn::new(&world.admin, json!({ "createUsers": true })).await;
    let (linked, unlinked) = (sso.sign_in(person("ann")).await, world.user("bob", &[]).await);
    for (name, user) in [("ann", &linked), ("bob", &unlinked)] {
        world.admin.set_active(&user.id, false).await.ok();
        sso.attempt(person(name)).await.refused("FORBIDDEN");
    }
    assert!(!linked.is_signed_in().await);
    assert_eq!(world.admin.links_of(&unlinked.id).await, json!([]));

    let code = sso.code_for(person("cy")).await;
    world
        .root
        .change("updateDomain", json!({ "domainId": linked.domain_id, "active": false }))
        .await
        .ok();
    world.anonymous.finish(&code).await.refused("NOT_FOUND");
    sso.try_begin().await.refused("NOT_FOUND");
}

#[tokio::test]
async fn a_provider_signs_nobody_into_another_domain_and_never_a_system_administrator() {
    let world = World::new().await;
    let other = world.root.new_domain("other").await;
    let (stranger, sso) =
        (other.new_user("ann", &[]).await, SignOn::new(&world.admin, json!({})).await);
    for (outsider, create) in
        [(&stranger, false), (&world.root, false), (&stranger, true), (&world.root, true)]
    {
        sso.update(&world.admin, json!({ "createUsers": create })).await.ok();
        let reply = sso
            .attempt(json!({ "sub": outsider.id, "email": outsider.email, "email_verified": true }))
            .await;
        if create {
            let namesake = world.anonymous.holding(&reply.ok());
            assert!(namesake.slug == world.admin.slug && namesake.id != outsider.id);
        } else {
            reply.refused("FORBIDDEN");
        }
        sso.begin_link(outsider, PASSWORD).await.refused("NOT_FOUND");
    }
    world
        .root
        .change("createIdentityProvider", provider_input(&sso.provider.issuer))
        .await
        .bad("domainId");

    let theirs = SignOn::new(&other, json!({})).await;
    let moved = sso.code_for(person("ann")).await.replace(&sso.id, &theirs.id);
    world.anonymous.finish(&moved).await.refused_in("UNAUTHENTICATED", "code");
}

#[tokio::test]
async fn an_account_that_is_not_ordinary_links_only_from_its_own_session() {
    let world = World::new().await;
    let (admin, sso) = (
        &world.admin,
        SignOn::new(&world.admin, json!({ "createUsers": true, "trustEmail": true })).await,
    );
    let manager = world.user("max", &[]).await;
    admin.group("Managers", &["USER_MANAGER"], &[&manager.id]).await;
    for name in ["admin", "max"] {
        let reply = sso.attempt(person(name)).await;
        assert_eq!(*reply.extension("existingId"), Value::Null);
        reply.refused("CONFLICT");
    }

    sso.begin_link(admin, "a wrong password").await.bad("currentPassword");
    sso.begin_link(&admin.api_token("FULL").await, PASSWORD).await.refused("FORBIDDEN");
    assert_eq!(sso.link(admin, person("boss")).await.ok()["user"]["id"], admin.id);
    assert_eq!(sso.sign_in(person("boss")).await.id, admin.id);
    sso.link(&manager, person("boss")).await.refused("CONFLICT");

    let code = sso.link_code(&manager, person("max")).await;
    manager.ask("logout", json!({}), "__typename").await.ok();
    world.anonymous.finish(&code).await.refused("UNAUTHENTICATED");
    assert_eq!(admin.links_of(&manager.id).await, json!([]));
}

#[tokio::test]
async fn a_new_password_ends_the_link_that_the_old_one_made_or_began() {
    let world = World::new().await;
    let (ann, sso) = (world.user("ann", &[]).await, SignOn::new(&world.admin, json!({})).await);
    let thief = ann.holding(&sso.link(&ann, person("thief")).await.ok());
    let pending = sso.link_code(&ann, person("thief")).await;
    ann.change("changePassword", json!({ "currentPassword": PASSWORD, "newPassword": PASSWORD }))
        .await
        .ok();
    assert!(!thief.is_signed_in().await);
    sso.attempt(person("thief")).await.refused("FORBIDDEN");
    world.anonymous.finish(&pending).await.refused("UNAUTHENTICATED");
}

#[tokio::test]
async fn an_address_that_its_user_chose_links_only_once_it_is_confirmed() {
    let world = World::new().await;
    let (eve, sso) = (
        world.user("eve", &[]).await,
        SignOn::new(&world.admin, json!({ "createUsers": true })).await,
    );
    eve.change(
        "updateProfile",
        json!({ "email": "new@acme.example", "currentPassword": PASSWORD }),
    )
    .await
    .ok();
    sso.attempt(person("new")).await.refused("CONFLICT");

    let confirmation = |email: &str| json!({ "userId": eve.id, "email": email });
    eve.change("confirmEmail", confirmation("new@acme.example")).await.refused("FORBIDDEN");
    world.admin.change("confirmEmail", confirmation("eve@acme.example")).await.refused("CONFLICT");
    assert_eq!(world.admin.node(&eve.id, "User", "emailConfirmed").await["emailConfirmed"], false);
    world.admin.change("confirmEmail", confirmation("new@acme.example")).await.ok();
    assert_eq!(sso.sign_in(person("new")).await.id, eve.id);
}

#[tokio::test]
async fn a_promotion_ends_every_link_but_the_one_that_created_the_account_as_it_is() {
    let world = World::new().await;
    let (admin, sso) =
        (&world.admin, SignOn::new(&world.admin, json!({ "createUsers": true })).await);
    let (_ann, bob) = (world.user("ann", &[]).await, world.user("bob", &[]).await);
    let by_address = sso.sign_in(person("ann")).await;
    let by_password = bob.holding(&sso.link(&bob, person("bob")).await.ok());
    let (created, renamed) = (sso.sign_in(person("cy")).await, sso.sign_in(person("di")).await);
    admin
        .change("updateProfile", json!({ "userId": renamed.id, "email": "chief@acme.example" }))
        .await
        .ok();

    admin.set_roles(&by_address.id, &["REPORT_EDITOR"]).await.ok();
    assert!(by_address.is_signed_in().await);
    admin.set_roles(&by_address.id, &["DOMAIN_ADMIN"]).await.ok();
    admin.group("Managers", &["USER_MANAGER"], &[&by_password.id, &created.id, &renamed.id]).await;
    for (session, stays) in
        [(&by_address, false), (&by_password, false), (&renamed, false), (&created, true)]
    {
        assert_eq!(session.is_signed_in().await, stays, "{}", session.email);
        assert_eq!(admin.links_of(&session.id).await != json!([]), stays, "{}", session.email);
    }
    sso.attempt(person("ann")).await.refused("CONFLICT");
    assert_eq!(sso.sign_in(person("cy")).await.id, created.id);
}

#[tokio::test]
async fn an_address_that_only_looks_like_a_users_links_nobody() {
    let world = World::new().await;
    let sso = SignOn::new(&world.admin, json!({ "createUsers": true })).await;
    let described =
        json!({ "userName": "kim@mail.example", "emails": [{ "value": "kim@fliess.example" }] });
    let directory = Directory::of(&world.admin, "USER_MANAGER").await;
    let kim = directory.post("/Users", described).await.is(201);
    world.user("ross", &[]).await;
    directory.post("/Users", employee("roß")).await.refused(409, "uniqueness");

    let claims =
        |address: &str| json!({ "sub": address, "email": address, "email_verified": true });
    for address in ["kim@fließ.example", "kim@maıl.example", "roß@acme.example"] {
        sso.attempt(claims(address)).await.refused("CONFLICT");
    }
    assert_eq!(sso.sign_in(claims("KIM@Fliess.example")).await.id, kim["id"]);
}
