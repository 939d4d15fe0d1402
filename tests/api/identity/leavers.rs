//! A directory takes people out of a domain, or out of a group.

use reqwest::Method;

use super::directory::*;
use crate::harness::*;

#[tokio::test]
async fn a_leaver_is_out_on_the_next_request_on_every_node() {
    let world = World::new().await;
    let (directory, owner, ann) = (
        Directory::of(&world.admin, "USER_MANAGER").await,
        world.maker("owner").await,
        world.user("ann", &[]).await,
    );
    let second = Running::start(&world.database, world.clock.clone(), &[]).await;
    let (node, board) = (second.anonymous(), owner.dashboard("Board").await);
    owner
        .share(&board, &directory.group("Sales", &[&directory.user("ann").await]).await, "VIEWER")
        .await;
    let (session, token, asker) =
        (ann.at(&node), ann.api_token("FULL").await.at(&node), world.admin.at(&node));
    let state = async || {
        [
            session.is_signed_in().await,
            token.is_signed_in().await,
            asker.lets(&ann.id, "VIEW", &board).await,
        ]
    };
    assert_eq!(state().await, [true; 3]);

    // Her own change of address is no obstacle.
    ann.change(
        "updateProfile",
        json!({ "email": "own@acme.example", "currentPassword": PASSWORD }),
    )
    .await
    .ok();
    world
        .admin
        .change("updateProfile", json!({ "userId": owner.id, "email": "ann@acme.example" }))
        .await
        .ok();
    directory.set_active(&ann.id, false).await.is(200);
    assert_eq!(state().await, [false; 3]);
    session.refresh().await.refused("UNAUTHENTICATED");

    world.admin.set_active(&ann.id, true).await.ok();
    assert_eq!(directory.read(&ann.id).await["active"], true);
    directory.set_active(&ann.id, false).await.is(200);
    assert_eq!(state().await, [false; 3]);
}

#[tokio::test]
async fn delete_loses_no_content_and_lists_its_owner_for_a_successor() {
    let world = World::new().await;
    let (admin, directory) = (&world.admin, Directory::of(&world.admin, "USER_MANAGER").await);
    let (owner, watcher, reader) =
        (world.maker("owner").await, world.maker("watcher").await, world.user("reader", &[]).await);
    let data = owner.data_set_of("n\n1").await;
    owner.share(&data, &reader.id, "VIEWER").await;
    owner.share(&data, &watcher.id, "VIEWER").await;
    let alarm = json!({ "dataSetId": data, "name": "Low", "indicator": sum("n"), "comparison": "AT_MOST", "threshold": 0 });
    watcher.change("createAlarm", alarm).await.ok();

    let ids = [
        directory.user("owner").await,
        directory.user("watcher").await,
        directory.user("plain").await,
    ];
    let group = directory.group("Sales", &[&ids[0], &ids[1], &ids[2]]).await;
    for id in &ids {
        directory.delete(id).await.is(204);
        directory.delete(id).await.refused(404, "");
        directory.set_active(id, true).await.refused(404, "");
    }
    assert_eq!(
        (
            directory.get("/Users").await.is(200)["totalResults"].clone(),
            directory.read(&group).await["members"].clone()
        ),
        (json!(0), json!([]))
    );
    assert_eq!(
        (admin.resolve(&ids[2]).await, owner.is_signed_in().await, reader.rows(&data).await),
        (Value::Null, false, json!([[1]]))
    );
    let waiting = async || {
        pluck(&admin.all("users", json!({ "awaitingSuccessor": true }), "name").await, "name")
    };
    assert_eq!(waiting().await, json!(["owner", "watcher"]));
    directory.post("/Users", employee("owner")).await.refused(409, "uniqueness");

    admin.change("deleteUser", json!({ "id": owner.id, "successorId": reader.id })).await.ok();
    admin.set_active(&watcher.id, true).await.ok();
    assert_eq!(waiting().await, json!([]));
    assert!(reader.can(&data, "SHARE").await && directory.user("owner").await != owner.id);
    assert_eq!(directory.user("watcher").await, watcher.id);
}

#[tokio::test]
async fn the_last_administrator_stays() {
    let world = World::new().await;
    let (admin, directory) = (&world.admin, Directory::of(&world.admin, "DOMAIN_ADMIN").await);
    let (id, heir) = (directory.user("admin").await, directory.user("heir").await);
    let group = directory.group("Admins", &[&id]).await;
    admin.set_roles(&group, &["DOMAIN_ADMIN"]).await.ok();
    admin.set_roles(&id, &["REPORT_EDITOR"]).await.ok();
    for owns in [false, true] {
        if owns {
            admin.dashboard("Board").await;
        }
        for answer in [
            directory.set_active(&id, false).await,
            directory.delete(&id).await,
            directory.change_members(&group, "remove", &[&id]).await,
            directory.delete(&group).await,
        ] {
            assert!(answer.refused(409, "").contains("last active administrator"));
        }
    }
    assert!(admin.is_signed_in().await && directory.read(&id).await["active"] == true);

    // The heir is one, but has no way to sign in yet.
    directory.change_members(&group, "add", &[&heir]).await.is(204);
    for answer in [
        directory.set_active(&id, false).await,
        directory.delete(&id).await,
        directory.change_members(&group, "replace", &[&heir]).await,
    ] {
        assert!(answer.refused(409, "").contains("who can sign in"));
    }
    admin.change("setPassword", json!({ "userId": heir, "password": PASSWORD })).await.ok();
    directory.change_members(&group, "replace", &[&heir]).await.is(204);
    admin.ask("users", json!({}), "totalCount").await.refused("FORBIDDEN");
}

