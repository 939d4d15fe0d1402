//! Reading people from a sheet: what each row says.

use std::collections::HashMap;

use super::import_headers::{Field, Mapping, attribute_named, field_named, is_active, squeezed};
use crate::model::{
    Attributes, Email, Error, Language, Name, Named, Result, Role, Roles, TimeZone, UserAttribute,
    each, fold, optional, quoted,
};
use crate::policy::Profile;
use crate::spreadsheet::{Row, Sheet, SheetFile, TextEncoding, lines};

const MAX_ROWS: usize = 20_000;
const MAX_COLUMNS: usize = 50;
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
    let columns = Columns::find(&sheet, mappings)?;
    let (mut rows, mut source, mut stray_quotes) = (Vec::new(), sheet.rows()?, Vec::new());
    while let Some(row) = source.next_row()? {
        if rows.len() == MAX_ROWS {
            return Err(Error::limit(format!("One import takes at most {MAX_ROWS} users."))
                .in_field("file"));
        }
        let name = columns.name(row);
        let is_shifted = sheet.header.is_exceeded_by(row)
            || columns.padding.iter().any(|index| !row.cell(*index).is_empty());
        let wish = match is_shifted {
            true => Err(Error::bad_input("file", sheet.header.excess())),
            false => columns.wish(row, &name),
        };
        stray_quotes.extend(row.has_stray_quote.then_some(row.line));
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
    let mut warnings = sheet.warnings.clone();
    if !stray_quotes.is_empty() {
        warnings.push(format!(
            "{} kept as text.",
            lines(&stray_quotes, ["has a stray quote, which was", "have stray quotes, which were"])
        ));
    }
    Ok(PeopleSheet { rows, ignored_columns: columns.ignored, encoding: sheet.encoding, warnings })
}

#[derive(Default)]
struct Columns {
    /// For each field, the ranks and positions of its columns, the best first.
    fields: HashMap<Field, Vec<(usize, usize)>>,
    attributes: Vec<(String, usize)>,
    ignored: Vec<String>,
    /// Those without a name at the end of the header, where a value can only have been pushed.
    padding: Vec<usize>,
}

impl Columns {
    fn find(sheet: &Sheet, mappings: &[Mapping]) -> Result<Self> {
        let header = &sheet.header.names;
        if header.iter().filter(|title| field_named(title).is_some()).count() > MAX_COLUMNS {
            return Err(Error::limit(format!("At most {MAX_COLUMNS} columns can be imported."))
                .in_field("file"));
        }
        let title_at = |index: usize| {
            if header[index].is_empty() {
                format!("Column {}", index + 1)
            } else {
                header[index].clone()
            }
        };
        let mapped: HashMap<_, _> = HashMap::from_iter(each(mappings, |mapping| {
            let missing = || {
                Error::bad_input(
                    "columns",
                    format!("The file has no column {}.", quoted(&mapping.name)),
                )
            };
            let index =
                (0..header.len()).find(|index| fold(&title_at(*index)) == fold(&mapping.name));
            Ok((index.ok_or_else(missing)?, mapping.field))
        })?);
        let last_named = header.iter().rposition(|title| !title.is_empty());

        let mut columns = Self::default();
        for (index, title) in header.iter().enumerate() {
            let detected = field_named(title)
                .filter(|(field, _)| !mapped.values().any(|taken| taken == field));
            match (mapped.get(&index), attribute_named(title), detected) {
                (Some(Field::Ignored), ..) => columns.ignored.push(title_at(index)),
                (Some(field), ..) => columns.fields.entry(*field).or_default().push((0, index)),
                (None, Some(name), _) => columns.attributes.push((name.to_owned(), index)),
                (None, None, Some((field, rank))) if can_hold(sheet, index, field)? => {
                    columns.add(header, field, (rank, index))?
                }
                _ if title.is_empty() && last_named.is_some_and(|last| last < index) => {
                    columns.padding.push(index)
                }
                _ => columns.ignored.push(title_at(index)),
            }
        }
        let names = [Field::Name, Field::FullName, Field::FirstName, Field::Surname];
        if !columns.has(Field::Email) || !names.into_iter().any(|name| columns.has(name)) {
            let message = format!(
                "The header needs \"Email\", and \"Name\" or \"First name\" and \"Surname\". It reads {}. `columns` can say which column is which.",
                quoted(&header.join(", "))
            );
            return Err(Error::bad_input("file", message));
        }
        Ok(columns)
    }

