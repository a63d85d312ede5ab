//! Keeps the address in step with the session.
//!
//! A new problem is a new entry in the browser's history. Steps only rewrite the present entry, so
//! that Back returns to the last problem as it was left.

use gloo_timers::callback::Timeout;
use wasm_bindgen::JsValue;
use yew::Callback;

use super::{browser, crash};
use crate::session::Session;
use crate::session::run::player::Drive;

/// Safari refuses more than 100 changes in 30 seconds.
const PAUSE_MS: u32 = 320;
/// Changing a long address takes milliseconds, which the step's own frame cannot spare.
const AFTER_FRAME_MS: u32 = 25;

pub(super) struct History {
    /// The session's fragment, and whether the address has yet to get it.
    fragment: String,
    is_pending: bool,
    /// What the address was last seen to hold.
    address: String,
    visit: usize,
    pause: Option<Timeout>,
    pause_over: Callback<()>,
}

impl History {
    /// `pause_over` must call [`History::flush`].
    pub fn new(session: &Session, pause_over: Callback<()>) -> History {
        History {
            fragment: fragment(session),
            is_pending: false,
            address: browser::fragment(),
            visit: session.view.visit,
            pause: None,
            pause_over,
        }
    }

    /// Notes that the session came from the address, which is left as the user gave it.
    pub fn arrive(&mut self, session: &Session) {
        crash::keep_link(None);
        *self = History::new(session, self.pause_over.clone());
    }

    pub fn follow(&mut self, session: &Session) {
        // Halfway through a link's replay, the address knows more than the session.
        if matches!(
            session.work.run.stepper.as_ref().and_then(|s| s.player.drive.as_ref()),
            Some(Drive::Replay(_))
        ) {
            return;
        }
        let (fragment, visit) =
            (fragment(session), std::mem::replace(&mut self.visit, session.view.visit));
        if fragment == self.fragment {
            return;
        }
        if visit != session.view.visit {
            self.flush();
            self.address = write(&fragment, true);
        }
        (self.fragment, self.is_pending) = (fragment, visit == session.view.visit);
        crash::keep_link(self.is_pending.then(|| self.fragment.clone()));
        if self.pause.is_none() {
            self.pause = Some(self.wait(AFTER_FRAME_MS));
        }
    }

    pub fn flush(&mut self) {
        crash::keep_link(None);
        // Back may have changed the address, with its event still to come. That entry is not ours.
        let is_ours = self.address == browser::fragment();
        self.pause = (std::mem::take(&mut self.is_pending) && is_ours).then(|| {
            self.address = write(&self.fragment, false);
            self.wait(PAUSE_MS)
        });
    }

    fn wait(&self, milliseconds: u32) -> Timeout {
        let pause_over = self.pause_over.clone();
        Timeout::new(milliseconds, move || pause_over.emit(()))
    }
}

/// Empty for a problem too large for a link, so that the address never names another one.
fn fragment(session: &Session) -> String {
    session.link().write().unwrap_or_default()
}

/// Returns what the address then holds.
fn write(fragment: &str, is_new_entry: bool) -> String {
    let address = browser::address(fragment);
    // A browser that refuses leaves the address behind; Share still gives the right link.
    let _ = browser::window().history().and_then(|history| match is_new_entry {
        true => history.push_state_with_url(&JsValue::NULL, "", Some(&address)),
        false => history.replace_state_with_url(&JsValue::NULL, "", Some(&address)),
    });
    browser::fragment()
}
