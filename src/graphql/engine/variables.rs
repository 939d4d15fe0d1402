//! The library skips validating an argument in which any variable is absent, so a misspelt field
//! beside one, such as `expireAt`, would be dropped in silence. Here no absent variable is left.

use async_graphql::parser::types::{ExecutableDocument, OperationDefinition};
use async_graphql::{Name, Value, Variables};
use async_graphql_value::Value as Argument;

use super::document::{invalid, operations_mut, visit_fields};
use crate::model::Result;

/// Fills in defaults, and returns the document without the optional variables that were not given.
pub fn settle(
    document: &ExecutableDocument,
    operation: &OperationDefinition,
    variables: &mut Variables,
) -> Result<ExecutableDocument> {
    let mut absent = std::collections::HashSet::new();
    for definition in operation.variable_definitions.iter().map(|definition| &definition.node) {
        let (name, ty) = (&definition.name.node, &definition.var_type.node);
        match (variables.get(name), &definition.default_value) {
            (None, Some(default)) => drop(variables.insert(name.clone(), default.node.clone())),
            (None | Some(Value::Null), _) if !ty.nullable => {
                return Err(invalid(format!("The variable `${name}` of type {ty} needs a value.")));
            }
            (None, None) => drop(absent.insert(name)),
            _ => {}
        }
    }
    let mut document = document.clone();
    if absent.is_empty() {
        return Ok(document);
    }
    let is_absent = &|name: &Name| absent.contains(name);
    for operation in operations_mut(&mut document) {
        operation.variable_definitions.retain(|definition| !is_absent(&definition.node.name.node));
    }
    visit_fields(&mut document, &mut |field| {
        field.arguments.retain_mut(|(_, argument)| prune(&mut argument.node, is_absent))
    });
    Ok(document)
}

/// Whether anything is left of the argument.
fn prune(argument: &mut Argument, is_absent: &impl Fn(&Name) -> bool) -> bool {
    match argument {
        Argument::Variable(name) => return !is_absent(name),
        Argument::Object(fields) => fields.retain(|_, value| prune(value, is_absent)),
        Argument::List(items) => {
            for item in items {
                if !prune(item, is_absent) {
                    *item = Argument::Null;
                }
            }
        }
        _ => {}
    }
    true
}
