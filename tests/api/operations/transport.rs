//! GraphQL over HTTP. The audits of graphql-http run in tests/clients.

use reqwest::Method;

use crate::harness::*;

#[tokio::test]
async fn a_failed_field_is_null_up_to_the_nearest_that_may_be_and_order_is_kept() {
    let world = World::new().await;
    let query = "{ users { totalCount } a: settings { lockoutMinutes } domain { statistics { users } slug } __typename b: me { id @skip(if: true) name } }";
    let body = world
        .admin
        .post()
        .json(&json!({ "query": query }))
        .send()
        .await
        .unwrap()
        .text()
        .await
        .unwrap();
    let data = r#"{"users":{"totalCount":1},"a":null,"domain":{"statistics":{"users":1},"slug":"acme"},"__typename":"Query","b":{"name":"admin"}}"#;
    assert!(body.starts_with(&format!("{{\"data\":{data},\"errors\":")), "{body}");

    let reply =
        world.admin.send("{ me { id } resources(first: -1) { totalCount } }", json!({})).await;
    assert_eq!(
        (reply.body.get("data"), &reply.body["errors"][0]["path"]),
        (Some(&Value::Null), &json!(["resources"]))
    );
    assert_eq!(world.admin.send("{ nonsense }", json!({})).await.body.get("data"), None);
    let nothing_selected = world
        .admin
        .send(
            "{ node(id: \"ID\") { ... on Group { name } } }"
                .replace("ID", &world.admin.id)
                .as_str(),
            json!({}),
        )
        .await;
    assert_eq!(nothing_selected.ok(), json!({ "node": {} }));
}

#[tokio::test]
async fn a_mutation_runs_once_and_never_over_get() {
    let world = World::new().await;
    let field = "createGroup(input:{name:\"x\"}){__typename}";
    let response = world.admin.get(&format!("/graphql?query=mutation{{{field}}}")).await;
    assert_eq!(
        (response.status().as_u16(), response.headers()["allow"].to_str().unwrap()),
        (405, "POST")
    );
    let count = async || {
        let request = world.admin.request(Method::GET, "/graphql?query={groups{totalCount}}");
        Reply::read(request, Some("groups")).await.ok()["totalCount"].clone()
    };
    assert_eq!(count().await, 0);
    world.admin.send(&format!("mutation {{ {field} {field} }}"), json!({})).await.ok();
    assert_eq!(count().await, 1);
}

