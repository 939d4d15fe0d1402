use crate::harness::*;

const OUTCOME: &str = "transferredCount stoppedReportCount stoppedReports { name }";

#[tokio::test]
async fn a_successor_takes_everything_in_one_step() {
    let world = World::new().await;
    let (supplier, manager) =
        (world.maker("supplier").await, world.user("manager", &["USER_MANAGER"]).await);
    let (theirs, benched) =
        (supplier.data_set("Theirs").await, world.admin.invite("benched", &[]).await);
    world.admin.set_active(&benched, false).await.ok();
    for (caller, named) in
        [(&manager, Value::Null), (&world.admin, json!([{ "name": "On theirs" }]))]
    {
        let (leaver, heir) = (world.maker("leaver").await, world.admin.invite("heir", &[]).await);
        supplier.share(&theirs, &leaver.id, "VIEWER").await;
        let (own, borrowed) =
            (leaver.report("On own").await, leaver.report_on(&theirs, "On theirs").await);
        leaver.share(&own, &heir, "NO_CONTROLS").await;
        let delete = async |successor: Option<&str>| {
            caller
                .mutate("deleteUser", json!({ "id": leaver.id, "successorId": successor }), OUTCOME)
                .await
        };

        assert!(delete(None).await.refused_in("CONFLICT", "successorId").contains("3 resources"));
        delete(Some(&leaver.id)).await.bad("successorId");
        delete(Some(&benched)).await.bad("successorId");
        manager
            .change("deleteUser", json!({ "id": leaver.id, "successorId": manager.id }))
            .await
            .refused("FORBIDDEN");
        assert!(leaver.can(&own, "SHARE").await);

        assert_eq!(
            delete(Some(&heir)).await.ok(),
            json!({ "transferredCount": 3, "stoppedReportCount": 1, "stoppedReports": named })
        );
        assert!(!leaver.is_signed_in().await);
        for (report, stop) in [(&own, Value::Null), (&borrowed, json!("SOURCE_UNSHARED"))] {
            let expected =
                json!({ "owner": { "id": heir }, "dataStop": stop, "shares": { "totalCount": 0 } });
            assert_eq!(
                world
                    .admin
                    .node(report, "Report", "owner { id } dataStop shares { totalCount }")
                    .await,
                expected
            );
        }
    }
}

#[tokio::test]
async fn history_outlives_a_user_and_a_namesake_inherits_nothing() {
    let world = World::new().await;
    let (owner, leaver) = (world.maker("owner").await, world.maker("leaver").await);
    let (board, group) = (
        owner.dashboard("Board").await,
        world.admin.group("team", &["DATA_MANAGER"], &[&leaver.id]).await,
    );
    let data = owner.data_set_of("n\n1").await;
    for (resource, grantee) in [(&board, &leaver.id), (&board, &group), (&data, &leaver.id)] {
        owner.share(resource, grantee, "EDITOR").await;
    }
    leaver.change("addComment", json!({ "resourceId": board, "text": "Farewell" })).await.ok();
    leaver.change("createAlarm", json!({ "dataSetId": data, "name": "x", "indicator": sum("n"), "comparison": "AT_MOST", "threshold": 0 })).await.ok();
    world.admin.change("deleteUser", json!({ "id": leaver.id })).await.ok();
    world.admin.change("deleteGroup", json!({ "id": group })).await.ok();

    let did =
        world.admin.all("auditLog", json!({ "actorId": leaver.id }), "kind actor { name }").await;
    assert_eq!(pluck(&did, "kind"), json!(["ALARM_CREATED", "COMMENT_ADDED", "SIGNED_IN"]));
    assert_eq!(did[0]["actor"]["name"], "leaver");
    let left = owner
        .node(
            &board,
            "Dashboard",
            "shares { totalCount } comments { nodes { text author { name } } }",
        )
        .await;
    assert_eq!(
        left,
        json!({ "shares": { "totalCount": 0 }, "comments": { "nodes": [{ "text": "Farewell", "author": null }] } })
    );

    let namesake = world.user("leaver", &[]).await;
    world.admin.group("team", &[], &[&namesake.id]).await;
    assert_ne!(namesake.id, leaver.id);
    assert_eq!(namesake.all("resources", json!({}), "id").await, json!([]));
    assert_eq!(
        namesake.ask("me", json!({}), "effectiveRoles").await.ok()["effectiveRoles"],
        json!(["GENERAL_USER"])
    );
}
