use async_graphql::SimpleObject;

use super::Grantee;
use crate::graphql::list::List;
use crate::graphql::long::Long;
use crate::model::row_rules::{Gives, RowFilter};
use crate::service::data::row_rules::{SeenRule, SeenRules};

/// Which rows of a stored data set its readers get.
#[derive(SimpleObject)]
pub struct RowRules {
    /// While true, a reader gets only what a rule gives them, and no public link shows the data.
    enabled: bool,
    /// Goes up with each change. Send it back as `expectedVersion`.
    version: i32,
    /// Up to 1,000, in the order in which they were given.
    rules: Long<List<RowRule>>,
}

/// Rows for a user, a group or everyone. It gives no access: that takes a share.
#[derive(SimpleObject)]
pub struct RowRule {
    /// To whom it applies.
    grantee: Grantee,
    /// Whether it gives every row.
    all_rows: bool,
    /// What a row must all pass; null if it gives every row.
    filters: Option<List<RowFilter>>,
    /// Whether a column that it tests is gone or has another type. Reads that it applies to are a `CONFLICT`.
    broken: bool,
}

impl From<SeenRules> for RowRules {
    fn from(SeenRules { enabled, version, rules }: SeenRules) -> Self {
        let rule = |SeenRule { grantee, gives, fits }| RowRule {
            grantee: grantee.into(),
            all_rows: gives == Some(Gives::AllRows),
            filters: match gives {
                Some(Gives::RowsPassing(filters)) => Some(filters.into_iter().collect()),
                _ => None,
            },
            broken: !fits,
        };
        Self { enabled, version, rules: Long(rules.into_iter().map(rule).collect()) }
    }
}
