//! Adding, changing and testing a domain's providers.

use entity::identity_provider::{ActiveModel, Column, Entity, Model};
use entity::session;
use sea_orm::ActiveValue::Set;
use sea_orm::{ColumnTrait, Condition};

use crate::model::provider::{GroupMapping, ProviderSettings};
use crate::model::{
    DomainId, Error, Event, EventKind, Feature, GlobalId, GroupId, Mention, ProviderId, Ref,
    Result, Role, Timestamp, Values, each, random_id, sort_key,
};
use crate::policy::people::may_administer;
use crate::policy::{Group, User};
use crate::service::accounts::Sealed;
use crate::service::{Call, SeenGroup, Writing};
use crate::store::{Scope, Write};

const MAX_PER_DOMAIN: u64 = 10;
const MAX_SECRET_BYTES: usize = 2_000;

#[derive(Clone)]
pub struct Provider {
    pub(super) domain: DomainId,
    pub(super) id: ProviderId,
    pub(super) sealed_secret: String,
    pub settings: ProviderSettings,
    pub created_at: Timestamp,
}

impl TryFrom<Model> for Provider {
    type Error = Error;

    fn try_from(row: Model) -> Result<Self> {
        Ok(Self {
            domain: row.domain_id,
            id: row.id,
            sealed_secret: row.client_secret,
            settings: serde_json::from_str(&row.settings)?,
            created_at: row.created_at,
        })
    }
}

impl Provider {
    pub(super) async fn load(scope: &Scope, id: Ref<ProviderId>) -> Result<Self> {
        scope.find::<Entity, _>(Column::Id, id).await?.try_into()
    }

    /// By name.
    pub(super) async fn all(scope: &Scope) -> Result<Vec<Self>> {
        let rows = scope.all::<Entity>(Condition::all()).await?;
        let mut all = rows.into_iter().map(Self::try_from).collect::<Result<Vec<_>>>()?;
        all.sort_by_cached_key(|provider| (sort_key(&provider.settings.name), provider.id));
        Ok(all)
    }

    pub fn global_id(&self) -> GlobalId {
        GlobalId::new(self.domain, self.id)
    }

    pub(super) fn mention(&self) -> Mention {
        Mention { id: self.global_id(), name: self.settings.name.clone() }
    }

    /// Each value of the groups claim that stands for a group that still exists.
    pub(super) async fn mapped_groups(&self, scope: &Scope) -> Result<Vec<(String, Group)>> {
        let mappings = &self.settings.group_mappings;
        let id = |mapping: &GroupMapping| {
            GlobalId::decode(&mapping.group_id)?.narrow::<GroupId>()?.within(self.domain)
        };
        let groups = scope.groups(mappings.iter().filter_map(id)).await?;
        let found = |mapping: &GroupMapping| {
            Some((mapping.value.clone(), groups.get(&id(mapping)?)?.clone()))
        };
        Ok(mappings.iter().filter_map(found).collect())
    }
}

impl Writing<'_> {
    async fn checked_settings(
        &self,
        old: &ProviderSettings,
        new: ProviderSettings,
    ) -> Result<ProviderSettings> {
        let new = new.checked()?;
        if new.group_mappings != old.group_mappings {
            let ids = each(&new.group_mappings, |mapping| {
                Ref::<GroupId>::parse("groupMappings", &mapping.group_id)
            })?;
            self.listed_groups("groupMappings", &ids).await?;
        }
        Ok(new)
    }
}

fn seal_secret(call: &Call, provider: GlobalId, secret: &str) -> Result<String> {
    let secret = secret.trim();
    if !(1..=MAX_SECRET_BYTES).contains(&secret.len()) || secret.contains(char::is_control) {
        let message = format!("`clientSecret` is one line of up to {MAX_SECRET_BYTES} characters.");
        return Err(Error::bad_input("clientSecret", message));
    }
    call.sealer()?.seal(Sealed::ClientSecret, provider, &secret)
}

