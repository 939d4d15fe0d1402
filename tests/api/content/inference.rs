//! What a first import makes of a file's columns.

use crate::harness::*;

/// Imports cells as one column, beside another that makes it a table.
async fn read(maker: &Client, cells: &[&str], options: Value) -> Result<(String, Value), Reply> {
    let (data, rows) =
        (maker.data_set("Data").await, cells.iter().map(|cell| format!("x;{cell}\n")));
    let reply =
        maker.import(&data, format!("other;value\n{}", rows.collect::<String>()), options).await;
    if reply.code() != "OK" {
        return Err(reply);
    }
    let values =
        maker.rows(&data).await.as_array().unwrap().iter().map(|row| row[1].clone()).collect();
    Ok((text(&reply.ok()["dataSet"]["columns"][1]["type"]), values))
}

#[tokio::test]
async fn numbers_and_dates_are_read_as_people_spell_them() {
    let world = World::new().await;
    let maker = world.maker("maker").await;
    let days = json!(["2026-03-04", "2026-12-25"]);
    for (cells, kind, expected) in [
        (&["1", "-2", "", "+3"][..], "NUMBER", json!([1, -2, null, 3])),
        (&["1,234.5", "0.25", "1,000,000"], "NUMBER", json!([1234.5, 0.25, 1_000_000])),
        (&["1.234,5", "0,25", "1.000"], "NUMBER", json!([1234.5, 0.25, 1000])),
        (&["1 234,50", "12\u{a0}345,00", "−7,1"], "NUMBER", json!([1234.5, 12345, -7.1])),
        (&["1'234.50", "(20.00)", "5-"], "NUMBER", json!([1234.5, -20, -5])),
        (&["$1,200.00", "-$3.50", "$-1"], "NUMBER", json!([1200, -3.5, -1])),
        (&["1.5E+3", "2e-2", "0.30000000000000004"], "NUMBER", json!([1500, 0.02, 0.3])),
        (&["0.125", "1.250"], "NUMBER", json!([0.125, 1.25])),
        (&["2026-03-04", "2026/12/25"], "DATE", days.clone()),
        (&["04/03/2026", "25/12/2026"], "DATE", days.clone()),
        (&["3/4/26", "12/25/26"], "DATE", days.clone()),
        (&["4. 3. 2026", "25.12.2026"], "DATE", days.clone()),
        (&["04.03.2026"], "DATE", json!(["2026-03-04"])),
        (&["4-Mar-26", "December 25th, 2026"], "DATE", days.clone()),
        (&["2026-03-04 00:00:00", "2026-12-25T00:00:00Z"], "DATE", days),
    ] {
        assert_eq!(
            read(&maker, cells, json!({})).await.unwrap(),
            (kind.into(), expected),
            "{cells:?}"
        );
    }
    for cells in [
        &["00420", "11000"][..],
        &["+420777123456"],
        &["4111111111111111"],
        &["12E3", "45E1"],
        &["1.2.10", "2.3.11"],
        &["$5", "5 €"],
        &["1,5", "1.5"],
        &["2026-02-30"],
        &["26-03-04", "26-03-15"],
        &["2026-03-04 25:30"],
        &["1", "2", "many"],
    ] {
        assert_eq!(read(&maker, cells, json!({})).await.unwrap(), ("TEXT".into(), json!(cells)));
    }
}

#[tokio::test]
async fn an_ambiguous_column_names_the_argument_that_settles_it() {
    let world = World::new().await;
    let maker = world.maker("maker").await;
    for (cell, argument, readings) in [
        (
            "03/04/2026",
            "dateOrder",
            [("DAY_FIRST", json!("2026-04-03")), ("MONTH_FIRST", json!("2026-03-04"))],
        ),
        ("1,234", "decimalSeparator", [("POINT", json!(1234)), ("COMMA", json!(1.234))]),
    ] {
        let message = read(&maker, &[cell], json!({})).await.unwrap_err().bad(argument);
        assert!(
            message.contains("\"value\"") && message.contains(cell) && message.contains("line 2"),
            "{message}"
        );
        for (choice, expected) in readings {
            assert_eq!(
                read(&maker, &[cell], json!({ argument: choice })).await.unwrap().1,
                json!([expected])
            );
        }
    }
    let settled_by_neighbours = maker.data_set_of("a;b;c;d\n1,234;0,5;03/04/2026;25/12/2026").await;
    assert_eq!(
        maker.rows(&settled_by_neighbours).await,
        json!([[1.234, 0.5, "2026-04-03", "2026-12-25"]])
    );
}

