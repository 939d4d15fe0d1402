//! The names of columns and members in a reader's language.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use async_graphql::{InputObject, SimpleObject};
use entity::translation::{Column, Entity, Model};
use sea_orm::{ColumnTrait, Condition};
use serde::{Deserialize, Serialize};

use super::source::{Source, Sources};
use crate::model::data::{self, Binding, Cell, ColumnType};
use crate::model::{
    Error, EventKind, Language, MAX_BATCH, Name, Ref, ResourceId, Result, at_most, each, optional,
};
use crate::policy::User;
use crate::policy::rows::restricts;
use crate::service::access::can;
use crate::service::stored;
use crate::service::{Call, SeenResource};
use crate::store::rows::{Analyst, Readable, Summary, Test};
use crate::store::{Purpose, Scope};

const MAX_LANGUAGES: u64 = 50;
const MAX_MEMBERS: usize = 5_000;

/// One column in one language.
#[derive(Clone, Serialize, Deserialize, SimpleObject, InputObject)]
#[graphql(input_name = "ColumnTranslationInput")]
pub struct ColumnTranslation {
    /// The attribute or indicator, as the data set names it.
    pub column: String,
    /// Its name in this language; null to keep the original.
    pub label: Option<String>,
    /// Its values in this language. For text columns only.
    #[graphql(default)]
    pub members: Vec<MemberTranslation>,
    #[graphql(skip)]
    pub bound: Option<Binding>,
}

/// One value of a column in one language.
#[derive(Clone, Serialize, Deserialize, SimpleObject, InputObject)]
#[graphql(input_name = "MemberTranslationInput")]
pub struct MemberTranslation {
    /// The value as it is stored.
    pub member: String,
    /// What readers of this language see instead.
    pub label: String,
}

/// A data set in one language.
#[derive(SimpleObject)]
pub struct DataSetTranslation {
    /// A language tag such as `cs` or `pt-BR`.
    pub language: String,
    /// The columns that have a translation.
    pub columns: Vec<ColumnTranslation>,
}

/// Replaces all of a data set's translations into one language. No columns removes the language.
pub async fn set(
    call: &Call,
    id: Ref<ResourceId>,
    language: Language,
    mut columns: Vec<ColumnTranslation>,
) -> Result<SeenResource> {
    at_most("columns", columns.len(), MAX_BATCH)?;
    at_most("members", columns.iter().map(|column| column.members.len()).sum(), MAX_MEMBERS)?;
    let mut writing = call.write(call.domain_of(id.domain)?).await?;
    let data_set = writing.data_set(id, can::Edit).await?;
    let of_data_set = || Condition::all().add(Column::ResourceId.eq(data_set.id));
    writing.delete::<Entity>(of_data_set().add(Column::Language.eq(&*language))).await?;
    if !columns.is_empty() {
        let source = writing.source(&data_set).await?;
        each(&mut columns, |translation| check(&source, translation))?;
        if writing.count::<Entity>(of_data_set()).await? >= MAX_LANGUAGES {
            return Err(Error::limit(format!("A data set has at most {MAX_LANGUAGES} languages.")));
        }
        let (language, definition) = (language.into(), serde_json::to_string(&columns)?);
        let (domain_id, resource_id) = (data_set.domain, data_set.id);
        writing.insert([Model { domain_id, resource_id, language, definition }]).await?;
    }
    writing.touch(&data_set, EventKind::TranslationsChanged).await?;
    writing.commit_showing(data_set.id).await
}

fn check(source: &Source, translation: &mut ColumnTranslation) -> Result<()> {
    let column = &source.columns[source.column("column", &translation.column)?];
    if column.kind != ColumnType::Text && !translation.members.is_empty() {
        let message = "Only the members of a text column can be translated.";
        return Err(Error::bad_input("members", message));
    }
    translation.bound = source.binding(&translation.column).cloned();
    translation.label =
        optional("label", translation.label.as_deref(), Name::parse)?.map(String::from);
    translation.members.iter_mut().try_for_each(|member| {
        column.cell("member", &member.member.as_str().into())?;
        member.label = Name::parse("label", &member.label)?.into();
        Ok(())
    })
}

pub async fn list(
    call: &Call,
    id: Ref<ResourceId>,
    language: Option<&Language>,
) -> Result<Vec<DataSetTranslation>> {
    call.read_rows(|purpose| list_once(call, purpose, id, language)).await
}

async fn list_once(
    call: &Call,
    purpose: Purpose,
    id: Ref<ResourceId>,
    language: Option<&Language>,
) -> Result<Vec<DataSetTranslation>> {
    let reading = call.read_for(purpose, call.domain_of(id.domain)?).await?;
    let data_set = reading.data_set(id, can::View).await?;
    let wanted = Condition::all()
        .add(Column::ResourceId.eq(data_set.id))
        .add_option(language.map(|language| Column::Language.eq(&**language)));
    let mut rows = reading.all::<Entity>(wanted).await?;
    rows.sort_by(|a, b| a.language.cmp(&b.language));
    let parse = |row: Model| DataSetTranslation {
        columns: stored::decode(&row.definition).unwrap_or_default(),
        language: row.language,
    };
    let mut all: Vec<_> = rows.into_iter().map(parse).collect();
    let sources = Sources::load(&reading, &[data_set.id], reading.now).await?;
    if sources.lineage.has_lost_a_source() {
        // The rules went with the source, so nothing tells which members those rules hid.
        all.iter_mut()
            .flat_map(|language| &mut language.columns)
            .for_each(|column| column.members.clear());
    } else if !all.is_empty() && restricts(&sources.grants(&reading, &data_set).await?) {
        let (source, readable) = sources.open(&reading, &data_set).await?;
        let (analyst, _turn) = reading.into_analyst()?;
        keep_members_of(&analyst, &source, &readable, &mut all).await?;
    }
    Ok(all)
}