#[tokio::test]
async fn malformed_requests_get_coded_errors() {
    let world = World::new().await;
    let post = |content_type: &str, body: &'static str| {
        world.admin.post().header("content-type", content_type).body(body)
    };
    let form = |parts: &[(&'static str, &'static str)]| {
        world.admin.post().multipart(
            parts.iter().fold(reqwest::multipart::Form::new(), |form, (name, text)| {
                form.text(*name, *text)
            }),
        )
    };
    let operations = (
        "operations",
        r#"{ "query": "mutation { logout { __typename } }", "variables": { "file": null } }"#,
    );
    for (request, status) in [
        (post("text/plain", r#"{ "query": "{ me { id } }" }"#), 415),
        (post("application/json", "{"), 400),
        (post("application/json", r#"[{ "query": "{ me { id } }" }]"#), 400),
        (post("application/json", r#"{ "query": "{" }"#), 200),
        (
            post("application/json", r#"{ "query": "{" }"#)
                .header("accept", "application/graphql-response+json"),
            400,
        ),
        (
            post("application/json", r#"{ "query": "{ me { id } }" }"#)
                .header("accept", "text/html"),
            406,
        ),
        (post("multipart/form-data", ""), 400),
        (form(&[("0", "a file first")]), 400),
        (form(&[operations, ("map", r#"{ "0": ["variables.file"] }"#)]), 400),
        (form(&[operations, ("map", r#"{ "0": ["variables.nowhere"] }"#), ("0", "a")]), 400),
        (form(&[operations, ("map", "{}"), ("0", "a")]), 400),
    ] {
        let reply = Reply::read(request, None).await;
        assert_eq!((reply.status, reply.code()), (status, "BAD_USER_INPUT"), "{reply:?}");
    }
    assert!(world.admin.is_signed_in().await);
}

#[tokio::test]
async fn introspection_graphiql_and_metrics_can_be_kept_from_the_public() {
    for on in [true, false] {
        let world = World::with(if on {
            &[]
        } else {
            &["--introspection", "false", "--graphiql", "false"]
        })
        .await;
        for query in [
            "{ __schema { types { name } } }",
            "{ ...Hidden } fragment Hidden on Query { a: __type(name: \"User\") { name } }",
        ] {
            assert_eq!(
                world.anonymous.send(query, json!({})).await.code(),
                if on { "OK" } else { "FORBIDDEN" }
            );
        }
        assert_eq!(
            world.anonymous.send("{ __typename }", json!({})).await.ok(),
            json!({ "__typename": "Query" })
        );
        for (path, status) in [
            ("/", if on { 200 } else { 404 }),
            ("/healthz", 200),
            ("/readyz", 200),
            ("/metrics", 404),
        ] {
            assert_eq!(world.anonymous.get(path).await.status(), status, "{path}");
        }
        world.anonymous.ask("users", json!({}), "totalCount").await.refused("UNAUTHENTICATED");
        assert_eq!(world.metric("errors_total{code=\"UNAUTHENTICATED\"}").await, 1);
    }
}

#[tokio::test]
async fn cors_is_closed_except_to_listed_origins() {
    for flags in [&[][..], &["--cors-origins", "https://app.example, https://other.example/"]] {
        let world = World::with(flags).await;
        for origin in [
            "https://app.example",
            "https://other.example",
            "https://app.example.evil.example",
            "null",
        ] {
            let preflight = world
                .anonymous
                .request(Method::OPTIONS, "/graphql")
                .header("origin", origin)
                .header("access-control-request-method", "POST");
            let response = preflight
                .header("access-control-request-headers", "authorization")
                .send()
                .await
                .unwrap();
            let listed = !flags.is_empty() && origin.len() <= 21 && origin != "null";
            assert_eq!(
                response
                    .headers()
                    .get("access-control-allow-origin")
                    .map(|value| value.to_str().unwrap()),
                listed.then_some(origin)
            );
        }
    }
}

/// A lone `checkAccess` is answered without the GraphQL library. A directive sends it the usual way.
#[tokio::test]
async fn the_direct_path_for_checks_answers_exactly_as_the_general_one() {
    let world = World::new().await;
    let owner = world.maker("owner").await;
    let (id, admin) = (owner.dashboard("Board").await, &world.admin.id);
    let check = |more: Value| {
        let mut check = json!({ "resourceId": id, "action": "EDIT" });
        check.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
        json!({ "c": [check, { "resourceId": id, "action": "DELETE", "userId": admin }] })
    };
    let listed = "query($c: [AccessCheckInput!]!) { ok: checkAccess(checks: $c) HERE }";
    let written = format!(
        "query($id: ID!, $a: Action!) {{ checkAccess(checks: [{{ action: $a, resourceId: $id, userId: \"{admin}\" }} {{ resourceId: $id, action: VIEW }}]) HERE }}"
    );
    let cases = [
        (listed, check(json!({}))),
        (listed, check(json!({ "userId": null }))),
        (listed, check(json!({ "userId": id }))),
        (listed, check(json!({ "action": "edit" }))),
        (listed, check(json!({ "extra": 1 }))),
        (listed, json!({ "c": [[id, "EDIT", null]] })),
        (listed, json!({ "c": { "resourceId": id, "action": "EDIT" } })),
        (listed, json!({ "c": [] })),
        (listed, json!({})),
        (&written, json!({ "id": id, "a": "DELETE" })),
        (&written, json!({ "id": id })),
        (
            &written.replace("$a: Action!", "$a: Action!, $unused: ID"),
            json!({ "id": id, "a": "EDIT", "unused": "x" }),
        ),
        (&written.replace("VIEW", "VIEW, extra: 1"), json!({ "id": id, "a": "EDIT" })),
        (&written.replace("query", "mutation"), json!({ "id": id, "a": "EDIT" })),
    ];
    assert_eq!(
        owner.send(&listed.replace("HERE", ""), check(json!({}))).await.ok(),
        json!({ "ok": [true, true] })
    );
    for caller in [
        &owner,
        &world.root,
        &world.anonymous,
        &owner.with_token("nonsense"),
        &world.root.new_domain("other").await,
    ] {
        for (query, variables) in &cases {
            let send = async |directive| {
                caller.send(&query.replace("HERE", directive), variables.clone()).await.comparable()
            };
            assert_eq!(send("").await, send("@skip(if: false)").await, "{query} {variables}");
        }
    }
}

#[tokio::test]
async fn an_offer_of_http_2_is_passed_over() {
    let world = World::new().await;
    let get = world.anonymous.request(Method::GET, "/graphql?query={__typename}");
    let post = world.anonymous.post().json(&json!({ "query": "{ __typename }" }));
    for request in [get, post] {
        // As `curl --http2` sends it.
        let offer = request
            .header("connection", "Upgrade, HTTP2-Settings")
            .header("upgrade", "h2c")
            .header("http2-settings", "AAMAAABk");
        assert_eq!(Reply::read(offer, Some("__typename")).await.ok(), "Query");
    }
}

#[tokio::test]
async fn a_persisted_query_is_told_to_send_its_text() {
    let world = World::new().await;
    let extensions = json!({ "persistedQuery": { "version": 1, "sha256Hash": "0".repeat(64) } });
    for request in [
        world.anonymous.post().json(&json!({ "extensions": extensions })),
        world.anonymous.request(Method::GET, &format!("/graphql?extensions={extensions}")),
    ] {
        let reply = Reply::read(request, None).await;
        assert_eq!(
            (reply.status, reply.refused("BAD_USER_INPUT")),
            (200, "PersistedQueryNotSupported".into())
        );
    }
    let with_text = json!({ "query": "{ __typename }", "extensions": extensions });
    Reply::read(world.anonymous.post().json(&with_text), None).await.ok();
}

#[tokio::test]
async fn a_file_is_imported_wherever_it_is_mapped_up_to_ten_times() {
    let world = World::new().await;
    let owner = world.maker("owner").await;
    let (one, other) = (owner.data_set("One").await, owner.data_set("Other").await);
    let import = |key: usize, data: &str, file| {
        format!(
            r#"a{key}: importData(input: {{ dataSetId: "{data}", file: ${file} }}) {{ importedRows }}"#
        )
    };
    let fields =
        import(0, &one, "a") + &String::from_iter((1..11).map(|key| import(key, &other, "b")));
    let operations = json!({ "query": format!("mutation($a: Upload!, $b: Upload!) {{ {fields} }}"), "variables": { "a": null, "b": null } });
    let form = reqwest::multipart::Form::new()
        .text("operations", operations.to_string())
        .text("map", r#"{ "0": ["variables.a", "variables.b"] }"#)
        .text("0", "n\n5");
    let reply = Reply::read(owner.post().multipart(form), None).await;
    assert_eq!(pluck(&reply.body["errors"], "path"), json!([["a10"]]));
    reply.refused_in("LIMIT_EXCEEDED", "file");
    assert_eq!(
        (owner.rows(&one).await, owner.rows(&other).await),
        (json!([[5]]), json!(vec![[5]; 9]))
    );
}
