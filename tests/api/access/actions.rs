//! The tables of roles and of actions, each cell through the operation that it guards.

use crate::harness::*;

const EVERY_VIEWER: [&str; 5] =
    ["VIEW", "COMMENT", "EXPORT_REPORT", "ADD_TO_DASHBOARD", "SET_REPORT_FILTER_VALUES"];

#[tokio::test]
async fn each_control_type_adds_to_the_one_before() {
    let world = World::new().await;
    let (owner, user) = (world.maker("owner").await, world.user("user", &[]).await);
    let (report, mut expected) = (owner.report("Report").await, Vec::new());
    for (terms, added) in [
        ("NO_CONTROLS", &EVERY_VIEWER[..]),
        ("MINIMAL_CONTROLS", &["ADD_INDICATOR", "DRILL_DOWN", "SORT", "VIEW_SOURCE_DATA"]),
        (
            "LIMITED_CONTROLS",
            &["CHANGE_VIEW_FILTERS", "CHANGE_DATE_RANGE", "CUSTOM_DRILL_DOWN", "EXPORT_VIEW"],
        ),
        ("ALL_CONTROLS", &["EDIT_VIEW_SETTINGS", "MODIFY_INDICATOR"]),
        ("VIEWER", &[]),
    ] {
        expected.extend_from_slice(added);
        owner.share(&report, &user.id, terms).await;
        assert_eq!(
            user.ask("effectiveAccess", json!({ "resourceId": report }), "actions").await.ok()["actions"],
            json!(expected)
        );
    }
}

#[tokio::test]
async fn who_may_view_edit_share_build_on_transfer_and_delete() {
    let world = World::new().await;
    world.admin.set_roles(&world.admin.id, &["DOMAIN_ADMIN", "REPORT_EDITOR"]).await.ok();
    let (owner, editor) =
        (world.maker("owner").await, world.user("editor", &["REPORT_EDITOR"]).await);
    let (viewer, stranger) =
        (world.user("viewer", &["REPORT_EDITOR"]).await, world.maker("stranger").await);
    let (ok, no, hidden) = ("OK", "FORBIDDEN", "NOT_FOUND");
    for (who, caller, [edit, share, build_on, remove], views) in [
        ("owner", &owner, [ok, ok, ok, ok], [true; 3]),
        ("editor", &editor, [ok, no, ok, no], [true; 3]),
        ("viewer", &viewer, [no, no, ok, no], [true; 3]),
        ("stranger", &stranger, [hidden; 4], [false; 3]),
        ("domain admin", &world.admin, [no, no, no, ok], [true, false, false]),
        ("system admin", &world.root, [no, no, no, ok], [true; 3]),
    ] {
        let resources = [
            owner.data_set("Data").await,
            owner.report("Report").await,
            owner.dashboard("Board").await,
        ];
        for (index, id) in resources.iter().enumerate() {
            owner.share(id, &editor.id, "EDITOR").await;
            owner.share(id, &viewer.id, "VIEWER").await;
            assert_eq!(caller.can(id, "VIEW").await, views[index], "{who} views {index}");
            let mut tried = vec![
                ("EDIT", "updateResource", json!({ "id": id, "name": "Renamed" }), edit),
                ("SHARE", "share", json!({ "grants": [grant(id, &viewer.id, "VIEWER")] }), share),
                (
                    "SHARE",
                    "unshare",
                    json!({ "grants": [{ "resourceId": id, "granteeId": stranger.id }] }),
                    share,
                ),
                (
                    "TRANSFER_OWNERSHIP",
                    "transferOwnership",
                    json!({ "resourceId": id, "newOwnerId": owner.id }),
                    remove,
                ),
                ("DELETE", "deleteResource", json!({ "id": id, "cascade": true }), remove),
            ];
            if index == 0 {
                tried.insert(
                    0,
                    (
                        "BUILD_ON",
                        "createReport",
                        json!({ "name": "Built", "dataSetId": id }),
                        build_on,
                    ),
                );
            }
            for (action, mutation, input, code) in tried {
                assert_eq!(caller.can(id, action).await, code == ok, "{who}: {action} on {index}");
                assert_eq!(
                    caller.change(mutation, input).await.code(),
                    code,
                    "{who}: {mutation} on {index}"
                );
            }
        }
    }
}

