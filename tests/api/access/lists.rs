//! Listing resources: order, search, cursors, and what a page costs.

use crate::harness::*;

#[tokio::test]
async fn lists_are_ordered_filtered_and_paged() {
    let world = World::new().await;
    let (me, other) = (world.maker("me").await, world.maker("other").await);
    let first = me.dashboard("banana").await;
    for name in ["Žluťoučký KŮŇ", "Straße", "100%_sure!", "ΟΔΌΣ"] {
        world.advance_minutes(1);
        me.dashboard(name).await;
    }
    world.advance_minutes(1);
    other.share(&other.data_set("Apple").await, &me.id, "VIEWER").await;
    other.dashboard("Apple, not shared").await;
    world.advance_minutes(1);
    me.change("updateResource", json!({ "id": first, "name": "Banana" })).await.ok();

    let by_name = ["100%_sure!", "Apple", "Banana", "Straße", "Žluťoučký KŮŇ", "ΟΔΌΣ"];
    let by_creation = ["Banana", "Žluťoučký KŮŇ", "Straße", "100%_sure!", "ΟΔΌΣ", "Apple"];
    let by_update = ["Žluťoučký KŮŇ", "Straße", "100%_sure!", "ΟΔΌΣ", "Apple", "Banana"];
    for (key, mut names) in
        [("NAME", by_name), ("CREATED_AT", by_creation), ("UPDATED_AT", by_update)]
    {
        for direction in ["ASC", "DESC"] {
            let listed = me
                .all(
                    "resources",
                    json!({ "orderBy": format!("{key}_{direction}"), "first": 2 }),
                    "name",
                )
                .await;
            assert_eq!(pluck(&listed, "name"), json!(names), "{key} {direction}");
            names.reverse();
        }
    }
    for (arguments, expected) in [
        (json!({ "search": "ŽLUŤ" }), json!(["Žluťoučký KŮŇ"])),
        (json!({ "search": "ku\u{30a}n\u{30c}" }), json!(["Žluťoučký KŮŇ"])),
        (json!({ "search": "STRASSE" }), json!(["Straße"])),
        (json!({ "search": "οδός" }), json!(["ΟΔΌΣ"])),
        (json!({ "search": "%" }), json!(["100%_sure!"])),
        (json!({ "search": "_sure!" }), json!(["100%_sure!"])),
        (json!({ "search": "b_n" }), json!([])),
        (json!({ "kind": "DATA_SET" }), json!(["Apple"])),
        (json!({ "ownership": "SHARED" }), json!(["Apple"])),
        (json!({ "ownership": "OWNED", "search": "an" }), json!(["Banana"])),
    ] {
        assert_eq!(
            pluck(&me.all("resources", arguments.clone(), "name").await, "name"),
            expected,
            "{arguments}"
        );
    }
}

#[tokio::test]
async fn an_edge_cursor_goes_on_from_its_item_and_only_in_its_own_order() {
    let world = World::new().await;
    let me = world.maker("me").await;
    for name in ["Same", "Same", "Same"] {
        me.dashboard(name).await;
    }
    let edges =
        me.ask("resources", json!({}), "edges { cursor node { id } }").await.ok()["edges"].clone();
    let rest = me
        .ask(
            "resources",
            json!({ "after": edges[0]["cursor"] }),
            "nodes { id } pageInfo { hasPreviousPage }",
        )
        .await
        .ok();
    assert_eq!(pluck(&rest, "id"), json!([edges[1]["node"]["id"], edges[2]["node"]["id"]]));
    assert_eq!(rest["pageInfo"]["hasPreviousPage"], true);
    me.ask(
        "resources",
        json!({ "after": edges[0]["cursor"], "orderBy": "NAME_DESC" }),
        "totalCount",
    )
    .await
    .bad("after");
}

