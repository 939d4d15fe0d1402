//! No read uses an old decision on newer data.

use std::time::Duration;

use futures_util::future::join_all;

use super::*;

/// One connection for queries on rows, which a slow query keeps until its time is up.
const ONE_QUERY_AT_A_TIME: [&str; 4] =
    ["--database-connections", "4", "--data-query-timeout", "2s"];

#[tokio::test]
async fn a_read_that_waits_is_decided_again_before_it_meets_a_new_row() {
    for revocation in ["rules", "unshare"] {
        let world = World::with(&ONE_QUERY_AT_A_TIME).await;
        let (owner, author) = (world.maker("owner").await, world.maker("author").await);
        let slow = world.maker("other").await;
        let slow_view = slow.slow_report(30_000).await.view;
        let data = owner.data_set_of("Name\nold").await;
        owner.share(&data, &author.id, "VIEWER").await;
        let (report, board) =
            (author.report_on(&data, "Names").await, author.dashboard("Board").await);
        let view = author.view(&report, json!({ "groupBy": ["Name"], "indicators": [] })).await;
        let total = author
            .view(
                &report,
                json!({ "groupBy": [], "indicators": [{ "column": "Name", "aggregate": "MAX" }] }),
            )
            .await;
        // An export that is under way comes to the second tile only after the change.
        for view in [&total, &view] {
            author.tile(&board, view).await;
        }
        let token = author.publish(&board).await;
        let reads = [
            (&author, "viewData", json!({ "viewId": view }), "rows"),
            (&author, "sourceData", json!({ "viewId": view }), "nodes { values }"),
            (
                &author,
                "viewMembers",
                json!({ "viewId": view, "column": "Name" }),
                "nodes { value }",
            ),
            (&author, "dataRows", json!({ "dataSetId": data }), "nodes { values }"),
            (&author, "exportView", json!({ "viewId": view }), "content"),
            (&author, "exportReport", json!({ "resourceId": board }), "content"),
            (&world.anonymous, "publication", json!({ "token": token }), "export { content }"),
        ];

        let pause = async |millis| tokio::time::sleep(Duration::from_millis(millis)).await;
        let reading = async {
            pause(300).await;
            join_all(reads.map(|(user, field, arguments, shown)| user.ask(field, arguments, shown)))
                .await
        };
        let changing = async {
            pause(700).await;
            match revocation {
                "rules" => {
                    owner.set_rules(&data, &[rule(&author.id, "Name", json!(["old"]))]).await
                }
                _ => owner.unshare(&data, &author.id).await,
            }
            let row = json!({ "dataSetId": data, "rows": [{ "Name": "top secret" }] });
            owner.change("insertRows", row).await.ok();
        };
        let (_, replies, ()) =
            tokio::join!(slow.view_data(&slow_view, json!({})), reading, changing);
        for reply in replies {
            let body = reply.body.to_string();
            let is_answered =
                body.contains("old") || ["FORBIDDEN", "NOT_FOUND"].contains(&reply.code());
            assert!(is_answered && !body.contains("top secret"), "{revocation}: {body}");
        }
    }
}

#[tokio::test]
async fn a_read_of_several_queries_ends_while_rows_keep_arriving() {
    let world = World::new().await;
    let owner = world.maker("owner").await;
    let SlowReport { data, view, .. } = owner.slow_report(300).await;
    let writing = async {
        loop {
            let row = json!({ "dataSetId": data, "rows": [{ "k": null, "n": 1 }] });
            owner.change("insertRows", row).await.ok();
        }
    };
    let reading = async {
        for _ in 0..5 {
            let found =
                owner.ask("viewData", json!({ "viewId": view }), "rows warnings").await.ok();
            assert_eq!(found["rows"], json!([[90_000, 90_000]]));
            assert_eq!(found["warnings"].as_array().unwrap().len(), 2);
        }
    };
    tokio::select! {
        () = writing => {}
        () = reading => {}
    }
}
