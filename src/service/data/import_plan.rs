//! From a file to typed rows: which columns it has, and how each is read. Blocking.

use super::import_columns::{ColumnOptions, Slot};
use super::import_keys::Keys;
use super::import_names::{name_all, not_in_file, same_name, too_many_columns};
use crate::model::data::{Cell, Column, MAX_COLUMNS};
use crate::model::{Error, Result, each, quoted};
use crate::spreadsheet::survey::{Finding, Survey, survey};
use crate::spreadsheet::{Reader, Row, Sheet, SheetFile, TextEncoding};

/// About how much goes into one transaction: some tens of milliseconds of work.
const CHUNK_CELLS: usize = 100_000;
const CHUNK_BYTES: usize = 2 * 1024 * 1024;

/// What a file is read into.
pub struct Target {
    /// None before the first import.
    pub columns: Vec<Column>,
    pub keeps_rows: bool,
    pub options: ColumnOptions,
    /// The importer's.
    pub language: Option<String>,
}

pub struct ImportPlan {
    sheet: Sheet,
    /// One for each column.
    feeds: Vec<Feed>,
    markers: Vec<String>,
    pub report: FileReport,
}

/// Where a column stands in the file, and how it is read.
struct Feed {
    index: usize,
    reader: Reader,
    /// The most that any of its numbers has.
    decimals: u32,
}

/// How a file was read.
#[derive(Clone)]
pub struct FileReport {
    pub encoding: TextEncoding,
    pub header_line: Option<u64>,
    pub row_count: u64,
    pub columns: Vec<Column>,
    pub warnings: Vec<String>,
    pub suspect_lines: Vec<u64>,
}

impl ImportPlan {
    /// Reads the whole file once. After that, no cell can fail.
    pub fn new(file: SheetFile, target: &Target) -> Result<Self> {
        let is_headless = file.options.has_header == Some(false);
        let sheet = Sheet::open(file, target.language.as_deref(), &|row| target.is_header(row))?;
        let slots = target.slots(&sheet, is_headless)?;
        let questions: Vec<_> = slots.iter().map(Slot::question).collect::<Result<_>>()?;
        let Survey { findings, row_count, warnings: about_rows, suspect_lines } =
            survey(&sheet, &questions)?;

        let (mut feeds, mut columns, mut warnings) =
            (Vec::new(), Vec::new(), sheet.warnings.clone());
        for (slot, finding) in target.in_order(&sheet, slots, findings)? {
            let is_new =
                slot.old.is_none() && (sheet.header.line.is_some() || !slot.named.is_made_up);
            warnings.extend(slot.named.warning.clone().filter(|_| is_new));
            warnings.extend(finding.warnings.iter().cloned());
            columns.push(slot.column(&finding, target.keeps_rows, &mut warnings)?);
            feeds.push(Feed {
                index: slot.index,
                reader: finding.reader,
                decimals: finding.decimals,
            });
        }
        warnings.extend(about_rows);
        let (encoding, header_line) = (sheet.encoding, sheet.header.line);
        let report =
            FileReport { encoding, header_line, row_count, columns, warnings, suspect_lines };
        Ok(Self { sheet, feeds, markers: target.options.markers.clone(), report })
    }

    /// Once the columns' decimals are final.
    pub fn warn_of_rounding(&mut self) {
        for (column, feed) in self.report.columns.iter().zip(&self.feeds) {
            if feed.decimals > column.decimals {
                self.report.warnings.push(format!(
                    "In the column {}, numbers were rounded to {} decimals, so that the largest fits into 18 digits.",
                    quoted(&column.name),
                    column.decimals
                ));
            }
        }
    }

    /// Reads the file again and notes its keys. Hands over its rows, each with its ID first and all
    /// in one list, until `send` returns false.
    pub fn read(
        self,
        first_id: i64,
        keys: &mut Keys,
        mut send: impl FnMut(Vec<Cell>) -> bool,
    ) -> Result<()> {
        let room = CHUNK_CELLS + self.feeds.len();
        let (mut chunk, mut bytes, mut id) = (Vec::with_capacity(room), 0, first_id);
        let mut rows = self.sheet.rows()?;
        while let Some(row) = rows.next_row()? {
            chunk.push(Cell::Whole(id));
            let start = chunk.len();
            for (column, feed) in self.report.columns.iter().zip(&self.feeds) {
                let field = row.field(feed.index);
                bytes += field.text.len();
                chunk.push(feed.reader.read(field, column.decimals, &self.markers)?);
            }
            keys.note(&chunk[start..]);
            id += 1;
            if chunk.len() >= CHUNK_CELLS || bytes >= CHUNK_BYTES {
                if !send(std::mem::replace(&mut chunk, Vec::with_capacity(room))) {
                    return Ok(());
                }
                bytes = 0;
            }
        }
        if !chunk.is_empty() {
            send(chunk);
        }
        Ok(())
    }
}

