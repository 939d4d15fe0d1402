//! The IDs and references inside items, as they stand at one point of the sync's own transaction.

use crate::model::{Alias, GlobalId, LocalId, NodeKind, PrincipalRef, Ref, Reference, Result};
use crate::store::{Facts, Scope, Wanted};

pub struct References(Facts);

impl References {
    pub async fn load(scope: &Scope, texts: Vec<&str>) -> Result<Self> {
        let handles =
            texts.into_iter().filter_map(Reference::parse).map(|reference| reference.handle);
        let distinct =
            foldhash::HashSet::from_iter(handles.filter(|handle| handle.kind != NodeKind::Domain));
        scope.facts(&Wanted::handles(distinct.into_iter().map(Alias::owned))).await.map(Self)
    }

    /// A reference without a slug is to the domain that is being synced, whoever the caller is.
    fn any(&self, field: &'static str, text: &str) -> Result<GlobalId> {
        let Some(reference) = Reference::parse(text) else { return GlobalId::parse(field, text) };
        let domain = &self.0.domain;
        let here = reference.slug.is_none_or(|slug| slug == domain.slug).then_some(domain.id);
        Ok(reference.id(here, here.and_then(|_| self.0.number(&reference.handle.owned()))))
    }

    pub fn id<T: LocalId>(&self, field: &'static str, text: &str) -> Result<Ref<T>> {
        self.any(field, text)?.narrow().ok_or_else(|| Ref::<T>::of_another_kind(field))
    }

    pub fn principal(&self, field: &'static str, text: &str) -> Result<PrincipalRef> {
        PrincipalRef::of(field, self.any(field, text)?)
    }

    /// The numbers of those that are well-formed and of this domain.
    pub fn locals<'a, T: LocalId>(&self, texts: impl IntoIterator<Item = &'a str>) -> Vec<T> {
        let ids = texts.into_iter().filter_map(|text| self.id::<T>("", text).ok());
        ids.filter_map(|id| id.within(self.0.domain.id)).collect()
    }
}
