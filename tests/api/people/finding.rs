//! Putting people in order, and telling them apart.

use crate::harness::*;

#[tokio::test]
async fn users_and_groups_page_in_each_order() {
    let world = World::new().await;
    let admin = &world.admin;
    let tick = || world.clock.advance(std::time::Duration::from_secs(1));
    tick();
    let early = world.user("p-b", &[]).await;
    tick();
    admin.invite("p-c", &[]).await;
    tick();
    world.user("p-a", &[]).await;
    tick();
    early.again().await;

    for (order, ascending) in [
        ("NAME", ["p-a", "p-b", "p-c"]),
        ("CREATED_AT", ["p-b", "p-c", "p-a"]),
        ("LAST_SIGN_IN_AT", ["p-c", "p-a", "p-b"]),
    ] {
        let descending = Vec::from_iter(ascending.into_iter().rev());
        for (way, expected) in [("ASC", json!(ascending)), ("DESC", json!(descending))] {
            let arguments =
                json!({ "search": "p-", "orderBy": format!("{order}_{way}"), "first": 1 });
            assert_eq!(
                pluck(&admin.all("users", arguments, "name").await, "name"),
                expected,
                "{order}_{way}"
            );
        }
    }
    let first = admin.ask("users", json!({ "first": 1 }), "pageInfo { endCursor }").await.ok();
    let mixed = json!({ "orderBy": "NAME_DESC", "after": first["pageInfo"]["endCursor"] });
    admin.ask("users", mixed, "totalCount").await.bad("after");

    for name in ["Shop 10", "Shop 2"] {
        admin.group(name, &[], &[]).await;
    }
    let groups = admin.all("groups", json!({ "orderBy": "NAME_DESC", "first": 1 }), "name").await;
    assert_eq!(pluck(&groups, "name"), json!(["Shop 10", "Shop 2"]));
}

#[tokio::test]
async fn namesakes_are_told_apart_by_a_whole_address_and_by_titles_if_the_domain_shows_them() {
    let world = World::new().await;
    let owner = world.maker("owner").await;
    let board = owner.dashboard("Board").await;
    for (email, title) in [("first@acme.example", "Buyer"), ("second@acme.example", "Seller")] {
        let input = json!({ "email": email, "name": "Ann Sample", "jobTitle": title });
        world.admin.change("createUser", input).await.ok();
    }
    let found = async |search: &str| {
        let arguments = json!({ "resourceId": board, "search": search });
        owner.all("shareCandidates", arguments, "... on User { email jobTitle }").await
    };
    assert_eq!(found("second@acme.example").await, json!([{ "email": null, "jobTitle": null }]));
    for part in ["second", "second@", "second@acme.exampl", "econd@acme.example"] {
        assert_eq!(found(part).await, json!([]), "{part}");
    }

    owner.change("setJobTitlesShown", json!({ "shown": true })).await.refused("FORBIDDEN");
    world.admin.change("setJobTitlesShown", json!({ "shown": true })).await.ok();
    assert_eq!(
        found(" Second@ACME.example ").await,
        json!([{ "email": null, "jobTitle": "Seller" }])
    );
    world.admin.change("setJobTitlesShown", json!({ "shown": false })).await.ok();
    assert_eq!(pluck(&found("ann").await, "jobTitle"), json!([null, null]));
}

#[tokio::test]
async fn manageable_says_whether_a_change_would_be_taken() {
    let world = World::new().await;
    let (admin, manager) = (&world.admin, world.user("manager", &["USER_MANAGER"]).await);
    let ordinary = world.maker("ordinary").await;
    admin.group("plain", &[], &[]).await;
    admin.group("editors", &["REPORT_EDITOR"], &[]).await;
    for (caller, expected) in [(admin, 5), (&manager, 2)] {
        let mut manageable = 0;
        for (list, mutation, key) in
            [("users", "unlockUser", "userId"), ("groups", "renameGroup", "id")]
        {
            for item in caller.all(list, json!({}), "id manageable").await.as_array().unwrap() {
                let is_taken =
                    caller.change(mutation, json!({ key: item["id"] })).await.code() == "OK";
                assert_eq!(item["manageable"], is_taken, "{item}");
                manageable += usize::from(is_taken);
            }
        }
        assert_eq!(manageable, expected);
    }
    assert_eq!(ordinary.ask("me", json!({}), "manageable").await.ok()["manageable"], false);
}
