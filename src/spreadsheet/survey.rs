//! One pass over a whole sheet, to learn each column's type and how its values are spelled.
//!
//! Every spelling that could be meant is tried on every cell. One that fits the whole column is
//! taken. Where two fit and disagree, the other columns decide, and failing that the caller must.

use super::layout::is_value;
use super::{DateOrder, DecimalSeparator, Row, Sheet, dates, numbers, stray_cell};
use crate::model::data::{Cell, Column, ColumnType, Decimal, MAX_TEXT_CHARS, day_number};
use crate::model::{Error, Result, quoted};

/// What the caller says of how the file spells values.
#[derive(Clone, Copy, Default)]
pub struct Spelling {
    pub decimal_separator: Option<DecimalSeparator>,
    pub date_order: Option<DateOrder>,
}

/// A column of the sheet to look at, and its type if that is already settled.
pub struct Question {
    pub index: usize,
    pub name: String,
    pub kind: Option<ColumnType>,
    /// The caller named the type, and so accepts that `007` becomes 7.
    pub insisted: bool,
}

/// How to read the cells of one column.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reader {
    Text,
    Number(DecimalSeparator),
    Date { order: DateOrder, insisted: bool },
}

impl Reader {
    pub fn kind(self) -> ColumnType {
        match self {
            Self::Text => ColumnType::Text,
            Self::Number(_) => ColumnType::Number,
            Self::Date { .. } => ColumnType::Date,
        }
    }

    pub fn read(self, text: &str, column: &Column, line: u64) -> Result<Cell> {
        let stored = match self {
            _ if text.is_empty() => return Ok(Cell::Null),
            Self::Text => return Ok(Cell::Text(text.into())),
            Self::Number(separator) => numbers::parse(text, separator)
                .and_then(|number| number.value.bounds(column.decimals))
                .map(|bounds| bounds.0),
            Self::Date { order, insisted } => dates::parse(text, order, insisted).map(day_number),
        };
        let problem =
            || format!("has more than 18 digits with the column's {} decimals", column.decimals);
        stored.map(Cell::Whole).ok_or_else(|| bad_cell(line, &column.name, text, &problem()))
    }
}

pub struct Finding {
    pub reader: Reader,
    /// The most that any of its numbers has.
    pub decimals: u32,
}

fn bad_cell(line: u64, column: &str, text: &str, problem: &str) -> Error {
    Error::bad_input(
        "file",
        format!("Line {line}, column {}: {} {problem}.", quoted(column), quoted(text)),
    )
}

pub struct Survey {
    /// One for each question.
    pub findings: Vec<Finding>,
    pub row_count: u64,
    /// What was read as it stands, but may not be what its author meant.
    pub warnings: Vec<String>,
}

fn is_total(row: &Row) -> bool {
    let label = row.cells().find(|cell| !cell.is_empty()).unwrap_or_default().trim_end_matches(':');
    ["total", "totals", "grand total", "subtotal", "sum"]
        .iter()
        .any(|word| label.eq_ignore_ascii_case(word))
}

pub fn survey(sheet: &mut Sheet, questions: &[Question], spelling: Spelling) -> Result<Survey> {
    let mut columns: Vec<_> =
        questions.iter().map(|question| Tally::new(question, spelling)).collect();
    let (header, mut row_count, mut total_line) = (sheet.header.clone(), 0, None);
    let mut rows = sheet.rows()?;
    while let Some(row) = rows.next_row()? {
        if let Some(problem) = stray_cell(&header, row) {
            return Err(Error::bad_input("file", format!("Line {}: {problem}", row.line)));
        }
        columns
            .iter_mut()
            .try_for_each(|column| column.see(row.cell(column.question.index), row.line))?;
        row_count += 1;
        total_line = total_line.or(is_total(row).then_some(row.line));
    }
    let proven: Vec<Reader> = columns.iter().filter_map(Tally::proven).collect();
    let findings = columns.iter().map(|column| column.conclude(&proven)).collect::<Result<_>>()?;
    let total = total_line
        .map(|line| format!("Line {line} looks like a total, and counts as a row like any other."));
    Ok(Survey {
        findings,
        row_count,
        warnings: columns.iter().filter_map(Tally::warning).chain(total).collect(),
    })
}

struct Candidate {
    reader: Reader,
    decimals: u32,
    currency: Option<&'static str>,
}

struct Tally<'a> {
    question: &'a Question,
    /// The readers that have fitted every cell so far.
    fitting: Vec<Candidate>,
    /// The first cell that two of them read differently.
    disputed: Option<(u64, String)>,
    filled: u64,
    /// The cell that made it text.
    spoiler: Option<(u64, String)>,
    /// Whether the cells before that one, or else the next few, are numbers or dates.
    spoiled_values: bool,
    cells_to_sample: u8,
}

