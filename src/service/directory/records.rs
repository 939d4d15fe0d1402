//! What a directory has said of a user or group, and the index by which filters find those records.

use entity::scim_key;
use entity::scim_record::{ActiveModel, Column, Entity, Model};
use sea_orm::ActiveValue::Set;
use sea_orm::ColumnTrait;
use serde_json::Value;

use crate::model::{
    DomainId, Error, Event, EventKind, GlobalId, LocalId, Mention, Named, NodeKind, PrincipalId,
    Ref, Result, Timestamp, UserId, Values, digest,
};
use crate::policy::people::may_manage_people;
use crate::scim::{Document, Key, Kind};
use crate::service::Writing;
use crate::service::request::acting::Acting;
use crate::store::Scope;

#[derive(Clone)]
pub struct Record {
    domain: DomainId,
    pub id: PrincipalId,
    pub kind: Kind,
    pub document: Document,
    /// The user or group existed before the directory adopted it, so someone else may have made it.
    pub adopted: bool,
    pub position: i64,
    created_at: Timestamp,
    updated_at: Timestamp,
    /// False for a user who was created inactive and has never been deactivated, and so is no leaver.
    pub was_active: bool,
    /// When the directory last reactivated the user.
    pub reactivated_at: Option<Timestamp>,
}

impl TryFrom<Model> for Record {
    type Error = Error;

    fn try_from(row: Model) -> Result<Self> {
        Ok(Self {
            domain: row.domain_id,
            id: row.id,
            kind: Kind::stored(&row.kind)?,
            document: serde_json::from_str(&row.document)?,
            adopted: row.adopted,
            position: row.position,
            created_at: row.created_at,
            updated_at: row.updated_at,
            was_active: row.was_active,
            reactivated_at: row.reactivated_at,
        })
    }
}

fn node_kind(kind: Kind) -> NodeKind {
    match kind {
        Kind::User => NodeKind::User,
        Kind::Group => NodeKind::Group,
    }
}

/// The number in an `id`, if that is one of this kind and domain.
pub fn number_in(scope: &Scope, kind: Kind, id: &str) -> Option<PrincipalId> {
    let id = GlobalId::decode(id)
        .filter(|id| id.kind == node_kind(kind) && id.domain == scope.domain().id);
    id.map(|id| PrincipalId(id.number))
}

impl Record {
    pub async fn find<S: AsRef<Scope>>(
        acting: &Acting<'_, S>,
        kind: Kind,
        id: &str,
    ) -> Result<Self> {
        may_manage_people(&acting.actor)?;
        let found =
            Self::among(acting.scope(), kind, number_in(acting.scope(), kind, id)).await?.pop();
        found.ok_or_else(|| Error::not_found(&kind.noun().to_lowercase()))
    }

    pub async fn among<T: Into<i64>>(
        scope: &Scope,
        kind: Kind,
        ids: impl IntoIterator<Item = T>,
    ) -> Result<Vec<Self>> {
        let ids = Vec::from_iter(ids);
        if ids.is_empty() {
            return Ok(Vec::new());
        }
        let rows = scope.all::<Entity>(scope.among(Column::Id, ids)).await?;
        // The kind is filtered here: in the statement, the planner would walk all records of that kind.
        rows.into_iter().filter(|row| row.kind == kind.name()).map(Self::try_from).collect()
    }

