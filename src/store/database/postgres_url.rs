//! A PostgreSQL URL as hosts print it. Each parameter has libpq's meaning, or is refused with the
//! reason: the driver would log an unknown one with its value and go on, with `sslmod=` unverified.

use std::env;
use std::path::PathBuf;
use std::str::FromStr;
use std::time::Duration;

use sea_orm::sqlx::ConnectOptions;
use sea_orm::sqlx::postgres::{PgConnectOptions, PgSslMode};

/// What the driver understands as libpq does.
const PASSED_ON: [&str; 11] = [
    "sslmode",
    "sslrootcert",
    "sslcert",
    "sslkey",
    "host",
    "port",
    "dbname",
    "user",
    "password",
    "application_name",
    "options",
];
const HANDLED_HERE: [&str; 3] = ["channel_binding", "connect_timeout", "target_session_attrs"];

/// Where Debian, Red Hat, SUSE, and Alpine and macOS keep the authorities that the system trusts.
const SYSTEM_AUTHORITIES: [&str; 4] = [
    "/etc/ssl/certs/ca-certificates.crt",
    "/etc/pki/tls/certs/ca-bundle.crt",
    "/etc/ssl/ca-bundle.pem",
    "/etc/ssl/cert.pem",
];

#[derive(Clone)]
pub struct PostgresUrl {
    pub options: PgConnectOptions,
    pub connect_timeout: Option<Duration>,
}

type Parameters<'a> = Vec<(&'a str, &'a str)>;

impl PostgresUrl {
    /// The error never repeats a part of the URL.
    pub fn parse(url: &str) -> Result<Self, String> {
        let (address, query) = url.split_once('?').unwrap_or((url, ""));
        let pairs =
            query.split_terminator('&').map(|pair| pair.split_once('=').unwrap_or((pair, "")));
        let (passed_on, ours): (Parameters, Parameters) =
            pairs.partition(|(key, _)| PASSED_ON.contains(&key.split('[').next().unwrap_or(key)));

        let mut connect_timeout = None;
        for (key, value) in ours {
            match key {
                "channel_binding" => check_channel_binding(value)?,
                "connect_timeout" => connect_timeout = Some(seconds(value)?),
                "target_session_attrs" => check_target(value)?,
                _ => {
                    let known = [&PASSED_ON[..], &HANDLED_HERE].concat().join(", ");
                    return Err(format!("its only parameters can be {known}"));
                }
            }
        }
        let options = PgConnectOptions::from_str(&for_driver(address, &passed_on)?)
            .map_err(|_| "it is not a PostgreSQL URL such as postgres://user:password@host/name")?;
        // PgBouncer refuses the driver's setting for floats, of which none are stored.
        let options = options.extra_float_digits(None).disable_statement_logging();
        Ok(Self { options: with_authorities(options, &passed_on)?, connect_timeout })
    }
}

fn check_channel_binding(value: &str) -> Result<(), &'static str> {
    match value {
        "disable" | "prefer" => Ok(()),
        "require" => Err(
            "channel_binding=require is not supported by the driver. Leave it out, and use sslmode=verify-full, which also keeps out a server in the middle",
        ),
        _ => Err("channel_binding is disable, prefer or require"),
    }
}

/// Every connection is checked to be to a primary that takes writes.
fn check_target(value: &str) -> Result<(), &'static str> {
    match value {
        "any" | "primary" | "read-write" => Ok(()),
        _ => Err(
            "target_session_attrs can be any, primary or read-write: a replica would give stale answers",
        ),
    }
}

fn seconds(value: &str) -> Result<Duration, &'static str> {
    match value.parse::<i32>().map_err(|_| "connect_timeout is a whole number of seconds")? {
        ..=0 => Ok(Duration::MAX),
        seconds => Ok(Duration::from_secs(seconds.max(2).unsigned_abs().into())),
    }
}

/// The driver takes neither a list of hosts nor a user or port without a host, as in `user@/name`.
fn for_driver(address: &str, parameters: &Parameters) -> Result<String, &'static str> {
    let after_scheme = address.split_once("://").map_or(address, |split| split.1);
    let (authority, name) = after_scheme.split_once('/').unwrap_or((after_scheme, ""));
    let (credentials, host) = authority.rsplit_once('@').unwrap_or(("", authority));
    if host.contains(',') || given(parameters, "host").is_some_and(|host| host.contains(',')) {
        return Err("it names several hosts. Name one address that always leads to the primary");
    }
    let mut pairs = Vec::from_iter(parameters.iter().map(|(key, value)| format!("{key}={value}")));
    if !host.is_empty() && !host.starts_with(':') {
        return Ok(format!("{address}?{}", pairs.join("&")));
    }
    // As parameters, in which these two signs have a meaning of their own.
    let escaped = credentials.replace('+', "%2B").replace('&', "%26");
    let (user, password) = escaped.split_once(':').unwrap_or((&escaped, ""));
    let moved = [("user", user), ("password", password), ("port", host.trim_start_matches(':'))];
    let moved = moved.iter().filter(|(_, value)| !value.is_empty());
    pairs.splice(..0, moved.map(|(key, value)| format!("{key}={value}")));
    Ok(format!("postgres:///{name}?{}", pairs.join("&")))
}

fn given<'a>(parameters: &Parameters<'a>, name: &str) -> Option<&'a str> {
    parameters.iter().rev().find(|(key, _)| *key == name).map(|(_, value)| *value)
}

/// The driver ignores `sslrootcert` unless the mode says to verify, and has no word for the system's.
fn with_authorities(
    options: PgConnectOptions,
    parameters: &Parameters,
) -> Result<PgConnectOptions, &'static str> {
    let setting = |name, variable| {
        let value = given(parameters, name).map(String::from).or_else(|| env::var(variable).ok());
        value.filter(|value| !value.is_empty())
    };
    let mode_is_given = setting("sslmode", "PGSSLMODE").is_some();
    match (setting("sslrootcert", "PGSSLROOTCERT").as_deref(), options.get_ssl_mode()) {
        (Some("system"), mode) if mode_is_given && !matches!(mode, PgSslMode::VerifyFull) => Err(
            "sslrootcert=system takes sslmode=verify-full, as anyone can get a certificate from a public authority",
        ),
        (Some("system"), _) => {
            Ok(options.ssl_mode(PgSslMode::VerifyFull).ssl_root_cert(system_authorities()?))
        }
        (Some(_), PgSslMode::Require) => Ok(options.ssl_mode(PgSslMode::VerifyCa)),
        // The driver would never try TLS.
        (_, PgSslMode::Allow) => Ok(options.ssl_mode(PgSslMode::Prefer)),
        _ => Ok(options),
    }
}

fn system_authorities() -> Result<PathBuf, &'static str> {
    let usual = || SYSTEM_AUTHORITIES.iter().map(PathBuf::from).find(|path| path.exists());
    let found = env::var_os("SSL_CERT_FILE").map(PathBuf::from).or_else(usual);
    found.ok_or(
        "sslrootcert=system finds no authorities on this system. Name their file in SSL_CERT_FILE",
    )
}
