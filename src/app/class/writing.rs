//! The dialog in which a lecturer writes a sheet. An exercise's form follows from its task's [`Spec`].
//!
//! [`Spec`]: crate::tasks::Spec

use std::rc::Rc;

use yew::prelude::*;

use super::{FOR_PRACTICE, document, field};
use crate::app::lessons::note;
use crate::app::model::ModelField;
use crate::app::text::math;
use crate::app::widgets::{Dispatch, button, select};
use crate::classroom::built_in::{self, SHEETS};
use crate::classroom::sheet::{Exercise, MAX_EXERCISES, Sheet};
use crate::problem::Ask;
use crate::session::class::ClassAction;
use crate::session::class::screen::{Reading, WritingScreen};
use crate::session::lessons::Chapter;
use crate::session::{Action, Dialog};
use crate::tasks::{Field, FieldKind, FormulaRole, Task};

/// Turns changes to a copy of the sheet into actions.
struct Changes<'a> {
    sheet: &'a Rc<Sheet>,
    dispatch: &'a Dispatch,
}

impl Changes<'_> {
    /// `change` gets a position in the sheet, and what the control reports.
    fn on<T: 'static>(&self, i: usize, change: fn(&mut Sheet, usize, T)) -> Callback<T> {
        let sheet = self.sheet.clone();
        self.dispatch.send.reform(move |value| {
            let mut changed = (*sheet).clone();
            change(&mut changed, i, value);
            let loses_text = changed.exercises.len() < sheet.exercises.len();
            Action::Class(if loses_text {
                ClassAction::Replace(changed)
            } else {
                ClassAction::Write(changed)
            })
        })
    }
}

pub(crate) fn dialog(screen: &WritingScreen, dispatch: &Dispatch) -> Html {
    let sheet = &screen.sheet;
    let changes = Changes { sheet, dispatch };
    let class = |label, action| dispatch.button("quiet", label, Action::Class(action));
    let listed = SHEETS.iter().flat_map(|topic| {
        topic.exercises.iter().map(|exercise| format!("{}: {}", topic.title, exercise.title))
    });
    let built_in = ["Add a built-in exercise…".to_owned()].into_iter().chain(listed).collect();
    let add_built_in = changes.on(0, |sheet, _, option: usize| {
        sheet.exercises.extend(
            option.checked_sub(1).and_then(|i| built_in::all().nth(i)).map(Exercise::as_homework),
        );
    });
    let exercise = |(i, reading)| exercise(&changes, i, reading);
    html! {
        <>
            <p class="row">
                { dispatch.file_button("Open a sheet's file") }
                { class("New sheet", ClassAction::Replace(Sheet::default())) }
                { screen.can_restore.then(|| class("Bring back the last version", ClassAction::Restore)) }
            </p>
            <p role="alert" class="bad">{ &screen.complaint }</p>
            { field("Title", &sheet.title, "", false, changes.on(0, |sheet, _, text| sheet.title = text)) }
            { field("Introduction", &sheet.note, NOTE_HINT, true, changes.on(0, |sheet, _, text| sheet.note = text)) }
            { preview(&sheet.note) }
            <div>{ for screen.readings.iter().enumerate().map(exercise) }</div>
            if sheet.exercises.len() < MAX_EXERCISES {
                <p class="row">
                    { dispatch.button("", "Add an exercise", Action::Class(ClassAction::Add(screen.next_exercise.clone()))) }
                    <span key={sheet.exercises.len()}>
                        { select("Add a built-in exercise", built_in, 0, add_built_in) }
                    </span>
                </p>
            }
            <h3>{ "Hand it out" }</h3>
            if let Some((sheet, ready)) = &screen.ready {
                <p>{ "Give students the link or the file. Keep the file: hand-ins are marked against it." }</p>
                { document(ready, "Link to the sheet", "Save the sheet", Callback::noop()) }
                <p class="row">
                    { dispatch.button("", "Try it as a student", Action::Begin(Chapter::Sheet(sheet.clone(), None))) }
                    { dispatch.button("", "Mark hand-ins", Action::Dialog(Some(Dialog::Marks))) }
                </p>
            } else {
                <p>{ "The link appears once there is an exercise, and every one can be read." }</p>
            }
            <p class="faint">{ "This browser keeps the sheet as you write. " }{ FOR_PRACTICE }</p>
        </>
    }
}

const NOTE_HINT: &str = "Optional. Formulas go between dollars: $[]p -> p$";

/// A note as students will see it, if that differs from how it was typed.
fn preview(text: &str) -> Html {
    note(text).filter(|_| text.contains('$')).unwrap_or_default()
}

