//! Values cut down to what one caller may see. Only these can become types of the API.

use std::sync::Arc;

use crate::model::{
    Action, ApiTokenScope, AttributeValues, Error, GroupId, Listing, Page, PageRequest, Position,
    Ref, ResourceId, ResourceKind, Result, Roles, Timestamp, UserId, sort_key,
};
use crate::policy::people::{may_manage_group, may_manage_user};
use crate::policy::{self, Access, Domain, Ground, Group, Resource, Through, User};
use crate::service::Situation;

/// A user: a name to anyone, details to themselves and to those who manage people.
#[derive(Clone)]
pub struct SeenUser {
    user: Arc<User>,
    domain: Arc<Domain>,
    detailed: bool,
    titled: bool,
    /// The caller, if they manage people, and so see into this user's groups.
    manager: Option<Arc<User>>,
}

impl SeenUser {
    pub(in crate::service) fn to_themselves(user: Arc<User>, domain: Arc<Domain>) -> Self {
        Self {
            manager: user.manages_people().then(|| user.clone()),
            user,
            domain,
            detailed: true,
            titled: true,
        }
    }

    /// For the caller who has just created the user, and so supplied the details.
    pub(in crate::service) fn disclosed(self) -> Self {
        Self { detailed: true, titled: true, ..self }
    }

    pub fn id(&self) -> Ref<UserId> {
        Ref::new(self.user.domain, self.user.id)
    }

    pub fn name(&self) -> &str {
        &self.user.profile.name
    }

    pub fn external_id(&self) -> Option<&str> {
        self.user.external_id.as_deref()
    }

    pub fn domain(&self) -> Option<&Arc<Domain>> {
        Some(&self.domain).filter(|domain| !domain.is_installation())
    }

    pub fn details(&self) -> Option<&User> {
        self.detailed.then_some(&self.user)
    }

    pub fn job_title(&self) -> Option<&str> {
        self.user.profile.job_title.as_deref().filter(|_| self.titled)
    }

    pub fn is_manageable(&self) -> bool {
        self.manager.as_ref().is_some_and(|manager| may_manage_user(manager, &self.user).is_ok())
    }

    pub fn effective_attributes(&self) -> Option<AttributeValues> {
        Some(self.details()?.effective_attributes(&self.domain))
    }

    /// One of the groups from this person's details.
    pub fn group(&self, group: &Group) -> SeenGroup {
        match &self.manager {
            Some(manager) => SeenGroup::by(manager, group.clone()),
            None => SeenGroup { shows_details: true, ..SeenGroup::by_name_alone(group.clone()) },
        }
    }

    pub fn groups(&self, page: &PageRequest) -> Result<Option<Page<SeenGroup>>> {
        let window = page.of(Listing::ByText("groups"))?;
        let placed =
            |group: &Group| (Position::text(sort_key(&group.name), group.id), self.group(group));
        Ok(self.details().map(|user| window.slice(user.groups.iter().map(placed))))
    }
}

/// A group: a name to anyone, its roles and attributes to its members, its members to those who manage people.
#[derive(Clone)]
pub struct SeenGroup {
    group: Group,
    shows_details: bool,
    shows_members: bool,
    manageable: bool,
}

impl SeenGroup {
    pub(in crate::service) fn by(actor: &User, group: Group) -> Self {
        let shows_members = actor.manages_people();
        let is_editable = group.id != GroupId::EVERYONE;
        Self {
            shows_details: shows_members || actor.through(group.id.into()).is_some(),
            manageable: shows_members
                && is_editable
                && may_manage_group(actor, group.roles).is_ok(),
            shows_members,
            group,
        }
    }

    pub(in crate::service) fn by_name_alone(group: Group) -> Self {
        Self { group, shows_details: false, shows_members: false, manageable: false }
    }

    pub fn is_everyone(&self) -> bool {
        self.group.id == GroupId::EVERYONE
    }

    pub fn id(&self) -> Ref<GroupId> {
        Ref::new(self.group.domain, self.group.id)
    }

    pub fn name(&self) -> &str {
        &self.group.name
    }

    pub fn external_id(&self) -> Option<&str> {
        self.group.external_id.as_deref()
    }

    pub fn roles(&self) -> Option<Roles> {
        self.shows_details.then_some(self.group.roles)
    }

    pub fn attributes(&self) -> Option<AttributeValues> {
        self.shows_details.then(|| self.group.attributes.values())
    }

    pub fn shows_members(&self) -> bool {
        self.shows_members
    }

    pub fn is_manageable(&self) -> bool {
        self.manageable
    }
}

#[derive(Clone)]
pub enum Principal {
    User(SeenUser),
    Group(SeenGroup),
}

impl Principal {
    pub fn name(&self) -> &str {
        match self {
            Self::User(user) => user.name(),
            Self::Group(group) => group.name(),
        }
    }
}

