//! From one sheet of an Excel workbook to the text that [`Rows`](super::Rows) reads.

use std::fs::File;
use std::io::{self, BufReader, BufWriter, Read, Seek, Write};

use calamine::{DataRef, ExcelDateTime, Reader, SheetType, SheetVisible, Style, Xlsx};

use super::bad_file;
use super::rows::NUMBER_MARK;
use crate::model::{Error, Result, quoted};

const MAX_UNPACKED_MB: u64 = 256;
/// Of the parts that are not read as a stream, such as the texts that cells share.
const MAX_HELD_MB: u64 = 32;
const MAX_PARTS: usize = 10_000;

pub struct Unpacked {
    pub text: File,
    /// How many cells the widest row has.
    pub width: usize,
    pub warning: Option<String>,
}

pub fn is_workbook(bytes: &mut File) -> Result<bool> {
    let mut start = Vec::new();
    bytes.rewind()?;
    bytes.take(4).read_to_end(&mut start)?;
    if start == b"\xD0\xCF\x11\xE0" {
        return Err(bad_file(
            "This is an old .xls workbook, or one with a password. Save it as .xlsx without one, or as CSV.",
        ));
    }
    Ok(start == b"PK\x03\x04")
}

fn unreadable(error: impl std::fmt::Display) -> Error {
    bad_file(format!(
        "This archive cannot be read as an .xlsx workbook: {}. Save the sheet as .xlsx or CSV.",
        quoted(&error.to_string())
    ))
}

fn too_large(what: &str, megabytes: u64) -> Error {
    let message =
        format!("Unpacked, {what} over {megabytes} MB. Save the sheet as CSV and upload that.");
    Error::limit(message).in_field("file")
}

pub fn unpack(mut bytes: File, sheet: Option<&str>) -> Result<Unpacked> {
    measure(&mut bytes)?;
    let mut book = Xlsx::new(BufReader::new(bytes)).map_err(unreadable)?;
    let (name, warning) = choose(&book, sheet)?;
    let mut cells = book.worksheet_cells_reader(&name).map_err(unreadable)?;

    let percentages = Vec::from_iter(cells.styles().iter().map(shows_percent));

    let mut out = BufWriter::new(tempfile::tempfile()?);
    let (mut last, mut width, mut written) = (None, 0, 0);
    while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(unreadable)? {
        let Some(text) = as_csv(cell.get_value(), percentages.get(style) == Some(&true)) else {
            continue;
        };
        let (row, column) = cell.get_position();
        if last >= Some((row, column)) {
            return Err(unreadable("its cells are out of order"));
        }
        let (last_row, last_column) = last.replace((row, column)).unwrap_or_default();
        let lines = row - last_row;
        let commas = column - if row == last_row { last_column } else { 0 };
        // One shared text, or a far-off cell, can be repeated at little cost to the file.
        written += u64::from(lines) + u64::from(commas) + text.len() as u64;
        if written > MAX_UNPACKED_MB << 20 {
            return Err(too_large("the sheet is", MAX_UNPACKED_MB));
        }
        (0..lines).try_for_each(|_| out.write_all(b"\n"))?;
        (0..commas).try_for_each(|_| out.write_all(b","))?;
        out.write_all(text.as_bytes())?;
        width = width.max(column as usize + 1);
    }
    Ok(Unpacked { text: out.into_inner().map_err(Error::internal)?, width, warning })
}

/// Really unpacks each part, since the sizes that an archive declares can be false.
fn measure(bytes: &mut File) -> Result<()> {
    let mut archive = zip::ZipArchive::new(BufReader::new(bytes)).map_err(unreadable)?;
    if archive.len() > MAX_PARTS {
        return Err(unreadable("it has too many parts"));
    }
    let (mut whole, mut held) = (0, 0);
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(unreadable)?;
        let name = String::from_utf8_lossy(part.name_raw()).to_lowercase();
        let is_held = ["sharedstrings.xml", "styles.xml", "workbook.xml", ".rels"]
            .iter()
            .any(|end| name.ends_with(end));
        let size = io::copy(&mut part.take((MAX_UNPACKED_MB << 20) + 1), &mut io::sink())
            .map_err(unreadable)?;
        (whole, held) = (whole + size, held + if is_held { size } else { 0 });
        if whole > MAX_UNPACKED_MB << 20 {
            return Err(too_large("the workbook is", MAX_UNPACKED_MB));
        }
        if held > MAX_HELD_MB << 20 {
            return Err(too_large("the workbook's texts and styles are", MAX_HELD_MB));
        }
    }
    Ok(())
}

