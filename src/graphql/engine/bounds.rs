//! The limits on a document's size. They hold before it is parsed or validated, since both recurse,
//! and fragments can make a short document a very long one.

use std::collections::HashMap;

use apollo_compiler::Name;
use apollo_compiler::ast::{self, Definition, DirectiveList, Selection};

use super::inputs::{Variables, bytes_of, invalid};
use crate::model::{Error, Result};

/// Of brackets in the text, and of fields and fragments once expanded.
pub const MAX_NESTING: usize = 64;
const MAX_NAME_BYTES: usize = 128;

#[derive(Clone, Copy)]
pub struct DocumentLimits {
    pub query_bytes: usize,
    pub argument_bytes: u64,
    pub depth: usize,
    pub fields: usize,
    pub aliases: usize,
    pub cost: u64,
}

/// Returns the text to parse.
pub fn check_text(query: &str, limits: DocumentLimits) -> Result<String> {
    if query.len() > limits.query_bytes {
        let most = limits.query_bytes;
        return Err(Error::limit(format!(
            "A query has at most {most} bytes. Pass large inputs as variables."
        )));
    }
    scan(query)
}

/// Looks at what stands outside strings and comments: deep brackets would overflow the parser's
/// stack, and a long name would be repeated in every item of the answer.
///
/// It also puts an unused variable into `()`, which a program writes for none. The parser then takes
/// that where variables can be declared, and nowhere else.
fn scan(query: &str) -> Result<String> {
    let (mut text, mut copied) = (String::new(), 0);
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
        if *first == b'(' && depth == 1 && past_ignored(tail).starts_with(b")") {
            let inside = query.len() - tail.len();
            text.extend([&query[copied..inside], "$_none:Int"]);
            copied = inside;
        }
        rest = match (first, tail) {
            (b'#', _) => past_comment(tail),
            (b'"', [b'"', b'"', block @ ..]) => {
                after(block, br#"""""#, br#"\""""#, 4).ok_or_else(unclosed)?
            }
            (b'"', _) => after(tail, b"\"", b"\\", 2).ok_or_else(unclosed)?,
            _ => tail,
        };
    }
    Ok(text + &query[copied..])
}

fn past_comment(text: &[u8]) -> &[u8] {
    &text[text.iter().take_while(|byte| !b"\r\n".contains(byte)).count()..]
}

/// What follows any white space, commas, comments and byte-order marks.
fn past_ignored(mut text: &[u8]) -> &[u8] {
    loop {
        text = match text {
            [b' ' | b'\t' | b'\r' | b'\n' | b',', rest @ ..] | [0xef, 0xbb, 0xbf, rest @ ..] => {
                rest
            }
            [b'#', rest @ ..] => past_comment(rest),
            _ => return text,
        };
    }
}

/// What follows the first `end` that is not part of an escape of the given length.
fn after<'a>(mut text: &'a [u8], end: &[u8], escape: &[u8], length: usize) -> Option<&'a [u8]> {
    while !text.starts_with(end) {
        text = text.get(if text.starts_with(escape) { length } else { 1 }..)?;
    }
    text.get(end.len()..)
}

/// All of a document's arguments. A variable is copied to every place that uses it.
#[derive(Default)]
pub struct ArgumentSize {
    literal_bytes: u64,
    uses: HashMap<Name, u64>,
}

impl ArgumentSize {
    pub fn check(&self, variables: &Variables, limits: DocumentLimits) -> Result<()> {
        let copies = variables.iter().filter_map(|(name, value)| {
            Some(self.uses.get(name.as_str())? * bytes_of(value, &Variables::new()))
        });
        if self.literal_bytes + copies.sum::<u64>() > limits.argument_bytes {
            let most = limits.argument_bytes;
            return Err(Error::limit(format!(
                "Arguments have at most {most} bytes, with a variable counted each time that it is used."
            )));
        }
        Ok(())
    }

    fn add(&mut self, value: &ast::Value) {
        self.literal_bytes += 8;
        match value {
            ast::Value::Variable(name) => *self.uses.entry(name.clone()).or_default() += 1,
            ast::Value::String(text) => self.literal_bytes += text.len() as u64,
            ast::Value::List(items) => items.iter().for_each(|item| self.add(item)),
            ast::Value::Object(fields) => fields.iter().for_each(|(_, value)| self.add(value)),
            _ => {}
        }
    }
}

