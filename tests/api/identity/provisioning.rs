//! What a directory may do to a domain, and what that does to its people.

use reqwest::Method;

use super::directory::*;
use super::steps::{SignOn, person};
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
