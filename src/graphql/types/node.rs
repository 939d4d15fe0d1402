use async_graphql::{ID, Interface};

use super::{
    Alarm, ApiToken, Comment, Dashboard, DataSet, Domain, Group, IdentityProvider, Report,
    ReportView, Resource, ServiceAccount, Tile, User,
};

/// Something with a global ID, which `node` can fetch.
#[derive(Interface)]
#[graphql(field(name = "id", ty = "ID", desc = "An opaque ID, unique in the installation."))]
#[allow(clippy::large_enum_variant, reason = "one is made for each lookup, and none is stored")]
pub enum Node {
    Domain(Domain),
    User(User),
    Group(Group),
    DataSet(DataSet),
    Report(Report),
    Dashboard(Dashboard),
    ReportView(ReportView),
    Tile(Tile),
    Comment(Comment),
    Alarm(Alarm),
    ApiToken(ApiToken),
    ServiceAccount(ServiceAccount),
    IdentityProvider(IdentityProvider),
}

impl From<Resource> for Node {
    fn from(resource: Resource) -> Self {
        match resource {
            Resource::DataSet(data_set) => Self::DataSet(data_set),
            Resource::Report(report) => Self::Report(report),
            Resource::Dashboard(dashboard) => Self::Dashboard(dashboard),
        }
    }
}
