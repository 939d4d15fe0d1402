//! A program's identity.

use sea_orm::entity::prelude::*;

use crate::{DomainId, ServiceAccountId, Timestamp};

#[derive(Clone, Debug, PartialEq, Eq, DeriveEntityModel, serde::Deserialize)]
#[sea_orm(table_name = "service_accounts")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub domain_id: DomainId,
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: ServiceAccountId,
    pub name: String,
    pub sort_key: String,
    pub roles: i32,
    pub acts_for_users: bool,
    pub active: bool,
    /// How often it has lost some of its power to act for users.
    pub demotions: i32,
    pub created_at: Timestamp,
}

#[derive(Clone, Copy, Debug, EnumIter, DeriveRelation)]
pub enum Relation {}

impl ActiveModelBehavior for ActiveModel {}
