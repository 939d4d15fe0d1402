//! Aggregates and joins, against values worked out here; and exports.

use std::collections::BTreeMap;

use rand::prelude::*;

use crate::harness::*;

fn money(cents: i64) -> String {
    format!("{}{}.{:02}", if cents < 0 { "-" } else { "" }, cents.abs() / 100, cents.abs() % 100)
}

fn cents(number: &Value) -> Option<i64> {
    let amount = number.as_f64()?;
    let cents = (amount * 100.0).round() as i64;
    assert_eq!(amount, money(cents).parse::<f64>().unwrap(), "not exact to the cent");
    Some(cents)
}

async fn join(maker: &Client, left: &str, right: &str, kind: &str, on: (&str, &str)) -> Reply {
    let input = json!({ "name": "Joined", "leftId": left, "rightId": right, "kind": kind, "on": [{ "left": on.0, "right": on.1 }] });
    maker.mutate("joinDataSets", input, "dataSet { id columns { name } }").await
}

#[tokio::test]
async fn aggregates_over_joins_equal_values_computed_here() {
    let world = World::new().await;
    let (maker, mut random) = (world.maker("maker").await, SmallRng::seed_from_u64(31));
    let orders: Vec<(Option<u32>, Option<i64>)> = (0..3_000)
        .map(|_| {
            (
                random.random_ratio(19, 20).then(|| random.random_range(0..30)),
                random.random_ratio(9, 10).then(|| random.random_range(-99_999..9_999_999_999)),
            )
        })
        .collect();
    // Some customers are missing, and some stand twice.
    let customers: Vec<(u32, &str)> = (0..28)
        .map(|_| {
            (random.random_range(0..30), *["north", "South", "ésta"].choose(&mut random).unwrap())
        })
        .collect();
    let order_line = |(customer, amount): &(Option<u32>, Option<i64>)| {
        format!(
            "x,{},{}\n",
            customer.map_or(String::new(), |id| id.to_string()),
            amount.map_or(String::new(), money)
        )
    };
    let left = maker
        .data_set_of(&format!(
            "Note,Customer ID,Amount\n{}",
            orders.iter().map(order_line).collect::<String>()
        ))
        .await;
    let right = maker
        .data_set_of(&format!(
            "ID,Region,Note\n{}",
            customers.iter().map(|(id, region)| format!("{id},{region},y\n")).collect::<String>()
        ))
        .await;

    for kind in ["INNER", "LEFT"] {
        let mut groups: BTreeMap<(bool, Option<&str>), Vec<i64>> = BTreeMap::new();
        for (customer, amount) in &orders {
            let mut regions: Vec<_> = customers
                .iter()
                .filter(|(id, _)| Some(*id) == *customer)
                .map(|(_, region)| Some(*region))
                .collect();
            regions.extend((regions.is_empty() && kind == "LEFT").then_some(None));
            regions.into_iter().for_each(|region| {
                groups.entry((region.is_none(), region)).or_default().extend(amount)
            });
        }
        let joined =
            &join(&maker, &left, &right, kind, ("Customer ID", "ID")).await.ok()["dataSet"];
        assert_eq!(
            pluck(&joined["columns"], "name"),
            json!(["Note", "Customer ID", "Amount", "Region", "Note (2)"])
        );
        let indicators = ["SUM", "MIN", "MAX", "COUNT", "AVERAGE"]
            .map(|aggregate| json!({ "column": "Amount", "aggregate": aggregate }));
        let view = maker
            .view(
                &maker.report_on(&text(&joined["id"]), "Report").await,
                json!({ "groupBy": ["Region"], "indicators": indicators }),
            )
            .await;
        let rows = maker.view_data(&view, json!({})).await.ok()["rows"].as_array().unwrap().clone();
        assert_eq!(rows.len(), if kind == "LEFT" { 4 } else { 3 });
        for (row, ((_, region), amounts)) in rows.iter().zip(groups) {
            let total: i64 = amounts.iter().sum();
            assert_eq!((&row[0], &row[4]), (&json!(region), &json!(amounts.len())));
            assert_eq!(
                [1, 2, 3].map(|at| cents(&row[at])),
                [Some(total), amounts.iter().min().copied(), amounts.iter().max().copied()]
            );
            assert!(
                (row[5].as_f64().unwrap() - total as f64 / 100.0 / amounts.len() as f64).abs()
                    < 1e-6
            );
        }
    }
}

