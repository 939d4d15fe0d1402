use async_graphql::{Context, ID, InputObject, Object, SimpleObject};

use crate::graphql::context::{global, int, optional_id, signed_in};
use crate::graphql::scalars::Upload;
use crate::graphql::types::{DataColumn, DataSet, SetPasswordToken};
use crate::model::{Ref, Result, Role};
use crate::service::data::import::{self as data, ColumnOverride, ImportData, ImportMode};
use crate::service::people::import::{
    self as people, Effect, ExistingUsers, ImportUsers, RowOutcome,
};
use crate::spreadsheet::survey::Spelling;
use crate::spreadsheet::{DateOrder, DecimalSeparator, Delimiter, SheetFile, TextEncoding};

#[derive(Default)]
pub struct ImportMutation;

#[Object]
impl ImportMutation {
    /// Creates users from a CSV file: all of them or, if any row has a problem, none. A column headed
    /// `Attribute: region` sets that attribute, with `;` or `|` between its values.
    async fn import_users(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The file, and how to read it.")] input: ImportUsersInput,
    ) -> Result<Option<ImportUsersPayload>> {
        let call = signed_in(ctx).await?;
        let ImportUsersInput {
            domain_id,
            file,
            roles,
            existing,
            dry_run,
            encoding,
            delimiter,
            header_line,
        } = input;
        let import = ImportUsers {
            domain: optional_id("domainId", &domain_id)?,
            file: SheetFile { bytes: file.open(ctx)?, encoding, delimiter, header_line },
            roles: roles.into_iter().flatten().collect(),
            existing: existing.unwrap_or_default(),
            dry_run: dry_run.unwrap_or_default(),
        };
        let done = people::run(call, import).await?;
        Ok(Some(ImportUsersPayload {
            rows: done.rows.into_iter().map(Into::into).collect(),
            stored: done.stored,
            new_groups: done.new_groups,
            ignored_columns: done.ignored_columns,
            encoding: done.encoding,
        }))
    }

    /// Puts the rows of a CSV file into a data set, all or none. The first import decides its columns. Takes `EDIT`.
    async fn import_data(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The file, and how to read it.")] input: ImportDataInput,
    ) -> Result<Option<ImportDataPayload>> {
        let call = signed_in(ctx).await?;
        let ImportDataInput {
            encoding, delimiter, header_line, decimal_separator, date_order, ..
        } = input;
        let import = ImportData {
            data_set: Ref::parse("dataSetId", &input.data_set_id)?,
            file: SheetFile { bytes: input.file.open(ctx)?, encoding, delimiter, header_line },
            mode: input.mode.unwrap_or_default(),
            key_columns: input.key_columns.unwrap_or_default(),
            redefine_columns: input.redefine_columns.unwrap_or_default(),
            overrides: input.columns.unwrap_or_default(),
            spelling: Spelling { decimal_separator, date_order },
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
            header_line: int(done.file.header_line),
            encoding: done.file.encoding,
        }))
    }
}

/// A file of users.
#[derive(InputObject)]
pub struct ImportUsersInput {
    /// For system administrators; the caller's domain by default.
    domain_id: Option<ID>,
    /// CSV with an e-mail column and a name, or first name and surname. Up to 20,000 rows.
    file: Upload,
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
    /// CSV with a header.
    file: Upload,
    /// `APPEND` by default.
    mode: Option<ImportMode>,
    /// For `REPLACE_MATCHING`: the columns that tell which rows are the same.
    key_columns: Option<Vec<String>>,
    /// Types and roles to take instead of the inferred ones.
    columns: Option<Vec<ColumnOverride>>,
    /// With `REPLACE_ALL`: take the columns from this file, as on a first import.
    redefine_columns: Option<bool>,
    /// Read and check the file, and store nothing.
    dry_run: Option<bool>,
    /// Needed only where the file leaves it open.
    decimal_separator: Option<DecimalSeparator>,
    /// Needed only where the file leaves it open.
    date_order: Option<DateOrder>,
    /// Detected by default.
    encoding: Option<TextEncoding>,
    /// Detected by default.
    delimiter: Option<Delimiter>,
    /// The line that the header is on, from 1. Detected by default.
    header_line: Option<i32>,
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
    /// The line that was taken for the header.
    header_line: i32,
    /// The encoding that the file was read in.
    encoding: TextEncoding,
}
