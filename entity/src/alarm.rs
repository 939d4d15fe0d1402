//! A threshold that watches a data set.

use sea_orm::entity::prelude::*;

use crate::{AlarmId, DomainId, ResourceId, Timestamp, UserId};

#[derive(Clone, Debug, PartialEq, Eq, DeriveEntityModel)]
#[sea_orm(table_name = "alarms")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub domain_id: DomainId,
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: AlarmId,
    pub resource_id: ResourceId,
    pub creator_id: UserId,
    pub name: String,
    pub definition: String,
    pub triggered: bool,
    pub problem: Option<String>,
    pub due: Option<i64>,
    pub created_at: Timestamp,
}

#[derive(Clone, Copy, Debug, EnumIter, DeriveRelation)]
pub enum Relation {}

impl ActiveModelBehavior for ActiveModel {}
