//! One valid call of every query and mutation, for the walks in `isolation` and `service_walk`.

use crate::harness::*;
use crate::identity::steps::{SignOn, VERIFIER, begin_input, provider_input};

/// One of everything, in a domain whose administrator holds every content role.
pub struct Things {
    pub admin: Client,
    /// Holds `DOMAIN_ADMIN`, and acts for users.
    pub service: Client,
    pub ids: Value,
    _sign_on: SignOn,
}

const REFERRED: [(&str, &str); 6] = [
    ("user", "user"),
    ("user", "admin"),
    ("group", "group"),
    ("resource", "data"),
    ("resource", "report"),
    ("resource", "board"),
];

pub async fn run(caller: &Client, field: &str, arguments: &Value) -> Reply {
    let selection = if field == "checkAccess" { "" } else { "__typename" };
    match arguments["input"]["file"].as_str() {
        Some(file) => caller.upload(field, arguments["input"].clone(), file, selection).await,
        None => caller.ask(field, arguments.clone(), selection).await,
    }
}

impl Things {
    pub async fn new(root: &Client, slug: &str, name: &str) -> Self {
        let admin = root.new_domain(slug).await;
        admin.set_roles(&admin.id, &["DOMAIN_ADMIN", "DATA_MANAGER", "REPORT_EDITOR"]).await.ok();
        let data = admin.data_set(name).await;
        admin.import(&data, format!("a,n\n{name},1\n"), json!({})).await.ok();
        let (report, board) = (admin.report_on(&data, name).await, admin.dashboard(name).await);
        let view =
            admin.view(&report, json!({ "name": name, "groupBy": ["a"], "indicators": [] })).await;
        let made = async |mutation, input, what: &str| {
            admin.mutate(mutation, input, &format!("{what} {{ id }}")).await.ok()[what]["id"]
                .clone()
        };
        let alarm = json!({ "dataSetId": data, "name": name, "indicator": sum("n"), "comparison": "AT_LEAST", "threshold": 9 });
        let sign_on = SignOn::new(&admin, json!({ "name": name })).await;
        let ids = json!({
            "domain": admin.domain_id, "slug": slug, "data": data, "report": report, "board": board, "view": view,
            "user": admin.invite(name, &[]).await, "group": admin.group(name, &[], &[]).await, "tile": admin.tile(&board, &view).await,
            "comment": made("addComment", json!({ "resourceId": report, "text": name }), "comment").await,
            "alarm": made("createAlarm", alarm, "alarm").await,
            "token": made("createApiToken", json!({ "name": name, "scope": "FULL" }), "apiToken").await,
            "admin": admin.id, "provider": sign_on.id,
            "account": made("createServiceAccount", json!({ "name": name, "roles": ["USER_CREATOR"] }), "serviceAccount").await,
        });
        for (_, key) in REFERRED {
            admin.set_external_id(&text(&ids[key]), Some(key)).await.ok();
        }
        Self { service: admin.service("DOMAIN_ADMIN", true).await, admin, ids, _sign_on: sign_on }
    }

    /// `ids`, with a reference for each thing that can have one, as an outsider writes it.
    pub fn references(&self) -> Value {
        let (mut all, slug) = (self.ids.clone(), text(&self.ids["slug"]));
        for (kind, key) in REFERRED {
            all[key] = format!("{slug}/{kind}:{key}").into();
        }
        all["domain"] = format!("domain:{slug}").into();
        all
    }

    pub async fn sign_in_again_after(&mut self, field: &str) {
        if ["changePassword", "logout"].contains(&field) {
            self.admin = self.admin.again().await;
        }
    }

