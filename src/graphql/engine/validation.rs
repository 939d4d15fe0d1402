//! Parsing and validating by the specification, which apollo-compiler does.

use std::collections::HashMap;

use apollo_compiler::schema::Implementers;
use apollo_compiler::validation::{DiagnosticList, Valid};
use apollo_compiler::{ExecutableDocument, Name, Schema, ast};
use async_graphql::Pos;

use super::inputs::invalid;
use super::outcome::{Fault, Outcome};
use crate::model::{Error, Result};

const MAX_FAULTS: usize = 10;

/// What is invalid, but has always been run to a right result, so programs may send it.
const TOLERATED: [&str; 4] = [
    "UnusedVariable",
    "DisallowedVariableUsage",
    "ConflictingFieldType",
    "SubscriptionUsesConditionalSelection",
];

/// Left to `inputs`, which also sees the variables' values and names the field at fault.
const ABOUT_VALUES: [&str; 6] = [
    "UnsupportedValueType",
    "UndefinedEnumValue",
    "UndefinedInputValue",
    "RequiredField",
    "IntCoercionError",
    "FloatCoercionError",
];

/// Left to `selection`: the library counts a subscription's fields before they are merged.
const ABOUT_MERGING: &str = "SubscriptionUsesMultipleFields";

/// The schema, as documents are held to it.
pub struct Types {
    pub schema: Valid<Schema>,
    implementers: HashMap<Name, Implementers>,
}

impl Types {
    pub fn new(sdl: &str) -> Result<Self> {
        let served = format!("{sdl}\nextend type __Type {{ isOneOf: Boolean }}");
        let schema = Schema::parse_and_validate(served, "schema").map_err(Error::internal)?;
        Ok(Self { implementers: schema.implementers_map().into_iter().collect(), schema })
    }

    /// The object types that an interface or a union can be; `None` for any other type.
    pub fn possible(&self, ty: &Name) -> Option<Vec<&Name>> {
        match self.schema.get_union(ty) {
            Some(union) => Some(union.members.iter().map(|member| &member.name).collect()),
            None => Some(self.implementers.get(ty)?.objects.iter().collect()),
        }
    }

    pub fn applies(&self, condition: &Name, object: &Name) -> bool {
        condition == object || self.schema.is_subtype(condition, object)
    }

    pub fn validate(&self, parsed: &ast::Document) -> Result<ExecutableDocument, Outcome> {
        match parsed.to_executable_validate(&self.schema) {
            Ok(valid) => Ok(valid.into_inner()),
            Err(found) => match refusal(&found.errors) {
                Outcome { errors, .. } if errors.is_empty() => Ok(found.partial),
                refusal => Err(refusal),
            },
        }
    }
}

pub fn parse(query: &str) -> Result<ast::Document, Outcome> {
    ast::Document::parse(query, "query").map_err(|found| refusal(&found.errors))
}

fn refusal(diagnostics: &DiagnosticList) -> Outcome {
    // An unknown field is dropped, which can leave its parent empty. That is no second fault.
    let has_unknown_field =
        diagnostics.iter().any(|found| found.error.unstable_error_name() == Some("UndefinedField"));
    let passes = |name| {
        let is_echo = has_unknown_field && name == "MissingSubselection";
        is_echo
            || TOLERATED.contains(&name)
            || ABOUT_VALUES.contains(&name)
            || name == ABOUT_MERGING
    };
    let refused =
        diagnostics.iter().filter(|found| !found.error.unstable_error_name().is_some_and(passes));
    let faults = refused.take(MAX_FAULTS).map(|found| {
        let start = found.line_column_range().map(|range| range.start);
        let fault = Fault::from(invalid(format!("The query is not valid: {}.", found.error)));
        fault.at(start.map(|start| Pos { line: start.line, column: start.column }))
    });
    Outcome { data: None, errors: faults.collect() }
}
