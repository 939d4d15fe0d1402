//! The steps that most stories are made of. Each expects to succeed, unless it returns a `Reply`.

use super::*;

pub const TOKENS: &str = "accessToken refreshToken user { id email domain { id slug } }";

/// A grant's terms from one word: `EDITOR`, `VIEWER`, or a control type.
pub fn grant(resource: &str, grantee: &str, terms: &str) -> Value {
    let (level, controls) =
        if terms.ends_with("_CONTROLS") { ("VIEWER", Some(terms)) } else { (terms, None) };
    json!({ "resourceId": resource, "granteeId": grantee, "level": level, "controls": controls })
}

/// An `EffectiveAccess` in one word: a viewer's control type, or else the level.
pub fn standing(access: &Value) -> String {
    text(if access["controls"].is_null() { &access["level"] } else { &access["controls"] })
}

pub struct SlowReport {
    pub data: String,
    pub joined: String,
    pub report: String,
    pub view: String,
}

impl Client {
    pub async fn login(&self, slug: Option<&str>, email: &str, password: &str) -> Reply {
        let input = json!({ "domain": slug, "email": email, "password": password });
        self.mutate("login", input, TOKENS).await
    }

    pub async fn sign_in(&self, slug: Option<&str>, email: &str) -> Client {
        self.holding(&self.login(slug, email, PASSWORD).await.ok())
    }

    /// A new session of the same user.
    pub async fn again(&self) -> Client {
        self.sign_in(self.slug.as_deref(), &self.email).await
    }

    pub fn holding(&self, tokens: &Value) -> Client {
        let (user, domain) = (&tokens["user"], &tokens["user"]["domain"]);
        Client {
            refresh_token: text(&tokens["refreshToken"]),
            id: text(&user["id"]),
            email: text(&user["email"]),
            domain_id: domain["id"].as_str().unwrap_or_default().into(),
            slug: domain["slug"].as_str().map(String::from),
            ..self.with_token(&text(&tokens["accessToken"]))
        }
    }

    pub async fn refresh(&self) -> Reply {
        let input = json!({ "refreshToken": self.refresh_token });
        self.mutate("refresh", input, TOKENS).await
    }

    pub async fn refreshed(&self) -> Client {
        self.holding(&self.refresh().await.ok())
    }

    /// Returns the caller in their new session.
    pub async fn change_password(&self, new: &str) -> Client {
        let input = json!({ "currentPassword": PASSWORD, "newPassword": new });
        self.holding(&self.mutate("changePassword", input, TOKENS).await.ok())
    }

    pub async fn is_signed_in(&self) -> bool {
        let reply = self.ask("checkAccess", json!({ "checks": [] }), "").await;
        assert!(["OK", "UNAUTHENTICATED"].contains(&reply.code()), "{reply:?}");
        reply.code() == "OK"
    }

    /// Returns the domain's administrator.
    pub async fn new_domain(&self, slug: &str) -> Client {
        let email = format!("admin@{slug}.example");
        let input = json!({ "slug": slug, "name": slug, "adminEmail": email, "adminName": "admin", "adminPassword": PASSWORD });
        self.change("createDomain", input).await.ok();
        self.sign_in(Some(slug), &email).await
    }

    pub async fn new_user(&self, name: &str, roles: &[&str]) -> Client {
        let email = format!("{}@{}.example", name.replace(' ', "."), self.slug.as_ref().unwrap());
        self.change(
            "createUser",
            json!({ "name": name, "email": email, "password": PASSWORD, "roles": roles }),
        )
        .await
        .ok();
        self.sign_in(self.slug.as_deref(), &email).await
    }

    /// A user who has no password, which is quicker. Returns their ID.
    pub async fn invite(&self, name: &str, roles: &[&str]) -> String {
        let input = json!({ "name": name, "email": format!("{}@invited.example", rand::random::<u64>()), "roles": roles });
        text(&self.mutate("createUser", input, "user { id }").await.ok()["user"]["id"])
    }

