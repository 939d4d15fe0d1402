//! Runs a request. apollo-compiler validates it, async-graphql executes a merged copy, and around them
//! stand the limits and the completion of the answer.

mod arguments;
mod bounds;
mod completion;
mod cost;
mod direct;
mod document;
mod inputs;
mod merged;
mod outcome;
mod params;
mod references;
mod selection;
mod validation;

use std::panic::AssertUnwindSafe;
use std::sync::{Arc, OnceLock};

use async_graphql::indexmap::IndexMap;
pub use async_graphql::parser::types::OperationType;
use async_graphql::{Request, Response, ServerError, ValidationMode, Value};
use futures_util::stream::{self, BoxStream};
use futures_util::{FutureExt, StreamExt};
use quick_cache::Weighter;
use quick_cache::sync::Cache;

pub use self::bounds::DocumentLimits;
use self::direct::DirectCheck;
use self::document::Document;
use self::inputs::{Checker, Variables};
pub use self::outcome::Outcome;
use self::outcome::failure_of;
pub use self::params::Params;
use self::selection::Field;
use self::validation::Types;
use super::operations::{self, Schema};
use super::scalars::Uploads;
use crate::fair::Fair;
use crate::model::{Error, Result};
use crate::service::Call;
use crate::service::access::Check;

/// Of query text. Parsed, it takes up to a hundred times that.
const KEPT_QUERY_BYTES: u64 = 1024 * 1024;
/// A longer query is parsed off the request threads, one at a time, which bounds the memory it takes.
const QUICK_QUERY_BYTES: usize = 8 * 1024;

/// The same for every server in a process, and slow to make.
static TYPES: OnceLock<Result<Types>> = OnceLock::new();

/// A request that is within the limits, ready to run.
pub struct Operation {
    pub kind: OperationType,
    plan: Plan,
}

enum Plan {
    Direct(Arc<DirectCheck>, Vec<Check>),
    General(Arc<[Field]>, Variables),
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
    types: &'static Types,
    limits: DocumentLimits,
    introspection: bool,
    documents: Cache<String, Arc<Document>, ByText>,
    parsing: Fair,
}

impl Api {
    pub fn new(limits: DocumentLimits, introspection: bool) -> Result<Self> {
        // What it executes has been validated. An interface adds a level for each field.
        let schema = operations::schema().validation_mode(ValidationMode::Fast);
        let schema = schema.limit_recursive_depth(2 * bounds::MAX_NESTING).finish();
        let types =
            TYPES.get_or_init(|| Types::new(&schema.sdl())).as_ref().map_err(Error::clone)?;
        Ok(Self {
            schema,
            types,
            limits,
            introspection,
            documents: Cache::with_weighter(2_000, KEPT_QUERY_BYTES, ByText),
            parsing: Fair::new(1),
        })
    }

    /// The error is the answer to give.
    pub async fn prepare(&self, params: Params, call: &Call) -> Result<Operation, Outcome> {
        let query = params.query()?;
        let document = match self.documents.get(query) {
            Some(document) => document,
            None => Box::pin(self.parse(query.into(), call)).await?,
        };
        let defined =
            document.operation(params.operation_name.as_deref().filter(|name| !name.is_empty()))?;
        let kind = defined.kind();
        if let Some(direct) = &defined.direct
            && let Some(checks) = direct.checks(params.variables.as_deref(), call).await
        {
            return Ok(Operation { kind, plan: Plan::Direct(direct.clone(), checks) });
        }

        let mut variables = params.variables()?;
        defined.arguments.complete(&defined.definition, &mut variables)?;
        document.argument_size.check(&variables, self.limits)?;
        defined
            .arguments
            .check(&Checker { schema: &self.types.schema, variables: Some(&variables) })?;
        let fields = document.fields_of(defined, self.types, &variables)?;
        self.admit(&fields, &variables)?;
        Ok(Operation { kind, plan: Plan::General(fields, variables) })
    }

