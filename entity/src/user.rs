//! An account.

use sea_orm::entity::prelude::*;

use crate::{DomainId, Timestamp, UserId};

#[derive(Clone, Debug, PartialEq, Eq, DeriveEntityModel, serde::Deserialize)]
#[sea_orm(table_name = "users")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub domain_id: DomainId,
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: UserId,
    pub email: String,
    pub email_key: String,
    pub name: String,
    pub sort_key: String,
    pub job_title: Option<String>,
    pub phone: Option<String>,
    pub language: Option<String>,
    pub time_zone: Option<String>,
    pub password_hash: Option<String>,
    /// The global ID of the administrator who set the password, or issued the token that set it.
    pub password_sponsor: Option<String>,
    pub roles: i32,
    pub active: bool,
    pub created_at: Timestamp,
    pub last_sign_in_at: Option<Timestamp>,
    pub last_sign_in_from: Option<String>,
    pub unlocked_at: Option<Timestamp>,
    pub external_id: Option<String>,
    /// The user chose the present address themselves.
    pub chose_email: bool,
    pub attributes: Option<String>,
    /// The last `active` that a sync sent for the user was false.
    pub inactive_at_host: bool,
    /// A directory has deleted the user, who still owns something.
    pub awaits_successor: bool,
}

#[derive(Clone, Copy, Debug, EnumIter, DeriveRelation)]
pub enum Relation {}

impl ActiveModelBehavior for ActiveModel {}
