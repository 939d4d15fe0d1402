use std::cell::Cell;
use std::pin::pin;
use std::time::Duration;

use futures_util::future::join_all;

use crate::harness::*;

/// A self-join of so many rows outlasts any test.
const ENDLESS: usize = 100_000;
/// With the cache, equal views would share one query.
const PATIENT: [&str; 6] =
    ["--data-query-timeout", "5m", "--request-timeout", "5m", "--result-cache-size", "0"];

/// Does the work while a load is under way, and then hangs the load up.
async fn beside(load: impl Future, work: impl Future) {
    tokio::select! {
        _ = load => panic!("the load ended"),
        _ = async { (tokio::time::sleep(Duration::from_secs(1)).await, work.await) } => {}
    }
}

async fn neighbour(world: &World) -> (Client, String) {
    let user = world.root.new_domain("other").await.new_user("maker", &["DATA_MANAGER"]).await;
    let data = user.data_set_of("n\n1").await;
    (user, data)
}

#[tokio::test]
async fn slow_views_of_users_and_visitors_leave_room_for_everything_else() {
    let mut world = World::with(&PATIENT).await;
    let (maker, (other, data)) = (world.maker("maker").await, neighbour(&world).await);
    let slow = maker.slow_report(ENDLESS).await;
    let link = json!({ "token": maker.publish(&slow.report).await });
    let view = format!("viewData(viewId: \"{}\") {{ rows }}", slow.view);
    let preview = "previewAccessChange(input: { share: { grants: [$grant] } }) { totalCount }";
    let query = format!(
        "query($grant: GrantInput!) {{ a: {view} b: {view} c: {preview} d: {preview} e: {preview} }}"
    );
    let variables = json!({ "grant": grant(&slow.report, &world.admin.id, "VIEWER") });

    let visitors = join_all(
        (0..4).map(|_| world.anonymous.ask("publication", link.clone(), "views { data { rows } }")),
    );
    beside(visitors, async {
        assert_eq!(maker.rows(&maker.data_set_of("n\n2").await).await, json!([[2]]));
        beside(join_all((0..4).map(|_| maker.send(&query, variables.clone()))), async {
            assert_eq!(other.again().await.rows(&data).await, json!([[1]]));
            world.admin.again().await.set_active(&maker.id, false).await.ok();
        })
        .await;
    })
    .await;
    world.stop().await;
}

#[tokio::test]
async fn a_statement_stops_when_its_request_ends() {
    // With one connection for data, the next query runs only if the last has stopped.
    for (limit, client_waits) in
        [("--request-timeout", true), ("--data-query-timeout", true), ("--keep-alive", false)]
    {
        let mut flags = vec!["--database-connections", "4", limit, "3s"];
        flags.extend(PATIENT.chunks(2).filter(|flag| flag[0] != limit).flatten());
        let world = World::with(&flags).await;
        let maker = world.maker("maker").await;
        let (slow, small) = (maker.slow_report(ENDLESS).await, maker.data_set_of("n\n1").await);
        match client_waits {
            true => drop(maker.view_data(&slow.view, json!({})).await.refused("LIMIT_EXCEEDED")),
            false => beside(maker.view_data(&slow.view, json!({})), async {}).await,
        }
        assert_eq!(maker.rows(&small).await, json!([[1]]), "{limit}");
        if world.database.backend() == "postgres" {
            let table =
                &world.database.texts("SELECT 'rows_' || domain_id FROM row_tables").await[0];
            let running = format!(
                "pg_stat_activity WHERE state = 'active' AND query LIKE 'SELECT CAST(SUM%{table}%'"
            );
            eventually("the statement to stop", async || world.database.count(&running).await == 0)
                .await;
        }
    }
}

