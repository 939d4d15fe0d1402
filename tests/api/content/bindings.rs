//! A saved column name keeps its meaning, or stops working, when a join's side is redefined.

use crate::harness::*;

const STAFF: &str = "dept,pay\nd1,10";
/// Takes the names `name` and `budget` from the right side.
const STAFF_WITH_NAMES: &str = "dept,pay,name,budget\nd1,10,Employee,99";

struct Joined {
    world: World,
    owner: Client,
    staff: String,
    joined: String,
}

async fn staff_and_departments() -> Joined {
    let world = World::new().await;
    let owner = world.maker("owner").await;
    let staff = owner.data_set_of(STAFF).await;
    let departments = owner.data_set_of("dept,name,budget\nd1,Sales,1").await;
    let joined = owner.join(&staff, &departments, "dept", "dept").await;
    Joined { world, owner, staff, joined }
}

#[tokio::test]
async fn a_report_filter_does_not_move_to_the_other_side() {
    let Joined { world, owner, staff, joined } = staff_and_departments().await;
    let (report, reader) = (owner.report_on(&joined, "Pay").await, world.user("reader", &[]).await);
    let view = owner.view(&report, json!({ "groupBy": [], "indicators": [sum("pay")] })).await;
    let filter = |values| json!([{ "column": "name", "values": values }]);
    let save = async |values| {
        owner
            .change("setReportFilters", json!({ "reportId": report, "filters": filter(values) }))
            .await
            .ok()
    };
    save(json!([])).await;
    owner.share(&report, &reader.id, "MINIMAL_CONTROLS").await;
    let link = json!({ "token": owner.publish(&report).await });
    let offered = async || {
        world
            .anonymous
            .ask(
                "publication",
                link.clone(),
                r#"views { members(column: "name") { nodes { value } } }"#,
            )
            .await
    };
    assert_eq!(pluck(&offered().await.ok()["views"][0]["members"], "value"), json!(["Sales"]));

    owner.redefine(&staff, STAFF_WITH_NAMES).await;
    offered().await.refused("CONFLICT");
    reader
        .view_data(&view, json!({ "reportFilters": filter(json!(["Employee"])) }))
        .await
        .refused("CONFLICT");
    let source = reader.ask("sourceData", json!({ "viewId": view }), "columns").await.ok();
    assert_eq!(source["columns"], json!(["pay"]));

    save(json!(["Employee"])).await;
    assert_eq!(reader.view_data(&view, Value::Null).await.ok()["rows"], json!([[10]]));
    owner.redefine(&staff, STAFF).await;
    reader.view_data(&view, Value::Null).await.refused("CONFLICT");
}

#[tokio::test]
async fn nor_does_the_key_of_a_nested_join_though_its_type_may_change() {
    let Joined { world: _world, owner, staff, joined } = staff_and_departments().await;
    let notes =
        owner.data_set_of("name,note\nSales,of the department\nEmployee,of the person").await;
    let both_ways = [
        owner.join(&joined, &notes, "name", "name").await,
        owner.join(&notes, &joined, "name", "name").await,
    ];
    owner.redefine(&staff, STAFF_WITH_NAMES).await;
    for nested in &both_ways {
        owner
            .ask("dataRows", json!({ "dataSetId": nested }), "totalCount")
            .await
            .refused("CONFLICT");
    }
    owner.redefine(&staff, STAFF).await;
    assert_eq!(
        owner.rows(&both_ways[0]).await,
        json!([["d1", 10, "Sales", 1, "of the department"]])
    );

    let doubled = owner.join(&notes, &notes, "name", "name").await;
    owner.redefine(&notes, "name,note\n2026-03-04,a day").await;
    assert_eq!(owner.rows(&doubled).await, json!([["2026-03-04", "a day", "a day"]]));
}

#[tokio::test]
async fn nor_does_an_alarm_or_a_translation() {
    let Joined { world: _world, owner, staff, joined } = staff_and_departments().await;
    let mut alarms = Vec::new();
    for (column, filters) in
        [("budget", json!([])), ("pay", json!([{ "column": "name", "values": ["Employee"] }]))]
    {
        let input = json!({ "dataSetId": joined, "name": "High", "indicator": sum(column), "filters": filters, "comparison": "AT_LEAST", "threshold": 5 });
        alarms.push(text(
            &owner.mutate("createAlarm", input, "alarm { id }").await.ok()["alarm"]["id"],
        ));
    }
    let czech = json!({ "dataSetId": joined, "language": "cs", "columns": [{ "column": "name", "label": "Oddělení" }] });
    owner.change("setTranslations", czech).await.ok();
    let headers = async || {
        owner
            .ask("dataRows", json!({ "dataSetId": joined, "language": "cs" }), "columns")
            .await
            .ok()["columns"]
            .clone()
    };
    assert_eq!(headers().await[2], "Oddělení");

    owner.redefine(&staff, STAFF_WITH_NAMES).await;
    assert_eq!(headers().await[2], "name");
    for alarm in alarms {
        let state = async || owner.node(&alarm, "Alarm", "problem triggered").await;
        eventually("the evaluation", async || {
            state().await != json!({ "problem": null, "triggered": false })
        })
        .await;
        assert_eq!(state().await["triggered"], false);
    }
}

#[tokio::test]
async fn an_update_binds_anew_only_the_names_that_it_gives() {
    let Joined { world: _world, owner, staff, joined } = staff_and_departments().await;
    let report = owner.report_on(&joined, "Names").await;
    let filters = json!([{ "column": "budget", "operator": "AT_LEAST", "values": [1] }]);
    let definition = json!({ "groupBy": ["name"], "indicators": [], "filters": filters });
    let (in_parts, at_once) =
        (owner.view(&report, definition.clone()).await, owner.view(&report, definition).await);
    owner.redefine(&staff, STAFF_WITH_NAMES).await;

    for (view, mut change, expected) in [
        (&in_parts, json!({ "name": "Renamed", "display": {} }), "CONFLICT"),
        (&in_parts, json!({ "groupBy": ["name"] }), "CONFLICT"),
        (&in_parts, json!({ "filters": filters }), "OK"),
        (&at_once, json!({}), "OK"),
    ] {
        change["id"] = json!(view);
        owner.change("updateReportView", change.clone()).await.ok();
        assert_eq!(owner.view_data(view, Value::Null).await.code(), expected, "{change}");
    }
}

#[tokio::test]
async fn two_uses_of_one_data_set_in_a_join_are_told_apart() {
    let world = World::new().await;
    let owner = world.maker("owner").await;
    let (trips, places) = (
        owner.data_set_of("from,to\na,b").await,
        owner.data_set_of("key,city\na,Start\nb,End").await,
    );
    let both =
        owner.join(&owner.join(&trips, &places, "from", "key").await, &places, "to", "key").await;
    let view = owner
        .view(
            &owner.report_on(&both, "Ends").await,
            json!({ "groupBy": ["city (2)"], "indicators": [] }),
        )
        .await;
    assert_eq!(owner.view_data(&view, Value::Null).await.ok()["rows"], json!([["End"]]));

    owner.redefine(&trips, "from,to,city\na,b,Booked").await;
    owner.view_data(&view, Value::Null).await.refused("CONFLICT");
}
