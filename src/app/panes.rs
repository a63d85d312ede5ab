//! The row of tabs, and the tabs that only show. Each gives a figure, and what goes beside it.

use std::rc::Rc;

use yew::prelude::*;

use super::comparison::{ComparisonFigure, ComparisonSide};
use super::frame::{FrameFigure, FrameSide};
use super::placeholder::Placeholder;
use super::proof::{ProofFigure, ProofSide};
use super::widgets::{Dispatch, button};
use crate::figure::tab::Tab;
use crate::session::screen::comparison::ComparisonScreen;
use crate::session::screen::frame::FrameScreen;
use crate::session::screen::pending::Pending;
use crate::session::screen::proof::ProofScreen;
use crate::session::screen::tabs::TabRow;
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

pub(super) fn pending(pending: Pending, dispatch: &Dispatch) -> (Html, Html) {
    (html! { <Placeholder {pending} dispatch={dispatch.clone()} /> }, Html::default())
}

pub(super) fn proof(session: &Session, dispatch: &Dispatch) -> (Html, Html) {
    let screen = ProofScreen::new(session);
    let figure = html! { <ProofFigure screen={screen.clone()} dispatch={dispatch.clone()} /> };
    (figure, html! { <ProofSide {screen} dispatch={dispatch.clone()} /> })
}

pub(super) fn comparison(session: &Session, dispatch: &Dispatch) -> (Html, Html) {
    let screen = match ComparisonScreen::new(session) {
        Ok(screen) => Rc::new(screen),
        Err(reason) => return pending(reason, dispatch),
    };
    let figure = html! { <ComparisonFigure screen={screen.clone()} dispatch={dispatch.clone()} /> };
    (figure, html! { <ComparisonSide {screen} dispatch={dispatch.clone()} /> })
}

pub(super) fn frame(session: &Session, dispatch: &Dispatch) -> (Html, Html) {
    let screen = Rc::new(FrameScreen::new(session));
    let figure = html! { <FrameFigure screen={screen.clone()} dispatch={dispatch.clone()} /> };
    (figure, html! { <FrameSide {screen} dispatch={dispatch.clone()} /> })
}
