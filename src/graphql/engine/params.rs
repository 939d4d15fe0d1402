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
    pub query: String,
    pub operation_name: Option<String>,
    /// Left as text until it is known how they are best read.
    pub variables: Option<Box<RawValue>>,
    /// Unused, but a request in which it is not an object is malformed.
    #[serde(rename = "extensions")]
    pub _extensions: Option<Map<String, Value>>,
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

    pub fn has_wellformed_variables(&self) -> bool {
        self.variables.as_deref().is_none_or(|json| json.get().starts_with('{'))
    }
}
