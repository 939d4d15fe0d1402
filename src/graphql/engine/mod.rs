//! Runs a request: bounds it before the library sees it, and completes the library's answer.

mod direct;
mod document;
mod expansion;
mod outcome;
mod shape;
mod variables;

use std::panic::AssertUnwindSafe;
use std::sync::Arc;

pub use async_graphql::parser::types::OperationType;
use async_graphql::{Request, Response, Variables};
use futures_util::stream::{self, BoxStream};
use futures_util::{FutureExt, StreamExt};
use quick_cache::Weighter;
use quick_cache::sync::Cache;
use serde::Deserialize;
use serde_json::value::RawValue;

use self::direct::DirectCheck;
use self::document::Document;
pub use self::outcome::Outcome;
use self::shape::{FieldTypes, Shape};
use super::operations::{self, Schema};
use super::scalars::Uploads;
use crate::model::json::graphql_value;
use crate::model::{Error, Result};
use crate::service::Call;
use crate::service::access::Check;

/// Of query text. Parsed, it takes some twenty times that.
const KEPT_QUERY_BYTES: u64 = 1024 * 1024;
/// A longer query is parsed off the request threads.
const QUICK_QUERY_BYTES: usize = 8 * 1024;

#[derive(Clone, Copy)]
pub struct DocumentLimits {
    pub query_bytes: usize,
    pub argument_bytes: u64,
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
    /// Left as text until it is known how they are best read.
    pub variables: Option<Box<RawValue>>,
    /// Unused, but a request in which it is not an object is malformed.
    #[serde(rename = "extensions")]
    pub _extensions: Option<serde_json::Map<String, serde_json::Value>>,
}

impl Params {
    pub fn json_variables(&self) -> Result<serde_json::Map<String, serde_json::Value>> {
        let json = self.variables.as_deref().map_or("null", RawValue::get);
        let unreadable = |error| document::invalid(format!("`variables` cannot be read: {error}."));
        Ok(serde_json::from_str::<Option<_>>(json).map_err(unreadable)?.unwrap_or_default())
    }

    fn variables(&self) -> Result<Variables> {
        Ok(Variables::from_value(graphql_value(self.json_variables()?.into())))
    }

    pub fn has_wellformed_variables(&self) -> bool {
        self.variables.as_deref().is_none_or(|json| json.get().starts_with('{'))
    }
}

/// A request that is within the limits, ready to run.
pub struct Operation {
    pub kind: OperationType,
    plan: Plan,
}

enum Plan {
    Direct(Arc<DirectCheck>, Vec<Check>),
    General(Box<Request>, Arc<Shape>),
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
        let document = match self.documents.get(&params.query) {
            Some(document) => document,
            None => self.parse(params.query.clone()).await?,
        };
        let name = params.operation_name.as_deref().filter(|name| !name.is_empty());
        let (definition, shape) = document.operation(name)?;
        if let Some(direct) = &document.direct
            && let Some(checks) = direct.checks(params.variables.as_deref())
        {
            return Ok(Operation {
                kind: definition.ty,
                plan: Plan::Direct(direct.clone(), checks),
            });
        }
        let mut variables = params.variables()?;
        if !self.introspection && shape.introspects() {
            return Err(Error::forbidden("Introspection is turned off on this server."));
        }
        let parsed = variables::settle(&document.parsed, definition, &mut variables)?;
        document.arguments.check_size(&variables, self.limits)?;
        let cost = shape.cost(&variables);
        if cost > self.limits.cost {
            return Err(Error::limit(format!(
                "This request could cost {cost}, and the limit is {}. Ask for smaller pages, in nested lists above all.",
                self.limits.cost
            )));
        }
        let mut request = Request::new(String::new()).variables(variables);
        request.operation_name = name.map(String::from);
        request.set_parsed_query(parsed);
        Ok(Operation { kind: definition.ty, plan: Plan::General(Box::new(request), shape.clone()) })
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
        match operation.plan {
            Plan::Direct(direct, checks) => direct.answer(&call, &checks).await,
            Plan::General(mut request, shape) => {
                request.data.insert(call);
                uploads.into_iter().for_each(|uploads| request.data.insert(uploads));
                settled(
                    AssertUnwindSafe(Box::pin(self.schema.execute(*request))).catch_unwind().await,
                    &shape,
                )
            }
        }
    }

    /// For an operation that is a subscription.
    pub fn subscribe(&self, operation: Operation, call: Arc<Call>) -> BoxStream<'static, Outcome> {
        let Plan::General(request, shape) = operation.plan else { return stream::empty().boxed() };
        let responses =
            AssertUnwindSafe(self.schema.execute_stream(request.data(call))).catch_unwind();
        responses.map(move |response| settled(response, &shape)).boxed()
    }
}

/// After a panic the caller still gets an answer, and any open transaction has been rolled back.
fn settled(response: std::thread::Result<Response>, shape: &Shape) -> Outcome {
    match response {
        Ok(response) => Outcome::complete(response, shape),
        Err(_) => Error::internal("the request panicked").into(),
    }
}
