//! Global settings, and the first system administrator.

use entity::user;
use sea_orm::Condition;

use crate::fair::Party;
use crate::model::{
    DomainId, Email, Error, Event, EventKind, GlobalSettings, Result, Role, Roles, Values,
};
use crate::policy::Profile;
use crate::service::accounts::{passwords, random_text};
use crate::service::people::creation::NewUser;
use crate::service::{App, Call};
use crate::store::Author;

pub async fn settings(call: &Call) -> Result<GlobalSettings> {
    call.read(DomainId::INSTALLATION).await?.settings().await
}

pub async fn update_settings(
    call: &Call,
    change: impl FnOnce(&mut GlobalSettings),
) -> Result<GlobalSettings> {
    let mut writing = call.write(DomainId::INSTALLATION).await?;
    let mut settings = writing.settings().await?;
    let before = settings.clone();
    change(&mut settings);
    settings.check()?;
    writing.save_settings(&settings).await?;
    let event = Event::new(EventKind::SettingsUpdated, writing.domain().mention());
    writing.record(event.difference(Values::Settings(&before), Values::Settings(&settings)));
    writing.commit().await?;
    Ok(settings)
}

pub(super) fn operator(app: &App) -> Author {
    Author::new(None, app.clock.now())
}

/// Long enough for any setting of the minimum.
pub(super) async fn random_password(app: &App) -> Result<String> {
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
