//! The actions that each level and control type gives, and what each kind of resource is capable of.

use crate::model::Action::*;
use crate::model::{AccessLevel, Action, Actions, ControlType, Named, ResourceKind, Role};

/// An administrator has these on every resource, even on one that they cannot view.
pub(super) const OVERSIGHT: Actions = Actions::of(&[Delete, TransferOwnership]);
/// These create content, which a system administrator and a visitor never do.
pub(super) const CONTRIBUTIONS: Actions = Actions::of(&[Comment, AddToDashboard]);

const OF_EVERY_KIND: Actions = Actions::of(&[View, Edit, Share]).union(OVERSIGHT);
const NO_CONTROLS: Actions =
    Actions::of(&[ExportReport, SetReportFilterValues]).union(CONTRIBUTIONS);
const MINIMAL_CONTROLS: Actions =
    Actions::of(&[AddIndicator, DrillDown, Sort, ViewSourceData]).union(NO_CONTROLS);
const LIMITED_CONTROLS: Actions =
    Actions::of(&[ChangeViewFilters, ChangeDateRange, CustomDrillDown, ExportView])
        .union(MINIMAL_CONTROLS);
const ALL_CONTROLS: Actions =
    Actions::of(&[EditViewSettings, ModifyIndicator]).union(LIMITED_CONTROLS);

fn of_controls(controls: ControlType) -> Actions {
    match controls {
        ControlType::NoControls => NO_CONTROLS,
        ControlType::MinimalControls => MINIMAL_CONTROLS,
        ControlType::LimitedControls => LIMITED_CONTROLS,
        ControlType::AllControls => ALL_CONTROLS,
    }
}

/// On any kind. A resource's [traits](Traits::actions) then leave out the actions that it lacks.
pub(super) fn of_level(level: AccessLevel, controls: Option<ControlType>) -> Actions {
    let editing = ALL_CONTROLS.union(const { Actions::of(&[View, BuildOn, Edit]) });
    match level {
        AccessLevel::None => Actions::NONE,
        AccessLevel::Viewer => controls.map_or(Actions::NONE, of_controls).with(View).with(BuildOn),
        AccessLevel::Editor => editing,
        AccessLevel::Owner => editing.union(OF_EVERY_KIND),
    }
}

/// The lowest control type that lets a viewer take an action, for the actions that have one.
pub(super) fn controls_for(action: Action) -> Option<ControlType> {
    ControlType::all().find(|controls| of_controls(*controls).has(action))
}

/// What tells one kind of resource from another. A rule asks for a trait, and never for "not a data set".
pub struct Traits {
    pub actions: Actions,
    /// The role that creating such a resource takes.
    pub creator: Role,
    /// A viewer has a control type, and the owner can make a public link.
    pub shows_views: bool,
    /// The resource has rows, of its own or from its one data set.
    pub has_rows: bool,
    pub is_viewed_by_administrators: bool,
}

impl ResourceKind {
    pub const fn traits(self) -> Traits {
        let report = Traits {
            actions: OF_EVERY_KIND.union(ALL_CONTROLS),
            creator: Role::ReportEditor,
            shows_views: true,
            has_rows: true,
            is_viewed_by_administrators: false,
        };
        match self {
            Self::Report => report,
            Self::Dashboard => Traits { has_rows: false, ..report },
            Self::DataSet => Traits {
                actions: OF_EVERY_KIND.union(const { Actions::of(&[BuildOn]) }),
                creator: Role::DataManager,
                shows_views: false,
                has_rows: true,
                is_viewed_by_administrators: true,
            },
        }
    }
}