/// A decision on a user whom the caller may ask about, with what is needed to give its reasons.
#[derive(Clone)]
pub struct Explained {
    pub access: Access,
    user: Arc<User>,
    /// `None` for a caller who is shown only names.
    asker: Option<Arc<User>>,
    domain: Arc<Domain>,
    resource: Arc<Resource>,
    now: Timestamp,
}

impl Explained {
    pub fn explanation(&self) -> String {
        policy::explain(&self.user, &self.domain, &self.resource, self.access, self.now)
    }

    /// The grounds that apply, the winners first, each with whether it decided the outcome.
    pub fn grounds(&self) -> Vec<(Ground<'_>, bool)> {
        if !policy::is_present(&self.user, &self.domain) {
            return Vec::new();
        }
        let mut all: Vec<_> = policy::grounds(&self.user, &self.resource, self.now).collect();
        all.sort_by_key(Ground::precedence);
        let best = all.first().map(Ground::precedence);
        all.into_iter().map(|ground| (ground, Some(ground.precedence()) == best)).collect()
    }

    pub fn group(&self, through: Through) -> Option<SeenGroup> {
        let group = match through {
            Through::Themselves => return None,
            Through::Group(group) => group.clone(),
            Through::Everyone => self.domain.everyone(),
        };
        Some(match &self.asker {
            Some(asker) => SeenGroup::by(asker, group),
            None => SeenGroup::by_name_alone(group),
        })
    }
}

/// A resource that the caller may know of.
#[derive(Clone)]
pub struct SeenResource {
    pub owner: SeenUser,
    pub(in crate::service) mine: Explained,
}

impl SeenResource {
    pub fn my_access(&self) -> Result<Explained> {
        if self.mine.user.is_service() {
            Err(Error::names_no_user())
        } else {
            Ok(self.mine.clone())
        }
    }

    pub fn id(&self) -> Ref<ResourceId> {
        Ref::new(self.mine.resource.domain, self.mine.resource.id)
    }

    pub fn kind(&self) -> ResourceKind {
        self.mine.resource.kind
    }

    pub fn name(&self) -> &str {
        &self.mine.resource.name
    }

    pub fn external_id(&self) -> Option<&str> {
        self.mine.resource.external_id.as_deref()
    }

    pub fn can_view(&self) -> bool {
        self.mine.access.allows(Action::View)
    }

    pub fn description(&self) -> Option<&str> {
        let is_shown = self.mine.asker.is_some() && self.can_view();
        self.mine.resource.description.as_deref().filter(|_| is_shown)
    }

    pub(in crate::service) fn overseen(&self) -> Option<&Resource> {
        (self.mine.asker.is_some() && self.mine.access.oversees()).then_some(&self.mine.resource)
    }

    pub fn published(&self) -> Option<bool> {
        Some(self.overseen()?.published)
    }

    pub fn awaits_acceptance(&self) -> Option<bool> {
        Some(self.overseen()?.givers.is_some())
    }

    pub fn of_console(&self) -> bool {
        self.mine.resource.of_console
    }

    pub fn created_at(&self) -> Timestamp {
        self.mine.resource.created_at
    }

    pub fn updated_at(&self) -> Timestamp {
        self.mine.resource.updated_at
    }
}

impl Situation {
    /// The caller, if their scope shows more than the names of people, groups and resources.
    fn asker(&self) -> Option<&Arc<User>> {
        Some(&self.actor).filter(|_| self.scope >= ApiTokenScope::ReadOnly)
    }

    pub fn person(&self, user: &Arc<User>) -> SeenUser {
        let domain = self.facts.domain.clone();
        let manager = self.asker().filter(|asker| asker.manages_people()).cloned();
        let detailed = manager.is_some() || self.asker().is_some_and(|asker| asker.is(user));
        let titled = detailed || (domain.job_titles_shown && self.asker().is_some());
        SeenUser { user: user.clone(), domain, detailed, titled, manager }
    }

    pub fn person_by_id(&self, id: UserId) -> Result<SeenUser> {
        Ok(self.person(self.facts.user(Ref::new(self.facts.domain.id, id))?))
    }

    pub fn explained(&self, user: &Arc<User>, resource: &Arc<Resource>) -> Explained {
        Explained {
            access: self.decide(user, resource),
            user: user.clone(),
            asker: self.asker().cloned(),
            domain: self.facts.domain.clone(),
            resource: resource.clone(),
            now: self.now,
        }
    }

    /// `NOT_FOUND` for a resource that does not exist or that the caller may not know of.
    pub fn known(&self, id: ResourceId) -> Result<SeenResource> {
        self.known_by_ref(Ref::new(self.facts.domain.id, id))
    }

    pub fn known_by_ref(&self, id: Ref<ResourceId>) -> Result<SeenResource> {
        let resource = self.known_resource(id)?;
        let owner = self.person(self.facts.owner_of(resource)?);
        Ok(SeenResource { owner, mine: self.explained(&self.actor, resource) })
    }
}
