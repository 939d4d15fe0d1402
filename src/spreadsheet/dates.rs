//! Dates as people and spreadsheets write them.

use chrono::{Month, NaiveDate, NaiveDateTime, NaiveTime, Weekday};

use crate::model::spelling::DateOrder;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct DateStyle {
    /// For dates with slashes or hyphens.
    pub order: DateOrder,
    /// Without this, a date with dots is day first.
    pub order_is_stated: bool,
    /// Whether 20260304 is a date.
    pub compact: bool,
    /// Whether a month stands for its first day.
    pub months: bool,
}

/// What the clock showed, and how many seconds that was ahead of UTC if the text says so.
pub type TimeStamp = (NaiveDateTime, Option<i32>);

/// A day alone is its midnight.
pub fn time_stamp(text: &str, style: DateStyle) -> Option<TimeStamp> {
    if let Some(day) = iso_day(text) {
        return Some((day.into(), None));
    }
    let Some(colon) = text.bytes().position(|byte| byte == b':') else {
        return Some((day(text, style)?.into(), None));
    };
    let before = text[..colon].trim_end_matches(|c: char| c.is_ascii_digit());
    let date =
        before.strip_suffix([' ', 'T'])?.trim_end_matches(" at").trim_end_matches([' ', ',']);
    let (time, offset) = clock(&text[before.len()..])?;
    Some((iso_day(date).or_else(|| day(date, style))?.and_time(time), offset))
}

fn clock(text: &str) -> Option<(NaiveTime, Option<i32>)> {
    let (digits, rest) = text.split_at(
        text.find(|c: char| !c.is_ascii_digit() && !":.,".contains(c)).unwrap_or(text.len()),
    );
    let (digits, fraction) = digits.split_once(['.', ',']).unwrap_or((digits, "0"));
    let mut parts = digits.split(':').map(short_number);
    let (hour, minute, second) = (parts.next()??, parts.next()??, parts.next().unwrap_or(Some(0))?);
    let micros = fraction
        .chars()
        .chain(std::iter::repeat('0'))
        .take(6)
        .try_fold(0, |sum, c| Some(10 * sum + c.to_digit(10)?))?;

    let rest = rest.trim_start();
    let (hour, rest) = match rest.split_at_checked(2) {
        Some(("AM" | "am", rest)) if (1..=12).contains(&hour) => (hour % 12, rest),
        Some(("PM" | "pm", rest)) if (1..=12).contains(&hour) => (hour % 12 + 12, rest),
        _ => (hour, rest),
    };
    let time = NaiveTime::from_hms_micro_opt(hour, minute, second, micros)
        .filter(|_| parts.next().is_none())?;
    match rest.trim_start() {
        "" => Some((time, None)),
        zone => Some((time, Some(offset(zone)?))),
    }
}

/// `Z`, `UTC`, `+01`, `-0530` or `GMT+01:00`.
fn offset(zone: &str) -> Option<i32> {
    let signed =
        ["Z", "UTC", "GMT"].into_iter().find_map(|name| zone.strip_prefix(name)).unwrap_or(zone);
    let (sign, digits) = match signed.split_at_checked(1) {
        None if signed.is_empty() => return Some(0),
        Some(("+", digits)) => (1, digits),
        Some(("-", digits)) => (-1, digits),
        _ => return None,
    };
    let (hours, minutes) = digits
        .split_once(':')
        .or(digits.split_at_checked(2).filter(|_| digits.len() == 4))
        .unwrap_or((digits, "0"));
    let (hours, minutes) = (short_number(hours)?, short_number(minutes)?);
    // No zone is further from UTC, and "14:00-15:30" is a span of time.
    (hours <= 14 && minutes < 60).then(|| sign * (3_600 * hours + 60 * minutes) as i32)
}

