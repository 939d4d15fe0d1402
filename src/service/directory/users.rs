//! The users of a directory.

use std::sync::Arc;
use std::time::Duration;

use entity::user;
use sea_orm::ActiveValue::Set;

use super::records::Record;
use crate::model::{Email, Error, MAX_NAME_CHARS, Ref, Result, Roles, Timestamp, fold, quoted};
use crate::policy::accounts::follows_source;
use crate::policy::people::{
    may_adopt_user, may_create_users, may_manage_user, may_provision_roles,
};
use crate::policy::{Profile, User};
use crate::scim::{Change, Document, Fault, Key, Kind, Person};
use crate::service::Writing;
use crate::service::people::addresses::AddressBook;
use crate::service::people::creation::NewUser;
use crate::service::people::handover::{Options, alarms_of, owned_by};
use crate::service::people::offboarding;
use crate::service::people::profiles::{self, ProfileChanges, email_taken};
use crate::service::people::users::switch;
use crate::store::Scope;

const RETURN_IN_DOUBT: Duration = Duration::from_hours(24);

/// Only what the directory has changed, so that an edit made here lasts until then.
fn changes(old: Person, new: Person) -> ProfileChanges {
    fn changed<T: PartialEq>(old: Option<T>, new: Option<T>) -> Option<Option<T>> {
        (old != new).then_some(new)
    }
    ProfileChanges {
        name: changed(old.name, new.name).flatten(),
        email: changed(old.email, new.email).flatten(),
        job_title: changed(old.job_title, new.job_title),
        phone: changed(old.phone, new.phone),
        language: changed(old.language, new.language),
        time_zone: changed(old.time_zone, new.time_zone),
    }
}

async fn require_free_user_name(scope: &Scope, name: &str) -> Result<()> {
    if !Record::ids_with(scope, &[Key::new(Kind::User, "userName", name)]).await?.is_empty() {
        return Err(Fault::Uniqueness
            .error(format!("There is already a user with the userName {}.", quoted(name))));
    }
    Ok(())
}

pub(super) async fn create(writing: &mut Writing<'_>, change: &Change) -> Result<Record> {
    may_create_users(&writing.actor)?;
    let mut document = change.applied_to(&Document::default())?;
    let person = document.person()?;
    let email = person
        .email
        .clone()
        .ok_or_else(|| Fault::InvalidValue.error("`emails` needs an address."))?;
    require_free_user_name(writing, document.user_name()?).await?;
    let active = document.active().unwrap_or(true);
    document.set_active(active);

    if let Some(user) = adoptable(writing, &email, document.user_name()?).await? {
        amend(writing, &user, true, changes(Person::default(), person), document.active()).await?;
        return Record::insert(writing, Kind::User, user.mention(), document, true).await;
    }
    writing.require_free_email(&email).await?;
    let unnamed =
        Profile { name: email.chars().take(MAX_NAME_CHARS).collect(), ..Profile::default() };
    let profile = changes(Person::default(), person).applied_to(unnamed);
    let new = NewUser { active, ..NewUser::new(profile, None, Roles::NONE) };
    new.authorize(&writing.actor, writing.domain())?;
    let now = writing.now;
    let mention = new.store(writing, now).await?;
    Record::insert(writing, Kind::User, mention, document, false).await
}

/// The user whom the directory does not know yet, and who has this address. A provider may have created
/// the user under their `userName`, so that counts too.
async fn adoptable(
    writing: &Writing<'_>,
    email: &Email,
    user_name: &str,
) -> Result<Option<Arc<User>>> {
    let mut book = AddressBook::load(writing, vec![email, user_name]).await?;
    let holders = [book.holders(email), book.holders(user_name)].concat();
    let known = Record::among(writing, Kind::User, holders.iter().map(|holder| holder.0)).await?;
    book.leave_out(&Vec::from_iter(known.iter().map(Record::user)));

    let mut found: Option<Arc<User>> = None;
    for address in [email, user_name] {
        if !book.holders(address).is_empty() && !writing.actor.manages_people() {
            return Err(email_taken(address, None));
        }
        let Some(id) = book.find(address)? else { continue };
        if found.as_ref().is_some_and(|other| other.id != id) {
            return Err(Fault::Uniqueness.error(format!(
                "{} and {user_name} are two users here. An administrator must delete one first.",
                &**email
            )));
        }
        found = Some(writing.managed_user(Ref::new(writing.domain().id, id)).await?);
    }
    found.map(|user| may_adopt_user(&user, Roles::NONE).map(|()| user)).transpose()
}

