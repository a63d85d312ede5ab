//! The Windows view: the picture of the run with its controls, and what goes beside them.

mod controls;
mod figure;
mod next;
mod side;
mod timeline;

pub(super) use side::code;
use yew::prelude::*;

use super::widgets::Dispatch;
use crate::session::Context;
use crate::session::run::Settings;
use crate::session::run::narration::{Sentence, sentence};
use crate::session::run::screen::controls::{Controls, Timeline};
use crate::session::run::screen::figure::RunFigure;
use crate::session::run::screen::side::RunSide;
use crate::session::run::screen::trail::Trail;
use crate::session::run::stepper::Stepper;

pub(super) fn pane(
    stepper: &Stepper,
    settings: &Settings,
    context: Context<'_>,
    dispatch: &Dispatch,
) -> (Html, Html) {
    let Sentence { text, named } = sentence(&stepper.run);
    let figure = RunFigure::new(stepper, settings, context, &named);
    let controls = Controls::new(stepper, settings, context);
    let figure = html! {
        <>
            <figure::TrailView trail={Trail::new(stepper)} dispatch={dispatch.clone()} />
            <figure::FigureView {figure} dispatch={dispatch.clone()} />
            <div class="controls" role="group" aria-label="Controls">
                <controls::Buttons controls={controls.clone()} dispatch={dispatch.clone()} />
                <timeline::TimelineView timeline={Timeline::new(stepper)} {controls} dispatch={dispatch.clone()} />
            </div>
        </>
    };
    let side = RunSide::new(stepper, settings, context, text);
    (figure, html! { <side::SideView {side} dispatch={dispatch.clone()} /> })
}
