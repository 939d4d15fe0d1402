//! Listing and editing rows, and reading them in another language.

use crate::harness::*;

#[tokio::test]
async fn rows_are_filtered_sorted_and_paged() {
    let world = World::new().await;
    let maker = world.maker("maker").await;
    let data = maker
        .data_set_of(
            "k,n,day\nb,1.5,2026-01-02\nA,-3,2026-01-01\né,,2026-02-01\n,2.25,\nab%,10,2025-12-31",
        )
        .await;
    let filter = |column: &str, operator: &str, values: Value| json!({ "filters": [{ "column": column, "operator": operator, "values": values }] });
    for (mut arguments, expected) in [
        (json!({}), json!(["b", "A", "é", null, "ab%"])),
        (json!({ "sort": [{ "column": "k" }] }), json!(["A", "ab%", "b", "é", null])),
        (
            json!({ "sort": [{ "column": "n", "descending": true }] }),
            json!(["ab%", null, "b", "A", "é"]),
        ),
        (filter("k", "IN", json!(["b", null, "a"])), json!(["b", null])),
        (filter("k", "IN", json!([])), json!([])),
        (filter("k", "NOT_IN", json!(["b"])), json!(["A", "é", null, "ab%"])),
        (filter("k", "NOT_IN", json!(["b", null])), json!(["A", "é", "ab%"])),
        (filter("k", "CONTAINS", json!(["%"])), json!(["ab%"])),
        (filter("n", "IN", json!([1.5, 2.251, "10"])), json!(["b", "ab%"])),
        (filter("n", "GREATER_THAN", json!([1.499])), json!(["b", null, "ab%"])),
        (filter("n", "AT_LEAST", json!([1.501])), json!([null, "ab%"])),
        (filter("n", "LESS_THAN", json!([-2.999])), json!(["A"])),
        (filter("day", "AT_MOST", json!(["2026-01-01"])), json!(["A", "ab%"])),
    ] {
        (arguments["dataSetId"], arguments["first"]) = (json!(data), json!(2));
        let rows = maker.all("dataRows", arguments.clone(), "values").await;
        assert_eq!(
            Value::from_iter(rows.as_array().unwrap().iter().map(|row| row["values"][0].clone())),
            expected,
            "{arguments}"
        );
    }
    for mut arguments in [
        filter("x", "IN", json!([1])),
        filter("n", "IN", json!(["one"])),
        filter("n", "CONTAINS", json!([1])),
        filter("day", "AT_MOST", json!([])),
        filter("k", "IN", json!(["\0"])),
    ] {
        arguments["dataSetId"] = json!(data);
        maker.ask("dataRows", arguments, "totalCount").await.bad("filters");
    }
}

#[tokio::test]
async fn an_editor_inserts_edits_and_deletes_rows() {
    let world = World::new().await;
    let (maker, editor, viewer) =
        (world.maker("maker").await, world.user("editor", &[]).await, world.maker("viewer").await);
    let data = maker.data_set_of("k,n,day\na,1,2026-01-01").await;
    maker.share(&data, &editor.id, "EDITOR").await;
    maker.share(&data, &viewer.id, "VIEWER").await;
    let insert = |rows: Value| json!({ "dataSetId": data, "rows": rows });
    for bad in [
        json!({ "n": 0.001 }),
        json!({ "day": "4.3.2026" }),
        json!({ "day": "+99999-1-1" }),
        json!({ "k": 5 }),
        json!({ "x": 1 }),
        json!([1]),
    ] {
        editor.change("insertRows", insert(json!([{ "k": "fine" }, bad]))).await.bad("rows");
    }
    let ids = &editor
        .mutate(
            "insertRows",
            insert(json!([{ "k": "b", "n": 19.99 }, { "k": "123", "day": "2026-03-04" }])),
            "rowIds",
        )
        .await
        .ok()["rowIds"];
    let (update, delete) = (
        json!({ "dataSetId": data, "rowId": ids[1], "values": { "n": "-0.05", "day": null } }),
        json!({ "dataSetId": data, "rowIds": [ids[0]] }),
    );
    for (mutation, input) in [
        ("insertRows", insert(json!([]))),
        ("updateRow", update.clone()),
        ("deleteRows", delete.clone()),
    ] {
        viewer.change(mutation, input.clone()).await.refused("FORBIDDEN");
        world.admin.change(mutation, input).await.refused("FORBIDDEN");
    }
    editor.change("updateRow", update).await.ok();
    editor
        .change("deleteRows", json!({ "dataSetId": data, "rowIds": [ids[1], "999"] }))
        .await
        .refused("NOT_FOUND");
    assert_eq!(
        editor.mutate("deleteRows", delete, "dataSet { rowCount }").await.ok()["dataSet"]["rowCount"],
        2
    );
    assert_eq!(viewer.rows(&data).await, json!([["a", 1, "2026-01-01"], ["123", -0.05, null]]));
}

