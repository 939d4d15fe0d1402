use crate::harness::*;

#[tokio::test]
async fn no_route_takes_a_domains_last_administrator() {
    let world = World::new().await;
    let (admin, id) = (&world.admin, &world.admin.id);
    admin.set_active(&admin.invite("deactivated", &["DOMAIN_ADMIN"]).await, false).await.ok();
    for caller in [admin, &world.root] {
        caller.set_roles(id, &["USER_MANAGER"]).await.refused("CONFLICT");
        caller.set_active(id, false).await.refused("CONFLICT");
        caller.change("deleteUser", json!({ "id": id })).await.refused("CONFLICT");
    }
    let group = admin.group("admins", &["DOMAIN_ADMIN"], &[id]).await;
    admin.set_roles(id, &[]).await.ok();
    for caller in [admin, &world.root] {
        caller.set_roles(&group, &[]).await.refused("CONFLICT");
        caller
            .change("removeGroupMembers", json!({ "groupId": group, "userIds": [id] }))
            .await
            .refused("CONFLICT");
        caller.change("deleteGroup", json!({ "id": group })).await.refused("CONFLICT");
    }
    world.user("second", &["DOMAIN_ADMIN"]).await;
    admin.change("deleteUser", json!({ "id": id })).await.ok();
    assert!(!admin.is_signed_in().await);
}

#[tokio::test]
async fn two_administrators_demoting_each_other_at_once_leave_one() {
    let world = World::new().await;
    let (one, two) = (&world.admin, &world.user("two", &["DOMAIN_ADMIN"]).await);
    for round in 0..30 {
        // Each other, where the loser is no longer allowed; then each themselves, where the loser is the last.
        let (first, second, refusal) =
            if round % 2 == 0 { (two, one, "FORBIDDEN") } else { (one, two, "CONFLICT") };
        let (a, b) = tokio::join!(one.set_roles(&first.id, &[]), two.set_roles(&second.id, &[]));
        let mut codes = [a.code(), b.code()];
        codes.sort_unstable();
        assert_eq!(codes, [refusal, "OK"]);
        let left = world
            .root
            .ask(
                "roleHolders",
                json!({ "domainId": one.domain_id, "role": "DOMAIN_ADMIN" }),
                "totalCount",
            )
            .await
            .ok();
        assert_eq!(left["totalCount"], 1);
        for admin in [one, two] {
            world.root.set_roles(&admin.id, &["DOMAIN_ADMIN"]).await.ok();
        }
    }
}

#[tokio::test]
async fn the_installation_keeps_a_system_administrator() {
    let world = World::new().await;
    let root = &world.root;
    root.set_active(&root.id, false).await.refused("CONFLICT");
    root.change("deleteUser", json!({ "id": root.id })).await.refused("CONFLICT");
    root.set_roles(&root.id, &[]).await.bad("holderId");

    root.change(
        "createSystemAdmin",
        json!({ "name": "Second", "email": "second@example.com", "password": PASSWORD }),
    )
    .await
    .ok();
    let second = root.sign_in(None, "second@example.com").await;
    let listed = second.all("systemAdmins", json!({}), "name effectiveRoles domain { id }").await;
    assert_eq!(
        listed[0],
        json!({ "name": "Second", "effectiveRoles": ["SYSTEM_ADMIN"], "domain": null })
    );
    world.admin.set_active(&second.id, false).await.refused("NOT_FOUND");
    let (a, b) =
        tokio::join!(root.set_active(&second.id, false), second.set_active(&root.id, false));
    assert!((a.code() == "OK") != (b.code() == "OK"), "{a:?} {b:?}");
    assert_ne!(root.is_signed_in().await, second.is_signed_in().await);
}
