//! Finds the delimiter and the header from the first rows of a file.

use std::fs::File;

use super::cells::{Look, is_marker, look_of};
use super::rows::Grid;
use super::{Delimiter, HeaderTest, Row, Rows, bad_file, numbers};
use crate::model::data::MAX_COLUMNS;
use crate::model::spelling::DecimalSeparator;
use crate::model::{Error, Result};

const SAMPLE_ROWS: usize = 100;
const SAMPLE_BYTES: usize = 2 * 1024 * 1024;
const MOST_PREAMBLE_ROWS: usize = 30;
/// How many rows show what a column holds.
const WITNESSES: usize = 20;
/// The later wins a tie: a comma is the likeliest to be mere punctuation.
const DELIMITERS: [Delimiter; 4] =
    [Delimiter::Pipe, Delimiter::Comma, Delimiter::Semicolon, Delimiter::Tab];

/// What is known of the header beforehand.
#[derive(Clone, Copy)]
pub enum HeaderClue<'a> {
    /// It is the first row.
    First,
    Absent,
    /// It may be this one, and is otherwise told by its looks.
    Maybe(HeaderTest<'a>),
}

/// The start of a file, in its parts.
pub struct Layout {
    pub delimiter: Delimiter,
    pub preamble: Vec<Row>,
    pub header: Option<Row>,
    pub body: Vec<Row>,
}

pub fn detect(
    text: &File,
    grid: &Grid,
    delimiter: Option<Delimiter>,
    clue: HeaderClue,
) -> Result<Layout> {
    let cut_at =
        |delimiter| Layout::of(sample(text, Grid { delimiter, ..grid.clone() }), delimiter, clue);
    let layout = match delimiter {
        Some(delimiter) => cut_at(delimiter),
        None => DELIMITERS
            .into_iter()
            .map(cut_at)
            .max_by_key(Layout::fit)
            .unwrap_or_else(|| cut_at(Delimiter::Comma)),
    };
    if layout.header.is_some() || !layout.body.is_empty() {
        return Ok(layout);
    }
    // If the first row could not be read, this says why.
    Rows::new(text, Grid { delimiter: layout.delimiter, ..grid.clone() })?.next_row()?;
    Err(match clue {
        HeaderClue::First => Error::bad_input("headerLine", "The file has no header on that line."),
        _ => bad_file("The file is empty. It needs a header row and the rows under it."),
    })
}

/// Excel's `sep=;` on the first line.
pub fn declared_delimiter(start: &[u8]) -> Option<Delimiter> {
    let (word, rest) = start.strip_prefix(b"\"").unwrap_or(start).split_at_checked(4)?;
    let declared =
        DELIMITERS.into_iter().find(|delimiter| rest.first() == Some(&(*delimiter as u8)));
    declared.filter(|_| word.eq_ignore_ascii_case(b"sep="))
}

/// As many rows as can be read: with the wrong delimiter that may be few.
fn sample(text: &File, grid: Grid) -> Vec<Row> {
    let (Ok(mut rows), mut bytes) = (Rows::new(text, grid), 0) else { return Vec::new() };
    let within_bounds = |row: &Row| {
        let is_within = bytes < SAMPLE_BYTES;
        bytes += row.cells().map(|cell| cell.len() + size_of::<[usize; 3]>()).sum::<usize>();
        is_within
    };
    std::iter::from_fn(|| rows.next_row().ok()?.cloned())
        .take(SAMPLE_ROWS)
        .take_while(within_bounds)
        .collect()
}

impl Layout {
    fn of(mut rows: Vec<Row>, delimiter: Delimiter, clue: HeaderClue) -> Self {
        let (start, has_header) = match clue {
            HeaderClue::First => (0, true),
            HeaderClue::Absent => (0, false),
            HeaderClue::Maybe(is_it) => {
                rows.iter().position(is_it).map_or_else(|| by_looks(&rows), |at| (at, true))
            }
        };
        let mut body = rows.split_off(start);
        let header = (has_header && !body.is_empty()).then(|| body.remove(0));
        Self { delimiter, preamble: rows, header, body }
    }

