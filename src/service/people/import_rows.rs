//! Reading people from a sheet: what each row says.

use super::import_columns::Columns;
use super::import_headers::{Field, Mapping, Rank, field_named, is_active, squeezed};
use crate::model::{
    Attributes, Email, Error, Language, Name, Named, Result, Role, Roles, TimeZone, UserAttribute,
    fold, optional, quoted,
};
use crate::policy::Profile;
use crate::spreadsheet::{Row, Shapes, Sheet, SheetFile, TextEncoding};

const MAX_ROWS: usize = 20_000;
/// A column "Title" may hold these in place of job titles.
const HONORIFICS: [&str; 8] = ["mr", "mrs", "ms", "miss", "mx", "dr", "prof", "sir"];

/// The items of a cell that holds several.
fn items(cell: &str) -> impl Iterator<Item = &str> {
    cell.split([';', '|', '\n']).map(str::trim).filter(|item| !item.is_empty())
}

/// What one row asks for.
pub struct Wish {
    pub profile: Profile,
    pub roles: Roles,
    /// Those whose cells are filled.
    pub attributes: Attributes,
    /// Not yet split at commas.
    pub groups: Vec<String>,
    pub active: bool,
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
    pub encoding: TextEncoding,
    pub warnings: Vec<String>,
}

pub fn read(file: SheetFile, language: Option<&str>, mappings: &[Mapping]) -> Result<PeopleSheet> {
    let names_email =
        |cell: &str| match mappings.iter().find(|mapping| fold(&mapping.name) == fold(cell)) {
            Some(mapping) => mapping.field == Field::Email,
            None => field_named(cell).is_some_and(|(field, _)| field == Field::Email),
        };
    let sheet =
        Sheet::open(file, language, &|row| row.filled() > 1 && row.cells().any(names_email))?;
    let columns = Columns::find(&sheet, mappings, MAX_ROWS)?;
    let (mut rows, mut source, mut shapes) =
        (Vec::new(), sheet.rows()?, Shapes::new(&sheet.header));
    while let Some(row) = source.next_row()? {
        if rows.len() == MAX_ROWS {
            return Err(Error::limit(format!("One import takes at most {MAX_ROWS} users."))
                .in_field("file"));
        }
        let name = columns.name(row);
        let wish = match shapes.admits(row) && !columns.has_value_in_padding(row) {
            true => columns.wish(row, &name),
            false => Err(Error::bad_input("file", sheet.header.excess())),
        };
        shapes.note_if_short(row);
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
    let warnings = [sheet.warnings.clone(), columns.warnings, shapes.warnings()].concat();
    Ok(PeopleSheet { rows, ignored_columns: columns.ignored, encoding: sheet.encoding, warnings })
}

impl Columns {
    /// Any column that says no is believed.
    fn is_active(&self, row: &Row) -> Result<bool> {
        if self.status_is_cut_off(row) {
            let message = "The row ends before the cell that says whether they may sign in.";
            return Err(Error::bad_input("file", message));
        }
        let mut active = true;
        for field in [Field::Active, Field::Blocked] {
            for (_, cell) in self.cells(row, field) {
                let message = || {
                    format!(
                        "It is unclear whether {} lets someone sign in. Write Active or Inactive, or ignore the column with `columns`.",
                        quoted(cell)
                    )
                };
                active &=
                    is_active(field, cell).ok_or_else(|| Error::bad_input("file", message()))?;
            }
        }
        Ok(active)
    }

    fn name(&self, row: &Row) -> String {
        let [name, full, first, surname] =
            [Field::Name, Field::FullName, Field::FirstName, Field::Surname]
                .map(|field| self.cell(row, field));
        let is_only_a_stand_in =
            self.cells(row, Field::FullName).all(|(rank, _)| matches!(rank, Rank::StandIn(_)));
        let has_better = is_only_a_stand_in && [name, first, surname] != [""; 3];
        let words = |text| fold(text).split([' ', ',']).map(String::from).collect::<Vec<_>>();
        let holds_surname = || {
            let (name, surname) = (words(name), words(surname));
            name.len() > surname.len() && surname.iter().all(|word| name.contains(word))
        };
        let parts = match (self.has(Field::FirstName), self.has(Field::Surname)) {
            _ if !full.is_empty() && !has_better => [full, ""],
            (true, true) if first.is_empty() && surname.is_empty() => [name, ""],
            (true, true) => [first, surname],
            (true, false) => [first, name],
            (false, _) if holds_surname() => [name, ""],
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
        let is_honorific = |(rank, title): &(Rank, &str)| {
            *rank != Rank::Own && HONORIFICS.contains(&squeezed(title).as_str())
        };
        let job_title = self.cells(row, Field::JobTitle).find(|title| !is_honorific(title));
        let profile = Profile {
            email: Email::parse("email", self.cell(row, Field::Email))?.into(),
            name: Name::parse("name", name)?.into(),
            job_title: optional("jobTitle", job_title.map(|(_, title)| title), Name::parse)?
                .map(Into::into),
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
            active: self.is_active(row)?,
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
