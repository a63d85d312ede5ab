//! Beside the figure: what this step did, the options, the pseudocode, the stack and the choices tried.

use yew::prelude::*;

use super::text::math;
use super::widgets::{Ui, button};
use crate::figure::tab::Tab;
use crate::figure::view::{View, show_all};
use crate::learn::examples::EXAMPLES;
use crate::logic::Logic;
use crate::session::link::Chapter;
use crate::session::narration::sentence;
use crate::session::pseudocode::{Function, calls, line};
use crate::session::run::Run;
use crate::session::{Action, Move};
use crate::windows::Status;
use crate::worker::messages::Hint;

const MAX_CALLS: usize = 12;
/// How many choices the tree lists at first, and how many more at each request.
const BRANCHES: usize = 200;

pub(super) fn side(ui: &Ui<'_>, run: &Run, view: &View) -> Html {
    let state = run.state();
    let remark = ui
        .session
        .problem
        .example
        .map(|i| EXAMPLES[i].remark)
        .filter(|_| !ui.session.view.hide)
        .map(|remark| {
            let tour = (remark == EXAMPLES[0].remark)
                .then(|| ui.button("", "Take the tour", Action::Begin(Chapter::Tour(0))));
            html! { <p class="remark"><span>{ ui.prose(remark) }</span>{ tour }</p> }
        });
    let class = classes!("sentence", (run.machine.status() == Status::DeadEnd).then_some("dead"));
    let is_listing = ui.session.stepper().listed_choices > 0;
    let toggle = ui.send.reform(|event: Event| {
        let is_open = event.target_unchecked_into::<web_sys::Element>().has_attribute("open");
        Action::ListChoices(if is_open { BRANCHES } else { 0 })
    });
    html! {
        <>
            { remark }
            <p {class} aria-live="polite" aria-atomic="true">{ ui.prose(&sentence(run, view)) }</p>
            <div class="next">{ next(ui, run) }</div>
            { code(ui, run) }
            <p class="counts">
                <span>{ ui.prose("[[sets held|Sets held now]] ") }<strong>{ state.held() }</strong></span>
                <span class="share"><span style={format!("width:{}%", 100 * state.held() / state.visited.max(1))} /></span>
                <span>{ "visited " }<strong>{ state.visited }</strong></span>
            </p>
            { stack(ui, run) }
            <details class="tree" open={is_listing} ontoggle={toggle}>
                <summary>{ "Choices tried" }</summary>
                <div>{ is_listing.then(|| tree(ui, run)) }</div>
            </details>
        </>
    }
}

fn next(ui: &Ui<'_>, run: &Run) -> Html {
    match (run.machine.status(), run.way_back()) {
        (Status::Choice, _) => options(ui, run),
        (Status::DeadEnd, Some(step)) => html! {
            <>
                <p>{ "This is not a verdict: another choice may succeed." }</p>
                { ui.button("primary", &format!("Go back to the choice at step {step}"), Action::Move(Move::WayBack)) }
            </>
        },
        (Status::DeadEnd, None) => html! {
            <>
                <p>{ match (run.tree.len(), run.has_unlisted_choices) {
                    (1, _) => "No choice led here, so there is nothing else to try: the search is finished.",
                    (_, false) => "The search is finished: all other choices fail too. “Choices tried” leads to each dead end.",
                    (_, true) => "The search is finished: the program tried the other choices, too many to list, and all fail too.",
                } }</p>
                { ui.button("", "See the proof", Action::Tab(Tab::Proof)) }
            </>
        },
        (Status::Accepted, _) => ui.button("primary", "Explore the model", Action::Tab(Tab::Model)),
        (Status::Ready | Status::TooLarge | Status::NoRun, _) => Html::default(),
    }
}

