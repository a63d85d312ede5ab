//! The panel of the tour or of an exercise. It stands in the place of the formula box.

pub(super) mod list;

use std::rc::Rc;

use yew::prelude::*;

use super::canvas::Canvas;
use super::problem::formula;
use super::text::math;
use super::widgets::{Dispatch, fold, message};
use crate::classroom::note::{NotePart, parts};
use crate::figure::tab::Tab;
use crate::problem::Problem;
use crate::record::run::Run;
use crate::session::Action;
use crate::session::lessons::Lesson;
use crate::session::lessons::screen::{LessonScreen, Offer, lesson_pair};
use crate::tasks::Mark;

/// `verdict` is shown below the ways on.
pub(crate) fn panel(
    screen: &LessonScreen,
    problem: &Rc<Problem>,
    verdict: Option<Html>,
    dispatch: &Dispatch,
) -> Html {
    let offers =
        |offers: &[Offer]| -> Html { offers.iter().map(|item| offer(item, dispatch)).collect() };
    html! {
        <section class="problem lesson" aria-label="Lesson">
            <div class="entry">
                <div aria-live="polite">
                    <h2>{ &screen.heading }</h2>
                    { note(&screen.note) }
                    <p class="row">
                        <span>{ dispatch.prose(&screen.text) }</span>
                        { offers(&screen.answers) }
                        { screen.status.as_deref() }
                    </p>
                    { screen.warning.as_ref().map(|text| html! { <p class="doubt">{ text }</p> }) }
                    { screen.mark.as_ref().map(|given| mark(given, dispatch)) }
                    { screen.hint.as_ref().map(|hint| fold("", "A hint", dispatch.prose(hint))) }
                </div>
                if !screen.hides_formula {
                    <p class="reading" tabindex="0">
                        { formula(problem) }
                        if !screen.hides_logic {
                            <span class="faint">{ format!(" in {}", problem.axioms().short_name()) }</span>
                        }
                    </p>
                }
            </div>
            <div class="turn">
                <p class="row">
                    { offers(&screen.turns) }
                    { dispatch.button("quiet", "Close", Action::Leave) }
                </p>
                { verdict.filter(|_| !screen.hides_verdict) }
            </div>
        </section>
    }
}

fn offer(offer: &Offer, dispatch: &Dispatch) -> Html {
    html! {
        <button
            type="button"
            class={offer.is_primary.then_some("primary")}
            aria-pressed={offer.is_pressed.map(|is_pressed| is_pressed.to_string())}
            aria-disabled={offer.action.is_none().then_some("true")}
            onclick={offer.action.clone().map(|action| dispatch.on(action))}
        >
            { &offer.label }
        </button>
    }
}

fn mark(mark: &Mark, dispatch: &Dispatch) -> Html {
    html! {
        <p class={if mark.is_right { "mark good" } else { "mark bad" }}>
            <strong>{ if mark.is_right { "✓ Right. " } else { "× Not right. " } }</strong>
            { dispatch.prose(&mark.reason) }
        </p>
    }
}

/// A lecturer's note, with its formulas rendered. Nothing if it is empty.
pub(crate) fn note(note: &str) -> Option<Html> {
    let part = |part| match part {
        NotePart::Text(text) => text.into(),
        NotePart::Math(text) => math(text),
    };
    (!note.trim().is_empty())
        .then(|| html! { <p class="note">{ for parts(note).into_iter().map(part) }</p> })
}

/// The pane of a lesson that is about two given windows, or that the run would give away.
pub(super) fn instead_of_run(
    lesson: &Lesson,
    run: &Run,
    dispatch: &Dispatch,
) -> Option<(Html, Html)> {
    if lesson.bars_run() {
        let until =
            if lesson.homework.is_some() { "on a sheet" } else { "until you have answered" };
        let contents = html! {
            <>
                <p>{ format!("The run would give the answer away, so it stays closed {until}.") }</p>
                { dispatch.button("", "Try out a model", Action::Tab(Tab::Model)) }
            </>
        };
        return Some((message(contents), Html::default()));
    }
    let (scene, advice) = lesson_pair(lesson, run.rules())?;
    let figure = html! { <Canvas key="pair" {scene} name="two-windows" is_legible=true /> };
    Some((figure, dispatch.paragraph("sentence", advice)))
}
