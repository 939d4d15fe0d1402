//! The shares that reach a resource.

use super::{Resource, Share, Through, User};
use crate::model::{GroupId, PrincipalId, Timestamp};

impl Resource {
    /// The share that is stored on this very resource for a grantee, even if it has expired.
    pub fn own_share(&self, grantee: PrincipalId) -> Option<&Share> {
        let found = self.own_shares.binary_search_by_key(&grantee, |share| share.grantee);
        self.own_shares.get(found.ok()?)
    }

    /// Every share that counts now, for anyone.
    pub fn live_shares(&self, now: Timestamp) -> impl Iterator<Item = &Share> {
        self.own_shares.iter().filter(move |share| share.is_live(now))
    }

    /// The live shares that count for one user of the resource's domain. The shares and the user's groups are
    /// both sorted, and each skips ahead to the other, so the shorter list decides the cost.
    pub(super) fn live_shares_of<'a>(
        &'a self,
        user: &'a User,
        now: Timestamp,
    ) -> impl Iterator<Item = (&'a Share, Through<'a>)> {
        let mut rest = self.own_shares.as_slice();
        let theirs = std::iter::from_fn(move || {
            loop {
                let (share, later) = rest.split_first()?;
                let (grantee, through) = user.first_principal_from(share.grantee)?;
                if grantee == share.grantee {
                    rest = later;
                    return Some((share, through));
                }
                rest = &later[later.partition_point(|share| share.grantee < grantee)..];
            }
        });
        theirs.filter(move |(share, _)| share.is_live(now))
    }
}

impl User {
    /// Of the grantees whose shares count as the user's, the one with the least ID that is not below `least`.
    fn first_principal_from(&self, least: PrincipalId) -> Option<(PrincipalId, Through<'_>)> {
        let earlier = self.groups.partition_point(|group| PrincipalId::from(group.id) < least);
        let group = self.groups.get(earlier).map(|group| (group.id.into(), Through::Group(group)));
        let everyone =
            (!self.is_service()).then_some((GroupId::EVERYONE.into(), Through::Everyone));
        let all = [Some((self.id.into(), Through::Themselves)), everyone, group];
        all.into_iter().flatten().filter(|(id, _)| *id >= least).min_by_key(|(id, _)| *id)
    }
}
