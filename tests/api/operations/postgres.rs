//! Tests that start and stop a PostgreSQL of their own. `.ci/run` includes them.

use std::process::Command;

use crate::harness::*;

struct Cluster(tempfile::TempDir);

impl Cluster {
    fn run(&self, action: &str, options: &[&str]) -> String {
        let script = concat!(env!("CARGO_MANIFEST_DIR"), "/scripts/postgres");
        let output =
            Command::new(script).arg(action).arg(self.0.path()).args(options).output().unwrap();
        assert!(output.status.success(), "{output:?}");
        String::from_utf8(output.stdout).unwrap().trim().into()
    }
}

impl Drop for Cluster {
    fn drop(&mut self) {
        self.run("stop", &[]);
    }
}

#[tokio::test]
#[ignore = "needs PostgreSQL's programs"]
async fn requests_fail_closed_while_postgres_is_away_and_recover_unaided() {
    let cluster = Cluster(tempfile::tempdir().unwrap());
    let database = Database { url: cluster.run("start", &[]), ..Database::sqlite() };
    let server = Process::serve(&database);
    let admin = server.anonymous.sign_in(None, ROOT).await.new_domain("acme").await;
    let owner = admin.new_user("owner", &["REPORT_EDITOR"]).await;
    let board = owner.dashboard("Board").await;
    let mut socket =
        Socket::subscribed(&admin, "myAccessChanged", json!({}), "resources { level }").await;
    socket.event().await;
    assert!(owner.can(&board, "VIEW").await, "now it is cached");

    cluster.run("stop", &[]);
    let (check, list, write, login, ready, alive) = tokio::join!(
        owner.ask(
            "checkAccess",
            json!({ "checks": [{ "resourceId": board, "action": "VIEW" }] }),
            ""
        ),
        owner.ask("resources", json!({}), "totalCount"),
        owner.change("createDashboard", json!({ "name": "Lost" })),
        owner.login(Some("acme"), &owner.email, PASSWORD),
        owner.get("/readyz"),
        owner.get("/healthz"),
    );
    assert_eq!([check.code(), list.code(), write.code(), login.code()], ["UNAVAILABLE"; 4]);
    assert_eq!([ready.status(), alive.status()], [503, 200]);
    let refused = Process::serve_command(&database).output().unwrap();
    assert!(
        !refused.status.success()
            && String::from_utf8(refused.stderr).unwrap().lines().count() == 1
    );

    cluster.run("start", &[]);
    eventually("readiness", async || owner.get("/readyz").await.status() == 200).await;
    owner.share(&board, &admin.id, "EDITOR").await;
    assert_eq!(socket.event().await["resources"], json!([{ "level": "EDITOR" }]));
    assert_eq!(owner.all("resources", json!({}), "name").await, json!([{ "name": "Board" }]));
}

#[tokio::test]
#[ignore = "needs PostgreSQL's programs and openssl"]
async fn postgres_is_reached_over_verified_tls() {
    let cluster = Cluster(tempfile::tempdir().unwrap());
    let certify = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=test -keyout tls.key -out tls.crt \
        -addext subjectAltName=IP:127.0.0.1 -addext basicConstraints=critical,CA:FALSE";
    assert!(
        Command::new("sh")
            .args(["-c", certify])
            .current_dir(cluster.0.path())
            .output()
            .unwrap()
            .status
            .success()
    );
    let url =
        cluster.run("start", &["-c ssl=on -c ssl_cert_file=../tls.crt -c ssl_key_file=../tls.key"]);

    let untrusted = Database { url: format!("{url}?sslmode=verify-full"), ..Database::sqlite() };
    assert!(
        String::from_utf8(Process::serve_command(&untrusted).output().unwrap().stderr)
            .unwrap()
            .contains("certificate")
    );
    let database = Database {
        url: format!("{}&sslrootcert={}/tls.crt", untrusted.url, cluster.0.path().display()),
        ..untrusted
    };
    let server = Process::serve(&database);
    server.anonymous.sign_in(None, ROOT).await;
    assert!(database.count("pg_stat_ssl WHERE ssl").await > 1);
    assert_eq!(database.count("pg_stat_ssl WHERE NOT ssl").await, 0);
}
