//! The life of a domain.

use std::sync::Arc;

use entity::{domain, resource};
use sea_orm::ActiveValue::Set;
use sea_orm::ColumnTrait;

use super::console;
use crate::model::{
    Alias, ApiTokenScope, DomainId, Error, Event, EventKind, ExternalId, Feature, GlobalId,
    GroupId, Listing, Name, NodeKind, Page, PageRequest, Ref, Result, Role, Roles, Search, Slug,
    Values, quoted, random_id, sort_key,
};
use crate::policy::people::{may_administer, may_administer_installation};
use crate::policy::{Domain, Profile};
use crate::service::people::creation::{Created, NewUser};
use crate::service::{Call, Writing, data};
use crate::store::Wanted;

pub struct CreateDomain<'a> {
    pub slug: Slug,
    pub name: Name,
    pub admin: Profile,
    pub admin_external_id: Option<ExternalId>,
    pub admin_password: Option<&'a str>,
}

pub async fn create(call: &Call, input: CreateDomain<'_>) -> Result<(Arc<Domain>, Created)> {
    // The installation's service account may give a new domain's administrator a way in.
    let password = match input.admin_password {
        Some(password) if call.is_service() => {
            call.situation_within(ApiTokenScope::Full, DomainId::INSTALLATION, Wanted::default())
                .await?;
            Some(call.hash_password("adminPassword", password).await?)
        }
        password => call.first_password(DomainId::INSTALLATION, "adminPassword", password).await?,
    };
    let mut writing = call.write(DomainId::INSTALLATION).await?;
    let slug = Alias::new(NodeKind::Domain, &input.slug);
    if let Some(id) =
        writing.facts(&Wanted::handles([slug.clone()])).await?.number(&slug).map(DomainId)
    {
        let message = format!("There is already a domain with the slug {}.", quoted(&input.slug));
        return Err(Error::duplicate("slug", Some(GlobalId::new(id, id)), message));
    }
    let features = writing.settings().await?.default_features();
    let row = domain::Model {
        id: random_id(),
        slug: input.slug.into(),
        sort_key: sort_key(&input.name),
        name: input.name.into(),
        active: true,
        features: features.bits(),
        web_publishing_allowed: true,
        revision: 0,
        stamp: 0,
        created_at: writing.now,
        deleted: false,
        purging: false,
        generation: 0,
        max_users: None,
        max_stored_rows: None,
        max_requests_per_second: None,
        attributes_of_everyone: None,
        sign_on_required: false,
        job_titles_shown: false,
        open_attributes: None,
    };
    writing.insert_domain(row.clone()).await?;
    let domain = Domain::from(row);
    let event = Event::new(EventKind::DomainCreated, domain.mention()).after(values_of(&domain));
    writing.record([event.clone()]);

    let mut writing = writing.enter(domain.id).await?;
    writing.record([event]);
    writing.insert_principals(vec![GroupId::EVERYONE.into()]).await?;
    let admin = NewUser::new(input.admin, password, Roles::NONE.with(Role::DomainAdmin));
    let invites = writing.invites() || call.is_service();
    let admin = writing
        .add_user(NewUser { external_id: input.admin_external_id, ..admin }, invites)
        .await?;
    console::provide_data_sets(&mut writing).await?;
    Ok((commit_showing_domain(writing).await?, admin))
}

fn values_of(domain: &Domain) -> Values<'_> {
    let Domain { active, features, web_publishing_allowed, job_titles_shown, .. } = *domain;
    let Domain { slug, name, .. } = domain;
    Values::Domain { slug, name, active, features, web_publishing_allowed, job_titles_shown }
}

pub(in crate::service) async fn commit_showing_domain(writing: Writing<'_>) -> Result<Arc<Domain>> {
    let domain = writing.domain().clone();
    writing.commit().await?;
    Ok(domain)
}

async fn change(
    writing: &mut Writing<'_>,
    kind: EventKind,
    changes: domain::ActiveModel,
) -> Result<()> {
    let before = writing.domain().clone();
    writing.update_domain(changes).await?;
    let after = writing.domain().clone();
    writing.record(
        Event::new(kind, after.mention()).difference(values_of(&before), values_of(&after)),
    );
    Ok(())
}

pub(super) async fn write_as_system_admin(call: &Call, id: Ref<DomainId>) -> Result<Writing<'_>> {
    let writing = call.write(call.tenant(Some(id))?).await?;
    may_administer_installation(&writing.actor)?;
    Ok(writing)
}

