//! The controls that all views are made of.

use wasm_bindgen::JsCast;
use web_sys::{HtmlInputElement, HtmlSelectElement};
use yew::prelude::*;

use super::browser;
use crate::session::Action;

/// The way to send actions. With its props, it is all that a view needs.
#[derive(Clone, PartialEq)]
pub(super) struct Dispatch {
    pub send: Callback<Action>,
}

/// Marked, not disabled, so that it keeps the focus when it runs out of things to do.
pub(super) fn button(
    class: &'static str,
    label: Html,
    hint: Option<&'static str>,
    onclick: Option<Callback<MouseEvent>>,
) -> Html {
    let disabled = onclick.is_none().then_some("true");
    html! { <button type="button" {class} title={hint} aria-disabled={disabled} {onclick}>{ label }</button> }
}

/// A button that shows only a symbol.
pub(super) fn icon(
    symbol: &'static str,
    name: &'static str,
    onclick: Callback<MouseEvent>,
) -> Html {
    html! { <button type="button" class="icon" title={name} aria-label={name} {onclick}>{ symbol }</button> }
}

/// A menu of `options`, which reports the position of the one taken.
pub(super) fn select(
    name: &'static str,
    options: Vec<String>,
    chosen: usize,
    pick: Callback<usize>,
) -> Html {
    html! { <Select {name} {options} {chosen} {pick} /> }
}

#[derive(PartialEq, Properties)]
struct SelectProps {
    name: &'static str,
    options: Vec<String>,
    chosen: usize,
    pick: Callback<usize>,
}

#[component]
fn Select(props: &SelectProps) -> Html {
    let (node, chosen) = (use_node_ref(), props.chosen);
    // Once the user has touched a menu, the `selected` attribute no longer moves it.
    use_effect_with((node.clone(), chosen, props.options.clone()), |(node, chosen, _)| {
        node.cast::<HtmlSelectElement>()
            .inspect(|select| select.set_selected_index(*chosen as i32));
    });
    let onchange = props.pick.reform(|event: Event| {
        event.target_unchecked_into::<HtmlSelectElement>().selected_index().max(0) as usize
    });
    html! {
        <select ref={node} aria-label={props.name} {onchange}>
            { for props.options.iter().map(|option| html! { <option>{ option }</option> }) }
        </select>
    }
}

/// A part that opens when asked for.
pub(super) fn fold(class: &'static str, summary: &'static str, contents: Html) -> Html {
    html! { <details {class}><summary>{ summary }</summary><div>{ contents }</div></details> }
}

pub(super) fn input_value(event: &Event) -> String {
    event
        .target()
        .map(|target| target.unchecked_into::<HtmlInputElement>().value())
        .unwrap_or_default()
}

/// The field `text` of the form that is being submitted. The form is then emptied.
pub(super) fn form_field(event: &SubmitEvent) -> String {
    event.prevent_default();
    let form: web_sys::HtmlFormElement = event.target_unchecked_into();
    let data = web_sys::FormData::new_with_form(&form);
    form.reset();
    data.ok().and_then(|data| data.get("text").as_string()).unwrap_or_default()
}

pub(super) fn message(contents: Html) -> Html {
    html! { <div class="message">{ contents }</div> }
}

impl Dispatch {
    pub fn on<E: 'static>(&self, action: Action) -> Callback<E> {
        self.send.reform(move |_| action.clone())
    }

    pub fn button(&self, class: &'static str, label: &str, action: Action) -> Html {
        button(class, label.into(), None, Some(self.on(action)))
    }

    /// A button that stays pressed while what it stands for is the case.
    pub fn toggle(&self, label: Html, is_pressed: bool, action: Action) -> Html {
        html! { <button type="button" aria-pressed={is_pressed.to_string()} onclick={self.on(action)}>{ label }</button> }
    }

    pub fn checkbox(&self, label: Html, checked: bool, action: Action) -> Html {
        html! { <label class="check"><input type="checkbox" {checked} onchange={self.on(action)} />{ label }</label> }
    }

    pub fn file_button(&self, label: &'static str) -> Html {
        let send = self.send.clone();
        let onchange = move |event: Event| {
            let input: HtmlInputElement = event.target_unchecked_into();
            input.files().inspect(|files| browser::read_files(files, send.clone()));
            // The same file can then be chosen again.
            input.set_value("");
        };
        html! { <label class="file">{ label }<input type="file" multiple=true class="unseen" {onchange} /></label> }
    }
}
