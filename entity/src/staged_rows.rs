//! A range of rows that readers must not see.

use sea_orm::entity::prelude::*;

use crate::{DomainId, ResourceId, TableId, Timestamp};

#[derive(Clone, Debug, PartialEq, Eq, DeriveEntityModel)]
#[sea_orm(table_name = "staged_rows")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub domain_id: DomainId,
    #[sea_orm(primary_key, auto_increment = false)]
    pub table_id: TableId,
    #[sea_orm(primary_key, auto_increment = false)]
    pub first_row: i64,
    pub last_row: i64,
    pub touched_at: Timestamp,
    pub abandoned: bool,
    /// The data set that they are for.
    pub resource_id: Option<ResourceId>,
    pub rows_written: i64,
    pub rows_in_all: i64,
}

#[derive(Clone, Copy, Debug, EnumIter, DeriveRelation)]
pub enum Relation {}

impl ActiveModelBehavior for ActiveModel {}
