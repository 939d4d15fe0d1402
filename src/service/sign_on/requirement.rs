//! How a domain's people can sign in, and making single sign-on the only way for ordinary ones.

use std::sync::Arc;

use entity::domain;
use sea_orm::ActiveValue::Set;

use super::providers::{keep_a_password, keep_a_provider};
use crate::model::{DomainId, Event, EventKind, Feature, Mention, Ref, Result, Slug, Values, fold};
use crate::policy::Domain;
use crate::service::Call;

/// The ways to sign in, which anyone may ask for. A domain that has no provider looks like one that does not exist.
#[derive(Default)]
pub struct SignInOptions {
    pub providers: Vec<Mention>,
    pub required: bool,
}

pub async fn options(call: &Call, slug: &str) -> Result<SignInOptions> {
    let Ok(slug) = Slug::parse("domain", &fold(slug)) else { return Ok(SignInOptions::default()) };
    let (store, party) = (&call.app.store, call.signing_in(&slug));
    let domain = store.domain_with_slug(party, &slug).await?;
    // An unknown domain takes the same steps in the installation, which has no providers.
    let scope = store.snapshot(party, domain.unwrap_or(DomainId::INSTALLATION)).await?;
    let Some(scope) = scope.filter(|scope| scope.domain().active) else {
        return Ok(SignInOptions::default());
    };
    Ok(SignInOptions {
        providers: scope.offered_providers().await?,
        required: scope.domain().sign_on_required,
    })
}

/// The requirement can be lifted while the feature is off too.
pub async fn set(
    call: &Call,
    domain: Option<Ref<DomainId>>,
    required: bool,
) -> Result<Arc<Domain>> {
    let mut writing = call.administer_in_person(call.tenant(domain)?).await?;
    let before = Values::SignOn { single_sign_on_required: writing.domain().sign_on_required };
    let row = domain::ActiveModel { sign_on_required: Set(required), ..Default::default() };
    writing.update_domain(row).await?;
    if required {
        writing.domain().require(Feature::SingleSignOn)?;
        keep_a_provider(&writing).await?;
        keep_a_password(&writing).await?;
    }
    let domain = writing.domain().clone();
    let after = Values::SignOn { single_sign_on_required: required };
    writing
        .record(Event::new(EventKind::DomainUpdated, domain.mention()).difference(before, after));
    writing.commit().await?;
    Ok(domain)
}
