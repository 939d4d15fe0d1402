//! Cursor paging.

use base64::Engine;
use base64::prelude::BASE64_URL_SAFE_NO_PAD;

use super::{Error, Result, sort_key};

pub const DEFAULT_PAGE_SIZE: usize = 50;
pub const MAX_PAGE_SIZE: usize = 500;

/// Where an item stands in its list: the value that the list is ordered by, then a tie-breaker.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    pub key: SortKey,
    pub id: i64,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, serde::Serialize, serde::Deserialize)]
#[serde(untagged)]
pub enum SortKey {
    Number(i64),
    Text(String),
}

impl Position {
    pub fn text(key: impl Into<String>, id: impl Into<i64>) -> Self {
        Self { key: SortKey::Text(key.into()), id: id.into() }
    }

    /// After everything that was written in one revision.
    pub fn end_of(revision: i64) -> Self {
        Self::number(revision, i64::MAX)
    }

    pub fn number(key: i64, id: impl Into<i64>) -> Self {
        Self { key: SortKey::Number(key), id: id.into() }
    }
}

/// A list and its ordering. A cursor works only in the listing that gave it out.
#[derive(Clone, Copy, Debug)]
pub enum Listing {
    ByText(&'static str),
    ByNumber(&'static str),
}

impl Listing {
    fn tag(self) -> &'static str {
        let (Self::ByText(tag) | Self::ByNumber(tag)) = self;
        tag
    }

    pub fn cursor(self, position: &Position) -> String {
        let parts = serde_json::json!([self.tag(), position.key, position.id]);
        BASE64_URL_SAFE_NO_PAD.encode(parts.to_string())
    }

    /// Where a feed that is ordered by revision begins: at a cursor, or else at the present.
    pub fn feed_start(self, after: Option<&str>, revision: i64) -> Result<Position> {
        let now = Position::end_of(revision);
        match after.map(|cursor| self.position(cursor)).transpose()? {
            Some(ahead) if ahead > now => Err(Error::bad_input(
                "after",
                "`after` is from another domain, or from before a restore.",
            )),
            given => Ok(given.unwrap_or(now)),
        }
    }

    pub fn position(self, cursor: &str) -> Result<Position> {
        let decode = || {
            let json = BASE64_URL_SAFE_NO_PAD.decode(cursor).ok()?;
            let (tag, key, id): (String, SortKey, i64) = serde_json::from_slice(&json).ok()?;
            let fits = match (self, &key) {
                (Self::ByText(_), SortKey::Text(text)) => !text.contains('\0'),
                (Self::ByNumber(_), SortKey::Number(_)) => true,
                _ => false,
            };
            // Format 1 gave out folded names, which have none of a sort key's control characters.
            let key = match key {
                SortKey::Text(name) if !name.contains(char::is_control) => {
                    SortKey::Text(sort_key(&name))
                }
                key => key,
            };
            (fits && tag == self.tag()).then_some(Position { key, id })
        };
        decode().ok_or_else(|| {
            Error::bad_input("after", "`after` is not a cursor of this list in this order.")
        })
    }
}

/// The paging arguments of a list field, not yet tied to a listing.
#[derive(Clone, Debug)]
pub struct PageRequest {
    pub first: Option<i32>,
    pub after: Option<String>,
    /// Whether the caller asked for `totalCount`, which costs a statement.
    pub count: bool,
}

impl PageRequest {
    pub fn of(&self, listing: Listing) -> Result<Window> {
        let size = match self.first.map_or(Ok(DEFAULT_PAGE_SIZE), usize::try_from) {
            Ok(size @ ..=MAX_PAGE_SIZE) => size,
            Ok(_) => {
                let message = format!("`first` is at most {MAX_PAGE_SIZE}. Page on with `after`.");
                return Err(Error::limit(message).in_field("first"));
            }
            Err(_) => return Err(Error::bad_input("first", "`first` cannot be negative.")),
        };
        let after = self.after.as_deref().map(|cursor| listing.position(cursor)).transpose()?;
        Ok(Window { listing, size, after, count: self.count })
    }
}

/// The checked stretch of a listing that a caller asked for.
#[derive(Clone, Debug)]
pub struct Window {
    pub listing: Listing,
    pub size: usize,
    pub after: Option<Position>,
    pub count: bool,
}

impl Window {
    /// One more than the page holds, to learn whether another page follows.
    pub fn fetch_size(&self) -> u64 {
        self.size as u64 + 1
    }

    /// Makes the page from up to [`Self::fetch_size`] items that follow the cursor.
    pub fn page<T>(&self, items: impl IntoIterator<Item = (Position, T)>, total: u64) -> Page<T> {
        let mut items = items.into_iter();
        Page {
            listing: self.listing,
            items: items.by_ref().take(self.size).collect(),
            has_previous: self.after.is_some(),
            has_next: items.next().is_some(),
            total,
        }
    }

    /// Pages through a list that is wholly in memory.
    pub fn slice<T>(&self, all: impl IntoIterator<Item = (Position, T)>) -> Page<T> {
        self.slice_in_order(all, false)
    }

    pub fn slice_in_order<T>(
        &self,
        all: impl IntoIterator<Item = (Position, T)>,
        descending: bool,
    ) -> Page<T> {
        let order = |a: &Position, b: &Position| if descending { b.cmp(a) } else { a.cmp(b) };
        let mut rest: Vec<_> = all.into_iter().collect();
        let total = rest.len() as u64;
        rest.retain(|item| self.after.as_ref().is_none_or(|after| order(&item.0, after).is_gt()));
        rest.sort_unstable_by(|a, b| order(&a.0, &b.0));
        self.page(rest, total)
    }
}

pub struct Page<T> {
    pub listing: Listing,
    pub items: Vec<(Position, T)>,
    pub has_previous: bool,
    pub has_next: bool,
    pub total: u64,
}

impl<T> Page<T> {
    pub fn nodes(&self) -> impl Iterator<Item = &T> {
        self.items.iter().map(|(_, node)| node)
    }

    /// Where a feed that is ordered by revision goes on after this page, read at `revision`.
    pub fn resume_from(&self, revision: i64) -> Position {
        match self.items.last() {
            Some((last, _)) if self.has_next => last.clone(),
            _ => Position::end_of(revision),
        }
    }

    pub fn map<U>(self, mut convert: impl FnMut(T) -> U) -> Page<U> {
        self.filter_map(|node| Some(convert(node)))
    }

    pub fn filter_map<U>(self, mut convert: impl FnMut(T) -> Option<U>) -> Page<U> {
        let Self { listing, items, has_previous, has_next, total } = self;
        let items = items.into_iter().filter_map(|(at, node)| Some((at, convert(node)?))).collect();
        Page { listing, items, has_previous, has_next, total }
    }

    pub fn try_map<U>(self, mut convert: impl FnMut(T) -> Result<U>) -> Result<Page<U>> {
        let Self { listing, items, has_previous, has_next, total } = self;
        let items = items.into_iter().map(|(at, node)| Ok((at, convert(node)?)));
        Ok(Page { listing, items: items.collect::<Result<_>>()?, has_previous, has_next, total })
    }
}
