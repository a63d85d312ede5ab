//! Saving all that the browser keeps as one file, and opening such a file again.
//!
//! Browsers may delete what a site has stored, and Safari does after seven days without a visit.

pub(crate) mod file;
mod merge;
pub(crate) mod screen;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

use super::storage::Storage;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum BackupAction {
    /// Each file's name and text.
    Open(Vec<(String, String)>),
    /// Puts the spare with this key to use.
    Swap(String),
    /// Deletes the spare with this key.
    Discard(String),
}

/// What came of the files that were opened last.
#[derive(Default)]
pub(crate) struct Backup {
    reports: Vec<String>,
    /// The fragment of the page on which the last of them was saved.
    link: Option<String>,
}

impl Backup {
    /// Returns the keys in use whose values have changed.
    pub(super) fn reduce(&mut self, action: BackupAction, storage: &mut Storage) -> Vec<String> {
        match action {
            BackupAction::Open(files) => {
                *self = Backup::default();
                files.iter().flat_map(|(name, text)| self.open(name, text, storage)).collect()
            }
            BackupAction::Swap(spare) => merge::swap(&spare, storage).into_iter().collect(),
            BackupAction::Discard(spare) => {
                storage.set(&spare, None);
                Vec::new()
            }
        }
    }

    fn open(&mut self, name: &str, text: &str, storage: &mut Storage) -> Vec<String> {
        let file = match file::read(text) {
            Ok(file) => file,
            Err(cause) => {
                self.reports.push(format!("{name} could not be opened as saved work: {cause}."));
                return Vec::new();
            }
        };
        let merged = merge::merge(file.items, storage);
        self.reports.push(format!(
            "Opened {name}. Items added: {}. Here already: {}. Different here: {}.",
            merged.changed.len(),
            merged.unchanged,
            merged.new_spares
        ));
        self.link = file.link;
        merged.changed
    }
}
