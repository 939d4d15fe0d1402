//! Reading people from a sheet: which column is which, and what each row says.

use std::collections::HashMap;

use crate::model::{
    Attributes, Email, Error, Language, Name, Named, Result, Role, Roles, TimeZone, UserAttribute,
    fold, optional, quoted,
};
use crate::policy::Profile;
use crate::spreadsheet::{Row, Sheet, stray_cell};

const MAX_ROWS: usize = 20_000;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Field {
    Email,
    /// The whole name, or the first name where there is a surname too.
    Name,
    FullName,
    FirstName,
    Surname,
    Groups,
    Roles,
    JobTitle,
    Phone,
    Language,
    TimeZone,
}

/// Only its letters and digits, in lower case: "E-mail address" and "email_address" are one header.
fn squeezed(text: &str) -> String {
    fold(text).chars().filter(|c| c.is_alphanumeric()).collect()
}

fn field_named(header: &str) -> Option<Field> {
    Some(match squeezed(header).as_str() {
        "email" | "emailaddress" | "mail" | "mailaddress" | "useremail" | "workemail" => {
            Field::Email
        }
        "name" => Field::Name,
        "fullname" | "displayname" => Field::FullName,
        "firstname" | "givenname" | "forename" | "first" => Field::FirstName,
        "surname" | "lastname" | "familyname" | "last" => Field::Surname,
        "groups" | "group" | "usergroups" | "usergroup" => Field::Groups,
        "roles" | "role" | "userroles" | "userrole" => Field::Roles,
        "jobtitle" | "position" => Field::JobTitle,
        "phone" | "phonenumber" | "telephone" | "telephonenumber" | "tel" | "mobile"
        | "mobilephone" => Field::Phone,
        "language" | "locale" | "lang" => Field::Language,
        "timezone" | "tz" => Field::TimeZone,
        _ => return None,
    })
}

/// "Attribute: region" is the attribute "region".
fn attribute_named(header: &str) -> Option<&str> {
    let (prefix, name) = header.split_once(':')?;
    Some(name.trim()).filter(|name| squeezed(prefix) == "attribute" && !name.is_empty())
}

/// The items of a cell that holds several.
fn items(cell: &str) -> impl Iterator<Item = &str> {
    cell.split([';', '|', '\n']).map(str::trim).filter(|item| !item.is_empty())
}

pub fn is_header(row: &Row) -> bool {
    row.cells().any(|cell| field_named(cell) == Some(Field::Email))
}

/// What one row asks for.
pub struct Wish {
    pub profile: Profile,
    pub roles: Roles,
    /// Those whose cells are filled.
    pub attributes: Attributes,
    /// Not yet split at commas.
    pub groups: Vec<String>,
}

pub struct PersonRow {
    pub line: u64,
    pub email: String,
    pub name: String,
    pub wish: Result<Wish>,
}

pub struct PeopleSheet {
    pub rows: Vec<PersonRow>,
    pub ignored_columns: Vec<String>,
}

pub fn read(sheet: &mut Sheet) -> Result<PeopleSheet> {
    let header = sheet.header.clone();
    let (columns, ignored_columns) = Columns::find(&header)?;
    let (mut rows, mut source) = (Vec::new(), sheet.rows()?);
    while let Some(row) = source.next_row()? {
        if rows.len() == MAX_ROWS {
            return Err(Error::limit(format!("One import takes at most {MAX_ROWS} users."))
                .in_field("file"));
        }
        let name = columns.name(row);
        let wish = match stray_cell(&header, row) {
            Some(problem) => Err(Error::bad_input("file", problem)),
            None => columns.wish(row, &name),
        };
        rows.push(PersonRow {
            line: row.line,
            email: columns.cell(row, Field::Email).into(),
            name,
            wish,
        });
    }
    if rows.is_empty() {
        return Err(Error::bad_input("file", "The file has a header and no rows."));
    }
    Ok(PeopleSheet { rows, ignored_columns })
}

