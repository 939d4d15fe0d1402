//! Resources, levels and actions.

use async_graphql::Enum;
use serde::Serialize;

/// The three things that can be owned and shared.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Enum, Serialize)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum ResourceKind {
    /// Rows, imported or joined.
    DataSet,
    /// Views of one data set.
    Report,
    /// Views of reports, arranged as tiles.
    Dashboard,
}

impl ResourceKind {
    pub fn noun(self) -> &'static str {
        match self {
            Self::DataSet => "data set",
            Self::Report => "report",
            Self::Dashboard => "dashboard",
        }
    }
}

/// A user's standing on a resource, from least to most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Enum)]
pub enum AccessLevel {
    /// Cannot view it.
    None,
    /// Reads it.
    Viewer,
    /// Reads and changes it.
    Editor,
    /// Reads, changes, shares, transfers and deletes it.
    Owner,
}

/// What a share grants.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Enum, Serialize)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum ShareLevel {
    /// Read only.
    Viewer,
    /// Read and change.
    Editor,
}

/// What a viewer of a report or dashboard may do. Each adds to the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Enum, Serialize)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
#[allow(clippy::enum_variant_names, reason = "they are the names in the API")]
pub enum ControlType {
    /// Comment, export the report, add it to a dashboard, set the values of report filters.
    NoControls,
    /// Also add indicators, follow the predefined drill-down, sort and view source data.
    MinimalControls,
    /// Also change a view's filters and date range, drill down freely and export a view.
    LimitedControls,
    /// Also edit view settings and modify indicators.
    AllControls,
}

/// Something that a user may or may not do with a resource. Those from `COMMENT` on apply to
/// reports and dashboards only.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Enum)]
pub enum Action {
    /// Read it.
    View,
    /// Change it.
    Edit,
    /// Manage its shares and its public link.
    Share,
    /// Delete it.
    Delete,
    /// Give it another owner.
    TransferOwnership,
    /// Build a report or a join on this data set.
    BuildOn,
    /// Write a comment.
    Comment,
    /// Export all of it as CSV.
    ExportReport,
    /// Place one of its views on a dashboard.
    AddToDashboard,
    /// Choose the values of report-level filters.
    SetReportFilterValues,
    /// Add an indicator to a view.
    AddIndicator,
    /// Follow a view's predefined drill-down path.
    DrillDown,
    /// Sort a view.
    Sort,
    /// Read the rows behind a view.
    ViewSourceData,
    /// Replace a view's filters.
    ChangeViewFilters,
    /// Replace a view's date range.
    ChangeDateRange,
    /// Break a view down by any attribute.
    CustomDrillDown,
    /// Export one view as CSV.
    ExportView,
    /// Change a view's grouping, row limit and display settings.
    EditViewSettings,
    /// Replace a view's indicators.
    ModifyIndicator,
}

/// Which resources a list holds, by who owns them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Enum)]
pub enum Ownership {
    /// The user's own.
    Owned,
    /// Other people's, which the user can view by a share or a role.
    Shared,
}

/// The order of a list of resources.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Enum)]
pub enum ResourceOrder {
    /// By name, ignoring letter case.
    #[default]
    NameAsc,
    /// By name, backwards.
    NameDesc,
    /// Oldest first.
    CreatedAtAsc,
    /// Newest first.
    CreatedAtDesc,
    /// Longest unchanged first.
    UpdatedAtAsc,
    /// Last changed first.
    UpdatedAtDesc,
}

/// Which way a user's access would move.
#[derive(Clone, Copy, PartialEq, Eq, Enum)]
pub enum AccessDirection {
    /// To a higher level, or more controls.
    Gain,
    /// To a lower level, or fewer controls.
    Loss,
}
