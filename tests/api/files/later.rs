//! Files for a data set that has had one.

use crate::harness::*;

#[tokio::test]
async fn a_data_set_remembers_its_spelling_and_its_units() {
    let world = World::new().await;
    let maker = world.maker("maker").await;
    let data = maker.data_set_of("Day;Cost;Rate\n25/02/2026;0,5 €;0,5").await;
    let read = maker.read_into(&data, "Day;Cost;Rate\n03/04/2026;1,234;1,234", json!({})).await;
    assert_eq!(
        (&read.rows[1], &*read.columns[1]),
        (&json!(["2026-04-03", 1.234, 1.234]), "Cost NUMBER €")
    );
    read.warns(&[]);

    let read = maker.read_into(&data, "Day;Cost;Rate\n12/25/2026;1,234;0.5", json!({})).await;
    assert_eq!(read.rows[2], json!(["2026-12-25", 1234, 0.5]));
    read.warns(&["MONTH_FIRST, unlike the one before", "two ways", "POINT, unlike the one before"]);
    maker
        .try_read_into(&data, "Day;Cost;Rate\n2026-03-04;1;1.234", json!({}))
        .await
        .unwrap_err()
        .bad("decimalSeparator");
    for (cells, hint) in [("$5;1", "is in €"), ("5;1%", "has no unit")] {
        let file = format!("Day;Cost;Rate\n2026-03-04;{cells}");
        let message = maker.try_read_into(&data, file, json!({})).await.unwrap_err().bad("file");
        assert!(message.contains(hint), "{message}");
    }

    let stated = maker.read("Day\n03.04.2026", json!({ "dateOrder": "MONTH_FIRST" })).await;
    let read = maker.read_into(&stated.data_set, "Day\n05.06.2026", json!({})).await;
    assert_eq!(read.rows, json!([["2026-03-04"], ["2026-05-06"]]));
}

#[tokio::test]
async fn an_empty_column_takes_its_type_later_and_an_append_can_add_one() {
    let world = World::new().await;
    let maker = world.maker("maker").await;
    let data = maker.data_set_of("k,Discount,Code\na,NA,\nb,,").await;
    maker
        .change("updateRow", json!({ "dataSetId": data, "rowId": "1", "values": { "Code": "x" } }))
        .await
        .ok();
    let file = "Due,k,Discount,Code\n2026-03-04,b,2.5,7";
    let message = maker.try_read_into(&data, file, json!({})).await.unwrap_err().bad("file");
    assert!(message.contains("`addColumns`"), "{message}");

    let options = json!({ "addColumns": true, "mode": "REPLACE_MATCHING", "keyColumns": ["k"] });
    let read = maker.read_into(&data, file, options).await;
    assert_eq!(read.columns, ["k TEXT", "Discount NUMBER", "Code TEXT", "Due DATE"]);
    assert_eq!(read.rows, json!([["a", null, "x", null], ["b", 2.5, "7", "2026-03-04"]]));
    read.warns(&["\"Code\" stays TEXT"]);
}

#[tokio::test]
async fn a_dry_run_fails_exactly_when_the_import_would() {
    let world = World::new().await;
    let maker = world.maker("maker").await;
    let (large, fine) = (
        maker.data_set_of("k,n\na,21433226000000").await,
        maker.data_set_of("k,n\na,0.123456789").await,
    );
    let read = maker.read_into(&large, "k,n\nb,0.123456789", json!({})).await;
    assert_eq!(read.rows, json!([["a", 21_433_226_000_000_i64], ["b", 0.12346]]));
    read.warns(&["rounded to 5 decimals"]);
    let message = maker
        .try_read_into(&fine, "k,n\nb,21433226000000", json!({}))
        .await
        .unwrap_err()
        .bad("file");
    assert!(message.starts_with("Line 2, column \"n\""), "{message}");

    world
        .root
        .change("setDomainLimits", json!({ "domainId": world.admin.domain_id, "storedRows": 3 }))
        .await
        .ok();
    let matching = || json!({ "mode": "REPLACE_MATCHING", "keyColumns": ["k"] });
    maker.read_into(&large, "k,n\nb,1", matching()).await;
    maker
        .try_read_into(&large, "k,n\nc,1", matching())
        .await
        .unwrap_err()
        .refused("LIMIT_EXCEEDED");
    maker
        .read_into(&large, "k,n", json!({ "mode": "REPLACE_ALL" }))
        .await
        .warns(&["loses its 2 rows"]);
}