    fn add(&mut self, header: &[String], field: Field, column: (usize, usize)) -> Result<()> {
        let others = self.fields.entry(field).or_default();
        // Address books often have both "Phone" and "Mobile".
        let may_repeat = matches!(field, Field::Phone | Field::JobTitle);
        if let (Some((0, earlier)), (0, index), false) = (others.first(), column, may_repeat) {
            let (first, second) = (quoted(&header[*earlier]), quoted(&header[index]));
            let message = format!(
                "The columns {first} and {second} mean the same. Remove one, or name the right one in `columns`."
            );
            return Err(Error::bad_input("file", message));
        }
        others.push(column);
        others.sort_unstable();
        Ok(())
    }

    fn has(&self, field: Field) -> bool {
        self.fields.contains_key(&field)
    }

    /// The filled cells for a field, each with the rank of its column.
    fn cells<'a>(&self, row: &'a Row, field: Field) -> impl Iterator<Item = (usize, &'a str)> {
        let cells = self
            .fields
            .get(&field)
            .into_iter()
            .flatten()
            .map(|(rank, index)| (*rank, row.cell(*index)));
        cells.filter(|(_, cell)| !cell.is_empty())
    }

    fn cell<'a>(&self, row: &'a Row, field: Field) -> &'a str {
        self.cells(row, field).next().map_or("", |(_, cell)| cell)
    }

    /// Any column that says no is believed.
    fn is_active(&self, row: &Row) -> Result<bool> {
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
        let is_only_a_stand_in = self.cells(row, Field::FullName).all(|(rank, _)| rank > 1);
        let has_better = is_only_a_stand_in && [name, first, surname] != [""; 3];
        let words = |text| fold(text).split([' ', ',']).map(String::from).collect::<Vec<_>>();
        let holds_surname = words(name).len() > words(surname).len()
            && words(surname).iter().all(|word| words(name).contains(word));
        let parts = match (self.has(Field::FirstName), self.has(Field::Surname)) {
            _ if !full.is_empty() && !has_better => [full, ""],
            (true, true) if first.is_empty() && surname.is_empty() => [name, ""],
            (true, true) => [first, surname],
            (true, false) => [first, name],
            (false, _) if holds_surname => [name, ""],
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
        let is_honorific = |(rank, title): &(usize, &str)| {
            *rank > 0 && HONORIFICS.contains(&squeezed(title).as_str())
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

/// A "Status" may be about anything, and a "Login" need be no address. Only their cells can tell.
fn can_hold(sheet: &Sheet, index: usize, field: Field) -> Result<bool> {
    let is_own_header = field_named(&sheet.header.names[index]).is_some_and(|(_, rank)| rank == 0);
    let fits = |cell: &str| match field {
        Field::Email => cell.contains('@'),
        Field::Language => Language::parse("language", cell).is_ok(),
        _ => is_active(field, cell).is_some(),
    };
    if is_own_header
        || !matches!(field, Field::Email | Field::Language | Field::Active | Field::Blocked)
    {
        return Ok(true);
    }
    let mut rows = sheet.rows()?;
    for _ in 0..MAX_ROWS {
        match rows.next_row()? {
            Some(row) if fits(row.cell(index)) => return Ok(true),
            Some(_) => {}
            None => break,
        }
    }
    Ok(false)
}

fn role_named(text: &str) -> Result<Role> {
    let wanted = squeezed(text).replace("administrator", "admin");
    Role::all().find(|role| squeezed(role.name()) == wanted).ok_or_else(|| {
        let known = Roles::from_iter(Role::all()).without(Role::SystemAdmin).names().join(", ");
        Error::bad_input("roles", format!("{} is not a role. The roles are {known}.", quoted(text)))
    })
}
