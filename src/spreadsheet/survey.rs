//! One pass over a whole sheet, to learn each column's type and how its values are spelled.
//!
//! A spelling that alone fits a whole column is taken. Where two fit and disagree, the data set's
//! earlier files or the other columns decide, and failing that the caller must.

use super::reader::Assumed;
use super::suspects::Suspects;
use super::tally::{Candidate, Tally, Trial};
pub use super::tally::{DateHint, Example, Question};
use super::{Reader, Shapes, Sheet, bad_file};
use crate::model::data::DECIMALS;
use crate::model::spelling::Spelling;
use crate::model::{Error, Named, Result, quoted};

pub use super::numbers::PERCENT;

pub struct Survey {
    /// One for each question.
    pub findings: Vec<Finding>,
    pub row_count: u64,
    /// About rows. Those about columns are in the findings.
    pub warnings: Vec<String>,
    /// Of rows that do not seem to be data.
    pub suspect_lines: Vec<u64>,
}

pub struct Finding {
    pub reader: Reader,
    pub is_empty: bool,
    /// Other than markers such as `NA`.
    pub has_values: bool,
    /// What to remember for the next file.
    pub spelling: Spelling,
    /// The most that any of its numbers has.
    pub decimals: u32,
    /// In billionths and without its sign, with its line.
    pub largest: (i128, u64),
    pub unit: Option<&'static str>,
    pub without_unit: Option<Example>,
    /// What was read as it stands, but may not be what its author meant.
    pub warnings: Vec<String>,
}

pub fn survey(sheet: &Sheet, questions: &[Question]) -> Result<Survey> {
    let mut columns = Vec::from_iter(questions.iter().map(Tally::new));
    let (mut suspects, mut numbers) = (Suspects::new(sheet), vec![None; sheet.header.names.len()]);
    let (mut rows, mut shapes, mut row_count) = (sheet.rows()?, Shapes::new(&sheet.header), 0);
    while let Some(row) = rows.next_row()? {
        if !shapes.admits(row) {
            return Err(bad_file(format!("Line {}: {}", row.line, sheet.header.excess())));
        }
        for column in &mut columns {
            let index = column.question.index;
            numbers[index] = column.see(row.field(index), row.line)?;
        }
        if suspects.see(row, &numbers) {
            shapes.note_if_short(row);
        }
        row_count += 1;
    }
    let findings =
        columns.iter().map(|column| conclude(column, &columns)).collect::<Result<_>>()?;
    let (warnings, suspect_lines) = suspects.finish();
    Ok(Survey {
        findings,
        row_count,
        warnings: [warnings, shapes.warnings()].concat(),
        suspect_lines,
    })
}

fn conclude(column: &Tally, all: &[Tally]) -> Result<Finding> {
    let question = column.question;
    let mut finding = Finding {
        reader: Reader::Text,
        is_empty: column.filled + column.markers == 0,
        has_values: column.filled > 0,
        spelling: question.remembered,
        decimals: 0,
        largest: (0, 0),
        unit: None,
        without_unit: None,
        warnings: Vec::new(),
    };
    let Some(trial) =
        column.trials.first().filter(|_| column.filled > 0 || question.kind.is_some())
    else {
        finding.warnings.extend(why_text(column));
        return Ok(finding);
    };
    let (chosen, doubt) = choose(column, trial, all)?;
    let shown = chosen.reader.spelling();
    if trial.fitting.len() == 1 || trial.disputed.is_some() {
        // After files that disagree, neither can be trusted to tell of the next.
        let is_as_expected =
            chosen.reader.agrees_with(question.stated.or(question.remembered).or(shown));
        finding.spelling = if is_as_expected { shown } else { Spelling::default() };
    }
    let remarks = doubt.into_iter().chain(remarks(column, chosen));
    Ok(Finding {
        reader: chosen.reader,
        decimals: chosen.decimals,
        largest: chosen.largest,
        unit: chosen.unit,
        without_unit: chosen.without_unit.clone(),
        warnings: remarks
            .map(|remark| format!("In the column {}, {remark}", quoted(&question.name)))
            .collect(),
        ..finding
    })
}

fn why_text(column: &Tally) -> Option<String> {
    let name = quoted(&column.question.name);
    let is_mostly_values = column.values > 0 && 2 * column.values >= column.filled;
    match &column.spoiler {
        _ if !is_mostly_values || column.question.insisted => None,
        Some(Example { line, text }) if super::dates::month(text).is_some() => Some(format!(
            "The column {name} is TEXT because line {line} has {}. With the type DATE in `columns`, a month stands for its first day.",
            quoted(text)
        )),
        Some(Example { line, text }) => {
            Some(format!("The column {name} is TEXT because line {line} has {}.", quoted(text)))
        }
        None => Some(format!(
            "The column {name} stays TEXT, though most of it is numbers or dates. `redefineColumns` with its type in `columns` changes that."
        )),
    }
}

