//! The key by which names are sorted and searched. It is stored, so a change here takes a migration.

use unicode_normalization::UnicodeNormalization;

/// Sorts before anything that a name can hold.
const PART: char = '\u{1}';
/// With these, the longest name still fits into an entry of PostgreSQL's indexes.
const ORDER_BYTES: usize = 200;
const ACCENT_BYTES: usize = 40;

/// Takes the accents off case-folded text.
pub fn unaccented(folded: &str) -> String {
    if folded.is_ascii() {
        return folded.into();
    }
    let mut plain = String::new();
    for letter in folded.nfd().filter(|c| !('\u{300}'..='\u{36f}').contains(c)).nfc() {
        match letter {
            'æ' => plain.push_str("ae"),
            'œ' => plain.push_str("oe"),
            'þ' => plain.push_str("th"),
            'đ' | 'ð' => plain.push('d'),
            'ħ' => plain.push('h'),
            'ł' => plain.push('l'),
            'ø' => plain.push('o'),
            _ => plain.push(letter),
        }
    }
    plain
}

/// Byte for byte, these sort as people expect, and each contains its [`unaccented`] text.
///
/// Up to three parts follow one another: the text with its numbers made to sort by value, the same
/// without that, and the same with its accents.
pub fn sort_key(folded: &str) -> String {
    let plain = unaccented(folded);
    let mut key = String::with_capacity(2 * plain.len() + 4);
    let mut rest = plain.as_str();
    while let Some(start) = rest.bytes().position(|byte| byte.is_ascii_digit()) {
        let length = rest.bytes().skip(start).take_while(u8::is_ascii_digit).count();
        let digits = rest[start..start + length].trim_start_matches('0');
        key.push_str(&rest[..start]);
        // The count of digits, as a control character: no search term has one.
        key.push(char::from(2 + digits.len().min(29) as u8));
        key.push_str(digits);
        rest = &rest[start + length..];
    }
    key.push_str(rest);
    if key != plain {
        key.truncate(key.floor_char_boundary(ORDER_BYTES));
        key.push(PART);
        key.push_str(&plain);
    }
    if plain != folded {
        key.push(PART);
        key.push_str(&folded[..folded.floor_char_boundary(ACCENT_BYTES)]);
    }
    key
}
