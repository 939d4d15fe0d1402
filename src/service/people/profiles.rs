//! Editing a profile: one's own, or that of a user whom one manages.

use entity::user;
use sea_orm::ActiveValue::{NotSet, Set};

use crate::model::{
    Email, Error, Event, EventKind, GlobalId, Language, Name, Ref, Result, TimeZone, UserId,
    Values, fold, is_same_mailbox, sort_key,
};
use crate::policy::people::Bearer;
use crate::policy::{Profile, User};
use crate::service::external_ids::ExternalIdChange;
use crate::service::{Call, SeenUser, Writing};

/// The outer `None` keeps a field, and the inner one clears it.
#[derive(Default)]
pub struct ProfileChanges {
    pub name: Option<Name>,
    pub email: Option<Email>,
    pub job_title: Option<Option<Name>>,
    pub phone: Option<Option<Name>>,
    pub language: Option<Option<Language>>,
    pub time_zone: Option<Option<TimeZone>>,
}

impl ProfileChanges {
    pub fn applied_to(self, old: Profile) -> Profile {
        fn or(new: Option<Option<impl Into<String>>>, old: Option<String>) -> Option<String> {
            new.map_or(old, |new| new.map(Into::into))
        }
        Profile {
            name: self.name.map_or(old.name, Into::into),
            email: self.email.map_or(old.email, Into::into),
            job_title: or(self.job_title, old.job_title),
            phone: or(self.phone, old.phone),
            language: or(self.language, old.language),
            time_zone: or(self.time_zone, old.time_zone),
        }
    }
}

pub(in crate::service) fn email_taken(email: &str, by: Option<GlobalId>) -> Error {
    Error::duplicate("email", by, format!("There is already a user with the address {email}."))
}

impl Writing<'_> {
    pub(in crate::service) async fn require_free_email(&self, email: &str) -> Result<()> {
        let Some(holder) = self.user_with_address_like(email).await? else { return Ok(()) };
        // A caller goes on with the ID, so a look-alike's is not given.
        let is_named = self.actor.manages_people() && is_same_mailbox(&holder.email, email);
        Err(email_taken(email, is_named.then(|| GlobalId::new(holder.domain_id, holder.id))))
    }
}

pub async fn update(
    call: &Call,
    id: Option<Ref<UserId>>,
    changes: ProfileChanges,
    external_id: ExternalIdChange,
    current_password: Option<&str>,
) -> Result<SeenUser> {
    let id = id.map_or_else(|| call.me(), Ok)?;
    let proof = current_password.filter(|_| call.me().is_ok_and(|me| me == id));
    let mut writing = match proof {
        Some(password) => call.write_as_proven("currentPassword", password).await?,
        None => call.write(call.domain_of(id.domain)?).await?,
    };
    let user = writing.self_or_managed_user(id).await?;
    let old = user.external_id.as_deref();
    writing.change_external_id(Bearer::User(&user), user.mention(), old, external_id).await?;
    store(&mut writing, &user, changes.applied_to(user.profile.clone()), proof.is_some()).await?;
    writing.commit_showing_user(user.id).await
}

/// Vouches for an address that its user gave themselves, so that it can be adopted.
pub async fn confirm_email(call: &Call, id: Ref<UserId>, email: &Email) -> Result<SeenUser> {
    // Confirming an address needs the same rights as changing it.
    call.in_person_or_as_service()?;
    let mut writing = call.write(call.domain_of(id.domain)?).await?;
    let user = writing.managed_user(id).await?;
    if !user.has_mailbox(email) {
        return Err(Error::conflict("That is not this user's present address.").in_field("email"));
    }
    let confirmed = user::ActiveModel { chose_email: Set(false), ..Default::default() };
    writing.update_user(user.id, confirmed).await?;
    let change = Event::new(EventKind::UserUpdated, user.mention());
    writing.record(change.difference(
        Values::EmailConfirmed { email_confirmed: !user.chose_email },
        Values::EmailConfirmed { email_confirmed: true },
    ));
    writing.commit_showing_user(user.id).await
}

/// For a user whose profile the caller may edit. `proven` says that they showed their own password.
pub(in crate::service) async fn store(
    writing: &mut Writing<'_>,
    user: &User,
    new: Profile,
    proven: bool,
) -> Result<()> {
    let mut chose_email = user.chose_email;
    // The address is half of the sign-in, so changing it is guarded like a change of password.
    if !user.has_mailbox(&new.email) {
        writing.call.in_person_or_as_service()?;
        chose_email = writing.actor.is(user);
        if chose_email && !proven {
            return Err(Error::bad_input(
                "currentPassword",
                "Changing your own e-mail address takes `updateProfile` with `currentPassword`.",
            ));
        }
        if fold(&new.email) != fold(&user.profile.email) {
            writing.require_free_email(&new.email).await?;
        }
    }
    let change = Event::new(EventKind::UserUpdated, user.mention());
    writing.record(change.difference(Values::Profile(&user.profile), Values::Profile(&new)));
    let row = user::ActiveModel {
        sort_key: Set(sort_key(&new.name)),
        name: Set(new.name),
        email_key: Set(fold(&new.email)),
        email: if new.email == user.profile.email { NotSet } else { Set(new.email) },
        chose_email: Set(chose_email),
        job_title: Set(new.job_title),
        phone: Set(new.phone),
        language: Set(new.language),
        time_zone: Set(new.time_zone),
        ..Default::default()
    };
    writing.update_user(user.id, row).await
}
