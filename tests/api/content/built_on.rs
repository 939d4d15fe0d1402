//! Content built on other content: whose rights it reads with, and what a dashboard lends.

use crate::harness::*;

async fn total_of(maker: &Client, data_set: &str) -> (String, String) {
    let report = maker.report_on(data_set, "Report").await;
    let view = maker.view(&report, json!({ "groupBy": [], "indicators": [sum("n")] })).await;
    (report, view)
}

async fn stop(caller: &Client, report: &str) -> Value {
    caller.node(report, "Report", "dataStop").await["dataStop"].clone()
}

#[tokio::test]
async fn a_report_reads_with_its_owners_share_through_any_join() {
    let world = World::new().await;
    let (supplier, joiner, builder, reader) = (
        world.maker("supplier").await,
        world.maker("joiner").await,
        world.maker("builder").await,
        world.user("reader", &[]).await,
    );
    let data = supplier.data_set_of("k,n\na,5").await;
    supplier.share_for_minutes(&data, &joiner.id, "VIEWER", 10).await;
    let join = json!({ "name": "Joined", "leftId": data, "rightId": data, "on": [{ "left": "k", "right": "k" }] });
    let joined =
        text(&joiner.mutate("joinDataSets", join, "dataSet { id }").await.ok()["dataSet"]["id"]);
    joiner.share(&joined, &builder.id, "VIEWER").await;
    let (report, view) = total_of(&builder, &joined).await;
    builder.share(&report, &reader.id, "NO_CONTROLS").await;
    let read = async || reader.view_data(&view, Value::Null).await;

    world.admin.set_active(&joiner.id, false).await.ok();
    assert_eq!(read().await.ok()["rows"], json!([[5]]));
    reader.ask("dataRows", json!({ "dataSetId": joined }), "totalCount").await.refused("NOT_FOUND");
    world.advance_minutes(11);
    assert!(
        read()
            .await
            .refused("FORBIDDEN")
            .contains("joined data set that it is built on has stopped")
    );
    assert!(
        builder
            .ask("dataRows", json!({ "dataSetId": joined }), "totalCount")
            .await
            .refused("FORBIDDEN")
            .contains("no longer shared with its owner")
    );
    let for_good = merged(grant(&data, &joiner.id, "VIEWER"), json!({ "expiresAt": null }));
    supplier.change("share", json!({ "grants": [for_good] })).await.ok();
    read().await.ok();

    // An administrator's view by role is not enough to build on.
    world.admin.transfer(&joined, &world.admin.id).await.ok();
    assert_eq!(stop(&reader, &report).await, "SOURCE_STOPPED");
    world.admin.change("deleteResource", json!({ "id": data, "cascade": true })).await.ok();
    assert_eq!(world.admin.all("inventory", json!({}), "id").await, json!([]));
}

#[tokio::test]
async fn no_transfer_restarts_stopped_data() {
    let world = World::new().await;
    let (supplier, builder, friend) =
        (world.maker("supplier").await, world.maker("builder").await, world.maker("friend").await);
    let own_group = world.admin.group("builder's", &[], &[&builder.id]).await;
    for route in [
        "to the supplier",
        "to someone who later gets a share",
        "the data set to the builder",
        "by offboarding",
    ] {
        let data = supplier.data_set_of("n\n5").await;
        supplier.share(&data, &builder.id, "VIEWER").await;
        let (report, view) = total_of(&builder, &data).await;
        builder.share(&report, &own_group, "EDITOR").await;
        supplier.unshare(&data, &builder.id).await;
        builder.change("resumeData", json!({ "resourceId": report })).await.refused("FORBIDDEN");
        let new_owner = match route {
            "to the supplier" => (builder.transfer(&report, &supplier.id).await.ok(), &supplier).1,
            "the data set to the builder" => {
                (supplier.transfer(&data, &builder.id).await.ok(), &builder).1
            }
            "by offboarding" => {
                (
                    world
                        .admin
                        .change(
                            "deleteUser",
                            json!({ "id": supplier.id, "successorId": builder.id }),
                        )
                        .await
                        .ok(),
                    &builder,
                )
                    .1
            }
            _ => {
                builder.transfer(&report, &friend.id).await.ok();
                supplier.share(&data, &friend.id, "VIEWER").await;
                builder
                    .change("resumeData", json!({ "resourceId": report }))
                    .await
                    .refused("FORBIDDEN");
                &friend
            }
        };
        assert_eq!(stop(&builder, &report).await, "AWAITING_RESUME", "{route}");
        assert!(
            builder.view_data(&view, Value::Null).await.refused("FORBIDDEN").contains("resumeData")
        );
        new_owner.change("resumeData", json!({ "resourceId": report })).await.ok();
        assert_eq!(
            builder.view_data(&view, Value::Null).await.ok()["rows"],
            json!([[5]]),
            "{route}"
        );
    }
}

