//! Argon2id, off the request threads and on at most half of the cores.

use std::num::NonZero;
use std::sync::Arc;

use argon2::Argon2;
use argon2::password_hash::{PasswordHasher, PasswordVerifier, phc};
use tokio::sync::Semaphore;
use unicode_normalization::UnicodeNormalization;

use super::random_text;
use crate::model::{Code, Error, Result};

/// A few seconds of work for each thread. Whoever comes later is told to retry.
const QUEUE_PER_THREAD: usize = 128;

pub struct PasswordHash(pub String);

pub struct Hasher {
    running: Arc<Semaphore>,
    admitted: Semaphore,
    /// Checked when there is no account, so that a refusal takes as long either way.
    decoy: String,
}

impl Hasher {
    pub async fn new() -> Result<Self> {
        let threads = std::thread::available_parallelism().map_or(1, NonZero::get).div_ceil(2);
        let (running, admitted) =
            (Semaphore::new(threads), Semaphore::new(threads * QUEUE_PER_THREAD));
        let mut hasher = Self { running: running.into(), admitted, decoy: String::new() };
        hasher.decoy = hasher.hash(&random_text::<32>()).await?.0;
        Ok(hasher)
    }

    pub async fn hash(&self, password: &str) -> Result<PasswordHash> {
        let hash = self.run(password, |bytes| Argon2::default().hash_password(bytes)).await?;
        Ok(PasswordHash(hash.map_err(Error::internal)?.to_string()))
    }

    pub async fn matches(&self, password: &str, stored: Option<&str>) -> Result<bool> {
        let hash =
            phc::PasswordHash::new(stored.unwrap_or(&self.decoy)).map_err(Error::internal)?;
        let verify = move |bytes: &[u8]| Argon2::default().verify_password(bytes, &hash).is_ok();
        Ok(self.run(password, verify).await? && stored.is_some())
    }

    async fn run<T: Send + 'static>(
        &self,
        password: &str,
        work: impl FnOnce(&[u8]) -> T + Send + 'static,
    ) -> Result<T> {
        let busy =
            |_| Error::new(Code::RateLimited, "Too many people are signing in. Try again shortly.");
        let _place = self.admitted.try_acquire().map_err(busy)?;
        let turn = self.running.clone().acquire_owned().await.map_err(Error::internal)?;
        // Keyboards differ in how they compose accents.
        let password: String = password.nfkc().collect();
        let working = tokio::task::spawn_blocking(move || {
            let _turn = turn;
            work(password.as_bytes())
        });
        Ok(working.await?)
    }
}
