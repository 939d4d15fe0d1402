//! Roles, and who may manage whom. The actor is always active in the domain concerned.

use super::{Domain, Group, User};
use crate::model::{Attributes, DomainId, Error, Feature, Mention, Result, Role, Roles};

/// The roles that a user manager may hand to a new user, and that keep an account ordinary.
pub fn ordinary_roles() -> Roles {
    [Role::GeneralUser, Role::ReportEditor, Role::DataManager].into_iter().collect()
}

/// The assigned roles that give a role: the role itself, and any role that includes it.
pub fn roles_giving(role: Role) -> Roles {
    match role {
        Role::UserCreator => Roles::NONE.with(role).with(Role::UserManager),
        _ => Roles::NONE.with(role),
    }
}

fn with_included(roles: Roles) -> Roles {
    if roles.has(Role::UserManager) { roles.with(Role::UserCreator) } else { roles }
}

/// One way in which a user holds a role.
pub struct RoleOrigin<'a> {
    pub role: Role,
    pub through: Option<&'a Group>,
    pub included_in: Option<Role>,
}

impl User {
    pub fn is_system_admin(&self) -> bool {
        self.domain == DomainId::INSTALLATION
    }

    pub fn direct_roles(&self) -> Roles {
        match self.is_system_admin() {
            true => Roles::NONE.with(Role::SystemAdmin),
            false if self.is_service() => self.assigned_roles,
            false => self.assigned_roles.with(Role::GeneralUser),
        }
    }

    pub fn effective_roles(&self) -> Roles {
        with_included(
            self.groups.iter().fold(self.direct_roles(), |all, group| all.union(group.roles)),
        )
    }

    pub fn role_origins(&self) -> Vec<RoleOrigin<'_>> {
        let of_groups = self.groups.iter().map(|group| (group.roles, Some(group)));
        let holders: Vec<_> = [(self.direct_roles(), None)].into_iter().chain(of_groups).collect();
        let mut origins = Vec::new();
        for role in self.effective_roles().iter() {
            for &(held, through) in &holders {
                for giver in roles_giving(role).iter().filter(|giver| held.has(*giver)) {
                    let included_in = (giver != role).then_some(giver);
                    origins.push(RoleOrigin { role, through, included_in });
                }
            }
        }
        origins
    }

    pub fn holds(&self, role: Role) -> bool {
        self.effective_roles().has(role)
    }

    pub fn is_administrator(&self) -> bool {
        self.is_system_admin() || self.holds(Role::DomainAdmin)
    }

    /// Whether the user sees everyone's e-mail, roles and groups. A user creator does not.
    pub fn manages_people(&self) -> bool {
        self.is_administrator() || self.holds(Role::UserManager)
    }

    /// Judged by assigned roles, so deactivating an administrator does not make them ordinary.
    pub fn is_ordinary(&self) -> bool {
        self.effective_roles().is_within(ordinary_roles())
    }

    pub fn is(&self, other: &User) -> bool {
        (self.domain, self.id) == (other.domain, other.id)
    }
}

pub(super) fn only_if(allowed: bool, otherwise: &str) -> Result<()> {
    allowed.then_some(()).ok_or_else(|| Error::forbidden(otherwise))
}

pub fn may_administer_installation(actor: &User) -> Result<()> {
    only_if(actor.is_system_admin(), "Only a system administrator can do this.")
}

pub fn may_create_system_admin(actor: &User) -> Result<()> {
    may_administer_installation(actor)?;
    only_if(!actor.is_service(), "A service account never creates a system administrator.")
}

pub fn may_administer(actor: &User) -> Result<()> {
    only_if(actor.is_administrator(), "Only an administrator can do this.")
}

pub fn may_manage_people(actor: &User) -> Result<()> {
    only_if(actor.manages_people(), "This takes the role USER_MANAGER or an administrator.")
}

