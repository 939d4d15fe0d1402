//! Runs a request: bounds it before the library sees it, and completes the library's answer.

mod document;
mod outcome;
mod shape;
mod variables;

use std::sync::Arc;

pub use async_graphql::parser::types::OperationType;
use async_graphql::{Request, Variables};
use futures_util::{Stream, StreamExt};
use quick_cache::Weighter;
use quick_cache::sync::Cache;
use serde::Deserialize;

use self::document::Document;
pub use self::outcome::Outcome;
use self::shape::{FieldTypes, Shape};
use super::operations::{self, Schema};
use super::scalars::Uploads;
use crate::model::{Error, Result};
use crate::service::Call;

/// Of query text. Parsed, it takes some twenty times that.
const KEPT_QUERY_BYTES: u64 = 1024 * 1024;
/// A longer query is parsed off the request threads.
const QUICK_QUERY_BYTES: usize = 8 * 1024;

#[derive(Clone, Copy)]
pub struct DocumentLimits {
    pub query_bytes: usize,
    pub depth: usize,
    pub fields: usize,
    pub aliases: usize,
    pub cost: u64,
}

/// A request as every transport carries it.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Params {
    pub query: String,
    pub operation_name: Option<String>,
    #[serde(default)]
    pub variables: Variables,
    /// Unused, but a request in which it is not an object is malformed.
    #[serde(rename = "extensions")]
    pub _extensions: Option<serde_json::Map<String, serde_json::Value>>,
}

/// A request that is within the limits, ready to run.
pub struct Operation {
    pub kind: OperationType,
    request: Request,
    shape: Arc<Shape>,
}

#[derive(Clone)]
struct ByText;

impl Weighter<String, Arc<Document>> for ByText {
    fn weight(&self, query: &String, document: &Arc<Document>) -> u64 {
        (query.len() + 8 * document.fields) as u64
    }
}

pub struct Api {
    schema: Schema,
    types: Arc<FieldTypes>,
    limits: DocumentLimits,
    introspection: bool,
    documents: Cache<String, Arc<Document>, ByText>,
}

impl Api {
    pub fn new(limits: DocumentLimits, introspection: bool) -> Result<Self> {
        let schema = operations::schema().limit_recursive_depth(2 * document::MAX_NESTING).finish();
        let types = Arc::new(FieldTypes::of(&schema.sdl())?);
        Ok(Self {
            schema,
            types,
            limits,
            introspection,
            documents: Cache::with_weighter(2_000, KEPT_QUERY_BYTES, ByText),
        })
    }

    pub async fn prepare(&self, params: Params) -> Result<Operation> {
        let Params { query, operation_name, mut variables, .. } = params;
        let document = match self.documents.get(&query) {
            Some(document) => document,
            None => self.parse(query).await?,
        };
        let name = operation_name.filter(|name| !name.is_empty());
        let (definition, shape) = document.operation(name.as_deref())?;
        if !self.introspection && shape.introspects() {
            return Err(Error::forbidden("Introspection is turned off on this server."));
        }
        let parsed = variables::settle(&document.parsed, definition, &mut variables)?;
        let cost = shape.cost(&variables);
        if cost > self.limits.cost {
            return Err(Error::limit(format!(
                "This request could cost {cost}, and the limit is {}. Ask for smaller pages, in nested lists above all.",
                self.limits.cost
            )));
        }
        let mut request = Request::new(String::new()).variables(variables);
        request.operation_name = name;
        request.set_parsed_query(parsed);
        Ok(Operation { kind: definition.ty, request, shape: shape.clone() })
    }

    async fn parse(&self, query: String) -> Result<Arc<Document>> {
        let (types, limits, quick) =
            (self.types.clone(), self.limits, query.len() <= QUICK_QUERY_BYTES);
        let parse = move || {
            Document::parse(&query, &types, limits).map(|document| (query, Arc::new(document)))
        };
        let (query, document) =
            if quick { parse()? } else { tokio::task::spawn_blocking(parse).await?? };
        self.documents.insert(query, document.clone());
        Ok(document)
    }

    pub async fn execute(
        &self,
        operation: Operation,
        call: Arc<Call>,
        uploads: Option<Uploads>,
    ) -> Outcome {
        let mut request = operation.request.data(call);
        if let Some(uploads) = uploads {
            request = request.data(uploads);
        }
        Outcome::complete(self.schema.execute(request).await, &operation.shape)
    }

    pub fn subscribe(
        &self,
        operation: Operation,
        call: Arc<Call>,
    ) -> impl Stream<Item = Outcome> + use<> {
        let responses = self.schema.execute_stream(operation.request.data(call));
        responses.map(move |response| Outcome::complete(response, &operation.shape))
    }
}
