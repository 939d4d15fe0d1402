//! A small database with something in every table.

use std::collections::BTreeMap;

use crate::harness::*;
use crate::{company, hosts};

const SALES: &str = "Region,Product,Day,Revenue
East,Tent,2026-03-04,1249.9
East,\"Tarp, 'large'\",2026-03-05,59.125
West,Tent,2026-04-01,-20
Plzeň,,,0.01";

#[derive(Default)]
pub struct Story {
    pub callers: BTreeMap<&'static str, Client>,
    /// IDs and secrets.
    pub names: BTreeMap<&'static str, String>,
}

impl Story {
    pub fn tokens(&self) -> BTreeMap<&str, &Option<String>> {
        self.callers.iter().map(|(name, caller)| (*name, &caller.token)).collect()
    }

    pub fn note(&mut self, name: &'static str, value: String) -> String {
        self.names.insert(name, value.clone());
        value
    }
}

pub async fn tell(world: &World) -> Story {
    let mut story = Story::default();
    world.root.change("updateSettings", json!({ "lockoutAttempts": 3 })).await.ok();
    world.set_feature("IOT_CONSOLE", true).await;
    let (owner, viewer) = (world.maker("owner").await, world.user("viewer", &[]).await);
    let stranger = world.root.new_domain("globex").await;
    story.callers.extend([
        ("anonymous", world.anonymous.clone()),
        ("root", world.root.clone()),
        ("admin", world.admin.clone()),
        ("stranger", stranger),
        ("backend", owner.api_token("READ_ONLY").await),
        ("owner", owner.clone()),
        ("viewer", viewer.clone()),
    ]);
    content(world, &mut story, &owner, &viewer).await;
    accounts(world, &mut story).await;
    transfers(world, &mut story, &owner, &viewer).await;
    hosts::tell(world, &mut story).await;
    company::tell(world, &mut story).await;
    story
}

async fn content(world: &World, story: &mut Story, owner: &Client, viewer: &Client) {
    let team = world.admin.group("Účetní", &["REPORT_EDITOR"], &[&viewer.id]).await;
    let profile = json!({ "jobTitle": "Analyst", "language": "cs", "timeZone": "Europe/Prague" });
    viewer.change("updateProfile", profile).await.ok();

    let sales = story.note("sales", owner.data_set_of(SALES).await);
    let regions = owner.data_set_of("Region,Manager\nEast,Sample A\nWest,Sample B").await;
    let joined = story.note("joined", owner.join(&sales, &regions, "Region", "Region").await);
    let nested = story.note("nested", owner.join(&joined, &regions, "Manager", "Manager").await);
    let members = json!([{ "member": "East", "label": "Východ" }]);
    for (data_set, column) in [
        (&sales, json!({ "column": "Region", "label": "Kraj", "members": members })),
        (&joined, json!({ "column": "Manager", "label": "Vedoucí" })),
    ] {
        let input = json!({ "dataSetId": data_set, "language": "cs", "columns": [column] });
        owner.change("setTranslations", input).await.ok();
    }

    let report = story.note("report", owner.report_on(&joined, "Revenue").await);
    let definition = json!({
        "groupBy": ["Region"], "indicators": [sum("Revenue")], "drillPath": ["Product"],
        "filters": [{ "column": "Revenue", "operator": "AT_LEAST", "values": [-20.5] }],
        "dateRange": { "column": "Day", "from": "2026-01-01" },
        "sort": [{ "column": "Revenue", "descending": true }], "limit": 5,
        "display": { "chart": "bar", "widths": [1, 2.5] },
    });
    let view = story.note("view", owner.view(&report, definition).await);
    let filters = json!({ "reportId": report, "filters": [{ "column": "Manager" }] });
    owner.change("setReportFilters", filters).await.ok();
    let twice = json!({ "groupBy": ["Manager", "Region (2)"], "indicators": [] });
    let twice = owner.view(&owner.report_on(&nested, "Nested").await, twice).await;
    story.note("nested view", twice);
    let doubled = owner.join(&sales, &sales, "Region", "Region").await;
    let pairs = json!({ "groupBy": ["Product", "Product (2)"], "indicators": [] });
    owner.view(&owner.report_on(&doubled, "Pairs").await, pairs).await;

    let board = story.note("board", owner.dashboard("Board").await);
    owner.tile(&board, &view).await;
    owner.share(&report, &team, "LIMITED_CONTROLS").await;
    owner.share(&report, &viewer.id, "MINIMAL_CONTROLS").await;
    let mut expiring = grant(&sales, &team, "VIEWER");
    expiring["expiresAt"] = "2101-01-01T00:00:00Z".into();
    owner.change("share", json!({ "grants": [expiring] })).await.ok();
    viewer
        .change("addComment", json!({ "resourceId": report, "text": "It's <b>up</b>" }))
        .await
        .ok();
    story.note("report link", owner.publish(&report).await);
    story.note("board link", owner.publish(&board).await);

    let alarm = json!({
        "dataSetId": joined, "name": "High", "indicator": sum("Revenue"),
        "filters": [{ "column": "Manager", "values": ["Sample A"] }],
        "comparison": "GREATER_THAN", "threshold": 1000.5,
    });
    let alarm = text(&owner.mutate("createAlarm", alarm, "alarm { id }").await.ok()["alarm"]["id"]);
    let row = json!({ "dataSetId": sales, "rows": [{ "Region": "East", "Revenue": 1 }] });
    owner.change("insertRows", row).await.ok();
    let fired = async || owner.node(&alarm, "Alarm", "triggered").await["triggered"] == true;
    eventually("the alarm", fired).await;
    story.note("alarm", alarm);
}

