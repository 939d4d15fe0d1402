//! The three modes, and that an import is all or nothing.

use crate::harness::*;

fn many_rows(count: usize) -> String {
    format!("k,n\n{}", (0..count).map(|row| format!("key {row},1\n")).collect::<String>())
}

#[tokio::test]
async fn append_replace_matching_and_replace_all() {
    let world = World::new().await;
    let maker = world.maker("maker").await;
    let data = maker.data_set_of("k,Year,n\na,2025,1\na,2026,2\nb,2026,3\n,2026,4").await;
    let matching = json!({ "mode": "REPLACE_MATCHING", "keyColumns": ["k", "Year"] });
    let kept = [
        json!(["a", 2025, 1]),
        json!(["b", 2026, 3]),
        json!(["c", 2026, 5.5]),
        json!(["d", 2026, 0.0625]),
    ];
    let first = [
        json!(["a", 2025, 1]),
        json!(["a", 2026, 2]),
        json!(["b", 2026, 3]),
        json!([null, 2026, 4]),
        json!(["c", 2026, 5.5]),
    ];
    for (file, options, removed, expected) in [
        ("N,year,K\n5.5,2026,c", json!({}), 0, json!(first)),
        ("k,Year,n\nd,2026,0.0625", json!({}), 0, json!([&first[..], &kept[3..]].concat())),
        (
            "k,Year,n\na,2026,7\n,2026,8",
            matching,
            2,
            json!([&kept[..], &[json!(["a", 2026, 7]), json!([null, 2026, 8])]].concat()),
        ),
        ("k,Year,n\nz,2027,9", json!({ "mode": "REPLACE_ALL" }), 6, json!([["z", 2027, 9]])),
        ("other\nx", json!({ "mode": "REPLACE_ALL", "redefineColumns": true }), 1, json!([["x"]])),
        ("other", json!({ "mode": "REPLACE_ALL" }), 1, json!([])),
    ] {
        let outcome = maker.import(&data, file, options).await.ok();
        assert_eq!(maker.rows(&data).await, expected, "{file}");
        assert_eq!(
            (&outcome["removedRows"], &outcome["dataSet"]["rowCount"]),
            (&json!(removed), &json!(expected.as_array().unwrap().len()))
        );
    }
}

#[tokio::test]
async fn a_bad_file_or_option_leaves_the_rows_as_they_were() {
    let world = World::new().await;
    let (maker, viewer) = (world.maker("maker").await, world.maker("viewer").await);
    let data = maker.data_set_of("k,n\na,1").await;
    maker.share(&data, &viewer.id, "VIEWER").await;
    viewer.import(&data, "k,n\nb,2", json!({})).await.refused("FORBIDDEN");
    let too_large_at_the_end = many_rows(40_000) + "z,999999999999999999";
    for (file, options, field, hint) in [
        ("k,n\nb,2\nc,two", json!({ "mode": "REPLACE_ALL" }), "file", "Line 3, column \"n\""),
        ("k,n\nb,007", json!({}), "file", "code that would lose digits"),
        (
            &too_large_at_the_end,
            json!({ "columns": [{ "name": "n", "type": "NUMBER" }] }),
            "file",
            "Line 40002, column \"n\"",
        ),
        ("k\nb", json!({}), "file", "lacks the column \"n\""),
        ("k,n,extra\nb,2,3", json!({}), "file", "no column \"extra\""),
        (
            "k,n\nb,2",
            json!({ "columns": [{ "name": "n", "type": "TEXT" }] }),
            "columns",
            "is NUMBER",
        ),
        ("k,n\nb,2", json!({ "mode": "REPLACE_MATCHING" }), "keyColumns", "REPLACE_MATCHING"),
        (
            "k,n\nb,2",
            json!({ "mode": "REPLACE_MATCHING", "keyColumns": ["x"] }),
            "keyColumns",
            "no column",
        ),
        ("k,n\nb,2", json!({ "redefineColumns": true }), "redefineColumns", "REPLACE_ALL"),
    ] {
        let message = maker.import(&data, file, options).await.bad(field);
        assert!(message.contains(hint), "{message}");
        assert_eq!(maker.rows(&data).await, json!([["a", 1]]));
    }
}

