//! The document that async-graphql executes: one operation with no variables, named fragments or
//! directives, in which nothing is selected twice.

use apollo_compiler::ast::Type;
use async_graphql::parser::types::{
    self as ast, DocumentOperations, ExecutableDocument, OperationDefinition, OperationType,
};
use async_graphql::{Name, Pos, Positioned};
use async_graphql_value::Value;

use super::inputs::{Variables, filled};
use super::selection::{Field, Selection};

/// Under this key, which no query can have, an object says its type. It is cut from the answer.
pub const TYPE_KEY: &str = "#type";

fn placed<T>(node: T) -> Positioned<T> {
    Positioned::new(node, Pos::default())
}

pub struct Merger<'a> {
    pub variables: &'a Variables,
    /// Gets each argument, with its variables filled in, and its type.
    pub edit: &'a mut dyn FnMut(&mut Value, &Type),
}

impl Merger<'_> {
    pub fn document(mut self, ty: OperationType, fields: &[Field]) -> ExecutableDocument {
        let items = match ty {
            OperationType::Subscription => self.selected(fields),
            _ => self.of_object(fields),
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

    fn selected(&mut self, fields: &[Field]) -> Vec<ast::Selection> {
        fields.iter().map(|field| self.field(field)).collect()
    }

    /// The library answers null for an object without fields, as if it were not there.
    fn of_object(&mut self, fields: &[Field]) -> Vec<ast::Selection> {
        if fields.is_empty() { vec![type_name()] } else { self.selected(fields) }
    }

    fn field(&mut self, field: &Field) -> ast::Selection {
        let items = match &field.selection {
            Selection::Leaf => Vec::new(),
            Selection::Object(fields) => self.of_object(fields),
            Selection::ByType(types) => {
                let asked = types.iter().filter(|(_, fields)| !fields.is_empty());
                let typed = asked.map(|(ty, fields)| on_type(ty, self.selected(fields)));
                typed.chain([type_name()]).collect()
            }
        };
        let written = &field.written;
        let arguments = written.values.iter().filter_map(|(name, value)| {
            let mut value = filled(value, self.variables)?;
            (self.edit)(&mut value, written.type_of(name)?);
            Some((placed(name.clone()), Positioned::new(value, written.position)))
        });
        let node = ast::Field {
            alias: Some(placed(field.key.clone())),
            name: placed(field.name.clone()),
            arguments: arguments.collect(),
            directives: Vec::new(),
            selection_set: set(items),
        };
        ast::Selection::Field(Positioned::new(node, written.position))
    }
}

fn set(items: Vec<ast::Selection>) -> Positioned<ast::SelectionSet> {
    placed(ast::SelectionSet { items: items.into_iter().map(placed).collect() })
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
