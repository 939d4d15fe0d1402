//! Finding things by what a host calls them.

use entity::{Tenant, domain, group, resource, user};
use foldhash::{HashMap, HashMapExt};
use sea_orm::{ColumnTrait, EntityTrait, QueryFilter, QuerySelect};

use super::{Scope, Store, Wanted};
use crate::fair::Party;
use crate::model::{Alias, DomainId, NodeKind, Result};
use crate::policy::Version;

/// The number of what a handle names.
#[derive(Clone, Copy)]
pub struct Number(pub i64);

impl Store {
    /// What each handle names, as of one revision that is no older than `version`.
    pub async fn numbers(
        &self,
        party: Party,
        domain: DomainId,
        version: Version,
        handles: &[Alias<&str>],
    ) -> Result<Vec<Option<i64>>> {
        if let Some(numbers) = self.cache.numbers(domain, version, handles) {
            return Ok(numbers);
        }
        let wanted = Wanted::handles(handles.iter().map(|handle| handle.owned()));
        let facts = Box::pin(self.misses.fill(party, domain, &wanted)).await?;
        Ok(wanted.handles.iter().map(|handle| facts.as_ref()?.number(handle)).collect())
    }
}

impl Scope {
    pub(super) async fn load_numbers(&self, handles: Vec<Alias>) -> Result<HashMap<Alias, Number>> {
        let mut numbers = HashMap::new();
        for kind in [NodeKind::User, NodeKind::Group, NodeKind::Resource, NodeKind::Domain] {
            let of_kind = handles.iter().filter(|handle| handle.kind == kind);
            let names = Vec::from_iter(of_kind.map(|handle| handle.name.to_string()));
            let found = match kind {
                _ if names.is_empty() => continue,
                NodeKind::User => {
                    self.named::<user::Entity>(user::Column::ExternalId, user::Column::Id, names)
                        .await?
                }
                NodeKind::Group => {
                    self.named::<group::Entity>(group::Column::ExternalId, group::Column::Id, names)
                        .await?
                }
                NodeKind::Resource => {
                    let (name, id) = (resource::Column::ExternalId, resource::Column::Id);
                    self.named::<resource::Entity>(name, id, names).await?
                }
                _ => self.domains_with_slugs(names).await?,
            };
            let entry = |(name, id): (String, i64)| (Alias::new(kind, &name), Number(id));
            numbers.extend(found.into_iter().map(entry));
        }
        Ok(numbers)
    }

    async fn named<E: Tenant>(
        &self,
        name: E::Column,
        id: E::Column,
        names: Vec<String>,
    ) -> Result<Vec<(String, i64)>> {
        self.pairs::<E, _, _>(name, id, self.among_texts(name, names)).await
    }

    async fn domains_with_slugs(&self, slugs: Vec<String>) -> Result<Vec<(String, i64)>> {
        let found = domain::Entity::find()
            .filter(self.among_texts(domain::Column::Slug, slugs))
            .filter(domain::Column::Id.ne(DomainId::INSTALLATION))
            .filter(domain::Column::Deleted.eq(false))
            .select_only()
            .columns([domain::Column::Slug, domain::Column::Id]);
        Ok(found.into_tuple().all(self.in_installation()?).await?)
    }
}
