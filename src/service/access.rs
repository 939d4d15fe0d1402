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
use crate::policy::{self, Access, Resource, User};
use crate::store::{Scope, Wanted};

/// Proof that the caller was checked for an action on this resource. Only this module makes one.
#[derive(Clone)]
pub(super) struct Permit {
    resource: Arc<Resource>,
    access: Access,
    /// `None` for the holder of a public link.
    reader: Option<Arc<User>>,
}

impl Deref for Permit {
    type Target = Arc<Resource>;

    fn deref(&self) -> &Arc<Resource> {
        &self.resource
    }
}

impl Permit {
    pub fn access(&self) -> Access {
        self.access
    }

    /// Refuses an ID that names another kind of resource than its field is for.
    pub fn of_kind(self, kind: ResourceKind, field: &'static str) -> Result<Self> {
        if self.kind != kind {
            let message = format!("`{field}` names a {}, not a {}.", self.kind.noun(), kind.noun());
            return Err(Error::bad_input(field, message));
        }
        Ok(self)
    }

    /// For the holder of a public link, once its token has been checked.
    pub fn by_link(resource: &Arc<Resource>) -> Self {
        Self { resource: resource.clone(), access: Access::visitor(resource.kind), reader: None }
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
        Some(Self { resource: report.clone(), access, reader: self.reader.clone() })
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

    pub(super) fn permit(&self, id: Ref<ResourceId>, action: Action) -> Result<Permit> {
        let resource = self.facts.resource(id)?;
        let access = self.access(resource);
        access.require(action)?;
        Ok(Permit { resource: resource.clone(), access, reader: Some(self.actor.clone()) })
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

    pub(super) async fn permit(&self, id: Ref<ResourceId>, action: Action) -> Result<Permit> {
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
