//! A request's effect on a group's members, told without knowing who they are. So changing one costs the
//! same in a group of any size.

use std::collections::BTreeSet;

use serde_json::Value;

use super::fault::Fault;
use super::patch::{Operation, Verb};
use crate::model::Result;

/// By ID. Nobody both joins and leaves.
#[derive(Default)]
pub struct MemberEdit {
    pub joining: BTreeSet<String>,
    pub leaving: Leaving,
}

#[derive(Clone)]
pub enum Leaving {
    These(BTreeSet<String>),
    AllBut(BTreeSet<String>),
}

impl Default for Leaving {
    fn default() -> Self {
        Self::These(BTreeSet::new())
    }
}

impl MemberEdit {
    pub(super) fn then(&mut self, Operation { verb, path, value }: &Operation) -> Result<()> {
        let listed = match (&path.filter, path.part, verb) {
            (None, None, _) => ids_in(value)?,
            (Some(filter), None, Verb::Remove) => {
                let ids = filter.listed_values();
                Some(ids.ok_or_else(|| {
                    Fault::InvalidFilter.error("Members are removed by `value eq`.")
                })?)
            }
            _ => {
                return Err(
                    Fault::Mutability.error("A member is added or removed, and never changed.")
                );
            }
        };
        match (verb, listed) {
            (Verb::Add, listed) => listed.into_iter().flatten().for_each(|id| self.add(id)),
            // Entra ID lists whom to remove in the value. Only without one does everybody go.
            (Verb::Remove, Some(listed)) => listed.into_iter().for_each(|id| self.remove(id)),
            (Verb::Replace | Verb::Remove, _) => *self = Self::replacing_with(value)?,
        }
        Ok(())
    }

    pub(super) fn replacing_with(members: &Value) -> Result<Self> {
        let ids = BTreeSet::from_iter(ids_in(members)?.into_iter().flatten().map(String::from));
        Ok(Self { joining: ids.clone(), leaving: Leaving::AllBut(ids) })
    }

    /// `None` if it removes nobody.
    pub(super) fn only_leaving(&self) -> Option<Self> {
        let nobody = matches!(&self.leaving, Leaving::These(ids) if ids.is_empty());
        (!nobody).then(|| Self { joining: BTreeSet::new(), leaving: self.leaving.clone() })
    }

    fn add(&mut self, id: &str) {
        self.joining.insert(id.into());
        match &mut self.leaving {
            Leaving::These(leaving) => leaving.remove(id),
            Leaving::AllBut(staying) => staying.insert(id.into()),
        };
    }

    fn remove(&mut self, id: &str) {
        self.joining.remove(id);
        match &mut self.leaving {
            Leaving::These(leaving) => leaving.insert(id.into()),
            Leaving::AllBut(staying) => staying.remove(id),
        };
    }
}

fn ids_in(members: &Value) -> Result<Option<Vec<&str>>> {
    let without_id =
        || Fault::InvalidValue.error("Each member needs a `value`, which is the user's `id`.");
    let ids = members.as_array().map(|all| {
        all.iter().map(|member| member["value"].as_str().ok_or_else(without_id)).collect()
    });
    ids.transpose()
}
