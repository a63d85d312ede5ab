//! Beside the picture: what this step did, what can be done next, and the tables that go with it.

use std::rc::Rc;

use yew::prelude::*;

use super::figure::look;
use super::next::{next, tried};
use crate::app::text::math;
use crate::app::widgets::{Dispatch, icon};
use crate::figure::scene::Scene;
use crate::figure::svg::Elements;
use crate::session::Action;
use crate::session::run::RunAction;
use crate::session::run::pseudocode::{CodeLine, Listing};
use crate::session::run::screen::memory::{Counter, Memory};
use crate::session::run::screen::side::RunSide;
use crate::session::run::screen::tables::{FormulaRow, Table, WorldCard};
use crate::session::run::{Look, Move};

/// The guiding model is drawn at this share of its natural size, at which its text is still 12 px.
const GUIDE_SCALE: f32 = 0.8;

#[derive(PartialEq, Properties)]
pub(super) struct Props {
    pub side: RunSide,
    pub dispatch: Dispatch,
}

#[component]
pub(super) fn SideView(Props { side, dispatch }: &Props) -> Html {
    html! {
        <>
            { side.remark.map(|remark| dispatch.paragraph("remark", remark)) }
            <p class={classes!("sentence", side.is_dead_end.then_some("dead"))} aria-live="polite" aria-atomic="true">
                { dispatch.prose(&side.sentence) }
            </p>
            <div class="refusal" aria-live="polite">{ side.refusal }</div>
            <div class="next">{ next(&side.next, dispatch) }</div>
            <div class="selected" aria-live="polite">{ side.card.as_ref().map(|each| card(each, dispatch)) }</div>
            { side.model.as_ref().map(|each| table(each, dispatch)) }
            { side.memory.as_ref().map(|each| memory(each, dispatch)) }
            { side.code.as_ref().map(|listing| html! {
                <div class="code" role="group" aria-label="Pseudocode">{ code(listing, dispatch) }</div>
            }) }
            { side.guide.as_ref().map(|shown| guide(shown.as_ref(), dispatch)) }
            { side.tried.as_ref().map(|rows| tried(rows, side.unlisted, dispatch)) }
        </>
    }
}

pub(in crate::app) fn code(listing: &Listing, dispatch: &Dispatch) -> Html {
    let line = |line: &CodeLine| {
        html! {
            <li class={line.is_indented.then_some("in")} aria-current={line.is_current.then_some("step")}>
                { dispatch.prose(line.text) }
            </li>
        }
    };
    html! {
        <>
            { dispatch.paragraph("", listing.heading) }
            <ol>{ for listing.lines.iter().map(line) }</ol>
        </>
    }
}

fn card(card: &WorldCard, dispatch: &Dispatch) -> Html {
    let row = |row: &FormulaRow| {
        html! {
            <tr>
                <th scope="row">
                    { math(row.formula.clone()) }
                    if row.is_clash {
                        <em class="bad">{ "clash" }</em>
                    }
                </th>
                <td>{ dispatch.prose(&row.origin) }</td>
            </tr>
        }
    };
    html! {
        <aside class="card" tabindex="0" aria-label={format!("World {}", card.world)}>
            <h2>
                { format!("World {}", card.world) }
                { dispatch.button("quiet", &format!("made at step {}", card.born), Action::Run(RunAction::Move(Move::Seek(card.born)))) }
                { icon("×", "Close", dispatch.on(look(Look::Pick(None)))) }
            </h2>
            { dispatch.paragraph("", &card.story) }
            <table>
                <tbody>{ for card.formulas.iter().map(row) }</tbody>
            </table>
            { for card.notes.iter().map(|note| dispatch.paragraph("", note)) }
        </aside>
    }
}

fn table(table: &Table, dispatch: &Dispatch) -> Html {
    let head = |text: &String| {
        if text.is_empty() {
            html! { <td /> }
        } else {
            html! { <th>{ text }</th> }
        }
    };
    let row = |cells: &Vec<String>| {
        html! {
            <tr>{ for cells.iter().map(|cell| html! { <td>{ dispatch.prose(cell) }</td> }) }</tr>
        }
    };
    html! {
        <details class="sets">
            <summary>{ &table.title }</summary>
            <table>
                <thead>
                    <tr>{ for table.head.iter().map(head) }</tr>
                </thead>
                <tbody>{ for table.rows.iter().map(row) }</tbody>
            </table>
            { table.note.as_ref().map(|note| dispatch.paragraph("faint", note)) }
        </details>
    }
}

fn guide(shown: Option<&(Rc<Scene>, String)>, dispatch: &Dispatch) -> Html {
    let ontoggle = dispatch.send.reform(|event: Event| {
        look(Look::Guide(event.target_unchecked_into::<web_sys::Element>().has_attribute("open")))
    });
    html! {
        <details class="guide" open={shown.is_some()} {ontoggle}>
            <summary>{ "How the page chooses" }</summary>
            { shown.map(|(scene, text)| guiding_model(scene, text, dispatch)) }
        </details>
    }
}

fn guiding_model(scene: &Scene, text: &str, dispatch: &Dispatch) -> Html {
    let bounds = scene.bounds();
    let size = bounds.size();
    let (width, height) = ((size.x * GUIDE_SCALE) as i32, (size.y * GUIDE_SCALE) as i32);
    // `Elements` escapes all text.
    let svg = format!(
        r#"<svg aria-hidden="true" viewBox="{} {size}" width="{width}" height="{height}">{}</svg>"#,
        bounds.min,
        Elements(scene)
    );
    html! {
        <>
            { dispatch.paragraph("", text) }
            <div class="still" tabindex="0" role="img" aria-label={scene.text.join(" ")}>
                { Html::from_html_unchecked(svg.into()) }
            </div>
        </>
    }
}

fn memory(memory: &Memory, dispatch: &Dispatch) -> Html {
    html! {
        <div class="memory">
            <p><strong>{ "The run is keeping" }</strong>{ " only what is dark in the map:" }</p>
            <ul>{ for memory.calls.iter().map(|call| html! { <li>{ call }</li> }) }</ul>
            { memory.remark.map(|text| html! { <p class="faint">{ text }</p> }) }
            { memory.counter.as_ref().map(|each| counter(each, dispatch)) }
        </div>
    }
}

fn counter(
    Counter { bits, reckoning, is_topical, remembered }: &Counter,
    dispatch: &Dispatch,
) -> Html {
    let paper = format!(
        " different ones. The paper slides that often, and keeps only a [[counter]] of {} bits.",
        bits + 1
    );
    html! {
        <details class="counter" open={*is_topical}>
            <summary>{ "Must earlier windows be kept?" }</summary>
            <p>
                { dispatch.prose(reckoning) }
                { dispatch.prose(" So there are only about $χ = 2$") }
                <sup>{ *bits }</sup>
                { dispatch.prose(&paper) }
            </p>
            <p>{ format!("This page remembers them apart from the run, to stop at the first repeat: {remembered}.") }</p>
        </details>
    }
}
