//! The verdict, and the controls that hide it, stop the solver or try again.

use yew::prelude::*;

use crate::app::widgets::Dispatch;
use crate::figure::tab::Tab;
use crate::session::verdict::{Stage, VerdictScreen};
use crate::session::{Action, Lane};

#[derive(PartialEq, Properties)]
pub(crate) struct Props {
    pub screen: VerdictScreen,
    pub dispatch: Dispatch,
}

#[component]
pub(crate) fn VerdictPanel(Props { screen, dispatch }: &Props) -> Html {
    // What is "late" fades in, so that a quick answer shows no flicker.
    let class = match screen.stage {
        Stage::Working => "late",
        Stage::Decided => "decided",
        Stage::Undecided => "",
    };
    html! {
        <div class="verdict">
            <p role="status" {class}>
                <strong>{ screen.headline }</strong>
                <span>{ &screen.detail }</span>
            </p>
            if let Some(word) = screen.without_density {
                <p class="without-density">
                    { format!("Without density, in multimodal K: {word}. ") }
                    { dispatch.button("term", "See why", Action::Tab(Tab::Comparison)) }
                </p>
            }
            <div>
                { dispatch.checkbox("Hide the verdict".into(), screen.is_hidden, Action::Hide(!screen.is_hidden)) }
                if screen.can_stop {
                    <span class="late">
                        <progress aria-label="Solver" />
                        { dispatch.button("", "Stop", Action::Stop(Lane::Solver)) }
                    </span>
                }
                { screen.can_retry.then(|| dispatch.button("", "Try again", Action::Retry)) }
            </div>
        </div>
    }
}
