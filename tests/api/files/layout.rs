use crate::harness::*;

#[tokio::test]
async fn every_column_gets_a_name_and_no_row_is_lost_to_the_header() {
    let world = World::new().await;
    let maker = world.maker("maker").await;
    let long = format!("Who,{}\nAnn,4", "How was it? ".repeat(20));
    let shortened = format!("Who|{}…", "How was it? ".repeat(20)[..190].trim_end());
    for (file, names, count, hints) in [
        (
            ",Region,Revenue\n0,North,120.5\n1,South,80",
            "Column 1|Region|Revenue",
            2,
            &["Column 1 has no name"][..],
        ),
        (
            ",Manager\nNorth,Ann Sample\nSouth,Bob Tester",
            "Column 1|Manager",
            2,
            &["Column 1 has no name"],
        ),
        ("Name,,\nx,1,2\ny,5,9", "Name|Column 2|Column 3", 2, &["Column 2", "Column 3"]),
        ("id,ID,id (2)\n1,7,a", "id|ID (3)|id (2)", 1, &["the name of an earlier one"]),
        (&long, &shortened, 1, &["over 200 characters"]),
        (
            "2026-03-04,Coffee,-3.50\n2026-03-05,Salary,2100.00",
            "Column 1|Column 2|Column 3",
            2,
            &["no header"],
        ),
        ("Shop,2026-01-31,2026-02-28\nNorth,5,9", "Shop|2026-01-31|2026-02-28", 1, &[]),
        ("Shop,2025,2026\nNorth,5,9", "Shop|2025|2026", 1, &[]),
        ("Shop,10,20,30\nNorth,5,9,2", "Shop|10|20|30", 1, &["`hasHeader: false`"]),
        ("North,2000,1950\nSouth,15,9", "North|2000|1950", 1, &["`hasHeader: false`"]),
        (",Title,\n\n,Item,Cost\n,Rent,800\n,Power,45", "Item|Cost", 2, &["Line 1 stands above"]),
        ("Ann,Sales\nBob,Sales", "Ann|Sales", 1, &["`hasHeader: false`"]),
        (
            "Account,Main\nPeriod,March\n\nItem,Cost\nRent,800\nPower,45",
            "Item|Cost",
            2,
            &["Lines 1 and 2 stand above"],
        ),
        ("Account,Main\nItem,Cost,Note\nRent,800,x", "Item|Cost|Note", 1, &["Line 1 stands above"]),
        (
            "# one, two, three\nItem,Cost\nRent,800\nPower,45",
            "Item|Cost",
            2,
            &["Line 1 stands above"],
        ),
    ] {
        let read = maker.read(file, json!({})).await;
        let found = Vec::from_iter(
            read.told["columns"].as_array().unwrap().iter().map(|column| text(&column["name"])),
        );
        assert_eq!(
            (&*found.join("|"), &read.told["resultingRows"]),
            (names, &json!(count)),
            "{file}"
        );
        read.warns(hints);
    }

    let gap = maker.read("1,,Shop", json!({ "hasHeader": false })).await;
    let gap = maker.read_into(&gap.data_set, "2,77,Cafe", json!({ "hasHeader": false })).await;
    assert_eq!(gap.rows, json!([[1, null, "Shop"], [2, 77, "Cafe"]]));

    let first = maker
        .read("Ann,Sales", json!({ "hasHeader": false, "columnNames": ["Who", "Team"] }))
        .await;
    let second = maker.read_into(&first.data_set, "Bob,Sales", json!({ "hasHeader": false })).await;
    assert_eq!(
        (&second.columns[0], &second.told["headerLine"]),
        (&"Who TEXT".to_owned(), &json!(0))
    );
    assert_eq!(second.rows, json!([["Ann", "Sales"], ["Bob", "Sales"]]));
}

