//! Load from wrk.

use std::io::Write;
use std::process::Command;

use serde_json::Value;

use crate::harness::Client;
use crate::server::Server;

pub const CONNECTIONS: u32 = 32;

/// Prepared requests, each a token and a body.
pub struct Requests {
    file: tempfile::NamedTempFile,
    length: usize,
}

/// What stands for a client's token in a request: with the header that follows it, if it acts for a user.
pub fn credentials(client: &Client) -> String {
    let acting = client.act_as.iter().map(|user| format!("\r\nBailiwick-Act-As: {user}"));
    client.token.iter().cloned().chain(acting).collect()
}

impl Requests {
    pub fn new<'a>(all: impl IntoIterator<Item = (&'a str, Value)>) -> Self {
        Self::to("/graphql", all)
    }

    pub fn to<'a>(path: &str, all: impl IntoIterator<Item = (&'a str, Value)>) -> Self {
        let all: Vec<_> = all.into_iter().map(|(token, body)| (token, body.to_string())).collect();
        // Bodies are padded with spaces to bring all requests to one length.
        let longest = all.iter().map(|(token, body)| token.len() + body.len()).max().unwrap();
        let (mut file, mut length) =
            (std::io::BufWriter::new(tempfile::NamedTempFile::new().unwrap()), 0);
        for (token, body) in all {
            let size = longest - token.len();
            let head = format!(
                "POST {path} HTTP/1.1\r\nHost: bench\r\nContent-Type: application/json\r\nAuthorization: Bearer {token}"
            );
            let request = format!("{head}\r\nContent-Length: {size:6}\r\n\r\n{body:size$}");
            file.write_all(request.as_bytes()).unwrap();
            length = request.len();
        }
        Self { file: file.into_inner().unwrap(), length }
    }
}

pub struct Measured {
    pub per_second: f64,
    pub median_ms: f64,
}

/// Without requests, `GET /healthz`.
pub async fn run(
    server: &Server,
    requests: Option<&Requests>,
    connections: u32,
    seconds: u32,
) -> Measured {
    let measured = run_at(&server.base, requests, connections, seconds).await;
    server.assert_no_errors().await;
    measured
}

pub async fn run_at(
    base: &str,
    requests: Option<&Requests>,
    connections: u32,
    seconds: u32,
) -> Measured {
    let mut wrk = Command::new("wrk");
    wrk.args([
        format!("-t{}", connections.min(2)),
        format!("-c{connections}"),
        format!("-d{seconds}s"),
    ]);
    wrk.args(["--latency", "--timeout", "30s", &format!("{base}/healthz")]);
    if let Some(Requests { file, length }) = requests {
        wrk.args(["-s", concat!(env!("CARGO_MANIFEST_DIR"), "/benches/load/requests.lua"), "--"])
            .arg(file.path())
            .arg(length.to_string());
    }
    let output = tokio::task::spawn_blocking(move || wrk.output())
        .await
        .unwrap()
        .expect("wrk is not installed");
    let report = String::from_utf8_lossy(&output.stdout);
    let clean = output.status.success()
        && output.stderr.is_empty()
        && !report.contains("Non-2xx")
        && !report.contains("Socket errors");
    assert!(clean, "{report}{}", String::from_utf8_lossy(&output.stderr));

    let after =
        |label| report.lines().find_map(|line| line.trim().strip_prefix(label)).unwrap().trim();
    let (median, unit) = after("50%").split_at(after("50%").find(char::is_alphabetic).unwrap());
    let to_ms = [("us", 0.001), ("ms", 1.0), ("s", 1_000.0)]
        .into_iter()
        .find(|known| known.0 == unit)
        .unwrap()
        .1;
    Measured {
        per_second: after("Requests/sec:").parse().unwrap(),
        median_ms: median.parse::<f64>().unwrap() * to_ms,
    }
}
