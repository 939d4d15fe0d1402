//! References: `user:ann-17`, `acme/group:sales` or `domain:acme`, in place of an ID.

use super::{DomainId, GlobalId, NodeKind};

/// More bytes than any external ID has.
const LONGEST_NAME: usize = 800;

/// What a host calls something: its external ID, or a domain's slug.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Alias<Text = Box<str>> {
    pub kind: NodeKind,
    pub name: Text,
}

impl Alias {
    pub fn new(kind: NodeKind, name: &str) -> Self {
        Self { kind, name: name.into() }
    }

    pub fn borrowed(&self) -> Alias<&str> {
        Alias { kind: self.kind, name: &self.name }
    }
}

impl Alias<&str> {
    pub fn owned(self) -> Alias {
        Alias::new(self.kind, self.name)
    }
}

#[derive(Clone, Copy)]
pub struct Reference<'a> {
    /// Without one, the caller's own domain is meant.
    pub slug: Option<&'a str>,
    pub handle: Alias<&'a str>,
}

impl<'a> Reference<'a> {
    pub fn parse(text: &'a str) -> Option<Self> {
        let (prefix, name) = text.split_once(':').filter(|(_, name)| !name.is_empty())?;
        let (slug, kind) = match prefix.split_once('/') {
            Some((slug, kind)) => (Some(slug), kind),
            None => (None, prefix),
        };
        let (slug, kind) = match (slug, kind) {
            (_, "user") => (slug, NodeKind::User),
            (_, "group") => (slug, NodeKind::Group),
            (_, "resource") => (slug, NodeKind::Resource),
            (None, "domain") => (Some(name), NodeKind::Domain),
            _ => return None,
        };
        Some(Self { slug: slug.map(searchable), handle: Alias { kind, name: searchable(name) } })
    }

    /// The ID that it stands for. If it matches nothing, that is an ID that never existed.
    pub fn id(self, domain: Option<DomainId>, number: Option<i64>) -> GlobalId {
        let (kind, domain) = (self.handle.kind, domain.unwrap_or(DomainId(-1)));
        let number = if kind == NodeKind::Domain { domain.0 } else { number.unwrap_or(0) };
        GlobalId { kind, domain, number }
    }
}

/// Text that no name can be is not sent to the database, or kept in the cache.
fn searchable(name: &str) -> &str {
    if name.len() > LONGEST_NAME || name.contains('\0') { "" } else { name }
}
