//! One way to read the cells of a column.

use chrono::{NaiveTime, TimeDelta, TimeZone};
use chrono_tz::Tz;

use super::cells::is_marker;
use super::dates::{self, DateStyle};
use super::numbers::{self, Number};
use super::rows::{Field, Mark};
use crate::model::calendar::{day_number, micros};
use crate::model::data::{Cell, ColumnType, DECIMALS};
use crate::model::spelling::{DecimalSeparator, Spelling};
use crate::model::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reader {
    Text,
    Number(DecimalSeparator),
    Date(DateStyle),
    /// With the zone that time stamps with an offset are converted to.
    DateTime(DateStyle, Tz),
}

#[derive(Clone, Copy)]
pub(super) enum Value {
    Number(Number),
    /// As it is stored, and what had to be assumed for that.
    Time(i64, Option<Assumed>),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Assumed {
    FirstOfMonth,
    TimeZone,
}

impl Value {
    pub fn size(self) -> i128 {
        match self {
            Self::Number(number) => number.billionths,
            Self::Time(stored, _) => stored.into(),
        }
    }
}

impl Reader {
    pub fn kind(self) -> ColumnType {
        match self {
            Self::Text => ColumnType::Text,
            Self::Number(_) => ColumnType::Number,
            Self::Date(_) => ColumnType::Date,
            Self::DateTime(..) => ColumnType::DateTime,
        }
    }

    pub(super) fn spelling(self) -> Spelling {
        match self {
            Self::Text => Spelling::default(),
            Self::Number(separator) => Spelling::stated(Some(separator), None),
            Self::Date(style) | Self::DateTime(style, _) => Spelling {
                decimal_separator: None,
                date_order: Some(style.order),
                order_is_stated: style.order_is_stated,
            },
        }
    }

    pub(super) fn agrees_with(self, spelling: Spelling) -> bool {
        match self {
            Self::Text => false,
            Self::Number(separator) => spelling.decimal_separator == Some(separator),
            Self::Date(style) | Self::DateTime(style, _) => {
                spelling.date_order == Some(style.order)
            }
        }
    }

    pub(super) fn parse(self, Field { text, mark }: Field) -> Option<Value> {
        match self {
            Self::Text => None,
            Self::Number(separator) => {
                let separator =
                    if mark == Mark::Number { DecimalSeparator::Point } else { separator };
                numbers::parse(text, separator).map(Value::Number)
            }
            Self::Date(style) => match dates::time_stamp(text, style) {
                // That is how a spreadsheet writes a date from a cell that is formatted with a time.
                Some((time, None | Some(0))) if time.time() == NaiveTime::MIN => {
                    Some(Value::Time(day_number(time.date()), None))
                }
                _ if style.months => {
                    Some(Value::Time(day_number(dates::month(text)?), Some(Assumed::FirstOfMonth)))
                }
                _ => None,
            },
            Self::DateTime(style, zone) => match dates::time_stamp(text, style)? {
                (time, None) => Some(Value::Time(micros(time), None)),
                (time, Some(offset)) => {
                    let there = zone
                        .from_utc_datetime(&(time - TimeDelta::seconds(offset.into())))
                        .naive_local();
                    Some(Value::Time(micros(there), (there != time).then_some(Assumed::TimeZone)))
                }
            },
        }
    }

    /// For a cell that the survey has passed.
    pub fn read(self, field: Field, decimals: u32, markers: &[String]) -> Result<Cell> {
        match self {
            _ if field.text.is_empty() => return Ok(Cell::Null),
            Self::Text => return Ok(Cell::Text(field.text.into())),
            _ if is_marker(field.text, markers) => return Ok(Cell::Null),
            _ => {}
        }
        let stored = self.parse(field).and_then(|value| match value {
            Value::Number(number) => scaled(number.billionths, decimals),
            Value::Time(stored, _) => Some(stored),
        });
        stored
            .map(Cell::Whole)
            .ok_or_else(|| Error::internal("a cell that was checked cannot be read"))
    }
}

/// As a column with so many decimals stores it, half away from zero.
fn scaled(billionths: i128, decimals: u32) -> Option<i64> {
    let unit = 10_i64.pow(DECIMALS.end() - decimals);
    let nudged = billionths + billionths.signum() * i128::from(unit / 2);
    // Dividing 128 bits is slow.
    i64::try_from(nudged)
        .map(|small| small / unit)
        .or_else(|_| (nudged / i128::from(unit)).try_into())
        .ok()
}

/// How many a column can keep beside a number of so many billionths.
pub fn most_decimals(billionths: i128) -> u32 {
    DECIMALS.rev().find(|decimals| scaled(billionths, *decimals).is_some()).unwrap_or(0)
}
