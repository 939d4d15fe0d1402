use std::collections::BTreeSet;

use async_graphql::parser::types::{TypeKind, TypeSystemDefinition};

use crate::harness::*;

async fn open(world: &World, token: &str) -> Reply {
    world
        .anonymous
        .ask("publication", json!({ "token": token }), "kind name views { name data { rows } }")
        .await
}

#[tokio::test]
async fn a_link_serves_until_it_is_rotated_withdrawn_or_switched_off() {
    let world = World::new().await;
    let (owner, editor) = (world.maker("owner").await, world.user("editor", &[]).await);
    let data = owner.data_set_of("a,n\nx,1\ny,2").await;
    let report = owner.report_on(&data, "Report").await;
    owner.view(&report, json!({ "groupBy": [], "indicators": [sum("n")] })).await;
    owner.share(&report, &editor.id, "EDITOR").await;
    for other in [&editor, &world.admin, &world.root] {
        other.change("publish", json!({ "resourceId": report })).await.refused("FORBIDDEN");
    }
    owner.change("publish", json!({ "resourceId": data })).await.bad("resourceId");

    let (old, token) = (owner.publish(&report).await, owner.publish(&report).await);
    open(&world, &old).await.refused("NOT_FOUND");
    let expected = json!({ "kind": "REPORT", "name": "Report", "views": [{ "name": "View", "data": { "rows": [[3]] } }] });
    for (feature, setting) in
        [(true, true), (false, true), (false, false), (true, false), (true, true)]
    {
        world.set_feature("WEB_PUBLISHING", feature).await;
        world.admin.change("setWebPublishing", json!({ "allowed": setting })).await.ok();
        if feature && setting {
            assert_eq!(open(&world, &token).await.ok(), expected);
        } else {
            open(&world, &token).await.refused("NOT_FOUND");
            owner
                .change("publish", json!({ "resourceId": report }))
                .await
                .refused("FEATURE_DISABLED");
        }
    }
    owner.change("setWebPublishing", json!({ "allowed": false })).await.refused("FORBIDDEN");
    let withdrawn = owner
        .mutate(
            "unpublish",
            json!({ "resourceId": report }),
            "resource { ... on Report { published } }",
        )
        .await
        .ok();
    assert_eq!(withdrawn["resource"]["published"], false);
    open(&world, &token).await.refused("NOT_FOUND");
}

#[tokio::test]
async fn a_published_dashboard_shows_its_lent_tiles_with_no_controls() {
    let world = World::new().await;
    let (owner, other) = (world.maker("owner").await, world.maker("other").await);
    let (board, mut reports) = (owner.dashboard("Board").await, Vec::new());
    for (maker, name) in [(&owner, "Mine"), (&other, "Theirs")] {
        let report =
            maker.report_on(&maker.data_set_of("a,n\nx,1\ny,2\nsecret,4").await, name).await;
        let filters = json!([{ "column": "a", "operator": "NOT_IN", "values": ["secret"] }]);
        let view = maker.view(&report, json!({ "name": name, "groupBy": [], "indicators": [sum("n")], "filters": filters })).await;
        maker
            .change(
                "setReportFilters",
                json!({ "reportId": report, "filters": [{ "column": "a" }] }),
            )
            .await
            .ok();
        if maker.id != owner.id {
            maker.share(&report, &owner.id, "EDITOR").await;
        }
        owner.tile(&board, &view).await;
        reports.push(report);
    }
    let token = owner.publish(&board).await;
    let selection = r#"export { content } views { name members(column: "a") { nodes { value } }
        data(reportFilters: [{ column: "a", values: ["y", "secret"] }]) { rows } }"#;
    let seen = world.anonymous.ask("publication", json!({ "token": token }), selection).await.ok();
    assert_eq!(
        seen["views"],
        json!([{ "name": "Mine", "members": { "nodes": [{ "value": "x" }, { "value": "y" }] }, "data": { "rows": [[2]] } }])
    );
    assert_eq!(seen["export"]["content"], "\u{feff}\"Mine\"\r\n\"SUM(n)\"\r\n\"3\"\r\n");

    owner.transfer(&reports[0], &other.id).await.ok();
    assert_eq!(open(&world, &token).await.ok()["views"], json!([]));

    // The former owner knows the link, so a transfer withdraws it.
    owner.transfer(&board, &other.id).await.ok();
    open(&world, &token).await.refused("NOT_FOUND");
}

#[test]
fn nothing_of_a_user_can_be_reached_from_a_publication() {
    let (mut reached, mut next) = (BTreeSet::new(), vec!["Publication".to_string()]);
    while let Some(name) = next.pop() {
        for definition in &schema().definitions {
            if let TypeSystemDefinition::Type(definition) = definition
                && definition.node.name.node == name.as_str()
                && let TypeKind::Object(object) = &definition.node.kind
                && !reached.contains(&name)
            {
                next.extend(
                    object
                        .fields
                        .iter()
                        .map(|field| field.node.ty.node.to_string().replace(['[', ']', '!'], "")),
                );
            }
        }
        reached.insert(name);
    }
    let expected = "Boolean CsvFile Int JSON Member MemberConnection MemberEdge PageInfo Publication PublishedView ReportFilter \
        ResourceKind String TileLayout ViewData";
    assert_eq!(Vec::from_iter(reached).join(" "), expected);
}
