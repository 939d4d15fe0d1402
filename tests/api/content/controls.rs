//! Every action against every control type, through the operation that it guards.

use crate::access::naive::{ACTIONS, CONTROLS};
use crate::harness::*;

struct Stage {
    world: World,
    owner: Client,
    reader: Client,
    report: String,
    view: String,
}

/// A view that hides one region and last year, in a report that does not use the salaries.
async fn stage() -> Stage {
    let world = World::new().await;
    let (owner, reader) =
        (world.maker("owner").await, world.user("reader", &["REPORT_EDITOR"]).await);
    let data = owner.data_set_of(
        "Region,City,Channel,Day,Revenue,Salary,Person\n\
         North,Oslo,Web,2026-01-05,1,900,Ann\nNorth,Bergen,Shop,2026-02-05,2,800,Bob\nSouth,Rome,Web,2026-03-05,4,700,Cy\n\
         South,Rome,Web,2025-12-31,8,600,Di\nSecret,Hidden,Covert,2026-01-05,16,500,Ed",
    );
    let report = owner.report_on(&data.await, "Report").await;
    let definition = json!({
        "groupBy": ["Region"], "indicators": [sum("Revenue")], "drillPath": ["City"],
        "filters": [{ "column": "Region", "operator": "NOT_IN", "values": ["Secret"] }], "dateRange": { "column": "Day", "from": "2026-01-01" },
    });
    let view = owner.view(&report, definition).await;
    owner
        .change(
            "setReportFilters",
            json!({ "reportId": report, "filters": [{ "column": "Channel" }] }),
        )
        .await
        .ok();
    Stage { world, owner, reader, report, view }
}

#[tokio::test]
async fn each_action_takes_its_control_type() {
    let Stage { world: _world, owner, reader, report, view } = stage().await;
    let board = reader.dashboard("Board").await;
    let adjusted = |adjust: Value| ("viewData", json!({ "viewId": view, "adjust": adjust }));
    let most = json!({ "column": "Revenue", "aggregate": "MAX" });
    let tried = [
        (
            "COMMENT",
            0,
            ("addComment", json!({ "input": { "resourceId": report, "text": "Hello" } })),
            Value::Null,
        ),
        ("EXPORT_REPORT", 0, ("exportReport", json!({ "resourceId": report })), Value::Null),
        (
            "ADD_TO_DASHBOARD",
            0,
            ("addTile", json!({ "input": { "dashboardId": board, "viewId": view } })),
            Value::Null,
        ),
        (
            "SET_REPORT_FILTER_VALUES",
            0,
            adjusted(json!({ "reportFilters": [{ "column": "Channel", "values": ["Shop"] }] })),
            json!([["North", 2]]),
        ),
        (
            "ADD_INDICATOR",
            1,
            adjusted(json!({ "addIndicators": [most] })),
            json!([["North", 3, 2], ["South", 4, 4]]),
        ),
        (
            "DRILL_DOWN",
            1,
            adjusted(json!({ "drillDown": { "members": ["North"] } })),
            json!([["North", "Bergen", 2], ["North", "Oslo", 1]]),
        ),
        (
            "SORT",
            1,
            adjusted(json!({ "sort": [{ "column": "Revenue", "descending": true }] })),
            json!([["South", 4], ["North", 3]]),
        ),
        ("VIEW_SOURCE_DATA", 1, ("sourceData", json!({ "viewId": view })), Value::Null),
        (
            "CHANGE_VIEW_FILTERS",
            2,
            adjusted(json!({ "filters": [] })),
            json!([["North", 3], ["Secret", 16], ["South", 4]]),
        ),
        (
            "CHANGE_DATE_RANGE",
            2,
            adjusted(json!({ "dateRange": { "column": "Day", "to": "2026-01-05" } })),
            json!([["North", 1], ["South", 8]]),
        ),
        (
            "CUSTOM_DRILL_DOWN",
            2,
            adjusted(json!({ "customDrillDown": ["Person"] })),
            json!([["North", "Ann", 1], ["North", "Bob", 2], ["South", "Cy", 4]]),
        ),
        ("EXPORT_VIEW", 2, ("exportView", json!({ "viewId": view })), Value::Null),
        ("EDIT_VIEW_SETTINGS", 3, adjusted(json!({ "groupBy": [] })), json!([[7]])),
        ("EDIT_VIEW_SETTINGS", 3, adjusted(json!({ "limit": 1 })), json!([["North", 3]])),
        (
            "MODIFY_INDICATOR",
            3,
            adjusted(json!({ "indicators": [most] })),
            json!([["North", 2], ["South", 4]]),
        ),
    ];
    assert!(ACTIONS[6..].iter().all(|action| tried.iter().any(|case| case.0 == *action)));
    for (rank, terms) in CONTROLS.into_iter().chain(["EDITOR"]).enumerate() {
        owner.share(&report, &reader.id, terms).await;
        for (action, least, (field, arguments), rows) in &tried {
            assert_eq!(reader.can(&report, action).await, rank >= *least, "{terms}: {action}");
            let reply = reader
                .ask(field, arguments.clone(), if rows.is_null() { "__typename" } else { "rows" })
                .await;
            if rank >= *least {
                assert_eq!(reply.ok()["rows"], *rows, "{terms}: {action}");
            } else {
                let message = reply.refused("FORBIDDEN");
                assert!(
                    message.contains(action)
                        && message.contains(&format!("takes {}", CONTROLS[*least])),
                    "{message}"
                );
            }
        }
        assert_eq!(
            reader.view_data(&view, Value::Null).await.ok()["rows"],
            json!([["North", 3], ["South", 4]]),
            "nothing is saved"
        );
        for (mutation, input) in [
            (
                "setReportFilters",
                json!({ "reportId": report, "filters": [{ "column": "Person" }] }),
            ),
            (
                "addReportView",
                json!({ "reportId": report, "name": "x", "groupBy": ["Person"], "indicators": [] }),
            ),
            ("updateReportView", json!({ "id": view, "filters": [] })),
            ("deleteReportView", json!({ "id": view })),
        ] {
            assert_eq!(
                reader.change(mutation, input).await.code(),
                if terms == "EDITOR" { "OK" } else { "FORBIDDEN" },
                "{terms}: {mutation}"
            );
        }
    }
}

