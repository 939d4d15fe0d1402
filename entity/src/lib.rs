//! Bailiwick's tables, one module each. Keys and constraints are stated in the migrations.

mod values;

pub mod alarm;
pub mod alarm_firing;
pub mod api_token;
pub mod comment;
pub mod data_set;
pub mod domain;
pub mod group;
pub mod identity_link;
pub mod identity_provider;
pub mod installation;
pub mod journal;
pub mod membership;
pub mod password_token;
pub mod principal;
pub mod refresh_token;
pub mod report_filters;
pub mod report_view;
pub mod resource;
pub mod row_rule;
pub mod row_table;
pub mod scim_key;
pub mod scim_record;
pub mod service_account;
pub mod session;
pub mod share;
pub mod sign_in_failure;
pub mod source;
pub mod spent_sign_on;
pub mod staged_rows;
pub mod tile;
pub mod translation;
pub mod user;

pub use values::*;

/// A table whose every row belongs to one domain.
pub trait Tenant: sea_orm::EntityTrait {
    const DOMAIN: Self::Column;
    /// Names the resource that a row is part of, and vanishes with.
    const RESOURCE: Option<Self::Column>;
}

/// A table that any use case may write. The others make up accounts, and the store watches each change to those.
pub trait Plain: Tenant {}

macro_rules! tenant_tables {
    (accounts: $($account:ident),*; plain: $($table:ident $(of $resource:ident)?),*) => {
        tenant_tables!($($account,)* $($table $(of $resource)?),*);
        $(impl Plain for $table::Entity {})*
    };
    ($($table:ident $(of $resource:ident)?),*) => {
        $(impl Tenant for $table::Entity {
            const DOMAIN: $table::Column = $table::Column::DomainId;
            const RESOURCE: Option<$table::Column> = [$($table::Column::$resource)?].first().copied();
        })*
    };
}

tenant_tables!(
    accounts: group, identity_link, membership, principal, user;
    plain:
    alarm of ResourceId,
    alarm_firing,
    api_token,
    comment of ResourceId,
    data_set of ResourceId,
    identity_provider,
    journal,
    password_token,
    refresh_token,
    report_filters of ResourceId,
    report_view of ResourceId,
    resource of Id,
    row_rule of ResourceId,
    row_table,
    scim_key,
    scim_record,
    service_account,
    session,
    share of ResourceId,
    sign_in_failure,
    source of ResourceId,
    spent_sign_on,
    staged_rows,
    tile of ResourceId,
    translation of ResourceId
);
