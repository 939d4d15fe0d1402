//! The `bailiwick` command.

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Instant;

use clap::Parser;
use tracing_subscriber::prelude::*;

use crate::config::{self, Database, LogFormat, Node, Serve};
use crate::env_file;
use crate::http::Metrics;
use crate::model::{Clock, Email, Slug, StartError, counted, quoted};
use crate::server::{Opened, Server, open_app};
use crate::service::tenancy::recovery;
use crate::service::tenancy::suspension::{Suspended, Suspension};
use crate::store::copy::{Progress, Stage};
use crate::store::{self, DatabaseUrl};
use crate::{demo, graphql};

/// A multi-tenant GraphQL backend for users, roles and sharing in analytics products.
///
/// Settings come from flags, then the environment, then a .env file in the working folder.
#[derive(Parser)]
#[command(name = "bailiwick", version)]
enum Command {
    /// Migrate the database and serve the API
    Serve(Box<Serve>),
    /// Serve a sample company from a temporary database
    Demo(Box<Node>),
    /// Print the GraphQL schema
    Schema,
    /// Copy a SQLite database, also while it is being served
    Backup {
        /// The file to write, which must not exist
        to: PathBuf,
        #[command(flatten)]
        database: Database,
    },
    /// Copy an installation, or one domain, between SQLite and PostgreSQL in either direction
    Copy {
        /// A new SQLite file or an empty PostgreSQL database; with --domain, also an installation that lacks it
        #[arg(long, value_name = "URL")]
        to: String,
        /// Only the domain with this slug
        #[arg(long, value_name = "SLUG")]
        domain: Option<String>,
        #[command(flatten)]
        database: Database,
    },
    /// Give an account a new password and its administrator role back, and suspend the ways in that it made
    Recover {
        /// The account's address
        #[arg(long)]
        email: String,
        /// The slug of its domain; leave it out for a system administrator
        #[arg(long, value_name = "SLUG")]
        domain: Option<String>,
        #[command(flatten)]
        database: Database,
    },
}

/// Runs the `bailiwick` command on this process's arguments.
pub fn run() -> ExitCode {
    let outcome =
        env_file::load().and_then(|()| config::parse(std::env::args_os())).and_then(|command| {
            let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build();
            runtime.map_err(|error| StartError(error.to_string()))?.block_on(execute(command))
        });
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("bailiwick: {error}");
            ExitCode::FAILURE
        }
    }
}

async fn execute(command: Command) -> Result<(), StartError> {
    match command {
        Command::Serve(settings) => {
            start_log(&settings.node)?;
            let server = Server::serve(*settings, Clock::default()).await?;
            serve_until_signal(server, "", "").await
        }
        Command::Demo(node) => {
            start_log(&node)?;
            let folder = tempfile::tempdir()
                .map_err(|error| StartError(format!("no temporary folder: {error}")))?;
            let url = DatabaseUrl::sqlite_file(&folder.path().join("demo.sqlite"));
            let opened = Opened::new(url, &node, Clock::default()).await?;
            let examples = demo::fill(&opened.app).await?;
            let server = opened.serve(&node, examples)?;
            let console = node
                .console
                .then(|| format!("Open the console at http://{}/console/\n", server.address()));
            serve_until_signal(server, &console.unwrap_or_default(), &demo::sign_ins()).await
        }
        Command::Schema => {
            // A reader such as `head` may have gone, which is no failure.
            let _ = std::io::stdout().write_all(graphql::sdl().as_bytes());
            Ok(())
        }
        Command::Backup { to, database } => {
            store::back_up(&existing(&database)?, &to).await?;
            println!("Wrote {}", to.display());
            Ok(())
        }
        Command::Copy { to, domain, database } => copy(&to, domain.as_deref(), &database).await,
        Command::Recover { email, domain, database } => {
            recover(&email, domain.as_deref(), &database).await
        }
    }
}

fn existing(database: &Database) -> Result<DatabaseUrl, StartError> {
    let url = database.url()?;
    if url.is_missing_file() {
        return Err(StartError("the SQLite file that DATABASE_URL names does not exist".into()));
    }
    Ok(url)
}

