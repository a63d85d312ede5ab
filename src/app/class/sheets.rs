//! The dialogs of a sheet: the student's overview with the hand-in, and the lecturer's form.

use std::rc::Rc;

use yew::prelude::*;

use crate::app::export::text_button;
use crate::app::lessons::note;
use crate::app::share::Address;
use crate::app::text::math;
use crate::app::widgets::{Dispatch, button, input_value, select};
use crate::classroom::sheet::{MAX_EXERCISES, Sheet, SheetExercise};
use crate::learn::exercises::{EXERCISES, Kind, Task};
use crate::problem::Ask;
use crate::session::class::ClassAction;
use crate::session::class::screen::{Document, Reading, StudentScreen, WritingScreen};
use crate::session::lessons::Chapter;
use crate::session::{Action, Dialog};

pub(crate) const FOR_PRACTICE: &str = "This is for practice: the solver is one tab away, and \
    nothing proves who wrote a hand-in.";

pub(crate) fn title(sheet: &Sheet) -> &str {
    if sheet.title.trim().is_empty() { "A sheet of exercises" } else { &sheet.title }
}

fn document(document: &Document, link_name: &'static str, file_label: &'static str) -> Html {
    let text = document.text.clone();
    html! {
        <div class="document">
            <Address name={link_name} fragment={document.fragment.clone()} />
            { text_button(file_label, document.file_name.clone(), move || text.clone()) }
        </div>
    }
}

/// A labelled line of text, or with `is_long` a box of several lines.
fn field(
    label: &'static str,
    value: &str,
    hint: &'static str,
    is_long: bool,
    write: Callback<String>,
) -> Html {
    let oninput = write.reform(|event: InputEvent| input_value(&event));
    let value = value.to_owned();
    html! {
        <label class="field">
            <span>{ label }</span>
            if is_long {
                <textarea rows="1" placeholder={hint} {value} {oninput} />
            } else {
                <input placeholder={hint} autocapitalize="off" spellcheck="false" {value} {oninput} />
            }
        </label>
    }
}

pub(crate) fn student(screen: &StudentScreen, dispatch: &Dispatch) -> Html {
    let sheet = &screen.sheet;
    let item = |(i, state): (usize, &String)| {
        let open = Action::Begin(Chapter::Sheet(sheet.clone(), Some(i)));
        html! {
            <li>
                { dispatch.button("quiet", &sheet.heading(i), open) }
                <span class="faint">{ sheet.exercises[i].statement.kind.title() }</span>
                <em>{ state }</em>
            </li>
        }
    };
    let drafts = match screen.keeps_drafts {
        true => "This browser keeps your answers, and you can change them until you hand in.",
        false => {
            "This browser cannot keep your answers, so hand in before you close or reload the tab."
        }
    };
    let first_open = screen.first_unanswered.map(|i| {
        let label = format!("Go to exercise {}", i + 1);
        dispatch.button("primary", &label, Action::Begin(Chapter::Sheet(sheet.clone(), Some(i))))
    });
    let name = dispatch.send.reform(|name| Action::Class(ClassAction::Name(name)));
    html! {
        <>
            <h3 class="title">{ title(sheet) }</h3>
            { note(&sheet.note) }
            <ul class="exercises">{ for screen.states.iter().enumerate().map(item) }</ul>
            <p class="row">{ first_open }{ drafts }</p>
            <h3>{ "Hand in" }</h3>
            { field("Your name", &screen.name, "", false, name) }
            if let Some(hand_in) = &screen.hand_in {
                <p>{ "Nothing is sent by itself. Give your lecturer this link or the file, with your answers as they are now." }</p>
                { document(hand_in, "Link to your hand-in", "Save the hand-in") }
            }
            <p class="faint">{ FOR_PRACTICE }</p>
        </>
    }
}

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

