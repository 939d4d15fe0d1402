use std::time::Duration;

use futures_util::{SinkExt, StreamExt};
use serde_json::{Value, json};
use tokio_tungstenite::tungstenite::Message;
use tokio_tungstenite::tungstenite::client::IntoClientRequest;
use tokio_tungstenite::{MaybeTlsStream, WebSocketStream};

use super::Client;

/// A graphql-transport-ws connection.
pub struct Socket(WebSocketStream<MaybeTlsStream<tokio::net::TcpStream>>);

impl Socket {
    /// Before `connection_init`.
    pub async fn open(client: &Client) -> Self {
        Self::open_with(client, None).await
    }

    pub async fn open_with(client: &Client, act_as: Option<&str>) -> Self {
        let mut request =
            format!("{}/graphql", client.base.replace("http", "ws")).into_client_request().unwrap();
        request
            .headers_mut()
            .insert("sec-websocket-protocol", "graphql-transport-ws".parse().unwrap());
        if let Some(user) = act_as {
            request.headers_mut().insert("bailiwick-act-as", user.parse().unwrap());
        }
        Self(tokio_tungstenite::connect_async(request).await.unwrap().0)
    }

    /// The close code if the server does not acknowledge.
    pub async fn try_as(client: &Client) -> Result<Self, u16> {
        let mut socket = Self::open(client).await;
        let authorization = client.token.as_ref().map(|token| format!("Bearer {token}"));
        let mut payload = json!({ "Authorization": authorization });
        if let Some(user) = &client.act_as {
            payload["Bailiwick-Act-As"] = user.as_str().into();
        }
        socket.send(json!({ "type": "connection_init", "payload": payload })).await;
        assert_eq!(socket.receive().await?["type"], "connection_ack");
        Ok(socket)
    }

    pub async fn subscribed(
        client: &Client,
        field: &str,
        arguments: Value,
        selection: &str,
    ) -> Self {
        let mut socket = Self::try_as(client).await.unwrap();
        socket.subscribe("1", Client::operation(field, arguments, selection)).await;
        socket
    }

    pub async fn subscribe(&mut self, id: &str, payload: Value) {
        self.send(json!({ "type": "subscribe", "id": id, "payload": payload })).await;
    }

    pub async fn send(&mut self, message: Value) {
        self.0.send(Message::text(message.to_string())).await.unwrap();
    }

    /// The next message, or the code that the socket was closed with.
    pub async fn receive(&mut self) -> Result<Value, u16> {
        loop {
            match tokio::time::timeout(Duration::from_secs(60), self.0.next())
                .await
                .expect("the socket stayed silent")
            {
                Some(Ok(Message::Text(text))) => return Ok(serde_json::from_str(&text).unwrap()),
                Some(Ok(Message::Close(Some(frame)))) => return Err(frame.code.into()),
                Some(Ok(_)) => {}
                _ => return Err(1006),
            }
        }
    }

    /// The value of the next event's one field.
    pub async fn event(&mut self) -> Value {
        let message = self.receive().await.unwrap();
        assert!(
            message["type"] == "next" && message["payload"].get("errors").is_none(),
            "{message}"
        );
        message["payload"]["data"].as_object().unwrap().values().next().unwrap().clone()
    }

    /// The code of the error that the next message must carry.
    pub async fn error_code(&mut self) -> Value {
        let payload = &self.receive().await.unwrap()["payload"];
        payload.get("errors").unwrap_or(payload)[0]["extensions"]["code"].clone()
    }
}
