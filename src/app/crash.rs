//! Tells the user of a panic. The program cannot go on after one, so `www/boot.js` does the telling.

use std::cell::Cell;

use wasm_bindgen::prelude::*;

use super::browser;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(catch, js_name = lucarneCrashed)]
    fn announce(cause: &str) -> Result<(), JsValue>;
}

thread_local! {
    /// The fragment that the address has yet to get, since it follows the page with a delay.
    static PENDING: Cell<Option<String>> = const { Cell::new(None) };
}

pub(super) fn announce_panics() {
    yew::set_custom_panic_hook(Box::new(|panic| {
        if let Some(fragment) = PENDING.take() {
            let address = browser::address(&fragment);
            let history = browser::window().history();
            _ = history.and_then(|h| h.replace_state_with_url(&JsValue::NULL, "", Some(&address)));
        }
        _ = announce(&panic.to_string());
    }));
}

/// Sets the fragment that a panic is to leave in the address. `None` if the address is up to date.
pub(super) fn keep_link(fragment: Option<String>) {
    PENDING.set(fragment);
}
