//! The guided tour: each page is a few sentences over a live run.

use super::examples::{ALTERNATION, COUNTER, GROWTH, Milestone, Setup, sat};
use crate::figure::tab::Tab;
use crate::logic::Logic;

pub(crate) struct Page {
    pub title: &'static str,
    /// In the markup of [`super::prose`].
    pub text: &'static str,
    pub setup: Setup,
    pub tab: Tab,
}

const DETOUR: Setup = sat("◇₀q ∧ □₀p").within(Logic::pi(1));

pub(crate) const TOUR: &[Page] = &[
    Page {
        title: "What you know from K",
        text: "A tableau for K gives each diamond a successor. That world gets the diamond's body, and the bodies of all the boxes of $u$, which the page writes $□⁻(u)$. Below, $u$ holds $◇¬p$ and $□(p ∨ q)$, so $v₀$ must hold $¬p$ and $q$. Select $v₀$ to see where each formula came from.",
        setup: sat("◇¬p ∧ □(p ∨ q)").at(Milestone::Filled(0), 0),
        tab: Tab::Windows,
    },
    Page {
        title: "Density",
        text: "Now arrows have an index: $□₀$ and $◇₀$ look along $R₀$, $□₁$ and $◇₁$ along $R₁$, and so on up to a last index $π$. There is one new rule, [[density]]: each $R₀$ arrow needs a detour, first by $R₀$ and then by $R₁$. Below, the detour from $u$ to $v₀$ goes through $v₁$. That is a successor of $u$ too, so it gets $p$.",
        setup: DETOUR.at(Milestone::Filled(1), 0),
        tab: Tab::Windows,
    },
    Page {
        title: "The infinite chain",
        text: "The detour begins with another $R₀$ arrow, which needs a detour of its own, and so on without end. One diamond thus gives $u$ an infinite chain of successors; the grey stub at its left end says that it goes on. All of them obey the boxes of $u$, so a tableau cannot just stop. Raise $π$ beside the figure to make the links dense too.",
        setup: DETOUR,
        tab: Tab::Frame,
    },
    Page {
        title: "A window",
        text: "Each arrow strips one box, so a world more than $d(u)$ links along the chain cannot send anything to $v₀$. A [[window]] is just that much of the chain. Here $d(u) = 2$. Press “Step” three times to fill it from the far end, and watch $p$ travel along the links.",
        setup: sat(GROWTH).at(Milestone::Chain, 0),
        tab: Tab::Windows,
    },
    Page {
        title: "A subwindow",
        text: "With $π = 2$ the $R₁$ links must be dense too. So a [[subwindow]] hangs below each link, built by the same rule; that is why windows are recursive. Here $v₀$ gets $p$ from inside one. Select $v₀$ to see the arrow, and select the area of a subwindow to fold it.",
        setup: sat("◇₀q ∧ □₀□₁□₂p").at(Milestone::SatW, 0),
        tab: Tab::Windows,
    },
    Page {
        title: "A continuation",
        text: "Once $v₀$ is checked, the window slides one place along the chain. Each node of the [[continuation]] stands below the node that it continues, and a new one enters on the left. The newcomer's boxes can make the kept nodes grow: $ṽ₁$ has gained $p$. They never reach as far as $ṽ₀$.",
        setup: sat(GROWTH).at(Milestone::Continued, 0),
        tab: Tab::Windows,
    },
    Page {
        title: "The loop in the width",
        text: "There are only finitely many windows, so if sliding never fails, one of them must come back. From then on the same slides can be repeated for ever, and the chain closes into a [[loop]]. Here $p$ and $¬p$ alternate. Every world of the loop is a successor of $u$: it runs in the width, not in the depth.",
        setup: sat(ALTERNATION).at(Milestone::Repeat, 0),
        tab: Tab::Windows,
    },
    Page {
        title: "Why the space stays polynomial",
        text: "This chain counts in binary; with $n$ bits no loop is shorter than 2 to the power $n$. Yet the algorithm keeps only the present window of each call, and the calls nest no deeper than the formula and $π$ allow. Press “Play”, and watch the [[sets held]] stay level while the sets visited climb.",
        setup: sat(COUNTER).at(Milestone::SatW, 0),
        tab: Tab::Windows,
    },
    Page {
        title: "Dead ends, and your turn",
        text: "Where a disjunction leaves a choice, you make it. A [[dead end]] shows only that your choices fail, so go back and take another branch. A formula is unsatisfiable only when every choice fails. Finish this run, then try the exercises.",
        setup: sat("◇₀¬p ∧ □₀(□₁p ∨ □₁q)").at(Milestone::DeadEnd, 0),
        tab: Tab::Windows,
    },
];
