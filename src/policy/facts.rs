//! What the rules are applied to.

use std::collections::BTreeSet;

pub use crate::model::Profile;
use crate::model::{
    AttributeValues, Attributes, ControlType, DomainId, DomainLimits, Error, Feature, Features,
    GlobalId, GroupId, Mention, NodeKind, PrincipalId, ResourceId, ResourceKind, Result, Roles,
    ShareLevel, Timestamp, UserId, is_same_mailbox,
};

#[derive(Debug)]
pub struct Domain {
    pub id: DomainId,
    pub slug: String,
    pub name: String,
    pub active: bool,
    pub features: Features,
    pub web_publishing_allowed: bool,
    pub sign_on_required: bool,
    pub job_titles_shown: bool,
    /// The attributes whose values the owners of data sets may learn.
    pub open_attributes: BTreeSet<String>,
    pub limits: DomainLimits,
    pub attributes_of_everyone: Attributes,
    pub revision: i64,
    pub stamp: i64,
    pub created_at: Timestamp,
    /// Goes up when all content is deleted.
    pub generation: i32,
    /// Rows of an earlier generation may still be stored.
    pub purging: bool,
}

/// One state of a domain. The stamp differs between two histories that reach the same revision.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Version {
    pub revision: i64,
    pub stamp: i64,
}

impl Domain {
    pub fn version(&self) -> Version {
        Version { revision: self.revision, stamp: self.stamp }
    }

    pub fn is_installation(&self) -> bool {
        self.id == DomainId::INSTALLATION
    }

    pub fn require(&self, feature: Feature) -> Result<()> {
        self.features.has(feature).then_some(()).ok_or_else(|| Error::disabled(feature))
    }

    pub fn mention(&self) -> Mention {
        Mention { id: GlobalId::new(self.id, self.id), name: self.name.clone() }
    }

    pub fn everyone(&self) -> Group {
        Group {
            domain: self.id,
            id: GroupId::EVERYONE,
            name: "Everyone".into(),
            roles: Roles::NONE,
            external_id: None,
            attributes: self.attributes_of_everyone.clone(),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Group {
    pub domain: DomainId,
    pub id: GroupId,
    pub name: String,
    pub roles: Roles,
    pub external_id: Option<String>,
    pub attributes: Attributes,
}

impl Group {
    pub fn mention(&self) -> Mention {
        Mention { id: GlobalId::new(self.domain, self.id), name: self.name.clone() }
    }
}

/// A person, or as an actor also a service account: the same rules on managing people apply to both.
#[derive(Clone, Debug)]
pub struct User {
    pub domain: DomainId,
    pub id: UserId,
    pub profile: Profile,
    pub external_id: Option<String>,
    pub active: bool,
    /// As assigned to the user; `GENERAL_USER` is not stored.
    pub assigned_roles: Roles,
    /// The user's own attributes, without those of their groups.
    pub attributes: Attributes,
    /// In order of ID.
    pub groups: Vec<Group>,
    /// The user chose the present address themselves, and nobody has confirmed it.
    pub chose_email: bool,
    pub has_password: bool,
    pub created_at: Timestamp,
    pub last_sign_in_at: Option<Timestamp>,
    /// `None` for a person.
    pub service: Option<Service>,
}

#[derive(Clone, Copy, Debug)]
pub struct Service {
    pub acts_for_users: bool,
    /// How often the account has lost some of that power, which ends its sessions and set-password tokens.
    pub demotions: i32,
}

/// How what is granted to a principal comes to count as a user's.
#[derive(Clone, Copy, Debug)]
pub enum Through<'a> {
    Themselves,
    Group(&'a Group),
    Everyone,
}

impl User {
    pub fn is_service(&self) -> bool {
        self.service.is_some()
    }

    pub fn has_mailbox(&self, address: &str) -> bool {
        is_same_mailbox(&self.profile.email, address)
    }

    pub fn group(&self, id: PrincipalId) -> Option<&Group> {
        let found = self.groups.binary_search_by_key(&id, |group| group.id.into());
        self.groups.get(found.ok()?)
    }

    /// For a grantee of their own domain. A service account is not among everyone.
    pub fn through(&self, grantee: PrincipalId) -> Option<Through<'_>> {
        if grantee == self.id.into() {
            Some(Through::Themselves)
        } else if grantee == GroupId::EVERYONE.into() {
            (!self.is_service()).then_some(Through::Everyone)
        } else {
            self.group(grantee).map(Through::Group)
        }
    }

    /// All grantees whose shares count as theirs.
    pub fn principals(&self) -> Vec<PrincipalId> {
        let everyone = (!self.is_service()).then_some(GroupId::EVERYONE);
        let groups = self.groups.iter().map(|group| group.id).chain(everyone);
        groups.map(Into::into).chain([self.id.into()]).collect()
    }

    /// The union of their own values, their groups' and everyone's.
    pub fn effective_attributes(&self, domain: &Domain) -> AttributeValues {
        let of_groups = self.groups.iter().map(|group| &group.attributes);
        let mut all = self.attributes.values();
        for attributes in of_groups.chain([&domain.attributes_of_everyone]) {
            for (name, values) in attributes.values() {
                all.entry(name).or_default().extend(values);
            }
        }
        all
    }

    pub fn mention(&self) -> Mention {
        let kind = if self.is_service() { NodeKind::ServiceAccount } else { NodeKind::User };
        let id = GlobalId { kind, domain: self.domain, number: self.id.0 };
        Mention { id, name: self.profile.name.clone() }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Share {
    pub grantee: PrincipalId,
    pub level: ShareLevel,
    /// Only on a viewer share of a report or dashboard.
    pub controls: Option<ControlType>,
    pub expires_at: Option<Timestamp>,
}

impl Share {
    pub fn is_live(&self, now: Timestamp) -> bool {
        self.expires_at.is_none_or(|expiry| now < expiry)
    }
}

#[derive(Debug)]
pub struct Resource {
    pub domain: DomainId,
    pub id: ResourceId,
    pub kind: ResourceKind,
    pub owner: UserId,
    /// As stored, by grantee and with the expired ones. To learn who has access, ask for the live shares.
    pub own_shares: Vec<Share>,
    /// The data sets that it is built on. One that was deleted is `None`, or an ID that finds nothing.
    pub sources: Vec<Option<ResourceId>>,
    /// The resource's data was stopped at a transfer, and the owner has not resumed the data.
    pub halted: bool,
    /// `Some` while the owner has not accepted the resource as a gift. The list has those former owners who
    /// read other people's data through it.
    pub givers: Option<Box<[UserId]>>,
    /// The owner of a source withholds the data from this resource.
    pub withheld: bool,
    pub row_rules_on: bool,
    /// 0 until its rules are first set.
    pub row_rules_version: i32,
    pub name: String,
    pub description: Option<String>,
    pub external_id: Option<String>,
    pub of_console: bool,
    pub published: bool,
    pub created_at: Timestamp,
    pub updated_at: Timestamp,
}

impl Resource {
    /// Refuses an ID that names another kind of resource than its field is for.
    pub fn require_kind(&self, kind: ResourceKind, field: &'static str) -> Result<()> {
        let message = || format!("`{field}` names a {}, not a {}.", self.kind.noun(), kind.noun());
        (self.kind == kind).then_some(()).ok_or_else(|| Error::bad_input(field, message()))
    }

    pub fn mention(&self) -> Mention {
        Mention { id: GlobalId::new(self.domain, self.id), name: self.name.clone() }
    }
}
