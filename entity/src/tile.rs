//! A view placed on a dashboard.

use sea_orm::entity::prelude::*;

use crate::{DomainId, ResourceId, TileId, ViewId};

#[derive(Clone, Debug, PartialEq, Eq, DeriveEntityModel)]
#[sea_orm(table_name = "tiles")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub domain_id: DomainId,
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: TileId,
    pub resource_id: ResourceId,
    pub view_id: ViewId,
    /// Placed by the owner of both its report and its dashboard, and no transfer has ended that.
    pub placed_by_owner: bool,
    pub x: i32,
    pub y: i32,
    pub width: i32,
    pub height: i32,
}

#[derive(Clone, Copy, Debug, EnumIter, DeriveRelation)]
pub enum Relation {}

impl ActiveModelBehavior for ActiveModel {}
