//! The cache of results. Rows that are changed behind the server's back show whether it was used.

use crate::harness::*;

#[tokio::test]
async fn a_result_serves_all_who_get_the_same_rows_and_is_never_stale() {
    let world = World::new().await;
    let (owner, reader) = (world.maker("owner").await, world.user("reader", &[]).await);
    let data = owner.data_set_of("k,n\na,1\nb,2").await;
    let table = &world.database.row_tables().await[0];
    let report = owner
        .report_on(
            &owner.join(&data, &owner.data_set_of("k\na\nb").await, "k", "k").await,
            "Report",
        )
        .await;
    let view = owner.view(&report, json!({ "groupBy": [], "indicators": [sum("n")] })).await;
    owner.share(&report, &reader.id, "VIEWER").await;
    let total =
        async |user: &Client| user.view_data(&view, Value::Null).await.ok()["rows"][0][0].take();
    assert_eq!(total(&owner).await, 3);
    world.database.execute(&format!("UPDATE {table} SET c1 = c1 * 10")).await.unwrap();
    assert_eq!(total(&reader).await, 3);

    let other_node = Process::serve(&world.database);
    let at_other = owner.at(&other_node.anonymous);
    at_other
        .change("insertRows", json!({ "dataSetId": data, "rows": [{ "k": "a", "n": 4 }] }))
        .await
        .ok();
    assert_eq!(total(&reader).await, 34);
    at_other.import(&data, "k,n\nb,8", json!({})).await.ok();
    assert_eq!(total(&reader).await, 42);

    for (member, expected) in [("a", 14), ("b", 28)] {
        let rules =
            json!([{ "granteeId": reader.id, "filters": [{ "column": "k", "values": [member] }] }]);
        at_other
            .change("setRowRules", json!({ "dataSetId": data, "enabled": true, "rules": rules }))
            .await
            .ok();
        assert_eq!((total(&owner).await, total(&reader).await), (json!(42), json!(expected)));
    }
    at_other.unshare(&report, &reader.id).await;
    reader.view_data(&view, Value::Null).await.refused("NOT_FOUND");
}

#[tokio::test]
async fn with_no_memory_for_them_no_results_are_kept() {
    let world = World::with(&["--result-cache-size", "0"]).await;
    let owner = world.maker("owner").await;
    let report = owner.report_on(&owner.data_set_of("n\n1").await, "Report").await;
    let view = owner.view(&report, json!({ "groupBy": [], "indicators": [sum("n")] })).await;
    for expected in [1, 2] {
        assert_eq!(owner.view_data(&view, Value::Null).await.ok()["rows"], json!([[expected]]));
        world
            .database
            .execute(&format!("UPDATE {} SET c0 = 2 * c0", world.database.row_tables().await[0]))
            .await
            .unwrap();
    }
}
