//! Limits on wrong passwords, counted in the database so that they hold across nodes.
//!
//! The tight limit is on one account from one address, so a stranger locks out only themselves. Two
//! wide limits slow guessing from many addresses and at many accounts; neither applies at the address
//! of the account's last sign-in. Refused attempts are not counted, so a lockout always ends.

use std::net::{IpAddr, Ipv6Addr};

use entity::sign_in_failure::{Column, Entity, Model};
use entity::user;
use sea_orm::ActiveValue::Set;
use sea_orm::{ColumnTrait, Condition};

use super::secrets::digest;
use crate::model::*;
use crate::policy::User;
use crate::store::{Changes, Scope};

const ACCOUNT_FACTOR: u64 = 10;
const ADDRESS_FACTOR: u64 = 20;

pub struct Attempt {
    account: String,
    pub address: String,
}

fn account_key(email: &str) -> String {
    digest(&fold(email))
}

impl Attempt {
    pub fn new(email: &str, address: IpAddr) -> Self {
        let address = match address.to_canonical() {
            // One subscriber has a whole /64.
            IpAddr::V6(v6) => Ipv6Addr::from_bits(v6.to_bits() >> 64 << 64).to_string(),
            v4 => v4.to_string(),
        };
        Self { account: account_key(email), address }
    }

    pub async fn admit(
        &self,
        scope: &Scope,
        account: Option<&user::Model>,
        now: Timestamp,
    ) -> Result<()> {
        let settings = scope.settings().await?;
        let (since, allowed) =
            (now - minutes(settings.lockout_minutes), settings.lockout_attempts as u64);
        let recent =
            Condition::all().add(Column::Account.eq(&self.account)).add(Column::At.gt(since));
        let addresses: Vec<String> = scope.values::<Entity, _>(Column::Address, recent).await?;
        let from_here = addresses.iter().filter(|address| **address == self.address).count() as u64;
        let guessed_widely = addresses.len() as u64 >= allowed * ACCOUNT_FACTOR;
        let just_unlocked = account.is_some_and(|account| account.unlocked_at > Some(since));
        let guessing_widely = scope.failures_from(&self.address, since).await?
            >= allowed * ADDRESS_FACTOR
            && !just_unlocked;
        let usual = account
            .is_some_and(|account| account.last_sign_in_from.as_ref() == Some(&self.address));
        if from_here >= allowed || ((guessed_widely || guessing_widely) && !usual) {
            let wait = counted(settings.lockout_minutes, "minute");
            let message =
                format!("Too many wrong passwords. Try again in {wait}, or ask to be unlocked.");
            return Err(Error::new(Code::RateLimited, message));
        }
        Ok(())
    }

    pub async fn failed(&self, changes: &Changes, at: Timestamp) -> Result<()> {
        let (account, address) = (self.account.clone(), self.address.clone());
        changes
            .insert([Model {
                domain_id: changes.domain().id,
                id: random_id(),
                account,
                address,
                at,
            }])
            .await
    }

    pub async fn succeeded(&self, changes: &Changes) -> Result<()> {
        let own = Condition::all()
            .add(Column::Account.eq(&self.account))
            .add(Column::Address.eq(&self.address));
        changes.delete::<Entity>(own).await.map(drop)
    }
}

/// Forgives every failure against an account, and for a while lets it in from a locked address.
pub async fn unlock(changes: &Changes, user: &User, now: Timestamp) -> Result<()> {
    let unlocked = user::ActiveModel { unlocked_at: Set(Some(now)), ..Default::default() };
    changes.update(user::Column::Id.eq(user.id), unlocked).await?;
    changes.delete::<Entity>(Column::Account.eq(account_key(&user.profile.email))).await.map(drop)
}

pub(super) async fn admitted_account(
    scope: &Scope,
    attempt: &Attempt,
    email: &str,
    now: Timestamp,
) -> Result<Option<user::Model>> {
    let row = scope.user_with_email(email).await?;
    attempt.admit(scope, row.as_ref(), now).await?;
    Ok(row)
}
