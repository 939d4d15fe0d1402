//! The document that async-graphql executes: one operation with no variables, named fragments or
//! directives, in which nothing is selected twice.

use async_graphql::parser::types::{
    self as ast, DocumentOperations, ExecutableDocument, OperationDefinition, OperationType,
};
use async_graphql::{Name, Pos, Positioned};

use super::inputs::{Variables, filled};
use super::selection::{Field, Selection};

/// Under this key, which no query can have, an object says its type. It is cut from the answer.
pub const TYPE_KEY: &str = "#type";

fn placed<T>(node: T) -> Positioned<T> {
    Positioned::new(node, Pos::default())
}

pub fn document(ty: OperationType, fields: &[Field], variables: &Variables) -> ExecutableDocument {
    let items = if ty == OperationType::Subscription {
        selected(fields, variables)
    } else {
        of_object(fields, variables)
    };
    let operation = OperationDefinition {
        ty,
        variable_definitions: Vec::new(),
        directives: Vec::new(),
        selection_set: set(items),
    };
    ExecutableDocument {
        operations: DocumentOperations::Single(placed(operation)),
        fragments: Default::default(),
    }
}

fn set(items: Vec<ast::Selection>) -> Positioned<ast::SelectionSet> {
    placed(ast::SelectionSet { items: items.into_iter().map(placed).collect() })
}

fn selected(fields: &[Field], variables: &Variables) -> Vec<ast::Selection> {
    fields.iter().map(|each| field(each, variables)).collect()
}

/// The library answers null for an object without fields, as if it were not there.
fn of_object(fields: &[Field], variables: &Variables) -> Vec<ast::Selection> {
    if fields.is_empty() { vec![type_name()] } else { selected(fields, variables) }
}

fn field(field: &Field, variables: &Variables) -> ast::Selection {
    let items = match &field.selection {
        Selection::Leaf => Vec::new(),
        Selection::Object(fields) => of_object(fields, variables),
        Selection::ByType(types) => {
            let asked = types.iter().filter(|(_, fields)| !fields.is_empty());
            asked
                .map(|(ty, fields)| on_type(ty, selected(fields, variables)))
                .chain([type_name()])
                .collect()
        }
    };
    let arguments = field.written.values.iter().filter_map(|(name, value)| {
        Some((
            placed(name.clone()),
            Positioned::new(filled(value, variables)?, field.written.position),
        ))
    });
    let node = ast::Field {
        alias: Some(placed(field.key.clone())),
        name: placed(field.name.clone()),
        arguments: arguments.collect(),
        directives: Vec::new(),
        selection_set: set(items),
    };
    ast::Selection::Field(Positioned::new(node, field.written.position))
}

fn on_type(ty: &Name, items: Vec<ast::Selection>) -> ast::Selection {
    let type_condition = Some(placed(ast::TypeCondition { on: placed(ty.clone()) }));
    ast::Selection::InlineFragment(placed(ast::InlineFragment {
        type_condition,
        directives: Vec::new(),
        selection_set: set(items),
    }))
}

fn type_name() -> ast::Selection {
    ast::Selection::Field(placed(ast::Field {
        alias: Some(placed(Name::new(TYPE_KEY))),
        name: placed(Name::new("__typename")),
        arguments: Vec::new(),
        directives: Vec::new(),
        selection_set: set(Vec::new()),
    }))
}
