//! A node's way to providers, as its operator has set it up.

use std::time::Duration;

use ipnet::IpNet;

use super::providers::Provider;
use crate::fair::{Fair, Party, Who};
use crate::model::{Code, Error, Result};
use crate::oidc::{Client, Fetcher};
use crate::service::Call;
use crate::service::accounts::{Sealed, Sealer};

/// So that a provider that hangs holds few sockets, and nobody waits behind it but its own people.
const TALKS_WITH_ONE_PROVIDER: usize = 16;

pub struct SignOnOptions {
    pub encryption_key: Option<String>,
    pub provider_networks: Vec<IpNet>,
    pub provider_timeout: Duration,
}

pub struct Gateway {
    sealer: Option<Sealer>,
    fetcher: Fetcher,
    talks: Fair,
    time_limit: Duration,
}

impl Gateway {
    pub fn new(options: &SignOnOptions) -> Self {
        Self {
            sealer: options.encryption_key.as_deref().map(Sealer::new),
            fetcher: Fetcher::new(&options.provider_networks),
            talks: Fair::for_each_group(TALKS_WITH_ONE_PROVIDER),
            time_limit: options.provider_timeout,
        }
    }
}

fn not_set_up() -> Error {
    let message = "Single sign-on is not set up on this server. Its operator must set BAILIWICK_PUBLIC_URL and BAILIWICK_ENCRYPTION_KEY.";
    Error::new(Code::FeatureDisabled, message)
}

impl Call {
    pub(super) fn sealer(&self) -> Result<&Sealer> {
        self.public_url().and(self.app.gateway.sealer.as_ref()).ok_or_else(not_set_up)
    }

    /// Each provider has its own, so that one cannot pass an answer off as another's.
    pub fn redirect_uri(&self, provider: &Provider) -> Option<String> {
        Some(format!("{}/sso/{}/callback", self.public_url()?, provider.global_id()))
    }

    pub(super) fn client_of<'a>(&'a self, provider: &'a Provider) -> Result<Client<'a>> {
        let secret = self.sealer()?.open(
            Sealed::ClientSecret,
            provider.global_id(),
            &provider.sealed_secret,
        );
        let secret = secret.ok_or_else(|| {
            let message = "The provider's secret was saved under another BAILIWICK_ENCRYPTION_KEY. An administrator must give `clientSecret` again.";
            Error::new(Code::Unavailable, message)
        })?;
        let redirect_uri = self.redirect_uri(provider).ok_or_else(not_set_up)?;
        Ok(Client {
            fetcher: &self.app.gateway.fetcher,
            settings: &provider.settings,
            secret,
            redirect_uri,
        })
    }

    /// Runs requests to a provider in their turn and within the time limit. No lock or connection may be held.
    pub(super) async fn talk_to<T>(
        &self,
        provider: &Provider,
        talk: impl Future<Output = Result<T>>,
    ) -> Result<T> {
        self.spend_talk().await?;
        let Gateway { talks, time_limit, .. } = &self.app.gateway;
        let party = Party { group: Who::Provider(provider.id), member: Who::address(self.address) };
        let in_turn = Box::pin(async {
            let _turn = talks.take(party).await;
            talk.await
        });
        tokio::time::timeout(*time_limit, in_turn).await.unwrap_or_else(|_| {
            Err(Error::new(
                Code::Unavailable,
                format!("The provider did not answer within {time_limit:?}."),
            ))
        })
    }
}
