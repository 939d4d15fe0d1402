use async_graphql::{Context, ID, InputObject, MaybeUndefined, Object, SimpleObject};

use super::sharing::end_of;
use crate::graphql::context::{given, global, int, optional_id, signed_in};
use crate::graphql::scalars::DateTime;
use crate::model::{
    Attributes, ControlType, EXTERNAL_ID, Email, Error, ExternalId, Name, ResourceKind, Result,
    Role, Roles, ShareLevel, UserAttribute,
};
use crate::service::resources::sharing::Terms;
use crate::service::sync::{
    self, GroupWish, Item, Mirror, Place, ResourceWish, ShareWish, UserWish,
};

#[derive(Default)]
pub struct SyncMutation;

#[Object]
impl SyncMutation {
    /// Creates or changes groups, users and resources by their external IDs, all or none. Running it
    /// again changes nothing. It does only what the caller could do one step at a time, for resources
    /// by acting for their owners. For service accounts and administrators.
    async fn sync(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "Up to 1,000 items in all.")] input: SyncInput,
    ) -> Result<Option<SyncPayload>> {
        let call = signed_in(ctx).await?;
        let mirror = Mirror {
            domain: optional_id("domainId", &input.domain_id)?,
            groups: items("groups", input.groups, SyncGroupInput::parse)?,
            users: items("users", input.users, SyncUserInput::parse)?,
            resources: items("resources", input.resources, SyncResourceInput::parse)?,
            dry_run: input.dry_run == Some(true),
        };
        let done = Box::pin(sync::run(call, &mirror)).await?;
        let [created, updated, unchanged] = [done.created, done.updated, done.unchanged].map(int);
        let passwords_removed = done.passwords_removed.into_iter().map(global).collect();
        Ok(Some(SyncPayload { created, updated, unchanged, passwords_removed }))
    }
}

/// `parse` gives an item's external ID as it was typed, and the rest of it.
fn items<Input, Wish>(
    list: &'static str,
    inputs: Option<Vec<Input>>,
    parse: fn(&Input) -> (&str, Result<Wish>),
) -> Result<Vec<Item<Wish>>> {
    let item = |(index, input)| {
        let (place, (typed, wish)) = (Place { list, index }, parse(input));
        let both = ExternalId::parse(EXTERNAL_ID, typed).and_then(|id| Ok((id, wish?)));
        let (external_id, wish) = both.map_err(|error| place.blame(typed, error))?;
        Ok(Item { place, external_id, wish })
    };
    inputs.iter().flatten().enumerate().map(item).collect()
}

fn assigned(roles: &Option<Vec<Role>>) -> Option<Roles> {
    roles.as_ref().map(|roles| Roles::from_iter(roles.iter().copied()).without(Role::GeneralUser))
}

fn attributes(given: &Option<Vec<UserAttribute>>) -> Result<Option<Attributes>> {
    given.as_deref().map(Attributes::parse).transpose()
}

/// What a domain is to have. A field that is left out or null stays as it is, and a list that is given
/// replaces what was there. Nothing is deleted by leaving its item out. An item's IDs can be references
/// to other items of the same call.
#[derive(InputObject)]
pub struct SyncInput {
    /// For system administrators; the caller's domain by default.
    domain_id: Option<ID>,
    /// Groups. One without an external ID yet is adopted by its name.
    groups: Option<Vec<SyncGroupInput>>,
    /// Users. One without an external ID yet is adopted by their address.
    users: Option<Vec<SyncUserInput>>,
    /// Data sets, reports and dashboards.
    resources: Option<Vec<SyncResourceInput>>,
    /// Report the same, and change nothing.
    dry_run: Option<bool>,
}

/// What a group is to be.
#[derive(InputObject)]
pub struct SyncGroupInput {
    /// The ID that your product knows it by.
    external_id: String,
    /// Needed for a new one.
    name: Option<String>,
    /// All the roles that it gives.
    roles: Option<Vec<Role>>,
    /// All the attributes that it gives. Changing them takes an administrator.
    attributes: Option<Vec<UserAttribute>>,
}

