//! What stands beside the editor: the model's faults, the answers to questions about it, and the model as text.

use yew::prelude::*;

use super::{edit, editor, line_form, text_box};
use crate::app::text::math;
use crate::app::widgets::{Dispatch, button, input_value, select};
use crate::figure::model::{EXAMPLE_LINE, Element};
use crate::semantics::reason::Step;
use crate::session::Action;
use crate::session::model::ModelAction;
use crate::session::model::edit::Edit;
use crate::session::model::inquiry::{InquiryAction, Topic};
use crate::session::model::screen::comparison::ComparisonScreen;
use crate::session::model::screen::truth::{FrameScreen, Reason, Subformula, TruthScreen};
use crate::session::model::screen::{Findings, LineBox, ModelScreen, WorldRow};

const TOPICS: [(Topic, &str); 3] = [
    (Topic::Truth, "Where true?"),
    (Topic::Frame, "On the frame?"),
    (Topic::Bisimulation, "Bisimilar?"),
];
/// Deeper steps of a reason are indented no further.
const MAX_INDENT: usize = 5;

fn inquire(action: InquiryAction) -> Action {
    editor(ModelAction::Inquire(action))
}

pub(super) fn view(screen: &ModelScreen, dispatch: &Dispatch) -> Html {
    let (topic, findings) = match &screen.findings {
        Findings::Truth(own) => (Topic::Truth, truth(own, &screen.probe, dispatch)),
        Findings::Frame(own) => (Topic::Frame, frame(own, &screen.probe, dispatch)),
        Findings::Bisimulation(own) => (Topic::Bisimulation, comparison(own, dispatch)),
    };
    let switch = |(own, label): (Topic, &str)| {
        dispatch.toggle(label.into(), own == topic, inquire(InquiryAction::Topic(own)))
    };
    let why = match screen.findings {
        Findings::Truth(TruthScreen { unexplained: Some(formula), .. }) => {
            Some(dispatch.button("quiet", "Why?", editor(ModelAction::Highlight(Some(formula)))))
        }
        _ => None,
    };
    html! {
        <>
            <div class={classes!("findings", screen.is_own.then_some("own-model"))} aria-live="polite">
                <p class="sentence">
                    { dispatch.prose(screen.whose) }{ " " }
                    <b>{ screen.summary.as_ref().map(|summary| dispatch.prose(summary)) }</b>
                    { why }
                </p>
                { screen.all_clear.map(|text| dispatch.paragraph("good", &format!("✓ {text}"))) }
                { for screen.faults.iter().map(|text| dispatch.paragraph("bad", &format!("× {text}"))) }
                { screen.can_repair.then(|| dispatch.button("", "Repair", edit(Edit::Repair))) }
            </div>
            if screen.has_topics {
                <div class="row topics" role="group" aria-label="Questions about the model">{ for TOPICS.map(switch) }</div>
            } else {
                <h2>{ "Where is it true?" }</h2>
            }
            <div class="inquiry">{ findings }</div>
            <details open={!screen.figure.is_whole()}>
                <summary>{ "Table of worlds" }</summary>
                { table(screen, dispatch) }
            </details>
            { screen.line.as_ref().map(|line| other_models(line, screen.can_discard, dispatch)) }
        </>
    }
}

pub(super) fn other_models(line: &LineBox, can_discard: bool, dispatch: &Dispatch) -> Html {
    let typed = |text| editor(ModelAction::TypeLine(text));
    html! {
        <>
            { line_form("In one line", EXAMPLE_LINE, line, typed, editor(ModelAction::LoadLine), dispatch) }
            <p class="row">
                { dispatch.button("", "Start from one world", editor(ModelAction::Blank)) }
                { dispatch.file_button("Load JSON") }
                { can_discard.then(|| dispatch.button("", "Drop my model", editor(ModelAction::Discard))) }
            </p>
        </>
    }
}

fn probe(LineBox { text, error }: &LineBox, dispatch: &Dispatch) -> Html {
    let typed = dispatch.send.reform(|text| inquire(InquiryAction::Probe(text)));
    html! {
        <>
            { text_box("Any formula", "or the one above", text, typed) }
            { alert(error.as_deref()) }
        </>
    }
}

pub(super) fn alert(text: Option<&str>) -> Html {
    text.map(|text| html! { <p role="alert" class="bad">{ text }</p> }).unwrap_or_default()
}

fn truth(screen: &TruthScreen, typed: &LineBox, dispatch: &Dispatch) -> Html {
    let chip = |&Subformula { formula, ref text, is_lit }: &Subformula| {
        dispatch.toggle(
            math(text),
            is_lit,
            editor(ModelAction::Highlight((!is_lit).then_some(formula))),
        )
    };
    let more = (screen.unlisted_subformulas > 0).then(|| {
        dispatch.button(
            "quiet",
            &format!("{} more…", screen.unlisted_subformulas),
            editor(ModelAction::MoreSubformulas),
        )
    });
    html! {
        <>
            { probe(typed, dispatch) }
            <div class="subformulas" role="group" aria-label="Subformulas">
                { for screen.subformulas.iter().map(chip) }
                { more }
            </div>
            { reason(&screen.reason, "Select a world for the reason there, or a step to see it.", dispatch) }
        </>
    }
}

