//! The statements that end credentials, each for a set of users.

use entity::{Plain, api_token, identity_link, password_token, service_account, session, user};
use sea_orm::ActiveValue::Set;
use sea_orm::sea_query::IntoCondition;
use sea_orm::{ColumnTrait, Condition};

use super::Users;
use crate::model::provider::LinkBasis;
use crate::model::{Event, EventKind, Feature, Named, Result, UserId, Values};
use crate::policy::accounts::Credential;
use crate::policy::{Domain, User};
use crate::store::Write;

fn by_password() -> Condition {
    Condition::all()
        .add(session::Column::ProviderId.is_null())
        .add(session::Column::Opener.is_null())
}

fn made_by(basis: LinkBasis) -> Condition {
    identity_link::Column::Basis.eq(basis.name()).into_condition()
}

impl Write {
    /// Returns the holders who had a password, a session or a token of this kind to lose.
    pub(super) async fn end(
        &mut self,
        credential: Credential,
        holders: Vec<UserId>,
        users: &Users,
    ) -> Result<Vec<UserId>> {
        let all = Condition::all();
        let sessions = match credential {
            Credential::AllSessions => all,
            Credential::PasswordSessions => by_password(),
            Credential::ManagersSessions => {
                self.opened_by(|account| !account.is_administrator()).await?
            }
            Credential::SetPasswordToken => {
                let holder = password_token::Column::UserId;
                return self.take::<password_token::Entity>(holder, holders, all).await;
            }
            Credential::ApiTokens => {
                return self
                    .take::<api_token::Entity>(api_token::Column::HolderId, holders, all)
                    .await;
            }
            Credential::Password => return self.remove_passwords(&holders).await.map(|()| holders),
            Credential::TrustInCreation => {
                return self.doubt_links(holders).await.map(|()| Vec::new());
            }
            Credential::LinksByAddress | Credential::LinksByPassword => {
                let by_address = credential == Credential::LinksByAddress;
                let basis = if by_address { LinkBasis::Address } else { LinkBasis::Password };
                return self.end_links(users, holders, made_by(basis)).await.map(|()| Vec::new());
            }
        };
        self.take::<session::Entity>(session::Column::UserId, holders, sessions).await
    }

    /// Deletes some rows of these holders, and returns who had any.
    async fn take<E: Plain>(
        &self,
        holder: E::Column,
        holders: Vec<UserId>,
        which: Condition,
    ) -> Result<Vec<UserId>> {
        let theirs = which.add(self.among(holder, holders));
        let found = self.values::<E, UserId>(holder, theirs.clone()).await?;
        if !found.is_empty() {
            self.delete::<E>(theirs).await?;
        }
        Ok(found)
    }

    /// Holds for the sessions that some of the domain's own service accounts have opened.
    async fn opened_by(&self, which: fn(&User) -> bool) -> Result<Condition> {
        let accounts = self.all::<service_account::Entity>(Condition::all()).await?;
        let accounts = accounts.into_iter().map(User::from).filter(which);
        let ids = accounts.map(|account| account.mention().id.to_string());
        Ok(session::Column::Opener.is_in(ids).into_condition())
    }

    async fn remove_passwords(&self, holders: &[UserId]) -> Result<()> {
        let none = user::ActiveModel {
            password_hash: Set(None),
            password_sponsor: Set(None),
            ..Default::default()
        };
        self.update_any(self.among(user::Column::Id, holders.iter().copied()), none).await.map(drop)
    }

    async fn doubt_links(&self, holders: Vec<UserId>) -> Result<()> {
        let theirs =
            made_by(LinkBasis::Creation).add(self.among(identity_link::Column::UserId, holders));
        let basis = Set(LinkBasis::Address.name().into());
        self.update_any(theirs, identity_link::ActiveModel { basis, ..Default::default() })
            .await
            .map(drop)
    }

    /// Ends links to providers, with the sessions that those links signed in.
    pub(super) async fn end_links(
        &mut self,
        users: &Users,
        holders: Vec<UserId>,
        which: Condition,
    ) -> Result<()> {
        let theirs = which.add(self.among(identity_link::Column::UserId, holders));
        let links = self.all::<identity_link::Entity>(theirs.clone()).await?;
        if links.is_empty() {
            return Ok(());
        }
        self.delete_any::<identity_link::Entity>(theirs).await?;
        for (provider, _) in self.providers().await? {
            let links = links.iter().filter(|link| link.provider_id.0 == provider.id.number);
            let signed_in = Condition::all()
                .add(session::Column::ProviderId.eq(provider.id.number))
                .add(self.among(session::Column::UserId, links.clone().map(|link| link.user_id)));
            self.delete::<session::Entity>(signed_in).await?;
            self.record(links.filter_map(|link| {
                let event =
                    Event::new(EventKind::IdentityUnlinked, users.get(&link.user_id)?.mention());
                let values = Values::Link { subject: &link.subject, basis: &link.basis };
                Some(event.subject(provider.clone()).before(values))
            }));
        }
        Ok(())
    }

    /// Ends what a change to the domain's own switches calls for.
    pub(super) async fn end_in_whole_domain(&self, before: &Domain) -> Result<()> {
        let after = &self.domain;
        if before.active && !after.active {
            self.delete::<session::Entity>(Condition::all()).await?;
            self.delete::<api_token::Entity>(Condition::all()).await?;
            self.delete::<password_token::Entity>(Condition::all()).await?;
        }
        if after.sign_on_required && !before.sign_on_required {
            let keepers =
                self.values::<user::Entity, UserId>(user::Column::Id, self.not_ordinary()).await?;
            let of_keepers = self.among(session::Column::UserId, keepers).into_condition();
            self.delete::<session::Entity>(by_password().add(of_keepers.not())).await?;
        }
        if before.features.minus(after.features).has(Feature::ApiTokens) {
            self.delete::<session::Entity>(self.opened_by(|_| true).await?).await?;
        }
        Ok(())
    }
}
