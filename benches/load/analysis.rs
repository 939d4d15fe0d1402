//! Importing rows and opening a report on them, beside DuckDB.

use std::io::{BufWriter, Write};
use std::path::Path;
use std::process::Command;

use futures_util::future::join_all;
use rand::prelude::*;
use serde_json::{Value, json};

use crate::harness::{Client, pluck, sum};
use crate::server::{Database, Server};
use crate::{Table, median, timed};

/// What each view of the report groups by, and the same in SQL.
const VIEWS: [(&[&str], &str); 6] = [
    (&["Region"], "Region"),
    (&["Channel"], "Channel"),
    (&["Product"], "Product"),
    (&["Date"], "Date"),
    (&["Region", "Channel"], "Region, Channel"),
    (&["Date", "Channel"], "date_trunc('month', Date), Channel"),
];
const READERS: usize = 20;

/// Writes ten columns, and returns the sum in cents of each of the 12 regions.
pub fn write_orders(path: &Path, count: usize) -> [u64; 12] {
    let (mut random, mut sums) = (SmallRng::seed_from_u64(10), [0; 12]);
    let mut csv = BufWriter::new(std::fs::File::create(path).unwrap());
    writeln!(csv, "Order ID,Date,Region,Channel,Product,Customer,Zip,Units,Discount,Revenue")
        .unwrap();
    for order in 0..count {
        let [month, day, region, channel, product, customer, units, cents] =
            [12, 28, 12, 4, 500, 50_000, 20, 1_000_000].map(|end| random.random_range(0..end));
        sums[region] += cents as u64;
        let (month, day, whole, cents) = (month + 1, day + 1, cents / 100, cents % 100);
        writeln!(csv, "{order},2026-{month:02}-{day:02},Region {region:02},Channel {channel},Product {product},Customer {customer},{customer:05},{units},0.{units:02},{whole}.{cents:02}").unwrap();
    }
    csv.flush().unwrap();
    sums
}

pub fn by_region(sums: &[u64]) -> Value {
    sums.iter()
        .enumerate()
        .map(|(region, cents)| json!([format!("Region {region:02}"), cents]))
        .collect()
}

pub fn in_cents(rows: &Value) -> Value {
    let in_cents = |row: &Value| json!([row[0], (row[1].as_f64().unwrap() * 100.0).round() as u64]);
    rows.as_array().unwrap().iter().map(in_cents).collect()
}

/// Installs it from PyPI on the first run.
fn duckdb(file: &Path) -> Value {
    let output = |command: &mut Command| {
        let output = command.output().expect("the benchmark needs python3");
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        output.stdout
    };
    let (here, packages) = (
        Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/load"),
        Path::new(env!("CARGO_TARGET_TMPDIR")).join("duckdb"),
    );
    if !packages.exists() {
        let pip = ["-m", "pip", "install", "--quiet", "--target"];
        output(
            Command::new("python3")
                .args(pip)
                .arg(&packages)
                .arg("-r")
                .arg(here.join("requirements.txt")),
        );
    }
    let views = VIEWS.map(|(_, keys)| {
        format!("SELECT {keys}, SUM(Revenue), SUM(Units) FROM orders GROUP BY ALL ORDER BY ALL")
    });
    let mut peer = Command::new("python3");
    peer.env("PYTHONPATH", packages)
        .arg(here.join("duckdb_peer.py"))
        .arg(file)
        .arg(file.with_extension("duckdb"));
    serde_json::from_slice(&output(peer.args(views))).unwrap()
}

/// Into a new data set, from the upload's first byte.
async fn import(maker: &Client, file: &Path, rows: usize) -> (String, f64) {
    let (data, bytes) = (maker.data_set("Orders").await, std::fs::read(file).unwrap());
    let (reply, seconds) =
        timed(maker.upload("importData", json!({ "dataSetId": data }), bytes, "importedRows"))
            .await;
    assert_eq!(reply.ok()["importedRows"], rows);
    (data, seconds)
}

