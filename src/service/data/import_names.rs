//! Names for a file's columns, and what those names let expect.

use std::collections::HashSet;

use crate::model::data::MAX_COLUMNS;
use crate::model::{Error, MAX_NAME_CHARS, Name, Result, fold, quoted};
use crate::spreadsheet::survey::DateHint;

/// Leaves room for a number after the name.
const SHORTENED_CHARS: usize = MAX_NAME_CHARS - 10;

pub struct ColumnName {
    pub name: String,
    /// The file gives it none, so it counts only if it has values.
    pub is_made_up: bool,
    /// Says why the name is not the file's.
    pub warning: Option<String>,
}

/// As a header is matched: in any letter case and spacing.
pub fn same_name(one: &str, other: &str) -> bool {
    fold(one).split_whitespace().eq(fold(other).split_whitespace())
}

pub fn not_in_file(field: &'static str, name: &str) -> Error {
    Error::bad_input(field, format!("The file has no column {}.", quoted(name)))
}

pub fn too_many_columns() -> Error {
    Error::limit(format!("A data set has at most {MAX_COLUMNS} columns.")).in_field("file")
}

/// The same header always gets the same names, so that a later file matches.
pub fn name_all(header: &[String]) -> Result<Vec<ColumnName>> {
    let titles = Vec::from_iter(header.iter().map(|title| tidied(title)));
    if titles.iter().flatten().count() > MAX_COLUMNS {
        return Err(too_many_columns());
    }
    // A name that the file has further on is not given to another column.
    let mut taken: HashSet<_> = titles.iter().flatten().map(|title| fold(title)).collect();
    let mut seen = HashSet::new();
    let name_one = |(number, title): (usize, &Option<String>)| {
        let (base, why) = match title {
            None => (format!("Column {number}"), "has no name".into()),
            Some(title) if title.chars().count() > MAX_NAME_CHARS => {
                let start: String = title.chars().take(SHORTENED_CHARS).collect();
                (
                    format!("{}…", start.trim_end()),
                    format!("has a name of over {MAX_NAME_CHARS} characters"),
                )
            }
            Some(title) if seen.insert(fold(title)) => {
                return ColumnName { name: title.clone(), is_made_up: false, warning: None };
            }
            Some(title) => (
                title.chars().take(SHORTENED_CHARS).collect(),
                "has the name of an earlier one".to_owned(),
            ),
        };
        let mut names =
            [base.clone()].into_iter().chain((2..).map(|copy| format!("{base} ({copy})")));
        let name = names.find(|name| taken.insert(fold(name))).unwrap_or_default();
        let warning = Some(format!("Column {number} {why}, and is called {}.", quoted(&name)));
        ColumnName { name, is_made_up: title.is_none(), warning }
    };
    Ok((1..).zip(&titles).map(name_one).collect())
}

fn tidied(title: &str) -> Option<String> {
    let words =
        title.split(|c: char| c.is_whitespace() || c.is_control()).filter(|word| !word.is_empty());
    let title = Vec::from_iter(words).join(" ");
    let start: String = title.chars().take(MAX_NAME_CHARS).collect();
    Name::parse("file", &start).is_ok().then_some(title)
}

/// What the name says that the column is. "Sales per day" are no day.
fn last_word(name: &str) -> String {
    let folded = fold(name);
    let mut words = folded.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let last = words.next_back().unwrap_or_default();
    if words.any(|word| word == "per") { String::new() } else { last.into() }
}

/// Whether whole numbers under this name, such as "Customer ID" or "Year", label rather than measure.
pub fn names_a_label(name: &str) -> bool {
    const LABELS: [&str; 14] = [
        "id", "key", "code", "no", "nr", "number", "zip", "postcode", "sku", "year", "quarter",
        "month", "week", "day",
    ];
    let camel_id = name
        .strip_suffix("Id")
        .or(name.strip_suffix("ID"))
        .is_some_and(|rest| rest.ends_with(char::is_lowercase));
    camel_id || LABELS.contains(&last_word(name).as_str())
}

pub fn date_hint(name: &str) -> Option<DateHint> {
    match last_word(name).as_str() {
        "date" | "day" | "datum" => Some(DateHint::Days),
        "month" | "period" | "monat" => Some(DateHint::Months),
        _ => None,
    }
}
