//! Where in the run the picture stands: the calls that lead here, and the windows of this chain.

use crate::figure::sets::show;
use crate::record::model::has_implied_edges;
use crate::record::{Cause, ChainId};
use crate::session::run::stepper::Stepper;
use crate::sort::Arrange;

/// With more calls, or more windows, the middle ones are left out.
const MAX_CRUMBS: usize = 3;
const MAX_WINDOWS: usize = 4;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Trail {
    /// What the picture is of, where no call is in hand.
    pub title: &'static str,
    /// The outermost call first. `None` stands for some that are left out.
    pub crumbs: Vec<Option<Crumb>>,
    /// The windows of the chain in view so far, in the same way.
    pub strip: Vec<Option<StripWindow>>,
    /// "Windows" or "Subwindows".
    pub strip_title: &'static str,
    /// The switch between the stage and the whole run, if they differ.
    pub shows_whole: Option<bool>,
    /// Whether to offer the small model beside the run's own.
    pub offers_small_model: bool,
    /// The switch for the edges that T and 4 imply, if the picture is a model that has some.
    pub shows_implied: Option<bool>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Crumb {
    pub chain: ChainId,
    /// In the markup of [`crate::learn::prose`].
    pub text: String,
    pub is_current: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct StripWindow {
    /// From 1.
    pub number: usize,
    /// The step that shows it.
    pub step: usize,
    pub is_current: bool,
    /// Whether it is one of the two equal windows of a repeat.
    pub is_equal: bool,
}

impl Trail {
    pub fn new(stepper: &Stepper) -> Trail {
        let run = &stepper.run;
        let now = run.now();
        let own = now.chain_in_hand();
        let in_view = stepper.sight.visited.or(own);
        let is_on_own = |chain| now.record.ancestry(own).any(|above| above == chain);
        let innermost = if in_view.is_some_and(is_on_own) { own } else { in_view };
        let mut chains: Vec<ChainId> = now.record.ancestry(innermost).collect();
        chains.reverse();
        let crumb = |i: usize| {
            let chain = &now.record[chains[i]];
            let text = match chain.cause {
                Cause::Diamond(diamond) => format!(
                    "${}$ of world {}",
                    show(run.rules(), diamond.formula, 14),
                    chain.source
                ),
                Cause::Arrow(_) => format!("subwindow of {} → {}", chain.source, chain.nodes[0]),
            };
            Crumb {
                chain: chains[i],
                text,
                is_current: Some(chains[i]) == in_view && !stepper.sight.shows_whole,
            }
        };
        let current = chains.iter().position(|&chain| Some(chain) == in_view);
        Trail {
            title: if run.model().is_some() { "The run's model" } else { "Sat" },
            crumbs: abridged(chains.len(), MAX_CRUMBS, current).map(|i| i.map(crumb)).collect(),
            strip: in_view.map(|chain| strip(stepper, chain)).unwrap_or_default(),
            strip_title: match in_view.map(|chain| now.record[chain].cause) {
                Some(Cause::Arrow(_)) => "Subwindows",
                _ => "Windows",
            },
            shows_whole: in_view.map(|_| stepper.sight.shows_whole).filter(|_| {
                run.rules().has_windows()
                    || stepper.sight.shows_whole
                    || stepper.sight.visited.is_some()
            }),
            offers_small_model: run.model().is_some(),
            shows_implied: (run.model().is_some() && has_implied_edges(run.rules()))
                .then_some(stepper.sight.shows_implied),
        }
    }
}

fn strip(stepper: &Stepper, id: ChainId) -> Vec<Option<StripWindow>> {
    let now = stepper.run.now();
    let chain = &now.record[id];
    if chain.link == 0 || now.nodes(id).len() < 2 {
        return Vec::new();
    }
    let last = now.window_number(id) + usize::from(now.continuation(id).is_some());
    let equal = now
        .end(id)
        .filter(|end| end.original.chain == id)
        .map(|end| end.original.position / chain.link);
    let window = |number: usize| {
        let shown =
            number.checked_sub(1).map_or(chain.entered, |before| chain.slid.get(before).copied());
        StripWindow {
            number: number + 1,
            step: shown.or(chain.end.map(|end| end.step)).unwrap_or(now.step),
            is_current: number == last,
            is_equal: equal.is_some_and(|equal| number == equal || number == last),
        }
    };
    abridged(last + 1, MAX_WINDOWS, equal).map(|number| number.map(window)).collect()
}

/// About `most` of the numbers below `count`: the first, `wanted` and the last few. `None` marks a gap.
fn abridged(
    count: usize,
    most: usize,
    wanted: Option<usize>,
) -> impl Iterator<Item = Option<usize>> {
    let mut kept: Vec<usize> = (count.saturating_sub(most - 1)..count).collect();
    kept.extend(wanted.or((count > 0).then_some(0)));
    kept.extend((count > 0 && count <= most).then_some(0));
    kept.arrange();
    kept.dedup();
    let mut expected = 0;
    kept.into_iter().flat_map(move |number| {
        let is_after_gap = std::mem::replace(&mut expected, number + 1) != number;
        is_after_gap.then_some(None).into_iter().chain([Some(number)])
    })
}
