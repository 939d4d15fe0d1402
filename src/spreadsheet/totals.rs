//! Telling totals and subtotals, by their labels and by adding up the rows before them.

use super::Row;
use super::lines::Lines;

const WORDS: [&str; 23] = [
    "total",
    "totals",
    "subtotal",
    "subtotals",
    "sum",
    "summe",
    "gesamt",
    "insgesamt",
    "gesamtsumme",
    "zwischensumme",
    "ergebnis",
    "gesamtergebnis",
    "totale",
    "totales",
    "totaal",
    "totalt",
    "celkem",
    "razem",
    "suma",
    "Итого",
    "ИТОГО",
    "Всего",
    "ВСЕГО",
];
/// Rounded parts may miss their total by one in so many.
const SLACK: i128 = 500;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Label {
    Other,
    /// Such as "North Total", but also "Dim Sum".
    WithWord,
    /// Such as "Grand total:".
    Total,
}

/// The sums of some rows, for each column.
#[derive(Clone)]
struct Sums {
    rows: u64,
    sums: Vec<i128>,
}

pub struct Totals {
    found: Lines,
    with_word: Lines,
    subjects: Vec<Option<String>>,
    /// Of the rows that are no totals: all of them, and those since the last total.
    whole: Sums,
    section: Sums,
    /// For each column, whether every such row has filled it.
    filled: Vec<bool>,
    /// The first row, with its numbers doubled, and whether its label begins with "All".
    opening: Option<(u64, Vec<Option<i128>>, bool)>,
    /// The latest row, if it is the sum of all before it.
    closing: Option<u64>,
}

impl Totals {
    /// `subjects` is what [`subjects`] has said of the columns.
    pub fn new(subjects: Vec<Option<String>>) -> Self {
        let width = subjects.len();
        let none = Sums { rows: 0, sums: vec![0; width] };
        Self {
            found: Lines::default(),
            with_word: Lines::default(),
            subjects,
            whole: none.clone(),
            section: none,
            filled: vec![true; width],
            opening: None,
            closing: None,
        }
    }

    /// How many were no totals.
    pub fn rows(&self) -> u64 {
        self.whole.rows
    }

    /// How many columns all of those have filled.
    pub fn always_filled(&self) -> usize {
        self.filled.iter().filter(|filled| **filled && self.whole.rows > 0).count()
    }

    /// Says whether the row is a total.
    pub fn see(&mut self, row: &Row, numbers: &[Option<i128>]) -> bool {
        let mut label = Label::Other;
        for (index, subject) in self.subjects.iter_mut().enumerate() {
            let cell = row.cell(index);
            if numbers[index].is_some() || cell.is_empty() || subject.as_deref() == Some(cell) {
                continue;
            }
            let own = label_of(cell);
            // A subject that gives way to other text was the first of several blocks after all.
            if own == Label::Other && subject.take().is_some() {
                self.with_word.0.splice(..0, self.opening.as_ref().map(|opening| opening.0));
            }
            label = label.max(own);
        }
        let adds_up = |fewest_rows| {
            [&self.section, &self.whole].iter().any(|sums| sums.are_in(numbers, fewest_rows, true))
        };
        let lacks_a_label =
            || (0..numbers.len()).any(|index| self.filled[index] && row.cell(index).is_empty());
        let is_total = match label {
            Label::Total => true,
            Label::WithWord => adds_up(1),
            Label::Other => lacks_a_label() && adds_up(2),
        };
        self.closing = None;
        if is_total {
            self.found.note(row.line);
            self.section = Sums { rows: 0, sums: vec![0; numbers.len()] };
        } else {
            self.add(row, numbers, label);
        }
        is_total
    }

    fn add(&mut self, row: &Row, numbers: &[Option<i128>], label: Label) {
        if label == Label::WithWord {
            self.with_word.note(row.line);
        }
        let says_all = row.cell(0).get(..4).is_some_and(|start| start.eq_ignore_ascii_case("all "));
        self.closing =
            self.whole.are_in(numbers, fewest_parts(says_all), false).then_some(row.line);
        self.opening.get_or_insert_with(|| {
            (
                row.line,
                numbers.iter().map(|number| number.map(|number| 2 * number)).collect(),
                says_all,
            )
        });
        self.whole.add(numbers);
        self.section.add(numbers);
        for (index, filled) in self.filled.iter_mut().enumerate() {
            *filled &= !row.cell(index).is_empty();
        }
    }

    /// The totals, and the rows that only have the word for one.
    pub fn finish(mut self) -> (Lines, Lines) {
        let opening = self.opening.filter(|(_, doubled, says_all)| {
            self.whole.are_in(doubled, fewest_parts(*says_all) + 1, false)
        });
        self.found.0.extend(opening.map(|opening| opening.0).into_iter().chain(self.closing));
        self.found.0.sort_unstable();
        self.with_word.0.dedup();
        self.with_word.0.retain(|line| !self.found.0.contains(line));
        (self.found, self.with_word)
    }
}

/// For each column, a text such as "Population, total" if most of the first rows have it. That is then
/// what the data is about, and no label of a total.
pub fn subjects(rows: &[Row], width: usize) -> Vec<Option<String>> {
    let subject = |index: usize| {
        let first = rows.first()?.cell(index);
        let alike = rows.iter().filter(|row| row.cell(index) == first).count();
        (label_of(first) != Label::Other && alike > 1 && 3 * alike >= 2 * rows.len())
            .then(|| first.into())
    };
    (0..width).map(subject).collect()
}

/// Of 1, 2 and 3 the last is a sum by chance.
fn fewest_parts(says_all: bool) -> u64 {
    if says_all { 2 } else { 3 }
}

impl Sums {
    fn add(&mut self, numbers: &[Option<i128>]) {
        self.rows += 1;
        for (sum, number) in self.sums.iter_mut().zip(numbers) {
            *sum += number.unwrap_or(0);
        }
    }

    /// A row of totals may hold averages too, so half of its numbers are enough.
    fn are_in(&self, numbers: &[Option<i128>], fewest_rows: u64, roughly: bool) -> bool {
        let (mut filled, mut equal) = (0, 0);
        for (sum, number) in self.sums.iter().zip(numbers) {
            if let Some(number) = number.filter(|number| *number != 0) {
                filled += 1;
                equal += usize::from(
                    *sum == number || (roughly && SLACK * (sum - number).abs() <= number.abs()),
                );
            }
        }
        self.rows >= fewest_rows && equal > 0 && 2 * equal >= filled
    }
}

fn label_of(cell: &str) -> Label {
    let is_word = |word: &[u8]| {
        word.len() > 2 && WORDS.iter().any(|listed| word.eq_ignore_ascii_case(listed.as_bytes()))
    };
    let is_prefix =
        |word: &[u8]| word.eq_ignore_ascii_case(b"grand") || word.eq_ignore_ascii_case(b"sub");
    let words = cell.as_bytes().split(|byte| byte.is_ascii() && !byte.is_ascii_alphanumeric());
    let mut words = words.filter(|word| !word.is_empty());
    match (words.next(), words.next_back()) {
        (Some(only), None) if is_word(only) => Label::Total,
        (Some(first), Some(last)) if is_prefix(first) && is_word(last) => Label::Total,
        (Some(first), Some(last)) if is_word(first) || is_word(last) => Label::WithWord,
        _ => Label::Other,
    }
}
