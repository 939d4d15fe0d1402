//! `bailiwick copy`. On PostgreSQL each test goes through a SQLite file, and so both ways.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use crate::harness::*;
use crate::identity::directory::Directory;
use crate::identity::steps::{SignOn, person};

/// Not copied: sessions, unfinished imports, and the format's history, which the copy's own migration writes.
const EXCLUDED: [&str; 4] = ["sessions", "refresh_tokens", "staged_rows", "seaql_migrations"];
/// Not in the copy of a domain.
const EXCLUDED_FROM_DOMAIN: [&str; 2] = ["installation", "sign_in_failures"];
/// These name tables of rows, which get new numbers.
const RENUMBERED: [&str; 2] = ["row_tables", "data_sets"];
const ROWS: &str =
    "k,n,day\n\"Ž \"\"q\"\" \\ [1]\",-123456789012345.67,2026-03-04\n007,,\nnull,1,\n";

fn copying(from: &Database, to: &Database, domain: Option<&str>) -> Command {
    let mut copy = command(from.folder.path(), &["copy", "--to", &to.url]);
    copy.env("DATABASE_URL", &from.url).args(domain.iter().flat_map(|slug| ["--domain", slug]));
    copy
}

/// What it printed: its summary, or its error.
async fn copy(from: &Database, to: &Database, domain: Option<&str>) -> Result<String, String> {
    let mut command = copying(from, to, domain);
    let output = tokio::task::spawn_blocking(move || command.output()).await.unwrap().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert!(
        !output.status.success() || (err.contains("Copying: ") && err.contains("Verifying: ")),
        "{err}"
    );
    if output.status.success() { Ok(out) } else { Err(err) }
}

struct Customer {
    owner: Client,
    service: Client,
    data: String,
    link: String,
}

impl Customer {
    /// Leaves a row in every table.
    async fn of(world: &World) -> Self {
        let (admin, owner) = (&world.admin, world.maker("owner").await);
        let (data, board) = (owner.data_set_of(ROWS).await, owner.dashboard("Board").await);
        let report = owner.report_on(&owner.join(&data, &data, "k", "k").await, "Report").await;
        let view = owner.view(&report, json!({ "groupBy": ["k"], "indicators": [sum("n")] })).await;
        owner.tile(&board, &view).await;
        owner
            .share(
                &board,
                &admin.group("Group", &[], &[&admin.invite("Invited", &[]).await]).await,
                "VIEWER",
            )
            .await;
        for (mutation, input) in [
            ("setReportFilters", json!({ "reportId": report, "filters": [{ "column": "k" }] })),
            (
                "setTranslations",
                json!({ "dataSetId": data, "language": "cs", "columns": [{ "column": "k", "label": "Klíč" }] }),
            ),
            (
                "setRowRules",
                json!({ "dataSetId": data, "enabled": false, "rules": [all_rows(&owner.id)] }),
            ),
            ("addComment", json!({ "resourceId": report, "text": "Hello" })),
            (
                "createAlarm",
                json!({ "dataSetId": data, "name": "Low", "indicator": sum("n"), "comparison": "AT_MOST", "threshold": 0 }),
            ),
            ("insertRows", json!({ "dataSetId": data, "rows": [{ "k": "last" }] })),
        ] {
            owner.change(mutation, input).await.ok();
        }
        eventually("the alarm", async || world.database.count("alarm_firings").await == 1).await;
        SignOn::new(admin, json!({})).await.sign_in(person("owner")).await;
        Directory::of(admin, "USER_MANAGER").await.user("provisioned").await;
        admin.set_external_id(&data, Some("data")).await.ok();
        world.anonymous.login(Some("acme"), &owner.email, "wrong").await.refused("UNAUTHENTICATED");
        Self {
            link: owner.publish(&board).await,
            service: admin.service("DOMAIN_ADMIN", true).await,
            owner,
            data,
        }
    }

    /// What is there by password, by API token and by link.
    async fn seen_at(&self, node: &Client) -> Value {
        let owner = node.sign_in(Some("acme"), &self.owner.email).await;
        let by_link = node
            .ask("publication", json!({ "token": self.link }), "views { data { rows } }")
            .await
            .ok();
        let rows =
            owner.all("dataRows", json!({ "dataSetId": "resource:data" }), "id values").await;
        json!([rows, by_link, self.service.at(node).standing_of(&owner.id, &self.data).await])
    }
}

