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
