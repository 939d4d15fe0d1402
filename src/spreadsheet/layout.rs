//! Finds the delimiter and the header from the start of a file.

use super::{
    DateOrder, DecimalSeparator, Delimiter, Error, HeaderTest, Result, Row, Rows, bad_file, dates,
    numbers, stray_cell,
};

pub const SAMPLE_BYTES: u64 = 2 * 1024 * 1024;
const SAMPLE_ROWS: usize = 100;
/// The later wins a tie: a comma is the likeliest to be mere punctuation.
const DELIMITERS: [Delimiter; 4] =
    [Delimiter::Pipe, Delimiter::Comma, Delimiter::Semicolon, Delimiter::Tab];

pub fn detect(
    start: &[u8],
    delimiter: Option<Delimiter>,
    header_line: Option<i32>,
    is_header: Option<HeaderTest>,
) -> Result<(Delimiter, Row)> {
    let declared = sep_line(start);
    let above = match header_line.map(u64::try_from) {
        None => u64::from(declared.is_some()),
        Some(Ok(line @ 1..)) => line - 1,
        Some(_) => return Err(Error::bad_input("headerLine", "`headerLine` counts from 1.")),
    };
    let from_header = |delimiter| {
        let mut rows = sample(start, delimiter, above);
        let known = is_header.and_then(|is_header| rows.iter().position(is_header));
        let titles =
            if header_line.is_some() { 0 } else { known.unwrap_or_else(|| title_rows(&rows)) };
        (titles > 0, rows.split_off(titles))
    };
    let delimiter = delimiter.or(declared).unwrap_or_else(|| {
        let best = DELIMITERS.into_iter().max_by_key(|delimiter| fit(&from_header(*delimiter).1));
        best.unwrap_or(Delimiter::Comma)
    });
    let (under_title, rows) = from_header(delimiter);
    match rows.into_iter().next() {
        // What was taken for a title may be a header with blanks, and this the first row of data.
        Some(header) if under_title && header.cells().any(is_value) => {
            let message = format!(
                "It is unclear where the header is: line {} has values in it. Name every column, or pass `headerLine`.",
                header.line
            );
            Err(Error::bad_input("headerLine", message))
        }
        Some(header) => Ok((delimiter, header)),
        None if header_line.is_some() => {
            Err(Error::bad_input("headerLine", "The file has no header on that line."))
        }
        None => {
            // If the first row could not be read, this says why.
            Rows::new(start, delimiter).below(above).next_row()?;
            Err(bad_file("The file is empty. It needs a header row and the rows under it."))
        }
    }
}

/// A number or a date, other than a year, which often names a column.
pub fn is_value(cell: &str) -> bool {
    let is_number = [DecimalSeparator::Point, DecimalSeparator::Comma]
        .into_iter()
        .any(|mark| numbers::parse(cell, mark).is_some());
    (is_number && !matches!(cell.parse(), Ok(1900..2200)))
        || dates::parse(cell, DateOrder::DayFirst, false).is_some()
}

/// Excel's `sep=;` on the first line.
fn sep_line(start: &[u8]) -> Option<Delimiter> {
    let (word, rest) = start.strip_prefix(b"\"").unwrap_or(start).split_at_checked(4)?;
    let declared =
        DELIMITERS.into_iter().find(|delimiter| rest.first() == Some(&(*delimiter as u8)));
    declared.filter(|_| word.eq_ignore_ascii_case(b"sep="))
}

/// As many rows as can be read: the sample may end anywhere.
fn sample(start: &[u8], delimiter: Delimiter, above: u64) -> Vec<Row> {
    let mut rows = Rows::new(start, delimiter).below(above);
    std::iter::from_fn(|| rows.next_row().ok()?.cloned()).take(SAMPLE_ROWS).collect()
}

/// A title fills at most half as many cells as the usual row. Anything fuller is taken for the
/// header, so that a header that is a cell short is reported and not skipped.
fn title_rows(rows: &[Row]) -> usize {
    let mut filled: Vec<_> = rows.iter().map(Row::filled).collect();
    filled.sort_unstable();
    let usual = filled.get(filled.len() / 2).copied().unwrap_or_default();
    rows.iter().take_while(|row| row.filled() * 2 <= usual).count()
}

/// How many rows a delimiter splits into cells that stand under the header's names.
fn fit(rows: &[Row]) -> usize {
    let Some(header) = rows.first() else { return 0 };
    // One column of decimal commas would otherwise pass for two columns under a title.
    let names_nothing = header.cells().all(|cell| !cell.contains(char::is_alphabetic));
    if header.filled() < 2 || (header.line > 1 && names_nothing) {
        return 0;
    }
    let names: Vec<_> = header.cells().map(String::from).collect();
    rows.iter().filter(|row| row.cells().count() > 1 && stray_cell(&names, row).is_none()).count()
}
