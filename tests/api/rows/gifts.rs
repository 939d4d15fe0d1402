//! A report that is given away unasked still depends on its giver, until the new owner accepts it.

use super::*;

/// The author has shared their report with a team that they are in.
async fn shared_with_own_team() -> Company {
    let company = Company::new().await;
    let Company { world, author, reader, report, .. } = &company;
    let team = world.admin.group("Team", &[], &[&author.id, &reader.id]).await;
    author.share(report, &team, "ALL_CONTROLS").await;
    company
}

async fn state(owner: &Client, report: &str) -> Value {
    let state = owner.node(report, "Report", "awaitsAcceptance dataStop").await;
    json!([state["awaitsAcceptance"], state["dataStop"]])
}

async fn accept(owner: &Client, report: &str) {
    owner.change("resumeData", json!({ "resourceId": report })).await.ok();
}

#[tokio::test]
async fn an_unshare_holds_until_the_new_owner_accepts_the_report() {
    let Company { owner, author, reader, data, report, view, .. } = &shared_with_own_team().await;
    author.transfer(report, &owner.id).await.ok();
    assert_eq!((total(author, view).await, state(owner, report).await), (31, json!([true, null])));
    assert_eq!(state(reader, report).await, json!([null, null]));

    owner.unshare(data, &author.id).await;
    assert_eq!(state(owner, report).await, json!([true, "AWAITING_RESUME"]));
    for user in [author, reader] {
        assert!(user.view_data(view, json!({})).await.refused("FORBIDDEN").contains("resumeData"));
    }
    author.change("resumeData", json!({ "resourceId": report })).await.refused("FORBIDDEN");

    accept(owner, report).await;
    assert_eq!((total(author, view).await, state(owner, report).await), (31, json!([false, null])));
}

#[tokio::test]
async fn an_accepted_report_and_one_that_an_administrator_moved_depend_on_no_giver() {
    for route in ["accepted", "by an administrator", "handOver"] {
        let Company { world, owner, author, data, report, view, .. } =
            &shared_with_own_team().await;
        let handover = json!({ "userId": author.id, "successorId": owner.id });
        match route {
            "accepted" => author.transfer(report, &owner.id).await.ok(),
            "by an administrator" => world.admin.transfer(report, &owner.id).await.ok(),
            _ => world.user("manager", &["USER_MANAGER"]).await.change(route, handover).await.ok(),
        };
        if route == "accepted" {
            accept(owner, report).await;
            let log = json!({ "targetId": report, "kinds": ["TRANSFER_ACCEPTED"] });
            assert_eq!(owner.ask("auditLog", log, "totalCount").await.ok()["totalCount"], 1);
        }
        owner.unshare(data, &author.id).await;
        assert_eq!(total(author, view).await, 31, "{route}");
    }
}

#[tokio::test]
async fn a_gift_by_a_sync_or_through_a_third_owner_is_a_gift_too() {
    let Company { world, owner, author, reader, data, report, view, .. } =
        &shared_with_own_team().await;
    owner.share(data, &reader.id, "VIEWER").await;
    world.admin.set_external_id(report, Some("sales")).await.ok();
    let item = json!({ "externalId": "sales", "kind": "REPORT", "ownerId": reader.id });
    world.admin.service("USER_MANAGER", true).await.sync(json!({ "resources": [item] })).await;
    reader.transfer(report, &owner.id).await.ok();
    for giver in [author, reader] {
        owner.unshare(data, &giver.id).await;
        author.view_data(view, json!({})).await.refused("FORBIDDEN");
        owner.share(data, &giver.id, "VIEWER").await;
        assert_eq!(total(author, view).await, 31);
    }
}

#[tokio::test]
async fn accepting_a_join_does_not_accept_the_report_on_it() {
    let Company { owner, author, everyone, data, .. } = &Company::new().await;
    let join =
        author.join(data, &author.data_set_of("Channel\nWeb").await, "Channel", "Channel").await;
    let report = author.report_on(&join, "On a join").await;
    let view = author.view(&report, json!({ "groupBy": [], "indicators": [sum("Amount")] })).await;
    let sources = author.node(&join, "DataSet", "join { right { id } }").await;
    for shared in [&text(&sources["join"]["right"]["id"]), &report] {
        author.share(shared, everyone, "VIEWER").await;
    }
    author.share(&join, &owner.id, "VIEWER").await;
    for gift in [&report, &join] {
        author.transfer(gift, &owner.id).await.ok();
    }
    accept(owner, &join).await;
    owner.unshare(data, &author.id).await;
    author.view_data(&view, json!({})).await.refused("FORBIDDEN");
    accept(owner, &report).await;
    assert_eq!(total(author, &view).await, 19);
}

#[tokio::test]
async fn deleting_a_giver_neither_stops_nor_restarts_their_gift() {
    for is_unshared in [false, true] {
        let Company { world, owner, author, reader, data, report, view, .. } =
            &shared_with_own_team().await;
        author.transfer(report, &owner.id).await.ok();
        if is_unshared {
            owner.unshare(data, &author.id).await;
        }
        let leaver = json!({ "id": author.id, "successorId": reader.id });
        world.admin.change("deleteUser", leaver).await.ok();
        let expected = if is_unshared { "FORBIDDEN" } else { "OK" };
        assert_eq!(reader.view_data(view, json!({})).await.code(), expected);
    }
}

#[tokio::test]
async fn a_link_shows_nothing_while_its_owner_is_deactivated() {
    let Company { world, owner, author, data, report, board, .. } = &Company::new().await;
    let links = [author.publish(report).await, author.publish(board).await];
    world.admin.set_external_id(&author.id, Some("author")).await.ok();
    let host = world.admin.service("USER_MANAGER", false).await;
    for (active, code, count) in [(false, "NOT_FOUND", 0), (true, "OK", 2)] {
        host.sync(json!({ "users": [{ "externalId": "author", "active": active }] })).await;
        for token in &links {
            let shown = "name views { data { rows } }";
            let reply = world.anonymous.ask("publication", json!({ "token": token }), shown).await;
            assert_eq!(reply.code(), code);
        }
        let readers =
            owner.ask("dataReaders", json!({ "dataSetId": data }), "publicLinkCount").await;
        assert_eq!(readers.ok()["publicLinkCount"], count);
    }
}
