//! The views that are about logics: the chooser, what the axioms did, and the Frame tab.

pub(super) mod chooser;
mod comparison;
mod conditions;
mod frame;
mod map;

use std::rc::Rc;

use comparison::{ComparisonFigure, ComparisonSide};
use frame::{FrameFigure, FrameSide};
use yew::prelude::*;

use super::placeholder::pending;
use super::widgets::Dispatch;
use crate::session::Context;
use crate::session::logics::Logics;
use crate::session::logics::screen::comparison::ComparisonScreen;
use crate::session::logics::screen::frame::FrameScreen;

pub(super) fn comparison_pane(
    logics: &Logics,
    context: Context<'_>,
    dispatch: &Dispatch,
) -> (Html, Html) {
    let screen = match ComparisonScreen::new(logics, context) {
        Ok(screen) => Rc::new(screen),
        Err(reason) => return pending(reason, dispatch),
    };
    let figure = html! { <ComparisonFigure screen={screen.clone()} dispatch={dispatch.clone()} /> };
    (figure, html! { <ComparisonSide {screen} dispatch={dispatch.clone()} /> })
}

pub(super) fn frame_pane(
    logics: &Logics,
    context: Context<'_>,
    dispatch: &Dispatch,
) -> (Html, Html) {
    let screen = Rc::new(FrameScreen::new(logics, context));
    let figure = html! { <FrameFigure screen={screen.clone()} dispatch={dispatch.clone()} /> };
    (figure, html! { <FrameSide {screen} dispatch={dispatch.clone()} /> })
}
