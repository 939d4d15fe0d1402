//! A comment on a report or dashboard.

use sea_orm::entity::prelude::*;

use crate::{CommentId, DomainId, ResourceId, Timestamp, UserId};

#[derive(Clone, Debug, PartialEq, Eq, DeriveEntityModel)]
#[sea_orm(table_name = "comments")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub domain_id: DomainId,
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: CommentId,
    pub resource_id: ResourceId,
    pub revision: i64,
    pub author_id: Option<UserId>,
    pub text: String,
    pub created_at: Timestamp,
}

#[derive(Clone, Copy, Debug, EnumIter, DeriveRelation)]
pub enum Relation {}

impl ActiveModelBehavior for ActiveModel {}
