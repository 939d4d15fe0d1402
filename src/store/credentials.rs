//! What callers prove who they are with, as the tables hold it.

use std::sync::Arc;
use std::sync::atomic::AtomicI64;

use entity::{api_token, refresh_token, service_account, session};
use foldhash::HashMap;
use sea_orm::sea_query::{Expr, ExprTrait};
use sea_orm::{ColumnTrait, EntityTrait, JoinType, QueryFilter, QuerySelect, Select};

use super::{Scope, Store};
use crate::fair::Party;
use crate::model::{
    ApiTokenId, ApiTokenScope, DomainId, Error, GlobalId, Named, Ref, Result, ServiceAccountId,
    SessionId, Set, Timestamp, UserId,
};
use crate::policy::{Profile, Service, User};

/// What a user can currently prove who they are with.
#[derive(Debug, Default)]
pub struct Credentials {
    pub sessions: Vec<SessionFacts>,
    pub api_tokens: Vec<ApiTokenFacts>,
}

#[derive(Debug)]
pub struct SessionFacts {
    pub id: SessionId,
    pub expires_at: Timestamp,
    pub opener: Option<Opener>,
}

/// The service account that opened a session, as it was then.
#[derive(Clone, Copy, Debug)]
pub struct Opener {
    pub account: Ref<ServiceAccountId>,
    pub token: ApiTokenId,
    pub demotions: i32,
}

#[derive(Debug)]
pub struct ApiTokenFacts {
    pub id: ApiTokenId,
    pub hash: String,
    pub scope: ApiTokenScope,
    pub expires_at: Timestamp,
    /// When the token's use was last written down, so that not every request writes.
    pub use_noted_at: AtomicI64,
}

pub struct ServiceFacts {
    pub account: Arc<User>,
    pub api_tokens: Vec<ApiTokenFacts>,
}

impl ServiceFacts {
    /// Whether what the account handed out with a token still stands. That takes the token to work,
    /// and the account to have lost none of its reach since.
    pub fn stands_by(&self, token: ApiTokenId, demotions: i32, now: Timestamp) -> bool {
        self.api_tokens.iter().any(|live| live.id == token && now < live.expires_at)
            && self.account.service.is_some_and(|service| service.demotions == demotions)
    }
}

impl Opener {
    pub fn of(row: &session::Model) -> Result<Option<Self>> {
        let read = |account: &String| {
            let account = GlobalId::decode(account)?.narrow()?;
            Some(Self { account, token: row.opener_token?, demotions: row.opener_demotions? })
        };
        let damaged = || Error::internal("a session has an unknown opener");
        row.opener.as_ref().map(|account| read(account).ok_or_else(damaged)).transpose()
    }
}

impl TryFrom<api_token::Model> for ApiTokenFacts {
    type Error = Error;

    fn try_from(row: api_token::Model) -> Result<Self> {
        Ok(Self {
            id: row.id,
            scope: Named::stored(&row.scope)?,
            hash: row.hash,
            expires_at: row.expires_at,
            use_noted_at: row.last_used_at.map_or(0, |time| time.0).into(),
        })
    }
}

impl From<service_account::Model> for User {
    fn from(row: service_account::Model) -> Self {
        Self {
            domain: row.domain_id,
            id: UserId(row.id.0),
            profile: Profile { name: row.name, ..Profile::default() },
            external_id: None,
            active: row.active,
            assigned_roles: Set::from_bits(row.roles),
            attributes: Default::default(),
            groups: Vec::new(),
            chose_email: false,
            has_password: false,
            created_at: row.created_at,
            last_sign_in_at: None,
            service: Some(Service { acts_for_users: row.acts_for_users, demotions: row.demotions }),
        }
    }
}

/// An access token that was issued, by its hash.
pub struct IssuedToken {
    pub hash: String,
    pub expires_at: Timestamp,
    pub session: session::Model,
}

impl Store {
    pub async fn access_token(
        &self,
        party: Party,
        domain: DomainId,
        hash: &str,
    ) -> Result<Option<IssuedToken>> {
        let this = refresh_token::Column::DomainId
            .eq(domain)
            .and(refresh_token::Column::AccessHash.eq(hash));
        Ok(self.access_tokens(party, refresh_token::Entity::find().filter(this)).await?.pop())
    }

    /// Of all domains.
    pub async fn unexpired_access_tokens(
        &self,
        now: Timestamp,
        most: u64,
    ) -> Result<Vec<IssuedToken>> {
        let unexpired =
            refresh_token::Entity::find().filter(refresh_token::Column::AccessExpiresAt.gt(now));
        self.access_tokens(Party::SERVER, unexpired.limit(most)).await
    }

    async fn access_tokens(
        &self,
        party: Party,
        rows: Select<refresh_token::Entity>,
    ) -> Result<Vec<IssuedToken>> {
        let of_session = refresh_token::Entity::belongs_to(session::Entity)
            .from((refresh_token::Column::DomainId, refresh_token::Column::SessionId))
            .to((session::Column::DomainId, session::Column::Id));
        let rows = rows.join(JoinType::InnerJoin, of_session.into()).select_also(session::Entity);
        let rows = rows.all(&self.database.read(party).await?).await?;
        let issued = |(row, session): (refresh_token::Model, Option<session::Model>)| {
            Some(IssuedToken {
                hash: row.access_hash?,
                expires_at: row.access_expires_at?,
                session: session?,
            })
        };
        Ok(rows.into_iter().filter_map(issued).collect())
    }
}

pub(super) fn not_suspended() -> Expr {
    api_token::Column::Suspended.into_expr().not()
}

impl Scope {
    pub(super) async fn load_credentials(
        &self,
        users: Vec<UserId>,
    ) -> Result<HashMap<UserId, Arc<Credentials>>> {
        let ids = || users.iter().copied();
        let mut all: HashMap<_, _> = ids().map(|id| (id, Credentials::default())).collect();
        let filters = [
            self.among(session::Column::UserId, ids()),
            self.among(api_token::Column::HolderId, ids()).and(not_suspended()),
        ];
        let (sessions, tokens) =
            self.all_of_two::<session::Entity, api_token::Entity>(filters).await?;
        for row in sessions {
            all.entry(row.user_id).or_default().sessions.push(SessionFacts {
                id: row.id,
                expires_at: row.expires_at,
                opener: Opener::of(&row)?,
            });
        }
        for row in tokens {
            all.entry(UserId(row.holder_id.0)).or_default().api_tokens.push(row.try_into()?);
        }
        Ok(all.into_iter().map(|(id, credentials)| (id, Arc::new(credentials))).collect())
    }

    pub(super) async fn load_services(
        &self,
        ids: Vec<ServiceAccountId>,
    ) -> Result<HashMap<ServiceAccountId, Arc<ServiceFacts>>> {
        let filters = [
            self.among(service_account::Column::Id, ids.clone()),
            self.among(api_token::Column::HolderId, ids).and(not_suspended()),
        ];
        let (accounts, mut tokens) =
            self.all_of_two::<service_account::Entity, api_token::Entity>(filters).await?;
        let with_tokens = |row: service_account::Model| {
            let own = tokens.extract_if(.., |token| token.holder_id.0 == row.id.0);
            let api_tokens = own.map(TryInto::try_into).collect::<Result<_>>()?;
            Ok((row.id, Arc::new(ServiceFacts { account: Arc::new(row.into()), api_tokens })))
        };
        accounts.into_iter().map(with_tokens).collect()
    }
}
