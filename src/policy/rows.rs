//! Row rules: which rows of a stored data set a reader gets, once they have a way to its data.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::people::may_learn_attribute;
use super::{Access, Domain, Resource, User, grounds};
use crate::model::data::{Column, JoinKind};
use crate::model::row_rules::{Gives, RowExtent, RowFilter};
use crate::model::row_test::Test;
use crate::model::{AccessLevel, Action, AttributeValues, Error, PrincipalId, Result, Timestamp};

#[derive(Debug)]
pub struct RowRule {
    /// Among the data set's rules, from 0.
    pub position: i32,
    pub grantee: PrincipalId,
    /// `None` for a record that is damaged.
    pub gives: Option<Gives>,
    /// False if the record is damaged, or a column that the rule tests is gone or has another type.
    pub fits: bool,
}

impl RowRule {
    pub fn new(
        position: i32,
        grantee: PrincipalId,
        gives: Option<Gives>,
        columns: &[Column],
    ) -> Self {
        let fits = |filter| Condition { filter, theirs: None }.test(columns).is_some();
        let fits = gives.as_ref().is_some_and(|gives| gives.filters().iter().all(fits));
        Self { position, grantee, gives, fits }
    }
}

/// Why someone gets all rows, whatever the rules say.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exemption {
    Owner,
    Editor,
    Administrator,
}

/// Someone whose rows count in a read: the reader, or the owner of a report or join on the way.
#[derive(Clone)]
pub struct Recipient {
    pub user: Arc<User>,
    /// `None` for the reader.
    pub owner_of: Option<Arc<Resource>>,
}

/// The reader, and the owner of each report or join through which the rows come.
#[derive(Clone)]
pub struct Recipients {
    reader: Option<Arc<User>>,
    all: Vec<Recipient>,
}

impl Recipients {
    /// A public link has no reader.
    pub fn of(reader: Option<&Arc<User>>) -> Self {
        let all = reader.map(|user| Recipient { user: user.clone(), owner_of: None });
        Self { reader: reader.cloned(), all: Vec::from_iter(all) }
    }

    pub fn through(mut self, resource: &Arc<Resource>, owner: &Arc<User>) -> Self {
        if !self.all.iter().any(|recipient| recipient.user.is(owner)) {
            self.all.push(Recipient { user: owner.clone(), owner_of: Some(resource.clone()) });
        }
        self
    }
}

/// What the rules of one data set give one person.
pub struct Entitlement {
    pub recipient: Recipient,
    pub exemption: Option<Exemption>,
    /// The rules that apply. A row needs to pass only one rule.
    pub rules: Vec<Arc<RowRule>>,
    pub secret: Option<Secret>,
    attributes: AttributeValues,
}

/// Why a recipient's rows are not passed on: the reader would learn the recipient's values of a closed attribute.
pub enum Secret {
    /// The reader owns the data set, and so could write a rule on this attribute to look anyone up.
    FromOwner(String),
    /// The recipient was given the report or join, and has not chosen to share their rows.
    UntilAccepted,
}

/// A filter of a rule, for one person.
#[derive(serde::Serialize)]
pub struct Condition<'a> {
    pub filter: &'a RowFilter,
    /// The person's values of the filter's attribute. `None` for a filter of literal values, or if they lack the attribute.
    pub theirs: Option<&'a BTreeSet<String>>,
}

impl<'a> Condition<'a> {
    /// The person's values that are of the column's type.
    pub fn usable(&self) -> impl Iterator<Item = &'a String> {
        let kind = self.filter.column_type;
        let values = self.theirs.into_iter().flatten();
        values.filter(move |text| kind.is_some_and(|kind| kind.reads(text)))
    }

    /// `None` if the filter no longer fits these columns.
    pub(super) fn test(&self, columns: &[Column]) -> Option<Test> {
        let column = self.filter.position_in(columns)?;
        match self.filter.literal() {
            Some(literal) => Test::of(columns, "filters", &literal).ok(),
            None => Some(Test::one_of(columns, column, self.theirs.into_iter().flatten())),
        }
    }

    pub fn can_match(&self) -> bool {
        self.usable().next().is_some()
            || self.filter.values.as_ref().is_some_and(|values| !values.is_empty())
    }
}

impl Entitlement {
    /// As if the person were active: what a deactivated user owns keeps working for others.
    fn of(
        recipient: &Recipient,
        reader: &User,
        data_set: &Resource,
        rules: &[Arc<RowRule>],
        domain: &Domain,
        now: Timestamp,
    ) -> Self {
        let user = &recipient.user;
        let exemption =
            match grounds(user, data_set, now).map(|ground| ground.gives(data_set.kind).0).max() {
                Some(AccessLevel::Owner) => Some(Exemption::Owner),
                Some(AccessLevel::Editor) => Some(Exemption::Editor),
                _ => user.is_administrator().then_some(Exemption::Administrator),
            };
        let applies =
            |rule: &&Arc<RowRule>| exemption.is_none() && user.through(rule.grantee).is_some();
        let rules: Vec<_> = rules.iter().filter(applies).cloned().collect();
        let mut filters = rules.iter().flat_map(|rule| &rule.gives).flat_map(Gives::filters);
        let attributes = match filters.any(|filter| filter.user_attribute.is_some()) {
            true => user.effective_attributes(domain),
            false => AttributeValues::new(),
        };
        let own = Self { recipient: recipient.clone(), exemption, rules, attributes, secret: None };
        let is_gift = recipient.owner_of.as_ref().is_some_and(|owned| owned.givers.is_some());
        let secret = match own.secret_from(reader, domain) {
            Some(name) if data_set.owner == reader.id => Some(Secret::FromOwner(name.clone())),
            Some(_) if is_gift => Some(Secret::UntilAccepted),
            _ => None,
        };
        Self { secret, ..own }
    }

