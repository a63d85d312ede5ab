//! The examples in the menu, and how to open a problem in the middle of its run.

use super::logic_examples;
use crate::logic::Logic;
use crate::moment::Moment;
use crate::problem::Ask;
use crate::question::Question;
use crate::windows::Machine;
use crate::windows::state::{Entry, Event};

/// A problem, and the step to open it at.
#[derive(Clone, Debug)]
pub(crate) struct Setup {
    pub text: &'static str,
    pub logic: Option<Logic>,
    /// Any other logic, as a user would write it.
    axioms: Option<&'static str>,
    pub ask: Ask,
    pub length: u8,
    /// The first options to take on the way.
    choices: &'static [u8],
    /// The event to stop at, and how many of its kind to pass first.
    until: Option<(Milestone, usize)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Milestone {
    Choice,
    /// The node vᵢ has got its set.
    Filled(u8),
    Chain,
    SatW,
    Continued,
    Repeat,
    DeadEnd,
    Finished,
}

impl Milestone {
    pub fn is_at(self, machine: &Machine) -> bool {
        let event = &machine.state().event;
        match self {
            Milestone::Choice => !machine.options().is_empty(),
            Milestone::Filled(i) => matches!(event, Event::Filled { node, .. } if node.0 == [i]),
            Milestone::Chain => *event == Event::CallChooseW,
            Milestone::SatW => *event == Event::CallSatW(Entry::Pushed),
            Milestone::Continued => *event == Event::Continued,
            Milestone::Repeat => matches!(event, Event::Repeat(_)),
            Milestone::Finished => *event == Event::Finished,
            Milestone::DeadEnd => machine.status() == crate::windows::Status::DeadEnd,
        }
    }
}

pub(crate) const fn sat(text: &'static str) -> Setup {
    Setup { text, logic: None, axioms: None, ask: Ask::Sat, length: 0, choices: &[], until: None }
}

pub(crate) const fn valid(text: &'static str) -> Setup {
    Setup { ask: Ask::Valid, ..sat(text) }
}

impl Setup {
    pub const fn within(self, logic: Logic) -> Setup {
        Setup { logic: Some(logic), ..self }
    }

    pub const fn under(self, axioms: &'static str) -> Setup {
        Setup { axioms: Some(axioms), ..self }
    }

    pub const fn long(self, length: u8) -> Setup {
        Setup { length, ..self }
    }

    pub const fn taking(self, choices: &'static [u8]) -> Setup {
        Setup { choices, ..self }
    }

    pub const fn at(self, milestone: Milestone, passed: usize) -> Setup {
        Setup { until: Some((milestone, passed)), ..self }
    }

    pub fn question(&self) -> Question {
        let axioms = self.axioms.map(|text| text.parse().expect("lessons use decided logics"));
        Question {
            text: self.text.into(),
            logic: axioms.or(self.logic.map(Into::into)),
            ask: self.ask,
            length: self.length,
        }
    }

