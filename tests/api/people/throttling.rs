use futures_util::future::join_all;

use crate::harness::*;

const BEHIND_PROXY: [&str; 2] = ["--trusted-proxies", "127.0.0.0/8"];

async fn guess(from: &Client, email: &str, times: usize) {
    for _ in 0..times {
        from.login(Some("acme"), email, "a wrong guess").await.refused("UNAUTHENTICATED");
    }
}

async fn attempt(from: &Client, email: &str) -> String {
    from.login(Some("acme"), email, PASSWORD).await.code().into()
}

#[tokio::test]
async fn failures_lock_for_a_while_and_successes_never_do() {
    let world = World::new().await;
    let (me, email) = (&world.anonymous, &world.user("user", &[]).await.email);
    assert_eq!(join_all((0..12).map(|_| attempt(me, email))).await, ["OK"; 12]);
    for _ in 0..2 {
        guess(me, email, 4).await;
        assert_eq!(attempt(me, email).await, "OK");
    }
    for account in [email, "nobody@acme.example"] {
        guess(me, account, 5).await;
        assert_eq!(attempt(me, account).await, "RATE_LIMITED");
    }
    world.advance_minutes(14);
    assert_eq!(attempt(me, email).await, "RATE_LIMITED");
    world.advance_minutes(2);
    assert_eq!(attempt(me, email).await, "OK");
}

#[tokio::test]
async fn guesses_sent_all_at_once_get_no_more_answers() {
    let world = World::with(&REAL_HASHES).await;
    let replies = join_all(
        (0..15).map(|_| world.anonymous.login(Some("acme"), &world.admin.email, "a wrong guess")),
    )
    .await;
    assert_eq!(replies.iter().filter(|reply| reply.code() == "UNAUTHENTICATED").count(), 5);
    assert_eq!(replies.iter().filter(|reply| reply.code() == "RATE_LIMITED").count(), 10);
}

#[tokio::test]
async fn a_manager_unlocks_and_a_session_cannot_guess_the_password_freely() {
    let world = World::new().await;
    let user = world.user("user", &[]).await;
    for code in ["BAD_USER_INPUT"; 5].into_iter().chain(["RATE_LIMITED"]) {
        user.change(
            "changePassword",
            json!({ "currentPassword": "a guess", "newPassword": PASSWORD }),
        )
        .await
        .refused(code);
    }
    assert_eq!(attempt(&user, &user.email).await, "RATE_LIMITED");
    world.admin.change("unlockUser", json!({ "userId": user.id })).await.ok();
    assert_eq!(attempt(&user, &user.email).await, "OK");
}

#[tokio::test]
async fn forwarding_headers_count_only_from_trusted_proxies() {
    for (flags, elsewhere) in [(&[][..], "RATE_LIMITED"), (&BEHIND_PROXY[..], "OK")] {
        let world = World::with(flags).await;
        let (from, email) = (|address| world.anonymous.at_address(address), &world.admin.email);
        guess(&from("192.0.2.1"), email, 5).await;
        assert_eq!(attempt(&from("192.0.2.2, 192.0.2.1, 127.0.0.9"), email).await, "RATE_LIMITED");
        assert_eq!(attempt(&from("192.0.2.2"), email).await, elsewhere);
    }
}

#[tokio::test]
async fn strangers_cannot_lock_an_administrator_out() {
    let world = World::with(&BEHIND_PROXY).await;
    world.root.change("updateSettings", json!({ "lockoutAttempts": 1 })).await.ok();
    let (from, email) = (|address: &str| world.anonymous.at_address(address), &world.admin.email);
    assert_eq!(attempt(&from("198.51.100.7"), email).await, "OK");
    guess(&from("2001:db8::1"), email, 1).await;
    assert_eq!(attempt(&from("2001:db8::2"), email).await, "RATE_LIMITED");
    for stranger in 1..10 {
        guess(&from(&format!("192.0.2.{stranger}")), email, 1).await;
    }
    assert_eq!(attempt(&from("192.0.2.99"), email).await, "RATE_LIMITED");
    assert_eq!(attempt(&from("198.51.100.7"), email).await, "OK");
}

