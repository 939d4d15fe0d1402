use async_graphql::{Context, ID, Object};

use crate::graphql::context::{anyone, signed_in};
use crate::graphql::types::{
    Alarm, ApiToken, Comment, Domain, Group, IdentityProvider, Node, ReportView, Resource,
    ServiceAccount, Tile, User,
};
use crate::model::{Code, GlobalId, LocalId, NodeKind, Ref, Result};
use crate::service::Call;
use crate::service::accounts::{api_tokens, service_accounts};
use crate::service::data::alarms;
use crate::service::people::{groups, users};
use crate::service::reports::comments;
use crate::service::reports::dashboards;
use crate::service::reports::views;
use crate::service::resources::catalog;
use crate::service::sign_on::providers;
use crate::service::tenancy::domains;

#[derive(Default)]
pub struct LookupQuery;

#[Object]
impl LookupQuery {
    /// The caller; null for a request without a token. A service account is no user.
    async fn me(&self, ctx: &Context<'_>) -> Result<Option<User>> {
        let call = anyone(ctx)?;
        if call.is_anonymous() {
            return Ok(None);
        }
        call.authenticate().await?;
        Ok(Some(User(users::find(call, call.me()?).await?)))
    }

    /// Anything by its ID; null if it does not exist or the caller may not know of it.
    async fn node(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "An ID that the API gave out.")] id: ID,
    ) -> Result<Option<Node>> {
        match find(signed_in(ctx).await?, GlobalId::parse("id", &id)?).await {
            Err(error) if error.code == Code::NotFound => Ok(None),
            found => found.map(Some),
        }
    }
}

async fn find(call: &Call, id: GlobalId) -> Result<Node> {
    fn of<T: LocalId>(id: GlobalId) -> Ref<T> {
        Ref::new(id.domain, id.number.into())
    }
    Ok(match id.kind {
        NodeKind::Domain => Domain(domains::find(call, Some(of(id))).await?).into(),
        NodeKind::User => User(users::find(call, of(id)).await?).into(),
        NodeKind::Group => Group::from(groups::find(call, of(id)).await?).into(),
        NodeKind::Resource => Resource::from(catalog::find(call, of(id)).await?).into(),
        NodeKind::ApiToken => ApiToken(api_tokens::find(call, of(id)).await?).into(),
        NodeKind::ServiceAccount => {
            ServiceAccount(service_accounts::find(call, of(id)).await?).into()
        }
        NodeKind::Provider => IdentityProvider(providers::find(call, of(id)).await?).into(),
        NodeKind::View => ReportView(views::find_view(call, of(id)).await?).into(),
        NodeKind::Tile => Tile(dashboards::find_tile(call, of(id)).await?).into(),
        NodeKind::Comment => Comment(comments::find(call, of(id)).await?).into(),
        NodeKind::Alarm => Alarm(alarms::find(call, of(id)).await?).into(),
    })
}