/// The sheet of that name, or the first that is not hidden.
fn choose<R: Read + Seek>(
    book: &Xlsx<R>,
    wanted: Option<&str>,
) -> Result<(String, Option<String>)> {
    let all = book.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    let visible =
        Vec::from_iter(all.clone().filter(|sheet| sheet.visible == SheetVisible::Visible));
    let names = Vec::from_iter(visible.iter().take(20).map(|sheet| quoted(&sheet.name))).join(", ");
    let Some(wanted) = wanted else {
        let first = visible.first().ok_or_else(|| unreadable("it has no sheet of cells"))?;
        let warning =
            format!("Only the first of the sheets {names} was read. `sheet` names another.");
        return Ok((first.name.clone(), (visible.len() > 1).then_some(warning)));
    };
    let found = all.into_iter().find(|sheet| sheet.name.to_lowercase() == wanted.to_lowercase());
    let missing = || {
        Error::bad_input(
            "sheet",
            format!("There is no sheet {}. The workbook has {names}.", quoted(wanted)),
        )
    };
    Ok((found.ok_or_else(missing)?.name.clone(), None))
}

/// A % in quotes or after a backslash is only decoration.
fn shows_percent(style: &Style) -> bool {
    let code = style.number_format.as_ref().map_or("", |format| &format.format_code);
    code.split('"').step_by(2).any(|part| part.replace("\\%", "").contains('%'))
}

/// A spreadsheet shows 15 digits. In a fraction, what follows them is the noise of its arithmetic.
fn without_noise(number: f64) -> f64 {
    if number.abs() >= 1e15 { number } else { format!("{number:.14e}").parse().unwrap_or(number) }
}

fn as_csv(value: &DataRef, as_percent: bool) -> Option<String> {
    let in_quotes = |text: &str| {
        let text = text.replace("\r\n", "\n").replace(NUMBER_MARK, "").replace('"', "\"\"");
        (!text.trim().is_empty()).then(|| format!("\"{text}\""))
    };
    match value {
        DataRef::Empty => None,
        DataRef::Int(number) => Some(format!("{NUMBER_MARK}{number}")),
        DataRef::Float(number) if as_percent => {
            Some(format!("{NUMBER_MARK}{}%", without_noise(100.0 * number)))
        }
        DataRef::Float(number) => Some(format!("{NUMBER_MARK}{}", without_noise(*number))),
        DataRef::Bool(truth) => Some(truth.to_string().to_uppercase()),
        // Before 1900, where Excel has no dates.
        DataRef::DateTime(time) if time.as_f64() < 0.0 && !time.is_duration() => {
            Some(time.as_f64().to_string())
        }
        DataRef::DateTime(time) => Some(as_iso(time)),
        DataRef::Error(error) => Some(error.to_string()),
        DataRef::SharedString(text) => in_quotes(text),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            in_quotes(text)
        }
    }
}

fn as_iso(time: &ExcelDateTime) -> String {
    if time.is_duration() || time.as_f64() < 1.0 {
        let sign = if time.as_f64() < 0.0 { "-" } else { "" };
        let seconds = (time.as_f64().abs() * 86_400.0).round() as u64;
        return format!(
            "{sign}{:02}:{:02}:{:02}",
            seconds / 3_600,
            seconds / 60 % 60,
            seconds % 60
        );
    }
    let (year, month, day, hour, minute, second, milli) = time.to_ymd_hms_milli();
    let date = format!("{year:04}-{month:02}-{day:02}");
    match (hour, minute, second, milli) {
        (0, 0, 0, 0) => date,
        (.., 0) => format!("{date} {hour:02}:{minute:02}:{second:02}"),
        _ => format!("{date} {hour:02}:{minute:02}:{second:02}.{milli:03}"),
    }
}
