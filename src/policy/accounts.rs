//! What a change to an account ends, and the way in that every change must leave.

use super::people::ordinary_roles;
use super::sign_on::may_use_password;
use super::{Domain, User};
use crate::model::{Error, Result};

/// Something with which a person gets into an account. They end in this order: a link loses its trust
/// before the links by address end, and whole kinds of session go before parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Credential {
    /// The trust in a link that created the user. Without that trust, the link counts as made by address.
    TrustInCreation,
    Password,
    AllSessions,
    PasswordSessions,
    /// Opened by service accounts that act only for ordinary users.
    ManagersSessions,
    SetPasswordToken,
    ApiTokens,
    LinksByAddress,
    LinksByPassword,
}

/// An account before and after one transaction.
pub struct AccountChange<'a> {
    pub before: &'a User,
    pub after: &'a User,
    pub has_new_password: bool,
    /// Whether a recovery has just withdrawn the sponsor of the password.
    pub has_lost_sponsor: bool,
    /// Whether the password has a sponsor, who [still vouches for it](vouches_for_password).
    pub password_is_vouched_for: bool,
}

/// Whether the user gains power over people or devices. An administrator can give themselves any.
pub fn is_promotion(before: &User, after: &User) -> bool {
    let gained = after.effective_roles().minus(before.effective_roles());
    !before.is_administrator() && !gained.is_within(ordinary_roles())
}

/// A password's sponsor is the administrator who set it, or who issued the token that set it. The sponsor
/// may know the password, and so must still be someone who could make the promotion.
pub fn vouches_for_password(sponsor: &User, holder: &User) -> bool {
    sponsor.is(holder) || (sponsor.active && sponsor.is_administrator())
}

/// Whether an account takes on the `active` that a directory or a host product sends. Both send `true` with
/// every change, which must not undo a deactivation that was made here.
pub fn follows_source(is_active_there: bool, was_active_there: bool) -> bool {
    !is_active_there || !was_active_there
}

impl AccountChange<'_> {
    /// Whether the change is itself an order to end every session and token.
    pub fn shuts_out(&self) -> bool {
        self.has_new_password || !self.after.active
    }

    pub fn ends(&self, domain: &Domain) -> impl Iterator<Item = Credential> {
        let Self { before, after, has_new_password, has_lost_sponsor, password_is_vouched_for } =
            *self;
        // A user manager can hold any credential of an ordinary account, and must not rise with it.
        let promoted = is_promotion(before, after);
        let leaves_managers = promoted && before.is_ordinary();
        let needs_sponsor = promoted || (has_lost_sponsor && !after.is_ordinary());
        let loses_password = needs_sponsor && after.has_password && !password_is_vouched_for;
        // A token may have gone to the old mailbox, and the new address may be another person's.
        let moved = !after.has_mailbox(&before.profile.email);
        let shut_out = self.shuts_out();
        let rules = [
            (Credential::Password, loses_password),
            (Credential::SetPasswordToken, shut_out || leaves_managers || moved),
            (Credential::ApiTokens, shut_out || leaves_managers || loses_password),
            (Credential::AllSessions, shut_out),
            (
                Credential::PasswordSessions,
                loses_password || may_use_password(after, domain).is_err(),
            ),
            (Credential::ManagersSessions, leaves_managers),
            (Credential::LinksByAddress, leaves_managers),
            (Credential::LinksByPassword, has_new_password || leaves_managers || loses_password),
            (Credential::TrustInCreation, moved),
        ];
        rules.into_iter().filter_map(|(credential, ends)| ends.then_some(credential))
    }
}

/// The best way in that any active administrator of a domain has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum WayIn {
    NoAdministrator,
    None,
    /// A service account can open a session for one.
    ThroughService,
    /// A password, or a link to a provider that is offered.
    InPerson,
}

/// A domain whose administrators never signed in by themselves has no such way to lose.
pub fn keep_a_way_in(domain: &Domain, had_one_in_person: bool, left: WayIn) -> Result<()> {
    let last = match domain.is_installation() {
        true => "the installation's last active system administrator",
        false => "the domain's last active administrator",
    };
    let message = match left {
        WayIn::NoAdministrator => format!("This would remove {last}. Appoint another one first."),
        WayIn::None if had_one_in_person => {
            format!("This would remove {last} who can sign in. Give another one a password first.")
        }
        _ => return Ok(()),
    };
    Err(Error::conflict(message))
}
