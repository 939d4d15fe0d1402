//! Settings, each a flag and an environment variable. `.env.example` lists them all.

use std::net::{IpAddr, SocketAddr};
use std::path::PathBuf;
use std::time::Duration;

use clap::error::{ContextKind, ErrorKind};
use clap::{Arg, ArgAction, Args, Parser, ValueEnum, value_parser};
use ipnet::IpNet;
use tracing_subscriber::filter::{LevelFilter, Targets};
use url::Url;

use crate::model::{Email, StartError};
use crate::store::DatabaseUrl;

/// Reads flags and the environment. A bad setting becomes one line that names it in both forms.
pub fn parse<T: Parser>(
    arguments: impl IntoIterator<Item = impl Into<std::ffi::OsString> + Clone>,
) -> Result<T, StartError> {
    // Compose files and templates leave a variable empty to mean that it is not set.
    let skip_empty = |setting: Arg| match setting.get_env().and_then(std::env::var_os) {
        Some(value) if value.is_empty() => setting.env(None),
        _ => setting,
    };
    let command =
        T::command().mut_args(skip_empty).mut_subcommands(|command| command.mut_args(skip_empty));
    command
        .try_get_matches_from(arguments)
        .and_then(|matches| T::from_arg_matches(&matches))
        .map_err(|error| {
            if !error.use_stderr()
                || error.kind() == ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand
            {
                error.exit();
            }
            let text = error.to_string();
            let problem = text
                .split("\n\n")
                .next()
                .unwrap_or_default()
                .split_whitespace()
                .skip(1)
                .collect::<Vec<_>>()
                .join(" ");
            let command = T::command();
            let culprit = error.get(ContextKind::InvalidArg).map(ToString::to_string);
            let flag = culprit
                .as_deref()
                .and_then(|culprit| culprit.strip_prefix("--")?.split(' ').next());
            let mut settings = command
                .get_subcommands()
                .chain([&command])
                .flat_map(|command| command.get_arguments());
            match settings
                .find(|setting| flag.is_some() && setting.get_long() == flag)
                .and_then(|setting| setting.get_env())
            {
                Some(variable) => StartError(format!("{}: {problem}", variable.display())),
                // A stray URL may hold a password.
                None if problem.contains("://") => {
                    StartError("pass the database as --database-url or DATABASE_URL, and where to copy it as --to".into())
                }
                None => StartError(problem),
            }
        })
}

#[derive(Args)]
pub struct Database {
    /// sqlite://FILE, or postgres://USER:PASSWORD@HOST/NAME
    #[arg(
        long,
        env = "DATABASE_URL",
        default_value = "sqlite://bailiwick.sqlite",
        hide_env_values = true,
        value_name = "URL"
    )]
    database_url: String,
}

impl Database {
    /// Checked here rather than by clap, whose error would repeat the password in it.
    pub fn url(&self) -> Result<DatabaseUrl, StartError> {
        DatabaseUrl::parse(&self.database_url)
            .map_err(|why| StartError(format!("DATABASE_URL cannot be used: {why}")))
    }
}

