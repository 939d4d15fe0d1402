//! Facts as the tables hold them.

use std::sync::Arc;

use entity::{group, membership, resource, share, source, user};
use foldhash::{HashMap, HashMapExt};

use super::Scope;
use crate::model::{Error, GroupId, Named, PrincipalId, ResourceId, Result, Set, UserId};
use crate::policy::{Group, Profile, Resource, Share, User};

impl From<group::Model> for Group {
    fn from(row: group::Model) -> Self {
        let group::Model { domain_id: domain, id, name, roles, external_id, attributes, .. } = row;
        Self {
            domain,
            id,
            name,
            roles: Set::from_bits(roles),
            external_id,
            attributes: attributes.into(),
        }
    }
}

impl TryFrom<&share::Model> for Share {
    type Error = Error;

    fn try_from(row: &share::Model) -> Result<Self> {
        Ok(Self {
            grantee: row.grantee_id,
            level: Named::stored(&row.level)?,
            controls: row.controls.as_deref().map(Named::stored).transpose()?,
            expires_at: row.expires_at,
        })
    }
}

impl Scope {
    pub(super) async fn load_resources(
        &self,
        ids: Vec<ResourceId>,
    ) -> Result<HashMap<ResourceId, Arc<Resource>>> {
        let ids = || ids.iter().copied();
        let filters = [
            self.among(resource::Column::Id, ids()),
            self.among(share::Column::ResourceId, ids()),
            self.among(source::Column::ResourceId, ids()),
        ];
        let (rows, shares, sources) =
            self.all_of_three::<resource::Entity, share::Entity, source::Entity>(filters).await?;
        let mut resources = HashMap::new();
        for row in rows {
            let resource = Resource {
                domain: row.domain_id,
                id: row.id,
                kind: Named::stored(&row.kind)?,
                owner: row.owner_id,
                own_shares: Vec::new(),
                sources: vec![None; row.source_count.unsigned_abs() as usize],
                halted: row.halted,
                givers: row.givers.map(|ids| serde_json::from_str(&ids)).transpose()?,
                withheld: false,
                row_rules_on: row.row_rules_on,
                row_rules_version: row.row_rules_version,
                name: row.name,
                description: row.description,
                external_id: row.external_id,
                of_console: row.console_key.is_some(),
                published: row.link_hash.is_some(),
                created_at: row.created_at,
                updated_at: row.updated_at,
            };
            resources.insert(row.id, resource);
        }
        for row in shares {
            if let Some(resource) = resources.get_mut(&row.resource_id) {
                resource.own_shares.push(Share::try_from(&row)?);
            }
        }
        for row in sources {
            let Some(resource) = resources.get_mut(&row.resource_id) else { continue };
            resource.withheld |= row.withheld;
            if let Some(slot) = resource.sources.get_mut(row.position as usize) {
                *slot = Some(row.source_id);
            }
        }
        let finished = resources.into_iter().map(|(id, mut resource)| {
            resource.own_shares.sort_by_key(|share| share.grantee);
            resource.own_shares.shrink_to_fit();
            (id, Arc::new(resource))
        });
        Ok(finished.collect())
    }

    pub(super) async fn load_users(&self, ids: Vec<UserId>) -> Result<HashMap<UserId, Arc<User>>> {
        let ids = || ids.iter().copied();
        let filters =
            [self.among(user::Column::Id, ids()), self.among(membership::Column::UserId, ids())];
        let (rows, mut memberships) =
            self.all_of_two::<user::Entity, membership::Entity>(filters).await?;
        let mut users = HashMap::new();
        for row in rows {
            let user = User {
                domain: row.domain_id,
                id: row.id,
                profile: Profile {
                    name: row.name,
                    email: row.email,
                    job_title: row.job_title,
                    phone: row.phone,
                    language: row.language,
                    time_zone: row.time_zone,
                },
                external_id: row.external_id,
                active: row.active,
                assigned_roles: Set::from_bits(row.roles),
                attributes: row.attributes.into(),
                groups: Vec::new(),
                chose_email: row.chose_email,
                has_password: row.password_hash.is_some(),
                created_at: row.created_at,
                last_sign_in_at: row.last_sign_in_at,
                service: None,
            };
            users.insert(row.id, user);
        }
        memberships.sort_by_key(|membership| membership.group_id);
        let groups = self.groups(memberships.iter().map(|membership| membership.group_id)).await?;
        for row in memberships {
            if let Some(user) = users.get_mut(&row.user_id) {
                user.groups.extend(groups.get(&row.group_id).cloned());
            }
        }
        Ok(users.into_iter().map(|(id, user)| (id, Arc::new(user))).collect())
    }

    /// The groups among some grantees, which can be everyone.
    pub async fn grantee_groups(
        &self,
        grantees: impl IntoIterator<Item = PrincipalId>,
    ) -> Result<HashMap<GroupId, Group>> {
        let ids = Vec::from_iter(grantees.into_iter().map(|grantee| GroupId(grantee.0)));
        let everyone = ids.contains(&GroupId::EVERYONE) && !self.domain.is_installation();
        let mut groups = self.groups(ids).await?;
        groups.extend(everyone.then(|| (GroupId::EVERYONE, self.domain.everyone())));
        Ok(groups)
    }

    /// Only those that people have made, so that nothing that changes a group can meet everyone.
    pub async fn groups(
        &self,
        ids: impl IntoIterator<Item = GroupId>,
    ) -> Result<HashMap<GroupId, Group>> {
        let ids = std::collections::BTreeSet::from_iter(ids);
        if ids.is_empty() {
            return Ok(HashMap::new());
        }
        let rows = self.all_of_one::<group::Entity>(self.among(group::Column::Id, ids)).await?;
        Ok(rows.into_iter().map(|row| (row.id, row.into())).collect())
    }
}
