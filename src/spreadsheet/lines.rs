//! Warnings that name lines.

use crate::model::MAX_BATCH;

const MOST_TO_NAME: usize = 10;

/// The first of the lines that have something in common.
#[derive(Default)]
pub struct Lines(pub Vec<u64>);

impl Lines {
    pub fn note(&mut self, line: u64) {
        if self.0.len() < MAX_BATCH {
            self.0.push(line);
        }
    }

    /// "Line 4", followed by `of_one`, or "Lines 4 and 6", followed by `of_several`.
    pub fn warning(&self, of_one: &str, of_several: &str) -> Option<String> {
        let named = Vec::from_iter(self.0.iter().take(MOST_TO_NAME).map(u64::to_string));
        Some(match named.split_last()? {
            (only, []) => format!("Line {only} {of_one}"),
            (last, others) if self.0.len() <= MOST_TO_NAME => {
                format!("Lines {} and {last} {of_several}", others.join(", "))
            }
            _ => format!("Lines {} and more {of_several}", named.join(", ")),
        })
    }
}
