//! An era lasts while one server, with one set of tables, answers. When it ends, by a failover, a
//! restore or silence, nothing from it is used again: no connection, statement or cached fact.

use std::sync::Arc;

use parking_lot::Mutex;
use tokio::sync::watch;

use crate::model::{Error, Result};
use crate::store::cache::FactCache;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Era(u64);

/// What [`super::IDENTITY`] gave. A server that takes no writes has none.
pub type Identity = Option<String>;

pub struct Eras {
    current: watch::Sender<Era>,
    identity: Mutex<Identity>,
    cache: Arc<FactCache>,
}

impl Eras {
    pub(super) fn new(cache: Arc<FactCache>) -> Self {
        Self { current: watch::Sender::default(), identity: Mutex::default(), cache }
    }

    pub fn current(&self) -> Era {
        *self.current.borrow()
    }

    /// Gives the work up when the era ends.
    pub async fn during<T>(&self, era: Era, work: impl Future<Output = T>) -> Option<T> {
        let mut eras = self.current.subscribe();
        tokio::select! {
            biased;
            _ = eras.wait_for(|current| *current != era) => None,
            done = work => Some(done),
        }
    }

    pub(super) fn end(&self) {
        self.current.send_modify(|era| era.0 += 1);
        self.cache.forget_all();
    }

    /// The era of a server that was asked who it is during `asked_in`, if it is to be believed.
    pub fn vouch(&self, asked_in: Era, identity: Identity) -> Result<Era> {
        let mut known = self.identity.lock();
        if identity != *known {
            if asked_in != self.current() {
                return Err(Error::unavailable("the answer is from a server that was replaced"));
            }
            if std::mem::replace(&mut *known, identity).is_some() {
                tracing::warn!("the database was restarted, replaced or restored");
            }
            self.end();
        }
        let read_only =
            || Error::unavailable("PostgreSQL takes no writes, so it is not the primary");
        known.as_ref().map(|_| self.current()).ok_or_else(read_only)
    }
}
