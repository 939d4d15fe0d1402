use std::collections::BTreeMap;
use std::sync::LazyLock;

use async_graphql::parser::types::{
    FieldDefinition, ServiceDocument, TypeKind, TypeSystemDefinition,
};
use reqwest::multipart::{Form, Part};
use serde_json::{Value, json};

pub fn schema() -> &'static ServiceDocument {
    static SCHEMA: LazyLock<ServiceDocument> = LazyLock::new(|| {
        async_graphql::parser::parse_schema(include_str!("../../../schema.graphql")).unwrap()
    });
    &SCHEMA
}

/// Every query, mutation and subscription, with the keyword of its operation.
pub fn root_fields() -> &'static BTreeMap<&'static str, (String, &'static FieldDefinition)> {
    static FIELDS: LazyLock<BTreeMap<&str, (String, &FieldDefinition)>> = LazyLock::new(|| {
        let mut all = BTreeMap::new();
        for definition in &schema().definitions {
            if let TypeSystemDefinition::Type(definition) = definition
                && let root @ ("Query" | "Mutation" | "Subscription") =
                    definition.node.name.node.as_str()
                && let TypeKind::Object(object) = &definition.node.kind
            {
                all.extend(object.fields.iter().map(|field| {
                    (field.node.name.node.as_str(), (root.to_lowercase(), &field.node))
                }));
            }
        }
        all
    });
    &FIELDS
}

pub fn http_client() -> reqwest::Client {
    #[allow(deprecated, reason = "the library wants a provider, though no test speaks TLS with it")]
    let _ = rustls::crypto::ring::default_provider().install_default();
    reqwest::Client::builder()
        .tls_certs_only([])
        .no_proxy()
        .redirect(reqwest::redirect::Policy::none())
        .pool_idle_timeout(std::time::Duration::from_secs(2))
        .build()
        .unwrap()
}

#[derive(Clone)]
pub struct Client {
    pub base: String,
    pub http: reqwest::Client,
    pub token: Option<String>,
    pub refresh_token: String,
    pub forwarded_for: Option<String>,
    pub act_as: Option<String>,
    pub id: String,
    pub email: String,
    pub domain_id: String,
    pub slug: Option<String>,
}

impl Client {
    pub fn new(base: String) -> Self {
        let [refresh_token, id, email, domain_id] = Default::default();
        Self {
            base,
            http: http_client(),
            token: None,
            refresh_token,
            forwarded_for: None,
            act_as: None,
            id,
            email,
            domain_id,
            slug: None,
        }
    }

    pub fn with_token(&self, token: &str) -> Self {
        Self { token: Some(token.into()), ..self.clone() }
    }

    /// The same caller, at another node.
    pub fn at(&self, node: &Client) -> Self {
        Self { base: node.base.clone(), ..self.clone() }
    }

    pub fn at_address(&self, address: &str) -> Self {
        Self { forwarded_for: Some(address.into()), ..self.clone() }
    }

    pub fn request(&self, method: reqwest::Method, path: &str) -> reqwest::RequestBuilder {
        let mut request = self.http.request(method, format!("{}{path}", self.base));
        if let Some(address) = &self.forwarded_for {
            request = request.header("x-forwarded-for", address);
        }
        if let Some(user) = &self.act_as {
            request = request.header("bailiwick-act-as", user.as_bytes());
        }
        self.token.iter().fold(request, |request, token| request.bearer_auth(token))
    }

    pub fn post(&self) -> reqwest::RequestBuilder {
        self.request(reqwest::Method::POST, "/graphql")
    }

    pub async fn get(&self, path: &str) -> reqwest::Response {
        self.request(reqwest::Method::GET, path).send().await.unwrap()
    }

    pub async fn send(&self, query: &str, variables: Value) -> Reply {
        Reply::read(self.post().json(&json!({ "query": query, "variables": variables })), None)
            .await
    }

    /// The request for one root field, with its arguments passed as variables.
    pub fn operation(field: &str, arguments: Value, selection: &str) -> Value {
        let (keyword, definition) =
            root_fields().get(field).unwrap_or_else(|| panic!("the schema has no {field}"));
        let (mut declared, mut passed) = (String::new(), String::new());
        for name in arguments.as_object().unwrap().keys() {
            let argument = definition
                .arguments
                .iter()
                .find(|argument| argument.node.name.node == name.as_str());
            declared += &format!(
                "${name}: {} ",
                argument.unwrap_or_else(|| panic!("{field} has no {name}")).node.ty.node
            );
            passed += &format!("{name}: ${name} ");
        }
        let wrap = |open, inner: &str, close| {
            if inner.is_empty() { String::new() } else { format!("{open}{inner}{close}") }
        };
        let (declared, passed, selection) =
            (wrap('(', &declared, ')'), wrap('(', &passed, ')'), wrap('{', selection, '}'));
        json!({ "query": format!("{keyword}{declared} {{ {field}{passed} {selection} }}"), "variables": arguments })
    }

