use std::net::SocketAddr;

use tokio::net::{TcpListener, TcpStream};
use tokio::sync::watch;
use tokio::task::JoinSet;

/// One address on loopback in front of a server, as a host has for failing over.
pub struct Relay {
    pub port: u16,
    /// Where new connections go. With nowhere, they are accepted and get no answer.
    target: watch::Sender<Option<u16>>,
    silence: watch::Sender<()>,
    _running: JoinSet<()>,
}

impl Relay {
    pub async fn to(port: u16) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let own = listener.local_addr().unwrap().port();
        let (target, silence) = (watch::Sender::new(Some(port)), watch::Sender::new(()));
        let (leads_to, silenced, mut running) = (target.clone(), silence.clone(), JoinSet::new());
        running.spawn(async move {
            let mut connections = JoinSet::new();
            while let Ok((client, _)) = listener.accept().await {
                connections.spawn(pass_on(client, *leads_to.borrow(), silenced.subscribe()));
            }
        });
        Self { port: own, target, silence, _running: running }
    }

    pub fn lead_to(&self, port: Option<u16>) {
        self.target.send_replace(port);
    }

    /// The connections that are open stay so, and carry nothing any more.
    pub fn silence(&self) {
        self.silence.send_replace(());
    }
}

async fn pass_on(mut client: TcpStream, port: Option<u16>, mut silenced: watch::Receiver<()>) {
    let Some(port) = port else { return std::future::pending().await };
    let mut server = TcpStream::connect(SocketAddr::from(([127, 0, 0, 1], port))).await.unwrap();
    client.set_nodelay(true).and(server.set_nodelay(true)).unwrap();
    tokio::select! {
        biased;
        _ = silenced.changed() => std::future::pending().await,
        _ = tokio::io::copy_bidirectional(&mut client, &mut server) => {}
    }
}