struct Columns {
    fields: HashMap<Field, usize>,
    attributes: Vec<(String, usize)>,
}

impl Columns {
    fn find(header: &[String]) -> Result<(Self, Vec<String>)> {
        let (mut found, mut attributes, mut ignored) = (HashMap::new(), Vec::new(), Vec::new());
        for (index, title) in header.iter().enumerate().filter(|(_, title)| !title.is_empty()) {
            if let Some(name) = attribute_named(title) {
                attributes.push((name.to_owned(), index));
                continue;
            }
            match field_named(title).map(|field| (field, found.get(&field).copied())) {
                Some((field, None)) => drop(found.insert(field, index)),
                // Address books often have both "Phone" and "Mobile"; the first stands.
                None | Some((Field::Phone | Field::JobTitle, _)) => ignored.push(title.clone()),
                Some((_, Some(earlier))) => {
                    let (first, second) = (quoted(&header[earlier]), quoted(title));
                    let message =
                        format!("The columns {first} and {second} mean the same. Remove one.");
                    return Err(Error::bad_input("file", message));
                }
            }
        }
        let names = [Field::Name, Field::FullName, Field::FirstName, Field::Surname];
        if !found.contains_key(&Field::Email) || !names.iter().any(|name| found.contains_key(name))
        {
            return Err(Error::bad_input(
                "file",
                format!(
                    "The header needs \"Email\", and \"Name\" or \"First name\" and \"Surname\". It reads {}.",
                    quoted(&header.join(", "))
                ),
            ));
        }
        Ok((Self { fields: found, attributes }, ignored))
    }

    fn cell<'a>(&self, row: &'a Row, field: Field) -> &'a str {
        self.fields.get(&field).map_or("", |index| row.cell(*index))
    }

    fn name(&self, row: &Row) -> String {
        let [name, full, first, surname] =
            [Field::Name, Field::FullName, Field::FirstName, Field::Surname]
                .map(|field| self.cell(row, field));
        let has = |field| self.fields.contains_key(&field);
        let parts = match (has(Field::FirstName), has(Field::Surname)) {
            _ if !full.is_empty() => [full, ""],
            (true, true) if first.is_empty() && surname.is_empty() => [name, ""],
            (true, true) => [first, surname],
            (true, false) => [first, name],
            (false, _) => [name, surname],
        };
        parts.join(" ").trim().into()
    }

    fn wish(&self, row: &Row, name: &str) -> Result<Wish> {
        let cell = |field| Some(self.cell(row, field));
        let list = |field| items(self.cell(row, field));
        let attributes = self.attributes.iter().map(|(name, index)| UserAttribute {
            name: name.clone(),
            values: items(row.cell(*index)).map(String::from).collect(),
        });
        let profile = Profile {
            email: Email::parse("email", self.cell(row, Field::Email))?.into(),
            name: Name::parse("name", name)?.into(),
            job_title: optional("jobTitle", cell(Field::JobTitle), Name::parse)?.map(Into::into),
            phone: optional("phone", cell(Field::Phone), Name::parse)?.map(Into::into),
            language: optional("language", cell(Field::Language), Language::parse)?.map(Into::into),
            time_zone: optional("timeZone", cell(Field::TimeZone), TimeZone::parse)?
                .map(Into::into),
        };
        Ok(Wish {
            profile,
            roles: list(Field::Roles)
                .flat_map(|item| item.split_terminator(','))
                .map(role_named)
                .collect::<Result<_>>()?,
            attributes: Attributes::parse(&Vec::from_iter(attributes))?,
            groups: list(Field::Groups).map(String::from).collect(),
        })
    }
}

fn role_named(text: &str) -> Result<Role> {
    let wanted = squeezed(text).replace("administrator", "admin");
    Role::all().find(|role| squeezed(role.name()) == wanted).ok_or_else(|| {
        let known = Roles::from_iter(Role::all()).without(Role::SystemAdmin).names().join(", ");
        Error::bad_input("roles", format!("{} is not a role. The roles are {known}.", quoted(text)))
    })
}
