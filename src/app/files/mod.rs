//! The dialog that opens a file, and lists its formulas.

use std::rc::Rc;

use yew::prelude::*;

use super::widgets::{Dispatch, button};
use crate::session::files::screen::{FileRow, FileScreen};
use crate::session::{Action, Lane};

const INTRODUCTION: &str = "Choose a text file, or drop one anywhere on the page. It may hold one \
    formula a line, a problem sheet in Markdown or LaTeX, another prover's input (LWB, InToHyLo, KSP, \
    TPTP, QMLTP), a model's JSON, a sheet of exercises, or hand-ins. Nothing leaves your browser.";

#[derive(PartialEq, Properties)]
pub(crate) struct Props {
    /// The file that was opened last.
    pub screen: Option<Rc<FileScreen>>,
    pub dispatch: Dispatch,
}

#[component]
pub(crate) fn FileDialog(Props { screen, dispatch }: &Props) -> Html {
    html! {
        <>
            <p>{ INTRODUCTION }</p>
            <p class="row">{ dispatch.file_button("Choose a file") }</p>
            { screen.as_ref().map(|screen| listing(screen, dispatch)) }
        </>
    }
}

fn listing(screen: &FileScreen, dispatch: &Dispatch) -> Html {
    let skipped = |line: &String| html! { <li>{ line }</li> };
    html! {
        <>
            <h3>{ &screen.name }</h3>
            <p class="row">
                { &screen.progress }
                { screen.can_stop.then(|| dispatch.button("", "Stop", Action::Stop(Lane::File))) }
            </p>
            { for screen.warnings.iter().map(warning) }
            if let Some(summary) = &screen.skipped_summary {
                <details class="skipped">
                    <summary>{ summary }</summary>
                    <ul>{ for screen.skipped.iter().map(skipped) }</ul>
                </details>
            }
            <table class="entries">
                <thead>
                    <tr>
                        <th>{ "Label" }</th>
                        <th>{ "Formula" }</th>
                        <th>{ "Verdict" }</th>
                    </tr>
                </thead>
                <tbody>{ for screen.rows.iter().enumerate().map(|(i, entry)| row(i, entry, dispatch)) }</tbody>
            </table>
        </>
    }
}

fn row(position: usize, row: &FileRow, dispatch: &Dispatch) -> Html {
    let open = dispatch.on(Action::OpenEntry(position));
    html! {
        <tr>
            <th scope="row">{ &row.label }</th>
            <td>{ button("quiet", row.text.as_str().into(), Some("Open this formula"), Some(open)) }</td>
            <td>
                { &row.verdict }
                { for row.warnings.iter().map(warning) }
            </td>
        </tr>
    }
}

fn warning(sentence: &String) -> Html {
    html! { <p class="warning">{ sentence }</p> }
}
