//! Suspending the ways in that a recovered account made, as a thief may have used the account.

use std::collections::HashSet;

use entity::{api_token, journal, password_token, user};
use sea_orm::{ColumnTrait, Condition};

use crate::model::{Event, EventKind, GlobalId, Mention, Named, NodeKind, Result, UserId};
use crate::service::accounts::api_tokens;
use crate::service::sign_on::providers;
use crate::store::{Scope, Wanted, Write};

pub struct Suspended {
    /// The slug. The installation has none.
    pub domain: Option<String>,
    pub what: WayIn,
    pub mention: Mention,
}

#[derive(Clone, Copy)]
pub enum WayIn {
    ApiToken,
    Provider {
        /// Whether the domain requires single sign-on, so that ordinary users may now be shut out.
        required: bool,
    },
    SetPasswordToken,
    Password,
}

/// The journal's entries by which the actor may come to hold the target.
const MAKING: [EventKind; 6] = [
    EventKind::UserCreated,
    EventKind::PasswordSet,
    EventKind::PasswordTokenIssued,
    EventKind::ApiTokenCreated,
    EventKind::ProviderCreated,
    EventKind::ProviderUpdated,
];

/// The accounts and providers that a thief may hold.
#[derive(PartialEq)]
pub(super) struct Suspects(HashSet<GlobalId>);

impl Suspects {
    pub fn of(account: GlobalId) -> Self {
        Self(HashSet::from([account]))
    }

    /// These suspects and all that they made in one domain, step by step. Only the journal is asked,
    /// as a thief can delete or demote the steps between.
    pub async fn widened(&self, scope: &Scope) -> Result<Self> {
        let (mut all, mut newest) = (self.0.clone(), Self(self.0.clone()));
        while !newest.0.is_empty() {
            let (actor, agent) = (journal::Column::ActorId, journal::Column::AgentId);
            let target = journal::Column::TargetId;
            let made = newest.named(scope, actor, &MAKING, target).await?;
            let signed_on = newest.named(scope, agent, &[EventKind::SignedIn], target).await?;
            newest = Self(made.into_iter().chain(signed_on).filter(|id| all.insert(*id)).collect());
        }
        Ok(Self(all))
    }

    fn texts(&self) -> Vec<String> {
        self.0.iter().map(GlobalId::to_string).collect()
    }

    fn numbers(&self, scope: &Scope, kind: NodeKind) -> Vec<i64> {
        let here = self.0.iter().filter(|id| id.kind == kind && id.domain == scope.domain().id);
        here.map(|id| id.number).collect()
    }

    /// One party of the entries that have a suspect as another. Founding the domain does not count, or
    /// recovering a system administrator would shut every customer out.
    async fn named(
        &self,
        scope: &Scope,
        suspect: journal::Column,
        kinds: &[EventKind],
        party: journal::Column,
    ) -> Result<Vec<GlobalId>> {
        let entries = Condition::all()
            .add(scope.among_texts(suspect, self.texts()))
            .add(journal::Column::Kind.is_in(kinds.iter().map(|kind| kind.name())))
            .add(journal::Column::Revision.gt(1));
        let ids = scope.values::<journal::Entity, String>(party, entries).await?;
        Ok(ids.iter().filter_map(|id| GlobalId::decode(id)).collect())
    }

    pub async fn suspend(&self, write: &mut Write) -> Result<Vec<Suspended>> {
        let mut ways = Vec::new();
        let mut list = |what, mentions: Vec<Mention>| {
            ways.extend(mentions.into_iter().map(|mention| (what, mention)));
        };
        list(WayIn::SetPasswordToken, self.end_set_password_tokens(write).await?);
        list(WayIn::Password, self.remove_passwords(write).await?);
        list(WayIn::ApiToken, self.suspend_api_tokens(write).await?);
        let required = write.domain().sign_on_required;
        for id in self.numbers(write, NodeKind::Provider) {
            list(
                WayIn::Provider { required },
                Vec::from_iter(providers::disable(write, id.into()).await?),
            );
        }
        let domain = Some(write.domain()).filter(|domain| !domain.is_installation());
        let domain = domain.map(|domain| domain.slug.clone());
        let in_domain = |(what, mention)| Suspended { domain: domain.clone(), what, mention };
        Ok(ways.into_iter().map(in_domain).collect())
    }

    /// Returns the tokens' holders.
    async fn end_set_password_tokens(&self, write: &mut Write) -> Result<Vec<Mention>> {
        let holder = password_token::Column::UserId;
        let issued = Condition::all()
            .add(write.among_texts(password_token::Column::Issuer, self.texts()))
            .add(write.among(holder, self.numbers(write, NodeKind::User)));
        let holders = write.values::<password_token::Entity, _>(holder, issued.clone()).await?;
        write.delete::<password_token::Entity>(issued).await?;
        let holders = mentions(write, holders).await?;
        write.record(holders.iter().map(|user| Event::new(EventKind::TokensEnded, user.clone())));
        Ok(holders)
    }

    /// Returns those who lost their password. An ordinary user keeps theirs until a promotion.
    async fn remove_passwords(&self, write: &mut Write) -> Result<Vec<Mention>> {
        let (id, sponsor) = (user::Column::Id, user::Column::PasswordSponsor);
        let sponsored = Condition::all()
            .add(write.among(id, self.numbers(write, NodeKind::User)))
            .add(write.among_texts(sponsor, self.texts()));
        let sponsored = write.pairs::<user::Entity, UserId, String>(id, sponsor, sponsored).await?;
        // A password that its own holder sponsors is from the operator.
        let domain = write.domain().id;
        let by_others =
            sponsored.into_iter().filter(|(id, by)| GlobalId::new(domain, *id).to_string() != *by);
        write.withdraw_sponsors(by_others.map(|(id, _)| id).collect()).await?;
        let removed = write.settle().await?;
        mentions(write, removed.into_iter().filter_map(|id| id.within(domain)).collect()).await
    }

    /// Those of ordinary users stay, like their passwords.
    async fn suspend_api_tokens(&self, write: &mut Write) -> Result<Vec<Mention>> {
        let (actor, subject) = (journal::Column::ActorId, journal::Column::SubjectId);
        let made = self.named(write, actor, &[EventKind::ApiTokenCreated], subject).await?;
        let made = write.among(api_token::Column::Id, made.into_iter().map(|id| id.number));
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
        suspended.sort_by(|one, other| one.name.cmp(&other.name));
        Ok(suspended)
    }
}

/// By name.
async fn mentions(scope: &Scope, users: Vec<UserId>) -> Result<Vec<Mention>> {
    let users = scope.facts(&Wanted::users(users)).await?.users;
    let mut mentions = Vec::from_iter(users.values().map(|user| user.mention()));
    mentions.sort_by(|one, other| one.name.cmp(&other.name));
    Ok(mentions)
}
