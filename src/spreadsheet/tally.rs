//! What the cells of one column show, as they go by. Every way of reading that could be meant is
//! tried on every cell, until it fails.

use chrono_tz::Tz;

use super::cells::{is_marker, resembles_value};
use super::dates::DateStyle;
use super::numbers::Number;
use super::reader::{Assumed, Reader, Value};
use super::rows::{Field, Mark};
use crate::model::data::{ColumnType, MAX_TEXT_CHARS};
use crate::model::spelling::{DateOrder, DecimalSeparator, Spelling};
use crate::model::{Error, Result, quoted};

/// Of a column that has turned out to be text, so many cells are looked at, and then ever fewer.
const CLOSE_LOOK: u64 = 500;

/// A column of the sheet to look at, and what is known of it beforehand.
pub struct Question {
    pub index: usize,
    pub name: String,
    pub kind: Option<ColumnType>,
    /// The caller named the type, and so accepts that `007` becomes 7.
    pub insisted: bool,
    /// What its name lets expect.
    pub hint: Option<DateHint>,
    pub stated: Spelling,
    /// From the files before.
    pub remembered: Spelling,
    pub time_zone: Tz,
    /// Besides `NA` and the like.
    pub markers: Vec<String>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum DateHint {
    Days,
    Months,
}

/// A cell to point at.
#[derive(Clone)]
pub struct Example {
    pub line: u64,
    pub text: String,
}

impl std::fmt::Display for Example {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "{} on line {}", quoted(&self.text), self.line)
    }
}

fn note(first: &mut Option<Example>, field: Field, line: u64) {
    first.get_or_insert_with(|| Example { line, text: field.text.into() });
}

fn bad_cell(line: u64, column: &str, text: &str, problem: &str) -> Error {
    Error::bad_input(
        "file",
        format!("Line {line}, column {}: {} {problem}.", quoted(column), quoted(text)),
    )
}

/// A reader that has fitted every cell so far.
pub struct Candidate {
    pub reader: Reader,
    pub decimals: u32,
    /// In billionths and without its sign, with its line.
    pub largest: (i128, u64),
    pub unit: Option<&'static str>,
    pub without_unit: Option<Example>,
    pub rounded: Option<Example>,
    pub assumed: Option<(Assumed, Example)>,
}

/// The readers of one type that still fit.
pub struct Trial {
    pub fitting: Vec<Candidate>,
    /// The first cell that two of them read differently.
    pub disputed: Option<Example>,
    /// Such as `12.500`, whose last zero only a fixed number of decimals would explain.
    has_padded_dispute: bool,
    /// Such as `830`, which no fixed number of decimals would give.
    has_whole_number: bool,
}

pub struct Tally<'a> {
    pub question: &'a Question,
    /// The likeliest type first.
    pub trials: Vec<Trial>,
    /// Cells that are neither empty nor markers.
    pub filled: u64,
    /// About how many of them look like numbers or dates.
    pub values: u64,
    /// How many of them that estimate covers.
    weighed: u64,
    pub markers: u64,
    pub marker: Option<Example>,
    /// The cell that made it text.
    pub spoiler: Option<Example>,
}

impl Question {
    fn readers(&self, kind: ColumnType) -> Vec<Reader> {
        let takes = |hint| self.kind.is_some() || self.hint == Some(hint);
        let style = |order| DateStyle {
            order,
            order_is_stated: [self.stated, self.remembered]
                .iter()
                .any(|known| known.order_is_stated && known.date_order == Some(order)),
            compact: takes(DateHint::Days),
            months: takes(DateHint::Months),
        };
        let separators = self
            .stated
            .decimal_separator
            .map_or(vec![DecimalSeparator::Point, DecimalSeparator::Comma], |one| vec![one]);
        let orders = self
            .stated
            .date_order
            .map_or(vec![DateOrder::DayFirst, DateOrder::MonthFirst], |one| vec![one]);
        let styles = orders.into_iter().map(style);
        match kind {
            ColumnType::Text => Vec::new(),
            ColumnType::Number => separators.into_iter().map(Reader::Number).collect(),
            ColumnType::Date => styles.map(Reader::Date).collect(),
            ColumnType::DateTime => {
                styles.map(|style| Reader::DateTime(style, self.time_zone)).collect()
            }
        }
    }
}

impl<'a> Tally<'a> {
    pub fn new(question: &'a Question) -> Self {
        let kinds = match (question.kind, question.hint) {
            (Some(ColumnType::Text), _) => vec![],
            (Some(kind), _) => vec![kind],
            (None, Some(_)) => vec![ColumnType::Date, ColumnType::Number, ColumnType::DateTime],
            (None, None) => vec![ColumnType::Number, ColumnType::Date, ColumnType::DateTime],
        };
        let trials = kinds.into_iter().map(|kind| Trial::of(question.readers(kind))).collect();
        Self {
            question,
            trials,
            filled: 0,
            values: 0,
            weighed: 0,
            markers: 0,
            marker: None,
            spoiler: None,
        }
    }

