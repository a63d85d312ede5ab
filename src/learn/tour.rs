//! The guided tour: each page is a few sentences over a live run.

use super::examples::{ALTERNATION, COUNTER, GROWTH, Milestone, Setup, sat};
use crate::figure::tab::Tab;
use crate::logic::Logic;

pub(crate) struct Page {
    /// Its number in links. A page keeps its id and its problem, wherever it moves in the tour.
    pub id: usize,
    pub title: &'static str,
    /// In the markup of [`super::prose`].
    pub text: &'static str,
    pub setup: Setup,
    pub tab: Tab,
    /// Two windows that the algorithm would never build, to show in place of the run. They are
    /// written as for [`super::pair::Pair::new`].
    pub short_windows: Option<[&'static [&'static str]; 2]>,
}

const fn page(id: usize, title: &'static str, text: &'static str, setup: Setup) -> Page {
    Page { id, title, text, setup, tab: Tab::Windows, short_windows: None }
}

/// The position in the tour of the page with this id. It is past the end if there is none.
pub(crate) fn position_of(id: usize) -> usize {
    TOUR.iter().take_while(|page| page.id != id).count()
}

const DETOUR: Setup = sat("◇₀q ∧ □₀p").within(Logic::pi(1));

pub(crate) const TOUR: &[Page] = &[
    page(
        1,
        "What you know from K",
        "A tableau gives each diamond a successor, which gets the diamond's body and the bodies of all the boxes. Each circle is a world, and keeps its number and its place to the end. The letters are only roles: $u$ is the world whose diamond is being met, and $v₀$ its successor. Select world 2 to see where each formula came from.",
        sat("◇¬p ∧ □(p ∨ q)").at(Milestone::Filled(0), 0),
    ),
    page(
        2,
        "Density",
        "Now arrows have an index: $□₀$ and $◇₀$ look along $R₀$, $□₁$ and $◇₁$ along $R₁$, and so on up to a last index $π$. There is one new rule, [[density]]: each $R₀$ arrow needs a detour, first by $R₀$ and then by $R₁$. Below, the detour from 1 to 2 goes through world 3. That is a successor of 1 too, so it gets $p$.",
        DETOUR.at(Milestone::Filled(1), 0),
    ),
    Page {
        tab: Tab::Frame,
        ..page(
            3,
            "The infinite chain",
            "The detour begins with another $R₀$ arrow, which needs a detour of its own, and so on without end. One diamond thus gives $u$ an infinite chain of successors; the grey stub at its left end says that it goes on. All of them obey the boxes of $u$, so a tableau cannot just stop. Raise the depth beside the figure to see more of it.",
            DETOUR,
        )
    },
    page(
        10,
        "How far a formula travels",
        "The [[depth]] $d(u)$ is the deepest nesting of boxes and diamonds in the formulas of $u$: here 3, from $□₀$ around $□₁□₁p$. Each arrow strips one box. World 5 took $□₁□₁p$, so 4 got $□₁p$, and 3 gets $p$. There it stops, two links on. So a world that is $d(u)$ links away, or more, can send nothing to $v₀$.",
        sat("◇₀q ∧ □₀(q ∨ □₁□₁p)").taking(&[1, 0, 0]).at(Milestone::Filled(1), 0),
    ),
    page(
        4,
        "A window",
        "So we look at only $d(u)$ links of the chain, a [[window]]: whatever lies beyond it is too far away to matter to $v₀$. Here $d(u) = 2$, and the amber band is the window. Press “Step” to fill it from its far end, and see $p$ arrive. Tick “Small steps” to fill one world at a time.",
        sat(GROWTH).at(Milestone::Chain, 0),
    ),
    page(
        6,
        "The window slides",
        "Once $v₀$ is checked, the window moves one link along, which gives a [[continuation]]. Its nodes are called $ṽ₀, ṽ₁, …$, so a world in the overlap has two roles. It loses nothing ([[⊑]]), and the newcomer's boxes can make it grow: world 4 has gained $p$. Press “Step”: world 2 fades, for the algorithm has forgotten it.",
        sat(GROWTH).at(Milestone::Continued, 0),
    ),
    Page {
        short_windows: Some([&["~p, [1]p", ""], &["[1]p", ""]]),
        ..page(
            11,
            "A window that is too short",
            "Why $d(u)$ links? Try just one, although $d(u) = 3$. The window is drawn above, and its continuation apart, below: $v₁$ and $ṽ₀$ are one world. The window has no clash, so $v₀$ is passed and forgotten. Then its neighbour gains $□₁p$. Now $v₀$ would need $p$ beside its $¬p$, but it is gone: we would call an unsatisfiable formula satisfiable.",
            sat("◇₀¬p ∧ □₀□₁□₁p"),
        )
    },
    page(
        12,
        "Why one window is not enough",
        "A window shows only that the chain can begin. Here the first window, worlds 4, 3 and 2, has no clash. But each branch sends on something that rules out itself and the later ones, so the chain runs out of branches: whatever world 5 takes, world 4 clashes. The algorithm has to slide until it knows that the chain can go on for ever.",
        sat("◇₀⊤ ∧ □₀(□₁⊥ ∨ (a ∧ □₁¬(a ∨ b)) ∨ (b ∧ □₁¬b))")
            .taking(&[0, 2, 1, 2])
            .at(Milestone::DeadEnd, 0),
    ),
    page(
        7,
        "A window comes back",
        "There are only finitely many different windows, so if sliding never fails, one must come back. Here $p$ and $¬p$ alternate, and the two marked windows are equal: the table compares them. From then on the same slides can be repeated for ever. Press “Step”, and the chain closes into a [[loop]].",
        sat(ALTERNATION).at(Milestone::Repeat, 0),
    ),
    page(
        13,
        "The run becomes a model",
        "At the end no new world is needed: the worlds that were checked, with their arrows, are the [[model]]. The dashed worlds were copies, and the curved arrow that closes the loop is the one that the first copy had. Each arrow from world 1 now has its detour. Select a world to see which step made it, and why.",
        sat(ALTERNATION).at(Milestone::Finished, 0),
    ),
    page(
        5,
        "Windows inside windows",
        "With $π = 2$ the $R₁$ links need detours too. So a [[subwindow]] hangs below each link, built by the same rule: that is why the windows are recursive. (In the monomodal logic every arrow gets one, unless its first world has no modality in any formula.) Here $v₀$ gets $p$ from inside one. Press “Step” to move in on it. The trail above the picture says where you are, and leads back.",
        sat("◇₀q ∧ □₀□₁□₂p").at(Milestone::SatW, 0),
    ),
    page(
        8,
        "Why the space is polynomial",
        "This chain counts in binary; with $n$ bits no loop is shorter than 2 to the power $n$. But the algorithm holds only one window for each call, calls nest no deeper than the formula allows, and for a fixed $π$ a window has polynomially many sets. Press “Play”: worlds fade behind the window. In the plot the sets visited climb, while the [[sets held]] never pass two windows' worth.",
        sat(COUNTER).at(Milestone::SatW, 0),
    ),
    page(
        14,
        "The counter",
        "But to see that a window was met before, must we not keep them all? This page does, and that could take exponential space. The paper does not: it only counts. A window fits in $b$ bits, so among 2 to the power $b$ windows two must be equal, unseen. Counting that far takes a [[counter]] of only about $b$ bits. Compare the two on the right.",
        sat(COUNTER).at(Milestone::Repeat, 0),
    ),
    page(
        9,
        "Dead ends, and your turn",
        "A [[dead end]] shows only that some of your choices fail; the page names them, and takes you back. A formula is unsatisfiable only when every choice fails. Finish this run, then try the exercises. The algorithm is from Olivier Gasquet's “Recursive windows for grammar logics of bounded density”: see [[the paper|the paper, and its repairs]].",
        sat("◇₀¬p ∧ □₀(□₁p ∨ □₁q)").at(Milestone::DeadEnd, 0),
    ),
];
