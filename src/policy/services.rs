//! What a service account may be, and for whom it may act.

use super::people::{may_manage_people, may_manage_user, only_if};
use super::{Domain, User, is_present};
use crate::model::{ApiTokenScope, Error, Named, Result, Role, Roles};

/// The roles that it is to hold. In the installation they need not be given.
pub fn roles_in(domain: &Domain, given: Roles) -> Result<Roles> {
    let system = Roles::NONE.with(Role::SystemAdmin);
    let of_domain = Roles::from_iter([Role::UserCreator, Role::UserManager, Role::DomainAdmin]);
    let message = match domain.is_installation() {
        true if given.is_within(system) => return Ok(system),
        false if given.is_within(of_domain) && !given.is_empty() => return Ok(given),
        true => {
            "The installation's service accounts hold SYSTEM_ADMIN. For a domain's, pass `domainId`."
        }
        false => "A domain's service account holds USER_CREATOR, USER_MANAGER or DOMAIN_ADMIN.",
    };
    Err(Error::bad_input("roles", message))
}

/// Whether the account may act for anyone at all.
pub fn may_act(account: &User) -> Result<()> {
    only_if(
        account.service.is_some_and(|service| service.acts_for_users),
        "Only a service account with `actsForUsers` can act for a user.",
    )?;
    may_manage_people(account)
}

/// The account could set that user's password and sign in, so acting gives the account no new power.
pub fn may_act_for(account: &User, user: &User, their_domain: &Domain) -> Result<()> {
    may_act(account)?;
    may_manage_user(account, user)?;
    only_if(is_present(user, their_domain), "Nobody acts for a user who is deactivated.")
}

/// Whether a sync may compare an item with a resource of this owner's, who may be deactivated.
pub fn may_mirror(actor: &User, owner: &User) -> Result<()> {
    let could_act = may_act(actor).and(may_manage_user(actor, owner)).is_ok();
    only_if(
        actor.is_administrator() || actor.is(owner) || could_act,
        "You cannot sync a resource whose owner you could not act for.",
    )
}

/// Whether there is anyone for whom it could act before, and cannot after.
pub fn is_demotion(before: &User, after: &User) -> bool {
    let reach = |account: &User| may_act(account).is_ok().then(|| account.is_administrator());
    reach(after) < reach(before)
}

/// A directory's changes outlive whoever set it up, and are all in one domain.
pub fn may_provision(actor: &User) -> Result<()> {
    only_if(
        actor.is_service() && !actor.is_system_admin(),
        "SCIM takes a FULL token of one of the domain's own service accounts.",
    )
}

pub fn require_scope(scope: ApiTokenScope, needed: ApiTokenScope) -> Result<()> {
    if scope < needed {
        let (has, needs) = (scope.name(), needed.name());
        return Err(Error::forbidden(format!(
            "This API token has the scope {has}; this takes {needs}."
        )));
    }
    Ok(())
}
