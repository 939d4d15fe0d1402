mod acting;
mod adoption;
mod references;
mod service_accounts;
mod sessions;
mod sync;
mod sync_limits;
