//! Random bearer secrets. Only a hash of one is ever stored.

use base64::Engine;
use base64::prelude::BASE64_URL_SAFE_NO_PAD as BASE64;

use crate::model::{DomainId, digest};

pub fn random_text<const BYTES: usize>() -> String {
    BASE64.encode(rand::random::<[u8; BYTES]>())
}

#[derive(Clone, Copy)]
pub enum SecretKind {
    Access,
    Refresh,
    SetPassword,
    ApiToken,
    ServiceToken,
    PublicLink,
}

impl SecretKind {
    /// Lets a person, or a scanner for leaked secrets, tell what a token is.
    fn prefix(self) -> &'static str {
        match self {
            Self::Access => "bwa_",
            Self::Refresh => "bwr_",
            Self::SetPassword => "bwp_",
            Self::ApiToken => "bwk_",
            Self::ServiceToken => "bws_",
            Self::PublicLink => "bwl_",
        }
    }
}

/// The parts of a token: where its row is, and the hash that the row must have.
pub struct Secret {
    pub domain: DomainId,
    /// The session, account or resource that the token belongs to.
    pub holder: i64,
    pub hash: String,
}

impl Secret {
    /// A token with 256 random bits, and its hash.
    pub fn issue(kind: SecretKind, domain: DomainId, holder: impl Into<i64>) -> (String, String) {
        let random: [u8; 32] = rand::random();
        let bytes = [&domain.0.to_be_bytes()[..], &holder.into().to_be_bytes(), &random].concat();
        let token = format!("{}{}", kind.prefix(), BASE64.encode(bytes));
        let hash = digest(&token);
        (token, hash)
    }

    pub fn parse(kind: SecretKind, token: &str) -> Option<Self> {
        let bytes = BASE64.decode(token.strip_prefix(kind.prefix())?).ok()?;
        let (domain, rest) = bytes.split_first_chunk()?;
        let domain = i64::from_be_bytes(*domain);
        let holder = i64::from_be_bytes(*rest.first_chunk()?);
        Some(Self { domain: DomainId(domain), holder, hash: digest(token) })
    }
}
