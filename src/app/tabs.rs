//! The row of tabs, and the activity that each shows.

use yew::prelude::*;

use super::placeholder::pending;
use super::widgets::{Dispatch, button};
use super::{lessons, logics, model, proofs, run, tree};
use crate::figure::tab::Tab;
use crate::session::context::Pending;
use crate::session::tabs::TabRow;
use crate::session::{Action, Session};

#[derive(PartialEq, Properties)]
pub(super) struct TabsProps {
    pub row: TabRow,
    pub dispatch: Dispatch,
}

#[component]
pub(super) fn Tabs(TabsProps { row, dispatch }: &TabsProps) -> Html {
    let tab = |tab: Tab| match tab {
        Tab::Windows if row.no_run.is_some() => button("", row.label(tab).into(), None, None),
        _ => dispatch.toggle(row.label(tab).into(), tab == row.shown, Action::Tab(tab)),
    };
    html! {
        <>
            <div class="tabs" role="group" aria-label="Views">{ for Tab::ALL.map(tab) }</div>
            if let Some(reason) = &row.no_run {
                <p class="no-run">{ reason }</p>
            }
        </>
    }
}

/// The figure of the tab in view, and what goes beside it.
pub(super) fn pane(session: &Session, is_embedded: bool, dispatch: &Dispatch) -> (Html, Html) {
    let (work, context) = (&session.work, session.context());
    match (session.tab(), &work.run.stepper) {
        (Tab::Windows, Some(stepper)) => {
            let pair = session
                .lessons
                .open
                .as_ref()
                .and_then(|lesson| lessons::instead_of_run(lesson, &stepper.run, dispatch));
            pair.unwrap_or_else(|| run::pane(stepper, &work.run.settings, context, dispatch))
        }
        (Tab::Model, _) => model::pane(&work.model, context, is_embedded, dispatch),
        (Tab::Windows, _) => pending(Pending::Unreadable, dispatch),
        (Tab::Proof, _) => {
            let pane = match session.shown_tree() {
                Some(is_by_hand) => tree::pane(&work.trees, is_by_hand, context, dispatch),
                None => proofs::pane(&work.proofs, context, dispatch),
            };
            proofs::with_switches(&work.proofs, context, pane, dispatch)
        }
        (Tab::Comparison, _) => logics::comparison_pane(&work.logics, context, dispatch),
        (Tab::Frame, _) => logics::frame_pane(&work.logics, context, dispatch),
    }
}
