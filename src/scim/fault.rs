//! SCIM's own words for what is wrong with a request.

use crate::model::{Code, Error};

#[derive(Clone, Copy, PartialEq)]
pub enum Fault {
    InvalidFilter,
    InvalidPath,
    InvalidSyntax,
    InvalidValue,
    Mutability,
    NoTarget,
    TooMany,
    Uniqueness,
}

const NAMES: [(Fault, &str); 8] = [
    (Fault::InvalidFilter, "invalidFilter"),
    (Fault::InvalidPath, "invalidPath"),
    (Fault::InvalidSyntax, "invalidSyntax"),
    (Fault::InvalidValue, "invalidValue"),
    (Fault::Mutability, "mutability"),
    (Fault::NoTarget, "noTarget"),
    (Fault::TooMany, "tooMany"),
    (Fault::Uniqueness, "uniqueness"),
];

impl Fault {
    pub fn name(self) -> &'static str {
        NAMES.iter().find(|(fault, _)| *fault == self).map_or("", |(_, name)| name)
    }

    /// The word travels in the place of the field at fault.
    pub fn error(self, message: impl Into<String>) -> Error {
        let code = if self == Self::Uniqueness { Code::Conflict } else { Code::BadUserInput };
        Error::new(code, message).in_field(self.name())
    }

    /// Also for the errors of the use cases, which know nothing of SCIM.
    pub fn of(error: &Error) -> Option<Self> {
        let named = NAMES.iter().find(|(_, name)| error.field == Some(name));
        match (named, error.code) {
            (Some((fault, _)), _) => Some(*fault),
            (None, Code::BadUserInput) => Some(Self::InvalidValue),
            (None, Code::Conflict) => error.field.map(|_| Self::Uniqueness),
            _ => None,
        }
    }
}
