//! The Share dialog, and the field from which a link is copied.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::widgets::{Dispatch, button, input_value, select};
use super::{browser, embed};
use crate::classroom::sheet::Exercise;
use crate::classroom::statement::Statement;
use crate::session::Action;
use crate::session::class::ClassAction;
use crate::session::lessons::Chapter;
use crate::session::link::{Link, MAX_LINK};
use crate::tasks::Task;

#[derive(PartialEq, Properties)]
pub(super) struct ShareProps {
    pub link: Link,
    /// Whether it is known, and may be told, that the problem has no model.
    pub has_no_model: bool,
    pub is_exercise_open: bool,
    pub omits_model: bool,
    pub dispatch: Dispatch,
}

#[component]
pub(super) fn Share(props: &ShareProps) -> Html {
    let chosen = use_state(|| Task::Predict);
    let typed = use_state(String::new);
    if let Some(Chapter::Sheet(..)) = props.link.chapter {
        return html! {
            <>
                <p>{ "This link opens the sheet at this exercise. Your answers are not in it." }</p>
                <Address name="Link to this step" fragment={props.link.write()} />
            </>
        };
    }
    let figure = Link { chapter: None, ..props.link.clone() };
    let task = *chosen;
    let note = (*typed).clone();
    let question = props.link.question.clone();
    let statement = Statement::new(task, &question);
    let add = ClassAction::Add(Exercise { note: note.clone(), statement, ..Exercise::default() });
    let exercise =
        Link { question, chapter: Some(Chapter::Task(task, note.clone())), ..Link::default() };
    let tasks = Task::LINKED.map(Task::title).into();
    let pick = Callback::from(move |i: usize| chosen.set(Task::LINKED[i]));
    let oninput = move |event: InputEvent| typed.set(input_value(&event));
    let warning = match task {
        Task::Model if props.has_no_model => {
            "No such model exists, so nobody could solve this one."
        }
        _ => "",
    };
    let model = match (&props.link.model, props.omits_model) {
        (Some(_), _) => " It holds your model too.",
        (None, true) => " Your model is too large for it: export that as JSON.",
        (None, false) => "",
    };
    html! {
        <>
            <p>{ "This link opens the same formula, with the same choices, at the same step." }{ model }</p>
            <Address name="Link to this step" fragment={props.link.write()} />
            if !props.is_exercise_open {
                <h3>{ "Embed it" }</h3>
                <p>{ "The figure alone, with its sentence and its controls, for notes and slides." }</p>
                <Address name="Code to embed" fragment={figure.write()} wrap={Callback::from(embed::iframe)} />
            }
            <h3>{ "Hand it out as an exercise" }</h3>
            <p class="row">{ "Task" }{ select("Task", tasks, Task::LINKED.iter().position(|&other| other == task).unwrap_or(0), pick) }</p>
            <label class="probe">
                { "A note for the students " }
                <input maxlength="500" value={note} {oninput} />
            </label>
            <p class="bad" aria-live="polite">{ warning }</p>
            <Address name="Link to the exercise" fragment={exercise.write()} />
            <p class="row">
                { "To set several, and mark them:" }
                { props.dispatch.button("", "Add it to my sheet", Action::Class(add)) }
            </p>
        </>
    }
}

#[derive(PartialEq, Properties)]
pub(super) struct AddressProps {
    pub name: &'static str,
    /// `None` if what is to be shared is too large.
    pub fragment: Option<String>,
    /// Makes the text to copy from the address.
    #[prop_or_default]
    pub wrap: Option<Callback<String, String>>,
}

#[component]
pub(super) fn Address(props: &AddressProps) -> Html {
    let copied = use_state(|| None::<(String, bool)>);
    let Some(address) = props.fragment.as_deref().map(browser::address) else {
        let text = format!(
            "This is too large for a link, which holds at most {MAX_LINK} characters. Share it as a file."
        );
        return html! { <p role="alert">{ text }</p> };
    };
    let value = props.wrap.as_ref().map_or(address.clone(), |wrap| wrap.emit(address));
    let outcome = match &*copied {
        Some((text, true)) if *text == value => "Copied.",
        Some((text, false)) if *text == value => "Select it and copy it by hand.",
        _ => "",
    };
    let text = value.clone();
    let copy = Callback::from(move |_| {
        let copied = copied.clone();
        let written = text.clone();
        browser::copy(
            &text,
            Callback::from(move |worked| copied.set(Some((written.clone(), worked)))),
        );
    });
    let onfocus = |event: FocusEvent| event.target_unchecked_into::<HtmlInputElement>().select();
    html! {
        <p class="row address">
            <input readonly=true aria-label={props.name} {value} {onfocus} />
            { button("", "Copy".into(), None, Some(copy)) }
            <span aria-live="polite">{ outcome }</span>
        </p>
    }
}
