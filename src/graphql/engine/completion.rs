//! async-graphql leaves a failed field out, and orders fields and errors by when they finished. The
//! specification wants null there, passed up to the nearest field that may be null, and the query's order.

use apollo_compiler::ast::Type;
use async_graphql::indexmap::IndexMap;
use async_graphql::{Name, PathSegment, Response, Value};

use super::merged::TYPE_KEY;
use super::outcome::{Fault, Outcome};
use super::selection::{Field, Selection};

/// A page of 500 could otherwise fail 500 times over for one reason.
const MAX_ERRORS: usize = 100;

pub fn complete(response: Response, fields: &[Field]) -> Outcome {
    let Response { mut data, mut errors, .. } = response;
    let ran = data != Value::Null
        || errors.is_empty()
        || errors.iter().any(|error| !error.path.is_empty());
    for error in &errors {
        put_null(&mut data, &error.path);
    }
    conform_object(&mut data, fields);
    errors.sort_by_cached_key(|error| place_in_query(&error.path, fields));
    Outcome {
        large: None,
        data: ran.then_some(data),
        errors: errors.into_iter().take(MAX_ERRORS).map(Fault::from).collect(),
    }
}

/// Sorts as the answer reads, so that one request always gets the same errors in the same order.
fn place_in_query(path: &[PathSegment], fields: &[Field]) -> Vec<usize> {
    let mut candidates = Vec::from_iter(fields);
    let place = |segment: &PathSegment| match segment {
        PathSegment::Index(index) => *index,
        PathSegment::Field(key) => {
            let is_it = |field: &&Field| field.key == key.as_str();
            let position = candidates.iter().position(is_it).unwrap_or_default();
            candidates = candidates.iter().copied().filter(is_it).flat_map(Field::inner).collect();
            position
        }
    };
    path.iter().map(place).collect()
}

fn put_null(value: &mut Value, path: &[PathSegment]) {
    // An object all of whose fields failed was returned as null.
    if *value == Value::Null && matches!(path.first(), Some(PathSegment::Field(_))) {
        *value = Value::Object(IndexMap::new());
    }
    match (value, path) {
        (Value::Object(fields), [PathSegment::Field(key), rest @ ..]) => {
            put_null(fields.entry(Name::new(key)).or_default(), rest);
        }
        (Value::List(items), [PathSegment::Index(index), rest @ ..]) => {
            items.get_mut(*index).into_iter().for_each(|item| put_null(item, rest));
        }
        _ => {}
    }
}

/// Whether the value is one that its type allows. If not, its parent must become null.
fn conform(value: &mut Value, ty: &Type, selection: &Selection) -> bool {
    match (selection, &mut *value) {
        (Selection::Leaf, _) => {}
        (_, Value::List(items)) => {
            if !items.iter_mut().all(|item| conform(item, ty.item_type(), selection)) {
                *value = Value::Null;
            }
        }
        (Selection::Object(fields), _) => conform_object(value, fields),
        (Selection::ByType(types), Value::Object(given)) => {
            let is_it = |name: &Name| matches!(given.get(TYPE_KEY), Some(Value::String(own)) if name == own.as_str());
            let fields =
                types.iter().find(|(name, _)| is_it(name)).map_or(&[][..], |(_, fields)| fields);
            conform_object(value, fields);
        }
        (Selection::ByType(_), _) => {}
    }
    *value != Value::Null || !ty.is_non_null()
}

fn conform_object(value: &mut Value, fields: &[Field]) {
    let Value::Object(given) = value else { return };
    for (position, field) in fields.iter().enumerate() {
        if given.get_index(position).is_none_or(|(key, _)| *key != field.key) {
            let found = given
                .get_index_of(&field.key)
                .unwrap_or_else(|| given.insert_full(field.key.clone(), Value::Null).0);
            given.swap_indices(position, found);
        }
        if !conform(&mut given[position], &field.ty, &field.selection) {
            *value = Value::Null;
            return;
        }
    }
    given.truncate(fields.len());
}