    pub async fn group(&self, name: &str, roles: &[&str], members: &[&str]) -> String {
        let made = self
            .mutate("createGroup", json!({ "name": name, "roles": roles }), "group { id }")
            .await
            .ok();
        let id = text(&made["group"]["id"]);
        self.change("addGroupMembers", json!({ "groupId": id, "userIds": members })).await.ok();
        id
    }

    pub async fn set_roles(&self, holder: &str, roles: &[&str]) -> Reply {
        self.mutate("setRoles", json!({ "holderId": holder, "roles": roles }), "roles").await
    }

    pub async fn set_active(&self, user: &str, active: bool) -> Reply {
        self.change("setUserActive", json!({ "userId": user, "active": active })).await
    }

    pub async fn api_token(&self, scope: &str) -> Client {
        let made = self
            .mutate("createApiToken", json!({ "name": "backend", "scope": scope }), "secret")
            .await
            .ok();
        self.with_token(&text(&made["secret"]))
    }

    pub async fn data_set(&self, name: &str) -> String {
        text(
            &self.mutate("createDataSet", json!({ "name": name }), "dataSet { id }").await.ok()["dataSet"]
                ["id"],
        )
    }

    pub async fn report_on(&self, data_set: &str, name: &str) -> String {
        let input = json!({ "name": name, "dataSetId": data_set });
        text(&self.mutate("createReport", input, "report { id }").await.ok()["report"]["id"])
    }

    /// On a new data set.
    pub async fn report(&self, name: &str) -> String {
        self.report_on(&self.data_set(&format!("Data of {name}")).await, name).await
    }

    pub async fn dashboard(&self, name: &str) -> String {
        text(
            &self.mutate("createDashboard", json!({ "name": name }), "dashboard { id }").await.ok()
                ["dashboard"]["id"],
        )
    }

    pub async fn share(&self, resource: &str, grantee: &str, terms: &str) {
        self.change("share", json!({ "grants": [grant(resource, grantee, terms)] })).await.ok();
    }

    pub async fn share_for_minutes(
        &self,
        resource: &str,
        grantee: &str,
        terms: &str,
        minutes: i64,
    ) {
        let mut grant = grant(resource, grantee, terms);
        grant["expiresAt"] = in_minutes(minutes).into();
        self.change("share", json!({ "grants": [grant] })).await.ok();
    }

    pub async fn unshare(&self, resource: &str, grantee: &str) {
        self.change(
            "unshare",
            json!({ "grants": [{ "resourceId": resource, "granteeId": grantee }] }),
        )
        .await
        .ok();
    }

    pub async fn transfer(&self, resource: &str, to: &str) -> Reply {
        self.mutate(
            "transferOwnership",
            json!({ "resourceId": resource, "newOwnerId": to }),
            "resource { owner { id } }",
        )
        .await
    }

    pub async fn can(&self, resource: &str, action: &str) -> bool {
        self.ask(
            "checkAccess",
            json!({ "checks": [{ "resourceId": resource, "action": action }] }),
            "",
        )
        .await
        .ok()[0]
            == true
    }

    /// A user's standing on a resource, as this caller is told it.
    pub async fn standing_of(&self, user: &str, resource: &str) -> String {
        standing(
            &self
                .ask(
                    "effectiveAccess",
                    json!({ "resourceId": resource, "userId": user }),
                    "level controls",
                )
                .await
                .ok(),
        )
    }

    pub async fn node(&self, id: &str, on_type: &str, selection: &str) -> Value {
        self.ask("node", json!({ "id": id }), &format!("... on {on_type} {{ {selection} }}"))
            .await
            .ok()
    }

    /// The whole audit log, oldest first.
    pub async fn history(&self) -> Value {
        let selection = "kind at actor { id name } apiTokenId target { id name } subject { id name } before after";
        self.all("auditLog", json!({ "oldestFirst": true, "first": 500 }), selection).await
    }

