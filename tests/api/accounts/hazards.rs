//! Every route against every hazard.

use super::routes::*;
use super::{link_for, password_works, redeem};
use crate::harness::*;

#[tokio::test]
async fn every_route_adopts_only_the_active_user_who_surely_has_the_address() {
    let world = World::new().await;
    for route in ADOPTIONS {
        let company = Company::new(&world).await;
        let admin = &company.admin;
        let user_at = async |email: &str| {
            let input = json!({ "name": "Old", "email": email });
            text(&admin.mutate("createUser", input, "user { id }").await.ok()["user"]["id"])
        };
        for (stored, sent, is_adopted) in [
            ("same@x.example", "same@x.example", true),
            ("case@x.example", "CASE@X.example", true),
            ("boss@straße.example", "boss@strasse.example", false),
            ("weiss@x.example", "weiß@x.example", false),
            ("\u{212a}im@x.example", "kim@x.example", false),
            ("émile@x.example", "Émile@x.example", false),
        ] {
            let expected = Some(user_at(stored).await).filter(|_| is_adopted);
            assert_eq!(company.adopt(route, sent).await, expected, "{route:?}, {sent}");
        }

        let leaver = admin.new_user("leaver", &[]).await;
        admin.set_active(&leaver.id, false).await.ok();
        assert_eq!(company.adopt(route, &leaver.email).await, None, "{route:?}, a leaver");
        assert!(!password_works(&leaver).await);

        let (squatter, taken) = (admin.new_user("squatter", &[]).await, "ceo@x.example");
        let moved = json!({ "email": taken, "currentPassword": PASSWORD });
        squatter.change("updateProfile", moved).await.ok();
        assert_eq!(company.adopt(route, taken).await, None, "{route:?}, a chosen address");
        admin.change("confirmEmail", json!({ "userId": squatter.id, "email": taken })).await.ok();
        assert_eq!(company.adopt(route, taken).await, Some(squatter.id), "{route:?}, confirmed");
    }
}

/// What someone got from an account while it was ordinary.
#[derive(Clone, Copy, Debug)]
enum Hold {
    ManagersPassword,
    ManagersLink,
    ManagersPasswordChanged,
    FormerAdministratorsPassword,
    AdministratorsPassword,
    AdministratorsLink,
}

#[tokio::test]
async fn every_promotion_ends_what_a_user_manager_may_hold() {
    use Hold::*;
    let world = World::new().await;
    let company = Company::new(&world).await;
    let (admin, role) = (&company.admin, "DOMAIN_ADMIN");
    let manager = admin.new_user("manager", &["USER_MANAGER"]).await;
    let (former, opener) =
        (admin.new_user("former", &[]).await, admin.service("USER_MANAGER", true).await);
    for route in PROMOTIONS {
        for (hold, keeps_password) in [
            (ManagersPassword, false),
            (ManagersLink, false),
            (ManagersPasswordChanged, false),
            (FormerAdministratorsPassword, false),
            (AdministratorsPassword, true),
            (AdministratorsLink, true),
        ] {
            let member = company.enrol(route, role).await;
            let user = match hold {
                ManagersPassword => company.set_password(&manager, &member).await,
                AdministratorsPassword => company.set_password(admin, &member).await,
                ManagersPasswordChanged => {
                    company.set_password(&manager, &member).await.change_password(PASSWORD).await
                }
                FormerAdministratorsPassword => {
                    admin.set_roles(&former.id, &[role]).await.ok();
                    let user = company.set_password(&former, &member).await;
                    admin.set_roles(&former.id, &[]).await.ok();
                    user
                }
                ManagersLink | AdministratorsLink => {
                    let issuer = if keeps_password { admin } else { &manager };
                    redeem(admin, &link_for(issuer, &member.id).await).await.ok();
                    company.sign_in(&member).await
                }
            };
            let (token, opened) = (user.api_token("FULL").await, opener.session_of(&user.id).await);
            let unused_link = link_for(admin, &user.id).await;
            assert!(
                user.is_signed_in().await
                    && token.is_signed_in().await
                    && opened.is_signed_in().await
            );

            company.promote(route, &member, role).await;
            let case = format!("{route:?}, {hold:?}");
            assert_eq!(user.is_signed_in().await, keeps_password, "{case}");
            assert_eq!(password_works(&user).await, keeps_password, "{case}");
            assert!(!token.is_signed_in().await && !opened.is_signed_in().await, "{case}");
            redeem(admin, &unused_link).await.refused("UNAUTHENTICATED");
        }
    }
}