impl SyncGroupInput {
    fn parse(&self) -> (&str, Result<GroupWish>) {
        let wish = || {
            Ok(GroupWish {
                name: given("name", &self.name, Name::parse)?,
                roles: assigned(&self.roles),
                attributes: attributes(&self.attributes)?,
            })
        };
        (&self.external_id, wish())
    }
}

/// What a user is to be. A new one has no password.
#[derive(InputObject)]
pub struct SyncUserInput {
    /// The ID that your product knows them by.
    external_id: String,
    /// Needed for a new one.
    email: Option<String>,
    /// Needed for a new one.
    name: Option<String>,
    /// False deactivates the user, after everything else in the call. True reactivates them only if the
    /// last value sent was false, so it does not undo a deactivation that was made here.
    active: Option<bool>,
    /// All of their direct roles.
    roles: Option<Vec<Role>>,
    /// All of their groups.
    group_ids: Option<Vec<ID>>,
    /// All of their own attributes. Changing them takes an administrator.
    attributes: Option<Vec<UserAttribute>>,
}

impl SyncUserInput {
    fn parse(&self) -> (&str, Result<UserWish>) {
        let wish = || {
            Ok(UserWish {
                email: given("email", &self.email, Email::parse)?,
                name: given("name", &self.name, Name::parse)?,
                active: self.active,
                roles: assigned(&self.roles),
                attributes: attributes(&self.attributes)?,
                groups: self
                    .group_ids
                    .as_ref()
                    .map(|ids| ids.iter().map(|id| id.0.clone()).collect()),
            })
        };
        (&self.external_id, wish())
    }
}

/// What a resource is to be. A new one is empty.
#[derive(InputObject)]
pub struct SyncResourceInput {
    /// The ID that your product knows it by.
    external_id: String,
    /// It never changes.
    kind: ResourceKind,
    /// Needed for a new one.
    name: Option<String>,
    /// A service account must name one for a new resource. Naming another transfers it.
    owner_id: Option<ID>,
    /// Needed for a new report, and only for a report. It never changes.
    data_set_id: Option<ID>,
    /// All of its shares. One to the owner is skipped.
    shares: Option<Vec<SyncShareInput>>,
}

impl SyncResourceInput {
    fn parse(&self) -> (&str, Result<ResourceWish>) {
        let wish = || {
            if self.data_set_id.is_some() && self.kind != ResourceKind::Report {
                return Err(Error::bad_input("dataSetId", "Only a report has a `dataSetId`."));
            }
            Ok(ResourceWish {
                kind: self.kind,
                name: given("name", &self.name, Name::parse)?,
                owner: self.owner_id.clone().map(|id| id.0),
                data_set: self.data_set_id.clone().map(|id| id.0),
                shares: self
                    .shares
                    .as_ref()
                    .map(|all| all.iter().map(SyncShareInput::wish).collect()),
            })
        };
        (&self.external_id, wish())
    }
}

/// One share of a resource.
#[derive(InputObject)]
pub struct SyncShareInput {
    /// A user or a group.
    grantee_id: ID,
    /// What it grants.
    level: ShareLevel,
    /// Only for a viewer of a report or dashboard. Left out, it stays as it is, or is `NO_CONTROLS` for a new viewer.
    /// From `LIMITED_CONTROLS` on, the viewer of a report reaches its whole data set.
    controls: Option<ControlType>,
    /// When the share ends: in the future, unless the share already has this end. Left out, it stays as it is,
    /// and a new share has no end. Null lifts the end.
    expires_at: MaybeUndefined<DateTime>,
}

impl SyncShareInput {
    fn wish(&self) -> ShareWish {
        let (level, controls, expires_at) = (self.level, self.controls, end_of(self.expires_at));
        ShareWish {
            grantee: self.grantee_id.0.clone(),
            terms: Terms { level, controls, expires_at },
        }
    }
}

/// What a sync did with its items, or in a dry run would do.
#[derive(SimpleObject)]
pub struct SyncPayload {
    /// How many were new.
    created: i32,
    /// How many were changed or adopted.
    updated: i32,
    /// How many were as they should be.
    unchanged: i32,
    /// The users whom this promoted, and whose password it removed because no administrator had set that.
    /// `createSetPasswordToken` gives each a way back in.
    passwords_removed: Vec<ID>,
}
