//! The benchmark behind docs/performance.md. Needs Linux, wrk, npm, pip, Chromium and PostgreSQL's programs.
//!
//!     cargo bench --bench load                     everything
//!     cargo bench --bench load -- sqlite large     some of: sqlite postgres, usual large many imports analysis hosts directory neighbours console
//!     cargo test --bench load                      tiny sizes, only to show that it works
//!
//! Any error, wrong answer or stale answer ends it with a failure. No figure does.

#![allow(clippy::expect_used, clippy::panic, clippy::unwrap_used)]

mod access;
mod analysis;
mod cerbos;
mod console;
mod directory;
#[allow(dead_code, unused_imports, clippy::wildcard_imports, reason = "the tests use all of it")]
#[path = "../../tests/api/harness/mod.rs"]
mod harness;
mod hosts;
mod imports;
mod lists;
#[path = "../../tests/api/access/naive.rs"]
mod naive;
mod neighbours;
#[allow(dead_code, clippy::wildcard_imports, reason = "the tests use all of it")]
#[path = "../../tests/api/identity/directory.rs"]
mod scim;
mod seed;
mod server;
mod wrk;

use std::collections::HashMap;
use std::time::{Duration, Instant};

use neighbours::Scale;
use seed::Size;
use server::Database;

/// Figures by what was measured, each under the database that it was measured on.
#[derive(Default)]
pub struct Table {
    rows: Vec<(String, HashMap<&'static str, String>)>,
    database: &'static str,
    heading: &'static str,
    /// What each kind of work cost in the usual domain.
    usual_costs: HashMap<String, f64>,
}

pub fn median(mut samples: Vec<f64>) -> f64 {
    samples.sort_by(f64::total_cmp);
    samples[samples.len() / 2]
}

pub async fn timed<T>(work: impl Future<Output = T>) -> (T, f64) {
    let started = Instant::now();
    (work.await, started.elapsed().as_secs_f64())
}

impl Table {
    /// In the large domain, also says how the cost compares with that in the usual one.
    pub fn add_cost(&mut self, what: &str, mut figure: String, cost: f64) {
        match (self.heading, self.usual_costs.get(what)) {
            ("usual", _) => drop(self.usual_costs.insert(what.into(), cost)),
            ("large", Some(usual)) => figure += &format!(", {:.2} times usual", cost / usual),
            _ => {}
        }
        self.add(what, figure);
    }

    pub fn add(&mut self, what: &str, figure: String) {
        let what = format!("{}: {what}", self.heading);
        eprintln!("  {what}: {figure}");
        match self.rows.iter_mut().find(|row| row.0 == what) {
            Some(row) => drop(row.1.insert(self.database, figure)),
            None => self.rows.push((what, HashMap::from([(self.database, figure)]))),
        }
    }
}

#[tokio::main(flavor = "current_thread")]
async fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let chosen = |all: &[&'static str]| {
        let named: Vec<_> = all
            .iter()
            .copied()
            .filter(|name| arguments.iter().any(|given| given == name))
            .collect();
        if named.is_empty() { all.to_vec() } else { named }
    };
    let known = [
        "--bench",
        "sqlite",
        "postgres",
        "usual",
        "large",
        "many",
        "imports",
        "analysis",
        "hosts",
        "directory",
        "neighbours",
        "console",
    ];
    assert!(
        arguments.iter().all(|given| known.contains(&given.as_str())),
        "the arguments are {known:?}"
    );
    // Only `cargo bench` passes this.
    let smoke = !arguments.iter().any(|given| given == "--bench");
    let (databases, mut table) = (chosen(&["sqlite", "postgres"]), Table::default());
    for &kind in &databases {
        for part in chosen(if smoke {
            &["usual", "imports", "analysis", "hosts", "directory", "neighbours"]
        } else {
            &[
                "usual",
                "large",
                "many",
                "imports",
                "analysis",
                "hosts",
                "directory",
                "neighbours",
                "console",
            ]
        }) {
            eprintln!("{kind}, {part}");
            (table.database, table.heading) = (kind, part);
            let database = Database::new(kind);
            let size = |domains, users, groups, reports| Size { domains, users, groups, reports };
            match (part, smoke) {
                ("imports", true) => imports::run(&database, 100, 5_000, &mut table).await,
                ("imports", false) => imports::run(&database, 10_000, 1_000_000, &mut table).await,
                ("analysis", true) => analysis::run(&database, 500, &mut table).await,
                ("analysis", false) => analysis::run(&database, 1_000_000, &mut table).await,
                ("hosts", true) => hosts::run(&database, size(1, 30, 10, 200), 1, &mut table).await,
                ("hosts", false) => {
                    hosts::run(&database, size(1, 1_000, 300, 10_000), 3, &mut table).await
                }
                ("directory", true) => directory::run(&database, 20, 5, 2, &mut table).await,
                ("directory", false) => {
                    directory::run(&database, 10_000, 300, 300, &mut table).await
                }
                ("neighbours", true) => {
                    let (seeded, duration) = (size(2, 30, 10, 2_000), Duration::from_secs(1));
                    let scale = Scale { seeded, rows: 500, subscriptions: 40, duration };
                    neighbours::run(&database, scale, &mut table).await
                }
                ("neighbours", false) => {
                    let (seeded, duration) =
                        (size(2, 10_000, 3_000, 100_000), Duration::from_secs(5));
                    let scale = Scale { seeded, rows: 20_000, subscriptions: 2_000, duration };
                    neighbours::run(&database, scale, &mut table).await
                }
                ("console", _) => {
                    console::run(&database, size(1, 10_000, 3_000, 100_000), &mut table).await
                }
                (_, true) => access::run(&database, size(1, 30, 10, 200), 1, &mut table).await,
                ("usual", _) => {
                    access::run(&database, size(1, 1_000, 300, 10_000), 3, &mut table).await
                }
                ("large", _) => {
                    access::run(&database, size(1, 10_000, 3_000, 100_000), 3, &mut table).await
                }
                _ => access::run(&database, size(1_000, 10, 10, 100), 3, &mut table).await,
            }
        }
    }
    println!("| Work | {} |\n|---|{}", databases.join(" | "), "---|".repeat(databases.len()));
    for (what, figures) in table.rows {
        let figures = Vec::from_iter(
            databases.iter().map(|kind| figures.get(kind).map_or("", String::as_str)),
        );
        println!("| {what} | {} |", figures.join(" | "));
    }
}
