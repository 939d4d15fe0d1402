//! Reassigning roles, and the two invariants that every change of roles must keep.

use std::collections::HashSet;

use entity::{group, user};
use sea_orm::ActiveValue::Set;
use sea_orm::ColumnTrait;
use serde_json::json;

use crate::model::provider::LinkBasis;
use crate::model::{
    Error, Event, EventKind, Mention, Named, NodeKind, PrincipalRef, Result, Role, Roles, UserId,
};
use crate::policy::people::{assignable, may_reassign_roles, ordinary_roles};
use crate::service::accounts::credentials::{
    end_links, end_outranked_sessions, end_tokens, made_by,
};
use crate::service::{Call, Writing};
use crate::store::{Wanted, Write};

/// Checked after the change and under the lock, so it holds by whatever route the last one would go.
pub(super) async fn keep_an_administrator(write: &Write) -> Result<()> {
    let whose = match write.domain().is_installation() {
        true => "the installation's last active system administrator",
        false => "the domain's last active administrator",
    };
    match write.count::<user::Entity>(write.active_administrators()).await? {
        0 => Err(Error::conflict(format!("This would remove {whose}. Appoint another one first."))),
        _ => Ok(()),
    }
}

/// Taken before a change that may move roles, and closed after it.
#[must_use]
pub(in crate::service) struct RoleGuard {
    privileged: Option<HashSet<UserId>>,
}

impl RoleGuard {
    /// `moving` holds every role that the change may give or take.
    pub async fn open(write: &Write, moving: Roles) -> Result<Self> {
        let matters = !moving.is_within(ordinary_roles());
        Ok(Self { privileged: if matters { Some(privileged(write).await?) } else { None } })
    }

    /// For a change that may move any role.
    pub async fn open_wide(write: &Write) -> Result<Self> {
        Self::open(write, Role::all().collect()).await
    }

    /// A user manager may hold tokens, opened sessions or links of an ordinary account, so they end when it is promoted.
    pub async fn close(self, write: &mut Write) -> Result<()> {
        let Some(before) = self.privileged else { return Ok(()) };
        keep_an_administrator(write).await?;
        let promoted = &privileged(write).await? - &before;
        for user in write.facts(&Wanted::users(promoted)).await?.users.into_values() {
            if end_tokens(write, user.id).await? + end_outranked_sessions(write, user.id).await? > 0
            {
                write.record([Event::new(EventKind::TokensEnded, user.mention())]);
            }
            end_links(write, &user, made_by(LinkBasis::Creation).not()).await?;
        }
        Ok(())
    }
}

/// Those who are not ordinary.
pub(in crate::service) async fn privileged(write: &Write) -> Result<HashSet<UserId>> {
    let beyond_ordinary = write.assigned_any(Roles::from_iter(Role::all()).minus(ordinary_roles()));
    Ok(write
        .values::<user::Entity, _>(user::Column::Id, beyond_ordinary)
        .await?
        .into_iter()
        .collect())
}

/// Replaces the direct roles of a user or group, and returns them.
pub async fn set(call: &Call, holder: PrincipalRef, roles: Roles) -> Result<Roles> {
    let mut writing = call.write(call.domain_of(holder.domain())?).await?;
    let direct = apply(&mut writing, holder, roles).await?;
    writing.commit().await?;
    Ok(direct)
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
        return Err(Error::bad_input(
            "holderId",
            "A system administrator's role cannot be changed.",
        ));
    }
    let new = roles.without(Role::GeneralUser);
    assignable(writing.domain(), new.minus(old))?;

    let guard = RoleGuard::open(writing, old.union(new)).await?;
    store(writing, mention, old, new).await?;
    guard.close(writing).await?;
    Ok(if matches!(holder, PrincipalRef::User(_)) { new.with(Role::GeneralUser) } else { new })
}

/// For a change that is authorized, under a [`RoleGuard`].
pub(in crate::service) async fn store(
    write: &mut Write,
    holder: Mention,
    old: Roles,
    new: Roles,
) -> Result<()> {
    let (number, roles) = (holder.id.number, Set(new.bits()));
    if holder.id.kind == NodeKind::User {
        let row = user::ActiveModel { roles, ..Default::default() };
        write.update(user::Column::Id.eq(number), row).await?;
    } else {
        let row = group::ActiveModel { roles, ..Default::default() };
        write.update(group::Column::Id.eq(number), row).await?;
    }
    let change = Event::new(EventKind::RolesSet, holder);
    write.record(
        change.difference(json!({ "roles": old.names() }), json!({ "roles": new.names() })),
    );
    Ok(())
}
