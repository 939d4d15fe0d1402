//! The step that every change takes before its commit, or in place of that in a dry run.
//! Its statements are as many for ten thousand accounts as for one.

use std::collections::BTreeMap;
use std::sync::Arc;

use entity::user;
use foldhash::HashSet;

use super::Before;
use crate::model::{DomainId, Event, EventKind, GlobalId, Ref, Result, UserId};
use crate::policy::accounts::{
    AccountChange, Credential, is_promotion, keep_a_way_in, vouches_for_password,
};
use crate::store::{Wanted, Write};

impl Write {
    /// Ends the credentials that the changes so far call for, and refuses changes that would shut the
    /// administrators out. Returns the users who have lost their password.
    pub async fn settle(&mut self) -> Result<Vec<Ref<UserId>>> {
        if self.before.users.is_empty() && Arc::ptr_eq(&self.before.domain, &self.domain) {
            return Ok(Vec::new());
        }
        let settled = Before::of(self.domain.clone());
        let before = std::mem::replace(&mut self.before, settled);
        // Boxed, or every change would carry this future's state.
        Box::pin(async move {
            self.end_in_whole_domain(&before.domain).await?;
            let without_password = self.end_credentials(&before).await?;
            if let Some(had_one) = before.had_way_in {
                keep_a_way_in(&self.domain, had_one, self.way_in().await?)?;
            }
            Ok(without_password.into_iter().map(|id| Ref::new(self.domain.id, id)).collect())
        })
        .await
    }

    async fn end_credentials(&mut self, before: &Before) -> Result<Vec<UserId>> {
        let users = self.facts(&Wanted::users(before.users.keys().copied())).await?.users;
        // A deleted user's credentials went with their row.
        let pairs = before.users.iter().filter_map(|(id, was)| Some((was, users.get(id)?)));
        let promoted = pairs.clone().filter(|(was, is)| is_promotion(was, is)).map(|(_, is)| is.id);
        let promoted = HashSet::from_iter(promoted);
        let vouched_for = self.with_passwords_vouched_for(&promoted, before).await?;

        let mut holders = BTreeMap::<_, Vec<_>>::new();
        let mut shut_out = HashSet::default();
        for (was, is) in pairs {
            let change = AccountChange {
                before: was,
                after: is,
                has_new_password: before.new_passwords.contains(&is.id),
                has_lost_sponsor: before.without_sponsor.contains(&is.id),
                password_is_vouched_for: vouched_for.contains(&is.id),
            };
            shut_out.extend(change.shuts_out().then_some(is.id));
            for credential in change.ends(&self.domain) {
                holders.entry(credential).or_default().push(is.id);
            }
        }

        let mut without_password = holders.get(&Credential::Password).cloned().unwrap_or_default();
        without_password.sort_unstable();
        let mut losers = Vec::new();
        for (credential, holders) in holders {
            let lost = self.end(credential, holders, &users).await?;
            losers.extend(lost.into_iter().map(|user| (user, credential)));
        }
        // These entries also make each node's cache forget the credentials.
        let kind_of_loss = |user, credential| match credential {
            Credential::Password => Some(EventKind::PasswordRemoved),
            _ if shut_out.contains(&user) => None,
            Credential::PasswordSessions if !promoted.contains(&user) => {
                Some(EventKind::SessionsEnded)
            }
            Credential::SetPasswordToken | Credential::ApiTokens | Credential::ManagersSessions => {
                promoted.contains(&user).then_some(EventKind::TokensEnded)
            }
            _ => None,
        };
        let mut told = HashSet::default();
        let events = losers.into_iter().filter_map(|(user, credential)| {
            let kind = kind_of_loss(user, credential).filter(|kind| told.insert((user, *kind)))?;
            Some(Event::new(kind, users.get(&user)?.mention()))
        });
        self.record(events);
        Ok(without_password)
    }

    async fn with_passwords_vouched_for(
        &self,
        promoted: &HashSet<UserId>,
        before: &Before,
    ) -> Result<HashSet<UserId>> {
        if promoted.is_empty() {
            return Ok(HashSet::default());
        }
        let these = self.among(user::Column::Id, promoted.iter().copied());
        let sponsors: Vec<(UserId, Option<String>)> = self
            .pairs::<user::Entity, _, _>(user::Column::Id, user::Column::PasswordSponsor, these)
            .await?;
        let sponsors =
            sponsors.into_iter().filter_map(|(id, by)| Some((id, GlobalId::decode(&by?)?)));
        let sponsors = Vec::from_iter(sponsors);

        let mut vouched_for = HashSet::default();
        for home in [self.domain.id, DomainId::INSTALLATION] {
            let of_home = sponsors.iter().filter(|(_, sponsor)| sponsor.domain == home);
            let wanted = Wanted::actors(HashSet::from_iter(of_home.clone().map(|pair| pair.1)));
            let Some(facts) = self.facts_of_home(home, &wanted).await? else { continue };
            for (id, sponsor) in of_home {
                // As the sponsor stood before, so that one change can hand the role over.
                let touched =
                    sponsor.narrow().and_then(|id| before.users.get(&id.within(self.domain.id)?));
                let pair = touched.or(facts.actor(*sponsor)).zip(before.users.get(id));
                let vouches =
                    pair.is_some_and(|(sponsor, user)| vouches_for_password(sponsor, user));
                vouched_for.extend(vouches.then_some(*id));
            }
        }
        Ok(vouched_for)
    }
}