#[tokio::test]
async fn a_join_follows_its_sources_and_is_read_only_and_shallow() {
    let world = World::new().await;
    let maker = world.maker("maker").await;
    let (left, right) = (
        maker.data_set_of("ID,n,word\n1,1,a\n2,2,b").await,
        maker.data_set_of("Key,m\n1,10").await,
    );
    join(&maker, &left, &right, "INNER", ("n", "Key")).await.bad("on");
    join(&maker, &left, &right, "INNER", ("word", "Key")).await.bad("on");
    let mut joined =
        text(&join(&maker, &left, &right, "LEFT", ("ID", "Key")).await.ok()["dataSet"]["id"]);
    assert_eq!(maker.rows(&joined).await, json!([[1, 1, "a", 10], [2, 2, "b", null]]));
    maker.import(&right, "Key,m\n2,20\n0.0005,0", json!({ "mode": "REPLACE_ALL" })).await.ok();
    assert_eq!(maker.rows(&joined).await, json!([[1, 1, "a", null], [2, 2, "b", 20]]));
    maker.import(&joined, "ID,n,word,m\n3,3,c,30", json!({})).await.bad("dataSetId");
    maker
        .change("insertRows", json!({ "dataSetId": joined, "rows": [{ "n": 1 }] }))
        .await
        .bad("dataSetId");

    for _ in 0..2 {
        joined = text(
            &join(&maker, &joined, &right, "INNER", ("ID", "Key")).await.ok()["dataSet"]["id"],
        );
    }
    assert_eq!(maker.rows(&joined).await, json!([[2, 2, "b", 20, 20, 20]]));
    assert!(
        join(&maker, &right, &joined, "INNER", ("Key", "ID"))
            .await
            .refused("LIMIT_EXCEEDED")
            .contains("3 deep")
    );
}

#[tokio::test]
async fn a_view_is_checked_when_saved_and_fails_closed_when_its_columns_go() {
    let world = World::new().await;
    let maker = world.maker("maker").await;
    let data = maker.data_set("Data").await;
    let report = maker.report_on(&data, "Report").await;
    maker
        .add_view(&report, json!({ "groupBy": ["a"], "indicators": [] }))
        .await
        .refused("CONFLICT");
    maker.import(&data, "a,b,n\nx,open,1\ny,secret,2", json!({})).await.ok();
    for (field, value) in [
        ("groupBy", json!(["nothing"])),
        ("groupBy", json!(["n"])),
        ("groupBy", json!(["a", "a"])),
        ("indicators", json!([sum("a")])),
        ("sort", json!([{ "column": "b" }])),
        ("drillPath", json!(["a"])),
        ("dateRange", json!({ "column": "a" })),
        ("limit", json!(0)),
    ] {
        let mut definition = json!({ "groupBy": ["a"], "indicators": [sum("n")] });
        definition[field] = value;
        maker.add_view(&report, definition).await.bad(field);
    }
    let view = maker.view(&report, json!({ "groupBy": ["a"], "indicators": [], "filters": [{ "column": "b", "values": ["open"] }] })).await;
    maker
        .import(&data, "a,n\nx,1\ny,2", json!({ "mode": "REPLACE_ALL", "redefineColumns": true }))
        .await
        .ok();
    maker.view_data(&view, json!({})).await.refused("CONFLICT");
    maker
        .change("setColumnRole", json!({ "dataSetId": data, "column": "n", "role": "ATTRIBUTE" }))
        .await
        .ok();
    maker
        .change("updateReportView", json!({ "id": view, "filters": [], "groupBy": ["n"] }))
        .await
        .ok();
    assert_eq!(maker.view_data(&view, json!({})).await.ok()["rows"], json!([[1], [2]]));
}

#[tokio::test]
async fn limits_on_rows_and_time_are_told_and_sums_do_not_overflow() {
    let world = World::with(&["--max-result-rows", "2", "--data-query-timeout", "2s"]).await;
    let maker = world.maker("maker").await;
    let report = maker
        .report_on(
            &maker
                .data_set_of(&format!("a,n\nx,1\ny,2\n{}", "z,999999999999999\n".repeat(100)))
                .await,
            "Report",
        )
        .await;
    let view = maker.view(&report, json!({ "groupBy": ["a"], "indicators": [] })).await;
    let result = maker.view_data(&view, json!({})).await.ok();
    assert_eq!((&result["rows"], &result["truncated"]), (&json!([["x"], ["y"]]), &json!(true)));
    maker.ask("exportView", json!({ "viewId": view }), "content").await.refused("LIMIT_EXCEEDED");
    maker
        .ask("exportView", json!({ "viewId": view, "adjust": { "limit": 2 } }), "content")
        .await
        .ok();
    let past_64_bits = json!({ "indicators": [sum("n")], "sort": [{ "column": "n", "descending": true }], "limit": 1 });
    assert_eq!(
        maker.view_data(&view, past_64_bits).await.ok()["rows"],
        json!([["z", 99_999_999_999_999_900_u64]])
    );

    // Ten to the twelfth rows, which no machine counts in time.
    let mut huge = maker.data_set_of(&format!("k\n{}", "same\n".repeat(1_000))).await;
    for _ in 0..2 {
        huge = text(&join(&maker, &huge, &huge, "INNER", ("k", "k")).await.ok()["dataSet"]["id"]);
    }
    let slow = maker
        .view(
            &maker.report_on(&huge, "Slow").await,
            json!({ "groupBy": [], "indicators": [{ "column": "k", "aggregate": "COUNT" }] }),
        )
        .await;
    assert!(
        maker.view_data(&slow, json!({})).await.refused("LIMIT_EXCEEDED").contains("time limit")
    );
    maker.view_data(&view, json!({})).await.ok();
}

