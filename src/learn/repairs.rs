//! Where the page's algorithm departs from the paper. `docs/algorithm.md` has the same list in full.

pub(crate) const PAPER_ADDRESS: &str = "https://arxiv.org/abs/2507.14956";

/// Both parts are in the markup of [`super::prose`].
pub(crate) struct Repair {
    pub printed: &'static str,
    pub here: &'static str,
}

pub(crate) const REPAIRS: &[Repair] = &[
    Repair {
        printed: "$v₀$ holds only what boxes send it.",
        here: "Then $◇₀p$ has no window. Here the diamond's body is part of the [[demand]] of $v₀$.",
    },
    Repair {
        printed: "$v₀$ is settled before its window is chosen.",
        here: "In $◇₀q ∧ □₀□₁p$ it must get $p$ from $v₁$. Here [[ChooseW]] may make it grow.",
    },
    Repair {
        printed: "Node 0 of a subwindow answers only to that subwindow.",
        here: "Here it is the parent's node, and its demand counts the arrows of all levels.",
    },
    Repair {
        printed: "⊑ leaves out the last node.",
        here: "Here [[⊑]] covers it, as the proof of [[Lemma 1]] needs.",
    },
    Repair {
        printed: "Subwindows under ⊑ are equally long.",
        here: "A kept node may get deeper, so here a [[continuation]] may lengthen its [[subwindow]].",
    },
    Repair {
        printed: "A continuation may add whatever a branch allows.",
        here: "A kept node could then take a box that the forgotten $v₀$ never sees. Here it gains only what is newly demanded \
         of it.",
    },
    Repair {
        printed: "SatW counts down from $χ(u)$.",
        here: "That is right, but takes exponentially many steps. Here it stops at the first repeat: see the [[counter]].",
    },
    Repair {
        printed: "Monomodal SatW succeeds at once when $d(u) = 1$.",
        here: "Then $◇p ∧ □¬p$ is satisfiable. Here $v₀$ is always checked.",
    },
    Repair {
        printed: "Failure is the set ${⊥}$.",
        here: "That can flow into a branch that returns True. Here failure is a [[dead end]].",
    },
];
