//! One request, and the three ways in which it reaches a domain.

use std::net::IpAddr;
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, OnceLock};

use parking_lot::Mutex;

use super::acting::Acting;
use super::budget::Spent;
use super::caller::{Caller, signed_out};
use super::references::Pin;
use crate::model::{ApiTokenScope, DomainId, Error, LocalId, Ref, Result, Timestamp};
use crate::policy::Version;
use crate::policy::people::may_administer;
use crate::service::{App, Reading, Situation, Writing};
use crate::store::{Facts, Purpose, Wanted};

pub struct Call {
    pub(in crate::service) app: Arc<App>,
    pub(in crate::service) address: IpAddr,
    /// A bad token is not an error until it is needed: signing in must work beside an expired one.
    pub(super) caller: Option<Result<Caller>>,
    /// Revisions that were read after this request arrived and after its own last change.
    revisions: Mutex<Vec<(DomainId, Version)>>,
    pub(super) pins: Mutex<Vec<Pin>>,
    pub(in crate::service) spent: Spent,
    /// Whether the domain's limit on requests let this one in. It is counted once.
    pub(super) admitted: OnceLock<Result<()>>,
    pub(in crate::service) is_subscription: AtomicBool,
}

impl Call {
    pub fn anonymous(app: Arc<App>, address: IpAddr) -> Self {
        Self::by(app, address, None)
    }

    pub async fn new(app: Arc<App>, bearer: Option<&str>, address: IpAddr) -> Self {
        let mut call = Self::anonymous(app, address);
        if let Some(token) = bearer {
            call.caller = Some(Caller::claimed_by(token, &call).await);
        }
        call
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

    pub(in crate::service) fn now(&self) -> Timestamp {
        self.app.clock.now()
    }

    /// Where browsers and directories reach the server, if the operator has said so.
    pub fn public_url(&self) -> Option<&str> {
        self.app.options.public_url.as_deref()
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
        wanted: Wanted,
    ) -> Result<Situation> {
        let caller = self.caller()?;
        let (actor, facts) = if domain == caller.domain {
            let facts =
                self.facts(domain, &caller.with_proof(wanted)).await?.ok_or_else(signed_out)?;
            (self.verify(&facts, self.proof_from_installation().await?.as_ref(), scope)?, facts)
        } else {
            let actor = self.visiting(scope).await?;
            (actor, self.facts(domain, &wanted).await?.ok_or_else(no_domain)?)
        };
        Ok(Situation { facts, actor: actor.user, scope: actor.scope, now: self.now() })
    }

    /// One snapshot of a domain, for lists.
    pub(in crate::service) async fn read(&self, domain: DomainId) -> Result<Reading<'_>> {
        self.read_within(ApiTokenScope::ReadOnly, domain).await
    }

    pub(in crate::service) async fn read_within(
        &self,
        needed: ApiTokenScope,
        domain: DomainId,
    ) -> Result<Reading<'_>> {
        self.snapshot(Purpose::Read, needed, domain).await
    }

    /// The snapshot in which a reader of rows is checked.
    pub(in crate::service) async fn read_for(
        &self,
        purpose: Purpose,
        domain: DomainId,
    ) -> Result<Reading<'_>> {
        self.snapshot(purpose, ApiTokenScope::ReadOnly, domain).await
    }

    async fn snapshot(
        &self,
        purpose: Purpose,
        needed: ApiTokenScope,
        domain: DomainId,
    ) -> Result<Reading<'_>> {
        let (turn, party, caller) = (self.turn().await?, self.party(domain)?, self.caller()?);
        let snapshot = self.app.store.snapshot_for(purpose, party, domain);
        let (scope, actor) = if domain == caller.domain {
            let of_installation = self.proof_from_installation().await?;
            let scope = snapshot.await?.ok_or_else(signed_out)?;
            let own = scope.facts(&caller.with_proof(Wanted::default())).await?;
            (scope, self.verify(&own, of_installation.as_ref(), needed)?)
        } else {
            let actor = self.visiting(needed).await?;
            (snapshot.await?.ok_or_else(no_domain)?, actor)
        };
        Ok(Acting::new(self, scope, actor, Some(turn)))
    }

    /// Locks a domain, and verifies the caller under that lock.
    pub(in crate::service) async fn write(&self, domain: DomainId) -> Result<Writing<'_>> {
        self.write_within(ApiTokenScope::Full, domain).await
    }

    /// Creating credentials takes an administrator's own session, so that a token cannot make another.
    pub(in crate::service) async fn administer_in_person(
        &self,
        domain: DomainId,
    ) -> Result<Writing<'_>> {
        self.own_session()?;
        let writing = self.write(domain).await?;
        may_administer(&writing.actor)?;
        Ok(writing)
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
        let actor = self.verify_under(&write, scope).await?;
        self.confirm_pins(&write).await?;
        Ok(Acting::new(self, write, actor, None))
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

    pub(in crate::service) async fn facts(
        &self,
        domain: DomainId,
        wanted: &Wanted,
    ) -> Result<Option<Facts>> {
        match self.revision(domain).await? {
            Some(revision) => {
                let party = self.party(domain).unwrap_or(self.visitor(domain));
                self.app.store.facts(party, domain, revision, wanted).await
            }
            None => Ok(None),
        }
    }
}

fn no_domain() -> Error {
    Error::not_found(DomainId::NOUN)
}
