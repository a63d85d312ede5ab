//! What there is to see at one step of a run: a window, perhaps its continuation, or a loop.

use std::fmt;
use std::str::FromStr;

use crate::formula::{Notation, subscript};
use crate::windows::draft::{Draft, Path};
use crate::windows::origin::{Origin, origins};
use crate::windows::set::Diamond;
use crate::windows::state::{Entry, Event, Frame, Next, Rules, SatWCall, Stage, State};
use crate::windows::{Set, Signed, Window};

/// The part of a figure that an address refers to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Part {
    #[default]
    Window,
    Continuation,
    /// The window at this position of a run that closed a loop.
    Loop(usize),
}

/// A node or a subwindow of a figure.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Spot {
    pub part: Part,
    pub path: Path,
}

impl Spot {
    pub fn new(part: Part, path: Path) -> Spot {
        // A window and its continuation have one source.
        Spot { part: if path.0.is_empty() { Part::Window } else { part }, path }
    }

    /// Whether it is u or a node of the top chain.
    pub fn is_top(&self) -> bool {
        self.path.0.len() <= 1
    }

    /// The node's name: u, v₁, v₁.₂ for node 2 of W₁, ṽ₀ in a continuation.
    pub fn name(&self) -> String {
        match self.part {
            _ if self.path.0.is_empty() => "u".to_owned(),
            Part::Continuation => self.subscripted("ṽ"),
            _ => self.subscripted("v"),
        }
    }

    /// The subwindow's name: W₁, W₁.₀, and W′₁ in a continuation.
    pub fn window_name(&self) -> String {
        self.subscripted(if self.part == Part::Continuation { "W′" } else { "W" })
    }

    fn subscripted(&self, letter: &str) -> String {
        let mut name = letter.to_owned();
        for (level, &i) in self.path.0.iter().enumerate() {
            let (dot, shift) = match (level, self.part) {
                (0, Part::Loop(position)) => ("", position),
                (0, _) => ("", 0),
                _ => (".", 0),
            };
            name += dot;
            name += &subscript(usize::from(i) + shift);
        }
        name
    }
}

impl fmt::Display for Spot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.part {
            Part::Window => f.write_str("w")?,
            Part::Continuation => f.write_str("c")?,
            Part::Loop(position) => position.fmt(f)?,
        }
        self.path.0.iter().try_for_each(|i| write!(f, ".{i}"))
    }
}

impl FromStr for Spot {
    type Err = std::num::ParseIntError;

    fn from_str(text: &str) -> Result<Spot, Self::Err> {
        let mut words = text.split('.');
        let part = match words.next().unwrap_or_default() {
            "w" => Part::Window,
            "c" => Part::Continuation,
            position => Part::Loop(position.parse()?),
        };
        Ok(Spot { part, path: Path(words.map(str::parse).collect::<Result<_, _>>()?) })
    }
}

/// A run of continuations whose next window equals `run[back_to]`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Loop {
    pub run: Vec<Window>,
    pub back_to: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct View {
    pub window: Draft,
    pub continuation: Option<Draft>,
    pub closed: Option<Loop>,
    /// The diamond that v₀ serves.
    pub diamond: Option<Diamond>,
    /// The node that the step is about.
    pub focus: Option<Spot>,
    /// Whether the step is about W₀.
    pub checks_subwindow: bool,
    /// The focus while it has no final set: what it holds so far, and its clash if it has one.
    pub pending: Option<(Set, Option<Signed>)>,
    /// How many continuations came before the window.
    pub position: usize,
}

impl View {
    pub fn new(window: Draft) -> View {
        View {
            window,
            continuation: None,
            closed: None,
            diamond: None,
            focus: None,
            checks_subwindow: false,
            pending: None,
            position: 0,
        }
    }

    /// How many of the innermost frames the step's own figure leaves out. A call is shown from the
    /// caller's side, so that one sees which node or subwindow the next figure enlarges.
    pub fn natural_depth(state: &State) -> usize {
        match (&state.event, state.top()) {
            (Event::CallSat(Entry::Pushed), _) => 1,
            (Event::CallSatW(Entry::Pushed), Frame::SatW(call)) => usize::from(call.nested),
            _ => 0,
        }
    }

    /// The figure of the call `depth` frames below the innermost.
    pub fn of(state: &State, depth: usize) -> View {
        let mut frames = state.stack.iter().skip(depth.min(state.stack.len() - 1));
        let (frame, caller) = (frames.next().expect("the depth was clamped"), frames.next());
        let mut view = View::of_frame(frame, caller);
        let is_calling = depth > 0
            || matches!(state.event, Event::CallSat(_) | Event::ReturnSat | Event::ReturnSatW)
            || state.event == Event::CallSatW(Entry::Known);
        match (frame, &state.event) {
            (Frame::SatW(call), _) if is_calling && call.stage == Stage::Continue => {
                view.checks_subwindow = true;
            }
            (Frame::Main { .. }, _) if is_calling => view.focus = Some(Spot::default()),
            _ if is_calling => view.focus = Some(Spot::new(Part::Window, Path(vec![0]))),
            (Frame::SatW(call), &Event::Repeat(back_to)) => {
                let mut run: Vec<Window> = call.earlier.iter().cloned().collect();
                run.reverse();
                view.closed = Some(Loop { run, back_to });
            }
            (_, Event::Stopped(_) | Event::Filled { .. }) => {
                view.focus = View::focus_of(state);
                view.pending = match &state.next {
                    Next::Choose(choice) => Some((choice.common.clone(), None)),
                    Next::DeadEnd(clash) => Some((clash.branch.clone(), Some(clash.formula))),
                    _ => None,
                };
            }
            (_, Event::Diamond) => view.focus = Some(Spot::new(Part::Window, Path(vec![0]))),
            _ => {}
        }
        view
    }

