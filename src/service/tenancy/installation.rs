//! Global settings, and what an operator does from the command line.

use entity::user;
use sea_orm::ActiveValue::Set;
use sea_orm::Condition;
use serde_json::json;

use crate::fair::Party;
use crate::model::{
    Code, DomainId, Email, Error, Event, EventKind, GlobalSettings, Ref, Result, Role, Roles, Slug,
};
use crate::policy::Profile;
use crate::service::accounts::passwords::{self, ChosenBy};
use crate::service::accounts::random_text;
use crate::service::people::creation::NewUser;
use crate::service::{App, Call};
use crate::store::{Author, Wanted};

pub async fn settings(call: &Call) -> Result<GlobalSettings> {
    call.read(DomainId::INSTALLATION).await?.settings().await
}

pub async fn update_settings(
    call: &Call,
    change: impl FnOnce(&mut GlobalSettings),
) -> Result<GlobalSettings> {
    let mut writing = call.write(DomainId::INSTALLATION).await?;
    let mut settings = writing.settings().await?;
    let before = serde_json::to_value(&settings)?;
    change(&mut settings);
    settings.check()?;
    writing.save_settings(&settings).await?;
    let event = Event::new(EventKind::SettingsUpdated, writing.domain().mention());
    writing.record(event.difference(before, serde_json::to_value(&settings)?));
    writing.commit().await?;
    Ok(settings)
}

fn operator(app: &App) -> Author {
    Author::new(None, app.clock.now())
}

/// Long enough for any setting of the minimum.
async fn random_password(app: &App) -> Result<String> {
    let length = app.store.settings(Party::SERVER).await?.password_min_length.max(24) as usize;
    Ok(random_text::<48>().chars().take(length).collect())
}

/// Creates the first system administrator if there is none, and returns a password that it made up.
pub async fn bootstrap(app: &App, email: &Email, password: Option<&str>) -> Result<Option<String>> {
    let missing = || Error::internal("the installation's row is missing");
    let snapshot =
        app.store.snapshot(Party::SERVER, DomainId::INSTALLATION).await?.ok_or_else(missing)?;
    if snapshot.count::<user::Entity>(Condition::all()).await? > 0 {
        return Ok(None);
    }
    drop(snapshot);
    let random = random_password(app).await?;
    let hash =
        passwords::accept(app, Party::SERVER, "password", password.unwrap_or(&random)).await?;
    let mut write =
        app.store.write(Party::SERVER, DomainId::INSTALLATION).await?.ok_or_else(missing)?;
    // Another node may have been quicker.
    if write.count::<user::Entity>(Condition::all()).await? > 0 {
        return Ok(None);
    }
    let profile = Profile {
        name: "System administrator".into(),
        email: email.to_string(),
        ..Profile::default()
    };
    let admin = NewUser::new(profile, Some(hash), Roles::NONE.with(Role::SystemAdmin));
    admin.store(&mut write, app.clock.now()).await?;
    write.commit(&operator(app)).await?;
    Ok(password.is_none().then_some(random))
}

pub struct Recovered {
    pub password: String,
    pub domain_is_active: bool,
}

/// Makes an account an active, unlocked administrator of where it is, with a new password.
pub async fn recover(app: &App, slug: Option<&Slug>, email: &Email) -> Result<Recovered> {
    let no_domain = || Error::new(Code::NotFound, "there is no domain with that slug");
    let (domain, role) = match slug {
        Some(slug) => (
            app.store.domain_with_slug(Party::SERVER, slug).await?.ok_or_else(no_domain)?,
            Role::DomainAdmin,
        ),
        None => (DomainId::INSTALLATION, Role::SystemAdmin),
    };
    let password = random_password(app).await?;
    let hash = passwords::accept(app, Party::SERVER, "password", &password).await?;

    let mut write = app.store.write(Party::SERVER, domain).await?.ok_or_else(no_domain)?;
    let row = write.user_with_mailbox(email).await?.ok_or_else(|| {
        let hint = if slug.is_some() {
            "user of that domain"
        } else {
            "system administrator (for a domain's user, pass --domain)"
        };
        Error::new(Code::NotFound, format!("{} is no {hint}", &**email))
    })?;
    let user = write.facts(&Wanted::users([row.id])).await?.user(Ref::new(domain, row.id))?.clone();
    let roles = user.assigned_roles.with(role);
    let restored = user::ActiveModel {
        roles: Set(roles.bits()),
        active: Set(true),
        awaits_successor: Set(false),
        ..Default::default()
    };
    write.update_user(user.id, restored).await?;
    write.unlink(user.id, None).await?;
    passwords::replace(&mut write, &user, hash, ChosenBy::Operator, app.clock.now()).await?;
    write.record([Event::new(EventKind::AccountRecovered, user.mention())
        .before(json!({ "roles": user.assigned_roles.names(), "active": user.active }))
        .after(json!({ "roles": roles.names(), "active": true }))]);
    let domain_is_active = write.domain().active;
    write.commit(&operator(app)).await?;
    Ok(Recovered { password, domain_is_active })
}