/// The first day of `2026-03`, `202603`, `2026M03`, `03/2026`, `Mar-26` or `March 2026`.
pub fn month(text: &str) -> Option<NaiveDate> {
    let (first, second) = match text.split_once(['-', '/', '.', ' ']) {
        Some(parts) => parts,
        None => text
            .split_at_checked(4)
            .filter(|_| text.len() >= 6 && begins_with_year(text))
            .map(|(year, rest)| (year, rest.trim_start_matches('M')))?,
    };
    let (year, month) = match (month_named(first), month_named(second)) {
        (Some(month), _) => (second.trim(), month),
        (_, Some(month)) if first.len() == 4 => (first, month),
        _ if first.len() == 4 => (first, short_number(second)?),
        _ if second.len() == 4 => (second, short_number(first)?),
        _ => return None,
    };
    NaiveDate::from_ymd_opt(year_numbered(year)?, month, 1)
}

/// The quick way for most dates.
fn iso_day(text: &str) -> Option<NaiveDate> {
    let number = |digits: &[u8]| {
        digits.iter().try_fold(0, |sum, digit| Some(10 * sum + char::from(*digit).to_digit(10)?))
    };
    let bytes @ [b'1'..=b'9', _, _, _, b'-', _, _, b'-', _, _] = text.as_bytes() else {
        return None;
    };
    NaiveDate::from_ymd_opt(
        number(&bytes[..4])? as i32,
        number(&bytes[5..7])?,
        number(&bytes[8..])?,
    )
}

fn day(text: &str, style: DateStyle) -> Option<NaiveDate> {
    let is_compact = || {
        text.len() == 8 && begins_with_year(text) && text.bytes().all(|byte| byte.is_ascii_digit())
    };
    let (year, month, day) = match style.compact && is_compact() {
        true => (&text[..4], short_number(&text[4..6])?, &text[6..]),
        false => parts_of_day(text, style)?,
    };
    let day = day
        .split_at_checked(day.len().saturating_sub(2))
        .filter(|(_, end)| ["st", "nd", "rd", "th"].contains(end))
        .map_or(day, |(digits, _)| digits);
    NaiveDate::from_ymd_opt(year_numbered(year)?, month, short_number(day)?)
}

/// The year, the month and the day.
fn parts_of_day(text: &str, style: DateStyle) -> Option<(&str, u32, &str)> {
    let after_weekday =
        text.split_once([',', ' ']).filter(|(word, _)| word.parse::<Weekday>().is_ok());
    let text = after_weekday.map_or(text, |(_, rest)| rest.trim_start());
    let (order, insisted) = (style.order, style.order_is_stated);
    let mut parts = text.split(['-', '/', '.', ' ', ',', '\u{a0}']).filter(|part| !part.is_empty());
    let (first, second, third) = (parts.next()?, parts.next()?, parts.next()?);
    if parts.next().is_some() || !text.starts_with(char::is_alphanumeric) {
        return None;
    }
    let marks = |mark: char| text.matches(mark).count() >= 2;
    Some(match (month_named(first), month_named(second)) {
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
    })
}

/// Where nothing sets the year apart, only a likely one counts.
fn begins_with_year(text: &str) -> bool {
    ["19", "20", "21"].iter().any(|century| text.starts_with(century))
}

fn year_numbered(text: &str) -> Option<i32> {
    match (text.len(), text.parse::<u16>().ok()?.into()) {
        (4, year @ 1000..) => Some(year),
        // As spreadsheets read them.
        (2, year @ ..30) => Some(2000 + year),
        (2, year) => Some(1900 + year),
        _ => None,
    }
}

fn short_number(text: &str) -> Option<u32> {
    text.parse().ok().filter(|_| text.len() <= 2)
}

/// In English, whole or in three letters.
fn month_named(text: &str) -> Option<u32> {
    let text = if text.eq_ignore_ascii_case("sept") { "sep" } else { text };
    text.parse::<Month>().ok().map(|month| month.number_from_month())
}