#[derive(Parser)]
pub struct Serve {
    #[command(flatten)]
    pub database: Database,
    /// The first system administrator's address; used only while there is none
    #[arg(long, env = "BAILIWICK_ADMIN_EMAIL", default_value = "admin@example.com", value_parser = email, value_name = "EMAIL")]
    pub admin_email: Email,
    /// Their password [default: a random one, printed once]
    #[arg(long, env = "BAILIWICK_ADMIN_PASSWORD", hide_env_values = true, value_name = "PASSWORD")]
    pub admin_password: Option<String>,
    #[command(flatten)]
    pub node: Node,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum LogFormat {
    Text,
    Json,
}

/// What `serve` and `demo` share.
#[derive(Clone, Parser)]
pub struct Node {
    /// The address to serve on
    #[arg(long, env = "BAILIWICK_LISTEN", default_value = "127.0.0.1:8080", value_parser = address, value_name = "ADDRESS")]
    pub listen: SocketAddr,
    /// For the test suite, which would spend a quarter of its time on hashes. No variable sets this.
    #[arg(long, hide = true, default_value_t = false, action = clap::ArgAction::Set)]
    pub unsafe_password_hashes: bool,
    /// From how many grants a list walks the domain's resources. For tests of both plans; no variable sets this.
    #[arg(long, hide = true, default_value_t = 2_000)]
    pub many_grants: usize,
    /// A second address, which serves Prometheus metrics at /metrics [default: none]
    #[arg(long, env = "BAILIWICK_METRICS_LISTEN", value_parser = address, value_name = "ADDRESS")]
    pub metrics_listen: Option<SocketAddr>,
    /// Origins whose pages may call the API, separated by commas [default: none]
    #[arg(long, env = "BAILIWICK_CORS_ORIGINS", value_delimiter = ',', value_parser = origin, value_name = "ORIGINS")]
    pub cors_origins: Vec<String>,
    /// Addresses or networks whose X-Forwarded-For is believed, separated by commas [default: none]
    #[arg(long, env = "BAILIWICK_TRUSTED_PROXIES", value_delimiter = ',', value_parser = network, value_name = "NETWORKS")]
    pub trusted_proxies: Vec<IpNet>,
    /// Where browsers reach the server, which single sign-on needs [default: none]
    #[arg(long, env = "BAILIWICK_PUBLIC_URL", value_parser = public_url, value_name = "URL")]
    pub public_url: Option<String>,
    /// At least 32 random bytes that encrypt providers' secrets, which single sign-on needs [default: none]
    #[arg(long, env = "BAILIWICK_ENCRYPTION_KEY", hide_env_values = true, value_name = "KEY")]
    pub encryption_key: Option<String>,
    /// Private addresses or networks in which a provider may be, separated by commas [default: none]
    #[arg(long, env = "BAILIWICK_PROVIDER_NETWORKS", value_delimiter = ',', value_parser = network, value_name = "NETWORKS")]
    pub provider_networks: Vec<IpNet>,
    /// How long a provider gets for one step of a sign-in
    #[arg(long, env = "BAILIWICK_PROVIDER_TIMEOUT", default_value = "10s", value_parser = time, value_name = "TIME")]
    pub provider_timeout: Duration,
    /// Whether clients can query the schema
    #[arg(long, env = "BAILIWICK_INTROSPECTION", default_value_t = true, action = ArgAction::Set, value_parser = switch, value_name = "BOOL")]
    pub introspection: bool,
    /// Whether /console serves the console and the drop-in elements
    #[arg(long, env = "BAILIWICK_CONSOLE", default_value_t = true, action = ArgAction::Set, value_parser = switch, value_name = "BOOL")]
    pub console: bool,
    /// Whether / serves GraphiQL
    #[arg(long, env = "BAILIWICK_GRAPHIQL", default_value_t = true, action = ArgAction::Set, value_parser = switch, value_name = "BOOL")]
    pub graphiql: bool,
    /// A node_modules folder to serve GraphiQL's scripts from [default: a CDN]
    #[arg(long, env = "BAILIWICK_GRAPHIQL_ASSETS", value_name = "FOLDER")]
    pub graphiql_assets: Option<PathBuf>,
    /// What to log, such as "warn" or "warn,bailiwick=debug"
    #[arg(
        long,
        env = "BAILIWICK_LOG",
        default_value = "warn,bailiwick=info", value_parser = log_filter,
        value_name = "FILTER"
    )]
    pub log: Targets,
    /// How to write the log
    #[arg(
        long,
        env = "BAILIWICK_LOG_FORMAT",
        default_value = "text",
        ignore_case = true,
        value_name = "FORMAT"
    )]
    pub log_format: LogFormat,
    /// Connections to the database, besides one for each core
    #[arg(long, env = "BAILIWICK_DATABASE_CONNECTIONS", default_value_t = 16, value_parser = value_parser!(u32).range(4..=1000), value_name = "COUNT")]
    pub database_connections: u32,
    /// Memory for cached facts
    #[arg(long, env = "BAILIWICK_CACHE_SIZE", default_value = "96MB", value_parser = size, value_name = "SIZE")]
    pub cache_size: usize,
    /// Memory for the results of views; 0 keeps none
    #[arg(long, env = "BAILIWICK_RESULT_CACHE_SIZE", default_value = "16MB", value_parser = size_or_zero, value_name = "SIZE")]
    pub result_cache_size: usize,
    /// How often expired and abandoned things are removed
    #[arg(long, env = "BAILIWICK_HOUSEKEEPING_INTERVAL", default_value = "60s", value_parser = time, value_name = "TIME")]
    pub housekeeping_interval: Duration,
    /// How long an idle HTTP connection stays open; keep it above the load balancer's own limit
    #[arg(long, env = "BAILIWICK_KEEP_ALIVE", default_value = "620s", value_parser = time, value_name = "TIME")]
    pub keep_alive: Duration,
    /// How often a socket is pinged, and how long it has to answer
    #[arg(long, env = "BAILIWICK_PING_INTERVAL", default_value = "20s", value_parser = time, value_name = "TIME")]
    pub ping_interval: Duration,
    /// How long running requests get to finish after SIGTERM
    #[arg(long, env = "BAILIWICK_SHUTDOWN_TIMEOUT", default_value = "30s", value_parser = time, value_name = "TIME")]
    pub shutdown_timeout: Duration,
    #[command(flatten)]
    pub limits: Limits,
}