#[tokio::test]
async fn names_and_values_never_become_sql() {
    let world = World::new().await;
    let maker = world.maker("maker").await;
    let (name, value) = ("x\"); DROP TABLE users; -- $1 ?", "'); DELETE FROM shares; -- \\ \"q\"");
    let quote = |text: &str| format!("\"{}\"", text.replace('"', "\"\""));
    let data = maker.data_set_of(&format!("{},row_id\n{},5", quote(name), quote(value))).await;
    let definition = json!({ "groupBy": [name], "indicators": [sum("row_id")], "filters": [{ "column": name, "values": [value] }] });
    let view = maker.view(&maker.report_on(&data, "Report").await, definition).await;
    let result = maker.view_data(&view, json!({})).await.ok();
    assert_eq!((&result["columns"][0], &result["rows"]), (&json!(name), &json!([[value, 5]])));
}

#[tokio::test]
async fn readers_get_their_language_and_fall_back_to_the_original() {
    let world = World::new().await;
    let (maker, reader) = (world.maker("maker").await, world.user("reader", &[]).await);
    let (data, other) = (
        maker.data_set_of("Region,Revenue\nNorth,1\nSouth,2\nWest,4").await,
        maker.data_set_of("Region\nNorth\nSouth\nWest").await,
    );
    let member = |member: &str, label: &str| json!({ "member": member, "label": label });
    for (language, columns) in [
        (
            "pt",
            json!([{ "column": "Region", "label": "Região", "members": [member("North", "Norte"), member("South", "Sul")] }, { "column": "Revenue", "label": "Receita" }]),
        ),
        ("pt-BR", json!([{ "column": "Region", "members": [member("South", "Sul do Brasil")] }])),
    ] {
        maker
            .change(
                "setTranslations",
                json!({ "dataSetId": data, "language": language, "columns": columns }),
            )
            .await
            .ok();
    }
    let join = json!({ "name": "Joined", "leftId": data, "rightId": other, "on": [{ "left": "Region", "right": "Region" }] });
    let report = maker
        .report_on(
            &text(
                &maker.mutate("joinDataSets", join, "dataSet { id }").await.ok()["dataSet"]["id"],
            ),
            "Report",
        )
        .await;
    let view =
        maker.view(&report, json!({ "groupBy": ["Region"], "indicators": [sum("Revenue")] })).await;
    maker.share(&report, &reader.id, "VIEWER").await;
    for (language, columns, rows) in [
        (
            "pt-BR",
            ["Região", "SUM(Receita)"],
            json!([["Norte", 1], ["Sul do Brasil", 2], ["West", 4]]),
        ),
        ("pt", ["Região", "SUM(Receita)"], json!([["Norte", 1], ["Sul", 2], ["West", 4]])),
        ("de", ["Region", "SUM(Revenue)"], json!([["North", 1], ["South", 2], ["West", 4]])),
    ] {
        reader.change("updateProfile", json!({ "language": language })).await.ok();
        let expected = json!({ "columns": columns, "rows": rows, "members": [["North"], ["South"], ["West"]], "truncated": false });
        assert_eq!(reader.view_data(&view, json!({})).await.ok(), expected);
    }
    let first = maker
        .ask(
            "dataRows",
            json!({ "dataSetId": data, "language": "pt", "first": 1 }),
            "columns nodes { values originalValues }",
        )
        .await
        .ok();
    assert_eq!(
        first,
        json!({ "columns": ["Região", "Receita"], "nodes": [{ "values": ["Norte", 1], "originalValues": ["North", 1] }] })
    );
    maker
        .change("setTranslations", json!({ "dataSetId": data, "language": "pt", "columns": [] }))
        .await
        .ok();
    assert_eq!(
        maker.ask("translations", json!({ "dataSetId": data }), "language").await.ok(),
        json!([{ "language": "pt-BR" }])
    );
}

#[tokio::test]
async fn a_row_id_names_one_row_of_the_installation_and_a_bare_number_still_works() {
    let world = World::new().await;
    let owner = world.maker("owner").await;
    let (one, other) = (owner.data_set_of("n\n1\n2").await, owner.data_set_of("n\n3").await);
    let first_id = async |data: &str| {
        owner.all("dataRows", json!({ "dataSetId": data }), "id").await[0]["id"].clone()
    };
    let (own, foreign) = (first_id(&one).await, first_id(&other).await);
    assert_ne!(own, foreign);

    let update = async |row: &Value, n| {
        owner
            .change("updateRow", json!({ "dataSetId": one, "rowId": row, "values": { "n": n } }))
            .await
    };
    update(&foreign, 7).await.refused_in("NOT_FOUND", "rowId");
    owner
        .change("deleteRows", json!({ "dataSetId": one, "rowIds": [foreign] }))
        .await
        .refused_in("NOT_FOUND", "rowIds");
    update(&own, 8).await.ok();
    update(&json!("2"), 9).await.ok();
    assert_eq!(owner.rows(&one).await, json!([[8], [9]]));
    owner.change("deleteRows", json!({ "dataSetId": one, "rowIds": [own, "1"] })).await.ok();
    assert_eq!((owner.rows(&one).await, owner.rows(&other).await), (json!([[9]]), json!([[3]])));
}
