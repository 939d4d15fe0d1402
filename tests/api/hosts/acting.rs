use crate::harness::*;

#[tokio::test]
async fn the_journal_names_the_user_and_the_service_account() {
    let world = World::new().await;
    let user = world.maker("user").await;
    for service in [
        world.admin.service("USER_MANAGER", true).await,
        world.root.service("SYSTEM_ADMIN", true).await,
    ] {
        let made = [
            service.acting_for(&user.id).dashboard("By header").await,
            service.session_of(&user.id).await.dashboard("By session").await,
        ];
        let selection = "kind actor { partyId } via { partyId name } target { partyId } apiTokenId";
        let events = world
            .admin
            .all("auditLog", json!({ "actorId": service.id, "oldestFirst": true }), selection)
            .await;
        assert_eq!(
            pluck(&events, "kind"),
            json!(["RESOURCE_CREATED", "SESSION_OPENED", "RESOURCE_CREATED"])
        );
        assert_eq!(pluck(&events, "actor.partyId"), json!([user.id, service.id, user.id]));
        assert_eq!(pluck(&events, "via.partyId"), json!([service.id, null, service.id]));
        assert_eq!(pluck(&events, "target.partyId"), json!([made[0], user.id, made[1]]));
        assert!(
            events[0]["apiTokenId"].is_string()
                && events[0]["apiTokenId"] == events[2]["apiTokenId"]
        );
    }
}

#[tokio::test]
async fn acting_has_the_users_rights_and_no_others() {
    let world = World::new().await;
    let (owner, user) = (world.maker("owner").await, world.user("user", &["USER_MANAGER"]).await);
    let (service, board) =
        (world.admin.service("DOMAIN_ADMIN", true).await, owner.dashboard("Board").await);
    for acting in [service.acting_for(&user.id), service.session_of(&user.id).await] {
        assert_eq!(acting.ask("me", json!({}), "id").await.ok()["id"], user.id);
        assert!(!acting.can(&board, "DELETE").await);
        acting.set_roles(&user.id, &["DOMAIN_ADMIN"]).await.refused("FORBIDDEN");
        acting.open_session(&owner.id).await.refused("FORBIDDEN");

        let (own, others) = (
            json!({ "email": "n@x.example", "currentPassword": PASSWORD }),
            json!({ "userId": owner.id, "email": "n@x.example" }),
        );
        acting.change("updateProfile", own).await.refused("FORBIDDEN");
        acting.change("updateProfile", others).await.refused("FORBIDDEN");
        acting
            .change(
                "createUser",
                json!({ "name": "N", "email": "n@x.example", "password": PASSWORD }),
            )
            .await
            .refused("FORBIDDEN");
        let input = json!({ "name": "N", "email": format!("{}@x.example", rand::random::<u32>()) });
        assert_eq!(
            acting.mutate("createUser", input, "setPasswordToken { token }").await.ok()["setPasswordToken"],
            Value::Null
        );
    }
}

#[tokio::test]
async fn a_header_that_is_unclear_fails_the_request() {
    let world = World::new().await;
    let (service, user) =
        (world.admin.service("DOMAIN_ADMIN", true).await, world.admin.invite("User", &[]).await);
    world.admin.set_external_id(&user, Some("žofie")).await.ok();
    assert_eq!(service.acting_for("user:žofie").ask("me", json!({}), "id").await.ok()["id"], user);

    let body = json!({ "query": "{ users { totalCount } }" });
    for second in [&world.admin.id.as_bytes(), &&b"user:\xe9"[..]] {
        let request = service.acting_for(&user).post().header("bailiwick-act-as", *second);
        Reply::read(request.json(&body), None).await.bad("Bailiwick-Act-As");
    }
    Reply::read(service.post().header("bailiwick-act-as", &b"user:\xe9"[..]).json(&body), None)
        .await
        .bad("Bailiwick-Act-As");
    world.admin.set_active(&user, false).await.ok();
    service.acting_for(&user).ask("me", json!({}), "id").await.refused("FORBIDDEN");
}

#[tokio::test]
async fn a_socket_acts_by_header_or_payload_until_it_no_longer_may() {
    let world = World::new().await;
    let (owner, user) = (world.maker("owner").await, world.user("user", &[]).await);
    let service = world.admin.service("USER_MANAGER", true).await;
    let init = async |header: Option<&str>, mut payload: Value| {
        let mut socket = Socket::open_with(&service, header).await;
        payload["Authorization"] = json!(service.token);
        socket.send(json!({ "type": "connection_init", "payload": payload })).await;
        socket.receive().await.map(|_| socket)
    };
    assert_eq!(init(Some(""), json!({})).await.err(), Some(4403));
    assert_eq!(init(None, json!({ "Bailiwick-Act-As": null })).await.err(), Some(4403));
    assert_eq!(
        init(Some(&owner.id), json!({ "bailiwick-act-as": user.id })).await.err(),
        Some(4403)
    );

    let mut sockets = [
        init(Some(&user.id), json!({})).await.unwrap(),
        Socket::try_as(&service.acting_for(&user.id)).await.unwrap(),
    ];
    for socket in &mut sockets {
        socket
            .subscribe(
                "1",
                Client::operation("myAccessChanged", json!({}), "resources { resourceId }"),
            )
            .await;
        socket.event().await;
    }
    let board = owner.dashboard("Board").await;
    owner.share(&board, &user.id, "VIEWER").await;
    for socket in &mut sockets {
        assert_eq!(socket.event().await["resources"][0]["resourceId"], board);
    }
    world.admin.set_roles(&user.id, &["DOMAIN_ADMIN"]).await.ok();
    for socket in &mut sockets {
        let ended = loop {
            match socket.receive().await {
                Ok(message) => assert!(message["payload"]["data"].is_null(), "{message}"),
                Err(code) => break code,
            }
        };
        assert_eq!(ended, 4403);
    }
}
