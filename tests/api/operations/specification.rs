//! GraphQL by its specification. tests/clients compares generated documents with graphql-js.

use crate::harness::*;

#[tokio::test]
async fn a_field_that_two_fragments_select_runs_once() {
    let world = World::new().await;
    let statements = async |query: &str| {
        let before = world.metric("sql_statements_total").await;
        let answer = world.admin.send(query, json!({})).await.ok();
        (answer, world.metric("sql_statements_total").await - before)
    };
    let plain = "{ users { nodes { id name } } }";
    statements(plain).await;
    let colocated =
        "{...A ...B} fragment A on Query{users{nodes{id}}} fragment B on Query{users{nodes{name}}}";
    assert_eq!(statements(colocated).await, statements(plain).await);

    let create = r#"createGroup(input: { name: "once" })"#;
    let merged = format!(
        "mutation {{ ...A ...B }} fragment A on Mutation {{ {create} {{ __typename }} }} fragment B on Mutation {{ {create} {{ group {{ name }} }} }}"
    );
    let made = json!({ "createGroup": { "__typename": "CreateGroupPayload", "group": { "name": "once" } } });
    assert_eq!(world.admin.send(&merged, json!({})).await.ok(), made);
}

#[tokio::test]
async fn what_is_valid_runs() {
    let world = World::new().await;
    let (me, name) = (&world.admin.id, json!({ "me": { "name": "admin" } }));
    for (query, variables, expected) in [
        ("{me{...C}} fragment C on Grantee{...on User{name}}", json!({}), &name),
        ("{ me { ... on Node { ... on Group { id } ... on User { name } } } }", json!({}), &name),
        (
            "query($hide: Boolean!) { me @skip(if: $hide) { id } me { name } }",
            json!({ "hide": true }),
            &name,
        ),
        ("{ me @include(if: false) { id } }", json!({}), &json!({})),
        (
            "mutation($ids: [ ID! ] = []) { createUser(input: { name: \"\\uD83D\\uDE00\", email: \"a@x.example\", groupIds: $ids }) { user { name } } }",
            json!({}),
            &json!({ "createUser": { "user": { "name": "😀" } } }),
        ),
    ] {
        assert_eq!(world.admin.send(query, variables).await.ok(), *expected, "{query}");
    }

    let two = "query A($v: ID!) { node(id: $v) { id } } query B($v: Int) { groups(first: $v) { totalCount } }";
    for (operation, value, expected) in [
        ("A", json!(me), json!({ "node": { "id": me } })),
        ("B", json!(1), json!({ "groups": { "totalCount": 0 } })),
    ] {
        let body = json!({ "query": two, "operationName": operation, "variables": { "v": value } });
        assert_eq!(Reply::read(world.admin.post().json(&body), None).await.ok(), expected);
    }
}

#[tokio::test]
async fn a_subscription_can_be_made_of_fragments() {
    let world = World::new().await;
    let mut socket = Socket::try_as(&world.admin).await.unwrap();
    let query = "subscription { ...F myAccessChanged @include(if: true) { rolesChanged } } fragment F on Subscription { myAccessChanged { initial } }";
    socket.subscribe("1", json!({ "query": query })).await;
    assert_eq!(socket.event().await, json!({ "initial": true, "rolesChanged": false }));
    socket.subscribe("2", json!({ "query": "subscription { myAccessChanged { initial } alarmFired { cursor } }" })).await;
    assert_eq!(socket.error_code().await, "BAD_USER_INPUT");
    socket.subscribe("3", json!({ "query": "{ me { id } }", "variables": [] })).await;
    assert_eq!(socket.error_code().await, "BAD_USER_INPUT");
}

