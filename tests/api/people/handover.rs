use crate::harness::*;

const OUTCOME: &str = "transferredCount stoppedCount stopped { name } passedAlarmCount";

#[tokio::test]
async fn what_moves_together_goes_on_working_and_a_dry_run_names_the_rest() {
    let world = World::new().await;
    let [leaver, heir, other] =
        [world.maker("leaver").await, world.maker("heir").await, world.maker("other").await];
    let (own, borrowed) =
        (leaver.data_set_of("k,n\na,1").await, other.data_set_of("k,m\na,2").await);
    other.share(&borrowed, &leaver.id, "VIEWER").await;
    let (report, board) =
        (leaver.report_on(&own, "On their own").await, leaver.dashboard("Board").await);
    let tile = leaver
        .tile(
            &board,
            &leaver.view(&report, json!({ "groupBy": [], "indicators": [sum("n")] })).await,
        )
        .await;
    let joined = leaver.join(&own, &borrowed, "k", "k").await;
    for resource in [&board, &joined] {
        leaver.share(resource, &other.id, "VIEWER").await;
    }
    let downstream = other.report_on(&joined, "Another's, on the join").await;

    let input = |dry_run| json!({ "userId": leaver.id, "successorId": heir.id, "dryRun": dry_run });
    let outcome = |count, names: &[&str]| {
        let stopped = Vec::from_iter(names.iter().map(|name| json!({ "name": name })));
        json!({ "transferredCount": 4, "stoppedCount": count, "stopped": stopped, "passedAlarmCount": 0 })
    };
    let manager = world.user("manager", &["USER_MANAGER"]).await;
    let (history, all) =
        (world.admin.history().await, outcome(2, &["Another's, on the join", "Joined"]));
    assert_eq!(world.admin.mutate("handOver", input(true), OUTCOME).await.ok(), all);
    leaver.change("handOver", input(true)).await.refused("FORBIDDEN");
    assert_eq!(manager.mutate("handOver", input(true), OUTCOME).await.ok(), outcome(1, &[]));
    let deletion = json!({ "id": leaver.id, "successorId": heir.id, "dryRun": true });
    assert_eq!(world.admin.mutate("deleteUser", deletion, OUTCOME).await.ok(), all);
    heir.change("handOver", input(false)).await.refused("FORBIDDEN");
    manager
        .change("handOver", json!({ "userId": leaver.id, "successorId": manager.id }))
        .await
        .refused("FORBIDDEN");
    manager
        .change("handOver", json!({ "userId": leaver.id, "successorId": leaver.id }))
        .await
        .bad("successorId");
    assert_eq!(world.admin.history().await, history);

    assert_eq!(world.admin.mutate("handOver", input(false), OUTCOME).await.ok(), all);
    assert_eq!(other.view_data(&tile, Value::Null).await.ok()["rows"], json!([[1]]));
    assert_eq!(other.node(&downstream, "Report", "dataStop").await["dataStop"], "SOURCE_STOPPED");
    assert!(
        heir.can(&report, "SHARE").await
            && !leaver.can(&report, "VIEW").await
            && leaver.can(&borrowed, "VIEW").await
    );
}

#[tokio::test]
async fn alarms_pass_on_by_default_if_the_successor_could_have_set_them() {
    let world = World::new().await;
    let [leaver, heir, other] =
        [world.maker("leaver").await, world.user("heir", &[]).await, world.maker("other").await];
    let (own, borrowed) = (leaver.data_set_of("n\n1").await, other.data_set_of("n\n1").await);
    other.share(&borrowed, &leaver.id, "VIEWER").await;
    other.share(&borrowed, &heir.id, "VIEWER").await;
    let mut alarms = Vec::new();
    for data_set in [&own, &borrowed] {
        let input = json!({ "dataSetId": data_set, "name": "High", "indicator": sum("n"), "comparison": "AT_LEAST", "threshold": 2 });
        alarms.push(text(
            &leaver.mutate("createAlarm", input, "alarm { id }").await.ok()["alarm"]["id"],
        ));
    }
    let state = async || {
        world
            .admin
            .node(&alarms[0], "Alarm", "creator { name } triggered firings { totalCount }")
            .await
    };
    let add_row = async |editor: &Client| {
        editor.change("insertRows", json!({ "dataSetId": own, "rows": [{ "n": 1 }] })).await.ok();
        eventually("the firing", async || state().await["firings"]["totalCount"] == 1).await;
    };
    add_row(&leaver).await;

    let delete = async |pass: Option<bool>, dry_run: bool| {
        let input = json!({ "id": leaver.id, "successorId": heir.id, "passAlarms": pass, "dryRun": dry_run });
        let counts = world
            .admin
            .mutate("deleteUser", input, "passedAlarmCount deletedAlarmCount")
            .await
            .ok();
        json!([counts["passedAlarmCount"], counts["deletedAlarmCount"]])
    };
    assert_eq!(delete(Some(false), true).await, json!([0, 2]));
    assert_eq!(delete(Some(true), true).await, json!([1, 1]));
    assert_eq!(state().await["creator"]["name"], "leaver");
    world
        .admin
        .change("deleteUser", json!({ "id": leaver.id, "passAlarms": true }))
        .await
        .bad("successorId");
    world
        .admin
        .change("deleteUser", json!({ "id": leaver.id, "dryRun": true }))
        .await
        .refused("CONFLICT");

    assert_eq!(delete(None, false).await, json!([1, 1]));
    assert_eq!(
        state().await,
        json!({ "creator": { "name": "heir" }, "triggered": false, "firings": { "totalCount": 0 } })
    );
    assert_eq!(world.admin.resolve(&alarms[1]).await, Value::Null);
    add_row(&heir).await;
}
