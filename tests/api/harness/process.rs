use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Child, ChildStdout, Command, ExitStatus, Stdio};

use super::{Client, Database, PASSWORD, REAL_HASHES, ROOT};

/// The real binary, in a folder, with no setting from this process's environment.
pub fn command(folder: &Path, arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_bailiwick"));
    command
        .args(arguments)
        .current_dir(folder)
        .env_clear()
        .env("BAILIWICK_LISTEN", "127.0.0.1:0")
        .env("TMPDIR", folder);
    command
}

/// A server process, killed when dropped.
pub struct Process {
    child: Child,
    pub stdout: BufReader<ChildStdout>,
    log: tempfile::NamedTempFile,
    /// What it printed up to its address.
    pub greeting: String,
    pub anonymous: Client,
}

impl Process {
    pub fn serve_command(database: &Database) -> Command {
        let mut serve = command(database.folder.path(), &["serve", REAL_HASHES[0], "true"]);
        serve
            .env("DATABASE_URL", &database.url)
            .env("BAILIWICK_ADMIN_EMAIL", ROOT)
            .env("BAILIWICK_ADMIN_PASSWORD", PASSWORD);
        serve
    }

    pub fn serve(database: &Database) -> Self {
        Self::spawn(&mut Self::serve_command(database)).ready()
    }

    pub fn spawn(command: &mut Command) -> Self {
        let log = tempfile::NamedTempFile::new().unwrap();
        let mut child =
            command.stdout(Stdio::piped()).stderr(log.reopen().unwrap()).spawn().unwrap();
        let stdout = BufReader::new(child.stdout.take().unwrap());
        Self { child, stdout, log, greeting: String::new(), anonymous: Client::new(String::new()) }
    }

    pub fn ready(mut self) -> Self {
        loop {
            assert!(
                self.stdout.read_line(&mut self.greeting).unwrap() > 0,
                "the server ended: {}",
                self.log()
            );
            if let Some((_, address)) = self.greeting.split_once("listening on ") {
                self.anonymous.base = address.trim().into();
                return self;
            }
        }
    }

    pub fn log(&self) -> String {
        std::fs::read_to_string(self.log.path()).unwrap()
    }

    pub fn send_sigterm(&self) {
        assert!(
            Command::new("sh")
                .arg("-c")
                .arg(format!("kill -TERM {}", self.child.id()))
                .status()
                .unwrap()
                .success()
        );
    }

    pub fn wait(&mut self) -> ExitStatus {
        self.child.wait().unwrap()
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
