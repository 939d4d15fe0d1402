//! One request: who makes it, and the three ways in which it reaches a domain.

use std::net::IpAddr;
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, OnceLock};

use parking_lot::Mutex;

use super::acting::Acting;
use super::budget::Spent;
use super::caller::{Caller, Credential, Verified, signed_out, token_expired};
use super::references::Pin;
use crate::model::{
    ApiTokenScope, DomainId, Error, LocalId, Ref, Result, SessionId, Timestamp, UserId,
};
use crate::policy::{self, User, Version};
use crate::service::accounts::{Secret, SecretKind};
use crate::service::{App, Reading, Situation, Writing};
use crate::store::{Facts, Wanted};

pub struct Call {
    pub(in crate::service) app: Arc<App>,
    pub(in crate::service) address: IpAddr,
    /// A bad token is not an error until it is needed: signing in must work beside an expired one.
    caller: Option<Result<Caller>>,
    /// Revisions that were read after this request arrived and after its own last change.
    revisions: Mutex<Vec<(DomainId, Version)>>,
    pub(super) pins: Mutex<Vec<Pin>>,
    pub(in crate::service) spent: Spent,
    /// Whether the domain's limit on requests let this one in. It is counted once.
    admitted: OnceLock<Result<()>>,
    pub(in crate::service) is_subscription: AtomicBool,
}

impl Call {
    pub fn new(app: Arc<App>, bearer: Option<&str>, address: IpAddr) -> Self {
        let caller = bearer.map(|token| match Secret::parse(SecretKind::ApiToken, token) {
            Some(Secret { domain, holder, hash }) => Ok(Caller {
                domain,
                user: UserId(holder),
                credential: Credential::ApiToken { hash },
            }),
            None => app.access_tokens.verify(token, app.clock.now()),
        });
        Self::by(app, address, caller)
    }

    fn by(app: Arc<App>, address: IpAddr, caller: Option<Result<Caller>>) -> Self {
        let spent = Spent::new(app.options.max_result_size);
        Self {
            app,
            address,
            caller,
            revisions: Mutex::default(),
            pins: Mutex::default(),
            spent,
            admitted: OnceLock::new(),
            is_subscription: false.into(),
        }
    }

    /// A new request by the same caller.
    pub fn again(&self) -> Self {
        Self::by(self.app.clone(), self.address, self.caller.clone())
    }

    pub fn is_anonymous(&self) -> bool {
        self.caller.is_none()
    }

    pub fn caller(&self) -> Result<&Caller> {
        let message = "Sign in with `login`, and send the access token as `Authorization: Bearer`.";
        let claim = self.caller.as_ref().ok_or_else(|| Error::unauthenticated(message))?;
        claim.as_ref().map_err(Error::clone)
    }

    /// Fails unless the caller is signed in at this moment.
    pub async fn authenticate(&self) -> Result<()> {
        self.at_home(ApiTokenScope::AccessChecks).await.map(drop)
    }

    /// The same, without counting the request against the domain's limit yet.
    pub(super) async fn identify(&self) -> Result<()> {
        let facts = self.own_facts().await?;
        self.caller()?.verify(&self.app, &facts, ApiTokenScope::AccessChecks).map(drop)
    }

    /// For a connection that can outlast the access token that opened it.
    pub fn require_fresh_token(&self) -> Result<()> {
        match &self.caller()?.credential {
            Credential::Session(claim) if self.now() >= claim.token_expires_at => {
                Err(token_expired())
            }
            _ => Ok(()),
        }
    }

    /// Authenticates a connection that stays open, and makes it end with the next change of password.
    pub async fn for_socket(mut self) -> Result<Self> {
        let facts = self.own_facts().await?;
        self.verify(&facts, ApiTokenScope::AccessChecks)?;
        let now = self.now();
        if let Some(Ok(Caller { credential: Credential::Session(claim), .. })) = &mut self.caller {
            let credentials = facts.credentials.as_deref().ok_or_else(signed_out)?;
            claim.changes_at_opening = Some(claim.find(credentials, now)?.password_changes);
        }
        Ok(self)
    }

    /// Also fails for an API token that cannot change anything.
    pub async fn authenticate_to_write(&self) -> Result<()> {
        self.at_home(ApiTokenScope::Full).await.map(drop)
    }

    pub(in crate::service) fn now(&self) -> Timestamp {
        self.app.clock.now()
    }

    /// The domain in which to look for something whose ID says that it is in `claimed`. For all but
    /// system administrators that is their own, where a foreign ID then matches nothing.
    pub(in crate::service) fn domain_of(&self, claimed: DomainId) -> Result<DomainId> {
        let own = self.caller()?.domain;
        Ok(if own == DomainId::INSTALLATION { claimed } else { own })
    }

    /// The domain that an optional `domainId` argument stands for.
    pub(in crate::service) fn tenant(&self, given: Option<Ref<DomainId>>) -> Result<DomainId> {
        let id = match given {
            Some(given) => {
                given.within(self.domain_of(given.domain)?).filter(|id| *id == given.domain)
            }
            None => Some(self.caller()?.domain),
        };
        id.filter(|id| *id != DomainId::INSTALLATION).ok_or_else(|| match given {
            Some(given) => given.missing(),
            None => Error::bad_input("domainId", "A system administrator must pass `domainId`."),
        })
    }

    /// The same, where a system administrator who names no domain means the installation.
    pub(in crate::service) fn tenant_or_home(
        &self,
        given: Option<Ref<DomainId>>,
    ) -> Result<DomainId> {
        if given.is_some() { self.tenant(given) } else { Ok(self.caller()?.domain) }
    }

