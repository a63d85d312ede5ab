//! The text form of a backup: a header, then a line of JSON for each key with its value, then `end`.
//!
//! ```text
//! lucarne work 1
//! ["link","v=1&f=p"]
//! ["lucarne-name","Ada"]
//! end
//! ```
//!
//! Values are copied without being read, so a backup holds what a later release has stored too.

use crate::session::storage::{PREFIX, Storage};

const HEADER: &str = "lucarne work ";
const VERSION: u32 = 1;
const LINK: &str = "link";
const END: &str = "end";
/// Well over what a browser stores for one site, which is about 5 MB.
const MAX_BYTES: usize = 32_000_000;
const MAX_ITEMS: usize = 50_000;

pub(super) struct BackupFile {
    /// The fragment of the page at the time, if it had one.
    pub link: Option<String>,
    /// Keys of the storage, with their values.
    pub items: Vec<(String, String)>,
}

/// Whether the text sets out to be a backup, of any version.
pub(crate) fn is_backup(text: &str) -> bool {
    text.trim_start().starts_with(HEADER)
}

pub(crate) fn write(storage: &Storage, link: Option<&str>) -> String {
    let mut text = format!("{HEADER}{VERSION}\n");
    let items = storage.under(PREFIX).map(|(key, value)| (key.as_str(), value.as_str()));
    for (key, value) in link.map(|link| (LINK, link)).into_iter().chain(items) {
        let line = vec![key.to_owned(), value.to_owned()];
        text += &serde_json::to_string(&line).expect("strings have a JSON form");
        text.push('\n');
    }
    text + END + "\n"
}

/// The error is a clause, to follow a colon.
pub(super) fn read(text: &str) -> Result<BackupFile, String> {
    if text.len() > MAX_BYTES || text.lines().count() > MAX_ITEMS {
        return Err(format!("it has more than {} MB or {MAX_ITEMS} lines", MAX_BYTES / 1_000_000));
    }
    let lines = (1..).zip(text.lines().map(str::trim));
    let mut lines = lines.filter(|(_, line): &(usize, _)| !line.is_empty());
    let version = lines.next().and_then(|(_, line)| line.strip_prefix(HEADER)?.parse::<u32>().ok());
    match version {
        Some(VERSION) => {}
        Some(0) | None => return Err(format!("it does not begin with “{HEADER}{VERSION}”")),
        Some(_) => return Err("it comes from a newer Lucarne".to_owned()),
    }
    if text.trim_end().lines().next_back().map(str::trim) != Some(END) {
        return Err("it was cut short".to_owned());
    }
    let mut file = BackupFile { link: None, items: Vec::new() };
    for (number, line) in lines.filter(|(_, line)| *line != END) {
        let strings: Vec<String> = serde_json::from_str(line).unwrap_or_default();
        match <[String; 2]>::try_from(strings).ok() {
            Some([key, value]) if key == LINK => file.link = Some(value),
            Some([key, value]) if key.starts_with(PREFIX) => file.items.push((key, value)),
            _ => return Err(format!("line {number} is damaged")),
        }
    }
    Ok(file)
}
