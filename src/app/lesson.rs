//! The panel of the tour or of an exercise. It stands in the place of the formula box.

use yew::prelude::*;

use super::problem::{formula, verdict};
use super::widgets::{Ui, button, fold};
use crate::learn::exercises::{EXERCISES, Kind, Task};
use crate::learn::tour::TOUR;
use crate::problem::{Ask, Problem};
use crate::question::Finding;
use crate::session::lesson::Lesson;
use crate::session::link::Chapter;
use crate::session::{Action, Dialog, Move};
use crate::windows::Status;

pub(super) fn panel(ui: &Ui<'_>) -> Option<Html> {
    let (lesson, problem) =
        (ui.session.lessons.open.as_ref()?, ui.session.problem.parsed.as_ref().ok()?);
    let (heading, body, buttons) = match (&lesson.chapter, lesson.kind()) {
        (&Chapter::Tour(page), _) => tour(ui, page),
        (_, kind) => exercise(ui, lesson, kind?, problem),
    };
    Some(html! {
        <section class="problem lesson" aria-label="Lesson">
            <div class="entry">
                <div aria-live="polite"><h2>{ heading }</h2>{ body }</div>
                <p class="reading" tabindex="0">{ formula(problem) }<span class="faint">{ format!(" in {}", problem.axioms().name()) }</span></p>
            </div>
            <div class="turn">
                <p class="row">{ buttons }{ ui.button("quiet", "Close", Action::Leave) }</p>
                { (!ui.session.is_exercise_open()).then(|| verdict(ui)) }
            </div>
        </section>
    })
}

fn tour(ui: &Ui<'_>, page: usize) -> (String, Html, Html) {
    let previous = page.checked_sub(1).map(|page| ui.on(Action::Begin(Chapter::Tour(page))));
    let next = if page + 1 < TOUR.len() {
        ui.button("primary", "Next", Action::Begin(Chapter::Tour(page + 1)))
    } else {
        ui.button("primary", "Exercises", Action::Dialog(Some(Dialog::Exercises)))
    };
    let heading = format!("Tour, {} of {}: {}", page + 1, TOUR.len(), TOUR[page].title);
    (
        heading,
        ui.paragraph("", TOUR[page].text),
        html! { <>{ button("", "Previous".into(), None, previous) }{ next }</> },
    )
}

/// After a loop of the wrong length. A dead end has its own way back.
fn back_to_choice(ui: &Ui<'_>, kind: Kind) -> Option<Html> {
    let machine = &ui.session.run()?.machine;
    let step = machine.states()[..machine.position()]
        .iter()
        .rposition(|state| state.choice().is_some())?;
    let is_loop = matches!(kind, Kind::Loop(_)) && machine.status() == Status::Ready;
    is_loop.then(|| ui.button("", "Back to my last choice", Action::Move(Move::Seek(step))))
}

fn exercise(ui: &Ui<'_>, lesson: &Lesson, kind: Kind, problem: &Problem) -> (String, Html, Html) {
    let ask = problem.ask();
    let word = |has_model| Finding::new(problem, has_model).word();
    let guess = |label: &str, yes| {
        let is_open = lesson.is_unanswered();
        button("", label.into(), None, is_open.then(|| ui.on(Action::Guess(yes))))
    };
    let (question, answers) = match kind {
        Kind::Task(Task::Predict) => {
            let (term, yes) = if ask == Ask::Sat { ("satisfiable", true) } else { ("valid", false) };
            (format!("Is the formula below [[{term}]]?"), html! { <>{ guess(&format!("Yes, {}", word(yes)), yes) }{ guess(&format!("No, {}", word(!yes)), !yes) }</> })
        }
        Kind::Task(Task::Run) => ("Make the choices yourself, until the run succeeds or every choice has failed. “Next choice” skips the forced steps.".into(), Html::default()),
        Kind::Loop(length) => (format!("Choose branches so that the windows close a [[loop]] of length {length}. “Next choice” skips the forced steps."), Html::default()),
        Kind::Continuation(..) => ("Is the lower row a [[continuation]] of the window above it?".into(), html! { <>{ guess("Yes", true) }{ guess("No", false) }</> }),
        Kind::Task(Task::Model) => {
            let value = if ask == Ask::Sat { "true" } else { "false" };
            (format!("Build a [[density|dense]] [[model]] in which the formula below is {value} at the root."), ui.button("primary", "Check my model", Action::Submit))
        }
    };
    let built_in = lesson.exercise();
    let mark = lesson.mark.as_ref().map(|mark| {
        let insight = built_in.map_or("", |(_, exercise)| exercise.insight);
        let (class, word) = if mark.is_right { ("mark good", "✓ Right. ") } else { ("mark bad", "× Not right. ") };
        if !lesson.is_unanswered() {
            return html! { <p {class}><strong>{ word }</strong>{ ui.prose(&format!("{} {insight}", mark.reason)) }</p> };
        }
        // The student can try again, so the idea is given only on request.
        let hint = (!insight.is_empty()).then(|| fold("", "A hint", ui.prose(insight)));
        html! { <><p {class}><strong>{ word }</strong>{ ui.prose(&mark.reason) }{ " " }{ back_to_choice(ui, kind) }</p>{ hint }</> }
    });
    let stalled = match (lesson.guess, &lesson.mark, &ui.session.problem.answers.finding) {
        (Some(_), None, Some(Err(reason))) => Some(format!("This cannot be marked: {reason}.")),
        (Some(_), None, _) => Some("The solver is still working…".to_owned()),
        _ => None,
    };
    let (heading, note) = match (&lesson.chapter, built_in) {
        (Chapter::Task(task, note), _) => (format!("Exercise: {}", task.title()), note.as_str()),
        (_, Some((i, exercise))) => {
            (format!("Exercise {} of {}: {}", i + 1, EXERCISES.len(), exercise.title), "")
        }
        _ => (String::new(), ""),
    };
    let turn = built_in.map(|(i, _)| {
        let next = EXERCISES.get(i + 1).map(|next| ui.on(Action::Begin(Chapter::Exercise(next.id.to_owned()))));
        let class = if lesson.is_unanswered() { "" } else { "primary" };
        html! { <>{ ui.button("", "All exercises", Action::Dialog(Some(Dialog::Exercises))) }{ button(class, "Next".into(), None, next) }</> }
    });
    let body = html! {
        <>
            { (!note.is_empty()).then(|| html! { <p class="note">{ note }</p> }) }
            <p class="row"><span>{ ui.prose(&question) }</span>{ answers }{ stalled }</p>
            { mark }
        </>
    };
    (heading, body, html! { <>{ turn }</> })
}
