//! A user's outstanding set-password token.

use sea_orm::entity::prelude::*;

use crate::{ApiTokenId, DomainId, Timestamp, UserId};

#[derive(Clone, Debug, PartialEq, Eq, DeriveEntityModel)]
#[sea_orm(table_name = "password_tokens")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub domain_id: DomainId,
    #[sea_orm(primary_key, auto_increment = false)]
    pub user_id: UserId,
    pub issuer: String,
    /// For a service account: the API token that issued this token, and the account's count of demotions then.
    pub issuer_token: Option<ApiTokenId>,
    pub issuer_demotions: Option<i32>,
    pub hash: String,
    pub expires_at: Timestamp,
    /// A user creator could not have issued this token, which resets a password or came with groups.
    pub takes_manager: bool,
}

#[derive(Clone, Copy, Debug, EnumIter, DeriveRelation)]
pub enum Relation {}

impl ActiveModelBehavior for ActiveModel {}
