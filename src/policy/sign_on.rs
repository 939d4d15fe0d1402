//! Who signs in with a password, and who through a provider.

use super::people::only_if;
use super::{Domain, User, is_present};
use crate::model::Result;

/// Where single sign-on is required, passwords remain as the way back in for those who run the domain.
pub fn may_use_password(user: &User, domain: &Domain) -> Result<()> {
    only_if(
        !domain.sign_on_required || !user.is_ordinary(),
        "This domain requires single sign-on, so your password is not used.",
    )
}

pub fn may_sign_on(user: &User, domain: &Domain) -> Result<()> {
    only_if(
        is_present(user, domain) && !user.is_system_admin(),
        "Your account here is deactivated.",
    )
}