    /// Facts for a decision, usually without a statement beyond the shared revision read.
    pub(in crate::service) async fn situation(
        &self,
        domain: DomainId,
        wanted: Wanted,
    ) -> Result<Situation> {
        self.situation_within(ApiTokenScope::ReadOnly, domain, wanted).await
    }

    pub(in crate::service) async fn situation_within(
        &self,
        scope: ApiTokenScope,
        domain: DomainId,
        mut wanted: Wanted,
    ) -> Result<Situation> {
        let caller = self.caller()?;
        let (actor, facts) = if domain == caller.domain {
            wanted.signed_in = Some(caller.user);
            let facts = self.facts(domain, &wanted).await?.ok_or_else(signed_out)?;
            (self.verify(&facts, scope)?.user, facts)
        } else {
            let actor = self.visiting(scope).await?;
            (actor, self.facts(domain, &wanted).await?.ok_or_else(no_domain)?)
        };
        Ok(Situation { facts, actor, now: self.now() })
    }

    /// One snapshot of a domain, for lists.
    pub(in crate::service) async fn read(&self, domain: DomainId) -> Result<Reading<'_>> {
        let (turn, party) = (self.turn().await?, self.party(domain)?);
        let (scope, actor) = if domain == self.caller()?.domain {
            let scope = self.app.store.snapshot(party, domain).await?.ok_or_else(signed_out)?;
            let actor =
                self.verify(&scope.facts(&self.myself()?).await?, ApiTokenScope::ReadOnly)?;
            (scope, actor.user)
        } else {
            let actor = self.visiting(ApiTokenScope::ReadOnly).await?;
            (self.app.store.snapshot(party, domain).await?.ok_or_else(no_domain)?, actor)
        };
        Ok(Acting::new(self, scope, Verified { user: actor, api_token: None }, Some(turn)))
    }

    /// Locks a domain, and verifies the caller under that lock.
    pub(in crate::service) async fn write(&self, domain: DomainId) -> Result<Writing<'_>> {
        self.write_within(ApiTokenScope::Full, domain).await
    }

    pub(in crate::service) async fn write_within(
        &self,
        scope: ApiTokenScope,
        domain: DomainId,
    ) -> Result<Writing<'_>> {
        let at_home = domain == self.caller()?.domain;
        if !at_home {
            self.visiting(scope).await?;
        }
        let write = self.app.store.write(self.party(domain)?, domain).await?;
        let write = write.ok_or_else(if at_home { signed_out } else { no_domain })?;
        // A system administrator does not lock the installation too, which all of them share.
        let own_facts = match at_home {
            true => write.facts(&self.myself()?).await?,
            false => write.facts_of_installation(&self.myself()?).await?.ok_or_else(signed_out)?,
        };
        let actor = self.verify(&own_facts, scope)?;
        self.confirm_pins(&write).await?;
        Ok(Acting::new(self, write, actor, None))
    }

    /// For a request that ends its own session, and so can do nothing more.
    pub(in crate::service) fn waive_rate_limit(&self) {
        if self.session().is_ok() {
            self.admitted.get_or_init(|| Ok(()));
        }
    }

    /// Makes the rest of the request see everything that has been committed so far.
    pub fn catch_up(&self) {
        self.revisions.lock().clear();
    }

    pub(super) async fn revision(&self, domain: DomainId) -> Result<Option<Version>> {
        let known =
            self.revisions.lock().iter().find(|known| known.0 == domain).map(|known| known.1);
        if known.is_some() {
            return Ok(known);
        }
        let revision = self.app.store.version(domain).await?;
        self.revisions.lock().extend(revision.map(|revision| (domain, revision)));
        Ok(revision)
    }

    /// The caller's session, for what an API token must not do.
    pub(in crate::service) fn session(&self) -> Result<SessionId> {
        match &self.caller()?.credential {
            Credential::Session(claim) => Ok(claim.id),
            Credential::ApiToken { .. } => Err(Error::forbidden(
                "This takes a signed-in session. An API token makes and changes no credentials, and ends by `revokeApiToken`.",
            )),
        }
    }

    pub(in crate::service) async fn facts(
        &self,
        domain: DomainId,
        wanted: &Wanted,
    ) -> Result<Option<Facts>> {
        match self.revision(domain).await? {
            Some(revision) => {
                self.app
                    .store
                    .facts(
                        self.party(domain).unwrap_or(self.visitor(domain)),
                        domain,
                        revision,
                        wanted,
                    )
                    .await
            }
            None => Ok(None),
        }
    }

    fn myself(&self) -> Result<Wanted> {
        Ok(Wanted { signed_in: Some(self.caller()?.user), ..Wanted::default() })
    }

    /// The caller and their credentials, not yet verified.
    pub(super) async fn own_facts(&self) -> Result<Facts> {
        self.facts(self.caller()?.domain, &self.myself()?).await?.ok_or_else(signed_out)
    }

    async fn at_home(&self, scope: ApiTokenScope) -> Result<Arc<User>> {
        let facts = self.own_facts().await?;
        Ok(self.verify(&facts, scope)?.user)
    }

    /// The caller, about to act outside their own domain: only a system administrator can.
    async fn visiting(&self, scope: ApiTokenScope) -> Result<Arc<User>> {
        let actor = self.at_home(scope).await?;
        policy::people::may_administer_installation(&actor)?;
        Ok(actor)
    }

    fn verify(&self, facts: &Facts, needed: ApiTokenScope) -> Result<Verified> {
        let verified = self.caller()?.verify(&self.app, facts, needed)?;
        // Only now: whoever merely claims to be of a domain spends nothing of its allowance.
        let admit = || self.app.rates.admit(&facts.domain, verified.account(), self.now());
        self.admitted.get_or_init(admit).clone()?;
        Ok(verified)
    }
}

fn no_domain() -> Error {
    Error::not_found(DomainId::NOUN)
}
