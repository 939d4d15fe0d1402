//! Expanding a document's fragments, within limits and before the library sees it.

use std::collections::{HashMap, HashSet};

use async_graphql::parser::types::{
    self as ast, Directive, ExecutableDocument, OperationDefinition, OperationType, Selection,
    SelectionSet,
};
use async_graphql::{Name, Positioned, Variables};
use async_graphql_value::Value as Argument;

use super::DocumentLimits;
use super::document::{MAX_NESTING, invalid};
use super::shape::{Field, FieldTypes, Shape, bytes_of, named};
use crate::model::{Error, Result};

/// All of a document's arguments. The library copies a variable for every place that uses it.
#[derive(Default)]
pub struct Arguments {
    literal_bytes: u64,
    uses: HashMap<Name, u64>,
}

impl Arguments {
    pub fn check_size(&self, variables: &Variables, limits: DocumentLimits) -> Result<()> {
        let copies = variables
            .iter()
            .filter_map(|(name, value)| Some(self.uses.get(name)? * bytes_of(value)));
        if self.literal_bytes + copies.sum::<u64>() > limits.argument_bytes {
            let most = limits.argument_bytes;
            return Err(Error::limit(format!(
                "Arguments have at most {most} bytes, with a variable counted each time that it is used."
            )));
        }
        Ok(())
    }

    fn note_use(&mut self, variable: &Name) {
        *self.uses.entry(variable.clone()).or_default() += 1;
    }
}

/// Expands fragments on one budget for the whole document, so that fragments which each spread the
/// next one twice are refused after that many steps, not after exponentially many.
pub struct Expansion<'a> {
    document: &'a ExecutableDocument,
    types: &'a FieldTypes,
    limits: DocumentLimits,
    selections: usize,
    aliases: usize,
    arguments: Arguments,
    spread: HashSet<&'a str>,
    open: Vec<&'a str>,
}

/// Where in an operation a selection set stands.
#[derive(Clone, Copy)]
struct Place<'a> {
    on_type: &'a str,
    depth: usize,
    nesting: usize,
}

impl<'a> Expansion<'a> {
    pub fn new(
        document: &'a ExecutableDocument,
        types: &'a FieldTypes,
        limits: DocumentLimits,
    ) -> Self {
        let (spread, open) = (HashSet::new(), Vec::new());
        Self {
            document,
            types,
            limits,
            selections: 0,
            aliases: 0,
            arguments: Arguments::default(),
            spread,
            open,
        }
    }

    pub fn shape(&mut self, operation: &'a OperationDefinition) -> Result<Shape> {
        let on_type = match operation.ty {
            OperationType::Query => "Query",
            OperationType::Mutation => "Mutation",
            OperationType::Subscription => "Subscription",
        };
        no_directives(&operation.directives)?;
        self.selections += operation.variable_definitions.len();
        for variable in operation.variable_definitions.iter().map(|definition| &definition.node) {
            no_directives(&variable.directives)?;
            // The library would panic on its default value.
            if !self.types.knows(&variable.var_type.node) {
                return Err(invalid(format!("The schema has no type {}.", variable.var_type.node)));
            }
        }
        let mut shape = Shape::default();
        self.aliases = 0;
        self.expand(
            &operation.selection_set.node,
            Place { on_type, depth: 1, nesting: 1 },
            &mut shape,
        )?;
        let repeated =
            shape.0.iter().find(|field| field.selections > 1 && field.name != "__typename");
        match (operation.ty, repeated) {
            (OperationType::Mutation | OperationType::Subscription, Some(field)) => {
                Err(invalid(format!(
                    "`{}` is selected twice. Select it once, or use an alias to run it again.",
                    field.key
                )))
            }
            (OperationType::Subscription, _) if shape.0.len() != 1 => {
                Err(invalid("A subscription has exactly one field."))
            }
            _ => Ok(shape),
        }
    }

    /// Also counts the selections. Unused fragments were not measured, so they must not pass.
    pub fn finish(self) -> Result<(usize, Arguments)> {
        match self.document.fragments.keys().find(|name| !self.spread.contains(name.as_str())) {
            Some(name) => Err(invalid(format!("The fragment `{name}` is never used."))),
            None => Ok((self.selections, self.arguments)),
        }
    }

