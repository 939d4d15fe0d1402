//! Past each limit the refusal is clear; what a real frontend sends stays under all of them.

use tokio::io::{AsyncReadExt, AsyncWriteExt};

use crate::harness::*;

fn repeated(count: usize, piece: impl Fn(usize) -> String) -> String {
    (0..count).map(piece).collect()
}

#[tokio::test]
async fn oversized_queries_are_refused_before_they_run() {
    let world = World::new().await;
    let doubling = repeated(40, |n| format!("fragment F{n} on Query {{ ...F{0} ...F{0} }}", n + 1));
    let chain = repeated(3_000, |n| format!("fragment F{n} on Query {{ ...F{} }}", n + 1));
    let nest = |open: &str, inner: &str, close: &str, times| {
        format!("{}{inner}{}", open.repeat(times), close.repeat(times))
    };
    for (query, hint) in [
        (format!("{{ ...F0 }} {doubling} fragment F40 on Query {{ __typename }}"), "2000 fields"),
        (
            format!("{{ ...F0 }} {chain} fragment F3000 on Query {{ __typename }}"),
            "64 with its fragments",
        ),
        (
            format!("{{ __type(name: \"User\") {{ {} }} }}", nest("ofType {", "name", "}", 20)),
            "20 fields deep",
        ),
        (format!("{{ node(id: {}) {{ id }} }}", nest("[", "", "]", 50_000)), "nest at most"),
        (
            format!(
                "{{ node(id: {}) {{ id }} }}",
                nest("[\"]\" \"\"\"]\\\"\"\"]\"\"\" #]\n", "", "]", 5_000)
            ),
            "nest at most",
        ),
        (format!("{{ {} }}", repeated(51, |n| format!("a{n}: me {{ id }}"))), "50 aliases"),
        (format!("{{ {} }}", "users(first: 1) { totalCount }".repeat(52)), "50 aliases"),
        (
            "{ groups(first: 500) { nodes { members(first: 500) { nodes { id } } } } }".into(),
            "could cost",
        ),
        (
            format!(
                "{{ __schema {{ types {{ {} }} }} }}",
                nest("fields { type {", "name", "} }", 8)
            ),
            "could cost",
        ),
        (format!("{{ {}: __typename }}", "a".repeat(129)), "128 characters"),
        (
            format!("query({}) {{ __typename }}", repeated(3_000, |n| format!("$v{n}: Int = 1 "))),
            "2000 fields",
        ),
        (format!("{{ __typename }} #{}", "x".repeat(300_000)), "262144 bytes"),
    ] {
        let message = world.anonymous.send(&query, json!({})).await.refused("LIMIT_EXCEEDED");
        assert!(message.contains(hint), "{message}");
    }
    for query in [
        format!("{{ __typename }} {chain} fragment F3000 on Query {{ __typename }}"),
        "{ ...A } fragment A on Query { ...A }".into(),
        "query($a: [Nope] = [1]) { __typename }".into(),
        "{ __typename @skip(if: [true]) }".into(),
        "{ __typename(a: 1) }".into(),
    ] {
        world.anonymous.send(&query, json!({})).await.refused("BAD_USER_INPUT");
    }
    for field in [
        format!("checkAccess(checks: [{}])", "{ resourceId: $id, action: VIEW }".repeat(1_000)),
        format!(
            "users(first: 0) {{ nodes {{ groups(after: [{}]) {{ totalCount }} }} }}",
            "$id ".repeat(1_000)
        ),
        "__typename @skip(if: $id) ".repeat(900),
    ] {
        let reply = world
            .anonymous
            .send(&format!("query($id: ID!) {{ {field} }}"), json!({ "id": "x".repeat(500_000) }))
            .await;
        assert!(reply.refused("LIMIT_EXCEEDED").contains("each time that it is used"));
    }
    let previews = repeated(4, |n| {
        format!("a{n}: previewAccessChange(input: {{ share: {{ grants: [] }} }}) {{ totalCount }}")
    });
    assert!(
        world
            .admin
            .send(&format!("{{ {previews} }}"), json!({}))
            .await
            .refused("LIMIT_EXCEEDED")
            .contains("3 previews")
    );
    let sized = "query($n: Int = 500) { groups(first: $n) { nodes { members(first: $n) { nodes { id } } } } }";
    world.admin.send(sized, json!({})).await.refused("LIMIT_EXCEEDED");
    world.admin.send(sized, json!({ "n": 100 })).await.ok();
}

#[tokio::test]
async fn a_real_frontends_requests_fit() {
    let world = World::new().await;
    let full_page = "totalCount pageInfo { hasNextPage endCursor } edges { cursor node { __typename id kind name description createdAt updatedAt
        owner { __typename id name email } myAccess { __typename level controls actions explanation sources { __typename kind decisive group { id name } } } } }";
    world.admin.ask("resources", json!({ "first": 500 }), full_page).await.ok();
    let deep = format!(
        "{{ me {{ {}id{} }} }}",
        "groups(first: 1) { nodes { members(first: 1) { nodes {".repeat(4),
        "} } } }".repeat(4)
    );
    world.admin.group("team", &[], &[&world.admin.id]).await;
    assert!(world.admin.send(&deep, json!({})).await.ok().to_string().contains(&world.admin.id));
}

