//! Which rows a user gets of a data set, a report or a tile, and why.

use std::collections::HashSet;
use std::sync::Arc;

use entity::{report_view, tile};
use sea_orm::ColumnTrait;

use super::views;
use crate::model::row_rules::RowExtent;
use crate::model::{
    Action, Error, GlobalId, Ref, ResourceId, Result, TileId, UserId, ViewId, quoted,
};
use crate::policy::content::tile_access;
use crate::policy::explain_rows::{Detail, how_many, rows_of};
use crate::policy::people::may_learn_attribute;
use crate::policy::predicate::ColumnGrant;
use crate::policy::rows::{Entitlement, RowGrant};
use crate::policy::{Resource, User};
use crate::service::data::source::{Source, Sources};
use crate::service::{Call, Reading, SeenResource, SeenUser, Situation};
use crate::store::Wanted;

const OF_LEFT_JOINS: &str = " In a left join, a match that they do not get leaves empty cells, and a view's \
    filter on those keeps the whole row from them unless they may change it.";

#[derive(Clone, Copy)]
pub enum Subject {
    Resource(Ref<ResourceId>),
    Tile(Ref<TileId>),
}

impl Subject {
    pub fn parse(field: &'static str, text: &str) -> Result<Self> {
        match GlobalId::parse(field, text)?.narrow() {
            Some(tile) => Ok(Self::Tile(tile)),
            None => Ref::parse(field, text).map(Self::Resource),
        }
    }
}

pub struct RowAccess {
    pub extent: RowExtent,
    pub explanation: String,
    pub reasons: Vec<RowReason>,
}

/// One entitlement, with only what the caller may know of it.
pub struct RowReason {
    pub data_set: Option<SeenResource>,
    pub user: Option<SeenUser>,
    pub is_reader: bool,
    pub extent: RowExtent,
    pub rules: Option<Vec<i32>>,
    pub explanation: String,
}

/// A question that the caller may ask.
struct Question {
    user: Arc<User>,
    /// A data set or a report.
    resource: Arc<Resource>,
    noun: &'static str,
    can_read: bool,
    /// The view that a tile shows.
    view: Option<ViewId>,
}

impl Question {
    async fn about(
        reading: &Reading<'_>,
        id: Ref<ResourceId>,
        user: Option<Ref<UserId>>,
    ) -> Result<Self> {
        let situation = situation_with(reading, reading.local(id), user).await?;
        let (user, resource) = situation.question(id, user)?;
        if !resource.kind.traits().has_rows {
            let message = "A dashboard has no rows of its own. Ask about one of its tiles.";
            return Err(Error::bad_input("id", message));
        }
        let can_read = situation.decide(user, resource).allows(Action::View);
        Ok(Self {
            user: user.clone(),
            resource: resource.clone(),
            noun: resource.kind.noun(),
            can_read,
            view: None,
        })
    }

    async fn about_tile(
        reading: &Reading<'_>,
        id: Ref<TileId>,
        user: Option<Ref<UserId>>,
    ) -> Result<Self> {
        let tile = reading.find::<tile::Entity, _>(tile::Column::Id, id).await?;
        let view =
            reading.one::<report_view::Entity>(report_view::Column::Id.eq(tile.view_id)).await?;
        let report = view.ok_or_else(|| id.missing())?.resource_id;
        let situation = situation_with(reading, [tile.resource_id, report], user).await?;
        let asked = situation.question(Ref::new(id.domain, tile.resource_id), user);
        let (user, dashboard) = match asked {
            Err(error) if situation.known(tile.resource_id).is_err() => return Err(error.about(id)),
            asked => asked?,
        };
        let report = situation.facts.resource(Ref::new(id.domain, report))?;
        if !user.is(&situation.actor) && !situation.access(report).oversees() {
            return Err(Error::forbidden(
                "Asking about other people's rows in a tile takes owning its report too.",
            ));
        }
        let own = situation.decide(user, report);
        let sees_into = tile_access(Some(own), tile.placed_by_owner, dashboard, report);
        let can_read =
            situation.decide(user, dashboard).allows(Action::View) && sees_into.is_some();
        Ok(Self {
            user: user.clone(),
            resource: report.clone(),
            noun: "tile",
            can_read,
            view: Some(tile.view_id),
        })
    }
}

async fn situation_with(
    reading: &Reading<'_>,
    resources: impl IntoIterator<Item = ResourceId>,
    user: Option<Ref<UserId>>,
) -> Result<Situation> {
    let user = user.and_then(|user| reading.local(user));
    reading.situation(Wanted::resources(resources).and_users(user)).await
}

