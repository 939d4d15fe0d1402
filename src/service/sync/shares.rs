//! The shares of a sync's resources. Only the difference is granted, so only that takes the owner.

use std::collections::HashSet;

use super::Tally;
use super::references::References;
use super::targets::{ResourceItem, ShareWish, Targets, as_owner};
use crate::model::{Error, GroupId, PrincipalId, PrincipalRef, Ref, Result, UserId};
use crate::policy::Resource;
use crate::service::Writing;
use crate::service::resources::sharing::{Grant, Regranting, named_twice};

#[derive(Default)]
struct Difference {
    /// Each with its position among the item's shares.
    grants: Vec<(usize, Grant)>,
    unwished: Vec<PrincipalId>,
}

fn in_share(index: usize) -> impl Fn(Error) -> Error {
    move |error| error.at(format_args!("shares[{index}]"))
}

fn difference(
    resource: &Resource,
    wishes: &[ShareWish],
    references: &References,
) -> Result<Difference> {
    let (mut difference, mut named) = (Difference::default(), HashSet::new());
    for (index, wish) in wishes.iter().enumerate() {
        let grantee = references.principal("granteeId", &wish.grantee).map_err(in_share(index))?;
        let number = grantee.within(resource.domain);
        let present = number.and_then(|grantee| resource.own_share(grantee));
        if present.is_some_and(|share| !named.insert(share.grantee)) {
            return Err(in_share(index)(named_twice()));
        }
        let is_so =
            present.is_some_and(|share| *share == wish.terms.share(resource, share.grantee));
        if !is_so && number != Some(resource.owner.into()) {
            let resource = Ref::new(resource.domain, resource.id);
            difference.grants.push((index, Grant { resource, grantee, terms: Some(wish.terms) }));
        }
    }
    let grantees = resource.own_shares.iter().map(|share| share.grantee);
    difference.unwished = grantees.filter(|grantee| !named.contains(grantee)).collect();
    Ok(difference)
}

/// Says whether any share changed.
pub(super) async fn sync(
    writing: &mut Writing<'_>,
    targets: &Targets,
    items: &[&ResourceItem],
    tally: &mut Tally,
) -> Result<bool> {
    let mut changing = Vec::new();
    for &item in items {
        if let Some(((resource, owner), wishes)) =
            targets.existing(item).zip(item.wish.shares.as_ref())
        {
            let difference =
                difference(&resource, wishes, &targets.references).map_err(item.blame())?;
            if !difference.grants.is_empty() || !difference.unwished.is_empty() {
                changing.push((item, resource, owner, difference));
            }
        }
    }
    if changing.is_empty() {
        return Ok(false);
    }

    let unwished = changing.iter().flat_map(|(.., difference)| &difference.unwished);
    let groups = writing.grantee_groups(Vec::from_iter(unwished.copied())).await?;
    let removal = |resource: &Resource, PrincipalId(number)| {
        let grantee = match groups.contains_key(&GroupId(number)) {
            true => PrincipalRef::Group(Ref::new(resource.domain, GroupId(number))),
            false => PrincipalRef::User(Ref::new(resource.domain, UserId(number))),
        };
        Grant { resource: Ref::new(resource.domain, resource.id), grantee, terms: None }
    };
    let mut all = Vec::new();
    for (_, resource, _, difference) in &changing {
        all.extend(difference.grants.iter().map(|(_, grant)| grant.clone()));
        all.extend(difference.unwished.iter().map(|grantee| removal(resource, *grantee)));
    }

    let mut regranting = Regranting::prepare(writing, &all).await?;
    for (item, resource, owner, difference) in &changing {
        let mut writing = as_owner(writing, owner).map_err(item.blame())?;
        for (index, grant) in &difference.grants {
            regranting.add(&mut writing, grant).map_err(in_share(*index)).map_err(item.blame())?;
        }
        for grantee in &difference.unwished {
            regranting.add(&mut writing, &removal(resource, *grantee)).map_err(item.blame())?;
        }
        tally.changed.insert(item.place);
    }
    regranting.store(writing).await.map(|()| true)
}
