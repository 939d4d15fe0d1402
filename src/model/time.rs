use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use chrono::{DateTime, SecondsFormat, Utc};

use super::Timestamp;

/// The server's time: the system's, plus however far it has been advanced. Clones share one time.
#[derive(Clone, Debug, Default)]
pub struct Clock {
    millis_ahead: Arc<AtomicU64>,
}

impl Clock {
    /// Moves the time forward, so that a test of expiry need not sleep.
    pub fn advance(&self, by: Duration) {
        self.millis_ahead.fetch_add(by.as_millis() as u64, Ordering::SeqCst);
    }

    pub(crate) fn now(&self) -> Timestamp {
        Timestamp(Utc::now().timestamp_millis())
            + Duration::from_millis(self.millis_ahead.load(Ordering::SeqCst))
    }
}

pub fn rfc3339(time: Timestamp) -> String {
    let time = DateTime::from_timestamp_millis(time.0).unwrap_or_default();
    time.to_rfc3339_opts(SecondsFormat::AutoSi, true)
}

pub fn parse_rfc3339(text: &str) -> Option<Timestamp> {
    DateTime::parse_from_rfc3339(text).ok().map(|time| Timestamp(time.timestamp_millis()))
}
