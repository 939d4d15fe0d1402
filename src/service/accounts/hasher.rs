//! Argon2id, off the request threads and on at most half of the cores.

use std::num::NonZero;

use argon2::password_hash::{PasswordHasher, PasswordVerifier, phc};
use argon2::{Argon2, Params};
use unicode_normalization::UnicodeNormalization;

use super::random_text;
use crate::fair::{Fair, Party};
use crate::model::{Code, Error, Result};

/// A few seconds of work for each thread, from one address for one slug. A later request is told
/// to retry.
const QUEUE_PER_THREAD: usize = 128;
/// How many such queues one address may fill.
const QUEUES_PER_ADDRESS: usize = 4;

pub struct PasswordHash(pub String);

pub struct Hasher {
    /// By address and then by slug.
    entrance: Fair,
    threads: Fair,
    longest_queue: usize,
    cost: Params,
    /// Checked when there is no account, so that a refusal takes as long either way.
    decoy: String,
}

impl Hasher {
    pub async fn new(for_tests: bool) -> Result<Self> {
        let least = Params::new(Params::MIN_M_COST, Params::MIN_T_COST, Params::MIN_P_COST, None);
        let threads = std::thread::available_parallelism().map_or(1, NonZero::get).div_ceil(2);
        let mut hasher = Self {
            entrance: Fair::for_each_group(threads + 1),
            threads: Fair::new(threads),
            longest_queue: threads * QUEUE_PER_THREAD,
            cost: if for_tests { least.map_err(Error::internal)? } else { Params::default() },
            decoy: String::new(),
        };
        hasher.decoy = hasher.hash(Party::SERVER, &random_text::<32>()).await?.0;
        Ok(hasher)
    }

    pub async fn hash(&self, party: Party, password: &str) -> Result<PasswordHash> {
        let argon2 = Argon2::from(self.cost.clone());
        let hash = self.run(party, password, move |bytes| argon2.hash_password(bytes)).await?;
        Ok(PasswordHash(hash.map_err(Error::internal)?.to_string()))
    }

    pub async fn matches(
        &self,
        party: Party,
        password: &str,
        stored: Option<&str>,
    ) -> Result<bool> {
        let hash =
            phc::PasswordHash::new(stored.unwrap_or(&self.decoy)).map_err(Error::internal)?;
        let verify = move |bytes: &[u8]| Argon2::default().verify_password(bytes, &hash).is_ok();
        Ok(self.run(party, password, verify).await? && stored.is_some())
    }

    async fn run<T: Send + 'static>(
        &self,
        party: Party,
        password: &str,
        work: impl FnOnce(&[u8]) -> T + Send + 'static,
    ) -> Result<T> {
        let sender = party.reversed();
        let (for_this_slug, in_all) = self.entrance.waiting(sender);
        if for_this_slug >= self.longest_queue || in_all >= QUEUES_PER_ADDRESS * self.longest_queue
        {
            let message = "Too many people are signing in. Try again shortly.";
            return Err(Error::new(Code::RateLimited, message));
        }
        let _entered = self.entrance.take(sender).await;
        let turn = self.threads.take(party).await;
        // Keyboards differ in how they compose accents.
        let password: String = password.nfkc().collect();
        Ok(turn.spawn_blocking(move || work(password.as_bytes())).await?)
    }
}

/// Comes before hashing, whose cost grows with the length.
pub(super) fn check_length(most: usize, field: &'static str, password: &str) -> Result<()> {
    if password.chars().count() > most {
        return Err(Error::bad_input(field, format!("A password has at most {most} characters.")));
    }
    Ok(())
}
