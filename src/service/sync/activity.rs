//! The `active` of a sync's users. The host's own value is stored, as only a change of that value reactivates.

use std::sync::Arc;

use entity::user::{ActiveModel, Column, Entity};
use foldhash::HashSet;
use sea_orm::ActiveValue::Set;
use sea_orm::ColumnTrait;
use sea_orm::sea_query::ExprTrait;

use crate::model::{Event, EventKind, Result, UserId, Values};
use crate::policy::User;
use crate::policy::accounts::follows_source;
use crate::policy::people::may_manage_user;
use crate::service::people::users::switch;
use crate::store::{Scope, Write};

/// The users whom a call switches on or off.
#[derive(Default)]
pub(super) struct Switches {
    /// Before the call.
    inactive_at_host: HashSet<UserId>,
    on: Vec<Arc<User>>,
    off: Vec<Arc<User>>,
}

impl Switches {
    pub async fn load(scope: &Scope, users: impl Iterator<Item = &Arc<User>>) -> Result<Self> {
        let these = scope.among(Column::Id, users.map(|user| user.id));
        let inactive = these.and(Column::InactiveAtHost.eq(true));
        let inactive = scope.values::<Entity, UserId>(Column::Id, inactive).await?;
        Ok(Self { inactive_at_host: HashSet::from_iter(inactive), ..Self::default() })
    }

    /// The value that an item sends, if that changes the user or the host's own value.
    pub fn news(&self, actor: &User, user: &User, sent: Option<bool>) -> Option<bool> {
        let was_active_there = !self.inactive_at_host.contains(&user.id);
        let sent = sent.filter(|sent| follows_source(*sent, was_active_there))?;
        // A stored false lets a later true reactivate, so only those who could deactivate store one.
        let may_store = sent || may_manage_user(actor, user).is_ok();
        (sent != user.active || (sent != was_active_there && may_store)).then_some(sent)
    }

    /// For a change that is authorized.
    pub fn add(&mut self, user: Arc<User>, active: bool) {
        if active { self.on.push(user) } else { self.off.push(user) }
    }

    /// Stores either the reactivations or the deactivations.
    pub async fn store(&self, write: &mut Write, active: bool) -> Result<()> {
        let users = Vec::from_iter(if active { &self.on } else { &self.off });
        let row = ActiveModel { inactive_at_host: Set(!active), ..Default::default() };
        write.update_users(users.iter().map(|user| user.id).collect(), row).await?;
        // Without an entry, the call would count as no change and be undone.
        write.record(users.iter().filter(|user| user.active == active).map(|user| {
            Event::new(EventKind::UserUpdated, user.mention())
                .before(Values::ActiveAtHost { active_at_host: !active })
                .after(Values::ActiveAtHost { active_at_host: active })
        }));
        switch(write, &users, active).await
    }
}
