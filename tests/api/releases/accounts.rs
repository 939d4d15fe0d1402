//! The accounts of format 2 come under the rules that it lacked.

use super::{Upgraded, released};
use crate::harness::*;
use crate::identity::directory::Directory;

#[tokio::test]
async fn the_journal_says_which_passwords_a_promotion_ends() {
    let upgraded = Upgraded::from(2).await;
    let admin = upgraded.caller("corp admin");
    for how in ["made by", "set by", "changed from", "invited by"] {
        for (whom, is_removed) in [("a manager", true), ("an administrator", false)] {
            let name = format!("{how} {whom}{}", if how == "changed from" { "'s" } else { "" });
            let input = json!({ "holderId": upgraded.name(&name), "roles": ["DOMAIN_ADMIN"] });
            let done = admin.mutate("setRoles", input, "passwordsRemoved").await.ok();
            assert_eq!(done["passwordsRemoved"] != json!([]), is_removed, "{name}");
        }
    }
}

#[tokio::test]
async fn what_should_have_ended_in_format_2_has_ended() {
    let upgraded = Upgraded::from(2).await;
    assert!(!upgraded.caller("demoted").is_signed_in().await);
    for link in ["link from a revoked token", "link from a demoted founder"] {
        let input = json!({ "token": upgraded.name(link), "password": PASSWORD });
        let redeemed = upgraded.caller("anonymous").change("redeemSetPasswordToken", input).await;
        assert_eq!(redeemed.code(), "UNAUTHENTICATED", "{link}");
    }
    let admin = upgraded.caller("corp admin");
    let respeller = admin.node(&upgraded.name("respeller"), "User", "emailConfirmed").await;
    assert_eq!(respeller["emailConfirmed"], false);
}

#[tokio::test]
async fn a_directory_reactivates_only_those_whom_it_deactivated_in_format_2() {
    let upgraded = Upgraded::from(2).await;
    let directory = Directory(upgraded.caller("directory"));
    for (user, returns) in [("deactivated by the directory", true), ("deactivated here", false)] {
        assert_eq!(
            directory.set_active(&upgraded.name(user), true).await.is(200)["active"],
            returns
        );
    }
}

#[tokio::test]
async fn a_sync_reactivates_only_those_whom_a_host_deactivated_in_format_2() {
    for (by_host, returns) in [(true, true), (false, false)] {
        let database = released(2, Database::new().await).await;
        let identified = "UPDATE users SET external_id = email WHERE NOT active";
        database.execute(identified).await.unwrap();
        if by_host {
            let as_service = "UPDATE journal SET actor_id = (SELECT MIN(target_id) FROM journal
                WHERE kind = 'SERVICE_ACCOUNT_CREATED') WHERE kind = 'USER_UPDATED'";
            database.execute(as_service).await.unwrap();
        }
        let upgraded = Upgraded::on(database, 2).await;
        let host = upgraded.caller("directory");
        for (user, returns) in
            [("deactivated here", returns), ("deactivated by the directory", false)]
        {
            let user = upgraded.name(user);
            let external_id = host.node(&user, "User", "externalId").await["externalId"].take();
            host.sync(json!({ "users": [{ "externalId": external_id, "active": true }] })).await;
            assert_eq!(host.node(&user, "User", "active").await["active"], returns);
        }
    }
}

#[tokio::test]
async fn an_account_that_format_2_promoted_loses_a_managers_password_unless_it_is_the_last_way_in()
{
    for founder_roles in [64, 0] {
        let database = released(2, Database::new().await).await;
        let promotions = format!(
            "UPDATE users SET roles = 64 WHERE email = 'a@corp.example';
            UPDATE users SET roles = 16 WHERE email IN ('b@corp.example', 'c@corp.example');
            UPDATE users SET roles = {founder_roles} WHERE email = 'admin@corp.example'"
        );
        database.execute(&promotions).await.unwrap();
        let sessions =
            "sessions WHERE user_id IN (SELECT id FROM users WHERE email = 'c@corp.example')";
        let with_session = "INSERT INTO sessions (domain_id, id, user_id, created_at, expires_at)
            SELECT domain_id, 1, id, 0, 9000000000000 FROM users WHERE email = 'c@corp.example'";
        database.execute(with_session).await.unwrap();
        let upgraded = Upgraded::on(database, 2).await;
        assert_eq!(upgraded.database.count(sessions).await, 0);
        let (root, is_last) = (upgraded.caller("root"), founder_roles == 0);
        let mut lost = Vec::new();
        for name in ["a", "b", "c"] {
            let login = root.login(Some("corp"), &format!("{name}@corp.example"), PASSWORD).await;
            lost.extend((login.code() != "OK").then_some(name));
        }
        assert_eq!(lost, if is_last { vec!["c"] } else { vec!["a", "c"] });

        let removals = json!({ "domainId": "domain:corp", "kinds": ["PASSWORD_REMOVED"] });
        let logged = root.all("auditLog", removals, "target { name }").await;
        let mut logged = Vec::from_iter(
            logged.as_array().unwrap().iter().map(|entry| text(&entry["target"]["name"])),
        );
        logged.sort();
        assert_eq!(logged, lost);
    }
}

/// The recording has no reset token from a manager, so the manager's `setPassword` is rewritten as one.
#[tokio::test]
async fn a_managers_reset_token_counts_as_the_managers_password() {
    let database = released(2, Database::new().await).await;
    let history = "UPDATE journal SET kind = 'PASSWORD_TOKEN_ISSUED' WHERE kind = 'PASSWORD_SET' AND target_name = 'c';
        INSERT INTO journal (domain_id, revision, position, stamp, at, kind, actor_id, target_id, target_name)
        SELECT domain_id, revision, 1, stamp, at, 'PASSWORD_SET', target_id, target_id, target_name FROM journal
        WHERE kind = 'PASSWORD_TOKEN_ISSUED' AND target_name = 'c';
        UPDATE users SET roles = 64 WHERE email = 'c@corp.example'";
    database.execute(history).await.unwrap();
    let upgraded = Upgraded::on(database, 2).await;
    let login = upgraded.caller("anonymous").login(Some("corp"), "c@corp.example", PASSWORD).await;
    login.refused("UNAUTHENTICATED");
}

#[tokio::test]
async fn the_attributes_that_rules_name_in_format_2_are_open() {
    let upgraded = Upgraded::from(2).await;
    let domains = upgraded.caller("root").all("domains", json!({}), "slug openAttributes").await;
    let open =
        domains.as_array().unwrap().iter().filter(|domain| domain["openAttributes"] != json!([]));
    assert_eq!(
        Value::from_iter(open.cloned()),
        json!([{ "slug": "hosted", "openAttributes": ["region"] }])
    );
}
