use async_graphql::{Context, ID, InputObject, Object, SimpleObject};

use crate::graphql::context::{given, global, int, optional_id, signed_in};
use crate::graphql::list::List;
use crate::graphql::scalars::Upload;
use crate::graphql::types::{DataColumn, DataSet, SetPasswordToken};
use crate::model::spelling::{DateOrder, DecimalSeparator, Spelling};
use crate::model::{Name, Ref, Result, Role, TimeZone, each};
use crate::service::data::import::{
    self as data, ColumnOptions, ColumnOverride, ImportData, ImportMode,
};
use crate::service::people::import::{
    self as people, Effect, ExistingUsers, ImportUsers, Mapping, RowOutcome,
};
use crate::service::reports::breakage::BrokenView;
use crate::spreadsheet::{Delimiter, FileOptions, SheetFile, TextEncoding};

#[derive(Default)]
pub struct ImportMutation;

#[Object]
impl ImportMutation {
    /// Creates users from a CSV or Excel file: all of them or, if any row has a problem, none. A column headed
    /// `Attribute: region` sets that attribute, with `;` or `|` between its values.
    async fn import_users(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The file, and how to read it.")] input: ImportUsersInput,
    ) -> Result<Option<ImportUsersPayload>> {
        let call = signed_in(ctx).await?;
        let ImportUsersInput { encoding, delimiter, header_line, has_header, sheet, .. } = input;
        let skip_lines = input.skip_lines.unwrap_or_default();
        let options =
            FileOptions { encoding, delimiter, header_line, has_header, skip_lines, sheet };
        let import = ImportUsers {
            domain: optional_id("domainId", &input.domain_id)?,
            file: SheetFile { bytes: input.file.open(ctx)?, options },
            mappings: input.columns.unwrap_or_default(),
            roles: input.roles.into_iter().flatten().collect(),
            existing: input.existing.unwrap_or_default(),
            dry_run: input.dry_run.unwrap_or_default(),
        };
        let done = people::run(call, import).await?;
        Ok(Some(ImportUsersPayload {
            rows: done.rows.into_iter().map(Into::into).collect(),
            stored: done.stored,
            new_groups: done.new_groups,
            ignored_columns: done.ignored_columns,
            encoding: done.encoding,
            warnings: done.warnings,
        }))
    }

    /// Puts the rows of a CSV or Excel file into a data set, all or none. The first import decides its columns. Takes `EDIT`.
    async fn import_data(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The file, and how to read it.")] input: ImportDataInput,
    ) -> Result<Option<ImportDataPayload>> {
        let call = signed_in(ctx).await?;
        let ImportDataInput { encoding, delimiter, header_line, has_header, sheet, .. } = input;
        let skip_lines = input.skip_lines.unwrap_or_default();
        let options =
            FileOptions { encoding, delimiter, header_line, has_header, skip_lines, sheet };
        let import = ImportData {
            data_set: Ref::parse("dataSetId", &input.data_set_id)?,
            file: SheetFile { bytes: input.file.open(ctx)?, options },
            mode: input.mode.unwrap_or_default(),
            key_columns: input.key_columns.unwrap_or_default(),
            columns: ColumnOptions {
                names: input.column_names,
                markers: each(input.empty_markers.iter().flatten(), |marker| {
                    Name::parse("emptyMarkers", marker).map(String::from)
                })?,
                overrides: input.columns.unwrap_or_default(),
                spelling: Spelling::stated(input.decimal_separator, input.date_order),
                time_zone: given("timeZone", &input.time_zone, TimeZone::parse)?,
                redefine: input.redefine_columns.unwrap_or_default(),
                add: input.add_columns.unwrap_or_default(),
            },
            dry_run: input.dry_run.unwrap_or_default(),
        };
        let done = data::run(call, import).await?;
        Ok(Some(ImportDataPayload {
            imported_rows: int(done.file.row_count),
            removed_rows: int(done.removed),
            data_set: DataSet(done.data_set.into()),
            columns: done
                .file
                .columns
                .into_iter()
                .map(|column| DataColumn::new(column.name.clone(), column))
                .collect(),
            warnings: done.file.warnings,
            suspect_lines: done.file.suspect_lines.into_iter().map(int).collect(),
            resulting_rows: int(done.resulting_rows),
            broken_views: done.broken_views.into_iter().collect(),
            header_line: int(done.file.header_line.unwrap_or(0)),
            encoding: done.file.encoding,
        }))
    }
}

/// A file of users.
#[derive(InputObject)]
pub struct ImportUsersInput {
    /// For system administrators; the caller's domain by default.
    domain_id: Option<ID>,
    /// CSV or `.xlsx` with an e-mail column and a name, or first name and surname. Up to 20,000 rows.
    file: Upload,
    /// What some columns hold, in place of what their headers suggest.
    columns: Option<Vec<Mapping>>,
    /// Roles for every user, besides those in their row.
    roles: Option<Vec<Role>>,
    /// For a row whose address a user already has; `REFUSE` by default.
    existing: Option<ExistingUsers>,
    /// Report the same, and store nothing.
    dry_run: Option<bool>,
    /// Detected by default.
    encoding: Option<TextEncoding>,
    /// Detected by default.
    delimiter: Option<Delimiter>,
    /// The line that the header is on, from 1. Detected by default.
    header_line: Option<i32>,
    /// False if the first row is data. Detected by default.
    has_header: Option<bool>,
    /// The lines on which rows begin that are to be left out, from 1.
    skip_lines: Option<Vec<i32>>,
    /// The name of a workbook's sheet; its first visible one by default.
    sheet: Option<String>,
}