    /// The node that `ChooseCCS` has just filled, or stopped at.
    pub fn focus_of(state: &State) -> Option<Spot> {
        let (Event::Stopped(node) | Event::Filled { node, .. }) = &state.event else { return None };
        let mut frames = state.stack.iter();
        let part = match (frames.next(), frames.next()) {
            (Some(Frame::Fill(_)), Some(Frame::SatW(_))) => Part::Continuation,
            _ => Part::Window,
        };
        Some(Spot::new(part, node.clone()))
    }

    fn of_frame(frame: &Frame, caller: Option<&Frame>) -> View {
        let diamond = [Some(frame), caller].into_iter().find_map(|frame| match frame? {
            Frame::Sat(call) => Some(call.diamond),
            Frame::SatW(call) if call.nested || !call.earlier.is_empty() => Some(None),
            _ => None,
        });
        let view = match (frame, caller) {
            (Frame::Main { u, .. }, _) => View::new(Draft::source(0, u.clone())),
            (Frame::Sat(call), _) => View::new(match (call.diamond, &call.window) {
                (Some(diamond), Some(window)) => Draft::of(diamond.k, &call.u, window),
                (Some(diamond), None) => {
                    let mut draft = Draft::source(diamond.k, Some(call.u.clone()));
                    draft.nodes.insert(Path(vec![0]), None);
                    draft
                }
                (None, _) => Draft::source(0, Some(call.u.clone())),
            }),
            (Frame::SatW(call), _) => match (call.stage, call.earlier.first()) {
                (Stage::Compare | Stage::Return, Some(before)) => View {
                    continuation: Some(Draft::of(call.k, &call.u, &call.window)),
                    position: call.earlier.len() - 1,
                    ..View::new(Draft::of(call.k, &call.u, before))
                },
                _ => View::of_call(call),
            },
            (Frame::Fill(filling), Some(Frame::SatW(call))) => {
                View { continuation: Some(filling.draft()), ..View::of_call(call) }
            }
            (Frame::Fill(filling), _) => View::new(filling.draft()),
        };
        View { diamond: diamond.flatten(), ..view }
    }

    fn of_call(call: &SatWCall) -> View {
        View { position: call.earlier.len(), ..View::new(Draft::of(call.k, &call.u, &call.window)) }
    }

    /// The set at a node, or what it holds so far.
    pub fn set(&self, spot: &Spot) -> Option<&Set> {
        match (spot.part, &self.pending) {
            (_, Some((set, _))) if self.focus.as_ref() == Some(spot) => Some(set),
            (Part::Window, _) => self.window.set(&spot.path),
            (Part::Continuation, _) => self.continuation.as_ref()?.set(&spot.path),
            (Part::Loop(position), _) => Some(self.closed.as_ref()?.run.get(position)?.node(0)),
        }
    }

    /// What a node of the continuation held before, unless it is new.
    pub fn kept(&self, spot: &Spot) -> Option<&Set> {
        self.window.set(&spot.path.before_shift()).filter(|_| spot.part == Part::Continuation)
    }

    /// Whether a kept node of the continuation holds more than it did.
    pub fn is_grown(&self, spot: &Spot) -> bool {
        self.kept(spot)
            .zip(self.set(spot))
            .is_some_and(|(old, new)| old != new && old.is_subset(new))
    }

    /// The formulas of a node, each with where it came from.
    pub fn origins(&self, rules: Rules<'_>, spot: &Spot) -> Vec<(Signed, Origin)> {
        let Some(set) = self.set(spot) else { return Vec::new() };
        let explain = |draft: &Draft, diamond| origins(rules, draft, diamond, &spot.path, set);
        match (spot.part, &self.continuation, &self.closed, self.window.set(&Path::default())) {
            (Part::Continuation, Some(draft), ..) => explain(draft, None),
            (Part::Loop(position), _, Some(closed), Some(u)) => {
                explain(&Draft::of(self.window.k, u, &closed.run[position]), None)
            }
            _ => explain(&self.window, self.diamond),
        }
    }
}

/// A member of a set as people read it, cut short after about `limit` characters.
pub(crate) fn show(rules: Rules<'_>, formula: Signed, limit: usize) -> String {
    let text = rules.store.abridged(formula.formula, Notation::of(rules.logic), limit);
    match (formula.negated, rules.store.node(formula.formula).parts().count()) {
        (false, _) => text,
        (true, 2) => format!("¬({text})"),
        (true, _) => format!("¬{text}"),
    }
}

/// Formulas as a set in braces, cut short after about `limit` characters.
pub(crate) fn show_all(
    rules: Rules<'_>,
    formulas: impl Iterator<Item = Signed>,
    limit: usize,
) -> String {
    let (mut shown, mut length) = (Vec::new(), 0);
    for formula in formulas {
        if length > limit {
            shown.push("…".to_owned());
            break;
        }
        let text = show(rules, formula, limit);
        length += text.chars().count() + 2;
        shown.push(text);
    }
    if shown.is_empty() { "∅".to_owned() } else { format!("{{{}}}", shown.join(", ")) }
}
