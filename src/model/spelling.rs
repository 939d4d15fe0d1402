//! How files spell numbers and dates. A column remembers it, so the serde names are stored.

use async_graphql::Enum;
use serde::{Deserialize, Serialize};

/// The mark before the decimals. The other one, a space or an apostrophe may group thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Enum, Serialize, Deserialize)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum DecimalSeparator {
    /// `1,234.56`
    Point,
    /// `1.234,56`
    Comma,
}

/// Which comes first in a date such as 03/04/2026.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Enum, Serialize, Deserialize)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum DateOrder {
    /// 03/04/2026 is 3 April.
    DayFirst,
    /// 03/04/2026 is 4 March.
    MonthFirst,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Spelling {
    pub decimal_separator: Option<DecimalSeparator>,
    pub date_order: Option<DateOrder>,
    /// A caller named the order, so it holds for 03.04.2026 and 03-04-26 too.
    pub order_is_stated: bool,
}

impl Spelling {
    pub fn stated(
        decimal_separator: Option<DecimalSeparator>,
        date_order: Option<DateOrder>,
    ) -> Self {
        Self { decimal_separator, date_order, order_is_stated: date_order.is_some() }
    }

    /// Takes from `other` what this leaves open.
    pub fn or(self, other: Self) -> Self {
        let dates = if self.date_order.is_some() { self } else { other };
        Self { decimal_separator: self.decimal_separator.or(other.decimal_separator), ..dates }
    }
}
