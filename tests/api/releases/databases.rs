use super::{FORMATS, Upgraded};
use crate::harness::*;

#[tokio::test]
async fn a_database_of_each_release_gives_the_answers_that_it_gave() {
    for format in FORMATS {
        let upgraded = Upgraded::from(format).await;
        assert!(upgraded.exchanges.len() > 20);
        for exchange in &upgraded.exchanges {
            let (caller, request) = (text(&exchange["caller"]), &exchange["request"]);
            let reply = Reply::read(upgraded.caller(&caller).post().json(request), None).await;
            assert_eq!(reply.essence(), exchange["answer"], "format {format}, {caller}: {request}");
        }
    }
}

#[tokio::test]
async fn lending_that_had_ended_in_format_1_stays_ended() {
    let upgraded = Upgraded::from(1).await;
    let (admin, owner, viewer) =
        (upgraded.caller("admin"), upgraded.caller("owner"), upgraded.caller("viewer"));
    let owner_id = text(&owner.ask("me", json!({}), "id").await.ok()["id"]);
    admin.transfer(&upgraded.name("parted board"), &owner_id).await.ok();
    for tile in ["parted", "reunited"] {
        viewer.view_data(&upgraded.name(tile), Value::Null).await.refused("FORBIDDEN");
        owner.view_data(&upgraded.name(tile), Value::Null).await.ok();
    }
}
