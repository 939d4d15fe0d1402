use std::collections::HashMap;

use async_graphql::{Context, ID, Interface, Object, SimpleObject};

use super::{
    DataColumn, EffectiveAccess, Grantee, Item, Join, ReportView, RowRules, Siblings, Tile, User,
};
use crate::graphql::connection::connection;
use crate::graphql::context::{anyone, global, int, page};
use crate::graphql::long::Long;
use crate::graphql::scalars::DateTime;
use crate::model::views::ReportFilter;
use crate::model::{ControlType, Listing, Page, PageRequest, ResourceKind, Result, ShareLevel};
use crate::policy::content::DataStop;
use crate::service::SeenResource;
use crate::service::data::{row_rules, rows};
use crate::service::reports::comments;
use crate::service::reports::shapes::RowCount;

/// A data set, a report or a dashboard: something with one owner, who can share it.
#[derive(Clone, Interface)]
#[allow(clippy::duplicated_attributes, reason = "fields of one type are not duplicates")]
#[graphql(
    field(name = "id", ty = "ID", desc = "An opaque ID."),
    field(
        name = "external_id",
        ty = "Option<&str>",
        desc = "The ID that your product knows it by."
    ),
    field(name = "kind", ty = "ResourceKind", desc = "Which of the three it is."),
    field(name = "name", ty = "&str", desc = "Its name, which need not be unique."),
    field(
        name = "description",
        ty = "Option<Long<&str>>",
        desc = "What it is about; null for a caller who cannot view it."
    ),
    field(name = "owner", ty = "User", desc = "Its one owner."),
    field(
        name = "my_access",
        ty = "EffectiveAccess",
        desc = "What the caller may do with it, and why."
    ),
    field(name = "created_at", ty = "DateTime", desc = "When it was made."),
    field(
        name = "updated_at",
        ty = "DateTime",
        desc = "When it, its owner or what it holds last changed."
    ),
    field(
        name = "shares",
        ty = "Option<ShareConnection>",
        desc = "Its shares by grantee's name, expired ones too; null except to its owner and administrators.",
        arg(name = "first", ty = "Option<i32>", desc = "Page size: 50 by default, at most 500."),
        arg(name = "after", ty = "Option<String>", desc = "The cursor to go on from.")
    )
)]
pub enum Resource {
    DataSet(DataSet),
    Report(Report),
    Dashboard(Dashboard),
}

impl From<Item> for Resource {
    fn from(item: Item) -> Self {
        match item.known.kind() {
            ResourceKind::DataSet => Self::DataSet(DataSet(item)),
            ResourceKind::Report => Self::Report(Report(item)),
            ResourceKind::Dashboard => Self::Dashboard(Dashboard(item)),
        }
    }
}

impl From<SeenResource> for Resource {
    fn from(known: SeenResource) -> Self {
        Item::from(known).into()
    }
}

connection!(ResourceConnection, ResourceEdge, Resource);

impl ResourceConnection {
    pub fn of(page: Page<SeenResource>) -> Self {
        // A system administrator's page can span domains, and siblings are of one.
        let mut by_domain: HashMap<_, Vec<_>> = HashMap::new();
        page.nodes().for_each(|known| by_domain.entry(known.id().domain).or_default().push(known));
        let siblings: HashMap<_, _> =
            by_domain.into_iter().map(|(domain, all)| (domain, Siblings::of(all))).collect();
        Self { page: page.map(|known| siblings[&known.id().domain].item(known).into()) }
    }
}

