use async_graphql::{Context, InputObject, Object, SimpleObject};

use crate::graphql::context::signed_in;
use crate::model::{Feature, GlobalSettings, Result};
use crate::service::tenancy::installation;

#[derive(Default)]
pub struct SettingsQuery;

#[Object]
impl SettingsQuery {
    /// The global settings. For system administrators.
    async fn settings(&self, ctx: &Context<'_>) -> Result<Option<Settings>> {
        Ok(Some(installation::settings(signed_in(ctx).await?).await?.into()))
    }
}

#[derive(Default)]
pub struct SettingsMutation;

#[Object]
impl SettingsMutation {
    /// Changes global settings, on every node and without a restart. For system administrators.
    async fn update_settings(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "What to change.")] input: UpdateSettingsInput,
    ) -> Result<Option<SettingsPayload>> {
        let settings =
            installation::update_settings(signed_in(ctx).await?, |settings| input.apply(settings))
                .await?;
        Ok(Some(SettingsPayload { settings: settings.into() }))
    }
}

/// Declares the settings once, for reading and for changing.
macro_rules! settings {
    ($(#[doc = $doc:literal] $name:ident,)*) => {
        /// The installation's global settings.
        #[derive(SimpleObject)]
        pub struct Settings {
            $(#[doc = $doc] $name: i32,)*
            /// The features that a new domain starts with.
            default_features: Vec<Feature>,
        }

        impl From<GlobalSettings> for Settings {
            fn from(settings: GlobalSettings) -> Self {
                let default_features = settings.default_features().iter().collect();
                Self { $($name: settings.$name,)* default_features }
            }
        }

        /// Changes to the global settings. A field that is left out stays as it is.
        #[derive(InputObject)]
        pub struct UpdateSettingsInput {
            $(#[doc = $doc] $name: Option<i32>,)*
            /// The features that a new domain starts with.
            default_features: Option<Vec<Feature>>,
        }

        impl UpdateSettingsInput {
            fn apply(self, settings: &mut GlobalSettings) {
                $(settings.$name = self.$name.unwrap_or(settings.$name);)*
                if let Some(features) = self.default_features {
                    settings.set_default_features(features.into_iter().collect());
                }
            }
        }
    };
}

settings! {
    /// The fewest characters of a new password, from 8 to 64.
    password_min_length,
    /// How many wrong passwords lock an account at one address, from 1 to 100.
    lockout_attempts,
    /// How long a wrong password counts, up to a day.
    lockout_minutes,
    /// How long an access token lives, up to a day.
    access_token_minutes,
    /// How long a session lives without a refresh, up to a year.
    session_idle_minutes,
    /// How long a session lives at most, up to a year.
    session_max_minutes,
    /// How long a set-password token lives, up to 30 days.
    set_password_token_minutes,
}

/// The outcome of a change of settings.
#[derive(SimpleObject)]
pub struct SettingsPayload {
    /// The settings now.
    settings: Settings,
}
