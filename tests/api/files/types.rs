use crate::harness::*;

#[tokio::test]
async fn markers_units_and_time_stamps_keep_a_column_from_being_text() {
    let world = World::new().await;
    let maker = world.maker("maker").await;
    for (column, cells, expected, hints) in [
        (
            "Sum NUMBER",
            "120.50|NA|#N/A|80|-",
            json!([120.5, null, null, 80, null]),
            &["\"NA\" on line 3 and 2 more"][..],
        ),
        ("Code TEXT", "EU|NA|NULL", json!(["EU", "NA", "NULL"]), &[]),
        ("Code TEXT", "NA", json!(["NA"]), &["has no values"]),
        (
            "At TEXT",
            "4. März 2026|04MAR2026|2026-03-04 09:15 EST",
            json!(["4. März 2026", "04MAR2026", "2026-03-04 09:15 EST"]),
            &["is TEXT because"],
        ),
        ("Due DATE", "2026-03-04|null", json!(["2026-03-04", null]), &["read as empty"]),
        ("Cost NUMBER $", " $1,200.00 | $-   | $(45.10)", json!([1200, 0, -45.1]), &[]),
        ("Margin NUMBER %", "12.5%|7 %|-3.25%|0", json!([12.5, 7, -3.25, 0]), &[]),
        ("Margin NUMBER %", "12.5%|0.07", json!([12.5, 0.07]), &["without % such as \"0.07\""]),
        ("Price NUMBER kr", "12,50 kr|3,- kr", json!([12.5, 3]), &[]),
        ("Price NUMBER EUR", "EUR 12.50|-3 EUR", json!([12.5, -3]), &[]),
        (
            "P NUMBER",
            "0.03|3.7e-12|1e-300",
            json!([0.03, 0, 0]),
            &["\"3.7e-12\" on line 3 were rounded"],
        ),
        (
            "GDP NUMBER",
            "21433226000000|47271463.3298575",
            json!([21_433_226_000_000_i64, 47_271_463.329_86]),
            &["rounded to 5 decimals"],
        ),
        (
            "Month DATE",
            "Jan-26|2026-02|March 2026|202604",
            json!(["2026-01-01", "2026-02-01", "2026-03-01", "2026-04-01"]),
            &["its first day"],
        ),
        ("Season TEXT", "2010-11|2011-12", json!(["2010-11", "2011-12"]), &["With the type DATE"]),
        ("Date DATE", "20260304", json!(["2026-03-04"]), &[]),
        ("Order NUMBER", "20260304", json!([20_260_304]), &[]),
        (
            "Weight TEXT",
            "light|12 kg|<5|3",
            json!(["light", "12 kg", "<5", "3"]),
            &["line 2 has \"light\""],
        ),
        (
            "At DATE_TIME",
            "2026-03-04 09:15|2026-03-05|1969-12-31T23:59:59.25Z",
            json!(["2026-03-04T09:15:00", "2026-03-05T00:00:00", "1969-12-31T23:59:59.250"]),
            &[],
        ),
        (
            "At DATE_TIME",
            "12/25/2026 1:05:09 PM|3/4/2026 12:30 am",
            json!(["2026-12-25T13:05:09", "2026-03-04T00:30:00"]),
            &[],
        ),
        (
            "At DATE_TIME",
            "Wed, 04 Mar 2026 23:30:00 -0500",
            json!(["2026-03-05T04:30:00"]),
            &["converted to UTC"],
        ),
    ] {
        let name = column.split(' ').next().unwrap();
        let rows: String =
            cells.split('|').enumerate().map(|(at, cell)| format!("\nk{at};{cell}")).collect();
        let read = maker.read(format!("Key;{name}{rows}"), json!({})).await;
        let values =
            Value::from_iter(read.rows.as_array().unwrap().iter().map(|row| row[1].clone()));
        assert_eq!((&*read.columns[1], values), (column, expected), "{cells}");
        read.warns(hints);
    }

    let read = maker
        .read(
            "k,n,Due\nx,x,0000-00-00\ny,-999,2026-03-04\nz,5,",
            json!({ "emptyMarkers": ["x", "-999"] }),
        )
        .await;
    assert_eq!(read.rows, json!([["x", null, null], ["y", null, "2026-03-04"], ["z", 5, null]]));

    let as_dates = json!([{ "name": "a", "type": "DATE" }, { "name": "b", "type": "DATE" }]);
    let file = "a,b,c\n2011-12,20260304,2026-07-01T22:30:00Z";
    let read = maker.read(file, json!({ "columns": as_dates, "timeZone": "Europe/Prague" })).await;
    assert_eq!(read.rows, json!([["2011-12-01", "2026-03-04", "2026-07-02T00:30:00"]]));
}