#[tokio::test]
async fn each_role_gives_what_it_says_and_no_more() {
    let world = World::new().await;
    world.set_feature("IOT_CONSOLE", true).await;
    let owner = world.maker("owner").await;
    let data = owner.data_set("Data").await;
    for (role, [data_sets, reports, users, groups, roles]) in [
        ("GENERAL_USER", [false; 5]),
        ("REPORT_EDITOR", [false, true, false, false, false]),
        ("DATA_MANAGER", [true, false, false, false, false]),
        ("USER_CREATOR", [false, false, true, false, false]),
        ("USER_MANAGER", [false, false, true, true, false]),
        ("IOT_ADMIN", [false; 5]),
        ("DOMAIN_ADMIN", [false, false, true, true, true]),
        ("SYSTEM_ADMIN", [false, false, true, true, true]),
    ] {
        let is_root = role == "SYSTEM_ADMIN";
        let user = if is_root { world.root.clone() } else { world.user(role, &[role]).await };
        if !is_root {
            owner.share(&data, &user.id, "VIEWER").await;
        }
        let offered = &user.ask("me", json!({}), "capabilities { createDataSets createReports createDashboards createUsers managePeople assignRoles administerInstallation }").await.ok()["capabilities"];
        let domain = &world.admin.domain_id;
        for (capability, mutation, input, allowed) in [
            ("createDataSets", "createDataSet", json!({ "name": "x" }), data_sets),
            ("createReports", "createReport", json!({ "name": "x", "dataSetId": data }), reports),
            ("createDashboards", "createDashboard", json!({ "name": "x" }), reports),
            (
                "createUsers",
                "createUser",
                json!({ "domainId": domain, "name": "x", "email": format!("by.{role}@x.example") }),
                users,
            ),
            ("managePeople", "createGroup", json!({ "domainId": domain, "name": role }), groups),
            (
                "assignRoles",
                "setRoles",
                json!({ "holderId": owner.id, "roles": ["DATA_MANAGER"] }),
                roles,
            ),
            (
                "administerInstallation",
                "createDomain",
                json!({ "slug": "new", "name": "x", "adminEmail": "a@x.example", "adminName": "a" }),
                is_root,
            ),
        ] {
            assert_eq!(
                user.change(mutation, input).await.code(),
                if allowed { "OK" } else { "FORBIDDEN" },
                "{role}: {mutation}"
            );
            assert_eq!(offered[capability], allowed, "{role}: {capability}");
        }
    }
}

#[tokio::test]
async fn shares_outrank_roles_and_an_owner_needs_none() {
    let world = World::new().await;
    let (owner, plain) = (world.maker("owner").await, world.user("plain", &[]).await);
    let report = owner.report("Report").await;
    world.admin.set_roles(&owner.id, &[]).await.ok();
    owner.share(&report, &plain.id, "EDITOR").await;
    plain.change("updateResource", json!({ "id": report, "name": "Edited" })).await.ok();
    assert_eq!(owner.node(&report, "Report", "name").await["name"], "Edited");
}

#[tokio::test]
async fn a_system_administrator_only_reads() {
    let world = World::new().await;
    let owner = world.maker("owner").await;
    let report = owner.report("Report").await;
    assert_eq!(world.root.standing_of(&world.root.id, &report).await, "ALL_CONTROLS");
    assert!(
        world.root.can(&report, "MODIFY_INDICATOR").await
            && !world.root.can(&report, "COMMENT").await
    );
    world
        .root
        .change("addComment", json!({ "resourceId": report, "text": "Hello" }))
        .await
        .refused("FORBIDDEN");
    owner
        .change("share", json!({ "grants": [grant(&report, &world.root.id, "VIEWER")] }))
        .await
        .refused("NOT_FOUND");
    world.root.transfer(&report, &world.root.id).await.refused("NOT_FOUND");
    world.root.set_roles(&owner.id, &["SYSTEM_ADMIN"]).await.bad("roles");
}
