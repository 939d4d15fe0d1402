//! A domain's limit on requests a second. Each node counts for itself, in memory.

use std::collections::HashMap;

use parking_lot::Mutex;

use crate::model::{Code, DomainId, Error, Result, Timestamp};
use crate::policy::Domain;

const NANOS_A_SECOND: i128 = 1_000_000_000;
const NANOS_A_MILLI: i128 = 1_000_000;

/// Signed-in administrators are counted apart, so that they can always stop whoever causes a load.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Account {
    Administrators,
    Others,
}

/// The time, in nanoseconds, up to which each account has used its allowance. It may run one second
/// ahead of the clock, so a second's worth can come at once.
#[derive(Default)]
pub struct Rates(Mutex<HashMap<(DomainId, Account), i128>>);

impl Rates {
    pub fn admit(&self, domain: &Domain, account: Account, now: Timestamp) -> Result<()> {
        let Some(most) = domain.limits.requests_per_second else { return Ok(()) };
        let (now, mut all) = (i128::from(now.0) * NANOS_A_MILLI, self.0.lock());
        let used = all.entry((domain.id, account)).or_default();
        // Also from above, in case the clock was set back.
        *used = (*used).clamp(now, now + NANOS_A_SECOND);
        let with_this = *used + NANOS_A_SECOND / i128::from(most.max(1));
        let too_early = with_this - (now + NANOS_A_SECOND);
        if too_early <= 0 {
            *used = with_this;
            return Ok(());
        }
        let wait = too_early.unsigned_abs().div_ceil(NANOS_A_MILLI.unsigned_abs()) as u32;
        let message = format!(
            "This domain has reached its limit on requests, {most} a second. Try again in {wait} ms."
        );
        Err(Error { retry_after_ms: Some(wait), ..Error::new(Code::RateLimited, message) })
    }
}