    fn expand(&mut self, set: &'a SelectionSet, place: Place<'a>, shape: &mut Shape) -> Result<()> {
        let DocumentLimits { depth, fields, .. } = self.limits;
        if place.depth > depth || place.nesting > MAX_NESTING {
            return Err(Error::limit(format!(
                "A query is at most {depth} fields deep, and {MAX_NESTING} with its fragments."
            )));
        }
        let inside = Place { nesting: place.nesting + 1, ..place };
        for selection in &set.items {
            self.selections += 1 + selection.node.directives().len();
            if self.selections > fields {
                return Err(Error::limit(format!(
                    "A query has at most {fields} fields once its fragments are expanded."
                )));
            }
            selection
                .node
                .directives()
                .iter()
                .try_for_each(|directive| self.condition(&directive.node))?;
            match &selection.node {
                Selection::Field(field) => self.add(&field.node, inside, shape)?,
                Selection::InlineFragment(inline) => {
                    let on_type = inline
                        .node
                        .type_condition
                        .as_ref()
                        .map_or(place.on_type, |on| &on.node.on.node);
                    self.expand(
                        &inline.node.selection_set.node,
                        Place { on_type, ..inside },
                        shape,
                    )?;
                }
                Selection::FragmentSpread(spread) => {
                    let name = spread.node.fragment_name.node.as_str();
                    let fragment =
                        self.document.fragments.get(name).filter(|_| !self.open.contains(&name));
                    let fragment = &fragment
                        .ok_or_else(|| {
                            invalid(format!("The fragment `{name}` is unknown, or spreads itself."))
                        })?
                        .node;
                    no_directives(&fragment.directives)?;
                    self.spread.insert(name);
                    self.open.push(name);
                    self.expand(
                        &fragment.selection_set.node,
                        Place { on_type: &fragment.type_condition.node.on.node, ..inside },
                        shape,
                    )?;
                    self.open.pop();
                }
            }
        }
        Ok(())
    }

    fn condition(&mut self, directive: &Directive) -> Result<()> {
        match (directive.name.node.as_str(), directive.arguments.as_slice()) {
            ("skip" | "include", [(name, value)]) if name.node == "if" => match &value.node {
                Argument::Boolean(_) => {}
                Argument::Variable(variable) => self.arguments.note_use(variable),
                _ => return Err(unknown_directive()),
            },
            _ => return Err(unknown_directive()),
        }
        Ok(())
    }

    fn add(&mut self, selected: &'a ast::Field, place: Place<'a>, shape: &mut Shape) -> Result<()> {
        let (key, name) = (&selected.response_key().node, &selected.name.node);
        let ty = self.types.of_field(place.on_type, name);
        let is_leaf = selected.selection_set.node.items.is_empty();
        if name == "__typename" && !(is_leaf && selected.arguments.is_empty()) {
            return Err(invalid("`__typename` takes no arguments and has no fields."));
        }
        let earlier = shape.0.iter().position(|field| field.key == *key);
        // Repeating a field that takes arguments multiplies its work just as an alias does.
        self.aliases += usize::from(
            selected.alias.is_some() || (earlier.is_some() && !selected.arguments.is_empty()),
        );
        if self.aliases > self.limits.aliases {
            return Err(Error::limit(format!(
                "An operation has at most {} aliases and repeated fields.",
                self.limits.aliases
            )));
        }
        let index = earlier.unwrap_or(shape.0.len());
        shape.0.extend(earlier.is_none().then(|| Field::new(selected, ty)));
        let field = &mut shape.0[index];
        // Under different type conditions the library would let this through, at a cost not counted.
        if field.name != *name && (field.ty.as_ref() != ty || ty.is_none()) {
            return Err(invalid(format!(
                "`{key}` stands for both `{}` and `{name}`. Use different aliases.",
                field.name
            )));
        }
        let (literal_bytes, variables) = field.select(selected);
        variables.iter().for_each(|variable| self.arguments.note_use(variable));
        self.arguments.literal_bytes += literal_bytes;
        self.arguments.check_size(&Variables::default(), self.limits)?;
        if is_leaf {
            return Ok(());
        }
        let below = Place { on_type: ty.map_or("", named), depth: place.depth + 1, ..place };
        self.expand(&selected.selection_set.node, below, &mut field.shape)
    }
}

fn no_directives(directives: &[Positioned<Directive>]) -> Result<()> {
    if directives.is_empty() { Ok(()) } else { Err(unknown_directive()) }
}

fn unknown_directive() -> Error {
    invalid(
        "The only directives are @skip(if: Boolean!) and @include(if: Boolean!), on selections.",
    )
}
