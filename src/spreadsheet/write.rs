use crate::model::{Error, Result};

/// Writes CSV in which no cell of text is run as a formula by a spreadsheet.
pub struct CsvWriter(csv::Writer<Vec<u8>>);

impl CsvWriter {
    /// Without it, Excel reads UTF-8 in the local code page.
    pub const BYTE_ORDER_MARK: &str = "\u{feff}";

    pub fn new() -> Self {
        let mut builder = csv::WriterBuilder::new();
        // Always quoted, or a spreadsheet that splits at semicolons would find `=` after one.
        builder
            .flexible(true)
            .terminator(csv::Terminator::CRLF)
            .quote_style(csv::QuoteStyle::Always);
        Self(builder.from_writer(Vec::new()))
    }

    pub fn text(&mut self, text: &str) -> Result<()> {
        let starts_formula = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];
        let is_formula =
            text.starts_with(['\t', '\r', '\n']) || text.trim_start().starts_with(starts_formula);
        if is_formula { self.verbatim(&format!("'{text}")) } else { self.verbatim(text) }
    }

    /// For numbers and dates that the server itself formatted.
    pub fn verbatim(&mut self, value: &str) -> Result<()> {
        self.0.write_field(value).map_err(Error::internal)
    }

    pub fn end_row(&mut self) -> Result<()> {
        self.0.write_record(None::<&[u8]>).map_err(Error::internal)
    }

    pub fn text_row<'a>(&mut self, cells: impl IntoIterator<Item = &'a str>) -> Result<()> {
        cells.into_iter().try_for_each(|cell| self.text(cell))?;
        self.end_row()
    }

    pub fn finish(self) -> Result<String> {
        String::from_utf8(self.0.into_inner().map_err(Error::internal)?).map_err(Error::internal)
    }
}
