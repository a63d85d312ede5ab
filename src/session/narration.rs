//! One plain sentence on what a step did and why, in the markup of [`crate::learn::prose`].

use super::run::Run;
use crate::figure::view::{Part, Spot, View, show, show_all};
use crate::formula::{Index, Notation, subscript};
use crate::problem::Ask;
use crate::windows::draft::Path;
use crate::windows::origin::Origin;
use crate::windows::state::{Entry, Event, Frame, Next, Rules};
use crate::windows::{MAX_LENGTH, MAX_NODES, Set, Signed, d};

/// `view` is the step's own figure.
pub(crate) fn sentence(run: &Run, view: &View) -> String {
    let (rules, state) = (run.rules(), run.state());
    let focus = view.focus.clone().unwrap_or_default();
    let (name, n) = (focus.name(), view.window.length(&Path::default()));
    match &state.event {
        Event::Start if run.problem().ask() == Ask::Valid => {
            "A formula is [[valid]] when its negation has no model, so we try to build a world $u$ where it is false.".into()
        }
        Event::Start => "To find out whether the formula is [[satisfiable]], we try to build a world $u$ where it is true.".into(),
        Event::Stopped(_) => stopped(run, view, &focus),
        Event::Filled { set, chosen, .. } => filled(rules, view, &focus, set, *chosen),
        Event::CallSat(Entry::Pushed) if focus.path.0.is_empty() => "[[Sat]] now has to find a successor for each diamond of $u$.".into(),
        Event::CallSat(Entry::Pushed) => format!("${name}$ has diamonds of its own, so [[Sat]] is called on it; in the next figure it plays the part of $u$."),
        Event::CallSat(Entry::NoDiamond) => format!("${name}$ has no diamond, so it needs no successor and [[Sat]] returns True at once."),
        Event::CallSat(Entry::Known) => format!("The set at ${name}$ passed [[Sat]] earlier in this run, so it need not be checked again."),
        Event::ReturnSat => format!("Every diamond of ${name}$ has a successor, so [[Sat]] returns True."),
        Event::Diamond => view.diamond.map_or_else(String::new, |diamond| {
            let (whole, body) = (show(rules, diamond.formula, 40), show(rules, diamond.body, 40));
            format!("$u$ holds ${whole}$, so it needs an ${}$-successor $v₀$ where ${body}$ is true.", relation(diamond.k))
        }),
        Event::Ancestor(_) => "A world on the way here already holds all that the successor must, so the edge goes back to it.".into(),
        Event::CallChooseW => {
            let depth = view.window.set(&Path::default()).map_or(0, |u| d(rules.store, u));
            format!(
                "[[density|Density]] puts an endless chain of worlds between $u$ and $v₀$; $u$ has [[depth]] {depth}, so a [[window]] onto the last {} of them is enough.",
                n.max(depth)
            )
        }
        Event::CallSatW(Entry::Pushed) if view.checks_subwindow => {
            "The arrow $v₁ → v₀$ must be dense too, so [[SatW]] is called on the [[subwindow]] $W₀$; in the next figure $v₁$ plays the part of $u$.".into()
        }
        Event::CallSatW(Entry::Pushed) => "The [[window]] is complete, and [[SatW]] starts to check it from $v₀$.".into(),
        Event::CallSatW(_) if view.checks_subwindow => "The [[subwindow]] $W₀$ passed [[SatW]] earlier in this run, so it need not be checked again.".into(),
        Event::CallSatW(_) => "This [[window]] passed [[SatW]] earlier in this run, so it need not be checked again.".into(),
        Event::ReturnSatW if view.checks_subwindow => "The chain behind $v₁ → v₀$ can go on for ever, so the [[subwindow]] $W₀$ has passed.".into(),
        Event::ReturnSatW => "The chain behind $u → v₀$ can go on for ever, so this diamond of $u$ is met.".into(),
        Event::CallNextW => "Nothing further along can affect $v₀$, so [[NextW]] slides the window by one to make a [[continuation]], drawn below.".into(),
        Event::Continued => "The [[continuation]] is complete: each kept node still holds all that it held above, which is what [[⊑]] says.".into(),
        Event::Slide => "This continuation has not been met before, so it becomes the window; the old $v₀$ and all that hung below it are forgotten.".into(),
        &Event::Repeat(position) => {
            let length = view.closed.as_ref().map_or(0, |closed| closed.run.len() - position);
            format!(
                "The continuation equals window no. {}, so the chain can go round a [[loop]] of length {length} for ever, and [[SatW]] returns True.",
                position + 1
            )
        }
        Event::KnownWindow => "This continuation passed [[SatW]] earlier in this run, so the chain can go on for ever from here too.".into(),
        Event::Finished => "[[Sat]] has returned True: the sets met on the way make a dense [[model]].".into(),
    }
}

