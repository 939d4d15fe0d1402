//! Bailiwick's tables, one module each. Keys and constraints are stated in the migrations.

mod values;

pub mod alarm;
pub mod alarm_firing;
pub mod api_token;
pub mod comment;
pub mod data_set;
pub mod domain;
pub mod group;
pub mod installation;
pub mod journal;
pub mod membership;
pub mod password_token;
pub mod principal;
pub mod refresh_token;
pub mod report_filters;
pub mod report_view;
pub mod resource;
pub mod row_table;
pub mod session;
pub mod share;
pub mod sign_in_failure;
pub mod source;
pub mod staged_rows;
pub mod tile;
pub mod translation;
pub mod user;

pub use values::*;

/// A table whose every row belongs to one domain.
pub trait Tenant: sea_orm::EntityTrait {
    const DOMAIN: Self::Column;
}

macro_rules! tenant_tables {
    ($($table:ident),*) => {
        $(impl Tenant for $table::Entity {
            const DOMAIN: $table::Column = $table::Column::DomainId;
        })*
    };
}

tenant_tables!(
    alarm,
    alarm_firing,
    api_token,
    comment,
    data_set,
    group,
    journal,
    membership,
    password_token,
    principal,
    refresh_token,
    report_filters,
    report_view,
    resource,
    row_table,
    session,
    share,
    sign_in_failure,
    source,
    staged_rows,
    tile,
    translation,
    user
);
