//! Walks the schema, so that no field can be added without saying how it treats an anonymous caller,
//! a caller from another domain, and a narrow API token.

use crate::harness::*;

/// In the name of everything that belongs to the domain under test.
const MARK: &str = "Private";

/// One of everything, in a domain whose administrator holds every content role.
struct Things {
    admin: Client,
    ids: Value,
}

impl Things {
    async fn new(root: &Client, slug: &str, name: &str) -> Self {
        let admin = root.new_domain(slug).await;
        admin.set_roles(&admin.id, &["DOMAIN_ADMIN", "DATA_MANAGER", "REPORT_EDITOR"]).await.ok();
        let data = admin.data_set(name).await;
        admin.import(&data, format!("a,n\n{name},1\n"), json!({})).await.ok();
        let (report, board) = (admin.report_on(&data, name).await, admin.dashboard(name).await);
        let view =
            admin.view(&report, json!({ "name": name, "groupBy": ["a"], "indicators": [] })).await;
        let made = async |mutation, input, what: &str| {
            admin.mutate(mutation, input, &format!("{what} {{ id }}")).await.ok()[what]["id"]
                .clone()
        };
        let alarm = json!({ "dataSetId": data, "name": name, "indicator": sum("n"), "comparison": "AT_LEAST", "threshold": 9 });
        let ids = json!({
            "domain": admin.domain_id, "slug": slug, "data": data, "report": report, "board": board, "view": view,
            "user": admin.invite(name, &[]).await, "group": admin.group(name, &[], &[]).await, "tile": admin.tile(&board, &view).await,
            "comment": made("addComment", json!({ "resourceId": report, "text": name }), "comment").await,
            "alarm": made("createAlarm", alarm, "alarm").await,
            "token": made("createApiToken", json!({ "name": name, "scope": "FULL" }), "apiToken").await,
        });
        Self { admin, ids }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    /// Names something of a domain: a foreigner is refused.
    Named,
    /// Names something, and answers null or false instead of refusing.
    Quiet,
    /// Names nothing, so it concerns the caller's own domain.
    Own,
    /// For system administrators.
    System,
    /// Needs no sign-in, because its input is the credential; here a wrong one, with the code given.
    Open(&'static str),
}

/// In an order in which the domain's own administrator can run them all.
fn cases(ids: &Value) -> Vec<(&'static str, Kind, Value)> {
    use Kind::*;
    let [domain, slug, data, report, board, view, user, group, tile, comment, alarm, token] = [
        "domain", "slug", "data", "report", "board", "view", "user", "group", "tile", "comment",
        "alarm", "token",
    ]
    .map(|key| &ids[key]);
    let (members, layout) = (
        json!({ "groupId": group, "userIds": [user] }),
        json!({ "x": 0, "y": 0, "width": 1, "height": 1 }),
    );
    let grants =
        json!({ "grants": [{ "resourceId": report, "granteeId": user, "level": "VIEWER" }] });
    let queries = [
        ("me", Open("OK"), json!({})),
        ("publication", Open("NOT_FOUND"), json!({ "token": "bwl_wrong" })),
        ("node", Quiet, json!({ "id": report })),
        ("checkAccess", Quiet, json!({ "checks": [{ "resourceId": report, "action": "VIEW" }] })),
        ("effectiveAccess", Named, json!({ "resourceId": report, "userId": user })),
        ("accessHolders", Named, json!({ "resourceId": report })),
        ("userAccess", Named, json!({ "userId": user })),
        ("roleHolders", Named, json!({ "domainId": domain, "role": "GENERAL_USER" })),
        ("previewAccessChange", Named, json!({ "input": { "share": grants } })),
        ("auditLog", Named, json!({ "domainId": domain })),
        ("iotConsoleAccess", Named, json!({ "userId": user })),
        ("resources", Named, json!({ "domainId": domain })),
        ("inventory", Named, json!({ "ownerId": user })),
        ("shareCandidates", Named, json!({ "resourceId": report })),
        ("users", Named, json!({ "domainId": domain })),
        ("groups", Named, json!({ "domainId": domain })),
        ("apiTokens", Named, json!({ "userId": user })),
        ("domain", Named, json!({ "domainId": domain })),
        ("viewData", Named, json!({ "viewId": view })),
        ("sourceData", Named, json!({ "viewId": tile })),
        ("viewMembers", Named, json!({ "viewId": view, "column": "a" })),
        ("exportView", Named, json!({ "viewId": view })),
        ("exportReport", Named, json!({ "resourceId": report })),
        ("dataRows", Named, json!({ "dataSetId": data })),
        ("translations", Named, json!({ "dataSetId": data })),
        ("alarms", Named, json!({ "dataSetId": data })),
        ("domains", System, json!({})),
        ("systemAdmins", System, json!({})),
        ("settings", System, json!({})),
    ];
    let mutations = [
        (
            "login",
            Open("UNAUTHENTICATED"),
            json!({ "domain": "acme", "email": "admin@foreign.example", "password": PASSWORD }),
        ),
        ("refresh", Open("UNAUTHENTICATED"), json!({ "refreshToken": "bwr_wrong" })),
        (
            "redeemSetPasswordToken",
            Open("UNAUTHENTICATED"),
            json!({ "token": "bwp_wrong", "password": PASSWORD }),
        ),
        ("createDataSet", Own, json!({ "name": "New" })),
        ("createDashboard", Own, json!({ "name": "New" })),
        ("createApiToken", Own, json!({ "name": "New", "scope": "FULL" })),
        (
            "createUser",
            Named,
            json!({ "domainId": domain, "name": "New", "email": "new@x.example" }),
        ),
        (
            "importUsers",
            Named,
            json!({ "domainId": domain, "file": "email,name\nimported@x.example,New" }),
        ),
        ("updateProfile", Named, json!({ "userId": user, "name": "New" })),
        ("setPassword", Named, json!({ "userId": user, "password": PASSWORD })),
        ("createSetPasswordToken", Named, json!({ "userId": user })),
        ("setUserActive", Named, json!({ "userId": user, "active": true })),
        ("unlockUser", Named, json!({ "userId": user })),
        ("endSessions", Named, json!({ "userId": user })),
        ("revokeApiToken", Named, json!({ "id": token })),
        ("createGroup", Named, json!({ "domainId": domain, "name": "New" })),
        ("renameGroup", Named, json!({ "id": group, "name": "Renamed" })),
        ("addGroupMembers", Named, members.clone()),
        ("removeGroupMembers", Named, members),
        ("setRoles", Named, json!({ "holderId": user, "roles": ["DOMAIN_ADMIN"] })),
        ("createReport", Named, json!({ "dataSetId": data, "name": "New" })),
        ("updateResource", Named, json!({ "id": report, "name": "New" })),
        ("resumeData", Named, json!({ "resourceId": report })),
        ("share", Named, grants),
        ("unshare", Named, json!({ "grants": [{ "resourceId": report, "granteeId": user }] })),
        ("publish", Named, json!({ "resourceId": report })),
        ("unpublish", Named, json!({ "resourceId": report })),
        ("setWebPublishing", Named, json!({ "domainId": domain, "allowed": false })),
        ("importData", Named, json!({ "dataSetId": data, "file": "a,n\nx,2" })),
        ("insertRows", Named, json!({ "dataSetId": data, "rows": [{ "n": 3 }] })),
        ("updateRow", Named, json!({ "dataSetId": data, "rowId": "1", "values": { "n": 4 } })),
        ("deleteRows", Named, json!({ "dataSetId": data, "rowIds": ["1"] })),
        ("setColumnRole", Named, json!({ "dataSetId": data, "column": "n", "role": "ATTRIBUTE" })),
        (
            "joinDataSets",
            Named,
            json!({ "name": "New", "leftId": data, "rightId": data, "on": [{ "left": "a", "right": "a" }] }),
        ),
        ("setTranslations", Named, json!({ "dataSetId": data, "language": "cs", "columns": [] })),
        (
            "addReportView",
            Named,
            json!({ "reportId": report, "name": "New", "groupBy": ["a"], "indicators": [] }),
        ),
        ("updateReportView", Named, json!({ "id": view, "name": "New" })),
        ("setReportFilters", Named, json!({ "reportId": report, "filters": [] })),
        ("addTile", Named, json!({ "dashboardId": board, "viewId": view })),
        ("moveTile", Named, json!({ "id": tile, "layout": layout })),
        ("addComment", Named, json!({ "resourceId": report, "text": "New" })),
        (
            "createAlarm",
            Named,
            json!({ "dataSetId": data, "name": "New", "indicator": sum("n"), "comparison": "AT_MOST", "threshold": 0 }),
        ),
        ("deleteAlarm", Named, json!({ "id": alarm })),
        ("deleteComment", Named, json!({ "id": comment })),
        ("deleteTile", Named, json!({ "id": tile })),
        ("deleteReportView", Named, json!({ "id": view })),
        ("transferOwnership", Named, json!({ "resourceId": board, "newOwnerId": user })),
        ("deleteResource", Named, json!({ "id": board })),
        ("deleteGroup", Named, json!({ "id": group })),
        ("deleteUser", Named, json!({ "id": user })),
        ("deleteDomainContent", Named, json!({ "domainId": domain, "confirmSlug": slug })),
        ("changePassword", Own, json!({ "currentPassword": PASSWORD, "newPassword": PASSWORD })),
        (
            "createDomain",
            System,
            json!({ "slug": "new", "name": "New", "adminEmail": "a@x.example", "adminName": "New" }),
        ),
        ("createSystemAdmin", System, json!({ "email": "new@x.example", "name": "New" })),
        ("updateSettings", System, json!({ "lockoutAttempts": 9 })),
        (
            "setDomainFeature",
            System,
            json!({ "domainId": domain, "feature": "ALARMS", "enabled": false }),
        ),
        ("updateDomain", System, json!({ "domainId": domain, "name": "New" })),
    ];
    let mutations = mutations.map(|(field, kind, input)| (field, kind, json!({ "input": input })));
    let last = [
        ("logout", Own, json!({})),
        ("deleteDomain", System, json!({ "input": { "id": domain, "confirmSlug": slug } })),
    ];
    queries.into_iter().chain(mutations).chain(last).collect()
}

async fn run(caller: &Client, field: &str, arguments: &Value) -> Reply {
    match arguments["input"]["file"].as_str() {
        Some(file) => caller.upload(field, arguments["input"].clone(), file, "__typename").await,
        None => {
            caller
                .ask(
                    field,
                    arguments.clone(),
                    if field == "checkAccess" { "" } else { "__typename" },
                )
                .await
        }
    }
}

const SUBSCRIPTIONS: [&str; 3] = ["alarmFired", "auditEvents", "myAccessChanged"];

#[test]
fn every_field_has_a_case() {
    let mut covered: Vec<_> =
        cases(&Value::Null).into_iter().map(|case| case.0).chain(SUBSCRIPTIONS).collect();
    covered.sort_unstable();
    assert_eq!(covered, Vec::from_iter(root_fields().keys().copied()));
}

/// Without this, the other tests here could pass on cases that fail for everyone.
#[tokio::test]
async fn every_case_works_for_the_right_caller() {
    let world = World::new().await;
    let ours = Things::new(&world.root, "ours", MARK).await;
    for (field, kind, arguments) in cases(&ours.ids) {
        let reply =
            run(if kind == Kind::System { &world.root } else { &ours.admin }, field, &arguments)
                .await;
        assert_eq!(
            reply.code(),
            if let Kind::Open(code) = kind { code } else { "OK" },
            "{field}: {reply:?}"
        );
        assert!(
            kind != Kind::Quiet || ![Value::Null, json!([false])].contains(reply.data()),
            "{field}"
        );
    }
}

#[tokio::test]
async fn an_anonymous_caller_gets_nothing() {
    let world = World::new().await;
    let ours = Things::new(&world.root, "ours", MARK).await;
    let history = ours.admin.history().await;
    for (field, kind, arguments) in cases(&ours.ids) {
        let reply = run(&world.anonymous, field, &arguments).await;
        assert_eq!(
            reply.code(),
            if let Kind::Open(code) = kind { code } else { "UNAUTHENTICATED" },
            "{field}"
        );
        assert_eq!(*reply.data(), Value::Null, "{field}");
    }
    assert_eq!(Socket::try_as(&world.anonymous).await.err(), Some(4403));
    assert_eq!(world.anonymous.get("/downloads/access-review.csv").await.status(), 401);
    assert_eq!(ours.admin.history().await, history);
}

#[tokio::test]
async fn a_foreign_id_behaves_exactly_like_one_that_does_not_exist() {
    let world = World::new().await;
    let (ours, foreign) = (
        Things::new(&world.root, "ours", MARK).await,
        Things::new(&world.root, "foreign", "Theirs").await,
    );
    let gone = Things::new(&world.root, "gone", "Gone").await;
    world
        .root
        .change("deleteDomain", json!({ "id": gone.ids["domain"], "confirmSlug": "gone" }))
        .await
        .ok();
    let history = ours.admin.history().await;

    for ((field, kind, arguments), (.., nowhere)) in
        cases(&ours.ids).into_iter().zip(cases(&gone.ids))
    {
        let caller =
            if field == "logout" { foreign.admin.again().await } else { foreign.admin.clone() };
        let reply = run(&caller, field, &arguments).await;
        match kind {
            Kind::Named => assert_eq!(reply.code(), "NOT_FOUND", "{field}"),
            Kind::Quiet => assert!(
                reply.code() == "OK" && [Value::Null, json!([false])].contains(reply.data()),
                "{field}"
            ),
            Kind::System => assert!(["FORBIDDEN", "NOT_FOUND"].contains(&reply.code()), "{field}"),
            Kind::Own => assert_eq!(reply.code(), "OK", "{field}"),
            Kind::Open(code) => assert_eq!(reply.code(), code, "{field}"),
        }
        if kind != Kind::Own {
            assert_eq!(
                reply.comparable(),
                run(&caller, field, &nowhere).await.comparable(),
                "{field}"
            );
        }
    }
    for id in ours.ids.as_object().unwrap().values().filter(|id| **id != "ours") {
        assert_eq!(ours.admin.ask("node", json!({ "id": id }), "id").await.ok()["id"], *id);
        assert_eq!(foreign.admin.ask("node", json!({ "id": id }), "id").await.ok(), Value::Null);
    }
    for (list, selection) in [
        ("resources", "name"),
        ("inventory", "name"),
        ("users", "name"),
        ("groups", "name"),
        ("auditLog", "target { name }"),
    ] {
        assert!(
            ours.admin.all(list, json!({}), selection).await.to_string().contains(MARK),
            "{list}"
        );
        assert!(
            !foreign.admin.all(list, json!({}), selection).await.to_string().contains(MARK),
            "{list}"
        );
    }
    let domain = &ours.ids["domain"];
    assert_eq!(
        Socket::subscribed(&foreign.admin, "auditEvents", json!({ "domainId": domain }), "cursor")
            .await
            .error_code()
            .await,
        "NOT_FOUND"
    );
    assert_eq!(
        foreign
            .admin
            .get(&format!("/downloads/access-review.csv?domainId={}", text(domain)))
            .await
            .status(),
        404
    );
    assert_eq!(ours.admin.history().await, history);
}

#[tokio::test]
async fn nothing_links_two_domains_not_even_for_a_system_administrator() {
    let world = World::new().await;
    let (ours, theirs) = (
        Things::new(&world.root, "ours", MARK).await,
        Things::new(&world.root, "foreign", "Theirs").await.ids,
    );
    let (ids, stranger) = (&ours.ids, text(&theirs["user"]));
    let on = json!([{ "left": "a", "right": "a" }]);
    for (mutation, input, as_root_too) in [
        ("share", json!({ "grants": [grant(&text(&ids["report"]), &stranger, "VIEWER")] }), false),
        (
            "share",
            json!({ "grants": [grant(&text(&ids["report"]), &text(&theirs["group"]), "VIEWER")] }),
            false,
        ),
        ("addTile", json!({ "dashboardId": ids["board"], "viewId": theirs["view"] }), false),
        (
            "joinDataSets",
            json!({ "name": "x", "leftId": ids["data"], "rightId": theirs["data"], "on": on }),
            false,
        ),
        ("addGroupMembers", json!({ "groupId": ids["group"], "userIds": [stranger] }), true),
        ("transferOwnership", json!({ "resourceId": ids["report"], "newOwnerId": stranger }), true),
        ("deleteUser", json!({ "id": ids["user"], "successorId": stranger }), true),
        (
            "createUser",
            json!({ "domainId": ids["domain"], "name": "x", "email": "x@x.example", "groupIds": [theirs["group"]] }),
            true,
        ),
    ] {
        ours.admin.change(mutation, input.clone()).await.refused("NOT_FOUND");
        if as_root_too {
            world.root.change(mutation, input).await.refused("NOT_FOUND");
        }
    }
    let link = |same| {
        format!(
            "INSERT INTO memberships SELECT g.domain_id, g.id, u.id FROM user_groups g, users u WHERE g.domain_id {same} u.domain_id"
        )
    };
    assert!(
        world
            .database
            .execute(&link("<>"))
            .await
            .unwrap_err()
            .to_string()
            .to_lowercase()
            .contains("foreign key")
    );
    world.database.execute(&link("=")).await.unwrap();
}

#[tokio::test]
async fn an_api_token_stays_within_its_scope() {
    let world = World::new().await;
    let ours = Things::new(&world.root, "ours", MARK).await;
    for scope in ["ACCESS_CHECKS", "READ_ONLY"] {
        let (of_admin, of_root) =
            (ours.admin.api_token(scope).await, world.root.api_token(scope).await);
        for (field, kind, arguments) in
            cases(&ours.ids).into_iter().filter(|case| !matches!(case.1, Kind::Open(_)))
        {
            let allowed = field == "checkAccess"
                || (scope == "READ_ONLY" && root_fields()[field].0 == "query");
            let reply =
                run(if kind == Kind::System { &of_root } else { &of_admin }, field, &arguments)
                    .await;
            assert_eq!(reply.code(), if allowed { "OK" } else { "FORBIDDEN" }, "{scope}: {field}");
        }
    }
    let checker = ours.admin.api_token("ACCESS_CHECKS").await;
    for field in SUBSCRIPTIONS {
        assert_eq!(
            Socket::subscribed(&checker, field, json!({}), "__typename").await.error_code().await,
            "FORBIDDEN",
            "{field}"
        );
    }
}
