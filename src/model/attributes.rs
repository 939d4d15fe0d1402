//! User attributes: named lists of values that row rules compare columns with.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use async_graphql::{InputObject, SimpleObject};

use super::{Error, Name, Result, at_most, each, optional, quoted};

const FIELD: &str = "attributes";
const MAX_ATTRIBUTES: usize = 50;
const MAX_VALUES: usize = 1_000;
/// They are cached with every member of their group.
const MAX_BYTES: usize = 32 * 1024;

/// Something that row rules can ask of a user, such as their regions.
#[derive(Clone, SimpleObject, InputObject)]
#[graphql(input_name = "UserAttributeInput")]
pub struct UserAttribute {
    /// Up to 200 characters, compared exactly.
    pub name: String,
    /// Up to 200 characters each. Write numbers as `"12.5"` and dates as `"2026-03-04"`.
    pub values: Vec<String>,
}

/// Each name has at least one value, and no value is blank.
pub type AttributeValues = BTreeMap<String, BTreeSet<String>>;

/// Those of one user or group. They stay the JSON that is stored until something reads them, so that
/// they cost a check of access nothing.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Attributes(Option<Arc<String>>);

impl Attributes {
    /// Blank values are dropped, and so is an attribute that has no others.
    pub fn parse(given: &[UserAttribute]) -> Result<Self> {
        at_most(FIELD, given.len(), MAX_ATTRIBUTES)?;
        let mut all = AttributeValues::new();
        each(given, |attribute| {
            let name = Name::parse("name", &attribute.name)?;
            let mut values = BTreeSet::new();
            for value in &attribute.values {
                values.extend(optional("values", Some(value), Name::parse)?.map(String::from));
            }
            let twice = || Error::bad_input(FIELD, format!("{} stands twice.", quoted(&name)));
            all.insert(name.to_string(), values).is_none().then_some(()).ok_or_else(twice)
        })?;
        all.retain(|_, values| !values.is_empty());
        Self::within_limits(&all)
    }

    fn within_limits(all: &AttributeValues) -> Result<Self> {
        let (text, count) = (serde_json::to_string(all)?, all.values().map(BTreeSet::len).sum());
        at_most(FIELD, all.len(), MAX_ATTRIBUTES)?;
        at_most("values", count, MAX_VALUES)?;
        if text.len() > MAX_BYTES {
            let message = "The attributes of one user or group are at most 32 KB in all.";
            return Err(Error::limit(message).in_field(FIELD));
        }
        Ok(Self((!all.is_empty()).then(|| text.into())))
    }

    /// These, with each attribute that `newer` has in place of its own.
    pub fn overlaid_with(&self, newer: &Self) -> Result<Self> {
        Self::within_limits(&self.values().into_iter().chain(newer.values()).collect())
    }

    pub fn bytes(&self) -> usize {
        self.0.as_ref().map_or(0, |text| text.len())
    }

    /// A damaged record has none, and so matches no row.
    pub fn values(&self) -> AttributeValues {
        self.0.as_ref().and_then(|text| serde_json::from_str(text).ok()).unwrap_or_default()
    }

    pub fn stored(&self) -> Option<String> {
        self.0.as_deref().cloned()
    }
}

impl From<Option<String>> for Attributes {
    fn from(stored: Option<String>) -> Self {
        Self(stored.map(Arc::new))
    }
}

impl UserAttribute {
    pub fn list(all: AttributeValues) -> impl Iterator<Item = Self> {
        all.into_iter().map(|(name, values)| Self { name, values: Vec::from_iter(values) })
    }
}