pub async fn create(
    call: &Call,
    domain: Option<Ref<DomainId>>,
    secret: &str,
    set_up: impl FnOnce(&mut ProviderSettings),
) -> Result<Provider> {
    let mut writing = call.administer_in_person(call.tenant(domain)?).await?;
    writing.domain().require(Feature::SingleSignOn)?;
    if writing.count::<Entity>(Condition::all()).await? >= MAX_PER_DOMAIN {
        return Err(Error::limit(format!(
            "A domain has at most {MAX_PER_DOMAIN} providers. Delete one."
        )));
    }
    let (domain_id, id) = (writing.domain().id, random_id());
    let mut settings = ProviderSettings::default();
    set_up(&mut settings);
    let settings = writing.checked_settings(&ProviderSettings::default(), settings).await?;
    let row = Model {
        domain_id,
        id,
        settings: serde_json::to_string(&settings)?,
        client_secret: seal_secret(call, GlobalId::new(domain_id, id), secret)?,
        created_at: writing.now,
    };
    writing.insert([row.clone()]).await?;
    let provider = Provider::try_from(row)?;
    writing.record([Event::new(EventKind::ProviderCreated, provider.mention())
        .after(Values::Provider(&provider.settings))]);
    writing.commit().await?;
    Ok(provider)
}

pub async fn update(
    call: &Call,
    id: Ref<ProviderId>,
    secret: Option<&str>,
    change: impl FnOnce(&mut ProviderSettings),
) -> Result<Provider> {
    let mut writing = call.administer_in_person(call.domain_of(id.domain)?).await?;
    let old = Provider::load(&writing, id).await?;
    writing.domain().require(Feature::SingleSignOn)?;
    let mut new = old.clone();
    change(&mut new.settings);
    new.settings = writing.checked_settings(&old.settings, new.settings).await?;

    let moves = new.settings.issuer != old.settings.issuer;
    if let Some(secret) = secret {
        new.sealed_secret = seal_secret(call, new.global_id(), secret)?;
    } else if moves {
        // Otherwise an administrator could read the secret by pointing the issuer at their own server.
        return Err(Error::bad_input("clientSecret", "A new `issuer` takes `clientSecret` too."));
    }
    let row = ActiveModel {
        settings: Set(serde_json::to_string(&new.settings)?),
        client_secret: Set(new.sealed_secret.clone()),
        ..Default::default()
    };
    writing.update(Column::Id.eq(new.id), row).await?;

    // A subject means something only with its issuer and its claim.
    let subjects_change = moves || new.settings.subject_claim != old.settings.subject_claim;
    if subjects_change {
        writing.unlink_all_from(new.id).await?;
    }
    if subjects_change || !new.settings.enabled {
        writing.delete::<session::Entity>(session::Column::ProviderId.eq(new.id)).await?;
    }
    if old.settings.enabled {
        keep_a_provider(&writing).await?;
    }
    keep_a_way_back_in(&writing, &writing.actor).await?;
    let client_secret = if new.sealed_secret == old.sealed_secret { "hidden" } else { "replaced" };
    let before = Values::ProviderSecret { settings: &old.settings, client_secret: "hidden" };
    let after = Values::ProviderSecret { settings: &new.settings, client_secret };
    writing.record(Event::new(EventKind::ProviderUpdated, new.mention()).difference(before, after));
    writing.commit().await?;
    Ok(new)
}

