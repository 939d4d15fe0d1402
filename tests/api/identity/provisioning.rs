//! Which token may provision a domain, and what its roles let it do.

use reqwest::Method;

use super::directory::*;
use crate::harness::*;

#[tokio::test]
async fn only_a_full_token_of_the_domains_service_account_is_let_in() {
    let world = World::new().await;
    let (admin, service) = (&world.admin, world.admin.service("DOMAIN_ADMIN", true).await);
    let directory = Directory(service.clone());
    let ann = directory.user("ann").await;
    let requests = [
        (Method::GET, "/Schemas".into()),
        (Method::GET, "/Users".into()),
        (Method::POST, "/Groups".into()),
        (Method::DELETE, path_of(&ann)),
    ];
    let assert_kept_out = async |caller: Client, status| {
        for (method, path) in &requests {
            Directory(caller.clone()).send(method.clone(), path, None).await.refused(status, "");
        }
    };
    for (caller, status) in [
        (world.anonymous.clone(), 401),
        (world.anonymous.with_token("bws_wrong"), 401),
        (admin.clone(), 403),
        (admin.api_token("FULL").await, 403),
        (admin.token_of(&service.id, "READ_ONLY").await, 403),
        (service.acting_for(&admin.id), 403),
        (service.session_of(&admin.id).await, 403),
        (world.root.service("SYSTEM_ADMIN", false).await, 403),
    ] {
        assert_kept_out(caller, status).await;
    }
    world.set_feature("SCIM", false).await;
    assert_kept_out(service, 403).await;
    world.set_feature("SCIM", true).await;
    directory.read(&ann).await;
}

#[tokio::test]
async fn the_token_decides_the_domain() {
    let world = World::new().await;
    let (ours, theirs) = (
        Directory::of(&world.admin, "DOMAIN_ADMIN").await,
        Directory::of(&world.root.new_domain("other").await, "DOMAIN_ADMIN").await,
    );
    let (ann, group) = (ours.user("ann").await, ours.group("Sales", &[]).await);
    for id in [&ann, &group] {
        theirs.get(&path_of(id)).await.refused(404, "");
        theirs.patch(id, json!([])).await.refused(404, "");
        theirs.delete(id).await.refused(404, "");
    }
    assert_eq!(theirs.get("/Users").await.is(200)["totalResults"], 0);
    assert_eq!(
        theirs.find("/Users", &format!(r#"userName eq "ann" or id eq "{ann}""#)).await,
        json!([])
    );
    ours.change_members(&group, "add", &[&theirs.user("ann").await])
        .await
        .refused(400, "invalidValue");
}

#[tokio::test]
async fn the_tokens_roles_decide_what_may_be_done() {
    let world = World::new().await;
    let admin = &world.admin;
    let [creator, manager, full] = [
        Directory::of(admin, "USER_CREATOR").await,
        Directory::of(admin, "USER_MANAGER").await,
        Directory::of(admin, "DOMAIN_ADMIN").await,
    ];
    let ann = creator.user("ann").await;
    world.user("local", &[]).await;
    creator.post("/Users", employee("local")).await.refused(409, "uniqueness");
    for answer in [
        creator.get("/Users").await,
        creator.get(&path_of(&ann)).await,
        creator.set_active(&ann, false).await,
        creator.post("/Groups", json!({ "displayName": "x" })).await,
    ] {
        answer.refused(403, "");
    }

    let (boss, makers) = (manager.user("boss").await, manager.group("Makers", &[]).await);
    admin.set_roles(&boss, &["USER_CREATOR"]).await.ok();
    admin.set_roles(&makers, &["REPORT_EDITOR"]).await.ok();
    for answer in [
        manager.set_active(&boss, false).await,
        manager.delete(&boss).await,
        manager.change_members(&makers, "add", &[&ann]).await,
        manager.post("/Users", employee("admin")).await,
    ] {
        answer.refused(403, "");
    }
    full.set_active(&boss, false).await.is(200);
    full.change_members(&makers, "add", &[&ann]).await.is(204);
    let newest =
        admin.ask("auditLog", json!({ "first": 1 }), "nodes { kind actor { partyId } }").await.ok();
    assert_eq!(
        newest["nodes"],
        json!([{ "kind": "MEMBER_ADDED", "actor": { "partyId": full.0.id } }])
    );
}
