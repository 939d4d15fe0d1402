use std::path::Path;
use std::process::Command;

use crate::harness::*;

pub const SLOW_VIEWS: &str =
    "pg_stat_activity WHERE state = 'active' AND query LIKE 'SELECT CAST(SUM%'";

pub struct Cluster {
    folder: tempfile::TempDir,
    pub url: String,
}

impl Cluster {
    pub fn start(options: &[&str]) -> Self {
        Self::start_in(tempfile::tempdir().unwrap(), options)
    }

    pub fn start_in(folder: tempfile::TempDir, options: &[&str]) -> Self {
        let mut cluster = Self { folder, url: String::new() };
        cluster.url = cluster.run("start", options);
        cluster
    }

    pub fn run(&self, action: &str, options: &[&str]) -> String {
        let script = concat!(env!("CARGO_MANIFEST_DIR"), "/scripts/postgres");
        succeed(Command::new(script).arg(action).arg(self.folder()).args(options))
    }

    pub fn folder(&self) -> &Path {
        self.folder.path()
    }

    pub fn port(&self) -> u16 {
        std::fs::read_to_string(self.folder().join("port")).unwrap().trim().parse().unwrap()
    }

    pub fn database(&self) -> Database {
        database_at(&self.url)
    }

    pub async fn world(&self, flags: &[&str]) -> World {
        World::on(self.database(), Default::default(), flags).await
    }

    pub fn dump(&self, to: &Path) {
        succeed(Command::new("pg_dump").args(["-Fc", &self.url, "-f"]).arg(to));
    }

    pub fn restore(&self, from: &Path, options: &[&str]) {
        succeed(Command::new("pg_restore").args(["-d", &self.url]).args(options).arg(from));
    }
}

impl Drop for Cluster {
    fn drop(&mut self) {
        self.run("stop", &[]);
    }
}

pub fn database_at(url: &str) -> Database {
    Database { url: url.into(), ..Database::sqlite() }
}

pub fn on_port(port: u16) -> Database {
    database_at(&format!("postgres://postgres@127.0.0.1:{port}/postgres"))
}

/// Returns what it printed.
pub fn succeed(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stdout).unwrap().trim().into()
}

/// The one line with which a server refuses to start.
pub fn refusal(database: &Database) -> String {
    let mut server = Process::spawn(&mut Process::serve_command(database));
    let mut greeting = String::new();
    std::io::BufRead::read_line(&mut server.stdout, &mut greeting).unwrap();
    assert_eq!(greeting, "", "it started");
    assert!(!server.wait().success());
    assert_eq!(server.log().lines().count(), 1, "{}", server.log());
    server.log()
}
