//! From a file to typed rows: which columns it has, and how each is read. Blocking.

use std::collections::HashSet;
use std::hash::{BuildHasher, RandomState};

use async_graphql::InputObject;

use crate::model::data::{Cell, Column, ColumnRole, ColumnType, DECIMALS, MAX_COLUMNS};
use crate::model::{Error, Name, Named, Result, each, fold, quoted};
use crate::spreadsheet::survey::{Finding, Question, Reader, Spelling, Survey, survey};
use crate::spreadsheet::{Sheet, SheetFile, TextEncoding};
use crate::store::rows::{EncodedRows, encode_rows};

/// About how much goes into one transaction: some tens of milliseconds of work.
const CHUNK_CELLS: usize = 50_000;
const CHUNK_BYTES: usize = 2 * 1024 * 1024;

/// What the caller knows better than inference does.
#[derive(Clone, InputObject)]
#[graphql(name = "ColumnInput")]
pub struct ColumnOverride {
    /// The column, as the header names it.
    pub name: String,
    /// Its type.
    #[graphql(name = "type")]
    pub kind: Option<ColumnType>,
    /// Its role.
    pub role: Option<ColumnRole>,
}

pub struct ImportPlan {
    sheet: Sheet,
    /// For each column, where it stands in the file and how it is read.
    readers: Vec<(usize, Reader)>,
    pub report: FileReport,
}

/// How a file was read.
#[derive(Clone)]
pub struct FileReport {
    pub encoding: TextEncoding,
    pub header_line: u64,
    pub row_count: u64,
    pub columns: Vec<Column>,
    pub warnings: Vec<String>,
}

impl ImportPlan {
    /// Reads the whole file once. With `existing` columns the file must have just those, in any order.
    pub fn new(
        file: SheetFile,
        existing: Option<&[Column]>,
        overrides: &[ColumnOverride],
        spelling: Spelling,
    ) -> Result<Self> {
        let mut sheet = Sheet::open(file, None)?;
        let mut questions = named_columns(&sheet.header)?;
        each(overrides, |wish| {
            let question =
                questions.iter_mut().find(|question| same_name(&question.name, &wish.name));
            let missing = || {
                Error::bad_input(
                    "columns",
                    format!("The file has no column {}.", quoted(&wish.name)),
                )
            };
            let numeric = (wish.role == Some(ColumnRole::Indicator)).then_some(ColumnType::Number);
            let question = question.ok_or_else(missing)?;
            (question.kind, question.insisted) =
                (wish.kind.or(numeric), wish.kind.or(numeric).is_some());
            Ok(())
        })?;
        if let Some(existing) = existing {
            questions = matched(questions, existing)?;
        }
        let Survey { findings, row_count, warnings } = survey(&mut sheet, &questions, spelling)?;

        let mut columns = Vec::new();
        for (position, (question, finding)) in questions.iter().zip(&findings).enumerate() {
            let mut column = existing
                .map_or_else(|| inferred(question, finding), |existing| existing[position].clone());
            column.decimals = column.decimals.max(finding.decimals);
            let wish = overrides.iter().find(|wish| same_name(&wish.name, &column.name));
            column.role = wish.and_then(|wish| wish.role).unwrap_or(column.role);
            column.check_role("columns")?;
            columns.push(column);
        }
        let readers = questions
            .iter()
            .zip(findings)
            .map(|(question, finding)| (question.index, finding.reader))
            .collect();
        let report = FileReport {
            encoding: sheet.encoding,
            header_line: sheet.header_line,
            row_count,
            columns,
            warnings,
        };
        Ok(Self { sheet, readers, report })
    }

    /// Reads the file again and hands over its rows, until `send` returns false. Notes their keys.
    pub fn encode(
        mut self,
        first_id: i64,
        keys: &mut Keys,
        mut send: impl FnMut(EncodedRows) -> bool,
    ) -> Result<()> {
        let (mut chunk, mut bytes, mut id) = (Vec::new(), 0, first_id);
        let mut rows = self.sheet.rows()?;
        while let Some(row) = rows.next_row()? {
            let mut cells = Vec::with_capacity(self.report.columns.len() + 1);
            cells.push(Cell::Whole(id));
            for (column, (index, reader)) in self.report.columns.iter().zip(&self.readers) {
                let text = row.cell(*index);
                bytes += text.len();
                cells.push(reader.read(text, column, row.line)?);
            }
            keys.note(&cells[1..]);
            chunk.push(cells);
            id += 1;
            if chunk.len() * (self.report.columns.len() + 1) >= CHUNK_CELLS || bytes >= CHUNK_BYTES
            {
                if !send(encode_rows(&chunk)?) {
                    return Ok(());
                }
                (chunk, bytes) = (Vec::new(), 0);
            }
        }
        if !chunk.is_empty() {
            send(encode_rows(&chunk)?);
        }
        Ok(())
    }
}

