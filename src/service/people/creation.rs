//! New users, made one at a time or by an import. Both pass the same checks.

use entity::{membership, password_token, user};

use super::groups::MAX_GROUPS_PER_USER;
use crate::model::{
    Attributes, DomainId, Error, Event, EventKind, ExternalId, GlobalId, GroupId, Mention, Ref,
    Result, Role, Roles, Timestamp, UserId, Values, at_most, fold, random_id, sort_key,
};
use crate::policy::people::{
    Bearer, assignable, may_change_attributes, may_create_system_admin, may_create_users,
    may_give_first_group, may_give_first_groups, may_give_first_roles,
};
use crate::policy::services::may_act;
use crate::policy::{Domain, Group, Profile, User};
use crate::service::accounts::PasswordHash;
use crate::service::accounts::passwords::{Issuer, Purpose, SetPasswordToken, sponsor};
use crate::service::request::acting::Acting;
use crate::service::tenancy::limits::room_for_users;
use crate::service::{Call, SeenUser, Writing};
use crate::store::{Scope, Wanted, Write};

pub(in crate::service) struct NewUser {
    pub profile: Profile,
    pub external_id: Option<ExternalId>,
    pub password: Option<PasswordHash>,
    pub password_sponsor: Option<String>,
    pub roles: Roles,
    pub attributes: Attributes,
    pub groups: Vec<Group>,
    pub active: bool,
}

impl NewUser {
    pub fn new(profile: Profile, password: Option<PasswordHash>, roles: Roles) -> Self {
        let roles = roles.without(Role::GeneralUser);
        Self {
            profile,
            external_id: None,
            password,
            password_sponsor: None,
            roles,
            attributes: Attributes::default(),
            groups: Vec::new(),
            active: true,
        }
    }

    pub fn authorize(&self, actor: &User, domain: &Domain) -> Result<()> {
        may_create_users(actor)?;
        may_give_first_roles(actor, self.roles)?;
        assignable(domain, self.roles)?;
        may_change_attributes(actor, &Attributes::default(), &self.attributes)?;
        at_most("groupIds", self.groups.len(), MAX_GROUPS_PER_USER)?;
        self.groups.iter().try_for_each(|group| {
            may_give_first_group(actor, group)?;
            assignable(domain, group.roles)
        })
    }

    /// Stores an authorized user whose address is free, without an invitation.
    pub async fn store(self, write: &mut Write, now: Timestamp) -> Result<Mention> {
        let (domain, name) = (write.domain().id, self.profile.name.clone());
        let made = Arrivals::new(domain, vec![self], None, now).store(write).await?.pop();
        let (id, _) = made.ok_or_else(|| Error::internal("no user was made"))?;
        Ok(Mention { id: GlobalId::new(domain, id), name })
    }
}

/// The rows of users who have been authorized. Making them takes no lock.
#[derive(Default)]
pub(in crate::service) struct Arrivals {
    users: Vec<user::Model>,
    memberships: Vec<membership::Model>,
    tokens: Vec<password_token::Model>,
    /// Each user's creation, and the groups that they join.
    events: Vec<(Event, Vec<Group>)>,
    made: Vec<Made>,
}

pub(in crate::service) type Made = (UserId, Option<SetPasswordToken>);

impl Arrivals {
    pub fn new(
        domain: DomainId,
        users: Vec<NewUser>,
        inviter: Option<&Issuer>,
        now: Timestamp,
    ) -> Self {
        // In the order of their keys, rows go into the database's indexes faster.
        let mut ids = Vec::from_iter(users.iter().map(|_| random_id::<UserId>()));
        ids.sort_unstable();
        let mut arrivals = Self::default();
        for (id, user) in ids.into_iter().zip(users) {
            arrivals.add(domain, id, user, inviter, now);
        }
        arrivals
    }

    fn add(
        &mut self,
        domain_id: DomainId,
        id: UserId,
        user: NewUser,
        inviter: Option<&Issuer>,
        now: Timestamp,
    ) {
        let NewUser {
            profile,
            external_id,
            password,
            password_sponsor,
            roles,
            attributes,
            groups,
            active,
        } = user;
        let purpose = Purpose::Invitation { with_groups: !groups.is_empty() };
        let (token, row) = inviter
            .filter(|_| password.is_none() && active)
            .map(|inviter| inviter.token_for(domain_id, id, purpose))
            .unzip();
        self.tokens.extend(row);
        self.made.push((id, token));

        let joins =
            |group: &Group| membership::Model { domain_id, group_id: group.id, user_id: id };
        self.memberships.extend(groups.iter().map(joins));
        let mention = Mention { id: GlobalId::new(domain_id, id), name: profile.name.clone() };
        let values = Values::User {
            profile: &profile,
            roles,
            active: (!active).then_some(false),
            attributes: attributes.values(),
            external_id: external_id.as_deref(),
        };
        self.events.push((Event::new(EventKind::UserCreated, mention).after(values), groups));

        self.users.push(user::Model {
            domain_id,
            id,
            email_key: fold(&profile.email),
            email: profile.email,
            sort_key: sort_key(&profile.name),
            name: profile.name,
            job_title: profile.job_title,
            phone: profile.phone,
            language: profile.language,
            time_zone: profile.time_zone,
            password_hash: password.map(|hash| hash.0),
            password_sponsor,
            roles: roles.bits(),
            active,
            created_at: now,
            last_sign_in_at: None,
            last_sign_in_from: None,
            unlocked_at: None,
            chose_email: false,
            inactive_at_host: false,
            awaits_successor: false,
            attributes: attributes.stored(),
            external_id: external_id.map(Into::into),
        });
    }