#[tokio::test]
async fn a_leaver_is_deactivated_though_the_rest_of_the_request_is_refused() {
    let world = World::new().await;
    let directory = Directory::of(&world.admin, "USER_MANAGER").await;
    let (ann, taken) = (directory.user("ann").await, employee("admin")["emails"].clone());
    let before = directory.read(&ann).await;
    let with = |path: &str, value: Value| json!({ "Operations": [{ "op": "Replace", "path": path, "value": value }, { "op": "Replace", "path": "active", "value": "False" }] });
    for (method, body, status, scim_type) in [
        (Method::PATCH, with("emails", taken.clone()), 409, "uniqueness"),
        (Method::PATCH, with("emails.value", json!("ann (left)")), 400, "invalidValue"),
        (Method::PATCH, with("employeeType", json!("Former")), 400, "invalidPath"),
        (
            Method::PATCH,
            json!({ "Operations": [{ "op": "replace", "value": { "name": 1, "active": false } }] }),
            400,
            "invalidValue",
        ),
        (
            Method::PUT,
            json!({ "userName": "gone", "emails": taken, "active": false }),
            409,
            "uniqueness",
        ),
        (
            Method::PUT,
            json!({ "userName": "gone", "emails": [], "active": false }),
            400,
            "invalidValue",
        ),
    ] {
        let detail = directory
            .send(method, &path_of(&ann), Some(body.clone()))
            .await
            .refused(status, scim_type);
        assert!(detail.ends_with("deactivated all the same."), "{detail}");
        let after = directory.read(&ann).await;
        assert_eq!(
            after,
            merged(before.clone(), json!({ "active": false, "meta": after["meta"] })),
            "{body}"
        );
        directory.set_active(&ann, true).await.is(200);
    }
    directory
        .patch(&ann, json!([{ "op": "test", "path": "active", "value": false }]))
        .await
        .refused(400, "invalidSyntax");
    assert_eq!(directory.read(&ann).await["active"], true);
    let by_urn = json!([{ "op": "replace", "path": "urn:ietf:params:scim:schemas:core:2.0:User", "value": { "active": false } }]);
    assert_eq!(directory.patch(&ann, by_urn).await.is(200)["active"], false);
}

#[tokio::test]
async fn a_member_who_cannot_join_keeps_no_other_from_leaving() {
    let world = World::new().await;
    let directory = Directory::of(&world.admin, "USER_MANAGER").await;
    let [ann, bob, cy, gone] = [
        directory.user("ann").await,
        directory.user("bob").await,
        directory.user("cy").await,
        directory.user("gone").await,
    ];
    let group = directory.group("Sales", &[&ann, &bob, &gone]).await;
    let present = async || pluck(&directory.read(&group).await["members"], "value");
    world.admin.change("deleteUser", json!({ "id": gone })).await.ok();

    let swap = json!([{ "op": "add", "path": "members", "value": members(&[&cy, &gone]) }, { "op": "remove", "path": "members", "value": members(&[&ann]) }]);
    assert!(
        directory
            .patch(&group, swap)
            .await
            .refused(400, "invalidValue")
            .ends_with("removed all the same.")
    );
    assert_eq!(present().await, json!([bob]));
    directory.change_members(&group, "replace", &[&cy, &gone]).await.is(204);
    assert_eq!(present().await, json!([cy]));

    let beside_a_fault = json!([{ "op": "add", "path": "nope", "value": "x" }, { "op": "remove", "path": format!("members[value eq \"{bob}\"]") }]);
    for (method, body, scim_type) in [
        (Method::PATCH, json!({ "Operations": beside_a_fault }), "invalidPath"),
        (Method::PUT, json!({ "members": members(&[&cy, &ann]) }), "invalidValue"),
    ] {
        directory.change_members(&group, "add", &[&bob]).await.is(204);
        directory.send(method, &path_of(&group), Some(body)).await.refused(400, scim_type);
        assert_eq!(present().await, json!([cy]));
    }
}

#[tokio::test]
async fn a_fault_in_how_members_are_written_removes_nobody() {
    let world = World::new().await;
    let directory = Directory::of(&world.admin, "USER_MANAGER").await;
    let ann = directory.user("ann").await;
    let (group, clear) =
        (directory.group("Sales", &[&ann]).await, json!({ "op": "remove", "path": "members" }));
    for operations in [
        json!([{ "op": "remove", "value": { "members": null } }]),
        json!([clear, { "op": "add", "path": "/members", "value": members(&[&ann]) }]),
        json!([clear, { "op": "add", "value": members(&[&ann]) }]),
        json!([{ "op": "replace", "path": "members", "value": members(&["ann"]) }]),
    ] {
        directory.patch(&group, operations.clone()).await.is(400);
        assert_eq!(
            pluck(&directory.read(&group).await["members"], "value"),
            json!([ann]),
            "{operations}"
        );
    }
}
