//! Merges a backup into the storage.
//!
//! Invariant: nothing is lost on either side. Where both have a key with different values, and the two
//! cannot be joined, the browser's stays in use and the file's becomes a *spare*, under a key of its own.

use crate::classroom::documents::checksum;
use crate::learn::progress::{Progress, STORAGE_KEY};
use crate::session::model::versions::Versions;
use crate::session::storage::Storage;

/// Followed by a tag, a space, and the key for which it is a spare.
pub(super) const SPARE: &str = "lucarne-spare-1 ";
const UNDO_HISTORY: &str = "lucarne-versions-1 ";
/// The page stores far less than this for one model. Joining is quadratic.
const MAX_UNDO_BYTES: usize = 200_000;

#[derive(Default)]
pub(super) struct Merged {
    /// The keys in use that have a new value.
    pub changed: Vec<String>,
    pub unchanged: usize,
    pub new_spares: usize,
}

pub(super) fn merge(items: Vec<(String, String)>, storage: &mut Storage) -> Merged {
    let mut merged = Merged::default();
    for (key, theirs) in items {
        let (key, joined) = match (original_key(&key), storage.get(&key)) {
            (Some(key), _) => {
                (key, storage.get(key).filter(|ours| *ours == theirs).map(Into::into))
            }
            (None, None) => (&*key, Some(theirs.clone())),
            (None, Some(ours)) => (&*key, join(&key, ours, &theirs)),
        };
        match joined {
            Some(joined) if storage.get(key) != Some(&joined) => {
                storage.set(key, Some(joined));
                merged.changed.push(key.to_owned());
            }
            None if add_spare(key, theirs, storage) => merged.new_spares += 1,
            _ => merged.unchanged += 1,
        }
    }
    merged
}

/// One value that holds all of both, if there is one.
fn join(key: &str, ours: &str, theirs: &str) -> Option<String> {
    if ours == theirs {
        Some(ours.to_owned())
    } else if key == STORAGE_KEY {
        // `write` refuses a later version, and `read` makes nothing of damaged text.
        let [mine, other] = [ours, theirs].map(|text| Progress::read(Some(text)));
        other.write(Some(theirs))?;
        other.write(Some(ours)).filter(|_| !mine.solved.is_empty() && !other.solved.is_empty())
    } else if key.starts_with(UNDO_HISTORY) && ours.len().max(theirs.len()) <= MAX_UNDO_BYTES {
        // The file's models go before the browser's, where Undo reaches them.
        let unmarked = |line: &'_ str| line.trim_start_matches('*').to_owned();
        let known: Vec<String> = ours.lines().map(unmarked).collect();
        let new =
            theirs.lines().map(unmarked).filter(|line| !line.is_empty() && !known.contains(line));
        let joined = new.map(|line| line + "\n").collect::<String>() + ours;
        Versions::read(&joined).map(|_| joined)
    } else {
        None
    }
}

/// The key for which `key` is a spare, if it is one.
pub(super) fn original_key(key: &str) -> Option<&str> {
    let (_, original) = key.strip_prefix(SPARE)?.split_once(' ')?;
    original.starts_with(crate::session::storage::PREFIX).then_some(original)
}

/// False if that spare is there already.
fn add_spare(key: &str, value: String, storage: &mut Storage) -> bool {
    let mut tag = checksum(value.as_bytes());
    loop {
        let spare = format!("{SPARE}{tag} {key}");
        match storage.get(&spare) {
            Some(other) if other == value => return false,
            Some(_) => tag.push('+'),
            None => {
                storage.set(&spare, Some(value));
                return true;
            }
        }
    }
}

/// Puts a spare to use, and makes a spare of the value that it replaces. Returns the key that changed.
pub(super) fn swap(spare: &str, storage: &mut Storage) -> Option<String> {
    let (key, value) = (original_key(spare)?, storage.get(spare)?.to_owned());
    storage.set(spare, None);
    if let Some(replaced) = storage.get(key).filter(|replaced| *replaced != value) {
        add_spare(key, replaced.to_owned(), storage);
    }
    storage.set(key, Some(value));
    Some(key.to_owned())
}
