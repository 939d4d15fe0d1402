//! Files as analysts and directories really write them.

mod directories;
mod encodings;
mod later;
mod layout;
mod types;
mod workbooks;

use crate::harness::*;

/// What an import said, and what its data set then held.
#[derive(Debug)]
struct Read {
    data_set: String,
    told: Value,
    /// Such as `Margin NUMBER %`.
    columns: Vec<String>,
    rows: Value,
}

impl Read {
    /// One warning for each hint, in this order, and no other.
    #[track_caller]
    fn warns(&self, hints: &[&str]) {
        let warnings = self.told["warnings"].as_array().unwrap();
        let all_found =
            warnings.iter().zip(hints).all(|(warning, hint)| text(warning).contains(hint));
        assert!(all_found && warnings.len() == hints.len(), "{hints:?} in {self:?}");
    }
}

impl Client {
    /// Also checks that a dry run ends as the import does.
    async fn try_read_into(
        &self,
        data_set: &str,
        file: impl Into<Vec<u8>>,
        mut options: Value,
    ) -> Result<Read, Reply> {
        let (file, mut replies) = (file.into(), Vec::new());
        let selection = "warnings suspectLines resultingRows headerLine encoding brokenViews { viewName } columns { name type unit }";
        for dry_run in [true, false] {
            (options["dataSetId"], options["dryRun"]) = (data_set.into(), dry_run.into());
            replies.push(self.upload("importData", options.clone(), file.clone(), selection).await);
        }
        let (reply, rehearsal) = (replies.remove(1), replies.remove(0));
        assert_eq!(rehearsal.essence(), reply.essence());
        if reply.code() != "OK" {
            return Err(reply);
        }
        let told = reply.ok();
        let describe = |column: &Value| {
            Vec::from_iter(["name", "type", "unit"].iter().filter_map(|key| column[key].as_str()))
                .join(" ")
        };
        let columns = told["columns"].as_array().unwrap().iter().map(describe).collect();
        Ok(Read { data_set: data_set.into(), columns, rows: self.rows(data_set).await, told })
    }

    async fn read_into(&self, data_set: &str, file: impl Into<Vec<u8>>, options: Value) -> Read {
        self.try_read_into(data_set, file, options).await.unwrap()
    }

    async fn read(&self, file: impl Into<Vec<u8>>, options: Value) -> Read {
        self.read_into(&self.data_set("Data").await, file, options).await
    }
}
