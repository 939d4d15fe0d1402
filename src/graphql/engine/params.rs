//! A request as every transport carries it.

use async_graphql::Name;
use serde::Deserialize;
use serde_json::value::RawValue;
use serde_json::{Map, Value};

use super::inputs::{Variables, invalid};
use crate::model::Result;
use crate::model::json::graphql_value;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Params {
    pub query: Option<String>,
    pub operation_name: Option<String>,
    /// Left as text until it is known how they are best read.
    pub variables: Option<Box<RawValue>>,
    pub extensions: Option<Map<String, Value>>,
}

impl Params {
    pub fn json_variables(&self) -> Result<Map<String, Value>> {
        let json = self.variables.as_deref().map_or("null", RawValue::get);
        let unreadable = |error| invalid(format!("`variables` cannot be read: {error}."));
        Ok(serde_json::from_str::<Option<_>>(json).map_err(unreadable)?.unwrap_or_default())
    }

    pub(super) fn variables(&self) -> Result<Variables> {
        let given = self.json_variables()?.into_iter();
        Ok(given
            .map(|(name, value)| (Name::new(name), graphql_value(value).into_value()))
            .collect())
    }

    pub fn asks_for_something(&self) -> bool {
        let is_persisted =
            self.extensions.as_ref().is_some_and(|given| given.contains_key("persistedQuery"));
        self.query.is_some() || is_persisted
    }

    /// Why it is no GraphQL request at all, if it is not.
    pub fn flaw(&self) -> Option<&'static str> {
        if !self.asks_for_something() {
            return Some("The request has no `query`.");
        }
        let is_object = self.variables.as_deref().is_none_or(|json| json.get().starts_with('{'));
        (!is_object).then_some("`variables` must be a JSON object.")
    }

    /// Clients know this very message, and then send the query itself.
    pub(super) fn query(&self) -> Result<&str> {
        self.query.as_deref().ok_or_else(|| invalid("PersistedQueryNotSupported"))
    }
}
