//! Importing users from CSV files as people really save them.

use crate::harness::*;

async fn dry_run(admin: &Client, file: impl Into<Vec<u8>>, mut options: Value) -> Reply {
    options["dryRun"] = json!(true);
    admin
        .upload("importUsers", options, file, "rows { line email name problem } ignoredColumns")
        .await
}

#[tokio::test]
async fn an_import_makes_users_groups_and_tokens() {
    let world = World::new().await;
    let sales = world.admin.group("Sales", &[], &[]).await;
    let file = "Groups,SURNAME,E-mail Address,Name,user_roles,Job title,Phone,Language,Time Zone,Shoe size\n\
        \"sales, Buyers\",Sample,ann@x.example,Ann,Data Manager,Buyer,+1 555 0100,cs,Europe/Prague,38\n\
        buyers,Example,bob@x.example,Bob,,,,,,44\n";
    let selection =
        "stored newGroups ignoredColumns rows { line userId setPasswordToken { token } }";
    let options = |dry_run| json!({ "roles": ["REPORT_EDITOR"], "dryRun": dry_run });
    let history = world.admin.history().await;
    let rehearsal = world.admin.upload("importUsers", options(true), file, selection).await.ok();
    let rows = json!([{ "line": 2, "userId": null, "setPasswordToken": null }, { "line": 3, "userId": null, "setPasswordToken": null }]);
    assert_eq!(
        rehearsal,
        json!({ "stored": false, "newGroups": ["Buyers"], "ignoredColumns": ["Shoe size"], "rows": rows })
    );
    assert_eq!(world.admin.history().await, history);

    let ann =
        &world.admin.upload("importUsers", options(false), file, selection).await.ok()["rows"][0];
    world
        .anonymous
        .change(
            "redeemSetPasswordToken",
            json!({ "token": ann["setPasswordToken"]["token"], "password": PASSWORD }),
        )
        .await
        .ok();
    let me = world.anonymous.sign_in(Some("acme"), "ann@x.example").await;
    let me = me
        .ask(
            "me",
            json!({}),
            "id name jobTitle phone language timeZone roles groups { nodes { id } }",
        )
        .await
        .ok();
    assert_eq!(
        (&me["id"], &me["name"], &me["phone"]),
        (&ann["userId"], &json!("Ann Sample"), &json!("+1 555 0100"))
    );
    assert_eq!(
        (&me["jobTitle"], &me["language"], &me["timeZone"]),
        (&json!("Buyer"), &json!("cs"), &json!("Europe/Prague"))
    );
    assert_eq!(me["roles"], json!(["GENERAL_USER", "REPORT_EDITOR", "DATA_MANAGER"]));
    assert_eq!(me["groups"]["nodes"][1]["id"], sales);
    assert_eq!(
        pluck(&world.admin.all("groups", json!({}), "memberCount").await, "memberCount"),
        json!([2, 1])
    );
}

#[tokio::test]
async fn one_problem_stores_nothing_and_each_is_reported_with_its_line() {
    let world = World::new().await;
    let file = "Staff list\r\n\r\nemail,name,roles,groups\r\nfine@x.example,Fine,,\"New\r\nOther\"\r\n\r\n,,,\r\nnot an address,A\r\n\
        b@x.example,\r\nFINE@x.example,Twin\r\nadmin@acme.example,Taken\r\nc@x.example,C,Wizard\r\nd@x.example,D,,,stray\r\n\
        e@x.example,E,SYSTEM_ADMIN\r\nf@x.example,F,IoT admin";
    let history = world.admin.history().await;
    let outcome = world
        .admin
        .upload("importUsers", json!({}), file, "stored rows { line problem }")
        .await
        .ok();
    assert_eq!(outcome["stored"], false);
    assert_eq!(pluck(&outcome["rows"], "line"), json!([4, 8, 9, 10, 11, 12, 13, 14, 15]));
    assert_eq!(outcome["rows"][0]["problem"], Value::Null);
    let hints = [
        "not an e-mail address",
        "`name`",
        "Line 4",
        "already",
        "not a role",
        "Cell 5",
        "SYSTEM_ADMIN",
        "IOT_CONSOLE",
    ];
    for (row, hint) in outcome["rows"].as_array().unwrap()[1..].iter().zip(hints) {
        assert!(text(&row["problem"]).contains(hint), "{row} lacks {hint}");
    }
    assert_eq!(
        pluck(&dry_run(&world.admin, file, json!({})).await.ok()["rows"], "problem"),
        pluck(&outcome["rows"], "problem")
    );
    assert_eq!(world.admin.history().await, history);
}

