//! Natural order, which neither database has. They group, and the best groups are kept as they arrive.

use std::cmp::{Ordering, Reverse};
use std::collections::{BTreeMap, BinaryHeap};

use super::Summary;
use crate::model::data::Cell;
use crate::model::sort_key;

/// For each grouping, what the reader sees in place of some of its members.
pub type Labels = Vec<BTreeMap<String, String>>;

/// Keeps the first rows of an order.
pub(super) struct Ranking<'a> {
    /// Positions in a row, each with whether it descends.
    order: Vec<(usize, bool)>,
    labels: &'a Labels,
    offset: usize,
    most: usize,
    /// The last one on top.
    best: BinaryHeap<Ranked>,
}

struct Ranked(Vec<Key>, Vec<Cell>);

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Key {
    Rising(Comparable),
    Falling(Reverse<Comparable>),
    Null,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Comparable {
    /// With a fraction in 64 bits, for averages.
    Number(i128, i128),
    /// The original breaks ties.
    Text(String, String),
}

impl<'a> Ranking<'a> {
    /// `None` if the database can sort it.
    pub fn of(summary: &'a Summary) -> Option<Self> {
        let (offset, most) =
            (summary.offset as usize, summary.offset.saturating_add(summary.limit) as usize);
        Some(Self {
            order: summary.whole_order(),
            labels: summary.labels.as_ref()?,
            offset,
            most,
            best: BinaryHeap::new(),
        })
    }

    /// Returns the row that is out of the running now, if there is one.
    pub fn offer(&mut self, row: Vec<Cell>) -> Option<Vec<Cell>> {
        let keys =
            self.order.iter().map(|(at, descending)| match self.comparable(*at, &row[*at]) {
                Some(value) if *descending => Key::Falling(Reverse(value)),
                Some(value) => Key::Rising(value),
                None => Key::Null,
            });
        self.best.push(Ranked(keys.collect(), row));
        (self.best.len() > self.most).then(|| self.best.pop()).flatten().map(|last| last.1)
    }

    pub fn finish(self) -> impl Iterator<Item = Vec<Cell>> {
        self.best.into_sorted_vec().into_iter().skip(self.offset).map(|ranked| ranked.1)
    }

    fn comparable(&self, at: usize, cell: &Cell) -> Option<Comparable> {
        Some(match (cell, self.labels.get(at)) {
            (Cell::Null, _) => return None,
            (Cell::Text(text), Some(labels)) => {
                Comparable::Text(sort_key(labels.get(text).unwrap_or(text)), text.clone())
            }
            // `MIN` and `MAX` keep code points.
            (Cell::Text(text), None) => Comparable::Text(String::new(), text.clone()),
            (Cell::Whole(number), _) => Comparable::Number((*number).into(), 0),
            (Cell::Sum(sum), _) => Comparable::Number(*sum, 0),
            (Cell::Average(sum, count), _) => {
                let count = i128::from(*count);
                Comparable::Number(sum.div_euclid(count), (sum.rem_euclid(count) << 64) / count)
            }
        })
    }
}

impl Ord for Ranked {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.cmp(&other.0)
    }
}

impl PartialOrd for Ranked {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Ranked {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl Eq for Ranked {}