#[tokio::test]
async fn one_address_cannot_try_account_after_account() {
    let world = World::with(&BEHIND_PROXY).await;
    world.root.change("updateSettings", json!({ "lockoutAttempts": 1 })).await.ok();
    let stranger = world.anonymous.at_address("192.0.2.1");
    for account in 0..20 {
        guess(&stranger, &format!("user{account}@acme.example"), 1).await;
    }
    assert_eq!(attempt(&stranger, &world.admin.email).await, "RATE_LIMITED");
    world.root.change("unlockUser", json!({ "userId": world.admin.id })).await.ok();
    assert_eq!(attempt(&stranger, &world.admin.email).await, "OK");
}

#[tokio::test]
async fn no_spelling_of_a_slug_tells_whether_its_domain_exists() {
    let world = World::new().await;
    world.root.change("updateSettings", json!({ "lockoutAttempts": 2 })).await.ok();
    let mut answers = Vec::new();
    for slug in ["kiss", "kissed"] {
        if answers.is_empty() {
            world.root.new_domain(slug).await;
        }
        let spellings = [
            slug.into(),
            slug.to_uppercase(),
            format!("{slug}\u{200b}"),
            format!("\u{200b} {slug}"),
            slug.replace("ss", "ß"),
            slug.replace('k', "\u{212a}"),
            slug.replace('i', "i\u{307}"),
            slug.replace('i', "i\u{307}\u{307}"),
        ];
        let mut codes = Vec::new();
        for spelling in spellings {
            codes.push(
                world
                    .anonymous
                    .login(Some(&spelling), "nobody@x.example", "a guess")
                    .await
                    .code()
                    .to_owned(),
            );
        }
        answers.push(codes);
    }
    assert_eq!(answers[0], answers[1]);
    assert_eq!(answers[0][2], "RATE_LIMITED");
}

#[tokio::test]
async fn only_the_right_password_shows_that_an_account_has_a_way_through_a_lock() {
    let world = World::with(&BEHIND_PROXY).await;
    world.root.change("updateSettings", json!({ "lockoutAttempts": 1 })).await.ok();
    let office = world.anonymous.at_address("192.0.2.1");
    let (regular, reset, unlocked) = (
        world.user("regular", &[]).await,
        world.user("reset", &[]).await,
        world.user("unlocked", &[]).await,
    );
    let wrong =
        async |email: &str| office.login(Some("acme"), email, "a wrong guess").await.comparable();
    assert_eq!(attempt(&office, &regular.email).await, "OK");

    // First the lock on one account at one address, then that on the whole address.
    for email in [&unlocked.email, "nobody@acme.example"] {
        guess(&office, email, 1).await;
    }
    world.admin.change("unlockUser", json!({ "userId": unlocked.id })).await.ok();
    let locked = wrong("nobody@acme.example").await;
    assert_eq!(wrong(&unlocked.email).await, locked);
    for account in 0..18 {
        guess(&office, &format!("user{account}@acme.example"), 1).await;
    }
    world
        .admin
        .change("setPassword", json!({ "userId": reset.id, "password": PASSWORD }))
        .await
        .ok();
    for email in [&regular.email, &reset.email] {
        assert_eq!(attempt(&office, email).await, "OK");
        assert_eq!(wrong(email).await, locked);
        // The way through gives no more guesses than there are without a lock.
        assert_eq!(attempt(&office, email).await, "RATE_LIMITED");
    }
}

#[tokio::test]
async fn an_address_is_locked_out_of_one_slug_real_or_not_and_only_later_of_all() {
    let world = World::new().await;
    world.root.new_domain("real").await;
    world.root.change("updateSettings", json!({ "lockoutAttempts": 1 })).await.ok();
    let lock_out_of = async |slug: &str| {
        let guess = async |account| {
            world.anonymous.login(Some(slug), &format!("{account}@x.example"), "wrong").await
        };
        for account in 0..20 {
            guess(account).await.refused("UNAUTHENTICATED");
        }
        guess(20).await.refused("RATE_LIMITED");
    };
    for slug in ["real", "unreal"] {
        lock_out_of(slug).await;
    }
    world.user("newcomer", &[]).await;
    for number in 2..10 {
        lock_out_of(&format!("unreal{number}")).await;
    }
    assert_eq!(attempt(&world.anonymous, "nobody@acme.example").await, "RATE_LIMITED");
}
