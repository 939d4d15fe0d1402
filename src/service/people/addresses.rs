//! Finding the user whom an e-mail address stands for. `sync`, imports, SCIM and single sign-on all ask here,
//! and then [`may_adopt_user`](crate::policy::people::may_adopt_user) says whether that user can be taken over.

use std::collections::HashMap;

use entity::user::{Column, Entity};

use crate::model::{Error, Result, UserId, fold, is_same_mailbox};
use crate::service::directory::records::Record;
use crate::store::Scope;

/// A user, and how an address of theirs is spelled.
pub(in crate::service) type Holder = (UserId, String);

/// The users who have some addresses, or addresses that look like those.
pub(in crate::service) struct AddressBook(HashMap<String, Vec<Holder>>);

impl AddressBook {
    /// A provider or a host may name someone by what their directory calls them, so that counts as an address too.
    pub async fn load(scope: &Scope, mut addresses: Vec<&str>) -> Result<Self> {
        // Some are unchecked text, and PostgreSQL takes no NUL.
        addresses.retain(|address| !address.contains('\0'));
        let keys =
            scope.among_texts(Column::EmailKey, addresses.iter().copied().map(fold).collect());
        let mut holders = scope.pairs::<Entity, _, _>(Column::Id, Column::Email, keys).await?;
        holders.extend(Record::addresses_of_users_with(scope, &addresses).await?);
        holders.sort_unstable();
        let mut book = HashMap::<_, Vec<Holder>>::new();
        for holder in holders {
            book.entry(fold(&holder.1)).or_default().push(holder);
        }
        Ok(Self(book))
    }

    pub fn leave_out(&mut self, users: &[UserId]) {
        self.0.values_mut().for_each(|holders| holders.retain(|(user, _)| !users.contains(user)));
    }

    pub fn holders(&self, address: &str) -> &[Holder] {
        self.0.get(&fold(address)).map_or(&[], Vec::as_slice)
    }

    /// Nobody, surely this user, or a `CONFLICT` if that is unclear. Only those who manage people may read the message.
    pub fn find(&self, address: &str) -> Result<Option<UserId>> {
        let holders = self.holders(address);
        let Some((user, spelling)) = holders.first() else { return Ok(None) };
        let message = if holders.iter().any(|(other, _)| other != user) {
            format!(
                "{address} is one user's address, and another's in the directory. Correct one of the two."
            )
        } else if holders.iter().any(|(_, spelling)| is_same_mailbox(spelling, address)) {
            return Ok(Some(*user));
        } else {
            format!("{address} is too like a user's {spelling}. Correct one of the two.")
        };
        Err(Error::duplicate("email", None, message))
    }
}
