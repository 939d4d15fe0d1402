//! Marks a field that can be kilobytes long. Each time it goes into an answer it takes from the
//! answer's allowance, as pages and aliases can repeat it many thousands of times.

use std::borrow::Cow;
use std::sync::Arc;

use async_graphql::parser::types::Field;
use async_graphql::registry::Registry;
use async_graphql::{ContextSelectionSet, OutputType, Positioned, ServerResult, Value};

use crate::model::Result;
use crate::service::Call;

#[derive(Clone)]
pub struct Long<T>(pub T);

impl<T: OutputType> OutputType for Long<T> {
    fn type_name() -> Cow<'static, str> {
        T::type_name()
    }

    fn qualified_type_name() -> String {
        T::qualified_type_name()
    }

    fn create_type_info(registry: &mut Registry) -> String {
        T::create_type_info(registry)
    }

    async fn resolve(
        &self,
        ctx: &ContextSelectionSet<'_>,
        field: &Positioned<Field>,
    ) -> ServerResult<Value> {
        let value = self.0.resolve(ctx, field).await?;
        let spent = ctx.data_opt::<Arc<Call>>().map_or(Ok(()), |call| spend(call, &value));
        spent.map(|()| value).map_err(|error| {
            ctx.set_error_path(async_graphql::Error::from(error).into_server_error(field.pos))
        })
    }
}

fn spend(call: &Call, value: &Value) -> Result<()> {
    match value {
        Value::String(text) => call.spend_on_text(text),
        Value::List(items) => items.iter().try_for_each(|item| spend(call, item)),
        Value::Object(fields) => fields
            .iter()
            .try_for_each(|(key, item)| call.spend_on_text(key).and_then(|()| spend(call, item))),
        _ => call.spend_on_text(""),
    }
}
