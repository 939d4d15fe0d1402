//! A domain's OpenID Connect provider, as its administrator sets it up.

use serde::{Deserialize, Serialize};
use url::{Host, Url};

use super::{Error, Name, Result, at_most, quoted};

const MAX_URL_BYTES: usize = 500;
const MAX_LISTED: usize = 20;
const MAX_GROUP_MAPPINGS: usize = 500;

/// Stored as JSON, and written to the audit log. The client's secret is not among them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct ProviderSettings {
    pub name: String,
    pub enabled: bool,
    pub issuer: String,
    pub client_id: String,
    pub scopes: Vec<String>,
    pub return_urls: Vec<String>,
    pub subject_claim: String,
    pub email_claim: String,
    pub groups_claim: String,
    pub trust_email: bool,
    pub create_users: bool,
    pub required_claims: Vec<RequiredClaim>,
    pub group_mappings: Vec<GroupMapping>,
}

/// A value that a claim must have, or hold among others, for someone to be let in.
#[derive(
    Clone,
    Debug,
    PartialEq,
    Serialize,
    Deserialize,
    async_graphql::SimpleObject,
    async_graphql::InputObject,
)]
#[graphql(input_name = "RequiredClaimInput")]
pub struct RequiredClaim {
    /// The claim's name, such as Google's `hd`.
    pub claim: String,
    /// Compared exactly.
    pub value: String,
}

/// One whose group has been deleted has no effect.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct GroupMapping {
    pub value: String,
    /// A global ID.
    pub group_id: String,
}

/// How a user came to be linked to an account at a provider.
#[derive(Clone, Copy, Debug, PartialEq, Eq, async_graphql::Enum)]
#[graphql(name = "IdentityLinkBasis")]
pub enum LinkBasis {
    /// Their first sign-in created the user, whose address has not changed since.
    Creation,
    /// The addresses matched. Ceasing to be ordinary ends the link.
    Address,
    /// They gave their password. Ceasing to be ordinary, or a new password, ends the link.
    Password,
}

impl Default for ProviderSettings {
    fn default() -> Self {
        Self {
            name: String::new(),
            enabled: true,
            issuer: String::new(),
            client_id: String::new(),
            scopes: ["openid", "email", "profile"].map(String::from).into(),
            return_urls: Vec::new(),
            subject_claim: "sub".into(),
            email_claim: "email".into(),
            groups_claim: "groups".into(),
            trust_email: false,
            create_users: false,
            required_claims: Vec::new(),
            group_mappings: Vec::new(),
        }
    }
}

impl ProviderSettings {
    /// Refuses what cannot work, and trims what was pasted.
    pub fn checked(mut self) -> Result<Self> {
        at_most("scopes", self.scopes.len(), MAX_LISTED)?;
        at_most("returnUrls", self.return_urls.len(), MAX_LISTED)?;
        at_most("requiredClaims", self.required_claims.len(), MAX_LISTED)?;
        at_most("groupMappings", self.group_mappings.len(), MAX_GROUP_MAPPINGS)?;
        let mut lines = vec![
            ("name", &mut self.name),
            ("clientId", &mut self.client_id),
            ("subjectClaim", &mut self.subject_claim),
            ("emailClaim", &mut self.email_claim),
            ("groupsClaim", &mut self.groups_claim),
        ];
        lines.extend(self.scopes.iter_mut().map(|scope| ("scopes", scope)));
        lines.extend(
            self.group_mappings.iter_mut().map(|mapping| ("groupMappings", &mut mapping.value)),
        );
        for RequiredClaim { claim, value } in &mut self.required_claims {
            lines.extend([("requiredClaims", claim), ("requiredClaims", value)]);
        }
        for (field, line) in lines {
            *line = Name::parse(field, line)?.into();
        }

        if !self.scopes.iter().any(|scope| scope == "openid") {
            let message = "`scopes` must have `openid` as one of its items.";
            return Err(Error::bad_input("scopes", message));
        }
        if self.return_urls.is_empty() {
            let message = "`returnUrls` needs the page of your frontend that finishes a sign-in.";
            return Err(Error::bad_input("returnUrls", message));
        }
        for url in &mut self.return_urls {
            *url = return_url("returnUrls", url)?.into();
        }
        self.issuer = issuer(&self.issuer)?;
        Ok(self)
    }

    pub fn returns_to(&self, url: &Url) -> bool {
        self.return_urls.iter().any(|listed| listed == url.as_str())
    }
}

fn web_url(field: &'static str, text: &str) -> Result<Url> {
    let is_plain = |url: &Url| {
        let has_credentials = !url.username().is_empty() || url.password().is_some();
        matches!(url.scheme(), "http" | "https")
            && !has_credentials
            && url.fragment().is_none()
            && url.as_str().len() <= MAX_URL_BYTES
    };
    let url = Url::parse(text)
        .ok()
        .filter(|_| !text.trim().contains(|c: char| c.is_control() || c == '*'));
    url.filter(is_plain).ok_or_else(|| {
        let message = format!(
            "`{field}` takes an https URL of up to {MAX_URL_BYTES} characters, with no password, wildcard or `#`."
        );
        Error::bad_input(field, message)
    })
}

/// It is kept as it was typed, since tokens must name it letter for letter.
fn issuer(text: &str) -> Result<String> {
    let url = web_url("issuer", text)?;
    if url.query().is_some() || url.path().contains("/.well-known/") {
        let message =
            "`issuer` is the part of the provider's URL before `/.well-known/`, with no query.";
        return Err(Error::bad_input("issuer", message));
    }
    Ok(text.trim().into())
}

pub fn return_url(field: &'static str, text: &str) -> Result<Url> {
    let url = web_url(field, text)?;
    let is_local = match url.host() {
        Some(Host::Domain(name)) => name == "localhost" || name.ends_with(".localhost"),
        Some(Host::Ipv4(address)) => address.is_loopback(),
        Some(Host::Ipv6(address)) => address.is_loopback(),
        None => false,
    };
    if url.scheme() != "https" && !is_local {
        let message = format!("{} needs https, as it is not on localhost.", quoted(text));
        return Err(Error::bad_input(field, message));
    }
    if url.query_pairs().any(|(name, _)| name == "code") {
        let message = format!("`{field}` cannot have the parameter `code`, which is added to it.");
        return Err(Error::bad_input(field, message));
    }
    Ok(url)
}
