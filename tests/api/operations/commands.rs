//! The binary, as an operator meets it.

use std::io::Read;
use std::process::Command;

use crate::harness::*;

#[track_caller]
fn fails_with(command: &mut Command, hint: &str) -> String {
    let output = command.output().unwrap();
    let message = String::from_utf8(output.stderr).unwrap();
    assert!(
        !output.status.success() && message.lines().count() == 1 && message.contains(hint),
        "wanted {hint}: {message}"
    );
    message
}

async fn data_manager(server: &Process) -> Client {
    let admin = server.anonymous.sign_in(None, ROOT).await.new_domain("acme").await;
    admin.new_user("maker", &["DATA_MANAGER"]).await
}

#[tokio::test]
async fn the_first_start_makes_one_administrator_and_prints_the_password_once() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join(".env"), "BAILIWICK_ADMIN_EMAIL=first@example.com\n")
        .unwrap();
    let first = Process::spawn(&mut command(folder.path(), &["serve"])).ready();
    let password = first.greeting.lines().next().unwrap().rsplit(' ').next().unwrap().to_string();
    let token = text(
        &first.anonymous.login(None, "first@example.com", &password).await.ok()["accessToken"],
    );
    assert!(folder.path().join("bailiwick.sqlite").exists() && !first.log().contains(&password));
    drop(first);

    let second = Process::spawn(&mut command(folder.path(), &["serve"])).ready();
    assert!(!second.greeting.contains("password"));
    let root = second.anonymous.with_token(&token);
    assert_eq!(
        root.all("systemAdmins", json!({}), "email").await,
        json!([{ "email": "first@example.com" }])
    );
    assert_eq!(root.all("domains", json!({}), "id").await, json!([]));
}

#[tokio::test]
async fn a_start_that_cannot_work_says_why_in_one_line() {
    let database = Database::new().await;
    let serve = || Process::serve_command(&database);
    for (variable, value) in [
        ("BAILIWICK_LISTEN", "everywhere"),
        ("BAILIWICK_MAX_BODY_SIZE", "lots"),
        ("BAILIWICK_REQUEST_TIMEOUT", "30"),
        ("BAILIWICK_CORS_ORIGINS", "*"),
        ("BAILIWICK_INTROSPECTION", "maybe"),
        ("BAILIWICK_LOG", "bailiwick=loud"),
        ("BAILIWICK_LOG", "wran"),
        ("DATABASE_URL", "postgres://127.0.0.1/db?sslpassword=hunter2"),
        ("BAILIWICK_LOG_FORMAT", "xml"),
        ("BAILIWICK_ENCRYPTION_KEY", "hunter2"),
        ("BAILIWICK_ADMIN_PASSWORD", "hunter2"),
        ("BAILIWICK_GRAPHIQL_ASSETS", "nowhere"),
        ("DATABASE_URL", "mysql://user:hunter2@127.0.0.1/db"),
        ("DATABASE_URL", "sqlite::memory:"),
    ] {
        assert!(!fails_with(serve().env(variable, value), variable).contains("hunter2"));
    }
    fails_with(serve().env("DATABASE_URL", "sqlite://no/such/folder.sqlite"), "cannot create");
    let taken = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    let address = taken.local_addr().unwrap().to_string();
    fails_with(serve().env("BAILIWICK_LISTEN", &address), &format!("cannot listen on {address}"));

    assert!(
        !fails_with(serve().arg("postgres://user:hunter2@127.0.0.1/db"), "--database-url")
            .contains("hunter2")
    );
    let env_file = database.folder.path().join(".env");
    std::fs::write(&env_file, "BAILIWICK_ENCRYPTION_KEY=a long key that is cut at the $sign")
        .unwrap();
    fails_with(&mut serve(), "BAILIWICK_ENCRYPTION_KEY in .env has a $");
    std::fs::remove_file(env_file).unwrap();

    drop(
        Process::spawn(
            serve().env("BAILIWICK_CORS_ORIGINS", "").env("BAILIWICK_ENCRYPTION_KEY", ""),
        )
        .ready(),
    );
    database.execute("INSERT INTO seaql_migrations VALUES ('m9999_future', 0)").await.unwrap();
    fails_with(&mut serve(), "newer Bailiwick");
}

