//! A token with which a backend acts as its holder.

use sea_orm::entity::prelude::*;

use crate::{ApiTokenId, DomainId, PrincipalId, Timestamp};

#[derive(Clone, Debug, PartialEq, Eq, DeriveEntityModel, serde::Deserialize)]
#[sea_orm(table_name = "api_tokens")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub domain_id: DomainId,
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: ApiTokenId,
    /// A user or a service account.
    pub holder_id: PrincipalId,
    pub name: String,
    pub hash: String,
    pub scope: String,
    pub created_at: Timestamp,
    pub expires_at: Timestamp,
    pub last_used_at: Option<Timestamp>,
    /// A recovery suspended the token, and no administrator has resumed it since.
    pub suspended: bool,
}

#[derive(Clone, Copy, Debug, EnumIter, DeriveRelation)]
pub enum Relation {}

impl ActiveModelBehavior for ActiveModel {}
