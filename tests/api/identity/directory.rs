//! What a company's directory does over SCIM.

use reqwest::Method;

use crate::harness::*;

pub const ENTERPRISE: &str = "urn:ietf:params:scim:schemas:extension:enterprise:2.0:User";

pub struct Directory(pub Client);

#[must_use]
#[derive(Debug)]
pub struct Answer {
    pub status: u16,
    pub body: Value,
}

/// The least that describes someone at `acme`.
pub fn employee(name: &str) -> Value {
    json!({ "userName": name, "emails": [{ "value": format!("{name}@acme.example") }] })
}

pub fn members(users: &[&str]) -> Value {
    users.iter().map(|id| json!({ "value": id })).collect()
}

pub fn path_of(id: &str) -> String {
    format!("/{}/{id}", if id.starts_with("grp") { "Groups" } else { "Users" })
}

impl Directory {
    pub async fn of(admin: &Client, role: &str) -> Self {
        Self(admin.service(role, false).await)
    }

    pub async fn send(&self, method: Method, path: &str, body: Option<Value>) -> Answer {
        let mut request = self.0.request(method, &format!("/scim/v2{path}"));
        if let Some(body) = body {
            request =
                request.header("content-type", "application/scim+json").body(body.to_string());
        }
        Answer::read(request).await
    }

    pub async fn get(&self, path: &str) -> Answer {
        self.send(Method::GET, path, None).await
    }

    pub async fn read(&self, id: &str) -> Value {
        self.get(&path_of(id)).await.is(200)
    }

    pub async fn post(&self, endpoint: &str, body: Value) -> Answer {
        self.send(Method::POST, endpoint, Some(body)).await
    }

    pub async fn put(&self, id: &str, body: Value) -> Answer {
        self.send(Method::PUT, &path_of(id), Some(body)).await
    }

    pub async fn patch(&self, id: &str, operations: Value) -> Answer {
        let body = json!({ "schemas": ["urn:ietf:params:scim:api:messages:2.0:PatchOp"], "Operations": operations });
        self.send(Method::PATCH, &path_of(id), Some(body)).await
    }

    pub async fn delete(&self, id: &str) -> Answer {
        self.send(Method::DELETE, &path_of(id), None).await
    }

    pub async fn search(&self, endpoint: &str, filter: &str) -> Answer {
        let filter = String::from_iter(url::form_urlencoded::byte_serialize(filter.as_bytes()));
        self.get(&format!("{endpoint}?excludedAttributes=members&filter={filter}")).await
    }

    /// The IDs of what a filter finds.
    pub async fn find(&self, endpoint: &str, filter: &str) -> Value {
        pluck(&self.search(endpoint, filter).await.is(200)["Resources"], "id")
    }

    pub async fn user(&self, name: &str) -> String {
        text(&self.post("/Users", employee(name)).await.is(201)["id"])
    }

    pub async fn group(&self, name: &str, users: &[&str]) -> String {
        text(
            &self
                .post("/Groups", json!({ "displayName": name, "members": members(users) }))
                .await
                .is(201)["id"],
        )
    }

    pub async fn set_active(&self, user: &str, active: bool) -> Answer {
        self.patch(user, json!([{ "op": "replace", "path": "active", "value": active }])).await
    }

    pub async fn change_members(&self, group: &str, op: &str, users: &[&str]) -> Answer {
        self.patch(group, json!([{ "op": op, "path": "members", "value": members(users) }])).await
    }
}

impl Answer {
    pub async fn read(request: reqwest::RequestBuilder) -> Self {
        let response = request.send().await.unwrap();
        let status = response.status().as_u16();
        if status == 204 {
            return Self { status, body: Value::Null };
        }
        assert_eq!(response.headers()["content-type"], "application/scim+json; charset=utf-8");
        Self { status, body: response.json().await.unwrap() }
    }

    #[track_caller]
    pub fn is(self, status: u16) -> Value {
        assert_eq!(self.status, status, "{}", self.body);
        self.body
    }

    /// An error in SCIM's form, with `""` for no `scimType`. Returns its detail.
    #[track_caller]
    pub fn refused(self, status: u16, scim_type: &str) -> String {
        let body = self.is(status);
        assert_eq!(body["schemas"], json!(["urn:ietf:params:scim:api:messages:2.0:Error"]));
        assert_eq!(
            (&body["status"], body["scimType"].as_str().unwrap_or_default()),
            (&json!(status.to_string()), scim_type),
            "{body}"
        );
        text(&body["detail"])
    }
}