#[tokio::test]
async fn slow_alarms_do_not_delay_another_domains() {
    let mut world = World::with(&PATIENT).await;
    let (maker, (other, data)) = (world.maker("maker").await, neighbour(&world).await);
    let slow = maker.slow_report(ENDLESS).await;
    for (user, watched, changed) in [(&maker, &slow.joined, &slow.data), (&other, &data, &data)] {
        let alarm = json!({ "dataSetId": watched, "name": "Any", "indicator": sum("n"), "comparison": "AT_LEAST", "threshold": 0 });
        user.change("createAlarm", alarm.clone()).await.ok();
        user.change("createAlarm", alarm).await.ok();
        user.change("insertRows", json!({ "dataSetId": changed, "rows": [{ "n": 1 }] })).await.ok();
    }
    let states = async |user: &Client, data: &str| {
        pluck(&user.all("alarms", json!({ "dataSetId": data }), "triggered").await, "triggered")
    };
    eventually("the alarms", async || states(&other, &data).await == json!([true, true])).await;
    assert_eq!(states(&maker, &slow.joined).await, json!([false, false]));
    world.stop().await;
}

#[tokio::test]
async fn sign_ins_take_turns_by_slug_and_by_address() {
    let world = World::with(&[["--trusted-proxies", "127.0.0.0/8"], REAL_HASHES].concat()).await;
    world.root.new_domain("real").await;
    world.root.change("updateSettings", json!({ "lockoutAttempts": 100 })).await.ok();
    let (office, elsewhere) =
        (world.admin.at_address("192.0.2.1"), world.admin.at_address("192.0.2.2"));
    type Slug = fn(usize) -> String;
    let slugs: [(Slug, &Client); 4] = [
        (|_| "real".into(), &office),
        (|_| "unreal".into(), &office),
        (|_| "acme".into(), &elsewhere),
        (|nth| format!("unreal{nth}"), &elsewhere),
    ];
    for (slug, guesser) in slugs {
        let (answered, guesses) =
            (Cell::new(0), 40 * std::thread::available_parallelism().unwrap().get().min(3));
        let guess = async |nth| {
            guesser
                .login(Some(&slug(nth)), &format!("{nth}@x.example"), "wrong")
                .await
                .refused("UNAUTHENTICATED");
            answered.set(answered.get() + 1);
        };
        let latecomer = async {
            eventually("a queue", async || answered.get() > 3).await;
            office.again().await;
            answered.get()
        };
        let (_, before_it) = tokio::join!(join_all((0..guesses).map(guess)), latecomer);
        assert!(before_it < guesses * 3 / 4, "{before_it} came first at {}", slug(0));
    }
}

#[tokio::test]
async fn subscriptions_share_one_look_at_what_changed() {
    let world = World::new().await;
    let (maker, idle) = (world.maker("maker").await, world.user("idle", &[]).await);
    let board = maker.dashboard("Board").await;
    let mut crowd = Socket::try_as(&idle).await.unwrap();
    for id in 0..25 {
        crowd
            .subscribe(
                &format!("alarms {id}"),
                Client::operation("alarmFired", json!({}), "cursor"),
            )
            .await;
        crowd
            .subscribe(&id.to_string(), Client::operation("myAccessChanged", json!({}), "initial"))
            .await;
        crowd.event().await;
    }
    let mut concerned =
        Socket::subscribed(&world.admin, "myAccessChanged", json!({}), "initial").await;
    concerned.event().await;

    let before = world.metric("sql_statements_total").await;
    for terms in ["VIEWER", "EDITOR", "VIEWER", "EDITOR"] {
        maker.share(&board, &world.admin.id, terms).await;
        concerned.event().await;
    }
    let for_each_change = (world.metric("sql_statements_total").await - before) / 4;
    assert!(for_each_change < 50, "{for_each_change} statements");
}

#[tokio::test]
async fn imports_that_are_planned_at_once_end_as_if_one_came_first() {
    let world = World::new().await;
    let import = async |email: String| {
        let file = format!("email,name,groups\n{email},New,Shared team");
        world.admin.upload("importUsers", json!({}), file, "stored").await.ok()["stored"] == true
    };
    let stored =
        join_all(["a", "b", "b", "c"].map(|name| import(format!("{name}@x.example")))).await;
    assert_eq!((stored[0], stored[1] != stored[2], stored[3]), (true, true, true));
    let groups = world.admin.all("groups", json!({}), "members { totalCount }").await;
    assert_eq!(groups, json!([{ "members": { "totalCount": 3 } }]));
}

