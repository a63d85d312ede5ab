//! Which exercises are solved, in the form that the browser keeps: see `docs/links.md`.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

pub(crate) const STORAGE_KEY: &str = "lucarne-progress";
/// Followed by the id of an exercise at which a wrong guess was made before it was solved.
pub(crate) const MISSED: &str = "lucarne-missed ";
const VERSION: u32 = 1;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Progress {
    version: u32,
    /// Ids that this release does not know are kept.
    pub solved: BTreeSet<String>,
}

impl Default for Progress {
    fn default() -> Progress {
        Progress { version: VERSION, solved: BTreeSet::new() }
    }
}

impl Progress {
    /// What can be read of the stored text.
    pub fn read(stored: Option<&str>) -> Progress {
        stored.and_then(|text| serde_json::from_str(text).ok()).unwrap_or_default()
    }

    /// The text to store over `stored`, which another tab may have added to. `None` if a newer
    /// release wrote it, since writing would lose what only that release understands.
    pub fn write(&self, stored: Option<&str>) -> Option<String> {
        #[derive(Deserialize)]
        struct Header {
            version: u32,
        }
        let header = stored.and_then(|text| serde_json::from_str::<Header>(text).ok());
        if header.is_some_and(|header| header.version > VERSION) {
            return None;
        }
        let solved = &self.solved | &Progress::read(stored).solved;
        serde_json::to_string(&Progress { version: VERSION, solved }).ok()
    }
}
