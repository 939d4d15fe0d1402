//! The steps of a product that runs Bailiwick behind its own backend.

use super::*;

impl Client {
    /// A new service account with a `FULL` token. Its `id` is the account's.
    pub async fn service(&self, role: &str, acts_for_users: bool) -> Client {
        let input = json!({ "name": "Backend", "roles": [role], "actsForUsers": acts_for_users });
        let made = self.mutate("createServiceAccount", input, "serviceAccount { id }").await.ok();
        self.token_of(&text(&made["serviceAccount"]["id"]), "FULL").await
    }

    pub async fn token_of(&self, account: &str, scope: &str) -> Client {
        let input = json!({ "serviceAccountId": account, "name": "Token", "scope": scope });
        let made = self.mutate("createApiToken", input, "secret").await.ok();
        Client { id: account.into(), ..self.with_token(&text(&made["secret"])) }
    }

    pub fn acting_for(&self, user: &str) -> Client {
        Client { act_as: Some(user.into()), id: user.into(), ..self.clone() }
    }

    pub async fn open_session(&self, user: &str) -> Reply {
        self.mutate("createSession", json!({ "userId": user }), TOKENS).await
    }

    pub async fn session_of(&self, user: &str) -> Client {
        self.holding(&self.open_session(user).await.ok())
    }

    /// Of a user, a group or a resource. `None` clears it.
    pub async fn set_external_id(&self, id: &str, external_id: Option<&str>) -> Reply {
        let (mutation, key) = match &id[..3] {
            "usr" | "use" => ("updateProfile", "userId"),
            "grp" | "gro" => ("renameGroup", "id"),
            _ => ("updateResource", "id"),
        };
        self.change(mutation, json!({ key: id, "externalId": external_id })).await
    }

    pub async fn try_sync(&self, input: Value) -> Reply {
        self.mutate("sync", input, "created updated unchanged").await
    }

    /// How many items were created, updated and unchanged.
    pub async fn sync(&self, input: Value) -> [u64; 3] {
        let counts = self.try_sync(input).await.ok();
        ["created", "updated", "unchanged"].map(|key| counts[key].as_u64().unwrap())
    }

    /// The ID that a reference stands for, or null.
    pub async fn resolve(&self, reference: &str) -> Value {
        self.ask("node", json!({ "id": reference }), "id").await.ok()["id"].clone()
    }

    pub async fn lets(&self, user: &str, action: &str, resource: &str) -> bool {
        let check = json!({ "resourceId": resource, "userId": user, "action": action });
        self.ask("checkAccess", json!({ "checks": [check] }), "").await.ok()[0] == true
    }
}
