use std::collections::{BTreeMap, BTreeSet};

use crate::access::naive::CONTROLS;
use crate::access::scenario::Scenario;
use crate::harness::*;

const CHANGE: &str =
    "user { id } resource { id name } before { level controls } after { level controls } direction";

#[tokio::test]
async fn a_preview_equals_the_difference_that_the_change_then_makes() {
    let rank = |standing: &str| {
        [&["NONE", "VIEWER"][..], &CONTROLS, &["EDITOR", "OWNER"]]
            .concat()
            .iter()
            .position(|word| *word == standing)
    };
    let mut effective = BTreeSet::new();
    for (seed, cache) in [(21, "96MB"), (22, "3KB"), (23, "96MB")] {
        let mut scenario = Scenario::new(seed, &["--cache-size", cache]).await;
        for number in 0..70 {
            let step = scenario.next_step();
            let (mutation, before) = (step.mutation, scenario.standings().await);
            if ["setUserActive", "deleteResource"].contains(&mutation) {
                scenario.take(step).await;
                continue;
            }
            let preview = step
                .caller
                .all(
                    "previewAccessChange",
                    json!({ "input": { mutation: step.input }, "first": 2 }),
                    CHANGE,
                )
                .await;
            assert_eq!(scenario.standings().await, before, "a preview changed something");
            scenario.take(step).await;

            let mut predicted = BTreeMap::new();
            for change in preview.as_array().unwrap() {
                let (was, is) = (standing(&change["before"]), standing(&change["after"]));
                assert_eq!(
                    change["direction"],
                    if rank(&is) > rank(&was) { "GAIN" } else { "LOSS" }
                );
                assert!(
                    predicted
                        .insert(
                            (text(&change["user"]["id"]), text(&change["resource"]["id"])),
                            (was, is)
                        )
                        .is_none()
                );
                effective.insert(mutation);
            }
            let after = scenario.standings().await;
            let seen = before
                .into_iter()
                .map(|(pair, was)| (pair.clone(), (was, after[&pair].clone())))
                .filter(|(_, (was, is))| was != is);
            assert_eq!(predicted, seen.collect(), "seed {seed}, step {number}: {mutation}");
        }
    }
    assert_eq!(effective.len(), 7, "only {effective:?} ever made a difference");
}

#[tokio::test]
async fn a_preview_fails_as_the_change_would_and_stores_nothing() {
    let world = World::new().await;
    let (admin, owner) = (&world.admin, world.maker("owner").await);
    let (board, group) = (owner.dashboard("Board").await, admin.group("team", &[], &[]).await);
    let history = admin.history().await;
    let preview = async |caller: &Client, input| {
        caller.ask("previewAccessChange", json!({ "input": input }), "totalCount").await
    };
    for (caller, mutation, input) in [
        (admin, "share", json!({ "grants": [grant(&board, &admin.id, "EDITOR")] })),
        (&owner, "share", json!({ "grants": [grant(&board, &owner.id, "EDITOR")] })),
        (&owner, "addGroupMembers", json!({ "groupId": group, "userIds": [owner.id] })),
        (&owner, "deleteGroup", json!({ "id": group })),
        (admin, "setRoles", json!({ "holderId": admin.id, "roles": [] })),
        (admin, "setRoles", json!({ "holderId": group, "roles": ["IOT_ADMIN"] })),
        (admin, "transferOwnership", json!({ "resourceId": board, "newOwnerId": world.root.id })),
    ] {
        let real = caller.change(mutation, input.clone()).await;
        let code = real.code().to_string();
        assert_eq!(
            preview(caller, json!({ mutation: input })).await.refused(&code),
            real.refused(&code)
        );
    }
    let transfer = json!({ "resourceId": board, "newOwnerId": admin.id });
    preview(admin, json!({})).await.bad("input");
    preview(admin, json!({ "deleteGroup": { "id": group }, "transferOwnership": transfer }))
        .await
        .bad("input");
    assert_eq!(
        preview(admin, json!({ "transferOwnership": transfer })).await.ok()["totalCount"],
        2
    );
    assert_eq!(admin.history().await, history);
}

#[tokio::test]
async fn a_user_manager_learns_only_of_their_own_resources_even_from_the_limit() {
    let world = World::with(&["--max-preview-pairs", "2"]).await;
    let (manager, other) = (
        world.user("manager", &["USER_MANAGER", "REPORT_EDITOR"]).await,
        world.maker("other").await,
    );
    let (group, user) =
        (world.admin.group("team", &[], &[]).await, world.admin.invite("user", &[]).await);
    let [hidden, viewed] = [other.dashboard("Hidden").await, other.dashboard("Viewed").await];
    for (owner, board) in
        [(&other, &hidden), (&other, &viewed), (&manager, &manager.dashboard("Mine").await)]
    {
        owner.share(board, &group, "VIEWER").await;
    }
    other.share(&viewed, &manager.id, "VIEWER").await;
    let joining =
        json!({ "input": { "addGroupMembers": { "groupId": group, "userIds": [user] } } });
    assert_eq!(
        pluck(&manager.all("previewAccessChange", joining.clone(), CHANGE).await, "resource.name"),
        json!(["Mine"])
    );
    assert!(
        world
            .admin
            .ask("previewAccessChange", joining, "totalCount")
            .await
            .refused("LIMIT_EXCEEDED")
            .contains("at most 2 pairs")
    );
}
