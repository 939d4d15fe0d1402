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
        "enabled active isactive status accountstatus userstatus employeestatus employmentstatus newstatus",
    ),
    (
        Field::Blocked,
        "blocksignin blockcredential signinblocked accountdisabled",
        "inactive blocked disabled suspended deactivated archived deleted isdeleted",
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
    /// Such as "MFA status": too far-fetched to act on, and too close to pass over in silence.
    Remote,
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
    let header = header.strip_prefix("user.").or(header.strip_prefix("profile.")).unwrap_or(header);
    known(header).or_else(|| with_remarks(header))
}

/// Such as "Email [Required]" or "Block sign in (Yes/No) [accountEnabled]". A remark such as
/// "(Manager)" or "(MFA)" may make it another column.
fn with_remarks(header: &str) -> Option<(Field, Rank)> {
    const HARMLESS: &str =
        "required optional work primary readonly uploadonly mustbeinthee164format";

    let mut parts = header.split(['[', '(']);
    let label = known(parts.next()?);
    // Such as "Y/N" or "Active/Inactive".
    let lists_values = |remark: &str| {
        let senses = Vec::from_iter(remark.split('/').map(|value| is_active(Field::Active, value)));
        senses.contains(&Some(true)) && senses.contains(&Some(false))
    };
    let remarks = parts.map(|part| part.split([']', ')']).next().unwrap_or_default());
    let remarks = remarks.filter(|remark| !lists_values(remark)).map(squeezed);
    let remarks = Vec::from_iter(
        remarks.filter(|remark| !HARMLESS.split(' ').any(|harmless| harmless == remark)),
    );
    let property = remarks.last().and_then(|remark| listed(remark));
    let (field, rank) = match (label, property, remarks.len()) {
        (Some(label), _, 0) => label,
        (Some((Field::Name, _)), Some(property @ (Field::FullName, _)), 1) => property,
        (Some(label), Some(property), 1) if label.0 == property.0 => label,
        // Entra's template keeps the property's name under a label that means its opposite.
        (Some(label @ (Field::Blocked, Rank::Own)), Some((Field::Active, _)), 1) => label,
        (Some((field, _)), ..) | (_, Some((field, _)), _) if field.is_status() => {
            (field, Rank::Remote)
        }
        _ => return None,
    };
    Some((field, rank.max(Rank::Annotated)))
}

fn known(header: &str) -> Option<(Field, Rank)> {
    let header = squeezed(header);
    let Some(subject) = header.strip_suffix("status").or(header.strip_suffix("state")) else {
        return listed(&header);
    };
    let of_subject = || listed(subject).filter(|(field, _)| field.is_status());
    listed(&header).or_else(of_subject).or(Some((Field::Active, Rank::Remote)))
}

fn listed(squeezed: &str) -> Option<(Field, Rank)> {
    HEADERS.iter().filter(|_| !squeezed.is_empty()).find_map(|(field, own, others)| {
        let position = |names: &str| names.split(' ').position(|name| name == squeezed);
        Some((*field, position(own).map(|_| Rank::Own).or(position(others).map(Rank::StandIn))?))
    })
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
