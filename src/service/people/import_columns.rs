//! Which columns of a sheet of people hold what.

use std::collections::HashMap;

use super::import_headers::{Field, Mapping, Rank, attribute_named, field_named, is_active};
use crate::model::{Error, Language, Result, each, fold, quoted};
use crate::spreadsheet::{Row, Sheet};

/// Some of them take a pass over the file each.
const MAX_KNOWN_HEADERS: usize = 50;

#[derive(Default)]
pub struct Columns {
    /// For each field, the ranks and positions of its columns, the best first.
    fields: HashMap<Field, Vec<(Rank, usize)>>,
    pub attributes: Vec<(String, usize)>,
    pub ignored: Vec<String>,
    pub warnings: Vec<String>,
    /// Those without a name at the end of the header, where a value can only have been pushed.
    padding: Vec<usize>,
}

impl Columns {
    /// Looks at up to `most_rows` rows.
    pub fn find(sheet: &Sheet, mappings: &[Mapping], most_rows: usize) -> Result<Self> {
        let header = &sheet.header.names;
        if header.iter().filter(|title| field_named(title).is_some()).count() > MAX_KNOWN_HEADERS {
            let message = format!("At most {MAX_KNOWN_HEADERS} columns can be imported.");
            return Err(Error::limit(message).in_field("file"));
        }
        let (mapped, mut columns) = (positions(header, mappings)?, Self::default());
        let last_named = header.iter().rposition(|title| !title.is_empty());
        // Naming one column of statuses silences no other.
        let is_open =
            |field: Field| field.is_status() || !mapped.values().any(|taken| *taken == field);
        for (index, title) in header.iter().enumerate() {
            match (
                mapped.get(&index),
                attribute_named(title),
                field_named(title).filter(|known| is_open(known.0)),
            ) {
                (Some(Field::Ignored), ..) => columns.ignored.push(title_at(header, index)),
                (Some(field), ..) => {
                    columns.fields.entry(*field).or_default().insert(0, (Rank::Own, index))
                }
                (None, Some(name), _) => columns.attributes.push((name.to_owned(), index)),
                (None, None, Some((field, rank))) => {
                    let content = judge(sheet, index, (field, rank), most_rows)?;
                    match content {
                        Content::Holds if rank != Rank::Remote => {
                            columns.add(header, field, (rank, index))?
                        }
                        _ => columns.pass_over(title, field, content),
                    }
                }
                _ if title.is_empty() && last_named.is_some_and(|last| last < index) => {
                    columns.padding.push(index)
                }
                _ => columns.ignored.push(title_at(header, index)),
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

    fn add(&mut self, header: &[String], field: Field, column: (Rank, usize)) -> Result<()> {
        let others = self.fields.entry(field).or_default();
        // Address books often have both "Phone" and "Mobile".
        let may_repeat = matches!(field, Field::Phone | Field::JobTitle) || field.is_status();
        if let (Some((Rank::Own, earlier)), (Rank::Own, index), false) =
            (others.first(), column, may_repeat)
        {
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

    fn pass_over(&mut self, title: &str, field: Field, content: Content) {
        self.ignored.push(title.into());
        let has = |word: &str| fold(title).contains(word);
        let is_a_place = has("state")
            && !["account", "employ", "lifecycle", "login", "member", "user", "worker"]
                .into_iter()
                .any(has);
        let why = match content {
            Content::Holds => "may be about something else",
            Content::HoldsOther if is_a_place => return,
            Content::HoldsOther if field.is_status() => "has no word such as Active or Suspended",
            Content::HoldsOther | Content::Empty => return,
        };
        self.warnings.push(format!("The column {} {why}, and was ignored. If it says who may sign in, name it in `columns`.", quoted(title)));
    }

    pub fn has(&self, field: Field) -> bool {
        self.fields.contains_key(&field)
    }

    /// The filled cells for a field, each with the rank of its column.
    pub fn cells<'a>(&self, row: &'a Row, field: Field) -> impl Iterator<Item = (Rank, &'a str)> {
        let cells = self
            .fields
            .get(&field)
            .into_iter()
            .flatten()
            .map(|(rank, index)| (*rank, row.cell(*index)));
        cells.filter(|(_, cell)| !cell.is_empty())
    }

    pub fn cell<'a>(&self, row: &'a Row, field: Field) -> &'a str {
        self.cells(row, field).next().map_or("", |(_, cell)| cell)
    }

    pub fn has_value_in_padding(&self, row: &Row) -> bool {
        self.padding.iter().any(|index| !row.cell(*index).is_empty())
    }

    pub fn status_is_cut_off(&self, row: &Row) -> bool {
        let statuses = self.fields.iter().filter(|(field, _)| field.is_status());
        statuses.flat_map(|(_, columns)| columns).any(|(_, index)| *index >= row.width)
    }
}

fn title_at(header: &[String], index: usize) -> String {
    if header[index].is_empty() { format!("Column {}", index + 1) } else { header[index].clone() }
}

fn positions(header: &[String], mappings: &[Mapping]) -> Result<HashMap<usize, Field>> {
    let titles = Vec::from_iter((0..header.len()).map(|index| fold(&title_at(header, index))));
    let position = |mapping: &Mapping| {
        let name = fold(&mapping.name);
        let missing = || {
            let message = format!(
                "The file has no column {}. If it has no header, pass `hasHeader: false`.",
                quoted(&mapping.name)
            );
            Error::bad_input("columns", message)
        };
        Ok((titles.iter().position(|title| *title == name).ok_or_else(missing)?, mapping.field))
    };
    Ok(each(mappings, position)?.into_iter().collect())
}

enum Content {
    Holds,
    HoldsOther,
    Empty,
}

/// A "Status" may be about anything, and a "Login" need be no address. Only their cells can tell.
fn judge(
    sheet: &Sheet,
    index: usize,
    (field, rank): (Field, Rank),
    most_rows: usize,
) -> Result<Content> {
    let is_named_status = fold(&sheet.header.names[index]).contains("status");
    let fits = |cell: &str| match field {
        Field::Email => cell.contains('@'),
        Field::Language => Language::parse("language", cell).is_ok(),
        // A status of 0 may as well mean that all is in order.
        _ if is_named_status && cell.parse::<u8>().is_ok() => false,
        _ => is_active(field, cell).is_some(),
    };
    let is_doubtful = matches!(field, Field::Email | Field::Language) || field.is_status();
    if !is_doubtful || rank <= Rank::Annotated {
        return Ok(Content::Holds);
    }
    let (mut rows, mut content) = (sheet.rows()?, Content::Empty);
    for _ in 0..most_rows {
        match rows.next_row()?.map(|row| row.cell(index)) {
            Some("") => {}
            Some(cell) if fits(cell) => return Ok(Content::Holds),
            Some(_) => content = Content::HoldsOther,
            None => break,
        }
    }
    Ok(content)
}
