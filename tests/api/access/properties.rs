//! Over random domains and changes, every way of asking agrees with the naive model.

use std::collections::{BTreeMap, BTreeSet};

use super::naive::ACTIONS;
use super::scenario::Scenario;
use crate::harness::*;

async fn agrees(seeds: &[u64], flags: &[&str], by_reference: bool) {
    let mut seen = BTreeSet::new();
    for &seed in seeds {
        let mut scenario = Scenario::new(seed, flags).await;
        if by_reference {
            scenario.go_by_references().await;
        }
        for number in 0..45 {
            let step = scenario.next_step();
            let context =
                format!("seed {seed}, step {number}, after {} {}", step.mutation, step.input);
            scenario.take(step).await;
            let model = &scenario.model;
            for ((user, resource), access) in scenario.ask_all("level controls actions").await {
                assert_eq!(standing(&access), model.standing(&user, &resource), "{context}");
                assert_eq!(access["actions"], json!(model.actions(&user, &resource)), "{context}");
                seen.insert(standing(&access));
            }
            for user in &scenario.users {
                own_view_agrees(&scenario, user, &context).await;
            }
        }
    }
    assert_eq!(seen.len(), 8, "the scenarios reached only {seen:?}");
}

async fn own_view_agrees(scenario: &Scenario, user: &Client, context: &str) {
    let model = &scenario.model;
    if model.users[&user.id].deactivated {
        return assert!(!user.is_signed_in().await, "{context}");
    }
    let pairs =
        || scenario.resources.iter().flat_map(|resource| ACTIONS.map(|action| (resource, action)));
    let checks: Vec<_> = pairs()
        .map(|(resource, action)| json!({ "resourceId": resource, "action": action }))
        .collect();
    let allowed: Vec<_> = pairs()
        .map(|(resource, action)| model.actions(&user.id, resource).contains(&action))
        .collect();
    assert_eq!(
        user.ask("checkAccess", scenario.named(&json!({ "checks": checks })), "").await.ok(),
        json!(allowed),
        "{context}"
    );

    let listed =
        user.all("resources", json!({ "first": 3 }), "id myAccess { level controls }").await;
    let listed: Vec<_> = listed
        .as_array()
        .unwrap()
        .iter()
        .map(|node| (text(&node["id"]), standing(&node["myAccess"])))
        .collect();
    let standings =
        scenario.resources.iter().map(|id| (id.clone(), model.standing(&user.id, id).to_string()));
    let viewable: BTreeMap<_, _> = standings.filter(|(_, standing)| standing != "NONE").collect();
    assert_eq!(
        (listed.len(), BTreeMap::from_iter(listed)),
        (viewable.len(), viewable),
        "{context}"
    );
}

#[tokio::test]
async fn the_server_agrees_with_the_naive_model() {
    agrees(&[1, 2, 3], &[], false).await;
}

#[tokio::test]
async fn and_does_so_with_a_cache_that_evicts_constantly() {
    agrees(&[4, 5, 6], &["--cache-size", "3KB"], false).await;
}

#[tokio::test]
async fn and_does_so_with_the_plan_for_lists_of_many_grants() {
    agrees(&[10, 11], &["--many-grants", "1"], false).await;
}

#[tokio::test]
async fn and_does_so_by_references_that_are_moved_and_reused() {
    agrees(&[7, 8, 9], &[], true).await;
}

/// Readers keep the cache filling while shares change, which is when a stale fill could land.
#[tokio::test]
async fn no_answer_is_stale_or_mixed_under_concurrent_reads() {
    let world = World::new().await;
    let (owner, user) = (world.maker("owner").await, world.user("user", &[]).await);
    let boards = [owner.dashboard("One").await, owner.dashboard("Two").await];
    let checks = json!({ "checks": boards.clone().map(|board| json!({ "resourceId": board, "action": "EDIT" })) });
    let read = async || {
        loop {
            let answers = user.ask("checkAccess", checks.clone(), "").await.ok();
            assert_eq!(
                answers[0], answers[1],
                "one answer came from before a change and one from after it"
            );
        }
    };
    let write = async {
        for terms in ["EDITOR", "VIEWER"].repeat(75) {
            owner
                .change(
                    "share",
                    json!({ "grants": boards.clone().map(|board| grant(&board, &user.id, terms)) }),
                )
                .await
                .ok();
            assert_eq!(user.can(&boards[0], "EDIT").await, terms == "EDITOR");
        }
    };
    tokio::select! {
        _ = futures_util::future::join_all([read(), read(), read(), read()]) => {}
        () = write => {}
    }
}
