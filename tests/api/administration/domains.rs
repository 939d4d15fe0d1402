//! What a domain's administrators see and do.

use crate::harness::*;

#[tokio::test]
async fn statistics_count_the_domain() {
    let world = World::new().await;
    let (maker, benched) = (world.maker("maker").await, world.admin.invite("benched", &[]).await);
    let group = world
        .admin
        .group("managers", &["USER_MANAGER", "DATA_MANAGER"], &[&benched, &maker.id])
        .await;
    world.admin.set_active(&benched, false).await.ok();
    let report = maker.report_on(&maker.data_set_of("a\n1\n2\n3").await, "Report").await;
    maker.share(&report, &group, "VIEWER").await;
    maker.share_for_minutes(&report, &world.admin.id, "VIEWER", 1).await;
    maker.publish(&report).await;
    world.root.new_domain("other").await.invite("elsewhere", &[]).await;
    world.advance_minutes(2);

    let selection = "statistics { users activeUsers recentlySignedInUsers groups dataSets reports dashboards shares publishedItems storedRows usersByRole { users } }";
    let mut counts =
        world.admin.ask("domain", json!({}), selection).await.ok()["statistics"].clone();
    counts["usersByRole"] = pluck(&counts["usersByRole"], "users");
    let expected = json!({
        "users": 3, "activeUsers": 2, "recentlySignedInUsers": 2, "groups": 1, "dataSets": 1, "reports": 1, "dashboards": 0,
        "shares": 1, "publishedItems": 1, "storedRows": 3.0, "usersByRole": [3, 1, 2, 2, 2, 0, 1],
    });
    assert_eq!(counts, expected);
    let refused = maker.ask("domain", json!({}), "slug statistics { users }").await;
    assert_eq!(*refused.data(), json!({ "slug": "acme", "statistics": null }));
    refused.refused("FORBIDDEN");
}

#[tokio::test]
async fn the_inventory_shows_that_things_exist_and_not_what_they_hold() {
    let world = World::new().await;
    let (owner, other) = (world.maker("owner").await, world.maker("other").await);
    let report = owner.report_on(&owner.data_set_of("a\nx").await, "Report").await;
    let view = owner.view(&report, json!({ "groupBy": ["a"], "indicators": [] })).await;
    owner
        .change("updateResource", json!({ "id": report, "description": "Confidential" }))
        .await
        .ok();
    owner.share(&report, &other.id, "EDITOR").await;
    other.dashboard("Board").await;
    world.admin.set_active(&owner.id, false).await.ok();

    assert_eq!(
        pluck(&world.admin.all("inventory", json!({ "first": 1 }), "name").await, "name"),
        json!(["Board", "Data", "Report"])
    );
    assert_eq!(
        pluck(&world.admin.all("resources", json!({}), "name").await, "name"),
        json!(["Data"])
    );
    let selection = "name description owner { active } myAccess { level } shares { nodes { level } }
        ... on Report { views { name } columns { name } filters { column } comments { totalCount } }";
    let expected = json!([{
        "name": "Report", "description": null, "owner": { "active": false }, "myAccess": { "level": "NONE" },
        "shares": { "nodes": [{ "level": "EDITOR" }] }, "views": null, "columns": null, "filters": null, "comments": null,
    }]);
    assert_eq!(
        world
            .admin
            .all("inventory", json!({ "ownerId": owner.id, "kind": "REPORT" }), selection)
            .await,
        expected
    );
    world.admin.view_data(&view, json!({})).await.refused("FORBIDDEN");
    assert!(!world.admin.history().await.to_string().contains("Confidential"));
    other.ask("inventory", json!({}), "totalCount").await.refused("FORBIDDEN");
}

#[tokio::test]
async fn deleting_all_content_keeps_people_and_the_emptied_console() {
    let world = World::new().await;
    world.set_feature("IOT_CONSOLE", true).await;
    let (admin, maker, neighbour) = (
        &world.admin,
        world.maker("maker").await,
        world.root.new_domain("other").await.new_user("n", &["DATA_MANAGER"]).await,
    );
    let console = text(&admin.all("resources", json!({}), "id").await[0]["id"]);
    admin.import(&console, "a\nx", json!({})).await.ok();
    let (report, kept) = (
        maker.report_on(&maker.data_set_of("a\nx").await, "Report").await,
        neighbour.data_set_of("a\nx").await,
    );
    assert!(maker.can(&report, "VIEW").await);

    admin.change("deleteDomainContent", json!({ "confirmSlug": "other" })).await.bad("confirmSlug");
    maker
        .change("deleteDomainContent", json!({ "confirmSlug": "acme" }))
        .await
        .refused("FORBIDDEN");
    let done = admin
        .mutate(
            "deleteDomainContent",
            json!({ "confirmSlug": "acme" }),
            "deletedCount domain { statistics { users dataSets reports storedRows } }",
        )
        .await
        .ok();
    assert_eq!(
        done,
        json!({ "deletedCount": 2, "domain": { "statistics": { "users": 2, "dataSets": 7, "reports": 0, "storedRows": 0.0 } } })
    );
    assert!(!maker.can(&report, "VIEW").await);
    assert_eq!(
        (admin.rows(&console).await, neighbour.rows(&kept).await),
        (json!([]), json!([["x"]]))
    );
}
