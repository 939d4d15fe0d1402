//! The arguments of one operation, as they are written in it and in its fragments.

use std::collections::{BTreeMap, HashSet};
use std::sync::Arc;

use apollo_compiler::ast::{self, InputValueDefinition};
use apollo_compiler::executable::{Operation, Selection, SelectionSet};
use apollo_compiler::{ExecutableDocument, Node, Schema};
use async_graphql::indexmap::IndexMap;
use async_graphql::{Name, Pos};
use async_graphql_value::Value;

use super::inputs::{self, Checker, Place, Variables, invalid};
use super::outcome::{Fault, Outcome};
use crate::model::{Error, Result};

/// Those of one field or directive.
pub struct Written {
    pub position: Pos,
    pub values: IndexMap<Name, Value>,
    definitions: Vec<Node<InputValueDefinition>>,
}

pub struct Arguments {
    /// By where in the text they stand.
    written: BTreeMap<usize, Arc<Written>>,
    defaults: Variables,
    /// Whether `@skip` or `@include` is used.
    pub has_conditions: bool,
}

fn offset<T>(node: &Node<T>) -> usize {
    node.location().map_or(0, |span| span.offset())
}

impl Arguments {
    pub fn of(
        operation: &Operation,
        document: &ExecutableDocument,
        schema: &Schema,
    ) -> Result<Self, Outcome> {
        let arguments = Self {
            written: BTreeMap::new(),
            defaults: defaults(operation, schema)?,
            has_conditions: false,
        };
        let mut reader = Reader { operation, document, schema, spread: HashSet::new(), arguments };
        reader.set(&operation.selection_set)?;
        Ok(reader.arguments)
    }

    pub fn on<T>(&self, field: &Node<T>) -> Result<&Arc<Written>> {
        self.written.get(&offset(field)).ok_or_else(|| Error::internal("a field was not read"))
    }

    /// Fills in the defaults of the variables that were not given.
    pub fn complete(&self, operation: &Operation, variables: &mut Variables) -> Result<()> {
        for (name, default) in &self.defaults {
            variables.entry(name.clone()).or_insert_with(|| default.clone());
        }
        let is_missing = |name: &str| variables.get(name).is_none_or(|value| *value == Value::Null);
        match operation
            .variables
            .iter()
            .find(|declared| declared.ty.is_non_null() && is_missing(&declared.name))
        {
            Some(missing) => Err(invalid(format!(
                "The variable `${}` of type {} needs a value.",
                missing.name, missing.ty
            ))),
            None => Ok(()),
        }
    }

    /// Those of fields that are skipped too, as the specification has it.
    pub fn check(&self, checker: &Checker) -> Result<(), Outcome> {
        for written in self.written.values() {
            for definition in &written.definitions {
                let checked =
                    checker.input(written.values.get(definition.name.as_str()), definition, None);
                checked.map_err(|misfit| Fault::from(misfit).at(Some(written.position)))?;
            }
        }
        Ok(())
    }
}

fn defaults(operation: &Operation, schema: &Schema) -> Result<Variables, Outcome> {
    let mut defaults = Variables::new();
    for declared in &operation.variables {
        if let Some(default) = &declared.default_value {
            let (default, place) =
                (inputs::literal(default)?, Place { field: &declared.name, index: None });
            Checker { schema, variables: None }
                .value(&default, &declared.ty, place)
                .map_err(Fault::from)?;
            defaults.insert(Name::new(&declared.name), default);
        }
    }
    Ok(defaults)
}

struct Reader<'a> {
    operation: &'a Operation,
    document: &'a ExecutableDocument,
    schema: &'a Schema,
    spread: HashSet<&'a str>,
    arguments: Arguments,
}

impl<'a> Reader<'a> {
    fn set(&mut self, set: &'a SelectionSet) -> Result<(), Outcome> {
        for selection in &set.selections {
            selection.directives().iter().try_for_each(|directive| self.condition(directive))?;
            match selection {
                Selection::Field(field) => {
                    self.note(field, &field.arguments, &field.definition.arguments)?;
                    self.set(&field.selection_set)?;
                }
                Selection::InlineFragment(inline) => self.set(&inline.selection_set)?,
                Selection::FragmentSpread(spread) => {
                    let fragment = self.document.fragments.get(&spread.fragment_name);
                    if let Some(fragment) =
                        fragment.filter(|_| self.spread.insert(&spread.fragment_name))
                    {
                        self.set(&fragment.selection_set)?;
                    }
                }
            }
        }
        Ok(())
    }

    fn condition(&mut self, directive: &Node<ast::Directive>) -> Result<(), Outcome> {
        self.arguments.has_conditions = true;

        let definition = self.schema.directive_definitions.get(&directive.name);
        self.note(directive, &directive.arguments, definition.map_or(&[], |known| &known.arguments))
    }

    fn note<T>(
        &mut self,
        node: &Node<T>,
        given: &[Node<ast::Argument>],
        definitions: &[Node<InputValueDefinition>],
    ) -> Result<(), Outcome> {
        let start = node.location().and_then(|span| span.line_column(&self.document.sources));
        let position =
            start.map_or_else(Pos::default, |start| Pos { line: start.line, column: start.column });
        let values = given
            .iter()
            .map(|argument| Ok((Name::new(&argument.name), self.value(&argument.value)?)));
        let values =
            values.collect::<Result<_>>().map_err(|error| Fault::from(error).at(Some(position)))?;
        let written = Written { position, values, definitions: definitions.to_vec() };
        self.arguments.written.insert(offset(node), Arc::new(written));
        Ok(())
    }

    /// The library does not look for undeclared variables inside a `JSON` object.
    fn value(&self, written: &ast::Value) -> Result<Value> {
        let (value, mut used) = (inputs::literal(written)?, Vec::new());
        inputs::variables_in(&value, &mut used);
        let is_declared =
            |name: &str| self.operation.variables.iter().any(|declared| declared.name == name);
        match used.into_iter().find(|name| !is_declared(name)) {
            Some(name) => Err(invalid(format!("The variable `${name}` is not declared."))),
            None => Ok(value),
        }
    }
}