#[tokio::test]
async fn every_table_is_copied_or_excluded_by_name() {
    let mut world = World::new().await;
    let customer = Customer::of(&world).await;
    let seen = customer.seen_at(&world.anonymous).await;
    world
        .anonymous
        .login(Some("acme"), "nobody@x.example", "wrong")
        .await
        .refused("UNAUTHENTICATED");
    world.stop().await;
    let original = &world.database;

    for domain in [None, Some("acme")] {
        let (file, copied) = (Database::sqlite(), Database::new().await);
        assert!(
            copy(original, &file, domain)
                .await
                .unwrap()
                .starts_with("Copied and verified 1 domain in ")
        );
        copy(&file, &copied, domain).await.unwrap();
        let (rows, tables) = (original.row_tables().await, original.tables().await);
        for table in tables
            .iter()
            .filter(|table| !EXCLUDED.contains(&table.as_str()) && !rows.contains(table))
        {
            let (mut before, after) = (original.dump(table).await, copied.dump(table).await);
            assert!(!before.is_empty(), "give `Customer` a row in {table}");
            if domain.is_some() && EXCLUDED_FROM_DOMAIN.contains(&table.as_str()) {
                before.clear();
            } else if domain.is_some() && table != "domains" {
                before.retain(|row| !row[1..].starts_with("0,"));
            }
            assert_eq!(before.len(), after.len(), "{table}");
            assert!(
                before == after
                    || RENUMBERED.contains(&table.as_str())
                    || (domain.is_some() && table == "domains"),
                "{table}"
            );
        }
        assert_eq!(original.dump(&rows[0]).await, copied.dump(&copied.row_tables().await[0]).await);

        let server = Running::start(&copied, Default::default(), &[]).await;
        let node = server.anonymous();
        assert_eq!(customer.seen_at(&node).await, seen);
        assert!(!customer.owner.at(&node).is_signed_in().await);
        assert!(!world.root.at(&node).is_signed_in().await);
        customer
            .owner
            .at(&node)
            .again()
            .await
            .import(&customer.data, "k,n,day\nnew,1,", json!({}))
            .await
            .ok();
    }
}

#[tokio::test]
async fn one_customer_is_restored_under_running_nodes_which_forget_what_they_knew() {
    let world = World::new().await;
    let (customer, neighbour) =
        (Customer::of(&world).await, world.root.new_domain("neighbour").await);
    let (reader, board) =
        (world.user("reader", &[]).await, customer.owner.dashboard("Later").await);
    let seen = customer.seen_at(&world.anonymous).await;
    let (idle, backup) =
        (Running::start(&world.database, world.clock.clone(), &[]).await, Database::sqlite());
    let ahead = Running::start(&world.database, world.clock.clone(), &[]).await;

    // One node's cache stands at the backup's revision, and one's beyond it.
    assert!(reader.at(&idle.anonymous()).is_signed_in().await);
    copy(&world.database, &backup, Some("acme")).await.unwrap();
    customer.owner.share(&board, &reader.id, "EDITOR").await;
    assert!(customer.service.at(&ahead.anonymous()).lets(&reader.id, "EDIT", &board).await);

    assert!(
        copy(&backup, &world.database, Some("acme"))
            .await
            .unwrap_err()
            .contains("never overwrites")
    );
    world
        .root
        .change("deleteDomain", json!({ "id": "domain:acme", "confirmSlug": "acme" }))
        .await
        .ok();
    assert_eq!(world.root.resolve("domain:acme").await, Value::Null);
    // As if one of its old tables could not be dropped yet.
    eventually("its removal", async || world.database.count("row_tables").await == 0).await;
    let domain = &backup.texts("SELECT CAST(id AS TEXT) FROM domains WHERE slug = 'acme'").await[0];
    world
        .database
        .execute(&format!("INSERT INTO row_tables VALUES ({domain}, 1, 1, NULL)"))
        .await
        .unwrap();
    copy(&backup, &world.database, Some("acme")).await.unwrap();

    assert!(!reader.at(&idle.anonymous()).is_signed_in().await);
    assert!(!customer.service.at(&ahead.anonymous()).lets(&reader.id, "EDIT", &board).await);
    assert_eq!(world.root.resolve("domain:acme").await, reader.domain_id);
    assert_eq!(customer.seen_at(&world.anonymous).await, seen);
    assert!(neighbour.is_signed_in().await);
    let copied = json!({ "kinds": ["DOMAIN_COPIED"] });
    for admin in [world.admin.again().await, world.root.clone()] {
        assert_eq!(admin.ask("auditLog", copied.clone(), "totalCount").await.ok()["totalCount"], 1);
    }
}

