//! Limits on wrong passwords, counted in the database so that they hold across nodes.
//!
//! The tight limit is on one account from one address, so a stranger locks out only themselves. Wider
//! limits slow guessing from many addresses, at many accounts and at many domains. An attempt under
//! a lock does not prolong it, so a lockout always ends.
//!
//! Whether a lock stands depends only on what was typed, never on an account. An account can have a
//! way through a lock, but only the right password shows that.

use std::net::IpAddr;

use entity::sign_in_failure::{Column, Entity, Model};
use entity::user;

use sea_orm::ActiveValue::Set;
use sea_orm::{ColumnTrait, Condition};

use crate::fair::subscriber;
use crate::model::{Code, Error, Result, Timestamp, counted, digest, fold, minutes, random_id};
use crate::policy::User;
use crate::store::{Changes, Scope, Write};

const ACCOUNT_FACTOR: usize = 10;
const ADDRESS_FACTOR: usize = 20;
const ADDRESS_FACTOR_FOR_ALL_SLUGS: usize = 200;

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Attempt {
    /// Folded, as it is looked up.
    account: String,
    /// Folded too, and empty for the installation.
    slug: String,
    pub address: String,
}

/// An attempt whose password is to be checked.
pub struct Admitted {
    pub account: Option<user::Model>,
    /// The lockout that the attempt was let through. A wrong password is answered with that lockout alone.
    pub lock: Option<Error>,
}

impl Attempt {
    pub fn new(slug: &str, email: &str, address: IpAddr) -> Self {
        Self { account: fold(email), slug: slug.into(), address: subscriber(address).to_string() }
    }

    /// An unknown domain takes the same steps as a known one: in the installation, under an account
    /// name that nobody can have.
    pub fn in_unknown_domain(self) -> Self {
        Self { account: format!("{} {}", self.slug, self.account), ..self }
    }

    pub async fn admit(&self, scope: &Scope, now: Timestamp) -> Result<Admitted> {
        let settings = scope.settings().await?;
        let since = now - minutes(settings.lockout_minutes);
        let allowed = settings.lockout_attempts as usize;
        let account = scope.one::<user::Entity>(user::Column::EmailKey.eq(&self.account)).await?;
        let failures = scope.all::<Entity>(self.of_account().add(Column::At.gt(since))).await?;
        let (at_this_slug, at_any) =
            scope.failures_from(&self.address, &digest(&self.slug), since).await?;
        let address_locked = at_this_slug >= allowed * ADDRESS_FACTOR
            || at_any >= allowed * ADDRESS_FACTOR_FOR_ALL_SLUGS;

        let told = self.locks(failures.iter().filter(|failure| !failure.hidden), allowed);
        if !(told.here || told.everywhere || address_locked) {
            return Ok(Admitted { account, lock: None });
        }

        let unlocked_at = account.as_ref().and_then(|account| account.unlocked_at);
        let real =
            self.locks(failures.iter().filter(|failure| Some(failure.at) > unlocked_at), allowed);
        let locked_widely = real.everywhere || (address_locked && unlocked_at <= Some(since));
        let usual = account
            .as_ref()
            .is_some_and(|account| account.last_sign_in_from.as_ref() == Some(&self.address));
        let lock = locked(settings.lockout_minutes);
        if real.here || (locked_widely && !usual) {
            Err(lock)
        } else {
            Ok(Admitted { account, lock: Some(lock) })
        }
    }

    fn locks<'a>(
        &self,
        failures: impl Iterator<Item = &'a Model> + Clone,
        allowed: usize,
    ) -> AccountLocks {
        let from_here = failures.clone().filter(|failure| failure.address == self.address);
        AccountLocks {
            here: from_here.count() >= allowed,
            everywhere: failures.count() >= allowed * ACCOUNT_FACTOR,
        }
    }

    fn of_account(&self) -> Condition {
        Condition::all().add(Column::Account.eq(digest(&self.account)))
    }

    pub async fn failed(
        &self,
        changes: &Changes,
        admitted: &Admitted,
        at: Timestamp,
    ) -> Result<()> {
        let failure = Model {
            domain_id: changes.domain().id,
            id: random_id(),
            slug: digest(&self.slug),
            account: digest(&self.account),
            address: self.address.clone(),
            at,
            hidden: admitted.lock.is_some(),
        };
        changes.insert([failure]).await
    }

    pub async fn succeeded(&self, changes: &Changes) -> Result<()> {
        changes
            .delete::<Entity>(self.of_account().add(Column::Address.eq(&self.address)))
            .await
            .map(drop)
    }
}

struct AccountLocks {
    here: bool,
    everywhere: bool,
}

fn locked(minutes: i32) -> Error {
    let wait = counted(minutes, "minute");
    Error::new(
        Code::RateLimited,
        format!("Too many wrong passwords. Try again in {wait}, or ask to be unlocked."),
    )
}

/// Forgives every failure against an account, and for a while lets it in from a locked address.
pub async fn unlock(write: &mut Write, user: &User, now: Timestamp) -> Result<()> {
    let unlocked = user::ActiveModel { unlocked_at: Set(Some(now)), ..Default::default() };
    write.update_user(user.id, unlocked).await
}