#[tokio::test]
async fn minimal_controls_reach_no_hidden_row_or_unused_column() {
    let Stage { world: _world, owner, reader, report, view } = stage().await;
    owner.share(&report, &reader.id, "MINIMAL_CONTROLS").await;
    let source = reader
        .ask("sourceData", json!({ "viewId": view }), "columns totalCount nodes { id values }")
        .await
        .ok();
    assert_eq!(
        (&source["columns"], &source["totalCount"]),
        (&json!(["Region", "City", "Channel", "Day", "Revenue"]), &json!(3))
    );
    assert_eq!(
        source["nodes"][0],
        json!({ "id": null, "values": ["North", "Oslo", "Web", "2026-01-05", 1] })
    );

    for adjust in [
        json!({ "drillDown": { "members": ["Secret"] } }),
        json!({ "reportFilters": [{ "column": "Channel", "values": ["Covert"] }] }),
    ] {
        assert_eq!(reader.view_data(&view, adjust.clone()).await.ok()["rows"], json!([]));
        assert_eq!(
            reader
                .ask("sourceData", json!({ "viewId": view, "adjust": adjust }), "totalCount")
                .await
                .ok()["totalCount"],
            0
        );
    }
    for column in ["Salary", "No such column"] {
        for adjust in
            [json!({ "addIndicators": [sum(column)] }), json!({ "sort": [{ "column": column }] })]
        {
            for field in ["viewData", "sourceData"] {
                reader
                    .ask(field, json!({ "viewId": view, "adjust": adjust }), "__typename")
                    .await
                    .refused("FORBIDDEN");
            }
        }
        reader
            .view_data(&view, json!({ "reportFilters": [{ "column": column, "values": [900] }] }))
            .await
            .bad("reportFilters");
    }
    reader.view_data(&view, json!({ "drillDown": { "levels": 2 } })).await.bad("levels");
    reader
        .ask("sourceData", json!({ "viewId": view, "adjust": { "filters": [] } }), "totalCount")
        .await
        .refused("FORBIDDEN");
    for column in ["Region", "Person"] {
        reader
            .ask("viewMembers", json!({ "viewId": view, "column": column }), "totalCount")
            .await
            .refused("FORBIDDEN");
    }
    let channels = async || {
        pluck(
            &reader
                .all(
                    "viewMembers",
                    json!({ "viewId": view, "column": "Channel", "first": 1 }),
                    "value",
                )
                .await,
            "value",
        )
    };
    assert_eq!(channels().await, json!(["Shop", "Web"]));
    let described =
        "dataSet { id } columns { name } views { groupBy filters { values } dateRange { from } }";
    let told = reader.node(&report, "Report", described).await.to_string()
        + &reader
            .ask("exportReport", json!({ "resourceId": report }), "content")
            .await
            .ok()
            .to_string();
    assert!(
        told.contains("Region")
            && !["Secret", "Salary", "Person", "2026", "res_"]
                .iter()
                .any(|hidden| told.contains(hidden)),
        "{told}"
    );

    owner.share(&report, &reader.id, "LIMITED_CONTROLS").await;
    assert_eq!(channels().await, json!(["Covert", "Shop", "Web"]));
    assert!(reader.node(&report, "Report", described).await.to_string().contains("Salary"));
}

#[tokio::test]
async fn a_comment_is_removed_by_its_author_or_the_owner() {
    let Stage { world, owner, reader, report, .. } = stage().await;
    let editor = world.user("editor", &[]).await;
    for resource in [report, owner.dashboard("Board").await] {
        owner.share(&resource, &reader.id, "NO_CONTROLS").await;
        owner.share(&resource, &editor.id, "EDITOR").await;
        let mut ids = Vec::new();
        for text in ["<b>first</b>", "second", "third"] {
            ids.push(
                reader
                    .mutate(
                        "addComment",
                        json!({ "resourceId": resource, "text": text }),
                        "comment { id }",
                    )
                    .await
                    .ok()["comment"]
                    .clone(),
            );
        }
        for (caller, id, code) in [
            (&editor, &ids[1], "FORBIDDEN"),
            (&world.root, &ids[1], "FORBIDDEN"),
            (&world.admin, &ids[1], "NOT_FOUND"),
            (&reader, &ids[1], "OK"),
            (&owner, &ids[2], "OK"),
        ] {
            assert_eq!(caller.change("deleteComment", id.clone()).await.code(), code);
        }
        let comments = "comments { nodes { text author { name email } } }";
        let left = editor
            .ask(
                "node",
                json!({ "id": resource }),
                &format!("... on Report {{ {comments} }} ... on Dashboard {{ {comments} }}"),
            )
            .await
            .ok();
        assert_eq!(
            left["comments"]["nodes"],
            json!([{ "text": "<b>first</b>", "author": { "name": "reader", "email": null } }])
        );
    }
}