/// As a header is matched: in any letter case and spacing.
pub fn same_name(one: &str, other: &str) -> bool {
    fold(one).split_whitespace().eq(fold(other).split_whitespace())
}

fn named_columns(header: &[String]) -> Result<Vec<Question>> {
    let (mut questions, mut seen) = (Vec::new(), HashSet::new());
    for (index, title) in header.iter().enumerate().filter(|(_, title)| !title.is_empty()) {
        let title = title.split_whitespace().collect::<Vec<_>>().join(" ");
        let unfit = |_| {
            Error::bad_input(
                "file",
                format!("The header's cell {} is not fit to name a column.", index + 1),
            )
        };
        let name = String::from(Name::parse("file", &title).map_err(unfit)?);
        if !seen.insert(fold(&name)) {
            return Err(Error::bad_input(
                "file",
                format!("The header names {} twice.", quoted(&name)),
            ));
        }
        questions.push(Question { index, name, kind: None, insisted: false });
    }
    if questions.len() > MAX_COLUMNS {
        return Err(
            Error::limit(format!("A data set has at most {MAX_COLUMNS} columns.")).in_field("file")
        );
    }
    Ok(questions)
}

/// The file's columns in the data set's order, with the data set's types.
fn matched(mut found: Vec<Question>, existing: &[Column]) -> Result<Vec<Question>> {
    let header =
        quoted(&Vec::from_iter(found.iter().map(|question| question.name.as_str())).join(" | "));
    let differs = |field, what: String| {
        Error::bad_input(
            field,
            format!(
                "{what}. The header was read as {header}. Only `redefineColumns` changes the columns."
            ),
        )
    };
    let mut ordered = Vec::new();
    for column in existing {
        let position = found.iter().position(|question| same_name(&question.name, &column.name));
        let question = found.remove(position.ok_or_else(|| {
            differs("file", format!("The file lacks the column {}", quoted(&column.name)))
        })?);
        if question.kind.is_some_and(|kind| kind != column.kind) {
            return Err(differs(
                "columns",
                format!("The column {} is {}", quoted(&column.name), column.kind.name()),
            ));
        }
        ordered.push(Question { kind: Some(column.kind), ..question });
    }
    match found.first() {
        Some(extra) => {
            Err(differs("file", format!("The data set has no column {}", quoted(&extra.name))))
        }
        None => Ok(ordered),
    }
}

fn inferred(question: &Question, finding: &Finding) -> Column {
    let kind = finding.reader.kind();
    let is_number = kind == ColumnType::Number;
    let measures = is_number && !(finding.decimals == 0 && names_a_label(&question.name));
    Column {
        name: question.name.clone(),
        kind,
        role: if measures { ColumnRole::Indicator } else { ColumnRole::Attribute },
        decimals: if is_number { *DECIMALS.start() } else { 0 },
    }
}

/// Whether whole numbers under this header, such as "Customer ID" or "Year", label rather than measure.
fn names_a_label(header: &str) -> bool {
    const LABELS: [&str; 14] = [
        "id", "key", "code", "no", "nr", "number", "zip", "postcode", "sku", "year", "quarter",
        "month", "week", "day",
    ];
    let words: Vec<_> = header
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(fold)
        .collect();
    let is_rate = words.iter().any(|word| word == "per");
    let camel_id = header
        .strip_suffix("Id")
        .or(header.strip_suffix("ID"))
        .is_some_and(|rest| rest.ends_with(char::is_lowercase));
    camel_id || (!is_rate && words.last().is_some_and(|last| LABELS.contains(&last.as_str())))
}

/// The keys of a file's rows, each kept as 128 bits of keyed hash however long it is.
#[derive(Default)]
pub struct Keys {
    pub columns: Vec<usize>,
    seen: HashSet<(u64, u64)>,
    hashers: [RandomState; 2],
}

impl Keys {
    pub fn on(columns: Vec<usize>) -> Self {
        Self { columns, ..Self::default() }
    }

    fn hash<'a>(&self, key: impl Iterator<Item = &'a Cell>) -> (u64, u64) {
        let parts: Vec<_> = (key.map(|cell| match cell {
            Cell::Text(text) => (Some(text), None),
            Cell::Whole(number) => (None, Some(number)),
            _ => (None, None),
        }))
        .collect();
        (self.hashers[0].hash_one(&parts), self.hashers[1].hash_one(&parts))
    }

    fn note(&mut self, row: &[Cell]) {
        if !self.columns.is_empty() {
            self.seen.insert(self.hash(self.columns.iter().map(|column| &row[*column])));
        }
    }

    pub fn contains(&self, key: &[Cell]) -> bool {
        self.seen.contains(&self.hash(key.iter()))
    }
}