#[tokio::test]
async fn it_never_overwrites_and_refuses_a_taken_slug() {
    let (world, other) = (World::new().await, World::new().await);
    let before = other.database.dump("domains").await;
    for domain in [None, Some("acme")] {
        assert!(
            copy(&world.database, &other.database, domain)
                .await
                .unwrap_err()
                .contains("never overwrites")
        );
        let file = Database::sqlite();
        std::fs::write(file.url.strip_prefix("sqlite://").unwrap(), "").unwrap();
        assert!(
            copy(&world.database, &file, domain).await.unwrap_err().contains("never overwrites")
        );
    }
    assert_eq!(other.database.dump("domains").await, before);

    let file = Database::sqlite();
    assert!(copy(&world.database, &file, Some("nowhere")).await.unwrap_err().contains("no domain"));
    assert!(copy(&Database::sqlite(), &file, None).await.unwrap_err().contains("does not exist"));
    assert_eq!(std::fs::read_dir(&file.folder).unwrap().count(), 0);
}

#[tokio::test]
async fn what_was_deleted_or_is_unfinished_stays_behind() {
    let mut world = World::new().await;
    let customer = Customer::of(&world).await;
    world.root.new_domain("gone").await;
    let kept = customer.owner.data_set("Kept").await;
    customer.owner.import(&kept, "n\n1\n2\n3", json!({})).await.ok();
    world.stop().await;
    // As if the server had stopped right after two deletions, and in the middle of an import.
    let unfinished = "UPDATE domains SET deleted = TRUE, purging = TRUE, generation = 1 WHERE slug = 'gone';
        UPDATE domains SET purging = TRUE, generation = 1 WHERE slug = 'acme';
        UPDATE resources SET generation = 1 WHERE name = 'Kept';
        INSERT INTO staged_rows SELECT domain_id, table_id, 3, 9, 0, FALSE, resource_id, 0, 7 FROM data_sets WHERE row_count = 3";
    world.database.execute(unfinished).await.unwrap();

    let file = Database::sqlite();
    copy(&world.database, &file, None).await.unwrap();
    assert_eq!(file.texts("SELECT name FROM resources").await, ["Kept"]);
    assert_eq!(file.texts("SELECT slug FROM domains ORDER BY slug").await, ["", "acme"]);
    let tables = file.row_tables().await;
    assert_eq!((tables.len(), file.count(&tables[0]).await), (1, 2));
}

#[tokio::test]
async fn an_interrupted_copy_leaves_nothing_that_is_served_and_can_be_run_again() {
    let (world, host) =
        (World::new().await, World::with(&["--housekeeping-interval", "100ms"]).await);
    let admin = world.root.new_domain("large").await;
    let owner = admin.new_user("owner", &["DATA_MANAGER"]).await;
    let file = format!("n\n{}", "1\n".repeat(15_000));
    let [data, _] = [owner.data_set_of(&file).await, owner.data_set_of(&file).await];
    let interrupt = async |to: &Database| {
        let mut child =
            copying(&world.database, to, Some("large")).stderr(Stdio::piped()).spawn().unwrap();
        let waiting = tokio::task::spawn_blocking(move || {
            let mut lines = BufReader::new(child.stderr.take().unwrap()).lines();
            assert!(lines.any(|line| line.unwrap().starts_with("Verifying")));
            child.kill().unwrap();
            assert!(!child.wait().unwrap().success());
        });
        waiting.await.unwrap();
    };
    let rows_at = async |node: &Client| {
        let owner = node.sign_in(Some("large"), &owner.email).await;
        owner.ask("dataRows", json!({ "dataSetId": data }), "totalCount").await.ok()["totalCount"]
            .clone()
    };

    let empty = Database::new().await;
    interrupt(&empty).await;
    assert!(copy(&empty, &Database::sqlite(), None).await.is_err());
    copy(&world.database, &empty, Some("large")).await.unwrap();

    interrupt(&host.database).await;
    host.anonymous.login(Some("large"), &owner.email, PASSWORD).await.refused("UNAUTHENTICATED");
    assert_eq!(host.root.resolve(&admin.domain_id).await, Value::Null);
    host.advance_minutes(61);
    eventually("its removal", async || host.database.row_tables().await.is_empty()).await;
    assert_eq!(host.database.count("domains").await, 2);

    let host = World::with(&["--housekeeping-interval", "100ms"]).await;
    // This time before all of its tables are made. One more entry makes sure of that.
    let mut child = copying(&world.database, &host.database, Some("large"))
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    eventually("its first rows", async || host.database.count("row_tables").await > 0).await;
    child.kill().unwrap();
    assert!(!child.wait().unwrap().success());
    let unmade = "INSERT INTO row_tables SELECT id, 1, 1, NULL FROM domains WHERE deleted";
    host.database.execute(unmade).await.unwrap();
    copy(&world.database, &host.database, Some("large")).await.unwrap();
    assert_eq!(rows_at(&host.anonymous).await, 15_000);
    assert_eq!(host.database.count("row_tables").await, 2);
}