/// What an import of users found.
#[derive(SimpleObject)]
pub struct ImportUsersPayload {
    /// Every row of the file that is not blank.
    rows: Vec<ImportedUserRow>,
    /// False after a dry run, or if any row has a problem.
    stored: bool,
    /// The groups that were created, or would be.
    new_groups: Vec<String>,
    /// Headers that mean nothing to the import.
    ignored_columns: Vec<String>,
    /// What may not be as the file's author meant it, such as a guessed encoding.
    warnings: Vec<String>,
    /// The encoding that the file was read in.
    encoding: TextEncoding,
}

/// One row of a file of users.
#[derive(SimpleObject)]
pub struct ImportedUserRow {
    /// Its line in the file, from 1.
    line: i32,
    /// The address as read.
    email: Option<String>,
    /// The name as read.
    name: Option<String>,
    /// Why it cannot be imported.
    problem: Option<String>,
    /// What the import does with it, if stored. Null if it has a problem.
    effect: Option<Effect>,
    /// Whether the file has them as disabled or suspended. A new user is then inactive and gets no
    /// token, and `UPDATE` deactivates an existing one.
    disabled: bool,
    /// The new user if the import was stored, or the one whom `UPDATE` matches.
    user_id: Option<ID>,
    /// How they choose a password. Null if nothing was stored, or the caller may issue no such token.
    set_password_token: Option<SetPasswordToken>,
}

impl From<RowOutcome> for ImportedUserRow {
    fn from(row: RowOutcome) -> Self {
        let filled = |text: String| (!text.is_empty()).then_some(text);
        Self {
            line: int(row.line),
            email: filled(row.email),
            name: filled(row.name),
            effect: row.effect.as_ref().ok().copied(),
            problem: row.effect.err(),
            disabled: row.disabled,
            user_id: row.user.map(global),
            set_password_token: row.set_password_token.map(Into::into),
        }
    }
}

/// A file of rows.
#[derive(InputObject)]
pub struct ImportDataInput {
    /// Where they go.
    data_set_id: ID,
    /// CSV or `.xlsx`.
    file: Upload,
    /// `APPEND` by default.
    mode: Option<ImportMode>,
    /// For `REPLACE_MATCHING`: the columns that tell which rows are the same.
    key_columns: Option<Vec<String>>,
    /// Types and roles to take instead of the inferred ones.
    columns: Option<Vec<ColumnOverride>>,
    /// Names for the file's columns from the left, in place of its header's.
    column_names: Option<Vec<String>>,
    /// With `REPLACE_ALL`: take the columns from this file, as on a first import. A text column stays
    /// text unless `columns` names another type.
    redefine_columns: Option<bool>,
    /// Add the columns that the data set lacks. Its earlier rows are empty in them.
    add_columns: Option<bool>,
    /// Up to 20 cells such as `x` or `-999` that are empty among numbers and dates, as `NA` is.
    empty_markers: Option<Vec<String>>,
    /// The zone that a new column's time stamps are converted to if they have an offset; UTC by default.
    time_zone: Option<String>,
    /// Read and check the file, and store nothing.
    dry_run: Option<bool>,
    /// Needed only where the file, and those before it, leave it open.
    decimal_separator: Option<DecimalSeparator>,
    /// Needed only where the file, and those before it, leave it open.
    date_order: Option<DateOrder>,
    /// Detected by default.
    encoding: Option<TextEncoding>,
    /// Detected by default.
    delimiter: Option<Delimiter>,
    /// The line that the header is on, from 1. Detected by default.
    header_line: Option<i32>,
    /// False if the first row is data. Detected by default.
    has_header: Option<bool>,
    /// The lines on which rows begin that are to be left out, from 1.
    skip_lines: Option<Vec<i32>>,
    /// The name of a workbook's sheet; its first visible one by default.
    sheet: Option<String>,
}

/// What an import of rows did.
#[derive(SimpleObject)]
pub struct ImportDataPayload {
    /// How many rows the file had.
    imported_rows: i32,
    /// How many earlier rows they replaced; 0 after a dry run.
    removed_rows: i32,
    /// The data set, as it is now.
    data_set: DataSet,
    /// The columns that the file was read into.
    columns: Vec<DataColumn>,
    /// What may not be as the file's author meant it, such as one cell that made a column text.
    warnings: Vec<String>,
    /// The lines that look like totals, notes or further headers, to pass as `skipLines` if they are.
    suspect_lines: List<i32>,
    /// How many rows the data set has now, or would have after a dry run.
    resulting_rows: i32,
    /// Up to 500 of the views that a change of the columns breaks, in reports that the caller can view.
    broken_views: List<BrokenView>,
    /// The line that was taken for the header; 0 if there is none.
    header_line: i32,
    /// The encoding that the file was read in.
    encoding: TextEncoding,
}