pub async fn update(
    call: &Call,
    id: Ref<DomainId>,
    name: Option<Name>,
    active: Option<bool>,
) -> Result<Arc<Domain>> {
    let mut writing = write_as_system_admin(call, id).await?;
    let name = name.map_or_else(|| writing.domain().name.clone(), String::from);
    let active = active.unwrap_or(writing.domain().active);
    let row = domain::ActiveModel {
        sort_key: Set(sort_key(&name)),
        name: Set(name),
        active: Set(active),
        ..Default::default()
    };
    change(&mut writing, EventKind::DomainUpdated, row).await?;
    commit_showing_domain(writing).await
}

pub async fn set_feature(
    call: &Call,
    id: Ref<DomainId>,
    feature: Feature,
    enabled: bool,
) -> Result<Arc<Domain>> {
    let mut writing = write_as_system_admin(call, id).await?;
    let old = writing.domain().features;
    let features = Set(if enabled { old.with(feature) } else { old.without(feature) }.bits());
    let row = domain::ActiveModel { features, ..Default::default() };
    change(&mut writing, EventKind::FeatureSet, row).await?;
    console::provide_data_sets(&mut writing).await?;
    commit_showing_domain(writing).await
}

/// What a domain's own administrators turn on and off.
pub enum Switch {
    WebPublishing,
    JobTitles,
}

pub async fn turn(
    call: &Call,
    id: Option<Ref<DomainId>>,
    switch: Switch,
    on: bool,
) -> Result<Arc<Domain>> {
    let mut writing = call.write(call.tenant(id)?).await?;
    may_administer(&writing.actor)?;
    let mut row = <domain::ActiveModel as Default>::default();
    match switch {
        Switch::WebPublishing => row.web_publishing_allowed = Set(on),
        Switch::JobTitles => row.job_titles_shown = Set(on),
    }
    change(&mut writing, EventKind::DomainUpdated, row).await?;
    commit_showing_domain(writing).await
}

fn confirm(domain: &Domain, typed: &str) -> Result<()> {
    let message = "To confirm, pass the domain's slug exactly as `confirmSlug`.";
    (typed == domain.slug).then_some(()).ok_or_else(|| Error::bad_input("confirmSlug", message))
}

/// Deletes every resource but the IoT console's data sets, which are emptied. Returns how many.
pub async fn delete_content(
    call: &Call,
    id: Option<Ref<DomainId>>,
    slug: &str,
) -> Result<(Arc<Domain>, u64)> {
    let mut writing = call.write(call.tenant(id)?).await?;
    may_administer(&writing.actor)?;
    confirm(writing.domain(), slug)?;
    let of_console = resource::Column::ConsoleKey;
    let deleted = writing.count::<resource::Entity>(of_console.is_null()).await?;
    writing.delete_content_except(of_console.is_not_null()).await?;
    data::data_sets::empty_all(&writing).await?;
    let event = Event::new(EventKind::ContentDeleted, writing.domain().mention());
    writing.record([event.before(Values::Content { resources: deleted })]);
    let domain = commit_showing_domain(writing).await?;
    call.app.purge_due.notify_one();
    Ok((domain, deleted))
}

/// All that stays is an entry in the installation's journal.
pub async fn delete(call: &Call, id: Ref<DomainId>, slug: &str) -> Result<()> {
    let mut writing = write_as_system_admin(call, id).await?;
    let domain = writing.domain().clone();
    confirm(&domain, slug)?;
    writing.delete_domain().await?;
    let mut writing = writing.enter(DomainId::INSTALLATION).await?;
    let values = Values::DeletedDomain { slug: &domain.slug, name: &domain.name };
    writing.record([Event::new(EventKind::DomainDeleted, domain.mention()).before(values)]);
    writing.commit().await?;
    call.app.purge_due.notify_one();
    Ok(())
}

pub async fn find(call: &Call, id: Option<Ref<DomainId>>) -> Result<Arc<Domain>> {
    Ok(call.situation(call.tenant(id)?, Wanted::default()).await?.facts.domain)
}

pub async fn list(
    call: &Call,
    search: Option<&Search>,
    page: &PageRequest,
) -> Result<Page<Arc<Domain>>> {
    let window = page.of(Listing::ByText("domains"))?;
    Ok(call.read(DomainId::INSTALLATION).await?.domains(search, &window).await?.map(Arc::new))
}
