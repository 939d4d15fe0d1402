//! An operation with its fragments expanded: what the answer will look like, and what it can cost.

use std::collections::{HashMap, HashSet};

use async_graphql::parser::parse_schema;
use async_graphql::parser::types::{
    self as ast, BaseType, ExecutableDocument, OperationDefinition, OperationType, Selection,
    SelectionSet, Type, TypeKind, TypeSystemDefinition,
};
use async_graphql::{Name, Value, Variables};
use async_graphql_value::Value as Argument;

use super::DocumentLimits;
use super::document::{MAX_NESTING, invalid};
use crate::model::{DEFAULT_PAGE_SIZE, Error, MAX_PAGE_SIZE, Result};

/// A field costs 1, and 1 more for this many bytes of arguments, which are copied each time it runs.
const ARGUMENT_BYTES_PER_POINT: u64 = 64;
/// A paged list costs this much besides its items: it takes statements of its own.
const CONNECTION_COST: u64 = 50;
/// How many items a list that is not paged is taken to have.
const PLAIN_LIST_ITEMS: u64 = 5;
const INTROSPECTION_LISTS: [&str; 8] = [
    "types",
    "fields",
    "args",
    "inputFields",
    "enumValues",
    "interfaces",
    "possibleTypes",
    "directives",
];

/// The type of each field of each object and interface.
pub struct FieldTypes(HashMap<Name, HashMap<Name, Type>>);

impl FieldTypes {
    pub fn of(sdl: &str) -> Result<Self> {
        let definitions = parse_schema(sdl).map_err(Error::internal)?.definitions;
        let types = definitions.into_iter().filter_map(|definition| {
            let TypeSystemDefinition::Type(definition) = definition else { return None };
            let fields = match definition.node.kind {
                TypeKind::Object(object) => object.fields,
                TypeKind::Interface(interface) => interface.fields,
                _ => return None,
            };
            let fields = fields.into_iter().map(|field| (field.node.name.node, field.node.ty.node));
            Some((definition.node.name.node, fields.collect()))
        });
        Ok(Self(types.collect()))
    }
}

#[derive(Default)]
pub struct Shape(pub Vec<Field>);

/// All selections of one key in one object.
pub struct Field {
    pub key: Name,
    /// `None` for introspection, and for a field that validation is going to refuse.
    pub ty: Option<Type>,
    pub shape: Shape,
    name: Name,
    /// The library runs a field once for each time that it is selected.
    selections: u64,
    literal_bytes: u64,
    variables: Vec<Name>,
    page_sizes: Vec<Argument>,
}

fn named(ty: &Type) -> &str {
    match &ty.base {
        BaseType::Named(name) => name,
        BaseType::List(item) => named(item),
    }
}

impl Shape {
    pub fn introspects(&self) -> bool {
        self.0.iter().any(|field| matches!(field.name.as_str(), "__schema" | "__type"))
    }

    pub fn cost(&self, variables: &Variables) -> u64 {
        let sizes = variables.iter().map(|(name, value)| (name, bytes_of(value))).collect();
        self.cost_within(None, variables, &sizes)
    }

    fn cost_within(
        &self,
        page: Option<u64>,
        variables: &Variables,
        sizes: &HashMap<&Name, u64>,
    ) -> u64 {
        let costs = self.0.iter().map(|field| {
            let passed: u64 = field.variables.iter().filter_map(|name| sizes.get(name)).sum();
            let is_connection =
                field.ty.as_ref().is_some_and(|ty| named(ty).ends_with("Connection"));
            let own = field.selections * if is_connection { CONNECTION_COST } else { 1 };
            let is_list = match &field.ty {
                Some(ty) => matches!(ty.base, BaseType::List(_)),
                None => INTROSPECTION_LISTS.contains(&field.name.as_str()),
            };
            let items = if is_list { page.unwrap_or(PLAIN_LIST_ITEMS) } else { 1 };
            let inner = field.shape.cost_within(
                is_connection.then(|| field.page_size(variables)),
                variables,
                sizes,
            );
            inner
                .saturating_mul(items)
                .saturating_add(own + (field.literal_bytes + passed) / ARGUMENT_BYTES_PER_POINT)
        });
        costs.fold(0, u64::saturating_add)
    }
}

