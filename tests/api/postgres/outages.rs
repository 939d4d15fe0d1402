//! The server goes away, goes silent, is replaced, or is restored.

use futures_util::future::join_all;

use super::cluster::{Cluster, SLOW_VIEWS, on_port, refusal};
use super::relay::Relay;
use crate::harness::*;

async fn check(user: &Client, resource: &str) -> Reply {
    user.ask("checkAccess", json!({ "checks": [{ "resourceId": resource, "action": "VIEW" }] }), "")
        .await
}

/// A reader who can view an owner's dashboard, as the cache now knows.
async fn shared_board(admin: &Client) -> (Client, Client, String) {
    let (owner, reader) =
        (admin.new_user("owner", &["REPORT_EDITOR"]).await, admin.new_user("reader", &[]).await);
    let board = owner.dashboard("Board").await;
    owner.share(&board, &reader.id, "VIEWER").await;
    assert!(reader.can(&board, "VIEW").await);
    (owner, reader, board)
}

#[tokio::test]
#[ignore = "needs PostgreSQL's programs"]
async fn requests_fail_closed_while_postgres_is_away_and_recover_unaided() {
    let cluster = Cluster::start(&[]);
    let database = cluster.database();
    let server = Process::serve(&database);
    let admin = server.anonymous.sign_in(None, ROOT).await.new_domain("acme").await;
    let owner = admin.new_user("owner", &["REPORT_EDITOR"]).await;
    let board = owner.dashboard("Board").await;
    let mut socket =
        Socket::subscribed(&admin, "myAccessChanged", json!({}), "resources { level }").await;
    socket.event().await;
    assert!(owner.can(&board, "VIEW").await, "now it is cached");

    cluster.run("stop", &[]);
    let (checked, list, write, login, ready, alive) = tokio::join!(
        check(&owner, &board),
        owner.ask("resources", json!({}), "totalCount"),
        owner.change("createDashboard", json!({ "name": "Lost" })),
        owner.login(Some("acme"), &owner.email, PASSWORD),
        owner.get("/readyz"),
        owner.get("/healthz"),
    );
    assert_eq!([checked.code(), list.code(), write.code(), login.code()], ["UNAVAILABLE"; 4]);
    assert_eq!([ready.status(), alive.status()], [503, 200]);
    refusal(&database);

    cluster.run("start", &[]);
    eventually("readiness", async || owner.get("/readyz").await.status() == 200).await;
    owner.share(&board, &admin.id, "EDITOR").await;
    assert_eq!(socket.event().await["resources"], json!([{ "level": "EDITOR" }]));
    assert_eq!(owner.all("resources", json!({}), "name").await, json!([{ "name": "Board" }]));
}

#[tokio::test]
#[ignore = "needs PostgreSQL's programs"]
async fn connections_that_go_silent_are_replaced_and_readiness_says_when() {
    let cluster = Cluster::start(&[]);
    let relay = Relay::to(cluster.port()).await;
    let world = World::on(on_port(relay.port), Default::default(), &[]).await;
    let (owner, reader, board) = shared_board(&world.admin).await;
    let data = world.maker("maker").await;
    let data = (data.data_set_of("n\n1").await, data);
    let everything = async || {
        let (checked, ..) = tokio::join!(
            reader.can(&board, "VIEW"),
            owner.dashboard("Another"),
            reader.again(),
            data.1.rows(&data.0),
        );
        assert!(checked);
    };
    join_all((0..8).map(|_| everything())).await;

    relay.lead_to(None);
    relay.silence();
    let (checked, ready) = tokio::join!(check(&reader, &board), reader.get("/readyz"));
    assert_eq!((checked.code(), ready.status().as_u16()), ("UNAVAILABLE", 503));
    relay.lead_to(Some(cluster.port()));
    eventually("readiness", async || reader.get("/readyz").await.status() == 200).await;
    join_all((0..8).map(|_| everything())).await;

    // A statement that is under way does not wait out its time limit, and advise a filter.
    let slow = data.1.slow_report(100_000).await;
    let cut = async {
        eventually("the view", async || cluster.database().count(SLOW_VIEWS).await > 0).await;
        // Or the watchdog might just be getting a new connection, and see the view at work.
        relay.lead_to(None);
        relay.silence();
    };
    tokio::join!(data.1.view_data(&slow.view, json!({})), cut).0.refused("UNAVAILABLE");
    relay.lead_to(Some(cluster.port()));
    eventually("readiness", async || reader.get("/readyz").await.status() == 200).await;
    join_all((0..8).map(|_| everything())).await;

    // New connections work all the while, as after a failover behind one address.
    relay.silence();
    eventually("an answer", async || check(&reader, &board).await.code() == "OK").await;
    join_all((0..8).map(|_| everything())).await;
}

#[tokio::test]
#[ignore = "needs PostgreSQL's programs"]
async fn silence_is_noticed_also_when_no_idle_connection_is_left_to_ask_on() {
    let cluster = Cluster::start(&[]);
    let relay = Relay::to(cluster.port()).await;
    let world = World::on(on_port(relay.port), Default::default(), &[]).await;
    let maker = world.maker("maker").await;
    let slow = maker.slow_report(30_000).await;
    let cut = async {
        let database = cluster.database();
        eventually("the view", async || database.count(SLOW_VIEWS).await > 0).await;
        relay.lead_to(None);
        let idle = "pg_stat_activity WHERE state = 'idle'";
        database.execute(&format!("SELECT pg_terminate_backend(pid) FROM {idle}")).await.unwrap();
        eventually("their end", async || database.count(idle).await == 0).await;
        relay.silence();
    };
    tokio::join!(maker.view_data(&slow.view, json!({})), cut).0.refused("UNAVAILABLE");
}