#[tokio::test]
async fn only_a_tile_that_an_owner_placed_on_their_own_dashboard_is_lent() {
    let world = World::new().await;
    let (owner, helper, reader) =
        (world.maker("owner").await, world.maker("helper").await, world.user("reader", &[]).await);
    let (report, view) = total_of(&owner, &owner.data_set_of("k,n\na,5").await).await;
    let (board, helpers_board) =
        (owner.dashboard("Board").await, helper.dashboard("Helper's").await);
    helper
        .change("addTile", json!({ "dashboardId": helpers_board, "viewId": view }))
        .await
        .refused("NOT_FOUND");
    owner.share(&report, &helper.id, "EDITOR").await;
    owner.share(&board, &helper.id, "EDITOR").await;
    owner.share(&board, &reader.id, "ALL_CONTROLS").await;
    helper.share(&helpers_board, &reader.id, "EDITOR").await;
    helper.share(&helpers_board, &owner.id, "EDITOR").await;
    let lent = owner.tile(&board, &view).await;
    let others = [
        helper.tile(&board, &view).await,
        helper.tile(&helpers_board, &view).await,
        owner.tile(&helpers_board, &view).await,
    ];

    let tiles =
        reader.node(&board, "Dashboard", "tiles { title lent view { id } data { rows } }").await;
    let closed = json!({ "title": null, "lent": false, "view": null, "data": null });
    assert_eq!(
        tiles["tiles"],
        json!([{ "title": "View", "lent": true, "view": null, "data": { "rows": [[5]] } }, closed])
    );
    let drill = json!({ "customDrillDown": ["k"] });
    reader.view_data(&lent, drill.clone()).await.refused("FORBIDDEN");
    reader.view_data(&view, Value::Null).await.refused("NOT_FOUND");
    reader
        .change("addTile", json!({ "dashboardId": helpers_board, "viewId": view }))
        .await
        .refused("NOT_FOUND");
    helper.transfer(&helpers_board, &owner.id).await.ok();
    for tile in &others {
        reader.view_data(tile, Value::Null).await.refused("FORBIDDEN");
    }
    assert_eq!(
        reader.ask("exportReport", json!({ "resourceId": helpers_board }), "content").await.ok()["content"],
        "\u{feff}"
    );

    owner.transfer(&board, &helper.id).await.ok();
    reader.view_data(&lent, Value::Null).await.refused("FORBIDDEN");
    owner.share(&report, &reader.id, "LIMITED_CONTROLS").await;
    assert_eq!(reader.view_data(&others[0], drill).await.ok()["rows"], json!([["a", 5]]));
}

#[tokio::test]
async fn lending_that_has_ended_stays_ended() {
    let world = World::new().await;
    let (supplier, builder) = (world.maker("supplier").await, world.maker("builder").await);
    let own_group = world.admin.group("builder's", &[], &[&builder.id]).await;
    for report_first in [true, false] {
        let data = supplier.data_set_of("n\n5").await;
        supplier.share(&data, &builder.id, "VIEWER").await;
        let ((report, view), board) =
            (total_of(&builder, &data).await, builder.dashboard("Board").await);
        let tile = builder.tile(&board, &view).await;
        supplier.unshare(&data, &builder.id).await;
        builder.share(&board, &own_group, "VIEWER").await;

        for resource in if report_first { [&report, &board] } else { [&board, &report] } {
            builder.transfer(resource, &supplier.id).await.ok();
        }
        supplier.change("resumeData", json!({ "resourceId": report })).await.ok();
        builder.view_data(&tile, Value::Null).await.refused("FORBIDDEN");

        let anew = supplier.tile(&board, &view).await;
        assert_eq!(builder.view_data(&anew, Value::Null).await.ok()["rows"], json!([[5]]));
    }
}

