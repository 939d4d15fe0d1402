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
    (Field::Active, "", "accountenabled enabled active isactive status accountstatus userstatus"),
    (
        Field::Blocked,
        "",
        "blocksignin blockcredential signinblocked blocked disabled accountdisabled suspended deactivated archived",
    ),
];

/// Only its letters and digits, in lower case: "E-mail address" and "email_address" are one header.
pub fn squeezed(text: &str) -> String {
    fold(text).chars().filter(|c| c.is_alphanumeric()).collect()
}

/// With its rank among the headers for that field, which is 0 for the field's own.
pub fn field_named(header: &str) -> Option<(Field, usize)> {
    // Such as "Email Address [Required]", "Block sign in (Yes/No) [accountEnabled]" or "user.login".
    let label = header.split(['[', '(']).next().unwrap_or_default();
    let label = label.strip_prefix("user.").or(label.strip_prefix("profile.")).unwrap_or(label);
    let property = header.split(['[', ']']).nth(1).unwrap_or_default();
    match (known(header), known(label), known(property)) {
        (Some(exact), ..) => Some(exact),
        (_, Some((Field::Name, _)), Some(more_exact)) => Some(more_exact),
        (_, by_label, by_property) => {
            by_label.or(by_property).map(|(field, rank)| (field, rank.max(1)))
        }
    }
}

fn known(header: &str) -> Option<(Field, usize)> {
    let header = Some(squeezed(header)).filter(|header| !header.is_empty())?;
    HEADERS.iter().find_map(|(field, own, others)| {
        let position = |names: &str| names.split(' ').position(|name| name == header);
        Some((*field, position(own).map(|_| 0).or(position(others).map(|rank| rank + 2))?))
    })
}

/// "Attribute: region" is the attribute "region".
pub fn attribute_named(header: &str) -> Option<&str> {
    let (prefix, name) = header.split_once(':')?;
    Some(name.trim()).filter(|name| squeezed(prefix) == "attribute" && !name.is_empty())
}

/// Whether a cell of an [`Field::Active`] or [`Field::Blocked`] column lets its user sign in.
pub fn is_active(field: Field, cell: &str) -> Option<bool> {
    let word = squeezed(cell);
    let is_among = |words: &str| words.split(' ').any(|listed| listed == word);
    match () {
        () if is_among("true yes y 1") => Some(field == Field::Active),
        () if is_among("false no n 0") => Some(field != Field::Active),
        // Okta's users who have yet to choose a password, or have mistyped it, are no leavers.
        () if is_among(
            "active enabled allowed staged provisioned pending pendinguseraction invited recovery passwordreset passwordexpired lockedout",
        ) =>
        {
            Some(true)
        }
        () if is_among(
            "inactive disabled blocked suspended deactivated deprovisioned archived deleted terminated",
        ) =>
        {
            Some(false)
        }
        () => None,
    }
}
