//! Reassigning roles.

use entity::{group, user};
use sea_orm::ActiveValue::Set;

use crate::model::{
    Error, Event, EventKind, Mention, NodeKind, PrincipalRef, Ref, Result, Role, Roles, UserId,
    Values,
};
use crate::policy::people::{assignable, may_reassign_roles};
use crate::service::{Call, Writing};
use crate::store::Write;

pub struct Reassigned {
    pub direct_roles: Roles,
    pub passwords_removed: Vec<Ref<UserId>>,
}

/// Replaces the direct roles of a user or group.
pub async fn set(call: &Call, holder: PrincipalRef, roles: Roles) -> Result<Reassigned> {
    let mut writing = call.write(call.domain_of(holder.domain())?).await?;
    let direct_roles = apply(&mut writing, holder, roles).await?;
    let passwords_removed = writing.settle().await?;
    writing.commit().await?;
    Ok(Reassigned { direct_roles, passwords_removed })
}

pub(in crate::service) async fn apply(
    writing: &mut Writing<'_>,
    holder: PrincipalRef,
    roles: Roles,
) -> Result<Roles> {
    may_reassign_roles(&writing.actor)?;
    let (mention, old) = match holder {
        PrincipalRef::User(id) => {
            writing.user(id).await.map(|user| (user.mention(), user.assigned_roles))?
        }
        PrincipalRef::Group(id) => {
            writing.group(id).await.map(|group| (group.mention(), group.roles))?
        }
    };
    if writing.domain().is_installation() {
        let message = "A system administrator's role cannot be changed.";
        return Err(Error::bad_input("holderId", message));
    }
    let new = roles.without(Role::GeneralUser);
    assignable(writing.domain(), new.minus(old))?;
    store(writing, mention, old, new).await?;
    Ok(if matches!(holder, PrincipalRef::User(_)) { new.with(Role::GeneralUser) } else { new })
}

/// For a change that is authorized.
pub(in crate::service) async fn store(
    write: &mut Write,
    holder: Mention,
    old: Roles,
    new: Roles,
) -> Result<()> {
    let (number, roles) = (holder.id.number, Set(new.bits()));
    if holder.id.kind == NodeKind::User {
        let row = user::ActiveModel { roles, ..Default::default() };
        write.update_user(number.into(), row).await?;
    } else {
        let row = group::ActiveModel { roles, ..Default::default() };
        write.update_group(number.into(), row).await?;
    }
    let change = Event::new(EventKind::RolesSet, holder);
    write.record(change.difference(Values::Roles { roles: old }, Values::Roles { roles: new }));
    Ok(())
}
