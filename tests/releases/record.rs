//! Records this version's database format, for later versions to be tested against:
//!
//! ```sh
//! cargo test --test record_release -- tests/releases/NUMBER
//! ```
//!
//! It writes a database as SQL text, and the answers that this version gives from it. Run it once
//! more with `BAILIWICK_TEST_POSTGRES`. It needs `sqlite3` or `pg_dump`.
#![allow(clippy::expect_used, clippy::panic, clippy::unwrap_used, clippy::wildcard_imports)]

mod company;
#[allow(dead_code)]
#[path = "../api/identity/directory.rs"]
mod directory;
#[allow(dead_code, unused_imports)]
#[path = "../api/harness/mod.rs"]
mod harness;
mod hosts;
#[allow(dead_code)]
#[path = "../api/identity/provider.rs"]
mod provider;
mod questions;
#[allow(dead_code)]
#[path = "../api/identity/steps.rs"]
mod steps;
mod story;

use std::path::PathBuf;
use std::process::Command;

use harness::*;

/// A server's clock only moves forward, so sessions stay alive in a recording from the future.
const RECORDED_AT: &str = "2100-01-01T00:00:00Z";

#[tokio::main(flavor = "current_thread")]
async fn main() {
    let folder = PathBuf::from(std::env::args().nth(1).expect("name the folder to write"));
    let world = World::on(Database::new().await, clock_at(RECORDED_AT), &REAL_HASHES).await;
    let story = story::tell(&world).await;
    let (backend, sql) = (world.database.backend(), dump(&world.database));
    let exchanges = questions::ask(&story).await;

    let lines = Vec::from_iter(exchanges.iter().map(Value::to_string)).join("\n");
    let about = json!({ "at": RECORDED_AT, "tokens": story.tokens(), "names": story.names });
    std::fs::create_dir_all(&folder).unwrap();
    std::fs::write(folder.join(format!("{backend}.sql")), sql).unwrap();
    std::fs::write(folder.join(format!("{backend}.jsonl")), format!("{about}\n{lines}\n")).unwrap();
    std::fs::write(folder.join("schema.graphql"), include_str!("../../schema.graphql")).unwrap();
}

fn dump(database: &Database) -> String {
    let Some((server, schema)) = database.url.split_once("?options[search_path]=") else {
        let file = database.url.trim_start_matches("sqlite://");
        return output(Command::new("sqlite3").args([file, ".dump"]));
    };
    let flags = ["--rows-per-insert=1000", "--no-owner", "--no-privileges", "--schema", schema];
    let sql = output(Command::new("pg_dump").args(flags).arg(server));
    // Without its settings and its schema's name, so that it loads into any test's schema.
    let noise = ["--", "\\", "SET ", "SELECT pg_catalog", "CREATE SCHEMA"];
    let kept = |line: &&str| !line.is_empty() && !noise.iter().any(|start| line.starts_with(start));
    sql.lines().filter(kept).map(|line| line.replace(&format!("{schema}."), "") + "\n").collect()
}

fn output(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}
