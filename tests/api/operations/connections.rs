//! When the server keeps a connection, and when it lets go.

use std::time::Duration;

use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::TcpStream;

use crate::harness::*;

async fn send(client: &Client, body: &Value) -> TcpStream {
    let mut stream = TcpStream::connect(client.base.trim_start_matches("http://")).await.unwrap();
    let (token, body) = (client.token.as_ref().unwrap(), body.to_string());
    let head = format!(
        "Authorization: Bearer {token}\r\nContent-Type: application/json\r\nContent-Length: {}",
        body.len()
    );
    stream
        .write_all(
            format!("POST /graphql HTTP/1.1\r\nHost: test\r\n{head}\r\n\r\n{body}").as_bytes(),
        )
        .await
        .unwrap();
    stream
}

#[tokio::test]
async fn an_idle_connection_outlasts_a_proxys_by_default_and_not_the_server() {
    let (mut usual, brief) = tokio::join!(World::new(), World::with(&["--keep-alive", "1s"]));
    let closes_within = async |stream: &mut TcpStream, seconds| {
        tokio::time::timeout(Duration::from_secs(seconds), stream.read_to_end(&mut Vec::new()))
            .await
            .is_ok()
    };
    let query = json!({ "query": "{ me { id } }" });
    let (mut kept, mut dropped) =
        (send(&usual.admin, &query).await, send(&brief.admin, &query).await);
    assert!(!closes_within(&mut kept, 7).await);
    assert!(closes_within(&mut dropped, 60).await);
    // Well before the 30 s that running requests get.
    assert!(tokio::join!(closes_within(&mut kept, 20), usual.stop()).0);
}

#[tokio::test]
async fn a_mutation_is_made_though_its_client_hangs_up() {
    let world = World::new().await;
    let user = world.user("user", &[]).await;
    let input = json!({ "input": { "userId": user.id, "active": false } });
    drop(send(&world.admin, &Client::operation("setUserActive", input, "__typename")).await);
    eventually("the deactivation", async || !user.is_signed_in().await).await;
}

#[tokio::test]
async fn a_socket_that_does_not_answer_pings_is_closed() {
    let world = World::with(&["--ping-interval", "2s"]).await;
    // A socket answers only while it is being read.
    let mut attentive = Socket::try_as(&world.admin).await.unwrap();
    let _silent = Socket::try_as(&world.admin).await.unwrap();
    let watch = async {
        eventually("one socket to close", async || world.metric("sockets").await == 1).await;
        tokio::time::sleep(Duration::from_secs(3)).await;
    };
    tokio::select! {
        ended = attentive.receive() => panic!("{ended:?}"),
        () = watch => assert_eq!(world.metric("sockets").await, 1),
    }
}
