//! Rows that may not be data. They are only pointed at: any of them could be data after all.

use super::cells::{Look, look_of};
use super::sheet::Header;
use super::{Row, Sheet, bad_file};
use crate::model::{MAX_BATCH, Result};

/// In English, German, French, Spanish, Italian, Dutch, Czech, Polish and Swedish.
const TOTALS: [&str; 16] = [
    "total",
    "totals",
    "subtotal",
    "subtotals",
    "sum",
    "summe",
    "gesamt",
    "insgesamt",
    "zwischensumme",
    "totale",
    "totales",
    "totaal",
    "celkem",
    "razem",
    "suma",
    "totalt",
];
/// With more than so many, blank lines are just the file's spacing.
const MOST_GAPS: usize = 5;
const LINES_TO_NAME: usize = 10;

/// "Line 4 looks" or "Lines 4 and 6 look", from the words that follow for one and for several.
pub fn lines(numbers: &[u64], [one, several]: [&str; 2]) -> String {
    let named = Vec::from_iter(numbers.iter().take(LINES_TO_NAME).map(u64::to_string));
    match named.split_last() {
        Some((only, [])) => format!("Line {only} {one}"),
        Some((last, others)) if numbers.len() <= LINES_TO_NAME => {
            format!("Lines {} and {last} {several}", others.join(", "))
        }
        _ => format!("Lines {} and more {several}", named.join(", ")),
    }
}

/// The first of them.
#[derive(Default)]
struct Lines(Vec<u64>);

impl Lines {
    fn note(&mut self, line: u64) {
        if self.0.len() < MAX_BATCH {
            self.0.push(line);
        }
    }
}

/// The sums of some rows, for each column.
#[derive(Clone)]
struct Sums {
    rows: u64,
    sums: Vec<i128>,
}

impl Sums {
    fn add(&mut self, numbers: &[Option<i128>]) {
        self.rows += 1;
        for (sum, number) in self.sums.iter_mut().zip(numbers) {
            *sum += number.unwrap_or(0);
        }
    }

    /// A row of totals may hold averages too, so half of its numbers are enough.
    fn are_in(&self, numbers: &[Option<i128>], fewest_rows: u64) -> bool {
        let pairs = || {
            self.sums
                .iter()
                .zip(numbers)
                .filter_map(|(sum, number)| Some((*sum, number.filter(|number| *number != 0)?)))
        };
        let equal = pairs().filter(|(sum, number)| sum == number).count();
        self.rows >= fewest_rows && equal > 0 && 2 * equal >= pairs().count()
    }
}

pub struct Suspects<'a> {
    header: &'a Header,
    totals: Lines,
    headers: Lines,
    notes: Lines,
    short: Lines,
    long: Lines,
    stray_quotes: Lines,
    after_gaps: Lines,
    /// Of the rows that are no totals: all of them, and those since the last total.
    whole: Sums,
    section: Sums,
    /// For each column, whether every row so far has filled it.
    always_filled: Vec<bool>,
    /// The latest row, if it is the sum of all before it.
    closing_total: Option<u64>,
    second_header: Option<u64>,
}

impl<'a> Suspects<'a> {
    pub fn new(sheet: &'a Sheet) -> Self {
        let width = sheet.header.names.len();
        let [totals, headers, notes, short, long, stray_quotes, after_gaps] = Default::default();
        let none = Sums { rows: 0, sums: vec![0; width] };
        Self {
            header: &sheet.header,
            totals,
            headers,
            notes,
            short,
            long,
            stray_quotes,
            after_gaps,
            whole: none.clone(),
            section: none,
            always_filled: vec![true; width],
            closing_total: None,
            second_header: sheet.second_header,
        }
    }

    /// An empty cell too many is refused too, unless nothing suggests that the others have moved.
    pub fn check_width(&mut self, row: &Row) -> Result<()> {
        if !self.header.is_exceeded_by(row) {
            return Ok(());
        }
        let is_split_number = |index: usize| {
            let thousands = row.cell(index).split('.').next().unwrap_or_default();
            row.cell(index - 1).ends_with(|c: char| c.is_ascii_digit())
                && thousands.len() == 3
                && thousands.parse::<u16>().is_ok()
        };
        if self.header.is_overfilled_by(row)
            || self.header.may_end_empty
            || (1..row.width).any(is_split_number)
        {
            return Err(bad_file(format!("Line {}: {}", row.line, self.header.excess())));
        }
        self.long.note(row.line);
        Ok(())
    }

