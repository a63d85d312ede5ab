//! The model editor on the model of an open branch, with that branch's formulas beside it.

use yew::prelude::*;

use super::hand::hand;
use crate::app::model;
use crate::app::text::math;
use crate::app::widgets::Dispatch;
use crate::session::model::ModelAction;
use crate::session::model::edit::Edit;
use crate::session::tree::hand::HandAction;
use crate::session::tree::screen::ReadingScreen;
use crate::session::{Action, Context};

pub(super) fn pane(
    screen: &ReadingScreen<'_>,
    context: Context<'_>,
    dispatch: &Dispatch,
) -> (Html, Html) {
    // The editor is the Model tab's, on a model of the tree's own.
    let to_tree = |action| {
        if let Action::Model(action) = action { hand(HandAction::Model(action)) } else { action }
    };
    let editor = Dispatch { send: dispatch.send.reform(to_tree) };
    let world = |(name, formulas): &(String, String)| html! { <tr><th scope="row">{ math(name) }</th><td>{ math(formulas) }</td></tr> };
    let side = html! {
        <>
            if !screen.mark.is_right {
                <p>
                    { "Make this a model of the branch: select each world to set its atoms, and draw the edges that the logic \
                       asks for. An edge may go back to an earlier world. If no model will do, the branch may still close." }
                </p>
            }
            <div class="tree-mark" aria-live="polite">
                { dispatch.paragraph(if screen.mark.is_right { "sentence good" } else { "bad" }, &screen.mark.reason) }
            </div>
            <table class="tree-branch" aria-label="The formulas of the branch">{ for screen.worlds.iter().map(world) }</table>
            <p class="row">
                { dispatch.button("", "Back to the tree", hand(HandAction::BackToTree)) }
                if !context.is_exercise_open && !screen.mark.is_right {
                    { editor.button("", "Add what the logic asks for", Action::Model(ModelAction::Edit(Edit::Repair))) }
                }
            </p>
        </>
    };
    (model::standing_alone(screen.editor, &editor), side)
}
