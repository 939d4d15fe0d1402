//! Input values. Each is checked against the type of the place where it is used, whether it is written
//! there or comes in a variable, and all of them before anything runs.

use std::collections::{HashMap, HashSet};

use apollo_compiler::ast::{self, InputValueDefinition, Type};
use apollo_compiler::schema::{ExtendedType, InputObjectType};
use apollo_compiler::{Node, Schema};
use async_graphql::Name;
use async_graphql::indexmap::IndexMap;
use async_graphql_value::Value;

use crate::model::{Code, Error, Result, parse_rfc3339, quoted};

pub type Variables = HashMap<Name, Value>;

pub fn invalid(message: impl Into<String>) -> Error {
    Error::new(Code::BadUserInput, message)
}

/// The innermost input field and list position that a value stands in.
#[derive(Clone, Copy)]
pub struct Place<'a> {
    pub field: &'a str,
    pub index: Option<usize>,
}

pub struct Misfit {
    pub error: Error,
    pub field: String,
}

impl Place<'_> {
    fn misfit(self, problem: impl std::fmt::Display) -> Misfit {
        let error = Error { index: self.index, ..invalid(format!("`{}` {problem}.", self.field)) };
        Misfit { error, field: self.field.into() }
    }
}

/// A value as it is written in a document.
pub fn literal(written: &ast::Value) -> Result<Value> {
    let number = |digits: &str| digits.parse().map(Value::Number).map_err(Error::internal);
    Ok(match written {
        ast::Value::Null => Value::Null,
        ast::Value::Enum(name) => Value::Enum(Name::new(name)),
        ast::Value::Variable(name) => Value::Variable(Name::new(name)),
        ast::Value::String(text) => Value::String(text.clone()),
        ast::Value::Float(digits) => number(digits.as_str())?,
        ast::Value::Int(digits) => number(digits.as_str())?,
        ast::Value::Boolean(truth) => Value::Boolean(*truth),
        ast::Value::List(items) => {
            Value::List(items.iter().map(|item| literal(item)).collect::<Result<_>>()?)
        }
        ast::Value::Object(written) => {
            let mut fields = IndexMap::new();
            for (name, value) in written {
                if fields.insert(Name::new(name), literal(value)?).is_some() {
                    return Err(invalid(format!("The input field `{name}` stands twice.")));
                }
            }
            Value::Object(fields)
        }
    })
}

/// The value with its variables filled in; `None` if it is a variable that is absent.
pub fn filled(value: &Value, variables: &Variables) -> Option<Value> {
    Some(match value {
        Value::Variable(name) => variables.get(name)?.clone(),
        Value::List(items) => Value::List(
            items.iter().map(|item| filled(item, variables).unwrap_or_default()).collect(),
        ),
        Value::Object(fields) => {
            let present = fields
                .iter()
                .filter_map(|(name, value)| Some((name.clone(), filled(value, variables)?)));
            Value::Object(present.collect())
        }
        other => other.clone(),
    })
}

pub fn variables_in(value: &Value, found: &mut HashSet<Name>) {
    match value {
        Value::Variable(name) => found.extend([name.clone()]),
        Value::List(items) => items.iter().for_each(|item| variables_in(item, found)),
        Value::Object(fields) => fields.values().for_each(|value| variables_in(value, found)),
        _ => {}
    }
}

/// About how much memory it takes once it is filled in.
pub fn bytes_of(value: &Value, variables: &Variables) -> u64 {
    let of = |value| bytes_of(value, variables);
    match value {
        Value::Variable(name) => variables.get(name).map_or(0, of),
        Value::String(text) => 8 + text.len() as u64,
        Value::Number(number) => number.as_str().len().max(8) as u64,
        Value::List(items) => 8 + items.iter().map(of).sum::<u64>(),
        Value::Object(fields) => {
            8 + fields.iter().map(|(key, value)| key.len() as u64 + of(value)).sum::<u64>()
        }
        _ => 8,
    }
}

