//! A share gives no more than was said.

use crate::harness::*;

#[tokio::test]
async fn a_term_that_is_left_out_is_the_least_at_first_and_then_stays() {
    let world = World::new().await;
    let (owner, reader) = (world.maker("owner").await, world.user("reader", &[]).await);
    let host = world.admin.service("DOMAIN_ADMIN", true).await;
    for route in ["share", "sync"] {
        let board = owner.dashboard(route).await;
        world.admin.set_external_id(&board, Some(route)).await.ok();
        let send = async |terms: Value| {
            let share = merged(json!({ "granteeId": reader.id, "level": "VIEWER" }), terms);
            if route == "share" {
                let grant = merged(share, json!({ "resourceId": board }));
                owner.change("share", json!({ "grants": [grant] })).await.ok();
            } else {
                let item = json!({ "externalId": route, "kind": "DASHBOARD", "shares": [share] });
                host.sync(json!({ "resources": [item] })).await;
            }
            let shares =
                owner.node(&board, "Dashboard", "shares { nodes { controls expiresAt } }").await;
            let share = &shares["shares"]["nodes"][0];
            json!([share["controls"], share["expiresAt"].is_string()])
        };
        for (terms, expected) in [
            (json!({}), json!(["NO_CONTROLS", false])),
            (json!({ "expiresAt": in_minutes(5) }), json!(["NO_CONTROLS", true])),
            (json!({ "controls": "LIMITED_CONTROLS" }), json!(["LIMITED_CONTROLS", true])),
            (json!({}), json!(["LIMITED_CONTROLS", true])),
            (json!({ "controls": null }), json!(["LIMITED_CONTROLS", true])),
            (json!({ "level": "EDITOR" }), json!([null, true])),
            (json!({}), json!(["NO_CONTROLS", true])),
            (json!({ "expiresAt": null }), json!(["NO_CONTROLS", false])),
        ] {
            assert_eq!(send(terms.clone()).await, expected, "{route}, {terms}");
        }
    }
}

#[tokio::test]
async fn an_ended_share_is_renewed_only_by_a_new_end_or_a_null() {
    let world = World::new().await;
    let (owner, reader) = (world.maker("owner").await, world.user("reader", &[]).await);
    let board = owner.dashboard("Board").await;
    world.admin.set_external_id(&board, Some("board")).await.ok();
    owner.share_for_minutes(&board, &reader.id, "VIEWER", 5).await;
    world.advance_minutes(10);

    let host = world.admin.service("DOMAIN_ADMIN", true).await;
    for level in ["VIEWER", "EDITOR"] {
        let shares = json!([{ "granteeId": reader.id, "level": level }]);
        let item = json!({ "externalId": "board", "kind": "DASHBOARD", "shares": shares });
        host.sync(json!({ "resources": [item] })).await;
    }
    let again = grant(&board, &reader.id, "VIEWER");
    assert!(
        owner
            .change("share", json!({ "grants": [again] }))
            .await
            .bad("expiresAt")
            .contains("has ended")
    );
    assert!(!reader.can(&board, "VIEW").await);
    let for_good = merged(again, json!({ "expiresAt": null }));
    owner.change("share", json!({ "grants": [for_good] })).await.ok();
    assert!(reader.can(&board, "VIEW").await);
}

#[tokio::test]
async fn a_views_rows_come_with_no_column_of_another_view_or_of_a_hidden_filter() {
    let world = World::new().await;
    let (owner, reader) = (world.maker("owner").await, world.user("reader", &[]).await);
    let data = owner.data_set_of("Team,Site,Name,Salary\nSales,Oslo,Ann,1\nBoard,Rome,Bob,9").await;
    let report = owner.report_on(&data, "People").await;
    let in_sales = json!([{ "column": "Team", "values": ["Sales"] }]);
    let salaries =
        json!({ "groupBy": ["Name"], "indicators": [sum("Salary")], "filters": in_sales });
    let salaries = owner.view(&report, salaries).await;
    let counted = json!([{ "column": "Site", "aggregate": "COUNT" }]);
    let paid = json!([{ "column": "Salary", "operator": "AT_LEAST", "values": [1] }]);
    let headcount = json!({ "groupBy": [], "indicators": counted, "filters": paid });
    let headcount = owner.view(&report, headcount).await;
    let source = async |view: &str| {
        reader.ask("sourceData", json!({ "viewId": view }), "nodes { values }").await
    };

    owner.share(&report, &reader.id, "VIEWER").await;
    source(&salaries).await.refused("FORBIDDEN");
    reader.view_data(&salaries, json!({ "filters": [] })).await.refused("FORBIDDEN");

    owner.share(&report, &reader.id, "MINIMAL_CONTROLS").await;
    assert_eq!(pluck(&source(&salaries).await.ok(), "values"), json!([["Ann", 1]]));
    assert_eq!(pluck(&source(&headcount).await.ok(), "values"), json!([["Oslo"], ["Rome"]]));
    for adjust in
        [json!({ "addIndicators": [sum("Salary")] }), json!({ "sort": [{ "column": "Salary" }] })]
    {
        reader.view_data(&headcount, adjust.clone()).await.refused("FORBIDDEN");
        let asked = json!({ "viewId": headcount, "adjust": adjust });
        reader.ask("sourceData", asked, "totalCount").await.refused("FORBIDDEN");
    }
}
