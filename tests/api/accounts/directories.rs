//! A directory and a provider bring nobody into an account that is not theirs.

use super::password_works;
use crate::harness::*;
use crate::identity::directory::{Directory, employee};
use crate::identity::provider::parameters;
use crate::identity::steps::{SignOn, VERIFIER, person};

/// Ann, whom the directory knows, with a password.
async fn provisioned(world: &World) -> (Directory, Client) {
    let (directory, ann) =
        (Directory::of(&world.admin, "DOMAIN_ADMIN").await, world.user("ann", &[]).await);
    directory.post("/Users", ann_as("first", true)).await.is(201);
    (directory, ann)
}

fn ann_as(external_id: &str, active: bool) -> Value {
    merged(employee("ann"), json!({ "externalId": external_id, "active": active }))
}

#[tokio::test]
async fn only_a_change_of_the_directorys_own_value_reactivates() {
    let world = World::new().await;
    let (directory, ann) = provisioned(&world).await;
    world.admin.set_active(&ann.id, false).await.ok();
    let title = json!([{ "op": "replace", "path": "title", "value": "Analyst" }]);
    for answer in [
        directory.patch(&ann.id, title).await,
        directory.put(&ann.id, merged(ann_as("first", true), json!({ "title": "Lead" }))).await,
        directory.set_active(&ann.id, true).await,
    ] {
        assert_eq!(answer.is(200)["active"], false);
    }
    assert_eq!(world.admin.node(&ann.id, "User", "jobTitle").await["jobTitle"], "Lead");
    assert!(!password_works(&ann).await);

    directory.set_active(&ann.id, false).await.is(200);
    assert_eq!(directory.put(&ann.id, ann_as("first", true)).await.is(200)["active"], true);
    assert!(password_works(&ann).await);
}

#[tokio::test]
async fn a_newcomer_with_a_leavers_name_never_gets_the_leavers_account() {
    let world = World::new().await;
    let (directory, ann) = provisioned(&world).await;
    let refused_as_newcomer = async |active| {
        let detail =
            directory.put(&ann.id, ann_as("second", active)).await.refused(409, "uniqueness");
        assert!(detail.contains("another person"), "{detail}");
        assert!(!password_works(&ann).await);
    };
    directory.set_active(&ann.id, false).await.is(200);
    refused_as_newcomer(false).await;
    directory.put(&ann.id, employee("ann")).await.is(200);
    refused_as_newcomer(true).await;
    assert_eq!(directory.set_active(&ann.id, true).await.is(200)["active"], false);

    // Some directories reactivate first, and only then say whom they mean.
    directory.set_active(&ann.id, false).await.is(200);
    assert_eq!(directory.set_active(&ann.id, true).await.is(200)["active"], true);
    refused_as_newcomer(true).await;
    assert_eq!(directory.set_active(&ann.id, true).await.is(200)["active"], false);

    world.admin.set_active(&ann.id, true).await.ok();
    assert_eq!(
        directory.put(&ann.id, ann_as("second", true)).await.is(200)["externalId"],
        "second"
    );
}

#[tokio::test]
async fn someone_who_has_not_started_yet_is_no_leaver() {
    let world = World::new().await;
    let directory = Directory::of(&world.admin, "DOMAIN_ADMIN").await;
    let ann = text(&directory.post("/Users", ann_as("first", false)).await.is(201)["id"]);
    for (id, active) in [("second", false), ("third", true), ("fourth", false)] {
        assert_eq!(directory.put(&ann, ann_as(id, active)).await.is(200)["externalId"], id);
    }
    directory.put(&ann, ann_as("fifth", true)).await.refused(409, "uniqueness");

    let bo =
        |id: &str, active| merged(employee("bo"), json!({ "externalId": id, "active": active }));
    let started_here = text(&directory.post("/Users", bo("one", false)).await.is(201)["id"]);
    for active in [true, false] {
        world.admin.set_active(&started_here, active).await.ok();
    }
    directory.put(&started_here, bo("another", true)).await.refused(409, "uniqueness");
}

#[tokio::test]
async fn sync_and_imports_find_a_user_by_the_directorys_name_and_take_them_only_once() {
    let world = World::new().await;
    let (admin, directory) = (&world.admin, Directory::of(&world.admin, "DOMAIN_ADMIN").await);
    let ann = merged(employee("ann"), json!({ "userName": "a1@login.example" }));
    let ann = directory.post("/Users", ann).await.is(201)["id"].take();
    let file = "Email,Name\nann@acme.example,Ann\na1@login.example,Ann\nbo@x.example,Bo";
    let imported = admin
        .upload("importUsers", json!({ "existing": "UPDATE" }), file, "rows { problem }")
        .await;
    assert_eq!(
        pluck(&imported.ok()["rows"], "problem"),
        json!([null, "Line 2 is about the same user.", null])
    );

    let item = |id: &str, email: &str| json!({ "externalId": id, "email": email });
    let both = [item("1", "a1@login.example"), item("2", "ann@acme.example")];
    admin.try_sync(json!({ "users": both })).await.refused("CONFLICT");
    admin.sync(json!({ "users": [both[0]] })).await;
    assert_eq!(admin.resolve("user:1").await, ann);
}

#[tokio::test]
async fn an_export_that_still_lists_a_leaver_is_imported_and_leaves_them_alone() {
    let world = World::new().await;
    let leaver = world.user("leaver", &[]).await;
    world.admin.set_active(&leaver.id, false).await.ok();
    let (file, input) = (
        format!("Email,Name,Status\n{},Renamed,Disabled", leaver.email),
        json!({ "existing": "UPDATE" }),
    );
    let done =
        world.admin.upload("importUsers", input, file, "stored rows { effect userId }").await.ok();
    assert_eq!(
        done,
        json!({ "stored": true, "rows": [{ "effect": "UNCHANGED", "userId": null }] })
    );
}

#[tokio::test]
async fn linking_takes_a_fresh_sign_in_and_shows_whose_it_was() {
    let world = World::new().await;
    let (admin, sso) = (&world.admin, SignOn::new(&world.admin, json!({})).await);
    let asked = parameters(&text(&sso.begin_link(admin, PASSWORD).await.ok()["url"]));
    assert_eq!((&*asked["prompt"], &*asked["max_age"]), ("login", "0"));
    assert!(!parameters(&sso.begin().await).contains_key("prompt"));

    for earlier in [json!(chrono::Utc::now().timestamp() - 300), Value::Null] {
        let left_signed_in = merged(person("colleague"), json!({ "auth_time": earlier }));
        assert!(
            sso.link(admin, left_signed_in).await.refused("UNAUTHENTICATED").contains("auth_time")
        );
    }
    assert_eq!(admin.links_of(&admin.id).await, json!([]));

    let finish =
        json!({ "code": sso.link_code(admin, person("work")).await, "codeVerifier": VERIFIER });
    let linked = sso.frontend.mutate("finishSingleSignOn", finish, "linked { account }").await.ok();
    assert_eq!(linked["linked"]["account"], "work@acme.example");
    let links = admin.ask("identityLinks", json!({}), "account").await.ok();
    assert_eq!(links, json!([linked["linked"]]));
}
