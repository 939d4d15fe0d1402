//! On whose account a request waits for what is shared.

use std::sync::atomic::Ordering;

use crate::fair::{Party, Who};
use crate::model::{ApiTokenScope, DomainId, Result};
use crate::service::Call;

impl Call {
    /// A system administrator's work in a domain takes from that domain's share.
    pub(in crate::service) fn party(&self, domain: DomainId) -> Result<Party> {
        let member = match self.is_subscription.load(Ordering::Relaxed) {
            true => Who::Subscriptions,
            false => Who::User(self.caller()?.user),
        };
        Ok(Party { group: Who::Domain(domain), member })
    }

    /// For what needs no sign-in, and so takes nothing from the domain's own share.
    pub(in crate::service) fn visitor(&self, domain: DomainId) -> Party {
        Party { group: Who::Visitors(domain), member: Who::address(self.address) }
    }

    /// For someone who has typed a slug, whether or not a domain has it.
    pub(in crate::service) fn signing_in(&self, folded_slug: &str) -> Party {
        Party { group: Who::slug(folded_slug), member: Who::address(self.address) }
    }

    /// For work that is done before it is known what the request is about.
    pub async fn sender(&self) -> Party {
        let identified = self.identify(ApiTokenScope::AccessChecks).await;
        let signed_in = identified.and_then(|_| self.party(self.caller()?.domain));
        signed_in.unwrap_or_else(|_| self.visitor(DomainId::INSTALLATION))
    }
}