    /// The first way there, trying options in order. `None` if there is none.
    pub fn moment(&self) -> Option<Moment> {
        let Some((milestone, to_pass)) = self.until else { return Some(Moment::default()) };
        let start = Machine::new(self.question().problem().ok()?, self.length.into());
        let mut pending = vec![(start, to_pass, self.choices)];
        while let Some((mut machine, mut to_pass, choices)) = pending.pop() {
            loop {
                if milestone.is_at(&machine) {
                    let Some(left) = to_pass.checked_sub(1) else {
                        return Some(Moment {
                            choices: machine.choices(),
                            step: machine.position(),
                        });
                    };
                    to_pass = left;
                }
                if !machine.step() {
                    break;
                }
            }
            for option in (0..machine.options().len()).rev() {
                let mut next = machine.clone();
                if choices.first().is_none_or(|&given| usize::from(given) == option)
                    && next.choose(option)
                {
                    pending.push((next, to_pass, choices.get(1..).unwrap_or_default()));
                }
            }
        }
        None
    }
}

pub(crate) struct Example {
    pub title: &'static str,
    /// What to watch for, in the markup of [`super::prose`].
    pub remark: &'static str,
    pub setup: Setup,
}

pub(crate) const ALTERNATION: &str = "◇₀p ∧ □₀(p → □₁¬p) ∧ □₀(¬p → □₁p)";
pub(crate) const GROWTH: &str = "◇₀q ∧ □₀□₁p";
pub(crate) const COUNTER: &str = "◇₀(a ∧ b) ∧ □₀((a ∧ b ∧ □₁(¬a ∧ b)) ∨ (¬a ∧ b ∧ □₁(a ∧ ¬b)) ∨ (a ∧ ¬b ∧ \
    □₁(¬a ∧ ¬b)) ∨ (¬a ∧ ¬b ∧ □₁(a ∧ b)))";
pub(crate) const FIGURE_2: Setup = sat("◇₀p ∧ □₀q").within(Logic::pi(3)).long(2);

/// The page opens on the first.
pub(crate) const EXAMPLES: &[Example] = &[
    Example {
        title: "A first window",
        remark: "",
        setup: sat("◇₀q ∧ □₀(□₁p ∨ □₁¬q)"),
    },
    Example {
        title: "Choices in subwindows",
        remark: "With $π = 2$ a [[subwindow]] hangs below each link. This example opens part-way through filling the first [[window]].",
        setup: sat("◇₀¬q ∧ □₀(□₁q ∨ □₁□₂p)").taking(&[1, 1, 1]).at(Milestone::Choice, 3),
    },
    Example {
        title: "The density axiom",
        remark: "The only way to falsify it needs an intermediate world, and that world sends $p$ to where $¬p$ stands.",
        setup: valid("□₀□₁p → □₀p"),
    },
    Example {
        title: "Its converse",
        remark: "Density adds worlds before a successor, and says nothing of what lies after it.",
        setup: valid("□₀p → □₀□₁p"),
    },
    Example {
        title: "A loop of length 2",
        remark: "Along the chain $p$ and $¬p$ must alternate, so a window comes back only after two continuations.",
        setup: sat(ALTERNATION),
    },
    Example {
        title: "A contradiction only in a subwindow",
        remark: "The top chain is consistent by itself; $p$ reaches $v₀$ from inside the [[subwindow]] below it.",
        setup: sat("◇₀¬p ∧ □₀□₁□₂p"),
    },
    Example {
        title: "A contradiction only after continuations",
        remark: "Each step back along the chain needs a later disjunct, and there are only five. A first \
                 window can be filled, but never a third continuation.",
        setup: sat("◇₀⊤ ∧ □₀(□₁⊥ ∨ (a ∧ □₁¬(a ∨ b ∨ c ∨ d)) ∨ (b ∧ □₁¬(b ∨ c ∨ d)) ∨ (c ∧ □₁¬(c ∨ d)) ∨ (d ∧ \
                 □₁¬d))").at(Milestone::SatW, 0),
    },
    Example {
        title: "A node that grows in a continuation",
        remark: "The far node has nothing behind it, until the window slides and a new node sends it $p$.",
        setup: sat(GROWTH),
    },
    Example {
        title: "Fig. 2 of the paper",
        remark: "With $π = 3$ and [[length]] 2. Press “Whole run”: with every level open, this window is the \
                 upper half of the paper's figure, node for node. Its lower half is the same chain, one link on.",
        setup: FIGURE_2.at(Milestone::SatW, 0),
    },
    Example {
        title: "A two-bit counter",
        remark: "The chain counts, so no [[loop]] is shorter than 4. The sets visited keep growing, while the \
                 [[sets held]] swing between one window and two.",
        setup: sat(COUNTER),
    },
    Example {
        title: "Plain K: no windows",
        remark: "With $π = 0$ nothing has to be dense, and the algorithm is the usual tableau.",
        setup: valid("□(p → q) → (□p → □q)"),
    },
    Example {
        title: "Monomodal: the density axiom",
        remark: "With one relation, the chain and its links are arrows of the same kind.",
        setup: valid("◇p → ◇◇p").within(Logic::MONO),
    },
    Example {
        title: "Monomodal: dense but not transitive",
        remark: "There is no last index here; subwindows end because each is shallower than its parent.",
        setup: valid("□p → □□p").within(Logic::MONO),
    },
    Example {
        title: "Monomodal: three boxes to one",
        remark: "Density used twice: $p$ travels two links down the chain.",
        setup: valid("□□□p → □p").within(Logic::MONO),
    },
    logic_examples::PATHS,
    logic_examples::ODD_PATHS,
    logic_examples::CYCLE,
    logic_examples::IDEMPOTENT,
    logic_examples::DEEP_LOOP,
    logic_examples::CONVERGENCE,
    logic_examples::BELIEF,
    logic_examples::PAST_AND_FUTURE,
    logic_examples::DENSE_PAST,
    logic_examples::BRANCHING_TIME,
];
