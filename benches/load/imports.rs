//! Importing users and rows, a view over those rows, and what a refused sign-in takes.

use std::cell::Cell;
use std::time::Duration;

use reqwest::multipart::Form;
use sea_orm::{ConnectionTrait, Statement};
use serde_json::{Value, json};

use crate::analysis::{by_region, in_cents, write_orders};
use crate::harness::PASSWORD;
use crate::seed::settle;
use crate::server::{Database, Server, answer, mutation};
use crate::{Table, median, timed};

async fn upload(server: &Server, token: &str, operation: Value, file: String) -> Value {
    let form = Form::new()
        .text("operations", operation.to_string())
        .text("map", r#"{ "0": ["variables.input.file"] }"#)
        .text("0", file);
    answer(server.post(token).multipart(form)).await
}

pub async fn run(database: &Database, users: usize, rows: usize, table: &mut Table) {
    // Its views are compared by what they cost the database.
    let server = &Server::start_with(database, &["--result-cache-size", "0"]);
    let domain = json!({ "slug": "d", "name": "d", "adminEmail": "a@d.example", "adminName": "a", "adminPassword": PASSWORD });
    let root = server.sign_in(None, "admin@example.com").await;
    let admin = server
        .mutate(&root, "createDomain", "CreateDomainInput", domain, "admin { id }")
        .await["admin"]["id"]
        .take();
    let token = &server.sign_in(Some("d"), "a@d.example").await;
    let change = async |field, input_type, input, selection| {
        server.mutate(token, field, input_type, input, selection).await
    };
    change(
        "setRoles",
        "SetRolesInput",
        json!({ "holderId": admin, "roles": ["DOMAIN_ADMIN", "DATA_MANAGER", "REPORT_EDITOR"] }),
        "roles",
    )
    .await;

    let people: String = (0..users)
        .map(|n| format!("user{n}@d.example,Sample,User {n},Team {},Report editor\n", n % 50))
        .collect();
    let import = mutation(
        "importUsers",
        "ImportUsersInput",
        json!({ "file": null }),
        "stored rows { line userId setPasswordToken { token } }",
    );
    let (imported, seconds) = timed(upload(
        server,
        token,
        import,
        format!("Email,First name,Surname,Groups,Roles\n{people}"),
    ))
    .await;
    assert_eq!(
        (&imported["stored"], imported["rows"].as_array().unwrap().len()),
        (&json!(true), users)
    );
    table.add(&format!("{users} users"), format!("{seconds:.1} s"));

    let data_set = change(
        "createDataSet",
        "CreateDataSetInput",
        json!({ "name": "Orders" }),
        "dataSet { id }",
    )
    .await["dataSet"]["id"]
        .take();
    let (file, done) = (database.folder.path().join("orders.csv"), Cell::new(false));
    let sums = write_orders(&file, rows);
    let csv = std::fs::read_to_string(file).unwrap();
    let import = mutation(
        "importData",
        "ImportDataInput",
        json!({ "dataSetId": data_set, "file": null }),
        "importedRows",
    );
    let revoking = async {
        let (key, mut slowest) =
            (json!({ "resourceId": data_set, "granteeId": imported["rows"][0]["userId"] }), 0_f64);
        let grant =
            json!({ "resourceId": data_set, "granteeId": key["granteeId"], "level": "VIEWER" });
        while !done.get() {
            change("share", "ShareInput", json!({ "grants": [grant] }), "__typename").await;
            slowest = slowest.max(
                timed(change("unshare", "UnshareInput", json!({ "grants": [key] }), "__typename"))
                    .await
                    .1,
            );
            tokio::time::sleep(Duration::from_millis(100)).await;
        }
        slowest
    };
    let (imported, slowest) = tokio::join!(
        async { (upload(server, token, import, csv).await, done.set(true)).0 },
        revoking
    );
    assert_eq!(imported["importedRows"], rows);
    table.add(
        &format!("slowest revocation while {rows} rows are imported"),
        format!("{:.0} ms", 1e3 * slowest),
    );

    let report = change(
        "createReport",
        "CreateReportInput",
        json!({ "name": "Report", "dataSetId": data_set }),
        "report { id }",
    )
    .await;
    let view = json!({ "reportId": report["report"]["id"], "name": "View", "groupBy": ["Region"], "indicators": [{ "column": "Revenue", "aggregate": "SUM" }] });
    let view = change("addReportView", "AddReportViewInput", view, "view { id }").await;
    compare_view(database, server, token, &view["view"]["id"], by_region(&sums), table).await;
    let ids = [&data_set, &report["report"]["id"], &view["view"]["id"]];
    compare_rule(server, token, ids, &sums, table).await;
    server.assert_no_errors().await;
    table.add("peak memory of the server", server.peak_memory());
    refused_sign_ins(server, &root, table).await;
}

async fn compare_view(
    database: &Database,
    server: &Server,
    token: &str,
    view: &Value,
    expected: Value,
    table: &mut Table,
) {
    let connection = database.connect().await;
    let query = async |sql: &str| {
        connection
            .query_all_raw(Statement::from_string(connection.get_database_backend(), sql))
            .await
            .unwrap()
    };
    let source: String = query("SELECT 'rows_' || domain_id || '_' || id FROM row_tables").await[0]
        .try_get_by_index(0)
        .unwrap();
    query(&format!("CREATE TABLE plain AS SELECT c0, c1, c2 AS region, c3, c4, c5, c6, c7, c8, c9 AS cents FROM {source}")).await;
    settle(database).await;

    let (mut ours, mut plain) = (Vec::new(), Vec::new());
    for _ in 0..5 {
        let (rows, seconds) = timed(totals_in_cents(server, token, view)).await;
        assert_eq!(rows, expected);
        ours.push(seconds);
        plain.push(timed(query("SELECT region, SUM(cents) FROM plain GROUP BY region")).await.1);
    }
    let (ours, plain) = (median(ours), median(plain));
    table.add(
        "a grouped view over them",
        format!("{:.0} ms, {:.1} times a plain `GROUP BY`", 1e3 * ours, ours / plain),
    );
}

/// A manager's view under a rule, against the owner's view with the same filter saved in it.
async fn compare_rule(
    server: &Server,
    owner: &str,
    [data_set, report, view]: [&Value; 3],
    sums: &[u64],
    table: &mut Table,
) {
    let change = async |field, input_type, input, selection| {
        server.mutate(owner, field, input_type, input, selection).await
    };
    let regions = ["Region 00", "Region 01", "Region 02"];
    let user = json!({ "name": "Manager", "email": "manager@d.example", "password": PASSWORD });
    let user =
        change("createUser", "CreateUserInput", user, "user { id }").await["user"]["id"].take();
    let attributes =
        json!({ "holderId": user, "attributes": [{ "name": "region", "values": regions }] });
    change("setUserAttributes", "SetUserAttributesInput", attributes, "__typename").await;
    let grant = json!({ "resourceId": report, "granteeId": user, "level": "VIEWER" });
    change("share", "ShareInput", json!({ "grants": [grant] }), "__typename").await;
    let rule = json!({ "granteeId": user, "filters": [{ "column": "Region", "userAttribute": "region" }] });
    change(
        "setRowRules",
        "SetRowRulesInput",
        json!({ "dataSetId": data_set, "enabled": true, "rules": [rule] }),
        "__typename",
    )
    .await;
    let filtered = json!({
        "reportId": report, "name": "Filtered", "groupBy": ["Region"],
        "indicators": [{ "column": "Revenue", "aggregate": "SUM" }], "filters": [{ "column": "Region", "values": regions }],
    });
    let filtered = change("addReportView", "AddReportViewInput", filtered, "view { id }").await;

    let manager = server.sign_in(Some("d"), "manager@d.example").await;
    let mut times = [Vec::new(), Vec::new()];
    for _ in 0..15 {
        for ((token, view), times) in
            [(&*manager, view), (owner, &filtered["view"]["id"])].into_iter().zip(&mut times)
        {
            let (rows, seconds) = timed(totals_in_cents(server, token, view)).await;
            assert_eq!(rows, by_region(&sums[..regions.len()]));
            times.push(seconds);
        }
    }
    let [ruled, filtered] = times.map(median);
    table.add(
        "the same under a row rule",
        format!(
            "{:.0} ms, {:.2} times with that filter saved in it",
            1e3 * ruled,
            ruled / filtered
        ),
    );
}

async fn totals_in_cents(server: &Server, token: &str, view: &Value) -> Value {
    let request = json!({ "query": "query($id: ID!) { viewData(viewId: $id) { rows } }", "variables": { "id": view } });
    in_cents(&server.ask(token, &request).await["rows"])
}

async fn refused_sign_ins(server: &Server, root: &str, table: &mut Table) {
    server
        .mutate(
            root,
            "updateSettings",
            "UpdateSettingsInput",
            json!({ "lockoutAttempts": 100 }),
            "__typename",
        )
        .await;
    let mut times = [Vec::new(), Vec::new()];
    for _ in 0..31 {
        for (email, times) in ["a@d.example", "nobody@d.example"].into_iter().zip(&mut times) {
            let login = mutation(
                "login",
                "LoginInput",
                json!({ "domain": "d", "email": email, "password": "wrong" }),
                "accessToken",
            );
            let (body, seconds) = timed(async {
                server.post("").json(&login).send().await.unwrap().text().await.unwrap()
            })
            .await;
            assert!(body.contains("UNAUTHENTICATED"), "{body}");
            times.push(seconds);
        }
    }
    let [wrong, unknown] = times.map(|times| 1e3 * median(times));
    table.add(
        "sign-in with a wrong password, and an unknown account",
        format!("{wrong:.1} ms, {unknown:.1} ms"),
    );
}
