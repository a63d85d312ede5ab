//! The list of exercises, with the student's sheets and the lecturer's tools above it.

use std::rc::Rc;

use yew::prelude::*;

use crate::app::class::sheets;
use crate::app::widgets::Dispatch;
use crate::classroom::sheet::Sheet;
use crate::learn::exercises::{EXERCISES, Exercise};
use crate::learn::progress::Progress;
use crate::session::lessons::Chapter;
use crate::session::{Action, Dialog};

pub(crate) fn list(progress: &Progress, opened: Vec<Rc<Sheet>>, dispatch: &Dispatch) -> Html {
    let is_solved = |exercise: &&Exercise| progress.solved.contains(exercise.id);
    let item = |exercise: &Exercise| {
        let kind = exercise.kind.title();
        let solved = is_solved(&exercise).then(|| html! { <em class="good">{ "✓ solved" }</em> });
        let open = dispatch.button(
            "quiet",
            exercise.title,
            Action::Begin(Chapter::Exercise(exercise.id.to_owned())),
        );
        html! {
            <li>
                { open }
                <span class="faint">{ kind }</span>
                { solved }
            </li>
        }
    };
    let level = |(level, name): (u8, &str)| {
        let start = EXERCISES.iter().take_while(|exercise| exercise.level < level).count() + 1;
        let items = EXERCISES.iter().filter(|exercise| exercise.level == level).map(item);
        html! {
            <>
                <h3>{ name }</h3>
                <ol class="exercises" start={start.to_string()}>{ for items }</ol>
            </>
        }
    };
    let solved = EXERCISES.iter().filter(is_solved).count();
    let sheet = |sheet: Rc<Sheet>| {
        dispatch.button(
            "",
            sheets::title(&sheet),
            Action::Begin(Chapter::Sheet(sheet.clone(), None)),
        )
    };
    html! {
        <>
            <p class="row">
                { "For lecturers:" }
                { dispatch.button("", "Write a sheet", Action::Dialog(Some(Dialog::WriteSheet))) }
                { dispatch.button("", "Mark hand-ins", Action::Dialog(Some(Dialog::Marks))) }
            </p>
            if !opened.is_empty() {
                <p class="row">{ "Your sheets:" }{ for opened.into_iter().map(sheet) }</p>
            }
            <p>{ format!("{solved} of {} solved. This browser remembers which.", EXERCISES.len()) }</p>
            { for [(1, "First steps"), (2, "Further"), (3, "Harder")].map(level) }
        </>
    }
}
