//! Effective access: the nine combinations, and what a user is told about them.

use crate::harness::*;

#[tokio::test]
async fn the_nine_combinations() {
    let world = World::new().await;
    let (owner, user) = (world.maker("owner").await, world.user("user", &[]).await);
    let grantees = [
        user.id.clone(),
        world.admin.group("one", &[], &[&user.id]).await,
        world.admin.group("two", &[], &[&user.id]).await,
    ];
    let (all, limited, no) = ("ALL_CONTROLS", "LIMITED_CONTROLS", "NO_CONTROLS");
    for (shares, expected) in [
        ([limited, "EDITOR", ""], "EDITOR"),
        (["EDITOR", limited, ""], "EDITOR"),
        ([limited, no, ""], no),
        ([all, no, ""], no),
        ([no, all, ""], no),
        (["", all, no], no),
        ([limited, all, ""], limited),
        ([all, limited, ""], limited),
        (["EDITOR", all, ""], "EDITOR"),
    ] {
        for resource in [owner.report("Report").await, owner.dashboard("Dashboard").await] {
            for (grantee, terms) in
                grantees.iter().zip(shares).filter(|(_, terms)| !terms.is_empty())
            {
                owner.share(&resource, grantee, terms).await;
            }
            assert_eq!(owner.standing_of(&user.id, &resource).await, expected, "{shares:?}");
            let mine = &user
                .node(
                    &resource,
                    "Resource",
                    "myAccess { level controls sources { decisive level controls } }",
                )
                .await["myAccess"];
            assert_eq!(standing(mine), expected, "{shares:?}");
            assert_eq!(pluck(&mine["sources"], "decisive"), json!([true, false]));
            assert_eq!(standing(&mine["sources"][0]), expected);
        }
    }
}

#[tokio::test]
async fn the_explanation_names_the_winner_and_what_it_overrode() {
    let world = World::new().await;
    let (owner, vic) = (world.maker("Olga").await, world.user("Vic", &[]).await);
    let (report, temps) =
        (owner.report("Report").await, world.admin.group("Temps", &[], &[&vic.id]).await);
    let why = async |asker: &Client, resource: &str, user: &str| {
        text(
            &asker
                .ask(
                    "effectiveAccess",
                    json!({ "resourceId": resource, "userId": user }),
                    "explanation",
                )
                .await
                .ok()["explanation"],
        )
    };
    assert_eq!(why(&owner, &report, &owner.id).await, "Olga owns this report.");
    assert_eq!(
        why(&owner, &report, &vic.id).await,
        "Vic cannot view this report: no current share names them or one of their groups."
    );

    owner.share(&report, &vic.id, "ALL_CONTROLS").await;
    owner.share(&report, &temps, "NO_CONTROLS").await;
    assert_eq!(
        why(&vic, &report, &vic.id).await,
        "Vic is a viewer with no controls through the share with the group \"Temps\". That overrides the direct share \
         (a viewer with all controls), because among viewer shares the lowest control type wins."
    );
    let sources = vic
        .ask("effectiveAccess", json!({ "resourceId": report }), "sources { kind group { name } }")
        .await
        .ok();
    let expected = json!([{ "kind": "GROUP_SHARE", "group": { "name": "Temps" } }, { "kind": "DIRECT_SHARE", "group": null }]);
    assert_eq!(sources["sources"], expected);

    let data = owner.data_set("Data").await;
    assert_eq!(
        why(&owner, &data, &world.admin.id).await,
        "admin is a viewer through the domain administrator role."
    );
    world.admin.set_active(&vic.id, false).await.ok();
    assert_eq!(
        why(&owner, &report, &vic.id).await,
        "Vic has no access, because the account is deactivated."
    );
}

#[tokio::test]
async fn an_expiry_can_raise_access_and_end_it() {
    let world = World::new().await;
    let (owner, user) = (world.maker("owner").await, world.user("user", &[]).await);
    let (report, group) =
        (owner.report("Report").await, world.admin.group("group", &[], &[&user.id]).await);
    owner.share_for_minutes(&report, &group, "NO_CONTROLS", 4).await;
    owner.share_for_minutes(&report, &user.id, "ALL_CONTROLS", 8).await;
    for (expected, listed) in [("NO_CONTROLS", 1), ("ALL_CONTROLS", 1), ("NONE", 0)] {
        assert_eq!(owner.standing_of(&user.id, &report).await, expected);
        assert_eq!(user.ask("resources", json!({}), "totalCount").await.ok()["totalCount"], listed);
        world.advance_minutes(5 * listed);
    }
    let shares = owner.node(&report, "Report", "shares { nodes { expired } }").await;
    assert_eq!(pluck(&shares["shares"], "expired"), json!([true, true]));
}

#[tokio::test]
async fn only_the_owner_and_administrators_ask_about_others() {
    let world = World::new().await;
    let (owner, editor, stranger) = (
        world.maker("owner").await,
        world.user("editor", &[]).await,
        world.user("stranger", &["USER_MANAGER"]).await,
    );
    let report = owner.report("Report").await;
    owner.share(&report, &editor.id, "EDITOR").await;
    for (asker, code) in [
        (&owner, "OK"),
        (&world.admin, "OK"),
        (&world.root, "OK"),
        (&editor, "FORBIDDEN"),
        (&stranger, "NOT_FOUND"),
    ] {
        let about_owner = json!({ "resourceId": report, "userId": owner.id });
        assert_eq!(asker.ask("effectiveAccess", about_owner, "level").await.code(), code);
        let checks =
            json!({ "checks": [{ "resourceId": report, "userId": owner.id, "action": "VIEW" }] });
        assert_eq!(asker.ask("checkAccess", checks, "").await.ok(), json!([code == "OK"]));
    }
    stranger
        .ask("effectiveAccess", json!({ "resourceId": report }), "level")
        .await
        .refused("NOT_FOUND");
}

#[tokio::test]
async fn a_change_is_seen_by_the_rest_of_its_request() {
    let world = World::new().await;
    let (owner, heir) = (world.maker("owner").await, world.user("heir", &[]).await);
    let query = "mutation($id: ID!, $to: ID!) {
        before: updateResource(input: { id: $id, name: \"Mine\" }) { resource { name myAccess { level } } }
        transferOwnership(input: { resourceId: $id, newOwnerId: $to }) { resource { name } }
        after: updateResource(input: { id: $id, name: \"Still mine\" }) { resource { name } }
    }";
    let reply =
        owner.send(query, json!({ "id": owner.dashboard("Board").await, "to": heir.id })).await;
    let before = json!({ "resource": { "name": "Mine", "myAccess": { "level": "OWNER" } } });
    assert_eq!(
        *reply.data(),
        json!({ "before": before, "transferOwnership": { "resource": null }, "after": null })
    );
    reply.refused("NOT_FOUND");
}
