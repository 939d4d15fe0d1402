//! A sign-in.

use sea_orm::entity::prelude::*;

use crate::{ApiTokenId, DomainId, ProviderId, SessionId, Timestamp, UserId};

#[derive(Clone, Debug, PartialEq, Eq, DeriveEntityModel, serde::Deserialize)]
#[sea_orm(table_name = "sessions")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub domain_id: DomainId,
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: SessionId,
    pub user_id: UserId,
    pub created_at: Timestamp,
    pub expires_at: Timestamp,
    /// The global ID of the service account that opened the session, with that account's token and state.
    pub opener: Option<String>,
    pub opener_token: Option<ApiTokenId>,
    pub opener_demotions: Option<i32>,
    /// The provider with which the user signed in.
    pub provider_id: Option<ProviderId>,
}

#[derive(Clone, Copy, Debug, EnumIter, DeriveRelation)]
pub enum Relation {}

impl ActiveModelBehavior for ActiveModel {}