pub fn may_create_users(actor: &User) -> Result<()> {
    let allowed = actor.is_administrator() || actor.holds(Role::UserCreator);
    only_if(allowed, "Creating users takes the role USER_CREATOR or an administrator.")
}

pub fn may_give_first_roles(actor: &User, roles: Roles) -> Result<()> {
    only_if(
        actor.is_administrator() || roles.is_within(ordinary_roles()),
        "Only an administrator can give a new user roles beyond REPORT_EDITOR and DATA_MANAGER.",
    )
}

pub fn may_give_first_groups(actor: &User) -> Result<()> {
    only_if(actor.manages_people(), "Putting a new user in a group takes the role USER_MANAGER.")
}

pub fn may_give_first_group(actor: &User, group: &Group) -> Result<()> {
    may_give_first_groups(actor)?;
    only_if(
        actor.is_administrator() || group.roles.is_within(ordinary_roles()),
        "Only an administrator can put a new user in a group with roles beyond REPORT_EDITOR and \
         DATA_MANAGER.",
    )
}

pub fn may_reassign_roles(actor: &User) -> Result<()> {
    only_if(actor.is_administrator(), "Only an administrator can reassign roles.")
}

/// With the roles of a user or group before and after.
pub fn may_change_roles(actor: &User, domain: &Domain, old: Roles, new: Roles) -> Result<()> {
    may_reassign_roles(actor).map_err(|error| error.in_field("roles"))?;
    assignable(domain, new.minus(old))
}

/// Whether row rules may tell the asker a user's values of an attribute.
pub fn may_learn_attribute(asker: &User, holder: &User, name: &str, domain: &Domain) -> bool {
    asker.is(holder) || asker.manages_people() || domain.open_attributes.contains(name)
}

/// Attributes decide which rows someone gets.
pub fn may_set_attributes(actor: &User) -> Result<()> {
    only_if(actor.is_administrator(), "Only an administrator can set attributes.")
}

/// With the attributes of a user or group before and after. Keeping the same attributes takes no right.
pub fn may_change_attributes(actor: &User, old: &Attributes, new: &Attributes) -> Result<()> {
    let allowed = if old == new { Ok(()) } else { may_set_attributes(actor) };
    allowed.map_err(|error| error.in_field("attributes"))
}

/// Editing a profile, setting a password, deactivating and deleting.
pub fn may_manage_user(actor: &User, user: &User) -> Result<()> {
    may_manage_people(actor)?;
    only_if(
        !(actor.is_service() && user.is_system_admin()),
        "A service account neither manages a system administrator nor acts for one.",
    )?;
    only_if(
        actor.is_administrator() || user.is_ordinary(),
        "Only an administrator can manage an account with roles beyond REPORT_EDITOR and \
         DATA_MANAGER.",
    )
}

/// The issuer of a set-password token may have kept a copy, and so must still have the role to issue it.
pub fn vouches_for(issuer: &User, holder: &User, takes_manager: bool) -> bool {
    let role = if takes_manager { Role::UserManager } else { Role::UserCreator };
    issuer.active && (issuer.is_administrator() || (issuer.holds(role) && holder.is_ordinary()))
}

/// Creating, renaming or deleting a group with these roles, or changing its members.
pub fn may_manage_group(actor: &User, roles: Roles) -> Result<()> {
    may_manage_people(actor)?;
    only_if(
        actor.is_administrator() || roles.is_empty(),
        "Only an administrator can manage a group that carries roles.",
    )
}

pub fn may_change_membership(actor: &User, member: &User) -> Result<()> {
    only_if(
        actor.is_administrator() || !actor.is(member),
        "A user manager cannot change their own membership. Ask an administrator.",
    )
}

pub fn may_name_successor(actor: &User, successor: &User) -> Result<()> {
    only_if(
        actor.is_administrator() || !actor.is(successor),
        "A user manager cannot name themselves as the successor.",
    )
}

