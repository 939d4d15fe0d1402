//! Numbers as people and spreadsheets write them.

use crate::model::data::DECIMALS;
use crate::model::spelling::DecimalSeparator;

pub const PERCENT: &str = "%";
/// Longer ones stand before those that they end or begin with.
const SIGNS: [&str; 33] = [
    PERCENT, "US$", "AU$", "CA$", "NZ$", "HK$", "R$", "A$", "C$", "S$", "$", "€", "£", "¥", "₹",
    "₽", "₩", "₺", "₪", "₴", "₫", "฿", "₦", "₱", "Kč", "zł", "CHF", "kr.", "kr", "Ft", "lei",
    "Rs.", "Fr.",
];
/// Of ISO 4217, without those that are common words too.
const CODES: &str = "AED ARS AUD BGN BRL CAD CLP CNY COP CZK DKK EGP EUR GBP HKD HUF IDR ILS INR ISK JPY KES KRW \
    MXN MYR NGN NOK NZD PHP PKR PLN RON RSD RUB SAR SEK SGD THB TRY TWD UAH USD VND ZAR";
const MOST_DECIMALS: u32 = *DECIMALS.end();
/// Beyond this, no column can hold a number.
const MOST_BILLIONTHS: i128 = i64::MAX as i128 * 10_i128.pow(MOST_DECIMALS - *DECIMALS.start());

#[derive(Clone, Copy, Default)]
pub struct Number {
    pub billionths: i128,
    /// How many it needs.
    pub decimals: u32,
    /// More than the noise of floating point was rounded off.
    pub rounded: bool,
    pub unit: Option<&'static str>,
    /// Reading it as a number would lose something: a leading zero, or a phone number's plus.
    pub code_like: bool,
}

pub fn parse(text: &str, separator: DecimalSeparator) -> Option<Number> {
    let (point, group) = if separator == DecimalSeparator::Point { ('.', ',') } else { (',', '.') };
    if let Some(number) = plain(text, point as u8) {
        return Some(number);
    }
    if !text.bytes().any(|byte| byte.is_ascii_digit()) {
        return accounting_zero(text);
    }
    // "12,-" is a round price, and has no minus.
    let round_price = [",-", ".-", ",–", ".–"].into_iter().find_map(|dash| {
        let (before, after) = text.split_once(dash)?;
        let is_it = before.ends_with(|c: char| c.is_ascii_digit())
            && !after.contains(|c: char| c.is_ascii_digit());
        is_it.then(|| format!("{before}{after}"))
    });
    let (text, negative, unit) = undress(round_price.as_deref().unwrap_or(text));
    let (plus, text) = text.strip_prefix('+').map_or((false, text), |rest| (true, rest));
    let (mantissa, exponent) = match text.split_once(['e', 'E']) {
        // "12E3" is more often a part number than twelve thousand.
        Some((mantissa, exponent))
            if mantissa.contains(point) || exponent.starts_with(['+', '-']) =>
        {
            (mantissa, i32::from(exponent.parse::<i16>().ok()?))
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
    let (billionths, rounded) = in_billionths(size, exponent - fraction.len() as i32)?;
    let long_plus = plus && fraction.is_empty() && whole.len() > 6;
    let code_like = long_plus
        || (whole.len() > 1 && whole.starts_with('0'))
        || size >= 10_i128.pow(15 + fraction.len().min(20) as u32);
    let decimals =
        (0..MOST_DECIMALS).find(|kept| billionths % 10_i128.pow(MOST_DECIMALS - kept) == 0);
    Some(Number {
        billionths: if negative { -billionths } else { billionths },
        decimals: decimals.unwrap_or(MOST_DECIMALS),
        rounded,
        unit,
        code_like,
    })
}

/// The quick way for most numbers: a few digits, perhaps with a decimal mark among them.
fn plain(text: &str, point: u8) -> Option<Number> {
    let (mut size, mut written, mut decimals) = (0_i64, None, 0);
    let bytes = Some(text.as_bytes())
        .filter(|bytes| (1..=10).contains(&bytes.len()) && bytes[0] != point)?;
    for byte in bytes {
        match (byte, &mut written) {
            (b'0'..=b'9', None) => {}
            (b'0'..=b'9', Some(written)) => {
                *written += 1;
                decimals = if *byte == b'0' { decimals } else { *written };
            }
            (_, None) if *byte == point => {
                written = Some(0);
                continue;
            }
            _ => return None,
        }
        size = size * 10 + i64::from(byte - b'0');
    }
    let billionths =
        i128::from(size) * i128::from(10_i64.pow(MOST_DECIMALS - written.unwrap_or(0)));
    let code_like = matches!(bytes, [b'0', b'0'..=b'9', ..]);
    Some(Number { billionths, decimals, code_like, ..Number::default() })
}

/// `size` times ten to the power of `exponent`, half away from zero, and whether that lost much.
fn in_billionths(size: i128, exponent: i32) -> Option<(i128, bool)> {
    let shift = exponent + MOST_DECIMALS as i32;
    let (billionths, lost) = match 10_i128.checked_pow(shift.unsigned_abs()) {
        factor if shift >= 0 => (size.checked_mul(factor?)?, 0),
        Some(unit) => (size.checked_add(unit / 2)? / unit, (size % unit).min(unit - size % unit)),
        None => (0, size),
    };
    (billionths <= MOST_BILLIONTHS).then_some((billionths, lost > size / 10_i128.pow(14)))
}

/// Excel's accounting format writes zero as a dash beside the currency.
fn accounting_zero(text: &str) -> Option<Number> {
    let (rest, unit) = without_unit(text).filter(|(_, unit)| *unit != PERCENT)?;
    matches!(rest.trim(), "-" | "–").then(|| Number { unit: Some(unit), ..Number::default() })
}

/// Takes off a unit and a minus, in whichever order and on whichever side they stand.
fn undress(mut text: &str) -> (&str, bool, Option<&'static str>) {
    let (mut negative, mut unit) = (false, None);
    for _ in 0..2 {
        let unsigned = (text.strip_prefix(['-', '−', '–']))
            .or_else(|| text.strip_suffix('-'))
            .or_else(|| text.strip_prefix('(')?.strip_suffix(')'));
        if let Some(rest) = unsigned.filter(|_| !negative) {
            (text, negative) = (rest.trim(), true);
        }
        if let Some((rest, found)) = unit.is_none().then(|| without_unit(text)).flatten() {
            (text, unit) = (rest.trim(), Some(found));
        }
    }
    (text, negative, unit)
}

fn without_unit(text: &str) -> Option<(&str, &'static str)> {
    if let [b'0'..=b'9'] | [b'0'..=b'9', .., b'0'..=b'9'] = text.as_bytes() {
        return None;
    }
    let sign =
        |sign: &'static str| Some((text.strip_prefix(sign).or(text.strip_suffix(sign))?, sign));
    // "EUR100" is more often a product than a price.
    let code = |code: &'static str| {
        let before = text.strip_prefix(code).filter(|rest| rest.starts_with(char::is_whitespace));
        Some((before.or(text.strip_suffix(code))?, code))
    };
    let has_capitals = text.bytes().filter(u8::is_ascii_uppercase).count() >= 3;
    SIGNS
        .into_iter()
        .find_map(sign)
        .or_else(|| CODES.split(' ').take_while(|_| has_capitals).find_map(code))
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