pub async fn run(database: &Database, rows: usize, table: &mut Table) {
    let file = database.folder.path().join("orders.csv");
    let expected = by_region(&write_orders(&file, rows));
    let peer = duckdb(&file);
    assert_eq!(in_cents(&peer["rows"]), expected);
    let [peer_import, peer_report] = ["import", "report"].map(|work| peer[work].as_f64().unwrap());
    table.add(
        "DuckDB",
        format!(
            "imports in {peer_import:.2} s, and runs the report in {:.0} ms",
            1e3 * peer_report
        ),
    );

    let server = Server::start_with(database, &["--max-upload-size", "1GB"]);
    let root = Client::new(server.base.clone()).sign_in(None, "admin@example.com").await;
    let admin = root.new_domain("d").await;
    let maker = admin.new_user("maker", &["DATA_MANAGER", "REPORT_EDITOR"]).await;
    let mut imports = Vec::new();
    for _ in 0..3 {
        imports.push(import(&maker, &file, rows).await);
    }
    let once = median(imports.iter().map(|import| import.1).collect());
    table.add(
        &format!("importing {rows} rows"),
        format!("{once:.1} s, {:.1} times DuckDB; {}", once / peer_import, server.peak_memory()),
    );

    let report = Report::on(&admin, &maker, &imports[0].0, expected).await;
    let (mut alone, mut together, mut again) = (Vec::new(), Vec::new(), Vec::new());
    for _ in 0..3 {
        alone.push(report.open_cold(1).await);
        together.push(report.open_cold(READERS).await);
    }
    for reader in &report.readers {
        again.push(timed(report.open(reader)).await.1);
    }
    let [alone, together, again] = [alone, together, again].map(|times| 1e3 * median(times));
    table.add("a report of six views, cold", format!("{alone:.0} ms"));
    table.add(
        "twenty readers at once, cold",
        format!("{together:.0} ms, {:.2} times one", together / alone),
    );
    table.add(
        "opened again",
        format!("{again:.1} ms, {:.2} times DuckDB", again / 1e3 / peer_report),
    );

    write_orders(&file, 10 * rows);
    let (_, tenfold) = import(&maker, &file, 10 * rows).await;
    table.add(
        "ten times the rows",
        format!("{tenfold:.1} s, {:.1} times; {}", tenfold / once, server.peak_memory()),
    );
    server.assert_no_errors().await;
}

struct Report<'a> {
    owner: &'a Client,
    data_set: &'a str,
    id: String,
    readers: Vec<Client>,
    first_view: Value,
}

impl<'a> Report<'a> {
    async fn on(admin: &Client, owner: &'a Client, data_set: &'a str, first_view: Value) -> Self {
        let id = owner.report_on(data_set, "Report").await;
        for (group_by, sql) in VIEWS {
            let grains =
                sql.contains("month").then(|| json!([{ "column": "Date", "grain": "MONTH" }]));
            owner.view(&id, json!({ "groupBy": group_by, "dateGrains": grains, "indicators": [sum("Revenue"), sum("Units")] })).await;
        }
        let mut readers = Vec::new();
        for number in 0..READERS {
            readers.push(admin.new_user(&format!("reader {number}"), &[]).await);
            owner.share(&id, &readers[number].id, "VIEWER").await;
        }
        Self { owner, data_set, id, readers, first_view }
    }

    async fn open(&self, reader: &Client) {
        let report = reader.node(&self.id, "Report", "views { data { columns rows } }").await;
        assert_eq!(in_cents(&pluck(&report["views"], "data.rows")[0]), self.first_view);
    }

    /// Any change to the data set leaves what was kept behind.
    async fn open_cold(&self, readers: usize) -> f64 {
        let change =
            json!({ "dataSetId": self.data_set, "rowId": "1", "values": { "Discount": 0 } });
        self.owner.change("updateRow", change).await.ok();
        timed(join_all(self.readers[..readers].iter().map(|reader| self.open(reader)))).await.1
    }
}
