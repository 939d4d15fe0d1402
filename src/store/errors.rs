//! Which database errors are worth retrying, and which are the caller's doing.

use sea_orm::{DbErr, RuntimeErr, sqlx};

use crate::model::Error;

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
    let (timed_out, overflowed, passing) =
        match refusal.try_downcast_ref::<sqlx::sqlite::SqliteError>() {
            Some(_) => {
                // The low byte is the primary code: 5 busy, 9 interrupted, 10 I/O, 13 disk full.
                let primary = code.parse::<u32>().unwrap_or_default() & 0xff;
                let overflowed = refusal.message().contains("integer overflow") || code == "3091";
                (primary == 9, overflowed, matches!(primary, 5 | 10 | 13))
            }
            None => {
                // Classes: connection, rollback, out of resources, operator intervention, standby.
                let passing =
                    ["08", "40", "53", "57", "25006"].iter().any(|class| code.starts_with(class));
                (code == "57014", code == "22003", passing)
            }
        };
    if timed_out {
        Error::limit("The query passed its time limit. Narrow it with a filter.")
    } else if overflowed {
        Error::limit(
            "A stored number would have more than 18 digits with the decimals that this file needs.",
        )
    } else if passing {
        Error::unavailable(refusal.message())
    } else {
        Error::internal(refusal.message())
    }
}
