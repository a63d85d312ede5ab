//! The dialogs of a class: sheets, hand-ins and marks.

pub(super) mod marks;
pub(super) mod student;
pub(super) mod writing;

use yew::prelude::*;

use super::export::text_button;
use super::share::Address;
use super::widgets::input_value;
use crate::classroom::sheet::Sheet;
use crate::session::class::screen::Document;

const FOR_PRACTICE: &str =
    "This is for practice: the solver is one tab away, and nothing proves who wrote a hand-in.";

pub(super) fn title(sheet: &Sheet) -> &str {
    if sheet.title.trim().is_empty() { "A sheet of exercises" } else { &sheet.title }
}

/// `on_taken` is told when the link is copied or the file is saved.
fn document(
    document: &Document,
    link_name: &'static str,
    file_label: &'static str,
    on_taken: Callback<()>,
) -> Html {
    let text = document.text.clone();
    let oncopy = on_taken.reform(drop::<Event>);
    let onclick = move |event: MouseEvent| {
        if event
            .target_dyn_into::<web_sys::Element>()
            .is_some_and(|target| target.tag_name() == "BUTTON")
        {
            on_taken.emit(());
        }
    };
    html! {
        <div class="document" {oncopy} {onclick}>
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
                <div class="growing" data-text={value.clone()}><textarea rows="1" placeholder={hint} {value} {oninput} /></div>
            } else {
                <input placeholder={hint} autocapitalize="off" spellcheck="false" {value} {oninput} />
            }
        </label>
    }
}
