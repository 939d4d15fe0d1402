//! The rules that hold for an account whichever route changes it, and the ways back in that must stay shut.

mod directories;
mod hazards;
mod recovery;
mod routes;
mod tokens;

use crate::harness::*;

async fn link_for(issuer: &Client, user: &str) -> Value {
    let input = json!({ "userId": user });
    let made = issuer.mutate("createSetPasswordToken", input, "setPasswordToken { token }").await;
    made.ok()["setPasswordToken"]["token"].take()
}

async fn redeem(anyone: &Client, link: &Value) -> Reply {
    anyone.change("redeemSetPasswordToken", json!({ "token": link, "password": PASSWORD })).await
}

async fn password_works(user: &Client) -> bool {
    user.login(user.slug.as_deref(), &user.email, PASSWORD).await.code() == "OK"
}
