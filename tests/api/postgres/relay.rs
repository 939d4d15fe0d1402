use std::net::SocketAddr;
use std::sync::{Arc, Mutex};

use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::{TcpListener, TcpStream};
use tokio::sync::watch;
use tokio::task::JoinSet;

/// One address on loopback in front of a server, as a host has for failing over.
pub struct Relay {
    pub port: u16,
    /// Where new connections go. With nowhere, they are accepted and get no answer.
    target: watch::Sender<Option<u16>>,
    silence: watch::Sender<()>,
    last_words: LastWords,
    _running: JoinSet<()>,
}

type LastWords = Arc<Mutex<Option<&'static str>>>;

impl Relay {
    pub async fn to(port: u16) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let own = listener.local_addr().unwrap().port();
        let (target, silence) = (watch::Sender::new(Some(port)), watch::Sender::new(()));
        let (leads_to, silenced, mut running) = (target.clone(), silence.clone(), JoinSet::new());
        let last_words = LastWords::default();
        let words = last_words.clone();
        running.spawn(async move {
            let mut connections = JoinSet::new();
            while let Ok((client, _)) = listener.accept().await {
                connections.spawn(pass_on(
                    client,
                    *leads_to.borrow(),
                    silenced.subscribe(),
                    words.clone(),
                ));
            }
        });
        Self { port: own, target, silence, last_words, _running: running }
    }

    pub fn lead_to(&self, port: Option<u16>) {
        self.target.send_replace(port);
    }

    /// Only the next connection that sends this text goes silent, once the text has been passed on.
    pub fn silence_after(&self, text: &'static str) {
        *self.last_words.lock().unwrap() = Some(text);
    }

    /// The connections that are open stay so, and carry nothing any more.
    pub fn silence(&self) {
        self.silence.send_replace(());
    }
}

async fn pass_on(
    mut client: TcpStream,
    port: Option<u16>,
    mut silenced: watch::Receiver<()>,
    last_words: LastWords,
) {
    let Some(port) = port else { return std::future::pending().await };
    let mut server = TcpStream::connect(SocketAddr::from(([127, 0, 0, 1], port))).await.unwrap();
    client.set_nodelay(true).and(server.set_nodelay(true)).unwrap();
    let ((mut from_client, mut to_client), (mut from_server, mut to_server)) =
        (client.split(), server.split());
    let requests = async {
        let mut buffer = vec![0; 1 << 16];
        while let Ok(length @ 1..) = from_client.read(&mut buffer).await {
            let _ = to_server.write_all(&buffer[..length]).await;
            let text = String::from_utf8_lossy(&buffer[..length]);
            if last_words.lock().unwrap().take_if(|words| text.contains(*words)).is_some() {
                return true;
            }
        }
        false
    };
    let is_silent = tokio::select! {
        biased;
        _ = silenced.changed() => true,
        is_silent = requests => is_silent,
        _ = tokio::io::copy(&mut from_server, &mut to_client) => false,
    };
    if is_silent {
        std::future::pending().await
    }
}
