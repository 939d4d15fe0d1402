//! Roles, features and token scopes. The numbers of roles and features are stored: never change one.

use std::marker::PhantomData;

use async_graphql::Enum;
use serde::Serialize;

use super::{Action, Named};

/// What a user may do beyond what is shared with them. Roles combine freely.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Enum)]
pub enum Role {
    /// Held by every user of a domain: view what is shared with them, edit their own profile.
    GeneralUser = 0,
    /// Create reports, on data sets that they own or that are shared with them, and dashboards.
    ReportEditor = 1,
    /// Create and join data sets.
    DataManager = 2,
    /// Create and import users, and nothing more.
    UserCreator = 3,
    /// Create users, and manage ordinary accounts and groups without roles. Includes `USER_CREATOR`.
    UserManager = 4,
    /// Use the IoT console, if its feature is on and they can view its seven data sets.
    IotAdmin = 5,
    /// Manage the domain's people and roles, view its data sets, delete or transfer its content.
    DomainAdmin = 6,
    /// Manage the installation and read any content. Never held by a domain's user or group.
    SystemAdmin = 7,
}

/// A part of the product that a system administrator turns on or off for a domain.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Enum)]
pub enum Feature {
    /// The IoT console and its seven data sets.
    IotConsole = 0,
    /// Public links to reports and dashboards.
    WebPublishing = 1,
    /// Importing users from a CSV file.
    UserImport = 2,
    /// Alarms on data sets.
    Alarms = 3,
    /// Creating and using API tokens.
    ApiTokens = 4,
    /// Signing in through OpenID Connect providers.
    SingleSignOn = 5,
    /// Provisioning users and groups from a directory, through SCIM.
    Scim = 6,
}

/// How much of its holder's rights an API token has. Each scope includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Enum, Serialize)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum ApiTokenScope {
    /// Only `checkAccess`.
    AccessChecks,
    /// Also `effectiveAccess` and `userAccess`: who may do what, and why, but no data.
    AccessQuestions,
    /// Every query and subscription.
    ReadOnly,
    /// Every mutation too, but for most of those that make credentials.
    Full,
}

pub trait Flag: Named {
    fn bit(self) -> i32;
}

impl Flag for Role {
    fn bit(self) -> i32 {
        1 << self as i32
    }
}

impl Flag for Feature {
    fn bit(self) -> i32 {
        1 << self as i32
    }
}

impl Flag for Action {
    fn bit(self) -> i32 {
        1 << self as i32
    }
}

pub type Actions = Set<Action>;
pub type Roles = Set<Role>;
pub type Features = Set<Feature>;

/// A set of flags, stored as one integer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Set<T>(i32, PhantomData<T>);

impl<T: Flag> Set<T> {
    pub const NONE: Self = Self::from_bits(0);

    pub const fn from_bits(bits: i32) -> Self {
        Self(bits, PhantomData)
    }

    pub fn bits(self) -> i32 {
        self.0
    }

    pub fn has(self, flag: T) -> bool {
        self.0 & flag.bit() != 0
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub fn is_within(self, other: Self) -> bool {
        self.0 & !other.0 == 0
    }

    pub fn with(self, flag: T) -> Self {
        Self::from_bits(self.0 | flag.bit())
    }

    pub fn without(self, flag: T) -> Self {
        Self::from_bits(self.0 & !flag.bit())
    }

    pub const fn union(self, other: Self) -> Self {
        Self::from_bits(self.0 | other.0)
    }

    pub fn intersection(self, other: Self) -> Self {
        Self::from_bits(self.0 & other.0)
    }

    pub fn minus(self, other: Self) -> Self {
        Self::from_bits(self.0 & !other.0)
    }

    pub fn iter(self) -> impl Iterator<Item = T> {
        T::all().filter(move |flag| self.has(*flag))
    }

    pub fn names(self) -> Vec<&'static str> {
        self.iter().map(T::name).collect()
    }
}

impl<T: Flag> FromIterator<T> for Set<T> {
    fn from_iter<I: IntoIterator<Item = T>>(flags: I) -> Self {
        flags.into_iter().fold(Self::NONE, Self::with)
    }
}

impl Actions {
    pub const fn of(actions: &[Action]) -> Self {
        let [first, rest @ ..] = actions else { return Self::NONE };
        Self::from_bits(1 << *first as i32).union(Self::of(rest))
    }
}

impl<T: Flag> Serialize for Set<T> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.iter().map(T::name))
    }
}
