//! How many of something each user has open on this node.

use std::collections::HashMap;
use std::sync::Arc;

use parking_lot::Mutex;

use crate::model::{Error, Ref, Result, UserId};

type Counts = Arc<Mutex<HashMap<Ref<UserId>, usize>>>;

pub struct Quota {
    what: &'static str,
    most: usize,
    counts: Counts,
}

/// Gives its place back when dropped.
pub struct Slot {
    user: Ref<UserId>,
    counts: Counts,
}

impl Quota {
    pub fn new(what: &'static str, most: usize) -> Self {
        Self { what, most, counts: Counts::default() }
    }

    pub fn take(&self, user: Ref<UserId>) -> Result<Slot> {
        let mut counts = self.counts.lock();
        let count = counts.entry(user).or_default();
        if *count >= self.most {
            return Err(Error::limit(format!("A user has at most {} {}.", self.most, self.what)));
        }
        *count += 1;
        Ok(Slot { user, counts: self.counts.clone() })
    }

    pub fn in_use(&self) -> usize {
        self.counts.lock().values().sum()
    }
}

impl Drop for Slot {
    fn drop(&mut self) {
        let mut counts = self.counts.lock();
        if let Some(left @ 1..) = counts.remove(&self.user).map(|count| count - 1) {
            counts.insert(self.user, left);
        }
    }
}
