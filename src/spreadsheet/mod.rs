//! CSV as people save it, and as spreadsheets can safely open it. Blocking; knows no database.

mod dates;
mod decode;
mod layout;
mod numbers;
mod rows;
pub mod survey;
mod write;

use std::fs::File;
use std::io::{Read, Seek};

use async_graphql::Enum;

pub use self::dates::DateOrder;
pub use self::numbers::DecimalSeparator;
pub use self::rows::{Row, Rows};
pub use self::write::CsvWriter;
use crate::model::{Error, Result};

/// How the bytes of a file stand for text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Enum)]
pub enum TextEncoding {
    /// UTF-8.
    #[graphql(name = "UTF_8")]
    Utf8,
    /// UTF-16, little-endian.
    #[graphql(name = "UTF_16LE")]
    Utf16Le,
    /// UTF-16, big-endian.
    #[graphql(name = "UTF_16BE")]
    Utf16Be,
    /// Windows-1250, for Central European languages.
    #[graphql(name = "WINDOWS_1250")]
    Windows1250,
    /// Windows-1252, for Western European languages.
    #[graphql(name = "WINDOWS_1252")]
    Windows1252,
}

/// What stands between the cells of a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Enum)]
pub enum Delimiter {
    /// `,`
    Comma = b',' as isize,
    /// `;`
    Semicolon = b';' as isize,
    /// A tab.
    Tab = b'\t' as isize,
    /// `|`
    Pipe = b'|' as isize,
}

/// An uploaded file, with whatever the caller says of it. The rest is detected.
pub struct SheetFile {
    pub bytes: File,
    pub encoding: Option<TextEncoding>,
    pub delimiter: Option<Delimiter>,
    pub header_line: Option<i32>,
}

/// Tells the header, where its names are known beforehand.
pub type HeaderTest = fn(&Row) -> bool;

/// A file that has been decoded and whose header has been found.
pub struct Sheet {
    text: File,
    delimiter: Delimiter,
    pub header_line: u64,
    pub encoding: TextEncoding,
    /// Blank where a column has no name.
    pub header: Vec<String>,
}

impl Sheet {
    pub fn open(mut file: SheetFile, is_header: Option<HeaderTest>) -> Result<Self> {
        let (mut text, encoding) = decode::to_utf8(&mut file.bytes, file.encoding)?;
        let mut start = Vec::new();
        text.rewind()?;
        (&mut text).take(layout::SAMPLE_BYTES).read_to_end(&mut start)?;
        let (delimiter, header) =
            layout::detect(&start, file.delimiter, file.header_line, is_header)?;
        let names = header.cells().map(String::from).collect();
        Ok(Self { text, delimiter, header_line: header.line, encoding, header: names })
    }

    /// The rows under the header that are not blank, from the first one.
    pub fn rows(&mut self) -> Result<Rows<&File>> {
        self.text.rewind()?;
        Ok(Rows::new(&self.text, self.delimiter).below(self.header_line))
    }
}

/// Says what is wrong if a row has a value under no name: usually a delimiter that was not quoted.
pub fn stray_cell(header: &[String], row: &Row) -> Option<String> {
    let unnamed = |index: usize| header.get(index).is_none_or(String::is_empty);
    let (index, _) =
        row.cells().enumerate().find(|(index, cell)| unnamed(*index) && !cell.is_empty())?;
    Some(format!(
        "Cell {} has a value, but the header names no column there. Quote values that hold the \
         delimiter, or pass `headerLine` or `delimiter`.",
        index + 1
    ))
}

fn bad_file(message: impl Into<String>) -> Error {
    Error::bad_input("file", message)
}
