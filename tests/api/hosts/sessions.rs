use crate::harness::*;

async fn has_ended(session: &Client) -> bool {
    !session.is_signed_in().await && session.refresh().await.code() == "UNAUTHENTICATED"
}

#[tokio::test]
async fn an_opened_session_is_an_ordinary_one_and_evicts_none_of_the_persons_own() {
    let world = World::new().await;
    let (user, service) =
        (world.user("user", &[]).await, world.admin.service("USER_MANAGER", true).await);
    let first = service.session_of(&user.id).await;
    world.advance_minutes(20);
    let (first, user) = (first.refreshed().await, user.refreshed().await);
    first
        .change("changePassword", json!({ "currentPassword": PASSWORD, "newPassword": PASSWORD }))
        .await
        .refused("FORBIDDEN");
    let mut last = first.clone();
    for _ in 0..100 {
        last = service.session_of(&user.id).await;
    }
    assert!(has_ended(&first).await && user.is_signed_in().await);
    last.ask("logout", json!({}), "__typename").await.ok();
    assert!(has_ended(&last).await && user.is_signed_in().await);
}

#[tokio::test]
async fn it_ends_for_good_with_the_token_or_the_power_that_opened_it() {
    let world = World::new().await;
    let node = Running::start(&world.database, world.clock.clone(), &[]).await;
    let user = world.user("user", &[]).await;
    for (admin, role) in [(&world.admin, "DOMAIN_ADMIN"), (&world.root, "SYSTEM_ADMIN")] {
        for way in ["revoke", "actsForUsers", "active", "delete"] {
            let service = admin.service(role, true).await;
            let session = service.session_of(&user.id).await.at(&node.anonymous());
            let mut socket = Socket::try_as(&session).await.unwrap();
            admin
                .change("updateServiceAccount", json!({ "id": service.id, "name": "Renamed" }))
                .await
                .ok();
            assert!(session.is_signed_in().await);
            match way {
                "revoke" => {
                    let token = &admin
                        .all("apiTokens", json!({ "serviceAccountId": service.id }), "id")
                        .await[0];
                    admin.token_of(&service.id, "FULL").await;
                    admin.change("revokeApiToken", token.clone()).await.ok();
                }
                "delete" => drop(
                    admin.change("deleteServiceAccount", json!({ "id": service.id })).await.ok(),
                ),
                switch => {
                    for on in [false, true] {
                        admin
                            .change("updateServiceAccount", json!({ "id": service.id, switch: on }))
                            .await
                            .ok();
                    }
                }
            }
            assert!(has_ended(&session).await, "{role}: {way}");
            session
                .change("updateProfile", json!({ "name": "N" }))
                .await
                .refused("UNAUTHENTICATED");
            assert_eq!(socket.receive().await.err(), Some(4403));
        }
    }
    let session = world.admin.service("DOMAIN_ADMIN", true).await.session_of(&user.id).await;
    for enabled in [false, true] {
        world.set_feature("API_TOKENS", enabled).await;
        assert!(has_ended(&session).await);
    }
    assert!(user.is_signed_in().await);
}

#[tokio::test]
async fn a_session_opened_before_a_promotion_does_not_get_the_new_role() {
    let world = World::new().await;
    let (admin, user) = (&world.admin, world.user("user", &[]).await);
    let (manager, administrator) =
        (admin.service("USER_MANAGER", true).await, admin.service("DOMAIN_ADMIN", true).await);
    let (own, admins) = (
        admin.group("Own", &[], &[&user.id]).await,
        admin.group("Admins", &["DOMAIN_ADMIN"], &[]).await,
    );
    let (members, kept) = (
        json!({ "groupId": admins, "userIds": [user.id] }),
        administrator.session_of(&user.id).await,
    );
    let roles =
        |holder: &str, roles: &[&str]| ("setRoles", json!({ "holderId": holder, "roles": roles }));
    for steps in [
        [roles(&user.id, &["USER_CREATOR"]), roles(&user.id, &[])],
        [roles(&own, &["DOMAIN_ADMIN"]), roles(&own, &[])],
        [("addGroupMembers", members.clone()), ("removeGroupMembers", members)],
    ] {
        let session = manager.session_of(&user.id).await;
        assert!(session.is_signed_in().await);
        for (mutation, input) in steps {
            admin.change(mutation, input).await.ok();
            assert!(has_ended(&session).await, "{mutation}");
        }
    }
    assert!(kept.is_signed_in().await && user.is_signed_in().await);

    let of_admin = administrator.session_of(&admin.id).await;
    for role in ["USER_MANAGER", "DOMAIN_ADMIN"] {
        admin
            .change("updateServiceAccount", json!({ "id": administrator.id, "roles": [role] }))
            .await
            .ok();
        assert!(has_ended(&of_admin).await);
    }
}
