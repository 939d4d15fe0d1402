//! Locks that others hold: a stuck transaction, a frozen node, a dump. And time limits.

use futures_util::future::join_all;
use sea_orm::{ConnectionTrait, TransactionTrait};

use super::cluster::{Cluster, database_at, on_port};
use super::relay::Relay;
use crate::harness::*;

const WAITING: &str = "pg_stat_activity WHERE wait_event_type = 'Lock'";

async fn rename(user: &Client, name: &str) -> Reply {
    user.change("updateProfile", json!({ "name": name })).await
}

#[tokio::test]
#[ignore = "needs PostgreSQL's programs"]
async fn more_stuck_domains_than_there_are_connections_hold_up_no_other() {
    let cluster = Cluster::start(&[]);
    let world = cluster.world(&[]).await;
    let mut admins = Vec::new();
    for number in 0..5 {
        admins.push(world.root.new_domain(&format!("stuck{number}")).await);
    }
    let connection = world.database.connect().await;
    let stuck = connection.begin().await.unwrap();
    stuck
        .execute_unprepared("UPDATE domains SET name = name WHERE slug LIKE 'stuck%'")
        .await
        .unwrap();

    let writes = join_all(admins.iter().cycle().take(20).map(|admin| rename(admin, "Late")));
    let visit = world
        .root
        .change("updateDomain", json!({ "domainId": admins[0].domain_id, "name": "Late" }));
    let others = async {
        eventually("a waiter", async || world.database.count(WAITING).await > 0).await;
        rename(&world.admin.again().await, "In time").await.ok();
        world.root.again().await.new_domain("new").await;
        assert!(admins[0].is_signed_in().await);
        stuck.rollback().await.unwrap();
    };
    let (writes, visit, ()) = tokio::join!(writes, visit, others);
    writes.into_iter().chain([visit]).for_each(|reply| drop(reply.ok()));
}

#[tokio::test]
#[ignore = "needs PostgreSQL's programs"]
async fn the_lock_of_a_node_that_was_cut_off_is_freed() {
    let cluster = Cluster::start(&[]);
    let relay = Relay::to(cluster.port()).await;
    let world = World::on(on_port(relay.port), Default::default(), &[]).await;
    let (direct, other) = (cluster.database(), Process::serve(&cluster.database()));
    let connection = direct.connect().await;
    let blocker = connection.begin().await.unwrap();
    blocker.execute_unprepared("LOCK journal IN EXCLUSIVE MODE").await.unwrap();

    let cut_off = async {
        eventually("the change to hold its lock", async || direct.count(WAITING).await > 0).await;
        relay.lead_to(None);
        relay.silence();
        blocker.rollback().await.unwrap();
        world.admin.at(&other.anonymous).invite("Made elsewhere", &[]).await;
    };
    tokio::join!(rename(&world.admin, "Lost"), cut_off).0.refused("UNAVAILABLE");
    assert_eq!(direct.count("users WHERE name = 'Lost'").await, 0);
}

#[tokio::test]
#[ignore = "needs PostgreSQL's programs"]
async fn an_operators_own_time_limits_are_unavailable() {
    let cluster = Cluster::start(&[]);
    let world = cluster.world(&[]).await;
    let connection = world.database.connect().await;
    for limit in ["lock_timeout", "statement_timeout"] {
        let strict =
            Process::serve(&database_at(&format!("{}?options=-c%20{limit}%3D1s", cluster.url)));
        let (admin, blocker) =
            (world.admin.at(&strict.anonymous), connection.begin().await.unwrap());
        blocker.execute_unprepared("LOCK journal").await.unwrap();
        let (change, list) =
            tokio::join!(rename(&admin, "Late"), admin.ask("auditLog", json!({}), "totalCount"));
        assert_eq!([change.code(), list.code()], ["UNAVAILABLE"; 2]);
        assert!(strict.log().contains(&limit.replace('_', " ")), "{}", strict.log());
    }
}

#[tokio::test]
#[ignore = "needs PostgreSQL's programs"]
async fn a_dump_delays_only_the_dropping_of_tables() {
    let cluster = Cluster::start(&[]);
    let world = cluster.world(&["--housekeeping-interval", "100ms"]).await;
    let doomed = world.root.new_domain("doomed").await.new_user("maker", &["DATA_MANAGER"]).await;
    doomed.data_set_of("n\n1").await;
    let connection = world.database.connect().await;
    let dump = connection.begin().await.unwrap();
    let tables = world.database.tables().await.join(", ");
    dump.execute_unprepared(&format!("LOCK {tables} IN ACCESS SHARE MODE")).await.unwrap();

    world
        .root
        .change("deleteDomain", json!({ "id": doomed.domain_id, "confirmSlug": "doomed" }))
        .await
        .ok();
    eventually("its rows to go", async || world.database.count("domains").await == 2).await;
    let noticed = "row_tables WHERE unused_since IS NOT NULL";
    eventually("its table to be noticed", async || world.database.count(noticed).await == 1).await;
    world.advance_minutes(2);
    eventually("a try at its table", async || world.database.count(WAITING).await > 0).await;
    world.root.new_domain("doomed").await.invite("new", &[]).await;
    assert_eq!(world.database.row_tables().await.len(), 1);

    dump.rollback().await.unwrap();
    eventually("its table to go", async || world.database.row_tables().await.is_empty()).await;
}

#[tokio::test]
#[ignore = "needs PostgreSQL's programs"]
async fn the_log_warns_of_too_many_tables_while_a_dump_still_works() {
    let cluster = Cluster::start(&["-c max_locks_per_transaction=10 -c max_connections=30"]);
    let database = cluster.database();
    let server = Process::serve(&database);
    server.anonymous.sign_in(None, ROOT).await;
    assert!(!server.log().contains("max_locks_per_transaction"));
    for number in 0..5 {
        let tables = (0..50).map(|table| format!("CREATE TABLE rows_{number}_{table} (n BIGINT);"));
        database.execute(&tables.collect::<String>()).await.unwrap();
    }
    let server = Process::serve(&database);
    eventually("the warning", async || server.log().contains("raise max_locks_per_transaction"))
        .await;
    cluster.dump(&database.folder.path().join("dump"));
}

#[tokio::test]
#[ignore = "needs PostgreSQL's programs"]
async fn a_node_that_is_cut_off_while_it_starts_does_not_keep_others_from_starting() {
    let cluster = Cluster::start(&[]);
    let (relay, database) = (Relay::to(cluster.port()).await, cluster.database());
    relay.silence_after("seaql_migrations");
    let behind_relay = on_port(relay.port);
    let _cut_off = Process::spawn(&mut Process::serve_command(&behind_relay));
    let locks = async || database.count("pg_locks WHERE locktype = 'advisory'").await;
    eventually("its lock", async || locks().await == 1).await;
    eventually("its lock to be freed", async || locks().await == 0).await;
    Process::serve(&database).anonymous.sign_in(None, ROOT).await;
}
