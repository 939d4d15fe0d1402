use async_graphql::{Context, ID, Object, SimpleObject};

use super::{DataSet, User};
use crate::graphql::connection::connection;
use crate::graphql::context::{anyone, global, page};
use crate::graphql::scalars::DateTime;
use crate::model::Result;
use crate::model::views::{Filter, Indicator};
use crate::service::data::alarms::{self, AlarmComparison, Firing};

#[derive(Clone)]
pub struct Alarm(pub alarms::Alarm);

connection!(AlarmConnection, AlarmEdge, Alarm);

/// A threshold that is checked whenever a data set's rows change. It fires when its condition
/// becomes true, and not again until the condition has been false.
#[Object]
impl Alarm {
    /// An opaque ID.
    pub async fn id(&self) -> ID {
        global(self.0.id)
    }

    /// What it is for.
    async fn name(&self) -> &str {
        &self.0.name
    }

    /// What it watches.
    async fn data_set(&self) -> DataSet {
        DataSet(self.0.data_set.clone().into())
    }

    /// Who set it, and is told when it fires.
    async fn creator(&self) -> User {
        User(self.0.creator.clone())
    }

    /// The value that it computes.
    async fn indicator(&self) -> &Indicator {
        &self.0.rule.indicator
    }

    /// The rows that count toward the value.
    async fn filters(&self) -> &[Filter] {
        &self.0.rule.filters
    }

    /// How the value must stand to the threshold.
    async fn comparison(&self) -> AlarmComparison {
        self.0.rule.comparison
    }

    /// What the value is compared with.
    async fn threshold(&self) -> f64 {
        self.0.rule.threshold
    }

    /// Whether its condition held at the last evaluation.
    async fn triggered(&self) -> bool {
        self.0.triggered
    }

    /// Why it could not be evaluated at the last change, if it could not.
    async fn problem(&self) -> Option<&str> {
        self.0.problem.as_deref()
    }

    /// The times that it fired, newest first.
    async fn firings(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "Page size: 50 by default, at most 500.")] first: Option<i32>,
        #[graphql(desc = "The cursor to go on from.")] after: Option<String>,
    ) -> Result<Option<AlarmFiringConnection>> {
        let firings = alarms::firings(anyone(ctx)?, self.0.id, &page(ctx, first, after)).await?;
        Ok(Some(AlarmFiringConnection { page: firings.map(Into::into) }))
    }
}

/// One time that an alarm went off.
#[derive(Clone, SimpleObject)]
pub struct AlarmFiring {
    /// The alarm.
    alarm: Alarm,
    /// The value that met its threshold.
    value: f64,
    /// When.
    at: DateTime,
}

connection!(AlarmFiringConnection, AlarmFiringEdge, AlarmFiring);

impl From<Firing> for AlarmFiring {
    fn from(Firing { alarm, value, at }: Firing) -> Self {
        Self { alarm: Alarm(alarm), value, at: DateTime(at) }
    }
}