#[tokio::test]
async fn the_whole_file_decides_and_the_caller_can_override() {
    let world = World::new().await;
    let maker = world.maker("maker").await;
    let file = format!(
        "Order ID,Year,Amount,Zone,Late,Blank\n{}2,2026,1,007,A1,\n",
        "1,2025,1,100,5,\n".repeat(5_000)
    );
    let columns = async |options| {
        let columns = &maker
            .import(&maker.data_set("Data").await, file.clone(), options)
            .await
            .ok()["dataSet"]["columns"];
        Vec::from_iter(
            columns
                .as_array()
                .unwrap()
                .iter()
                .map(|column| format!("{} {}", text(&column["type"]), text(&column["role"]))),
        )
    };
    let (label, measure, words) = ("NUMBER ATTRIBUTE", "NUMBER INDICATOR", "TEXT ATTRIBUTE");
    assert_eq!(columns(json!({})).await, [label, label, measure, words, words, words]);
    let overrides = json!([{ "name": "order id", "type": "TEXT" }, { "name": "Amount", "role": "ATTRIBUTE" }, { "name": "Zone", "role": "INDICATOR" }, { "name": "Blank", "type": "DATE" }]);
    assert_eq!(
        columns(json!({ "columns": overrides })).await,
        [words, label, label, measure, words, "DATE ATTRIBUTE"]
    );

    let data = maker.data_set("Data").await;
    let message = maker
        .import(&data, file.clone(), json!({ "columns": [{ "name": "Late", "type": "NUMBER" }] }))
        .await
        .bad("file");
    assert!(message.starts_with("Line 5002, column \"Late\": \"A1\" is not a number"), "{message}");
    maker
        .import(&data, file.clone(), json!({ "columns": [{ "name": "Nothing", "type": "TEXT" }] }))
        .await
        .bad("columns");
    maker
        .import(
            &data,
            file,
            json!({ "columns": [{ "name": "Late", "type": "TEXT", "role": "INDICATOR" }] }),
        )
        .await
        .bad("columns");
}

#[tokio::test]
async fn layouts_that_could_be_misread_are_not() {
    let world = World::new().await;
    let maker = world.maker("maker").await;
    for (file, expected) in [
        ("Amount\n1,5\n2,25", json!([[1.5], [2.25]])),
        (
            "Sales report;;\nExported today;;\n\nRegion;2025;2026\nNorth;1,5;2\n",
            json!([["North", 1.5, 2]]),
        ),
        ("a,,b\n1,,\"two\r\nlines\"\n3", json!([[1, "two\nlines"], [3, null]])),
        ("a|b\nx, y|1", json!([["x, y", 1]])),
    ] {
        assert_eq!(maker.rows(&maker.data_set_of(file).await).await, expected, "{file}");
    }
    let data = maker.data_set("Data").await;
    for (file, hint) in [
        ("a,b\n1,2,3\n4,5,6", "Line 2: Cell 3"),
        ("a,b\n1,\"Big box\n2,Small\n3,\"Other\"\n4,x", "Line 2 has a stray quote"),
    ] {
        let message = maker.import(&data, file, json!({})).await.bad("file");
        assert!(message.contains(hint), "{message}");
    }
    maker.import(&data, "a,b\n1,2", json!({ "headerLine": 9 })).await.bad("headerLine");
    maker
        .import(&data, "By,me\na,b\n1,2", json!({ "headerLine": 2, "delimiter": "COMMA" }))
        .await
        .ok();
    assert_eq!(maker.rows(&data).await, json!([[1, 2]]));
}