#[tokio::test]
async fn a_spelling_that_a_neighbour_settles_gets_a_warning() {
    let world = World::new().await;
    let maker = world.maker("maker").await;
    for (people, expected) in [("12.500", json!(12500)), ("12.501", json!(12.501))] {
        let read = maker
            .read(
                format!("Ort;Breite;Einwohner\nAltdorf;48.14;{people}\nNeudorf;50.9;830"),
                json!({}),
            )
            .await;
        assert_eq!(read.rows[0], json!(["Altdorf", 48.14, expected]));
        read.warns(&["can be read in two ways"]);
    }
    let own = json!({ "columns": [{ "name": "Einwohner", "decimalSeparator": "COMMA" }] });
    let read = maker.read("Breite;Einwohner\n48.14;12.501", own).await;
    assert_eq!(read.rows, json!([[48.14, 12501]]));
    read.warns(&[]);
}

#[tokio::test]
async fn a_day_covers_all_of_its_time_stamps() {
    let world = World::new().await;
    let maker = world.maker("maker").await;
    let file = "At,n\n2026-03-03 23:59:59.999999,1\n2026-03-04 00:00,2\n2026-03-04 17:40:12,4\n2026-03-05 00:00,8\n1969-12-31 12:00,16";
    let data = maker.data_set_of(file).await;
    maker
        .change(
            "insertRows",
            json!({ "dataSetId": data, "rows": [{ "At": "2026-03-05T00:30:00+01:00", "n": 32 }] }),
        )
        .await
        .ok();
    let view = maker
        .view(
            &maker.report_on(&data, "Report").await,
            json!({ "groupBy": [], "indicators": [sum("n")] }),
        )
        .await;
    for (operator, value, expected) in [
        ("AT_MOST", "2026-03-04", 55),
        ("LESS_THAN", "2026-03-04", 17),
        ("AT_LEAST", "2026-03-04", 46),
        ("GREATER_THAN", "2026-03-04", 8),
        ("IN", "2026-03-04", 38),
        ("NOT_IN", "2026-03-04", 25),
        ("IN", "1969-12-31", 16),
        ("AT_MOST", "2026-03-04T17:40:12", 23),
    ] {
        let filters = json!([{ "column": "At", "operator": operator, "values": [value] }]);
        assert_eq!(
            maker.view_data(&view, json!({ "filters": filters })).await.ok()["rows"],
            json!([[expected]]),
            "{operator} {value}"
        );
    }
}

#[tokio::test]
async fn an_export_imported_again_gives_the_same_data() {
    let world = World::new().await;
    let maker = world.maker("maker").await;
    let file = "Note\tMargin\tAt\tRate\tText\n\
        a;b\t-4.5%\t2026-03-04 09:15:00.5\t1.2340\t'-4.5%\n\
        \"''=x, \"\"y\"\"\"\t7%\t2026-03-05 10:00\t-12\t7%\n\
        Éclair\t\t\t\t'+1";
    let first = maker.read(file, json!({})).await;
    assert_eq!(first.rows[1][0], "'=x, \"y\"");
    assert_eq!(first.rows[0], json!(["a;b", -4.5, "2026-03-04T09:15:00.500", 1.234, "-4.5%"]));
    let least = ["Margin", "At", "Rate", "Text"]
        .map(|column| json!({ "column": column, "aggregate": "MIN" }));
    let view = maker
        .view(
            &maker.report_on(&first.data_set, "Report").await,
            json!({ "groupBy": ["Note"], "indicators": least }),
        )
        .await;
    let shown = maker.view_data(&view, Value::Null).await.ok()["rows"].take();
    for (format, sample) in [
        (json!({}), "\"a;b\",\"-4.5%\""),
        (json!({ "delimiter": "SEMICOLON", "decimalSeparator": "COMMA" }), "\"a;b\";\"-4,5%\""),
    ] {
        let export = text(
            &maker
                .ask("exportView", json!({ "viewId": view, "format": format }), "content")
                .await
                .ok()["content"],
        );
        assert!(export.contains(sample), "{export}");
        let again = maker.read(export, json!({})).await;
        assert_eq!((&again.rows, &*again.columns[1]), (&shown, "MIN(Margin) NUMBER %"));
    }
}