    /// An attribute whose values these rows would give away, and which the asker may not learn.
    pub fn secret_from(&self, asker: &User, domain: &Domain) -> Option<&String> {
        let filters = self.rules.iter().flat_map(|rule| &rule.gives).flat_map(Gives::filters);
        let mut names = filters.flat_map(|filter| &filter.user_attribute);
        let secret =
            names.find(|name| !may_learn_attribute(asker, &self.recipient.user, name, domain));
        secret.filter(|_| self.extent() != RowExtent::All)
    }

    pub fn conditions<'a>(&'a self, gives: &'a Gives) -> impl Iterator<Item = Condition<'a>> {
        gives.filters().iter().map(|filter| Condition {
            filter,
            theirs: filter.user_attribute.as_ref().and_then(|name| self.attributes.get(name)),
        })
    }

    /// A broken rule stops the read, even beside a rule that gives all rows.
    pub fn extent(&self) -> RowExtent {
        if self.secret.is_some() || self.rules.iter().any(|rule| !rule.fits) {
            return RowExtent::None;
        }
        let of_rule = |gives: &Gives| match gives {
            Gives::AllRows => RowExtent::All,
            _ if self.conditions(gives).all(|condition| condition.can_match()) => RowExtent::Some,
            _ => RowExtent::None,
        };
        let by_rules = self.rules.iter().flat_map(|rule| &rule.gives).map(of_rule).max();
        self.exemption.map(|_| RowExtent::All).or(by_rules).unwrap_or(RowExtent::None)
    }
}

/// The decision on which rows of one stored data set a reader gets: the rows that every recipient is entitled to.
/// The store reads no row without one, and only this module makes one.
pub struct RowGrant {
    data_set: Arc<Resource>,
    /// None while the rules are off.
    entitlements: Vec<Entitlement>,
}

impl RowGrant {
    /// `rules` holds at least those that apply to anyone on the way.
    pub fn decide(
        data_set: &Arc<Resource>,
        rules: &[Arc<RowRule>],
        recipients: &Recipients,
        domain: &Domain,
        now: Timestamp,
    ) -> Result<Self> {
        match data_set.row_rules_on {
            true => Self::as_if_on(data_set, rules, recipients, domain, now),
            false => Ok(Self { data_set: data_set.clone(), entitlements: Vec::new() }),
        }
    }

    pub fn as_if_on(
        data_set: &Arc<Resource>,
        rules: &[Arc<RowRule>],
        recipients: &Recipients,
        domain: &Domain,
        now: Timestamp,
    ) -> Result<Self> {
        let Some(reader) = &recipients.reader else {
            return Err(Error::forbidden("This data has row rules, so no public link shows it."));
        };
        let entitlement =
            |recipient| Entitlement::of(recipient, reader, data_set, rules, domain, now);
        let entitlements = recipients.all.iter().map(entitlement);
        Ok(Self { data_set: data_set.clone(), entitlements: entitlements.collect() })
    }

    /// For an import. An editor gets all rows.
    pub fn of_editor(data_set: &Arc<Resource>, access: Access) -> Result<Self> {
        access.require(Action::Edit)?;
        Ok(Self { data_set: data_set.clone(), entitlements: Vec::new() })
    }

    pub fn data_set(&self) -> &Arc<Resource> {
        &self.data_set
    }

    pub fn entitlements(&self) -> &[Entitlement] {
        &self.entitlements
    }

    /// The entitlements that can keep a row back.
    pub fn limits(&self) -> impl Iterator<Item = &Entitlement> {
        self.entitlements.iter().filter(|entitlement| entitlement.extent() != RowExtent::All)
    }

    pub fn extent(&self) -> RowExtent {
        self.entitlements.iter().map(Entitlement::extent).min().unwrap_or(RowExtent::All)
    }
}

pub fn restricts(grants: &[RowGrant]) -> bool {
    grants.iter().any(|grant| grant.extent() != RowExtent::All)
}

/// A left join keeps its left side's rows even if the right side gives none.
pub fn extent_of_join(kind: JoinKind, left: RowExtent, right: RowExtent) -> RowExtent {
    match kind {
        JoinKind::Inner => left.min(right),
        JoinKind::Left => left.min(right.max(RowExtent::Some)),
    }
}
