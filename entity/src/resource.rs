//! A data set, report or dashboard.

use sea_orm::entity::prelude::*;

use crate::{DomainId, ResourceId, Timestamp, UserId};

#[derive(Clone, Debug, PartialEq, Eq, DeriveEntityModel, serde::Deserialize)]
#[sea_orm(table_name = "resources")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub domain_id: DomainId,
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: ResourceId,
    pub kind: String,
    pub owner_id: UserId,
    pub name: String,
    pub sort_key: String,
    pub description: Option<String>,
    pub source_count: i32,
    pub halted: bool,
    pub console_key: Option<String>,
    pub link_hash: Option<String>,
    pub created_at: Timestamp,
    pub updated_at: Timestamp,
    pub generation: i32,
    pub external_id: Option<String>,
    pub row_rules_on: bool,
    pub row_rules_version: i32,
    /// While a gift is not accepted: the IDs of its givers, as a JSON list.
    pub givers: Option<String>,
}

#[derive(Clone, Copy, Debug, EnumIter, DeriveRelation)]
pub enum Relation {}

impl ActiveModelBehavior for ActiveModel {}