#[tokio::test]
async fn rows_that_are_no_data_are_pointed_at_and_can_be_skipped() {
    let world = World::new().await;
    let maker = world.maker("maker").await;
    for (file, lines, hint) in [
        (
            "Region,Item,Sum\nN,Bolt,60\nN,Nut,40\nN Total,,100\nS,Bolt,50\nS Total,,50",
            json!([4, 6]),
            "Lines 4 and 6 look like totals",
        ),
        (
            "Region,Item,Sum\nN,Bolt,60\nN,Nut,40\nN,,100\nS,Bolt,50",
            json!([4]),
            "Line 4 looks like a total",
        ),
        ("Region,Sum\nN,100\nS,50\nTotal revenue,150", json!([4]), "Line 4 looks like a total"),
        (
            "A,B,C,D,Sum\na,b,c,Rent,100\na,b,c,Total,100\na,b,c,Tea,50",
            json!([3]),
            "Line 3 looks like a total",
        ),
        (
            "What,Region,Sum\nTotal sales,N,100\nTotal sales,S,50\nTotal sales,Total,150",
            json!([4]),
            "Line 4 looks like a total",
        ),
        (
            "What,Region,Sum\nTotal sales,Total,150\nTotal sales,N,100\nTotal sales,S,50",
            json!([2]),
            "Line 2 looks like a total",
        ),
        ("Region,Sum\nAll regions,150\nN,100\nS,50", json!([2]), "Line 2 looks like a total"),
        ("Region,Sum\nN,100\nS,50\n,150.1", json!([4]), "Line 4 looks like a total"),
        ("Region,Sum\nN,100\nS,50\nRecord count,2", json!([4]), "Line 4 looks like a note"),
        (
            "Kind,R,Sum\nTotal,,100\n,N,40\n,S,60\nTotal,,50\nNew,E,50",
            json!([2, 5]),
            "look like totals",
        ),
        (
            "R,C,Sum\nTotal,All,150\nN,a,100\nN Total,,100\nS,a,50\nS Total,,50",
            json!([2, 4, 6]),
            "look like totals",
        ),
        (
            "What,Sum\nTotal sales,100\nTotal sales,50\nGrand total,150",
            json!([4]),
            "Line 4 looks like a total",
        ),
        ("Region,Sum\nN,100\nS,50\n,150", json!([4]), "Line 4 looks like a total"),
        ("Region,Sum\nN,100\nS,30\nE,20\nCompany,150", json!([5]), "Line 5 looks like a total"),
        ("Region,Sum\nN,100\nS,50\n\nSource: the ledger", json!([5]), "Line 5 looks like a note"),
        (
            "Region,Plan,Sum\n,2026,2026\nN,1,100\nS,2,50",
            json!([2]),
            "Line 2 looks like part of a header",
        ),
        ("Region,Sum\n,(EUR)\nN,100\nS,50", json!([2]), "Line 2 looks like part of a header"),
        ("Region,Sum\nN,100\nRegion,Sum\nS,50", json!([3]), "Line 3 looks like part of a header"),
    ] {
        let read = maker.read(file, json!({})).await;
        assert!(
            read.told["suspectLines"] == lines && read.told["warnings"].to_string().contains(hint),
            "{read:?}"
        );
        let read = maker.read(file, json!({ "skipLines": lines })).await;
        let last = |row: &Value| row.as_array().unwrap().last().unwrap().as_i64().unwrap();
        assert_eq!(read.rows.as_array().unwrap().iter().map(last).sum::<i64>(), 150, "{file}");
        read.warns(&[]);
    }
    for (file, hints) in [
        ("k,n\na,1\nb,2\nc,3", &[][..]),
        ("k,What,n\na,\"Population, total\",1\nb,\"Population, total\",5", &[]),
        (
            "Sex,Age,n\nTotal,Total,7\nTotal,Total,9\nMen,Young,4",
            &["Line 2 has a word such as Total"],
        ),
        ("k,n\nCafe,1\nDim Sum,5", &["Line 3 has a word such as Total"]),
    ] {
        let read = maker.read(file, json!({})).await;
        assert_eq!(read.told["suspectLines"], json!([]));
        read.warns(hints);
    }
}

#[tokio::test]
async fn no_cell_shifts_without_a_word() {
    let world = World::new().await;
    let maker = world.maker("maker").await;
    let data = maker.data_set("Data").await;
    for file in [
        "Item,Amount,Note\nRent,1,200,\nTea,4,cash",
        "Name,City,Note\nSample, Ann,Brno,\nBob,Linz,",
    ] {
        let message = maker.try_read_into(&data, file, json!({})).await.unwrap_err().bad("file");
        assert!(message.starts_with("Line 2: Cell 4"), "{message}");
        assert_eq!(maker.read(file, json!({ "skipLines": [2] })).await.told["resultingRows"], 1);
    }
    for (file, first_row, hint) in [
        ("a,b\nx,2,\ny,4", json!(["x", 2]), "Line 2 has an empty cell too many"),
        ("a\tb\n\"x\t1\ny\"\t2\nz\t3", json!(["x\t1\ny", 2]), "seems to hold further rows"),
        ("a,b,c\nx,2\ny,4,5", json!(["x", 2, null]), "Line 2 has too few cells"),
        (
            "Title\tCopies\n\"Big\" ideas\t3\nPlain\t4",
            json!(["\"Big\" ideas", 3]),
            "Line 2 has a stray quote",
        ),
        (
            "Title\tCopies\n\"Big ideas\t3\nA \"plain\" one\t4",
            json!(["\"Big ideas", 3]),
            "Line 2 has a stray quote",
        ),
    ] {
        let read = maker.read(file, json!({})).await;
        assert_eq!((&read.rows[0], &read.told["resultingRows"]), (&first_row, &json!(2)));
        read.warns(&[hint]);
    }
    let unclosed =
        maker.read("a,b\n\"x,1\ny,2\n\"two\nlines\",3\nz,4", json!({ "skipLines": [2, 4] })).await;
    assert_eq!(unclosed.rows, json!([["y", 2], ["z", 4]]));
}