#[tokio::test]
async fn every_demotion_ends_password_sessions_where_sign_on_is_required() {
    let world = World::new().await;
    let company = Company::new(&world).await;
    company.admin.require_sign_on(true).await.ok();
    for route in PROMOTIONS.into_iter().chain(GROUP_DELETIONS) {
        let member = company.enrol(route, "USER_MANAGER").await;
        company.promote(route, &member, "USER_MANAGER").await;
        let manager = company.set_password(&company.admin, &member).await;
        let mut socket = Socket::try_as(&manager).await.unwrap();

        assert_eq!(company.demote(route, &member).await, "OK", "{route:?}");
        assert!(!manager.is_signed_in().await, "{route:?}");
        assert_eq!(socket.receive().await, Err(4403), "{route:?}");
        company.admin.set_roles(&member.id, &["USER_MANAGER"]).await.ok();
        manager.refresh().await.refused("UNAUTHENTICATED");
    }
}

#[tokio::test]
async fn no_route_removes_the_last_administrator_who_can_get_in() {
    let world = World::new().await;
    for route in PROMOTIONS.into_iter().chain(GROUP_DELETIONS).chain(DEPARTURES) {
        let company = Company::new(&world).await;
        let member = company.enrol(route, "DOMAIN_ADMIN").await;
        company.promote(route, &member, "DOMAIN_ADMIN").await;
        let last = company.set_password(&company.admin, &member).await;
        last.invite("Never signed in", &["DOMAIN_ADMIN"]).await;
        last.set_roles(&company.admin.id, &[]).await.ok();

        assert_eq!(company.demote(route, &member).await, "CONFLICT", "{route:?}");
        last.service("USER_MANAGER", true).await;
        assert_eq!(company.demote(route, &member).await, "CONFLICT", "{route:?}");
        last.service("DOMAIN_ADMIN", true).await;
        assert_eq!(company.demote(route, &member).await, "OK", "{route:?}");
    }
}

#[tokio::test]
async fn no_source_undoes_a_deactivation_by_repeating_itself() {
    let world = World::new().await;
    let company = Company::new(&world).await;
    for route in [Route::SyncDeactivate, Route::ScimDeactivate] {
        let member = company.enrol(route, "USER_MANAGER").await;
        let send = async |active| company.send_active(route, &member, active).await;
        let switch_here = async |active| company.admin.set_active(&member.id, active).await.ok();
        assert_eq!([send(true).await, send(false).await, send(true).await], [true, false, true]);

        switch_here(false).await;
        assert!(!send(true).await, "{route:?}");
        assert_eq!([send(false).await, send(true).await], [false, true], "{route:?}");

        send(false).await;
        switch_here(true).await;
        assert!(!send(false).await, "{route:?}, a repeated false still deactivates");
        switch_here(true).await;
        assert!(send(true).await);
        switch_here(false).await;
        assert!(!send(true).await, "{route:?}, after the source has caught up");
    }
}

#[tokio::test]
async fn a_hosts_stored_value_blocks_no_sync_and_goes_with_the_external_id() {
    let world = World::new().await;
    let (admin, host) = (&world.admin, world.admin.service("USER_MANAGER", false).await);
    let item = |id: &str, active| json!({ "users": [{ "externalId": id, "email": "g@x.example", "name": "G", "active": active }] });
    host.sync(item("g", false)).await;
    let user = text(&host.resolve("user:g").await);
    let is_active = async || admin.node(&user, "User", "active").await["active"] == true;
    admin.set_active(&user, true).await.ok();
    admin.set_roles(&user, &["USER_MANAGER"]).await.ok();
    host.sync(item("g", true)).await;
    host.try_sync(item("g", false)).await.refused("FORBIDDEN");
    admin.set_active(&user, false).await.ok();
    assert_eq!(host.sync(item("g", false)).await, [0, 0, 1]);

    admin.set_roles(&user, &[]).await.ok();
    host.sync(item("g", false)).await;
    admin.set_external_id(&user, Some("h")).await.ok();
    host.sync(item("h", true)).await;
    assert!(!is_active().await);
}

