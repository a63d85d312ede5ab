//! The exercises. Their ids are stored in browsers and links, and never change.

use super::examples::{GROWTH, Setup, sat, valid};
use super::logic_examples::{DENSE_AND_TRANSITIVE, THREE_DENSE};
use crate::logic::Logic;

/// What a student is asked to do with a problem. A lecturer can set any of these.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Task {
    Predict,
    /// Make the choices until the run is accepted, or the search is finished.
    Run,
    Model,
}

impl Task {
    pub const ALL: [Task; 3] = [Task::Predict, Task::Run, Task::Model];

    pub fn key(self) -> &'static str {
        match self {
            Task::Predict => "predict",
            Task::Run => "run",
            Task::Model => "model",
        }
    }

    pub fn from_key(key: &str) -> Option<Task> {
        Task::ALL.into_iter().find(|task| task.key() == key)
    }

    pub fn title(self) -> &'static str {
        match self {
            Task::Predict => "Predict the verdict",
            Task::Run => "Make the choices",
            Task::Model => "Build a model",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Task(Task),
    /// Close a loop of this length.
    Loop(usize),
    /// Say whether the second window continues the first. Each node, from v₀ on, is given by what
    /// it holds beyond □₀⁻(u), in plain syntax.
    Continuation(&'static [&'static str], &'static [&'static str]),
    /// Name an axiom that makes the formula valid.
    WhichAxiom,
}

impl Kind {
    pub fn title(self) -> String {
        match self {
            Kind::Task(task) => task.title().to_owned(),
            Kind::Loop(length) => format!("Close a loop of length {length}"),
            Kind::Continuation(..) => "Is it a continuation?".to_owned(),
            Kind::WhichAxiom => "Name the axiom".to_owned(),
        }
    }
}

pub(crate) struct Exercise {
    pub id: &'static str,
    /// From 1, the easiest, to 3.
    pub level: u8,
    pub title: &'static str,
    pub kind: Kind,
    pub setup: Setup,
    /// The idea behind the answer, shown after an attempt, in the markup of [`super::prose`].
    pub insight: &'static str,
}

const PREDICT: Kind = Kind::Task(Task::Predict);
const MODEL: Kind = Kind::Task(Task::Model);
const TWO_BOXES: &str = "◇₀r ∧ □₀(□₁p ∨ □₁q)";

