//! All that can be worked out from a query's text alone, and so is kept between requests.

use std::sync::Arc;

use apollo_compiler::{ExecutableDocument, Node, executable};
use async_graphql::parser::types::OperationType;

use super::arguments::{Arguments, Read};
use super::bounds::{self, ArgumentSize, DocumentLimits};
use super::direct::DirectCheck;
use super::inputs::{Checker, Variables, invalid};
use super::outcome::Outcome;
use super::selection::{Collector, Field};
use super::validation::{self, Types};
use crate::model::{Result, quoted};

/// More than any document within the limit on fields needs, when each is counted for every type.
const COLLECTED_PER_WRITTEN: usize = 16;

pub struct Document {
    valid: ExecutableDocument,
    operations: Vec<Defined>,
    pub argument_size: ArgumentSize,
    /// How many fields its operations have in all.
    pub fields: usize,
}

/// One of a document's operations.
pub struct Defined {
    pub definition: Node<executable::Operation>,
    pub arguments: Arguments,
    pub direct: Option<Arc<DirectCheck>>,
    /// As collected with every field included.
    all_fields: Arc<[Field]>,
}

impl Document {
    pub fn parse(query: &str, types: &Types, limits: DocumentLimits) -> Result<Self, Outcome> {
        let parsed = validation::parse(bounds::check_text(query, limits)?)?;
        let argument_size = bounds::measure(&parsed, limits)?;
        let valid = types.validate(&parsed)?;

        let (mut operations, budget) = (Vec::new(), limits.fields * COLLECTED_PER_WRITTEN);
        let (mut left, mut read) = (budget, Read::new());
        for definition in valid.operations.iter() {
            let arguments = Arguments::of(definition, &valid, &types.schema, &mut read)?;
            operations.push(Defined::new(definition, arguments, &valid, types, &mut left)?);
        }
        // The one that runs is checked with its variables. The others must be valid too.
        if operations.len() > 1 {
            let checker = Checker { schema: &types.schema, variables: None };
            operations.iter().try_for_each(|operation| operation.arguments.check(&checker))?;
        }
        Ok(Self { valid, operations, argument_size, fields: budget - left })
    }

    pub fn operation(&self, name: Option<&str>) -> Result<&Defined> {
        match (name, self.operations.as_slice()) {
            (None, [only]) => Ok(only),
            (None, _) => {
                Err(invalid("The query has several operations. Name one as `operationName`."))
            }
            (Some(name), all) => all
                .iter()
                .find(|operation| operation.definition.name.as_deref() == Some(name))
                .ok_or_else(|| {
                    invalid(format!("The query has no operation named {}.", quoted(name)))
                }),
        }
    }

    /// The fields that an operation asks for, given what its `@skip` and `@include` come to.
    pub fn fields_of(
        &self,
        operation: &Defined,
        types: &Types,
        variables: &Variables,
    ) -> Result<Arc<[Field]>> {
        if !operation.arguments.has_conditions {
            return Ok(operation.all_fields.clone());
        }
        let (document, arguments) = (&self.valid, &operation.arguments);
        let mut collector = Collector {
            types,
            document,
            arguments,
            variables: Some(variables),
            budget: self.fields,
        };
        let root = &operation.definition.selection_set;
        Ok(collector.fields(&root.ty, &[root])?.into())
    }
}

impl Defined {
    fn new(
        definition: &Node<executable::Operation>,
        arguments: Arguments,
        document: &ExecutableDocument,
        types: &Types,
        budget: &mut usize,
    ) -> Result<Self, Outcome> {
        let mut collector =
            Collector { types, document, arguments: &arguments, variables: None, budget: *budget };
        let root = &definition.selection_set;
        let all_fields: Arc<[Field]> = collector.fields(&root.ty, &[root])?.into();
        *budget = collector.budget;

        if definition.is_subscription() && all_fields.len() != 1 {
            return Err(invalid("A subscription has exactly one field.").into());
        }
        let direct =
            DirectCheck::recognize(definition, &all_fields).filter(|_| !arguments.has_conditions);
        Ok(Self {
            definition: definition.clone(),
            arguments,
            direct: direct.map(Arc::new),
            all_fields,
        })
    }

    pub fn kind(&self) -> OperationType {
        match self.definition.operation_type {
            executable::OperationType::Query => OperationType::Query,
            executable::OperationType::Mutation => OperationType::Mutation,
            executable::OperationType::Subscription => OperationType::Subscription,
        }
    }
}