#[derive(Clone, Copy, Args)]
#[command(next_help_heading = "Limits")]
pub struct Limits {
    /// A request's JSON, or a socket's message
    #[arg(long, env = "BAILIWICK_MAX_BODY_SIZE", default_value = "1MB", value_parser = size, value_name = "SIZE")]
    pub max_body_size: usize,
    /// The query text within it
    #[arg(long, env = "BAILIWICK_MAX_QUERY_SIZE", default_value = "256KB", value_parser = size, value_name = "SIZE")]
    pub max_query_size: usize,
    /// A request with files
    #[arg(long, env = "BAILIWICK_MAX_UPLOAD_SIZE", default_value = "256MB", value_parser = size, value_name = "SIZE")]
    pub max_upload_size: usize,
    /// Fields within fields
    #[arg(long, env = "BAILIWICK_MAX_DEPTH", default_value = "20", value_parser = count, value_name = "COUNT")]
    pub max_depth: usize,
    /// Fields in a query once its fragments are expanded
    #[arg(long, env = "BAILIWICK_MAX_FIELDS", default_value = "2000", value_parser = count, value_name = "COUNT")]
    pub max_fields: usize,
    /// Aliases and repeated fields in an operation
    #[arg(long, env = "BAILIWICK_MAX_ALIASES", default_value = "50", value_parser = count, value_name = "COUNT")]
    pub max_aliases: usize,
    /// Fields multiplied by the sizes of the pages around them
    #[arg(long, env = "BAILIWICK_MAX_COST", default_value = "200000", value_parser = count, value_name = "COUNT")]
    pub max_cost: usize,
    /// Characters in a password
    #[arg(long, env = "BAILIWICK_MAX_PASSWORD_LENGTH", default_value_t = 256, value_parser = value_parser!(u16).range(64..), value_name = "COUNT")]
    pub max_password_length: u16,
    /// Open sockets of one user on this node
    #[arg(long, env = "BAILIWICK_MAX_SOCKETS", default_value = "20", value_parser = count, value_name = "COUNT")]
    pub max_sockets: usize,
    /// Subscriptions of one user on this node
    #[arg(long, env = "BAILIWICK_MAX_SUBSCRIPTIONS", default_value = "60", value_parser = count, value_name = "COUNT")]
    pub max_subscriptions: usize,
    /// Rows in the result of a view
    #[arg(long, env = "BAILIWICK_MAX_RESULT_ROWS", default_value = "10000", value_parser = count, value_name = "COUNT")]
    pub max_result_rows: usize,
    /// The data in one answer, from all of its views, rows and exports
    #[arg(long, env = "BAILIWICK_MAX_RESULT_SIZE", default_value = "32MB", value_parser = size, value_name = "SIZE")]
    pub max_result_size: usize,
    /// Pairs of a user and a resource that a preview examines
    #[arg(long, env = "BAILIWICK_MAX_PREVIEW_PAIRS", default_value = "50000", value_parser = count, value_name = "COUNT")]
    pub max_preview_pairs: usize,
    /// A request without files; also how long a client may leave its answer unread
    #[arg(long, env = "BAILIWICK_REQUEST_TIMEOUT", default_value = "30s", value_parser = time, value_name = "TIME")]
    pub request_timeout: Duration,
    /// A request with files, from its first byte to its answer
    #[arg(long, env = "BAILIWICK_UPLOAD_TIMEOUT", default_value = "15m", value_parser = time, value_name = "TIME")]
    pub upload_timeout: Duration,
    /// One query on a data set's rows
    #[arg(long, env = "BAILIWICK_DATA_QUERY_TIMEOUT", default_value = "15s", value_parser = time, value_name = "TIME")]
    pub data_query_timeout: Duration,
}

