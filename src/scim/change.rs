//! The bodies of POST, PUT and PATCH, and what they make of a document.

use serde_json::Value;

use super::document::{Document, field, read_parts};
use super::fault::Fault;
use super::members::MemberEdit;
use super::patch::{Operation, Verb, path_in};
use super::path::Path;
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
        if kind == Kind::Group {
            return Some(Change {
                members: self.read(kind).ok()?.members.only_leaving()?,
                ..Change::default()
            });
        }
        let path = Path::named(kind, "active")?;
        let value = path
            .attribute
            .read(self.last_word_on(kind, "active")?)
            .ok()
            .filter(|active| *active == false)?;
        Some(Change {
            operations: vec![Operation { verb: Verb::Replace, path, value }],
            ..Change::default()
        })
    }

    /// The value that it gives an attribute, whatever else is wrong with it.
    fn last_word_on(&self, kind: Kind, attribute: &str) -> Option<&Value> {
        let is_it =
            |name: &str| Path::named(kind, name).is_some_and(|path| path.name() == attribute);
        let operations = match self {
            Self::Whole(body) => return field(body, attribute),
            Self::Patch(body) => field(body, "Operations")?.as_array()?,
        };
        operations.iter().rev().find_map(|operation| {
            let value = field(operation, "value")?;
            match path_in(kind, operation) {
                Some(path) => is_it(path.as_str()?).then_some(value),
                None => {
                    value.as_object()?.iter().find(|(key, _)| is_it(key)).map(|(_, value)| value)
                }
            }
        })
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
