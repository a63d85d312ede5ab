//! One moment of a run: the call stack, what the last step did, and what may come next.
//!
//! A state is persistent: stepping makes a new one that shares almost everything with the old.
//! Going back, scrubbing and backtracking therefore only keep old states.

use std::rc::Rc;

use rpds::{HashTrieMap, HashTrieSet, List};

use super::calculus::Calculus;
use super::draft::Path;
use super::filling::Filling;
use super::provisional::Provisional;
use super::set::{Diamond, Set, Signed};
use super::tableau::{Choice, Clash, Saturation, saturate};
use super::window::Window;
use crate::logic::Axioms;
use crate::problem::Problem;
use crate::store::{Index, Store};

pub(super) type Shared = archery::RcK;
pub(super) type Hasher = std::hash::BuildHasherDefault<rustc_hash::FxHasher>;
pub(super) type Proved = HashTrieSet<Goal, Shared, Hasher>;

/// What stays fixed during a run.
#[derive(Clone, Copy)]
pub(crate) struct Rules<'a> {
    pub store: &'a Store,
    pub axioms: &'a Axioms,
    pub calculus: &'a Calculus,
    pub goal: Signed,
    /// Windows have at least this many links, even where d(source) asks for fewer.
    pub least_length: usize,
}

impl<'a> Rules<'a> {
    /// `calculus` must be that of the problem's logic.
    pub fn new(problem: &'a Problem, calculus: &'a Calculus, least_length: usize) -> Rules<'a> {
        let store = problem.store();
        let goal = Signed::new(store, problem.goal());
        Rules { store, axioms: problem.axioms(), calculus, goal, least_length }
    }

    /// What `ChooseCCS(s)` has to choose from.
    pub fn saturate(self, s: &Set) -> Saturation {
        saturate(self.store, self.calculus, s)
    }

    /// Whether any index has windows. If none has, the run is the usual tableau.
    pub fn has_windows(self) -> bool {
        self.axioms.indices().any(|k| self.calculus.has_windows(k))
    }

    /// The diamonds that `Sat(u)` must meet, in its order.
    pub fn diamonds(self, u: &'a Set) -> impl Iterator<Item = Diamond> {
        self.calculus.diamonds(self.store, u)
    }
}

/// A call whose result depends on its arguments alone.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Goal {
    Sat(Set),
    SatW(Index, Set, Window),
}

/// A call on the stack.
#[derive(Clone, Debug)]
pub(crate) enum Frame {
    /// `Sat(ChooseCCS({φ}))`
    Main {
        u: Option<Set>,
        called: bool,
    },
    Sat(SatCall),
    SatW(SatWCall),
    /// `ChooseW` above a `Sat`, `NextW` above a `SatW`.
    Fill(Filling),
}

/// A `Sat(u)` in progress.
#[derive(Clone, Debug)]
pub(crate) struct SatCall {
    pub u: Set,
    /// The diamond in hand.
    pub diamond: Option<Diamond>,
    /// Its witness v₀, once chosen, and then its first window.
    pub window: Option<Window>,
    /// Whether the diamond has been handed to the call that checks it, or met by an ancestor.
    pub called: bool,
    /// [`State::live`] on entry.
    pub live: usize,
    /// [`State::visited`] on entry. Under 4 it numbers the call: an ancestor's is lower.
    pub number: usize,
    /// The number of the oldest unfinished call that this one's success would depend on.
    pub leans_on: Option<usize>,
    /// The size of [`State::provisional`] on entry.
    pub provisional: usize,
}

/// A `SatW(W, u, k)` in progress.
#[derive(Clone, Debug)]
pub(crate) struct SatWCall {
    pub k: Index,
    pub u: Set,
    pub window: Window,
    /// The windows before it in this run of continuations, the latest first.
    pub earlier: List<Window>,
    /// The position of each of those in the run.
    pub positions: HashTrieMap<Window, usize, Shared, Hasher>,
    pub stage: Stage,
    /// The position in the window of the node, and of the subwindow, that `stage` is about. It
    /// goes through the first link from v₀, so it stays 0 where a link is one arrow.
    pub arrow: usize,
    /// Whether the first window was a subwindow of the caller's.
    pub nested: bool,
    /// [`State::live`] on entry.
    pub live: usize,
}

/// What a `SatW` does next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stage {
    /// Call `Sat` on the node.
    CheckNode,
    /// Call `SatW` on the subwindow that ends in it.
    CheckSubwindow,
    /// Go on to the link's next arrow or, after its last, call `NextW`.
    Continue,
    /// Look for the continuation among the earlier windows.
    Compare,
    Return,
}

