//! What the server says of itself. `base` is the URL of `/scim/v2`.

use serde_json::{Value, json};

use super::schema::{Attribute, COMMON, ENTERPRISE, Kind, OF_ENTERPRISE, Type, named};
use super::search::MAX_PAGE;
use crate::model::Named;

const CORE: &str = "urn:ietf:params:scim:schemas:core:2.0";

pub fn configuration(base: &str) -> Value {
    let no = json!({ "supported": false });
    json!({
        "schemas": [format!("{CORE}:ServiceProviderConfig")],
        "patch": { "supported": true },
        "filter": { "supported": true, "maxResults": MAX_PAGE },
        "bulk": { "supported": false, "maxOperations": 0, "maxPayloadSize": 0 },
        "changePassword": no, "sort": no, "etag": no,
        "authenticationSchemes": [{
            "type": "oauthbearertoken", "name": "Bearer token",
            "description": "A FULL API token of one of the domain's service accounts",
        }],
        "meta": { "resourceType": "ServiceProviderConfig", "location": format!("{base}/ServiceProviderConfig") },
    })
}

pub fn resource_types(base: &str) -> Vec<Value> {
    let describe = |kind: Kind| {
        let extensions = named(kind.attributes(), ENTERPRISE)
            .map(|_| json!({ "schema": ENTERPRISE, "required": false }));
        json!({
            "schemas": [format!("{CORE}:ResourceType")],
            "id": kind.noun(), "name": kind.noun(), "endpoint": format!("/{}", kind.endpoint()),
            "schema": kind.urn(), "schemaExtensions": Vec::from_iter(extensions),
            "meta": { "resourceType": "ResourceType", "location": format!("{base}/ResourceTypes/{}", kind.noun()) },
        })
    };
    Kind::all().map(describe).collect()
}

pub fn schemas(base: &str) -> Vec<Value> {
    let describe = |(urn, name, attributes): (&str, &str, &[Attribute])| {
        let is_own = |attribute: &&Attribute| {
            named(COMMON, attribute.name).is_none() && attribute.name != ENTERPRISE
        };
        json!({
            "schemas": [format!("{CORE}:Schema")], "id": urn, "name": name,
            "attributes": Vec::from_iter(attributes.iter().filter(is_own).map(definition)),
            "meta": { "resourceType": "Schema", "location": format!("{base}/Schemas/{urn}") },
        })
    };
    let core = Kind::all().map(|kind| (kind.urn(), kind.noun(), kind.attributes()));
    core.chain([(ENTERPRISE, "EnterpriseUser", OF_ENTERPRISE)]).map(describe).collect()
}

fn definition(attribute: &Attribute) -> Value {
    let (name, detail, value) = match attribute.of {
        Type::Text => ("string", "caseExact", json!(false)),
        Type::ExactText => ("string", "caseExact", json!(true)),
        Type::Boolean => ("boolean", "caseExact", json!(false)),
        Type::DateTime => ("dateTime", "caseExact", json!(false)),
        Type::UserReference => ("reference", "referenceTypes", json!(["User"])),
        Type::Complex(parts) => {
            ("complex", "subAttributes", parts.iter().map(definition).collect())
        }
    };
    let is_unique = attribute.required && matches!(attribute.name, "userName" | "displayName");
    json!({
        "name": attribute.name, "type": name, detail: value,
        "multiValued": attribute.many, "required": attribute.required, "returned": "default",
        "mutability": if attribute.read_only { "readOnly" } else { "readWrite" },
        "uniqueness": if is_unique { "server" } else { "none" },
    })
}