#[tokio::test]
async fn exports_keep_formulas_as_text_and_numbers_exact() {
    let world = World::new().await;
    let maker = world.maker("maker").await;
    let data = maker
        .data_set_of(
            "@who,n,day\n=1+1,-0.1,2026-03-04\n=1+1,-0.2,2026-03-04\n\"a;=b \"\"c\"\"\",,\n-2+3,5,",
        )
        .await;
    let report = maker.report_on(&data, "../Q1: \"Sales\"\u{202e}").await;
    let view = maker
        .view(
            &report,
            json!({ "name": "+View", "groupBy": ["@who", "day"], "indicators": [sum("n")] }),
        )
        .await;
    maker.view(&report, json!({ "name": "Total", "groupBy": [], "indicators": [sum("n")] })).await;
    let table = "\"'@who\",\"day\",\"SUM(n)\"\r\n\"'-2+3\",\"\",\"5\"\r\n\"'=1+1\",\"2026-03-04\",\"-0.3\"\r\n\"a;=b \"\"c\"\"\",\"\",\"\"\r\n";
    assert_eq!(
        maker.ask("exportView", json!({ "viewId": view }), "content").await.ok()["content"],
        format!("\u{feff}{table}")
    );
    let content =
        format!("\u{feff}\"'+View\"\r\n{table}\"\"\r\n\"Total\"\r\n\"SUM(n)\"\r\n\"4.7\"\r\n");
    assert_eq!(
        maker.ask("exportReport", json!({ "resourceId": report }), "filename content").await.ok(),
        json!({ "filename": "Q1-Sales.csv", "content": content })
    );
}

#[tokio::test]
async fn a_saved_filter_never_comes_to_mean_another_column_or_type() {
    let world = World::new().await;
    let (maker, reader) = (world.maker("maker").await, world.user("reader", &[]).await);
    let left = maker.data_set_of("ID,Day\n1,25.12.2025\n2,5.1.2026").await;
    let right = maker.data_set_of("ID,Status\n1,Secret\n2,Open").await;
    let report = maker
        .report_on(
            &text(&join(&maker, &left, &right, "INNER", ("ID", "ID")).await.ok()["dataSet"]["id"]),
            "Report",
        )
        .await;
    maker.share(&report, &reader.id, "MINIMAL_CONTROLS").await;
    for (filter, redefinition) in [
        (
            json!({ "column": "Status", "operator": "NOT_IN", "values": ["Secret"] }),
            "ID,Day,Status\n1,25.12.2025,x\n2,5.1.2026,x",
        ),
        (
            json!({ "column": "Day", "operator": "AT_LEAST", "values": ["2026-01-01"] }),
            "ID,Day\n1,25.12.2025\n2,soon",
        ),
    ] {
        let view = maker
            .view(&report, json!({ "groupBy": ["ID"], "indicators": [], "filters": [filter] }))
            .await;
        assert_eq!(reader.view_data(&view, Value::Null).await.ok()["rows"], json!([[2]]));
        maker
            .import(&left, redefinition, json!({ "mode": "REPLACE_ALL", "redefineColumns": true }))
            .await
            .ok();
        reader.view_data(&view, Value::Null).await.refused("CONFLICT");
        reader.ask("sourceData", json!({ "viewId": view }), "totalCount").await.refused("CONFLICT");
    }
}

#[tokio::test]
async fn keys_with_different_decimals_join_and_averages_are_rounded_once() {
    let world = World::new().await;
    let maker = world.maker("maker").await;
    let (left, right) = (
        maker.data_set_of("ID,n\n123456789012,0\n1,1\n1,0\n1,0").await,
        maker.data_set("Right").await,
    );
    maker
        .import(
            &right,
            "ID\n1\n0.123456789",
            json!({ "columns": [{ "name": "ID", "role": "ATTRIBUTE" }] }),
        )
        .await
        .ok();
    let joined =
        text(&join(&maker, &left, &right, "INNER", ("ID", "ID")).await.ok()["dataSet"]["id"]);
    let average = json!({ "groupBy": ["ID"], "indicators": [{ "column": "n", "aggregate": "AVERAGE" }], "sort": [{ "column": "n" }] });
    let view = maker.view(&maker.report_on(&joined, "Report").await, average).await;
    assert_eq!(maker.view_data(&view, Value::Null).await.ok()["rows"], json!([[1, 1.0 / 3.0]]));
}
