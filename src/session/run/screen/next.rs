//! What the user can do next: take an option, or go back from a dead end to a choice that caused it.

use crate::figure::sets::show_all;
use crate::record::choices::difference;
use crate::record::run::Run;
use crate::session::Context;
use crate::session::run::Settings;
use crate::session::run::stepper::Stepper;
use crate::windows::Status;
use crate::windows::state::Rules;
use crate::windows::tableau::Choice;
use crate::worker::messages::Hint;

/// A dead end lists this many of its causes, the latest ones.
const MAX_CAUSES: usize = 4;
/// How many more of the choices tried are listed at each request.
pub(crate) const LISTED_CHOICES: usize = 200;

/// Sentences are in the markup of [`crate::learn::prose`].
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum NextMove {
    Step,
    Choose {
        options: Vec<OptionRow>,
        /// Whether hints are on. `None` in an exercise, where the program does not help.
        hints: Option<bool>,
    },
    DeadEnd {
        explanation: String,
        /// Each choice that the clash rests on, with its step.
        causes: Vec<(usize, String)>,
        outlook: &'static str,
        /// The label of the way back, unless the search is finished.
        way_back: Option<String>,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct OptionRow {
    pub adds: String,
    pub mark: Option<OptionMark>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OptionMark {
    DeadEnd,
    CanSucceed,
    NotKnown,
    Awaited,
    Tried,
}

/// A line of the list of choices tried.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct TriedChoice {
    pub branch: usize,
    pub text: String,
    pub indent: usize,
    pub has_siblings: bool,
    pub is_dead: bool,
    pub is_current: bool,
}

/// What an option adds.
fn option_text(rules: Rules<'_>, choice: &Choice, option: usize, limit: usize) -> String {
    show_all(rules, difference(rules.store, choice, option).into_iter(), limit)
}

impl NextMove {
    pub fn new(stepper: &Stepper, settings: &Settings, context: Context<'_>) -> NextMove {
        let run = &stepper.run;
        match (run.state().choice(), run.machine.status()) {
            (Some(choice), _) => NextMove::Choose {
                options: (0..choice.options.len())
                    .map(|option| OptionRow {
                        adds: option_text(run.rules(), choice, option, 70),
                        mark: mark(stepper, option),
                    })
                    .collect(),
                hints: (!context.is_exercise_open).then_some(settings.wants_hints),
            },
            (_, Status::DeadEnd) => dead_end(stepper),
            _ => NextMove::Step,
        }
    }
}

/// Why the Step that was just asked for could not be taken.
pub(super) fn refusal(stepper: &Stepper) -> Option<&'static str> {
    stepper.is_step_refused.then(|| match stepper.run.machine.status() {
        Status::Choice => {
            "The run is waiting for you to choose. Press one of the options, or its number."
        }
        Status::DeadEnd => "No step leads on from a dead end.",
        _ => "This is the last step.",
    })
}

fn mark(stepper: &Stepper, option: usize) -> Option<OptionMark> {
    let run = &stepper.run;
    if run.tree[run.branch()].rules_out(option) {
        return Some(OptionMark::DeadEnd);
    }
    Some(match stepper.hints.as_ref().map(|(_, hints)| hints) {
        None => return run.tree.tried(run.branch(), option).map(|_| OptionMark::Tried),
        Some(None) => OptionMark::Awaited,
        Some(Some(hints)) => match hints.as_ref().ok().and_then(|hints| hints.get(option)) {
            Some(Hint::DeadEnd) => OptionMark::DeadEnd,
            Some(Hint::CanSucceed) => OptionMark::CanSucceed,
            _ => OptionMark::NotKnown,
        },
    })
}

fn dead_end(stepper: &Stepper) -> NextMove {
    let run = &stepper.run;
    let blame = run.blame();
    let world = |step| run.record.at(step).subject().world;
    let cause = |(&step, chosen): (&usize, &crate::windows::Set)| {
        (step, format!("${}$ at world {}", show_all(run.rules(), chosen.iter(), 30), world(step)))
    };
    let made = run.tree.choices_to(run.branch()).len();
    let others = if made > blame.len() { " The other choices made no difference." } else { "" };
    let explanation = match blame.len() {
        0 => "The clash rests on no choice.".to_owned(),
        1 => format!("The clash rests on one choice.{others}"),
        count => format!("The clash rests on {count} choices.{others}"),
    };
    let way_back = run.way_back();
    let outlook = match (way_back, run.has_unlisted_choices) {
        (Some(step), _)
            if blame.contains_key(&step) && blame.keys().all(|&other| other <= step) =>
        {
            "This is not a verdict: another option may succeed."
        }
        (Some(_), _) => {
            "Every option of the latest has now failed, so an earlier choice is to blame."
        }
        (None, true) => {
            "The search is finished: the program tried the other choices, too many to list, and all fail too."
        }
        (None, false) if blame.is_empty() => "So nothing else can help: the search is finished.",
        (None, false) => "Every option has now failed: the search is finished.",
    };
    NextMove::DeadEnd {
        explanation,
        causes: blame.iter().skip(blame.len().saturating_sub(MAX_CAUSES)).map(cause).collect(),
        outlook,
        way_back: way_back.map(|step| format!("Go back to the choice at world {}", world(step))),
    }
}

/// The latest `count` options taken, in the order of their tree.
pub(super) fn tried_choices(run: &Run, count: usize) -> Vec<TriedChoice> {
    let tree = &run.tree;
    let first = tree.len().saturating_sub(count).max(1);
    let tops = (first..tree.len()).rev().filter(|&branch| tree[branch].parent < first);
    let mut pending: Vec<(usize, usize)> = tops.map(|branch| (branch, 0)).collect();
    let mut rows = Vec::new();
    while let Some((branch, indent)) = pending.pop() {
        let parent = &tree[tree[branch].parent];
        let Some((choice, ending)) = parent.choice().zip(parent.ending.as_ref()) else { continue };
        let adds = option_text(run.rules(), choice, tree[branch].option.into(), 30);
        // Only a fork is indented, so a long run of single choices stays a plain list.
        let has_siblings = parent.children.len() > 1;
        rows.push(TriedChoice {
            branch,
            text: format!("${adds}$ at world {}", ending.world),
            indent,
            has_siblings,
            is_dead: tree[branch].is_dead,
            is_current: branch == run.branch(),
        });
        let children = tree[branch].children.iter().rev();
        pending.extend(children.map(|&child| (child, indent + usize::from(has_siblings))));
    }
    rows
}
