//! What a provider says of itself.

use serde::Deserialize;
use url::Url;

use super::fetch::{Fetcher, unusable};
use crate::model::{Error, Result, quoted};

const WHAT: &str = "discovery document";

#[derive(Deserialize)]
pub struct Endpoints {
    issuer: String,
    pub authorization_endpoint: Url,
    pub token_endpoint: Url,
    pub jwks_uri: Url,
    pub userinfo_endpoint: Option<Url>,
    token_endpoint_auth_methods_supported: Option<Vec<String>>,
}

impl Endpoints {
    pub async fn discover(fetcher: &Fetcher, issuer: &str) -> Result<Self> {
        let url = format!("{}/.well-known/openid-configuration", issuer.trim_end_matches('/'));
        let (what, url) = (format!("{WHAT}, {url},"), Url::parse(&url).map_err(Error::internal)?);
        let without_tls = url.scheme() == "http";
        let found: Self = fetcher.json(&what, fetcher.get(&what, url)?).await?;
        if found.issuer.contains("{tenantid}") {
            let why = "is for all tenants. Put your own tenant's ID in `issuer`, in place of `common` or `organizations`";
            return Err(unusable(WHAT, why));
        }
        if found.issuer != issuer {
            let why = format!(
                "names the issuer {}. `issuer` must be exactly that, or the provider be set to name this one",
                quoted(&found.issuer)
            );
            return Err(unusable(WHAT, why));
        }
        // A frontend navigates to it, so it must be no `javascript:` URL.
        match found.authorization_endpoint.scheme() {
            "https" => Ok(found),
            "http" if without_tls => Ok(found),
            _ => Err(unusable("authorization endpoint", "is not an https URL")),
        }
    }

    /// That is the default, and the body is the only other way that is tried.
    pub fn takes_secret_in_header(&self) -> bool {
        let methods = self.token_endpoint_auth_methods_supported.as_deref().unwrap_or_default();
        let takes = |wanted| methods.iter().any(|method| method == wanted);
        takes("client_secret_basic") || !takes("client_secret_post")
    }
}
