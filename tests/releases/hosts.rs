//! The story's host product, with its service accounts, external IDs and row rules.

use crate::harness::*;
use crate::story::Story;

const VISITS: &str = "Region,Shop,At,Share,Cost
East,Shop 10,2026-03-04T09:30:00+01:00,12.5%,€4.50
East,Shop 2,2026-04-05T10:00:00Z,7%,€1.25
West,Shop 1,2026-04-06T11:00:00Z,1%,€9.00";

pub async fn tell(world: &World, story: &mut Story) {
    let admin = world.root.new_domain("hosted").await;
    let limits = json!({
        "domainId": admin.domain_id, "users": 50, "storedRows": 1_000, "requestsPerSecond": 10_000,
    });
    world.root.change("setDomainLimits", limits).await.ok();
    admin.change("setJobTitlesShown", json!({ "shown": true })).await.ok();

    let backend = admin.service("DOMAIN_ADMIN", true).await;
    let east = json!([{ "name": "region", "values": ["East"] }]);
    let mirror = json!({
        "groups": [{ "externalId": "team", "name": "Team", "attributes": east }],
        "users": [
            { "externalId": "1", "email": "one@hosted.example", "name": "One", "roles": ["DATA_MANAGER", "REPORT_EDITOR"] },
            { "externalId": "2", "email": "two@hosted.example", "name": "Two", "roles": ["REPORT_EDITOR"], "groupIds": ["group:team"] },
        ],
        "resources": [{ "externalId": "visits", "kind": "DATA_SET", "name": "Visits", "ownerId": "user:1" }],
    });
    backend.sync(mirror).await;
    let (owner, reader) = (backend.acting_for("user:1"), backend.session_of("user:2").await);
    rows(story, &admin, &owner, &reader).await;
    invitations(world, story, &admin, &backend).await;

    let retired = admin.service("USER_CREATOR", false).await;
    admin.change("updateServiceAccount", json!({ "id": retired.id, "active": false })).await.ok();
    story.callers.extend([
        ("questioner", admin.token_of(&backend.id, "ACCESS_QUESTIONS").await),
        ("hosted admin", admin),
        ("host", backend),
        ("hosted reader", reader),
    ]);
}

async fn rows(story: &mut Story, admin: &Client, owner: &Client, reader: &Client) {
    let (data, everyone) = ("resource:visits", admin.everyone().await);
    owner.import(data, VISITS, json!({ "timeZone": "Europe/Prague" })).await.ok();
    owner.share(data, &everyone, "VIEWER").await;
    admin.set_attribute(&everyone, "tier", &["basic"]).await;
    admin.set_attribute("user:2", "desk", &["7", "9"]).await;
    let rules = [
        rule_by_attribute("group:team", "Region", "region"),
        rule(&everyone, "Shop", json!(["Shop 2"])),
        all_rows("user:1"),
    ];
    owner.set_rules(data, &rules).await;

    let definition = json!({
        "groupBy": ["Shop", "At"], "textOrder": "NATURAL",
        "indicators": [{ "column": "Cost", "aggregate": "SUM", "countRowsOnce": true }],
        "dateGrains": [{ "column": "At", "grain": "MONTH" }],
        "dateRange": { "column": "At", "relativeTo": { "grain": "YEAR", "offset": -1 } },
        "filters": [{ "column": "Shop", "operator": "CONTAINS_IGNORING_CASE", "values": ["shop"] }],
    });
    reader.view(&reader.report_on(data, "Costs").await, definition.clone()).await;
    let withheld = story.note("withheld", reader.report_on(data, "Withheld").await);
    reader.view(&withheld, definition).await;
    owner.withhold(data, &withheld, true).await.ok();
}

/// Set-password tokens from service accounts, two of which have since lost the right to issue them.
async fn invitations(world: &World, story: &mut Story, admin: &Client, backend: &Client) {
    let token = |reply: Reply| text(&reply.ok()["setPasswordToken"]["token"]);
    let selection = "setPasswordToken { token }";
    let made = json!({ "serviceAccountId": backend.id, "name": "Leaked", "scope": "FULL" });
    let leaked = admin.mutate("createApiToken", made, "secret apiToken { id }").await.ok();
    for (name, issuer, user) in [
        ("link from a live token", backend.clone(), "user:1"),
        ("link from a revoked token", backend.with_token(&text(&leaked["secret"])), "user:2"),
    ] {
        let input = json!({ "userId": user });
        story.note(name, token(issuer.mutate("createSetPasswordToken", input, selection).await));
    }
    admin.change("revokeApiToken", json!({ "id": leaked["apiToken"]["id"] })).await.ok();

    for (name, slug, acts) in
        [("link from a founder", "founded", false), ("link from a demoted founder", "left", true)]
    {
        let founder = world.root.service("SYSTEM_ADMIN", acts).await;
        let input = json!({ "slug": slug, "name": slug, "adminEmail": "admin@new.example", "adminName": "admin" });
        story.note(name, token(founder.mutate("createDomain", input, selection).await));
        let demotion = json!({ "id": founder.id, "actsForUsers": false });
        world.root.change("updateServiceAccount", demotion).await.ok();
    }
}