#[tokio::test]
async fn files_as_people_save_them_read_like_a_clean_one() {
    let world = World::new().await;
    for (names, legacy) in [
        (["Řehoř Příkladný", "Žofie Vzorová, ml.", "Štěpán Zkušební"], encoding_rs::WINDOWS_1250),
        (["Françoise Modèle", "Jürgen Müßig, jr.", "Søren Prøve"], encoding_rs::WINDOWS_1252),
    ] {
        let table = |separator: &str, end: &str| {
            let rows = names
                .iter()
                .enumerate()
                .map(|(n, name)| format!("u{n}@x.example{separator}\"{name}\"{end}"));
            format!("Email{separator}Name{end}{}", rows.collect::<String>())
        };
        let clean = table(",", "\n");
        let utf16 = |mark: &str, bytes: fn(u16) -> [u8; 2]| {
            format!("{mark}{}", table("\t", "\r\n")).encode_utf16().flat_map(bytes).collect()
        };
        let files: [(&str, Vec<u8>); 14] = [
            ("clean", clean.clone().into()),
            ("byte-order mark", format!("\u{feff}{clean}").into()),
            ("UTF-16LE", utf16("\u{feff}", u16::to_le_bytes)),
            ("UTF-16BE", utf16("\u{feff}", u16::to_be_bytes)),
            ("UTF-16 unmarked", utf16("", u16::to_le_bytes)),
            ("code page", legacy.encode(&table(";", "\r\n")).0.into()),
            ("old Mac", table(",", "\r").into()),
            ("no last line end", clean.trim_end().into()),
            ("sep line", format!("sep=;\r\n{}", table(";", "\r\n")).into()),
            ("blank rows", table(";", "\n\n;\n  \n").into()),
            ("stray spaces", table(" , ", " \n ").into()),
            ("trailing delimiter", table(",", ",\n").into()),
            ("title", format!("Staff, as of today\n\n{}", table(";", "\n")).into()),
            ("padded title", format!("Staff,\n,\n{clean}").into()),
        ];
        for (form, file) in files {
            let rows = &dry_run(&world.admin, file, json!({})).await.ok()["rows"];
            assert_eq!(
                (pluck(rows, "name"), pluck(rows, "problem")),
                (json!(names), json!([null, null, null])),
                "{form}"
            );
        }
    }
    let short = encoding_rs::WINDOWS_1250.encode("email,name\na@x.example,Č").0;
    for (encoding, name) in [("WINDOWS_1250", "Č"), ("WINDOWS_1252", "È")] {
        assert_eq!(
            dry_run(&world.admin, short.clone(), json!({ "encoding": encoding })).await.ok()["rows"]
                [0]["name"],
            name
        );
    }
}

#[tokio::test]
async fn names_are_put_together_from_whichever_columns_there_are() {
    let world = World::new().await;
    for (header, row) in [
        ("Full name", "Ann Sample"),
        ("Last name,First name", "Sample,Ann"),
        ("Name,Surname", "Ann,Sample"),
        ("Name,First name,Surname", "asample,Ann,Sample"),
        ("Staff list,5 January\nName", "Ann Sample"),
        ("Name,given_name,family-name", ",Ann,Sample"),
    ] {
        let read = dry_run(&world.admin, format!("{header},MAIL\n{row},a@x.example"), json!({}))
            .await
            .ok();
        assert_eq!(read["rows"][0]["name"], "Ann Sample", "{header}");
    }
}

#[tokio::test]
async fn a_file_that_cannot_be_read_says_why() {
    let world = World::new().await;
    for (file, hint) in [
        (&b""[..], "empty"),
        (b"email,name\n", "no rows"),
        (b"a@x.example,Ann\nb@x.example,Bob", "header needs"),
        (b"email,e-mail,name\na@x.example,a@x.example,Ann", "mean the same"),
        (b"email,name\na@x.example,Ann\nb@x.example,\"Bob\nc@x.example,Cy", "Line 3 opens a quote"),
        (
            b"email,name\na@x.example,\xC5\xBDofie \xC5\x98\nb@x.example,B\xE9",
            "Line 3 is not valid UTF-8",
        ),
        (b"email,name\na@x.example,A\0nn", "Line 2 holds a NUL"),
        (b"PK\x03\x04 a workbook", "workbook"),
    ] {
        let message = dry_run(&world.admin, file, json!({})).await.bad("file");
        assert!(message.contains(hint), "{message}");
    }
    world.admin.change("importUsers", json!({ "file": "#__graphql_file__:7" })).await.bad("file");
}

#[tokio::test]
async fn a_comma_in_the_name_of_a_group_does_not_split_it() {
    let world = World::new().await;
    for name in ["Sales", "Sales, EMEA"] {
        world.admin.group(name, &[], &[]).await;
    }
    let file = "email,name,groups\na@x.example,A,\"sales, emea\"\nb@x.example,B,\"Sales, EMEA; New, Newer\"";
    assert_eq!(
        world.admin.upload("importUsers", json!({}), file, "newGroups").await.ok()["newGroups"],
        json!(["New", "Newer"])
    );
    assert_eq!(
        pluck(
            &world.admin.all("groups", json!({ "search": "sales" }), "memberCount").await,
            "memberCount"
        ),
        json!([0, 2])
    );
}
