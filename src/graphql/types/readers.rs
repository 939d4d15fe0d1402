use async_graphql::{ID, SimpleObject};

use super::User;
use crate::graphql::connection::connection;
use crate::graphql::context::global;
use crate::model::ResourceKind;
use crate::service::resources::dependants;

/// A report, a joined data set or a dashboard that shows a data set's data.
#[derive(Clone, SimpleObject)]
pub struct Dependant {
    /// The resource, which the caller may not be able to fetch.
    resource_id: ID,
    /// Which of the three it is.
    kind: ResourceKind,
    /// Its owner.
    owner: User,
    /// Its name; null if the caller may not know of it.
    name: Option<String>,
    /// Whether the data set's owner has stopped it with `setDataWithheld`.
    withheld: bool,
}

connection!(DependantConnection, DependantEdge, Dependant);

impl From<dependants::Dependant> for Dependant {
    fn from(
        dependants::Dependant { id, kind, owner, name, withheld }: dependants::Dependant,
    ) -> Self {
        Self { resource_id: global(id), kind, owner: User(owner), name, withheld }
    }
}
