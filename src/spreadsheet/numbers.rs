//! Numbers as people and spreadsheets write them.

use async_graphql::Enum;

use crate::model::data::Decimal;

/// The mark before the decimals. The other one, a space or an apostrophe may group thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Enum)]
pub enum DecimalSeparator {
    /// `1,234.56`
    Point,
    /// `1.234,56`
    Comma,
}

const CURRENCIES: [&str; 8] = ["$", "€", "£", "¥", "₹", "Kč", "zł", "CHF"];

pub struct Number {
    pub value: Decimal,
    pub currency: Option<&'static str>,
    /// Reading it as a number would lose something: a leading zero, or a phone number's plus.
    pub code_like: bool,
}

pub fn parse(text: &str, separator: DecimalSeparator) -> Option<Number> {
    let (text, negative, currency) = match text.as_bytes() {
        [b'0'..=b'9'] | [b'0'..=b'9', .., b'0'..=b'9'] => (text, false, None),
        _ => undress(text),
    };
    let (plus, text) = text.strip_prefix('+').map_or((false, text), |rest| (true, rest));
    let (point, group) = if separator == DecimalSeparator::Point { ('.', ',') } else { (',', '.') };
    let (mantissa, exponent) = match text.split_once(['e', 'E']) {
        // "12E3" is more often a part number than twelve thousand.
        Some((mantissa, exponent))
            if mantissa.contains(point) || exponent.starts_with(['+', '-']) =>
        {
            (mantissa, i32::from(exponent.parse::<i8>().ok()?))
        }
        _ => (text, 0),
    };
    let (whole, fraction) = mantissa.split_once(point).unwrap_or((mantissa, ""));
    let is_group_mark =
        |c: char| c == group || matches!(c, ' ' | '\u{a0}' | '\u{202f}' | '\u{2009}' | '\'' | '’');
    if whole.len() + fraction.len() == 0 || !well_grouped(whole, is_group_mark) {
        return None;
    }
    let mut digits = whole.chars().filter(|c| !is_group_mark(*c)).chain(fraction.chars());
    let size = digits
        .try_fold(0_i128, |size, c| size.checked_mul(10)?.checked_add(c.to_digit(10)?.into()))?;
    let value =
        Decimal::new(if negative { -size } else { size }, exponent - fraction.len() as i32)?
            .rounded()?;
    let long_plus = plus && fraction.is_empty() && whole.len() > 6;
    let code_like = long_plus
        || (whole.len() > 1 && whole.starts_with('0'))
        || size >= 10_i128.pow(15 + fraction.len().min(20) as u32);
    Some(Number { value, currency, code_like })
}

/// Takes off a currency and a minus, in whichever order and on whichever side they stand.
fn undress(mut text: &str) -> (&str, bool, Option<&'static str>) {
    let (mut negative, mut currency) = (false, None);
    for _ in 0..2 {
        let unsigned = (text.strip_prefix(['-', '−']))
            .or_else(|| text.strip_suffix('-'))
            .or_else(|| text.strip_prefix('(')?.strip_suffix(')'));
        if let Some(rest) = unsigned.filter(|_| !negative) {
            (text, negative) = (rest.trim(), true);
        }
        let bare =
            |sign: &'static str| Some((text.strip_prefix(sign).or(text.strip_suffix(sign))?, sign));
        if let Some((rest, sign)) =
            CURRENCIES.into_iter().find_map(bare).filter(|_| currency.is_none())
        {
            (text, currency) = (rest.trim(), Some(sign));
        }
    }
    (text, negative, currency)
}

/// No marks, or groups of three after the first. Groups of two in the middle are Indian usage.
fn well_grouped(whole: &str, is_mark: impl Fn(char) -> bool + Copy) -> bool {
    let mut groups = whole.split(is_mark);
    let (Some(first), Some(last)) = (groups.next(), groups.next_back()) else { return true };
    let middle = if whole.contains(',') { 2..=3 } else { 3..=3 };
    (1..=3).contains(&first.len())
        && !first.starts_with('0')
        && last.len() == 3
        && groups.all(|group| middle.contains(&group.len()))
}
