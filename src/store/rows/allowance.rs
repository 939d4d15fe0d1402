//! How many bytes one answer may hold, and how many large answers may be in memory at once.

use std::sync::atomic::{AtomicUsize, Ordering};

use parking_lot::Mutex;

use crate::fair::{Fair, Party, Turn};
use crate::model::data::Cell;
use crate::model::{Error, Result};

/// What a value counts for besides its text. Short ones cost far more in memory than in the answer.
const VALUE_BYTES: usize = 32;
const LARGE: usize = 2 << 20;

pub struct Allowance {
    most: usize,
    spent: AtomicUsize,
    /// How often aliases may repeat rows that were read once.
    copies: AtomicUsize,
    /// Taken when the answer becomes large.
    room: Mutex<Option<Turn>>,
    /// A request that waited for a second place while it held one could wait for ever.
    asking_for_room: tokio::sync::Mutex<()>,
}

pub struct LargeAnswer {
    /// Roughly.
    pub size: usize,
    _turn: Turn,
}

impl Allowance {
    pub fn new(most: usize) -> Self {
        Self {
            most,
            spent: 0.into(),
            copies: 1.into(),
            room: Mutex::default(),
            asking_for_room: Default::default(),
        }
    }

    /// Ends one answer. If it is large, gives its size and its place, for as long as it is in memory.
    pub fn settle(&self) -> Option<LargeAnswer> {
        let size = self.spent.swap(0, Ordering::Relaxed).min(self.most);
        self.room.lock().take().map(|turn| LargeAnswer { size, _turn: turn })
    }

    pub fn expect_copies(&self, copies: usize) {
        self.copies.store(copies, Ordering::Relaxed);
    }

    /// With its text as long as escaping can make it, for CSV and then for JSON.
    pub fn size_of_value(text: &str) -> usize {
        // Small sums in short runs, which the compiler can do many at a time.
        let extra = |byte: &u8| {
            5 * u8::from(*byte < b' ') + 3 * u8::from(*byte == b'"') + u8::from(*byte == b'\\')
        };
        let escapes =
            text.as_bytes().chunks(32).map(|run| usize::from(run.iter().map(extra).sum::<u8>()));
        VALUE_BYTES + text.len() + escapes.sum::<usize>()
    }

    pub fn size_of_row(&self, cells: &[Cell]) -> usize {
        let size =
            |cell: &Cell| Self::size_of_value(if let Cell::Text(text) = cell { text } else { "" });
        cells.iter().map(size).sum::<usize>().saturating_mul(self.copies.load(Ordering::Relaxed))
    }

    /// Once this has failed it goes on failing, so that the rest of the request reads nothing.
    pub fn spend(&self, bytes: usize) -> Result<()> {
        let bytes = bytes.min(self.most + 1);
        if self.spent.fetch_add(bytes, Ordering::Relaxed) + bytes > self.most {
            return Err(Error::limit(format!(
                "One answer holds at most {} bytes of data. Ask for fewer views, rows or columns at a time.",
                self.most
            )));
        }
        Ok(())
    }

    /// For rows that were dropped, and will be read again.
    pub(super) fn refund(&self, bytes: usize) {
        self.spent.fetch_sub(bytes, Ordering::Relaxed);
    }

    pub(super) fn needs_room(&self) -> bool {
        self.spent.load(Ordering::Relaxed) > LARGE && self.room.lock().is_none()
    }

    pub(super) async fn take_room(&self, places: &Fair, party: Party) {
        let _alone = self.asking_for_room.lock().await;
        if self.room.lock().is_none() {
            let turn = places.take(party).await;
            *self.room.lock() = Some(turn);
        }
    }
}
