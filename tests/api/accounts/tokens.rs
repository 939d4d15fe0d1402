//! Tokens end with what they came from.

use super::{link_for, redeem};
use crate::harness::*;

async fn id_of_newest_token(admin: &Client, holder: Value) -> Value {
    admin.all("apiTokens", holder, "id").await[0]["id"].take()
}

#[tokio::test]
async fn a_founders_invitation_ends_for_good_when_it_stops_acting_for_users() {
    let world = World::new().await;
    for (slug, acted, expected) in [("never", false, "OK"), ("once", true, "UNAUTHENTICATED")] {
        let founder = world.root.service("SYSTEM_ADMIN", acted).await;
        let input =
            json!({ "slug": slug, "name": slug, "adminEmail": "a@x.example", "adminName": "A" });
        let made = founder.mutate("createDomain", input, "setPasswordToken { token }").await.ok();
        for acts in [false, true] {
            let change = json!({ "id": founder.id, "actsForUsers": acts });
            world.root.change("updateServiceAccount", change).await.ok();
        }
        let redeemed = redeem(&world.anonymous, &made["setPasswordToken"]["token"]).await;
        assert_eq!(redeemed.code(), expected, "{slug}");
    }
}

#[tokio::test]
async fn a_set_password_token_ends_with_the_api_token_that_issued_it() {
    let world = World::new().await;
    let (admin, leaked) = (&world.admin, world.admin.service("USER_MANAGER", true).await);
    let id = id_of_newest_token(admin, json!({ "serviceAccountId": leaked.id })).await;
    let other = admin.token_of(&leaked.id, "FULL").await;
    let invited = json!({ "name": "New", "email": "new@x.example" });
    let invited = leaked.mutate("createUser", invited, "setPasswordToken { token }").await.ok();
    let reset = link_for(&leaked, &admin.invite("One", &[]).await).await;
    let of_other = link_for(&other, &admin.invite("Two", &[]).await).await;

    admin.change("revokeApiToken", json!({ "id": id })).await.ok();
    for link in [&invited["setPasswordToken"]["token"], &reset] {
        redeem(admin, link).await.refused("UNAUTHENTICATED");
    }
    redeem(admin, &of_other).await.ok();
}

#[tokio::test]
async fn a_narrow_token_revokes_itself_and_no_other() {
    let world = World::new().await;
    let (admin, service) = (&world.admin, world.admin.service("DOMAIN_ADMIN", false).await);
    admin.api_token("FULL").await;
    for holder in [json!({}), json!({ "serviceAccountId": service.id })] {
        let other = id_of_newest_token(admin, holder.clone()).await;
        for scope in ["ACCESS_CHECKS", "ACCESS_QUESTIONS", "READ_ONLY"] {
            let input = merged(json!({ "name": "Narrow", "scope": scope }), holder.clone());
            let made = admin.mutate("createApiToken", input, "secret apiToken { id }").await.ok();
            let narrow = admin.with_token(&text(&made["secret"]));
            narrow.change("revokeApiToken", json!({ "id": other })).await.refused("FORBIDDEN");
            narrow.change("revokeApiToken", json!({ "id": made["apiToken"]["id"] })).await.ok();
            assert!(!narrow.is_signed_in().await, "{scope}");
        }
    }
}
