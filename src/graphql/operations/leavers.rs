use async_graphql::{Context, ID, InputObject, Object, SimpleObject};

use super::DeletePayload;
use crate::graphql::context::{int, optional_id, signed_in};
use crate::graphql::types::{Resource, Siblings};
use crate::model::{Ref, Result};
use crate::service::people::handover::{self, Options};
use crate::service::people::offboarding;

#[derive(Default)]
pub struct LeaverMutation;

#[Object]
impl LeaverMutation {
    /// Moves all that a user owns to a successor at once, so that what is built on it goes on working.
    /// For those who manage the user.
    async fn hand_over(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The user and their successor.")] input: HandOverInput,
    ) -> Result<Option<HandOverPayload>> {
        let call = signed_in(ctx).await?;
        let user = Ref::parse("userId", &input.user_id)?;
        let successor = Ref::parse("successorId", &input.successor_id)?;
        let done =
            handover::run(call, user, successor, options(input.pass_alarms, input.dry_run)).await?;
        Ok(Some(HandOverPayload {
            transferred_count: int(done.transferred),
            stopped_count: int(done.stopped.count),
            stopped: Siblings::list(done.stopped.known),
            passed_alarm_count: int(done.passed_alarms),
            remaining_alarm_count: int(done.remaining_alarms),
        }))
    }

    /// Deletes a user. What they own goes to the successor in the same transaction.
    async fn delete_user(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The user and their successor.")] input: DeleteUserInput,
    ) -> Result<Option<DeletePayload>> {
        let call = signed_in(ctx).await?;
        let user = Ref::parse("id", &input.id)?;
        let successor = optional_id("successorId", &input.successor_id)?;
        let pass_alarms = input.pass_alarms.or(Some(successor.is_some()));
        let done =
            offboarding::delete(call, user, successor, options(pass_alarms, input.dry_run)).await?;
        Ok(Some(DeletePayload {
            deleted_id: input.id,
            transferred_count: Some(int(done.transferred)),
            stopped_report_count: Some(int(done.unfed_reports.count)),
            stopped_reports: done
                .for_administrator
                .then(|| Siblings::list(done.unfed_reports.known)),
            stopped_count: Some(int(done.stopped.count)),
            stopped: Some(Siblings::list(done.stopped.known)),
            passed_alarm_count: Some(int(done.passed_alarms)),
            deleted_alarm_count: Some(int(done.remaining_alarms)),
        }))
    }
}

fn options(pass_alarms: Option<bool>, dry_run: Option<bool>) -> Options {
    Options { pass_alarms: pass_alarms == Some(true), dry_run: dry_run == Some(true) }
}

/// A user whose resources are to move.
#[derive(InputObject)]
pub struct HandOverInput {
    /// The user. They may be deactivated.
    user_id: ID,
    /// An active user who takes over what they own.
    successor_id: ID,
    /// Also pass on the alarms that the successor could then set, without their past firings.
    pass_alarms: Option<bool>,
    /// Report the same, and change nothing.
    dry_run: Option<bool>,
}

/// What a handover did, or would do.
#[derive(SimpleObject)]
pub struct HandOverPayload {
    /// How many resources the successor takes over.
    transferred_count: i32,
    /// How many reports and joins stop showing data: the user's own, and others that the caller knows of.
    stopped_count: i32,
    /// The first 500 of those that the caller may know of, by name.
    stopped: Vec<Resource>,
    /// How many alarms pass to the successor.
    passed_alarm_count: i32,
    /// How many stay the user's. Each works only while they can view its data set.
    remaining_alarm_count: i32,
}

/// A user to delete.
#[derive(InputObject)]
pub struct DeleteUserInput {
    /// The user.
    id: ID,
    /// An active user who takes over what they own. Needed if they own anything.
    successor_id: Option<ID>,
    /// The alarms that the successor could then set pass on, without their past firings. False deletes them.
    pass_alarms: Option<bool>,
    /// Report the same, and change nothing.
    dry_run: Option<bool>,
}
