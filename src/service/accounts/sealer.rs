//! Encrypts what is kept in the database or sent through a browser, under the operator's key.

use base64::Engine;
use base64::prelude::BASE64_URL_SAFE_NO_PAD as BASE64;
use chacha20poly1305::XChaCha20Poly1305;
use chacha20poly1305::aead::{Aead, KeyInit, Payload};
use serde::Serialize;
use serde::de::DeserializeOwned;
use sha2::{Digest, Sha256};

use crate::model::{Error, GlobalId, Result};

const NONCE_BYTES: usize = 24;

/// What is sealed for one purpose and owner opens for no other. The names are stored.
#[derive(Clone, Copy)]
pub enum Sealed {
    ClientSecret,
    State,
    Code,
}

impl Sealed {
    fn label(self, owner: GlobalId) -> String {
        let purpose = match self {
            Self::ClientSecret => "client secret",
            Self::State => "state",
            Self::Code => "code",
        };
        format!("{purpose} of {owner}")
    }
}

pub struct Sealer(XChaCha20Poly1305);

impl Sealer {
    pub fn new(key: &str) -> Self {
        Self(XChaCha20Poly1305::new(&Sha256::digest(key)))
    }

    pub fn seal(&self, purpose: Sealed, owner: GlobalId, value: &impl Serialize) -> Result<String> {
        let (json, label) = (serde_json::to_vec(value)?, purpose.label(owner));
        let nonce: [u8; NONCE_BYTES] = rand::random();
        let sealed = self.0.encrypt(&nonce.into(), Payload { msg: &json, aad: label.as_bytes() });
        Ok(BASE64.encode([&nonce[..], &sealed.map_err(Error::internal)?].concat()))
    }

    pub fn open<T: DeserializeOwned>(
        &self,
        purpose: Sealed,
        owner: GlobalId,
        text: &str,
    ) -> Option<T> {
        let (bytes, label) = (BASE64.decode(text).ok()?, purpose.label(owner));
        let (nonce, msg) = bytes.split_first_chunk::<NONCE_BYTES>()?;
        let json = self.0.decrypt(nonce.into(), Payload { msg, aad: label.as_bytes() }).ok()?;
        serde_json::from_slice(&json).ok()
    }
}
