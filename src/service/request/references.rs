//! The seam at which references become IDs. No use case sees one but `sync`, whose items may refer to
//! what it has just made.

use std::collections::HashMap;

use crate::model::{Alias, DomainId, Error, GlobalId, LocalId, NodeKind, Ref, Reference, Result};
use crate::service::Call;
use crate::store::{Scope, Wanted};

/// A handle, and the ID that it was taken for.
pub(super) type Pin = (Alias, GlobalId);

impl Call {
    /// The ID that each reference stands for now. That tells nothing yet: the use case decides
    /// whether the caller may know of it.
    pub async fn resolve(&self, references: &[Reference<'_>]) -> Result<Vec<GlobalId>> {
        self.authenticate().await?;
        self.look_up(references).await
    }

    /// For an ID or a reference that comes outside GraphQL, from a caller who has been identified.
    pub async fn id_of<T: LocalId>(&self, field: &'static str, text: &str) -> Result<Ref<T>> {
        let Some(reference) = Reference::parse(text) else { return Ref::parse(field, text) };
        let id = self.look_up(&[reference]).await?.pop();
        id.and_then(GlobalId::narrow).ok_or_else(|| Ref::<T>::of_another_kind(field))
    }

    async fn look_up(&self, references: &[Reference<'_>]) -> Result<Vec<GlobalId>> {
        let places = self.places(references).await?;
        let mut ids =
            Vec::from_iter(references.iter().zip(&places).map(|(one, at)| one.id(*at, None)));
        let mut domains = Vec::from_iter(places.iter().flatten().copied());
        domains.sort_unstable();
        domains.dedup();
        for domain in domains {
            let is_here = |index: &usize| {
                places[*index] == Some(domain) && references[*index].handle.kind != NodeKind::Domain
            };
            let here = Vec::from_iter((0..references.len()).filter(is_here));
            let handles = Vec::from_iter(here.iter().map(|index| references[*index].handle));
            for (index, number) in here.into_iter().zip(self.numbers(domain, &handles).await?) {
                ids[index] = references[index].id(Some(domain), number);
            }
        }
        Ok(ids)
    }

    /// The domain that each reference is to. Within a domain, no slug but its own is looked up.
    async fn places(&self, references: &[Reference<'_>]) -> Result<Vec<Option<DomainId>>> {
        let home = self.caller()?.domain;
        let slugs = references.iter().filter_map(|reference| reference.slug);
        let mut known: HashMap<&str, Option<DomainId>> = slugs.map(|slug| (slug, None)).collect();
        if home == DomainId::INSTALLATION {
            let handles =
                Vec::from_iter(known.keys().map(|&name| Alias { kind: NodeKind::Domain, name }));
            let numbers = self.numbers(home, &handles).await?;
            known.extend(
                handles.iter().zip(numbers).map(|(slug, id)| (slug.name, id.map(DomainId))),
            );
        } else if !known.is_empty() {
            let own = self.own_facts().await?.domain;
            known.iter_mut().for_each(|(slug, id)| *id = (*slug == own.slug).then_some(home));
        }
        Ok(references.iter().map(|one| one.slug.map_or(Some(home), |slug| known[slug])).collect())
    }

    async fn numbers(&self, domain: DomainId, handles: &[Alias<&str>]) -> Result<Vec<Option<i64>>> {
        if !handles.is_empty()
            && let Some(version) = self.revision(domain).await?
        {
            return self.app.store.numbers(self.party(domain)?, domain, version, handles).await;
        }
        Ok(vec![None; handles.len()])
    }

    /// Makes the next change depend on these references meaning the same under its lock.
    pub fn pin(&self, references: &[Reference], ids: &[GlobalId]) {
        let pins = references.iter().zip(ids).map(|(one, id)| (one.handle.owned(), *id));
        *self.pins.lock() =
            pins.filter(|(_, id)| id.kind != NodeKind::Domain && id.number != 0).collect();
    }

    pub(super) async fn confirm_pins(&self, locked: &Scope) -> Result<()> {
        let mut pins = self.pins.lock().clone();
        pins.retain(|(_, id)| id.domain == locked.domain().id);
        let facts = locked.facts(&Wanted::handles(pins.iter().map(|pin| pin.0.clone()))).await?;
        match pins.iter().all(|(handle, id)| facts.number(handle) == Some(id.number)) {
            true => Ok(()),
            false => Err(Error::conflict(
                "A reference lost its meaning while this request waited, and nothing was changed. Try again.",
            )),
        }
    }
}
