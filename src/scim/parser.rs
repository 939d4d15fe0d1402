//! Reads filters and paths. It is our own, as the crates keep to the RFC's grammar, which lacks Entra ID's
//! `emails[type eq "work"].value eq "…"`.

use std::cmp::Ordering::{Greater, Less};

use serde_json::Value;

use super::fault::Fault;
use super::filter::{Filter, Literal, Operator, Path};
use super::schema::{Attribute, Kind, Type};
use crate::model::{Error, Result, parse_rfc3339, quoted};

/// Of comparisons and brackets. It bounds both the recursion and the work for each resource.
const MAX_TERMS: usize = 100;
/// A user's paths are tried under the domain's lock. A group's only list members to remove.
const MAX_TERMS_IN_USER_PATH: usize = 4;
const MAX_BYTES: usize = 8 * 1024;

pub fn filter(kind: Kind, text: &str) -> Result<Filter> {
    Parser::whole(kind, text, Fault::InvalidFilter, |parser| parser.any(None))
}

pub fn path(kind: Kind, text: &str) -> Result<Path> {
    Parser::whole(kind, text, Fault::InvalidPath, |parser| parser.path(None))
}

/// The attribute between whose brackets the parser is, if any.
type Within = Option<&'static Attribute>;

struct Parser<'a> {
    kind: Kind,
    rest: &'a str,
    fault: Fault,
    terms: usize,
}

impl<'a> Parser<'a> {
    fn whole<T>(
        kind: Kind,
        text: &'a str,
        fault: Fault,
        read: fn(&mut Self) -> Result<T>,
    ) -> Result<T> {
        if text.len() > MAX_BYTES {
            return Err(fault.error(format!("A filter or a path has at most {MAX_BYTES} bytes.")));
        }
        let mut parser = Self { kind, rest: text.trim(), fault, terms: 0 };
        let parsed = read(&mut parser)?;
        if parser.rest.is_empty() { Ok(parsed) } else { Err(parser.expected("the end")) }
    }

    fn expected(&self, what: &str) -> Error {
        self.fault.error(format!("Expected {what} at {}.", quoted(self.rest)))
    }

    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest.trim_start();
        taken
    }

    fn sign(&mut self, sign: char) -> bool {
        self.rest.starts_with(sign) && !self.take(1).is_empty()
    }

    fn next_word(&self) -> &'a str {
        self.rest
            .split(|c: char| c.is_whitespace() || "()[]\"".contains(c))
            .next()
            .unwrap_or_default()
    }

    fn keyword(&mut self, word: &str) -> bool {
        self.next_word().eq_ignore_ascii_case(word) && !self.take(word.len()).is_empty()
    }

    fn any(&mut self, within: Within) -> Result<Filter> {
        self.series("or", Filter::Any, |parser| {
            parser.series("and", Filter::All, |parser| parser.term(within))
        })
    }

    fn series(
        &mut self,
        joiner: &str,
        join: fn(Vec<Filter>) -> Filter,
        part: impl Fn(&mut Self) -> Result<Filter>,
    ) -> Result<Filter> {
        let mut parts = vec![part(self)?];
        while self.keyword(joiner) {
            parts.push(part(self)?);
        }
        Ok(if parts.len() == 1 { parts.remove(0) } else { join(parts) })
    }

    fn term(&mut self, within: Within) -> Result<Filter> {
        self.terms += 1;
        let is_user_path = self.kind == Kind::User && self.fault == Fault::InvalidPath;
        let most = if is_user_path { MAX_TERMS_IN_USER_PATH } else { MAX_TERMS };
        if self.terms > most {
            return Err(self.fault.error(format!("A filter here has at most {most} terms.")));
        }
        if self.keyword("not") {
            return self.term(within).map(negated);
        }
        if self.sign('(') {
            return self.closed_by(')', within);
        }
        let path = self.path(within)?;
        if self.keyword("pr") || (path.filter.is_some() && path.part.is_none()) {
            return Ok(Filter::Present(path));
        }
        match self.keyword("ne") {
            true => self.comparison(path, Operator::Equal).map(negated),
            false => self.operator().and_then(|operator| self.comparison(path, operator)),
        }
    }

    fn closed_by(&mut self, bracket: char, within: Within) -> Result<Filter> {
        let inner = self.any(within)?;
        if self.sign(bracket) { Ok(inner) } else { Err(self.expected(&format!("`{bracket}`"))) }
    }

    fn path(&mut self, within: Within) -> Result<Path> {
        let name = self.next_word();
        let found = match within {
            Some(parent) => Path::through(name.split('.'), parent.parts()),
            None => Path::named(self.kind, name),
        };
        let mut path = found.ok_or_else(|| self.expected("an attribute that /Schemas lists"))?;
        self.take(name.len());
        if path.leaf().many && self.sign('[') {
            path.filter = Some(Box::new(self.closed_by(']', Some(path.attribute))?));
            if self.sign('.') {
                path.descend(self.next_word()).ok_or_else(|| self.expected("a sub-attribute"))?;
                self.take(self.next_word().len());
            }
        }
        Ok(path)
    }

    fn operator(&mut self) -> Result<Operator> {
        let operators = [
            ("eq", Operator::Equal),
            ("co", Operator::Contains),
            ("sw", Operator::StartsWith),
            ("ew", Operator::EndsWith),
            ("gt", Operator::Ordered(Greater, false)),
            ("ge", Operator::Ordered(Greater, true)),
            ("lt", Operator::Ordered(Less, false)),
            ("le", Operator::Ordered(Less, true)),
        ];
        let found = operators.into_iter().find(|(word, _)| self.keyword(word));
        found.map(|(_, operator)| operator).ok_or_else(|| self.expected("an operator such as `eq`"))
    }

    fn comparison(&mut self, mut path: Path, operator: Operator) -> Result<Filter> {
        // `emails eq "…"` is about their values.
        path.descend("value");
        let length = match self.rest.starts_with('"') {
            true => {
                let mut stream =
                    serde_json::Deserializer::from_str(self.rest).into_iter::<String>();
                stream.next().and_then(Result::ok).map_or(0, |_| stream.byte_offset())
            }
            false => self.next_word().len(),
        };
        let given: Option<Value> = serde_json::from_str(&self.rest[..length]).ok();
        let value = match (path.leaf().of, given, operator) {
            (_, Some(Value::Null), Operator::Equal) => Some(Value::Null),
            (Type::Boolean, Some(given), Operator::Equal) => path.leaf().read_one(&given).ok(),
            (Type::DateTime, Some(Value::String(text)), _) => {
                parse_rfc3339(&text).map(|_| text.into())
            }
            (
                Type::Text | Type::ExactText | Type::UserReference,
                Some(text @ Value::String(_)),
                _,
            ) => Some(text),
            _ => None,
        };
        let value = value
            .ok_or_else(|| self.expected("a value that fits the attribute and the operator"))?;
        self.take(length);
        Ok(if value.is_null() {
            negated(Filter::Present(path))
        } else {
            let literal = Literal::new(path.leaf(), value);
            Filter::Compare(path, operator, literal)
        })
    }
}

fn negated(filter: Filter) -> Filter {
    Filter::Not(Box::new(filter))
}
