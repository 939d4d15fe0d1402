//! Every route by which a user is adopted, gains or loses a role, or leaves.

use crate::harness::*;
use crate::identity::directory::{Answer, Directory};
use crate::identity::steps::SignOn;

/// A domain with a host product, a directory and a provider. None of them acts for users.
pub struct Company {
    pub admin: Client,
    pub host: Client,
    directory: Directory,
    sign_on: SignOn,
}

pub struct Member {
    pub id: String,
    pub email: String,
    /// Their own, for the routes that go through a group.
    group: String,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Adoption {
    Sync,
    Import,
    Scim,
    SignOn,
}

pub const ADOPTIONS: [Adoption; 4] =
    [Adoption::Sync, Adoption::Import, Adoption::Scim, Adoption::SignOn];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Route {
    SetRoles,
    Membership,
    GroupRoles,
    SyncRoles,
    SyncMembership,
    SyncGroupRoles,
    ScimMembership,
    GroupsClaim,
    // The rest only take away.
    DeleteGroup,
    ScimDeleteGroup,
    Deactivate,
    SyncDeactivate,
    ScimDeactivate,
    Delete,
    ScimDelete,
}

use Route::*;

pub const PROMOTIONS: [Route; 8] = [
    SetRoles,
    Membership,
    GroupRoles,
    SyncRoles,
    SyncMembership,
    SyncGroupRoles,
    ScimMembership,
    GroupsClaim,
];
pub const GROUP_DELETIONS: [Route; 2] = [DeleteGroup, ScimDeleteGroup];
pub const DEPARTURES: [Route; 5] = [Deactivate, SyncDeactivate, ScimDeactivate, Delete, ScimDelete];

fn code_of(answer: Answer) -> String {
    match answer.status {
        200..300 => "OK".into(),
        409 => "CONFLICT".into(),
        _ => panic!("{answer:?}"),
    }
}

fn claims(email: &str, groups: &[&str]) -> Value {
    json!({ "sub": email, "email": email, "email_verified": true, "groups": groups })
}

fn resource(email: &str) -> Value {
    json!({ "userName": email, "emails": [{ "value": email }] })
}

impl Company {
    pub async fn new(world: &World) -> Self {
        let admin = world.root.new_domain(&format!("c{}", rand::random::<u32>())).await;
        let host = admin.service("DOMAIN_ADMIN", false).await;
        let mut mappings = Vec::new();
        for role in ["USER_MANAGER", "DOMAIN_ADMIN"] {
            mappings
                .push(json!({ "value": role, "groupId": admin.group(role, &[role], &[]).await }));
        }
        let settings = json!({ "createUsers": true, "groupMappings": mappings });
        let sign_on = SignOn::new(&admin, settings).await;
        Self { directory: Directory(host.clone()), admin, host, sign_on }
    }

    /// The ID of the user whom the route takes this address for, or `None` if it refuses.
    pub async fn adopt(&self, route: Adoption, email: &str) -> Option<String> {
        let id = match route {
            Adoption::Sync => {
                let external_id = rand::random::<u64>().to_string();
                let item = json!({ "externalId": external_id, "email": email, "name": "New", "active": true });
                let code = self.host.try_sync(json!({ "users": [item] })).await.code().to_owned();
                assert!(["OK", "CONFLICT"].contains(&&*code), "{code}");
                self.host.resolve(&format!("user:{external_id}")).await
            }
            Adoption::Import => {
                let (file, input) =
                    (format!("Email,Name\n{email},New"), json!({ "existing": "UPDATE" }));
                let done = self
                    .admin
                    .upload("importUsers", input, file, "stored rows { userId }")
                    .await
                    .ok();
                assert_eq!(done["stored"], done["rows"][0]["userId"].is_string());
                done["rows"][0]["userId"].clone()
            }
            Adoption::Scim => {
                let answer = self.directory.post("/Users", resource(email)).await;
                assert!([201, 409].contains(&answer.status), "{answer:?}");
                answer.body["id"].clone()
            }
            Adoption::SignOn => {
                let reply = self.sign_on.attempt(claims(email, &[])).await;
                assert!(["OK", "CONFLICT", "FORBIDDEN"].contains(&reply.code()), "{reply:?}");
                reply.data()["user"]["id"].clone()
            }
        };
        id.as_str().map(String::from)
    }