    /// Those of these `id`s that are users whom the directory knows.
    pub async fn of_users(
        scope: &Scope,
        ids: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<Vec<Self>> {
        let numbers = ids.into_iter().filter_map(|id| number_in(scope, Kind::User, id.as_ref()));
        Self::among(scope, Kind::User, numbers).await
    }

    /// A statement for each key: in a domain that its statistics do not know yet, PostgreSQL would answer
    /// a list by reading all of the domain's keys.
    pub async fn ids_with(scope: &Scope, keys: &[Key]) -> Result<Vec<PrincipalId>> {
        let mut ids = Vec::new();
        for key in keys {
            let with_it = scim_key::Column::Digest.eq(digest(&key.0));
            let record = scim_key::Column::RecordId;
            ids.extend(scope.values::<scim_key::Entity, PrincipalId>(record, with_it).await?);
        }
        ids.sort_unstable();
        ids.dedup();
        Ok(ids)
    }

    /// The `userName` and the main address of each user whom the directory knows by one of these addresses.
    pub async fn addresses_of_users_with(
        scope: &Scope,
        addresses: &[&str],
    ) -> Result<Vec<(UserId, String)>> {
        let keys =
            |address| ["userName", "emails.value"].map(|name| Key::new(Kind::User, name, address));
        let keys = Vec::from_iter(addresses.iter().copied().flat_map(keys));
        let ids = if addresses.len() <= 2 {
            Self::ids_with(scope, &keys).await?
        } else {
            let digests = keys.iter().map(|key| digest(&key.0)).collect();
            let with_any = scope.among_texts(scim_key::Column::Digest, digests);
            scope.values::<scim_key::Entity, _>(scim_key::Column::RecordId, with_any).await?
        };
        let mut found = Vec::new();
        for record in Self::among(scope, Kind::User, ids).await? {
            found.push((record.user(), record.document.user_name()?.to_owned()));
            found
                .extend(record.document.person()?.email.map(|email| (record.user(), email.into())));
        }
        Ok(found)
    }

    pub fn global_id(&self) -> GlobalId {
        GlobalId { kind: node_kind(self.kind), domain: self.domain, number: self.id.0 }
    }

    /// The record's user or group.
    pub fn principal<T: LocalId>(&self) -> Ref<T> {
        Ref::new(self.domain, self.id.0.into())
    }

    /// For the record of a user.
    pub fn user(&self) -> UserId {
        UserId(self.id.0)
    }

    pub fn resource(&self, base: &str) -> Value {
        let id = self.global_id().to_string();
        self.document.resource(self.kind, &id, base, [self.created_at, self.updated_at])
    }

    fn keys(&self) -> Vec<scim_key::Model> {
        let row = |key: &Key| scim_key::Model {
            domain_id: self.domain,
            digest: digest(&key.0),
            record_id: self.id,
        };
        Key::all_of(self.kind, &self.resource("")).iter().map(row).collect()
    }

    pub async fn insert(
        writing: &mut Writing<'_>,
        kind: Kind,
        of: Mention,
        document: Document,
        adopted: bool,
    ) -> Result<Self> {
        let row = Model {
            domain_id: of.id.domain,
            id: PrincipalId(of.id.number),
            kind: kind.name().into(),
            document: serde_json::to_string(&document)?,
            adopted,
            position: writing.domain().revision,
            created_at: writing.now,
            updated_at: writing.now,
            was_active: adopted || document.active() != Some(false),
            reactivated_at: None,
        };
        writing.insert([row.clone()]).await?;
        let record = Self::try_from(row)?;
        writing.insert(record.keys()).await?;
        writing.record([
            Event::new(EventKind::Provisioned, of).after(Values::Provisioning { adopted })
        ]);
        Ok(record)
    }

    /// An update that records no event is undone, like any change.
    pub async fn update(
        self,
        writing: &mut Writing<'_>,
        of: Mention,
        document: Document,
    ) -> Result<Self> {
        let changed = self.document.differences(&document);
        if !changed.is_empty() {
            writing.record([Event::new(EventKind::ProvisioningUpdated, of)
                .after(Values::DirectoryAttributes { attributes: &changed })]);
        } else if !writing.has_events() {
            return Ok(self);
        }
        let old_keys = self.keys();
        let new = Self { document, updated_at: writing.now, ..self };
        let row = ActiveModel {
            document: Set(serde_json::to_string(&new.document)?),
            updated_at: Set(new.updated_at),
            reactivated_at: Set(new.reactivated_at),
            ..Default::default()
        };
        writing.update(Column::Id.eq(new.id), row).await?;
        let keys = new.keys();
        if keys != old_keys {
            writing.delete::<scim_key::Entity>(scim_key::Column::RecordId.eq(new.id)).await?;
            writing.insert(keys).await?;
        }
        Ok(new)
    }

    pub async fn delete(self, writing: &mut Writing<'_>, of: Mention) -> Result<()> {
        writing.delete::<Entity>(Column::Id.eq(self.id)).await?;
        writing.record([Event::new(EventKind::Deprovisioned, of)]);
        Ok(())
    }
}
