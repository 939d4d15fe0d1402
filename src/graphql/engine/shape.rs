//! An operation with its fragments expanded: what the answer will look like, and what it can cost.

use std::collections::HashMap;

use async_graphql::parser::parse_schema;
use async_graphql::parser::types::{self as ast, BaseType, Type, TypeKind, TypeSystemDefinition};
use async_graphql::{Name, Value, Variables};
use async_graphql_value::Value as Argument;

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

/// Every type of the schema, with the type of each field if it is an object or an interface.
pub struct FieldTypes(HashMap<Name, HashMap<Name, Type>>);

impl FieldTypes {
    pub fn of(sdl: &str) -> Result<Self> {
        let definitions = parse_schema(sdl).map_err(Error::internal)?.definitions;
        let types = definitions.into_iter().filter_map(|definition| {
            let TypeSystemDefinition::Type(definition) = definition else { return None };
            let fields = match definition.node.kind {
                TypeKind::Object(object) => object.fields,
                TypeKind::Interface(interface) => interface.fields,
                _ => Vec::new(),
            };
            let fields = fields.into_iter().map(|field| (field.node.name.node, field.node.ty.node));
            Some((definition.node.name.node, fields.collect()))
        });
        let built_in = ["Boolean", "Float", "ID", "Int", "String"]
            .map(|name| (Name::new(name), HashMap::new()));
        Ok(Self(types.chain(built_in).collect()))
    }

    pub fn knows(&self, ty: &Type) -> bool {
        self.0.contains_key(named(ty))
    }

    pub fn of_field(&self, on_type: &str, field: &str) -> Option<&Type> {
        self.0.get(on_type)?.get(field)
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
    pub name: Name,
    /// The library runs a field once for each time that it is selected.
    pub selections: u64,
    literal_bytes: u64,
    variables: Vec<Name>,
    page_sizes: Vec<Argument>,
}

pub fn named(ty: &Type) -> &str {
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
            let items = if is_list { page.unwrap_or(PLAIN_LIST_ITEMS).max(1) } else { 1 };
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
    pub fn new(selected: &ast::Field, ty: Option<&Type>) -> Self {
        let (key, name) = (selected.response_key().node.clone(), selected.name.node.clone());
        let (shape, variables, page_sizes) = Default::default();
        Self {
            key,
            ty: ty.cloned(),
            shape,
            name,
            selections: 0,
            literal_bytes: 0,
            variables,
            page_sizes,
        }
    }

    /// Notes one more selection. Returns the bytes of its literal arguments, and the variables in them.
    pub fn select(&mut self, selected: &ast::Field) -> (u64, &[Name]) {
        let (bytes, variables) = (self.literal_bytes, self.variables.len());
        self.selections += 1;
        self.page_sizes
            .push(selected.get_argument("first").map_or(Argument::Null, |size| size.node.clone()));
        selected.arguments.iter().for_each(|(_, argument)| self.weigh(&argument.node));
        (self.literal_bytes - bytes, &self.variables[variables..])
    }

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

pub fn bytes_of(value: &Value) -> u64 {
    8 + match value {
        Value::String(text) => text.len() as u64,
        Value::Number(number) => number.as_str().len().saturating_sub(8) as u64,
        Value::List(items) => items.iter().map(bytes_of).sum(),
        Value::Object(fields) => {
            fields.iter().map(|(key, value)| key.len() as u64 + bytes_of(value)).sum()
        }
        _ => 0,
    }
}
