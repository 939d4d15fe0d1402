//! A user's outstanding set-password token.

use sea_orm::entity::prelude::*;

use crate::{DomainId, Timestamp, UserId};

#[derive(Clone, Debug, PartialEq, Eq, DeriveEntityModel)]
#[sea_orm(table_name = "password_tokens")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub domain_id: DomainId,
    #[sea_orm(primary_key, auto_increment = false)]
    pub user_id: UserId,
    pub issuer: String,
    pub hash: String,
    pub expires_at: Timestamp,
    /// A user creator could not have issued it: it is a reset, or came with groups.
    pub takes_manager: bool,
}

#[derive(Clone, Copy, Debug, EnumIter, DeriveRelation)]
pub enum Relation {}

impl ActiveModelBehavior for ActiveModel {}
