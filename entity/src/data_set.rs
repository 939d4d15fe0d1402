//! The columns and row table of a data set, or its join.

use sea_orm::entity::prelude::*;

use crate::{DomainId, ResourceId, TableId};

#[derive(Clone, Debug, PartialEq, Eq, DeriveEntityModel)]
#[sea_orm(table_name = "data_sets")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub domain_id: DomainId,
    #[sea_orm(primary_key, auto_increment = false)]
    pub resource_id: ResourceId,
    pub table_id: Option<TableId>,
    pub definition: String,
    pub row_count: i64,
    pub version: i64,
}

#[derive(Clone, Copy, Debug, EnumIter, DeriveRelation)]
pub enum Relation {}

impl ActiveModelBehavior for ActiveModel {}
