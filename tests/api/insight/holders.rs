//! Who has access: holders, the reverse, and the review.

use std::collections::BTreeMap;

use crate::access::scenario::Scenario;
use crate::harness::*;

async fn review(client: &Client) -> Vec<csv::StringRecord> {
    let response = client.get("/downloads/access-review.csv").await;
    assert_eq!(response.headers()["content-type"], "text/csv; charset=utf-8");
    csv::Reader::from_reader(&response.bytes().await.unwrap()[..])
        .records()
        .map(Result::unwrap)
        .collect()
}

#[tokio::test]
async fn holders_the_reverse_and_the_review_equal_effective_access_asked_of_everyone() {
    for (seed, cache) in [(11, "96MB"), (12, "3KB")] {
        let mut scenario = Scenario::new(seed, &["--cache-size", cache]).await;
        for number in 0..40 {
            let step = scenario.next_step();
            scenario.take(step).await;
            let (admin, mut expected) = (&scenario.world.admin, scenario.standings().await);
            expected.retain(|_, standing| standing != "NONE");
            let (mut holders, mut reverse) = (Vec::new(), Vec::new());
            for resource in &scenario.resources {
                let nodes = admin
                    .all(
                        "accessHolders",
                        json!({ "resourceId": resource, "first": 3 }),
                        "user { id } access { level controls }",
                    )
                    .await;
                holders.extend(nodes.as_array().unwrap().iter().map(|node| {
                    ((text(&node["user"]["id"]), resource.clone()), standing(&node["access"]))
                }));
            }
            for user in &scenario.users {
                let nodes = admin
                    .all(
                        "userAccess",
                        json!({ "userId": user.id }),
                        "resource { id } access { level controls }",
                    )
                    .await;
                reverse.extend(nodes.as_array().unwrap().iter().map(|node| {
                    ((user.id.clone(), text(&node["resource"]["id"])), standing(&node["access"]))
                }));
            }
            let line = |row: csv::StringRecord| {
                ((row[0].into(), row[3].into()), row[if row[7].is_empty() { 6 } else { 7 }].into())
            };
            for (what, found) in [
                ("holders", holders),
                ("reverse", reverse),
                ("review", review(admin).await.into_iter().map(line).collect()),
            ] {
                assert_eq!(
                    (found.len(), &BTreeMap::from_iter(found)),
                    (expected.len(), &expected),
                    "{what}: seed {seed}, step {number}"
                );
            }
        }
    }
}

#[tokio::test]
async fn an_owner_learns_names_and_reasons_and_an_editor_nothing() {
    let world = World::new().await;
    let (owner, editor) =
        (world.maker("owner").await, world.user("editor", &["USER_MANAGER"]).await);
    let data = owner.data_set("Data").await;
    owner.share(&data, &world.admin.group("team", &[], &[&editor.id]).await, "EDITOR").await;
    let holders = owner
        .all(
            "accessHolders",
            json!({ "resourceId": data }),
            "user { name email } access { sources { kind role group { name } } }",
        )
        .await;
    assert_eq!(
        (pluck(&holders, "user.name"), pluck(&holders, "user.email")),
        (json!(["admin", "editor", "owner"]), json!([null, null, owner.email]))
    );
    assert_eq!(
        holders[0]["access"]["sources"],
        json!([{ "kind": "ROLE", "role": "DOMAIN_ADMIN", "group": null }])
    );
    assert_eq!(holders[1]["access"]["sources"][0]["group"]["name"], "team");
    for (field, arguments) in [
        ("accessHolders", json!({ "resourceId": data })),
        ("userAccess", json!({ "userId": owner.id })),
        ("roleHolders", json!({ "role": "DOMAIN_ADMIN" })),
    ] {
        editor.ask(field, arguments, "totalCount").await.refused("FORBIDDEN");
    }
    assert_eq!(editor.get("/downloads/access-review.csv").await.status(), 403);
}

#[tokio::test]
async fn role_holders_come_with_their_sources() {
    let world = World::new().await;
    let (direct, member) = (
        world.admin.invite("direct", &["USER_CREATOR"]).await,
        world.admin.invite("member", &[]).await,
    );
    world.admin.group("HR", &["USER_MANAGER"], &[&direct, &member]).await;
    let holders = world
        .admin
        .all(
            "roleHolders",
            json!({ "role": "USER_CREATOR" }),
            "user { name } sources { group { name } }",
        )
        .await;
    let through_hr = json!({ "group": { "name": "HR" } });
    assert_eq!(pluck(&holders, "user.name"), json!(["direct", "member"]));
    assert_eq!(pluck(&holders, "sources"), json!([[{ "group": null }, through_hr], [through_hr]]));
}

#[tokio::test]
async fn the_review_keeps_formulas_as_text_and_goes_past_one_batch() {
    let world = World::new().await;
    let (owner, reader) = (world.maker("owner").await, world.admin.invite("=SUM(A1)", &[]).await);
    owner
        .share(&owner.dashboard("@cmd|' /C calc'!A0, \"quoted\"").await, &reader, "NO_CONTROLS")
        .await;
    let fields: String = (0..50)
        .map(|n| format!("a{n}: createDashboard(input: {{ name: \"More\" }}) {{ __typename }}"))
        .collect();
    for _ in 0..11 {
        owner.send(&format!("mutation {{ {fields} }}"), json!({})).await.ok();
    }
    let rows = review(&world.admin).await;
    assert_eq!(rows.len(), 552);
    let row = rows.iter().find(|row| row[0] == reader).unwrap();
    let reason = "'=SUM(A1) is a viewer with no controls through the direct share.";
    assert_eq!(
        [&row[1], &row[5], &row[6], &row[7], &row[8]],
        ["'=SUM(A1)", "'@cmd|' /C calc'!A0, \"quoted\"", "VIEWER", "NO_CONTROLS", reason]
    );
}
