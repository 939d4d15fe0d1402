//! Whatever is accepted can be read back, and a damaged record spoils only itself.

use crate::harness::*;

/// As text both ways, so that no float or limit of the client's comes between.
async fn exchange(caller: &Client, query: &str, variables: &str) -> String {
    let body = format!(r#"{{ "query": {}, "variables": {variables} }}"#, json!(query));
    let request = caller.post().header("content-type", "application/json").body(body);
    request.send().await.unwrap().text().await.unwrap()
}

#[tokio::test]
async fn a_display_is_refused_unless_it_reads_back() {
    let world = World::new().await;
    let owner = world.maker("owner").await;
    let report = owner.report_on(&owner.data_set_of("n\n5").await, "Report").await;
    for depth in [128, 130] {
        owner
            .add_view_with_display_nested(&report, depth)
            .await
            .refused_in("LIMIT_EXCEEDED", "display");
    }
    // A key that the JSON library reserves for itself, and notices only where it comes first.
    let reserved = r#"{ "display": { "z": 1, "$serde_json::private::Number": "x" } }"#;
    let add = format!(
        r#"mutation($display: JSON) {{ addReportView(input: {{ reportId: "{report}", name: "V", groupBy: [],
        indicators: [{{ column: "n", aggregate: SUM }}], display: $display }}) {{ view {{ id }} }} }}"#
    );
    assert!(exchange(&owner, &add, reserved).await.contains("LIMIT_EXCEEDED"));

    owner.add_view_with_display_nested(&report, 127).await.ok();
    exchange(&owner, &add, r#"{ "display": [12345678901234567890123, 0.10000000000000000001] }"#)
        .await;
    let read = exchange(
        &owner,
        "{ resources(kind: REPORT) { nodes { ... on Report { views { display } } } } }",
        "null",
    )
    .await;
    let deep = format!("{}1{}", "[".repeat(127), "]".repeat(127));
    let views = format!(
        r#""views":[{{"display":{deep}}},{{"display":[12345678901234567890123,0.10000000000000000001]}}]"#
    );
    assert!(read.contains(&views), "{read}");
}

