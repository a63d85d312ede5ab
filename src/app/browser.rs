//! Small wrappers over the browser's interfaces.

use std::sync::Once;

use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{
    Document, Event, File, FileList, HtmlElement, ScrollIntoViewOptions, ScrollLogicalPosition,
    StorageEvent, Window,
};
use yew::Callback;

use crate::reading::file::{FileError, MAX_BYTES};
use crate::session::Action;
use crate::session::storage::{PREFIX, Storage};

pub(super) fn window() -> Window {
    web_sys::window().expect_throw("the page runs in a window")
}

pub(super) fn document() -> Document {
    window().document().expect_throw("a window has a document")
}

/// Gives the keyboard to the element. False if there is none.
pub(super) fn focus(selector: &str) -> bool {
    let element = document().query_selector(selector).ok().flatten();
    element.map(|element| element.unchecked_into::<HtmlElement>().focus()).is_some()
}

/// Scrolls no further than it takes to show the element, if there is one.
pub(super) fn reveal(selector: &str) {
    if let Ok(Some(element)) = document().query_selector(selector) {
        let options = ScrollIntoViewOptions::new();
        options.set_block(ScrollLogicalPosition::Nearest);
        element.scroll_into_view_with_scroll_into_view_options(&options);
    }
}

pub(super) fn fragment() -> String {
    window().location().hash().unwrap_or_default()
}

/// The page's own address with another fragment.
pub(super) fn address(fragment: &str) -> String {
    let href = window().location().href().unwrap_or_default();
    format!("{}#{fragment}", href.split('#').next().unwrap_or_default())
}

/// `None` where the user has turned storage off.
fn local_storage() -> Option<web_sys::Storage> {
    window().local_storage().ok()?
}

pub(super) fn load_storage() -> Storage {
    let mut storage = Storage::default();
    storage.has_failed = local_storage().is_none();
    if let Some(local) = local_storage() {
        let keys = (0..local.length().unwrap_or(0)).filter_map(|i| local.key(i).ok()?);
        for key in keys.filter(|key| key.starts_with(PREFIX)) {
            let value = local.get_item(&key).ok().flatten();
            storage.absorb(key, value);
        }
    }
    storage
}

/// Writes what has changed. If the browser refuses, the work still lasts until the tab is closed.
pub(super) fn save_storage(storage: &mut Storage) {
    for key in storage.take_changed_keys() {
        ask_to_persist();
        let written = local_storage().map(|local| match storage.get(&key) {
            Some(value) => local.set_item(&key, value),
            None => local.remove_item(&key),
        });
        storage.has_failed |= !matches!(written, Some(Ok(())));
    }
}

/// Asks the browser, once, not to delete what is stored. It may refuse, so the page promises nothing.
/// Firefox asks the user, which is why this waits until there is work to keep.
fn ask_to_persist() {
    #[wasm_bindgen]
    extern "C" {
        #[wasm_bindgen(catch, js_namespace = ["navigator", "storage"])]
        fn persist() -> Result<js_sys::Promise, JsValue>;
    }
    static ONCE: Once = Once::new();
    ONCE.call_once(|| {
        if let Ok(answer) = persist() {
            spawn_local(async move { _ = JsFuture::from(answer).await });
        }
    });
}

/// What another tab has stored, if it is Lucarne's.
pub(super) fn stored(event: &Event) -> Option<Action> {
    let event: &StorageEvent = event.unchecked_ref();
    Some(Action::Stored(event.key().filter(|key| key.starts_with(PREFIX))?, event.new_value()))
}

/// Sends the files in one action. Among several, one that cannot be read is sent empty, so that it is
/// named with the other damaged ones.
pub(super) fn read_files(files: &FileList, send: Callback<Action>) {
    let files: Vec<File> = (0..files.length()).filter_map(|i| files.get(i)).collect();
    spawn_local(async move {
        let mut read = Vec::new();
        for file in &files {
            let name = file.name();
            let contents = match file.size() > MAX_BYTES as f64 {
                true => Err(format!("{name} could not be read: {}.", FileError::too_large())),
                false => JsFuture::from(file.array_buffer())
                    .await
                    .map_err(|_| format!("The browser could not read {name}.")),
            };
            match contents {
                Ok(buffer) => read.push((name, js_sys::Uint8Array::new(&buffer).to_vec())),
                Err(complaint) if files.len() == 1 => {
                    return send.emit(Action::Notice(Some(complaint)));
                }
                Err(_) => read.push((name, Vec::new())),
            }
        }
        send.emit(Action::Files(read));
    });
}

/// Reports whether the text reached the clipboard, which only a secure origin has.
pub(super) fn copy(text: &str, done: Callback<bool>) {
    let clipboard = window().navigator().clipboard();
    if clipboard.is_undefined() {
        return done.emit(false);
    }
    let written = JsFuture::from(clipboard.write_text(text));
    spawn_local(async move { done.emit(written.await.is_ok()) });
}