    pub async fn ask(&self, field: &str, arguments: Value, selection: &str) -> Reply {
        Reply::read(self.post().json(&Self::operation(field, arguments, selection)), Some(field))
            .await
    }

    pub async fn mutate(&self, field: &str, input: Value, selection: &str) -> Reply {
        self.ask(field, json!({ "input": input }), selection).await
    }

    /// A mutation whose payload does not matter.
    pub async fn change(&self, field: &str, input: Value) -> Reply {
        self.mutate(field, input, "__typename").await
    }

    pub fn upload_request(
        &self,
        field: &str,
        mut input: Value,
        file: impl Into<Vec<u8>>,
        selection: &str,
    ) -> reqwest::RequestBuilder {
        input["file"] = Value::Null;
        let form = Form::new()
            .text(
                "operations",
                Self::operation(field, json!({ "input": input }), selection).to_string(),
            )
            .text("map", r#"{ "0": ["variables.input.file"] }"#)
            .part("0", Part::bytes(file.into()).file_name("sample.csv"));
        self.post().multipart(form)
    }

    pub async fn upload(
        &self,
        field: &str,
        input: Value,
        file: impl Into<Vec<u8>>,
        selection: &str,
    ) -> Reply {
        Reply::read(self.upload_request(field, input, file, selection), Some(field)).await
    }

    /// All nodes of a connection, following its cursors, after checking them against `totalCount`.
    pub async fn all(&self, field: &str, mut arguments: Value, selection: &str) -> Value {
        let (selection, mut nodes) = (
            format!("totalCount pageInfo {{ hasNextPage endCursor }} nodes {{ {selection} }}"),
            Vec::new(),
        );
        loop {
            let page = self.ask(field, arguments.clone(), &selection).await.ok();
            nodes.extend(page["nodes"].as_array().unwrap().iter().cloned());
            if page["pageInfo"]["hasNextPage"] == false {
                assert_eq!(page["totalCount"], nodes.len(), "totalCount of {field}");
                return nodes.into();
            }
            arguments["after"] = page["pageInfo"]["endCursor"].clone();
        }
    }
}

#[must_use]
#[derive(Debug)]
pub struct Reply {
    pub status: u16,
    pub body: Value,
    field: Option<String>,
}

impl Reply {
    pub async fn read(request: reqwest::RequestBuilder, field: Option<&str>) -> Self {
        let response = request.send().await.unwrap();
        Self {
            status: response.status().as_u16(),
            body: response.json().await.unwrap(),
            field: field.map(String::from),
        }
    }

    pub fn data(&self) -> &Value {
        self.field.as_ref().map_or(&self.body["data"], |field| &self.body["data"][field])
    }

    #[track_caller]
    pub fn ok(self) -> Value {
        assert_eq!(self.code(), "OK", "{}", self.body);
        self.data().clone()
    }

    /// The code of the first error, or `OK`.
    #[track_caller]
    pub fn code(&self) -> &str {
        self.body
            .get("errors")
            .map_or("OK", |errors| errors[0]["extensions"]["code"].as_str().unwrap())
    }

    /// Returns the message.
    #[track_caller]
    pub fn refused(self, code: &str) -> String {
        assert_eq!(self.code(), code, "{}", self.body);
        self.body["errors"][0]["message"].as_str().unwrap().into()
    }

    #[track_caller]
    pub fn refused_in(self, code: &str, field: &str) -> String {
        assert_eq!(self.body["errors"][0]["extensions"]["field"], field, "{}", self.body);
        self.refused(code)
    }

    #[track_caller]
    pub fn bad(self, field: &str) -> String {
        self.refused_in("BAD_USER_INPUT", field)
    }

    /// What the first error says besides its code.
    pub fn extension(&self, name: &str) -> &Value {
        &self.body["errors"][0]["extensions"][name]
    }

    /// What programs rely on: the data, and the code and place of each error.
    pub fn essence(&self) -> Value {
        let errors = self.body["errors"].as_array().into_iter().flatten();
        let errors = errors.map(|error| json!([error["extensions"]["code"], error["path"]]));
        json!({ "data": self.body["data"], "errors": Vec::from_iter(errors) })
    }

    /// Everything but the request's ID, for comparing two answers.
    pub fn comparable(mut self) -> Value {
        for error in self.body.get_mut("errors").and_then(Value::as_array_mut).into_iter().flatten()
        {
            error["extensions"]["requestId"] = Value::Null;
        }
        self.body
    }
}
