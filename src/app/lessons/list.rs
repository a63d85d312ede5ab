//! The list of exercises: a fold for each topic, with the student's sheets and the lecturer's tools.

use std::rc::Rc;

use yew::prelude::*;

use crate::app::class::title;
use crate::app::widgets::Dispatch;
use crate::classroom::sheet::{Exercise, Sheet};
use crate::session::lessons::Chapter;
use crate::session::lessons::screen::{ListScreen, Topic};
use crate::session::{Action, Dialog};

pub(crate) fn list(screen: &ListScreen, dispatch: &Dispatch) -> Html {
    let sheet = |sheet: &Rc<Sheet>| {
        dispatch.button("", title(sheet), Action::Begin(Chapter::Sheet(sheet.clone(), None)))
    };
    let all = || screen.topics.iter().flat_map(|topic| &topic.solved);
    html! {
        <>
            if !screen.opened.is_empty() {
                <p class="row">{ "Your sheets:" }{ for screen.opened.iter().map(sheet) }</p>
            }
            <p>{ format!("{} of {} solved. This browser remembers which.", all().flatten().count(), all().count()) }</p>
            <div>{ for screen.topics.iter().enumerate().map(|(i, item)| topic(item, screen.unfolded == Some(i), dispatch)) }</div>
            <p class="row">
                { "For lecturers:" }
                { dispatch.button("", "Write a sheet", Action::Dialog(Some(Dialog::WriteSheet))) }
                { dispatch.button("", "Mark hand-ins", Action::Dialog(Some(Dialog::Marks))) }
            </p>
        </>
    }
}

fn topic(Topic { sheet, solved }: &Topic, open: bool, dispatch: &Dispatch) -> Html {
    let item = |(exercise, solved): (&Exercise, &Option<bool>)| {
        let solved =
            solved.map(|was_missed| if was_missed { "✓ at a later try" } else { "✓ solved" });
        html! {
            <li>
                { dispatch.button("quiet", &exercise.title, Action::Begin(Chapter::Exercise(exercise.id.clone()))) }
                <span class="faint">{ exercise.statement.task.title() }</span>
                { solved.map(|text| html! { <em class="good">{ text }</em> }) }
            </li>
        }
    };
    let level = |(level, name): (u8, &str)| {
        let before =
            sheet.exercises.iter().take_while(|exercise| exercise.level < Some(level)).count();
        let mut items = sheet
            .exercises
            .iter()
            .zip(solved)
            .filter(|(exercise, _)| exercise.level == Some(level))
            .peekable();
        items.peek()?;
        Some(
            html! { <><h4>{ name }</h4><ol class="exercises" start={(before + 1).to_string()}>{ for items.map(item) }</ol></> },
        )
    };
    html! {
        <details class="topic" name="topic" {open}>
            <summary>
                <strong>{ &sheet.title }</strong>
                <span class="faint">{ format!("{} of {}", solved.iter().flatten().count(), solved.len()) }</span>
                <span class="faint">{ &sheet.note }</span>
            </summary>
            { for [(1, "First steps"), (2, "Further"), (3, "Harder")].into_iter().filter_map(level) }
        </details>
    }
}
