//! A copy of what the browser keeps between visits. `docs/links.md` lists the keys.
//!
//! The page fills it at the start, keeps it up to date with other tabs, and writes back the keys that
//! changed. Each draft and each hand-in has a key of its own, so tabs never overwrite each other's.

use std::collections::BTreeMap;

/// Begins every key of Lucarne's.
pub(crate) const PREFIX: &str = "lucarne-";

#[derive(Clone, Debug, Default)]
pub(crate) struct Storage {
    items: BTreeMap<String, String>,
    changed_keys: Vec<String>,
    /// Whether the browser has refused a write, so that work lasts only as long as the tab.
    pub has_failed: bool,
}

impl Storage {
    pub fn get(&self, key: &str) -> Option<&str> {
        self.items.get(key).map(String::as_str)
    }

    /// The keys that begin with `prefix`, with their values.
    pub fn under<'a>(&'a self, prefix: &'a str) -> impl Iterator<Item = (&'a String, &'a String)> {
        self.items.iter().filter(move |(key, _)| key.starts_with(prefix))
    }

    /// `None` removes the key.
    pub(crate) fn set(&mut self, key: &str, value: Option<String>) {
        if self.get(key) != value.as_deref() {
            self.changed_keys.push(key.to_owned());
            self.absorb(key.to_owned(), value);
        }
    }

    /// Takes note of what the browser holds already.
    pub fn absorb(&mut self, key: String, value: Option<String>) {
        match value {
            Some(value) => self.items.insert(key, value),
            None => self.items.remove(&key),
        };
    }

    /// The keys that the browser has yet to write.
    pub fn take_changed_keys(&mut self) -> Vec<String> {
        std::mem::take(&mut self.changed_keys)
    }
}
