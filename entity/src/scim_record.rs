//! What a directory has said of a user or group.

use sea_orm::entity::prelude::*;

use crate::{DomainId, PrincipalId, Timestamp};

#[derive(Clone, Debug, PartialEq, Eq, DeriveEntityModel)]
#[sea_orm(table_name = "scim_records")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub domain_id: DomainId,
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: PrincipalId,
    pub kind: String,
    /// JSON.
    pub document: String,
    /// The user or group was there before.
    pub adopted: bool,
    pub position: i64,
    pub created_at: Timestamp,
    pub updated_at: Timestamp,
    /// False for a user who was created inactive and has never been deactivated, and so is no leaver.
    pub was_active: bool,
    /// When the directory last reactivated the user.
    pub reactivated_at: Option<Timestamp>,
}

#[derive(Clone, Copy, Debug, EnumIter, DeriveRelation)]
pub enum Relation {}

impl ActiveModelBehavior for ActiveModel {}
