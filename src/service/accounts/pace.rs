//! Keeps the time of an account's own attempts from telling whether it has a way through a lock. Under
//! a lock, those from one address are answered one at a time, and no sooner than a wrong password,
//! whether or not one was checked. Nobody waits behind attempts at another account, or from elsewhere.

use std::collections::HashMap;
use std::sync::{Arc, Weak};
use std::time::{Duration, Instant};

use parking_lot::Mutex;
use tokio::sync::OwnedMutexGuard;

use super::throttle::Attempt;
use crate::model::DomainId;

type Queue = tokio::sync::Mutex<()>;

const SLOWEST: Duration = Duration::from_secs(2);

pub struct Pace {
    last_wrong_password: Mutex<Duration>,
    queues: Mutex<HashMap<(DomainId, Attempt), Weak<Queue>>>,
}

impl Pace {
    pub fn new(first: Duration) -> Self {
        Self { last_wrong_password: Mutex::new(first), queues: Mutex::default() }
    }

    pub async fn turn(&self, domain: DomainId, attempt: &Attempt) -> OwnedMutexGuard<()> {
        self.queue((domain, attempt.clone())).lock_owned().await
    }

    fn queue(&self, key: (DomainId, Attempt)) -> Arc<Queue> {
        let mut queues = self.queues.lock();
        queues.get(&key).and_then(Weak::upgrade).unwrap_or_else(|| {
            let queue = Arc::default();
            queues.retain(|_, other| other.strong_count() > 0);
            queues.insert(key, Arc::downgrade(&queue));
            queue
        })
    }

    pub fn note_wrong_password(&self, began: Instant) {
        *self.last_wrong_password.lock() = began.elapsed().min(SLOWEST);
    }

    pub async fn wait(&self, began: Instant) {
        let due = began + *self.last_wrong_password.lock();
        tokio::time::sleep_until(due.into()).await;
    }
}
