//! Filters and paths, which contain each other: what they mean, and how an index can answer a filter.

use std::cmp::Ordering;

use serde_json::{Map, Value};

use super::schema::{Attribute, ENTERPRISE, Kind, MEMBERS, Type, named};
use crate::model::{fold, parse_rfc3339};

/// Equality on these is looked up, and costs the same in a domain of any size.
pub const INDEXED: [&str; 5] = ["id", "userName", "externalId", "displayName", "emails.value"];

pub enum Filter {
    All(Vec<Filter>),
    Any(Vec<Filter>),
    Not(Box<Filter>),
    Present(Path),
    Compare(Path, Operator, Literal),
}

pub struct Literal {
    given: Value,
    /// As it is compared, which is worked out only once.
    text: Option<String>,
}

impl Literal {
    pub(super) fn new(attribute: &Attribute, given: Value) -> Self {
        Self { text: comparable(attribute, &given), given }
    }
}

fn comparable(attribute: &Attribute, value: &Value) -> Option<String> {
    value.as_str().map(if matches!(attribute.of, Type::Text) { fold } else { str::to_owned })
}

#[derive(Clone, Copy, PartialEq)]
pub enum Operator {
    Equal,
    Contains,
    StartsWith,
    EndsWith,
    /// It is this way from the value, or perhaps equal to it.
    Ordered(Ordering, bool),
}

/// An indexed attribute with one value. A lookup finds at least those resources that have it.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Key(pub String);

impl Key {
    pub fn new(kind: Kind, attribute: &str, value: &str) -> Self {
        Self(format!("{} {attribute} {}", kind.noun(), fold(value)))
    }

    pub fn all_of(kind: Kind, resource: &Value) -> Vec<Self> {
        let mut keys = Vec::new();
        for (name, path) in INDEXED.iter().filter_map(|name| Some((name, Path::named(kind, name)?)))
        {
            let values = path.values_in(resource).into_iter().filter_map(Value::as_str);
            keys.extend(values.map(|value| Self::new(kind, name, value)));
        }
        keys.sort_unstable();
        keys.dedup();
        keys
    }
}

impl Filter {
    pub fn holds_for(&self, resource: &Value) -> bool {
        match self {
            Self::All(parts) => parts.iter().all(|part| part.holds_for(resource)),
            Self::Any(parts) => parts.iter().any(|part| part.holds_for(resource)),
            Self::Not(inner) => !inner.holds_for(resource),
            Self::Present(path) => path.values_in(resource).iter().any(|value| **value != ""),
            Self::Compare(path, operator, given) => path
                .values_in(resource)
                .iter()
                .any(|value| operator.holds(path.leaf(), value, given)),
        }
    }

    /// Keys of which every match has one; `None` if there are no such.
    pub fn keys(&self, kind: Kind) -> Option<Vec<Key>> {
        let found = self.narrowed_to("", &INDEXED)?;
        Some(found.iter().map(|(name, value)| Key::new(kind, name, value)).collect())
    }

    /// Pairs of an attribute and a value, of which every match has one.
    fn narrowed_to(&self, prefix: &str, attributes: &[&str]) -> Option<Vec<(String, &str)>> {
        let narrowed = |part| Self::narrowed_to(part, prefix, attributes);
        match self {
            Self::All(parts) => parts.iter().find_map(narrowed),
            Self::Any(parts) => {
                parts.iter().map(narrowed).collect::<Option<Vec<_>>>().map(|all| all.concat())
            }
            Self::Compare(path, Operator::Equal, Literal { given: Value::String(value), .. }) => {
                let name = prefix.to_owned() + &path.name();
                attributes.contains(&&*name).then(|| vec![(name, &**value)])
            }
            Self::Present(path) => {
                path.filter.as_ref()?.narrowed_to(&format!("{}.", path.attribute.name), attributes)
            }
            Self::Compare(..) | Self::Not(_) => None,
        }
    }

    /// The only members on whom the outcome depends; `None` if it asks about them in another way than by ID.
    pub fn members_asked_about(&self) -> Option<Vec<&str>> {
        match self {
            Self::All(parts) | Self::Any(parts) => parts
                .iter()
                .map(Self::members_asked_about)
                .collect::<Option<Vec<_>>>()
                .map(|all| all.concat()),
            Self::Not(inner) => inner.members_asked_about(),
            Self::Present(path) | Self::Compare(path, ..) if path.attribute.name != MEMBERS => {
                Some(Vec::new())
            }
            _ => Some(
                self.narrowed_to("", &["members.value"])?.into_iter().map(|(_, id)| id).collect(),
            ),
        }
    }

