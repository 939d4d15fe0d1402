//! One time that an alarm went off.

use sea_orm::entity::prelude::*;

use crate::{AlarmId, DomainId, Timestamp};

#[derive(Clone, Debug, PartialEq, Eq, DeriveEntityModel)]
#[sea_orm(table_name = "alarm_firings")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub domain_id: DomainId,
    #[sea_orm(primary_key, auto_increment = false)]
    pub alarm_id: AlarmId,
    #[sea_orm(primary_key, auto_increment = false)]
    pub revision: i64,
    pub value: String,
    pub at: Timestamp,
}

#[derive(Clone, Copy, Debug, EnumIter, DeriveRelation)]
pub enum Relation {}

impl ActiveModelBehavior for ActiveModel {}
