//! Queries, mutations and subscriptions, by family. A resolver checks the form of its input, calls
//! one use case, and wraps the result.

mod access;
mod accounts;
mod alarms;
mod data;
mod domains;
mod groups;
mod imports;
mod leavers;
mod live;
mod lookup;
mod providers;
mod readers;
mod reading;
mod reports;
mod resources;
mod row_rules;
mod service_accounts;
mod settings;
mod sharing;
mod sign_on;
mod sync;
mod users;

use async_graphql::{ID, MergedObject, SchemaBuilder, SimpleObject};

use super::types::Resource;

/// Everything that can be read.
#[derive(Default, MergedObject)]
pub struct Query(
    lookup::LookupQuery,
    access::AccessQuery,
    resources::ResourceQueries,
    users::UserQuery,
    groups::GroupQuery,
    accounts::AccountQuery,
    service_accounts::ServiceAccountQuery,
    providers::ProviderQuery,
    sign_on::SignOnQuery,
    domains::DomainQuery,
    settings::SettingsQuery,
    reading::ReadingQuery,
    readers::ReaderQuery,
    row_rules::RowRuleQuery,
    alarms::AlarmQuery,
);

/// Everything that can be changed. Each mutation is one transaction, and is null if it failed.
#[derive(Default, MergedObject)]
pub struct Mutation(
    accounts::AccountMutation,
    service_accounts::ServiceAccountMutation,
    providers::ProviderMutation,
    sign_on::SignOnMutation,
    users::UserMutation,
    leavers::LeaverMutation,
    groups::GroupMutation,
    resources::ResourceMutation,
    sharing::SharingMutation,
    sync::SyncMutation,
    domains::DomainMutation,
    settings::SettingsMutation,
    imports::ImportMutation,
    data::DataMutation,
    readers::ReaderMutation,
    row_rules::RowRuleMutation,
    reports::ReportMutation,
    alarms::AlarmMutation,
);

pub type Schema = async_graphql::Schema<Query, Mutation, live::Subscription>;

pub fn schema() -> SchemaBuilder<Query, Mutation, live::Subscription> {
    Schema::build(Query::default(), Mutation::default(), live::Subscription)
}

/// What a deletion did, or in a dry run would do.
#[derive(Default, SimpleObject)]
pub struct DeletePayload {
    /// The ID of what is gone.
    deleted_id: ID,
    /// For `deleteUser`: how many resources the successor took over.
    transferred_count: Option<i32>,
    /// For `deleteUser`: how many of them are reports on a data set that the successor cannot build on.
    #[graphql(
        deprecation = "Use `stoppedCount`, which also counts joins and what is built on them."
    )]
    stopped_report_count: Option<i32>,
    /// For `deleteUser` by an administrator: the first 500 of those reports.
    #[graphql(deprecation = "Use `stopped`.")]
    stopped_reports: Option<Vec<Resource>>,
    /// For `deleteUser`: how many reports and joins stop showing data, as `handOver` counts them.
    stopped_count: Option<i32>,
    /// For `deleteUser`: the first 500 of those that the caller may know of, by name.
    stopped: Option<Vec<Resource>>,
    /// For `deleteUser`: how many alarms pass to the successor.
    passed_alarm_count: Option<i32>,
    /// For `deleteUser`: how many alarms go with the user.
    deleted_alarm_count: Option<i32>,
}

impl DeletePayload {
    fn of(deleted_id: ID) -> Option<Self> {
        Some(Self { deleted_id, ..Self::default() })
    }
}
