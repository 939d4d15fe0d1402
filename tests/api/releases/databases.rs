use base64::prelude::{BASE64_URL_SAFE_NO_PAD, Engine};

use super::{FORMATS, Upgraded, released};
use crate::harness::*;

#[tokio::test]
async fn a_database_of_each_release_gives_the_answers_that_it_gave() {
    for format in FORMATS {
        answers_as_it_did(Upgraded::from(format).await).await;
    }
}

#[tokio::test]
async fn so_does_a_copy_of_its_backup_which_stays_as_it_was() {
    for format in FORMATS {
        let (backup, copy) = (released(format, Database::sqlite()).await, Database::sqlite());
        let migrations = backup.count("seaql_migrations").await;
        let arguments = ["copy", "--database-url", &backup.url, "--to", &copy.url];
        let output = command(backup.folder.path(), &arguments).output().unwrap();
        assert!(output.status.success(), "{output:?}");
        assert_eq!(backup.count("seaql_migrations").await, migrations);
        let mut upgraded = Upgraded::on(copy, format).await;
        // A copy has no sessions.
        upgraded.exchanges.retain(|exchange| exchange["answer"]["data"].get("refresh").is_none());
        answers_as_it_did(upgraded).await;
    }
}

async fn answers_as_it_did(upgraded: Upgraded) {
    assert!(upgraded.exchanges.len() > 20);
    for exchange in &upgraded.exchanges {
        let (caller, request) = (text(&exchange["caller"]), &exchange["request"]);
        let reply = Reply::read(upgraded.caller(&caller).post().json(request), None).await;
        let [now, then] = [reply.essence(), exchange["answer"].clone()].map(with_shares_unordered);
        assert_eq!(now, then, "{caller}: {request}");
    }
}

/// Format 1 sorted a grantee with an accent after all others, which is corrected.
fn with_shares_unordered(mut answer: Value) -> Value {
    let edges = answer.pointer_mut("/data/resources/edges").and_then(Value::as_array_mut);
    let shares = edges
        .into_iter()
        .flatten()
        .filter_map(|edge| edge.pointer_mut("/node/shares/nodes")?.as_array_mut());
    shares.for_each(|shares| shares.sort_by_key(Value::to_string));
    answer
}

#[tokio::test]
async fn an_address_that_its_user_chose_in_format_1_is_not_adopted() {
    let database = released(1, Database::new().await).await;
    // The recording has no change of address, so two of its changes to users become such: the viewer's own,
    // and an administrator's to another.
    let as_addresses = r#"UPDATE journal SET values_before = '{"email":"a@x.example"}',
        values_after = '{"email":"b@x.example"}' WHERE kind = 'USER_UPDATED'"#;
    database.execute(as_addresses).await.unwrap();
    let upgraded = Upgraded::on(database, 1).await;
    let gone = upgraded.caller("admin").all("users", json!({ "search": "gone" }), "id").await;
    upgraded.caller("admin").set_active(&text(&gone[0]["id"]), true).await.ok();
    for (name, expected) in [("viewer", "CONFLICT"), ("gone", "OK"), ("owner", "OK")] {
        let users = json!([{ "externalId": name, "email": format!("{name}@acme.example") }]);
        assert_eq!(
            upgraded.caller("admin").try_sync(json!({ "users": users })).await.code(),
            expected,
            "{name}"
        );
    }
}

#[tokio::test]
async fn names_of_format_1_sort_and_are_found_like_new_ones() {
    let database = released(1, Database::new().await).await;
    for (old, new) in [("viewer", "Plzeň 10"), ("owner", "Plzeň 9")] {
        let folded = new.to_lowercase();
        let rename = format!(
            "UPDATE users SET name = '{new}', name_key = '{folded}' WHERE email = '{old}@acme.example'"
        );
        database.execute(&rename).await.unwrap();
    }
    let upgraded = Upgraded::on(database, 1).await;
    let found = upgraded.caller("admin").all("users", json!({ "search": "plzen" }), "name").await;
    assert_eq!(pluck(&found, "name"), json!(["Plzeň 9", "Plzeň 10"]));
    let old_cursor =
        BASE64_URL_SAFE_NO_PAD.encode(json!(["users", "plzeň 9", i64::MAX]).to_string());
    let rest = upgraded
        .caller("admin")
        .ask("users", json!({ "search": "plzen", "after": old_cursor }), "nodes { name }")
        .await
        .ok();
    assert_eq!(pluck(&rest, "name"), json!(["Plzeň 10"]));
}

