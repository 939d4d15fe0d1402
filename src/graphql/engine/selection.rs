//! The specification's CollectFields: an operation with its fragments applied, and each response key
//! standing once for each type of object.

use std::sync::Arc;

use apollo_compiler::ast::{self, DirectiveList, NamedType, Type};
use apollo_compiler::executable::{self, SelectionSet};
use apollo_compiler::{ExecutableDocument, Node};
use async_graphql::Name;
use async_graphql::indexmap::IndexMap;
use async_graphql_value::Value;

use super::arguments::{Arguments, Written};
use super::inputs::{Variables, invalid};
use super::validation::Types;
use crate::model::{Error, Result};

pub enum Selection {
    Leaf,
    Object(Vec<Field>),
    /// Of an interface or a union: the fields of each type that it can be.
    ByType(Vec<(Name, Vec<Field>)>),
}

pub struct Field {
    pub key: Name,
    pub name: Name,
    pub ty: Type,
    pub written: Arc<Written>,
    pub selection: Selection,
}

impl Field {
    /// What is selected of it, for any type that it can have.
    pub fn inner(&self) -> Vec<&Field> {
        match &self.selection {
            Selection::Leaf => Vec::new(),
            Selection::Object(fields) => fields.iter().collect(),
            Selection::ByType(types) => types.iter().flat_map(|(_, fields)| fields).collect(),
        }
    }
}

pub struct Collector<'a> {
    pub types: &'a Types,
    pub document: &'a ExecutableDocument,
    pub arguments: &'a Arguments,
    /// Without them, `@skip` and `@include` are ignored.
    pub variables: Option<&'a Variables>,
    /// How many more fields it may make. Those under an interface count once for each type.
    pub budget: usize,
}

#[derive(Default)]
struct Groups<'a> {
    by_key: IndexMap<&'a str, Vec<&'a Node<executable::Field>>>,
    spread: Vec<&'a str>,
}

impl<'a> Collector<'a> {
    /// The fields that these selection sets, taken together, ask of an object.
    pub fn fields(&mut self, object: &NamedType, sets: &[&'a SelectionSet]) -> Result<Vec<Field>> {
        let mut groups = Groups::default();
        sets.iter().for_each(|set| self.group(object, set, &mut groups));
        groups.by_key.values().map(|same_key| self.merge(object, same_key)).collect()
    }

    fn group(&self, object: &NamedType, set: &'a SelectionSet, groups: &mut Groups<'a>) {
        if !self.types.applies(&set.ty, object) {
            return;
        }
        for selection in
            set.selections.iter().filter(|selection| self.includes(selection.directives()))
        {
            match selection {
                executable::Selection::Field(field) => {
                    groups.by_key.entry(field.response_key()).or_default().push(field)
                }
                executable::Selection::InlineFragment(inline) => {
                    self.group(object, &inline.selection_set, groups)
                }
                executable::Selection::FragmentSpread(spread) => {
                    let name = spread.fragment_name.as_str();
                    if let Some(fragment) = self.document.fragments.get(name)
                        && !groups.spread.contains(&name)
                    {
                        groups.spread.push(name);
                        self.group(object, &fragment.selection_set, groups);
                    }
                }
            }
        }
    }

    fn includes(&self, directives: &DirectiveList) -> bool {
        let Some(variables) = self.variables else { return true };
        directives.iter().all(|directive| {
            let holds = match directive.specified_argument_by_name("if").map(|value| &**value) {
                Some(ast::Value::Variable(name)) => {
                    variables.get(name.as_str()) == Some(&Value::Boolean(true))
                }
                literal => literal == Some(&ast::Value::Boolean(true)),
            };
            holds == (directive.name == "include")
        })
    }

    fn merge(
        &mut self,
        object: &NamedType,
        same_key: &[&'a Node<executable::Field>],
    ) -> Result<Field> {
        let too_many =
            || Error::limit("The query has too many fields once they are counted for each type.");
        self.budget = self.budget.checked_sub(1).ok_or_else(too_many)?;
        let (first, key) = (same_key[0], same_key[0].response_key());

        // Validation has not seen into lists and objects.
        let written = self.arguments.on(first)?.clone();
        for other in &same_key[1..] {
            if self.arguments.on(other)?.values != written.values {
                return Err(invalid(format!(
                    "`{key}` has two sets of arguments. Use different aliases."
                )));
            }
        }

        let definition = self
            .types
            .schema
            .type_field(object, &first.name)
            .map_or(&first.definition, |own| &own.node);
        let sets: Vec<_> = same_key.iter().map(|field| &field.selection_set).collect();
        let selection = self.selection(definition.ty.inner_named_type(), &sets)?;
        Ok(Field {
            key: Name::new(key),
            name: Name::new(&first.name),
            ty: definition.ty.clone(),
            written,
            selection,
        })
    }

    fn selection(&mut self, ty: &NamedType, sets: &[&'a SelectionSet]) -> Result<Selection> {
        if sets.iter().all(|set| set.is_empty()) {
            return Ok(Selection::Leaf);
        }
        let Some(possible) = self.types.possible(ty) else {
            return self.fields(ty, sets).map(Selection::Object);
        };
        let by_type =
            possible.into_iter().map(|object| Ok((Name::new(object), self.fields(object, sets)?)));
        by_type.collect::<Result<_>>().map(Selection::ByType)
    }
}
