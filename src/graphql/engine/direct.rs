//! A request that is nothing but `checkAccess`, answered without the GraphQL library.
//!
//! Applications send one before every page, and executing it in general costs several
//! times what answering it does. This calls the same use case as the resolver. It takes only what it
//! fully understands; anything else, every kind of bad input included, goes the general way.
//! Its work is bounded by the size of a batch, so it is not held to the limit on cost.

use std::collections::HashMap;

use apollo_compiler::executable::Operation;
use async_graphql::indexmap::IndexMap;
use async_graphql::{Name, Pos, Value};
use async_graphql_value::Value as Argument;
use serde::Deserialize;
use serde_json::value::RawValue;

use super::outcome::{Outcome, failure_of};
use super::selection::Field;
use crate::model::{Action, GlobalId, MAX_BATCH, Named, Reference};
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

/// The checks that these texts ask for, if all are well-formed and their references can be resolved.
async fn checks_of(all: &[Texts<'_>], call: &Call) -> Option<Vec<Check>> {
    let texts =
        || all.iter().flat_map(|texts| [texts.resource_id].into_iter().chain(texts.user_id));
    let decoded = Vec::from_iter(texts().map(GlobalId::decode));
    let others = texts().zip(&decoded).filter(|(_, id)| id.is_none());
    let references: Vec<_> =
        others.map(|(text, _)| Reference::parse(text)).collect::<Option<_>>()?;
    let mut resolved = match references.is_empty() {
        true => Vec::new().into_iter(),
        false => Box::pin(call.resolve(&references)).await.ok()?.into_iter(),
    };
    let mut ids = decoded.into_iter().filter_map(|id| id.or_else(|| resolved.next()));
    let check = |texts: &Texts| {
        let resource = ids.next()?.narrow()?;
        let user = if texts.user_id.is_some() { Some(ids.next()?.narrow()?) } else { None };
        Some(Check { resource, action: Action::named(texts.action)?, user })
    };
    all.iter().map(check).collect()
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
    pub async fn checks(&self, variables: Option<&RawValue>, call: &Call) -> Option<Vec<Check>> {
        let texts = self.texts(variables.map_or("{}", RawValue::get))?;
        // With no check to make, or too many, it is the resolver that looks at the caller first.
        if !(1..=MAX_BATCH).contains(&texts.len()) {
            return None;
        }
        checks_of(&texts, call).await
    }

    fn texts<'a>(&'a self, json: &'a str) -> Option<Vec<Texts<'a>>> {
        match &self.checks {
            Checks::Variable(name) => {
                // Serde would take an array in place of a check. Few references have a bracket.
                let one_list = json.bytes().filter(|byte| *byte == b'[').count() == 1;
                let mut lists: HashMap<&str, Vec<Texts>> =
                    serde_json::from_str(json).ok().filter(|_| one_list)?;
                lists.remove(name.as_str())
            }
            Checks::Written(items) => {
                let values: HashMap<&str, &str> = serde_json::from_str(json).ok()?;
                let texts = |parts: &'a [Option<Part>; 3]| {
                    let [resource_id, action, user_id] = parts.each_ref().map(|part| match part {
                        None => Some(None),
                        Some(Part::Literal(text)) => Some(Some(text.as_str())),
                        Some(Part::Variable(name)) => values.get(name.as_str()).copied().map(Some),
                    });
                    Some(Texts { resource_id: resource_id??, action: action??, user_id: user_id? })
                };
                items.iter().map(texts).collect()
            }
        }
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
                let error = failure_of(&self.key, self.position, error);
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
