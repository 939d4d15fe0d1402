//! The data loader. Resources that came in one list know each other, and the first to be asked for
//! something loads it for all. That takes no timer, and nothing outlives the list to go stale.

use std::sync::Arc;

use async_graphql::Context;
use tokio::sync::OnceCell;

use super::{DataSet, Resource};
use crate::graphql::context::anyone;
use crate::model::{Error, Ref, ResourceId, Result};
use crate::policy::content::DataStop;
use crate::service::SeenResource;
use crate::service::reports::dashboards::{self, SeenTile};
use crate::service::reports::shapes::{self, Shape};
use crate::service::reports::views::{self, SeenReport};
use crate::service::resources::catalog::{self, ByResource, SeenShare};

/// Something that is loaded at most once, failure included.
pub struct Batch<T>(OnceCell<Result<T>>);

impl<T> Default for Batch<T> {
    fn default() -> Self {
        Self(OnceCell::new())
    }
}

impl<T> Batch<T> {
    pub async fn get(&self, load: impl Future<Output = Result<T>>) -> Result<&T> {
        self.0.get_or_init(|| load).await.as_ref().map_err(Error::clone)
    }
}

/// Resources of one domain.
#[derive(Default)]
pub struct Siblings {
    ids: Vec<Ref<ResourceId>>,
    shares: Batch<ByResource<Vec<SeenShare>>>,
    standings: Batch<ByResource<Standing>>,
    shapes: Batch<ByResource<Shape>>,
    reports: Batch<ByResource<SeenReport>>,
    tiles: Batch<ByResource<Vec<SeenTile>>>,
}

pub struct Standing {
    pub sources: Vec<Option<DataSet>>,
    pub stop: Option<DataStop>,
    pub dependants: Option<i64>,
}

impl Siblings {
    pub fn of<'a>(resources: impl IntoIterator<Item = &'a SeenResource>) -> Arc<Self> {
        let ids = resources.into_iter().map(SeenResource::id).collect();
        Arc::new(Self { ids, ..Self::default() })
    }

    pub fn item(self: &Arc<Self>, known: SeenResource) -> Item {
        Item { known, siblings: self.clone() }
    }

    pub fn list(resources: Vec<SeenResource>) -> Vec<Resource> {
        let siblings = Self::of(&resources);
        resources.into_iter().map(|known| siblings.item(known).into()).collect()
    }
}

/// A resource among its siblings.
#[derive(Clone)]
pub struct Item {
    pub known: SeenResource,
    siblings: Arc<Siblings>,
}

impl From<SeenResource> for Item {
    fn from(known: SeenResource) -> Self {
        Siblings::of([&known]).item(known)
    }
}

impl Item {
    /// `load` is boxed only if it runs, so that the resolvers of a large page stay small.
    async fn own<'a, T, F: Future<Output = Result<ByResource<T>>>>(
        &'a self,
        batch: &'a Batch<ByResource<T>>,
        load: impl FnOnce(&'a [Ref<ResourceId>]) -> F,
    ) -> Result<Option<&'a T>> {
        let all = batch.get(async { Box::pin(load(&self.siblings.ids)).await }).await?;
        Ok(all.get(&self.known.id()))
    }

    pub async fn shares(&self, ctx: &Context<'_>) -> Result<Option<&Vec<SeenShare>>> {
        let call = anyone(ctx)?;
        self.own(&self.siblings.shares, |ids| catalog::shares(call, ids)).await
    }

    pub async fn shape(&self, ctx: &Context<'_>) -> Result<Option<&Shape>> {
        let call = anyone(ctx)?;
        self.own(&self.siblings.shapes, |ids| shapes::of(call, ids)).await
    }

    pub async fn report(&self, ctx: &Context<'_>) -> Result<Option<&SeenReport>> {
        let call = anyone(ctx)?;
        self.own(&self.siblings.reports, |ids| views::contents(call, ids)).await
    }

    pub async fn tiles(&self, ctx: &Context<'_>) -> Result<Option<&Vec<SeenTile>>> {
        let call = anyone(ctx)?;
        self.own(&self.siblings.tiles, |ids| dashboards::tiles(call, ids)).await
    }

    pub async fn standing(&self, ctx: &Context<'_>) -> Result<Option<&Standing>> {
        let call = anyone(ctx)?;
        self.own(&self.siblings.standings, |ids| async {
            Ok(with_siblings(catalog::standings(call, ids).await?))
        })
        .await
    }
}

/// The sources of a whole page are siblings in their turn.
fn with_siblings(standings: ByResource<catalog::Standing>) -> ByResource<Standing> {
    let siblings =
        Siblings::of(standings.values().flat_map(|standing| standing.sources.iter().flatten()));
    let convert = |catalog::Standing { sources, stop, dependants }| {
        let sources = sources
            .into_iter()
            .map(|source| source.map(|known| DataSet(siblings.item(known))))
            .collect();
        Standing { sources, stop, dependants }
    };
    standings.into_iter().map(|(id, standing)| (id, convert(standing))).collect()
}