    fn admit(&self, fields: &[Field], variables: &Variables) -> Result<()> {
        let introspects = |field: &Field| matches!(field.name.as_str(), "__schema" | "__type");
        if !self.introspection && fields.iter().any(introspects) {
            return Err(Error::forbidden("Introspection is turned off on this server."));
        }
        let (cost, most) = (cost::cost(fields, None, variables), self.limits.cost);
        if cost > most {
            return Err(Error::limit(format!(
                "This request could cost {cost}, and the limit is {most}. Ask for smaller pages, in nested lists above all."
            )));
        }
        Ok(())
    }

    async fn parse(&self, query: String, call: &Call) -> Result<Arc<Document>, Outcome> {
        let (types, limits, quick) = (self.types, self.limits, query.len() <= QUICK_QUERY_BYTES);
        let parse = move || {
            Document::parse(&query, types, limits).map(|document| (query, Arc::new(document)))
        };
        let (query, document) = if quick {
            parse()?
        } else {
            let turn = self.parsing.take(call.sender().await).await;
            turn.spawn_blocking(parse).await.map_err(Error::from)??
        };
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
            Plan::General(fields, variables) => {
                call.expect_copies(cost::copies(&fields));
                let running = self.run(operation.kind, &fields, &variables, &call, uploads);
                settled(AssertUnwindSafe(Box::pin(running)).catch_unwind().await, &fields, &call)
            }
        }
    }

    /// Each mutation is a step of its own, so that its references can be to what an earlier one made.
    async fn run(
        &self,
        kind: OperationType,
        fields: &[Field],
        variables: &Variables,
        call: &Arc<Call>,
        uploads: Option<Uploads>,
    ) -> Response {
        let (uploads, mut data, mut errors) = (uploads.map(Arc::new), IndexMap::new(), Vec::new());
        let at_once = if kind == OperationType::Mutation { 1 } else { usize::MAX };
        for step in fields.chunks(at_once) {
            let response = match request(self.types, kind, step, variables, call).await {
                Ok(request) => self.schema.execute(request.data(uploads.clone())).await,
                Err(failures) => Response::from_errors(failures),
            };
            match response.data {
                Value::Object(answers) => data.extend(answers),
                _ if fields.len() == step.len() => return response,
                _ => {}
            }
            errors.extend(response.errors);
        }
        let mut response = Response::new(Value::Object(data));
        response.errors = errors;
        response
    }

    /// For an operation that is a subscription.
    pub async fn subscribe(
        &self,
        operation: Operation,
        call: Arc<Call>,
    ) -> BoxStream<'static, Outcome> {
        let Plan::General(fields, variables) = operation.plan else {
            return stream::empty().boxed();
        };
        call.expect_copies(cost::copies(&fields));
        let responses = match request(self.types, operation.kind, &fields, &variables, &call).await
        {
            Ok(request) => self.schema.execute_stream(request).boxed(),
            Err(failures) => stream::iter([Response::from_errors(failures)]).boxed(),
        };
        let responses = AssertUnwindSafe(responses).catch_unwind();
        responses.map(move |response| settled(response, &fields, &call)).boxed()
    }
}

async fn request(
    types: &Types,
    kind: OperationType,
    fields: &[Field],
    variables: &Variables,
    call: &Arc<Call>,
) -> Result<Request, Vec<ServerError>> {
    let document = references::document(kind, fields, variables, &types.schema, call).await;
    let document = document.map_err(|error| {
        let failure = |field: &Field| failure_of(&field.key, field.written.position, error.clone());
        Vec::from_iter(fields.iter().map(failure))
    })?;
    let mut request = Request::new(String::new()).data(call.clone());
    request.set_parsed_query(document);
    Ok(request)
}

/// After a panic the caller still gets an answer, and any open transaction has been rolled back.
fn settled(response: std::thread::Result<Response>, fields: &[Field], call: &Call) -> Outcome {
    let outcome = match response {
        Ok(response) => completion::complete(response, fields),
        Err(_) => Error::internal("the request panicked").into(),
    };
    Outcome { large: call.settle_answer().map(Box::new), ..outcome }
}
