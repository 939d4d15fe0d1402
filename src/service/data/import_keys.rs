//! Which rows a file replaces.

use std::collections::HashSet;
use std::hash::{BuildHasher, RandomState};

use crate::model::data::Cell;

/// The keys of a file's rows, each kept as 128 bits of keyed hash however long it is.
#[derive(Default)]
pub struct Keys {
    pub columns: Vec<usize>,
    seen: HashSet<(u64, u64)>,
    hashers: [RandomState; 2],
}

impl Keys {
    pub fn on(columns: Vec<usize>) -> Self {
        Self { columns, ..Self::default() }
    }

    fn hash<'a>(&self, key: impl Iterator<Item = &'a Cell>) -> (u64, u64) {
        let parts: Vec<_> = (key.map(|cell| match cell {
            Cell::Text(text) => (Some(text), None),
            Cell::Whole(number) => (None, Some(number)),
            _ => (None, None),
        }))
        .collect();
        (self.hashers[0].hash_one(&parts), self.hashers[1].hash_one(&parts))
    }

    pub fn note(&mut self, row: &[Cell]) {
        if !self.columns.is_empty() {
            self.seen.insert(self.hash(self.columns.iter().map(|column| &row[*column])));
        }
    }

    pub fn contains(&self, key: &[Cell]) -> bool {
        self.seen.contains(&self.hash(key.iter()))
    }
}
