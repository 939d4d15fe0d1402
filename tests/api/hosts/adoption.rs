//! Matching those who exist by address or name, in `sync` and in `importUsers`.

use super::sync::person;
use crate::harness::*;

#[tokio::test]
async fn sync_adopts_a_user_by_address_and_a_group_by_name() {
    let world = World::new().await;
    let (admin, ann) = (&world.admin, world.user("ann", &[]).await);
    let (service, sales) =
        (admin.service("DOMAIN_ADMIN", true).await, admin.group("Sales", &[], &[]).await);
    let input = json!({
        "groups": [{ "externalId": "g", "name": "SALES", "roles": ["REPORT_EDITOR"] }],
        "users": [person("a", json!({ "email": "ANN@acme.example", "groupIds": ["group:g"] })),
            person("boss", json!({ "email": admin.email, "roles": ["DOMAIN_ADMIN"] }))],
    });
    assert_eq!(service.sync(input.clone()).await, [0, 3, 0]);
    assert_eq!(service.sync(input).await, [0, 0, 3]);
    assert_eq!(
        (service.resolve("user:a").await, service.resolve("group:g").await),
        (json!(ann.id), json!(sales))
    );
    ann.dashboard("Still signed in, and now an editor").await;
}

#[tokio::test]
async fn nobody_gets_anothers_place_by_taking_their_address_or_waiting_for_a_role() {
    let world = World::new().await;
    let (admin, squatter, planted) =
        (&world.admin, world.user("squatter", &[]).await, world.user("planted", &[]).await);
    let (service, lair) = (
        admin.service("DOMAIN_ADMIN", true).await,
        admin.group("Board", &[], &[&planted.id]).await,
    );
    squatter
        .change("updateProfile", json!({ "email": "ceo@x.example", "currentPassword": PASSWORD }))
        .await
        .ok();
    // A change of letter case by someone else vouches for nothing.
    admin
        .change("updateProfile", json!({ "userId": squatter.id, "email": "CEO@x.example" }))
        .await
        .ok();

    let creator = world.user("creator", &["USER_CREATOR"]).await;
    let dormant = world.user("dormant", &["DOMAIN_ADMIN"]).await;
    admin.set_active(&dormant.id, false).await.ok();
    admin
        .set_external_id(
            &admin.group("Known", &[], &[&planted.id, &creator.id]).await,
            Some("known"),
        )
        .await
        .ok();
    let promoted = json!([{ "externalId": "known", "roles": ["DOMAIN_ADMIN"] }]);

    let as_planted = |more| json!([merged(person("p", json!({ "email": planted.email })), more)]);
    let admins = json!([{ "externalId": "admins", "name": "Admins", "roles": ["DOMAIN_ADMIN"] }]);
    for (input, found) in [
        (
            json!({ "groups": promoted, "users": [person("c", json!({ "email": creator.email }))] }),
            &creator.id,
        ),
        (
            json!({ "users": [person("d", json!({ "email": dormant.email, "active": true }))] }),
            &dormant.id,
        ),
        (json!({ "groups": promoted, "users": as_planted(json!({})) }), &planted.id),
        (json!({ "users": [person("ceo", json!({}))] }), &squatter.id),
        (json!({ "users": as_planted(json!({ "roles": ["USER_CREATOR"] })) }), &planted.id),
        (
            json!({ "groups": admins, "users": as_planted(json!({ "groupIds": ["group:admins"] })) }),
            &planted.id,
        ),
        (
            json!({ "groups": [{ "externalId": "b", "name": "Board", "roles": ["DOMAIN_ADMIN"] }] }),
            &lair,
        ),
    ] {
        let reply = service.try_sync(input).await;
        assert_eq!((reply.code(), reply.extension("existingId")), ("CONFLICT", &json!(found)));
    }
    let file =
        format!("email,name,roles\nceo@x.example,CEO,\n{},Planted,Domain admin", planted.email);
    let report = admin
        .upload(
            "importUsers",
            json!({ "existing": "UPDATE" }),
            file,
            "stored rows { problem userId }",
        )
        .await
        .ok();
    assert_eq!((&report["stored"], &report["rows"][0]["userId"]), (&json!(false), &Value::Null));
    assert!(
        text(&report["rows"][0]["problem"]).contains("gave themselves")
            && text(&report["rows"][1]["problem"]).contains("would gain")
    );

    // Someone who has checked can say so.
    admin.set_external_id(&squatter.id, Some("ceo")).await.ok();
    assert_eq!(service.sync(json!({ "users": [person("ceo", json!({}))] })).await, [0, 1, 0]);
}

