//! Parsing a query, with the limits that must hold before it is validated.

use std::sync::Arc;

use async_graphql::parser::parse_query;
use async_graphql::parser::types::{
    DocumentOperations, ExecutableDocument, Field, OperationDefinition, Selection, SelectionSet,
};
use async_graphql::{Name, Positioned};

use super::DocumentLimits;
use super::direct::DirectCheck;
use super::expansion::{Arguments, Expansion};
use super::shape::{FieldTypes, Shape};
use crate::model::{Code, Error, Result, quoted};

/// Of brackets in the text, and of fields and fragments once expanded. Both are handled by recursion.
pub const MAX_NESTING: usize = 64;
const MAX_NAME_BYTES: usize = 128;

pub struct Document {
    pub parsed: ExecutableDocument,
    /// One for each operation, in the order in which `parsed` yields them.
    shapes: Vec<Arc<Shape>>,
    /// After expansion.
    pub fields: usize,
    pub arguments: Arguments,
    pub direct: Option<Arc<DirectCheck>>,
}

pub fn invalid(message: impl Into<String>) -> Error {
    Error::new(Code::BadUserInput, message)
}

impl Document {
    pub fn parse(query: &str, types: &FieldTypes, limits: DocumentLimits) -> Result<Self> {
        if query.len() > limits.query_bytes {
            let most = limits.query_bytes;
            return Err(Error::limit(format!(
                "A query has at most {most} bytes. Pass large inputs as variables."
            )));
        }
        scan(query)?;
        let mut parsed = parse_query(query).map_err(unparsable)?;
        let mut expansion = Expansion::new(&parsed, types, limits);
        let shapes = parsed
            .operations
            .iter()
            .map(|(_, operation)| expansion.shape(&operation.node).map(Arc::new));
        let shapes = shapes.collect::<Result<_>>()?;
        let (fields, arguments) = expansion.finish()?;
        visit_fields(&mut parsed, &mut keep_object);
        Ok(Self {
            direct: DirectCheck::recognize(&parsed).map(Arc::new),
            parsed,
            shapes,
            fields,
            arguments,
        })
    }

    pub fn operation(&self, name: Option<&str>) -> Result<(&OperationDefinition, &Arc<Shape>)> {
        let mut all = self.parsed.operations.iter().zip(&self.shapes);
        let found = match name {
            None => all.next().filter(|_| self.shapes.len() == 1),
            Some(name) => all.find(|((named, _), _)| named.is_some_and(|named| named == name)),
        };
        found.map(|((_, operation), shape)| (&operation.node, shape)).ok_or_else(|| match name {
            None => invalid("The query has several operations. Name one as `operationName`."),
            Some(name) => invalid(format!("The query has no operation named {}.", quoted(name))),
        })
    }
}

pub fn operations_mut(document: &mut ExecutableDocument) -> Vec<&mut OperationDefinition> {
    match &mut document.operations {
        DocumentOperations::Single(only) => vec![&mut only.node],
        DocumentOperations::Multiple(all) => all.values_mut().map(|one| &mut one.node).collect(),
    }
}

/// Visits every field as it is written, in operations and in fragments.
pub fn visit_fields(document: &mut ExecutableDocument, visit: &mut impl FnMut(&mut Field)) {
    fn walk(set: &mut SelectionSet, visit: &mut impl FnMut(&mut Field)) {
        for selection in &mut set.items {
            match &mut selection.node {
                Selection::Field(field) => {
                    visit(&mut field.node);
                    walk(&mut field.node.selection_set.node, visit);
                }
                Selection::InlineFragment(inline) => {
                    walk(&mut inline.node.selection_set.node, visit)
                }
                Selection::FragmentSpread(_) => {}
            }
        }
    }
    operations_mut(document)
        .into_iter()
        .for_each(|operation| walk(&mut operation.selection_set.node, visit));
    document
        .fragments
        .values_mut()
        .for_each(|fragment| walk(&mut fragment.node.selection_set.node, visit));
}

/// The library answers null for an object of which no field applies, as if it were not there. So
/// where that can happen, one that always applies is added. Not being in the shape, it is cut again.
fn keep_object(field: &mut Field) {
    let (set, pos) = (&mut field.selection_set.node, field.name.pos);
    let is_certain = |selection: &Selection| {
        matches!(selection, Selection::Field(_)) && selection.directives().is_empty()
    };
    if !set.items.is_empty() && !set.items.iter().any(|selection| is_certain(&selection.node)) {
        let (name, selection_set) =
            (Positioned::new(Name::new("__typename"), pos), Positioned::default());
        let alias = Some(Positioned::new(Name::new("__present"), pos));
        let marker =
            Field { alias, name, arguments: Vec::new(), directives: Vec::new(), selection_set };
        set.items.push(Positioned::new(Selection::Field(Positioned::new(marker, pos)), pos));
    }
}

/// One line, where the parser draws a picture.
fn unparsable(error: async_graphql::parser::Error) -> Error {
    let text = error.to_string();
    let problem = text
        .rsplit_once("\n")
        .map_or(text.as_str(), |(_, last)| last.trim_start_matches([' ', '=']));
    let place =
        error.positions().next().map(|at| format!(" at line {}, column {}", at.line, at.column));
    invalid(format!("The query cannot be parsed{}: {problem}", place.unwrap_or_default()))
}

/// Looks at what stands outside strings and comments: deep brackets would overflow the parser's
/// stack, and a long name would be repeated in every item of the answer.
fn scan(query: &str) -> Result<()> {
    let unclosed = || invalid("The query has a string that never ends.");
    let (mut rest, mut depth, mut word) = (query.as_bytes(), 0_usize, 0);
    while let [first, tail @ ..] = rest {
        word = if first.is_ascii_alphanumeric() || *first == b'_' { word + 1 } else { 0 };
        depth = match first {
            b'{' | b'[' | b'(' => depth + 1,
            b'}' | b']' | b')' => depth.saturating_sub(1),
            _ => depth,
        };
        if depth > MAX_NESTING {
            return Err(Error::limit(format!("Brackets nest at most {MAX_NESTING} deep.")));
        } else if word > MAX_NAME_BYTES {
            return Err(Error::limit(format!(
                "A name in a query has at most {MAX_NAME_BYTES} characters."
            )));
        }
        rest = match (first, tail) {
            (b'#', _) => &tail[tail.iter().take_while(|byte| !b"\r\n".contains(byte)).count()..],
            (b'"', [b'"', b'"', block @ ..]) => {
                after(block, br#"""""#, br#"\""""#, 4).ok_or_else(unclosed)?
            }
            (b'"', _) => after(tail, b"\"", b"\\", 2).ok_or_else(unclosed)?,
            _ => tail,
        };
    }
    Ok(())
}

/// What follows the first `end` that is not part of an escape of the given length.
fn after<'a>(mut text: &'a [u8], end: &[u8], escape: &[u8], length: usize) -> Option<&'a [u8]> {
    while !text.starts_with(end) {
        text = text.get(if text.starts_with(escape) { length } else { 1 }..)?;
    }
    text.get(end.len()..)
}