/// With this many grants the store lists by another plan, which must give the same answers.
#[tokio::test]
async fn a_user_with_thousands_of_grants_gets_the_same_lists() {
    let world = World::new().await;
    let (owner, user) =
        (world.maker("owner").await, world.user("user", &["REPORT_EDITOR", "DOMAIN_ADMIN"]).await);
    let mut groups = Vec::new();
    for index in 0..100 {
        groups.push(world.admin.group(&format!("group {index}"), &[], &[&user.id]).await);
    }
    let mut shared = Vec::new();
    for index in 0..51 {
        shared.push(format!("Shared {index:02}"));
        let board = owner.dashboard(&shared[index]).await;
        owner.change("share", json!({ "grants": Vec::from_iter(groups.iter().map(|group| grant(&board, group, "VIEWER"))) })).await.ok();
    }
    owner.share_for_minutes(&owner.dashboard("Expired").await, &user.id, "EDITOR", 1).await;
    owner.report("Hidden").await;
    user.dashboard("Mine").await;
    world.advance_minutes(2);

    let everything = [vec!["Data of Hidden".to_string(), "Mine".into()], shared.clone()].concat();
    for (arguments, expected) in [
        (json!({ "first": 20 }), json!(everything)),
        (json!({ "kind": "DASHBOARD", "ownership": "SHARED" }), json!(shared)),
        (json!({ "ownership": "OWNED" }), json!(["Mine"])),
        (json!({ "search": "i" }), json!(["Data of Hidden", "Mine"])),
        (json!({ "kind": "REPORT" }), json!([])),
        (
            json!({ "orderBy": "NAME_DESC", "first": 20 }),
            Value::from_iter(everything.iter().rev().cloned()),
        ),
        (json!({ "orderBy": "CREATED_AT_ASC", "search": "shared", "first": 20 }), json!(shared)),
    ] {
        assert_eq!(
            pluck(&user.all("resources", arguments.clone(), "name").await, "name"),
            expected,
            "{arguments}"
        );
    }
}

#[tokio::test]
async fn statements_do_not_grow_with_the_page_or_the_batch() {
    // Without a cache, so that every fact costs its statement.
    let world = World::with(&["--cache-size", "1", "--housekeeping-interval", "1h"]).await;
    let (me, mut checks) = (world.maker("me").await, Vec::new());
    for index in 0..40 {
        let (user, group) = (
            world.admin.invite("user", &[]).await,
            world.admin.group(&index.to_string(), &[], &[&me.id]).await,
        );
        let report = me.report_on(&me.data_set_of("a\nx").await, "Report").await;
        me.view(&report, json!({ "groupBy": ["a"], "indicators": [] })).await;
        me.change("share", json!({ "grants": [grant(&report, &user, "VIEWER"), grant(&report, &group, "EDITOR")] })).await.ok();
        checks.push(json!({ "resourceId": report, "userId": user, "action": "VIEW" }));
    }
    let cost = async |field: &str, arguments: Value, selection: &str| {
        let before = world.metric("sql_statements_total").await;
        me.ask(field, arguments, selection).await.ok();
        world.metric("sql_statements_total").await - before
    };
    let everything =
        "totalCount nodes { owner { name } myAccess { explanation sources { group { name } } }
        shares { nodes { grantee { ... on User { name } } } }
        ... on Report { views { name } dataStop dataSet { owner { name } columns { label } } } }";
    let page = async |size: usize| {
        cost("resources", json!({ "kind": "REPORT", "first": size }), everything).await
    };
    let batch =
        async |size: usize| cost("checkAccess", json!({ "checks": checks[..size] }), "").await;
    assert!(page(2).await > 0 && batch(2).await > 0);
    assert_eq!(page(40).await, page(2).await);
    assert_eq!(batch(40).await, batch(2).await);
}

#[tokio::test]
async fn a_system_administrator_lists_one_domain_or_all() {
    let world = World::new().await;
    let (ours, theirs) = (
        world.maker("ours").await,
        world.root.new_domain("other").await.new_user("theirs", &["REPORT_EDITOR"]).await,
    );
    for (maker, name) in [(&ours, "A"), (&theirs, "B"), (&ours, "C")] {
        maker.dashboard(name).await;
    }
    let selection = "name owner { domain { slug } } shares { totalCount }";
    let all = world.root.all("resources", json!({ "first": 2 }), selection).await;
    assert_eq!(
        (pluck(&all, "owner.domain.slug"), pluck(&all, "shares.totalCount")),
        (json!(["acme", "other", "acme"]), json!([0, 0, 0]))
    );
    assert_eq!(
        pluck(
            &world.root.all("resources", json!({ "domainId": theirs.domain_id }), selection).await,
            "name"
        ),
        json!(["B"])
    );
}

#[tokio::test]
async fn a_repeated_check_costs_no_statement_even_of_something_deleted() {
    let world = World::with(&["--housekeeping-interval", "1h"]).await;
    let me = world.maker("me").await;
    let (kept, deleted) = (me.dashboard("Kept").await, me.dashboard("Deleted").await);
    me.change("deleteResource", json!({ "id": deleted })).await.ok();
    let ask = async || [me.can(&kept, "VIEW").await, me.can(&deleted, "VIEW").await];
    ask().await;
    let before = world.metric("sql_statements_total").await;
    assert_eq!(ask().await, [true, false]);
    assert_eq!(world.metric("sql_statements_total").await, before);
}
