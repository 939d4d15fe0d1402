use async_graphql::{Context, ID, InputObject, Object, SimpleObject};

use super::DeletePayload;
use super::reports::DeleteInput;
use crate::graphql::context::{page, signed_in};
use crate::graphql::types::{Alarm, AlarmConnection};
use crate::model::views::{Filter, Indicator};
use crate::model::{Name, Ref, Result};
use crate::service::data::alarms::{self, AlarmComparison, AlarmRule};

#[derive(Default)]
pub struct AlarmQuery;

#[Object]
impl AlarmQuery {
    /// The caller's alarms on a data set, oldest first. Its owner sees everyone's while they get all of
    /// its rows, and so does an administrator who can view it.
    async fn alarms(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The data set.")] data_set_id: ID,
        #[graphql(desc = "Page size: 50 by default, at most 500.")] first: Option<i32>,
        #[graphql(desc = "The cursor to go on from.")] after: Option<String>,
    ) -> Result<Option<AlarmConnection>> {
        let call = signed_in(ctx).await?;
        let alarms =
            alarms::list(call, Ref::parse("dataSetId", &data_set_id)?, &page(ctx, first, after))
                .await?;
        Ok(Some(AlarmConnection { page: alarms.map(Alarm) }))
    }
}

#[derive(Default)]
pub struct AlarmMutation;

#[Object]
impl AlarmMutation {
    /// Sets an alarm. Takes `EDIT` on the data set, or `DATA_MANAGER` and `BUILD_ON`.
    async fn create_alarm(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The alarm.")] input: CreateAlarmInput,
    ) -> Result<Option<AlarmPayload>> {
        let call = signed_in(ctx).await?;
        let CreateAlarmInput { data_set_id, name, indicator, filters, comparison, threshold } =
            input;
        let data_set = Ref::parse("dataSetId", &data_set_id)?;
        let name = Name::parse("name", &name)?;
        let rule = AlarmRule {
            indicator,
            filters: filters.unwrap_or_default(),
            comparison,
            threshold,
            bound: Default::default(),
        };
        Ok(Some(AlarmPayload { alarm: Alarm(alarms::create(call, data_set, name, rule).await?) }))
    }

    /// Removes an alarm with its firings. For its creator, and the data set's owner and administrators.
    async fn delete_alarm(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The alarm.")] input: DeleteInput,
    ) -> Result<Option<DeletePayload>> {
        alarms::delete(signed_in(ctx).await?, Ref::parse("id", &input.id)?).await?;
        Ok(DeletePayload::of(input.id))
    }
}

/// A new alarm. It is first evaluated at the next change of the data.
#[derive(InputObject)]
pub struct CreateAlarmInput {
    /// What it watches.
    data_set_id: ID,
    /// What it is for.
    name: String,
    /// The value to compute.
    indicator: Indicator,
    /// The rows that count toward it; all by default.
    filters: Option<Vec<Filter>>,
    /// How the value must stand to the threshold.
    comparison: AlarmComparison,
    /// What the value is compared with.
    threshold: f64,
}

/// A new alarm.
#[derive(SimpleObject)]
pub struct AlarmPayload {
    /// The alarm.
    alarm: Alarm,
}