#[tokio::test]
async fn readers_never_see_half_an_import_and_other_work_goes_on() {
    let world = World::new().await;
    let (maker, editor) = (world.maker("maker").await, world.user("editor", &[]).await);
    let data = maker.data_set_of("k,n\na,1").await;
    let count = async || {
        maker.ask("dataRows", json!({ "dataSetId": data, "first": 0 }), "totalCount").await.ok()["totalCount"].clone()
    };
    let table = &world.database.row_tables().await[0];
    maker.share(&data, &editor.id, "EDITOR").await;

    // The revocation is acknowledged while the import is under way: that is why the import fails.
    let meanwhile = async {
        eventually("staged rows", async || world.database.count(table).await > 1).await;
        assert_eq!(count().await, 1);
        maker
            .change("deleteRows", json!({ "dataSetId": data, "rowIds": ["2"] }))
            .await
            .refused("NOT_FOUND");
        maker.unshare(&data, &editor.id).await;
    };
    let (import, ()) = tokio::join!(editor.import(&data, many_rows(400_000), json!({})), meanwhile);
    import.refused("NOT_FOUND");
    assert_eq!(count().await, 1);

    let (one, two) = tokio::join!(
        maker.import(&data, many_rows(30_000), json!({})),
        maker.import(&data, many_rows(20_000), json!({}))
    );
    assert_eq!(
        (one.ok()["importedRows"].clone(), two.ok()["importedRows"].clone(), count().await),
        (json!(30_000), json!(20_000), json!(50_001))
    );
}

#[tokio::test]
async fn a_killed_import_leaves_nothing_visible_and_is_swept_away() {
    let world = World::with(&["--housekeeping-interval", "100ms"]).await;
    let maker = world.maker("maker").await;
    let data = maker.data_set_of("k,n\na,1").await;
    let table = &world.database.row_tables().await[0];
    let doomed = Process::serve(&world.database);
    let upload = tokio::spawn(
        maker
            .at(&doomed.anonymous)
            .upload_request(
                "importData",
                json!({ "dataSetId": data }),
                many_rows(400_000),
                "importedRows",
            )
            .send(),
    );
    eventually("staged rows", async || world.database.count(table).await > 1).await;
    drop(doomed);
    assert!(upload.await.unwrap().is_err());

    maker.import(&data, "k,n\nb,2", json!({})).await.ok();
    assert_eq!(maker.rows(&data).await, json!([["a", 1], ["b", 2]]));
    world.advance_minutes(6);
    eventually("the sweep", async || world.database.count(table).await == 2).await;

    maker.import(&data, "k,n\nc,3", json!({ "mode": "REPLACE_ALL" })).await.ok();
    eventually("the old table to be noticed", async || {
        world.database.count("row_tables WHERE unused_since IS NOT NULL").await == 1
    })
    .await;
    world.advance_minutes(1);
    eventually("the old table to be dropped", async || {
        !world.database.row_tables().await.contains(table)
    })
    .await;
    assert_eq!(maker.rows(&data).await, json!([["c", 3]]));
}

#[tokio::test]
async fn a_dry_run_tells_how_the_file_would_be_read_and_what_looks_wrong() {
    let world = World::new().await;
    let maker = world.maker("maker").await;
    let (data, file) = (
        maker.data_set("Data").await,
        "Sales\n\nRegion,Units,Price,Note,Stock\nNorth,1,0.125,,pcs\nSouth,few,2,,4\nTotal:,1,2.125,,5",
    );
    let selection = "importedRows headerLine warnings columns { type decimals } dataSet { rowCount columns { name } }";
    let told = maker
        .upload("importData", json!({ "dataSetId": data, "dryRun": true }), file, selection)
        .await
        .ok();
    assert_eq!(
        (&told["importedRows"], &told["headerLine"], pluck(&told["columns"], "decimals")),
        (&json!(3), &json!(3), json!([null, null, 3, null, null]))
    );
    let warnings = [
        "Line 1 stands above the table, and was left out. If it is the header, pass `headerLine`.",
        "The column \"Units\" is TEXT because line 5 has \"few\".",
        "The column \"Note\" has no values. It is TEXT until a file gives it some.",
        "The column \"Stock\" is TEXT because line 4 has \"pcs\".",
        "Line 6 looks like a total, and counts as a row like any other. `skipLines` leaves it out.",
    ];
    assert_eq!(
        (&told["warnings"], &told["dataSet"]),
        (&json!(warnings), &json!({ "rowCount": 0, "columns": [] }))
    );
}
