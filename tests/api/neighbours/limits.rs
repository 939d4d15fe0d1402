//! What one domain may use, and one answer hold.

use std::time::Duration;

use crate::harness::*;

const ALL: &str = "limits { users storedRows requestsPerSecond }";

async fn limit(world: &World, mut limits: Value) -> Reply {
    limits["domainId"] = world.admin.domain_id.as_str().into();
    world.root.mutate("setDomainLimits", limits, &format!("domain {{ {ALL} }}")).await
}

#[tokio::test]
async fn a_system_administrator_sets_limits_and_administrators_see_them() {
    let world = World::new().await;
    let seen = async || world.admin.ask("domain", json!({}), ALL).await.ok()["limits"].clone();
    assert_eq!(
        seen().await,
        json!({ "users": null, "storedRows": null, "requestsPerSecond": null })
    );
    limit(&world, json!({ "users": 5, "storedRows": 0 })).await.ok();
    limit(&world, json!({ "storedRows": null, "requestsPerSecond": 1000 })).await.ok();
    for (field, value) in [("users", 0), ("storedRows", -1), ("requestsPerSecond", 0)] {
        limit(&world, json!({ field: value })).await.bad(field);
    }
    let expected = json!({ "users": 5, "storedRows": null, "requestsPerSecond": 1000 });
    assert_eq!(seen().await, expected);
    let last = world.admin.history().await.as_array_mut().unwrap().pop().unwrap();
    assert_eq!((&last["kind"], &last["after"]["limits"]), (&json!("DOMAIN_UPDATED"), &expected));
    world
        .user("user", &["USER_MANAGER"])
        .await
        .ask("domain", json!({}), ALL)
        .await
        .refused("FORBIDDEN");
}

#[tokio::test]
async fn the_limit_on_users_holds_for_imports_and_for_all_at_once() {
    let world = World::new().await;
    limit(&world, json!({ "users": 3 })).await.ok();
    let file = "email,name\na@x.example,A\nb@x.example,B\nc@x.example,C";
    for dry_run in [true, false] {
        let reply =
            world.admin.upload("importUsers", json!({ "dryRun": dry_run }), file, "stored").await;
        assert!(reply.refused("LIMIT_EXCEEDED").contains("3 users"));
    }
    let create = async |nth| {
        world
            .admin
            .change("createUser", json!({ "name": "New", "email": format!("{nth}@x.example") }))
            .await
    };
    let replies = futures_util::future::join_all((0..5).map(create)).await;
    let mut codes = Vec::from_iter(replies.iter().map(Reply::code));
    codes.sort();
    assert_eq!(codes, ["LIMIT_EXCEEDED", "LIMIT_EXCEEDED", "LIMIT_EXCEEDED", "OK", "OK"]);
    let faulty = world.admin.upload("importUsers", json!({}), "email,name\nnone,A", "stored").await;
    assert_eq!(faulty.ok()["stored"], false);
    world
        .root
        .new_domain("other")
        .await
        .upload("importUsers", json!({}), file, "stored")
        .await
        .ok();
}

#[tokio::test]
async fn the_limit_on_rows_stops_only_growth() {
    let world = World::new().await;
    let maker = world.maker("maker").await;
    let (_, data) = (maker.data_set_of("k\na").await, maker.data_set_of("k\na\nb").await);
    limit(&world, json!({ "storedRows": 4 })).await.ok();
    let by_key = json!({ "mode": "REPLACE_MATCHING", "keyColumns": ["k"] });
    for options in [json!({}), json!({ "dryRun": true }), by_key.clone()] {
        let message = maker.import(&data, "k\nc\nd", options).await.refused("LIMIT_EXCEEDED");
        assert!(message.contains("4 stored rows"), "{message}");
    }
    maker.import(&data, "k\nb\nc", by_key).await.ok();
    maker
        .change("insertRows", json!({ "dataSetId": data, "rows": [{ "k": "d" }] }))
        .await
        .refused("LIMIT_EXCEEDED");
    assert_eq!(maker.rows(&data).await, json!([["a"], ["b"], ["c"]]));

    limit(&world, json!({ "storedRows": 1 })).await.ok();
    maker.import(&data, "k\nx\ny", json!({ "mode": "REPLACE_ALL" })).await.ok();
}