#[tokio::test]
async fn lending_that_had_ended_in_format_1_stays_ended() {
    let upgraded = Upgraded::from(1).await;
    let (admin, owner, viewer) =
        (upgraded.caller("admin"), upgraded.caller("owner"), upgraded.caller("viewer"));
    let owner_id = text(&owner.ask("me", json!({}), "id").await.ok()["id"]);
    admin.transfer(&upgraded.name("parted board"), &owner_id).await.ok();
    for resource in ["stopped join", "report on the stopped join"] {
        owner.change("resumeData", json!({ "resourceId": upgraded.name(resource) })).await.ok();
    }
    for tile in ["parted", "reunited", "stopped through a join"] {
        viewer.view_data(&upgraded.name(tile), Value::Null).await.refused("FORBIDDEN");
        owner.view_data(&upgraded.name(tile), Value::Null).await.ok();
    }
}

#[tokio::test]
async fn column_names_that_format_1_stored_are_bound() {
    let upgraded = Upgraded::from(1).await;
    let owner = upgraded.caller("owner");
    let sales = "Region,Product,Day,Revenue,Manager\nEast,Tent,2026-03-04,1.5,Sample A";
    owner.redefine(&upgraded.name("sales"), sales).await;

    let link = json!({ "token": upgraded.name("report link") });
    let members = r#"views { members(column: "Manager") { totalCount } }"#;
    upgraded.caller("anonymous").ask("publication", link, members).await.refused("CONFLICT");
    let rows = |name| json!({ "dataSetId": upgraded.name(name), "language": "cs" });
    owner.ask("dataRows", rows("nested"), "columns").await.refused("CONFLICT");
    let joined = owner.ask("dataRows", rows("joined"), "columns").await.ok();
    assert_eq!(
        joined["columns"],
        json!(["Kraj", "Product", "Day", "Revenue", "Manager", "Manager (2)"])
    );
    let problem = async || {
        owner.node(&upgraded.name("alarm"), "Alarm", "problem").await["problem"].is_string()
    };
    eventually("the alarm's refusal", problem).await;
}

#[tokio::test]
async fn set_password_tokens_of_format_1_know_what_they_took() {
    let upgraded = Upgraded::from(1).await;
    upgraded.caller("admin").set_roles(&upgraded.name("manager"), &["USER_CREATOR"]).await.ok();
    for (token, expected) in [
        ("reset", "UNAUTHENTICATED"),
        ("invitation to a group", "UNAUTHENTICATED"),
        ("invitation", "OK"),
    ] {
        let input = json!({ "token": upgraded.name(token), "password": PASSWORD });
        assert_eq!(
            upgraded.caller("anonymous").change("redeemSetPasswordToken", input).await.code(),
            expected,
            "{token}"
        );
    }
}

#[tokio::test]
async fn a_view_whose_display_format_1_could_not_read_works_without_it() {
    let upgraded = Upgraded::from(1).await;
    let owner = upgraded.caller("deep");
    let report = owner
        .node(&upgraded.name("deep report"), "Report", "views { id display data { rows } }")
        .await;
    let view = &report["views"][0];
    assert_eq!((&view["display"], &view["data"]["rows"]), (&Value::Null, &json!([[5]])));
    owner.change("updateReportView", json!({ "id": view["id"], "display": {} })).await.ok();
    owner.change("deleteReportView", json!({ "id": view["id"] })).await.ok();
}
