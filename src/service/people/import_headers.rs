//! Which column of a file of people is which, as directories and address books name them.

use async_graphql::{Enum, InputObject};

use crate::model::fold;

/// What a column of a file of users holds.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Enum)]
#[graphql(name = "UserColumnField")]
pub enum Field {
    /// The e-mail address.
    Email,
    /// The whole name, or the first name where there is a surname too.
    Name,
    /// The whole name.
    FullName,
    /// The first name.
    FirstName,
    /// The surname.
    Surname,
    /// Names of groups.
    Groups,
    /// Names of roles.
    Roles,
    /// The job title.
    JobTitle,
    /// The phone number.
    Phone,
    /// A language tag.
    Language,
    /// A time zone.
    TimeZone,
    /// Yes or no, or a word such as Active or Suspended.
    Active,
    /// The opposite: yes for someone who is not to sign in.
    Blocked,
    /// Nothing that is to be imported.
    Ignored,
}

/// Says what a column holds, whatever its header.
#[derive(Clone, InputObject)]
#[graphql(name = "UserColumnInput")]
pub struct Mapping {
    /// The column, as the header names it. One without a name is `Column 1`, `Column 2` and so on.
    pub name: String,
    /// What it holds.
    pub field: Field,
}

/// For each field, its own headers, and then those that stand in for them, the better first.
const HEADERS: [(Field, &str, &str); 13] = [
    (
        Field::Email,
        "email emailaddress mail mailaddress useremail workemail",
        "primaryemail primaryemailaddress userprincipalname upn login username",
    ),
    (Field::Name, "name", ""),
    (Field::FullName, "fullname displayname", "user person"),
    (Field::FirstName, "firstname givenname forename first", ""),
    (Field::Surname, "surname lastname familyname last", ""),
    (Field::Groups, "groups group usergroups usergroup", ""),
    (Field::Roles, "roles role userroles userrole", ""),
    (Field::JobTitle, "jobtitle position", "employeetitle title"),
    (
        Field::Phone,
        "phone phonenumber telephone telephonenumber tel mobile mobilephone",
        "primaryphone workphone officephone businessphones",
    ),
    (Field::Language, "language locale lang", "preferredlanguage"),
    (Field::TimeZone, "timezone tz", ""),
    (
        Field::Active,
        "accountenabled signinallowed signinstatus oktastatus",
        "enabled active isactive",
    ),
    (
        Field::Blocked,
        "blocksignin blockcredential signinblocked accountdisabled",
        "blocked disabled suspended deactivated archived deleted isdeleted",
    ),
];

/// How well a header names a field, the best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rank {
    Own,
    /// Its own, with a remark.
    Annotated,
    /// It may mean something else.
    StandIn(usize),
    /// It only ends in "status".
    AnyStatus,
}

/// Only its letters and digits, in lower case: "E-mail address" and "email_address" are one header.
pub fn squeezed(text: &str) -> String {
    fold(text).chars().filter(|c| c.is_alphanumeric()).collect()
}

impl Field {
    pub fn is_status(self) -> bool {
        matches!(self, Self::Active | Self::Blocked)
    }
}

pub fn field_named(header: &str) -> Option<(Field, Rank)> {
    let annotated = || {
        let (field, rank) = match without_remarks(header).map(known) {
            [Some((Field::Name, _)), Some(more_exact)] => more_exact,
            [by_label, by_property] => by_label.or(by_property)?,
        };
        Some((field, rank.max(Rank::Annotated)))
    };
    known(header).or_else(annotated)
}

/// The label and the property in "Block sign in (Yes/No) [accountEnabled]", "Email [Required]" or
/// "user.login". "Email (Manager)" has neither: that remark makes it another column.
fn without_remarks(header: &str) -> [&str; 2] {
    let Some((label, rest)) = header.split_once('[') else {
        let property = header.strip_prefix("user.").or(header.strip_prefix("profile."));
        return ["", property.unwrap_or_default()];
    };
    let (label, remark) =
        (label.split('(').next().unwrap_or_default(), rest.split(']').next().unwrap_or_default());
    match remark {
        _ if remark.starts_with(char::is_lowercase) => [label, remark],
        _ if remark == "Required" || !remark.contains(char::is_lowercase) => [label, ""],
        _ => ["", ""],
    }
}

fn known(header: &str) -> Option<(Field, Rank)> {
    let header = Some(squeezed(header)).filter(|header| !header.is_empty())?;
    let listed = HEADERS.iter().find_map(|(field, own, others)| {
        let position = |names: &str| names.split(' ').position(|name| name == header);
        Some((*field, position(own).map(|_| Rank::Own).or(position(others).map(Rank::StandIn))?))
    });
    listed.or(header.ends_with("status").then_some((Field::Active, Rank::AnyStatus)))
}

/// "Attribute: region" is the attribute "region".
pub fn attribute_named(header: &str) -> Option<&str> {
    let (prefix, name) = header.split_once(':')?;
    Some(name.trim()).filter(|name| squeezed(prefix) == "attribute" && !name.is_empty())
}

/// Whether a cell of an [`Field::Active`] or [`Field::Blocked`] column lets its user sign in.
pub fn is_active(field: Field, cell: &str) -> Option<bool> {
    const YES: &str = "true yes y 1 wahr ja vrai oui verdadero sí vero waar pravda ano prawda";
    const NO: &str = "false no n 0 falsch nein faux non falso onwaar nepravda ne fałsz";
    // Okta's users who have yet to choose a password, or have mistyped it, are no leavers.
    const ACTIVE: &str = "active aktiv enabled allowed staged provisioned pending pendinguseraction invited \
        recovery passwordreset passwordexpired lockedout";
    const INACTIVE: &str = "inactive inaktiv disabled blocked gesperrt suspended deactivated deprovisioned \
        archived deleted terminated left";

    let word = squeezed(cell);
    let meanings = [
        (YES, field == Field::Active),
        (NO, field != Field::Active),
        (ACTIVE, true),
        (INACTIVE, false),
    ];
    meanings
        .into_iter()
        .find(|(words, _)| words.split(' ').any(|listed| listed == word))
        .map(|meaning| meaning.1)
}
