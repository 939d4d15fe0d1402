//! Groups that follow a claim.

use super::steps::*;
use crate::harness::*;

fn in_groups(name: &str, groups: Value) -> Value {
    merged(person(name), json!({ "groups": groups }))
}

#[tokio::test]
async fn mapped_groups_follow_the_claim_and_others_stay() {
    let world = World::new().await;
    let (admin, ann) = (&world.admin, world.user("ann", &[]).await);
    let (sales, makers) = (
        admin.group("Sales", &[], &[]).await,
        admin.group("Makers", &["REPORT_EDITOR"], &[]).await,
    );
    admin.group("Local", &[], &[&ann.id]).await;
    admin.group("Unmapped", &[], &[]).await;
    let mappings = [("east", &sales), ("west", &sales), ("makers", &makers)]
        .map(|(value, id)| json!({ "value": value, "groupId": id }));
    let sso = SignOn::new(admin, json!({ "groupMappings": mappings })).await;
    let groups_after = async |claims| {
        sso.sign_in(claims).await;
        pluck(&ann.ask("me", json!({}), "groups { nodes { name } }").await.ok()["groups"], "name")
    };
    let too_many = merged(person("ann"), json!({ "_claim_names": { "groups": "src1" } }));
    for (claims, expected) in [
        (
            in_groups("ann", json!(["east", "west", "makers", "Unmapped"])),
            json!(["Local", "Makers", "Sales"]),
        ),
        (in_groups("ann", json!("west")), json!(["Local", "Sales"])),
        (too_many, json!(["Local", "Sales"])),
        (person("ann"), json!(["Local"])),
    ] {
        assert_eq!(groups_after(claims.clone()).await, expected, "{claims}");
    }

    admin.change("deleteGroup", json!({ "id": sales })).await.ok();
    admin.group("Sales", &[], &[]).await;
    sso.provider.behaviour().userinfo = in_groups("ann", json!(["east", "makers"]));
    assert_eq!(groups_after(person("ann")).await, json!(["Local", "Makers"]));
    let shown =
        admin.node(&sso.id, "IdentityProvider", "groupMappings { value group { name } }").await;
    assert_eq!(
        shown["groupMappings"],
        json!([{ "value": "makers", "group": { "name": "Makers" } }])
    );
}

#[tokio::test]
async fn a_claim_promotes_nobody_who_was_linked_by_address_and_leaves_the_last_administrator() {
    let world = World::new().await;
    let (admin, ann) = (&world.admin, world.user("ann", &[]).await);
    let admins = admin.group("Admins", &["DOMAIN_ADMIN"], &[]).await;
    let sso = SignOn::new(
        admin,
        json!({ "createUsers": true, "groupMappings": [{ "value": "it", "groupId": admins }] }),
    )
    .await;
    for links in [json!([]), json!(["ADDRESS"])] {
        sso.attempt(in_groups("ann", json!(["it"]))).await.refused("CONFLICT");
        assert_eq!(ann.links_of(&ann.id).await, links);
        assert_eq!(
            ann.ask("me", json!({}), "effectiveRoles").await.ok()["effectiveRoles"],
            json!(["GENERAL_USER"])
        );
        sso.sign_in(person("ann")).await;
    }

    let bob = sso.sign_in(in_groups("bob", json!(["it"]))).await;
    bob.set_active(&admin.id, false).await.ok();
    let message = sso.attempt(person("bob")).await.refused("CONFLICT");
    assert!(message.contains("last active administrator"), "{message}");
}

#[tokio::test]
async fn a_group_that_nobody_can_join_just_now_is_passed_over() {
    let world = World::new().await;
    world.set_feature("IOT_CONSOLE", true).await;
    let devices = world.admin.group("Devices", &["IOT_ADMIN"], &[]).await;
    world.admin.set_external_id(&devices, Some("devices")).await.ok();
    let options = json!({ "createUsers": true, "groupMappings": [{ "value": "iot", "groupId": "group:devices" }] });
    let sso = SignOn::new(&world.admin, options).await;
    for (is_on, count) in [(false, 0), (true, 1), (false, 1)] {
        world.set_feature("IOT_CONSOLE", is_on).await;
        let ann = sso.sign_in(in_groups("ann", json!(["iot"]))).await;
        assert_eq!(
            ann.ask("me", json!({}), "groups { totalCount }").await.ok()["groups"]["totalCount"],
            count
        );
    }
}
