//! Small wrappers over the browser's interfaces.

use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{
    Document, File, HtmlElement, ScrollIntoViewOptions, ScrollLogicalPosition, Storage, Window,
};
use yew::Callback;

use crate::formula::file::{FileError, MAX_BYTES};
use crate::learn::progress::{Progress, STORAGE_KEY};
use crate::session::Action;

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
fn storage() -> Option<Storage> {
    window().local_storage().ok()?
}

fn stored_progress() -> Option<String> {
    storage()?.get_item(STORAGE_KEY).ok()?
}

pub(super) fn load_progress() -> Progress {
    Progress::read(stored_progress().as_deref())
}

pub(super) fn store_progress(progress: &Progress) {
    if let Some((storage, text)) = storage().zip(progress.write(stored_progress().as_deref())) {
        // With storage full, progress still lasts until the tab is closed.
        let _ = storage.set_item(STORAGE_KEY, &text);
    }
}

pub(super) fn read_file(file: &File, send: Callback<Action>) {
    let name = file.name();
    if file.size() > MAX_BYTES as f64 {
        return send.emit(Action::Notice(Some(format!(
            "{name} could not be read: {}.",
            FileError::too_large()
        ))));
    }
    let contents = JsFuture::from(file.array_buffer());
    spawn_local(async move {
        send.emit(match contents.await {
            Ok(buffer) => Action::File(name, js_sys::Uint8Array::new(&buffer).to_vec()),
            Err(_) => Action::Notice(Some(format!("The browser could not read {name}."))),
        });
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
