//! What a user's document means for their profile.

use serde_json::Value;

use super::document::Document;
use super::fault::Fault;
use crate::model::{Email, Language, Name, Result, TimeZone};

/// What a profile cannot hold, such as an unknown time zone, stays in the document alone.
#[derive(Default)]
pub struct Person {
    pub email: Option<Email>,
    pub name: Option<Name>,
    pub job_title: Option<Name>,
    pub phone: Option<Name>,
    pub language: Option<Language>,
    pub time_zone: Option<TimeZone>,
}

impl Document {
    pub fn user_name(&self) -> Result<&str> {
        let name = self.text("userName").filter(|name| !name.trim().is_empty());
        name.ok_or_else(|| Fault::InvalidValue.error("`userName` cannot be empty."))
    }

    /// The address is never taken from `userName`, which Entra ID garbles when it deletes someone.
    pub fn person(&self) -> Result<Person> {
        let name = |text: &str| Name::parse("", text).ok();
        let part =
            |part| self.0.get("name").and_then(|name| name[part].as_str()).unwrap_or_default();
        let of_parts = format!("{} {}", part("givenName"), part("familyName"));
        // A preferred language is written like Accept-Language.
        let language =
            |attribute| Language::parse("", self.text(attribute)?.split([',', ';']).next()?).ok();
        Ok(Person {
            email: self.preferred("emails").map(|text| Email::parse("emails", text)).transpose()?,
            name: self
                .text("displayName")
                .into_iter()
                .chain([&*of_parts, part("formatted")])
                .find_map(name),
            job_title: self.text("title").and_then(name),
            phone: self.preferred("phoneNumbers").and_then(name),
            language: language("preferredLanguage").or_else(|| language("locale")),
            time_zone: self.text("timezone").and_then(|text| TimeZone::parse("", text).ok()),
        })
    }

    /// The primary entry's value, or else that for work, or else the first.
    fn preferred(&self, attribute: &str) -> Option<&str> {
        let is_filled =
            |entry: &&Value| entry["value"].as_str().is_some_and(|text| !text.trim().is_empty());
        let is_work = |entry: &Value| {
            entry["type"].as_str().is_some_and(|of| of.eq_ignore_ascii_case("work"))
        };
        let entries = self.0.get(attribute)?.as_array()?.iter().filter(is_filled);
        entries.min_by_key(|entry| (entry["primary"] != true, !is_work(entry)))?["value"].as_str()
    }
}