    /// How well the delimiter splits the rows into cells that stand under the first row's.
    fn fit(&self) -> usize {
        let Some(first) = self.header.as_ref().or(self.body.first()) else { return 0 };
        // One column of decimal commas would otherwise pass for two columns under a title.
        let names_nothing = first.cells().all(|cell| !cell.contains(char::is_alphabetic));
        let is_split_number = self.delimiter == Delimiter::Comma
            && !self.preamble.is_empty()
            && names_nothing
            && first.width == 2;
        if first.width < 2 || is_split_number {
            return 0;
        }
        let fits = |row: &&Row| row.width > 1 && row.cells().skip(first.width).all(str::is_empty);
        // A wrong delimiter makes sound quotes look stray.
        let score = |row: &Row| if row.has_stray_quote { 1 } else { 4 };
        self.header.iter().chain(&self.body).filter(fits).map(score).sum()
    }

    /// Whether the row under the header goes on naming columns, with units or years.
    pub fn has_second_header(&self) -> bool {
        let Some((row, below)) = self.body.split_first() else { return false };
        let contrast = Contrast::on(row, below);
        let named = contrast.names + contrast.years;
        let has_unit = row.cells().any(|cell| cell.starts_with(['(', '[']));
        self.header.is_some()
            && contrast.values == 0
            && named > 0
            && (named > 1 || row.cell(0).is_empty() || has_unit)
    }

    /// Whether the header could as well be a row of data.
    pub fn header_is_doubtful(&self) -> bool {
        let Some(header) = &self.header else { return false };
        let contrast = Contrast::on(header, &self.body);
        let recurs = |(index, cell): (usize, &str)| {
            !cell.is_empty() && self.body.iter().any(|row| row.cell(index) == cell)
        };
        let has_address = header.cells().any(|cell| cell.contains('@') && cell.contains('.'));
        let years = Vec::from_iter(header.cells().filter_map(|cell| cell.parse::<i32>().ok()));
        let has_odd_years = contrast.years > 1
            && !years.is_sorted_by(|one, next| one < next || one.checked_sub(1) == Some(*next));
        let has_marker = header.cells().any(|cell| cell.len() > 1 && is_marker(cell, &[]));
        let signs = [
            contrast.values > 0,
            has_odd_years,
            has_marker,
            has_address,
            header.cells().enumerate().any(recurs),
        ];
        contrast.names == 0 && signs.contains(&true)
    }
}

/// Where the table begins, and whether it does so with a header.
fn by_looks(rows: &[Row]) -> (usize, bool) {
    let usual_filled = median(rows.iter().map(Row::filled));
    let usual_width = median(rows.iter().map(|row| row.width));
    let reach = |row: &Row| {
        row.cells()
            .enumerate()
            .filter(|(_, cell)| !cell.is_empty())
            .last()
            .map_or(0, |(index, _)| index)
    };
    let usual_reach = median(rows.iter().map(reach));
    let has_blank_corner = |row: &Row| {
        row.cell(0).is_empty() && row.filled() + 1 >= usual_filled && reach(row) >= usual_reach
    };
    // Anything fuller is taken for the header, so that a header that is a cell short is reported.
    let is_title = |row: &&Row| {
        (row.filled() * 2 <= usual_filled && !has_blank_corner(row))
            || (row.cell(0).starts_with('#') && row.width != usual_width)
    };
    let mut start = rows.iter().take_while(is_title).count();
    if rows.get(start).is_some_and(|row| !has_blank_corner(row)) {
        start += preamble_rows(&rows[start..], usual_filled);
    }
    let Some((first, below)) = rows[start..].split_first() else { return (0, true) };
    if !is_data(first, below) {
        return (start, true);
    }
    match start.checked_sub(1) {
        // What passed for a title is a header with blanks.
        Some(above) if rows[above].width == first.width && !first.follows_blank_line => {
            (above, true)
        }
        _ => (start, false),
    }
}