#[tokio::test]
async fn what_is_invalid_is_refused_before_anything_runs() {
    let world = World::new().await;
    let history = world.admin.history().await;
    let first = r#"a: createGroup(input: { name: "a" }) { __typename }"#;
    let then = |declared: &str, more: &str| {
        format!("mutation{declared} {{ {first} {more} {{ __typename }} }}")
    };
    for query in [
        "{ users(first: 1) { totalCount } users(first: 2) { totalCount } }".into(),
        "{ me { a: name a: email } }".into(),
"{ me { name } } ()".into(),
"{ ...F } fragment F() on Query { me { name } }".into(),
        "{ auditLog(kinds: [SHARED]) { totalCount } auditLog(kinds: [SHARED, SIGNED_IN]) { totalCount } }".into(),
        "query A($v: Int) { ...F } query B { ...F } fragment F on Query { viewData(viewId: \"\", adjust: { limit: $v }) { truncated } }".into(),
"query A { me { id } } query B { users(first: true) { totalCount } }".into(),
        then("", r#"a: createGroup(input: { name: "b" })"#),
        then("", r#"b: createGroup(input: { name: "b", roles: [], roles: [DOMAIN_ADMIN] })"#),
        then("", "b: createGroup(input: 5)"),
        then("", "b: createGroup(input: { name: UNQUOTED })"),
        then("", "b: createGroup(input: 5) @skip(if: true)"),
        then("", "b: updateSettings(input: { lockoutMinutes: 4294967297 })"),
        then("", r#"b: updateRow(input: { dataSetId: "", rowId: "", values: { n: $undeclared } })"#),
        then("($five: CreateGroupInput)", "b: createGroup(input: $five)"),
        then("($absent: CreateGroupInput)", "b: createGroup(input: $absent)"),
        then("($absent: Role)", r#"b: createGroup(input: { name: "b", roles: [$absent] })"#),
    ] {
        let body = json!({ "query": query, "variables": { "five": 5, "undeclared": 1 }, "operationName": query.starts_with("query A").then_some("A") });
        let reply = Reply::read(world.admin.post().json(&body), None).await;
        assert_eq!((reply.code(), reply.body.get("data")), ("BAD_USER_INPUT", None), "{query}");
    }
    assert_eq!(world.admin.history().await, history);
}

#[tokio::test]
async fn what_is_invalid_but_has_one_right_result_still_runs() {
    let world = World::new().await;
    let owner = world.maker("owner").await;
    let board = owner.dashboard("Board").await;
    let named = json!({ "node": { "name": "Board" } });
    let by_id = |declared| {
        format!("query({declared}) {{ node(id: $id) {{ ... on Dashboard {{ name }} }} }}")
    };
    for (query, expected) in [
        (by_id("$id: String!"), &named),
        (by_id("$id: ID"), &named),
("query(, # $none: ID\n) { __typename }".into(), &json!({ "__typename": "Query" })),
(format!(r#"query Board( ) {{ node(id: "{board}") {{ ... on Dashboard {{ name }} }} }}"#), &named),
        (by_id("$id: ID!, $unused: String, $absent: Int"), &named),
        (r#"query($id: ID!) { checkAccess(checks: { resourceId: $id, action: "EDIT" }) }"#.into(), &json!({ "checkAccess": [true] })),
        (r#"query($absent: String) { resources(kind: "REPORT", search: $absent) { totalCount } }"#.into(), &json!({ "resources": { "totalCount": 0 } })),
        (
            "query($id: ID!) { node(id: $id) { ... on User { createdAt name: email } ... on Dashboard { name createdAt @skip(if: true) } } }".into(),
            &named,
        ),
    ] {
        assert_eq!(owner.send(&query, json!({ "id": board, "unused": "x" })).await.ok(), *expected, "{query}");
    }

    // `email` may be null, though the other `name` may not.
    owner.share(&board, &world.admin.id, "VIEWER").await;
    let grantees =
        "shares { nodes { grantee { ... on Group { name } ... on User { name: email } } } }";
    let shares = owner.node(&board, "Dashboard", grantees).await;
    assert_eq!(shares["shares"]["nodes"], json!([{ "grantee": { "name": null } }]));
}

#[tokio::test]
async fn a_refusal_says_where_and_which_input() {
    let world = World::new().await;
    let reply = world.admin.send("{\n  me { nmae }\n}", json!({})).await;
    assert_eq!(reply.body["errors"][0]["locations"], json!([{ "line": 2, "column": 8 }]));
    assert!(reply.refused("BAD_USER_INPUT").contains("nmae"));

    let checks =
        json!([{ "resourceId": "", "action": "VIEW" }, { "resourceId": "", "action": "view" }]);
    let reply = world.admin.ask("checkAccess", json!({ "checks": checks }), "").await;
    assert_eq!(reply.body["errors"][0]["extensions"]["index"], 1);
    reply.bad("action");
}

#[tokio::test]
async fn errors_stand_in_the_order_of_the_query_and_not_of_their_coming() {
    let world = World::new().await;
    let owner = world.maker("owner").await;
    let report = owner.report_on(&owner.data_set_of("Region\nNorth").await, "Report").await;
    for name in ["First", "Second"] {
        owner.view(&report, json!({ "name": name, "groupBy": ["Region"], "indicators": [] })).await;
    }
    // A bad language fails at once, and a bad column only after the database has answered.
    let query = r#"query ($id: ID!) { node(id: $id) { ... on Report { views {
        slow: data(adjust: { groupBy: ["Missing"] }) { rows }
        fast: data(language: "!") { rows }
    } } } }"#;
    let reply = owner.send(query, json!({ "id": report })).await;
    let expected = [(0, "slow"), (0, "fast"), (1, "slow"), (1, "fast")]
        .map(|(view, key)| json!(["node", "views", view, key]));
    assert_eq!(pluck(&reply.body["errors"], "path"), json!(expected));
}
