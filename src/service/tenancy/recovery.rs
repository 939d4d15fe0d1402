//! `bailiwick recover`: giving an account back to its holder. Someone else may have had a session of it,
//! so the ways in that the account has made are suspended until an administrator has looked at them.

use std::collections::HashSet;
use std::sync::Arc;

use entity::{api_token, journal, password_token, user};
use sea_orm::ActiveValue::Set;
use sea_orm::{ColumnTrait, Condition};
use serde_json::json;

use super::installation::{operator, random_password};
use crate::fair::Party;
use crate::model::{
    Code, DomainId, Email, Error, Event, EventKind, GlobalId, Mention, Named, NodeKind, Ref,
    Result, Role, Slug, UserId,
};
use crate::policy::User;
use crate::service::App;
use crate::service::accounts::api_tokens;
use crate::service::accounts::passwords::{self, ChosenBy};
use crate::service::people::users::store_active;
use crate::service::sign_on::providers;
use crate::store::{Scope, Wanted, Write};

pub struct Recovered {
    pub password: String,
    pub domain_is_active: bool,
    pub suspended: Vec<Suspended>,
}

pub struct Suspended {
    /// The slug. The installation has none.
    pub domain: Option<String>,
    pub what: Made,
    pub mention: Mention,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Made {
    ServiceToken,
    Provider,
    SetPasswordToken,
    /// One that is not ordinary, and whose password the recovered account chose.
    Account,
    /// Such an account that is left active, as its domain has no other administrator.
    LastAdministrator,
}

/// Makes an account an active, unlocked administrator of where it is, with a new password.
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
    let mut makers = vec![user.mention().id];
    let mut suspended = suspend(&mut write, &mut makers, Made::Account).await?;
    let domain_is_active = write.domain().active;
    write.commit(&operator(app)).await?;

    if user.is_system_admin() {
        for tenant in app.store.tenants().await? {
            let outcome = match suspend_in(app, tenant, &makers, Made::Account).await {
                Err(last) if last.code == Code::Conflict => {
                    suspend_in(app, tenant, &makers, Made::LastAdministrator).await
                }
                outcome => outcome,
            };
            suspended.extend(outcome?);
        }
    }
    Ok(Recovered { password, domain_is_active, suspended })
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
        .before(json!({ "roles": user.assigned_roles.names(), "active": user.active }))
        .after(json!({ "roles": roles.names(), "active": true }))]);
    Ok(())
}

async fn suspend_in(
    app: &App,
    domain: DomainId,
    makers: &[GlobalId],
    accounts: Made,
) -> Result<Vec<Suspended>> {
    let Some(mut write) = app.store.write(Party::SERVER, domain).await? else {
        return Ok(Vec::new());
    };
    let suspended = suspend(&mut write, &mut makers.to_vec(), accounts).await?;
    write.commit(&operator(app)).await.map(|()| suspended)
}

/// Whoever held the first maker may hold what that account made, so each such account becomes a maker too.
async fn suspend(
    write: &mut Write,
    makers: &mut Vec<GlobalId>,
    accounts: Made,
) -> Result<Vec<Suspended>> {
    let (mut made, mut next) = (Vec::new(), 0);
    while let Some(&maker) = makers.get(next) {
        next += 1;
        let mut held = Vec::new();
        for (holder, token) in service_tokens(write, maker).await? {
            made.push((Made::ServiceToken, token));
            held.push(holder);
        }
        let provider_changes = [EventKind::ProviderCreated, EventKind::ProviderUpdated];
        for id in named_by(write, maker, &provider_changes, journal::Column::TargetId).await? {
            let disabled = providers::disable(write, id.number.into()).await?;
            made.extend(disabled.map(|provider| (Made::Provider, provider)));
        }
        let invited = set_password_tokens(write, maker).await?;
        made.extend(invited.into_iter().map(|user| (Made::SetPasswordToken, user)));
        for user in sponsored_accounts(write, maker).await? {
            if !makers.contains(&user.mention().id) {
                if accounts == Made::Account {
                    store_active(write, &user, false).await?;
                }
                made.push((accounts, user.mention()));
                held.push(user.mention().id);
            }
        }
        for id in held {
            makers.extend((!makers.contains(&id)).then_some(id));
        }
    }
    let domain = Some(write.domain()).filter(|domain| !domain.is_installation());
    let domain = domain.map(|domain| domain.slug.clone());
    Ok(made
        .into_iter()
        .map(|(what, mention)| Suspended { domain: domain.clone(), what, mention })
        .collect())
}

