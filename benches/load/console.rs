//! How long each page of the console takes in a real browser, which `tests/clients/console/speed.ts` drives.

use std::process::{Command, Stdio};

use crate::Table;
use crate::harness::PASSWORD;
use crate::seed::{self, Size};
use crate::server::{Database, Server};

fn in_clients(program: &str, arguments: &[&str]) -> String {
    let mut command = Command::new(program);
    command.args(arguments).current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/clients"));
    let output = command.stderr(Stdio::inherit()).output().unwrap();
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

pub async fn run(database: &Database, size: Size, table: &mut Table) {
    drop(Server::start(database));
    let seeded = seed::seed(database, size).await;
    seed::settle(database).await;
    in_clients("npm", &["ci", "--ignore-scripts", "--no-audit", "--no-fund"]);

    let (server, administrator) = (Server::start(database), &seeded.users[0]);
    let arguments = [
        "tsx",
        "console/speed.ts",
        &server.base,
        &administrator.slug,
        &administrator.email,
        PASSWORD,
    ];
    for line in in_clients("npx", &arguments).lines() {
        let (page, figure) = line.split_once(": ").unwrap();
        table.add(page, figure.into());
    }
}