async fn accounts(world: &World, story: &mut Story) {
    let manager = world.user("manager", &["USER_MANAGER"]).await;
    let selection = "setPasswordToken { token }";
    let token = |reply: Reply| text(&reply.ok()["setPasswordToken"]["token"]);
    let group = world.admin.group("Newcomers", &[], &[]).await;
    for (name, groups) in [("invitation", vec![]), ("invitation to a group", vec![group])] {
        let email = format!("{}@acme.example", name.replace(' ', "."));
        let input = json!({ "name": name, "email": email, "groupIds": groups });
        story.note(name, token(manager.mutate("createUser", input, selection).await));
    }
    let forgetful = json!({ "userId": world.user("forgetful", &[]).await.id });
    story
        .note("reset", token(manager.mutate("createSetPasswordToken", forgetful, selection).await));
    story.note("manager", manager.id);

    world.admin.set_active(&world.user("gone", &[]).await.id, false).await.ok();
    let locked = world.user("locked", &[]).await;
    for _ in 0..3 {
        locked.login(Some("acme"), &locked.email, "a wrong guess").await.refused("UNAUTHENTICATED");
    }
}

/// Dashboards that `viewer` reads, each with a tile that was lent when it was placed.
async fn transfers(world: &World, story: &mut Story, owner: &Client, viewer: &Client) {
    let (builder, leaver) = (world.maker("builder").await, world.maker("leaver").await);
    let data = owner.data_set_of("n\n5").await;
    let mut lend = async |name, maker: &Client| {
        owner.share(&data, &maker.id, "VIEWER").await;
        let (report, board) = (maker.report_on(&data, name).await, maker.dashboard(name).await);
        let view = maker.view(&report, json!({ "groupBy": [], "indicators": [sum("n")] })).await;
        story.note(name, maker.tile(&board, &view).await);
        maker.share(&board, &viewer.id, "VIEWER").await;
        (report, board)
    };
    lend("moved together", &leaver).await;
    let (parted, reunited) = (lend("parted", &builder).await, lend("reunited", &builder).await);
    let (stopped, _) = lend("stopped", &builder).await;

    world
        .admin
        .change("deleteUser", json!({ "id": leaver.id, "successorId": owner.id }))
        .await
        .ok();
    for resource in [&parted.0, &reunited.0, &reunited.1] {
        builder.transfer(resource, &owner.id).await.ok();
    }
    owner.unshare(&data, &builder.id).await;
    builder.transfer(&stopped, &owner.id).await.ok();
    story.note("parted board", parted.1);
    stopped_through_a_join(world, story, owner, viewer).await;
}

async fn stopped_through_a_join(world: &World, story: &mut Story, owner: &Client, viewer: &Client) {
    let (joiner, data) = (world.maker("joiner").await, owner.data_set_of("k\na").await);
    owner.share(&data, &joiner.id, "VIEWER").await;
    let joined = story.note("stopped join", joiner.join(&data, &data, "k", "k").await);
    let report =
        story.note("report on the stopped join", joiner.report_on(&joined, "Joined").await);
    let view = joiner.view(&report, json!({ "groupBy": ["k"], "indicators": [] })).await;
    let board = joiner.dashboard("Joined").await;
    story.note("stopped through a join", joiner.tile(&board, &view).await);
    joiner.share(&board, &viewer.id, "VIEWER").await;
    owner.unshare(&data, &joiner.id).await;
    world
        .admin
        .change("deleteUser", json!({ "id": joiner.id, "successorId": owner.id }))
        .await
        .ok();
}
