//! Two windows given by hand, for the lessons that ask whether one continues the other.

use super::Mark;
use crate::figure::run::pair::{PairFigure, Verdicts};
use crate::figure::scene::Scene;
use crate::figure::sets::show;
use crate::store::subscript;
use crate::windows::definitions::{Flaw, continuation_flaw};
use crate::windows::draft::Path;
use crate::windows::state::Rules;
use crate::windows::{Set, Signed, Window, ccs, unbox};

/// A window and a would-be continuation, for the first diamond of a formula with π = 1.
pub(crate) struct Pair {
    u: Set,
    windows: [Window; 2],
}

impl Pair {
    /// Each node, from v₀ on, is given by what it holds beyond □₀⁻(u), in plain syntax.
    ///
    /// `None` unless each description picks out one saturated set.
    pub fn new(rules: Rules<'_>, first: &[&str], second: &[&str]) -> Option<Pair> {
        let store = rules.store;
        let only = |s: Set| <[Set; 1]>::try_from(ccs(store, &s)).ok().map(|[set]| set);
        let u = only(Set::from_iter([rules.goal]))?;
        let named = |text: &str| store.formulas().find(|&f| store.plain(f).to_string() == text);
        let node = |listed: &&str| {
            let listed = listed.split(", ").filter(|text| !text.is_empty());
            let own: Option<Vec<Signed>> =
                listed.map(|text| Some(Signed::new(store, named(text)?))).collect();
            only(unbox(store, 0, &u).iter().chain(own?).collect())
        };
        let window = |nodes: &[&str]| {
            let sets: Vec<Set> = nodes.iter().map(node).collect::<Option<_>>()?;
            let links =
                sets.windows(2).map(|pair| (pair[1].clone(), Window::empty(pair[0].clone())));
            Window::new(sets.first()?.clone(), links)
        };
        Some(Pair { windows: [window(first)?, window(second)?], u })
    }

    /// Once the question `is_answered`, the figure marks what decides it.
    pub fn draw(&self, rules: Rules<'_>, is_answered: bool) -> Scene {
        let fault = match self.flaw(rules) {
            Some(Flaw::Lacks(path, f)) => Some((path, format!("lacks {}", show(rules, f, 30)))),
            Some(Flaw::Lost(path, f)) => Some((path, format!("has lost {}", show(rules, f, 30)))),
            Some(Flaw::Gained(path, f)) => Some((path, format!("gains {}", show(rules, f, 30)))),
            Some(Flaw::NotCcs(path)) => Some((path, "is no branch".to_owned())),
            Some(Flaw::Length) | None => None,
        };
        let fault = fault.map(|(path, text)| ((1, path.0[0].into()), text));
        self.figure(is_answered.then_some(Verdicts { fault })).draw(rules)
    }

    /// The figure of windows that are too short, with what the forgotten v₀ is never sent.
    pub fn draw_too_short(&self, rules: Rules<'_>) -> Scene {
        let [window, next] = &self.windows;
        let missed = unbox(rules.store, 1, next.node(0)).minus(window.node(0));
        let fault =
            missed.iter().next().map(|f| ((0, 0), format!("never gets {}", show(rules, f, 30))));
        self.figure(Some(Verdicts { fault })).draw(rules)
    }

    fn figure(&self, verdicts: Option<Verdicts>) -> PairFigure<'_> {
        PairFigure { u: &self.u, windows: &self.windows, verdicts }
    }

    fn flaw(&self, rules: Rules<'_>) -> Option<Flaw> {
        let [window, next] = &self.windows;
        continuation_flaw(rules.store, rules.calculus, 0, &self.u, window, next)
    }

    /// `says_yes` is the student's answer.
    pub fn mark(&self, rules: Rules<'_>, says_yes: bool) -> Mark {
        let flaw = self.flaw(rules);
        let is_right = flaw.is_none() == says_yes;
        let name = |path: Path| format!("ṽ{}", subscript(path.0[0].into()));
        let shown = |formula| show(rules, formula, 40);
        let why_not = flaw.map(|flaw| match flaw {
            Flaw::Length => "the lengths do not fit".to_owned(),
            Flaw::Lacks(path, f) => {
                format!("${}$ lacks ${}$, which an arrow into it demands", name(path), shown(f))
            }
            Flaw::NotCcs(path) => {
                format!("${}$ is not an open [[branch]] of its [[demand]]", name(path))
            }
            Flaw::Lost(path, f) => format!("${}$ has lost ${}$", name(path), shown(f)),
            Flaw::Gained(path, f) => {
                format!("${}$ has gained ${}$, which nothing demands", name(path), shown(f))
            }
        });
        let reason = why_not.map_or_else(
            || "It is a continuation: nothing is lost, and every demand is met.".to_owned(),
            |why| format!("It is not a continuation: {why}."),
        );
        Mark::new(is_right, reason)
    }
}