/// Leaves only the members that stand in the reader's rows.
async fn keep_members_of(
    analyst: &Analyst<'_>,
    source: &Source,
    readable: &Readable,
    all: &mut [DataSetTranslation],
) -> Result<()> {
    let mut by_column: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for translation in all.iter_mut().flat_map(|language| &mut language.columns) {
        let is_it = |column: &data::Column| {
            column.name == translation.column && column.kind == ColumnType::Text
        };
        match source.columns.iter().position(is_it).filter(|_| !translation.members.is_empty()) {
            Some(column) => by_column.entry(column).or_default().push(&mut translation.members),
            None => translation.members.clear(),
        }
    }
    for (column, lists) in by_column {
        let named =
            BTreeSet::from_iter(lists.iter().flat_map(|list| list.iter()).map(|one| &one.member));
        let summary = Summary {
            limit: named.len() as u64,
            tests: vec![Test::one_of(&source.columns, column, named)],
            group_by: vec![column.into()],
            ..Summary::default()
        };
        let found = analyst.summarize(readable, &summary).await?.concat();
        let found = BTreeSet::from_iter(found.iter().map(|cell| source.columns[column].text(cell)));
        lists.into_iter().for_each(|list| list.retain(|one| found.contains(&one.member)));
    }
    Ok(())
}

/// The language asked for, or else the one in the reader's profile.
pub(in crate::service) fn language_of<'a>(
    reader: Option<&'a User>,
    asked: Option<&'a Language>,
) -> Option<&'a str> {
    asked.map(|language| &**language).or_else(|| reader?.profile.language.as_deref())
}

/// Translations into one language: by data set, those for `pt-BR` before those for `pt`.
#[derive(Default)]
pub(in crate::service) struct Translations(HashMap<ResourceId, Vec<ColumnTranslation>>);

#[derive(Clone)]
pub struct LabelledColumn {
    pub column: data::Column,
    /// In the reader's language.
    pub label: String,
}

/// The translations of one column.
pub(in crate::service) struct Words<'a> {
    label: &'a str,
    members: HashMap<&'a str, &'a str>,
}

impl Translations {
    pub async fn load(scope: &Scope, sources: &Sources, language: Option<&str>) -> Result<Self> {
        let mut all = Self::default();
        let Some(language) = language else { return Ok(all) };
        let broader = language.match_indices('-').map(|(end, _)| &language[..end]);
        let wanted = Condition::all()
            .add(scope.among(Column::ResourceId, sources.contents.keys().copied()))
            .add(Column::Language.is_in(broader.chain([language])));
        let mut rows = scope.all::<Entity>(wanted).await?;
        rows.sort_by_key(|row| std::cmp::Reverse(row.language.len()));
        for row in rows {
            let columns = stored::decode::<Vec<_>>(&row.definition).unwrap_or_default();
            all.0.entry(row.resource_id).or_default().extend(columns);
        }
        Ok(all)
    }

    /// A joined data set's own translations come first, then those of its sources.
    fn matching<'a>(
        &'a self,
        source: &'a Source,
        column: usize,
    ) -> impl Iterator<Item = &'a ColumnTranslation> {
        source.trails[column].origins.iter().flat_map(|origin| {
            let applies = |translation: &&ColumnTranslation| {
                translation.column == origin.name
                    && translation
                        .bound
                        .as_ref()
                        .is_none_or(|bound| bound.is_same_column(&origin.binding))
            };
            self.0.get(&origin.data_set).into_iter().flatten().filter(applies)
        })
    }

    fn label<'a>(&'a self, source: &'a Source, column: usize) -> &'a str {
        let translated =
            self.matching(source, column).find_map(|translation| translation.label.as_deref());
        translated.unwrap_or(&source.columns[column].name)
    }

    pub fn of<'a>(&'a self, source: &'a Source, column: usize) -> Words<'a> {
        let mut members = HashMap::new();
        for member in self.matching(source, column).flat_map(|translation| &translation.members) {
            members.entry(member.member.as_str()).or_insert(member.label.as_str());
        }
        Words { label: self.label(source, column), members }
    }

    pub fn labelled(&self, source: &Source) -> Vec<LabelledColumn> {
        let columns = source.columns.iter().cloned().enumerate();
        let label = |index| self.label(source, index).into();
        columns.map(|(index, column)| LabelledColumn { column, label: label(index) }).collect()
    }
}

impl Words<'_> {
    pub fn label(&self) -> &str {
        self.label
    }

    pub fn members(&self) -> BTreeMap<String, String> {
        self.members.iter().map(|(member, label)| ((*member).into(), (*label).into())).collect()
    }

    pub fn member(&self, cell: &Cell) -> Cell {
        let translated =
            if let Cell::Text(text) = cell { self.members.get(text.as_str()) } else { None };
        translated.map_or_else(|| cell.clone(), |label| Cell::Text((*label).into()))
    }
}

/// A row in the reader's language. Longer words take more of the answer's allowance.
pub(in crate::service) fn translated(
    call: &Call,
    words: &[Words],
    row: &[Cell],
) -> Result<Vec<Cell>> {
    if words.iter().all(|words| words.members.is_empty()) {
        return Ok(row.into());
    }
    let shown: Vec<_> = row.iter().zip(words).map(|(cell, words)| words.member(cell)).collect();
    let allowance = &call.spent.data;
    allowance.spend(allowance.size_of_row(&shown).saturating_sub(allowance.size_of_row(row)))?;
    Ok(shown)
}