#[tokio::test]
async fn an_env_file_works_as_any_editor_saves_it() {
    let database = Database::sqlite();
    let settings = |end: &str| {
        format!("# Sample{end}BAILIWICK_LOG_FORMAT=JSON{end}BAILIWICK_GRAPHIQL=FALSE{end}")
    };
    let utf16 = |mark: &str| {
        Vec::from_iter(
            format!("{mark}{}", settings("\r\n")).encode_utf16().flat_map(u16::to_le_bytes),
        )
    };
    let env_file = database.folder.path().join(".env");
    for bytes in
        [settings("\r").into(), format!("\u{feff}{}", settings("\n")).into(), utf16("\u{feff}")]
    {
        std::fs::write(&env_file, bytes).unwrap();
        assert_eq!(Process::serve(&database).anonymous.get("/").await.status(), 404);
    }
    std::fs::write(&env_file, utf16("")).unwrap();
    fails_with(&mut Process::serve_command(&database), "save it as UTF-8");
}

#[tokio::test]
async fn the_demo_runs_its_own_tabs_and_leaves_nothing_behind() {
    let folder = tempfile::tempdir().unwrap();
    for _ in 0..2 {
        let mut demo = Process::spawn(
            command(folder.path(), &["demo"]).env("DATABASE_URL", "sqlite://real.sqlite"),
        )
        .ready();
        let console = format!("Open the console at {}/console/\n", demo.anonymous.base);
        assert!(demo.greeting.starts_with(&console), "{}", demo.greeting);
        let tabs: Vec<Value> =
            demo.anonymous.get("/graphiql/tabs.json").await.json().await.unwrap();
        let (mut client, mut answers) = (demo.anonymous.clone(), Vec::new());
        for tab in &tabs {
            answers.push(client.send(&text(&tab["query"]), tab["variables"].clone()).await.ok());
            client = client.with_token(&text(&answers[0]["login"]["accessToken"]));
        }
        assert_eq!(answers[1]["resources"]["totalCount"], 12);
        assert_eq!(
            (&answers[2]["checkAccess"], standing(&answers[2]["effectiveAccess"])),
            (&json!([false]), "NO_CONTROLS".into())
        );
        assert_eq!(pluck(&answers[3]["previewAccessChange"], "direction"), json!(["GAIN", "LOSS"]));
        assert_eq!(answers[5]["auditLog"]["nodes"][0]["subject"]["name"], "Finance");
        assert_eq!(answers[6]["node"]["tiles"][0]["data"]["rows"].as_array().unwrap().len(), 4);

        let vic = client.with_token(&text(&client.login(Some("acme"), "vic@acme.example", "sample-password").await.ok()["accessToken"]));
        let reports =
            vic.all("resources", json!({ "kind": "REPORT" }), "myAccess { level controls }").await;
        let (edit, no, limited) = ("EDITOR", "NO_CONTROLS", "LIMITED_CONTROLS");
        let standings: Vec<_> = reports
            .as_array()
            .unwrap()
            .iter()
            .map(|report| standing(&report["myAccess"]))
            .collect();
        assert_eq!(standings[..9], [edit, edit, no, no, no, no, limited, limited, edit]);

        for (manager, region) in [("nora", "North"), ("wes", "West")] {
            let tokens = client
                .login(Some("acme"), &format!("{manager}@acme.example"), "sample-password")
                .await
                .ok();
            let manager = client.with_token(&text(&tokens["accessToken"]));
            let seen =
                manager.send(&text(&tabs[6]["query"]), tabs[6]["variables"].clone()).await.ok();
            let [all, own] = [&answers[6], &seen]
                .map(|board| board["node"]["tiles"][0]["data"]["rows"].as_array().unwrap());
            assert_eq!(
                Vec::from_iter(own),
                Vec::from_iter(all.iter().filter(|row| row[0] == region))
            );
        }

        demo.send_sigterm();
        assert!(demo.wait().success());
        let mut printed = String::new();
        demo.stdout.read_to_string(&mut printed).unwrap();
        assert!(
            ["sample-password", "ada@acme.example", "gail@globex.example"]
                .iter()
                .all(|word| printed.contains(word))
        );
        assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 0);
    }
}

#[tokio::test]
async fn a_backup_of_a_live_database_restores() {
    let (live, restored) = (Database::sqlite(), Database::sqlite());
    let (copy, folder) = (restored.url.trim_start_matches("sqlite://"), live.folder.path());
    let backup = || {
        let mut backup = command(folder, &["backup", copy]);
        backup.env("DATABASE_URL", &live.url);
        backup
    };
    fails_with(&mut backup(), "does not exist");
    let server = Process::serve(&live);
    let maker = data_manager(&server).await;
    let (data, mut copying) = (
        maker.data_set_of("n\n1").await,
        backup().stdout(std::process::Stdio::null()).spawn().unwrap(),
    );
    while copying.try_wait().unwrap().is_none() {
        maker.change("insertRows", json!({ "dataSetId": data, "rows": [{ "n": 1 }] })).await.ok();
    }
    assert!(copying.wait().unwrap().success());
    let later = maker.data_set("After the backup").await;
    fails_with(&mut backup(), "exists");

    let from_copy = Process::serve(&restored);
    let maker = maker.at(&from_copy.anonymous);
    assert!(!maker.is_signed_in().await);
    maker.refresh().await.refused("UNAUTHENTICATED");
    let maker = maker.again().await;
    let changes =
        maker.all("auditLog", json!({ "targetId": data, "kinds": ["ROWS_CHANGED"] }), "kind").await;
    assert_eq!(maker.rows(&data).await, json!(vec![[1]; changes.as_array().unwrap().len()]));
    assert!(maker.can(&data, "EDIT").await && !maker.can(&later, "VIEW").await);
}

