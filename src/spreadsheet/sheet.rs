//! An uploaded file as a table: decoded or unpacked, and with its header found.

use std::fs::File;
use std::io::{Read, Seek};

use super::layout::{self, HeaderClue, Layout};
use super::lines::Lines;
use super::rows::Grid;
use super::{Delimiter, HeaderTest, Row, Rows, TextEncoding, decode, totals, workbook};
use crate::model::{Error, MAX_BATCH, Result, at_most, each};

/// As many as a spreadsheet has.
const MAX_CELLS: usize = 16_384;

pub struct SheetFile {
    pub bytes: File,
    pub options: FileOptions,
}

/// What the caller says of a file. The rest is detected.
#[derive(Default)]
pub struct FileOptions {
    pub encoding: Option<TextEncoding>,
    pub delimiter: Option<Delimiter>,
    pub header_line: Option<i32>,
    pub has_header: Option<bool>,
    pub skip_lines: Vec<i32>,
    pub sheet: Option<String>,
}

pub struct Sheet {
    text: File,
    grid: Grid,
    pub encoding: TextEncoding,
    pub header: Header,
    pub warnings: Vec<String>,
    /// The line under the header, if it seems to be part of it.
    pub(super) second_header: Option<u64>,
    pub(super) subjects: Vec<Option<String>>,
}

pub struct Header {
    /// `None` if the file has none.
    pub line: Option<u64>,
    /// Blank where a column has no name.
    pub names: Vec<String>,
    /// More than there are names if every row ends in a delimiter.
    pub(super) usual_width: usize,
    /// Whether some rows leave the last column empty.
    pub(super) may_end_empty: bool,
}

impl Sheet {
    /// `language` is the importer's, as a hint at the encoding.
    pub fn open(file: SheetFile, language: Option<&str>, is_header: HeaderTest) -> Result<Self> {
        let SheetFile { mut bytes, options } = file;
        let (mut grid, mut delimiter) = (options.grid()?, options.delimiter);
        let (mut text, encoding, warning) = if workbook::is_workbook(&mut bytes)? {
            let unpacked = workbook::unpack(bytes, options.sheet.as_deref())?;
            (grid.workbook_width, delimiter) = (Some(unpacked.width), Some(Delimiter::Comma));
            (unpacked.text, TextEncoding::Utf8, unpacked.warning)
        } else if options.sheet.is_some() {
            let message = "`sheet` is for .xlsx workbooks, and this is none.";
            return Err(Error::bad_input("sheet", message));
        } else {
            let decoded = decode::to_utf8(&mut bytes, options.encoding, language)?;
            (decoded.text, decoded.encoding, decoded.warning)
        };

        let mut start = Vec::new();
        text.rewind()?;
        (&mut text).take(8).read_to_end(&mut start)?;
        if let Some(declared) = layout::declared_delimiter(&start) {
            (grid.above, delimiter) = (grid.above.max(1), delimiter.or(Some(declared)));
        }
        let clue = match (options.has_header, options.header_line) {
            (Some(false), _) => HeaderClue::Absent,
            (_, Some(_)) => HeaderClue::First,
            _ => HeaderClue::Maybe(is_header),
        };
        let mut layout = layout::detect(&text, &grid, delimiter, clue)?;
        if options.has_header == Some(true) && layout.header.is_none() {
            layout.header = Some(layout.body.remove(0));
        }

        let doubts = options.doubts_about(&layout, is_header);
        let last_above = layout.header.as_ref().or(layout.preamble.last());
        grid.delimiter = layout.delimiter;
        grid.above = last_above.map_or(grid.above, |row| row.line);
        let header = Header::of(&layout)?;
        Ok(Self {
            text,
            grid,
            encoding,
            subjects: totals::subjects(&layout.body, header.names.len()),
            header,
            warnings: warning.into_iter().chain(doubts).collect(),
            second_header: layout
                .body
                .first()
                .map(|row| row.line)
                .filter(|_| layout.has_second_header()),
        })
    }

    /// The rows under the header that are neither blank nor skipped, from the first one.
    pub fn rows(&self) -> Result<Rows<'_>> {
        Rows::new(&self.text, self.grid.clone())
    }
}

impl FileOptions {
    fn grid(&self) -> Result<Grid> {
        let line = |field, number: i32| {
            let line = u64::try_from(number).ok().filter(|line| *line > 0);
            line.ok_or_else(|| Error::bad_input(field, format!("`{field}` counts from 1.")))
        };
        if self.has_header == Some(false) && self.header_line.is_some() {
            let message = "A file without a header has no `headerLine`.";
            return Err(Error::bad_input("headerLine", message));
        }
        at_most("skipLines", self.skip_lines.len(), 10 * MAX_BATCH)?;
        let mut skipped = each(&self.skip_lines, |number| line("skipLines", *number))?;
        skipped.sort_unstable();
        let above = self.header_line.map_or(Ok(1), |number| line("headerLine", number))? - 1;
        Ok(Grid { delimiter: Delimiter::Comma, workbook_width: None, above, skipped })
    }

    /// Says what was decided without the caller.
    fn doubts_about(&self, layout: &Layout, is_header: HeaderTest) -> Vec<String> {
        let preamble = Lines(layout.preamble.iter().map(|row| row.line).collect());
        let mut doubts = Vec::from_iter(preamble.warning(
            "stands above the table, and was left out. If it is the header, pass `headerLine`.",
            "stand above the table, and were left out. If one is the header, pass `headerLine`.",
        ));
        if self.has_header.is_some() || self.header_line.is_some() {
            return doubts;
        }
        match (&layout.header, layout.body.first()) {
            (None, Some(first)) => doubts.push(format!(
                "Line {} looks like data, so the file was read as having no header. If it is the header, pass `headerLine`.",
                first.line
            )),
            (Some(header), _) if !is_header(header) && layout.header_is_doubtful() => doubts.push(format!(
                "Line {} was taken for the header, but looks like data. If it is, pass `hasHeader: false`.",
                header.line
            )),
            _ => {}
        }
        doubts
    }
}

impl Header {
    fn of(layout: &Layout) -> Result<Self> {
        let widths = layout.body.iter().map(|row| row.width);
        let width = layout.header.as_ref().or(layout.body.first()).map_or(0, |row| row.width);
        if width > MAX_CELLS {
            return Err(
                Error::limit(format!("A row has at most {MAX_CELLS} cells.")).in_field("file")
            );
        }
        let name = |index| layout.header.as_ref().map_or("", |row| row.cell(index)).to_owned();
        let ends_empty = |row: &Row| row.width <= width && row.cell(width - 1).is_empty();
        Ok(Self {
            line: layout.header.as_ref().map(|row| row.line),
            names: (0..width).map(name).collect(),
            usual_width: widths.filter(|other| *other >= width).min().unwrap_or(width),
            may_end_empty: layout.body.iter().any(ends_empty),
        })
    }

    /// What is wrong with a row that has a cell too many.
    pub fn excess(&self) -> String {
        format!(
            "Cell {} is one more than the header has. Quote values that hold the delimiter, or pass `skipLines`, `headerLine` or `delimiter`.",
            self.names.len() + 1
        )
    }
}
