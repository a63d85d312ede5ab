//! The page inside another page's frame: only the formula, the figure, its sentence and its controls.
//!
//! Invariant: an embedded page neither reads nor writes the browser's storage, and never changes its
//! address, since a frame shares its history with the page around it.

use std::rc::Rc;

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use yew::prelude::*;

use super::browser;
use super::problem::formula;
use crate::figure::svg::escape;
use crate::problem::Problem;

/// The HTML that embeds `address`.
pub(super) fn iframe(address: String) -> String {
    let size = r#"width="700" height="450" style="max-width:100%;border:1px solid #ccc""#;
    format!(
        r#"<iframe src="{}" title="A figure from Lucarne" {size} allowfullscreen></iframe>"#,
        escape(&(address + "&embed=1"))
    )
}

/// Keeps the wheel from zooming the figure, so that a reader can scroll past it. With Ctrl it zooms.
pub(super) fn let_wheel_scroll() -> EventListener {
    let options = EventListenerOptions::run_in_capture_phase();
    EventListener::new_with_options(&browser::window(), "wheel", options, |event| {
        if !event.unchecked_ref::<WheelEvent>().ctrl_key() {
            event.stop_propagation();
        }
    })
}

/// `fragment` opens the same step in the whole page.
pub(super) fn heading(problem: Option<&Rc<Problem>>, fragment: &str) -> Html {
    html! {
        <div class="embedded-heading">
            <h1 tabindex="0">
                { problem.map(formula) }
                <span class="faint">{ problem.map(|problem| format!(" in {}", problem.axioms().short_name())) }</span>
            </h1>
            <a href={browser::address(fragment)} target="_blank" rel="noopener">{ "Open in Lucarne" }</a>
        </div>
    }
}
