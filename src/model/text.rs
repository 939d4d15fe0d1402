//! Text from callers, checked once at the edge. Holding one of these types means that it passed.

use base64::Engine;
use base64::prelude::BASE64_URL_SAFE_NO_PAD;
use email_address::{EmailAddress, Options};
use migration::name_keys;
use sha2::{Digest, Sha256};
use unicode_normalization::UnicodeNormalization;

use super::{Error, Result};

pub const MAX_NAME_CHARS: usize = 200;

/// An invisible character could make one name pass for another.
fn is_invisible(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}' | '\u{feff}')
}

/// Folds letter case, beyond ASCII too. Done here because the two databases fold differently.
pub fn fold(text: &str) -> String {
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    // Through upper case, so that "ß" meets "ss" and a final sigma meets the other one.
    let upper = text
        .chars()
        .filter(|c| !is_invisible(*c))
        .nfc()
        .flat_map(char::to_lowercase)
        .flat_map(char::to_uppercase);
    upper.flat_map(char::to_lowercase).collect::<String>().replace("i\u{307}", "i")
}

/// What a name is sorted and searched by: "eCart", "Éclair", "Shop 2", "Shop 10", "Zinc".
pub fn sort_key(name: &str) -> String {
    name_keys::sort_key(&fold(name))
}

/// SHA-256 in base64url. It is stored for secrets and keys, and is PKCE's S256.
pub fn digest(text: &str) -> String {
    BASE64_URL_SAFE_NO_PAD.encode(Sha256::digest(text))
}

/// "1 report", "2 reports".
pub fn counted(count: impl TryInto<u64>, noun: &str) -> String {
    match count.try_into().unwrap_or_default() {
        1 => format!("1 {noun}"),
        count => format!("{count} {noun}s"),
    }
}

/// A caller's text, shortened and in quotes, for a message.
pub fn quoted(text: &str) -> String {
    let mut shown: String =
        text.chars().take(80).map(|c| if c.is_control() { ' ' } else { c }).collect();
    if text.chars().nth(80).is_some() {
        shown.push('…');
    }
    format!("\"{shown}\"")
}

fn trimmed<'a>(field: &'static str, text: &'a str, most: usize) -> Result<&'a str> {
    let text = text.trim();
    if text.chars().all(|c| c.is_whitespace() || is_invisible(c)) {
        return Err(Error::bad_input(field, format!("`{field}` cannot be empty.")));
    }
    if text.chars().count() > most {
        let message = format!("`{field}` is at most {most} characters long.");
        return Err(Error::bad_input(field, message));
    }
    Ok(text)
}

fn line<'a>(field: &'static str, text: &'a str, most: usize) -> Result<&'a str> {
    let text = trimmed(field, text, most)?;
    if text.contains(char::is_control) {
        let message = format!("`{field}` cannot hold line breaks or other control characters.");
        return Err(Error::bad_input(field, message));
    }
    Ok(text)
}

