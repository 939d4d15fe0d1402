use async_graphql::{ID, SimpleObject};

use super::User;
use crate::graphql::connection::connection;
use crate::graphql::context::{global, int};
use crate::graphql::list::List;
use crate::graphql::long::Long;
use crate::model::ResourceKind;
use crate::model::row_rules::RowExtent;
use crate::service::insight::data_readers::{DataRouteKind, Reader, Readers, Route};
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

/// A user who can read some of a data set's data, or could if its row rules gave them any.
#[derive(Clone, SimpleObject)]
pub struct DataReader {
    /// Who.
    user: User,
    /// Up to 50 of their routes, the shortest first.
    routes: Long<List<DataRoute>>,
    /// How many routes they have in all.
    route_count: i32,
}

/// One way in which a data set's data comes to a reader.
#[derive(Clone, SimpleObject)]
pub struct DataRoute {
    /// What the reader opens.
    kind: DataRouteKind,
    /// What the data passes through, from the data set outward. `setDataWithheld` can stop the first.
    steps: List<Dependant>,
    /// How many of the data set's rows its row rules let through on this route.
    extent: RowExtent,
}

connection!(
    DataReaderConnection,
    DataReaderEdge,
    DataReader,
    /// How many public links show its data now. Their holders are not among the readers.
    public_link_count: i32
);

impl From<Readers> for DataReaderConnection {
    fn from(Readers { page, public_links }: Readers) -> Self {
        let route = |Route { kind, steps, extent }| DataRoute {
            kind,
            steps: steps.into_iter().map(Into::into).collect(),
            extent,
        };
        let reader = |Reader { user, routes, route_count }| DataReader {
            user: User(user),
            routes: Long(routes.into_iter().map(route).collect()),
            route_count: int(route_count),
        };
        Self { page: page.map(reader), public_link_count: int(public_links) }
    }
}
