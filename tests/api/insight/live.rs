//! Subscriptions and the socket that carries them.

use crate::harness::*;

async fn my_access(user: &Client) -> Socket {
    let selection =
        "initial rolesChanged roles resources { resourceId previousLevel level controls }";
    let mut socket = Socket::subscribed(user, "myAccessChanged", json!({}), selection).await;
    assert_eq!(socket.event().await["initial"], true);
    socket
}

fn moved(resource: &str, from: &str, to: &str, controls: Option<&str>) -> Value {
    json!([{ "resourceId": resource, "previousLevel": from, "level": to, "controls": controls }])
}

#[tokio::test]
async fn a_user_is_told_of_each_change_to_their_own_access_and_of_nothing_else() {
    let world = World::new().await;
    let (admin, owner, user) =
        (&world.admin, world.maker("owner").await, world.maker("user").await);
    let (board, own, group) = (
        owner.dashboard("Board").await,
        user.dashboard("Own").await,
        admin.group("team", &[], &[]).await,
    );
    let mut socket = my_access(&user).await;

    owner.share_for_minutes(&board, &group, "NO_CONTROLS", 5).await;
    owner.share(&owner.dashboard("Unrelated").await, &admin.id, "VIEWER").await;
    owner.share(&board, &user.id, "ALL_CONTROLS").await;
    assert_eq!(
        socket.event().await["resources"],
        moved(&board, "NONE", "VIEWER", Some("ALL_CONTROLS"))
    );
    admin.change("addGroupMembers", json!({ "groupId": group, "userIds": [user.id] })).await.ok();
    assert_eq!(
        socket.event().await["resources"],
        moved(&board, "VIEWER", "VIEWER", Some("NO_CONTROLS"))
    );
    world.advance_minutes(6);
    assert_eq!(
        socket.event().await["resources"],
        moved(&board, "VIEWER", "VIEWER", Some("ALL_CONTROLS"))
    );
    admin.set_roles(&group, &["USER_CREATOR"]).await.ok();
    let roles = json!(["GENERAL_USER", "REPORT_EDITOR", "DATA_MANAGER", "USER_CREATOR"]);
    assert_eq!(
        socket.event().await,
        json!({ "initial": false, "rolesChanged": true, "roles": roles, "resources": [] })
    );
    admin.transfer(&own, &admin.id).await.ok();
    assert_eq!(socket.event().await["resources"], moved(&own, "OWNER", "NONE", None));
    admin.change("deleteDomainContent", json!({ "confirmSlug": "acme" })).await.ok();
    assert_eq!(socket.event().await["resources"], moved(&board, "VIEWER", "NONE", None));
}

#[tokio::test]
async fn changes_on_one_process_reach_subscribers_on_another_without_gap_or_repeat() {
    let database = Database::new().await;
    let (one, two) = (Process::serve(&database), Process::serve(&database));
    let admin = one.anonymous.sign_in(None, ROOT).await.new_domain("acme").await;
    let (owner, user) =
        (admin.new_user("owner", &["REPORT_EDITOR"]).await, admin.new_user("user", &[]).await);
    let (board, mut socket) =
        (owner.dashboard("Board").await, my_access(&user.at(&two.anonymous)).await);
    owner.share(&board, &user.id, "EDITOR").await;
    assert_eq!(socket.event().await["resources"], moved(&board, "NONE", "EDITOR", None));

    let mut cursor = admin
        .ask("auditLog", json!({ "first": 1 }), "pageInfo { endCursor }")
        .await
        .ok()["pageInfo"]["endCursor"]
        .clone();
    // One transaction with more entries than the feed reads at a time, among others made meanwhile.
    let people: String = (0..150).map(|n| format!("u{n}@x.example,user {n}\n")).collect();
    let write = async {
        admin
            .upload("importUsers", json!({}), format!("email,name\n{people}"), "stored")
            .await
            .ok();
        futures_util::future::join_all(
            (0..30).map(async |n| owner.dashboard(&format!("board {n}")).await),
        )
        .await;
    };
    let read = async {
        let mut names = Vec::new();
        for count in [7, 120, 53] {
            let mut feed = Socket::subscribed(
                &admin.at(&two.anonymous),
                "auditEvents",
                json!({ "after": cursor }),
                "cursor node { target { name } }",
            )
            .await;
            for _ in 0..count {
                let edge = feed.event().await;
                names.push(edge["node"]["target"]["name"].clone());
                cursor = edge["cursor"].clone();
            }
        }
        names
    };
    let ((), names) = tokio::join!(write, read);
    let history = pluck(&admin.history().await, "target.name");
    assert_eq!(names, history.as_array().unwrap().last_chunk::<180>().unwrap());

    admin.change("endSessions", json!({ "userId": user.id })).await.ok();
    while let Ok(message) = socket.receive().await.inspect_err(|code| assert_eq!(*code, 4403)) {
        assert!(
            message["type"] == "next" && message["payload"].get("errors").is_none(),
            "{message}"
        );
    }
}