    /// The IDs in `value eq "a" or value eq "b"`.
    pub(super) fn listed_values(&self) -> Option<Vec<&str>> {
        match self {
            Self::Any(parts) => parts
                .iter()
                .map(Self::listed_values)
                .collect::<Option<Vec<_>>>()
                .map(|all| all.concat()),
            Self::Compare(path, Operator::Equal, value) if path.attribute.name == "value" => {
                Some(vec![value.given.as_str()?])
            }
            _ => None,
        }
    }

    /// The least item that it holds for, such as `{ "type": "work" }`.
    pub(super) fn example(&self) -> Option<Map<String, Value>> {
        match self {
            Self::All(parts) => parts
                .iter()
                .map(Self::example)
                .collect::<Option<Vec<_>>>()
                .map(|all| all.into_iter().flatten().collect()),
            Self::Compare(path, Operator::Equal, value) => {
                Some(Map::from_iter([(path.attribute.name.into(), value.given.clone())]))
            }
            _ => None,
        }
    }
}

impl Operator {
    fn holds(self, attribute: &Attribute, value: &Value, literal: &Literal) -> bool {
        let (Some(text), Some(given)) = (comparable(attribute, value), &literal.text) else {
            return self == Self::Equal && *value == literal.given;
        };
        let order = match attribute.of {
            Type::DateTime => parse_rfc3339(&text).cmp(&parse_rfc3339(given)),
            _ => text.cmp(given),
        };
        match self {
            Self::Equal => order.is_eq(),
            Self::Contains => text.contains(given),
            Self::StartsWith => text.starts_with(given),
            Self::EndsWith => text.ends_with(given),
            Self::Ordered(way, or_equal) => order == way || (or_equal && order.is_eq()),
        }
    }
}

/// A place in a resource, such as `name.givenName` or `emails[type eq "work"].value`.
pub struct Path {
    /// The single complex attributes on the way.
    pub parents: Vec<&'static Attribute>,
    pub attribute: &'static Attribute,
    /// If that has many values: which of them, and which part of each.
    pub filter: Option<Box<Filter>>,
    pub part: Option<&'static Attribute>,
}

pub fn strip_prefix<'a>(text: &'a str, prefix: &str) -> Option<&'a str> {
    let (start, rest) = text.split_at_checked(prefix.len())?;
    start.eq_ignore_ascii_case(prefix).then_some(rest)
}

/// Without the URN of its core schema.
pub fn bare(kind: Kind, name: &str) -> &str {
    strip_prefix(name, kind.urn()).and_then(|rest| rest.strip_prefix(':')).unwrap_or(name)
}

impl Path {
    /// From a name with no filter in it. Entra ID leaves out the URN of `manager`.
    pub fn named(kind: Kind, name: &str) -> Option<Self> {
        let (name, all) = (bare(kind, name), kind.attributes());
        let in_extension =
            |name: &str| Self::through([ENTERPRISE].into_iter().chain(name.split('.')), all);
        match strip_prefix(name, ENTERPRISE) {
            Some("") => Self::through([ENTERPRISE].into_iter(), all),
            Some(rest) => in_extension(rest.strip_prefix([':', '.'])?),
            None => Self::through(name.split('.'), all).or_else(|| in_extension(name)),
        }
    }

    pub fn through<'a>(
        mut names: impl Iterator<Item = &'a str>,
        among: &'static [Attribute],
    ) -> Option<Self> {
        let attribute = named(among, names.next()?)?;
        let mut path = Self { parents: Vec::new(), attribute, filter: None, part: None };
        for name in names {
            path.descend(name)?;
        }
        Some(path)
    }

    pub fn descend(&mut self, name: &str) -> Option<()> {
        let part = named(self.leaf().parts(), name)?;
        match self.attribute.many {
            true => self.part = Some(part),
            false => self.parents.push(std::mem::replace(&mut self.attribute, part)),
        }
        Some(())
    }

    pub fn steps(&self) -> impl Iterator<Item = &'static Attribute> {
        self.parents.iter().copied().chain([self.attribute]).chain(self.part)
    }

    pub fn leaf(&self) -> &'static Attribute {
        self.part.unwrap_or(self.attribute)
    }

    /// With dots, and without its filter.
    pub fn name(&self) -> String {
        Vec::from_iter(self.steps().map(|step| step.name)).join(".")
    }

    pub fn selects(&self, item: &Value) -> bool {
        self.filter.as_ref().is_none_or(|filter| filter.holds_for(item))
    }

    pub fn values_in<'a>(&self, resource: &'a Value) -> Vec<&'a Value> {
        let parent = self.parents.iter().fold(resource, |object, step| &object[step.name]);
        let found = match &parent[self.attribute.name] {
            Value::Array(items) => {
                let selected = items.iter().filter(|item| self.selects(item));
                selected.map(|item| self.part.map_or(item, |part| &item[part.name])).collect()
            }
            single => vec![single],
        };
        found.into_iter().filter(|value| !value.is_null()).collect()
    }
}