    /// `numbers` has the row's cells in the columns of numbers.
    pub fn see(&mut self, row: &Row, numbers: &[Option<i128>]) {
        self.closing_total = None;
        if row.has_stray_quote {
            self.stray_quotes.note(row.line);
        }
        if self.is_header(row) {
            self.headers.note(row.line);
        } else if self.is_note(row) {
            self.notes.note(row.line);
        } else if self.is_total(row, numbers) {
            self.totals.note(row.line);
            self.section = Sums { rows: 0, sums: vec![0; numbers.len()] };
        } else {
            self.see_data(row, numbers);
        }
    }

    fn see_data(&mut self, row: &Row, numbers: &[Option<i128>]) {
        if row.width
            < self.header.names.iter().rposition(|name| !name.is_empty()).map_or(0, |last| last + 1)
        {
            self.short.note(row.line);
        }
        if row.follows_blank_line && self.whole.rows > 0 && self.header.names.len() > 1 {
            self.after_gaps.note(row.line);
        }
        // Of 1, 2 and 3 the last is a sum by chance.
        let says_all = row.cell(0).get(..4).is_some_and(|start| start.eq_ignore_ascii_case("all "));
        self.closing_total =
            self.whole.are_in(numbers, if says_all { 2 } else { 3 }).then_some(row.line);
        self.whole.add(numbers);
        self.section.add(numbers);
        for (index, filled) in self.always_filled.iter_mut().enumerate() {
            *filled &= !row.cell(index).is_empty();
        }
    }

    fn is_header(&self, row: &Row) -> bool {
        let is_repeated =
            self.header.names.iter().enumerate().all(|(index, name)| row.cell(index) == name);
        is_repeated || self.second_header == Some(row.line)
    }

    /// Text alone in the first cell, where data has more.
    fn is_note(&self, row: &Row) -> bool {
        let (first, width) = (row.cell(0), self.header.names.len());
        let is_alone = width > 1 && row.cells().skip(1).all(str::is_empty);
        let stands_out = || {
            let others_fill_more = self.whole.rows > 0
                && self.always_filled.iter().skip(1).filter(|filled| **filled).count() > 1;
            row.width == 1
                || row.follows_blank_line
                || others_fill_more
                || first.contains([':', '*', '©'])
        };
        is_alone && stands_out() && look_of(first) == Look::Text
    }

    fn is_total(&self, row: &Row, numbers: &[Option<i128>]) -> bool {
        let lacks_a_label = || {
            (0..numbers.len()).any(|index| self.always_filled[index] && row.cell(index).is_empty())
        };
        let adds_up = || self.section.are_in(numbers, 2) || self.whole.are_in(numbers, 2);
        row.cells().take(3).any(names_a_total) || (lacks_a_label() && adds_up())
    }

    /// The warnings, and the lines that `skipLines` would want.
    pub fn finish(mut self) -> (Vec<String>, Vec<u64>) {
        self.totals.0.extend(self.closing_total);
        if self.after_gaps.0.len() > MOST_GAPS {
            self.after_gaps.0.clear();
        }
        let counted = [
            "and counts as a row like any other. `skipLines` leaves it out.",
            "and count as rows like any other. `skipLines` leaves them out.",
        ];
        let kinds = [
            (
                &self.headers,
                ["looks like part of a header,", "look like parts of a header,"],
                counted,
            ),
            (&self.totals, ["looks like a total,", "look like totals,"], counted),
            (
                &self.notes,
                ["looks like a note or a heading,", "look like notes or headings,"],
                counted,
            ),
            (
                &self.after_gaps,
                ["follows a blank line,", "follow blank lines,"],
                ["so a note or another table may begin there."; 2],
            ),
            (
                &self.short,
                ["has too few cells,", "have too few cells,"],
                ["and those at the end were taken as empty."; 2],
            ),
            (
                &self.long,
                ["has an empty cell too many,", "have an empty cell too many,"],
                ["which was left out."; 2],
            ),
            (
                &self.stray_quotes,
                ["has a stray quote,", "have stray quotes,"],
                ["which was kept as text.", "which were kept as text."],
            ),
        ];
        let warnings = kinds.into_iter().filter(|(found, ..)| !found.0.is_empty());
        let warnings = warnings
            .map(|(found, what, so)| {
                format!("{} {}", lines(&found.0, what), so[usize::from(found.0.len() > 1)])
            })
            .collect();
        let mut suspects = [self.headers.0, self.totals.0, self.notes.0].concat();
        suspects.sort_unstable();
        (warnings, suspects)
    }
}

/// Such as "Total revenue", "North Total" or "Sub-total:".
fn names_a_total(cell: &str) -> bool {
    if cell.starts_with(|c: char| c.is_ascii_digit())
        && cell.ends_with(|c: char| c.is_ascii_digit())
    {
        return false;
    }
    let mut words = cell.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let mut ends = words.next().into_iter().chain(words.next_back());
    ends.any(|word| TOTALS.iter().any(|total| word.eq_ignore_ascii_case(total)))
}