type Parsed<T> = Result<T, &'static str>;

fn with_unit(text: &str, units: &[(&str, u32)]) -> Option<u64> {
    let (digits, unit) =
        text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()));
    let (_, factor) = units.iter().find(|(name, _)| name.eq_ignore_ascii_case(unit.trim()))?;
    Some(u64::from(digits.parse::<u32>().ok()?) * u64::from(*factor)).filter(|amount| *amount > 0)
}

fn switch(text: &str) -> Parsed<bool> {
    match text.to_ascii_lowercase().as_str() {
        "true" | "yes" | "on" | "1" => Ok(true),
        "false" | "no" | "off" | "0" => Ok(false),
        _ => Err("expected true or false"),
    }
}

fn count(text: &str) -> Parsed<usize> {
    with_unit(text, &[("", 1)]).map(|count| count as usize).ok_or("expected a whole number from 1")
}

fn size(text: &str) -> Parsed<usize> {
    let bytes =
        with_unit(text, &[("", 1), ("B", 1), ("KB", 1 << 10), ("MB", 1 << 20), ("GB", 1 << 30)]);
    bytes
        .filter(|bytes| *bytes <= 1 << 40)
        .and_then(|bytes| bytes.try_into().ok())
        .ok_or("expected a size such as 512KB or 64MB")
}

fn size_or_zero(text: &str) -> Parsed<usize> {
    if text == "0" { Ok(0) } else { size(text) }
}

fn time(text: &str) -> Parsed<Duration> {
    let time = with_unit(text, &[("ms", 1), ("s", 1_000), ("m", 60_000), ("h", 3_600_000)])
        .map(Duration::from_millis);
    time.filter(|time| *time <= Duration::from_hours(24))
        .ok_or("expected a time such as 500ms, 30s or 15m, up to 24h")
}

fn address(text: &str) -> Parsed<SocketAddr> {
    text.replace("localhost:", "127.0.0.1:")
        .parse()
        .map_err(|_| "expected an address and a port, such as 127.0.0.1:8080")
}

/// A word that is no level would be taken for a module's name, and silence everything else.
fn log_filter(text: &str) -> Parsed<Targets> {
    let sound =
        text.split(',').all(|part| part.contains('=') || part.parse::<LevelFilter>().is_ok());
    text.parse()
        .ok()
        .filter(|_| sound)
        .ok_or("expected a level such as info, or a list such as warn,bailiwick=debug")
}

fn email(text: &str) -> Parsed<Email> {
    Email::parse("email", text).map_err(|_| "expected an e-mail address")
}

fn network(text: &str) -> Parsed<IpNet> {
    let single = text.trim().parse::<IpAddr>().map(IpNet::from);
    single
        .or(text.trim().parse())
        .map_err(|_| "expected an address or a network, such as 10.0.0.0/8")
}

fn origin(text: &str) -> Parsed<String> {
    let text = text.trim().trim_end_matches('/').to_ascii_lowercase();
    let host = text.strip_prefix("https://").or(text.strip_prefix("http://"));
    let plain =
        host.is_some_and(|host| !host.is_empty() && !host.contains(['/', '*', '?', '#', '@']));
    let valid = plain && text.parse::<actix_web::http::Uri>().is_ok();
    valid
        .then_some(text)
        .ok_or("expected an origin such as https://app.example.com, with no path or wildcard")
}

fn public_url(text: &str) -> Parsed<String> {
    let is_plain = |url: &Url| {
        let has_more =
            url.query().is_some() || url.fragment().is_some() || url.authority().contains('@');
        matches!(url.scheme(), "http" | "https") && !has_more
    };
    let url = Url::parse(text)
        .ok()
        .filter(is_plain)
        .ok_or("expected a URL such as https://auth.example.com")?;
    Ok(url.as_str().trim_end_matches('/').into())
}