async fn copy(to: &str, domain: Option<&str>, database: &Database) -> Result<(), StartError> {
    let to =
        DatabaseUrl::parse(to).map_err(|why| StartError(format!("--to cannot be used: {why}")))?;
    let from = existing(database)?;
    let slug = domain.map(|slug| Slug::parse("--domain", slug)).transpose()?;
    let mut shown: Option<(Stage, Instant)> = None;
    let mut report = |Progress { stage, rows, of }| {
        if shown.is_none_or(|(last, at)| last != stage || at.elapsed().as_secs() >= 1) {
            let doing = if stage == Stage::Copying { "Copying" } else { "Verifying" };
            eprintln!("{doing}: {rows} of {of} rows");
            shown = Some((stage, Instant::now()));
        }
    };
    let signalled = shutdown_signal().map_err(|error| StartError(error.to_string()))?;
    let copied = tokio::select! {
        copied = store::copy::run(&from, &to, slug.as_ref(), &mut report) => copied?,
        () = signalled => return Err(StartError("the copy was interrupted; run it again".into())),
    };
    println!(
        "Copied and verified {} in {}.",
        counted(copied.domains, "domain"),
        counted(copied.rows, "row")
    );
    Ok(())
}

async fn recover(email: &str, domain: Option<&str>, database: &Database) -> Result<(), StartError> {
    let email = Email::parse("--email", email)?;
    let slug = domain.map(|slug| Slug::parse("--domain", slug)).transpose()?;
    let node: Node = config::parse(["bailiwick"])?;
    let app = open_app(existing(database)?, &node, &Metrics::default(), Clock::default()).await?;
    let recovered = recovery::recover(&app, slug.as_ref(), &email).await;
    app.close().await;
    let recovered = recovered?;
    println!(
        "{} is an active administrator, with the new password {}",
        &*email, recovered.password
    );
    if !recovered.domain_is_active {
        println!(
            "The domain is deactivated: a system administrator must reactivate it before they can sign in."
        );
    }
    if !recovered.suspended.is_empty() {
        println!("Someone else may have used the account to make these ways in:");
    }
    recovered.suspended.iter().for_each(print_suspended);
    recovered.in_tenants.map_err(|error| {
        StartError(format!(
            "not every domain was gone through, so run this again: {}",
            error.detail()
        ))
    })
}

fn print_suspended(Suspended { domain, what, mention }: &Suspended) {
    let (done, way_back) = match what {
        Suspension::ApiToken => ("Suspended the API token", "`resumeApiToken` undoes that"),
        Suspension::Provider { required: false } => {
            ("Disabled the provider", "`updateIdentityProvider` enables it")
        }
        Suspension::Provider { required: true } => (
            "Disabled the provider",
            "single sign-on is required there, so its ordinary users cannot sign in until `updateIdentityProvider` enables it",
        ),
        Suspension::SetPasswordToken => {
            ("Ended the set-password token of", "`createSetPasswordToken` makes another")
        }
        Suspension::Password => {
            ("Removed the password of", "`createSetPasswordToken` lets them choose another")
        }
    };
    let place =
        domain.as_ref().map_or("the installation".into(), |slug| format!("the domain {slug}"));
    println!("- {done} {} ({}) in {place}: {way_back}.", quoted(&mention.name), mention.id);
}

fn start_log(node: &Node) -> Result<(), StartError> {
    let filter = node.log.clone();
    let log = tracing_subscriber::registry().with(filter);
    let lines = tracing_subscriber::fmt::layer().with_writer(std::io::stderr);
    let started = match node.log_format {
        LogFormat::Text => log.with(lines).try_init(),
        LogFormat::Json => log.with(lines.json().flatten_event(true)).try_init(),
    };
    started.map_err(|error| StartError(error.to_string()))
}

async fn serve_until_signal(server: Server, first: &str, more: &str) -> Result<(), StartError> {
    // Listened for before the address is printed, so that a signal right after it is not fatal.
    let signalled = shutdown_signal().map_err(|error| StartError(error.to_string()))?;
    print!("{first}");
    if let Some(address) = server.metrics_address() {
        println!("Metrics are at http://{address}/metrics");
    }
    println!("Bailiwick is listening on http://{}{more}", server.address());
    signalled.await;
    tracing::info!("shutting down");
    server.stop().await;
    Ok(())
}

#[cfg(unix)]
fn shutdown_signal() -> std::io::Result<impl Future<Output = ()>> {
    use tokio::signal::unix::{SignalKind, signal};
    let (mut interrupt, mut terminate) =
        (signal(SignalKind::interrupt())?, signal(SignalKind::terminate())?);
    Ok(async move {
        tokio::select! {
            _ = interrupt.recv() => {}
            _ = terminate.recv() => {}
        }
    })
}

#[cfg(not(unix))]
fn shutdown_signal() -> std::io::Result<impl Future<Output = ()>> {
    Ok(async { drop(tokio::signal::ctrl_c().await) })
}