#[tokio::test]
#[ignore = "needs PostgreSQL's programs"]
async fn a_former_primary_is_not_believed() {
    let (old, new) = (Cluster::start(&[]), Cluster::start(&[]));
    let relay = Relay::to(old.port()).await;
    let world = World::on(on_port(relay.port), Default::default(), &[]).await;
    let (owner, reader, board) = shared_board(&world.admin).await;
    // The new primary is made from a dump, which no session outlasts.
    let (owner, reader) = (owner.api_token("FULL").await, reader.api_token("FULL").await);
    let dump = world.database.folder.path().join("dump");
    old.dump(&dump);
    new.restore(&dump, &[]);
    owner.at(&Process::serve(&new.database()).anonymous).unshare(&board, &reader.id).await;

    // Fenced, it is refused at once, on connections that were open before.
    let fence = async |state: &str| {
        let database = old.database();
        database
            .execute(&format!("ALTER SYSTEM SET default_transaction_read_only = {state}"))
            .await
            .unwrap();
        database.execute("SELECT pg_reload_conf()").await.unwrap();
        eventually("the reload", async || {
            database.texts("SHOW transaction_read_only").await == [state]
        })
        .await;
    };
    fence("on").await;
    check(&reader, &board).await.refused("UNAVAILABLE");
    assert_eq!(reader.get("/readyz").await.status(), 503);
    assert!(refusal(&old.database()).contains("Name the primary"));
    fence("off").await;
    eventually("recovery", async || *check(&reader, &board).await.data() == json!([true])).await;

    // Left running, it is dropped once a new connection has led elsewhere.
    relay.lead_to(Some(new.port()));
    eventually("the new primary", async || *check(&reader, &board).await.data() == json!([false]))
        .await;
    for _ in 0..20 {
        assert!(!reader.can(&board, "VIEW").await);
    }
}

#[tokio::test]
#[ignore = "needs PostgreSQL's programs"]
async fn no_session_and_nothing_cached_outlives_a_restore_under_a_running_node() {
    let cluster = Cluster::start(&[]);
    let world = cluster.world(&[]).await;
    let (owner, signed_in, _) = shared_board(&world.admin).await;
    let (owner, reader) = (owner.api_token("FULL").await, signed_in.api_token("FULL").await);
    let (secret, dump) =
        (owner.dashboard("Secret").await, world.database.folder.path().join("dump"));
    cluster.dump(&dump);
    owner.share(&secret, &reader.id, "VIEWER").await;
    assert!(reader.can(&secret, "VIEW").await);

    signed_in.ask("logout", json!({}), "__typename").await.ok();

    cluster.restore(&dump, &["--clean"]);
    owner.at(&Process::serve(&world.database).anonymous).dashboard("Catching up").await;
    assert!(!reader.can(&secret, "VIEW").await && !signed_in.is_signed_in().await);

    // The drop locks every table, and so can lose a deadlock with the node's background work.
    let empty = "DROP SCHEMA public CASCADE; CREATE SCHEMA public";
    eventually("an empty schema", async || world.database.execute(empty).await.is_ok()).await;
    // Half-way through a restore, the rows are there but no keys yet.
    cluster.restore(&dump, &["--section=pre-data", "--section=data"]);
    check(&owner, &secret).await.refused("UNAVAILABLE");
    cluster.restore(&dump, &["--section=post-data"]);
    assert!(owner.can(&secret, "VIEW").await);
    // No node has started since this restore.
    assert!(!signed_in.is_signed_in().await);
    signed_in.refresh().await.refused("UNAUTHENTICATED");
    assert!(signed_in.again().await.is_signed_in().await);
}

#[tokio::test]
#[ignore = "needs PostgreSQL's programs"]
async fn one_connection_that_goes_silent_costs_one_request() {
    let cluster = Cluster::start(&[]);
    let relay = Relay::to(cluster.port()).await;
    let world = World::on(on_port(relay.port), Default::default(), &[]).await;
    let (owner, reader, board) = shared_board(&world.admin).await;
    relay.silence_after("COMMIT\0");
    owner
        .change("updateResource", json!({ "id": board, "name": "Renamed" }))
        .await
        .refused("UNAVAILABLE");
    assert_eq!(reader.node(&board, "Dashboard", "name").await["name"], "Renamed");
}

#[tokio::test]
#[ignore = "needs PostgreSQL's programs"]
async fn the_query_of_a_node_that_is_killed_does_not_run_on() {
    let cluster = Cluster::start(&[]);
    let (world, database) = (cluster.world(&[]).await, cluster.database());
    let maker = world.maker("maker").await;
    let (slow, node) = (maker.slow_report(100_000).await, Process::serve(&database));
    let request = Client::operation("viewData", json!({ "viewId": slow.view }), "rows");
    let asking = maker.at(&node.anonymous).post().json(&request).send();
    let kill = async {
        eventually("the view", async || database.count(SLOW_VIEWS).await > 0).await;
        drop(node);
    };
    assert!(tokio::join!(asking, kill).0.is_err());
    eventually("its end", async || database.count(SLOW_VIEWS).await == 0).await;
}
