//! Removing what has expired. None of it gives access any more, so no lock or journal is needed.

use std::time::Duration;

use entity::{alarm, api_token, password_token, session, sign_in_failure};
use sea_orm::{ColumnTrait, EntityTrait, QueryFilter, QuerySelect};

use super::Store;
use crate::model::{DomainId, Result, Timestamp};

/// The longest that the settings let a failed sign-in count.
const FAILURES_KEPT: Duration = Duration::from_hours(24);

impl Store {
    pub async fn remove_expired(&self, now: Timestamp) -> Result<()> {
        self.remove::<session::Entity>(session::Column::ExpiresAt, now).await?;
        self.remove::<password_token::Entity>(password_token::Column::ExpiresAt, now).await?;
        self.remove::<api_token::Entity>(api_token::Column::ExpiresAt, now).await?;
        self.remove::<sign_in_failure::Entity>(sign_in_failure::Column::At, now - FAILURES_KEPT)
            .await
    }

    async fn remove<E: EntityTrait>(&self, time: E::Column, until: Timestamp) -> Result<()> {
        // Looked for first, so that an idle server writes nothing.
        if E::find().filter(time.lte(until)).one(&self.pools.readers).await?.is_some() {
            E::delete_many().filter(time.lte(until)).exec(&self.pools.writers).await?;
        }
        Ok(())
    }

    /// The domains in which a change to data has alarms still to evaluate.
    pub async fn domains_with_due_alarms(&self) -> Result<Vec<DomainId>> {
        let due = alarm::Entity::find().filter(alarm::Column::Due.is_not_null()).select_only();
        Ok(due
            .column(alarm::Column::DomainId)
            .distinct()
            .into_tuple()
            .all(&self.pools.readers)
            .await?)
    }
}
