//! What a provider's claims say of a person.

use serde::Deserialize;
use serde_json::{Map, Value};

use crate::model::provider::{ProviderSettings, RequiredClaim};
use crate::model::{Email, Error, Name, Result, quoted};

const MAX_SUBJECT_BYTES: usize = 255;
const EMAIL_VERIFIED: &str = "email_verified";

/// Someone whom the provider vouches for.
pub struct Identity {
    pub subject: String,
    /// Whether the person has the required claims.
    pub eligible: Result<()>,
    /// The address, or why the person has no reliable one, which matters only at a first sign-in.
    pub address: Result<Email>,
    pub name: Option<Name>,
    /// A name or address by which a person would recognize the account, verified or not.
    pub account: Option<Name>,
    /// `None` if the provider says that there are too many to tell.
    pub groups: Option<Vec<String>>,
}

#[derive(Deserialize)]
pub struct Claims(Map<String, Value>);

impl Claims {
    pub fn get(&self, name: &str) -> Option<&Value> {
        self.0.get(name).filter(|value| !value.is_null())
    }

    pub fn text(&self, name: &str) -> Option<&str> {
        self.get(name)?.as_str()
    }

    /// The values of a claim that is a list or a single value.
    pub fn texts(&self, name: &str) -> Vec<String> {
        let text = |value: &Value| match value {
            Value::String(text) => Some(text.clone()),
            Value::Number(_) | Value::Bool(_) => Some(value.to_string()),
            _ => None,
        };
        match self.get(name) {
            Some(Value::Array(values)) => values.iter().filter_map(text).collect(),
            single => single.and_then(text).into_iter().collect(),
        }
    }

    /// Whether userinfo is worth asking.
    pub fn lack_any(&self, settings: &ProviderSettings) -> bool {
        let wants_groups = !settings.group_mappings.is_empty() && !self.omit_groups(settings);
        let always = [&*settings.subject_claim, &settings.email_claim];
        let mut wanted = (always.into_iter())
            .chain((!settings.trust_email).then_some(EMAIL_VERIFIED))
            .chain(settings.create_users.then_some("name"))
            .chain(wants_groups.then_some(&*settings.groups_claim))
            .chain(settings.required_claims.iter().map(|required| &*required.claim));
        wanted.any(|name| self.get(name).is_none())
    }

    /// Fills in what the ID token lacks.
    pub fn add_userinfo(&mut self, mut userinfo: Self, settings: &ProviderSettings) -> Result<()> {
        if self.text("sub").is_none() || userinfo.text("sub") != self.text("sub") {
            return Err(Error::unauthenticated(
                "The provider's userinfo is about someone else than its ID token.",
            ));
        }
        // A verdict is about the address beside it, and a no from either side stands.
        let differ = self.get("email").is_some() && self.get("email") != userinfo.get("email");
        if userinfo.verified() == Some(false) {
            self.0.remove(EMAIL_VERIFIED);
        } else if differ {
            userinfo.0.remove(EMAIL_VERIFIED);
        } else if self.get(&settings.email_claim).is_none() && self.verified() == Some(true) {
            self.0.remove(EMAIL_VERIFIED);
        }
        for (name, value) in userinfo.0 {
            if self.get(&name).is_none() {
                self.0.insert(name, value);
            }
        }
        Ok(())
    }

    pub fn identity(&self, settings: &ProviderSettings) -> Result<Identity> {
        let unmet = settings
            .required_claims
            .iter()
            .find(|required| !self.texts(&required.claim).contains(&required.value));
        let refusal = |required: &RequiredClaim| {
            let claim = quoted(&required.claim);
            Error::forbidden(format!(
                "This account at the provider is not let in here: its claim {claim} lacks the required value."
            ))
        };
        Ok(Identity {
            eligible: unmet.map(refusal).map_or(Ok(()), Err),
            subject: self.subject(&settings.subject_claim)?,
            address: self.address(settings),
            name: self.name(),
            account: [&*settings.email_claim, "preferred_username", "name"]
                .into_iter()
                .find_map(|claim| Name::parse("account", self.text(claim)?).ok()),
            groups: (!self.omit_groups(settings)).then(|| self.texts(&settings.groups_claim)),
        })
    }

    fn subject(&self, claim: &str) -> Result<String> {
        let is_sound = |text: &&str| {
            (1..=MAX_SUBJECT_BYTES).contains(&text.len()) && !text.contains(char::is_control)
        };
        self.text(claim).filter(is_sound).map(String::from).ok_or_else(|| {
            let claim = quoted(claim);
            Error::unauthenticated(format!(
                "The provider gave no usable claim {claim}. An administrator should check `subjectClaim` and `scopes`."
            ))
        })
    }

    /// Some providers write the boolean as text. Anything but a yes is a no.
    fn verified(&self) -> Option<bool> {
        self.get(EMAIL_VERIFIED).map(|verdict| *verdict == true || *verdict == "true")
    }

    fn address(&self, settings: &ProviderSettings) -> Result<Email> {
        let given = self.text(&settings.email_claim);
        let address = given.and_then(|text| Email::parse("email", text).ok()).ok_or_else(|| {
            let claim = quoted(&settings.email_claim);
            Error::forbidden(format!(
                "The provider gave no e-mail address in the claim {claim}. An administrator should check `emailClaim` and `scopes`."
            ))
        })?;
        match self.verified() {
            Some(false) => {
                Err(Error::forbidden("The provider says that your e-mail address is not verified."))
            }
            Some(true) if given == self.text("email") => Ok(address),
            _ if settings.trust_email => Ok(address),
            _ => Err(Error::forbidden(
                "The provider does not say that your e-mail address is verified. If it never does, an administrator can turn on `trustEmail`.",
            )),
        }
    }

    fn name(&self) -> Option<Name> {
        let parts = ["given_name", "family_name"].map(|part| self.text(part).unwrap_or_default());
        let whole = self.text("name").and_then(|name| Name::parse("name", name).ok());
        whole.or_else(|| Name::parse("name", &parts.join(" ")).ok())
    }

    /// Entra ID does so above 200 groups. Without such a sign, no claim means no groups.
    fn omit_groups(&self, settings: &ProviderSettings) -> bool {
        let elsewhere =
            self.get("_claim_names").and_then(|names| names.get(&settings.groups_claim));
        self.get(&settings.groups_claim).is_none()
            && (elsewhere.is_some() || self.get("hasgroups").is_some())
    }
}
