//! A server with a domain in it, and a client for each kind of caller.

mod client;
mod database;
mod hosts;
mod process;
mod rows;
mod socket;
mod steps;

use std::time::Duration;

use bailiwick::{Clock, Server};
pub use client::{Client, Reply, http_client, root_fields, schema};
pub use database::Database;
pub use process::{Process, command};
pub use rows::*;
pub use serde_json::{Value, json};
pub use socket::Socket;
pub use steps::*;

pub const PASSWORD: &str = "a sample password";
pub const ROOT: &str = "root@example.com";
/// As if a proxy there passed requests on.
pub const PUBLIC_URL: &str = "https://bailiwick.example/auth";
pub const ENCRYPTION_KEY: &str = "a sample key of at least thirty-two bytes";
/// For a test of how passwords are stored, or of what their cost does.
pub const REAL_HASHES: [&str; 2] = ["--unsafe-password-hashes", "false"];

pub struct World {
    pub clock: Clock,
    pub database: Database,
    pub anonymous: Client,
    /// The system administrator.
    pub root: Client,
    /// The administrator of the domain `acme`.
    pub admin: Client,
    server: Running,
}

/// A server whose threads end with the test.
pub struct Running(Option<Server>);

impl Running {
    pub async fn start(database: &Database, clock: Clock, flags: &[&str]) -> Self {
        let listen = ["--listen", "127.0.0.1:0", "--metrics-listen", "127.0.0.1:0"];
        let admin = ["--admin-email", ROOT, "--admin-password", PASSWORD];
        let mut flags = [&["--database-url", &database.url][..], &listen, &admin, flags].concat();
        for default in [
            ["--public-url", PUBLIC_URL],
            ["--encryption-key", ENCRYPTION_KEY],
            ["--provider-networks", "127.0.0.1"],
            ["--shutdown-timeout", "1s"],
            [REAL_HASHES[0], "true"],
        ] {
            if !flags.contains(&default[0]) {
                flags.extend(default);
            }
        }
        Self(Some(Server::start(&flags, clock).await.unwrap()))
    }

    pub fn anonymous(&self) -> Client {
        Client::new(format!("http://{}", self.0.as_ref().unwrap().address()))
    }

    fn metrics_url(&self) -> String {
        format!("http://{}/metrics", self.0.as_ref().unwrap().metrics_address().unwrap())
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        // The first poll sends the order to stop. The test's runtime is about to end, so nothing waits.
        let _ = self.0.take().map(|server| futures_util::FutureExt::now_or_never(server.stop()));
    }
}

impl World {
    pub async fn new() -> Self {
        Self::with(&[]).await
    }

    pub async fn with(flags: &[&str]) -> Self {
        Self::on(Database::new().await, Clock::default(), flags).await
    }

    pub async fn on(database: Database, clock: Clock, flags: &[&str]) -> Self {
        let server = Running::start(&database, clock.clone(), flags).await;
        let anonymous = server.anonymous();
        let root = anonymous.sign_in(None, ROOT).await;
        let admin = root.new_domain("acme").await;
        Self { clock, database, anonymous, root, admin, server }
    }

    /// Waits until the server has stopped what it was doing.
    pub async fn stop(&mut self) {
        self.server.0.take().unwrap().stop().await;
    }

    /// A signed-in user of `acme`.
    pub async fn user(&self, name: &str, roles: &[&str]) -> Client {
        self.admin.new_user(name, roles).await
    }

    /// A user of `acme` who can create content of every kind.
    pub async fn maker(&self, name: &str) -> Client {
        self.user(name, &["DATA_MANAGER", "REPORT_EDITOR"]).await
    }

    pub async fn set_feature(&self, feature: &str, enabled: bool) {
        let input =
            json!({ "domainId": self.admin.domain_id, "feature": feature, "enabled": enabled });
        self.root.change("setDomainFeature", input).await.ok();
    }

    /// Moves the server's clock. Access tokens live 15 minutes.
    pub fn advance_minutes(&self, minutes: u64) {
        self.clock.advance(Duration::from_mins(minutes));
    }

    pub async fn metric(&self, name: &str) -> u64 {
        let response = http_client().get(self.server.metrics_url()).send().await.unwrap();
        let text = response.text().await.unwrap();
        let line = text.lines().find_map(|line| line.strip_prefix(&format!("bailiwick_{name} ")));
        line.unwrap_or_else(|| panic!("no {name} in {text}")).parse().unwrap()
    }
}

/// A clock that stands at a time in the future, and runs on from there.
pub fn clock_at(time: &str) -> Clock {
    let ahead = time.parse::<chrono::DateTime<chrono::Utc>>().unwrap() - chrono::Utc::now();
    let clock = Clock::default();
    clock.advance(ahead.to_std().unwrap());
    clock
}

/// A time this many minutes after the system's present.
pub fn in_minutes(minutes: i64) -> String {
    (chrono::Utc::now() + chrono::TimeDelta::minutes(minutes)).to_rfc3339()
}

/// One field, such as `owner.name`, of each item of a list or of a connection's nodes.
pub fn pluck(list: &Value, path: &str) -> Value {
    let items = list
        .get("nodes")
        .unwrap_or(list)
        .as_array()
        .unwrap_or_else(|| panic!("not a list: {list}"));
    items.iter().map(|item| path.split('.').fold(item, |value, key| &value[key]).clone()).collect()
}

pub fn merged(mut base: Value, more: Value) -> Value {
    base.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    base
}

pub fn text(value: &Value) -> String {
    value.as_str().unwrap_or_else(|| panic!("not text: {value}")).into()
}

/// Waits for something that the server does in the background.
pub async fn eventually(what: &str, check: impl AsyncFn() -> bool) {
    for _ in 0..1_200 {
        if check().await {
            return;
        }
        tokio::time::sleep(Duration::from_millis(50)).await;
    }
    panic!("waited a minute for {what}");
}
