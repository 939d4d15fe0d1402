//! A user or group as its directory describes it.

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};

use super::fault::Fault;
use super::schema::{Attribute, ENTERPRISE, Kind, MEMBERS, Type, named};
use crate::model::{Error, Result, Timestamp, rfc3339};

const MAX_BYTES: usize = 16 * 1024;
const MAX_ENTRIES: usize = 100;

/// It has only attributes that can be written, under their proper names and in their proper types. It is
/// stored so, as a directory sends again whatever does not come back as it was sent.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Document(pub(super) Map<String, Value>);

/// A member of an object. SCIM's names are the same in any letter case.
pub fn field<'a>(object: &'a Value, name: &str) -> Option<&'a Value> {
    object
        .as_object()?
        .iter()
        .find(|(key, _)| key.eq_ignore_ascii_case(name))
        .map(|(_, value)| value)
}

impl Attribute {
    /// A value of this attribute from a request. Nulls stay, because a null clears the stored value.
    pub(super) fn read(&self, value: &Value) -> Result<Value> {
        match value {
            Value::Array(items) if items.len() > MAX_ENTRIES && self.name != MEMBERS => {
                Err(too_many_entries(self.name))
            }
            Value::Array(items) if self.many => {
                items.iter().map(|item| self.read_one(item)).collect()
            }
            Value::Null => Ok(Value::Null),
            item if self.many => Ok(json!([self.read_one(item)?])),
            value => self.read_one(value),
        }
    }

    /// Entra ID writes booleans as text, a manager as a bare ID, and single values as lists of one.
    pub(super) fn read_one(&self, value: &Value) -> Result<Value> {
        let is = |word: &str| value.as_str().is_some_and(|text| text.eq_ignore_ascii_case(word));
        Ok(match (self.of, value) {
            (_, Value::Null) | (Type::Boolean, Value::Bool(_)) => value.clone(),
            (_, Value::Array(items)) if items.len() == 1 => self.read_one(&items[0])?,
            (Type::Complex(parts), Value::Object(given)) => read_parts(parts, given)?.into(),
            (Type::Complex(parts), Value::String(_)) if named(parts, "value").is_some() => {
                json!({ "value": value })
            }
            (Type::Boolean, _) if is("true") || is("false") => is("true").into(),
            (Type::Text | Type::ExactText | Type::UserReference, Value::String(_)) => value.clone(),
            (Type::Text | Type::ExactText, Value::Number(number)) => number.to_string().into(),
            _ => {
                return Err(Fault::InvalidValue
                    .error(format!("`{}` has a value of the wrong type.", self.name)));
            }
        })
    }
}

pub(super) fn require_small(value: &impl Serialize) -> Result<()> {
    if serde_json::to_vec(value)?.len() > MAX_BYTES {
        return Err(Fault::InvalidValue
            .error(format!("A user or group has at most {MAX_BYTES} bytes, members aside.")));
    }
    Ok(())
}

fn too_many_entries(attribute: &str) -> Error {
    Fault::InvalidValue.error(format!("`{attribute}` has at most {MAX_ENTRIES} entries."))
}

/// What is unknown or read-only is passed over, such as Okta's `password` and `groups`.
pub(super) fn read_parts(
    parts: &'static [Attribute],
    given: &Map<String, Value>,
) -> Result<Map<String, Value>> {
    let known = given.iter().filter_map(|(name, value)| {
        Some((named(parts, name).filter(|part| !part.read_only)?, value))
    });
    known.map(|(part, value)| Ok((part.name.into(), part.read(value)?))).collect()
}

/// Removes nulls, and lists and objects with nothing in them. Says whether anything is left.
fn prune(value: &mut Value) -> bool {
    match value {
        Value::Array(items) => {
            items.retain_mut(prune);
            !items.is_empty()
        }
        Value::Object(parts) => {
            parts.retain(|_, part| prune(part));
            !parts.is_empty()
        }
        other => !other.is_null(),
    }
}

impl Document {
    pub(super) fn finished(mut attributes: Map<String, Value>) -> Result<Self> {
        attributes.retain(|_, value| prune(value));
        if let Some((name, _)) =
            attributes.iter().find(|(_, value)| value.get(MAX_ENTRIES).is_some())
        {
            return Err(too_many_entries(name));
        }
        // Without `active`, so that there is always room to deactivate.
        require_small(&Vec::from_iter(attributes.iter().filter(|(name, _)| *name != "active")))?;
        Ok(Self(attributes))
    }

    pub fn text(&self, name: &str) -> Option<&str> {
        self.0.get(name)?.as_str()
    }

    pub fn active(&self) -> Option<bool> {
        self.0.get("active")?.as_bool()
    }

    pub fn set_active(&mut self, active: bool) {
        self.0.insert("active".into(), active.into());
    }

    pub fn external_id(&self) -> Option<&str> {
        self.text("externalId")
    }

    /// Takes `externalId` from the earlier document, if this one has none.
    pub fn keep_external_id_of(&mut self, earlier: &Self) {
        if let Some(id) = earlier.external_id() {
            self.0.entry("externalId").or_insert(id.into());
        }
    }

    /// The names of the attributes that differ.
    pub fn differences<'a>(&'a self, other: &'a Self) -> Vec<&'a str> {
        let gone = self.0.keys().filter(|name| !other.0.contains_key(*name));
        let new = other.0.iter().filter(|(name, value)| self.0.get(*name) != Some(value));
        new.map(|(name, _)| name).chain(gone).map(String::as_str).collect()
    }

    /// The whole resource but for its members. `base` is the URL of `/scim/v2`.
    pub fn resource(
        &self,
        kind: Kind,
        id: &str,
        base: &str,
        [created, modified]: [Timestamp; 2],
    ) -> Value {
        let extension = self.0.contains_key(ENTERPRISE).then_some(ENTERPRISE);
        let mut resource = Value::Object(self.0.clone());
        resource["schemas"] = [kind.urn()].into_iter().chain(extension).collect();
        resource["id"] = id.into();
        resource["meta"] = json!({
            "resourceType": kind.noun(), "location": format!("{base}/{}/{id}", kind.endpoint()),
            "created": rfc3339(created), "lastModified": rfc3339(modified),
        });
        resource
    }

    /// Gives a group's resource these users, each by ID and name.
    pub fn show_members(
        resource: &mut Value,
        members: impl Iterator<Item = (String, String)>,
        base: &str,
    ) {
        let member = |(id, name)| json!({ "$ref": format!("{base}/Users/{id}"), "value": id, "display": name });
        resource[MEMBERS] = members.map(member).collect();
    }
}