#[tokio::test]
async fn the_audit_feed_ends_when_its_reader_is_demoted() {
    let world = World::new().await;
    let second = world.user("second", &["DOMAIN_ADMIN"]).await;
    let page = second.ask("auditLog", json!({ "first": 2 }), "pageInfo { endCursor }").await.ok();
    let mut feed = Socket::subscribed(
        &second,
        "auditEvents",
        json!({ "after": page["pageInfo"]["endCursor"] }),
        "node { kind }",
    )
    .await;
    assert_eq!(feed.event().await["node"]["kind"], "SIGNED_IN");
    world.admin.set_roles(&second.id, &[]).await.ok();
    assert_eq!(feed.error_code().await, "FORBIDDEN");
    assert_eq!(feed.receive().await.unwrap()["type"], "complete");
}

#[tokio::test]
async fn the_socket_keeps_to_its_protocol() {
    let world = World::new().await;
    let listen = || Client::operation("myAccessChanged", json!({}), "initial");
    let mut early = Socket::open(&world.admin).await;
    early.subscribe("1", listen()).await;
    assert_eq!(early.receive().await, Err(4401));
    assert_eq!(Socket::try_as(&world.admin.with_token("nonsense")).await.err(), Some(4403));

    let mut socket = Socket::try_as(&world.admin).await.unwrap();
    socket.send(json!({ "type": "ping", "payload": {} })).await;
    assert_eq!(socket.receive().await.unwrap()["type"], "pong");
    socket.subscribe("query", json!({ "query": "{ me { name } }" })).await;
    assert_eq!(socket.event().await, json!({ "name": "admin" }));
    assert_eq!(socket.receive().await.unwrap(), json!({ "id": "query", "type": "complete" }));
    socket.subscribe("query", json!({ "query": "subscription { nonsense }" })).await;
    assert_eq!(socket.receive().await.unwrap()["type"], "error");

    for (message, code) in [
        (json!({ "type": "subscribe", "id": "1", "payload": listen() }), 4409),
        (json!({ "type": "connection_init" }), 4429),
        (json!({ "type": "start" }), 4400),
    ] {
        let mut socket = my_access(&world.admin).await;
        socket.send(message).await;
        assert_eq!(socket.receive().await, Err(code));
    }
    world.admin.ask("myAccessChanged", json!({}), "initial").await.refused("BAD_USER_INPUT");
}

#[tokio::test]
async fn sockets_and_subscriptions_are_limited_for_each_user() {
    let world = World::with(&["--max-sockets", "2", "--max-subscriptions", "2"]).await;
    let (first, mut second) = (my_access(&world.admin).await, my_access(&world.admin).await);
    assert_eq!(Socket::try_as(&world.admin).await.err(), Some(4429));
    second.subscribe("2", Client::operation("myAccessChanged", json!({}), "initial")).await;
    assert_eq!(second.error_code().await, "LIMIT_EXCEEDED");
    my_access(&world.user("other", &[]).await).await;

    drop(first);
    second.send(json!({ "type": "complete", "id": "1" })).await;
    eventually("places to come free", async || {
        (world.metric("sockets").await, world.metric("subscriptions").await) == (1, 0)
    })
    .await;
    my_access(&world.admin).await;
}

#[tokio::test]
async fn a_client_that_stops_reading_is_dropped() {
    let world = World::with(&["--request-timeout", "3s", "--max-subscriptions", "500"]).await;
    let owner = world.maker("owner").await;
    let data =
        owner.data_set_of(&format!("a\n{}", format!("{}\n", "x".repeat(9_000)).repeat(30))).await;
    let mut deaf = Socket::try_as(&owner).await.unwrap();
    for id in 0..80 {
        deaf.subscribe(
            &id.to_string(),
            Client::operation("dataRows", json!({ "dataSetId": data }), "nodes { values }"),
        )
        .await;
    }
    eventually("the socket to be dropped", async || world.metric("sockets").await == 0).await;
    eventually("its work to end", async || world.metric("subscriptions").await == 0).await;
}

#[tokio::test]
async fn a_socket_only_listens_once_its_access_token_has_expired() {
    let world = World::new().await;
    let mut socket = Socket::try_as(&world.admin).await.unwrap();
    world.advance_minutes(16);
    let input = json!({ "input": { "name": "x", "scope": "FULL" } });
    socket.subscribe("1", Client::operation("createApiToken", input, "secret")).await;
    assert_eq!(socket.error_code().await, "UNAUTHENTICATED");
    socket.subscribe("2", Client::operation("myAccessChanged", json!({}), "initial")).await;
    assert_eq!(socket.event().await["initial"], true);
}

#[tokio::test]
async fn a_cursor_from_the_future_is_refused_and_not_waited_for() {
    let world = World::new().await;
    world.user("user", &[]).await;
    let later =
        world.admin.ask("auditLog", json!({ "first": 1 }), "pageInfo { endCursor }").await.ok();
    let (younger, after) =
        (world.root.new_domain("younger").await, &later["pageInfo"]["endCursor"]);
    assert_eq!(
        Socket::subscribed(&younger, "auditEvents", json!({ "after": after }), "cursor")
            .await
            .error_code()
            .await,
        "BAD_USER_INPUT"
    );
}