#[tokio::test]
async fn bodies_and_uploads_have_a_size() {
    let world = World::with(&["--max-body-size", "2KB", "--max-upload-size", "8KB"]).await;
    let reply = world.admin.send("{ __typename }", json!({ "padding": "x".repeat(3_000) })).await;
    assert_eq!((reply.status, reply.code()), (413, "LIMIT_EXCEEDED"));
    let file =
        |rows| format!("email,name\n{}", repeated(rows, |n| format!("user{n}@x.example,A user\n")));
    let reply = world.admin.upload("importUsers", json!({}), file(400), "stored").await;
    assert_eq!((reply.status, reply.code()), (413, "LIMIT_EXCEEDED"));
    assert_eq!(
        world.admin.upload("importUsers", json!({}), file(200), "stored").await.ok()["stored"],
        true
    );

    // With no length announced, the limit holds all the same.
    let part = format!(
        "--b\r\nContent-Disposition: form-data; name=\"operations\"\r\n\r\n{}",
        " ".repeat(9_000)
    );
    for content_type in ["application/json", "multipart/form-data; boundary=b"] {
        let head = format!(
            "Authorization: Bearer {}\r\nContent-Type: {content_type}\r\nTransfer-Encoding: chunked",
            world.admin.token.as_ref().unwrap()
        );
        assert!(
            unfinished(&world, &head, &format!("{:x}\r\n{part}\r\n", part.len()))
                .await
                .starts_with("HTTP/1.1 413"),
            "{content_type}"
        );
    }
}

/// The answer to a request whose body never ends.
async fn unfinished(world: &World, headers: &str, start_of_body: &str) -> String {
    let mut stream =
        tokio::net::TcpStream::connect(world.anonymous.base.trim_start_matches("http://"))
            .await
            .unwrap();
    stream
        .write_all(
            format!("POST /graphql HTTP/1.1\r\nHost: test\r\n{headers}\r\n\r\n{start_of_body}")
                .as_bytes(),
        )
        .await
        .unwrap();
    let mut answer = String::new();
    while !answer.contains("requestId") {
        let mut buffer = [0; 4096];
        let read =
            tokio::time::timeout(std::time::Duration::from_secs(60), stream.read(&mut buffer))
                .await
                .unwrap()
                .unwrap();
        assert!(read > 0, "{answer}");
        answer += str::from_utf8(&buffer[..read]).unwrap();
    }
    answer
}

#[tokio::test]
async fn an_anonymous_upload_is_refused_unread_and_a_stalled_request_times_out() {
    let world = World::with(&["--request-timeout", "3s"]).await;
    let answer = unfinished(
        &world,
        "Content-Type: multipart/form-data; boundary=b\r\nContent-Length: 1000000",
        "--b",
    )
    .await;
    assert!(answer.contains("UNAUTHENTICATED"), "{answer}");
    let answer =
        unfinished(&world, "Content-Type: application/json\r\nContent-Length: 100", "{").await;
    assert!(answer.contains("LIMIT_EXCEEDED") && answer.contains("time limit of 3s"), "{answer}");
}

#[tokio::test]
async fn one_anonymous_request_runs_one_password_hash() {
    let world = World::new().await;
    let guesses = repeated(20, |n| {
        format!(
            "a{n}: login(input: {{ domain: \"acme\", email: \"u{n}@x.example\", password: \"guess\" }}) {{ accessToken }}"
        )
    });
    for caller in [world.anonymous.clone(), world.anonymous.with_token("nonsense")] {
        let codes = pluck(
            &caller.send(&format!("mutation {{ {guesses} }}"), json!({})).await.body["errors"],
            "extensions.code",
        );
        assert_eq!(codes, json!([&["UNAUTHENTICATED"][..], &["LIMIT_EXCEEDED"; 19]].concat()));
    }
    world.anonymous.login(None, ROOT, &"p".repeat(257)).await.bad("password");
}

#[tokio::test]
async fn what_has_expired_is_cleaned_up() {
    let world = World::with(&["--housekeeping-interval", "100ms"]).await;
    world.admin.api_token("FULL").await;
    world.admin.invite("new", &[]).await;
    world.anonymous.login(None, ROOT, "wrong").await.refused("UNAUTHENTICATED");
    let tables =
        ["sessions", "refresh_tokens", "api_tokens", "password_tokens", "sign_in_failures"];
    let counts = async || {
        futures_util::future::join_all(tables.map(|table| world.database.count(table))).await
    };
    assert_eq!(counts().await, [2, 2, 1, 1, 1]);
    world.advance_minutes(4 * 24 * 60);
    eventually("the first sweep", async || counts().await == [2, 2, 1, 0, 0]).await;
    world.advance_minutes(90 * 24 * 60);
    eventually("the second sweep", async || counts().await == [0; 5]).await;
}
