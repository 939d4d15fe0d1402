//! Putting IDs in place of references, wherever the schema takes an ID, before a resolver sees them.

use apollo_compiler::Schema;
use apollo_compiler::ast::Type;
use async_graphql::parser::types::{ExecutableDocument, OperationType};
use async_graphql_value::Value;

use super::inputs::Variables;
use super::merged::Merger;
use super::selection::Field;
use crate::model::{Code, Reference, Result};
use crate::service::Call;

/// Their references can be to items of the same call, so `sync` resolves them as it goes.
const SYNC_ITEMS: [&str; 2] = ["SyncUserInput", "SyncResourceInput"];

/// The document that executes these root fields, with each reference as it stands now.
pub async fn document(
    kind: OperationType,
    fields: &[Field],
    variables: &Variables,
    schema: &Schema,
    call: &Call,
) -> Result<ExecutableDocument> {
    let merge = |on_reference: &mut dyn FnMut(&mut String)| {
        let edit = &mut |value: &mut Value, ty: &Type| visit(value, ty, schema, on_reference);
        Merger { variables, edit }.document(kind, fields)
    };
    let mut texts = Vec::new();
    let as_written = merge(&mut |text| texts.push(text.clone()));
    if texts.is_empty() {
        call.pin(&[], &[]);
        return Ok(as_written);
    }
    let references = Vec::from_iter(texts.iter().filter_map(|text| Reference::parse(text)));
    let ids = match call.resolve(&references).await {
        // Each resolver says that for itself, and a few need no sign-in.
        Err(error) if error.code == Code::Unauthenticated => return Ok(as_written),
        ids => ids?,
    };
    call.pin(&references, &ids);
    let mut ids = ids.into_iter().map(|id| id.to_string());
    Ok(merge(&mut |text| *text = ids.next().unwrap_or_default()))
}

/// Finds the references in a value that has been checked against its type.
fn visit(value: &mut Value, ty: &Type, schema: &Schema, found: &mut dyn FnMut(&mut String)) {
    let name = ty.inner_named_type();
    match value {
        Value::String(text) if name == "ID" && Reference::parse(text).is_some() => found(text),
        Value::List(items) if ty.is_list() => {
            items.iter_mut().for_each(|item| visit(item, ty.item_type(), schema, found))
        }
        Value::Object(fields) if !SYNC_ITEMS.contains(&name.as_str()) => {
            let Some(object) = schema.get_input_object(name) else { return };
            for (name, value) in fields {
                if let Some(field) = object.fields.get(name.as_str()) {
                    visit(value, &field.ty, schema, found);
                }
            }
        }
        _ => {}
    }
}
