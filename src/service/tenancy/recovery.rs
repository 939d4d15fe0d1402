//! `bailiwick recover`: giving an account back to its holder.

use std::collections::HashSet;
use std::sync::Arc;

use entity::user;
use sea_orm::ActiveValue::Set;

use super::installation::{operator, random_password};
use super::suspects::Suspects;
use super::suspension::Suspended;
use crate::fair::Party;
use crate::model::{
    Code, DomainId, Email, Error, Event, EventKind, GlobalId, Ref, Result, Role, Slug, Values,
};
use crate::policy::User;
use crate::service::App;
use crate::service::accounts::passwords::{self, ChosenBy};
use crate::store::{Scope, Wanted, Write};

pub struct Recovered {
    pub password: String,
    pub domain_is_active: bool,
    pub suspended: Vec<Suspended>,
    /// For a system administrator: whether every domain was gone through. The password is set either way.
    pub in_tenants: Result<()>,
}

/// Makes an account an active, unlocked administrator of its domain or the installation, with a new password.
pub async fn recover(app: &App, slug: Option<&Slug>, email: &Email) -> Result<Recovered> {
    let domain = match slug {
        Some(slug) => {
            app.store.domain_with_slug(Party::SERVER, slug).await?.ok_or_else(no_domain)?
        }
        None => DomainId::INSTALLATION,
    };
    let password = random_password(app).await?;
    let hash = passwords::accept(app, Party::SERVER, "password", &password).await?;

    let mut write = app.store.write(Party::SERVER, domain).await?.ok_or_else(no_domain)?;
    let user = account(&write, email).await?;
    write.unlink(user.id, None).await?;
    passwords::replace(&mut write, &user, hash, ChosenBy::Operator, app.clock.now()).await?;
    restore_role(&mut write, &user).await?;
    let account = HashSet::from([user.mention().id]);
    let mut suspects = Suspects::trace(&write, &account).await?.unwrap_or_default();
    // The journal does not have the password that was set just now.
    suspects.passwords.remove(&user.mention().id);
    suspects.actors.extend(account);
    let mut suspended = suspects.suspend(&mut write).await?;
    let domain_is_active = write.domain().active;
    write.commit(&operator(app)).await?;

    let in_tenants = match user.is_system_admin() {
        true => suspend_in_tenants(app, &user, &suspects.actors, &mut suspended).await,
        false => Ok(()),
    };
    Ok(Recovered { password, domain_is_active, suspended, in_tenants })
}

async fn suspend_in_tenants(
    app: &App,
    recovered: &User,
    of_installation: &HashSet<GlobalId>,
    suspended: &mut Vec<Suspended>,
) -> Result<()> {
    for domain in app.store.tenants().await? {
        let Some(mut write) = app.store.write(Party::SERVER, domain).await? else { continue };
        if let Some(suspects) = Suspects::trace(&write, of_installation).await? {
            write.record([Event::new(EventKind::AccountRecovered, recovered.mention())]);
            let here = suspects.suspend(&mut write).await?;
            write.commit(&operator(app)).await?;
            suspended.extend(here);
        }
    }
    Ok(())
}

fn no_domain() -> Error {
    Error::new(Code::NotFound, "there is no domain with that slug")
}

async fn account(scope: &Scope, email: &Email) -> Result<Arc<User>> {
    let row = scope.user_with_mailbox(email).await?.ok_or_else(|| {
        let hint = match scope.domain().is_installation() {
            true => "system administrator (for a domain's user, pass --domain)",
            false => "user of that domain",
        };
        Error::new(Code::NotFound, format!("{} is no {hint}", &**email))
    })?;
    scope.facts(&Wanted::users([row.id])).await?.user(Ref::new(row.domain_id, row.id)).cloned()
}

async fn restore_role(write: &mut Write, user: &User) -> Result<()> {
    let role = if user.is_system_admin() { Role::SystemAdmin } else { Role::DomainAdmin };
    let roles = user.assigned_roles.with(role);
    let restored = user::ActiveModel {
        roles: Set(roles.bits()),
        active: Set(true),
        awaits_successor: Set(false),
        ..Default::default()
    };
    write.update_user(user.id, restored).await?;
    write.record([Event::new(EventKind::AccountRecovered, user.mention())
        .before(Values::Recovery { roles: user.assigned_roles, active: user.active })
        .after(Values::Recovery { roles, active: true })]);
    Ok(())
}