/// For a recovery, which needs no way back in as it has just made one. Returns the provider if that was enabled.
pub(in crate::service) async fn disable(
    write: &mut Write,
    id: ProviderId,
) -> Result<Option<Mention>> {
    let provider =
        write.one::<Entity>(Column::Id.eq(id)).await?.map(Provider::try_from).transpose()?;
    let Some(provider) = provider.filter(|provider| provider.settings.enabled) else {
        return Ok(None);
    };
    let settings = ProviderSettings { enabled: false, ..provider.settings.clone() };
    let row =
        ActiveModel { settings: Set(serde_json::to_string(&settings)?), ..Default::default() };
    write.update(Column::Id.eq(id), row).await?;
    write.delete::<session::Entity>(session::Column::ProviderId.eq(id)).await?;
    let change = Event::new(EventKind::ProviderUpdated, provider.mention());
    write.record(
        change.difference(Values::Enabled { enabled: true }, Values::Enabled { enabled: false }),
    );
    Ok(Some(provider.mention()))
}

/// A provider can be deleted while the feature is off too.
pub async fn delete(call: &Call, id: Ref<ProviderId>) -> Result<()> {
    let mut writing = call.administer_in_person(call.domain_of(id.domain)?).await?;
    let provider = Provider::load(&writing, id).await?;
    writing.delete::<session::Entity>(session::Column::ProviderId.eq(provider.id)).await?;
    writing.delete::<Entity>(Column::Id.eq(provider.id)).await?;
    if provider.settings.enabled {
        keep_a_provider(&writing).await?;
    }
    keep_a_way_back_in(&writing, &writing.actor).await?;
    writing.record([Event::new(EventKind::ProviderDeleted, provider.mention())
        .before(Values::Provider(&provider.settings))]);
    writing.commit().await
}

/// What to mend, if anything was found.
pub async fn test(call: &Call, id: Ref<ProviderId>) -> Result<Option<String>> {
    call.own_session()?;
    let reading = call.read(call.domain_of(id.domain)?).await?;
    may_administer(&reading.actor)?;
    let provider = Provider::load(&reading, id).await?;
    reading.domain().require(Feature::SingleSignOn)?;
    drop(reading);
    match call.talk_to(&provider, async { call.client_of(&provider)?.test().await }).await {
        Err(failure) if failure.cause.is_some() => Err(failure),
        outcome => Ok(outcome.err().map(|problem| problem.message)),
    }
}

pub async fn find(call: &Call, id: Ref<ProviderId>) -> Result<Provider> {
    let reading = call.read(call.domain_of(id.domain)?).await?;
    may_administer(&reading.actor).map_err(|error| error.hidden(id))?;
    Provider::load(&reading, id).await
}

pub async fn list(call: &Call, domain: Option<Ref<DomainId>>) -> Result<Vec<Provider>> {
    let reading = call.read(call.tenant(domain)?).await?;
    may_administer(&reading.actor)?;
    Provider::all(&reading).await
}

pub async fn group_mappings(call: &Call, provider: &Provider) -> Result<Vec<(String, SeenGroup)>> {
    let reading = call.read(call.domain_of(provider.domain)?).await?;
    may_administer(&reading.actor)?;
    let mapped = provider.mapped_groups(&reading).await?.into_iter();
    Ok(mapped.map(|(value, group)| (value, SeenGroup::by(&reading.actor, group))).collect())
}

/// Checked after a change to a provider, or to the requirement.
pub(super) async fn keep_a_provider(scope: &Scope) -> Result<()> {
    if scope.domain().sign_on_required
        && !Provider::all(scope).await?.iter().any(|provider| provider.settings.enabled)
    {
        return Err(Error::conflict(
            "A domain that requires single sign-on needs a provider that is enabled.",
        ));
    }
    Ok(())
}

/// A mistake in a provider's settings shows only at the next sign-in, so a domain's own administrator needs
/// a password to fall back on.
async fn keep_a_way_back_in(scope: &Scope, actor: &User) -> Result<()> {
    if actor.holds(Role::DomainAdmin) { keep_a_password(scope).await } else { Ok(()) }
}

pub(super) async fn keep_a_password(scope: &Scope) -> Result<()> {
    scope.has_administrator_with_password().await?.then_some(()).ok_or_else(|| {
        Error::conflict(
            "This takes an active administrator who has a password, as the way back in. First make another user an administrator, with a password.",
        )
    })
}