fn exercise(changes: &Changes<'_>, i: usize, reading: &Reading) -> Html {
    let Exercise { title, note, statement, .. } = &changes.sheet.exercises[i];
    let (spec, tasks) = (statement.task.spec(), offered_tasks(statement.task));
    let chosen = tasks.iter().position(|&task| task == statement.task).unwrap_or(0);
    let set_task = changes.on(i, |sheet, i, option: usize| {
        let statement = &mut sheet.exercises[i].statement;
        statement.task = offered_tasks(statement.task)[option];
        // It was meant for the other task.
        if !statement.task.spec().has_logic {
            statement.logic.clear();
        }
    });
    let set_ask = changes.on(i, |sheet, i, option: usize| {
        sheet.exercises[i].statement.ask = Some([Ask::Sat, Ask::Valid][option])
    });
    let set_title = changes.on(i, |sheet, i, text| sheet.exercises[i].title = text);
    let set_formula = changes.on(i, |sheet, i, text| sheet.exercises[i].statement.formula = text);
    let set_logic = changes.on(i, |sheet, i, text| sheet.exercises[i].statement.logic = text);
    let set_note = changes.on(i, |sheet, i, text| sheet.exercises[i].note = text);
    let set_field = changes.on(i, |sheet, i, (key, text): (&str, String)| {
        _ = sheet.exercises[i].statement.fields.insert(key.to_owned(), text)
    });
    let own_field = |own: &'static Field| {
        let Field { label, example, .. } = *own;
        let (value, onchange) =
            (statement.field(own.key), set_field.reform(|text| (own.key, text)));
        match own.kind {
            FieldKind::Text => field(label, value, example, false, onchange),
            FieldKind::Model => {
                let (value, formula) = (value.to_owned(), statement.formula.clone());
                html! {
                    <div class="field">
                        <span>{ label }</span>
                        <ModelField {label} {example} {value} {formula} {onchange} />
                    </div>
                }
            }
        }
    };
    let move_up = (i > 0).then(|| changes.on(i, |sheet, i, _| sheet.exercises.swap(i - 1, i)));
    let remove = changes.on(i, |sheet, i, _| _ = sheet.exercises.remove(i));
    let asks = ["Is it satisfiable?", "Is it valid?"].map(String::from).into();
    let is_hidden = spec.formula == FormulaRole::Hidden;
    let sentence = is_hidden.then(|| {
        field("Sentence", note, "What the student is to put into a formula", true, set_note.clone())
    });
    html! {
        <fieldset key={i}>
            <legend>{ format!("Exercise {}", i + 1) }</legend>
            <p class="row">
                { select("Task", tasks.into_iter().map(Task::title).collect(), chosen, set_task) }
                if spec.ask.is_none() {
                    { select("Question", asks, usize::from(statement.ask() == Ask::Valid), set_ask) }
                }
                { button("quiet", "Move up".into(), None, move_up) }
                { button("quiet", "Remove".into(), None, Some(remove)) }
            </p>
            { sentence }
            if spec.formula != FormulaRole::Unused {
                { field(if is_hidden { "Solution" } else { "Formula" }, &statement.formula, "[]p -> [][]p", false, set_formula) }
            }
            if spec.has_logic || !statement.logic.is_empty() {
                { field("Logic", &statement.logic, "Optional: a number π, mono, S4, or axioms", false, set_logic) }
            }
            <>{ for spec.fields.iter().map(own_field) }</>
            { solution(reading, changes.dispatch) }
            { field("Heading", title, "Optional", false, set_title) }
            if !is_hidden {
                { field("Note", note, NOTE_HINT, true, set_note) }
            }
            { preview(note) }
        </fieldset>
    }
}

fn solution(reading: &Reading, dispatch: &Dispatch) -> Html {
    html! {
        <>
            <p class={if reading.is_fault { "verdict-line bad" } else { "verdict-line faint" }}>
                { math(&reading.formula) }
                { if reading.is_read { dispatch.prose(&reading.remark) } else { reading.remark.as_str().into() } }
            </p>
            { for reading.doubts.iter().map(|doubt| html! { <p class="verdict-line doubt">{ format!("Warning: {doubt}.") }</p> }) }
        </>
    }
}

/// Any other task comes with a file or a built-in exercise. A plain run is left out, since it can be clicked through.
fn offered_tasks(current: Task) -> Vec<Task> {
    let mut tasks: Vec<Task> = Task::NAMED
        .into_iter()
        .filter(|&task| task != Task::Run)
        .chain((1..=4).map(Task::Loop))
        .collect();
    tasks.extend((!tasks.contains(&current)).then_some(current));
    tasks
}
