//! Cerbos on the same questions. It stores no facts, so each request brings its own, at no cost to it.

use std::net::TcpListener;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};

use serde_json::{Value, json};

use crate::access::Question;
use crate::harness::eventually;
use crate::naive::Model;
use crate::seed::Seeded;
use crate::wrk::{self, CONNECTIONS, Requests};

const PACKAGE: &str = "cerbos-linux-x64";
const VERSION: &str = "0.55.0";
const ROUTE: &str = "/api/check/resources";
/// How many of its answers are held to the model.
const VERIFIED: usize = 2_000;

pub struct Cerbos {
    child: Child,
    base: String,
    requests: Requests,
    _policies: tempfile::TempDir,
}

fn install() -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("cerbos-{VERSION}"));
    let binary = folder.join("node_modules/@cerbos").join(PACKAGE).join(PACKAGE);
    if !binary.exists() {
        let mut npm = Command::new("npm");
        npm.args(["install", "--ignore-scripts", "--no-audit", "--no-fund", "--prefix"])
            .arg(&folder);
        let output =
            npm.arg(format!("@cerbos/{PACKAGE}@{VERSION}")).output().expect("npm is not installed");
        assert!(output.status.success(), "{output:?}");
    }
    binary
}

fn request(question: &Question, model: &Model) -> Value {
    let (user, report) = (&model.users[&question.user.id], &model.resources[&question.report.id]);
    let roles = if user.admin { &["user", "admin"][..] } else { &["user"] };
    let shares = report
        .shares
        .iter()
        .map(|(grantee, share)| json!({ "grantee": grantee, "terms": share.terms }));
    let facts = json!({ "owner": report.owner, "shares": Value::from_iter(shares) });
    json!({
        "principal": { "id": question.user.id, "roles": roles, "attr": { "groups": user.groups } },
        "resources": [{ "actions": [question.action], "resource": { "kind": "report", "id": question.report.id, "attr": facts } }],
    })
}

impl Cerbos {
    pub async fn start(questions: &[Question<'_>], seeded: &Seeded) -> Self {
        let policies = tempfile::Builder::new().prefix("policies").tempdir().unwrap();
        std::fs::write(policies.path().join("report.yaml"), include_str!("report_policy.yaml"))
            .unwrap();
        let free = [(); 2].map(|()| TcpListener::bind("127.0.0.1:0").unwrap());
        let [http, grpc] = free.map(|listener| listener.local_addr().unwrap());
        let settings = [
            "telemetry.disabled=true".into(),
            format!("server.httpListenAddr={http}"),
            format!("server.grpcListenAddr={grpc}"),
            "storage.driver=disk".into(),
            format!("storage.disk.directory={}", policies.path().display()),
        ];
        let child = Command::new(install())
            .args(["server", "--log-level=error"])
            .args(settings.map(|setting| format!("--set={setting}")))
            .env_clear()
            .env("CERBOS_NO_TELEMETRY", "1")
            // It logs an error for each connection that wrk drops at the end of a run.
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        let requests =
            Requests::to(ROUTE, questions.iter().map(|one| ("none", request(one, &seeded.model))));
        let cerbos = Self { child, base: format!("http://{http}"), requests, _policies: policies };
        cerbos.verify(questions, seeded).await;
        cerbos
    }

    async fn verify(&self, questions: &[Question<'_>], seeded: &Seeded) {
        let http = crate::harness::http_client();
        let ask = |question| {
            http.post(format!("{}{ROUTE}", self.base))
                .json(&request(question, &seeded.model))
                .send()
        };
        eventually("Cerbos", async || {
            ask(&questions[0]).await.is_ok_and(|reply| reply.status() == 200)
        })
        .await;
        for question in questions.iter().take(VERIFIED) {
            let answer: Value = ask(question).await.unwrap().json().await.unwrap();
            let expected = if question.allowed(seeded) { "EFFECT_ALLOW" } else { "EFFECT_DENY" };
            assert_eq!(answer["results"][0]["actions"][question.action], expected, "{answer}");
        }
    }

    pub async fn rate(&self, seconds: u32) -> f64 {
        wrk::run_at(&self.base, Some(&self.requests), CONNECTIONS, seconds).await.per_second
    }
}

impl Drop for Cerbos {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
