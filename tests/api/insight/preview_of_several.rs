use crate::harness::*;

const CHANGE: &str = "user { name } before { level controls } after { level controls }";

fn moves(preview: Reply) -> Vec<String> {
    let moved = |change: &Value| {
        let (before, after) = (standing(&change["before"]), standing(&change["after"]));
        format!("{}: {before} to {after}", text(&change["user"]["name"]))
    };
    preview.ok()["nodes"].as_array().unwrap().iter().map(moved).collect()
}

async fn preview(caller: &Client, changes: Value) -> Reply {
    let selection = format!("nodes {{ {CHANGE} }}");
    caller.ask("previewAccessChanges", json!({ "changes": changes }), &selection).await
}

#[tokio::test]
async fn additions_and_removals_are_previewed_and_saved_as_one() {
    let world = World::new().await;
    let (owner, ann, bob) =
        (world.maker("owner").await, world.user("ann", &[]).await, world.user("bob", &[]).await);
    let (board, team) =
        (owner.dashboard("Board").await, world.admin.group("team", &[], &[&ann.id]).await);
    for viewer in [&ann, &bob] {
        owner.share(&board, &viewer.id, "LIMITED_CONTROLS").await;
    }
    let key = |grantee: &str| json!({ "resourceId": board, "granteeId": grantee });
    let input = json!({ "grants": [grant(&board, &team, "LIMITED_CONTROLS")], "remove": [key(&ann.id), key(&bob.id)] });
    assert_eq!(
        moves(preview(&owner, json!([{ "share": input }])).await),
        ["bob: LIMITED_CONTROLS to NONE"]
    );

    for (direction, count) in [("LOSS", 1), ("GAIN", 0)] {
        let arguments = json!({ "changes": [{ "share": input }], "direction": direction });
        assert_eq!(
            owner.ask("previewAccessChanges", arguments, "totalCount").await.ok()["totalCount"],
            count
        );
    }

    let contradictory = json!({ "grants": input["grants"], "remove": [key(&bob.id), key(&team)] });
    let refusal = owner.change("share", contradictory).await;
    assert_eq!((refusal.code(), refusal.extension("index")), ("BAD_USER_INPUT", &json!(2)));
    assert!(bob.can(&board, "VIEW").await);

    owner.change("share", input).await.ok();
    assert_eq!((ann.can(&board, "VIEW").await, bob.can(&board, "VIEW").await), (true, false));
}

#[tokio::test]
async fn changes_that_do_nothing_alone_are_seen_to_do_something_together() {
    let world = World::new().await;
    let owner = world.user("owner", &["REPORT_EDITOR", "USER_MANAGER"]).await;
    let (board, ann) = (owner.dashboard("Board").await, world.user("ann", &[]).await);
    let team = world.admin.group("team", &[], &[]).await;
    let share = json!({ "share": { "grants": [grant(&board, &team, "EDITOR")] } });
    let join = json!({ "addGroupMembers": { "groupId": team, "userIds": [ann.id] } });
    for alone in [&share, &join] {
        assert!(moves(preview(&owner, json!([alone])).await).is_empty());
    }
    for together in [[&share, &join], [&join, &share]] {
        assert_eq!(moves(preview(&owner, json!(together)).await), ["ann: NONE to EDITOR"]);
    }
    assert!(!ann.can(&board, "VIEW").await);

    // What the caller does not own stays out of it, as it does for one change.
    let other = world.maker("other").await;
    other.share(&other.dashboard("Theirs").await, &team, "EDITOR").await;
    assert_eq!(moves(preview(&owner, json!([share, join])).await), ["ann: NONE to EDITOR"]);
}

#[tokio::test]
async fn each_change_takes_the_rights_that_those_before_it_have_left() {
    let world = World::new().await;
    let (admin, owner) =
        (world.user("second", &["DOMAIN_ADMIN"]).await, world.maker("owner").await);
    let board = owner.dashboard("Board").await;
    let resign = json!({ "setRoles": { "holderId": admin.id, "roles": [] } });
    let take = json!({ "transferOwnership": { "resourceId": board, "newOwnerId": admin.id } });
    preview(&admin, json!([take, resign])).await.ok();
    preview(&admin, json!([resign, take])).await.refused("NOT_FOUND");

    let share = json!({ "share": { "grants": [grant(&board, &world.admin.id, "EDITOR")] } });
    preview(&owner, json!([share, take])).await.ok();
    preview(&owner, json!([take, share])).await.refused("NOT_FOUND");

    preview(&owner, json!([])).await.bad("changes");
    preview(&owner, json!(vec![&share; 11])).await.refused("LIMIT_EXCEEDED");
}
