//! Setting the attributes of users and groups.

use entity::{domain, group, user};
use sea_orm::ActiveValue::Set;

use crate::model::{
    Attributes, Error, Event, EventKind, GroupId, Mention, NodeKind, PrincipalRef, Result, Values,
};
use crate::policy::people::may_set_attributes;
use crate::service::Call;
use crate::store::Write;

/// Replaces all of the holder's own.
pub async fn set(call: &Call, holder: PrincipalRef, new: &Attributes) -> Result<()> {
    let mut writing = call.write(call.domain_of(holder.domain())?).await?;
    may_set_attributes(&writing.actor)?;
    let (mention, old) = match holder {
        PrincipalRef::User(id) => {
            writing.user(id).await.map(|user| (user.mention(), user.attributes.clone()))?
        }
        PrincipalRef::Group(id) => {
            writing.grantee_group(id).await.map(|group| (group.mention(), group.attributes))?
        }
    };
    if writing.domain().is_installation() {
        return Err(Error::bad_input("holderId", "A system administrator has no attributes."));
    }
    store(&mut writing, mention, &old, new).await?;
    writing.commit().await
}

/// For a change that is authorized.
pub(in crate::service) async fn store(
    write: &mut Write,
    holder: Mention,
    old: &Attributes,
    new: &Attributes,
) -> Result<()> {
    if old == new {
        return Ok(());
    }
    let (number, attributes) = (holder.id.number, Set(new.stored()));
    if holder.id.kind == NodeKind::User {
        let row = user::ActiveModel { attributes, ..Default::default() };
        write.update_user(number.into(), row).await?;
    } else if GroupId(number) == GroupId::EVERYONE {
        let row = domain::ActiveModel { attributes_of_everyone: attributes, ..Default::default() };
        write.update_domain(row).await?;
    } else {
        let row = group::ActiveModel { attributes, ..Default::default() };
        write.update_group(number.into(), row).await?;
    }
    let [before, after] = [old, new].map(|all| Values::Attributes { attributes: all.values() });
    write.record([Event::new(EventKind::AttributesSet, holder).before(before).after(after)]);
    Ok(())
}
