//! One moment of a run: the call stack, what the last step did, and what may come next.
//!
//! A state is persistent: stepping makes a new one that shares almost everything with the old.
//! Going back, scrubbing and backtracking therefore only keep old states.

use std::rc::Rc;

use rpds::{HashTrieMap, HashTrieSet, List};

use super::draft::Path;
use super::filling::Filling;
use super::set::{Diamond, Set, Signed};
use super::tableau::{Choice, Clash};
use super::window::Window;
use crate::formula::{Index, Store};
use crate::logic::Logic;
use crate::problem::Problem;

type Shared = archery::RcK;
type Hasher = std::hash::BuildHasherDefault<rustc_hash::FxHasher>;
pub(super) type Proved = HashTrieSet<Goal, Shared, Hasher>;

/// What stays fixed during a run.
#[derive(Clone, Copy)]
pub(crate) struct Rules<'a> {
    pub store: &'a Store,
    pub logic: Logic,
    pub goal: Signed,
    /// Windows have length d(source), or this if it is greater.
    pub least_length: usize,
}

impl Rules<'_> {
    pub fn new(problem: &Problem, least_length: usize) -> Rules<'_> {
        let (store, logic) = (problem.store(), problem.logic());
        Rules { store, logic, goal: Signed::new(store, problem.goal()), least_length }
    }
}

/// A call whose result depends on its arguments alone.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Goal {
    Sat(Set),
    SatW(Index, Set, Window),
}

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

#[derive(Clone, Debug)]
pub(crate) struct SatCall {
    pub u: Set,
    /// The diamond in hand.
    pub diamond: Option<Diamond>,
    /// Its witness v₀, once chosen, and then its first window.
    pub window: Option<Window>,
    /// Whether the call that checks the diamond has been made.
    pub called: bool,
    /// [`State::live`] on entry.
    pub live: usize,
}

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
    /// Whether the first window was a subwindow of the caller's.
    pub nested: bool,
    /// [`State::live`] on entry.
    pub live: usize,
}

/// What a `SatW` does next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stage {
    CheckNode,
    CheckSubwindow,
    Continue,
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
    Diamond,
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
    /// The calls that have returned True.
    pub proved: Proved,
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
