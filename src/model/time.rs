use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use chrono::{DateTime, Datelike, SecondsFormat, Utc};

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
    let time = DateTime::parse_from_rfc3339(text).ok()?.to_utc();
    // An offset can carry it into a year that RFC 3339 cannot write.
    (0..=9999).contains(&time.year()).then(|| Timestamp(time.timestamp_millis()))
}
