//! The bodies of POST, PUT and PATCH, and what they make of a document.

use serde_json::{Map, Value, json};

use super::document::{Document, field, read_parts};
use super::fault::Fault;
use super::filter::bare;
use super::members::{Leaving, MemberEdit};
use super::patch::{Operation, path_in};
use super::schema::{Kind, MEMBERS};
use crate::model::Result;

/// Those on members do not count, as a directory may send one for each.
const MAX_OPERATIONS: usize = 100;

pub enum Body {
    Whole(Value),
    Patch(Value),
}

impl Body {
    pub fn read(&self, kind: Kind) -> Result<Change> {
        match self {
            Self::Whole(body) => Change::whole(kind, body),
            Self::Patch(body) => Change::patch(kind, body),
        }
    }

    /// Only the part that takes access away: a deactivation, or the removal of members.
    pub fn revocation(&self, kind: Kind) -> Option<Change> {
        let change = Change::patch(
            kind,
            &self.only(kind, if kind == Kind::User { "active" } else { MEMBERS })?,
        )
        .ok()?;
        match kind {
            Kind::User => (change.applied_to(&Document::default()).ok()?.active() == Some(false))
                .then_some(change),
            Kind::Group => {
                // An operation that cannot be read may have been meant to fill the group again.
                let clears =
                    matches!((self, &change.members.leaving), (Self::Patch(_), Leaving::AllBut(_)));
                let is_sure = !clears || self.read(kind).is_ok();
                let members = change.members.only_leaving().filter(|_| is_sure)?;
                Some(Change { members, ..Change::default() })
            }
        }
    }

    /// A PATCH that does what it does to one attribute, whatever is wrong with the rest.
    fn only(&self, kind: Kind, attribute: &str) -> Option<Value> {
        let is_on_it = |path: &str| {
            let name = bare(kind, path).split(['[', '.']).next().unwrap_or_default();
            name.trim().eq_ignore_ascii_case(attribute)
        };
        let of_operation = |operation: &Value| match path_in(kind, operation) {
            Some(path) => path.as_str().is_some_and(is_on_it).then(|| operation.clone()),
            None => {
                let values = field(operation, "value")?
                    .as_object()?
                    .iter()
                    .filter(|(path, _)| is_on_it(path));
                let value =
                    Map::from_iter(values.map(|(path, value)| (path.clone(), value.clone())));
                (!value.is_empty()).then(|| json!({ "op": field(operation, "op"), "value": value }))
            }
        };
        let operations = match self {
            Self::Whole(body) => vec![
                json!({ "op": "replace", "path": attribute, "value": field(body, attribute)? }),
            ],
            Self::Patch(body) => {
                field(body, "Operations")?.as_array()?.iter().filter_map(of_operation).collect()
            }
        };
        Some(json!({ "Operations": operations }))
    }
}

#[derive(Default)]
pub struct Change {
    /// What a POST or a PUT gave.
    whole: Option<Document>,
    operations: Vec<Operation>,
    pub members: MemberEdit,
}

impl Change {
    pub fn whole(kind: Kind, body: &Value) -> Result<Self> {
        let given = body
            .as_object()
            .ok_or_else(|| Fault::InvalidSyntax.error("The body must be a JSON object."))?;
        let mut attributes = read_parts(kind.attributes(), given)?;
        let members =
            attributes.remove(MEMBERS).as_ref().map(MemberEdit::replacing_with).transpose()?;
        let document = Document::finished(attributes)?;
        if let Some(missing) = kind
            .attributes()
            .iter()
            .find(|wanted| wanted.required && !document.0.contains_key(wanted.name))
        {
            return Err(Fault::InvalidValue.error(format!("`{}` is required.", missing.name)));
        }
        Ok(Self {
            whole: Some(document),
            operations: Vec::new(),
            members: members.unwrap_or_default(),
        })
    }

    fn patch(kind: Kind, body: &Value) -> Result<Self> {
        let listed = field(body, "Operations").and_then(Value::as_array);
        let mut change = Self::default();
        for given in listed
            .ok_or_else(|| Fault::InvalidSyntax.error("A PATCH needs a list of `Operations`."))?
        {
            for operation in Operation::read(kind, given)? {
                match operation.path.attribute.name {
                    MEMBERS => change.members.then(&operation)?,
                    _ => change.operations.push(operation),
                }
            }
            if change.operations.len() > MAX_OPERATIONS {
                return Err(Fault::TooMany.error(format!(
                    "A PATCH makes at most {MAX_OPERATIONS} changes, members aside."
                )));
            }
        }
        Ok(change)
    }

    pub fn applied_to(&self, old: &Document) -> Result<Document> {
        let mut document = self.whole.as_ref().unwrap_or(old).clone();
        for operation in &self.operations {
            operation.apply(&mut document.0)?;
            document = Document::finished(document.0)?;
        }
        // A PUT that is silent on it switches nobody on or off.
        if let (Some(_), None, Some(active)) = (&self.whole, document.active(), old.active()) {
            document.set_active(active);
        }
        Ok(document)
    }
}
