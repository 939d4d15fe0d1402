//! Guessing the encoding of a file that does not say.

use std::collections::HashSet;
use std::fs::File;
use std::io::{BufRead, BufReader, Read, Seek};

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};

use super::TextEncoding;
use crate::model::{Named, Result, quoted};

const LINE_BYTES: u64 = 64 * 1024;
const ENOUGH_BYTES: usize = 256 * 1024;
const SAMPLE_WORDS: usize = 5;

/// The country whose old encodings a language was written in, for the detector's sake.
const COUNTRIES: [(&str, &str); 14] = [
    ("cz", "cs sk"),
    ("pl", "pl"),
    ("hu", "hu"),
    ("hr", "hr sl bs ro"),
    ("ru", "ru uk bg be mk"),
    ("gr", "el"),
    ("tr", "tr"),
    ("il", "he"),
    ("sa", "ar fa ur"),
    ("lv", "lv lt"),
    ("jp", "ja"),
    ("kr", "ko"),
    ("th", "th"),
    ("de", "de fr es pt it nl da sv nb nn no fi ca"),
];

/// Comes with a warning unless it is UTF-8, which other encodings do not pass for.
pub fn guess(bytes: &mut File, language: Option<&str>) -> Result<(TextEncoding, Option<String>)> {
    let telling = lines_beyond_ascii(bytes)?;
    if is_utf8(&telling) {
        return Ok((TextEncoding::Utf8, None));
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&telling, true);
    let best =
        detector.guess(language.and_then(country_of).map(str::as_bytes), Utf8Detection::Deny);
    let best = TextEncoding::of(best).unwrap_or(TextEncoding::Windows1252);

    let reading = |encoding: TextEncoding| encoding.codec().decode_without_bom_handling(&telling).0;
    let usual = [TextEncoding::Windows1252, TextEncoding::Windows1250];
    let mut best = usual.into_iter().find(|usual| reading(*usual) == reading(best)).unwrap_or(best);
    // The detector does not know Mac Roman, which Excel on a Mac wrote for many years.
    if 2 * oddities(&reading(TextEncoding::Macintosh)) < oddities(&reading(best)) {
        best = TextEncoding::Macintosh;
    }
    let warning = format!(
        "The encoding is a guess: {}. If {} is not spelled right, pass `encoding`, or save the file as UTF-8.",
        best.name(),
        quoted(&sample(&reading(best)))
    );
    Ok((best, Some(warning)))
}

fn country_of(language: &str) -> Option<&'static str> {
    let primary = language.split('-').next()?;
    let has_it = |entry: &&(&str, &str)| entry.1.split(' ').any(|listed| listed == primary);
    COUNTRIES.iter().find(has_it).map(|entry| entry.0)
}

/// Only those tell encodings apart, wherever in the file they are.
fn lines_beyond_ascii(bytes: &mut File) -> Result<Vec<u8>> {
    bytes.rewind()?;
    let mut source = BufReader::with_capacity(LINE_BYTES as usize, bytes);
    let (mut telling, mut piece) = (Vec::new(), Vec::new());
    while telling.len() < ENOUGH_BYTES
        && (&mut source).take(LINE_BYTES).read_to_end(&mut piece)? > 0
    {
        (&mut source).take(LINE_BYTES).read_until(b'\n', &mut piece)?;
        if !piece.is_ascii() {
            let lines = piece.split_inclusive(u8::is_ascii_control);
            telling.extend(lines.filter(|line| !line.is_ascii()).flatten());
        }
        piece.clear();
    }
    Ok(telling)
}

/// UTF-8 with a damaged byte is still UTF-8, to be refused at that byte and not turned to garble.
fn is_utf8(bytes: &[u8]) -> bool {
    let (mut sound, mut damaged) = (0, 0);
    for piece in bytes.utf8_chunks() {
        sound += piece.valid().chars().filter(|c| !c.is_ascii()).count();
        damaged += usize::from(!piece.invalid().is_empty());
    }
    sound >= damaged
}

/// Counts what no word has: a sign or a capital after its first letter, or a control character.
fn oddities(text: &str) -> usize {
    let letters = Vec::from_iter(text.chars());
    let is_odd = |&[before, it, after]: &[char; 3]| match it {
        _ if it.is_ascii() || it.is_whitespace() || "’‘´–—…·°®™©".contains(it) => {
            false
        }
        _ if it.is_control() => true,
        _ if it.is_uppercase() => {
            before.is_lowercase() || (before.is_alphabetic() && after.is_lowercase())
        }
        _ => !it.is_alphanumeric() && before.is_ascii_alphabetic() && after.is_ascii_alphabetic(),
    };
    letters.array_windows().filter(|three| is_odd(three)).count()
}

fn sample(text: &str) -> String {
    let mut seen = HashSet::new();
    let words = text.split(|c: char| c.is_ascii() && !c.is_ascii_alphanumeric());
    let telling = words.filter(|word| !word.is_ascii() && seen.insert(*word));
    Vec::from_iter(telling.take(SAMPLE_WORDS)).join(", ")
}
