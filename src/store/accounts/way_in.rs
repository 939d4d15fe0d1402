//! How a domain's administrators can get in.

use entity::{api_token, identity_link, identity_provider, service_account, user};
use sea_orm::{ColumnTrait, Condition, QuerySelect, QueryTrait};

use crate::model::provider::ProviderSettings;
use crate::model::{ApiTokenScope, DomainId, Feature, GlobalId, Mention, Named, Result, sort_key};
use crate::policy::User;
use crate::policy::accounts::WayIn;
use crate::policy::services::may_act;
use crate::store::Scope;
use crate::store::credentials::not_suspended;

impl Scope {
    /// The providers, each with whether people can sign in with it now.
    pub(super) async fn providers(&self) -> Result<Vec<(Mention, bool)>> {
        let is_on = self.domain.features.has(Feature::SingleSignOn);
        let read = |row: identity_provider::Model| {
            let ProviderSettings { name, enabled, .. } = serde_json::from_str(&row.settings)?;
            Ok((Mention { id: GlobalId::new(row.domain_id, row.id), name }, is_on && enabled))
        };
        self.all::<identity_provider::Entity>(Condition::all())
            .await?
            .into_iter()
            .map(read)
            .collect()
    }

    /// The providers that people can sign in with now, by name.
    pub async fn offered_providers(&self) -> Result<Vec<Mention>> {
        let offered = self.providers().await?.into_iter().filter(|(_, is_offered)| *is_offered);
        let mut offered = Vec::from_iter(offered.map(|(provider, _)| provider));
        offered.sort_by_cached_key(|provider| (sort_key(&provider.name), provider.id.number));
        Ok(offered)
    }

    /// Whether any of these users has a password, or a link to a provider that is offered.
    pub(super) async fn any_can_sign_in(&self, users: Condition) -> Result<bool> {
        let providers =
            self.offered_providers().await?.into_iter().map(|provider| provider.id.number);
        let links = self.select::<identity_link::Entity>(
            self.among(identity_link::Column::ProviderId, providers),
        );
        let linked = links.select_only().column(identity_link::Column::UserId).into_query();
        let either = Condition::any()
            .add(user::Column::PasswordHash.is_not_null())
            .add(user::Column::Id.in_subquery(linked));
        Ok(self.count::<user::Entity>(users.add(either)).await? > 0)
    }

    pub(super) async fn way_in(&self) -> Result<WayIn> {
        if self.any_can_sign_in(self.active_administrators()).await? {
            return Ok(WayIn::InPerson);
        }
        if self.count::<user::Entity>(self.active_administrators()).await? == 0 {
            return Ok(WayIn::NoAdministrator);
        }
        // Nothing acts for a system administrator.
        if !self.domain.is_installation() {
            let installation = Self::open(self.tx.clone(), DomainId::INSTALLATION).await?;
            for scope in [self].into_iter().chain(&installation) {
                if scope.has_account_that_acts_for_administrators().await? {
                    return Ok(WayIn::ThroughService);
                }
            }
        }
        Ok(WayIn::None)
    }

    async fn has_account_that_acts_for_administrators(&self) -> Result<bool> {
        let accounts = self.all::<service_account::Entity>(Condition::all()).await?;
        let accounts = accounts.into_iter().map(User::from);
        let acting =
            accounts.filter(|account| account.is_administrator() && may_act(account).is_ok());
        let tokens = Condition::all()
            .add(self.among(api_token::Column::HolderId, acting.map(|account| account.id)))
            .add(not_suspended())
            .add(api_token::Column::Scope.eq(ApiTokenScope::Full.name()));
        Ok(self.domain.features.has(Feature::ApiTokens)
            && self.count::<api_token::Entity>(tokens).await? > 0)
    }
}