/// Declares a type with the fields of `Resource`, followed by its own.
macro_rules! resource {
    ($(#[doc = $doc:literal])* $name:ident { $($own:tt)* }) => {
        #[derive(Clone)]
        pub struct $name(pub Item);

        $(#[doc = $doc])*
        #[Object]
        impl $name {
            /// An opaque ID.
            pub async fn id(&self) -> ID {
                global(self.0.known.id())
            }

            /// The ID that your product knows it by.
            async fn external_id(&self) -> Option<&str> {
                self.0.known.external_id()
            }

            /// Which of the three kinds of resource it is.
            async fn kind(&self) -> ResourceKind {
                self.0.known.kind()
            }

            /// Its name, which need not be unique.
            async fn name(&self) -> &str {
                self.0.known.name()
            }

            /// What it is about; null for a caller who cannot view it.
            async fn description(&self) -> Option<Long<&str>> {
                self.0.known.description().map(Long)
            }

            /// Its one owner.
            async fn owner(&self) -> User {
                User(self.0.known.owner.clone())
            }

            /// What the caller may do with it, and why.
            async fn my_access(&self) -> Result<EffectiveAccess> {
                self.0.known.my_access().map(EffectiveAccess)
            }

            /// When it was made.
            async fn created_at(&self) -> DateTime {
                DateTime(self.0.known.created_at())
            }

            /// When it, its owner or what it holds last changed.
            async fn updated_at(&self) -> DateTime {
                DateTime(self.0.known.updated_at())
            }

            /// Its shares by grantee's name, expired ones too; null except to its owner and administrators.
            async fn shares(
                &self,
                ctx: &Context<'_>,
                #[graphql(desc = "Page size: 50 by default, at most 500.")] first: Option<i32>,
                #[graphql(desc = "The cursor to go on from.")] after: Option<String>,
            ) -> Result<Option<ShareConnection>> {
                shares_of(&self.0, ctx, &page(ctx, first, after)).await
            }

            $($own)*
        }
    };
}

resource! {
    /// Rows, imported or joined from two other data sets.
    DataSet {
        /// Its columns: none before the first import, or while its data is stopped. Null for a
        /// caller who cannot view it.
        async fn columns(&self, ctx: &Context<'_>) -> Result<Option<Vec<DataColumn>>> {
            Ok(self.0.shape(ctx).await?.map(DataColumn::all_of))
        }

        /// How many of its stored rows the caller gets; null for a joined data set. While it is
        /// `restricted`, counting takes one of the request's queries on data.
        async fn row_count(&self, ctx: &Context<'_>) -> Result<Option<i32>> {
            Ok(match self.0.shape(ctx).await?.map(|shape| shape.row_count) {
                None | Some(RowCount::Unknown) => None,
                Some(RowCount::Stored(count)) => Some(int(count)),
                Some(RowCount::ToBeCounted) => {
                    Some(int(Box::pin(rows::count(anyone(ctx)?, self.0.known.id())).await?))
                }
            })
        }

        /// Whether row rules limit the caller's rows; null for a caller who cannot view it.
        async fn restricted(&self, ctx: &Context<'_>) -> Result<Option<bool>> {
            Ok(self.0.shape(ctx).await?.map(|shape| shape.restricted))
        }

        /// Its row rules; null for a joined data set, and except to its owner and administrators.
        async fn row_rules(&self, ctx: &Context<'_>) -> Result<Option<RowRules>> {
            Ok(Box::pin(row_rules::of(anyone(ctx)?, &self.0.known)).await?.map(Into::into))
        }

        /// How it is joined; null if its rows are its own.
        async fn join(&self, ctx: &Context<'_>) -> Result<Option<Join>> {
            let join = self.0.shape(ctx).await?.and_then(|shape| shape.join.clone());
            Ok(join.zip(self.0.standing(ctx).await?).map(|(join, of)| Join::new(join, of)))
        }

        /// Whether its owner was given it and has yet to accept it, with `resumeData`; null except to its
        /// owner and administrators.
        async fn awaits_acceptance(&self) -> Option<bool> {
            self.0.known.awaits_acceptance()
        }

        /// Why it shows no data; null while it does.
        async fn data_stop(&self, ctx: &Context<'_>) -> Result<Option<DataStop>> {
            Ok(self.0.standing(ctx).await?.and_then(|standing| standing.stop))
        }

        /// How many reports and joins are built directly on it; null unless the caller may delete it.
        async fn dependant_count(&self, ctx: &Context<'_>) -> Result<Option<i32>> {
            Ok(self.0.standing(ctx).await?.and_then(|standing| standing.dependants).map(int))
        }

        /// Whether it is one of the IoT console's seven.
        async fn of_iot_console(&self) -> bool {
            self.0.known.of_console()
        }
    }
}

resource! {
    /// Views of one data set. It reads that data set with its owner's rights.
    Report {
        /// Its data set; null if that was deleted or the caller may not know of it.
        async fn data_set(&self, ctx: &Context<'_>) -> Result<Option<DataSet>> {
            Ok(self.0.standing(ctx).await?.and_then(|standing| standing.sources.first()?.clone()))
        }

        /// Whether its owner was given it and has yet to accept it, with `resumeData`; null except to its
        /// owner and administrators.
        async fn awaits_acceptance(&self) -> Option<bool> {
            self.0.known.awaits_acceptance()
        }

        /// Why it shows no data; null while it does.
        async fn data_stop(&self, ctx: &Context<'_>) -> Result<Option<DataStop>> {
            Ok(self.0.standing(ctx).await?.and_then(|standing| standing.stop))
        }

        /// The columns that the caller reaches through it; null for a caller who cannot view it.
        async fn columns(&self, ctx: &Context<'_>) -> Result<Option<Vec<DataColumn>>> {
            Ok(self.0.shape(ctx).await?.map(DataColumn::all_of))
        }

        /// Whether row rules limit the caller's rows; null for a caller who cannot view it.
        async fn restricted(&self, ctx: &Context<'_>) -> Result<Option<bool>> {
            Ok(self.0.shape(ctx).await?.map(|shape| shape.restricted))
        }

        /// Its views, at most 50, oldest first; null for a caller who cannot view it.
        async fn views(&self, ctx: &Context<'_>) -> Result<Option<Vec<ReportView>>> {
            let report = self.0.report(ctx).await?;
            Ok(report.map(|report| report.views.iter().cloned().map(ReportView).collect()))
        }

        /// Its report-level filters; null for a caller who cannot view it.
        async fn filters(&self, ctx: &Context<'_>) -> Result<Option<Long<Vec<ReportFilter>>>> {
            Ok(self.0.report(ctx).await?.map(|report| Long(report.filters.clone())))
        }

        /// Goes up with each change of `filters`. Send it back as `expectedVersion`.
        async fn filters_version(&self, ctx: &Context<'_>) -> Result<Option<i32>> {
            Ok(self.0.report(ctx).await?.map(|report| report.filters_version))
        }

        /// Whether it has a public link; null except to its owner and administrators.
        async fn published(&self) -> Option<bool> {
            self.0.known.published()
        }

        /// Its comments, oldest first; null for a caller who cannot view it.
        async fn comments(
            &self,
            ctx: &Context<'_>,
            #[graphql(desc = "Page size: 50 by default, at most 500.")] first: Option<i32>,
            #[graphql(desc = "The cursor to go on from.")] after: Option<String>,
        ) -> Result<Option<CommentConnection>> {
            comments_on(&self.0, ctx, &page(ctx, first, after)).await
        }
    }
}

resource! {
    /// Views of reports, arranged as tiles.
    Dashboard {
        /// Its tiles, at most 50, from the top left; null for a caller who cannot view it.
        async fn tiles(&self, ctx: &Context<'_>) -> Result<Option<Vec<Tile>>> {
            Ok(self.0.tiles(ctx).await?.map(|tiles| tiles.iter().cloned().map(Tile).collect()))
        }

        /// Whether it has a public link; null except to its owner and administrators.
        async fn published(&self) -> Option<bool> {
            self.0.known.published()
        }

        /// Its comments, oldest first; null for a caller who cannot view it.
        async fn comments(
            &self,
            ctx: &Context<'_>,
            #[graphql(desc = "Page size: 50 by default, at most 500.")] first: Option<i32>,
            #[graphql(desc = "The cursor to go on from.")] after: Option<String>,
        ) -> Result<Option<CommentConnection>> {
            comments_on(&self.0, ctx, &page(ctx, first, after)).await
        }
    }
}

/// A grant of a resource to a user or a group.
#[derive(Clone, SimpleObject)]
pub struct Share {
    /// Who has it.
    grantee: Grantee,
    /// What it grants.
    level: ShareLevel,
    /// Only on a viewer share of a report or dashboard.
    controls: Option<ControlType>,
    /// When it stops counting; null for never.
    expires_at: Option<DateTime>,
    /// Whether that time has come.
    expired: bool,
}

connection!(ShareConnection, ShareEdge, Share);

async fn shares_of(
    item: &Item,
    ctx: &Context<'_>,
    page: &PageRequest,
) -> Result<Option<ShareConnection>> {
    let window = page.of(Listing::ByText("shares"))?;
    let Some(shares) = item.shares(ctx).await? else { return Ok(None) };
    let page = window.slice(shares.iter().map(|seen| (seen.position.clone(), seen)));
    let page = page.map(|seen| Share {
        grantee: seen.grantee.clone().into(),
        level: seen.share.level,
        controls: seen.share.controls,
        expires_at: seen.share.expires_at.map(DateTime),
        expired: seen.expired,
    });
    Ok(Some(ShareConnection { page }))
}

#[derive(Clone)]
pub struct Comment(pub comments::Comment);

connection!(CommentConnection, CommentEdge, Comment);

/// A remark on a report or dashboard.
#[Object]
impl Comment {
    /// An opaque ID.
    pub async fn id(&self) -> ID {
        global(self.0.id)
    }

    /// Who wrote it; null once they are deleted.
    async fn author(&self) -> Option<User> {
        self.0.author.clone().map(User)
    }

    /// Plain text.
    async fn text(&self) -> Long<&str> {
        Long(&self.0.text)
    }

    /// When it was written.
    async fn created_at(&self) -> DateTime {
        DateTime(self.0.created_at)
    }
}

async fn comments_on(
    item: &Item,
    ctx: &Context<'_>,
    page: &PageRequest,
) -> Result<Option<CommentConnection>> {
    if !item.known.can_view() {
        return Ok(None);
    }
    Ok(Some(CommentConnection {
        page: comments::list(anyone(ctx)?, item.known.id(), page).await?.map(Comment),
    }))
}
