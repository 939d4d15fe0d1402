//! A group of users.

use sea_orm::entity::prelude::*;

use crate::{DomainId, GroupId, Timestamp};

#[derive(Clone, Debug, PartialEq, Eq, DeriveEntityModel, serde::Deserialize)]
#[sea_orm(table_name = "user_groups")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub domain_id: DomainId,
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: GroupId,
    pub name: String,
    pub name_key: String,
    pub sort_key: String,
    pub roles: i32,
    pub created_at: Timestamp,
    pub external_id: Option<String>,
    pub attributes: Option<String>,
}

#[derive(Clone, Copy, Debug, EnumIter, DeriveRelation)]
pub enum Relation {}

impl ActiveModelBehavior for ActiveModel {}
