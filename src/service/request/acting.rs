//! A verified caller inside one domain: reading a snapshot, or writing under its lock.

use std::ops::{Deref, DerefMut};
use std::sync::Arc;

use tokio::sync::SemaphorePermit;

use super::caller::Verified;
use crate::model::{
    ApiTokenScope, Code, DomainId, Error, GlobalId, GroupId, LocalId, Ref, Result, Timestamp,
    UserId, each,
};
use crate::policy::services::may_act_for;
use crate::policy::{Group, User};
use crate::service::Call;
use crate::store::rows::Analyst;
use crate::store::{Author, Facts, Scope, Wanted, Write};

pub type Reading<'a> = Acting<'a, Scope>;
pub type Writing<'a> = Acting<'a, Write>;

pub struct Acting<'a, S> {
    pub call: &'a Call,
    scope: S,
    pub actor: Arc<User>,
    /// Whose roles decide on external IDs: a service account's also while it acts for the actor, but
    /// not in a session that it has handed to a browser.
    pub id_setter: Arc<User>,
    pub token_scope: ApiTokenScope,
    author: Author,
    pub now: Timestamp,
    _turn: Option<SemaphorePermit<'a>>,
}

/// Facts from one revision, the caller's among them, and the time: all that a decision needs.
pub struct Situation {
    pub facts: Facts,
    pub actor: Arc<User>,
    /// Cuts down what the actor is shown.
    pub scope: ApiTokenScope,
    pub now: Timestamp,
}

impl<S> Deref for Acting<'_, S> {
    type Target = S;

    fn deref(&self) -> &S {
        &self.scope
    }
}

impl<S> DerefMut for Acting<'_, S> {
    fn deref_mut(&mut self) -> &mut S {
        &mut self.scope
    }
}

impl<'a, S: AsRef<Scope>> Acting<'a, S> {
    pub(super) fn new(
        call: &'a Call,
        scope: S,
        actor: Verified,
        _turn: Option<SemaphorePermit<'a>>,
    ) -> Self {
        let now = call.now();
        let (author, Verified { user, agent, scope: token_scope, .. }) = (actor.author(now), actor);
        let id_setter =
            agent.filter(|_| call.any_session().is_err()).unwrap_or_else(|| user.clone());
        Self { call, scope, actor: user, id_setter, token_scope, author, now, _turn }
    }

    /// The API token that the caller came with, or that opened their session.
    pub fn api_token(&self) -> Option<GlobalId> {
        self.author.api_token
    }

    pub fn scope(&self) -> &Scope {
        self.scope.as_ref()
    }

    /// The number of an ID, if it is of this domain.
    pub fn local<T: LocalId>(&self, id: Ref<T>) -> Option<T> {
        id.within(self.scope().domain().id)
    }

    /// As of now in this transaction, so that a caller who gave up a role sees the result without it.
    pub async fn situation(&self, wanted: Wanted) -> Result<Situation> {
        let at_home = self.actor.domain == self.scope().domain().id;
        let me = at_home.then_some(self.actor.id);
        let facts = self.scope().facts(&wanted.and_users(me)).await?;
        let actor = me.and_then(|me| facts.users.get(&me)).unwrap_or(&self.actor).clone();
        Ok(Situation { facts, actor, scope: self.token_scope, now: self.now })
    }

    pub async fn user(&self, user: Ref<UserId>) -> Result<Arc<User>> {
        self.scope().facts(&Wanted::users(self.local(user))).await?.user(user).cloned()
    }

    /// A group that people have made.
    pub async fn group(&self, id: Ref<GroupId>) -> Result<Group> {
        let found = self.scope().groups(self.local(id)).await?;
        found.into_values().next().ok_or_else(|| self.no_such_group(id))
    }

    /// The groups that a list in an input names, each once. Refuses the first that does not exist.
    pub async fn listed_groups(
        &self,
        field: &'static str,
        ids: &[Ref<GroupId>],
    ) -> Result<Vec<Group>> {
        let found = self.scope().groups(ids.iter().filter_map(|id| self.local(*id))).await?;
        each(ids, |id| {
            let group = self.local(*id).and_then(|id| found.get(&id));
            group.ok_or_else(|| self.no_such_group(*id).in_field(field))
        })?;
        Ok(found.into_values().collect())
    }

    /// A group that people have made, or everyone.
    pub async fn grantee_group(&self, id: Ref<GroupId>) -> Result<Group> {
        let found = self.scope().grantee_groups(self.local(id).map(Into::into)).await?;
        found.into_values().next().ok_or_else(|| id.missing())
    }

    pub fn no_such_group(&self, id: Ref<GroupId>) -> Error {
        let message = "Everyone is built in. It holds all users, has no roles, and cannot be renamed or deleted.";
        match self.local(id) {
            Some(GroupId::EVERYONE) => Error::new(Code::BadUserInput, message),
            _ => id.missing(),
        }
    }
}

impl<'a> Reading<'a> {
    /// The request's turn is to be held for as long as the analyst.
    pub fn into_analyst(self) -> Result<(Analyst<'a>, Option<SemaphorePermit<'a>>)> {
        let party = self.call.party(self.domain().id)?;
        Ok((self.call.analyst(self.scope, party)?, self._turn))
    }

    pub fn into_parts(self) -> (Scope, Option<SemaphorePermit<'a>>) {
        (self.scope, self._turn)
    }
}

/// A change in which a service account acts for a user, until this is dropped.
pub struct ForUser<'a, 'call> {
    writing: &'a mut Writing<'call>,
    caller: Arc<User>,
}

impl<'call> Deref for ForUser<'_, 'call> {
    type Target = Writing<'call>;

    fn deref(&self) -> &Self::Target {
        self.writing
    }
}

impl DerefMut for ForUser<'_, '_> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        self.writing
    }
}

impl Drop for ForUser<'_, '_> {
    fn drop(&mut self) {
        self.writing.actor = self.caller.clone();
        self.writing.record_for(None);
    }
}

impl<'call> Writing<'call> {
    /// Goes on as the caller if that is who `user` is, and else by acting for them.
    pub fn for_user(&mut self, user: &Arc<User>) -> Result<ForUser<'_, 'call>> {
        if !self.actor.is(user) {
            may_act_for(&self.actor, user, self.domain())?;
            self.record_for(Some(user.mention()));
        }
        Ok(ForUser { caller: std::mem::replace(&mut self.actor, user.clone()), writing: self })
    }

    pub async fn commit(self) -> Result<()> {
        let committed = self.scope.commit(&self.author).await;
        self.call.catch_up();
        committed
    }

    /// A dry run is the real change, undone. So it has the same errors and the same outcome.
    pub async fn commit_unless(mut self, dry_run: bool) -> Result<()> {
        if dry_run { self.settle().await.map(drop) } else { self.commit().await }
    }

    /// Goes on into a new domain, or from a deleted one into the installation.
    pub async fn enter(mut self, domain: DomainId) -> Result<Self> {
        let entered = self.scope.enter(domain, &self.author).await?;
        self.scope = entered.ok_or_else(|| Error::not_found(DomainId::NOUN))?;
        Ok(self)
    }
}
