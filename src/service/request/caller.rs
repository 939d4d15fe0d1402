//! Whom a bearer token claims to be, and whether the database still agrees.

use std::sync::Arc;

use super::rate::Account;
use crate::model::{
    ApiTokenScope, DomainId, Error, Feature, GlobalId, Named, Ref, Result, SessionId, Timestamp,
    UserId,
};
use crate::policy::{self, User};
use crate::service::App;
use crate::service::accounts::api_tokens;
use crate::store::{ApiTokenFacts, Author, Credentials, Facts, SessionFacts};

/// A claim. Whether it is still good is checked on every use.
#[derive(Clone, Debug)]
pub struct Caller {
    pub domain: DomainId,
    pub user: UserId,
    pub(in crate::service) credential: Credential,
}

#[derive(Clone, Debug)]
pub(in crate::service) enum Credential {
    Session(SessionClaim),
    ApiToken { hash: String },
}

/// A change of password keeps the session that made it, of whose access token a thief may have a copy.
/// So what was got before the change is told by the session's count of such changes.
#[derive(Clone, Debug)]
pub(in crate::service) struct SessionClaim {
    pub id: SessionId,
    pub token_expires_at: Timestamp,
    pub changes_at_issue: i32,
    /// Only on a socket.
    pub changes_at_opening: Option<i32>,
}

impl SessionClaim {
    pub(super) fn find<'a>(
        &self,
        credentials: &'a Credentials,
        now: Timestamp,
    ) -> Result<&'a SessionFacts> {
        let session = credentials
            .sessions
            .iter()
            .find(|session| session.id == self.id && now < session.expires_at)
            .ok_or_else(signed_out)?;
        let changed_since = |count: i32| session.password_changes > count;
        let opened_before = self.changes_at_opening.is_some_and(changed_since);
        let outlived_old_token =
            changed_since(self.changes_at_issue) && now >= self.token_expires_at;
        if opened_before || outlived_old_token {
            return Err(Error::unauthenticated(
                "The password has changed. Connect again with a new access token.",
            ));
        }
        Ok(session)
    }
}

/// The caller as the database has them.
pub(super) struct Verified {
    pub user: Arc<User>,
    pub api_token: Option<GlobalId>,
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
        Author { actor: Some(self.user.mention()), api_token: self.api_token, at }
    }
}

pub(in crate::service) fn token_expired() -> Error {
    Error::unauthenticated("The access token has expired. Get a new one with `refresh`.")
}

pub(super) fn signed_out() -> Error {
    Error::unauthenticated("This session or token has ended. Sign in again.")
}

impl Caller {
    pub fn id(&self) -> Ref<UserId> {
        Ref::new(self.domain, self.user)
    }

    /// `facts` are of the caller's own domain, and hold their credentials.
    pub(super) fn verify(
        &self,
        app: &Arc<App>,
        facts: &Facts,
        needed: ApiTokenScope,
    ) -> Result<Verified> {
        let now = app.clock.now();
        let user = self.present_user(facts)?.clone();
        let credentials = facts.credentials.as_deref().ok_or_else(signed_out)?;

        match &self.credential {
            Credential::Session(claim) => {
                claim.find(credentials, now)?;
                Ok(Verified { user, api_token: None })
            }
            Credential::ApiToken { hash } => {
                let token = live_api_token(credentials, hash, now)?;
                facts.domain.require(Feature::ApiTokens)?;
                api_tokens::note_use(app, self.domain, token, now);
                require_scope(token, needed)?;
                Ok(Verified { user, api_token: Some(GlobalId::new(self.domain, token.id)) })
            }
        }
    }

    fn present_user<'a>(&self, facts: &'a Facts) -> Result<&'a Arc<User>> {
        let user = facts.users.get(&self.user);
        user.filter(|user| policy::is_present(user, &facts.domain)).ok_or_else(signed_out)
    }
}

fn live_api_token<'a>(
    credentials: &'a Credentials,
    hash: &str,
    now: Timestamp,
) -> Result<&'a ApiTokenFacts> {
    let mut tokens = credentials.api_tokens.iter();
    tokens.find(|token| token.hash == hash && now < token.expires_at).ok_or_else(signed_out)
}

fn require_scope(token: &ApiTokenFacts, needed: ApiTokenScope) -> Result<()> {
    if token.scope < needed {
        let (has, needs) = (token.scope.name(), needed.name());
        return Err(Error::forbidden(format!(
            "This API token has the scope {has}; this takes {needs}."
        )));
    }
    Ok(())
}
