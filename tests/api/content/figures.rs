//! Periods, distinct counts, joins that repeat rows, and natural order.

use chrono::{Datelike, NaiveDate, TimeDelta};

use crate::harness::*;

async fn view_on(maker: &Client, data: &str, definition: Value) -> String {
    maker.view(&maker.report_on(data, "Report").await, definition).await
}

async fn rows(maker: &Client, view: &str, adjust: Value) -> Value {
    maker.view_data(view, adjust).await.ok()["rows"].take()
}

#[tokio::test]
async fn dates_and_time_stamps_group_by_period_and_drill_into_one() {
    let world = World::new().await;
    let maker = world.maker("maker").await;
    let days = Vec::from_iter(
        (0..120)
            .map(|nth| NaiveDate::from_ymd_opt(1968, 12, 25).unwrap() + TimeDelta::days(5 * nth)),
    );
    let file: String = days.iter().map(|day| format!("\n{day},{day} 23:59:59,x,1")).collect();
    let data = maker.data_set_of(&format!("Day,At,k,n{file}")).await;
    type Start = fn(NaiveDate) -> NaiveDate;
    let starts: [(&str, Start); 5] = [
        ("DAY", |day| day),
        ("WEEK", |day| day.week(chrono::Weekday::Mon).first_day()),
        ("MONTH", |day| day.with_day(1).unwrap()),
        ("QUARTER", |day| day.with_day(1).unwrap().with_month0(day.month0() / 3 * 3).unwrap()),
        ("YEAR", |day| day.with_ordinal(1).unwrap()),
    ];
    for column in ["Day", "At"] {
        let view = view_on(
            &maker,
            &data,
            json!({ "groupBy": [column], "indicators": [sum("n")], "drillPath": ["k"] }),
        )
        .await;
        for (grain, start) in starts {
            let change =
                json!({ "id": view, "dateGrains": [{ "column": column, "grain": grain }] });
            maker.change("updateReportView", change).await.ok();
            let periods = days.chunk_by(|one, next| start(*one) == start(*next));
            let expected = Value::from_iter(
                periods.map(|days| json!([start(days[0]).to_string(), days.len()])),
            );
            assert_eq!(rows(&maker, &view, Value::Null).await, expected, "{column} by {grain}");
            let drilled =
                rows(&maker, &view, json!({ "drillDown": { "members": [expected[1][0]] } })).await;
            assert_eq!(drilled, json!([[expected[1][0], "x", expected[1][1]]]));
        }
        for column in ["k", "n"] {
            let change = json!({ "id": view, "groupBy": ["k"], "drillPath": [], "dateGrains": [{ "column": column, "grain": "DAY" }] });
            maker.change("updateReportView", change).await.bad("dateGrains");
        }
    }
}

#[tokio::test]
async fn a_relative_range_counts_from_the_readers_today() {
    let world = World::on(Database::new().await, clock_at("2040-02-29T20:00:00Z"), &[]).await;
    let maker = world.maker("maker").await;
    let data =
        maker.data_set_of("Day,n\n2040-01-31,1\n2040-02-23,2\n2040-02-29,4\n2040-03-01,8").await;
    let range = |from: (&str, i32), to: (&str, i32)| {
        let [from, to] =
            [from, to].map(|(grain, offset)| json!({ "grain": grain, "offset": offset }));
        json!({ "column": "Day", "relativeFrom": from, "relativeTo": to })
    };
    let last_seven_days = json!({ "groupBy": [], "indicators": [sum("n")], "dateRange": range(("DAY", -6), ("DAY", 0)) });
    let view = view_on(&maker, &data, last_seven_days).await;
    let last_month = json!({ "dateRange": range(("MONTH", -1), ("MONTH", -1)) });
    for (zone, [saved, adjusted]) in [(None, [6, 1]), (Some("Pacific/Auckland"), [12, 6])] {
        maker.change("updateProfile", json!({ "timeZone": zone })).await.ok();
        assert_eq!(rows(&maker, &view, Value::Null).await, json!([[saved]]));
        assert_eq!(rows(&maker, &view, last_month.clone()).await, json!([[adjusted]]));
    }
    maker
        .view_data(&view, json!({ "dateRange": range(("YEAR", i32::MIN), ("DAY", 0)) }))
        .await
        .bad("dateRange");
}

