//! From any supported encoding and line end to UTF-8 with `\n`, in bounded memory.

use std::fs::File;
use std::io::{Read, Seek, Write};

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{DecoderResult, Encoding};

use super::{TextEncoding, bad_file};
use crate::model::{Error, Named, Result};

const CHUNK: usize = 64 * 1024;

impl TextEncoding {
    fn codec(self) -> &'static Encoding {
        match self {
            Self::Utf8 => encoding_rs::UTF_8,
            Self::Utf16Le => encoding_rs::UTF_16LE,
            Self::Utf16Be => encoding_rs::UTF_16BE,
            Self::Windows1250 => encoding_rs::WINDOWS_1250,
            Self::Windows1252 => encoding_rs::WINDOWS_1252,
        }
    }
}

pub fn to_utf8(bytes: &mut File, stated: Option<TextEncoding>) -> Result<(File, TextEncoding)> {
    bytes.rewind()?;
    let start = chunk(bytes)?;
    if start.starts_with(b"PK\x03\x04") || start.starts_with(b"\xD0\xCF\x11\xE0") {
        return Err(bad_file(
            "This is a workbook or an archive. Save the sheet as CSV and upload that.",
        ));
    }
    // A byte-order mark is the file's own word, and outranks the caller's.
    let marked = Encoding::for_bom(&start)
        .and_then(|(codec, _)| TextEncoding::all().find(|known| known.codec() == codec));
    let encoding = match marked.or(stated).or_else(|| unmarked_utf16(&start)) {
        Some(encoding) => encoding,
        None => guess(bytes)?,
    };
    Ok((transcode(bytes, encoding)?, encoding))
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

fn guess(bytes: &mut File) -> Result<TextEncoding> {
    // Only lines with something beyond ASCII tell encodings apart, wherever in the file they are.
    bytes.rewind()?;
    let (mut telling, mut rest) = (Vec::new(), Vec::new());
    while telling.len() < 4 * CHUNK {
        let more = chunk(bytes)?;
        rest.extend_from_slice(&more);
        let line_end = rest.iter().rposition(u8::is_ascii_control).filter(|_| !more.is_empty());
        let whole: Vec<u8> = rest.drain(..line_end.map_or(rest.len(), |end| end + 1)).collect();
        telling.extend(
            whole.split_inclusive(u8::is_ascii_control).filter(|line| !line.is_ascii()).flatten(),
        );
        if more.is_empty() {
            break;
        }
    }
    // UTF-8 with a damaged byte is still UTF-8, to be refused at that byte and not turned to garble.
    let (mut sound, mut damaged) = (0, 0);
    for piece in telling.utf8_chunks() {
        sound += piece.valid().chars().filter(|c| !c.is_ascii()).count();
        damaged += usize::from(!piece.invalid().is_empty());
    }
    if sound >= damaged {
        return Ok(TextEncoding::Utf8);
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&telling, true);
    let best = detector.guess(None, Utf8Detection::Deny);
    let reading = |codec: &'static Encoding| codec.decode_without_bom_handling(&telling).0;
    let supported = [TextEncoding::Windows1252, TextEncoding::Windows1250];
    supported.into_iter().find(|known| reading(known.codec()) == reading(best)).ok_or_else(|| {
        let message = format!(
            "The file's encoding is unclear; it may be {}. Save it as UTF-8, or pass `encoding`.",
            best.name()
        );
        Error::bad_input("encoding", message)
    })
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
        let mut plain = Vec::with_capacity(text.len());
        for byte in text.bytes() {
            match byte {
                0 => {
                    return Err(bad_file(format!(
                        "Line {line} holds a NUL character. Is this CSV?"
                    )));
                }
                b'\n' if after_return => {}
                b'\n' | b'\r' => {
                    plain.push(b'\n');
                    line += 1;
                }
                // The end-of-file mark of DOS.
                0x1a => {}
                _ => plain.push(byte),
            }
            after_return = byte == b'\r';
        }
        if outcome != DecoderResult::InputEmpty {
            let name = encoding.codec().name();
            let message =
                format!("Line {line} is not valid {name}. Correct it, or pass `encoding`.");
            return Err(bad_file(message));
        }
        out.write_all(&plain)?;
        if input.is_empty() {
            // Rows work out their line from where they end, so the last one must end too.
            out.write_all(b"\n")?;
            return Ok(out);
        }
    }
}
