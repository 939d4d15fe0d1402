//! Giving users, groups and resources the IDs by which a host product knows them.

use entity::{group, resource, user};
use sea_orm::ActiveValue::Set;
use sea_orm::ColumnTrait;

use super::Writing;
use crate::model::{
    Alias, EXTERNAL_ID, Error, Event, EventKind, ExternalId, GlobalId, Mention, NodeKind, Result,
    Values, quoted,
};
use crate::policy::people::{Bearer, may_set_external_id};
use crate::store::Wanted;

/// The outer `None` keeps an external ID, and the inner one clears it.
pub type ExternalIdChange = Option<Option<ExternalId>>;

impl Bearer<'_> {
    fn kind(self) -> NodeKind {
        match self {
            Self::NewUser | Self::User(_) => NodeKind::User,
            Self::Group(_) => NodeKind::Group,
            Self::ResourceOf(_) => NodeKind::Resource,
        }
    }
}

impl Writing<'_> {
    pub(super) fn may_set_external_id(&self, bearer: Bearer) -> Result<()> {
        may_set_external_id(&self.id_setter, bearer).map_err(|error| error.in_field(EXTERNAL_ID))
    }

    /// Checks that the caller may give the bearer this external ID, and that nothing else has it.
    pub(super) async fn claim(&self, bearer: Bearer<'_>, wanted: Option<&str>) -> Result<()> {
        let Some(wanted) = wanted else { return Ok(()) };
        self.may_set_external_id(bearer)?;
        let handle = Alias::new(bearer.kind(), wanted);
        let Some(number) = self.facts(&Wanted::handles([handle.clone()])).await?.number(&handle)
        else {
            return Ok(());
        };
        let existing = GlobalId { kind: handle.kind, domain: self.domain().id, number };
        let may_know = match existing.narrow() {
            Some(resource) => self.about(resource).await?.known_resource(resource).is_ok(),
            None => self.actor.manages_people(),
        };
        let message = format!("The external ID {} is taken.", quoted(wanted));
        Err(Error::duplicate(EXTERNAL_ID, may_know.then_some(existing), message))
    }

    /// Sending the present external ID takes no permission, so any form may send it back.
    pub(super) async fn change_external_id(
        &mut self,
        bearer: Bearer<'_>,
        target: Mention,
        old: Option<&str>,
        change: ExternalIdChange,
    ) -> Result<()> {
        let Some(new) = change.filter(|new| new.as_deref() != old) else { return Ok(()) };
        self.may_set_external_id(bearer)?;
        self.claim(bearer, new.as_deref()).await?;
        self.store_external_id(target, old, new).await
    }

    /// For an external ID that has been checked.
    pub(super) async fn store_external_id(
        &mut self,
        target: Mention,
        old: Option<&str>,
        new: Option<ExternalId>,
    ) -> Result<()> {
        let [before, after] =
            [old, new.as_deref()].map(|external_id| Values::ExternalId { external_id });
        self.record([Event::new(EventKind::ExternalIdSet, target.clone())
            .before(before)
            .after(after)]);
        let (number, external_id) = (target.id.number, Set(new.map(String::from)));
        match target.id.kind {
            NodeKind::User => {
                // What a host last sent was about the user with the old ID.
                let row = user::ActiveModel {
                    external_id,
                    inactive_at_host: Set(false),
                    ..Default::default()
                };
                self.update_user(number.into(), row).await?
            }
            NodeKind::Group => {
                let row = group::ActiveModel { external_id, ..Default::default() };
                self.update_group(number.into(), row).await?
            }
            _ => {
                let row = resource::ActiveModel { external_id, ..Default::default() };
                self.update(resource::Column::Id.eq(number), row).await?;
            }
        };
        Ok(())
    }
}