/// Whether the account is a leaver's, or was one until just now. A directory may reactivate first, and
/// only then say whom it means.
fn may_be_a_leavers(user: &User, record: &Record, now: Timestamp) -> bool {
    (!user.active && record.was_active)
        || record.reactivated_at.is_some_and(|then| now < then + RETURN_IN_DOUBT)
}

/// A directory that never deletes gives a leaver's `userName` to a newcomer, who has another `externalId`.
/// Such a change leaves the account deactivated, and its refusal is returned for after the commit.
pub(super) async fn turn_newcomer_away(
    writing: &mut Writing<'_>,
    record: &Record,
    change: &Change,
) -> Result<Option<Error>> {
    let user = writing.managed_user(record.principal()).await?;
    let sent = change.applied_to(&record.document)?;
    let is_another = sent.external_id().is_some_and(|id| Some(id) != record.document.external_id());
    if !is_another || !may_be_a_leavers(&user, record, writing.now) {
        return Ok(None);
    }
    switch(writing, &[&user], false).await?;
    // Stored as the directory's own value, so that a retry with `active: true` is no change.
    let mut document = record.document.clone();
    document.set_active(true);
    let mut record = record.clone();
    record.reactivated_at = None;
    record.update(writing, user.mention(), document).await?;
    Ok(Some(Fault::Uniqueness.error(
        "This is a leaver's account, and a new `externalId` stands for another person. An administrator must delete the leaver, or reactivate them if it is the same person.",
    )))
}

pub(super) async fn change(
    writing: &mut Writing<'_>,
    mut record: Record,
    change: &Change,
) -> Result<Record> {
    let user = writing.managed_user(record.principal()).await?;
    let mut document = change.applied_to(&record.document)?;
    let may_have_left = may_be_a_leavers(&user, &record, writing.now);
    if may_have_left {
        document.keep_external_id_of(&record.document);
    }
    if fold(document.user_name()?) != fold(record.document.user_name()?) {
        require_free_user_name(writing, document.user_name()?).await?;
    }
    let mut as_it_is = record.document.clone();
    as_it_is.set_active(user.active);
    let was_active_there = record.document.active() == Some(true);
    let sent = change.applied_to(&as_it_is)?.active();
    let active = sent.filter(|sent| follows_source(*sent, was_active_there));
    if active == Some(true) && !user.active && may_have_left {
        record.reactivated_at = Some(writing.now);
    }
    let changes = changes(record.document.person()?, document.person()?);
    amend(writing, &user, record.adopted, changes, active).await?;
    record.update(writing, user.mention(), document).await
}

async fn amend(
    writing: &mut Writing<'_>,
    user: &Arc<User>,
    adopted: bool,
    changes: ProfileChanges,
    active: Option<bool>,
) -> Result<()> {
    may_manage_user(&writing.actor, user)?;
    let profile = changes.applied_to(user.profile.clone());
    if profile != user.profile {
        profiles::store(writing, user, profile, false).await?;
    }
    let Some(active) = active.filter(|active| *active != user.active) else { return Ok(()) };
    if active && adopted {
        // Reactivating someone gives them all of their roles anew.
        may_provision_roles(user, user.effective_roles())?;
    }
    switch(writing, &[user], active).await
}

/// Someone with content or alarms is only deactivated, and waits for an administrator to name a successor.
pub(super) async fn delete(writing: &mut Writing<'_>, record: Record) -> Result<()> {
    let user = writing.managed_user(record.principal()).await?;
    record.delete(writing, user.mention()).await?;
    if owned_by(writing, &user).await?.is_empty() && alarms_of(writing, &user).await? == 0 {
        offboarding::apply(writing, &user, None, Options::default()).await?;
    } else {
        switch(writing, &[&user], false).await?;
        let waiting = user::ActiveModel { awaits_successor: Set(true), ..Default::default() };
        writing.update_user(user.id, waiting).await?;
    }
    Ok(())
}
