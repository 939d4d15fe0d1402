//! A request that is nothing but `checkAccess`, answered without the GraphQL library.
//!
//! Applications send one before every page, and executing it in general costs several
//! times what answering it does. This calls the same use case as the resolver. It takes only what it
//! fully understands; anything else, every kind of bad input included, goes the general way.
//! Its work is bounded by the size of a batch, so it is not held to the limit on cost.

use std::collections::HashMap;

use apollo_compiler::executable::Operation;
use async_graphql::indexmap::IndexMap;
use async_graphql::{Name, PathSegment, Pos, ServerError, Value};
use async_graphql_value::Value as Argument;
use serde::Deserialize;
use serde_json::value::RawValue;

use super::outcome::Outcome;
use super::selection::Field;
use crate::model::{Action, GlobalId, MAX_BATCH, Named};
use crate::service::Call;
use crate::service::access::{self, Check};

pub struct DirectCheck {
    key: Name,
    position: Pos,
    checks: Checks,
}

enum Checks {
    /// `checks: $list`
    Variable(Name),
    /// `checks: [{ resourceId: $id, action: VIEW }]`
    Written(Vec<[Option<Part>; 3]>),
}

const PARTS: [&str; 3] = ["resourceId", "action", "userId"];

enum Part {
    Literal(String),
    Variable(Name),
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
struct Texts<'a> {
    resource_id: &'a str,
    action: &'a str,
    user_id: Option<&'a str>,
}

impl Texts<'_> {
    fn check(&self) -> Option<Check> {
        let user = match self.user_id {
            Some(user) => Some(GlobalId::decode(user)?.narrow()?),
            None => None,
        };
        Some(Check {
            resource: GlobalId::decode(self.resource_id)?.narrow()?,
            action: Action::named(self.action)?,
            user,
        })
    }
}

impl DirectCheck {
    /// `fields` are all that the operation selects.
    pub fn recognize(operation: &Operation, fields: &[Field]) -> Option<Self> {
        let [field] = fields else { return None };
        if !operation.is_query() || field.name != "checkAccess" {
            return None;
        }

        let argument = field.written.values.get("checks")?;
        let checks = match argument {
            Argument::Variable(name) => Checks::Variable(name.clone()),
            Argument::List(items) => {
                Checks::Written(items.iter().map(parts).collect::<Option<_>>()?)
            }
            _ => return None,
        };

        // An unused variable may need a value, which nothing here would look for.
        let is_used = |name: &str| field.written.variables.contains(name);
        let all_used = operation.variables.iter().all(|declared| is_used(&declared.name));
        all_used.then(|| Self { key: field.key.clone(), position: field.written.position, checks })
    }

    /// `None` if the variables are not exactly as they should be.
    pub fn checks(&self, variables: Option<&RawValue>) -> Option<Vec<Check>> {
        let json = variables.map_or("{}", RawValue::get);
        let checks: Vec<_> = match &self.checks {
            Checks::Variable(name) => {
                // Serde would take an array in place of a check. No ID or action has a bracket.
                let one_list = json.bytes().filter(|byte| *byte == b'[').count() == 1;
                let lists: HashMap<&str, Vec<Texts>> =
                    serde_json::from_str(json).ok().filter(|_| one_list)?;
                lists.get(name.as_str())?.iter().map(Texts::check).collect::<Option<_>>()?
            }
            Checks::Written(items) => {
                let values: HashMap<&str, &str> = serde_json::from_str(json).ok()?;
                let check = |parts: &[Option<Part>; 3]| {
                    let [resource_id, action, user_id] = parts.each_ref().map(|part| match part {
                        None => Some(None),
                        Some(Part::Literal(text)) => Some(Some(text.as_str())),
                        Some(Part::Variable(name)) => values.get(name.as_str()).copied().map(Some),
                    });
                    Texts { resource_id: resource_id??, action: action??, user_id: user_id? }
                        .check()
                };
                items.iter().map(check).collect::<Option<_>>()?
            }
        };
        // With no check to make, or too many, it is the resolver that looks at the caller first.
        (1..=MAX_BATCH).contains(&checks.len()).then_some(checks)
    }

    pub async fn answer(&self, call: &Call, checks: &[Check]) -> Outcome {
        match access::check(call, checks).await {
            Ok(answers) => {
                let answers = Value::List(answers.into_iter().map(Value::Boolean).collect());
                Outcome {
                    data: Some(Value::Object(IndexMap::from([(self.key.clone(), answers)]))),
                    errors: Vec::new(),
                    large: None,
                }
            }
            Err(error) => {
                let path = vec![PathSegment::Field(self.key.to_string())];
                let error = ServerError {
                    path,
                    ..async_graphql::Error::from(error).into_server_error(self.position)
                };
                Outcome { data: Some(Value::Null), errors: vec![error.into()], large: None }
            }
        }
    }
}

fn parts(check: &Argument) -> Option<[Option<Part>; 3]> {
    let Argument::Object(fields) = check else { return None };
    let mut parts = [None, None, None];
    for (name, value) in fields {
        let index = PARTS.iter().position(|known| name == known)?;
        parts[index] = Some(match value {
            Argument::Variable(variable) => Part::Variable(variable.clone()),
            Argument::String(text) => Part::Literal(text.clone()),
            Argument::Enum(action) if name == "action" => Part::Literal(action.to_string()),
            _ => return None,
        });
    }
    Some(parts)
}