#[tokio::test]
async fn the_write_ahead_log_starts_over_under_queries_that_overlap() {
    let flags = ["--data-query-timeout", "3s", "--result-cache-size", "0"];
    let mut world = World::on(Database::sqlite(), Default::default(), &flags).await;
    let (maker, (other, data)) = (world.maker("maker").await, neighbour(&world).await);
    let slow = maker.slow_report(ENDLESS).await;
    let overlapping = join_all([0, 1_500].map(async |delay| {
        tokio::time::sleep(Duration::from_millis(delay)).await;
        loop {
            maker.view_data(&slow.view, json!({})).await.refused("LIMIT_EXCEEDED");
        }
    }));
    let log =
        || world.database.folder.path().join("test.sqlite-wal").metadata().unwrap().len() >> 20;
    beside(overlapping, async {
        world.database.execute("CREATE TABLE ballast AS SELECT zeroblob(70 << 20)").await.unwrap();
        assert!(log() > 64);
        eventually("a small log", async || {
            other
                .change("updateProfile", json!({ "name": rand::random::<u64>().to_string() }))
                .await
                .ok();
            assert_eq!(other.rows(&data).await, json!([[1]]));
            log() < 64
        })
        .await;
    })
    .await;
    world.stop().await;
}

#[tokio::test]
async fn large_answers_take_turns_and_come_whole() {
    let mut world = World::with(
        &[&PATIENT[..], &["--database-connections", "32", "--max-result-size", "5MB"]].concat(),
    )
    .await;
    let (maker, (other, _)) = (world.maker("maker").await, neighbour(&world).await);
    let file = format!("text\n{}", format!("{}\n", "x".repeat(10_000)).repeat(300));
    let (ours, theirs) = (maker.data_set_of(&file).await, other.data_set_of(&file).await);
    let read_whole = async |user: &Client, data| {
        assert_eq!(user.rows(data).await.as_array().unwrap().len(), 300)
    };

    // This holds the domain's one place for its large half while its slow half runs.
    let slow = maker.slow_report(ENDLESS).await.view;
    let query = format!(
        r#"{{ dataRows(dataSetId: "{ours}", first: 300) {{ nodes {{ values }} }} viewData(viewId: "{slow}") {{ rows }} }}"#
    );
    let mut second = pin!(read_whole(&maker, &ours));
    beside(maker.send(&query, json!({})), async {
        tokio::time::sleep(Duration::from_secs(2)).await;
        beside(&mut second, read_whole(&other, &theirs)).await;
    })
    .await;
    second.await;
    world.stop().await;
}

#[tokio::test]
async fn a_result_that_a_busy_colleague_wants_too_does_not_wait_in_their_queue() {
    let world = World::with(&[
        "--database-connections",
        "4",
        "--data-query-timeout",
        "1s",
        "--request-timeout",
        "5m",
    ])
    .await;
    let (busy, colleague) = (world.maker("busy").await, world.user("colleague", &[]).await);
    let (slow, report) = (
        busy.slow_report(20_000).await.view,
        busy.report_on(&busy.data_set_of("n\n1").await, "Small").await,
    );
    let small = busy.view(&report, json!({ "groupBy": [], "indicators": [sum("n")] })).await;
    busy.share(&report, &colleague.id, "VIEWER").await;

    let backlog = join_all((0..12).map(async |nth| {
        let filters = json!([{ "column": "n", "operator": "AT_MOST", "values": [2 + nth] }]);
        busy.view_data(&slow, json!({ "filters": filters })).await.refused("LIMIT_EXCEEDED");
    }));
    beside(
        backlog,
        beside(busy.view_data(&small, Value::Null), async {
            assert_eq!(colleague.view_data(&small, Value::Null).await.ok()["rows"], json!([[1]]));
        }),
    )
    .await;
}
