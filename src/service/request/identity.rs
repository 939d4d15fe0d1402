//! Who makes a request: a person, a service account, or one acting for the other.

use super::caller::{Caller, Credential, SessionClaim, Verified, signed_out, token_expired};
use crate::model::{ApiTokenScope, DomainId, Error, Ref, Result, SessionId, UserId};
use crate::policy::people::may_administer_installation;
use crate::policy::services::{may_act, may_act_for};
use crate::service::Call;
use crate::store::{Facts, Wanted, Write};

pub const ACT_AS: &str = "Bailiwick-Act-As";

impl Call {
    pub fn is_anonymous(&self) -> bool {
        self.caller.is_none()
    }

    pub fn caller(&self) -> Result<&Caller> {
        let message = "Sign in with `login`, and send the access token as `Authorization: Bearer`.";
        let claim = self.caller.as_ref().ok_or_else(|| Error::unauthenticated(message))?;
        claim.as_ref().map_err(Error::clone)
    }

    /// Whether the caller claims to be a service account that acts for nobody.
    pub(in crate::service) fn is_service(&self) -> bool {
        self.caller().is_ok_and(Caller::is_service)
    }

    /// The user whom a question is about when it names none. A service account is refused: one missed
    /// lookup in its code would otherwise be answered with an administrator's rights.
    pub fn me(&self) -> Result<Ref<UserId>> {
        match self.caller()? {
            caller if caller.is_service() => Err(Error::names_no_user()),
            caller => Ok(caller.id()),
        }
    }

    /// Makes the rest of a service account's request that of the user whom an ID or a reference names.
    pub async fn act_for(mut self, named: &str) -> Result<Self> {
        let account = self.identify(ApiTokenScope::Full).await?.user;
        may_act(&account)?;
        let id = self.id_of::<UserId>(ACT_AS, named).await?;
        let domain = self.domain_of(id.domain)?;
        let facts = self.facts(domain, &Wanted::users(id.within(domain))).await?;
        let facts = facts.ok_or_else(|| id.missing())?;
        let user = facts.user(id)?;
        may_act_for(&account, user, &facts.domain)?;

        let mut credential = self.caller()?.credential.clone();
        let Credential::ServiceToken { acts_for_user, .. } = &mut credential else {
            return Err(signed_out());
        };
        *acts_for_user = true;
        self.caller = Some(Ok(Caller { domain, user: user.id, credential }));
        Ok(self)
    }

    /// Fails unless the caller is signed in at this moment.
    pub async fn authenticate(&self) -> Result<()> {
        self.at_home(ApiTokenScope::AccessChecks).await.map(drop)
    }

    /// Also fails for an API token that cannot change anything.
    pub async fn authenticate_to_write(&self) -> Result<()> {
        self.at_home(ApiTokenScope::Full).await.map(drop)
    }

    /// For a connection that can outlast the access token that opened it.
    pub fn require_fresh_token(&self) -> Result<()> {
        let has_expired = self.caller().is_ok_and(|caller| caller.has_expired_token(self.now()));
        if has_expired { Err(token_expired()) } else { Ok(()) }
    }

    fn session_claim(&self) -> Option<&SessionClaim> {
        match &self.caller.as_ref()?.as_ref().ok()?.credential {
            Credential::Session(claim) => Some(claim),
            _ => None,
        }
    }

    /// The caller's session, whether they signed in or a service account opened it.
    pub(in crate::service) fn any_session(&self) -> Result<SessionId> {
        self.caller()?;
        self.session_claim().map(|claim| claim.id).ok_or_else(|| {
            Error::forbidden(
                "This takes a signed-in session. An API token makes and changes no credentials, and ends by `revokeApiToken`.",
            )
        })
    }

    /// A session that the caller signed in to themselves, which making a credential takes.
    pub(in crate::service) fn own_session(&self) -> Result<SessionId> {
        if self.is_acted_for() {
            return Err(Error::forbidden(
                "This takes a session that you signed in to yourself. Acting for a user makes no credentials.",
            ));
        }
        self.any_session()
    }

    /// Takes the caller's own session, or the token of a service account that acts for nobody.
    pub(in crate::service) fn in_person_or_as_service(&self) -> Result<()> {
        if self.is_service() { Ok(()) } else { self.own_session().map(drop) }
    }

    pub(in crate::service) fn is_acted_for(&self) -> bool {
        self.caller().is_ok_and(|caller| caller.service_account().is_some() && !caller.is_service())
    }

    /// For a request that ends its own session, and so can do nothing more.
    pub(in crate::service) fn waive_rate_limit(&self) {
        if self.session_claim().is_some() {
            self.admitted.get_or_init(|| Ok(()));
        }
    }

    /// The caller and their credentials, not yet verified.
    pub(super) async fn own_facts(&self) -> Result<Facts> {
        let caller = self.caller()?;
        self.facts(caller.domain, &caller.with_proof(Wanted::default()))
            .await?
            .ok_or_else(signed_out)
    }

    pub(super) async fn proof_from_installation(&self) -> Result<Option<Facts>> {
        let Some(wanted) = self.caller()?.proof_from_installation() else { return Ok(None) };
        Box::pin(self.facts(DomainId::INSTALLATION, &wanted)).await
    }

    /// Verifies the caller, without counting the request against the domain's limit yet.
    pub(super) async fn identify(&self, needed: ApiTokenScope) -> Result<Verified> {
        let own = self.own_facts().await?;
        let of_installation = self.proof_from_installation().await?;
        self.caller()?.verify(&self.app, &own, of_installation.as_ref(), needed)
    }

    async fn at_home(&self, needed: ApiTokenScope) -> Result<Verified> {
        let own = self.own_facts().await?;
        let of_installation = self.proof_from_installation().await?;
        self.verify(&own, of_installation.as_ref(), needed)
    }

    /// The caller, about to act outside their own domain: only a user or service account of the installation can.
    pub(super) async fn visiting(&self, needed: ApiTokenScope) -> Result<Verified> {
        let verified = self.at_home(needed).await?;
        may_administer_installation(&verified.user)?;
        Ok(verified)
    }

    /// By what the lock's own transaction sees. The installation, which all share, is not locked too.
    pub(super) async fn verify_under(
        &self,
        write: &Write,
        needed: ApiTokenScope,
    ) -> Result<Verified> {
        let caller = self.caller()?;
        let own = write.facts_of_home(caller.domain, &caller.with_proof(Wanted::default())).await?;
        let of_installation = match caller.proof_from_installation() {
            Some(wanted) => write.facts_of_home(DomainId::INSTALLATION, &wanted).await?,
            None => None,
        };
        self.verify(&own.ok_or_else(signed_out)?, of_installation.as_ref(), needed)
    }

    pub(super) fn verify(
        &self,
        own: &Facts,
        of_installation: Option<&Facts>,
        needed: ApiTokenScope,
    ) -> Result<Verified> {
        let verified = self.caller()?.verify(&self.app, own, of_installation, needed)?;
        // Counted after verifying, so that a stranger cannot spend a domain's allowance.
        let admit = || self.app.rates.admit(&own.domain, verified.account(), self.now());
        self.admitted.get_or_init(admit).clone()?;
        Ok(verified)
    }
}
