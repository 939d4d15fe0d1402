//! `bailiwick recover`, after someone else has used an administrator's session.

use super::{link_for, password_works, redeem};
use crate::harness::*;
use crate::identity::steps::{SignOn, person};

/// Returns what the command printed.
fn recover(world: &World, user: &Client) -> String {
    let mut recover = command(world.database.folder.path(), &["recover", "--email", &user.email]);
    recover.args(user.slug.iter().flat_map(|slug| ["--domain", slug]));
    let output = recover.env("DATABASE_URL", &world.database.url).output().unwrap();
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

#[tokio::test]
async fn it_suspends_and_lists_the_ways_in_that_the_account_made() {
    let world = World::new().await;
    let (thief, colleague) = (&world.admin, world.user("colleague", &[]).await);
    let of_root =
        json!({ "domainId": thief.domain_id, "name": "Of root", "roles": ["DOMAIN_ADMIN"] });
    let of_root =
        world.root.mutate("createServiceAccount", of_root, "serviceAccount { id } ").await.ok();
    let untouched = world.root.token_of(&text(&of_root["serviceAccount"]["id"]), "FULL").await;

    let service = thief.service("DOMAIN_ADMIN", true).await;
    let opened = service.session_of(&colleague.id).await;
    let sso = SignOn::new(thief, json!({})).await;
    let signed_on = sso.sign_in(person("colleague")).await;
    let link = link_for(thief, &colleague.id).await;
    let accomplice = thief.new_user("accomplice", &["DOMAIN_ADMIN"]).await;
    let second_hand = accomplice.token_of(&untouched.id, "FULL").await;
    let personal = accomplice.api_token("FULL").await;
    let shut_out = [&personal, thief, &service, &opened, &signed_on, &accomplice, &second_hand];
    for caller in shut_out {
        assert!(caller.is_signed_in().await);
    }

    let printed = recover(&world, thief);
    for (index, caller) in shut_out.iter().enumerate() {
        assert!(!caller.is_signed_in().await, "{index}");
    }
    sso.try_begin().await.refused("NOT_FOUND");
    redeem(thief, &link).await.refused("UNAUTHENTICATED");
    assert!(!password_works(&accomplice).await);
    assert!(untouched.is_signed_in().await && colleague.is_signed_in().await);
    let listed =
        Vec::from_iter(printed.lines().skip(2).map(|line| line.split_once(" (").unwrap().0));
    let expected = [
        r#"- Ended the set-password token of "colleague""#,
        r#"- Removed the password of "accomplice""#,
        r#"- Suspended the API token "Token of Backend""#,
        r#"- Suspended the API token "Token of Of root""#,
        r#"- Disabled the provider "Company""#,
    ];
    assert_eq!(listed, expected);

    // The command has no test's setting, so this is the cost of a hash by default.
    assert_eq!(world.database.count("users WHERE password_hash LIKE '%m=19456,t=2,%'").await, 1);
    let password = printed.lines().next().unwrap().rsplit(' ').next().unwrap();
    let admin = thief.holding(&thief.login(Some("acme"), &thief.email, password).await.ok());
    let tokens =
        admin.all("apiTokens", json!({ "serviceAccountId": service.id }), "id suspended").await;
    assert_eq!(tokens[0]["suspended"], true);
    let resume = json!({ "id": tokens[0]["id"] });
    untouched.change("resumeApiToken", resume.clone()).await.refused("FORBIDDEN");
    admin.change("resumeApiToken", resume).await.ok();
    sso.update(&admin, json!({ "enabled": true })).await.ok();
    assert!(service.is_signed_in().await && !second_hand.is_signed_in().await);
    sso.sign_in(person("colleague")).await;

    // The thief may have chosen an ordinary user's password too.
    admin.set_roles(&colleague.id, &["DOMAIN_ADMIN"]).await.ok();
    assert!(!colleague.is_signed_in().await && !password_works(&colleague).await);
}

#[tokio::test]
async fn a_thief_hides_nothing_by_removing_the_steps_between() {
    let world = World::new().await;
    let (thief, role) = (&world.admin, ["DOMAIN_ADMIN"]);
    let deleted = thief.new_user("deleted", &role).await;
    let (service, heir) =
        (deleted.service(role[0], true).await, deleted.new_user("heir", &role).await);
    thief.change("deleteUser", json!({ "id": deleted.id })).await.ok();

    let invited = json!({ "name": "invited", "email": "i@x.example", "roles": role });
    let invited = service.mutate("createUser", invited, "setPasswordToken { token }").await.ok();
    redeem(thief, &invited["setPasswordToken"]["token"]).await.ok();
    let invited = thief.sign_in(Some("acme"), "i@x.example").await;
    thief.change("deleteServiceAccount", json!({ "id": service.id })).await.ok();

    let mappings = json!([{ "value": "in", "groupId": thief.group("In", &role, &[]).await }]);
    let sso = SignOn::new(thief, json!({ "createUsers": true, "groupMappings": mappings })).await;
    let signed_on = sso.sign_in(merged(person("outsider"), json!({ "groups": ["in"] }))).await;
    let tokens = [signed_on.api_token("FULL").await, signed_on.service(role[0], false).await];
    thief.change("deleteIdentityProvider", json!({ "id": sso.id })).await.ok();

    recover(&world, thief);
    assert!(!password_works(&heir).await && !password_works(&invited).await);
    assert!(!tokens[0].is_signed_in().await && !tokens[1].is_signed_in().await);
}

#[tokio::test]
async fn it_says_when_a_disabled_provider_shuts_ordinary_users_out() {
    let world = World::new().await;
    let (admin, sso) = (&world.admin, SignOn::new(&world.admin, json!({})).await);
    admin.require_sign_on(true).await.ok();
    assert!(recover(&world, admin).contains("ordinary users cannot sign in until"));
    world.root.change("deleteIdentityProvider", json!({ "id": sso.id })).await.ok();
}

#[tokio::test]
async fn for_a_system_administrator_it_reaches_every_domain_but_spares_the_founders() {
    let world = World::new().await;
    let (thief, founder) = (&world.root, &world.admin);
    let of_installation = thief.service("SYSTEM_ADMIN", true).await;
    let of_founder = founder.service("DOMAIN_ADMIN", false).await;
    let in_domain = thief.token_of(&of_founder.id, "FULL").await;
    let planted = json!({
        "domainId": founder.domain_id, "name": "Planted", "email": "p@x.example", "password": PASSWORD, "roles": ["DOMAIN_ADMIN"],
    });
    thief.change("createUser", planted).await.ok();
    let planted = thief.sign_in(Some("acme"), "p@x.example").await;
    let helped = thief.new_domain("helped").await;
    thief.change("setPassword", json!({ "userId": helped.id, "password": PASSWORD })).await.ok();

    let unopened =
        json!({ "slug": "new", "name": "New", "adminEmail": "a@x.example", "adminName": "A" });
    let unopened = thief.mutate("createDomain", unopened, "setPasswordToken { token }").await.ok();

    let printed = recover(&world, thief);
    for caller in [&of_installation, &in_domain, &planted] {
        assert!(!caller.is_signed_in().await);
    }
    assert!(founder.is_signed_in().await && of_founder.is_signed_in().await);
    redeem(founder, &unopened["setPasswordToken"]["token"]).await.ok();
    assert!(!password_works(&helped).await);
    assert!(
        printed.contains(&format!(
            r#"Removed the password of "admin" ({}) in the domain helped"#,
            helped.id
        )),
        "{printed}"
    );
}

#[tokio::test]
async fn an_unused_token_makes_nobody_suspect_and_a_used_one_nothing_that_came_before() {
    for is_used in [false, true] {
        let world = World::new().await;
        let (thief, founder) = (&world.root, &world.admin);
        let colleague = founder.new_user("colleague", &["DOMAIN_ADMIN"]).await;
        let earlier = founder.service("DOMAIN_ADMIN", false).await;
        let link = link_for(thief, &founder.id).await;
        if is_used {
            redeem(thief, &link).await.ok();
        } else {
            founder.change_password(PASSWORD).await;
        }
        let link = link_for(thief, &founder.id).await;
        let later = founder.again().await.token_of(&earlier.id, "FULL").await;

        recover(&world, thief);
        redeem(thief, &link).await.refused("UNAUTHENTICATED");
        assert!(password_works(&colleague).await && earlier.is_signed_in().await);
        assert_eq!([password_works(founder).await, later.is_signed_in().await], [!is_used; 2]);
    }
}