impl Target {
    /// Whether the row has most of the data set's names.
    fn is_header(&self, row: &Row) -> bool {
        let cells = || row.cells().take(2 * MAX_COLUMNS);
        let found = self
            .columns
            .iter()
            .filter(|column| cells().any(|cell| cell.eq_ignore_ascii_case(&column.name)));
        2 * found.count() > self.columns.len()
    }

    fn has_fixed_columns(&self) -> bool {
        !self.columns.is_empty() && !self.options.redefine
    }

    fn slots(&self, sheet: &Sheet, is_headless: bool) -> Result<Vec<Slot<'_>>> {
        if is_headless
            && self.has_fixed_columns()
            && self.options.add
            && self.options.names.is_none()
        {
            let message = "Without a header, `addColumns` takes `columnNames`.";
            return Err(Error::bad_input("columnNames", message));
        }
        let mut titles = sheet.header.names.clone();
        let own_names = (is_headless && self.has_fixed_columns())
            .then(|| self.columns.iter().map(|column| column.name.clone()).collect());
        if let Some(names) = self.options.names.clone().or(own_names) {
            if names.len() > titles.len() {
                let field = if self.options.names.is_some() { "columnNames" } else { "file" };
                let message = format!(
                    "There are {} names for the file's {} columns.",
                    names.len(),
                    titles.len()
                );
                return Err(Error::bad_input(field, message));
            }
            titles.splice(..names.len(), names);
        }
        let slots = name_all(&titles)?.into_iter().enumerate().map(|(index, named)| Slot {
            index,
            old: self.columns.iter().find(|old| same_name(&old.name, &named.name)),
            named,
            options: &self.options,
        });
        let slots = Vec::from_iter(slots);
        each(&self.options.overrides, |wish| {
            let missing = || not_in_file("columns", &wish.name);
            slots
                .iter()
                .find(|slot| same_name(&slot.named.name, &wish.name))
                .map(drop)
                .ok_or_else(missing)
        })?;
        let is_lacking = |old: &&Column| !slots.iter().any(|slot| slot.old == Some(old));
        match self.columns.iter().find(is_lacking).filter(|_| self.has_fixed_columns()) {
            Some(old) => Err(mismatch(
                sheet,
                &format!("The file lacks the column {}", quoted(&old.name)),
                "Only `redefineColumns` removes one",
            )),
            None => Ok(slots),
        }
    }

    /// The data set's columns first, in its own order.
    fn in_order<'a>(
        &self,
        sheet: &Sheet,
        slots: Vec<Slot<'a>>,
        findings: Vec<Finding>,
    ) -> Result<Vec<(Slot<'a>, Finding)>> {
        // Without a header, the next file's columns are known only by their places.
        let last_filled = findings.iter().rposition(|finding| !finding.is_empty);
        let holds_a_place =
            |slot: &Slot| sheet.header.line.is_none() && Some(slot.index) < last_filled;
        let is_padding = |(slot, finding): &(Slot, Finding)| {
            slot.named.is_made_up
                && finding.is_empty
                && !holds_a_place(slot)
                && !(slot.old.is_some() && self.has_fixed_columns())
        };
        let mut all =
            Vec::from_iter(slots.into_iter().zip(findings).filter(|column| !is_padding(column)));
        if all.is_empty() {
            return Err(Error::bad_input("file", "No column of the file has a name or a value."));
        }
        if all.len() > MAX_COLUMNS {
            return Err(too_many_columns());
        }
        if self.has_fixed_columns() {
            if let Some((extra, _)) =
                all.iter().find(|(slot, _)| slot.old.is_none() && !self.options.add)
            {
                let what = format!("The data set has no column {}", quoted(&extra.named.name));
                return Err(mismatch(sheet, &what, "`addColumns` adds it"));
            }
            all.sort_by_key(|(slot, _)| {
                self.columns.iter().position(|old| Some(old) == slot.old).unwrap_or(usize::MAX)
            });
        }
        Ok(all)
    }
}

fn mismatch(sheet: &Sheet, what: &str, remedy: &str) -> Error {
    let header = match sheet.header.line {
        Some(_) => format!("The header was read as {}", quoted(&sheet.header.names.join(" | "))),
        None => {
            "No header was found; with `hasHeader: false`, the columns are taken in order".into()
        }
    };
    Error::bad_input("file", format!("{what}. {header}. {remedy}."))
}