    pub async fn import(
        &self,
        data_set: &str,
        csv: impl Into<Vec<u8>>,
        mut options: Value,
    ) -> Reply {
        options["dataSetId"] = data_set.into();
        self.upload(
            "importData",
            options,
            csv,
            "importedRows removedRows dataSet { rowCount columns { name type role } }",
        )
        .await
    }

    pub async fn redefine(&self, data_set: &str, csv: &str) {
        self.import(data_set, csv, json!({ "mode": "REPLACE_ALL", "redefineColumns": true }))
            .await
            .ok();
    }

    pub async fn data_set_of(&self, csv: &str) -> String {
        let data_set = self.data_set("Data").await;
        self.import(&data_set, csv, json!({})).await.ok();
        data_set
    }

    pub async fn join(&self, left: &str, right: &str, left_key: &str, right_key: &str) -> String {
        let on = json!([{ "left": left_key, "right": right_key }]);
        let input = json!({ "name": "Joined", "leftId": left, "rightId": right, "on": on });
        text(&self.mutate("joinDataSets", input, "dataSet { id }").await.ok()["dataSet"]["id"])
    }

    /// On a self-join in which each of so many rows meets every other.
    pub async fn slow_report(&self, rows: usize) -> SlowReport {
        let data = self.data_set_of(&format!("k,n\n{}", "same,1\n".repeat(rows))).await;
        let joined = self.join(&data, &data, "k", "k").await;
        let report = self.report_on(&joined, "Slow").await;
        let view = self
            .view(&report, json!({ "groupBy": [], "indicators": [sum("n"), sum("n (2)")] }))
            .await;
        SlowReport { data, joined, report, view }
    }

    pub async fn rows(&self, data_set: &str) -> Value {
        pluck(
            &self.all("dataRows", json!({ "dataSetId": data_set, "first": 500 }), "values").await,
            "values",
        )
    }

    pub async fn add_view(&self, report: &str, mut definition: Value) -> Reply {
        definition["reportId"] = report.into();
        definition.as_object_mut().unwrap().entry("name").or_insert("View".into());
        self.mutate("addReportView", definition, "view { id }").await
    }

    /// Half of the nesting is written in the query and half in a variable, as each has its own limit.
    pub async fn add_view_with_display_nested(&self, report: &str, depth: usize) -> Reply {
        let (open, close) = ("[".repeat(50), "]".repeat(50));
        let query = format!("mutation($id: ID!, $inner: JSON) {{ addReportView(input: {{ reportId: $id, name: \"Deep\",
        groupBy: [], indicators: [{{ column: \"n\", aggregate: SUM }}], display: {open}$inner{close} }}) {{ view {{ id }} }} }}");
        let inner = (50..depth).fold(json!(1), |inner, _| json!([inner]));
        self.send(&query, json!({ "id": report, "inner": inner })).await
    }

    pub async fn view(&self, report: &str, definition: Value) -> String {
        text(&self.add_view(report, definition).await.ok()["view"]["id"])
    }

    pub async fn view_data(&self, view: &str, adjust: Value) -> Reply {
        self.ask(
            "viewData",
            json!({ "viewId": view, "adjust": adjust }),
            "columns rows members truncated",
        )
        .await
    }

    pub async fn tile(&self, dashboard: &str, view: &str) -> String {
        text(
            &self
                .mutate(
                    "addTile",
                    json!({ "dashboardId": dashboard, "viewId": view }),
                    "tile { id }",
                )
                .await
                .ok()["tile"]["id"],
        )
    }

    pub async fn publish(&self, resource: &str) -> String {
        text(
            &self.mutate("publish", json!({ "resourceId": resource }), "token").await.ok()["token"],
        )
    }
}

pub fn sum(column: &str) -> Value {
    json!({ "column": column, "aggregate": "SUM" })
}
