use crate::harness::*;

fn alarm(data_set: &str) -> Value {
    let filters = json!([{ "column": "k", "values": ["a"] }]);
    json!({ "dataSetId": data_set, "name": "Too much", "indicator": sum("n"), "filters": filters, "comparison": "AT_LEAST", "threshold": 10.3 })
}

#[tokio::test]
async fn editors_and_data_managers_with_a_share_set_alarms() {
    let world = World::new().await;
    let owner = world.maker("owner").await;
    let data = owner.data_set_of("k,n\na,1").await;
    for (name, roles, terms, code) in [
        ("editor", &[][..], "EDITOR", "OK"),
        ("manager", &["DATA_MANAGER"], "VIEWER", "OK"),
        ("viewer", &["REPORT_EDITOR"], "VIEWER", "FORBIDDEN"),
        ("by role", &["DATA_MANAGER", "DOMAIN_ADMIN"], "", "FORBIDDEN"),
        ("stranger", &["DATA_MANAGER"], "", "NOT_FOUND"),
    ] {
        let user = world.user(name, roles).await;
        if !terms.is_empty() {
            owner.share(&data, &user.id, terms).await;
        }
        assert_eq!(user.change("createAlarm", alarm(&data)).await.code(), code, "{name}");
        if code == "OK" {
            assert_eq!(
                pluck(
                    &user.all("alarms", json!({ "dataSetId": data }), "creator { name }").await,
                    "creator.name"
                ),
                json!([name])
            );
        }
    }
    let all = owner.all("alarms", json!({ "dataSetId": data }), "id").await;
    owner.change("deleteAlarm", all[0].clone()).await.ok();
    assert_eq!(owner.all("alarms", json!({ "dataSetId": data }), "id").await, json!([all[1]]));
}

#[tokio::test]
async fn an_alarm_fires_when_a_source_crosses_its_threshold_while_its_creator_can_view() {
    let world = World::new().await;
    let (owner, watcher) = (world.maker("owner").await, world.maker("watcher").await);
    let (data, keys) = (owner.data_set_of("k,n\na,10.1").await, owner.data_set_of("k\na\nb").await);
    let join = json!({ "name": "Joined", "leftId": data, "rightId": keys, "on": [{ "left": "k", "right": "k" }] });
    let joined =
        text(&owner.mutate("joinDataSets", join, "dataSet { id }").await.ok()["dataSet"]["id"]);
    owner.share(&joined, &watcher.id, "VIEWER").await;
    let id = text(
        &watcher.mutate("createAlarm", alarm(&joined), "alarm { id }").await.ok()["alarm"]["id"],
    );
    let add = async |key: &str, amount: f64| {
        owner
            .change("insertRows", json!({ "dataSetId": data, "rows": [{ "k": key, "n": amount }] }))
            .await
            .ok();
        eventually("the evaluation", async || {
            world.database.count("alarms WHERE due IS NOT NULL").await == 0
        })
        .await;
    };
    let recorded = async || {
        owner
            .node(&id, "Alarm", "triggered problem firings { nodes { value } edges { cursor } }")
            .await
    };

    add("b", 100.0).await;
    assert_eq!(recorded().await["triggered"], false);
    add("a", 0.2).await;
    let cursor = recorded().await["firings"]["edges"][0]["cursor"].clone();
    let mut socket = Socket::subscribed(
        &watcher,
        "alarmFired",
        json!({ "after": cursor }),
        "node { value alarm { name } }",
    )
    .await;
    for amount in [1.0, -5.0, 6.0] {
        add("a", amount).await;
    }
    assert_eq!(
        socket.event().await["node"],
        json!({ "value": 12.3, "alarm": { "name": "Too much" } })
    );

    add("a", -10.0).await;
    owner.unshare(&joined, &watcher.id).await;
    add("a", 50.0).await;
    assert_eq!(
        (watcher.node(&id, "Alarm", "id").await, recorded().await["problem"].is_string()),
        (Value::Null, true)
    );
    owner.share(&joined, &watcher.id, "VIEWER").await;
    add("a", 1.0).await;
    assert_eq!(socket.event().await["node"]["value"], 53.3);
    assert_eq!(pluck(&recorded().await["firings"], "value"), json!([53.3, 12.3, 10.3]));
}

#[tokio::test]
async fn over_no_rows_a_sum_is_zero_and_an_average_is_a_problem() {
    let world = World::new().await;
    let owner = world.maker("owner").await;
    let data = owner.data_set_of("k,n\na,500").await;
    for aggregate in ["SUM", "AVERAGE"] {
        let low = json!({ "dataSetId": data, "name": aggregate, "indicator": { "column": "n", "aggregate": aggregate }, "comparison": "LESS_THAN", "threshold": 100 });
        owner.change("createAlarm", low).await.ok();
    }
    owner.import(&data, "k,n", json!({ "mode": "REPLACE_ALL" })).await.ok();
    eventually("the evaluation", async || {
        world.database.count("alarms WHERE due IS NOT NULL").await == 0
    })
    .await;
    let alarms = owner
        .all("alarms", json!({ "dataSetId": data }), "name problem firings { nodes { value } }")
        .await;
    let named =
        |name: &str| alarms.as_array().unwrap().iter().find(|alarm| alarm["name"] == name).unwrap();
    assert_eq!(named("SUM")["firings"]["nodes"][0]["value"].as_f64(), Some(0.0));
    assert_eq!(
        (&named("AVERAGE")["problem"], &named("AVERAGE")["firings"]["nodes"]),
        (&json!("No row had a value to compare."), &json!([]))
    );
}
