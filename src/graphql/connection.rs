//! Cursor connections.

use async_graphql::SimpleObject;

use crate::model::Page;

/// Where a page stands in its list.
#[derive(SimpleObject)]
pub struct PageInfo {
    /// Whether more items follow.
    has_next_page: bool,
    /// Whether the page was asked for with `after`.
    has_previous_page: bool,
    /// The cursor of the first item.
    start_cursor: Option<String>,
    /// The cursor of the last item: pass it as `after` for the next page.
    end_cursor: Option<String>,
}

impl PageInfo {
    pub fn of<T>(page: &Page<T>) -> Self {
        let cursor = |item: &(_, T)| page.listing.cursor(&item.0);
        Self {
            has_next_page: page.has_next,
            has_previous_page: page.has_previous,
            start_cursor: page.items.first().map(cursor),
            end_cursor: page.items.last().map(cursor),
        }
    }
}

/// Declares the connection and edge types of a node type, with any further fields of the connection.
macro_rules! connection {
    ($connection:ident, $edge:ident, $node:ty $(, $(#[doc = $doc:literal])* $field:ident: $type:ty)*) => {
        pub struct $connection {
            pub page: $crate::model::Page<$node>,
            $(pub $field: $type,)*
        }

        /// One page of a list.
        #[async_graphql::Object]
        impl $connection {
            $($(#[doc = $doc])*
            async fn $field(&self) -> &$type {
                &self.$field
            })*

            /// The items.
            async fn nodes(&self) -> $crate::graphql::list::List<&$node> {
                self.page.nodes().collect()
            }

            /// The items with their cursors.
            async fn edges(&self) -> $crate::graphql::list::List<$edge> {
                self.page.items.iter().map(|(at, node)| $edge::new(self.page.listing, at, node.clone())).collect()
            }

            /// Where the page stands in the list.
            async fn page_info(&self) -> $crate::graphql::connection::PageInfo {
                $crate::graphql::connection::PageInfo::of(&self.page)
            }

            /// How many items the whole list has for this caller.
            async fn total_count(&self) -> i32 {
                $crate::graphql::context::int(self.page.total)
            }
        }

        /// An item and its place in a list.
        #[derive(async_graphql::SimpleObject)]
        pub struct $edge {
            /// Pass it as `after` to go on from this item.
            cursor: String,
            /// The item.
            node: $node,
        }

        impl $edge {
            pub fn new(listing: $crate::model::Listing, at: &$crate::model::Position, node: $node) -> Self {
                Self { cursor: listing.cursor(at), node }
            }
        }
    };
}

pub(super) use connection;
