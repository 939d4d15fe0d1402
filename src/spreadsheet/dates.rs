//! Dates as people and spreadsheets write them.

use async_graphql::Enum;
use chrono::{Month, NaiveDate};

/// Which comes first in a date such as 03/04/2026.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Enum)]
pub enum DateOrder {
    /// 03/04/2026 is 3 April.
    DayFirst,
    /// 03/04/2026 is 4 March.
    MonthFirst,
}

/// How a spreadsheet writes a date out of a cell that is formatted with a time.
const MIDNIGHTS: [&str; 7] =
    ["00:00:00.000", "00:00:00", "0:00:00", "00:00", "0:00", "12:00:00 AM", "12:00 AM"];

/// `order` settles dates with slashes or hyphens. One with dots is day first, unless `insisted`.
pub fn parse(text: &str, order: DateOrder, insisted: bool) -> Option<NaiveDate> {
    let day_alone =
        |midnight| text.trim_end_matches('Z').strip_suffix(midnight)?.strip_suffix([' ', 'T']);
    let text = if text.contains(':') { MIDNIGHTS.into_iter().find_map(day_alone)? } else { text };
    let mut parts = text.split(['-', '/', '.', ' ', ',', '\u{a0}']).filter(|part| !part.is_empty());
    let (first, second, third) = (parts.next()?, parts.next()?, parts.next()?);
    if parts.next().is_some() || !text.starts_with(char::is_alphanumeric) {
        return None;
    }
    let marks = |mark: char| text.matches(mark).count() >= 2;
    let (year, month, day) = match (month_named(first), month_named(second)) {
        (Some(month), _) => (third, month, second),
        (_, Some(month)) if first.len() == 4 && !first.ends_with(char::is_alphabetic) => {
            (first, month, third)
        }
        (_, Some(month)) => (third, month, first),
        _ if !(marks('-') || marks('/') || marks('.')) => return None,
        _ if first.len() == 4 => (first, short_number(second)?, third),
        // A version number such as 1.2.10.
        _ if marks('.') && third.len() == 2 && text.len() < 8 => return None,
        // 26-03-04 may as well begin with its year.
        _ if marks('-') && third.len() == 2 && !insisted => return None,
        _ if order == DateOrder::DayFirst || (marks('.') && !insisted) => {
            (third, short_number(second)?, first)
        }
        _ => (third, short_number(first)?, second),
    };
    let year = match (year.len(), year.parse::<u16>().ok()?) {
        (4, year @ 1000..) => year,
        // As spreadsheets read them.
        (2, year @ ..30) => 2000 + year,
        (2, year) => 1900 + year,
        _ => return None,
    };
    let day = ["st", "nd", "rd", "th"]
        .into_iter()
        .find_map(|suffix| day.strip_suffix(suffix))
        .unwrap_or(day);
    NaiveDate::from_ymd_opt(year.into(), month, short_number(day)?)
}

fn short_number(text: &str) -> Option<u32> {
    text.parse().ok().filter(|_| text.len() <= 2)
}

/// In English, whole or in three letters.
fn month_named(text: &str) -> Option<u32> {
    let text = if text.eq_ignore_ascii_case("sept") { "sep" } else { text };
    text.parse::<Month>().ok().map(|month| month.number_from_month())
}
