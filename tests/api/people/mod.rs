mod directory;
mod import;
mod last_administrator;
mod managing;
mod offboarding;
mod passwords;
mod sessions;
mod throttling;
