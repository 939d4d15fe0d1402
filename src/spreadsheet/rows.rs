//! Rows of trimmed cells, each with its line in the file.

use std::io::{self, Read};

use super::{Delimiter, bad_file};
use crate::model::Result;

const MAX_ROW_BYTES: usize = 1024 * 1024;

#[derive(Clone, Default)]
pub struct Row {
    /// Where the row begins, counting from 1.
    pub line: u64,
    record: csv::StringRecord,
}

impl Row {
    /// Empty if the row is shorter than that.
    pub fn cell(&self, index: usize) -> &str {
        self.record.get(index).map_or("", trim)
    }

    pub fn cells(&self) -> impl Iterator<Item = &str> {
        self.record.iter().map(trim)
    }

    pub(super) fn filled(&self) -> usize {
        self.cells().filter(|cell| !cell.is_empty()).count()
    }
}

fn trim(cell: &str) -> &str {
    cell.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}'))
}

pub struct Rows<R> {
    reader: csv::Reader<Tidy<R>>,
    row: Row,
    skip_through: u64,
}

impl<R: Read> Rows<R> {
    pub(super) fn new(text: R, delimiter: Delimiter) -> Self {
        let delimiter = delimiter as u8;
        let tidy = Tidy { text, delimiter, at: At::CellStart, row_bytes: 0, line: 1, row_line: 1 };
        let mut builder = csv::ReaderBuilder::new();
        let reader =
            builder.delimiter(delimiter).has_headers(false).flexible(true).from_reader(tidy);
        Self { reader, row: Row::default(), skip_through: 0 }
    }

    pub(super) fn below(self, line: u64) -> Self {
        Self { skip_through: line, ..self }
    }

    pub fn next_row(&mut self) -> Result<Option<&Row>> {
        while self
            .reader
            .read_record(&mut self.row.record)
            .map_err(|error| bad_file(error.to_string()))?
        {
            // The record's own position would be that of any empty lines before it.
            let breaks = self.row.record.as_slice().bytes().filter(|byte| *byte == b'\n').count();
            self.row.line = self.reader.position().line().saturating_sub(breaks as u64 + 1);
            if self.row.line > self.skip_through && self.row.cells().any(|cell| !cell.is_empty()) {
                return Ok(Some(&self.row));
            }
        }
        Ok(None)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum At {
    CellStart,
    Plain,
    Quoted,
    QuoteEnd,
    /// In the spaces after a closing quote.
    AfterQuote,
    /// At what is wrong with the row.
    Fault(&'static str),
}

const UNCLOSED: &str = "opens a quote and never closes it";

/// Does what the `csv` crate does not: lets spaces stand around a quoted cell, and refuses stray
/// quotes, which would swallow the rows after them.
struct Tidy<R> {
    text: R,
    delimiter: u8,
    at: At,
    row_bytes: usize,
    line: u64,
    row_line: u64,
}

impl<R: Read> Read for Tidy<R> {
    /// A fault is reported only after the rows before it have been read.
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut kept = 0;
        while kept == 0 {
            if let At::Fault(fault) = self.at {
                return Err(io::Error::other(format!("Line {} {fault}.", self.row_line)));
            }
            match self.text.read(buffer)? {
                0 if self.at == At::Quoted => self.at = At::Fault(UNCLOSED),
                0 => break,
                read => {
                    for index in 0..read {
                        buffer[kept] = buffer[index];
                        kept += usize::from(self.keeps(buffer[index]));
                    }
                }
            }
        }
        Ok(kept)
    }
}

impl<R> Tidy<R> {
    fn keeps(&mut self, byte: u8) -> bool {
        self.row_bytes += 1;
        self.line += u64::from(byte == b'\n');
        self.at = match (self.at, byte) {
            (At::Fault(_), _) | (At::CellStart, b' ') => return false,
            (At::Quoted, _) if self.row_bytes > MAX_ROW_BYTES => At::Fault(UNCLOSED),
            _ if self.row_bytes > MAX_ROW_BYTES => At::Fault("is longer than 1 MB"),
            (At::CellStart | At::QuoteEnd, b'"') => At::Quoted,
            (At::Quoted, b'"') => At::QuoteEnd,
            (At::Quoted, _) => At::Quoted,
            (_, b'\n') => {
                (self.row_bytes, self.row_line) = (0, self.line);
                At::CellStart
            }
            _ if byte == self.delimiter => At::CellStart,
            (At::QuoteEnd | At::AfterQuote, b' ' | b'\t') => At::AfterQuote,
            (At::QuoteEnd | At::AfterQuote, _) => {
                At::Fault("has a stray quote. Put the cell in quotes, and double those in it")
            }
            _ => At::Plain,
        };
        true
    }
}
