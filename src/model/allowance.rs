//! How many bytes of data one answer may hold.

use std::sync::atomic::{AtomicUsize, Ordering};

use super::data::Cell;
use super::{Error, Result};

/// What a cell counts for besides its text. Short cells cost far more in memory than in the answer.
const CELL_BYTES: usize = 32;

pub struct Allowance {
    most: usize,
    spent: AtomicUsize,
    /// How often aliases may repeat what was read once.
    copies: AtomicUsize,
}

impl Allowance {
    pub fn new(most: usize) -> Self {
        Self { most, spent: AtomicUsize::new(0), copies: AtomicUsize::new(1) }
    }

    pub fn expect_copies(&self, copies: usize) {
        self.copies.store(copies, Ordering::Relaxed);
    }

    pub fn size_of(cells: &[Cell]) -> usize {
        let text = |cell: &Cell| if let Cell::Text(text) = cell { text.len() } else { 0 };
        cells.iter().map(|cell| CELL_BYTES + text(cell)).sum()
    }

    /// Once this has failed it always does, so that the rest of the request reads nothing.
    pub fn spend(&self, bytes: usize) -> Result<()> {
        let bytes = bytes.saturating_mul(self.copies.load(Ordering::Relaxed)).min(self.most + 1);
        if self.spent.fetch_add(bytes, Ordering::Relaxed) + bytes > self.most {
            return Err(Error::limit(format!(
                "One answer holds at most {} bytes of data. Ask for fewer views, rows or columns at a time.",
                self.most
            )));
        }
        Ok(())
    }
}
