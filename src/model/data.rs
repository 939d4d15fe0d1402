//! Columns and their values. Numbers are stored as whole multiples of a column's last decimal
//! place, so sums are exact; [`calendar`](super::calendar) says how dates are.

use async_graphql::{Enum, InputObject, SimpleObject};
use serde::{Deserialize, Serialize};

use super::calendar::{self, MICROS_PER_DAY, day_number, iso_date, iso_time, zone_named};
use super::spelling::Spelling;
use super::{Error, Named, ResourceId, Result, quoted};

pub const MAX_COLUMNS: usize = 200;
pub const MAX_TEXT_CHARS: usize = 10_000;
/// At least cents, whatever the first file held. More than the most are rounded.
pub const DECIMALS: std::ops::RangeInclusive<u32> = 2..=9;

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Enum, Serialize, Deserialize)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum ColumnType {
    /// Text, kept as written but for spaces around it.
    Text,
    /// An exact decimal number.
    Number,
    /// A day, written `2026-03-04` in the API.
    Date,
    /// A day and a time on the clock, written `2026-03-04T09:15:00` in the API. In a filter, a day
    /// alone stands for the whole of that day.
    DateTime,
}

/// What a column is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Enum, Serialize, Deserialize)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum ColumnRole {
    /// Describes a row. Views group by attributes, and data sets join on them.
    Attribute,
    /// A number to aggregate.
    Indicator,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Column {
    pub name: String,
    #[serde(rename = "type")]
    pub kind: ColumnType,
    pub role: ColumnRole,
    pub decimals: u32,
    /// `%` or a currency.
    #[serde(default)]
    pub unit: Option<String>,
    /// Whose clock time stamps with an offset are put on; UTC by default.
    #[serde(default)]
    pub time_zone: Option<String>,
    /// What its files have shown, for one that leaves it open.
    #[serde(default)]
    pub spelling: Spelling,
    /// It has had no value but the likes of `NA`, and is text only until it gets one.
    #[serde(default)]
    pub undecided: bool,
}

/// The imported column that a name stands for, and its type. After a redefining import the same name
/// can have another type, or in a join be the other side's, so every stored name has one of these.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Binding(String);

impl Binding {
    /// `repeat` counts the earlier uses of the same data set in a join.
    pub fn new(data_set: ResourceId, repeat: usize, kind: ColumnType, name: &str) -> Self {
        let repeat = if repeat == 0 { String::new() } else { format!("#{repeat}") };
        Self(format!("{}{repeat} {} {name}", data_set.0, kind.name()))
    }

    /// Whether both are the same column, in whatever type.
    pub fn is_same_column(&self, other: &Self) -> bool {
        self.without_type() == other.without_type()
    }

    /// `None` for a name that a migration could bind to nothing.
    fn without_type(&self) -> Option<(&str, &str)> {
        let (data_set, rest) = self.0.split_once(' ')?;
        let (_type, name) = rest.split_once(' ')?;
        Some((data_set, name))
    }
}

/// Which rows a join keeps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Enum, Serialize, Deserialize)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum JoinKind {
    /// Only those with a match on both sides.
    Inner,
    /// All of the left side, with nulls where the right side has no match.
    Left,
}

/// Two attributes that must be equal for rows to be joined. Null equals nothing.
#[derive(Clone, Debug, Serialize, Deserialize, SimpleObject, InputObject)]
#[graphql(input_name = "JoinKeyInput")]
pub struct JoinKey {
    /// An attribute of the left data set.
    pub left: String,
    /// An attribute of the right data set, of the same type.
    pub right: String,
    #[graphql(skip)]
    #[serde(default)]
    pub bound: [Option<Binding>; 2],
}

/// A value as the database holds or computes it.
#[derive(Clone, Debug, PartialEq)]
pub enum Cell {
    Null,
    Text(String),
    Whole(i64),
    Sum(i128),
    /// A sum, and the count to divide it by.
    Average(i128, i64),
}

