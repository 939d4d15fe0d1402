//! The steps of stories about who gets which rows.

use super::*;

/// A rule for the rows whose column is one of the values.
pub fn rule(grantee: &str, column: &str, values: Value) -> Value {
    json!({ "granteeId": grantee, "filters": [{ "column": column, "values": values }] })
}

pub fn rule_by_attribute(grantee: &str, column: &str, attribute: &str) -> Value {
    json!({ "granteeId": grantee, "filters": [{ "column": column, "userAttribute": attribute }] })
}

pub fn all_rows(grantee: &str) -> Value {
    json!({ "granteeId": grantee, "allRows": true })
}

impl Client {
    pub async fn everyone(&self) -> String {
        text(&self.ask("domain", json!({}), "everyone { id }").await.ok()["everyone"]["id"])
    }

    pub async fn set_attribute(&self, holder: &str, name: &str, values: &[&str]) {
        let attributes = json!([{ "name": name, "values": values }]);
        self.change("setUserAttributes", json!({ "holderId": holder, "attributes": attributes }))
            .await
            .ok();
    }

    pub async fn try_rules(&self, data_set: &str, rules: &[Value]) -> Reply {
        self.change(
            "setRowRules",
            json!({ "dataSetId": data_set, "enabled": true, "rules": rules }),
        )
        .await
    }

    pub async fn set_rules(&self, data_set: &str, rules: &[Value]) {
        self.try_rules(data_set, rules).await.ok();
    }

    pub async fn withhold(&self, data_set: &str, dependant: &str, withheld: bool) -> Reply {
        let input =
            json!({ "dataSetId": data_set, "dependantId": dependant, "withheld": withheld });
        self.change("setDataWithheld", input).await
    }
}
