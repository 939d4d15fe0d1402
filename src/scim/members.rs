//! A request's effect on a group's members, told without knowing who they are. So changing one costs the
//! same in a group of any size.

use std::collections::BTreeSet;

use serde_json::Value;

use super::fault::Fault;
use super::patch::{Operation, Verb};
use crate::model::Result;

#[derive(Default)]
pub struct MemberEdit {
    /// By ID. Nobody is in both.
    pub added: BTreeSet<String>,
    pub removed: BTreeSet<String>,
    /// Whether all who are not added leave.
    pub replaces: bool,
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
            (Verb::Add, listed) => self.add(listed),
            // Entra ID lists whom to remove in the value. Only without one does everybody go.
            (Verb::Remove, Some(listed)) => {
                for id in listed {
                    self.added.remove(id);
                    self.removed.insert(id.into());
                }
            }
            (Verb::Replace | Verb::Remove, listed) => {
                *self = Self { replaces: true, ..Self::default() };
                self.add(listed);
            }
        }
        Ok(())
    }

    pub(super) fn replacing_with(members: &Value) -> Result<Self> {
        let mut edit = Self { replaces: true, ..Self::default() };
        edit.add(ids_in(members)?);
        Ok(edit)
    }

    fn add(&mut self, ids: Option<Vec<&str>>) {
        for id in ids.into_iter().flatten() {
            self.removed.remove(id);
            self.added.insert(id.into());
        }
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