pub(crate) fn writing(screen: &WritingScreen, dispatch: &Dispatch) -> Html {
    let sheet = &screen.sheet;
    let changes = Changes { sheet, dispatch };
    let class = |label, action| dispatch.button("quiet", label, Action::Class(action));
    let built_in =
        ["Add a built-in exercise…"].into_iter().chain(EXERCISES.iter().map(|e| e.title));
    let add_built_in = changes.on(0, |sheet, _, option: usize| {
        sheet.exercises.extend(EXERCISES.get(option.wrapping_sub(1)).map(SheetExercise::from));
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
                        { select("Add a built-in exercise", built_in.map(String::from).collect(), 0, add_built_in) }
                    </span>
                </p>
            }
            <h3>{ "Hand it out" }</h3>
            if let Some(ready) = &screen.document {
                <p>{ "Give students the link or the file. Keep the file: hand-ins are marked against it." }</p>
                { document(ready, "Link to the sheet", "Save the sheet") }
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
fn preview(text: &str) -> Option<Html> {
    note(text).filter(|_| text.contains('$'))
}

fn exercise(changes: &Changes<'_>, i: usize, reading: &Reading) -> Html {
    let SheetExercise { title, note, statement } = &changes.sheet.exercises[i];
    let kinds = kinds(statement.kind);
    let chosen = kinds.iter().position(|&kind| kind == statement.kind).unwrap_or(0);
    let set_kind = changes.on(i, |sheet, i, option: usize| {
        let statement = &mut sheet.exercises[i].statement;
        statement.set_kind(self::kinds(statement.kind)[option]);
    });
    let set_ask = changes.on(i, |sheet, i, option: usize| {
        sheet.exercises[i].statement.ask = [Ask::Sat, Ask::Valid][option];
    });
    let set_title = changes.on(i, |sheet, i, text| sheet.exercises[i].title = text);
    let set_formula = changes.on(i, |sheet, i, text| sheet.exercises[i].statement.formula = text);
    let set_logic = changes.on(i, |sheet, i, text| sheet.exercises[i].statement.logic = text);
    let set_note = changes.on(i, |sheet, i, text| sheet.exercises[i].note = text);
    let move_up = (i > 0).then(|| changes.on(i, |sheet, i, _| sheet.exercises.swap(i - 1, i)));
    let remove = changes.on(i, |sheet, i, _| _ = sheet.exercises.remove(i));
    let asks = ["Is it satisfiable?", "Is it valid?"].map(String::from).into();
    html! {
        <fieldset>
            <legend>{ format!("Exercise {}", i + 1) }</legend>
            <p class="row">
                { select("Task", kinds.into_iter().map(Kind::title).collect(), chosen, set_kind) }
                if statement.kind != Kind::WhichAxiom {
                    { select("Question", asks, usize::from(statement.ask == Ask::Valid), set_ask) }
                }
                { button("quiet", "Move up".into(), None, move_up) }
                { button("quiet", "Remove".into(), None, Some(remove)) }
            </p>
            { field("Formula", &statement.formula, "<0>p -> <0><1>p", false, set_formula) }
            { field("Logic", &statement.logic, "Optional: a number π, mono, S4, or axioms", false, set_logic) }
            <p class={if reading.is_fault { "verdict-line bad" } else { "verdict-line faint" }}>
                { math(&reading.formula) }
                { &reading.remark }
            </p>
            { field("Heading", title, "Optional", false, set_title) }
            { field("Note", note, NOTE_HINT, true, set_note) }
            { preview(note) }
        </fieldset>
    }
}

/// The tasks that the form offers. Any other comes with a file or a built-in exercise.
fn kinds(current: Kind) -> Vec<Kind> {
    let mut kinds: Vec<Kind> = Task::ALL.map(Kind::Task).into();
    kinds.push(Kind::WhichAxiom);
    kinds.extend((1..=4).map(Kind::Loop));
    if !kinds.contains(&current) {
        kinds.push(current);
    }
    kinds
}