#[tokio::test]
async fn a_restore_brings_no_session_back_and_a_restart_ends_none() {
    let mut world = World::on(Database::sqlite(), Default::default(), &[]).await;
    let (live, folder) = (world.database.folder.path().join("test.sqlite"), Database::sqlite());
    let backup = folder.folder.path().join("backup.sqlite");
    let arguments = ["backup", backup.to_str().unwrap(), "--database-url", &world.database.url];
    assert!(command(folder.folder.path(), &arguments).output().unwrap().status.success());
    world.stop().await;
    let is_signed_in = async |database: &Database| {
        world.admin.at(&Process::serve(database).anonymous).is_signed_in().await
    };

    let by_hand = Database::sqlite();
    std::fs::copy(&live, by_hand.folder.path().join("test.sqlite")).unwrap();
    assert!(!is_signed_in(&by_hand).await);
    assert!(is_signed_in(&world.database).await);
    // Into the same file, which keeps its location.
    std::fs::copy(&backup, &live).unwrap();
    std::fs::remove_file(live.with_extension("sqlite-wal")).unwrap();
    assert!(!is_signed_in(&world.database).await);
}

#[tokio::test]
async fn a_shutdown_finishes_what_is_running() {
    let database = Database::new().await;
    let mut server = Process::serve(&database);
    let maker = data_manager(&server).await;
    let (data, mut socket) = (maker.data_set("Data").await, Socket::try_as(&maker).await.unwrap());
    let interrupt = async {
        eventually("the import to be under way", async || database.count("staged_rows").await == 1)
            .await;
        server.send_sigterm();
        assert_eq!(socket.receive().await, Err(1001));
    };
    let (import, ()) = tokio::join!(
        maker.import(&data, format!("n\n{}", "1\n".repeat(300_000)), json!({})),
        interrupt
    );
    assert_eq!(import.ok()["importedRows"], 300_000);
    drop((maker, socket));
    assert!(server.wait().success());
}

#[tokio::test]
async fn the_log_is_structured_carries_request_ids_and_holds_no_secret() {
    let database = Database::new().await;
    let mut serve = Process::serve_command(&database);
    let server =
        Process::spawn(serve.env("BAILIWICK_LOG", "trace").env("BAILIWICK_LOG_FORMAT", "json"))
            .ready();
    let admin = server.anonymous.sign_in(None, ROOT).await.new_domain("acme").await;
    let token = admin.api_token("FULL").await;
    Socket::try_as(&token).await.unwrap();
    admin.refreshed().await.login(Some("acme"), PASSWORD, PASSWORD).await.bad("email");
    admin
        .send(&format!("mutation {{ login(input: {{ password: \"{PASSWORD}\" "), json!({}))
        .await
        .refused("BAD_USER_INPUT");
    admin
        .get(&format!("/graphql?query={{publication(token:\"{}\"){{name}}}}", admin.refresh_token))
        .await;

    database.execute("ALTER TABLE user_groups RENAME name_key TO broken").await.unwrap();
    let response = admin
        .post()
        .json(&Client::operation("groups", json!({}), "totalCount"))
        .send()
        .await
        .unwrap();
    let id = response.headers()["x-request-id"].to_str().unwrap().to_string();
    let error = response.json::<Value>().await.unwrap()["errors"][0].clone();
    assert_eq!(error["extensions"], json!({ "code": "INTERNAL", "requestId": id }));
    assert!(!text(&error["message"]).contains("user_groups"));

    let log = server.log();
    let line: Value =
        serde_json::from_str(log.lines().find(|line| line.contains(&id)).unwrap()).unwrap();
    assert!(line["level"] == "ERROR" && text(&line["cause"]).contains("user_groups"), "{line}");
    for secret in [
        PASSWORD,
        "$argon2",
        &admin.refresh_token,
        admin.token.as_ref().unwrap(),
        token.token.as_ref().unwrap(),
    ] {
        assert!(!log.contains(secret), "the log holds {secret}");
    }
}
