//! What is asked of the story's database. No answer may depend on the time or on chance.

use crate::harness::*;
use crate::story::Story;

const PEOPLE: &str = "{ users { nodes { id name email jobTitle language timeZone active hasPassword createdAt lastSignInAt
    roles effectiveRoles groups { nodes { id name roles } } } }
    domain { id slug features webPublishingAllowed statistics { users groups shares publishedItems storedRows } } }";
const LIBRARY: &str = "{ resources { totalCount edges { cursor node { id kind name owner { name } createdAt updatedAt
    myAccess { level controls explanation } shares { nodes { level controls expiresAt grantee { __typename } } }
    ... on DataSet { dataStop rowCount columns { name label type role decimals } join { kind on { left right } } }
    ... on Report { dataStop published filters { column values } comments { nodes { text author { name } } }
        views { id name groupBy indicators { column aggregate } filters { column operator values } dateRange { column from to }
            sort { column descending } drillPath limit display data { columns rows } } } } } } }";
const PUBLICATION: &str =
    "name export { content } views { name display layout { x y } data { columns rows }
    members(column: \"Manager\") { nodes { value } } }";
const HOSTED: &str = "{ domain { jobTitlesShown limits { users storedRows requestsPerSecond } everyone { attributes { name values } } }
    users { nodes { externalId effectiveAttributes { name values } } } groups { nodes { externalId attributes { name values } } }
    serviceAccounts { totalCount } inventory(kind: DATA_SET) { nodes { externalId shares { nodes { level grantee { __typename } } }
    ... on DataSet { columns { name type decimals unit timeZone }
        rowRules { enabled version rules { allRows broken filters { column values userAttribute } } } } } } }";
const LIMITED: &str = "{ resources { nodes { name ... on DataSet { restricted rowCount } ... on Report { dataStop
    views { textOrder dateGrains { column grain } indicators { countRowsOnce } dateRange { relativeTo { grain offset } }
        data { columns rows } } } } } }";
const COMPANY: &str = "{ domain { singleSignOnRequired } signInOptions(domain: \"corp\") { providers { name } }
    identityProviders { issuer clientId returnUrls createUsers requiredClaims { claim value } groupMappings { value group { name } } }
    users(awaitingSuccessor: true) { nodes { name } } mover: users(search: \"mover\") { nodes { email emailConfirmed } } }";

/// Each with who asked it, in an order that must be kept: the last ones change the database.
pub async fn ask(story: &Story) -> Vec<Value> {
    let mut exchanges = Vec::new();
    for (caller, request) in queries(story).into_iter().chain(sign_ins(story)) {
        let reply = Reply::read(story.callers[caller].post().json(&request), None).await;
        assert_ne!(reply.code(), "INTERNAL");
        assert_ne!(reply.code(), "BAD_USER_INPUT", "{reply:?}");
        exchanges.push(json!({ "caller": caller, "request": request, "answer": reply.essence() }));
    }
    exchanges
}

fn queries(story: &Story) -> Vec<(&'static str, Value)> {
    let (name, ask) = (|name| &story.names[name], Client::operation);
    let query = |text: &str| json!({ "query": text });
    let rows = |id| {
        ask("dataRows", json!({ "dataSetId": name(id) }), "columns nodes { values originalValues }")
    };
    let link = |token| ask("publication", json!({ "token": name(token) }), PUBLICATION);
    let links = |user| ask("identityLinks", json!({ "userId": name(user) }), "subject basis");
    let visits = json!({ "resourceId": "resource:visits", "userId": "user:2" });
    let drill =
        json!({ "viewId": name("view"), "adjust": { "drillDown": { "members": ["East"] } } });
    let event =
        "nodes { kind at actor { id name } target { id name } subject { id name } before after }";
    let alarm = "nodes { id name indicator { column } filters { values } threshold triggered firings { nodes { value at } } }";
    vec![
        (
            "root",
            query("{ domains { nodes { id slug } } settings { lockoutAttempts defaultFeatures } }"),
        ),
        ("admin", query(PEOPLE)),
        ("admin", ask("auditLog", json!({ "first": 500 }), event)),
        ("owner", query(LIBRARY)),
        ("viewer", query(LIBRARY)),
        ("stranger", query(LIBRARY)),
        ("owner", query("{ apiTokens { nodes { id name scope expiresAt } } }")),
        ("owner", ask("alarms", json!({ "dataSetId": name("joined") }), alarm)),
        (
            "owner",
            ask(
                "translations",
                json!({ "dataSetId": name("sales") }),
                "language columns { label members { label } }",
            ),
        ),
        ("backend", rows("nested")),
        ("backend", ask("createDashboard", json!({ "input": { "name": "No" } }), "__typename")),
        ("viewer", rows("sales")),
        ("viewer", rows("joined")),
        ("viewer", ask("viewData", drill, "columns rows members")),
        (
            "viewer",
            ask("sourceData", json!({ "viewId": name("view") }), "columns nodes { values }"),
        ),
        ("viewer", ask("viewData", json!({ "viewId": name("moved together") }), "rows")),
        ("viewer", ask("viewData", json!({ "viewId": name("parted") }), "rows")),
        ("viewer", ask("viewData", json!({ "viewId": name("stopped") }), "rows")),
        ("anonymous", link("report link")),
        ("anonymous", link("board link")),
        ("hosted admin", query(HOSTED)),
        (
            "hosted admin",
            ask("auditLog", json!({ "first": 500 }), "nodes { kind via { name } apiTokenId }"),
        ),
        ("hosted reader", query(LIMITED)),
        ("host", ask("serviceAccounts", json!({}), "nodes { id roles actsForUsers active }")),
        ("questioner", ask("effectiveAccess", visits, "level explanation")),
        ("corp admin", query(PEOPLE)),
        ("corp admin", query(COMPANY)),
        ("corp admin", links("linked by creation")),
        ("corp admin", links("linked by address")),
        ("corp admin", links("linked by password")),
        ("signed on", query("{ me { email groups { nodes { name } } } }")),
    ]
}

fn sign_ins(story: &Story) -> Vec<(&'static str, Value)> {
    let change = |field, input| {
        ("anonymous", Client::operation(field, json!({ "input": input }), "user { id email }"))
    };
    let login = |name: &str| {
        let email = format!("{name}@acme.example");
        change("login", json!({ "domain": "acme", "email": email, "password": PASSWORD }))
    };
    let redeem = |token| {
        change(
            "redeemSetPasswordToken",
            json!({ "token": story.names[token], "password": PASSWORD }),
        )
    };
    vec![
        change("login", json!({ "email": ROOT, "password": PASSWORD })),
        login("owner"),
        login("gone"),
        login("locked"),
        change("refresh", json!({ "refreshToken": story.callers["viewer"].refresh_token })),
        redeem("invitation"),
        login("invitation"),
        redeem("reset"),
        redeem("link from a live token"),
        redeem("link from a founder"),
        change("refresh", json!({ "refreshToken": story.callers["hosted reader"].refresh_token })),
        change("refresh", json!({ "refreshToken": story.callers["signed on"].refresh_token })),
    ]
}
