//! One entry in a domain's history.

use sea_orm::entity::prelude::*;

use crate::{DomainId, Timestamp};

#[derive(Clone, Debug, PartialEq, Eq, DeriveEntityModel)]
#[sea_orm(table_name = "journal")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub domain_id: DomainId,
    #[sea_orm(primary_key, auto_increment = false)]
    pub revision: i64,
    #[sea_orm(primary_key, auto_increment = false)]
    pub position: i64,
    /// The domain's, at this revision.
    pub stamp: i64,
    pub at: Timestamp,
    pub kind: String,
    pub actor_id: Option<String>,
    pub actor_name: Option<String>,
    /// The service account that acted for the actor.
    pub agent_id: Option<String>,
    pub agent_name: Option<String>,
    pub api_token_id: Option<String>,
    pub target_id: String,
    pub target_name: String,
    pub subject_id: Option<String>,
    pub subject_name: Option<String>,
    pub values_before: Option<String>,
    pub values_after: Option<String>,
}

#[derive(Clone, Copy, Debug, EnumIter, DeriveRelation)]
pub enum Relation {}

impl ActiveModelBehavior for ActiveModel {}