fn reason(reason: &Reason, advice: &'static str, dispatch: &Dispatch) -> Html {
    let step = |(i, step): (usize, &Step)| {
        let is_shown = reason.shown == Some(i);
        let action = editor(ModelAction::ShowStep((!is_shown).then_some(i)));
        let style = format!("padding-left:{}px", 10 * step.level.min(MAX_INDENT));
        html! { <li {style}>{ dispatch.toggle(dispatch.prose(&step.sentence), is_shown, action) }</li> }
    };
    let cut = if reason.is_cut { "The reason goes on. " } else { "" };
    html! {
        if !reason.steps.is_empty() {
            <ol class="reason" aria-label="The reason">{ for reason.steps.iter().enumerate().map(step) }</ol>
            <p class="faint">{ cut }{ advice }</p>
        }
    }
}

fn frame(screen: &FrameScreen, typed: &LineBox, dispatch: &Dispatch) -> Html {
    let axiom = |(name, text): &(&str, String)| {
        let is_asked = *text == typed.text;
        dispatch.toggle(
            (*name).into(),
            is_asked,
            inquire(InquiryAction::Probe(if is_asked { String::new() } else { text.clone() })),
        )
    };
    let verdict = match screen.is_valid {
        Some(true) => dispatch.paragraph("sentence good", &screen.sentence),
        Some(false) => dispatch.paragraph("sentence", &screen.sentence),
        None if typed.error.is_none() && screen.failure.is_none() => {
            html! { <p class="late">{ "Working…" }</p> }
        }
        None => {
            alert(screen.failure.as_ref().map(|cause| format!("No answer: {cause}.")).as_deref())
        }
    };
    let keep = |drawing: &_| {
        dispatch.button(
            "",
            "Keep this valuation",
            editor(ModelAction::KeepValuation(Clone::clone(drawing))),
        )
    };
    html! {
        <>
            { probe(typed, dispatch) }
            <div class="subformulas" role="group" aria-label="Axioms">{ for screen.axioms.iter().map(axiom) }</div>
            <div aria-live="polite">{ verdict }</div>
            { reason(&screen.reason, "Add or remove edges until no valuation refutes it.", dispatch) }
            <p class="row">{ screen.countermodel.as_ref().map(keep) }</p>
        </>
    }
}

fn comparison(screen: &ComparisonScreen, dispatch: &Dispatch) -> Html {
    let choice = |(side, (names, chosen)): (usize, &(Vec<String>, usize))| {
        let pick = dispatch.send.reform(move |world| inquire(InquiryAction::Compare(side, world)));
        select(["First world", "Second world"][side], names.clone(), *chosen, pick)
    };
    let sentence = |(i, text): (usize, &String)| {
        dispatch.paragraph(if i == 0 { "sentence" } else { "" }, text)
    };
    let typed = |text| inquire(InquiryAction::TypeOther(text));
    let swap = screen.has_other.then(|| dispatch.on(editor(ModelAction::SwapModels)));
    html! {
        <>
            { line_form("Second model", "a -> b, b -> b; p: b", &screen.other, typed, inquire(InquiryAction::LoadOther), dispatch) }
            <p class="row">
                { dispatch.button("", "Copy the first", editor(ModelAction::CopyModel)) }
                { button("", "Swap".into(), Some("The first model is the one that you can draw in"), swap) }
                { for screen.choices.iter().enumerate().map(choice) }
            </p>
            <div class="findings" aria-live="polite">{ for screen.sentences.iter().enumerate().map(sentence) }</div>
            { alert(screen.failure.as_ref().map(|cause| format!("Not compared: {cause}.")).as_deref()) }
        </>
    }
}

/// The model as text. Its buttons select as clicks on the figure do.
fn table(screen: &ModelScreen, dispatch: &Dispatch) -> Html {
    let action = |element| match element {
        Element::World(world) => editor(ModelAction::Pick(world)),
        _ => editor(ModelAction::Select(Some(element))),
    };
    let pick = |element, label: &str| {
        dispatch.toggle(math(label), screen.figure.selected == Some(element), action(element))
    };
    let row = |row: &WorldRow| {
        html! {
            <tr>
                <th scope="row">
                    { pick(Element::World(row.world), &row.name) }
                    { row.is_ticked.then_some(" ✓") }
                </th>
                <td>{ math(&row.atoms) }</td>
                <td>
                    { for row.edges.iter().map(|(edge, label)| pick(Element::Edge(*edge), label)) }
                    { (row.unlisted_edges > 0).then(|| format!("and {} more", row.unlisted_edges)) }
                </td>
            </tr>
        }
    };
    let count = screen.figure.drawing.model.worlds.len();
    let onchange = dispatch.send.reform(|event: Event| {
        editor(ModelAction::Select(input_value(&event).parse().ok().map(Element::World)))
    });
    html! {
        <>
            if count > screen.rows.len() {
                <label>
                    { "Go to world " }
                    <input type="number" min="0" max={(count - 1).to_string()} {onchange} />
                </label>
            }
            <table class="worlds">
                <thead>
                    <tr>{ for ["World", "Atoms", "Edges"].map(|head| html! { <th>{ head }</th> }) }</tr>
                </thead>
                <tbody>{ for screen.rows.iter().map(row) }</tbody>
            </table>
        </>
    }
}
