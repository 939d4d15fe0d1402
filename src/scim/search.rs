//! Which resources a request asks for, and which of their attributes.

use serde_json::{Value, json};

use super::document::field;
use super::fault::Fault;
use super::filter::{Filter, Path};
use super::parser;
use super::schema::{Kind, MEMBERS};
use crate::model::Result;

const DEFAULT_PAGE: u64 = 100;
pub const MAX_PAGE: u64 = 500;

pub struct Search {
    /// One for each kind of resource, in the order in which they are listed.
    pub selections: Vec<Selection>,
    pub skip: u64,
    pub count: u64,
}

pub struct Selection {
    pub kind: Kind,
    pub filter: Option<Filter>,
    pub shown: Projection,
}

impl Search {
    /// From the parameters of a URL, or the body of `.search`. Of several kinds, those are searched that have
    /// all the attributes that the filter names.
    pub fn read(kinds: &[Kind], parameters: &Value) -> Result<Self> {
        let given = |name| field(parameters, name).filter(|value| !value.is_null());
        let number = |name, default: u64| match given(name) {
            None => Ok(default),
            Some(value) => {
                let number = value.as_i64().or_else(|| value.as_str()?.parse().ok());
                let number = number.ok_or_else(|| {
                    Fault::InvalidValue.error(format!("`{name}` is a whole number."))
                })?;
                Result::<u64>::Ok(number.max(0).unsigned_abs())
            }
        };
        let select = |&kind: &Kind| {
            let filter =
                given("filter").map(|text| parser::filter(kind, text.as_str().unwrap_or_default()));
            Ok(Selection {
                kind,
                filter: filter.transpose()?,
                shown: Projection::read(kind, parameters),
            })
        };
        let mut selections: Vec<Result<Selection>> = kinds.iter().map(select).collect();
        if selections.iter().any(Result::is_ok) {
            selections.retain(Result::is_ok);
        }
        Ok(Self {
            selections: selections.into_iter().collect::<Result<_>>()?,
            skip: number("startIndex", 1)?.saturating_sub(1),
            count: number("count", DEFAULT_PAGE)?.min(MAX_PAGE),
        })
    }
}

pub fn list_response(resources: Vec<Value>, skipped: u64, total: u64) -> Value {
    json!({
        "schemas": ["urn:ietf:params:scim:api:messages:2.0:ListResponse"],
        "totalResults": total, "startIndex": skipped + 1, "itemsPerPage": resources.len(), "Resources": resources,
    })
}

/// The names on the way to an attribute.
type Names = Vec<&'static str>;

pub struct Projection {
    only: Option<Vec<Names>>,
    except: Vec<Names>,
}

impl Projection {
    /// Names that are unknown select nothing.
    pub fn read(kind: Kind, parameters: &Value) -> Self {
        let paths = |parameter| {
            let texts = match field(parameters, parameter)? {
                Value::String(list) if !list.trim().is_empty() => Vec::from_iter(list.split(',')),
                Value::Array(list) if !list.is_empty() => {
                    list.iter().filter_map(Value::as_str).collect()
                }
                _ => return None,
            };
            let known = texts.into_iter().filter_map(|text| Path::named(kind, text.trim()));
            let mut all: Vec<Names> =
                known.map(|path| path.steps().map(|step| step.name).collect()).collect();
            all.sort_unstable();
            all.dedup();
            Some(all)
        };
        Self { only: paths("attributes"), except: paths("excludedAttributes").unwrap_or_default() }
    }

    /// One that a PATCH need not answer with a resource.
    pub fn is_default(&self) -> bool {
        self.only.is_none() && self.except.is_empty()
    }

    pub fn shows_members(&self) -> bool {
        self.shows(&[MEMBERS])
    }

    fn shows(&self, names: &[&str]) -> bool {
        let is_on_the_way = |path: &Names| path.iter().zip(names).all(|(a, b)| a == b);
        let is_excluded =
            self.except.iter().any(|path| path.len() <= names.len() && is_on_the_way(path));
        matches!(names, ["id" | "schemas"])
            || (!is_excluded
                && self.only.as_ref().is_none_or(|only| only.iter().any(is_on_the_way)))
    }

    pub fn apply(&self, mut resource: Value) -> Value {
        if !self.is_default() {
            self.cut(&mut resource, &[]);
        }
        resource
    }

    fn cut(&self, value: &mut Value, names: &[&str]) {
        match value {
            Value::Array(items) => items.iter_mut().for_each(|item| self.cut(item, names)),
            Value::Object(parts) => parts.retain(|name, part| {
                let names = [names, &[name]].concat();
                self.cut(part, &names);
                self.shows(&names)
            }),
            _ => {}
        }
    }
}
