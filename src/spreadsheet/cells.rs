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

pub fn is_marker(cell: &str) -> bool {
    !cell.starts_with(|c: char| c.is_ascii_digit())
        && MARKERS.iter().any(|marker| cell.eq_ignore_ascii_case(marker))
}

pub fn look_of(cell: &str) -> Look {
    match cell.parse() {
        Ok(1900..2200) => Look::Year,
        _ if cell.is_empty() || is_marker(cell) => Look::Empty,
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

/// Also a month, and the likes of `<5` and `12 kg`, which are not read as they stand.
pub fn resembles_value(cell: &str) -> bool {
    let bare =
        cell.trim_start_matches(['<', '>', '=', '~', '≤', '≥', ' ']).trim_end_matches(['*', '+']);
    let amount =
        bare.rsplit_once(' ').filter(|(_, unit)| unit.len() <= 3).map(|(amount, _)| amount);
    look_of(bare) != Look::Text || amount.is_some_and(is_number) || dates::month(cell).is_some()
}
