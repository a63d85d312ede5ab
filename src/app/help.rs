//! The help, and the definitions of the page's terms.

use yew::prelude::*;

use super::keys::SHORTCUTS;
use super::run;
use super::text::math;
use super::widgets::{Dispatch, fold};
use crate::learn::glossary::TERMS;
use crate::session::lessons::Chapter;
use crate::session::run::pseudocode::Function;
use crate::session::{Action, Dialog};

const INTRODUCTION: &str = "Type a formula, then step through the algorithm that decides it. It builds a [[model]] \
    one [[window]] at a time, and you make its choices. On the Proof tab you can write the proof yourself, as a tree \
    or as a derivation. Words with a dotted line open their definitions.";
const PASTING: &str = "Symbols and LaTeX can be pasted as they are. The lines under the formula show how far each \
    box and diamond reaches. Enter moves on to the figure.";
const MODEL_KEYS: &str = "On a model: the arrows select, and with Shift move a world. N adds a world, E begins an \
    edge, L adds a loop, R sets the root, and Delete removes. Ctrl+Z undoes, and Ctrl+Shift+Z redoes.";
const PROOF_KEYS: &str = "In a tree: ↑, ↓ and Enter choose a line. In a derivation: Enter goes on, and Shift+Enter \
    inserts a line above. Ctrl+Z undoes in both.";
const SOURCE: &str = "After Olivier Gasquet's “Recursive windows for grammar logics of bounded density”: \
    see [[the paper|the paper, and its repairs]].";

pub(super) fn glossary(dispatch: &Dispatch, only: Option<&str>) -> Html {
    let terms = TERMS.iter().filter(|(term, _)| only.is_none_or(|only| only == *term));
    let all = only.map(|_| {
        dispatch.button("quiet", "All terms", Action::Dialog(Some(Dialog::Glossary(None))))
    });
    let entry = |(term, text): &(&str, &str)| {
        html! {
            <>
                <dt>{ *term }</dt>
                <dd>{ dispatch.prose(text) }</dd>
            </>
        }
    };
    html! {
        <>
            <dl aria-live="polite">{ for terms.map(entry) }</dl>
            { all }
        </>
    }
}

pub(super) fn help(dispatch: &Dispatch) -> Html {
    let syntax = [
        ("~p   p & q   p | q", "¬p,  p ∧ q,  p ∨ q"),
        ("p -> q   p <-> q", "p → q,  p ↔ q"),
        ("[1]p   <1>p", "□₁p,  ◇₁p"),
        ("[]p   <>p", "□₀p,  ◇₀p"),
        ("true   false", "⊤,  ⊥"),
        ("p, q |= r", "p ∧ q → r"),
    ];
    let spelling = |(typed, read)| {
        html! {
            <tr>
                <td><code>{ typed }</code></td>
                <td>{ math(read) }</td>
            </tr>
        }
    };
    let shortcut = |(keys, does)| {
        html! {
            <tr>
                <th scope="row">{ keys }</th>
                <td>{ does }</td>
            </tr>
        }
    };
    let algorithm = html! {
        <div class="code">{ for Function::ALL.map(|function| run::code(&function.listing(), dispatch)) }</div>
    };
    html! {
        <>
            { dispatch.paragraph("", INTRODUCTION) }
            <p class="row">
                { dispatch.button("primary", "Take the tour", Action::Begin(Chapter::Tour(0))) }
                { dispatch.button("", "Glossary", Action::Dialog(Some(Dialog::Glossary(None)))) }
            </p>
            <h3>{ "Typing" }</h3>
            <table><tbody>{ for syntax.map(spelling) }</tbody></table>
            <p>{ PASTING }</p>
            <h3>{ "Keys" }</h3>
            <table><tbody>{ for SHORTCUTS.map(shortcut) }</tbody></table>
            <p>{ MODEL_KEYS }</p>
            <p>{ PROOF_KEYS }</p>
            { fold("", "The whole algorithm", algorithm) }
            <p><a href="licences.txt" target="_blank">{ "Licences" }</a>{ " of Lucarne, its fonts and its libraries." }</p>
            { dispatch.paragraph("", SOURCE) }
        </>
    }
}
