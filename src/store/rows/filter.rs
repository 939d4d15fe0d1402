//! What a row must pass, as SQL.

use std::collections::BTreeSet;

use serde_json::Value;

use super::bind_cell;
use crate::model::data::Cell;
use crate::model::row_test::{Comparison, Test};
use crate::store::sql::Sql;

/// More go into one parameter, as a statement can have only so many.
const MOST_VALUES_APART: usize = 10;

impl Test {
    pub(super) fn write<'a>(&self, sql: &'a mut Sql) -> &'a mut Sql {
        match self {
            Self::Compare(column, comparison, cell) => {
                let sign = match comparison {
                    Comparison::Less => " < ",
                    Comparison::AtMost => " <= ",
                    Comparison::AtLeast => " >= ",
                    Comparison::Greater => " > ",
                };
                bind_cell(sql.column(*column).push(sign), cell)
            }
            Self::Contains(column, text) => sql
                .either("instr(", "strpos(")
                .column(*column)
                .push(", ")
                .bind(text.as_str())
                .push(") > 0"),
            Self::ContainsIgnoringCase(column, text) => {
                let pattern = in_any_case(text, sql.is_postgres());
                sql.column(*column).either(" GLOB ", " ~ ").bind(pattern)
            }
            Self::Matched(table) => sql.push("r").number(*table as u64).push(" IS NOT NULL"),
            Self::OneOf { column, cells, days, negated } => {
                let values: Vec<_> = cells.iter().filter(|cell| **cell != Cell::Null).collect();
                sql.push("(FALSE");
                if values.len() < cells.len() {
                    sql.push(" OR ").column(*column).push(" IS NULL");
                }
                if !values.is_empty() {
                    list(sql.push(" OR ").column(*column).push(" IN ("), values).push(")");
                }
                if !days.is_empty() {
                    list(sql.push(" OR ").day_of(*column).push(" IN ("), days.iter().collect())
                        .push(")");
                }
                sql.push(if *negated { ") IS NOT TRUE" } else { ")" })
            }
        }
    }
}

/// `cells` are all of one column's type.
fn list<'a>(sql: &'a mut Sql, cells: Vec<&Cell>) -> &'a mut Sql {
    if cells.len() <= MOST_VALUES_APART {
        return sql.each(", ", cells, bind_cell);
    }
    let (mut texts, mut numbers) = (Vec::new(), Vec::new());
    for cell in cells {
        match cell {
            Cell::Text(text) => texts.push(text.clone()),
            Cell::Whole(number) => numbers.push(*number),
            Cell::Null | Cell::Sum(_) | Cell::Average(..) => {}
        }
    }
    let all: sea_orm::Value = match (sql.is_postgres(), texts.is_empty()) {
        (true, true) => numbers.into(),
        (true, false) => texts.into(),
        (false, true) => Value::from(numbers).to_string().into(),
        (false, false) => Value::from(texts).to_string().into(),
    };
    sql.either("SELECT value FROM json_each(", "SELECT unnest(").bind(all).push(")")
}

/// A regular expression or a `GLOB` pattern that lists each letter's forms, since neither database
/// folds case beyond ASCII in a way that the other could match.
fn in_any_case(text: &str, as_regex: bool) -> String {
    let any_form = |c: char| {
        let alone = |mut forms: Vec<char>| forms.pop().filter(|_| forms.is_empty());
        let (lower, upper) = (alone(c.to_lowercase().collect()), alone(c.to_uppercase().collect()));
        let more = ["σςΣ", "ßẞ", "iIİı"]
            .into_iter()
            .filter(|forms| forms.contains(c))
            .flat_map(str::chars);
        let forms = BTreeSet::from_iter([c].into_iter().chain(lower).chain(upper).chain(more));
        match c {
            _ if forms.len() > 1 => format!("[{}]", String::from_iter(forms)),
            _ if as_regex && c.is_ascii_punctuation() => format!("\\{c}"),
            '*' | '?' | '[' => format!("[{c}]"),
            _ => c.into(),
        }
    };
    let pattern: String = text.chars().map(any_form).collect();
    if as_regex { pattern } else { format!("*{pattern}*") }
}