#[tokio::test]
async fn numbers_keep_every_digit_or_are_refused() {
    let world = World::new().await;
    let owner = world.maker("owner").await;
    let data = owner.data_set_of("n\n1").await;
    let insert = |rows: &str| {
        format!(
            r#"mutation($n: JSON) {{ insertRows(input: {{ dataSetId: "{data}", rows: {rows} }}) {{ rowIds }} }}"#
        )
    };
    exchange(&owner, &insert("[{ n: $n }]"), r#"{ "n": 1234567890123456.78 }"#).await;
    let written = format!(
        r#"mutation {{ updateRow(input: {{ dataSetId: "{data}", rowId: "1", values: {{ n: -1234567890123456.78 }} }}) {{ __typename }} }}"#
    );
    owner.send(&written, json!({})).await.ok();
    assert_eq!(
        owner.rows(&data).await.to_string(),
        "[[-1234567890123456.78],[1234567890123456.78]]"
    );
    for inexact in ["123456789012345.001", "0.10000000000000000001", "1e400"] {
        let answer =
            exchange(&owner, &insert("[{ n: $n }]"), &format!(r#"{{ "n": {inexact} }}"#)).await;
        assert!(answer.contains("BAD_USER_INPUT"), "{answer}");
    }

    let rows = format!(
        r#"query($n: JSON) {{ dataRows(dataSetId: "{data}", filters: [{{ column: "n", operator: GREATER_THAN, values: [$n] }}]) {{ nodes {{ values }} }} }}"#
    );
    let above = async |n: &str| exchange(&owner, &rows, &format!(r#"{{ "n": {n} }}"#)).await;
    assert_eq!(
        above("1234567890123456.77").await,
        r#"{"data":{"dataRows":{"nodes":[{"values":[1234567890123456.78]}]}}}"#
    );
    assert_eq!(above("1234567890123456.78").await, r#"{"data":{"dataRows":{"nodes":[]}}}"#);
}

#[tokio::test]
async fn zeros_that_change_nothing_and_any_threshold_are_taken() {
    let world = World::new().await;
    let owner = world.maker("owner").await;
    let data = owner.data_set_of("n\n1").await;
    let rows = format!(r#"[{{ n: 1.5{} }}, {{ n: 0e-200 }}, {{ n: ".0" }}]"#, "0".repeat(41));
    let insert = format!(
        r#"mutation {{ insertRows(input: {{ dataSetId: "{data}", rows: {rows} }}) {{ rowIds }} }}"#
    );
    owner.send(&insert, json!({})).await.ok();
    assert_eq!(owner.rows(&data).await, json!([[1], [1.5], [0], [0]]));

    // A parser that is not exact reads the first of these back as its neighbour.
    for threshold in [449.491_064_788_738_13, 0.1 + 0.2, f64::MAX] {
        let alarm = json!({ "dataSetId": data, "name": "High", "indicator": sum("n"), "comparison": "AT_LEAST", "threshold": threshold });
        assert_eq!(
            owner.mutate("createAlarm", alarm, "alarm { threshold }").await.ok()["alarm"]["threshold"],
            threshold
        );
    }
}

#[tokio::test]
async fn a_damaged_record_spoils_only_itself_and_can_be_deleted() {
    let world = World::new().await;
    let owner = world.maker("owner").await;
    let (data, broken) =
        (owner.data_set_of("k,n\na,5").await, owner.data_set_of("doomed\n1").await);
    let (report, board) = (owner.report_on(&data, "Report").await, owner.dashboard("Board").await);
    let total = |name| json!({ "name": name, "groupBy": [], "indicators": [sum("n")] });
    let (good, bad) =
        (owner.view(&report, total("good")).await, owner.view(&report, total("bad")).await);
    owner.tile(&board, &bad).await;
    owner
        .change("setReportFilters", json!({ "reportId": report, "filters": [{ "column": "k" }] }))
        .await
        .ok();
    owner
        .change(
            "setTranslations",
            json!({ "dataSetId": data, "language": "cs", "columns": [{ "column": "k" }] }),
        )
        .await
        .ok();
    let alarm = json!({ "dataSetId": data, "name": "High", "indicator": sum("n"), "comparison": "AT_LEAST", "threshold": 9 });
    let alarm =
        owner.mutate("createAlarm", alarm, "alarm { id }").await.ok()["alarm"]["id"].clone();
    owner.change("updateProfile", json!({ "language": "cs" })).await.ok();

    for (table, rows) in [
        ("report_views", "name = 'bad'"),
        ("data_sets", "definition LIKE '%doomed%'"),
        ("report_filters", "TRUE"),
        ("translations", "TRUE"),
        ("alarms", "TRUE"),
    ] {
        world
            .database
            .execute(&format!("UPDATE {table} SET definition = '{{' WHERE {rows}"))
            .await
            .unwrap();
    }
    world.database.execute("UPDATE journal SET values_after = '{'").await.unwrap();

    let everything =
        "... on DataSet { columns { label } rowCount } ... on Dashboard { tiles { title } }
        ... on Report { columns { name } filters { column } views { name groupBy display } }";
    assert_eq!(owner.all("resources", json!({}), everything).await.as_array().unwrap().len(), 4);
    world.admin.history().await;
    assert_eq!(owner.view_data(&good, Value::Null).await.ok()["rows"], json!([[5]]));
    assert!(
        owner.view_data(&bad, Value::Null).await.refused("CONFLICT").contains("cannot be read")
    );
    owner.ask("sourceData", json!({ "viewId": bad }), "totalCount").await.refused("CONFLICT");
    owner.ask("dataRows", json!({ "dataSetId": broken }), "totalCount").await.refused("CONFLICT");
    let alarms = owner.all("alarms", json!({ "dataSetId": data }), "threshold problem").await;
    assert!(text(&alarms[0]["problem"]).contains("cannot be read"));

    for (mutation, id) in [
        ("deleteReportView", json!(bad)),
        ("deleteResource", json!(broken)),
        ("deleteAlarm", alarm),
    ] {
        owner.change(mutation, json!({ "id": id })).await.ok();
    }
}