    /// An ordinary user without a password, made so that the route can give them the role.
    pub async fn enrol(&self, route: Route, role: &str) -> Member {
        let email = format!("{}@x.example", rand::random::<u64>());
        let id = match route {
            GroupsClaim => self.sign_on.sign_in(claims(&email, &[])).await.id,
            _ => text(&self.directory.post("/Users", resource(&email)).await.is(201)["id"]),
        };
        let holds_the_member = matches!(route, GroupRoles | SyncGroupRoles);
        let members = Vec::from_iter(holds_the_member.then_some(&*id));
        let group = self.directory.group(&email, &members).await;
        if !holds_the_member {
            self.host.set_roles(&group, &[role]).await.ok();
        }
        for id in [&id, &group] {
            self.host.set_external_id(id, Some(&email)).await.ok();
        }
        Member { id, email, group }
    }

    pub async fn promote(&self, route: Route, member: &Member, role: &str) {
        let route = if PROMOTIONS.contains(&route) { route } else { Membership };
        assert_eq!(self.change(route, member, &[role]).await, "OK", "{route:?}");
    }

    /// Returns the code of the refusal, or `OK`.
    pub async fn demote(&self, route: Route, member: &Member) -> String {
        self.change(route, member, &[]).await
    }

    async fn change(&self, route: Route, member: &Member, roles: &[&str]) -> String {
        let (Self { host, directory, .. }, Member { id, email, group }) = (self, member);
        let joins = !roles.is_empty();
        let sync = async |list: &str, item: Value| {
            let input = json!({ list: [merged(json!({ "externalId": email }), item)] });
            let dry_run = host.try_sync(merged(input.clone(), json!({ "dryRun": true }))).await;
            let reply = host.try_sync(input).await;
            assert_eq!(dry_run.code(), reply.code(), "the dry run of {route:?}");
            if reply.code() == "CONFLICT" {
                assert_eq!(
                    [reply.extension("list"), reply.extension("index")],
                    [&json!(list), &json!(0)]
                );
            }
            reply
        };
        let previewed = async |mutation: &str, input: Value| {
            let change = json!({ "input": { mutation: input } });
            let preview = host.ask("previewAccessChange", change, "totalCount").await;
            let reply = host.change(mutation, input).await;
            assert_eq!(preview.code(), reply.code(), "the preview of {route:?}");
            reply
        };
        let reply = match route {
            SetRoles => previewed("setRoles", json!({ "holderId": id, "roles": roles })).await,
            GroupRoles => previewed("setRoles", json!({ "holderId": group, "roles": roles })).await,
            Membership => {
                let mutation = if joins { "addGroupMembers" } else { "removeGroupMembers" };
                previewed(mutation, json!({ "groupId": group, "userIds": [id] })).await
            }
            DeleteGroup => previewed("deleteGroup", json!({ "id": group })).await,
            SyncRoles => sync("users", json!({ "roles": roles })).await,
            SyncMembership => {
                sync("users", json!({ "groupIds": Vec::from_iter(joins.then_some(group)) })).await
            }
            SyncGroupRoles => sync("groups", json!({ "roles": roles })).await,
            SyncDeactivate => sync("users", json!({ "active": false })).await,
            GroupsClaim => self.sign_on.attempt(claims(email, roles)).await,
            Deactivate => host.set_active(id, false).await,
            Delete => {
                let dry_run = host.change("deleteUser", json!({ "id": id, "dryRun": true })).await;
                let reply = host.change("deleteUser", json!({ "id": id })).await;
                assert_eq!(dry_run.code(), reply.code(), "the dry run of {route:?}");
                reply
            }
            ScimMembership => {
                let operation = if joins { "add" } else { "remove" };
                return code_of(directory.change_members(group, operation, &[id]).await);
            }
            ScimDeleteGroup => return code_of(directory.delete(group).await),
            ScimDeactivate => return code_of(directory.set_active(id, false).await),
            ScimDelete => return code_of(directory.delete(id).await),
        };
        reply.code().into()
    }

    /// Sends the source's own `active`, and returns whether the user is active afterwards.
    pub async fn send_active(&self, route: Route, member: &Member, active: bool) -> bool {
        if route == ScimDeactivate {
            self.directory.set_active(&member.id, active).await.is(200);
        } else {
            let item = json!({ "externalId": member.email, "active": active });
            self.host.sync(json!({ "users": [item] })).await;
        }
        self.admin.node(&member.id, "User", "active").await["active"] == true
    }

    pub async fn set_password(&self, setter: &Client, member: &Member) -> Client {
        setter
            .change("setPassword", json!({ "userId": member.id, "password": PASSWORD }))
            .await
            .ok();
        self.sign_in(member).await
    }

    pub async fn sign_in(&self, member: &Member) -> Client {
        self.admin.sign_in(self.admin.slug.as_deref(), &member.email).await
    }
}
