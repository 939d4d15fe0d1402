//! How the console is served. `tests/clients/console/` uses it in a browser.

use reqwest::Method;

use crate::harness::*;

async fn site(client: &Client) -> Value {
    client.get("/console/site.json").await.json().await.unwrap()
}

#[tokio::test]
async fn its_files_come_under_a_strict_policy_and_are_sent_again_only_when_changed() {
    let world = World::new().await;
    let anonymous = &world.anonymous;
    let page = anonymous.get("/console/").await;
    let policy = page.headers()["content-security-policy"].to_str().unwrap();
    assert!(policy.starts_with("default-src 'none'") && !policy.contains("unsafe"), "{policy}");

    let module = anonymous.get("/console/elements.js").await;
    assert_eq!(module.headers()["content-type"], "text/javascript; charset=utf-8");
    for (tag, status) in [(&module.headers()["etag"], 304), (&page.headers()["etag"], 200)] {
        let again =
            anonymous.request(Method::GET, "/console/elements.js").header("if-none-match", tag);
        assert_eq!(again.send().await.unwrap().status(), status);
    }
    for outside in ["missing.js", "..%2Fsrc%2Fhttp%2Fgraphiql%2Fpage.js", "%00.js"] {
        assert_eq!(anonymous.get(&format!("/console/{outside}")).await.status(), 404, "{outside}");
    }
    assert_eq!(site(anonymous).await, json!({ "graphiql": true, "samples": [] }));
}

#[tokio::test]
async fn it_and_graphiql_link_to_each_other_unless_one_is_off() {
    let links = async |world: &World| {
        world.anonymous.get("/").await.text().await.unwrap().contains("console/")
    };
    let without_graphiql = World::with(&["--graphiql", "false"]).await;
    assert_eq!(site(&without_graphiql.anonymous).await["graphiql"], false);
    assert!(links(&World::new().await).await);

    let without = World::with(&["--console", "false"]).await;
    assert!(!links(&without).await);
    for path in ["/console", "/console/", "/console/site.json", "/console/elements.js"] {
        assert_eq!(without.anonymous.get(path).await.status(), 404, "{path}");
    }
}
