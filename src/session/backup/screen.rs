//! What the dialog “Your work” shows.

use super::merge::{SPARE, original_key};
use super::{Backup, file};
use crate::classroom::built_in;
use crate::classroom::form::one_line;
use crate::session::storage::Storage;

/// The most spares that are listed at once.
const MAX_SPARES: usize = 50;
const EXCERPT_CHARS: usize = 90;

/// What the keys that begin so stand for. Any other key is shown as it is.
const KINDS: [(&str, &str); 11] = [
    ("lucarne-draft-1 ", "Your answer to"),
    ("lucarne-tree-1 ", "Your tree for"),
    ("lucarne-derivation-1 ", "Your derivation of"),
    ("lucarne-versions-1 ", "The undo history of"),
    ("lucarne-sheet ", "The sheet"),
    ("lucarne-own-sheet", "The sheet that you wrote"),
    ("lucarne-replaced-sheet", "The sheet that you last replaced"),
    ("lucarne-name", "Your name"),
    ("lucarne-number", "Your student number"),
    ("lucarne-email", "Your address"),
    ("lucarne-progress", "Which exercises are solved"),
];

pub(crate) struct BackupScreen {
    /// The text of the file to save.
    pub contents: String,
    pub has_storage_failed: bool,
    pub reports: Vec<String>,
    pub link: Option<String>,
    pub spares: Vec<SpareRow>,
    pub unlisted_spares: usize,
}

pub(crate) struct SpareRow {
    pub key: String,
    pub subject: String,
    /// The beginnings of the value in use, and of the spare.
    pub in_use: String,
    pub spare: String,
}

impl BackupScreen {
    /// `link` is the page's present fragment.
    pub fn new(backup: &Backup, storage: &Storage, link: Option<&str>) -> BackupScreen {
        let row = |(key, value): (&String, &String)| {
            let original = original_key(key)?;
            Some(SpareRow {
                key: key.clone(),
                subject: subject(original),
                in_use: excerpt(storage.get(original).unwrap_or("nothing")),
                spare: excerpt(value),
            })
        };
        BackupScreen {
            contents: file::write(storage, link),
            has_storage_failed: storage.has_failed,
            reports: backup.reports.clone(),
            link: backup.link.clone(),
            spares: storage.under(SPARE).take(MAX_SPARES).filter_map(row).collect(),
            unlisted_spares: storage.under(SPARE).count().saturating_sub(MAX_SPARES),
        }
    }
}

fn subject(key: &str) -> String {
    let known = KINDS.iter().find_map(|(prefix, kind)| Some((kind, key.strip_prefix(prefix)?)));
    match known {
        Some((kind, "")) => (*kind).to_owned(),
        Some((kind, id)) => {
            let exercise = built_in::all().find(|exercise| exercise.id == id);
            format!("{kind} “{}”", excerpt(exercise.map_or(id, |exercise| &exercise.title)))
        }
        None => excerpt(key),
    }
}

fn excerpt(text: &str) -> String {
    match text.char_indices().nth(EXCERPT_CHARS) {
        Some((end, _)) => one_line(&text[..end]) + "…",
        None => one_line(text),
    }
}