    pub async fn store(self, write: &mut Write) -> Result<Vec<Made>> {
        room_for_users(write, self.users.len()).await?;
        write.insert_users(self.users, self.memberships).await?;
        write.insert(self.tokens).await?;
        write.record_lazily(self.events.into_iter().flat_map(with_joinings));
        Ok(self.made)
    }
}

fn with_joinings((created, groups): (Event, Vec<Group>)) -> Vec<Event> {
    let user = created.target.clone();
    let joined =
        |group: &Group| Event::new(EventKind::MemberAdded, group.mention()).subject(user.clone());
    [created].into_iter().chain(groups.iter().map(joined)).collect()
}

pub struct Created {
    pub user: SeenUser,
    pub set_password_token: Option<SetPasswordToken>,
}

impl<S: AsRef<Scope>> Acting<'_, S> {
    /// An API token invites nobody, unless its service account could act for the new user anyway.
    pub(in crate::service) fn invites(&self) -> bool {
        self.call.own_session().is_ok() || may_act(&self.actor).is_ok()
    }

    pub(super) async fn inviter(&self, invites: bool) -> Result<Option<Issuer>> {
        if invites { self.issuer().await.map(Some) } else { Ok(None) }
    }
}

impl Writing<'_> {
    pub(in crate::service) async fn add_user(
        &mut self,
        mut new: NewUser,
        invites: bool,
    ) -> Result<Created> {
        new.password_sponsor = new.password.as_ref().and_then(|_| sponsor(&self.actor));
        self.claim(Bearer::NewUser, new.external_id.as_deref()).await?;
        self.require_free_email(&new.profile.email).await?;
        let inviter = self.inviter(invites).await?;
        let arrival = Arrivals::new(self.domain().id, vec![new], inviter.as_ref(), self.now);
        let made = arrival.store(self).await?.pop();
        let (id, set_password_token) = made.ok_or_else(|| Error::internal("no user was made"))?;
        let user = self.situation(Wanted::users([id])).await?.person_by_id(id)?.disclosed();
        Ok(Created { user, set_password_token })
    }
}

impl Call {
    /// Refuses a caller who can create no users before any time is spent on hashing.
    pub(in crate::service) async fn first_password(
        &self,
        domain: DomainId,
        field: &'static str,
        password: Option<&str>,
    ) -> Result<Option<PasswordHash>> {
        may_create_users(&self.situation(domain, Wanted::default()).await?.actor)?;
        match password {
            Some(password) => self.new_password(field, password).await.map(Some),
            None => Ok(None),
        }
    }
}

pub struct CreateUser<'a> {
    pub domain: Option<Ref<DomainId>>,
    pub profile: Profile,
    pub external_id: Option<ExternalId>,
    pub password: Option<&'a str>,
    pub roles: Roles,
    pub groups: Vec<Ref<GroupId>>,
}

pub async fn create(call: &Call, input: CreateUser<'_>) -> Result<Created> {
    at_most("groupIds", input.groups.len(), MAX_GROUPS_PER_USER)?;
    let domain = call.tenant(input.domain)?;
    let password = call.first_password(domain, "password", input.password).await?;
    let mut writing = call.write(domain).await?;
    let mut new = NewUser::new(input.profile, password, input.roles);
    new.external_id = input.external_id;
    if !input.groups.is_empty() {
        may_give_first_groups(&writing.actor)?;
        new.groups = writing.listed_groups("groupIds", &input.groups).await?;
    }
    new.authorize(&writing.actor, writing.domain())?;
    let invites = writing.invites();
    let created = writing.add_user(new, invites).await?;
    writing.commit().await?;
    Ok(created)
}

pub async fn create_system_admin(
    call: &Call,
    profile: Profile,
    password: Option<&str>,
) -> Result<Created> {
    let password = call.first_password(DomainId::INSTALLATION, "password", password).await?;
    let mut writing = call.write(DomainId::INSTALLATION).await?;
    may_create_system_admin(&writing.actor)?;
    let new = NewUser::new(profile, password, Roles::NONE.with(Role::SystemAdmin));
    let invites = writing.invites();
    let created = writing.add_user(new, invites).await?;
    writing.commit().await?;
    Ok(created)
}
