//! The attributes that are kept. One table serves discovery, input, paths and filters.

use async_graphql::Enum;

pub const ENTERPRISE: &str = "urn:ietf:params:scim:schemas:extension:enterprise:2.0:User";
pub const MEMBERS: &str = "members";

/// Stored by name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Enum)]
pub enum Kind {
    User,
    Group,
}

#[derive(Clone, Copy)]
pub enum Type {
    Text,
    /// Compared with its letter case.
    ExactText,
    Boolean,
    DateTime,
    UserReference,
    Complex(&'static [Attribute]),
}

#[derive(Clone, Copy)]
pub struct Attribute {
    pub name: &'static str,
    pub of: Type,
    pub many: bool,
    pub required: bool,
    pub read_only: bool,
}

const fn one(name: &'static str, of: Type) -> Attribute {
    Attribute { name, of, many: false, required: false, read_only: false }
}

const fn text(name: &'static str) -> Attribute {
    one(name, Type::Text)
}

const fn many(name: &'static str, parts: &'static [Attribute]) -> Attribute {
    Attribute { many: true, ..one(name, Type::Complex(parts)) }
}

impl Attribute {
    const fn required(self) -> Self {
        Self { required: true, ..self }
    }

    const fn read_only(self) -> Self {
        Self { read_only: true, ..self }
    }

    pub fn parts(&self) -> &'static [Attribute] {
        if let Type::Complex(parts) = self.of { parts } else { &[] }
    }
}

pub fn named(among: &'static [Attribute], name: &str) -> Option<&'static Attribute> {
    among.iter().find(|attribute| attribute.name.eq_ignore_ascii_case(name))
}

const ID: Attribute = one("id", Type::ExactText).read_only();
const EXTERNAL_ID: Attribute = one("externalId", Type::ExactText);
const META: Attribute = one("meta", Type::Complex(META_PARTS)).read_only();
const META_PARTS: &[Attribute] = &[
    text("resourceType"),
    text("location"),
    one("created", Type::DateTime),
    one("lastModified", Type::DateTime),
];
/// Every resource has these, so no schema lists them.
pub const COMMON: &[Attribute] = &[ID, EXTERNAL_ID, META];

const PRIMARY: Attribute = one("primary", Type::Boolean);
const NAME: &[Attribute] = &[
    text("formatted"),
    text("givenName"),
    text("middleName"),
    text("familyName"),
    text("honorificPrefix"),
    text("honorificSuffix"),
];
const EMAIL: &[Attribute] = &[text("value").required(), text("type"), text("display"), PRIMARY];
const PHONE: &[Attribute] = &[text("value"), text("type"), text("display"), PRIMARY];
const ADDRESS: &[Attribute] = &[
    text("formatted"),
    text("streetAddress"),
    text("locality"),
    text("region"),
    text("postalCode"),
    text("country"),
    text("type"),
    PRIMARY,
];
pub const OF_ENTERPRISE: &[Attribute] = &[
    text("employeeNumber"),
    text("costCenter"),
    text("organization"),
    text("division"),
    text("department"),
    one("manager", Type::Complex(&[text("value")])),
];

const USER: &[Attribute] = &[
    ID,
    EXTERNAL_ID,
    META,
    text("userName").required(),
    many("emails", EMAIL).required(),
    one("active", Type::Boolean),
    one("name", Type::Complex(NAME)),
    text("displayName"),
    text("nickName"),
    text("title"),
    text("userType"),
    text("preferredLanguage"),
    text("locale"),
    text("timezone"),
    many("phoneNumbers", PHONE),
    many("addresses", ADDRESS),
    // In JSON an extension looks just like a complex attribute.
    one(ENTERPRISE, Type::Complex(OF_ENTERPRISE)),
];

const MEMBER: &[Attribute] =
    &[one("value", Type::ExactText), one("$ref", Type::UserReference), text("display").read_only()];
const GROUP: &[Attribute] =
    &[ID, EXTERNAL_ID, META, text("displayName").required(), many(MEMBERS, MEMBER)];

/// The rest of the core schema. A change to one of these is passed over.
pub const NOT_KEPT: [&str; 8] = [
    "password",
    "groups",
    "roles",
    "entitlements",
    "profileUrl",
    "ims",
    "photos",
    "x509Certificates",
];

impl Kind {
    pub fn noun(self) -> &'static str {
        match self {
            Self::User => "User",
            Self::Group => "Group",
        }
    }

    pub fn endpoint(self) -> &'static str {
        match self {
            Self::User => "Users",
            Self::Group => "Groups",
        }
    }

    pub(super) fn urn(self) -> &'static str {
        match self {
            Self::User => "urn:ietf:params:scim:schemas:core:2.0:User",
            Self::Group => "urn:ietf:params:scim:schemas:core:2.0:Group",
        }
    }

    pub(super) fn attributes(self) -> &'static [Attribute] {
        match self {
            Self::User => USER,
            Self::Group => GROUP,
        }
    }
}
