//! Asking about access, and the proof of it that every action on a resource takes.

use std::collections::BTreeSet;
use std::ops::Deref;
use std::sync::Arc;

use super::request::acting::Acting;
use super::{Call, Explained, Situation};
use crate::model::{
    Action, ApiTokenScope, Code, Error, MAX_BATCH, Ref, ResourceId, ResourceKind, Result, UserId,
    at_most,
};
use crate::policy::{self, Access, Domain, Resource, User};
use crate::store::{Scope, Wanted};

/// Actions as types, so that a permit to view cannot be passed where a permit to edit is meant.
pub(super) mod can {
    use crate::model::Action;

    pub trait Do: Copy + Send + Sync {
        const ACTION: Action;
    }

    macro_rules! actions {
        ($($action:ident)*) => {$(
            #[derive(Clone, Copy)]
            pub struct $action;

            impl Do for $action {
                const ACTION: Action = Action::$action;
            }
        )*};
    }

    actions!(View Edit Share Delete TransferOwnership BuildOn Comment ExportReport AddToDashboard);
}

/// Proof that the caller was checked for the action `A` on this resource. Only this module makes one.
#[derive(Clone)]
pub(super) struct Permit<A = can::View> {
    resource: Arc<Resource>,
    access: Access,
    /// `None` for the holder of a public link.
    reader: Option<Arc<User>>,
    _action: A,
}

impl<A> Deref for Permit<A> {
    type Target = Arc<Resource>;

    fn deref(&self) -> &Arc<Resource> {
        &self.resource
    }
}

impl<A> Permit<A> {
    pub fn access(&self) -> Access {
        self.access
    }

    /// Checks the same caller for another action, by the same decision.
    pub fn also<B: can::Do>(&self, _action: B) -> Result<Permit<B>> {
        self.access.require(B::ACTION)?;
        let (resource, reader) = (self.resource.clone(), self.reader.clone());
        Ok(Permit { resource, access: self.access, reader, _action })
    }

    pub fn of_kind(self, kind: ResourceKind, field: &'static str) -> Result<Self> {
        self.require_kind(kind, field).map(|()| self)
    }
}

impl Permit {
    /// For the holder of a public link, once its token has been checked.
    pub fn by_link(resource: &Arc<Resource>, owner: &User, domain: &Domain) -> Option<Self> {
        let access = Access::visitor(resource.kind);
        let permit = Self { resource: resource.clone(), access, reader: None, _action: can::View };
        policy::content::link_works(resource, owner, domain).then_some(permit)
    }

    pub fn reader(&self) -> Option<&Arc<User>> {
        self.reader.as_ref()
    }

    /// For the report behind a tile of this dashboard, given the reader's own access to the report.
    pub fn through_tile(
        &self,
        report: &Arc<Resource>,
        own: Option<Access>,
        by_owner: bool,
    ) -> Option<Self> {
        let access = policy::content::tile_access(own, by_owner, self, report)?;
        Some(Self { resource: report.clone(), access, ..self.clone() })
    }
}

impl Situation {
    pub fn decide(&self, user: &User, resource: &Resource) -> Access {
        policy::decide(user, &self.facts.domain, resource, self.now)
    }

    pub fn access(&self, resource: &Resource) -> Access {
        self.decide(&self.actor, resource)
    }

    pub fn known_resource(&self, id: Ref<ResourceId>) -> Result<&Arc<Resource>> {
        let resource = self.facts.resource(id)?;
        self.access(resource).knows_of().then_some(resource).ok_or_else(|| id.missing())
    }

    pub(super) fn permit<A: can::Do>(&self, id: Ref<ResourceId>, _action: A) -> Result<Permit<A>> {
        let resource = self.facts.resource(id)?;
        let access = self.access(resource);
        access.require(A::ACTION)?;
        Ok(Permit { resource: resource.clone(), access, reader: Some(self.actor.clone()), _action })
    }

    /// A resource whose shares, holders and history the caller may see.
    pub fn overseen(&self, id: Ref<ResourceId>) -> Result<&Arc<Resource>> {
        let resource = self.facts.resource(id)?;
        match self.access(resource) {
            access if access.oversees() => Ok(resource),
            access if access.knows_of() => Err(Error::forbidden(
                "Only the owner and administrators can ask about other people's access.",
            )),
            _ => Err(id.missing()),
        }
    }

    /// The user and resource of a question about access, if the caller may ask it.
    pub(super) fn question(
        &self,
        id: Ref<ResourceId>,
        user: Option<Ref<UserId>>,
    ) -> Result<(&Arc<User>, &Arc<Resource>)> {
        let me = (!self.actor.is_service()).then(|| Ref::new(self.actor.domain, self.actor.id));
        match user.filter(|user| Some(*user) != me) {
            None if me.is_none() => Err(Error::names_no_user()),
            None => Ok((&self.actor, self.known_resource(id)?)),
            Some(other) => {
                let resource = self.overseen(id)?;
                Ok((self.facts.user(other)?, resource))
            }
        }
    }
}

impl<S: AsRef<Scope>> Acting<'_, S> {
    pub(super) async fn about(&self, id: Ref<ResourceId>) -> Result<Situation> {
        self.situation(Wanted::resources(self.local(id))).await
    }

    pub(super) async fn permit<A: can::Do>(
        &self,
        id: Ref<ResourceId>,
        action: A,
    ) -> Result<Permit<A>> {
        self.about(id).await?.permit(id, action)
    }
}

pub async fn effective(
    call: &Call,
    id: Ref<ResourceId>,
    user: Option<Ref<UserId>>,
) -> Result<Explained> {
    let domain = call.domain_of(id.domain)?;
    let wanted =
        Wanted::resources(id.within(domain)).and_users(user.and_then(|user| user.within(domain)));
    let situation = call.situation_within(ApiTokenScope::AccessQuestions, domain, wanted).await?;
    let (user, resource) = situation.question(id, user)?;
    Ok(situation.explained(user, resource))
}

pub struct Check {
    pub resource: Ref<ResourceId>,
    pub action: Action,
    pub user: Option<Ref<UserId>>,
}

/// `false` also for what the caller may not ask, so that a batch reveals nothing.
pub async fn check(call: &Call, checks: &[Check]) -> Result<Vec<bool>> {
    at_most("checks", checks.len(), MAX_BATCH)?;
    if call.is_service()
        && let Some(index) = checks.iter().position(|check| check.user.is_none())
    {
        call.authenticate().await?;
        return Err(Error::names_no_user().at_index(index));
    }
    let domains = checks.iter().map(|check| call.domain_of(check.resource.domain));
    let mut answers = vec![false; checks.len()];
    for domain in domains.collect::<Result<BTreeSet<_>>>()? {
        let wanted = Wanted {
            resources: checks.iter().filter_map(|check| check.resource.within(domain)).collect(),
            users: checks.iter().filter_map(|check| check.user?.within(domain)).collect(),
            ..Wanted::default()
        };
        let situation =
            match call.situation_within(ApiTokenScope::AccessChecks, domain, wanted).await {
                Err(error) if error.code == Code::NotFound => continue,
                found => found?,
            };
        situation.facts.prefetch();
        for (check, answer) in checks.iter().zip(&mut answers) {
            if let Ok((user, resource)) = situation.question(check.resource, check.user) {
                *answer = situation.decide(user, resource).allows(check.action);
            }
        }
    }
    Ok(answers)
}