impl Field {
    /// A size past the most is the resolver's to refuse, which names the argument.
    fn page_size(&self, variables: &Variables) -> u64 {
        let sizes = self.page_sizes.iter().map(|size| match size {
            Argument::Number(size) => size.as_u64(),
            Argument::Variable(name) => match variables.get(name) {
                Some(Value::Number(size)) => size.as_u64(),
                _ => None,
            },
            _ => None,
        });
        sizes
            .map(|size| size.unwrap_or(DEFAULT_PAGE_SIZE as u64).min(MAX_PAGE_SIZE as u64))
            .max()
            .unwrap_or_default()
    }

    fn weigh(&mut self, argument: &Argument) {
        self.literal_bytes += 8;
        match argument {
            Argument::Variable(name) => self.variables.push(name.clone()),
            Argument::String(text) => self.literal_bytes += text.len() as u64,
            Argument::List(items) => items.iter().for_each(|item| self.weigh(item)),
            Argument::Object(fields) => fields.values().for_each(|value| self.weigh(value)),
            _ => {}
        }
    }
}

fn bytes_of(value: &Value) -> u64 {
    8 + match value {
        Value::String(text) => text.len() as u64,
        Value::List(items) => items.iter().map(bytes_of).sum(),
        Value::Object(fields) => {
            fields.iter().map(|(key, value)| key.len() as u64 + bytes_of(value)).sum()
        }
        _ => 0,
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
    argument_bytes: u64,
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
        Self { document, types, limits, selections: 0, aliases: 0, argument_bytes: 0, spread, open }
    }

    pub fn shape(&mut self, operation: &'a OperationDefinition) -> Result<Shape> {
        let on_type = match operation.ty {
            OperationType::Query => "Query",
            OperationType::Mutation => "Mutation",
            OperationType::Subscription => "Subscription",
        };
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

    /// Returns the number of selections. Unused fragments were not measured, so they must not pass.
    pub fn finish(self) -> Result<usize> {
        match self.document.fragments.keys().find(|name| !self.spread.contains(name.as_str())) {
            Some(name) => Err(invalid(format!("The fragment `{name}` is never used."))),
            None => Ok(self.selections),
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

    fn add(&mut self, selected: &'a ast::Field, place: Place<'a>, shape: &mut Shape) -> Result<()> {
        let (key, name) = (&selected.response_key().node, &selected.name.node);
        let ty = self.types.0.get(place.on_type).and_then(|fields| fields.get(name));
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
        let index = earlier.unwrap_or_else(|| {
            let (variables, page_sizes) = (Vec::new(), Vec::new());
            let (key, name, ty) = (key.clone(), name.clone(), ty.cloned());
            shape.0.push(Field {
                key,
                ty,
                shape: Shape::default(),
                name,
                selections: 0,
                literal_bytes: 0,
                variables,
                page_sizes,
            });
            shape.0.len() - 1
        });
        let field = &mut shape.0[index];
        // Under different type conditions the library would let this through, at a cost not counted.
        if field.name != *name && (field.ty.as_ref() != ty || ty.is_none()) {
            return Err(invalid(format!(
                "`{key}` stands for both `{}` and `{name}`. Use different aliases.",
                field.name
            )));
        }
        field.selections += 1;
        field
            .page_sizes
            .push(selected.get_argument("first").map_or(Argument::Null, |size| size.node.clone()));
        let weighed = field.literal_bytes;
        selected.arguments.iter().for_each(|(_, argument)| field.weigh(&argument.node));
        self.argument_bytes += field.literal_bytes - weighed;
        if self.argument_bytes > 4 * self.limits.query_bytes as u64 {
            return Err(Error::limit(
                "The query's arguments are too large once its fragments are expanded.",
            ));
        }
        if selected.selection_set.node.items.is_empty() {
            return Ok(());
        }
        let below = Place { on_type: ty.map_or("", named), depth: place.depth + 1, ..place };
        self.expand(&selected.selection_set.node, below, &mut field.shape)
    }
}
