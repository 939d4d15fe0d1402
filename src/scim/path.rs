//! A place in a resource, such as `name.givenName` or `emails[type eq "work"].value`.

use serde_json::Value;

use super::filter::Filter;
use super::schema::{Attribute, ENTERPRISE, Kind, named};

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
