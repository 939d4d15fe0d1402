use async_graphql::InputObject;

use super::Delimiter;
use super::numbers::{self, PERCENT};
use crate::model::data::{Cell, Column, ColumnType};
use crate::model::spelling::DecimalSeparator;
use crate::model::{Error, Result};

/// How an export is spelled.
#[derive(Clone, Copy, Default, InputObject)]
#[graphql(name = "CsvFormatInput")]
pub struct CsvFormat {
    /// A comma by default.
    pub delimiter: Option<Delimiter>,
    /// A point by default. Thousands are never grouped.
    pub decimal_separator: Option<DecimalSeparator>,
}

/// Whether a text is written with an apostrophe before it, which an import takes off again. It is if a
/// spreadsheet would run it, and if it only looks as though it had one already.
pub(super) fn needs_guard(text: &str) -> bool {
    let text = text.trim_start_matches('\'');
    text.starts_with(['\t', '\r', '\n'])
        || text.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
}

/// Writes CSV in which no cell of text is run as a formula by a spreadsheet.
pub struct CsvWriter {
    csv: csv::Writer<Vec<u8>>,
    decimal_mark: &'static str,
}

impl CsvWriter {
    /// Without it, Excel reads UTF-8 in the local code page.
    pub const BYTE_ORDER_MARK: &str = "\u{feff}";

    pub fn new(format: CsvFormat) -> Self {
        let mut builder = csv::WriterBuilder::new();
        // Always quoted, or a spreadsheet that splits at semicolons would find `=` after one.
        builder
            .delimiter(format.delimiter.unwrap_or(Delimiter::Comma) as u8)
            .flexible(true)
            .terminator(csv::Terminator::CRLF)
            .quote_style(csv::QuoteStyle::Always);
        let decimal_mark =
            if format.decimal_separator == Some(DecimalSeparator::Comma) { "," } else { "." };
        Self { csv: builder.from_writer(Vec::new()), decimal_mark }
    }

    pub fn text(&mut self, text: &str) -> Result<()> {
        if needs_guard(text) { self.verbatim(&format!("'{text}")) } else { self.verbatim(text) }
    }

    /// For numbers and dates that the server itself formatted.
    pub fn verbatim(&mut self, value: &str) -> Result<()> {
        self.csv.write_field(value).map_err(Error::internal)
    }

    pub fn end_row(&mut self) -> Result<()> {
        self.csv.write_record(None::<&[u8]>).map_err(Error::internal)
    }

    pub fn text_row<'a>(&mut self, cells: impl IntoIterator<Item = &'a str>) -> Result<()> {
        cells.into_iter().try_for_each(|cell| self.text(cell))?;
        self.end_row()
    }

    /// Writes a header and rows, so that an import reads the same values back.
    pub fn table(&mut self, columns: &[Column], rows: &[Vec<Cell>]) -> Result<()> {
        self.text_row(columns.iter().map(|column| column.name.as_str()))?;
        let is_ambiguous = |(index, column): (usize, &Column)| {
            column.kind == ColumnType::Number
                && rows.iter().all(|row| could_be_grouped(&column.text(&row[index])))
        };
        let needs_padding = Vec::from_iter(columns.iter().enumerate().map(is_ambiguous));
        for row in rows {
            for ((column, cell), is_padded) in columns.iter().zip(row).zip(&needs_padding) {
                match cell {
                    Cell::Text(text) => self.text(text)?,
                    _ => self.verbatim(&self.spelled(column, cell, *is_padded))?,
                }
            }
            self.end_row()?;
        }
        Ok(())
    }

    fn spelled(&self, column: &Column, cell: &Cell, is_padded: bool) -> String {
        let text = column.text(cell);
        match column.kind {
            ColumnType::Number if *cell != Cell::Null => {
                let padding = if is_padded && text.contains('.') { "0" } else { "" };
                // A spreadsheet reads a percentage as a number, but not every currency.
                let unit =
                    column.unit.as_deref().filter(|unit| *unit == PERCENT).unwrap_or_default();
                format!("{}{padding}{unit}", text.replace('.', self.decimal_mark))
            }
            // With a T in it, a spreadsheet would take it for text.
            ColumnType::DateTime => text.replace('T', " "),
            _ => text,
        }
    }

    pub fn finish(self) -> Result<String> {
        String::from_utf8(self.csv.into_inner().map_err(Error::internal)?).map_err(Error::internal)
    }
}

/// Whether a number such as 1.234 leaves it open that its point groups thousands. 1.2340 does not.
fn could_be_grouped(number: &str) -> bool {
    number.is_empty() || numbers::parse(number, DecimalSeparator::Comma).is_some()
}
