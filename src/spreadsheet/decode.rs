//! From any encoding and line end to UTF-8 with `\n`, in bounded memory.

use std::fs::File;
use std::io::{Read, Seek, Write};

use encoding_rs::{DecoderResult, Encoding};

use super::guess::guess;
use super::{TextEncoding, bad_file};
use crate::model::Result;

const CHUNK: usize = 64 * 1024;
/// DOS ends a file with it.
const END_OF_FILE: u8 = 0x1a;

pub struct Decoded {
    pub text: File,
    pub encoding: TextEncoding,
    pub warning: Option<String>,
}

pub fn to_utf8(
    bytes: &mut File,
    stated: Option<TextEncoding>,
    language: Option<&str>,
) -> Result<Decoded> {
    bytes.rewind()?;
    let start = chunk(bytes)?;
    // A byte-order mark is the file's own word, and outranks the caller's.
    let marked = Encoding::for_bom(&start).and_then(|(codec, _)| TextEncoding::of(codec));
    let (encoding, warning) = match marked.or(stated).or_else(|| unmarked_utf16(&start)) {
        Some(encoding) => (encoding, None),
        None => guess(bytes, language)?,
    };
    Ok(Decoded { text: transcode(bytes, encoding)?, encoding, warning })
}

fn chunk(bytes: &mut File) -> Result<Vec<u8>> {
    let mut chunk = Vec::with_capacity(CHUNK);
    bytes.take(CHUNK as u64).read_to_end(&mut chunk)?;
    Ok(chunk)
}

/// Delimiters, digits and Latin letters have a zero byte in UTF-16, always on the same side.
fn unmarked_utf16(start: &[u8]) -> Option<TextEncoding> {
    let mostly_zero =
        |side| start.chunks_exact(2).filter(|pair| pair[side] == 0).count() * 8 > start.len();
    (mostly_zero(1).then_some(TextEncoding::Utf16Le))
        .or(mostly_zero(0).then_some(TextEncoding::Utf16Be))
}

fn transcode(bytes: &mut File, encoding: TextEncoding) -> Result<File> {
    bytes.rewind()?;
    let mut decoder = encoding.codec().new_decoder_with_bom_removal();
    let (mut out, mut text) = (tempfile::tempfile()?, String::with_capacity(4 * CHUNK));
    let (mut line, mut after_return) = (1, false);
    loop {
        let input = chunk(bytes)?;
        text.clear();
        let (outcome, _) =
            decoder.decode_to_string_without_replacement(&input, &mut text, input.is_empty());
        let plain = with_plain_line_ends(text.as_bytes(), after_return);
        after_return = text.ends_with('\r');

        let nul = memchr::memchr(0, &plain);
        line += memchr::memchr_iter(b'\n', &plain[..nul.unwrap_or(plain.len())]).count();
        if nul.is_some() {
            return Err(bad_file(format!("Line {line} holds a NUL character. Is this CSV?")));
        }
        if outcome != DecoderResult::InputEmpty {
            let name = encoding.codec().name();
            let message =
                format!("Line {line} is not valid {name}. Correct it, or pass `encoding`.");
            return Err(bad_file(message));
        }
        out.write_all(&plain)?;
        if input.is_empty() {
            return Ok(out);
        }
    }
}

fn with_plain_line_ends(text: &[u8], after_return: bool) -> Vec<u8> {
    let mut plain = Vec::with_capacity(text.len());
    let mut from = usize::from(after_return && text.starts_with(b"\n"));
    for at in memchr::memchr2_iter(b'\r', END_OF_FILE, text) {
        plain.extend_from_slice(&text[from..at]);
        if text[at] == b'\r' && text.get(at + 1) != Some(&b'\n') {
            plain.push(b'\n');
        }
        from = at + 1;
    }
    plain.extend_from_slice(&text[from..]);
    plain
}