/// Where a value from the API stands among those that a column can hold.
#[derive(Clone)]
pub enum Place {
    At(Cell),
    /// A number with more decimals than the column has, between the cells below and above it.
    Between(i64, i64),
    /// Among time stamps, the whole of the day with this number.
    Day(i64),
}

impl Place {
    /// The greatest cell that is not after it.
    pub fn last(self) -> Cell {
        match self {
            Self::At(cell) => cell,
            Self::Between(below, _) => Cell::Whole(below),
            Self::Day(day) => Cell::Whole((day + 1) * MICROS_PER_DAY - 1),
        }
    }

    /// The least cell that is not before it.
    pub fn first(self) -> Cell {
        match self {
            Self::At(cell) => cell,
            Self::Between(_, above) => Cell::Whole(above),
            Self::Day(day) => Cell::Whole(day * MICROS_PER_DAY),
        }
    }
}

/// `digits` divided by ten to the power of `decimals`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Decimal {
    digits: i128,
    decimals: u32,
}

impl Decimal {
    /// `digits` times ten to the power of `exponent`, without trailing zeros in its decimals.
    fn new(mut digits: i128, mut exponent: i32) -> Option<Self> {
        while exponent < 0 && digits % 10 == 0 {
            (digits, exponent) = (digits / 10, exponent + 1);
        }
        let factor = 10_i128.checked_pow(exponent.unsigned_abs())?;
        Some(match exponent {
            0.. => Self { digits: digits.checked_mul(factor)?, decimals: 0 },
            _ => Self { digits, decimals: exponent.unsigned_abs() },
        })
    }

    /// As JSON writes a number.
    pub fn parse(text: &str) -> Option<Self> {
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        // Trailing zeros could overflow. One digit stays, for `.0`.
        let fraction = match fraction.trim_end_matches('0') {
            "" if !fraction.is_empty() => "0",
            significant => significant,
        };
        let exponent =
            i32::from(exponent.parse::<i16>().ok()?) - i32::try_from(fraction.len()).ok()?;
        let unsigned_fraction = fraction.bytes().all(|byte| byte.is_ascii_digit());

        let digits = format!("{whole}{fraction}").parse().ok().filter(|_| unsigned_fraction)?;
        Self::new(digits, if digits == 0 { 0 } else { exponent })
    }

    /// The stored numbers next below and above it in a column. They are equal if it fits exactly.
    pub fn bounds(self, decimals: u32) -> Option<(i64, i64)> {
        let factor = 10_i128.checked_pow(decimals.abs_diff(self.decimals))?;
        let (below, rest) = match decimals >= self.decimals {
            true => (self.digits.checked_mul(factor)?, 0),
            false => (self.digits.div_euclid(factor), self.digits.rem_euclid(factor)),
        };
        Some((below.try_into().ok()?, (below + rest.signum()).try_into().ok()?))
    }
}

pub fn position_of(columns: &[Column], field: &'static str, name: &str) -> Result<usize> {
    let missing =
        || Error::bad_input(field, format!("The data set has no column {}.", quoted(name)));
    columns.iter().position(|column| column.name == name).ok_or_else(missing)
}

impl ColumnType {
    pub fn has_days(self) -> bool {
        matches!(self, Self::Date | Self::DateTime)
    }

    /// Whether a text from the API is a value of this type.
    pub fn reads(self, text: &str) -> bool {
        match self {
            Self::Text => true,
            Self::Number => Decimal::parse(text).is_some(),
            Self::Date => iso_date(text).is_some(),
            Self::DateTime => {
                iso_date(text).is_some() || iso_time(text, zone_named(None)).is_some()
            }
        }
    }
}

impl Column {
    pub fn check_role(&self, field: &'static str) -> Result<()> {
        if self.role == ColumnRole::Indicator && self.kind != ColumnType::Number {
            let message = format!(
                "{} is not a number column, so it cannot be an indicator.",
                quoted(&self.name)
            );
            return Err(Error::bad_input(field, message));
        }
        Ok(())
    }

