//! The server under test, and its database.

use std::io::{BufRead, BufReader};
use std::process::{Child, ChildStdout, Command, Stdio};

use sea_orm::{ConnectOptions, DatabaseConnection};
use serde_json::{Value, json};

use crate::harness::{PASSWORD, http_client};

pub struct Database {
    pub url: String,
    pub folder: tempfile::TempDir,
}

fn postgres(action: &str, folder: &tempfile::TempDir) -> String {
    let output = Command::new(concat!(env!("CARGO_MANIFEST_DIR"), "/scripts/postgres"))
        .arg(action)
        .arg(folder.path())
        .output()
        .unwrap();
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stdout).unwrap().trim().into()
}

impl Database {
    /// In the temporary folder, with full durability.
    pub fn new(kind: &str) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let url = if kind == "postgres" {
            postgres("start", &folder)
        } else {
            format!("sqlite://{}/bench.sqlite", folder.path().display())
        };
        Self { url, folder }
    }

    pub fn is_postgres(&self) -> bool {
        self.url.starts_with("postgres")
    }

    pub async fn connect(&self) -> DatabaseConnection {
        sea_orm::Database::connect(
            ConnectOptions::new(&self.url).max_connections(1).sqlx_logging(false).to_owned(),
        )
        .await
        .unwrap()
    }
}

impl Drop for Database {
    fn drop(&mut self) {
        if self.is_postgres() {
            postgres("stop", &self.folder);
        }
    }
}

/// With default settings, and killed when dropped.
pub struct Server {
    child: Child,
    _stdout: BufReader<ChildStdout>,
    pub base: String,
    metrics: String,
    pub http: reqwest::Client,
}

impl Server {
    pub fn start(database: &Database) -> Self {
        Self::start_with(database, &[])
    }

    pub fn start_with(database: &Database, flags: &[&str]) -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_bailiwick"));
        command.args([
            "serve",
            "--listen",
            "127.0.0.1:0",
            "--metrics-listen",
            "127.0.0.1:0",
            "--log",
            "warn",
        ]);
        command
            .args(flags)
            .env_clear()
            .env("DATABASE_URL", &database.url)
            .env("BAILIWICK_ADMIN_PASSWORD", PASSWORD);
        let mut child =
            command.current_dir(database.folder.path()).stdout(Stdio::piped()).spawn().unwrap();
        let mut stdout = BufReader::new(child.stdout.take().unwrap());
        let [metrics, base] = [(); 2].map(|()| {
            let mut line = String::new();
            stdout.read_line(&mut line).unwrap();
            line.split_whitespace().last().expect("the server did not start").to_string()
        });
        Self { child, _stdout: stdout, base, metrics, http: http_client() }
    }

    pub fn post(&self, token: &str) -> reqwest::RequestBuilder {
        self.http.post(format!("{}/graphql", self.base)).bearer_auth(token)
    }

    /// The value of the request's one field.
    pub async fn ask(&self, token: &str, body: &Value) -> Value {
        answer(self.post(token).json(body)).await
    }

    pub async fn mutate(
        &self,
        token: &str,
        field: &str,
        input_type: &str,
        input: Value,
        selection: &str,
    ) -> Value {
        self.ask(token, &mutation(field, input_type, input, selection)).await
    }

    pub async fn sign_in(&self, slug: Option<&str>, email: &str) -> String {
        let input = json!({ "domain": slug, "email": email, "password": PASSWORD });
        self.mutate("", "login", "LoginInput", input, "accessToken").await["accessToken"]
            .as_str()
            .unwrap()
            .into()
    }

    /// Also covers the answers that wrk throws away unread.
    pub async fn assert_no_errors(&self) {
        let metrics = self.http.get(&self.metrics).send().await.unwrap().text().await.unwrap();
        assert!(
            metrics.contains("bailiwick_cache_bytes")
                && !metrics.contains("bailiwick_errors_total{"),
            "{metrics}"
        );
    }

    pub fn signal(&self, name: &str) {
        let kill =
            Command::new("sh").arg("-c").arg(format!("kill -{name} {}", self.child.id())).status();
        assert!(kill.unwrap().success());
    }

    pub fn peak_memory(&self) -> String {
        let status = std::fs::read_to_string(format!("/proc/{}/status", self.child.id())).unwrap();
        let kilobytes = status.lines().find_map(|line| {
            line.strip_prefix("VmHWM:")?.split_whitespace().next()?.parse::<u64>().ok()
        });
        format!("{} MB", kilobytes.unwrap() * 1024 / 1_000_000)
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

pub fn mutation(field: &str, input_type: &str, input: Value, selection: &str) -> Value {
    json!({ "query": format!("mutation($input: {input_type}!) {{ {field}(input: $input) {{ {selection} }} }}"), "variables": { "input": input } })
}

pub async fn answer(request: reqwest::RequestBuilder) -> Value {
    let mut body: Value = request.send().await.unwrap().json().await.unwrap();
    assert_eq!(body.get("errors"), None);
    body["data"].as_object_mut().unwrap().values_mut().next().unwrap().take()
}
