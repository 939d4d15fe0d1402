//! CSV and Excel files as people save them, and CSV as spreadsheets can safely open it. Blocking;
//! knows no database.

mod cells;
mod dates;
mod decode;
mod encodings;
mod guess;
mod layout;
mod lines;
mod numbers;
mod reader;
mod rows;
mod shapes;
mod sheet;
pub mod survey;
mod suspects;
mod tally;
mod totals;
mod workbook;
mod write;

use async_graphql::Enum;

pub use self::encodings::TextEncoding;
pub use self::reader::{Reader, most_decimals};
pub use self::rows::{Row, Rows};
pub use self::shapes::Shapes;
pub use self::sheet::{FileOptions, Sheet, SheetFile};
pub use self::write::{CsvFormat, CsvWriter};
use crate::model::Error;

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

/// Tells the header, where its names are known beforehand.
pub type HeaderTest<'a> = &'a dyn Fn(&Row) -> bool;

fn bad_file(message: impl Into<String>) -> Error {
    Error::bad_input("file", message)
}