#[tokio::test]
async fn a_redefinition_keeps_text_and_says_what_it_breaks_of_what_the_caller_sees() {
    let world = World::new().await;
    let (owner, editor) = (world.maker("owner").await, world.maker("editor").await);
    let data = owner.data_set_of("Zone,Region,n\nA1,North,1").await;
    let (shared, hidden) = (
        owner.report_on(&data, "Shared").await,
        owner.report_on(&owner.join(&data, &data, "Zone", "Zone").await, "Hidden").await,
    );
    for (report, name, column) in
        [(&shared, "Zones", "Zone"), (&shared, "Regions", "Region"), (&hidden, "Secret", "Region")]
    {
        owner
            .view(report, json!({ "name": name, "groupBy": [column], "indicators": [sum("n")] }))
            .await;
    }
    owner.share(&data, &editor.id, "EDITOR").await;
    owner.share(&shared, &editor.id, "VIEWER").await;
    let rules = json!([{ "granteeId": world.admin.id, "filters": [{ "column": "Region", "values": ["North"] }] }]);
    owner
        .change("setRowRules", json!({ "dataSetId": data, "enabled": true, "rules": rules }))
        .await
        .ok();

    let (file, redefine) =
        ("Zone,n\n12,1", json!({ "mode": "REPLACE_ALL", "redefineColumns": true }));
    let mut rehearsal = redefine.clone();
    (rehearsal["dataSetId"], rehearsal["dryRun"]) = (data.clone().into(), true.into());
    let told =
        owner.upload("importData", rehearsal, file, "warnings brokenViews { viewName }").await.ok();
    assert_eq!(pluck(&told["brokenViews"], "viewName"), json!(["Secret", "Regions"]));
    assert!(told["warnings"].to_string().contains("break 1 row rule"), "{told}");

    let read = editor.read_into(&data, file, redefine.clone()).await;
    assert_eq!(read.columns, ["Zone TEXT", "n NUMBER"]);
    read.warns(&["stays TEXT", "break 1 view that you can see: \"Regions\" in \"Shared\"."]);
    let mut asked = redefine;
    asked["columns"] = json!([{ "name": "Zone", "type": "NUMBER" }]);
    assert_eq!(
        editor.read_into(&data, file, asked).await.told["brokenViews"],
        json!([{ "viewName": "Zones" }])
    );
}

#[tokio::test]
async fn editors_watch_an_import_advance() {
    let world = World::new().await;
    let (maker, viewer) = (world.maker("maker").await, world.user("viewer", &[]).await);
    let data = maker.data_set_of("k,n\na,1").await;
    maker.share(&data, &viewer.id, "VIEWER").await;
    let watch = async |user| {
        Socket::subscribed(
            user,
            "importProgress",
            json!({ "dataSetId": data }),
            "writtenRows totalRows ended",
        )
        .await
    };
    let stranger = world.root.new_domain("other").await;
    for (user, code) in [(&viewer, "FORBIDDEN"), (&stranger, "NOT_FOUND")] {
        assert_eq!(watch(user).await.error_code().await, code);
    }

    let mut socket = watch(&maker).await;
    let watching = async {
        let mut written = Vec::new();
        loop {
            let event = socket.event().await;
            assert_eq!(event["totalRows"], 300_000);
            if event["ended"] == true {
                return written;
            }
            written.push(event["writtenRows"].as_i64().unwrap());
        }
    };
    let (import, written) = tokio::join!(
        maker.import(&data, format!("k,n\n{}", "a,1\n".repeat(300_000)), json!({})),
        watching
    );
    import.ok();
    assert!(
        written.is_sorted_by(|one, next| one < next) && written.last() > Some(&0),
        "{written:?}"
    );
}
