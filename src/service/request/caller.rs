//! Whom a bearer token claims to be, and whether the database still agrees.

use std::sync::Arc;

use super::rate::Account;
use crate::model::{
    ApiTokenScope, DomainId, Error, Feature, GlobalId, Ref, Result, ServiceAccountId, SessionId,
    Timestamp, UserId,
};
use crate::policy::services::{may_act_for, require_scope};
use crate::policy::{self, Domain, User};
use crate::service::accounts::{Secret, SecretKind, api_tokens};
use crate::service::{App, Call};
use crate::store::{ApiTokenFacts, Author, Facts, Opener, ServiceFacts, Wanted};

/// Who the caller claims to be. The claim is checked on every use.
#[derive(Clone, Debug)]
pub struct Caller {
    pub domain: DomainId,
    /// For a service account that acts for nobody, this is the account's own number.
    pub user: UserId,
    pub(in crate::service) credential: Credential,
}

#[derive(Clone, Debug)]
pub(in crate::service) enum Credential {
    Session(SessionClaim),
    /// A person's.
    ApiToken {
        hash: String,
    },
    ServiceToken {
        account: Ref<ServiceAccountId>,
        hash: String,
        acts_for_user: bool,
    },
}

#[derive(Clone, Debug)]
pub(in crate::service) struct SessionClaim {
    pub id: SessionId,
    pub opener: Option<Ref<ServiceAccountId>>,
    pub token_expires_at: Timestamp,
}

/// The caller as the database has them.
pub(super) struct Verified {
    pub user: Arc<User>,
    /// The service account that acts for the user, in this request or by having opened their session.
    pub agent: Option<Arc<User>>,
    pub api_token: Option<GlobalId>,
    pub scope: ApiTokenScope,
}

impl Verified {
    pub fn account(&self) -> Account {
        let in_person = self.api_token.is_none();
        if in_person && self.user.is_administrator() {
            Account::Administrators
        } else {
            Account::Others
        }
    }

    pub fn author(&self, at: Timestamp) -> Author {
        let agent = self.agent.as_ref().map(|agent| agent.mention());
        Author { actor: Some(self.user.mention()), agent, api_token: self.api_token, at }
    }
}

pub(in crate::service) fn token_expired() -> Error {
    Error::unauthenticated("The access token has expired. Get a new one with `refresh`.")
}

pub(super) fn signed_out() -> Error {
    Error::unauthenticated("This session or token has ended. Sign in again.")
}

impl Caller {
    pub(super) async fn claimed_by(token: &str, call: &Call) -> Result<Self> {
        if let Some(Secret { domain, holder, hash }) = Secret::parse(SecretKind::ApiToken, token) {
            let credential = Credential::ApiToken { hash };
            return Ok(Self { domain, user: UserId(holder), credential });
        }
        if let Some(Secret { domain, holder, hash }) =
            Secret::parse(SecretKind::ServiceToken, token)
        {
            let account = Ref::new(domain, ServiceAccountId(holder));
            let credential = Credential::ServiceToken { account, hash, acts_for_user: false };
            return Ok(Self { domain, user: UserId(holder), credential });
        }
        call.app.access_tokens.verify(call, token).await
    }

    pub(in crate::service) fn has_expired_token(&self, now: Timestamp) -> bool {
        matches!(&self.credential, Credential::Session(claim) if now >= claim.token_expires_at)
    }

    pub fn id(&self) -> Ref<UserId> {
        Ref::new(self.domain, self.user)
    }

    /// Whether the caller is a service account that acts for nobody.
    pub fn is_service(&self) -> bool {
        matches!(self.credential, Credential::ServiceToken { acts_for_user: false, .. })
    }

    /// The service account on which the claim rests.
    pub(super) fn service_account(&self) -> Option<Ref<ServiceAccountId>> {
        match &self.credential {
            Credential::Session(claim) => claim.opener,
            Credential::ApiToken { .. } => None,
            Credential::ServiceToken { account, .. } => Some(*account),
        }
    }