/// How a call began.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Entry {
    /// It is on the stack now.
    Pushed,
    /// It returned True at once: the same call did so earlier in the run.
    Known,
    /// It returned True at once: the set has no diamond.
    NoDiamond,
}

/// What the last step did.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Event {
    Start,
    /// `ChooseCCS` stopped at this node: see [`State::next`].
    Stopped(Path),
    /// `ChooseCCS` gave this node its set.
    Filled {
        node: Path,
        set: Set,
        chosen: bool,
    },
    CallSat(Entry),
    ReturnSat,
    /// `Sat` took its next diamond in hand.
    Diamond,
    /// By 4, the diamond is met by the set of a `Sat` on the stack: the one this many levels up,
    /// where 0 is the diamond's own.
    Ancestor(usize),
    CallChooseW,
    CallSatW(Entry),
    ReturnSatW,
    CallNextW,
    /// `NextW` returned.
    Continued,
    /// The continuation is new, and takes the window's place.
    Slide,
    /// The continuation equals the window at this position in the run (Lemma 2).
    Repeat(usize),
    /// The continuation passed `SatW` earlier in the run.
    KnownWindow,
    Finished,
}

/// What may follow a state.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Next {
    Step,
    Choose(Rc<Choice>),
    DeadEnd(Rc<Clash>),
    Accepted,
    TooLarge,
}

#[derive(Clone, Debug)]
pub(crate) struct State {
    /// The innermost call first.
    pub stack: List<Frame>,
    pub event: Event,
    pub next: Next,
    /// The option that the last step took, if it took one.
    pub taken: Option<u8>,
    /// The calls that have returned True, whatever happens to those in progress. A diamond at an
    /// index without windows is recorded as a `SatW` of the empty window for its witness.
    pub proved: Proved,
    /// The calls that have returned True by leaning on one in progress.
    pub provisional: Provisional,
    /// How many choices can still be blamed for a dead end. Those made inside a call that has
    /// returned, or for another diamond, cannot.
    pub live: usize,
    /// How many sets have been put into nodes so far.
    pub visited: usize,
}

impl State {
    pub fn start() -> State {
        State {
            stack: List::new().push_front(Frame::Main { u: None, called: false }),
            event: Event::Start,
            next: Next::Step,
            taken: None,
            proved: HashTrieSet::new_with_hasher_with_ptr_kind(Hasher::default()),
            provisional: Provisional::new(),
            live: 0,
            visited: 0,
        }
    }

    pub fn top(&self) -> &Frame {
        self.stack.first().expect("the main call never returns")
    }

    pub fn choice(&self) -> Option<&Choice> {
        match &self.next {
            Next::Choose(choice) => Some(choice),
            _ => None,
        }
    }

    /// The `Sat` calls on the stack, the innermost first.
    pub fn sat_calls(&self) -> impl Iterator<Item = &SatCall> {
        self.stack.iter().filter_map(|frame| match frame {
            Frame::Sat(call) => Some(call),
            _ => None,
        })
    }

    /// How many sets the calls on the stack hold in their current windows.
    pub fn held(&self) -> usize {
        let held_by = |(frame, callee): (&Frame, Option<&Frame>)| match (frame, callee) {
            (Frame::Main { u, .. }, _) => usize::from(u.is_some()),
            // The witness passes into its window.
            (
                Frame::Sat(_),
                Some(Frame::SatW(_) | Frame::Fill(Filling { window: Some(_), .. })),
            ) => 0,
            (Frame::Sat(call), _) => usize::from(call.window.is_some()),
            (Frame::SatW(call), _) => match (call.earlier.first(), call.stage) {
                // A first subwindow is part of the caller's window.
                (None, _) if call.nested => 0,
                (Some(before), Stage::Compare) if !call.nested || call.earlier.len() > 1 => {
                    before.size() + call.window.size()
                }
                _ => call.window.size(),
            },
            (Frame::Fill(filling), _) => filling.placed,
        };
        let callees = [None].into_iter().chain(self.stack.iter().map(Some));
        self.stack.iter().zip(callees).map(held_by).sum()
    }

    /// The call that the last step began, if it began one.
    pub fn entered(&self) -> Option<Goal> {
        match (&self.event, self.top()) {
            (Event::CallSat(Entry::Pushed), Frame::Sat(call)) => Some(Goal::Sat(call.u.clone())),
            (Event::CallSatW(Entry::Pushed) | Event::Slide, Frame::SatW(call)) => Some(call.goal()),
            _ => None,
        }
    }
}

impl SatWCall {
    pub fn goal(&self) -> Goal {
        Goal::SatW(self.k, self.u.clone(), self.window.clone())
    }
}