#[tokio::test]
async fn an_import_skips_or_updates_those_who_exist_and_takes_nothing_away() {
    let world = World::new().await;
    let (admin, ann) = (&world.admin, world.user("ann", &["DATA_MANAGER"]).await);
    admin.group("Old", &[], &[&ann.id]).await;
    ann.change("updateProfile", json!({ "phone": "123" })).await.ok();
    let file = "email,name,phone,position,groups,roles\nANN@acme.example,Ann,,Analyst,New,Report editor\nbob@x.example,Bob,,,,";
    let import = async |caller: &Client, existing: &str| {
        caller
            .upload(
                "importUsers",
                json!({ "existing": existing }),
                file,
                "stored rows { effect userId setPasswordToken { token } }",
            )
            .await
    };
    let (creator, manager) = (
        world.user("creator", &["USER_CREATOR"]).await,
        world.user("manager", &["USER_MANAGER"]).await,
    );
    import(&creator, "UPDATE").await.refused("FORBIDDEN");
    assert_eq!(import(&manager, "UPDATE").await.ok()["stored"], false);
    assert_eq!(import(admin, "REFUSE").await.ok()["stored"], false);

    let skipped = import(&creator, "SKIP").await.ok()["rows"].clone();
    assert_eq!(
        skipped[0],
        json!({ "effect": "UNCHANGED", "userId": null, "setPasswordToken": null })
    );
    assert!(skipped[1]["effect"] == "CREATED" && skipped[1]["setPasswordToken"].is_object());
    assert_eq!(admin.node(&text(&skipped[1]["userId"]), "User", "name").await["name"], "Bob");

    let updated = import(admin, "UPDATE").await.ok()["rows"].clone();
    assert_eq!(
        updated[0],
        json!({ "effect": "UPDATED", "userId": ann.id, "setPasswordToken": null })
    );
    let now = admin
        .node(&ann.id, "User", "name email phone jobTitle roles groups { nodes { name } }")
        .await;
    let expected = json!({
        "name": "Ann", "email": ann.email, "phone": "123", "jobTitle": "Analyst", "roles": ["GENERAL_USER", "REPORT_EDITOR", "DATA_MANAGER"],
        "groups": { "nodes": [{ "name": "New" }, { "name": "Old" }] },
    });
    assert_eq!(now, expected);
    let history = admin.history().await;
    assert_eq!(
        pluck(&import(admin, "UPDATE").await.ok()["rows"], "effect"),
        json!(["UNCHANGED", "UNCHANGED"])
    );
    assert_eq!(admin.history().await, history);
}

#[tokio::test]
async fn a_lesser_role_is_no_gain_and_a_refused_row_names_nobody() {
    let world = World::new().await;
    let admin = &world.admin;
    admin.group("Desk", &["USER_MANAGER"], &[]).await;
    let groups = json!([{ "externalId": "desk", "name": "Desk", "roles": ["USER_CREATOR"] }]);
    let synced = admin.mutate("sync", json!({ "groups": groups }), "updated").await.ok();
    assert_eq!(synced["updated"], 1);

    let ann = world.user("ann", &[]).await;
    let file = format!("email,name,roles\n{},Ann,Domain admin", ann.email);
    let input = json!({ "existing": "UPDATE" });
    let report = admin.upload("importUsers", input, file, "stored rows { userId }").await.ok();
    assert_eq!(report, json!({ "stored": false, "rows": [{ "userId": null }] }));
}