    /// Adds the facts of the caller's own domain that verify the caller.
    pub(super) fn with_proof(&self, mut wanted: Wanted) -> Wanted {
        wanted.signed_in = (!self.is_service()).then_some(self.user);
        wanted.services.extend(self.service_account().and_then(|id| id.within(self.domain)));
        wanted
    }

    /// The facts of the installation that are needed too, if one of its accounts acts for a domain's user.
    pub(super) fn proof_from_installation(&self) -> Option<Wanted> {
        let account = self.service_account().filter(|account| account.domain != self.domain)?;
        Some(Wanted::services(account.within(DomainId::INSTALLATION)))
    }

    pub(super) fn verify(
        &self,
        app: &Arc<App>,
        facts: &Facts,
        of_installation: Option<&Facts>,
        needed: ApiTokenScope,
    ) -> Result<Verified> {
        let (now, of_service) = (app.clock.now(), of_installation.unwrap_or(facts));
        let credentials = || facts.credentials.as_deref().ok_or_else(signed_out);
        let by_token = |user: &Arc<User>, tokens: &[ApiTokenFacts], hash: &str, home: &Domain| {
            let token = tokens.iter().find(|token| token.hash == hash && now < token.expires_at);
            let token = token.ok_or_else(signed_out)?;
            home.require(Feature::ApiTokens)?;
            api_tokens::note_use(app, home.id, token, now);
            require_scope(token.scope, needed)?;
            let api_token = Some(GlobalId::new(home.id, token.id));
            Ok(Verified { user: user.clone(), agent: None, api_token, scope: token.scope })
        };
        match &self.credential {
            Credential::Session(claim) => {
                let user = self.present_user(facts)?.clone();
                let session = credentials()?.sessions.iter().find(|session| session.id == claim.id);
                let session = session.filter(|session| now < session.expires_at);
                let opener = session.ok_or_else(signed_out)?.opener;
                let backing = |opener| opener_of(opener, of_service, &user, &facts.domain, now);
                let agent =
                    opener.map(|opener| backing(opener).ok_or_else(signed_out)).transpose()?;
                let api_token =
                    opener.map(|opener| GlobalId::new(opener.account.domain, opener.token));
                Ok(Verified { user, agent, api_token, scope: ApiTokenScope::Full })
            }
            Credential::ApiToken { hash } => {
                by_token(self.present_user(facts)?, &credentials()?.api_tokens, hash, &facts.domain)
            }
            Credential::ServiceToken { account, hash, acts_for_user } => {
                let service = present_service(of_service, *account).ok_or_else(signed_out)?;
                let itself =
                    by_token(&service.account, &service.api_tokens, hash, &of_service.domain)?;
                if !acts_for_user {
                    return Ok(itself);
                }
                let user = facts.user(self.id())?;
                may_act_for(&itself.user, user, &facts.domain)?;
                Ok(Verified { user: user.clone(), agent: Some(itself.user), ..itself })
            }
        }
    }

    fn present_user<'a>(&self, facts: &'a Facts) -> Result<&'a Arc<User>> {
        let user = facts.users.get(&self.user);
        user.filter(|user| policy::is_present(user, &facts.domain)).ok_or_else(signed_out)
    }
}

fn present_service(facts: &Facts, id: Ref<ServiceAccountId>) -> Option<&Arc<ServiceFacts>> {
    facts.service(id).ok().filter(|service| policy::is_present(&service.account, &facts.domain))
}

/// The account that opened a user's session, for as long as it could do so again with the same token.
pub(in crate::service) fn opener_of(
    opener: Opener,
    its_facts: &Facts,
    user: &User,
    their_domain: &Domain,
    now: Timestamp,
) -> Option<Arc<User>> {
    let service = present_service(its_facts, opener.account)?;
    let could = service.stands_by(opener.token, opener.demotions, now)
        && may_act_for(&service.account, user, their_domain).is_ok();
    could.then(|| service.account.clone())
}