#[tokio::test]
async fn distinct_values_are_counted_and_text_is_found_in_any_case() {
    let world = World::new().await;
    let maker = world.maker("maker").await;
    let data =
        maker.data_set_of("k,n\nÉCLAIR,1\néclair,1\neclair,2\nΟΔΟΣ,\na*[b]^.\\c,3\nabcı,3").await;
    let view = view_on(&maker, &data, json!({ "groupBy": [], "indicators": [{ "column": "n", "aggregate": "COUNT_DISTINCT" }, { "column": "k", "aggregate": "COUNT" }] })).await;
    assert_eq!(rows(&maker, &view, Value::Null).await, json!([[3, 6]]));
    for (term, count) in [
        ("Écl", 2),
        ("LAIR", 3),
        ("οδος", 1),
        ("CI", 1),
        ("A*[B]^.\\", 1),
        ("a.c", 0),
        ("a?c", 0),
        ("%", 0),
    ] {
        let filters =
            json!([{ "column": "k", "operator": "CONTAINS_IGNORING_CASE", "values": [term] }]);
        assert_eq!(rows(&maker, &view, json!({ "filters": filters })).await[0][1], count, "{term}");
    }
}

#[tokio::test]
async fn a_join_that_repeats_rows_warns_and_can_count_them_once() {
    let world = World::new().await;
    let maker = world.maker("maker").await;
    let (orders, lines) = (
        maker.data_set_of("Order,Shipping\na,10\nb,40").await,
        maker.data_set_of("Order,Item,Units\na,Bolt,1\na,Bolt,1\na,Nut,1\nb,Nut,1").await,
    );
    let joined = maker.join(&orders, &lines, "Order", "Order").await;
    let view = view_on(
        &maker,
        &joined,
        json!({ "groupBy": [], "indicators": [sum("Shipping"), sum("Units")] }),
    )
    .await;
    let once =
        |aggregate| json!({ "column": "Shipping", "aggregate": aggregate, "countRowsOnce": true });
    for (adjust, expected, warnings) in [
        (json!({}), json!([[70, 4]]), 1),
        (json!({ "filters": [{ "column": "Item", "values": ["Nut"] }] }), json!([[50, 2]]), 0),
        (
            json!({ "indicators": [once("SUM"), once("AVERAGE"), once("COUNT"), sum("Units")] }),
            json!([[50, 25, 2, 4]]),
            0,
        ),
        (
            json!({ "indicators": [once("SUM")], "groupBy": ["Item"], "sort": [{ "column": "Shipping", "descending": true }] }),
            json!([["Nut", 50], ["Bolt", 10]]),
            0,
        ),
    ] {
        let data = maker
            .ask("viewData", json!({ "viewId": view, "adjust": adjust }), "rows warnings")
            .await
            .ok();
        assert_eq!(
            (&data["rows"], data["warnings"].as_array().unwrap().len()),
            (&expected, warnings),
            "{data}"
        );
    }
}

#[tokio::test]
async fn natural_order_is_an_option_and_follows_the_translations() {
    let world = World::new().await;
    let maker = world.maker("maker").await;
    let data = maker.data_set_of("k,n\nZinc,1\neCart,1\nShop 10,2\nÉclair,1\nShop 2,2\n,1").await;
    let report = maker.report_on(&data, "Report").await;
    let view = maker.view(&report, json!({ "groupBy": ["k"], "indicators": [{ "column": "n", "aggregate": "AVERAGE" }], "limit": 4 })).await;
    let names = async |adjust| {
        Value::from_iter(
            rows(&maker, &view, adjust).await.as_array().unwrap().iter().map(|row| row[0].clone()),
        )
    };
    assert_eq!(names(json!({})).await, json!(["Shop 10", "Shop 2", "Zinc", "eCart"]));

    maker.change("updateReportView", json!({ "id": view, "textOrder": "NATURAL" })).await.ok();
    assert_eq!(names(json!({})).await, json!(["eCart", "Éclair", "Shop 2", "Shop 10"]));
    let falling = |column| json!({ "sort": [{ "column": column, "descending": true }] });
    assert_eq!(names(falling("k")).await, json!(["Zinc", "Shop 10", "Shop 2", "Éclair"]));
    assert_eq!(names(falling("n")).await, json!(["Shop 2", "Shop 10", "eCart", "Éclair"]));

    let words = json!([{ "column": "k", "members": [{ "member": "Zinc", "label": "Cín" }] }]);
    maker
        .change("setTranslations", json!({ "dataSetId": data, "language": "cs", "columns": words }))
        .await
        .ok();
    maker.change("updateProfile", json!({ "language": "cs" })).await.ok();
    assert_eq!(names(json!({})).await, json!(["Cín", "eCart", "Éclair", "Shop 2"]));
    let members = maker
        .all("viewMembers", json!({ "viewId": view, "column": "k", "first": 2 }), "label")
        .await;
    assert_eq!(
        pluck(&members, "label"),
        json!(["Cín", "eCart", "Éclair", "Shop 2", "Shop 10", null])
    );
}