fn stopped(run: &Run, view: &View, focus: &Spot) -> String {
    let (rules, name) = (run.rules(), focus.name());
    match &run.state().next {
        Next::Choose(choice) => match choice.disjunction {
            Some(whole) => format!(
                "${name}$ has many [[branch|branches]], so take one disjunction at a time: which side of ${}$ shall hold?",
                show(rules, whole, 60)
            ),
            None => format!(
                "${name}$ {}. That leaves {} ways to fill it: choose a [[branch]].",
                receives(rules, view, focus, &choice.common),
                choice.options.len()
            ),
        },
        Next::DeadEnd(clash) => {
            let origins = view.origins(rules, focus);
            let cite = |formula: Signed| {
                let origin = origins.iter().find(|(other, _)| *other == formula);
                let origin =
                    origin.map_or_else(String::new, |(_, origin)| source(rules, focus, origin));
                format!("${}$ ({origin})", show(rules, formula, 40))
            };
            let what = if clash.branch.contains(!clash.formula) {
                let [a, b] = [false, true].map(|negated| cite(Signed { negated, ..clash.formula }));
                format!("both {a} and {b}")
            } else {
                cite(clash.formula)
            };
            let others = if clash.after_split { ", and its other branches close too" } else { "" };
            format!("[[dead end|Dead end]]: ${name}$ would have to hold {what}{others}.")
        }
        _ => {
            let is_long =
                matches!(run.state().top(), Frame::Fill(filling) if filling.placed < MAX_NODES);
            let excess = if is_long {
                format!("be longer than {MAX_LENGTH}")
            } else {
                format!("have more than {MAX_NODES} nodes")
            };
            format!(
                "The run stops here: this [[window]] would {excess}, which is past the limit. The solver's verdict does not need it."
            )
        }
    }
}

fn filled(rules: Rules<'_>, view: &View, focus: &Spot, set: &Set, chosen: bool) -> String {
    let name = focus.name();
    let list = |set: &Set| show_all(rules, set.essentials(rules.store), 50);
    match view.kept(focus) {
        _ if set.is_empty() => format!("No box reaches ${name}$, so it stays empty."),
        _ if chosen => format!("With that branch, ${name}$ holds ${}$.", list(set)),
        Some(old) => format!(
            "${name}$ has to grow: it now {}.",
            receives(rules, view, focus, &set.minus(old))
        ),
        None if focus.path.0.is_empty() => {
            format!("Taking the formula apart leaves no choice: $u$ holds ${}$.", list(set))
        }
        None => {
            format!("${name}$ {}; there is nothing to choose.", receives(rules, view, focus, set))
        }
    }
}

/// What the arrows and the diamond bring to a node, of the formulas in `among`.
fn receives(rules: Rules<'_>, view: &View, focus: &Spot, among: &Set) -> String {
    let mut groups: Vec<(String, Vec<Signed>)> = Vec::new();
    for (formula, origin) in view.origins(rules, focus).into_iter().rev() {
        if among.contains(formula) && matches!(origin, Origin::Arrow(_) | Origin::Diamond(_)) {
            let from = if let Origin::Diamond(_) = origin {
                "from the diamond".into()
            } else {
                source(rules, focus, &origin)
            };
            match groups.iter_mut().find(|group| group.0 == from) {
                Some(group) => group.1.push(formula),
                None => groups.push((from, vec![formula])),
            }
        }
    }
    let group = |(from, formulas): &(String, Vec<Signed>)| {
        format!("${}$ {from}", show_all(rules, formulas.iter().copied(), 44))
    };
    match &groups[..] {
        [] => "must satisfy the formula".to_owned(),
        [a] => format!("gets {}", group(a)),
        [a, b] => format!("gets {} and {}", group(a), group(b)),
        [a, b, c] => format!("gets {}, {} and {}", group(a), group(b), group(c)),
        all => format!("gets formulas along {} arrows", all.len()),
    }
}

/// Where a formula of the node at `spot` came from.
pub(crate) fn source(rules: Rules<'_>, spot: &Spot, origin: &Origin) -> String {
    match origin {
        Origin::Goal => "from the question".to_owned(),
        Origin::Diamond(whole) => format!("from the diamond ${}$", show(rules, *whole, 30)),
        Origin::Arrow(arrow) => {
            let index = if Notation::of(rules.logic) == Notation::Unindexed {
                String::new()
            } else {
                subscript(arrow.index.into())
            };
            format!("from $□{index}⁻({})$", Spot::new(spot.part, arrow.from.clone()).name())
        }
        Origin::Part(whole) => format!("part of ${}$", show(rules, *whole, 30)),
        Origin::Forced(whole) => format!("the side left open in ${}$", show(rules, *whole, 30)),
        Origin::Chosen(whole) => format!("a choice in ${}$", show(rules, *whole, 30)),
        Origin::Outside if spot.part == Part::Window && spot.path.0.is_empty() => {
            "from the calling figure".to_owned()
        }
        Origin::Outside => "from before this window".to_owned(),
    }
}

fn relation(k: Index) -> String {
    format!("R{}", subscript(k.into()))
}
