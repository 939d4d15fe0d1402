//! `.env`, as editors and shells on any system save it.

use encoding_rs::Encoding;

use crate::model::StartError;

pub fn load() -> Result<(), StartError> {
    let cannot_read = |why: &dyn std::fmt::Display| StartError(format!("cannot read .env: {why}"));
    let bytes = match std::fs::read(".env") {
        Err(error) if error.kind() == std::io::ErrorKind::NotFound => return Ok(()),
        read => read.map_err(|error| cannot_read(&error))?,
    };
    let text = decode(&bytes).ok_or_else(|| {
        cannot_read(&"it is neither UTF-8 nor UTF-16 with a byte-order mark; save it as UTF-8")
    })?;
    text.lines().try_for_each(refuse_substitution)?;
    dotenvy::from_read(text.as_bytes()).map_err(|error| match error {
        // The line itself may hold a secret, so it is not repeated.
        dotenvy::Error::LineParse(..) => StartError(
            ".env has a line that is not NAME=value; put a value with spaces in quotes".into(),
        ),
        error => cannot_read(&error),
    })
}

fn decode(bytes: &[u8]) -> Option<String> {
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or((encoding_rs::UTF_8, 0));
    let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..])?;
    (!text.contains('\0')).then(|| text.replace("\r\n", "\n").replace('\r', "\n"))
}

/// Outside single quotes, `pa$word` would silently become `pa`.
fn refuse_substitution(line: &str) -> Result<(), StartError> {
    if let Some((name, value)) = line.trim().split_once('=')
        && (name.contains("BAILIWICK_") || name.contains("DATABASE_URL"))
        && !name.starts_with('#')
        && value.contains('$')
        && !value.trim_start().starts_with('\'')
    {
        return Err(StartError(format!(
            "{name} in .env has a $, so put its value in single quotes"
        )));
    }
    Ok(())
}