fn options(ui: &Ui<'_>, run: &Run) -> Html {
    let session = ui.session;
    let option = |i: usize| {
        let hint = session.stepper().hints.as_ref().map(|(_, hints)| match hints {
            Some(Ok(hints)) => hints.get(i).copied(),
            Some(Err(_)) => Some(Hint::NotKnown),
            None => None,
        });
        let mark = match (hint, run.tried(i)) {
            (_, Some(branch)) if run.tree[branch].is_dead => Some(("bad", "× dead end")),
            (Some(Some(Hint::DeadEnd)), _) => Some(("bad", "× dead end")),
            (Some(Some(Hint::CanSucceed)), _) => Some(("good", "✓ can succeed")),
            (Some(Some(Hint::NotKnown)), _) => Some(("", "not known")),
            (Some(None), _) => Some(("", "…")),
            (None, tried) => tried.map(|_| ("", "tried")),
        };
        let difference = run.difference(i);
        let adds = if difference.is_empty() {
            "nothing more".into()
        } else {
            math(show_all(run.rules(), difference.into_iter(), 70))
        };
        let label = html! { <><kbd>{ i + 1 }</kbd>{ adds }{ mark.map(|(class, text)| html! { <em {class}>{ text }</em> }) }</> };
        button("option", label, None, Some(ui.on(Action::Move(Move::Choose(i)))))
    };
    let help = (!session.is_exercise_open()).then(|| html! {
        <p class="aids">
            { ui.button("quiet", "Choose for me", Action::Move(Move::ChooseForMe)) }
            <span>{ ui.checkbox("Hints".into(), session.view.wants_hints, Action::Hints(!session.view.wants_hints)) }{ ui.prose(" [[hints|?]]") }</span>
        </p>
    });
    html! {
        <>
            <div class="options" role="group" aria-label="Options" aria-live="polite">{ for (0..run.machine.options().len()).map(option) }</div>
            { help }
        </>
    }
}

fn listing(ui: &Ui<'_>, logic: Logic, function: Function, lit: Option<usize>) -> Html {
    let item = |(i, (indent, text))| {
        let current = (Some(i) == lit).then_some("step");
        html! { <li class={(indent > 0).then_some("in")} aria-current={current}>{ ui.prose(text) }</li> }
    };
    html! { <>{ ui.paragraph("", function.heading()) }<ol>{ for function.lines(logic).into_iter().enumerate().map(item) }</ol></> }
}

fn code(ui: &Ui<'_>, run: &Run) -> Html {
    let (function, lit) = line(run.rules(), run.state(), ui.session.stepper().view_depth());
    html! { <div class="code" role="group" aria-label="Pseudocode">{ listing(ui, run.rules().logic, function, lit) }</div> }
}

/// All the functions, for the help.
pub(super) fn algorithm(ui: &Ui<'_>) -> Html {
    let logic = ui.session.run().map_or(Logic::pi(1), |run| run.problem().logic());
    html! { <div class="code">{ for Function::ALL.map(|function| listing(ui, logic, function, None)) }</div> }
}

fn stack(ui: &Ui<'_>, run: &Run) -> Html {
    let (state, shown) = (run.state(), ui.session.stepper().view_depth());
    let call = |(depth, text): (usize, String)| html! { <li>{ ui.toggle(ui.prose(&text), depth == shown, Action::ViewCall(depth)) }</li> };
    let more = state
        .stack
        .len()
        .checked_sub(MAX_CALLS + 1)
        .map(|more| html! { <li>{ format!("and {} more", more + 1) }</li> });
    html! {
        <div class="stack">
            <h2>{ ui.prose("[[call stack|Call stack]]") }</h2>
            <ol>{ for calls(run.rules(), state, MAX_CALLS).into_iter().enumerate().map(call) }{ more }</ol>
        </div>
    }
}

fn tree(ui: &Ui<'_>, run: &Run) -> Html {
    if run.tree.len() == 1 {
        return html! { <p>{ "No choice has been made." }</p> };
    }
    let first = run.tree.len().saturating_sub(ui.session.stepper().listed_choices).max(1);
    let mut pending: Vec<(usize, usize)> = (first..run.tree.len())
        .rev()
        .filter(|&i| run.tree[i].parent < first)
        .map(|i| (i, 0))
        .collect();
    let mut rows = Vec::new();
    while let Some((i, indent)) = pending.pop() {
        let branch = &run.tree[i];
        // Only a fork is indented, so a long run of single choices stays a plain list.
        let has_siblings = run.tree[branch.parent].children.len() > 1;
        let dead = branch.is_dead.then(|| html! { <em class="bad">{ "× dead end" }</em> });
        let label = html! { <>{ math(branch.label.clone()) }<em>{ format!("step {}", branch.step - 1) }</em>{ dead }</> };
        let (class, style) =
            (has_siblings.then_some("fork"), format!("margin-left:{}em", indent.min(12)));
        rows.push(html! { <li {class} {style}>{ ui.toggle(label, i == run.branch(), Action::Move(Move::Jump(i))) }</li> });
        pending.extend(
            branch.children.iter().rev().map(|&child| (child, indent + usize::from(has_siblings))),
        );
    }
    let earlier = (first > 1).then(|| {
        let more = Action::ListChoices(ui.session.stepper().listed_choices + BRANCHES);
        ui.button("quiet", &format!("List earlier ones ({})", first - 1), more)
    });
    html! { <>{ earlier }<ul>{ for rows }</ul></> }
}
