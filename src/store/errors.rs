//! Which database errors are worth retrying, and which are the caller's doing.

use sea_orm::{DbErr, RuntimeErr, sqlx};

use crate::model::Error;

const LOCK_TIMEOUT: &str = "55P03";

/// How PostgreSQL's codes begin for what a later try may not meet.
const PASSING: [&str; 9] = [
    "08",    // the connection
    "25006", // a standby
    "25P03", // idle for too long in a transaction
    "25P04", // too long in a transaction
    "40",    // rolled back
    "42P01", // a table is missing, as during a restore
    "53",    // out of resources
    "57",    // the operator, or a statement's time limit
    LOCK_TIMEOUT,
];

pub fn is_lock_timeout(error: &DbErr) -> bool {
    let DbErr::Exec(RuntimeErr::SqlxError(cause)) = error else { return false };
    cause.as_database_error().and_then(|refusal| refusal.code()).as_deref() == Some(LOCK_TIMEOUT)
}

impl From<DbErr> for Error {
    fn from(error: DbErr) -> Self {
        match &error {
            DbErr::ConnectionAcquire(_) | DbErr::Conn(_) => Self::unavailable(error),
            DbErr::Exec(RuntimeErr::SqlxError(cause))
            | DbErr::Query(RuntimeErr::SqlxError(cause)) => classify(cause),
            _ => Self::internal(error),
        }
    }
}

impl From<sqlx::Error> for Error {
    fn from(error: sqlx::Error) -> Self {
        classify(&error)
    }
}

fn classify(error: &sqlx::Error) -> Error {
    use sqlx::Error::*;
    let refusal = match error {
        Database(refusal) => refusal,
        Io(_) | Tls(_) | Protocol(_) | PoolTimedOut | PoolClosed | WorkerCrashed => {
            return Error::unavailable(error);
        }
        _ => return Error::internal(error),
    };
    let code = refusal.code().unwrap_or_default();
    let (overflowed, passing) = match refusal.try_downcast_ref::<sqlx::sqlite::SqliteError>() {
        Some(_) => {
            // The low byte is the primary code: 5 busy, 10 I/O, 13 disk full.
            let primary = code.parse::<u32>().unwrap_or_default() & 0xff;
            let overflowed = refusal.message().contains("integer overflow") || code == "3091";
            (overflowed, matches!(primary, 5 | 10 | 13))
        }
        None => (code == "22003", PASSING.iter().any(|start| code.starts_with(start))),
    };
    if overflowed {
        Error::limit(
            "A stored number would have more than 18 digits with the decimals that this file needs.",
        )
    } else if passing {
        Error::unavailable(refusal.message())
    } else {
        Error::internal(refusal.message())
    }
}
