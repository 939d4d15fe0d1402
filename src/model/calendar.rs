//! Days and time stamps as columns hold them: in days, and in microseconds, since 1970 began.

use async_graphql::Enum;
use chrono::{DateTime, Datelike, FixedOffset, NaiveDate, NaiveDateTime, TimeDelta};
use chrono_tz::Tz;
use serde::{Deserialize, Serialize};

use super::Timestamp;

pub const MICROS_PER_DAY: i64 = 86_400_000_000;
const EPOCH_DAYS_FROM_CE: i32 = 719_163;

pub fn day_number(date: NaiveDate) -> i64 {
    (date.num_days_from_ce() - EPOCH_DAYS_FROM_CE).into()
}

pub fn micros(time: NaiveDateTime) -> i64 {
    time.and_utc().timestamp_micros()
}

pub(super) fn day_text(day: i64) -> String {
    let date = NaiveDate::from_num_days_from_ce_opt(day as i32 + EPOCH_DAYS_FROM_CE);
    date.map(|date| date.to_string()).unwrap_or_default()
}

pub(super) fn time_text(micros: i64) -> String {
    let time = DateTime::from_timestamp_micros(micros).unwrap_or_default().naive_utc();
    format!("{}T{}", time.date(), time.time())
}

/// UTC for no name.
pub fn zone_named(name: Option<&str>) -> Tz {
    name.and_then(|name| name.parse().ok()).unwrap_or(Tz::UTC)
}

pub fn iso_date(text: &str) -> Option<NaiveDate> {
    text.parse().ok().filter(|date: &NaiveDate| text.len() == 10 && date.to_string() == text)
}

/// One with an offset becomes what the clocks in `zone` showed then.
pub(super) fn iso_time(text: &str, zone: Tz) -> Option<NaiveDateTime> {
    let (day, time) = text.split_once(['T', ' '])?;
    let day = iso_date(day)?;
    match DateTime::<FixedOffset>::parse_from_rfc3339(text) {
        Ok(instant) => Some(instant.with_timezone(&zone).naive_local()),
        Err(_) => Some(day.and_time(time.parse().ok()?)),
    }
}

pub fn today(now: Timestamp, zone: Option<&str>) -> NaiveDate {
    DateTime::from_timestamp_millis(now.0)
        .unwrap_or_default()
        .with_timezone(&zone_named(zone))
        .date_naive()
}

/// The length of a period of the calendar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Enum, Serialize, Deserialize)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum DateGrain {
    /// From midnight.
    Day,
    /// From Monday.
    Week,
    /// From its first day.
    Month,
    /// From 1 January, April, July or October.
    Quarter,
    /// From 1 January.
    Year,
}

impl DateGrain {
    /// The first and the last day of the period that is `offset` after the one with `day` in it.
    pub fn period(self, day: NaiveDate, offset: i32) -> Option<(NaiveDate, NaiveDate)> {
        Some((self.start(day, offset)?, self.start(day, offset.checked_add(1)?)?.pred_opt()?))
    }

    fn start(self, day: NaiveDate, offset: i32) -> Option<NaiveDate> {
        let by_months = |length: i32| {
            let month = (12 * day.year() + day.month0() as i32)
                .div_euclid(length)
                .checked_add(offset)?
                .checked_mul(length)?;
            NaiveDate::from_ymd_opt(month.div_euclid(12), month.rem_euclid(12) as u32 + 1, 1)
        };
        let since_monday = i64::from(day.weekday().num_days_from_monday());
        match self {
            Self::Day => day.checked_add_signed(TimeDelta::days(offset.into())),
            Self::Week => {
                day.checked_add_signed(TimeDelta::days(7 * i64::from(offset) - since_monday))
            }
            Self::Month => by_months(1),
            Self::Quarter => by_months(3),
            Self::Year => by_months(12),
        }
    }
}
