//! One operation of a PATCH.

use serde_json::{Map, Value};

use super::document::{field, require_small};
use super::fault::Fault;
use super::filter::{Path, bare, strip_prefix};
use super::parser;
use super::schema::{Attribute, ENTERPRISE, Kind, MEMBERS, NOT_KEPT};
use crate::model::{Result, quoted};

#[derive(Clone, Copy, PartialEq)]
pub enum Verb {
    Add,
    Replace,
    Remove,
}

pub struct Operation {
    pub verb: Verb,
    pub path: Path,
    /// Already read as the path's type.
    pub value: Value,
}

/// The resource's own schema names the whole of it, as no path does.
pub fn path_in(kind: Kind, operation: &Value) -> Option<&Value> {
    let names_all = |path: &str| path.is_empty() || path.eq_ignore_ascii_case(kind.urn());
    field(operation, "path").filter(|path| !path.is_null() && !path.as_str().is_some_and(names_all))
}

/// Whether a path is SCIM's, and only not kept here.
fn is_not_kept(kind: Kind, path: &str) -> bool {
    let name = bare(kind, path);
    let first = name.split(['.', '[']).next().unwrap_or_default();
    let of_extension = strip_prefix(name, "urn:").is_some()
        && (strip_prefix(name, ENTERPRISE).is_none() || Path::named(kind, name).is_none());
    of_extension || NOT_KEPT.iter().any(|other| other.eq_ignore_ascii_case(first))
}

impl Operation {
    /// One without a path stands for one on each key of its value.
    pub fn read(kind: Kind, given: &Value) -> Result<Vec<Self>> {
        let verb = match field(given, "op")
            .and_then(Value::as_str)
            .map(str::to_ascii_lowercase)
            .as_deref()
        {
            Some("add") => Verb::Add,
            Some("replace") => Verb::Replace,
            Some("remove") => Verb::Remove,
            _ => return Err(Fault::InvalidSyntax.error("`op` is add, replace or remove.")),
        };
        let value = match field(given, "value") {
            None if verb != Verb::Remove => {
                return Err(Fault::InvalidValue.error("An add or a replace needs a `value`."));
            }
            value => value.unwrap_or(&Value::Null),
        };
        let is_writable = |path: &Path| path.steps().all(|step| !step.read_only);
        match (path_in(kind, given), value) {
            (Some(Value::String(path)), _) if is_not_kept(kind, path) => Ok(Vec::new()),
            (Some(Value::String(text)), _) => match parser::path(kind, text)? {
                path if is_writable(&path) => Ok(vec![Self::new(verb, path, value)?]),
                _ => Err(Fault::Mutability.error(format!("{} is read-only.", quoted(text)))),
            },
            (Some(_), _) => Err(Fault::InvalidPath.error("`path` is text.")),
            (None, _) if verb == Verb::Remove => {
                Err(Fault::NoTarget.error("A remove needs a `path`."))
            }
            (None, Value::Object(values)) => {
                // As in a PUT, what is unknown or read-only is passed over: Okta repeats a group's `id`.
                let known = values.iter().filter_map(|(key, value)| {
                    Some((parser::path(kind, key).ok().filter(is_writable)?, value))
                });
                known.map(|(path, value)| Self::new(verb, path, value)).collect()
            }
            (None, _) => Err(Fault::InvalidValue.error("Without a `path`, `value` is an object.")),
        }
    }

    fn new(verb: Verb, path: Path, value: &Value) -> Result<Self> {
        let is_whole = path.filter.is_none() && path.part.is_none();
        let value = match verb {
            Verb::Remove if !(is_whole && path.attribute.many) => Value::Null,
            _ if is_whole => path.attribute.read(value)?,
            _ => path.leaf().read_one(value)?,
        };
        // Before it is copied into each entry that the path selects.
        if path.attribute.name != MEMBERS {
            require_small(&value)?;
        }
        if is_whole && path.attribute.required && value.is_null() {
            return Err(Fault::Mutability
                .error(format!("`{}` is required, and cannot be removed.", path.attribute.name)));
        }
        Ok(Self { verb, path, value })
    }

    /// It removes by leaving nulls, for the caller to prune.
    pub fn apply(&self, document: &mut Map<String, Value>) -> Result<()> {
        let mut steps =
            self.path.parents.iter().chain([&self.path.attribute]).map(|step| step.name);
        let top = document.entry(steps.next().unwrap_or_default()).or_insert(Value::Null);
        let place = steps.fold(top, |object, name| &mut object[name]);
        if !self.path.attribute.many {
            merge(place, &self.value);
            return Ok(());
        }
        let mut items = place.as_array().cloned().unwrap_or_default();
        match (&self.path.filter, self.path.part) {
            (None, None) => self.apply_to_list(&mut items),
            (_, part) => self.apply_to_selected(&mut items, part)?,
        }
        *place = items.into();
        Ok(())
    }

    fn apply_to_list(&self, items: &mut Vec<Value>) {
        let given = self.value.as_array();
        match (self.verb, given) {
            (Verb::Remove, Some(given)) => {
                let is_named = |item: &Value| {
                    given.iter().any(|other| {
                        other == item
                            || other.get("value").is_some_and(|value| *value == item["value"])
                    })
                };
                return items.retain(|item| !is_named(item));
            }
            (Verb::Remove | Verb::Replace, _) => items.clear(),
            (Verb::Add, _) => {}
        }
        for item in given.into_iter().flatten() {
            if !items.contains(item) {
                make_room_for(item, items);
                items.push(item.clone());
            }
        }
    }

    fn apply_to_selected(&self, items: &mut Vec<Value>, part: Option<&Attribute>) -> Result<()> {
        let mut selected =
            Vec::from_iter((0..items.len()).filter(|index| self.path.selects(&items[*index])));
        if selected.is_empty() && !self.value.is_null() {
            // Entra ID counts on `emails[type eq "work"].value` to create that entry.
            let example =
                self.path.filter.as_ref().map_or(Some(Map::new()), |filter| filter.example());
            selected.push(items.len());
            items.push(
                example
                    .ok_or_else(|| Fault::NoTarget.error("The path's filter matches nothing."))?
                    .into(),
            );
        }
        let change = match part {
            // An entry without its value is none.
            Some(part) if !(part.name == "value" && self.value.is_null()) => {
                Map::from_iter([(part.name.into(), self.value.clone())]).into()
            }
            _ => self.value.clone(),
        };
        for index in selected {
            make_room_for(&change, items);
            merge(&mut items[index], &change);
        }
        Ok(())
    }
}

/// The parts that an object leaves out stay as they are.
fn merge(place: &mut Value, value: &Value) {
    match (place, value) {
        (Value::Object(old), Value::Object(new)) => old.extend(new.clone()),
        (place, value) => *place = value.clone(),
    }
}

/// Only one entry is primary.
fn make_room_for(new: &Value, items: &mut [Value]) {
    if new["primary"] == true {
        items
            .iter_mut()
            .filter(|item| item["primary"] == true)
            .for_each(|item| item["primary"] = false.into());
    }
}
