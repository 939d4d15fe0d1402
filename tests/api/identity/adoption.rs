//! A directory meets accounts that someone else has made, or may hold.

use super::directory::*;
use super::steps::{SignOn, person};
use crate::harness::*;

#[tokio::test]
async fn adopting_follows_the_rule() {
    let world = World::new().await;
    let (admin, directory) = (&world.admin, Directory::of(&world.admin, "DOMAIN_ADMIN").await);
    let (ann, eve, former) = (
        world.maker("ann").await,
        world.user("eve", &[]).await,
        world.user("former", &["USER_MANAGER"]).await,
    );
    assert_eq!(directory.user("ANN").await, ann.id);
    assert_eq!(
        admin.node(&ann.id, "User", "name roles").await,
        json!({ "name": "ann", "roles": ["GENERAL_USER", "REPORT_EDITOR", "DATA_MANAGER"] })
    );

    eve.change(
        "updateProfile",
        json!({ "email": "boss@acme.example", "currentPassword": PASSWORD }),
    )
    .await
    .ok();
    assert!(
        directory
            .post("/Users", employee("boss"))
            .await
            .refused(409, "uniqueness")
            .contains("confirmEmail")
    );

    admin.set_active(&former.id, false).await.ok();
    for active in [true, false] {
        directory
            .post("/Users", merged(employee("former"), json!({ "active": active })))
            .await
            .refused(409, "uniqueness");
    }
    admin.set_active(&former.id, true).await.ok();
    directory
        .post("/Users", merged(employee("former"), json!({ "userName": admin.email })))
        .await
        .refused(409, "uniqueness");

    // A role is not given in a later request either.
    assert_eq!(directory.user("former").await, former.id);
    directory.set_active(&former.id, false).await.is(200);
    directory.set_active(&former.id, true).await.refused(409, "");
    let admins = directory.group("Admins", &[]).await;
    admin.set_roles(&admins, &["DOMAIN_ADMIN"]).await.ok();
    directory.change_members(&admins, "add", &[&ann.id]).await.refused(409, "");
    admin.change("addGroupMembers", json!({ "groupId": admins, "userIds": [ann.id] })).await.ok();
    directory
        .change_members(&admins, "add", &[&ann.id, &directory.user("new").await])
        .await
        .is(204);

    admin.group("Managers", &["USER_MANAGER"], &[]).await;
    directory
        .post("/Groups", json!({ "displayName": "Managers" }))
        .await
        .refused(409, "uniqueness");
    let sales = admin.group("Sales", &["REPORT_EDITOR"], &[&ann.id, &eve.id]).await;
    assert_eq!(directory.group("sales", &[]).await, sales);
    assert_eq!(
        pluck(&admin.node(&sales, "Group", "members { nodes { name } }").await["members"], "name"),
        json!(["eve"])
    );
    assert_ne!(
        directory.group("Everyone", &[]).await,
        text(&admin.ask("domain", json!({}), "everyone { id }").await.ok()["everyone"]["id"])
    );
}

#[tokio::test]
async fn someone_who_is_provisioned_and_signs_in_is_one_account_whichever_comes_first() {
    let world = World::new().await;
    let (directory, sso) = (
        Directory::of(&world.admin, "USER_MANAGER").await,
        SignOn::new(&world.admin, json!({ "createUsers": true })).await,
    );
    // The provider may name them by their address or by their `userName`.
    for (name, claimed) in [("ann", "ann"), ("bob", "bob.login")] {
        let described = |name: &str| {
            merged(employee(name), json!({ "userName": format!("{name}.login@acme.example") }))
        };
        let provisioned = text(&directory.post("/Users", described(name)).await.is(201)["id"]);
        assert_eq!(sso.sign_in(person(claimed)).await.id, provisioned);

        let (name, claimed) = (format!("early.{name}"), format!("early.{claimed}"));
        let session = sso.sign_in(person(&claimed)).await;
        assert_eq!(directory.post("/Users", described(&name)).await.is(201)["id"], session.id);
        directory.set_active(&session.id, false).await.is(200);
        assert!(!session.is_signed_in().await);
        sso.attempt(person(&claimed)).await.refused("FORBIDDEN");
    }
    assert_eq!(world.admin.ask("users", json!({}), "totalCount").await.ok()["totalCount"], 5);

    directory
        .post("/Users", merged(employee("cy"), json!({ "userName": "di@acme.example" })))
        .await
        .is(201);
    directory.user("di").await;
    sso.attempt(person("di")).await.refused("CONFLICT");
}

#[tokio::test]
async fn a_promotion_by_a_directory_or_a_claim_ends_a_password_that_a_user_manager_set() {
    let world = World::new().await;
    let (admin, manager) = (&world.admin, world.user("max", &["USER_MANAGER"]).await);
    let directory = Directory::of(admin, "DOMAIN_ADMIN").await;
    let admins = directory.group("Admins", &[]).await;
    admin.set_roles(&admins, &["DOMAIN_ADMIN"]).await.ok();
    let sso = SignOn::new(
        admin,
        json!({ "createUsers": true, "groupMappings": [{ "value": "it", "groupId": admins }] }),
    )
    .await;
    let ids = [directory.user("ann").await, sso.sign_in(person("bob")).await.id];
    let mut planted = Vec::new();
    for (id, name) in ids.iter().zip(["ann", "bob"]) {
        manager.change("setPassword", json!({ "userId": id, "password": PASSWORD })).await.ok();
        planted.push(manager.sign_in(Some("acme"), &format!("{name}@acme.example")).await);
    }

    directory.change_members(&admins, "add", &[&ids[0]]).await.is(204);
    let bob = sso.sign_in(merged(person("bob"), json!({ "groups": ["it"] }))).await;
    for session in planted {
        assert!(!session.is_signed_in().await);
        session.login(Some("acme"), &session.email, PASSWORD).await.refused("UNAUTHENTICATED");
    }
    assert_eq!(
        bob.all("auditLog", json!({ "kinds": ["PASSWORD_REMOVED"] }), "kind")
            .await
            .as_array()
            .unwrap()
            .len(),
        2
    );
}