pub(crate) const EXERCISES: &[Exercise] = &[
    Exercise {
        id: "boxdiamond",
        level: 1,
        title: "A box against a diamond",
        kind: PREDICT,
        setup: sat("□₀p ∧ ◇₀¬p"),
        insight: "The diamond's successor gets $¬p$, and the box sends it $p$. Density plays no part.",
    },
    Exercise {
        id: "detour",
        level: 1,
        title: "The detour",
        kind: PREDICT,
        setup: valid("◇₀p → ◇₀◇₁p"),
        insight: "This is [[density]] itself: whatever $R₀$ reaches is also reached by $R₀$ and then $R₁$.",
    },
    Exercise {
        id: "order",
        level: 1,
        title: "The order of the boxes",
        kind: PREDICT,
        setup: valid("□₁□₀p → □₁p"),
        insight: "The last index is not dense, and a detour never goes from $R₁$ down to $R₀$.",
    },
    Exercise {
        id: "firstloop",
        level: 1,
        title: "Close a loop",
        kind: Kind::Loop(1),
        setup: sat("◇₀¬p ∧ □₀(□₁p ∨ q)"),
        insight: "$v₁$ must not send $p$ to $v₀$. After that, making the same choice at every new node brings the same window back.",
    },
    Exercise {
        id: "slide",
        level: 1,
        title: "A window slides",
        kind: Kind::Continuation(&["q, p", "p", ""], &["p", "p", ""]),
        setup: sat(GROWTH),
        insight: "Compare each node with the one straight above it. A kept node may grow, when a new arrow demands it.",
    },
    Exercise {
        id: "twoworlds",
        level: 1,
        title: "A first countermodel",
        kind: MODEL,
        setup: valid("□₀p → □₀□₁p"),
        insight: "The root needs a successor with $p$, and from there an $R₁$ arrow to a world without $p$. A world with an $R₁$ arrow to itself is its own intermediate world.",
    },
    Exercise {
        id: "fivesteps",
        level: 1,
        title: "Three steps, then five",
        kind: PREDICT,
        setup: valid("□□□□□p → □p").under(THREE_DENSE),
        insight: "An arrow has a path of three beside it. One arrow of that path has a path of three in its turn, which makes five.",
    },
    Exercise {
        id: "wayback",
        level: 1,
        title: "The way back in S5",
        kind: PREDICT,
        setup: valid("◇□p → p").under("S5"),
        insight: "In S5 the root sees itself, and its successors see each other. So the successor with $□p$ sees the root.",
    },
    Exercise {
        id: "shortcut",
        level: 1,
        title: "Which axiom? A short cut",
        kind: Kind::WhichAxiom,
        setup: valid("◇◇p ∧ □q → ◇(p ∧ q)").under("K"),
        insight: "The world with $p$ is two steps away. It gets $q$ only if it is one step away too.",
    },
    Exercise {
        id: "nosuccessor",
        level: 2,
        title: "No way on",
        kind: PREDICT,
        setup: sat("◇₀⊤ ∧ □₀□₁⊥"),
        insight: "The intermediate world is an $R₀$-successor with an $R₁$ arrow out of it, which $□₁⊥$ forbids.",
    },
    Exercise {
        id: "twolinks",
        level: 2,
        title: "Two links down the chain",
        kind: PREDICT,
        setup: valid("□₀□₁□₁p → □₀p"),
        insight: "$v₂$ holds $□₁□₁p$, so $v₁$ gets $□₁p$ and $v₀$ gets $p$.",
    },
    Exercise {
        id: "lost",
        level: 2,
        title: "A change of mind",
        kind: Kind::Continuation(
            &["r, [1]p, p", "[1]p, p", "[1]p"],
            &["[1]p, p, q", "[1]q, p", "[1]p"],
        ),
        setup: sat(TWO_BOXES),
        insight: "Both are windows. But a [[continuation]] goes on along the same chain, so a kept node cannot take back a choice. By the paper's printed [[⊑]], which says nothing of the last kept node, the answer would be yes. Lucarne departs from it here, because the proof of Lemma 1 needs that node too.",
    },
    Exercise {
        id: "unmet",
        level: 2,
        title: "The newcomer's boxes",
        kind: Kind::Continuation(&["r, [1]p, p", "[1]p, p", "[1]p"], &["[1]p, p", "[1]p", "[1]q"]),
        setup: sat(TWO_BOXES),
        insight: "[[⊑]] is not enough: the lower one must be a [[window]] too, with every [[demand]] met.",
    },
    Exercise {
        id: "alternate",
        level: 2,
        title: "A loop of length 2",
        kind: Kind::Loop(2),
        setup: sat("◇₀p ∧ □₀(p ∨ q)").within(Logic::pi(1)),
        insight: "Alternate between the two branches, and the first window that comes back is the one from two slides ago.",
    },
    Exercise {
        id: "transitive",
        level: 2,
        title: "Dense but not transitive",
        kind: MODEL,
        setup: valid("□p → □□p").within(Logic::MONO),
        insight: "Take a path of two arrows that ends without $p$. An arrow is dense as soon as one of its ends has an arrow to itself.",
    },
    Exercise {
        id: "foursteps",
        level: 2,
        title: "Three steps, never four",
        kind: PREDICT,
        setup: valid("□□□□p → □p").under(THREE_DENSE),
        insight: "Two worlds that see each other, and not themselves, are 3-dense. An even number of steps leads back to the start.",
    },
    Exercise {
        id: "nowayback",
        level: 2,
        title: "No way back in S4",
        kind: MODEL,
        setup: valid("◇□p → p").under("S4"),
        insight: "Every world must see itself, but a successor need not see the root. Let $p$ become true, and stay true.",
    },
    Exercise {
        id: "nolaststep",
        level: 2,
        title: "Dense, transitive and short",
        kind: PREDICT,
        setup: sat("◇⊤ ∧ □□⊥").under(DENSE_AND_TRANSITIVE),
        insight: "Transitivity alone allows a single arrow to a world that sees nothing. [[density|Density]] puts a world in between, and that one sees something.",
    },
    Exercise {
        id: "lookback",
        level: 2,
        title: "Which axiom? Looking back",
        kind: Kind::WhichAxiom,
        setup: valid("p ∧ ◇q → ◇(q ∧ ◇p)").under("K"),
        insight: "Only the root is known to have $p$, so the successor must see the root.",
    },
    Exercise {
        id: "between",
        level: 2,
        title: "Which axiom? A world in between",
        kind: Kind::WhichAxiom,
        setup: valid("◇p ∧ □q → ◇(q ∧ ◇p)").under("K"),
        insight: "Some successor must see the world with $p$, which is what [[density]] says. Under T or 5 that world sees itself, so both imply density.",
    },
    Exercise {
        id: "subwindow",
        level: 3,
        title: "Through a subwindow",
        kind: PREDICT,
        setup: valid("□₀□₁□₂p → □₀p"),
        insight: "Use the axiom for $R₁$ under the outer box, then the axiom for $R₀$.",
    },
    Exercise {
        id: "skip",
        level: 3,
        title: "A skipped index",
        kind: PREDICT,
        setup: sat("◇₀¬p ∧ □₀□₂p"),
        insight: "Only the nodes of the top chain get $□₂p$, and their links are $R₁$ arrows. The $R₂$ arrows start inside the subwindows.",
    },
    Exercise {
        id: "switch",
        level: 3,
        title: "A different newcomer",
        kind: Kind::Continuation(
            &["r, [1]p, q", "[1]q, p", "[1]p"],
            &["[1]q, p", "[1]p, q", "[1]q"],
        ),
        setup: sat(TWO_BOXES),
        insight: "The new far node may take any branch, as long as the node next to it then takes what it sends.",
    },
    Exercise {
        id: "threecolours",
        level: 3,
        title: "A loop of length 3",
        kind: Kind::Loop(3),
        setup: sat("◇₀a ∧ □₀((a ∧ □₁¬a) ∨ (b ∧ □₁¬b) ∨ (c ∧ □₁¬c))"),
        insight: "Neighbours must differ. Go round $a$, $b$, $c$ in a fixed order until the windows repeat.",
    },
    Exercise {
        id: "noselfloop",
        level: 3,
        title: "No world is its own detour",
        kind: MODEL,
        setup: sat("◇₀⊤ ∧ □₀(p → □₁¬p) ∧ □₀(¬p → □₁p)"),
        insight: "No successor of the root can have an $R₁$ arrow to itself. Give it two successors that serve as each other's intermediate world.",
    },
    Exercise {
        id: "lastworld",
        level: 3,
        title: "A last world",
        kind: MODEL,
        setup: sat("◇p ∧ □(p → □⊥)").under(DENSE_AND_TRANSITIVE),
        insight: "The world with $p$ sees nothing, so it cannot be its own intermediate world. Put one without $p$ before it, which sees itself.",
    },
    Exercise {
        id: "threenottwo",
        level: 3,
        title: "3-dense but not dense",
        kind: MODEL,
        setup: valid("◇p → ◇◇p").under(THREE_DENSE),
        insight: "An arrow from a world to itself would give a path of two. Go there, back, and there again.",
    },
    Exercise {
        id: "fork",
        level: 3,
        title: "A fork in S4",
        kind: MODEL,
        setup: valid("◇□p → □◇p").under("S4"),
        insight: "The root needs one successor after which $p$ stays true, and one after which it stays false. In S5 those two would see each other.",
    },
    Exercise {
        id: "siblings",
        level: 3,
        title: "Which axiom? Two successors",
        kind: Kind::WhichAxiom,
        setup: valid("◇p ∧ ◇q → ◇(p ∧ ◇q)").under("K"),
        insight: "The successor with $p$ must see the successor with $q$.",
    },
];
