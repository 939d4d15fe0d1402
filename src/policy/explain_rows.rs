//! What the row rules give one person, in plain language.

use super::Through;
use super::rows::{Condition, Entitlement, Exemption, RowRule};
use crate::model::json::Json;
use crate::model::row_rules::{Gives, RowExtent};
use crate::model::views::FilterOperator;
use crate::model::{counted, quoted};

/// Of the rules of one person, and of the values of one filter.
const MOST_NAMED: usize = 10;

/// How much of an entitlement the asker may learn.
#[derive(Clone, Copy)]
pub enum Detail<'a> {
    /// For the data set's owner and administrators.
    Whole {
        may_learn: &'a dyn Fn(&str) -> bool,
    },
    /// For the recipient themselves. Names only the columns that they reach, and no value that a rule hides.
    Own {
        reaches: &'a dyn Fn(&str) -> bool,
    },
    Extent,
}

pub fn how_many(extent: RowExtent) -> &'static str {
    match extent {
        RowExtent::None => "no rows",
        RowExtent::Some => "only some rows",
        RowExtent::All => "all rows",
    }
}

/// What follows "gets".
pub fn rows_of(entitlement: &Entitlement, detail: Detail) -> String {
    match (detail, entitlement.exemption) {
        (Detail::Extent, _) => how_many(entitlement.extent()).into(),
        (_, Some(Exemption::Owner)) => "all rows, as its owner".into(),
        (_, Some(Exemption::Editor)) => "all rows, as its editor".into(),
        (_, Some(Exemption::Administrator)) => "all rows, as an administrator".into(),
        _ if entitlement.secret.is_some() => {
            "no rows to pass on, as those would give away one of their attributes".into()
        }
        _ if entitlement.rules.is_empty() => {
            "no rows: no rule names them, one of their groups or everyone".into()
        }
        _ => {
            let named = entitlement.rules.iter().take(MOST_NAMED);
            let named = named.map(|rule| by_rule(entitlement, rule, detail));
            let rest = entitlement.rules.len().saturating_sub(MOST_NAMED);
            let rest = (rest > 0).then(|| format!("the rows of {}", counted(rest, "more rule")));
            Vec::from_iter(named.chain(rest)).join("; and ")
        }
    }
}

fn by_rule(entitlement: &Entitlement, rule: &RowRule, detail: Detail) -> String {
    let which = match detail {
        Detail::Whole { .. } => format!("rule {}", rule.position + 1),
        _ => "a rule".into(),
    };
    let whom = match entitlement.recipient.user.through(rule.grantee) {
        Some(Through::Group(group)) => format!("the group {}", quoted(&group.name)),
        Some(Through::Everyone) => "everyone".into(),
        _ => "them".into(),
    };
    let by = format!("by {which} for {whom}");
    let gives = match &rule.gives {
        None => return format!("no rows {by}, which cannot be read"),
        Some(_) if !rule.fits => {
            return format!("no rows {by}, which tests a column that is gone or has another type");
        }
        Some(Gives::AllRows) => return format!("all rows, {by}"),
        Some(gives) => gives,
    };
    let mut in_vain = entitlement.conditions(gives).filter(|condition| !condition.can_match());
    match in_vain.find_map(|one| Some((quoted(one.filter.user_attribute.as_ref()?), one.theirs))) {
        Some((name, None)) => format!("no rows {by}, as they have no attribute {name}"),
        Some((name, Some(_))) => {
            format!("no rows {by}, as no value of their attribute {name} is of the column's type")
        }
        None => {
            let all =
                Vec::from_iter(entitlement.conditions(gives).map(|one| condition(&one, detail)));
            format!("the rows where {}, {by}", all.join(" and "))
        }
    }
}

fn condition(condition @ Condition { filter, .. }: &Condition, detail: Detail) -> String {
    let column = quoted(&filter.column);
    if let Detail::Own { reaches } = detail {
        if !reaches(&filter.column) {
            return "another column passes a test".into();
        }
        if filter.operator == FilterOperator::NotIn {
            return format!("{column} is none of certain values");
        }
    }
    if let Some(name) = &filter.user_attribute {
        if matches!(detail, Detail::Whole { may_learn } if !may_learn(name)) {
            return format!("{column} is one of their values of the attribute {}", quoted(name));
        }
        let values =
            either(Vec::from_iter(condition.usable()).into_iter().map(|value| quoted(value)));
        return format!("{column} is {values} (their attribute {})", quoted(name));
    }
    let values = filter.values.as_deref().unwrap_or_default();
    let verb = match filter.operator {
        FilterOperator::In => "is",
        FilterOperator::NotIn if values.len() > 1 => "is none of",
        FilterOperator::NotIn => "is not",
        FilterOperator::LessThan => "is less than",
        FilterOperator::AtMost => "is at most",
        FilterOperator::AtLeast => "is at least",
        FilterOperator::GreaterThan => "is greater than",
        FilterOperator::Contains => "contains",
        FilterOperator::ContainsIgnoringCase => "contains, in any letter case,",
    };
    format!("{column} {verb} {}", either(values.iter().map(value)))
}

fn value(value: &Option<Json>) -> String {
    match value.as_ref().map(|json| &json.0) {
        Some(serde_json::Value::String(text)) => quoted(text),
        Some(serde_json::Value::Number(number)) => number.to_string(),
        _ => "empty".into(),
    }
}

fn either(values: impl ExactSizeIterator<Item = String>) -> String {
    let rest = values.len().saturating_sub(MOST_NAMED);
    let mut named = Vec::from_iter(
        values.take(MOST_NAMED).chain((rest > 0).then(|| counted(rest, "other value"))),
    );
    match named.pop() {
        None => "in an empty list".into(),
        Some(last) if named.is_empty() => last,
        Some(last) => format!("{} or {last}", named.join(", ")),
    }
}
