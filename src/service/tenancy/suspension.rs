//! Suspending the ways in that a recovered account made, as a thief may have used the account.

use std::collections::HashSet;

use entity::{api_token, password_token, user};
use sea_orm::{ColumnTrait, Condition};

use super::suspects::Suspects;
use crate::model::{Event, EventKind, GlobalId, Mention, NodeKind, Result, UserId, sort_key};
use crate::service::accounts::api_tokens;
use crate::service::sign_on::providers;
use crate::store::{Scope, Wanted, Write};

pub struct Suspended {
    /// The slug. The installation has none.
    pub domain: Option<String>,
    pub what: Suspension,
    pub mention: Mention,
}

#[derive(Clone, Copy)]
pub enum Suspension {
    ApiToken,
    Provider {
        /// Whether the domain requires single sign-on, so that ordinary users may now be shut out.
        required: bool,
    },
    SetPasswordToken,
    Password,
}

fn numbers(ids: &HashSet<GlobalId>) -> impl Iterator<Item = i64> {
    ids.iter().map(|id| id.number)
}

impl Suspects {
    pub async fn suspend(&self, write: &mut Write) -> Result<Vec<Suspended>> {
        let mut ways = Vec::new();
        let mut list = |what, mentions: Vec<Mention>| {
            ways.extend(mentions.into_iter().map(|mention| (what, mention)));
        };
        list(Suspension::SetPasswordToken, self.end_set_password_tokens(write).await?);
        list(Suspension::Password, self.remove_passwords(write).await?);
        list(Suspension::ApiToken, self.suspend_api_tokens(write).await?);
        let required = write.domain().sign_on_required;
        for id in self.actors.iter().filter(|id| id.kind == NodeKind::Provider) {
            let disabled = providers::disable(write, id.number.into()).await?;
            list(Suspension::Provider { required }, Vec::from_iter(disabled));
        }
        let domain = Some(write.domain()).filter(|domain| !domain.is_installation());
        let domain = domain.map(|domain| domain.slug.clone());
        let in_domain = |(what, mention)| Suspended { domain: domain.clone(), what, mention };
        Ok(ways.into_iter().map(in_domain).collect())
    }

    /// Returns the tokens' holders.
    async fn end_set_password_tokens(&self, write: &mut Write) -> Result<Vec<Mention>> {
        let holder = password_token::Column::UserId;
        let issued = write.among(holder, numbers(&self.invited));
        let holders = write.values::<password_token::Entity, _>(holder, issued.clone()).await?;
        write.delete::<password_token::Entity>(issued).await?;
        let holders = mentions(write, holders).await?;
        write.record(holders.iter().map(|user| Event::new(EventKind::TokensEnded, user.clone())));
        Ok(holders)
    }

    /// Returns those who lost their password. An ordinary user keeps theirs until a promotion.
    async fn remove_passwords(&self, write: &mut Write) -> Result<Vec<Mention>> {
        let actors = self.actors.iter().map(GlobalId::to_string).collect();
        // A password that an honest administrator has since sponsored is spared.
        let sponsor = user::Column::PasswordSponsor;
        let unsponsored =
            Condition::any().add(sponsor.is_null()).add(write.among_texts(sponsor, actors));
        let chosen = Condition::all()
            .add(write.among(user::Column::Id, numbers(&self.passwords)))
            .add(unsponsored);
        let chosen = write.values::<user::Entity, _>(user::Column::Id, chosen).await?;
        write.withdraw_sponsors(chosen).await?;
        let domain = write.domain().id;
        let removed = write.settle().await?;
        mentions(write, removed.into_iter().filter_map(|id| id.within(domain)).collect()).await
    }

    /// An ordinary user's tokens stay, like their password.
    async fn suspend_api_tokens(&self, write: &mut Write) -> Result<Vec<Mention>> {
        let made = write.among(api_token::Column::Id, numbers(&self.api_tokens));
        let tokens = write.all::<api_token::Entity>(made).await?;
        let holders = |token: &api_token::Model| {
            let (domain, number) = (token.domain_id, token.holder_id.0);
            [NodeKind::ServiceAccount, NodeKind::User].map(|kind| GlobalId { kind, domain, number })
        };
        let facts = write.facts(&Wanted::actors(tokens.iter().flat_map(holders))).await?;
        let mut suspended = Vec::new();
        for token in tokens {
            let holder = holders(&token).into_iter().find_map(|id| facts.actor(id));
            if let Some(holder) = holder.filter(|holder| !holder.is_ordinary()) {
                api_tokens::store_suspended(write, holder, &token, true).await?;
                let name = format!("{} of {}", token.name, holder.profile.name);
                suspended.push(Mention { id: GlobalId::new(token.domain_id, token.id), name });
            }
        }
        suspended.sort_by_cached_key(|token| sort_key(&token.name));
        Ok(suspended)
    }
}

/// By name.
async fn mentions(scope: &Scope, users: Vec<UserId>) -> Result<Vec<Mention>> {
    let users = scope.facts(&Wanted::users(users)).await?.users;
    let mut mentions = Vec::from_iter(users.values().map(|user| user.mention()));
    mentions.sort_by_cached_key(|user| sort_key(&user.name));
    Ok(mentions)
}