/// Walks a document as if its fragments were written out, on one budget. So fragments that each
/// spread the next one twice are refused after that many steps, not after exponentially many.
pub fn measure(document: &ast::Document, limits: DocumentLimits) -> Result<ArgumentSize> {
    let mut fragments = HashMap::new();
    for fragment in document.definitions.iter().filter_map(Definition::as_fragment_definition) {
        fragments.entry(&fragment.name).or_insert(fragment.selection_set.as_slice());
    }
    let mut walk = Walk {
        fragments,
        open: Vec::new(),
        limits,
        selections: 0,
        aliases: 0,
        arguments: ArgumentSize::default(),
    };
    for operation in document.definitions.iter().filter_map(Definition::as_operation_definition) {
        walk.aliases = 0;
        walk.selections += operation.variables.len();
        walk.set(&operation.selection_set, Place { depth: 1, nesting: 1 }, &mut Keys::default())?;
    }
    Ok(walk.arguments)
}

struct Walk<'a> {
    fragments: HashMap<&'a Name, &'a [Selection]>,
    open: Vec<&'a Name>,
    limits: DocumentLimits,
    selections: usize,
    aliases: usize,
    arguments: ArgumentSize,
}

#[derive(Clone, Copy)]
struct Place {
    depth: usize,
    nesting: usize,
}

/// The response keys that have been seen in one object.
#[derive(Default)]
struct Keys<'a>(HashMap<&'a Name, Keys<'a>>);

impl<'a> Walk<'a> {
    fn set(&mut self, set: &'a [Selection], place: Place, keys: &mut Keys<'a>) -> Result<()> {
        let depth = self.limits.depth;
        if !set.is_empty() && (place.depth > depth || place.nesting > MAX_NESTING) {
            return Err(Error::limit(format!(
                "A query is at most {depth} fields deep, and {MAX_NESTING} with its fragments."
            )));
        }
        let inside = Place { nesting: place.nesting + 1, ..place };
        set.iter().try_for_each(|selection| match selection {
            Selection::Field(field) => self.field(field, inside, keys),
            Selection::InlineFragment(inline) => {
                self.count(&inline.directives)?;
                self.set(&inline.selection_set, inside, keys)
            }
            Selection::FragmentSpread(spread) => self.spread(spread, inside, keys),
        })
    }

    fn count(&mut self, directives: &DirectiveList) -> Result<()> {
        self.selections += 1 + directives.len();
        if self.selections > self.limits.fields {
            let most = self.limits.fields;
            return Err(Error::limit(format!(
                "A query has at most {most} fields once its fragments are expanded."
            )));
        }
        let arguments = directives.iter().flat_map(|directive| &directive.arguments);
        arguments.for_each(|argument| self.arguments.add(&argument.value));
        self.arguments.check(&Variables::new(), self.limits)
    }

    /// A fragment that is unknown or spreads itself is for validation to refuse.
    fn spread(
        &mut self,
        spread: &'a ast::FragmentSpread,
        place: Place,
        keys: &mut Keys<'a>,
    ) -> Result<()> {
        self.count(&spread.directives)?;
        let name = &spread.fragment_name;
        if let Some(set) = self.fragments.get(name).filter(|_| !self.open.contains(&name)) {
            self.open.push(name);
            self.set(set, place, keys)?;
            self.open.pop();
        }
        Ok(())
    }

    fn field(&mut self, field: &'a ast::Field, place: Place, keys: &mut Keys<'a>) -> Result<()> {
        field.arguments.iter().for_each(|argument| self.arguments.add(&argument.value));
        self.count(&field.directives)?;

        let key = field.response_name();
        let repeats_arguments = keys.0.contains_key(key) && !field.arguments.is_empty();
        self.aliases += usize::from(field.alias.is_some() || repeats_arguments);
        if self.aliases > self.limits.aliases {
            let most = self.limits.aliases;
            return Err(Error::limit(format!(
                "An operation has at most {most} aliases and repeated fields."
            )));
        }
        let below = Place { depth: place.depth + 1, ..place };
        self.set(&field.selection_set, below, keys.0.entry(key).or_default())
    }
}