    /// Returns the cell in billionths, for as long as the column may be one of numbers.
    pub fn see(&mut self, field: Field, line: u64) -> Result<Option<i128>> {
        let (text, question) = (field.text, self.question);
        if text.is_empty() {
            return Ok(None);
        }
        if text.len() > MAX_TEXT_CHARS && text.chars().count() > MAX_TEXT_CHARS {
            let problem = format!("is longer than {MAX_TEXT_CHARS} characters");
            return Err(bad_cell(line, &question.name, text, &problem));
        }
        let is_open = !self.trials.is_empty();
        if (is_open || self.filled < CLOSE_LOOK) && is_marker(text, &question.markers) {
            self.markers += 1;
            note(&mut self.marker, field, line);
            return Ok(None);
        }
        self.filled += 1;
        if !is_open {
            self.weigh(text);
            return Ok(None);
        }

        self.weighed = self.filled;
        let mut number = None;
        self.trials.retain_mut(|trial| {
            let value = trial.see(field, line, question.insisted);
            if let Some(Value::Number(read)) = value {
                number = Some(read.billionths);
            }
            value.is_some() && (field.mark != Mark::Text || question.kind.is_some())
        });
        if !self.trials.is_empty() {
            self.values += 1;
            return Ok(number);
        }
        note(&mut self.spoiler, field, line);
        self.values += u64::from(resembles_value(text));
        let problem = match question.kind {
            None | Some(ColumnType::Text) => return Ok(None),
            Some(ColumnType::Number) => {
                "is not a number spelled like the others, or is too large, or is a code that would lose digits. If it stands for none, name it in `emptyMarkers`"
            }
            Some(ColumnType::Date) => {
                "is not a date, or not spelled like the others. If it has a time, `redefineColumns` can make the column DATE_TIME"
            }
            Some(ColumnType::DateTime) => "is not a time stamp, or not spelled like the others",
        };
        Err(bad_cell(line, &question.name, text, problem))
    }

    fn weigh(&mut self, text: &str) {
        // Odd, so that rows that come in pairs are both seen.
        let stride = (self.filled / CLOSE_LOOK) | 1;
        if self.filled >= self.weighed + stride {
            self.values += if resembles_value(text) { self.filled - self.weighed } else { 0 };
            self.weighed = self.filled;
        }
    }
}

impl Trial {
    fn of(readers: Vec<Reader>) -> Self {
        let candidate = |reader| Candidate {
            reader,
            decimals: 0,
            largest: (0, 0),
            unit: None,
            without_unit: None,
            rounded: None,
            assumed: None,
        };
        Self {
            fitting: readers.into_iter().map(candidate).collect(),
            disputed: None,
            has_padded_dispute: false,
            has_whole_number: false,
        }
    }

    fn see(&mut self, field: Field, line: u64, insisted: bool) -> Option<Value> {
        let (mut first, mut differ) = (None::<Value>, false);
        self.fitting.retain_mut(|candidate| {
            let Some(value) = candidate.try_on(field, line, insisted) else { return false };
            differ |= first.get_or_insert(value).size() != value.size();
            true
        });
        if differ {
            note(&mut self.disputed, field, line);
            self.has_padded_dispute |= field.text.ends_with('0');
        } else {
            self.has_whole_number |= first.is_some_and(|value| value.size() != 0);
        }
        first
    }

    /// The reader for which the disputed mark groups thousands, if the column's own cells suggest it.
    pub fn grouping(&self) -> Option<&Candidate> {
        let groups = |candidate: &&Candidate| {
            matches!(candidate.reader, Reader::Number(_)) && candidate.decimals == 0
        };
        self.fitting
            .iter()
            .filter(groups)
            .max_by_key(|candidate| candidate.largest)
            .filter(|_| self.has_padded_dispute && self.has_whole_number)
    }
}

impl Candidate {
    fn try_on(&mut self, field: Field, line: u64, insisted: bool) -> Option<Value> {
        let value = self.reader.parse(field)?;
        match value {
            Value::Number(number) if number.code_like && !insisted => return None,
            Value::Number(number) => self.take(number, field, line)?,
            Value::Time(_, Some(assumed)) if self.assumed.is_none() => {
                self.assumed = Some((assumed, Example { line, text: field.text.into() }))
            }
            Value::Time(..) => {}
        }
        Some(value)
    }

    fn take(&mut self, number: Number, field: Field, line: u64) -> Option<()> {
        match number.unit {
            // Amounts in two currencies are not one column of numbers.
            Some(unit) if *self.unit.get_or_insert(unit) != unit => return None,
            None if number.billionths != 0 => note(&mut self.without_unit, field, line),
            _ => {}
        }
        if number.rounded {
            note(&mut self.rounded, field, line);
        }
        self.decimals = self.decimals.max(number.decimals);
        self.largest = self.largest.max((number.billionths.abs(), line));
        Some(())
    }
}
