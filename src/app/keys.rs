//! The keyboard: its shortcuts, and where its focus goes.

use wasm_bindgen::JsCast;
use web_sys::{Element, KeyboardEvent};

use super::browser;
use crate::figure::tab::Tab;
use crate::session::run::RunAction;
use crate::session::run::{Look, Move};
use crate::session::{Action, Dialog, Session};

/// For the help.
pub(super) const SHORTCUTS: [(&str, &str); 14] = [
    ("→ and ←", "Step, and step back"),
    ("Home and End", "Go to the start, and run to the end"),
    ("O", "Step over a call"),
    ("N", "Run to the next choice"),
    ("Space or P", "Play or pause"),
    ("1 to 6", "Take an option"),
    ("A", "Let the program choose"),
    ("B", "Go back from a dead end"),
    ("S", "Small steps on or off"),
    ("H", "Hints on or off"),
    ("↑ and ↓, then Enter", "In a figure: move among its parts, and select one"),
    ("+, − and 0", "In a figure: zoom in, zoom out, fit"),
    ("Shift and an arrow", "In a figure: pan"),
    ("?", "This help"),
];

/// Whether a control has the focus, and got it by keyboard.
pub(super) fn has_focus() -> bool {
    let active = browser::document().active_element();
    active.is_some_and(|active| active.matches(":focus-visible").unwrap_or(false))
}

/// Gives the focus to what comes next, when its control has gone from the page.
pub(super) fn regain_focus() {
    for heir in [".next button", ".controls .primary", ".tabs [aria-pressed=true]"] {
        if browser::focus(heir) {
            return;
        }
    }
}

pub(super) fn action(session: &Session, event: &KeyboardEvent) -> Option<Action> {
    let target = event.target().and_then(|target| target.dyn_into::<Element>().ok());
    let is_in =
        |selector| target.as_ref().is_some_and(|target| target.matches(selector).unwrap_or(false));
    // ↑ and ↓ work a menu. ← and → step, so that a clicker works straight after picking an example.
    let is_step = matches!(event.key().as_str(), "ArrowLeft" | "ArrowRight");
    let is_typing = is_in("textarea, input:not([type=checkbox], [type=range])")
        || (is_in("select") && !is_step);
    let is_taken =
        event.default_prevented() || event.ctrl_key() || event.meta_key() || event.alt_key();
    if is_typing || is_taken || session.view.dialog.is_some() {
        return None;
    }
    let key = event.key().to_ascii_lowercase();
    let action = match key.as_str() {
        "?" => Action::Dialog(Some(Dialog::Help)),
        key if let Some(is_by_hand) = session.shown_tree() => {
            super::tree::key_action(key, is_by_hand)?
        }
        _ if session.tab() != Tab::Windows => return None,
        " " if is_in("button, summary, a, input") => return None,
        "arrowright" | "arrowleft" | "home" | "end" if is_in("input[type=range]") => return None,
        "escape" => Action::Run(RunAction::Look(Look::Pick(None))),
        "s" => Action::Run(RunAction::SmallSteps(!session.work.run.settings.has_small_steps)),
        "h" => Action::Run(RunAction::Hints(!session.work.run.settings.wants_hints)),
        _ => Action::Run(RunAction::Move(match key.as_str() {
            "arrowright" => Move::Step,
            "arrowleft" => Move::Back,
            "home" => Move::Seek(0),
            "end" => Move::ToEnd,
            "o" => Move::Over,
            "n" => Move::ToChoice,
            " " | "p" => Move::PlayOrPause,
            "a" => Move::ChooseForMe,
            "b" => Move::WayBack,
            digit => Move::Choose(digit.parse::<usize>().ok()?.checked_sub(1)?),
        })),
    };
    event.prevent_default();
    Some(action)
}