/// The targets or subjects of a maker's entries in the journal. Founding the domain does not count, or
/// recovering a system administrator would shut every customer out.
async fn named_by(
    scope: &Scope,
    maker: GlobalId,
    kinds: &[EventKind],
    party: journal::Column,
) -> Result<HashSet<GlobalId>> {
    let entries = Condition::all()
        .add(journal::Column::ActorId.eq(maker.to_string()))
        .add(journal::Column::Kind.is_in(kinds.iter().map(|kind| kind.name())))
        .add(journal::Column::Revision.gt(1));
    let ids = scope.values::<journal::Entity, String>(party, entries).await?;
    Ok(ids.iter().filter_map(|id| GlobalId::decode(id)).collect())
}

/// Each with its holder. A person's own tokens end with their password or their deactivation.
async fn service_tokens(write: &mut Write, maker: GlobalId) -> Result<Vec<(GlobalId, Mention)>> {
    let made =
        named_by(write, maker, &[EventKind::ApiTokenCreated], journal::Column::SubjectId).await?;
    let made = write.among(api_token::Column::Id, made.into_iter().map(|id| id.number));
    let mut suspended = Vec::new();
    for token in write.all::<api_token::Entity>(made).await? {
        let holder = GlobalId {
            kind: NodeKind::ServiceAccount,
            domain: token.domain_id,
            number: token.holder_id.0,
        };
        if let Some(account) = write.facts(&Wanted::actors([holder])).await?.actor(holder) {
            api_tokens::store_suspended(write, account, &token, true).await?;
            let name = format!("{} of {}", token.name, account.profile.name);
            suspended
                .push((holder, Mention { id: GlobalId::new(token.domain_id, token.id), name }));
        }
    }
    Ok(suspended)
}

/// Returns the users whose tokens have ended. Those of a service account stop with its own token.
async fn set_password_tokens(write: &mut Write, maker: GlobalId) -> Result<Vec<Mention>> {
    let issued = Condition::all()
        .add(password_token::Column::Issuer.eq(maker.to_string()))
        .add(password_token::Column::IssuerToken.is_null());
    let holders =
        write.values::<password_token::Entity, _>(password_token::Column::UserId, issued.clone());
    let users = write.facts(&Wanted::users(holders.await?)).await?.users;
    write.delete::<password_token::Entity>(issued).await?;
    let users = Vec::from_iter(users.values().map(|user| user.mention()));
    write.record(users.iter().map(|user| Event::new(EventKind::TokensEnded, user.clone())));
    Ok(users)
}

async fn sponsored_accounts(scope: &Scope, maker: GlobalId) -> Result<Vec<Arc<User>>> {
    let kinds = [EventKind::UserCreated, EventKind::PasswordSet, EventKind::PasswordTokenIssued];
    let users = named_by(scope, maker, &kinds, journal::Column::TargetId).await?;
    let sponsored = Condition::all()
        .add(scope.among(user::Column::Id, users.into_iter().map(|id| id.number)))
        .add(user::Column::PasswordSponsor.eq(maker.to_string()))
        .add(user::Column::Active.eq(true))
        .add(scope.not_ordinary());
    let ids = scope.values::<user::Entity, UserId>(user::Column::Id, sponsored).await?;
    Ok(scope.facts(&Wanted::users(ids)).await?.users.into_values().collect())
}
