//! Rows of trimmed cells, each with its line in the file.
//!
//! The `csv` crate would let a stray quote swallow the rows after it, and cannot take a cell such as
//! `"Big" ideas` as it stands.

use std::fs::File;
use std::io::{BufRead, BufReader, Read, Seek};
use std::ops::Range;

use super::write::needs_guard;
use super::{Delimiter, bad_file};
use crate::model::Result;

const MAX_ROW_BYTES: usize = 1024 * 1024;
/// Stands before what a workbook holds as a number. No uploaded text has it.
pub(super) const NUMBER_MARK: char = '\0';

/// What the file itself says of a cell's type.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Mark {
    #[default]
    None,
    /// It had the apostrophe that keeps a spreadsheet from running it.
    Text,
    /// It has a decimal point, whatever the rest of the file has.
    Number,
}

#[derive(Clone, Copy, Default)]
pub struct Field<'a> {
    pub text: &'a str,
    pub mark: Mark,
}

#[derive(Clone, Default)]
pub struct Row {
    /// Where the row begins, counting from 1.
    pub line: u64,
    /// How many cells it has, with the empty ones.
    pub width: usize,
    pub(super) follows_blank_line: bool,
    pub(super) has_stray_quote: bool,
    /// A quoted cell has both line breaks and tabs between cells in it.
    pub(super) may_hold_rows: bool,
    text: String,
    cells: Vec<(Range<usize>, Mark)>,
}

impl Row {
    /// Empty if the row is shorter than that.
    pub fn field(&self, index: usize) -> Field<'_> {
        let field = |(range, mark): &(Range<usize>, Mark)| Field {
            text: &self.text[range.clone()],
            mark: *mark,
        };
        self.cells.get(index).map(field).unwrap_or_default()
    }

    pub fn cell(&self, index: usize) -> &str {
        self.field(index).text
    }

    pub fn cells(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(|(range, _)| &self.text[range.clone()])
    }

    pub fn filled(&self) -> usize {
        self.cells.iter().filter(|(range, _)| !range.is_empty()).count()
    }

    /// Makes a cell of that part of the text.
    fn add_cell(&mut self, range: Range<usize>) {
        let is_plain = |byte: &u8| matches!(byte, b'('..=b'~');
        let bytes = &self.text.as_bytes()[range.clone()];
        if bytes.first().is_none_or(is_plain) && bytes.last().is_none_or(is_plain) {
            return self.cells.push((range, Mark::None));
        }
        let is_blank = |c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}');
        let cell = self.text[range.clone()].trim_start_matches(is_blank);
        let start = range.end - cell.len();
        let cell = cell.trim_end_matches(is_blank);
        let mark = match cell.as_bytes().first() {
            Some(0) => Mark::Number,
            Some(b'\'') if needs_guard(cell) => Mark::Text,
            _ => Mark::None,
        };
        self.cells.push((start + usize::from(mark != Mark::None)..start + cell.len(), mark));
    }

    /// The quick way, for a line without quotes.
    fn fill(&mut self, line: &str, delimiter: u8) {
        let (line, mut start) = (line.trim_end_matches('\n'), 0);
        self.text.push_str(line);
        for end in memchr::memchr_iter(delimiter, line.as_bytes()).chain([line.len()]) {
            self.add_cell(start..end);
            start = end + 1;
        }
    }
}

/// How a text is cut into rows.
#[derive(Clone)]
pub(super) struct Grid {
    pub delimiter: Delimiter,
    /// In a workbook all rows are this wide, and each is one line whatever its cells hold.
    pub workbook_width: Option<usize>,
    /// The lines up to this one are not looked at.
    pub above: u64,
    /// Sorted.
    pub skipped: Vec<u64>,
}

pub struct Rows<'a> {
    source: BufReader<&'a File>,
    grid: Grid,
    /// The lines of the row that is being read.
    raw: String,
    lines_read: u64,
    row: Row,
}

/// What is wrong with a row.
type Fault = &'static str;

const UNCLOSED: Fault = "opens a quote and never closes it";

impl<'a> Rows<'a> {
    pub(super) fn new(mut text: &'a File, grid: Grid) -> Result<Self> {
        text.rewind()?;
        let source = BufReader::with_capacity(64 * 1024, text);
        Ok(Self { source, grid, raw: String::new(), lines_read: 0, row: Row::default() })
    }