#[tokio::test]
async fn a_sync_names_the_item_that_removes_the_last_administrator_who_signs_in() {
    let world = World::new().await;
    let (admin, host) = (&world.admin, world.admin.service("DOMAIN_ADMIN", false).await);
    admin.set_external_id(&admin.id, Some("signs in")).await.ok();
    for name in ["invited", "stays"] {
        admin.set_external_id(&admin.invite(name, &["DOMAIN_ADMIN"]).await, Some(name)).await.ok();
    }
    let users = ["signs in", "invited"].map(|id| json!({ "externalId": id, "active": false }));
    let refusal = host.try_sync(json!({ "users": users })).await;
    assert_eq!((refusal.code(), refusal.extension("index")), ("CONFLICT", &json!(0)));
}

/// So the plan, at which an import's dry run stops, has every refusal that the real run has.
#[tokio::test]
async fn an_import_neither_promotes_nor_removes_an_administrator() {
    let world = World::new().await;
    let (admin, user) = (&world.admin, world.user("user", &[]).await);
    admin.group("Bosses", &["DOMAIN_ADMIN"], &[]).await;
    for row in [
        format!("{},N,DOMAIN_ADMIN,,", user.email),
        format!("{},N,,Bosses,", user.email),
        format!("{},N,,,disabled", admin.email),
    ] {
        let mut answers = Vec::new();
        for dry_run in [true, false] {
            let input = json!({ "existing": "UPDATE", "dryRun": dry_run });
            let file = format!("Email,Name,Roles,Groups,Status\n{row}");
            let shown = "stored rows { problem }";
            answers.push(admin.upload("importUsers", input, file, shown).await.ok());
        }
        assert!(answers[0]["rows"][0]["problem"].is_string(), "{answers:?}");
        assert_eq!(answers[0], answers[1]);
    }
}

#[tokio::test]
async fn a_domain_whose_administrators_never_signed_in_has_no_way_in_to_lose() {
    let world = World::new().await;
    let input = json!({ "slug": "hosted", "name": "Hosted", "adminEmail": "a@x.example", "adminName": "A" });
    let made = world.root.mutate("createDomain", input, "domain { id } admin { id }").await.ok();
    let (domain, first) = (&made["domain"]["id"], text(&made["admin"]["id"]));
    let second = json!({ "domainId": domain, "name": "B", "email": "b@x.example", "roles": ["DOMAIN_ADMIN"] });
    let second =
        text(&world.root.mutate("createUser", second, "user { id }").await.ok()["user"]["id"]);
    world.root.set_roles(&first, &[]).await.ok();
    world.root.set_roles(&second, &[]).await.refused("CONFLICT");
}

#[tokio::test]
async fn whoever_promotes_learns_whose_password_went_and_can_give_a_link() {
    let world = World::new().await;
    let (admin, creator) = (&world.admin, world.user("creator", &["USER_CREATOR"]).await);
    let (made, vouched_for) = (creator.new_user("made", &[]).await, world.user("other", &[]).await);
    admin.set_external_id(&made.id, Some("made")).await.ok();
    let removed = async |mutation, input| {
        admin.mutate(mutation, input, "passwordsRemoved").await.ok()["passwordsRemoved"].take()
    };
    let users = json!([{ "externalId": "made", "roles": ["IOT_ADMIN"] }]);
    world.set_feature("IOT_CONSOLE", true).await;
    assert_eq!(removed("sync", json!({ "users": users, "dryRun": true })).await, json!([made.id]));
    assert_eq!(
        removed("setRoles", json!({ "holderId": made.id, "roles": ["DATA_MANAGER"] })).await,
        json!([])
    );
    assert!(made.is_signed_in().await);

    let group = admin.group("Managers", &["USER_MANAGER"], &[]).await;
    let members = json!({ "groupId": group, "userIds": [made.id, vouched_for.id] });
    assert_eq!(removed("addGroupMembers", members).await, json!([made.id]));
    redeem(admin, &link_for(admin, &made.id).await).await.ok();
    assert_eq!(
        removed("setRoles", json!({ "holderId": group, "roles": ["DOMAIN_ADMIN"] })).await,
        json!([])
    );
    assert!(password_works(&made).await);
}

