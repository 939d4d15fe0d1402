//! One connection to PostgreSQL that does no work, and so can tell a silent server from a busy one.
//! It also looks after single statements: those that nobody waits for any more, and those that get no
//! answer.

use std::time::{Duration, Instant};

use sea_orm::sqlx::PgConnection;
use tokio::sync::{Mutex, mpsc, oneshot};
use tokio::time::timeout;

use super::postgres::{self, Session};
use super::{Connection, Database, DatabaseUrl, Driver, PATIENCE, Purpose};
use crate::model::Result;

const BEAT: Duration = Duration::from_secs(1);
/// A former primary may go on answering. Only a new connection shows where the address leads now.
const RENEWAL: Duration = Duration::from_secs(5);

enum Task {
    Terminate,
    SeeIfAtWork,
}

type Order = (Task, Session, oneshot::Sender<bool>);

pub struct Watchdog {
    orders: mpsc::UnboundedSender<Order>,
    received: Mutex<mpsc::UnboundedReceiver<Order>>,
}

impl Default for Watchdog {
    fn default() -> Self {
        let (orders, received) = mpsc::unbounded_channel();
        Self { orders, received: Mutex::new(received) }
    }
}

impl Watchdog {
    pub async fn terminate(&self, session: Session) {
        self.order(Task::Terminate, session).await;
    }

    /// For a connection that awaits an answer. Returns once the server turns out to owe it none.
    pub async fn until_lost(&self, session: Session) {
        loop {
            tokio::time::sleep(PATIENCE).await;
            if self.order(Task::SeeIfAtWork, session.clone()).await == Some(false) {
                // An answer that was sent just now may still arrive.
                return tokio::time::sleep(BEAT).await;
            }
        }
    }

    async fn order(&self, task: Task, session: Session) -> Option<bool> {
        let (reply, answer) = oneshot::channel();
        self.orders.send((task, session, reply)).ok()?;
        timeout(PATIENCE, answer).await.ok()?.ok()
    }

    pub async fn run(&self, database: &Database) {
        let (mut orders, mut held) = (self.received.lock().await, None);
        loop {
            if renew(database, &mut held).await && held.is_none() {
                // With no connection to ask on, this is the only sign that the statements will get.
                while let Ok((.., reply)) = orders.try_recv() {
                    let _ = reply.send(false);
                }
                continue;
            }
            let order = timeout(BEAT, orders.recv()).await.ok().flatten();
            let Some(Connection { driver: Driver::Postgres(connection, _), era, .. }) = &mut held
            else {
                continue;
            };
            let round = database
                .eras
                .during(*era, async { database.eras.vouch(*era, ask(connection, order).await?) });
            match timeout(PATIENCE, round).await {
                Ok(Some(Ok(now))) if now == *era => {}
                Ok(_) => held = None,
                Err(_) => {
                    tracing::warn!("PostgreSQL has gone silent, so all connections are given up");
                    database.eras.end();
                    held = None;
                }
            }
        }
    }
}

async fn ask(connection: &mut PgConnection, order: Option<Order>) -> Result<Option<String>> {
    if let Some((task, session, reply)) = order {
        let _ = reply.send(match task {
            Task::Terminate => session.terminate(connection).await?,
            Task::SeeIfAtWork => session.is_at_work(connection).await?,
        });
    }
    postgres::identity(connection).await
}

/// The old connection stays if the server has no room for a new one. Says whether the server is silent.
async fn renew(database: &Database, held: &mut Option<Connection>) -> bool {
    let DatabaseUrl::Postgres(server) = &database.url else { return false };
    if held.as_ref().is_some_and(|connection| connection.opened.elapsed() <= RENEWAL) {
        return false;
    }
    let asked = Instant::now();
    let Ok(new) = database.connect(Purpose::Read).await else {
        return asked.elapsed() >= postgres::time_to_connect(server);
    };
    if let Some(old) = held.replace(new) {
        let _ = timeout(BEAT, old.close()).await;
    }
    false
}
