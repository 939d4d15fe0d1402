use std::collections::BTreeSet;

use super::Company;
use crate::harness::*;

async fn listening(user: &Client) -> Socket {
    let mut socket = Socket::subscribed(
        user,
        "myAccessChanged",
        json!({}),
        "initial resources { resourceId rowsChanged }",
    )
    .await;
    assert_eq!(socket.event().await["initial"], true);
    socket
}

async fn expect_other_rows(socket: &mut Socket, resources: &[&String]) {
    let news = socket.event().await["resources"].take();
    let told = news.as_array().unwrap().iter().filter(|one| one["rowsChanged"] == true);
    let told = BTreeSet::from_iter(told.map(|one| text(&one["resourceId"])));
    assert_eq!(told, BTreeSet::from_iter(resources.iter().map(|id| (*id).clone())), "{news}");
}

#[tokio::test]
async fn a_reader_is_told_when_their_rows_change_and_not_when_only_others_do() {
    let Company { world, owner, author, reader, everyone, data, report, board, .. } =
        &Company::new().await;
    let (admin, bystander) = (&world.admin, world.admin.invite("Bystander", &[]).await);
    let team = admin.group("Team", &[], &[]).await;
    admin.set_attribute(&team, "region", &["West"]).await;
    let mut socket = listening(reader).await;

    let mut rules = vec![all_rows(&author.id), rule_by_attribute(everyone, "Region", "region")];
    owner.set_rules(data, &rules).await;
    expect_other_rows(&mut socket, &[board]).await;

    rules.insert(0, all_rows(&bystander));
    owner.set_rules(data, &rules).await;
    admin.set_attribute(&bystander, "region", &["East"]).await;
    admin.set_attribute(&reader.id, "unused", &["East"]).await;
    author.share(report, &reader.id, "VIEWER").await;
    expect_other_rows(&mut socket, &[]).await;

    admin.set_attribute(&reader.id, "region", &["East"]).await;
    expect_other_rows(&mut socket, &[board, report]).await;
    admin.change("addGroupMembers", json!({ "groupId": team, "userIds": [reader.id] })).await.ok();
    expect_other_rows(&mut socket, &[board, report]).await;
    admin.set_attribute(everyone, "region", &["North"]).await;
    expect_other_rows(&mut socket, &[board, report]).await;
}

#[tokio::test]
async fn so_they_are_when_an_owner_on_the_way_loses_rows_by_a_share_running_out() {
    let Company { world, owner, author, reader, data, board, .. } = &Company::new().await;
    owner.share(data, &world.admin.group("Authors", &[], &[&author.id]).await, "VIEWER").await;
    owner.set_rules(data, &[all_rows(&reader.id)]).await;
    let mut socket = listening(reader).await;
    owner.share_for_minutes(data, &author.id, "EDITOR", 5).await;
    expect_other_rows(&mut socket, &[board]).await;
    world.advance_minutes(6);
    expect_other_rows(&mut socket, &[board]).await;
}
