use std::fmt;

use super::{Feature, GlobalId, LocalId, Named, Ref};

pub type Result<T, E = Error> = std::result::Result<T, E>;

/// What a client sees in `extensions.code`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, async_graphql::Enum, serde::Serialize)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum Code {
    Unauthenticated,
    Forbidden,
    NotFound,
    BadUserInput,
    Conflict,
    FeatureDisabled,
    LimitExceeded,
    RateLimited,
    Unavailable,
    Internal,
}

/// A refusal or a failure. Everything but `cause` is fit to show to the caller.
#[derive(Clone, Debug)]
pub struct Error {
    pub code: Code,
    pub message: String,
    /// The input field at fault.
    pub field: Option<&'static str>,
    /// The position of the item at fault in a list of inputs.
    pub index: Option<usize>,
    /// Which list that is, where an input has several.
    pub list: Option<&'static str>,
    /// What a duplicate would be a duplicate of, if the caller may know of it.
    pub existing: Option<Box<GlobalId>>,
    /// How long to wait before trying again.
    pub retry_after_ms: Option<u32>,
    /// The data changed between a decision and its read, so a new decision may succeed.
    pub is_outdated: bool,
    /// For the log and the operator only.
    pub cause: Option<String>,
}

impl Error {
    pub fn new(code: Code, message: impl Into<String>) -> Self {
        Self {
            code,
            message: message.into(),
            field: None,
            index: None,
            list: None,
            existing: None,
            retry_after_ms: None,
            is_outdated: false,
            cause: None,
        }
    }

    pub fn unauthenticated(message: impl Into<String>) -> Self {
        Self::new(Code::Unauthenticated, message)
    }

    pub fn forbidden(message: impl Into<String>) -> Self {
        Self::new(Code::Forbidden, message)
    }

    /// The one answer for what never existed, is another domain's, or is hidden from the caller.
    pub fn not_found(what: &str) -> Self {
        Self::new(
            Code::NotFound,
            format!("The {what} does not exist, or you have no access to it."),
        )
    }

    pub fn bad_input(field: &'static str, message: impl Into<String>) -> Self {
        Self::new(Code::BadUserInput, message).in_field(field)
    }

    pub fn names_no_user() -> Self {
        let message = "A service account is no user, and has no access of its own. Name a user, or act for one.";
        Self::bad_input("userId", message)
    }

    pub fn conflict(message: impl Into<String>) -> Self {
        Self::new(Code::Conflict, message)
    }

    /// Reads try again by themselves, so only an import shows this to its caller.
    pub fn outdated() -> Self {
        let message = "The data set changed during the import, and nothing was stored. Try again.";
        Self { is_outdated: true, ..Self::conflict(message) }
    }

    pub fn duplicate(field: &'static str, existing: Option<GlobalId>, message: String) -> Self {
        Self { existing: existing.map(Box::new), ..Self::conflict(message).in_field(field) }
    }

    pub fn limit(message: impl Into<String>) -> Self {
        Self::new(Code::LimitExceeded, message)
    }

    pub fn disabled(feature: Feature) -> Self {
        let message = format!(
            "The feature {} is off for this domain. A system administrator can turn it on.",
            feature.name()
        );
        Self::new(Code::FeatureDisabled, message)
    }

    pub fn unavailable(cause: impl fmt::Display) -> Self {
        let message = "The database is not available just now. Try again shortly.";
        Self { cause: Some(cause.to_string()), ..Self::new(Code::Unavailable, message) }
    }

    /// A turn or a lock did not come in time.
    pub fn busy() -> Self {
        let message = "Earlier work has kept this waiting for too long. Try again shortly.";
        Self {
            message: message.into(),
            ..Self::unavailable("a turn or a lock did not come in time")
        }
    }

    pub fn internal(cause: impl fmt::Display) -> Self {
        let message = "Something went wrong on the server. Its log has the details.";
        Self { cause: Some(cause.to_string()), ..Self::new(Code::Internal, message) }
    }

    pub fn in_field(self, field: &'static str) -> Self {
        Self { field: Some(field), ..self }
    }

    pub fn at_index(self, index: usize) -> Self {
        Self { index: Some(index), ..self }
    }

    /// Says in the message where in a large input the fault is.
    pub fn at(self, place: impl fmt::Display) -> Self {
        Self { message: format!("{place}: {}", self.message), ..self }
    }

    /// Turns a refusal into "not found", where a refusal would confirm that something exists.
    pub fn hidden<T: LocalId>(self, id: Ref<T>) -> Self {
        if matches!(self.code, Code::Forbidden | Code::NotFound) { id.missing() } else { self }
    }

    /// Makes "not found" speak of the part that was asked for, not of the resource that it is in.
    pub fn about<T: LocalId>(self, id: Ref<T>) -> Self {
        if self.code == Code::NotFound { id.missing() } else { self }
    }

    /// The most exact account there is, for logs and the command line.
    pub fn detail(&self) -> &str {
        self.cause.as_deref().unwrap_or(&self.message)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

impl From<serde_json::Error> for Error {
    fn from(error: serde_json::Error) -> Self {
        Self::internal(error)
    }
}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        Self::internal(error)
    }
}

impl From<tokio::task::JoinError> for Error {
    fn from(error: tokio::task::JoinError) -> Self {
        Self::internal(error)
    }
}

/// Why a server could not start, in one line.
#[derive(Debug)]
pub struct StartError(pub(crate) String);

impl fmt::Display for StartError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.replace(char::is_control, " "))
    }
}

impl std::error::Error for StartError {}

impl From<Error> for StartError {
    fn from(error: Error) -> Self {
        Self(error.detail().into())
    }
}

/// For work in the background, whose failure has no caller to go to.
pub fn log_failure(work: &str, outcome: Result<()>) {
    if let Err(error) = outcome {
        tracing::warn!(cause = error.detail(), "{work} failed, and will be tried again");
    }
}

/// The most items that one list of inputs may hold, unless its field says otherwise.
pub const MAX_BATCH: usize = 1_000;

pub fn at_most(field: &'static str, count: usize, most: usize) -> Result<()> {
    if count > most {
        let message = format!("`{field}` takes at most {most} items, not {count}.");
        return Err(Error::limit(message).in_field(field));
    }
    Ok(())
}

/// Refuses a change that was made from an earlier state than the present one.
pub fn require_version(what: &str, present: i32, expected: Option<i32>) -> Result<()> {
    let Some(expected) = expected.filter(|expected| *expected != present) else { return Ok(()) };
    let message = format!(
        "The version of {what} is {present}, not {expected}, and nothing was changed. Load what was saved meanwhile, and make your change to that."
    );
    Err(Error::conflict(message).in_field("expectedVersion"))
}

/// Converts each item of an input list, and says which one was at fault.
pub fn each<T, U>(
    items: impl IntoIterator<Item = T>,
    mut convert: impl FnMut(T) -> Result<U>,
) -> Result<Vec<U>> {
    let items = items.into_iter().enumerate();
    items.map(|(index, item)| convert(item).map_err(|error| error.at_index(index))).collect()
}
