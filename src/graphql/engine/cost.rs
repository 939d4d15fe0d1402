//! What an operation can cost, before it runs.

use async_graphql_value::Value;

use super::inputs::{Variables, bytes_of, filled};
use super::selection::{Field, Selection};
use crate::model::{DEFAULT_PAGE_SIZE, MAX_PAGE_SIZE};

/// A field costs 1, and 1 more for this many bytes of arguments, which are copied each time it runs.
const ARGUMENT_BYTES_PER_POINT: u64 = 64;
/// A paged list costs this much besides its items: it takes statements of its own.
const CONNECTION_COST: u64 = 50;
/// How many items a list that is not paged is taken to have.
const PLAIN_LIST_ITEMS: u64 = 5;

/// `page` is the page size, if these are the fields of a paged list.
pub fn cost(fields: &[Field], page: Option<u64>, variables: &Variables) -> u64 {
    fields.iter().map(|field| cost_of(field, page, variables)).fold(0, u64::saturating_add)
}

fn cost_of(field: &Field, page: Option<u64>, variables: &Variables) -> u64 {
    let is_connection = field.ty.inner_named_type().ends_with("Connection");
    let own = if is_connection { CONNECTION_COST } else { 1 };
    let argument_bytes: u64 =
        field.written.values.values().map(|value| bytes_of(value, variables)).sum();

    let inside =
        |fields| cost(fields, is_connection.then(|| page_size(field, variables)), variables);
    let each_item = match &field.selection {
        Selection::Leaf => 0,
        Selection::Object(fields) => inside(fields),
        Selection::ByType(types) => {
            types.iter().map(|(_, fields)| inside(fields)).max().unwrap_or_default()
        }
    };
    let items = if field.ty.is_list() { page.unwrap_or(PLAIN_LIST_ITEMS).max(1) } else { 1 };
    each_item.saturating_mul(items).saturating_add(own + argument_bytes / ARGUMENT_BYTES_PER_POINT)
}

/// A size past the most is the resolver's to refuse, which names the argument.
fn page_size(connection: &Field, variables: &Variables) -> u64 {
    let asked =
        match connection.written.values.get("first").and_then(|first| filled(first, variables)) {
            Some(Value::Number(size)) => size.as_u64(),
            _ => None,
        };
    asked.unwrap_or(DEFAULT_PAGE_SIZE as u64).min(MAX_PAGE_SIZE as u64)
}

/// How often, at most, aliases repeat one value. A field with arguments reads anew each time.
pub fn copies(fields: &[Field]) -> usize {
    let of_field = |field: &Field| {
        let same = |other: &&Field| other.name == field.name;
        let plain = field.written.values.is_empty();
        let repeats = if plain { fields.iter().filter(same).count() } else { 1 };
        repeats.saturating_mul(match &field.selection {
            Selection::Leaf => 1,
            Selection::Object(fields) => copies(fields),
            Selection::ByType(types) => {
                types.iter().map(|(_, fields)| copies(fields)).max().unwrap_or(1)
            }
        })
    };
    fields.iter().map(of_field).max().unwrap_or(1)
}
