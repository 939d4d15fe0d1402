//! The story's company, with its provider, its directory, and passwords that came about in every way.

use crate::directory::*;
use crate::harness::*;
use crate::steps::SignOn;
use crate::story::Story;

/// The provider's clock is the real one, and the story's is far ahead of that.
fn claims(name: &str) -> Value {
    let ahead = 5_000_000_000_u64;
    json!({
        "sub": name, "email": format!("{name}@corp.example"), "email_verified": true,
        "exp": ahead, "auth_time": ahead, "tenant": "corp", "groups": ["sales"],
    })
}

pub async fn tell(world: &World, story: &mut Story) {
    let admin = world.root.new_domain("corp").await;
    let manager = admin.new_user("manager", &["USER_MANAGER"]).await;
    passwords(story, &admin, &manager).await;
    directory(story, &admin).await;
    sign_on(story, &admin).await;

    let respeller = admin.new_user("weiß", &[]).await;
    let respelled = json!({ "email": "weiss@corp.example", "currentPassword": PASSWORD });
    respeller.change("updateProfile", respelled).await.ok();
    story.note("respeller", respeller.id);
    let mover = admin.new_user("mover", &[]).await;
    let moved = json!({ "email": "moved@corp.example", "currentPassword": PASSWORD });
    mover.change("updateProfile", moved).await.ok();

    admin.require_sign_on(true).await.ok();
    admin.set_roles(&manager.id, &[]).await.ok();
    story.callers.extend([("corp admin", admin), ("demoted", manager)]);
}

async fn passwords(story: &mut Story, admin: &Client, manager: &Client) {
    let invite = async |inviter: &Client, name: &str| {
        let input =
            json!({ "name": name, "email": format!("{}@corp.example", name.replace(' ', ".")) });
        let made = inviter
            .mutate("createUser", input, "user { id } setPasswordToken { token }")
            .await
            .ok();
        let chosen = json!({ "token": made["setPasswordToken"]["token"], "password": PASSWORD });
        admin.change("redeemSetPasswordToken", chosen).await.ok();
        text(&made["user"]["id"])
    };
    let set = async |setter: &Client, user: Client| {
        setter.change("setPassword", json!({ "userId": user.id, "password": PASSWORD })).await.ok();
        user.id
    };
    let change = async |user: Client| {
        let input = json!({ "currentPassword": PASSWORD, "newPassword": PASSWORD });
        user.change("changePassword", input).await.ok();
        user.id
    };
    for (name, id) in [
        ("made by a manager", manager.new_user("a", &[]).await.id),
        ("made by an administrator", admin.new_user("b", &[]).await.id),
        ("set by a manager", set(manager, admin.new_user("c", &[]).await).await),
        ("set by an administrator", set(admin, manager.new_user("d", &[]).await).await),
        ("changed from a manager's", change(manager.new_user("e", &[]).await).await),
        ("changed from an administrator's", change(admin.new_user("f", &[]).await).await),
        ("invited by a manager", invite(manager, "g").await),
        ("invited by an administrator", invite(admin, "h").await),
    ] {
        story.note(name, id);
    }
}

async fn directory(story: &mut Story, admin: &Client) {
    let directory = Directory::of(admin, "DOMAIN_ADMIN").await;
    let provision = async |name: &str| {
        let user = json!({
            "userName": name, "externalId": format!("id of {name}"), "title": "Analyst",
            "emails": [{ "value": format!("{name}@corp.example") }], ENTERPRISE: { "department": "Sales" },
        });
        text(&directory.post("/Users", user).await.is(201)["id"])
    };
    let leaver = admin.new_user("leaver", &["REPORT_EDITOR"]).await;
    leaver.dashboard("Left behind").await;
    let (adopted, stayer) = (provision("leaver").await, provision("stayer").await);
    directory.group("Provisioned", &[&adopted, &stayer]).await;
    directory.delete(&adopted).await.is(204);

    let absent = story.note("deactivated by the directory", provision("absent").await);
    directory.set_active(&absent, false).await.is(200);
    let barred = story.note("deactivated here", provision("barred").await);
    admin.set_active(&barred, false).await.ok();
    let title = json!([{ "op": "replace", "path": "title", "value": "Senior analyst" }]);
    directory.patch(&barred, title).await.is(200);
    story.callers.insert("directory", directory.0);
}

async fn sign_on(story: &mut Story, admin: &Client) {
    let sales = admin.group("Sales", &["REPORT_EDITOR"], &[]).await;
    let settings = json!({
        "createUsers": true, "requiredClaims": [{ "claim": "tenant", "value": "corp" }],
        "groupMappings": [{ "value": "sales", "groupId": sales }],
    });
    let sign_on = SignOn::new(admin, settings).await;
    let created = sign_on.sign_in(claims("created")).await;
    story.note("linked by creation", created.id.clone());
    story.note("linked by address", sign_on.sign_in(claims("stayer")).await.id);
    let linker = admin.new_user("linker", &[]).await;
    sign_on.link(&linker, claims("elsewhere")).await.ok();
    story.note("linked by password", linker.id);
    story.callers.insert("signed on", created);
}
