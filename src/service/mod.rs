//! The use cases. Each takes a [`Call`], asks the policy, and returns only what the caller may see.

pub mod access;
pub mod accounts;
mod background;
pub mod data;
pub mod directory;
pub mod external_ids;
pub mod insight;
pub mod people;
pub mod reports;
mod request;
pub mod resources;
pub mod sign_on;
mod stored;
pub mod sync;
pub mod tenancy;

use std::sync::Arc;
use std::time::Instant;

use tokio::sync::Notify;

use self::accounts::pace::Pace;
use self::accounts::{AccessTokens, Hasher};
use self::request::acting::{Reading, Situation, Writing};
pub use self::request::call::Call;
pub use self::request::identity::ACT_AS;
use self::request::rate::Rates;
pub use self::request::seen::{Explained, Principal, SeenGroup, SeenResource, SeenUser};
use self::sign_on::{Gateway, SignOnOptions};
use crate::fair::Fair;
use crate::model::{Clock, Result};
pub use crate::store::rows::LargeAnswer;
use crate::store::{Store, StoreOptions};

const FILE_READERS: usize = 4;

pub struct ServiceOptions {
    /// Without a slash at its end.
    pub public_url: Option<String>,
    pub sign_on: SignOnOptions,
    pub unsafe_password_hashes: bool,
    pub many_grants: usize,
    pub max_password_length: usize,
    pub max_result_rows: usize,
    pub max_result_size: usize,
    pub max_preview_pairs: usize,
}

/// Everything that outlives a request.
pub struct App {
    store: Store,
    clock: Clock,
    access_tokens: AccessTokens,
    hasher: Hasher,
    /// Threads that check uploaded files.
    file_readers: Fair,
    /// Imports that are writing rows. They mostly wait for the database, so domains do not compete.
    stagers: Fair,
    sign_in_pace: Pace,
    gateway: Gateway,
    rates: Rates,
    options: ServiceOptions,
    alarms_due: Notify,
    purge_due: Notify,
    started: Instant,
}

impl App {
    pub async fn open(
        store: StoreOptions,
        options: ServiceOptions,
        clock: Clock,
    ) -> Result<Arc<Self>> {
        let store = Store::open(store).await?;
        let access_tokens = AccessTokens::load(&store, clock.now()).await?;
        let began = Instant::now();
        let hasher = Hasher::new(options.unsafe_password_hashes).await?;
        let sign_in_pace = Pace::new(began.elapsed());
        Ok(Arc::new(Self {
            store,
            clock,
            access_tokens,
            hasher,
            file_readers: Fair::new(FILE_READERS),
            stagers: Fair::for_each_group(FILE_READERS / 2),
            sign_in_pace,
            gateway: Gateway::new(&options.sign_on),
            rates: Rates::default(),
            options,
            alarms_due: Notify::new(),
            purge_due: Notify::new(),
            started: Instant::now(),
        }))
    }

    /// Whether the database answers.
    pub async fn is_ready(&self) -> bool {
        self.store.is_ready().await
    }

    pub fn cache_bytes(&self) -> u64 {
        self.store.cache_bytes()
    }

    pub async fn close(&self) {
        self.store.close().await;
    }
}