pub struct Checker<'a> {
    pub schema: &'a Schema,
    /// Without them, any variable passes.
    pub variables: Option<&'a Variables>,
}

impl Checker<'_> {
    /// An argument or a field of an input object, which may have been left out.
    pub fn input(
        &self,
        value: Option<&Value>,
        definition: &InputValueDefinition,
        index: Option<usize>,
    ) -> Result<(), Misfit> {
        let place = Place { field: &definition.name, index };
        let is_absent = |value: &Value| matches!((value, self.variables), (Value::Variable(name), Some(given)) if !given.contains_key(name));
        match value.filter(|value| !is_absent(value)) {
            Some(value) => self.value(value, &definition.ty, place),
            None if definition.is_required() => {
                Err(place.misfit(format_args!("of type {} needs a value", definition.ty)))
            }
            None => Ok(()),
        }
    }

    pub fn value(&self, value: &Value, ty: &Type, place: Place) -> Result<(), Misfit> {
        match (value, ty.is_list()) {
            (Value::Variable(name), _) => self.variables.map_or(Ok(()), |given| {
                self.value(given.get(name).unwrap_or(&Value::Null), ty, place)
            }),
            (Value::Null, _) if ty.is_non_null() => {
                Err(place.misfit(format_args!("takes {ty}, so it cannot be null")))
            }
            (Value::Null, _) => Ok(()),
            (Value::List(items), true) => items.iter().enumerate().try_for_each(|(index, item)| {
                self.value(item, ty.item_type(), Place { index: Some(index), ..place })
            }),
            // One item stands for a list of it.
            (_, true) => self.value(value, ty.item_type(), place),
            (_, false) => self.named(value, ty.inner_named_type(), place),
        }
    }

    fn named(&self, value: &Value, ty: &str, place: Place) -> Result<(), Misfit> {
        let fits = match (self.schema.types.get(ty), value) {
            (Some(ExtendedType::InputObject(object)), Value::Object(fields)) => {
                return self.object(fields, object, place);
            }
            (Some(ExtendedType::Enum(choices)), Value::Enum(name)) => {
                choices.values.contains_key(name.as_str())
            }
            (Some(ExtendedType::Enum(choices)), Value::String(name)) => {
                choices.values.contains_key(name.as_str())
            }
            (Some(ExtendedType::Scalar(_)), _) => is_scalar(ty, value),
            _ => false,
        };
        // The value is not repeated: it may be a password.
        let hint = match ty {
            "DateTime" => ", such as \"2026-03-04T09:30:00Z\"",
            "Upload" => ", sent as a part of a multipart request",
            _ => "",
        };
        fits.then_some(())
            .ok_or_else(|| place.misfit(format_args!("takes a value of type {ty}{hint}")))
    }

    fn object(
        &self,
        fields: &IndexMap<Name, Value>,
        ty: &Node<InputObjectType>,
        place: Place,
    ) -> Result<(), Misfit> {
        if let Some(unknown) = fields.keys().find(|name| !ty.fields.contains_key(name.as_str())) {
            let Misfit { error, .. } =
                place.misfit(format_args!("has no field {}", quoted(unknown)));
            return Err(Misfit { error, field: unknown.chars().take(128).collect() });
        }
        ty.fields.iter().try_for_each(|(name, definition)| {
            self.input(fields.get(name.as_str()), definition, place.index)
        })
    }
}

fn is_scalar(ty: &str, value: &Value) -> bool {
    match (ty, value) {
        ("JSON", _) | ("Boolean", Value::Boolean(_)) => true,
        ("String" | "ID" | "Upload", Value::String(_)) => true,
        ("DateTime", Value::String(text)) => parse_rfc3339(text).is_some(),
        ("ID", Value::Number(number)) => number.is_i64(),
        ("Int", Value::Number(number)) => {
            number.as_i64().is_some_and(|whole| i32::try_from(whole).is_ok())
        }
        ("Float", Value::Number(number)) => number.as_f64().is_some(),
        _ => false,
    }
}