macro_rules! checked_text {
    ($($(#[$doc:meta])* $name:ident($field:ident, $text:ident) $check:block)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Debug, PartialEq, Eq)]
        pub struct $name(String);

        impl $name {
            pub fn parse($field: &'static str, $text: &str) -> Result<Self> {
                Ok(Self(String::from($check)))
            }
        }

        impl std::ops::Deref for $name {
            type Target = str;

            fn deref(&self) -> &str {
                &self.0
            }
        }

        impl From<$name> for String {
            fn from(text: $name) -> Self {
                text.0
            }
        }
    )*};
}

checked_text! {
    /// One short line: a name, a job title, a phone number.
    Name(field, text) { line(field, text, MAX_NAME_CHARS)? }

    /// A description or a comment.
    Prose(field, text) {
        let text = trimmed(field, text, 4_000)?;
        if text.contains(|c: char| c.is_control() && !matches!(c, '\n' | '\r' | '\t')) {
            return Err(Error::bad_input(field, format!("`{field}` cannot hold control characters.")));
        }
        text
    }

    /// The ID by which a host product knows something. It is kept and compared exactly.
    ExternalId(field, text) {
        // A header would lose those spaces, and then name somebody else.
        if line(field, text, 200)? != text {
            return Err(Error::bad_input(field, format!("`{field}` cannot begin or end with a space.")));
        }
        text
    }

    Email(field, text) {
        let text = line(field, text, 254)?;
        let options = Options::default().without_display_text().without_domain_literal();
        let unseen = text.contains(char::is_whitespace) || text.contains(is_invisible);
        if unseen || EmailAddress::parse_with_options(text, options).is_err() {
            return Err(Error::bad_input(field, format!("{} is not an e-mail address.", quoted(text))));
        }
        text
    }

    /// The short name that a domain's users sign in with.
    Slug(field, text) {
        let text = line(field, text, 63)?;
        let allowed = |c: char| c.is_ascii_lowercase() || c.is_ascii_digit() || c == '-';
        if !text.chars().all(allowed) || text.starts_with('-') || text.ends_with('-') {
            let message = format!("`{field}` takes a to z, digits, and hyphens between them.");
            return Err(Error::bad_input(field, message));
        }
        text
    }

    /// A BCP 47 tag in its usual letter case.
    Language(field, text) {
        let text = line(field, text, 35)?;
        let tag = language_tags::LanguageTag::parse(&text.replace('_', "-")).ok();
        let message = || format!("{} is not a language tag such as en or pt-BR.", quoted(text));
        tag.filter(|tag| tag.is_valid()).ok_or_else(|| Error::bad_input(field, message()))?.into_string()
    }

    /// A name from the IANA time zone database.
    TimeZone(field, text) {
        let text = line(field, text, 64)?;
        let mut zones = chrono_tz::TZ_VARIANTS.iter().map(|zone| zone.name());
        let message = || format!("{} is not a time zone such as Europe/Prague.", quoted(text));
        zones.find(|zone| zone.eq_ignore_ascii_case(text)).ok_or_else(|| Error::bad_input(field, message()))?
    }
}

/// Whether both addresses are certainly the same mailbox. Folding is too loose for that: "ß" and "ss" can
/// make two companies' domains.
pub fn is_same_mailbox(one: &str, other: &str) -> bool {
    one.eq_ignore_ascii_case(other)
}

/// Reads an optional field in which blank text means "none".
pub fn optional<T>(
    field: &'static str,
    text: Option<&str>,
    parse: fn(&'static str, &str) -> Result<T>,
) -> Result<Option<T>> {
    text.filter(|text| !text.trim().is_empty()).map(|text| parse(field, text)).transpose()
}

/// Case-folded words, which must all be found, in any order and with any accents.
#[derive(Clone, Debug)]
pub struct Search(Vec<Word>);

#[derive(Clone, Debug)]
pub struct Word {
    typed: String,
    unaccented: String,
}

impl Search {
    pub fn parse(text: Option<&str>) -> Result<Option<Self>> {
        let word = |typed: &str| {
            // A word of accents alone would otherwise be found in every name.
            let unaccented = Some(name_keys::unaccented(typed)).filter(|rest| !rest.is_empty());
            Word { typed: typed.into(), unaccented: unaccented.unwrap_or_else(|| typed.into()) }
        };
        let term = optional("search", text, Name::parse)?;
        Ok(term.map(|term| Self(fold(&term).split_whitespace().map(word).collect())))
    }

    pub fn words(&self) -> &[Word] {
        &self.0
    }

    pub fn is_in(&self, sort_key: &str) -> bool {
        self.0.iter().all(|word| sort_key.contains(&word.unaccented))
    }
}

impl Word {
    /// For `LIKE` on a sort key, with `!` as the escape character.
    pub fn pattern(&self) -> String {
        containing(&self.unaccented)
    }

    /// The same for text that keeps its accents, such as an e-mail address.
    pub fn accented_pattern(&self) -> String {
        containing(&self.typed)
    }
}

fn containing(text: &str) -> String {
    format!("%{}%", text.replace('!', "!!").replace('%', "!%").replace('_', "!_"))
}

#[derive(Clone, Debug, Default, PartialEq, serde::Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Profile {
    pub name: String,
    pub email: String,
    pub job_title: Option<String>,
    pub phone: Option<String>,
    pub language: Option<String>,
    pub time_zone: Option<String>,
}
