//! The Windows view: the picture of the run with its controls, and what goes beside them.

mod controls;
mod figure;
mod next;
mod side;
mod timeline;

pub(super) use side::code;
use yew::prelude::*;

use super::canvas::Canvas;
use super::widgets::Dispatch;
use crate::session::Session;
use crate::session::screen::run::controls::{Controls, Timeline};
use crate::session::screen::run::figure::{RunFigure, lesson_pair};
use crate::session::screen::run::side::RunSide;
use crate::session::screen::run::trail::Trail;
use crate::session::stepper::Stepper;

pub(super) fn pane(session: &Session, stepper: &Stepper, dispatch: &Dispatch) -> (Html, Html) {
    if let Some((scene, advice)) = lesson_pair(session, &stepper.run) {
        let figure = html! { <Canvas key="pair" {scene} name="two-windows" is_legible=true /> };
        return (figure, dispatch.paragraph("sentence", advice));
    }
    let (figure, unlabelled) = RunFigure::new(session, stepper);
    let figure = html! {
        <>
            <figure::TrailView trail={Trail::new(stepper)} dispatch={dispatch.clone()} />
            <figure::FigureView {figure} dispatch={dispatch.clone()} />
            <div class="controls" role="group" aria-label="Controls">
                <controls::Buttons controls={Controls::new(session, stepper)} dispatch={dispatch.clone()} />
                <timeline::TimelineView
                    timeline={Timeline::new(stepper)}
                    controls={Controls::new(session, stepper)}
                    dispatch={dispatch.clone()}
                />
            </div>
        </>
    };
    let side = RunSide::new(session, stepper, &unlabelled);
    (figure, html! { <side::SideView {side} dispatch={dispatch.clone()} /> })
}
