//! Setting the attributes of users and groups.

use std::sync::Arc;

use entity::{domain, group, user};
use sea_orm::ActiveValue::Set;

use crate::model::{
    Attributes, DomainId, Error, Event, EventKind, GroupId, Mention, Name, NodeKind, PrincipalRef,
    Ref, Result, Values,
};
use crate::policy::Domain;
use crate::policy::people::may_set_attributes;
use crate::service::Call;
use crate::service::tenancy::domains::commit_showing_domain;
use crate::store::Write;

/// Their names are read with the domain, at the start of every snapshot.
const MAX_OPEN: usize = 200;

/// Replaces all of the holder's own attributes.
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

/// Lets the owners of data sets learn people's values of an attribute, or stops that.
pub async fn set_open(
    call: &Call,
    id: Option<Ref<DomainId>>,
    name: Name,
    open: bool,
) -> Result<Arc<Domain>> {
    let mut writing = call.write(call.tenant(id)?).await?;
    may_set_attributes(&writing.actor)?;
    let old = writing.domain().clone();
    let mut names = old.open_attributes.clone();
    if !open {
        names.remove(&*name);
    } else if names.insert(name.into()) && names.len() > MAX_OPEN {
        return Err(Error::limit(format!("At most {MAX_OPEN} attributes are open to owners.")));
    }
    let open_attributes = Set(Some(serde_json::to_string(&names)?));
    writing.update_domain(domain::ActiveModel { open_attributes, ..Default::default() }).await?;
    let [before, after] = [&old.open_attributes, &names]
        .map(|open_attributes| Values::OpenAttributes { open_attributes });
    writing.record(Event::new(EventKind::DomainUpdated, old.mention()).difference(before, after));
    commit_showing_domain(writing).await
}