impl<'a> Tally<'a> {
    fn new(question: &'a Question, spelling: Spelling) -> Self {
        let separators = [DecimalSeparator::Point, DecimalSeparator::Comma].into_iter();
        let separators =
            separators.filter(|one| spelling.decimal_separator.is_none_or(|stated| stated == *one));
        let orders = [DateOrder::DayFirst, DateOrder::MonthFirst].into_iter();
        let orders = orders.filter(|one| spelling.date_order.is_none_or(|stated| stated == *one));
        let insisted = spelling.date_order.is_some();
        let fitting = (separators
            .map(Reader::Number)
            .chain(orders.map(|order| Reader::Date { order, insisted })))
        .filter(|reader| question.kind.is_none_or(|kind| kind == reader.kind()))
        .map(|reader| Candidate { reader, decimals: 0, currency: None });
        Self {
            question,
            fitting: fitting.collect(),
            disputed: None,
            filled: 0,
            spoiler: None,
            spoiled_values: false,
            cells_to_sample: 0,
        }
    }

    fn see(&mut self, text: &str, line: u64) -> Result<()> {
        if text.is_empty() {
            return Ok(());
        }
        self.filled += 1;
        let had_fitted = !self.fitting.is_empty();
        let (settled, mut first, mut differ) = (self.question.kind, None, false);
        self.fitting.retain_mut(|candidate| {
            let value = candidate.try_on(text, self.question.insisted);
            differ |= value.is_some_and(|value| *first.get_or_insert(value) != value);
            value.is_some()
        });
        if had_fitted && self.fitting.is_empty() {
            self.spoiler = Some((line, text.into()));
            (self.spoiled_values, self.cells_to_sample) =
                (self.filled > 1, if self.filled == 1 && !is_value(text) { 10 } else { 0 });
        } else if self.cells_to_sample > 0 {
            self.spoiled_values = is_value(text);
            self.cells_to_sample = if self.spoiled_values { self.cells_to_sample - 1 } else { 0 };
        }
        if differ && self.disputed.is_none() {
            self.disputed = Some((line, text.into()));
        }
        let problem = match settled {
            _ if text.len() > MAX_TEXT_CHARS && text.chars().count() > MAX_TEXT_CHARS => {
                format!("is longer than {MAX_TEXT_CHARS} characters")
            }
            Some(ColumnType::Number) if self.fitting.is_empty() => {
                "is not a number spelled like the others, or is a code that would lose digits"
                    .into()
            }
            Some(ColumnType::Date) if self.fitting.is_empty() => {
                "is not a date, or not spelled like the others".into()
            }
            _ => return Ok(()),
        };
        Err(bad_cell(line, &self.question.name, text, &problem))
    }

    fn warning(&self) -> Option<String> {
        let why = match (&self.spoiler, self.filled, self.question.kind) {
            (Some((line, text)), ..) if self.spoiled_values => {
                format!("line {line} has {}", quoted(text))
            }
            (_, 0, None) => "it is empty".into(),
            _ => return None,
        };
        Some(format!("The column {} is TEXT because {why}.", quoted(&self.question.name)))
    }

    fn proven(&self) -> Option<Reader> {
        if let [only] = self.fitting.as_slice() { Some(only.reader) } else { None }
    }

    fn conclude(&self, proven: &[Reader]) -> Result<Finding> {
        let finding = |candidate: &Candidate| Finding {
            reader: candidate.reader,
            decimals: candidate.decimals,
        };
        let text = Finding { reader: Reader::Text, decimals: 0 };
        let (line, value) = match (self.fitting.as_slice(), &self.disputed) {
            _ if self.filled == 0 && self.question.kind.is_none() => return Ok(text),
            ([], _) => return Ok(text),
            ([only], _) | ([only, ..], None) => return Ok(finding(only)),
            (_, Some(disputed)) => disputed,
        };
        let backed: Vec<_> =
            self.fitting.iter().filter(|candidate| proven.contains(&candidate.reader)).collect();
        if let [only] = backed.as_slice() {
            return Ok(finding(only));
        }
        let (argument, choices) = match self.fitting.first().map(|candidate| candidate.reader) {
            Some(Reader::Number(_)) => ("decimalSeparator", "POINT or COMMA"),
            _ => ("dateOrder", "DAY_FIRST or MONTH_FIRST"),
        };
        Err(Error::bad_input(
            argument,
            format!(
                "The column {} can be read in two ways, as {} on line {line} shows. Pass `{argument}`: {choices}.",
                quoted(&self.question.name),
                quoted(value)
            ),
        ))
    }
}

impl Candidate {
    /// The cell's value, a date's as its day number, if this way of reading fits it.
    fn try_on(&mut self, text: &str, insisted: bool) -> Option<Decimal> {
        match self.reader {
            Reader::Text => None,
            Reader::Date { order, insisted } => {
                Decimal::new(day_number(dates::parse(text, order, insisted)?).into(), 0)
            }
            Reader::Number(separator) => {
                let number = numbers::parse(text, separator)
                    .filter(|number| insisted || !number.code_like)?;
                // Amounts in two currencies are not one column of numbers.
                if number
                    .currency
                    .is_some_and(|currency| *self.currency.get_or_insert(currency) != currency)
                {
                    return None;
                }
                self.decimals = self.decimals.max(number.value.decimals());
                Some(number.value)
            }
        }
    }
}
