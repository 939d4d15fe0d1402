//! A wrong password, kept while it counts toward a lockout.

use sea_orm::entity::prelude::*;

use crate::{DomainId, Timestamp};

#[derive(Clone, Debug, PartialEq, Eq, DeriveEntityModel)]
#[sea_orm(table_name = "sign_in_failures")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub domain_id: DomainId,
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: i64,
    pub slug: String,
    pub account: String,
    pub address: String,
    pub at: Timestamp,
    /// It was answered as a lockout, so it counts toward nothing that a stranger can observe.
    pub hidden: bool,
}

#[derive(Clone, Copy, Debug, EnumIter, DeriveRelation)]
pub enum Relation {}

impl ActiveModelBehavior for ActiveModel {}
