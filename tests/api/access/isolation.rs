//! Walks the schema, so that no field can be added without saying how it treats an anonymous caller,
//! a caller from another domain, and a narrow API token.

use super::cases::{Kind, Things, cases, run};
use crate::harness::*;

/// In the name of everything that belongs to the domain under test.
const MARK: &str = "Private";

const SUBSCRIPTIONS: [&str; 4] = ["alarmFired", "auditEvents", "importProgress", "myAccessChanged"];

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
    works_for_the_right_caller(|ours| ours.ids.clone()).await;
}

#[tokio::test]
async fn every_case_works_with_references() {
    works_for_the_right_caller(Things::references).await;
}

async fn works_for_the_right_caller(names: fn(&Things) -> Value) {
    let world = World::new().await;
    let mut ours = Things::new(&world.root, "ours", MARK).await;
    for (field, kind, arguments) in cases(&names(&ours)) {
        let caller = if kind == Kind::System { &world.root } else { ours.caller(kind) };
        let reply = run(caller, field, &arguments).await;
        assert_eq!(
            reply.code(),
            if let Kind::Open(code) = kind { code } else { "OK" },
            "{field}: {reply:?}"
        );
        assert!(
            kind != Kind::Quiet || ![Value::Null, json!([false])].contains(reply.data()),
            "{field}"
        );
        ours.sign_in_again_after(field).await;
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
        assert!(reply.data().is_null() || field == "signInOptions", "{field}");
    }
    assert_eq!(Socket::try_as(&world.anonymous).await.err(), Some(4403));
    assert_eq!(world.anonymous.get("/downloads/access-review.csv").await.status(), 401);
    assert_eq!(ours.admin.history().await, history);
}

#[tokio::test]
async fn a_foreign_id_or_reference_behaves_exactly_like_one_that_does_not_exist() {
    let world = World::new().await;
    let (ours, mut foreign) = (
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

    let (others, mut referring) = (cases(&gone.ids), cases(&ours.references()).into_iter());
    for ((field, kind, arguments), (.., nowhere)) in cases(&ours.ids).into_iter().zip(others) {
        let caller = foreign.caller(kind).clone();
        let (.., by_reference) = referring.next().unwrap();
        let reply = run(&caller, field, &arguments).await;
        foreign.sign_in_again_after(field).await;
        match kind {
            Kind::Named | Kind::Service => assert_eq!(reply.code(), "NOT_FOUND", "{field}"),
            Kind::Quiet => assert!(
                reply.code() == "OK" && [Value::Null, json!([false])].contains(reply.data()),
                "{field}"
            ),
            Kind::System => assert!(["FORBIDDEN", "NOT_FOUND"].contains(&reply.code()), "{field}"),
            Kind::Own => assert_eq!(reply.code(), "OK", "{field}"),
            Kind::Open(code) => assert_eq!(reply.code(), code, "{field}"),
        }
        if kind != Kind::Own {
            let reply = reply.comparable();
            for other in [nowhere, by_reference] {
                assert_eq!(
                    reply,
                    run(&caller, field, &other).await.comparable(),
                    "{field}: {other}"
                );
            }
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
    for scope in ["ACCESS_CHECKS", "ACCESS_QUESTIONS", "READ_ONLY"] {
        let (of_admin, of_root) =
            (ours.admin.api_token(scope).await, world.root.api_token(scope).await);
        for (field, kind, arguments) in
            cases(&ours.ids).into_iter().filter(|case| !matches!(case.1, Kind::Open(_)))
        {
            let allowed = field == "checkAccess"
                || (scope == "ACCESS_QUESTIONS"
                    && ["effectiveAccess", "userAccess"].contains(&field))
                || (scope == "READ_ONLY" && root_fields()[field].0 == "query");
            let reply =
                run(if kind == Kind::System { &of_root } else { &of_admin }, field, &arguments)
                    .await;
            assert_eq!(reply.code(), if allowed { "OK" } else { "FORBIDDEN" }, "{scope}: {field}");
        }
    }
    let checker = ours.admin.api_token("ACCESS_CHECKS").await;
    let data = ours.admin.data_set("Data").await;
    for field in SUBSCRIPTIONS {
        let arguments =
            if field == "importProgress" { json!({ "dataSetId": data }) } else { json!({}) };
        assert_eq!(
            Socket::subscribed(&checker, field, arguments, "__typename").await.error_code().await,
            "FORBIDDEN",
            "{field}"
        );
    }
}
