//! Keeps time from telling which accounts have a way through a lock. Attempts under a lock are answered
//! one at a time for each address, and no sooner than a wrong password, whether or not one was checked.

use std::collections::HashMap;
use std::sync::{Arc, Weak};
use std::time::{Duration, Instant};

use parking_lot::Mutex;
use tokio::sync::OwnedMutexGuard;

type Queue = tokio::sync::Mutex<()>;

const SLOWEST: Duration = Duration::from_secs(2);

pub struct Pace {
    last_wrong_password: Mutex<Duration>,
    queues: Mutex<HashMap<String, Weak<Queue>>>,
}

impl Pace {
    pub fn new(first: Duration) -> Self {
        Self { last_wrong_password: Mutex::new(first), queues: Mutex::default() }
    }

    pub async fn turn(&self, address: &str) -> OwnedMutexGuard<()> {
        self.queue(address).lock_owned().await
    }

    fn queue(&self, address: &str) -> Arc<Queue> {
        let mut queues = self.queues.lock();
        queues.get(address).and_then(Weak::upgrade).unwrap_or_else(|| {
            let queue = Arc::default();
            queues.retain(|_, other| other.strong_count() > 0);
            queues.insert(address.into(), Arc::downgrade(&queue));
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
