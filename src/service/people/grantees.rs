//! Users and groups as those to whom something is granted.

use foldhash::HashMap;

use crate::model::{GroupId, Mention, PrincipalId, PrincipalRef, Ref, Result, UserId};
use crate::policy::Group;
use crate::service::request::acting::Acting;
use crate::service::{Principal, SeenGroup, Situation};
use crate::store::{Scope, Wanted};

pub(in crate::service) struct Grantees {
    people: Situation,
    groups: HashMap<GroupId, Group>,
}

impl Grantees {
    pub async fn load(
        acting: &Acting<'_, impl AsRef<Scope>>,
        ids: Vec<PrincipalId>,
    ) -> Result<Self> {
        let groups = acting.scope().grantee_groups(ids.clone()).await?;
        let others = ids.into_iter().filter(|id| !groups.contains_key(&GroupId(id.0)));
        let users = Wanted::users(others.map(|id| UserId(id.0)));
        Ok(Self { people: acting.situation(users).await?, groups })
    }

    /// One that a caller named.
    pub fn mention(&self, id: PrincipalRef) -> Result<Mention> {
        match id {
            PrincipalRef::User(id) => self.people.facts.user(id).map(|user| user.mention()),
            PrincipalRef::Group(id) => {
                let local = id.within(self.people.facts.domain.id);
                let group = local.and_then(|id| self.groups.get(&id));
                group.map(Group::mention).ok_or_else(|| id.missing())
            }
        }
    }

    pub fn mention_of_stored(&self, id: PrincipalId) -> Result<Mention> {
        match self.groups.get(&GroupId(id.0)) {
            Some(group) => Ok(group.mention()),
            None => self
                .mention(PrincipalRef::User(Ref::new(self.people.facts.domain.id, UserId(id.0)))),
        }
    }

    /// One that is stored.
    pub fn seen(&self, id: PrincipalId) -> Result<Principal> {
        Ok(match self.groups.get(&GroupId(id.0)) {
            Some(group) => Principal::Group(SeenGroup::by(&self.people.actor, group.clone())),
            None => Principal::User(self.people.person_by_id(UserId(id.0))?),
        })
    }
}
