//! URLs as hosts print them, TLS, and poolers.

use std::net::TcpListener;
use std::path::Path;
use std::process::{Child, Command, Stdio};

use super::cluster::{Cluster, SLOW_VIEWS, database_at, on_port, refusal, succeed};
use crate::harness::*;

/// Makes `NAME.crt` and `NAME.key`.
fn certify(folder: &Path, name: &str) {
    let command = format!(
        "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN={name} \
        -keyout {name}.key -out {name}.crt -addext subjectAltName=IP:127.0.0.1 -addext basicConstraints=critical,CA:FALSE"
    );
    succeed(Command::new("sh").args(["-c", &command]).current_dir(folder));
}

#[tokio::test]
#[ignore = "needs PostgreSQL's programs and openssl"]
async fn postgres_is_reached_over_verified_tls() {
    let folder = tempfile::tempdir().unwrap();
    certify(folder.path(), "right");
    certify(folder.path(), "wrong");
    let cluster = Cluster::start_in(
        folder,
        &["-c ssl=on -c ssl_cert_file=../right.crt -c ssl_key_file=../right.key"],
    );
    let with = |parameters: &str| {
        let parameters = parameters.replace("./", &format!("{}/", cluster.folder().display()));
        database_at(&format!("{}?{parameters}", cluster.url))
    };
    for untrusted in
        ["sslmode=verify-full", "sslmode=require&sslrootcert=./wrong.crt", "sslrootcert=system"]
    {
        assert!(refusal(&with(untrusted)).contains("invalid peer certificate"), "{untrusted}");
    }
    assert!(refusal(&with("sslmode=require&sslrootcert=./none.crt")).contains("is missing"));
    for trusted in [
        "sslmode=verify-full&sslrootcert=./right.crt",
        "sslmode=require&sslrootcert=./right.crt",
        "sslmode=require",
    ] {
        let database = with(trusted);
        let server = Process::serve(&database);
        server.anonymous.sign_in(None, ROOT).await;
        assert!(database.count("pg_stat_ssl WHERE ssl").await > 1);
        assert_eq!(database.count("pg_stat_ssl WHERE NOT ssl").await, 0);
    }
    let system = with("sslrootcert=system");
    let mut serve = Process::serve_command(&system);
    serve.env("SSL_CERT_FILE", cluster.folder().join("right.crt"));
    Process::spawn(&mut serve).ready().anonymous.sign_in(None, ROOT).await;
}

#[tokio::test]
#[ignore = "needs PostgreSQL's programs"]
async fn urls_work_as_hosts_print_them() {
    let folder = tempfile::tempdir().unwrap();
    let sockets = folder.path().display().to_string();
    let cluster = Cluster::start_in(folder, &[&format!("-c unix_socket_directories={sockets}")]);
    let port = cluster.port();
    for url in [
        format!(
            "{}?channel_binding=prefer&connect_timeout=10&target_session_attrs=read-write",
            cluster.url
        ),
        format!("{}?connect_timeout=0", cluster.url),
        format!("postgresql://postgres@/postgres?host={sockets}&port={port}"),
        format!("postgresql://postgres:a+b%40@:{port}/postgres?host=127.0.0.1"),
    ] {
        Process::serve(&database_at(&url)).anonymous.sign_in(None, ROOT).await;
    }
}

#[test]
fn what_a_url_cannot_mean_is_refused_with_the_reason() {
    let silent = TcpListener::bind("127.0.0.1:0").unwrap();
    let host = silent.local_addr().unwrap();
    for (rest, reason) in [
        ("/db?sslmode=require&channel_binding=require", "use sslmode=verify-full"),
        ("/db?target_session_attrs=standby", "stale answers"),
        ("/db?sslmode=require&sslrootcert=system", "takes sslmode=verify-full"),
        ("/db?connect_timeout=soon", "whole number of seconds"),
        ("/db?connect_timeout=2", "did not answer in 2 s"),
        (",127.0.0.1:1/db", "several hosts"),
    ] {
        let line = refusal(&database_at(&format!("postgres://user:hunter2@{host}{rest}")));
        assert!(line.contains(reason) && !line.contains("hunter2"), "{line}");
    }
}

#[tokio::test]
#[ignore = "needs PostgreSQL's programs"]
async fn a_login_that_takes_on_another_role_can_work_and_stop_its_statements() {
    let cluster = Cluster::start(&[]);
    let roles =
        "CREATE ROLE owner; CREATE ROLE lease LOGIN IN ROLE owner; ALTER ROLE lease SET role owner;
        GRANT ALL ON SCHEMA public TO owner";
    cluster.database().execute(roles).await.unwrap();
    let leased = database_at(&cluster.url.replace("postgres@", "lease@"));
    let world = World::on(
        leased,
        Default::default(),
        &["--request-timeout", "5s", "--data-query-timeout", "5m"],
    )
    .await;
    let maker = world.maker("maker").await;
    maker
        .view_data(&maker.slow_report(100_000).await.view, json!({}))
        .await
        .refused("LIMIT_EXCEEDED");
    eventually("the statement to stop", async || cluster.database().count(SLOW_VIEWS).await == 0)
        .await;
}

struct PgBouncer(Child, u16);

impl PgBouncer {
    async fn before(cluster: &Cluster, mode: &str) -> Self {
        let port = TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port();
        let (settings, users) =
            (cluster.folder().join("pooler.ini"), cluster.folder().join("users"));
        std::fs::write(&users, r#""postgres" """#).unwrap();
        let text = format!(
            "[databases]\npostgres = host=127.0.0.1 port={}\n[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = {port}\n\
             unix_socket_dir =\nauth_type = trust\nauth_file = {}\npool_mode = {mode}\n",
            cluster.port(),
            users.display()
        );
        std::fs::write(&settings, text).unwrap();
        // Debian keeps it off an ordinary user's PATH, and it refuses to run as root.
        let mut command = Command::new("pgbouncer");
        command.env("PATH", format!("{}:/usr/sbin", std::env::var("PATH").unwrap()));
        if succeed(Command::new("id").arg("-u")) == "0" {
            command.args(["--user", "postgres"]);
        }
        let pooler = Self(command.arg(settings).stderr(Stdio::null()).spawn().unwrap(), port);
        eventually("PgBouncer", async || std::net::TcpStream::connect(("127.0.0.1", port)).is_ok())
            .await;
        pooler
    }
}

impl Drop for PgBouncer {
    fn drop(&mut self) {
        let _ = self.0.kill().and_then(|()| self.0.wait());
    }
}

#[tokio::test]
#[ignore = "needs PostgreSQL's programs and PgBouncer"]
async fn pgbouncer_works_in_session_mode_and_is_refused_in_transaction_mode() {
    let cluster = Cluster::start(&[]);
    for mode in ["transaction", "transaction\nserver_round_robin = 1"] {
        let pooler = PgBouncer::before(&cluster, mode).await;
        assert!(refusal(&on_port(pooler.1)).contains("Use its session mode"));
    }
    assert!(cluster.database().tables().await.is_empty());

    let pooler = PgBouncer::before(&cluster, "session").await;
    let world =
        World::on(on_port(pooler.1), Default::default(), &["--data-query-timeout", "1s"]).await;
    let maker = world.maker("maker").await;
    let slow = maker.slow_report(100_000).await;
    maker.view_data(&slow.view, json!({})).await.refused("LIMIT_EXCEEDED");
    assert_eq!(maker.rows(&maker.data_set_of("n\n1").await).await, json!([[1]]));
}
