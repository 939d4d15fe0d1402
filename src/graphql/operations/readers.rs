use async_graphql::{Context, ID, InputObject, Object};

use super::data::DataSetPayload;
use crate::graphql::context::{page, signed_in};
use crate::graphql::types::{DataReaderConnection, DependantConnection};
use crate::model::{Ref, Result};
use crate::service::insight::data_readers;
use crate::service::resources::dependants;

#[derive(Default)]
pub struct ReaderQuery;

#[Object]
impl ReaderQuery {
    /// Every user of the domain who can read any of a data set's data, by name, with their routes to it.
    /// For its owner and administrators.
    async fn data_readers(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The data set.")] data_set_id: ID,
        #[graphql(desc = "Page size: 50 by default, at most 500.")] first: Option<i32>,
        #[graphql(desc = "The cursor to go on from.")] after: Option<String>,
    ) -> Result<Option<DataReaderConnection>> {
        let call = signed_in(ctx).await?;
        let id = Ref::parse("dataSetId", &data_set_id)?;
        Ok(Some(data_readers::list(call, id, &page(ctx, first, after)).await?.into()))
    }

    /// The reports and joins that are built directly on a data set, stopped ones too, by their owners'
    /// names. For its owner and administrators.
    async fn data_dependants(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The data set.")] data_set_id: ID,
        #[graphql(desc = "Page size: 50 by default, at most 500.")] first: Option<i32>,
        #[graphql(desc = "The cursor to go on from.")] after: Option<String>,
    ) -> Result<Option<DependantConnection>> {
        let call = signed_in(ctx).await?;
        let id = Ref::parse("dataSetId", &data_set_id)?;
        let found = dependants::list(call, id, &page(ctx, first, after)).await?;
        Ok(Some(DependantConnection { page: found.map(Into::into) }))
    }
}

#[derive(Default)]
pub struct ReaderMutation;

#[Object]
impl ReaderMutation {
    /// Stops a report or join that is built directly on a data set, for all of its readers, or lifts
    /// that stop. Its shares stay. For the data set's owner.
    async fn set_data_withheld(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "What to stop, or to start again.")] input: SetDataWithheldInput,
    ) -> Result<Option<DataSetPayload>> {
        let call = signed_in(ctx).await?;
        let data_set = Ref::parse("dataSetId", &input.data_set_id)?;
        let dependant = Ref::parse("dependantId", &input.dependant_id)?;
        Ok(DataSetPayload::of(
            dependants::set_withheld(call, data_set, dependant, input.withheld).await?,
        ))
    }
}

/// Whether a data set's data reaches something that is built on it.
#[derive(InputObject)]
pub struct SetDataWithheldInput {
    /// The data set.
    data_set_id: ID,
    /// The `resourceId` of one of its `dataDependants`.
    dependant_id: ID,
    /// True to stop it, and false to lift that.
    withheld: bool,
}
