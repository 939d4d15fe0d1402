//! The arguments of one operation, as they are written in it and in its fragments.

use std::collections::{BTreeMap, HashMap, HashSet};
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
    pub variables: HashSet<Name>,
    definitions: Vec<Node<InputValueDefinition>>,
}

/// What has been read of a document, by where in the text it stands. Operations share fragments.
pub type Read = HashMap<usize, Arc<Written>>;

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
        read: &mut Read,
    ) -> Result<Self, Outcome> {
        let arguments = Self {
            written: BTreeMap::new(),
            defaults: defaults(operation, schema)?,
            has_conditions: false,
        };
        let declared = operation.variables.iter().map(|declared| declared.name.as_str()).collect();
        let mut reader =
            Reader { declared, document, schema, read, spread: HashSet::new(), arguments };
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
            let default = inputs::literal(default)?;
            let place = Place { field: &declared.name, index: None };
            Checker { schema, variables: None }
                .value(&default, &declared.ty, place)
                .map_err(Fault::from)?;
            defaults.insert(Name::new(&declared.name), default);
        }
    }
    Ok(defaults)
}

struct Reader<'a> {
    declared: HashSet<&'a str>,
    read: &'a mut Read,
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
        let written = match self.read.get(&offset(node)) {
            Some(written) => written.clone(),
            None => Arc::new(Written::new(self.position(node), given, definitions)?),
        };
        if let Some(name) =
            written.variables.iter().find(|name| !self.declared.contains(name.as_str()))
        {
            let undeclared = invalid(format!("The variable `${name}` is not declared."));
            return Err(Fault::from(undeclared).at(Some(written.position)).into());
        }
        self.read.insert(offset(node), written.clone());
        self.arguments.written.insert(offset(node), written);
        Ok(())
    }

    fn position<T>(&self, node: &Node<T>) -> Pos {
        let start = node.location().and_then(|span| span.line_column(&self.document.sources));
        start.map_or_else(Pos::default, |start| Pos { line: start.line, column: start.column })
    }
}

impl Written {
    pub fn type_of(&self, argument: &str) -> Option<&ast::Type> {
        self.definitions.iter().find(|known| known.name == argument).map(|known| &*known.ty)
    }

    fn new(
        position: Pos,
        given: &[Node<ast::Argument>],
        definitions: &[Node<InputValueDefinition>],
    ) -> Result<Self, Outcome> {
        let (mut values, mut variables) = (IndexMap::new(), HashSet::new());
        for argument in given {
            let value = inputs::literal(&argument.value)
                .map_err(|error| Fault::from(error).at(Some(position)))?;
            inputs::variables_in(&value, &mut variables);
            values.insert(Name::new(&argument.name), value);
        }
        Ok(Self { position, values, variables, definitions: definitions.to_vec() })
    }
}