#[tokio::test]
async fn the_limit_on_requests_says_how_long_to_wait_and_counts_only_the_signed_in() {
    let world = World::new().await;
    let (maker, other) = (world.maker("maker").await, world.root.new_domain("other").await);
    let (link, backend) =
        (maker.publish(&maker.dashboard("Board").await).await, world.admin.api_token("FULL").await);
    limit(&world, json!({ "requestsPerSecond": 1 })).await.ok();
    let ask = |user: &Client| {
        user.post().json(&json!({ "query": "{ a: me { id } b: me { id } domain { id } }" }))
    };
    let refusal = async |user: &Client| {
        for _ in 0..100 {
            let response = ask(user).send().await.unwrap();
            if let Some(header) = response.headers().get("retry-after").cloned() {
                assert_eq!(header, "1");
                return response.json::<Value>().await.unwrap()["errors"][0]["extensions"].clone();
            }
        }
        panic!("never limited");
    };

    let refused = refusal(&backend).await;
    assert_eq!(refused["code"], "RATE_LIMITED");
    world.clock.advance(Duration::from_millis(refused["retryAfterMs"].as_u64().unwrap()));
    let forged =
        backend.token.as_ref().map(|token| format!("{}AAAAAA", &token[..token.len() - 6])).unwrap();
    assert!(!backend.with_token(&forged).is_signed_in().await);
    world.anonymous.login(Some("acme"), &maker.email, "wrong").await.refused("UNAUTHENTICATED");
    world.anonymous.ask("publication", json!({ "token": link }), "name").await.ok();
    Reply::read(ask(&maker), None).await.ok();

    refusal(&maker).await;
    world.anonymous.ask("publication", json!({ "token": link }), "name").await.ok();
    Reply::read(ask(&other), None).await.ok();
    let long = format!("mutation {{ logout {{ __typename }} }} #{}", "x".repeat(10_000));
    maker.send(&long, json!({})).await.ok();
    world.admin.set_active(&maker.id, false).await.ok();
    refusal(&world.admin).await;
}

#[tokio::test]
async fn the_data_in_an_answer_is_bounded_in_bytes() {
    let world = World::with(&["--max-result-size", "64KB"]).await;
    let maker = world.maker("maker").await;
    let rows: String = (0..40).map(|row| format!("k,{row:x>1000}\n")).collect();
    let data = maker.data_set_of(&format!("k,text\n{rows}")).await;
    let joined = maker.join(&data, &data, "k", "k").await;
    let (report, wide) =
        (maker.report_on(&data, "Report").await, maker.report_on(&joined, "Wide").await);
    let by = |columns: &[&str]| json!({ "groupBy": columns, "indicators": [] });
    let (view, wide_view) = (
        maker.view(&report, by(&["text"])).await,
        maker.view(&wide, by(&["text", "text (2)"])).await,
    );
    let link = json!({ "token": maker.publish(&report).await });
    world.anonymous.ask("publication", link.clone(), "views { data { rows members } }").await.ok();

    maker.view(&report, by(&["text"])).await;
    let mut too_large = vec![
        world.anonymous.ask("publication", link.clone(), "views { data { rows } }").await,
        world.anonymous.ask("publication", link, "export { content }").await,
        maker.ask("viewData", json!({ "viewId": view }), "a: rows b: rows").await,
        maker.view_data(&wide_view, json!({})).await,
        maker.ask("sourceData", json!({ "viewId": wide_view }), "nodes { values }").await,
        maker.ask("dataRows", json!({ "dataSetId": joined }), "nodes { values }").await,
    ];
    let short = maker.data_set_of(&format!("k\n{}", "k\n".repeat(400))).await;
    let words =
        json!([{ "column": "k", "members": [{ "member": "k", "label": "x".repeat(200) }] }]);
    maker
        .change(
            "setTranslations",
            json!({ "dataSetId": short, "language": "cs", "columns": words }),
        )
        .await
        .ok();
    let page = async |language| {
        maker
            .ask(
                "dataRows",
                json!({ "dataSetId": short, "first": 400, "language": language }),
                "nodes { values }",
            )
            .await
    };
    page("en").await.ok();
    too_large.push(page("cs").await);
    let escaped = maker
        .data_set_of(&format!("k\n{}", format!("a{}a\n", "\u{1}".repeat(6_000)).repeat(2)))
        .await;
    too_large
        .push(maker.ask("dataRows", json!({ "dataSetId": escaped }), "nodes { values }").await);
    maker
        .change("updateResource", json!({ "id": report, "description": "x".repeat(4_000) }))
        .await
        .ok();
    let descriptions: String = (0..20).map(|nth| format!("d{nth}: description ")).collect();
    too_large.push(maker.ask("resources", json!({}), &format!("nodes {{ {descriptions} }}")).await);
    for reply in too_large {
        assert!(reply.refused("LIMIT_EXCEEDED").contains("65536 bytes"));
    }
}
