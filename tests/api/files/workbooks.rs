use std::io::{Cursor, Write};

use zip::write::{SimpleFileOptions, ZipWriter};

use crate::harness::*;

/// Sheets by name, each with the XML of its rows. Style 1 is a date with a time, and 2 a percentage.
fn workbook(sheets: &[(&str, &str)], shared_text: &str) -> Vec<u8> {
    let kind = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let link = |id: &str, to: &str, target: &str| {
        format!(r#"<Relationship Id="{id}" Type="{kind}/{to}" Target="{target}"/>"#)
    };
    let listed: String =
        sheets.iter().map(|(name, _)| format!(r#"<sheet name="{name}" r:id="{name}"/>"#)).collect();
    let links: String = sheets
        .iter()
        .map(|(name, _)| link(name, "worksheet", &format!("worksheets/{name}.xml")))
        .collect();
    let mut parts = vec![
        (
            "_rels/.rels".to_owned(),
            format!(
                "<Relationships>{}</Relationships>",
                link("b", "officeDocument", "xl/workbook.xml")
            ),
        ),
        (
            "xl/workbook.xml".into(),
            format!(r#"<workbook xmlns:r="{kind}"><sheets>{listed}</sheets></workbook>"#),
        ),
        ("xl/_rels/workbook.xml.rels".into(), format!("<Relationships>{links}</Relationships>")),
        ("xl/sharedStrings.xml".into(), format!("<sst><si><t>{shared_text}</t></si></sst>")),
        (
            "xl/styles.xml".into(),
            r#"<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/><xf numFmtId="10"/></cellXfs></styleSheet>"#
                .into(),
        ),
    ];
    parts.extend(sheets.iter().map(|(name, rows)| {
        (
            format!("xl/worksheets/{name}.xml"),
            format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"),
        )
    }));
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, xml) in parts {
        archive.start_file(name, SimpleFileOptions::default().compression_level(Some(1))).unwrap();
        archive.write_all(xml.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn row(line: u32, cells: &[&str]) -> String {
    let cell = |cell: &&str| match (cell.strip_prefix('@'), cell.parse::<f64>()) {
        (Some(serial), _) => format!(r#"<c s="1"><v>{serial}</v></c>"#),
        (_, Ok(_)) => format!("<c><v>{cell}</v></c>"),
        _ if cell.starts_with('%') => format!(r#"<c s="2"><v>{}</v></c>"#, &cell[1..]),
        _ if *cell == "shared" => r#"<c t="s"><v>0</v></c>"#.into(),
        _ if cell.starts_with('#') => format!(r#"<c t="e"><v>{cell}</v></c>"#),
        _ => format!(r#"<c t="inlineStr"><is><t>{cell}</t></is></c>"#),
    };
    format!(r#"<row r="{line}">{}</row>"#, String::from_iter(cells.iter().map(cell)))
}

#[tokio::test]
async fn a_sheet_is_read_with_its_dates_and_numbers_as_they_are() {
    let world = World::new().await;
    let maker = world.maker("maker").await;
    let people = row(1, &["Email", "Name"]) + &row(2, &["ann@x.example", "Ann Sample"]);
    let sales = [
        row(2, &["Item", "Due", "At", "Rate", "Sum", "Margin", "Card"]),
        row(
            3,
            &[
                "shared",
                "@46085",
                "@46085.385416666664",
                "1.234",
                "0.30000000000000004",
                "%0.07",
                "4111111111111111",
            ],
        ),
        row(4, &["Nut", "@46086", "@46086", "#N/A"]),
        row(7, &["Total"]),
    ];
    let file = workbook(&[("People", &people), ("Sales", &sales.concat())], "\"Big\",\nbolt");

    let read = maker
        .read(
            file.clone(),
            json!({ "sheet": "sales", "skipLines": [7], "decimalSeparator": "COMMA" }),
        )
        .await;
    let rows = json!([
        ["\"Big\",\nbolt", "2026-03-04", "2026-03-04T09:15:00", 1.234, 0.3, 7, "4111111111111111"],
        ["Nut", "2026-03-05", "2026-03-05T00:00:00", null, null, null, null]
    ]);
    assert_eq!(read.rows, rows);
    read.warns(&["\"#N/A\" on line 4", "\"Card\" is TEXT"]);
    let message = maker
        .try_read_into(&read.data_set, file.clone(), json!({ "sheet": "Costs" }))
        .await
        .unwrap_err()
        .bad("sheet");
    assert!(message.contains("\"People\", \"Sales\""), "{message}");

    let told = world
        .admin
        .upload("importUsers", json!({}), file, "stored warnings rows { name }")
        .await
        .ok();
    assert_eq!((&told["stored"], &told["rows"][0]["name"]), (&json!(true), &json!("Ann Sample")));
    assert!(text(&told["warnings"][0]).starts_with("Only the first"), "{told}");
}

#[tokio::test]
async fn a_small_workbook_that_unpacks_to_too_much_is_refused() {
    let world = World::new().await;
    let maker = world.maker("maker").await;
    let data = maker.data_set("Data").await;
    let repeated = row(1, &["shared"; 300]);
    for (rows, megabytes, hint) in
        [("", 33, "texts and styles are over 32 MB"), (&*repeated, 1, "the sheet is over 256 MB")]
    {
        let file = workbook(&[("Data", rows)], &"x".repeat(megabytes << 20));
        let message =
            maker.import(&data, file, json!({})).await.refused_in("LIMIT_EXCEEDED", "file");
        assert!(message.contains(hint), "{message}");
    }
}
