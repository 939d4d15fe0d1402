use async_graphql::{ID, Object};

use crate::graphql::connection::connection;
use crate::graphql::context::global;
use crate::graphql::scalars::DateTime;
use crate::model::Role;
use crate::service::accounts::service_accounts;

#[derive(Clone)]
pub struct ServiceAccount(pub service_accounts::ServiceAccount);

connection!(ServiceAccountConnection, ServiceAccountEdge, ServiceAccount);

/// A program's identity in a domain, or in the installation. It signs in by API tokens alone, owns and
/// views nothing, and outlives whoever made it.
#[Object]
impl ServiceAccount {
    /// An opaque ID.
    pub async fn id(&self) -> ID {
        global(self.0.0.mention().id)
    }

    /// The name that the audit log shows.
    async fn name(&self) -> &str {
        &self.0.0.profile.name
    }

    /// They let it manage people as they would let a person.
    async fn roles(&self) -> Vec<Role> {
        self.0.0.direct_roles().iter().collect()
    }

    /// Whether its `FULL` tokens act for the users whose passwords its roles could set.
    async fn acts_for_users(&self) -> bool {
        self.0.acts_for_users()
    }

    /// False while deactivated: then it has no tokens.
    async fn active(&self) -> bool {
        self.0.0.active
    }

    /// When it was made.
    async fn created_at(&self) -> DateTime {
        DateTime(self.0.0.created_at)
    }
}