    /// Whoever of this domain a case is meant for.
    pub fn caller(&self, kind: Kind) -> &Client {
        if kind == Kind::Service { &self.service } else { &self.admin }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    /// Names something of a domain: a foreigner is refused.
    Named,
    /// Names something, and answers null or false instead of refusing.
    Quiet,
    /// Names nothing, so it concerns the caller's own domain.
    Own,
    /// Names something of a domain, and is for service accounts.
    Service,
    /// For system administrators.
    System,
    /// Needs no sign-in, because its input is the credential; here a wrong one, with the code given.
    Open(&'static str),
}

/// In an order in which the domain's own administrator can run them all.
pub fn cases(ids: &Value) -> Vec<(&'static str, Kind, Value)> {
    use Kind::*;
    let [domain, slug, data, report, board, view, user, group, tile, comment, alarm, token] = [
        "domain", "slug", "data", "report", "board", "view", "user", "group", "tile", "comment",
        "alarm", "token",
    ]
    .map(|key| &ids[key]);
    let (members, layout) = (
        json!({ "groupId": group, "userIds": [user] }),
        json!({ "x": 0, "y": 0, "width": 1, "height": 1 }),
    );
    let grants =
        json!({ "grants": [{ "resourceId": report, "granteeId": user, "level": "VIEWER" }] });
    let queries = [
        ("me", Open("OK"), json!({})),
        ("publication", Open("NOT_FOUND"), json!({ "token": "bwl_wrong" })),
        ("signInOptions", Open("OK"), json!({ "domain": "unknown" })),
        ("node", Quiet, json!({ "id": report })),
        ("checkAccess", Quiet, json!({ "checks": [{ "resourceId": report, "action": "VIEW" }] })),
        ("effectiveAccess", Named, json!({ "resourceId": report, "userId": user })),
        ("accessHolders", Named, json!({ "resourceId": report })),
        ("userAccess", Named, json!({ "userId": user })),
        ("roleHolders", Named, json!({ "domainId": domain, "role": "GENERAL_USER" })),
        ("previewAccessChange", Named, json!({ "input": { "share": grants } })),
        ("previewAccessChanges", Named, json!({ "changes": [{ "share": grants }] })),
        ("accessMatrix", Named, json!({ "userIds": [user], "resourceIds": [report] })),
        ("auditLog", Named, json!({ "domainId": domain })),
        ("iotConsoleAccess", Named, json!({ "userId": user })),
        ("resources", Named, json!({ "domainId": domain })),
        ("inventory", Named, json!({ "domainId": domain, "ownerId": user })),
        ("shareCandidates", Named, json!({ "resourceId": report })),
        ("users", Named, json!({ "domainId": domain })),
        ("groups", Named, json!({ "domainId": domain })),
        ("apiTokens", Named, json!({ "userId": user })),
        ("domain", Named, json!({ "domainId": domain })),
        ("viewData", Named, json!({ "viewId": view })),
        ("sourceData", Named, json!({ "viewId": tile })),
        ("viewMembers", Named, json!({ "viewId": view, "column": "a" })),
        ("exportView", Named, json!({ "viewId": view })),
        ("exportReport", Named, json!({ "resourceId": report })),
        ("dataRows", Named, json!({ "dataSetId": data })),
        ("rowAccess", Named, json!({ "id": tile, "userId": user })),
        ("dataReaders", Named, json!({ "dataSetId": data })),
        ("dataDependants", Named, json!({ "dataSetId": data })),
        ("translations", Named, json!({ "dataSetId": data })),
        ("alarms", Named, json!({ "dataSetId": data })),
        ("serviceAccounts", Named, json!({ "domainId": domain })),
        ("identityProviders", Named, json!({ "domainId": domain })),
        ("identityLinks", Named, json!({ "userId": user })),
        ("domains", System, json!({})),
        ("systemAdmins", System, json!({})),
        ("settings", System, json!({})),
    ];
    let mutations = [
        (
            "login",
            Open("UNAUTHENTICATED"),
            json!({ "domain": "acme", "email": "admin@foreign.example", "password": PASSWORD }),
        ),
        ("refresh", Open("UNAUTHENTICATED"), json!({ "refreshToken": "bwr_wrong" })),
        (
            "redeemSetPasswordToken",
            Open("UNAUTHENTICATED"),
            json!({ "token": "bwp_wrong", "password": PASSWORD }),
        ),
        ("beginSingleSignOn", Open("NOT_FOUND"), begin_input("idp_AAAAAAAAAAAAAAAAAAAAAA")),
        (
            "finishSingleSignOn",
            Open("UNAUTHENTICATED"),
            json!({ "code": "wrong", "codeVerifier": VERIFIER }),
        ),
        ("createDataSet", Own, json!({ "name": "New" })),
        ("createDashboard", Own, json!({ "name": "New" })),
        ("createApiToken", Own, json!({ "name": "New", "scope": "FULL" })),
        (
            "createUser",
            Named,
            json!({ "domainId": domain, "name": "New", "email": "new@x.example" }),
        ),
        (
            "importUsers",
            Named,
            json!({ "domainId": domain, "file": "email,name\nimported@x.example,New" }),
        ),
        ("updateProfile", Named, json!({ "userId": user, "name": "New" })),
        ("setPassword", Named, json!({ "userId": user, "password": PASSWORD })),
        ("createSetPasswordToken", Named, json!({ "userId": user })),
        ("setUserActive", Named, json!({ "userId": user, "active": true })),
        ("unlockUser", Named, json!({ "userId": user })),
        ("endSessions", Named, json!({ "userId": user })),
        ("createSession", Service, json!({ "userId": user })),
        (
            "createServiceAccount",
            Named,
            json!({ "domainId": domain, "name": "New", "roles": ["USER_CREATOR"] }),
        ),
        ("updateServiceAccount", Named, json!({ "id": ids["account"], "name": "New" })),
        ("deleteServiceAccount", Named, json!({ "id": ids["account"] })),
        (
            "sync",
            Named,
            json!({ "domainId": domain, "users": [{ "externalId": "synced", "email": "synced@x.example", "name": "New" }] }),
        ),
        (
            "confirmEmail",
            Named,
            json!({ "userId": ids["admin"], "email": format!("admin@{}.example", slug.as_str().unwrap_or_default()) }),
        ),
        (
            "createIdentityProvider",
            Named,
            merged(provider_input("https://login.example"), json!({ "domainId": domain })),
        ),
        ("updateIdentityProvider", Named, json!({ "id": ids["provider"], "name": "New" })),
        ("testIdentityProvider", Named, json!({ "id": ids["provider"] })),
        ("setSingleSignOnRequired", Named, json!({ "domainId": domain, "required": false })),
        (
            "beginIdentityLink",
            Named,
            merged(
                begin_input(""),
                json!({ "providerId": ids["provider"], "currentPassword": PASSWORD }),
            ),
        ),
        ("unlinkIdentity", Named, json!({ "userId": user, "providerId": ids["provider"] })),
        ("deleteIdentityProvider", Named, json!({ "id": ids["provider"] })),
        ("handOver", Named, json!({ "userId": user, "successorId": ids["admin"] })),
        ("resumeApiToken", Named, json!({ "id": token })),
        ("revokeApiToken", Named, json!({ "id": token })),
        ("createGroup", Named, json!({ "domainId": domain, "name": "New" })),
        ("renameGroup", Named, json!({ "id": group, "name": "Renamed" })),
        ("addGroupMembers", Named, members.clone()),
        ("removeGroupMembers", Named, members),
        ("setRoles", Named, json!({ "holderId": user, "roles": ["DOMAIN_ADMIN"] })),
        ("setUserAttributes", Named, json!({ "holderId": user, "attributes": [] })),
        ("createReport", Named, json!({ "dataSetId": data, "name": "New" })),
        ("updateResource", Named, json!({ "id": report, "name": "New" })),
        ("resumeData", Named, json!({ "resourceId": report })),
        (
            "setRowRules",
            Named,
            json!({ "dataSetId": data, "enabled": false, "rules": [{ "granteeId": group, "allRows": true }] }),
        ),
        (
            "setDataWithheld",
            Named,
            json!({ "dataSetId": data, "dependantId": report, "withheld": false }),
        ),
        ("share", Named, grants),
        ("unshare", Named, json!({ "grants": [{ "resourceId": report, "granteeId": user }] })),
        ("publish", Named, json!({ "resourceId": report })),
        ("unpublish", Named, json!({ "resourceId": report })),
        ("setWebPublishing", Named, json!({ "domainId": domain, "allowed": false })),
        ("setJobTitlesShown", Named, json!({ "domainId": domain, "shown": true })),
        ("setAttributeOpen", Named, json!({ "domainId": domain, "name": "region", "open": true })),
        ("importData", Named, json!({ "dataSetId": data, "file": "a,n\nx,2" })),
        ("insertRows", Named, json!({ "dataSetId": data, "rows": [{ "n": 3 }] })),
        ("updateRow", Named, json!({ "dataSetId": data, "rowId": "1", "values": { "n": 4 } })),
        ("deleteRows", Named, json!({ "dataSetId": data, "rowIds": ["1"] })),
        ("setColumnRole", Named, json!({ "dataSetId": data, "column": "n", "role": "ATTRIBUTE" })),
        (
            "joinDataSets",
            Named,
            json!({ "name": "New", "leftId": data, "rightId": data, "on": [{ "left": "a", "right": "a" }] }),
        ),
        ("setTranslations", Named, json!({ "dataSetId": data, "language": "cs", "columns": [] })),
        (
            "addReportView",
            Named,
            json!({ "reportId": report, "name": "New", "groupBy": ["a"], "indicators": [] }),
        ),
        ("updateReportView", Named, json!({ "id": view, "name": "New" })),
        ("setReportFilters", Named, json!({ "reportId": report, "filters": [] })),
        ("addTile", Named, json!({ "dashboardId": board, "viewId": view })),
        ("moveTile", Named, json!({ "id": tile, "layout": layout })),
        ("addComment", Named, json!({ "resourceId": report, "text": "New" })),
        (
            "createAlarm",
            Named,
            json!({ "dataSetId": data, "name": "New", "indicator": sum("n"), "comparison": "AT_MOST", "threshold": 0 }),
        ),
        ("deleteAlarm", Named, json!({ "id": alarm })),
        ("deleteComment", Named, json!({ "id": comment })),
        ("deleteTile", Named, json!({ "id": tile })),
        ("deleteReportView", Named, json!({ "id": view })),
        ("transferOwnership", Named, json!({ "resourceId": board, "newOwnerId": user })),
        ("deleteResource", Named, json!({ "id": board })),
        ("deleteGroup", Named, json!({ "id": group })),
        ("deleteUser", Named, json!({ "id": user })),
        ("deleteDomainContent", Named, json!({ "domainId": domain, "confirmSlug": slug })),
        ("changePassword", Own, json!({ "currentPassword": PASSWORD, "newPassword": PASSWORD })),
        (
            "createDomain",
            System,
            json!({ "slug": "new", "name": "New", "adminEmail": "a@x.example", "adminName": "New" }),
        ),
        ("createSystemAdmin", System, json!({ "email": "new@x.example", "name": "New" })),
        ("updateSettings", System, json!({ "lockoutAttempts": 9 })),
        ("setDomainLimits", System, json!({ "domainId": domain, "users": 1000 })),
        (
            "setDomainFeature",
            System,
            json!({ "domainId": domain, "feature": "ALARMS", "enabled": false }),
        ),
        ("updateDomain", System, json!({ "domainId": domain, "name": "New" })),
    ];
    let mutations = mutations.map(|(field, kind, input)| (field, kind, json!({ "input": input })));
    let last = [
        ("logout", Own, json!({})),
        ("deleteDomain", System, json!({ "input": { "id": domain, "confirmSlug": slug } })),
    ];
    queries.into_iter().chain(mutations).chain(last).collect()
}