#[tokio::test]
async fn one_change_can_hand_the_administrators_role_over() {
    let world = World::new().await;
    let (admin, heir) = (&world.admin, world.user("heir", &[]).await);
    admin.set_external_id(&admin.id, Some("old")).await.ok();
    admin.set_external_id(&heir.id, Some("new")).await.ok();
    let users = json!([{ "externalId": "old", "roles": [] }, { "externalId": "new", "roles": ["DOMAIN_ADMIN"] }]);
    admin.service("DOMAIN_ADMIN", false).await.sync(json!({ "users": users })).await;
    // An administrator gains nothing by a further role, though the password's sponsor has gone.
    heir.set_roles(&heir.id, &["DOMAIN_ADMIN", "USER_MANAGER"]).await.ok();
    assert!(password_works(&heir).await);
}

#[tokio::test]
async fn promoting_a_large_group_takes_no_more_statements_than_a_small_one() {
    let world = World::new().await;
    let (admin, mut costs) = (&world.admin, Vec::new());
    for size in [3, 200] {
        let rows =
            String::from_iter((0..size).map(|n| format!("\n{size}.{n}@x.example,N,G{size}")));
        admin
            .upload("importUsers", json!({}), format!("Email,Name,Groups{rows}"), "stored")
            .await
            .ok();
        world
            .database
            .execute("UPDATE users SET password_hash = 'x' WHERE name = 'N'")
            .await
            .unwrap();
        let group = admin.all("groups", json!({ "search": format!("G{size}") }), "id").await;
        let promotion = json!({ "holderId": group[0]["id"], "roles": ["USER_MANAGER"] });

        let before = world.metric("sql_statements_total").await;
        let done = admin.mutate("setRoles", promotion, "passwordsRemoved").await.ok();
        costs.push(world.metric("sql_statements_total").await - before);
        assert_eq!(done["passwordsRemoved"].as_array().unwrap().len(), size);
    }
    // The server's own background work may add a statement or two.
    assert!(costs[1] <= costs[0] + 10 && costs[1] < 70, "{costs:?}");
}

#[tokio::test]
async fn a_respelling_is_a_change_of_address_and_a_look_alike_finds_nobody() {
    let world = World::new().await;
    let (admin, owner, user) =
        (&world.admin, world.maker("owner").await, world.user("weiß", &[]).await);
    let (board, other) = (owner.dashboard("Board").await, "weiss@acme.example");
    let found = async |email: &str| {
        let picked = json!({ "resourceId": board, "search": email });
        let picked = owner.ask("shareCandidates", picked, "totalCount").await.ok();
        let listed = admin.ask("users", json!({ "email": email }), "totalCount").await.ok();
        [picked, listed].map(|list| list["totalCount"] == 1)
    };
    let confirm =
        async || admin.change("confirmEmail", json!({ "userId": user.id, "email": other })).await;
    assert_eq!((found("WEIß@acme.example").await, found(other).await), ([true; 2], [false; 2]));
    confirm().await.refused("CONFLICT");
    let twin = admin.change("createUser", json!({ "name": "Twin", "email": other })).await;
    assert_eq!((twin.code(), twin.extension("existingId")), ("CONFLICT", &Value::Null));

    let respelled = json!({ "email": other });
    user.api_token("FULL")
        .await
        .change("updateProfile", respelled.clone())
        .await
        .refused("FORBIDDEN");
    user.change("updateProfile", respelled.clone()).await.bad("currentPassword");
    let proven = merged(respelled, json!({ "currentPassword": PASSWORD }));
    let changed = user.mutate("updateProfile", proven, "user { emailConfirmed }").await.ok();
    assert_eq!(changed["user"]["emailConfirmed"], false);
    assert_eq!(found(other).await, [false, true]);
    user.change("updateProfile", json!({ "name": other })).await.ok();
    assert_eq!(found(other).await, [false, true]);
    confirm().await.ok();
    assert_eq!(found(other).await, [true, true]);
}

#[tokio::test]
async fn a_user_creator_confirms_no_guess_with_a_made_up_external_id() {
    let world = World::new().await;
    let (user, creator) =
        (world.maker("user").await, world.admin.service("USER_CREATOR", false).await);
    let mut answers = Vec::new();
    for guess in [json!(["DATA_MANAGER", "REPORT_EDITOR"]), json!([]), json!(["DOMAIN_ADMIN"])] {
        let item =
            json!({ "externalId": "made up", "email": user.email, "name": "user", "roles": guess });
        answers.push(creator.try_sync(json!({ "users": [item] })).await.comparable());
    }
    assert_eq!(answers[0]["errors"][0]["extensions"]["code"], "FORBIDDEN");
    assert!(answers.iter().all(|answer| *answer == answers[0]), "{answers:?}");
}