/// Refuses roles that nobody in the domain can newly be given, whoever asks.
pub fn assignable(domain: &Domain, gained: Roles) -> Result<()> {
    if gained.has(Role::SystemAdmin) {
        let message = "SYSTEM_ADMIN cannot be given to a domain's user or group.";
        return Err(Error::bad_input("roles", message));
    }
    if gained.has(Role::IotAdmin) { domain.require(Feature::IotConsole) } else { Ok(()) }
}

/// What an external ID is set on.
#[derive(Clone, Copy)]
pub enum Bearer<'a> {
    NewUser,
    User(&'a User),
    Group(&'a Group),
    ResourceOf(&'a User),
}

/// Only administrators and service accounts, or any user could claim an ID that the host is about to ask about.
pub fn may_set_external_ids(setter: &User) -> Result<()> {
    only_if(
        setter.is_administrator() || setter.is_service(),
        "Only administrators and service accounts set external IDs.",
    )
}

pub fn may_set_external_id(setter: &User, bearer: Bearer) -> Result<()> {
    may_set_external_ids(setter)?;
    match bearer {
        Bearer::NewUser => may_create_users(setter),
        Bearer::User(user) | Bearer::ResourceOf(user) => may_manage_user(setter, user),
        Bearer::Group(group) => may_manage_group(setter, group.roles),
    }
}

/// Whether an existing user may be taken for whoever has their address, and gain these roles by that.
pub fn may_adopt_user(user: &User, gained: Roles) -> Result<()> {
    if user.chose_email {
        let why = "gave themselves this address, and nobody has called `confirmEmail` on it";
        return Err(not_adopted("email", user.mention(), why));
    }
    // A new colleague must inherit neither the leaver's content nor the password.
    if !user.active {
        let Mention { id, name } = user.mention();
        let message = format!(
            "{name} is deactivated, and their address may now be a new colleague's. Reactivate them if it is the same person, and otherwise delete them or change their address."
        );
        return Err(Error::duplicate("email", Some(id), message));
    }
    adoptable_with("email", user.mention(), gained)
}

/// Whether an existing group may be taken for the one that has its name, and get these roles by that.
pub fn may_adopt_group(group: &Group, roles_after: Roles) -> Result<()> {
    adoptable_with("name", group.mention(), roles_after.minus(with_included(group.roles)))
}

/// A directory adopts a user in one request and gives roles in another, so the rule on adopting goes on applying.
pub fn may_provision_roles(adopted: &User, gained: Roles) -> Result<()> {
    gained.is_within(ordinary_roles()).then_some(()).ok_or_else(|| {
        Error::conflict(format!(
            "{} was matched by address alone, and would gain a role beyond REPORT_EDITOR and DATA_MANAGER. An administrator must check who it is, and make this change.",
            adopted.profile.name
        ))
    })
}

/// Whoever can name a group in the directory would hand out its roles.
pub fn may_provision_group(group: &Group) -> Result<()> {
    group.roles.is_within(ordinary_roles()).then_some(()).ok_or_else(|| {
        let message = format!(
            "{} is not matched by name alone, as it has a role beyond REPORT_EDITOR and DATA_MANAGER. An administrator can give it that role once it is provisioned.",
            group.name
        );
        Error::duplicate("name", None, message)
    })
}

/// A user manager could have made the account or the group beforehand, and be waiting for the role.
fn adoptable_with(field: &'static str, found: Mention, gained: Roles) -> Result<()> {
    match gained.is_within(ordinary_roles()) {
        true => Ok(()),
        false => Err(not_adopted(
            field,
            found,
            "would gain a role beyond REPORT_EDITOR and DATA_MANAGER",
        )),
    }
}

fn not_adopted(field: &'static str, found: Mention, why: &str) -> Error {
    let message = format!(
        "{} is not matched by `{field}` alone, as they {why}. Check who it is, and change them by their ID.",
        found.name
    );
    Error::duplicate(field, Some(found.id), message)
}