/// Counts the rows such as `Account,Main` that stand above a plain header.
fn preamble_rows(rows: &[Row], usual_filled: usize) -> usize {
    let heads = |row: &Row, below: &[Row]| {
        let contrast = Contrast::on(row, below);
        contrast.names > 0 && contrast.values == 0
    };
    let ends_preamble = |at: &usize| {
        let (above, row, below) = (&rows[..*at], &rows[*at], &rows[at + 1..]);
        let is_wider = row.filled() >= usual_filled
            && above.iter().all(|earlier| earlier.filled() < row.filled());
        let is_set_off = row.follows_blank_line
            && below.first().is_some_and(|next| !next.follows_blank_line)
            && above.iter().all(|earlier| earlier.filled() <= 2);
        let follows_table = above.len() > 2 && heads(&above[0], &above[1..]);
        (is_wider || is_set_off) && !follows_table && heads(row, below)
    };
    (1..rows.len().min(MOST_PREAMBLE_ROWS)).find(ends_preamble).unwrap_or(0)
}

fn is_data(row: &Row, below: &[Row]) -> bool {
    let contrast =
        Contrast::on(row, if below.is_empty() { std::slice::from_ref(row) } else { below });
    // Such as weeks, sizes or percentiles. A row of data seldom has nothing else.
    let sizes = row
        .cells()
        .skip(1)
        .map(|cell| Some(numbers::parse(cell, DecimalSeparator::Point)?.billionths));
    let sizes: Vec<_> = sizes.collect::<Option<_>>().unwrap_or_default();
    let is_labelled = matches!(look_of(row.cell(0)), Look::Text | Look::Empty);
    let counts_up = is_labelled
        && sizes.len() + usize::from(row.cell(0).is_empty()) > 2
        && sizes.is_sorted_by(|one, next| one < next);
    let is_lone_header = below.is_empty()
        && row.cells().all(|cell| matches!(look_of(cell), Look::Text | Look::Year | Look::Empty));
    contrast.values > 0 && contrast.names == 0 && !counts_up && !is_lone_header
}

/// What a row has over the columns that hold numbers or dates below it.
#[derive(Default)]
struct Contrast {
    /// More of the same.
    values: usize,
    /// Something else.
    names: usize,
    /// Years over other numbers, which could be either.
    years: usize,
}

impl Contrast {
    fn on(row: &Row, below: &[Row]) -> Self {
        let mut contrast = Self::default();
        for (index, cell) in row.cells().enumerate().take(2 * MAX_COLUMNS) {
            match (look_of(cell), look_of_column(below, index)) {
                (Look::Empty, _) | (_, Look::Empty | Look::Text) => {}
                (Look::Year, Look::Number) => contrast.years += 1,
                (Look::Number, Look::Year) => contrast.values += 1,
                (own, theirs) if own == theirs => contrast.values += 1,
                _ => contrast.names += 1,
            }
        }
        contrast
    }
}

/// What more than half of its first cells look like.
fn look_of_column(rows: &[Row], index: usize) -> Look {
    let looks = rows.iter().take(WITNESSES).map(|row| look_of(row.cell(index)));
    let looks = Vec::from_iter(looks.filter(|look| *look != Look::Empty));
    let most_are =
        |kinds: &[Look]| 2 * looks.iter().filter(|look| kinds.contains(look)).count() > looks.len();
    match () {
        () if most_are(&[Look::Year]) => Look::Year,
        () if most_are(&[Look::Year, Look::Number]) => Look::Number,
        () if most_are(&[Look::Date]) => Look::Date,
        () => Look::Text,
    }
}

fn median(counts: impl Iterator<Item = usize>) -> usize {
    let mut counts = Vec::from_iter(counts);
    counts.sort_unstable();
    counts.get(counts.len() / 2).copied().unwrap_or_default()
}
