use async_graphql::{Context, ID, InputObject, Object};

use super::data::DataSetPayload;
use crate::graphql::context::{optional_id, signed_in};
use crate::graphql::types::RowAccess;
use crate::model::row_rules::RowFilter;
use crate::model::{PrincipalRef, Ref, Result, each};
use crate::service::data::row_rules;
use crate::service::data::rule_input::{NewRule, ViewAs};
use crate::service::reports::row_access::{self, Subject};

#[derive(Default)]
pub struct RowRuleQuery;

#[Object]
impl RowRuleQuery {
    /// Which rows a user gets, by which rules and through which owners. Only the owner and
    /// administrators can ask about others.
    async fn row_access(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "A data set, a report or a tile.")] id: ID,
        #[graphql(desc = "The user; the caller by default.")] user_id: Option<ID>,
    ) -> Result<Option<RowAccess>> {
        let call = signed_in(ctx).await?;
        let (subject, user) = (Subject::parse("id", &id)?, optional_id("userId", &user_id)?);
        Ok(Some(row_access::explain(call, subject, user).await?.into()))
    }
}

#[derive(Default)]
pub struct RowRuleMutation;

#[Object]
impl RowRuleMutation {
    /// Replaces the row rules of a stored data set, and turns them on or off. For its owner.
    async fn set_row_rules(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "All of the rules.")] input: SetRowRulesInput,
    ) -> Result<Option<DataSetPayload>> {
        let call = signed_in(ctx).await?;
        let (id, rules) = (Ref::parse("dataSetId", &input.data_set_id)?, parse(input.rules)?);
        Ok(DataSetPayload::of(
            row_rules::set(call, id, input.enabled, rules, input.expected_version).await?,
        ))
    }
}

/// A data set's row rules from now on.
#[derive(InputObject)]
pub struct SetRowRulesInput {
    /// A data set that stores its rows.
    data_set_id: ID,
    /// While true, a reader to whom no rule applies gets no rows.
    enabled: bool,
    /// Up to 1,000. A reader gets the rows of any that applies to them.
    rules: Vec<RowRuleInput>,
    /// The `RowRules.version` that the change was made from. Any other is a `CONFLICT`.
    expected_version: Option<i32>,
}

/// Rows for a user, a group or everyone. It has either `filters` or `allRows: true`.
#[derive(InputObject)]
pub struct RowRuleInput {
    /// A user, a group or `Domain.everyone`.
    grantee_id: ID,
    /// From 1 to 20 tests that a row must all pass.
    filters: Option<Vec<RowFilter>>,
    /// True to give every row.
    all_rows: Option<bool>,
}

fn parse(rules: Vec<RowRuleInput>) -> Result<Vec<NewRule>> {
    each(rules, |RowRuleInput { grantee_id, filters, all_rows }| {
        let grantee = PrincipalRef::parse("granteeId", &grantee_id)?;
        NewRule::new(grantee, filters, all_rows == Some(true))
    })
}

/// Whose rows to show. They need no access to the data set, as they may read it through a report.
#[derive(InputObject)]
pub struct ViewAsInput {
    /// The user.
    user_id: ID,
    /// Rules to try in place of the saved ones, as if they were on. Nothing is saved.
    rules: Option<Vec<RowRuleInput>>,
}

impl ViewAsInput {
    pub fn parse(self) -> Result<ViewAs> {
        Ok(ViewAs {
            user: Ref::parse("userId", &self.user_id)?,
            rules: self.rules.map(parse).transpose()?,
        })
    }
}
