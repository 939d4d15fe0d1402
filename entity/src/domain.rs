//! A tenant, or with ID 0 the installation.

use sea_orm::entity::prelude::*;

use crate::{DomainId, Timestamp};

#[derive(Clone, Debug, PartialEq, Eq, DeriveEntityModel)]
#[sea_orm(table_name = "domains")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: DomainId,
    pub slug: String,
    pub name: String,
    pub sort_key: String,
    pub active: bool,
    pub features: i32,
    pub web_publishing_allowed: bool,
    pub revision: i64,
    /// Random, and new with each revision.
    pub stamp: i64,
    pub created_at: Timestamp,
    pub deleted: bool,
    /// Rows that no longer count are still to be removed.
    pub purging: bool,
    /// Only resources of this generation exist.
    pub generation: i32,
    pub max_users: Option<i32>,
    pub max_stored_rows: Option<i32>,
    pub max_requests_per_second: Option<i32>,
    pub attributes_of_everyone: Option<String>,
    pub sign_on_required: bool,
    pub job_titles_shown: bool,
    /// The names of the attributes whose values owners may learn, as a JSON list.
    pub open_attributes: Option<String>,
}

#[derive(Clone, Copy, Debug, EnumIter, DeriveRelation)]
pub enum Relation {}

impl ActiveModelBehavior for ActiveModel {}