    pub fn place(&self, field: &'static str, value: &serde_json::Value) -> Result<Place> {
        use serde_json::Value;
        let number = |text: &str| {
            let (below, above) = Decimal::parse(text)?.bounds(self.decimals)?;
            Some(if below == above {
                Place::At(Cell::Whole(below))
            } else {
                Place::Between(below, above)
            })
        };
        let read = match (self.kind, value) {
            (_, Value::Null) => Some(Place::At(Cell::Null)),
            (ColumnType::Text, Value::String(text)) => {
                let text = text.trim();
                let fits = !text.contains('\0') && text.chars().count() <= MAX_TEXT_CHARS;
                fits.then(|| {
                    Place::At(if text.is_empty() { Cell::Null } else { Cell::Text(text.into()) })
                })
            }
            (ColumnType::Number, Value::Number(value)) => number(&value.to_string()),
            (ColumnType::Number, Value::String(text)) => number(text),
            (ColumnType::Date, Value::String(text)) => {
                iso_date(text).map(|date| Place::At(Cell::Whole(day_number(date))))
            }
            (ColumnType::DateTime, Value::String(text)) => match iso_date(text) {
                Some(date) => Some(Place::Day(day_number(date))),
                None => iso_time(text, zone_named(self.time_zone.as_deref()))
                    .map(|time| Place::At(Cell::Whole(calendar::micros(time)))),
            },
            _ => None,
        };
        read.ok_or_else(|| {
            let takes = match self.kind {
                ColumnType::Text => {
                    format!("text of up to {MAX_TEXT_CHARS} characters, without NUL")
                }
                ColumnType::Number => "a number of up to 18 digits".into(),
                ColumnType::Date => "a date such as \"2026-03-04\"".into(),
                ColumnType::DateTime => "a time such as \"2026-03-04T09:15:00\", or a day".into(),
            };
            Error::bad_input(field, format!("The column {} takes {takes}.", quoted(&self.name)))
        })
    }

    /// A value to store, which must fit without rounding. A day begins at midnight.
    pub fn cell(&self, field: &'static str, value: &serde_json::Value) -> Result<Cell> {
        match self.place(field, value)? {
            Place::Between(..) => {
                let message =
                    format!("The column {} keeps {} decimals.", quoted(&self.name), self.decimals);
                Err(Error::bad_input(field, message))
            }
            place => Ok(place.first()),
        }
    }

    /// A cell written out exactly.
    pub fn text(&self, cell: &Cell) -> String {
        let unit = 10_u128.pow(self.decimals);
        let exact = |number: i128| {
            let (sign, size) = (if number < 0 { "-" } else { "" }, number.unsigned_abs());
            let fraction = format!(".{:0width$}", size % unit, width = self.decimals as usize);
            format!("{sign}{}{}", size / unit, fraction.trim_end_matches('0').trim_end_matches('.'))
        };
        match (cell, self.kind) {
            (Cell::Null, _) => String::new(),
            (Cell::Text(text), _) => text.clone(),
            (Cell::Whole(day), ColumnType::Date) => calendar::day_text(*day),
            (Cell::Whole(micros), ColumnType::DateTime) => calendar::time_text(*micros),
            (Cell::Whole(number), _) => exact((*number).into()),
            (Cell::Sum(sum), _) => exact(*sum),
            (Cell::Average(sum, count), _) => {
                (*sum as f64 / (*count as f64 * unit as f64)).to_string()
            }
        }
    }

    pub fn json(&self, cell: &Cell) -> serde_json::Value {
        let text = self.text(cell);
        match (cell, self.kind) {
            (Cell::Null, _) => serde_json::Value::Null,
            (_, ColumnType::Number) => text.parse::<serde_json::Number>().ok().into(),
            _ => text.into(),
        }
    }
}

/// The columns of a data set that stores rows, at one version of its data.
#[derive(Clone)]
pub struct Layout {
    pub data_set: ResourceId,
    pub columns: Vec<Column>,
    pub version: i64,
}
