//! Real processes that are killed, or run side by side.

use std::cell::RefCell;
use std::collections::BTreeSet;

use futures_util::future::join_all;
use rand::prelude::*;

use crate::harness::*;

#[tokio::test]
async fn kill_9_under_load_loses_nothing_acknowledged_and_leaves_nothing_half_made() {
    let (database, mut random) = (Database::new().await, SmallRng::seed_from_u64(41));
    let mut server = Process::serve(&database);
    let admin = server.anonymous.sign_in(None, ROOT).await.new_domain("acme").await;
    let groups = [admin.group("one", &[], &[]).await, admin.group("two", &[], &[]).await];
    let acknowledged = RefCell::new(BTreeSet::new());
    for round in 0..20 {
        let (admin, kill_at) =
            (admin.at(&server.anonymous), acknowledged.borrow().len() + random.random_range(1..25));
        let doomed = RefCell::new(Some(server));
        // One change writes four tables and three entries of the journal.
        let write = async |writer: usize| {
            for number in 0.. {
                let email = format!("{round}.{writer}.{number}@x.example");
                let input =
                    json!({ "input": { "name": "New", "email": email, "groupIds": groups } });
                let Ok(response) = admin
                    .post()
                    .json(&Client::operation("createUser", input, "__typename"))
                    .send()
                    .await
                else {
                    return;
                };
                let Ok(body) = response.json::<Value>().await else { return };
                assert_eq!(body.get("errors"), None);
                acknowledged.borrow_mut().insert(email);
                if acknowledged.borrow().len() >= kill_at {
                    doomed.take();
                }
            }
        };
        join_all((0..6).map(write)).await;
        server = Process::serve(&database);
    }

    let admin = admin.at(&server.anonymous);
    let users = admin
        .all(
            "users",
            json!({ "search": "@x.example", "first": 500 }),
            "id email groups(first: 0) { totalCount }",
        )
        .await;
    let (users, history) = (users.as_array().unwrap(), admin.history().await);
    assert!(
        BTreeSet::from_iter(users.iter().map(|user| text(&user["email"])))
            .is_superset(&acknowledged.borrow())
    );
    assert!(users.iter().all(|user| user["groups"]["totalCount"] == 2));
    let named = |kind: &str, party: &str| {
        let entries = history
            .as_array()
            .unwrap()
            .iter()
            .filter(|entry| entry["kind"] == kind && entry[party]["id"] != admin.id);
        let mut ids = Vec::from_iter(entries.map(|entry| text(&entry[party]["id"])));
        ids.sort();
        ids
    };
    let ids = BTreeSet::from_iter(users.iter().map(|user| text(&user["id"])));
    assert_eq!(named("USER_CREATED", "target"), Vec::from_iter(ids.clone()));
    assert_eq!(
        named("MEMBER_ADDED", "subject"),
        Vec::from_iter(ids.into_iter().flat_map(|id| [id.clone(), id]))
    );
    assert_eq!(database.count("password_tokens").await, users.len() as u64);
    // Beside them are two administrators, two groups and everyone.
    assert_eq!(database.count("principals").await, users.len() as u64 + 5);
}

#[tokio::test]
async fn two_nodes_start_at_once_and_neither_is_ever_stale() {
    let database = Database::new().await;
    let starting = [(); 2].map(|()| Process::spawn(&mut Process::serve_command(&database)));
    let nodes = starting.map(Process::ready);
    let migrations = <migration::Migrator as migration::MigratorTrait>::migrations().len() as u64;
    for (table, rows) in [("seaql_migrations", migrations), ("installation", 1), ("users", 1)] {
        assert_eq!(database.count(table).await, rows, "{table}");
    }
    let owner = nodes[0].anonymous.sign_in(None, ROOT).await.new_domain("acme").await;
    owner.set_roles(&owner.id, &["DOMAIN_ADMIN", "REPORT_EDITOR"]).await.ok();
    let (user, board) = (owner.new_user("user", &[]).await, owner.dashboard("Board").await);
    let sides = |round: usize| (&nodes[round % 2].anonymous, &nodes[1 - round % 2].anonymous);

    for round in 0..200 {
        let (owner, user) = (owner.at(sides(round).0), user.at(sides(round).1));
        owner.share(&board, &user.id, "VIEWER").await;
        assert!(user.can(&board, "VIEW").await, "round {round}");
        owner.unshare(&board, &user.id).await;
        assert!(!user.can(&board, "VIEW").await, "round {round}");
    }
    for round in 0..200 {
        let here = user.at(sides(round).0).again().await;
        let there = here.at(sides(round).1);
        assert!(there.is_signed_in().await, "round {round}");
        here.ask("logout", json!({}), "__typename").await.ok();
        assert!(!there.is_signed_in().await, "round {round}");
    }
}

#[tokio::test]
async fn many_writers_in_two_processes_never_find_the_database_locked() {
    let world = World::new().await;
    let (other, mut makers) = (Process::serve(&world.database), Vec::new());
    for slug in ["one", "two", "three"] {
        let maker = world.root.new_domain(slug).await.new_user("maker", &["DATA_MANAGER"]).await;
        makers.extend([maker.at(&other.anonymous), maker]);
    }
    let write = async |maker: &Client| {
        let data = maker.data_set_of("n\n1").await;
        for _ in 0..8 {
            maker
                .change("insertRows", json!({ "dataSetId": data, "rows": [{ "n": 1 }] }))
                .await
                .ok();
        }
        assert_eq!(maker.rows(&data).await, json!(vec![[1]; 9]));
    };
    let rename = async |maker: &Client| {
        for number in 0..8 {
            maker.change("updateProfile", json!({ "name": number.to_string() })).await.ok();
        }
    };
    tokio::join!(
        join_all(makers.iter().cycle().take(24).map(write)),
        join_all(makers.iter().cycle().take(42).map(rename))
    );
}

#[tokio::test]
async fn a_cache_is_not_trusted_when_a_restored_revision_has_caught_up() {
    let world = World::new().await;
    let (owner, reader) = (world.maker("owner").await, world.user("reader", &[]).await);
    let elsewhere = Process::serve(&world.database);
    for changes_since in [1, 2] {
        let board = owner.dashboard("Board").await;
        owner.share(&board, &reader.id, "VIEWER").await;
        assert!(reader.can(&board, "VIEW").await);
        let undo_the_share = "DELETE FROM shares; DELETE FROM journal WHERE kind = 'SHARED';
            UPDATE domains SET revision = revision - 1 WHERE slug = 'acme'";
        world.database.execute(undo_the_share).await.unwrap();
        for _ in 0..changes_since {
            owner.at(&elsewhere.anonymous).dashboard("Unrelated").await;
        }
        assert!(!reader.can(&board, "VIEW").await, "after {changes_since}");
    }
}