/// The one reader of this type that fits, if there is only one and the column is not empty.
fn proven(column: &Tally) -> Option<Reader> {
    match column.trials.first()?.fitting.as_slice() {
        [only] if column.filled > 0 => Some(only.reader),
        _ => None,
    }
}

/// Comes with a remark if it rests on anything but the column itself and its past.
fn choose<'a>(
    column: &Tally,
    trial: &'a Trial,
    all: &[Tally],
) -> Result<(&'a Candidate, Option<String>)> {
    let (first, question) = (&trial.fitting[0], column.question);
    let (argument, choices) = match first.reader {
        Reader::Number(_) => ("decimalSeparator", "POINT or COMMA"),
        _ => ("dateOrder", "DAY_FIRST or MONTH_FIRST"),
    };
    let Some(disputed) = trial.disputed.as_ref().filter(|_| trial.fitting.len() > 1) else {
        let expected = question.stated.or(question.remembered).or(first.reader.spelling());
        let has_changed = trial.fitting.len() == 1 && !first.reader.agrees_with(expected);
        let remark = format!(
            "this file takes the `{argument}` {}, unlike the one before.",
            spelled(first.reader)
        );
        return Ok((first, has_changed.then_some(remark)));
    };

    let evidence = Evidence::from(all);
    let by_changes = backed(trial, &evidence.changed);
    if let Some(as_before) = backed(trial, &[question.remembered])
        && by_changes.is_none_or(|other| other.reader == as_before.reader)
    {
        return Ok((as_before, None));
    }
    let Some(by_others) =
        by_changes.or(backed(trial, &evidence.shown)).or(backed(trial, &evidence.remembered))
    else {
        let name = quoted(&question.name);
        let message = format!(
            "The column {name} can be read in two ways, as {disputed} shows. Pass `{argument}`: {choices}."
        );
        return Err(Error::bad_input(argument, message));
    };
    let chosen = trial.grouping().unwrap_or(by_others);
    let remark = format!(
        "{disputed} can be read in two ways, and was read with the `{argument}` {}. If that is wrong, name the other in `columns`.",
        spelled(chosen.reader)
    );
    Ok((chosen, Some(remark)))
}

/// The spellings of a file's columns, the most telling first.
#[derive(Default)]
struct Evidence {
    /// Those that a column has now and did not have before, as in a file from another program.
    changed: Vec<Spelling>,
    shown: Vec<Spelling>,
    remembered: Vec<Spelling>,
}

impl From<&[Tally<'_>]> for Evidence {
    fn from(columns: &[Tally]) -> Self {
        let mut evidence = Self::default();
        for column in columns {
            evidence.remembered.push(column.question.remembered);
            if let Some(reader) = proven(column) {
                evidence.shown.push(reader.spelling());
                evidence.changed.extend(
                    (!reader.agrees_with(column.question.remembered)).then(|| reader.spelling()),
                );
            }
        }
        evidence
    }
}

/// The one candidate that agrees with any of the spellings, unless there are two.
fn backed<'a>(trial: &'a Trial, spellings: &[Spelling]) -> Option<&'a Candidate> {
    let agrees = |candidate: &&Candidate| {
        spellings.iter().any(|spelling| candidate.reader.agrees_with(*spelling))
    };
    let mut backed = trial.fitting.iter().filter(agrees);
    backed.next().filter(|_| backed.next().is_none())
}

fn spelled(reader: Reader) -> &'static str {
    let Spelling { decimal_separator, date_order, .. } = reader.spelling();
    decimal_separator.map(Named::name).or(date_order.map(Named::name)).unwrap_or_default()
}

fn remarks(column: &Tally, chosen: &Candidate) -> Vec<String> {
    let mut remarks = Vec::new();
    if let Some(marker) = &column.marker {
        remarks.push(match column.markers {
            1 => format!("{marker} was read as empty."),
            all => format!("{marker} and {} more like it were read as empty.", all - 1),
        });
    }
    if let Some(rounded) = &chosen.rounded {
        remarks.push(format!(
            "numbers such as {rounded} were rounded to {} decimals.",
            DECIMALS.end()
        ));
    }
    match &chosen.assumed {
        Some((Assumed::FirstOfMonth, month)) => remarks.push(format!("a month such as {month} stands for its first day.")),
        Some((Assumed::TimeZone, time)) => remarks.push(format!(
            "times with an offset such as {time} were converted to {}. `timeZone` names the zone of a new column.",
            column.question.time_zone
        )),
        None => {}
    }
    remarks
}
