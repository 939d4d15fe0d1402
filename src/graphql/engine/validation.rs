//! Parsing and validating by the specification, which apollo-compiler does.

use std::collections::HashMap;

use apollo_compiler::ast::{self, Definition, Selection};
use apollo_compiler::schema::Implementers;
use apollo_compiler::validation::{DiagnosticList, Valid};
use apollo_compiler::{ExecutableDocument, Name, Node, Schema};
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
        if let Err(found) = without_nested_values(parsed).to_executable_validate(&self.schema) {
            let refusal = refusal(&found.errors);
            if !refusal.errors.is_empty() {
                return Err(refusal);
            }
        }
        parsed.to_executable(&self.schema).map_err(|found| refusal(&found.errors))
    }
}

/// The library takes quadratic time over a long list or object, and misses a repeated input field or
/// a list that only begins like another. So `inputs` and `selection` look into those instead.
fn without_nested_values(parsed: &ast::Document) -> ast::Document {
    let mut copy = parsed.clone();
    for definition in &mut copy.definitions {
        match definition {
            Definition::OperationDefinition(operation) => {
                let operation = operation.make_mut();
                blank_set(&mut operation.directives, &mut operation.selection_set);
            }
            Definition::FragmentDefinition(fragment) => {
                let fragment = fragment.make_mut();
                blank_set(&mut fragment.directives, &mut fragment.selection_set);
            }
            _ => {}
        }
    }
    copy
}

fn blank_set(directives: &mut ast::DirectiveList, set: &mut [Selection]) {
    directives.iter_mut().for_each(|directive| blank(&mut directive.make_mut().arguments));
    for selection in set {
        match selection {
            Selection::Field(field) => {
                let field = field.make_mut();
                blank(&mut field.arguments);
                blank_set(&mut field.directives, &mut field.selection_set);
            }
            Selection::InlineFragment(inline) => {
                let inline = inline.make_mut();
                blank_set(&mut inline.directives, &mut inline.selection_set);
            }
            Selection::FragmentSpread(spread) => {
                blank_set(&mut spread.make_mut().directives, &mut [])
            }
        }
    }
}

fn blank(arguments: &mut [Node<ast::Argument>]) {
    let is_nested = |argument: &ast::Argument| {
        matches!(*argument.value, ast::Value::List(_) | ast::Value::Object(_))
    };
    for argument in arguments.iter_mut().filter(|argument| is_nested(argument)) {
        argument.make_mut().value = Node::new(ast::Value::List(Vec::new()));
    }
}

pub fn parse(query: String) -> Result<ast::Document, Outcome> {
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
        let fault = Fault::from(invalid(format!(
            "The query is not valid: {}.",
            found.error.to_string().trim_end_matches('.')
        )));
        fault.at(start.map(|start| Pos { line: start.line, column: start.column }))
    });
    Outcome { large: None, data: None, errors: faults.collect() }
}
