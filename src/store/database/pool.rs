//! The connections for one purpose. The driver's own pool serves first come, first served, and waits
//! for ever on a connection that has gone silent.

use std::sync::Arc;
use std::time::Duration;

use parking_lot::Mutex;

use super::Connection;
use super::era::Era;
use crate::fair::Fair;

/// PostgreSQL's memory for a connection grows with each table that it has met.
const LONGEST_LIFE: Duration = Duration::from_mins(30);

pub struct Pool {
    /// Whoever has a turn takes an idle connection, or opens one.
    pub turns: Fair,
    idle: Mutex<Vec<Connection>>,
}

impl Pool {
    pub fn new(size: usize) -> Arc<Self> {
        Arc::new(Self { turns: Fair::new(size), idle: Mutex::default() })
    }

    pub fn take_idle(&self, era: Era) -> Option<Connection> {
        let mut idle = self.idle.lock();
        idle.retain(|one| one.era == era && one.opened.elapsed() < LONGEST_LIFE);
        idle.pop()
    }

    pub fn put(&self, connection: Connection) {
        self.idle.lock().push(connection);
    }

    pub fn drain(&self) -> Vec<Connection> {
        std::mem::take(&mut self.idle.lock())
    }

    /// Waits for the last transactions to be rolled back.
    pub async fn close(&self) {
        while !self.turns.is_unused() {
            tokio::time::sleep(Duration::from_millis(10)).await;
        }
        for connection in self.drain() {
            connection.close().await;
        }
    }
}
