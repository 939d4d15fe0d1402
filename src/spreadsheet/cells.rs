//! What a cell looks like on its own, before its column's type is known.

use super::dates::{self, DateStyle};
use super::numbers;
use crate::model::spelling::{DateOrder, DecimalSeparator};

/// What programs and people write where a number or a date is missing.
const MARKERS: [&str; 30] = [
    "-", "--", "---", "–", "—", ".", "..", "...", "…", "?", ":", "na", "n/a", "n.a.", "n.a",
    "<na>", "nan", "nat", "null", "none", "nil", "\\n", "missing", "#n/a", "#div/0!", "#value!",
    "#ref!", "#num!", "#name?", "#null!",
];

#[derive(Clone, Copy, PartialEq)]
pub enum Look {
    /// Or a marker.
    Empty,
    Text,
    /// Years often name columns.
    Year,
    Number,
    Date,
}

/// `more` are the caller's own.
pub fn is_marker(cell: &str, more: &[String]) -> bool {
    let is_usual = match cell.as_bytes() {
        // MySQL's date for none.
        [b'0'..=b'9', ..] => cell.starts_with("0000-00-00"),
        _ => MARKERS.iter().any(|marker| cell.eq_ignore_ascii_case(marker)),
    };
    is_usual || more.iter().any(|marker| cell == marker)
}

pub fn look_of(cell: &str) -> Look {
    match cell.parse() {
        Ok(1900..2200) => Look::Year,
        _ if cell.is_empty() || is_marker(cell, &[]) => Look::Empty,
        _ if is_number(cell) => Look::Number,
        _ if is_date(cell) => Look::Date,
        _ => Look::Text,
    }
}

fn is_number(cell: &str) -> bool {
    [DecimalSeparator::Point, DecimalSeparator::Comma]
        .into_iter()
        .any(|mark| numbers::parse(cell, mark).is_some())
}

fn is_date(cell: &str) -> bool {
    let style = |order| DateStyle { order, order_is_stated: true, compact: false, months: false };
    [DateOrder::DayFirst, DateOrder::MonthFirst]
        .into_iter()
        .any(|order| dates::time_stamp(cell, style(order)).is_some())
}

/// Also a month, and the likes of `<5`, `12 kg` and `4. März 2026`, which are not read as they stand.
pub fn resembles_value(cell: &str) -> bool {
    let bare =
        cell.trim_start_matches(['<', '>', '=', '~', '≤', '≥', ' ']).trim_end_matches(['*', '+']);
    let amount =
        bare.rsplit_once(' ').filter(|(_, unit)| unit.len() <= 3).map(|(amount, _)| amount);
    !matches!(look_of(bare), Look::Text | Look::Empty)
        || amount.is_some_and(is_number)
        || dates::month(cell).is_some()
        || resembles_date(cell)
}

fn resembles_date(cell: &str) -> bool {
    let mut numbers = cell.split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty());
    let is_year = |digits: &str| {
        matches!(digits.len(), 4 | 8) && (digits.starts_with("19") || digits.starts_with("20"))
    };
    let count = numbers.clone().count();
    cell.starts_with(|c: char| c.is_ascii_digit())
        && cell.len() <= 40
        && (count > 4 || (count > 1 && numbers.any(is_year)))
}