#[tokio::test]
async fn offboarding_keeps_the_tiles_that_worked_and_no_others() {
    let world = World::new().await;
    let (heir, leaver, reader) =
        (world.maker("heir").await, world.maker("leaver").await, world.user("reader", &[]).await);
    let (kept, lost) = (leaver.data_set_of("n\n5").await, heir.data_set_of("n\n7").await);
    heir.share(&lost, &leaver.id, "VIEWER").await;
    let ((_, working), (report, stopped)) =
        (total_of(&leaver, &kept).await, total_of(&leaver, &lost).await);
    let board = leaver.dashboard("Board").await;
    let (working, stopped) =
        (leaver.tile(&board, &working).await, leaver.tile(&board, &stopped).await);
    leaver.share(&board, &reader.id, "VIEWER").await;
    heir.unshare(&lost, &leaver.id).await;

    world.admin.change("deleteUser", json!({ "id": leaver.id, "successorId": heir.id })).await.ok();
    heir.change("resumeData", json!({ "resourceId": report })).await.ok();
    assert_eq!(reader.view_data(&working, Value::Null).await.ok()["rows"], json!([[5]]));
    reader.view_data(&stopped, Value::Null).await.refused("FORBIDDEN");
}

#[tokio::test]
async fn resuming_a_join_restarts_nothing_that_is_built_on_it() {
    let world = World::new().await;
    let (supplier, builder) = (world.maker("supplier").await, world.maker("builder").await);
    let own_group = world.admin.group("builder's", &[], &[&builder.id]).await;
    let data = supplier.data_set_of("k,n\na,5").await;
    supplier.share(&data, &builder.id, "VIEWER").await;
    let joined = builder.join(&data, &data, "k", "k").await;
    let (given, kept) = (total_of(&builder, &joined).await, total_of(&builder, &joined).await);
    builder.share(&joined, &own_group, "VIEWER").await;
    builder.share(&given.0, &own_group, "VIEWER").await;
    supplier.unshare(&data, &builder.id).await;

    builder.transfer(&joined, &supplier.id).await.ok();
    builder.transfer(&given.0, &supplier.id).await.ok();
    supplier.change("resumeData", json!({ "resourceId": joined })).await.ok();
    for ((report, view), owner) in [(given, &supplier), (kept, &builder)] {
        assert_eq!(stop(&builder, &report).await, "AWAITING_RESUME");
        builder.view_data(&view, Value::Null).await.refused("FORBIDDEN");
        owner.change("resumeData", json!({ "resourceId": report })).await.ok();
        assert_eq!(builder.view_data(&view, Value::Null).await.ok()["rows"], json!([[5]]));
    }
}

#[tokio::test]
async fn editors_arrange_tiles() {
    let world = World::new().await;
    let (owner, viewer) = (world.maker("owner").await, world.user("viewer", &[]).await);
    let ((_, view), board) =
        (total_of(&owner, &owner.data_set_of("n\n5").await).await, owner.dashboard("Board").await);
    owner.share(&board, &viewer.id, "VIEWER").await;
    let (first, second) = (owner.tile(&board, &view).await, owner.tile(&board, &view).await);
    let order =
        async || pluck(&viewer.node(&board, "Dashboard", "tiles { id }").await["tiles"], "id");
    let moved =
        |width| json!({ "id": first, "layout": { "x": 0, "y": 9, "width": width, "height": 2 } });
    viewer.change("moveTile", moved(4)).await.refused("FORBIDDEN");
    viewer.change("deleteTile", json!({ "id": first })).await.refused("FORBIDDEN");
    owner.change("moveTile", moved(0)).await.bad("width");
    owner.change("moveTile", moved(4)).await.ok();
    assert_eq!(order().await, json!([second, first]));
    owner.change("deleteTile", json!({ "id": second })).await.ok();
    assert_eq!(order().await, json!([first]));
    owner.change("deleteReportView", json!({ "id": view })).await.ok();
    assert_eq!(order().await, json!([]));
}
