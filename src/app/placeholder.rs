//! What stands in the place of an answer that has not come, or may not be seen.

use yew::prelude::*;

use super::widgets::{Dispatch, message};
use crate::session::context::Pending;
use crate::session::{Action, Lane};

#[derive(PartialEq, Properties)]
pub(super) struct Props {
    pub pending: Pending,
    pub dispatch: Dispatch,
}

#[component]
pub(super) fn Placeholder(Props { pending, dispatch }: &Props) -> Html {
    message(match pending {
        Pending::Unreadable => {
            html! { <p>{ "The figure appears as soon as the formula can be read." }</p> }
        }
        Pending::ExerciseOpen => {
            html! { <p>{ "This would give away the answer to the exercise." }</p> }
        }
        Pending::VerdictHidden => html! {
            <>
                <p>{ "This would give away the verdict, which is hidden." }</p>
                { dispatch.button("", "Show the verdict", Action::Hide(false)) }
            </>
        },
        Pending::Working => html! {
            <div class="late">
                <p>{ "Working…" }</p>
                { dispatch.button("", "Stop", Action::Stop(Lane::Solver)) }
            </div>
        },
        Pending::Failed(failure) => html! {
            <>
                <p>{ format!("Nothing to show: {failure}.") }</p>
                if failure.can_retry() {
                    { dispatch.button("", "Try again", Action::Retry) }
                }
            </>
        },
    })
}

/// The placeholder as a whole pane.
pub(super) fn pending(pending: Pending, dispatch: &Dispatch) -> (Html, Html) {
    (html! { <Placeholder {pending} dispatch={dispatch.clone()} /> }, Html::default())
}
