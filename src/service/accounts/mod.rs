//! Proving who one is: passwords, sessions and tokens.

mod access_tokens;
pub mod api_tokens;
mod hasher;
pub(super) mod pace;
pub mod passwords;
mod sealer;
mod secrets;
pub mod service_accounts;
pub mod sessions;
pub(super) mod throttle;

pub(super) use access_tokens::AccessTokens;
pub(super) use hasher::{Hasher, PasswordHash};
pub(super) use sealer::{Sealed, Sealer};
pub use secrets::random_text;
pub(super) use secrets::{Secret, SecretKind};