    pub fn next_row(&mut self) -> Result<Option<&Row>> {
        self.row.follows_blank_line = false;
        loop {
            self.raw.clear();
            self.row.line = self.lines_read + 1;
            if !self.read_line()? {
                return Ok(None);
            }
            let is_workbook = self.grid.workbook_width.is_some();
            let is_above = self.row.line <= self.grid.above;
            let is_skipped = is_above || self.grid.skipped.binary_search(&self.row.line).is_ok();
            self.read_row(is_skipped)?;
            if is_workbook {
                self.lines_read = self.row.line;
            }
            self.row.width = self.grid.workbook_width.unwrap_or(self.row.cells.len());
            match self.row.cells.iter().all(|(range, _)| range.is_empty()) {
                true => self.row.follows_blank_line = true,
                false if is_skipped => self.row.follows_blank_line = false,
                false => return Ok(Some(&self.row)),
            }
        }
    }

    /// Adds the next line, if there is one.
    fn read_line(&mut self) -> Result<bool> {
        let (before, mut bytes) = (self.raw.len(), Vec::with_capacity(256));
        (&mut self.source).take(MAX_ROW_BYTES as u64 + 1).read_until(b'\n', &mut bytes)?;
        if bytes.len() > MAX_ROW_BYTES {
            return Err(bad_file(format!("Line {} is longer than 1 MB.", self.lines_read + 1)));
        }
        self.raw.push_str(str::from_utf8(&bytes).map_err(|error| bad_file(error.to_string()))?);
        self.lines_read += 1;
        Ok(self.raw.len() > before)
    }

    fn read_row(&mut self, is_skipped: bool) -> Result<()> {
        let first_line = self.raw.len();
        let Err(fault) = self.split(true)? else { return Ok(()) };
        // Where cells are set apart by tabs, many programs give quotes no meaning.
        if !is_skipped && self.grid.delimiter != Delimiter::Tab {
            return Err(bad_file(format!("Line {} {fault}.", self.row.line)));
        }
        self.source.seek_relative(first_line as i64 - self.raw.len() as i64)?;
        self.raw.truncate(first_line);
        self.lines_read = self.row.line;
        self.split(false).map(drop)
    }

    fn split(&mut self, may_span_lines: bool) -> Result<Result<(), Fault>> {
        self.row.text.clear();
        self.row.cells.clear();
        (self.row.has_stray_quote, self.row.may_hold_rows) = (false, false);
        let (delimiter, mut at) = (self.grid.delimiter as u8, 0);
        if !self.raw.contains('"') {
            self.row.fill(&self.raw, delimiter);
            return Ok(Ok(()));
        }
        loop {
            let start = self.row.text.len();
            at += self.raw[at..].bytes().take_while(|byte| *byte == b' ').count();
            let mut end = None;
            if self.raw[at..].starts_with('"') {
                match self.unquote(at + 1, may_span_lines)? {
                    Ok(closed) => end = closed,
                    Err(fault) => return Ok(Err(fault)),
                }
                self.row.has_stray_quote |= end.is_none();
                let cell = &self.row.text[start..];
                self.row.may_hold_rows |= end.is_some()
                    && delimiter == b'\t'
                    && cell.contains('\n')
                    && cell.contains('\t');
            }
            let end = end.unwrap_or_else(|| {
                let length = self.raw[at..].bytes().take_while(|byte| *byte != delimiter).count();
                self.row.text.truncate(start);
                self.row.text.push_str(&self.raw[at..at + length]);
                at + length
            });
            self.row.add_cell(start..self.row.text.len());
            if self.raw.as_bytes().get(end) != Some(&delimiter) {
                return Ok(Ok(()));
            }
            at = end + 1;
        }
    }

    /// Copies a quoted cell and says where it ends. `None` if its quote turns out to be mere text.
    fn unquote(
        &mut self,
        mut at: usize,
        may_span_lines: bool,
    ) -> Result<Result<Option<usize>, Fault>> {
        let (delimiter, first_line) = (self.grid.delimiter as u8, self.lines_read);
        loop {
            let Some(length) = self.raw[at..].find('"') else {
                if !may_span_lines {
                    return Ok(Ok(None));
                }
                self.row.text.push_str(&self.raw[at..]);
                at = self.raw.len();
                if at > MAX_ROW_BYTES || !self.read_line()? {
                    return Ok(Err(UNCLOSED));
                }
                continue;
            };
            self.row.text.push_str(&self.raw[at..at + length]);
            at += length + 1;
            if self.raw[at..].starts_with('"') {
                self.row.text.push('"');
                at += 1;
                continue;
            }
            let is_padding = |byte: &u8| matches!(byte, b' ' | b'\t' | b'\n') && *byte != delimiter;
            at += self.raw[at..].bytes().take_while(is_padding).count();
            return Ok(match self.raw.as_bytes().get(at) {
                Some(next) if *next != delimiter && self.lines_read > first_line => {
                    Err("has a stray quote. Put the cell in quotes, and double those in it")
                }
                Some(next) if *next != delimiter => Ok(None),
                _ => Ok(Some(at)),
            });
        }
    }
}
