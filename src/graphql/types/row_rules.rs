use async_graphql::SimpleObject;

use super::{DataSet, Grantee, User};
use crate::graphql::list::List;
use crate::graphql::long::Long;
use crate::model::row_rules::{Gives, RowExtent, RowFilter};
use crate::service::data::row_rules::{SeenRule, SeenRules};
use crate::service::reports::row_access;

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

/// Which rows one user gets of a data set, a report or a tile, and why.
#[derive(SimpleObject)]
pub struct RowAccess {
    /// `NONE` also if they cannot view it, or it shows no data.
    extent: RowExtent,
    /// All of it in plain English.
    explanation: Long<String>,
    /// For each data set behind it whose rules are on: what those give the reader, and each owner on the way.
    reasons: List<RowReason>,
}

/// What the rules of one data set give one person.
#[derive(SimpleObject)]
pub struct RowReason {
    /// The data set; null if the caller may not know of it.
    data_set: Option<DataSet>,
    /// The person; null for the owner of something that the caller may not know of.
    user: Option<User>,
    /// True for the reader, and false for the owner of a report or join on the way.
    is_reader: bool,
    /// How many of the data set's rows this person gets.
    extent: RowExtent,
    /// Where in `RowRules.rules` those that apply stand, from 0; null except to the data set's owner and administrators.
    rule_indexes: Option<Vec<i32>>,
    /// The same in plain English, with as much of the rules as the caller may know.
    explanation: Long<String>,
}

impl From<row_access::RowAccess> for RowAccess {
    fn from(access: row_access::RowAccess) -> Self {
        let reason = |reason: row_access::RowReason| RowReason {
            data_set: reason.data_set.map(|known| DataSet(known.into())),
            user: reason.user.map(User),
            is_reader: reason.is_reader,
            extent: reason.extent,
            rule_indexes: reason.rules,
            explanation: Long(reason.explanation),
        };
        let reasons = access.reasons.into_iter().map(reason).collect();
        Self { extent: access.extent, explanation: Long(access.explanation), reasons }
    }
}
