//! JSON in the API. Numbers keep their digits all the way in and out, and never pass through a float.

use async_graphql::{InputValueResult, Name, Scalar, ScalarType, Value};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Json(pub serde_json::Value);

/// Any JSON value.
#[Scalar(name = "JSON")]
impl ScalarType for Json {
    fn parse(value: Value) -> InputValueResult<Self> {
        Ok(Self(value.into_json()?))
    }

    fn to_value(&self) -> Value {
        graphql_value(self.0.clone())
    }
}

/// The library's own conversion takes an exact number for an object.
pub fn graphql_value(json: serde_json::Value) -> Value {
    use serde_json::Value as Json;
    match json {
        Json::Null => Value::Null,
        Json::Bool(truth) => Value::Boolean(truth),
        Json::Number(number) => Value::Number(number),
        Json::String(text) => Value::String(text),
        Json::Array(items) => Value::List(items.into_iter().map(graphql_value).collect()),
        Json::Object(fields) => Value::Object(
            fields.into_iter().map(|(key, value)| (Name::new(key), graphql_value(value))).collect(),
        ),
    }
}