pub async fn explain(
    call: &Call,
    subject: Subject,
    user: Option<Ref<UserId>>,
) -> Result<RowAccess> {
    let (Subject::Resource(Ref { domain, .. }) | Subject::Tile(Ref { domain, .. })) = subject;
    let reading = call.read(call.domain_of(domain)?).await?;
    let Question { user, resource, noun, can_read, view } = match subject {
        Subject::Resource(id) => Question::about(&reading, id, user).await?,
        Subject::Tile(id) => Question::about_tile(&reading, id, user).await?,
    };
    let sources = Sources::load(&reading, &[resource.id], reading.now).await?;
    let (lineage, source) = (&sources.lineage, sources.of(&resource));
    let grants = sources.rules(&reading, &[&user]).await?.grants(&resource, Some(&user))?;
    let situation = lineage.seen_by(&reading);
    let access = situation.access(&resource);
    let report = views::load_one(&reading, resource.id).await?;
    let lent_view = view.filter(|_| !access.allows(Action::View));
    let reach = |source: &Source| report.reach(access, source, lent_view);

    let mut reasons = Vec::new();
    if can_read || access.oversees() {
        let reached = source.as_ref().map(|source| imported_columns(source, &reach(source)));
        let reached = reached.unwrap_or_default();
        let mut said = HashSet::new();
        // Otherwise a report would be a way to ask about anyone's rows of somebody else's data set.
        for grant in
            grants.iter().filter(|grant| can_read || situation.access(grant.data_set()).oversees())
        {
            let all = grant.entitlements().iter();
            let all = all.filter_map(|one| reason(&situation, &reached, grant, one));
            reasons.extend(all.filter(|reason| said.insert(reason.explanation.clone())));
        }
    }

    let name = &user.profile.name;
    let otherwise = if reasons.is_empty() { "" } else { " Otherwise the following would hold." };
    let (extent, first) = match source.and_then(|source| source.readable(&grants, &reach(&source)))
    {
        _ if !can_read => (RowExtent::None, format!("{name} cannot view this {noun}.{otherwise}")),
        Err(error) => {
            (RowExtent::None, format!("{name} gets no rows of this {noun}. {error}{otherwise}"))
        }
        Ok(readable) => {
            let extent = sources.extent(&resource, &mut grants.iter());
            let unruled = grants.iter().all(|grant| grant.entitlements().is_empty());
            let why = if unruled { ", as its data has no row rules on" } else { "" };
            let has_gaps = extent == RowExtent::Some && readable.may_have_emptied_cells();
            let emptied = if has_gaps { OF_LEFT_JOINS } else { "" };
            (extent, format!("{name} gets {} of this {noun}{why}.{emptied}", how_many(extent)))
        }
    };
    let by_an_owner =
        reasons.iter().any(|reason| !reason.is_reader && reason.extent != RowExtent::All);
    let sentences = [first.as_str()]
        .into_iter()
        .chain(reasons.iter().map(|reason| reason.explanation.as_str()));
    let last =
        by_an_owner.then_some("A reader gets a row only if every owner on the way gets it too.");
    Ok(RowAccess { extent, explanation: Vec::from_iter(sentences.chain(last)).join(" "), reasons })
}

/// The columns that the caller reaches, each by the data set that stores it and by its name there.
fn imported_columns(source: &Source, reach: &ColumnGrant) -> HashSet<(ResourceId, String)> {
    let columns = source.columns.iter().zip(&source.trails);
    let reached = columns.filter(|(column, _)| reach.reaches(&column.name));
    let imported = reached.filter_map(|(_, trail)| trail.origins.last());
    imported.map(|origin| (origin.data_set, origin.name.clone())).collect()
}

/// `None` if the reason would only reveal an owner whom the caller does not know of.
fn reason(
    situation: &Situation,
    reached: &HashSet<(ResourceId, String)>,
    grant: &RowGrant,
    entitlement: &Entitlement,
) -> Option<RowReason> {
    let (data_set, user) = (grant.data_set(), &entitlement.recipient.user);
    let on_data_set = situation.access(data_set);
    let reaches = |column: &str| {
        on_data_set.allows(Action::View) || reached.contains(&(data_set.id, column.into()))
    };
    let may_learn =
        |name: &str| may_learn_attribute(&situation.actor, user, name, &situation.facts.domain);
    let detail = match (on_data_set.oversees(), situation.actor.is(user)) {
        (true, _) => Detail::Whole { may_learn: &may_learn },
        (false, true) => Detail::Own { reaches: &reaches },
        (false, false) => Detail::Extent,
    };
    let (name, owned) = (&user.profile.name, entitlement.recipient.owner_of.as_ref());
    let (who, is_named) = match owned {
        None => (name.clone(), true),
        Some(owned) if situation.access(owned).knows_of() => {
            (format!("{name}, who owns the {} {},", owned.kind.noun(), quoted(&owned.name)), true)
        }
        Some(owned) if on_data_set.oversees() => {
            (format!("{name}, who owns a {} on the way,", owned.kind.noun()), true)
        }
        Some(_) if entitlement.extent() == RowExtent::All => return None,
        Some(_) => ("an owner on the way".into(), false),
    };
    let known = situation.known(data_set.id).ok();
    let of = known.as_ref().map_or("a data set behind it".into(), |known| {
        format!("the data set {}", quoted(known.name()))
    });
    Some(RowReason {
        explanation: format!("Of {of}, {who} gets {}.", rows_of(entitlement, detail)),
        data_set: known,
        user: is_named.then(|| situation.person(user)),
        is_reader: owned.is_none(),
        extent: entitlement.extent(),
        rules: on_data_set
            .oversees()
            .then(|| entitlement.rules.iter().map(|rule| rule.position).collect()),
    })
}
