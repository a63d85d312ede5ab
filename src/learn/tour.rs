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
    /// How many steps of the tree are shown at first. `None` shows it finished.
    pub tree_step: Option<usize>,
    /// Two windows that the algorithm would never build, to show in place of the run. They are
    /// written as for [`super::pair::Pair::new`].
    pub short_windows: Option<[&'static [&'static str]; 2]>,
}

const fn page(id: usize, title: &'static str, text: &'static str, setup: Setup) -> Page {
    Page { id, title, text, setup, tab: Tab::Windows, tree_step: None, short_windows: None }
}

/// The position in the tour of the page with this id. It is past the end if there is none.
pub(crate) fn position_of(id: usize) -> usize {
    TOUR.iter().take_while(|page| page.id != id).count()
}

const DETOUR: Setup = sat("◇₀q ∧ □₀p").within(Logic::pi(1));

const TRAP: &str = "◇₀¬p ∧ □₀(□₁p ∨ □₁q)";
const NO_WAY_OUT: &str = "◇₀(¬p ∧ ¬q) ∧ □₀(□₁p ∨ □₁q)";

pub(crate) const TOUR: &[Page] = &[
    page(
        1,
        "What you know from K",
        "A tableau gives each diamond a successor, which gets the diamond's body and the bodies of all the boxes. Each circle is \
         a world, and keeps its number to the end. The letters are only roles: $u$ is the world whose diamond is being met, and \
         $v₀$ its successor. Select world 2 to see where each formula came from.",
        sat("◇¬p ∧ □(p ∨ q)").at(Milestone::Filled(0), 0),
    ),
    page(
        2,
        "Density",
        "Now arrows have an index: $□₀$ and $◇₀$ look along $R₀$, $□₁$ and $◇₁$ along $R₁$, and so on up to a last index $π$. \
         This logic, KDe(Π), has one new rule, [[density]]: each $R₀$ arrow needs a detour, first by $R₀$ and then by $R₁$. The \
         detour from 1 to 2 goes through world 3, so 3 gets $p$ too. The dots under a world show what it holds.",
        DETOUR.at(Milestone::Filled(1), 0),
    ),
    Page {
        tab: Tab::Proof,
        tree_step: Some(3),
        ..page(
            19,
            "A tree that never ends",
            "Here is the same formula in a tree, as you would write it by hand, with the worlds $w₀, w₁, …$ drawn beside it. The \
             diamond has its world. Press “Step”: density gives that edge a detour, which brings a new $R₀$ edge, to which density \
             applies again. The branch never closes and is never finished, so the plain tree gives no verdict.",
            DETOUR,
        )
    },
    Page {
        tab: Tab::Frame,
        ..page(
            3,
            "The infinite chain",
            "This is the frame that the tree was building. One diamond gives $u$ an infinite chain of successors; the grey stub \
             at its left end says that it goes on. Raise the depth to see more of it. All of them obey the boxes of $u$, so a \
             clash could lie anywhere along it. The next pages show how much of it we need to see at once.",
            DETOUR,
        )
    },
    page(
        10,
        "How far a formula travels",
        "The [[depth]] $d(u)$ is the deepest nesting of boxes and diamonds in the formulas of $u$: here 3, from $□₀$ around \
         $□₁□₁p$. Each arrow strips one box, so the dots go down like stairs: world 5 took $□₁□₁p$, so 4 got $□₁p$, and 3 gets \
         $p$. There it stops. So a world that is $d(u)$ links away, or more, can send nothing to $v₀$.",
        sat("◇₀q ∧ □₀(q ∨ □₁□₁p)").taking(&[1, 0, 0]).at(Milestone::Filled(1), 0),
    ),
    page(
        4,
        "A window",
        "So we look at only $d(u)$ links of the chain, a [[window]]: then nothing that reaches its far end can get as far as $v₀$. \
         Here $d(u) = 2$. The amber band is the window, and the rectangle holds its sets. Press “Step” to fill it from its far \
         end, and see $p$ arrive. Tick “Small steps” to fill one world at a time.",
        sat(GROWTH).at(Milestone::Chain, 0),
    ),
    page(
        6,
        "The window slides",
        "Once $v₀$ is checked, the window moves one link along, which gives a [[continuation]]. Its nodes are called \
         $ṽ₀, ṽ₁, …$, so a world in both rectangles has two roles. It loses nothing ([[⊑]]), and the newcomer's boxes can make \
         it grow: world 4 has a new dot. Press “Step”: world 2 fades, for the algorithm has forgotten it.",
        sat(GROWTH).at(Milestone::Continued, 0),
    ),
    Page {
        short_windows: Some([&["~p, [1]p", ""], &["[1]p", ""]]),
        ..page(
            11,
            "A window that is too short",
            "Why $d(u)$ links? Try just one, although $d(u) = 3$. The window is drawn above, and its continuation apart, below: \
             $v₁$ and $ṽ₀$ are one world. The window has no clash, so $v₀$ is passed and forgotten. Then its neighbour gains \
             $□₁p$. Now $v₀$ would need $p$ beside its $¬p$, but it is gone: we would call an unsatisfiable formula satisfiable.",
            sat("◇₀¬p ∧ □₀□₁□₁p"),
        )
    },
    page(
        12,
        "Why one window is not enough",
        "A window shows only that the chain can begin. Here each world takes one of three cases: $□₁⊥$, $a$ or $b$. A world with \
         $b$ forbids $b$ next, one with $a$ forbids both, and $□₁⊥$ forbids any next world. So three worlds fit, as in the first \
         window, but never four: every option ends in a clash. The algorithm must slide until it knows that the chain can go on.",
        sat("◇₀⊤ ∧ □₀(□₁⊥ ∨ (a ∧ □₁¬(a ∨ b)) ∨ (b ∧ □₁¬b))")
            .taking(&[0, 2, 1, 2])
            .at(Milestone::DeadEnd, 0),
    ),
    page(
        7,
        "A window comes back",
        "There are only finitely many different windows, so if sliding never fails, one must come back. Here $p$ and $¬p$ \
         alternate, and the two rectangles have the same dots. From then on the same slides can be repeated for ever. Press \
         “Step”, and the chain closes into a [[loop]].",
        sat(ALTERNATION).at(Milestone::Repeat, 0),
    ),
    page(
        13,
        "The run becomes a model",
        "At the end no new world is needed: the worlds that were checked, with their arrows, are the [[model]]. The later worlds \
         were copies and are gone, and the arrow that closes the loop is the one that the first copy had. Each arrow from world \
         1 now has its detour. Select a world to see which step made it, and why.",
        sat(ALTERNATION).at(Milestone::Finished, 0),
    ),
    page(
        5,
        "Windows inside windows",
        "With $π = 2$ the $R₁$ links need detours too. So each link has a [[subwindow]], built by the same rule and folded into a \
         triangle: that is why the windows are recursive. Here $v₀$ gets $p$ from world 10, inside one. Press “Step”, and the \
         triangle under 3 → 2 opens into the picture that you know, with world 3 as $u$. The small map shows where you are.",
        sat("◇₀q ∧ □₀□₁□₂p").at(Milestone::SatW, 0),
    ),
    page(
        15,
        "How large a window is",
        "A window has $d(u)$ links, and each link has a subwindow, which is shorter. Each level of subwindows uses up one index, \
         so there are only $π$ levels, however deep the formula. With depth $d$ that makes at most $(d + 1)$ to the power $π$ \
         sets: a polynomial in $d$, as long as $π$ is fixed. Here $d = 3$ and $π = 2$, and the window has 10 of at most 16.",
        sat("◇₀q ∧ □₀□₁□₂p").at(Milestone::SatW, 0),
    ),
    page(
        8,
        "Why the space is polynomial",
        "This chain counts in binary, with the bits $a$ and $b$; with $n$ bits no loop is shorter than 2 to the power $n$. But each \
         call keeps only its window and the next, and each inner call has one box less. Press “Play”: worlds fade behind the \
         window. Under the plot, the sets visited keep climbing, while the [[sets held]] never pass 7: $u$ and two windows.",
        sat(COUNTER).at(Milestone::SatW, 0),
    ),
    page(
        14,
        "The counter",
        "But to see that a window was met before, must we not keep them all? This page does. The paper only counts. A window is \
         its rectangle, with those of its subwindows: $b$ places, each with a dot or without, so $b$ bits. Among more than 2 to \
         the power $b$ windows two must be equal, unseen. Counting that far takes a [[counter]] of only about $b$ bits.",
        sat(COUNTER).at(Milestone::Repeat, 0),
    ),
    page(
        16,
        "One relation: the size depends on the depth",
        "In the monomodal logic KDe there is one relation, and a detour is two arrows of it. So a link is an arrow like any other, \
         and gets a [[subwindow]]; no last index ends the nesting. Only the [[depth]] does: each level has one box less. Press a \
         triangle, then one inside it. A window is thus polynomial only for a fixed $d$: that is the paper's last section.",
        sat("◇p ∧ □□□q").within(Logic::MONO).at(Milestone::SatW, 0),
    ),
    page(
        9,
        "What a dead end costs",
        "A [[dead end]] shows only that some of your choices fail; the page names them, and takes you back. Going back costs \
         time, as there can be exponentially many ways to choose. It costs no great space: what was built since is thrown away. \
         [[the paper|The paper]] simply guesses, and by Savitch's theorem doing without guesses at most squares the space. \
         Finish this run.",
        sat(TRAP).at(Milestone::DeadEnd, 0),
    ),
    page(
        17,
        "When every choice fails",
        "Why does that mean that there is no model? Suppose there were one. Match each world of the run with one of the model, \
         and always choose a branch that is true there. What is true cannot clash, so those choices would never fail \
         ([[Lemma 3]]). Here both options fail, so no such model exists. Go back, and try the other one.",
        sat(NO_WAY_OUT).at(Milestone::DeadEnd, 0),
    ),
    Page {
        tab: Tab::Proof,
        ..page(
            18,
            "The proof, and your turn",
            "A failed search is long and hard to check. The same formula has a short closed tree, which a person can read: it \
             takes only the one detour that it needs. Now try the exercises. The algorithm is from Olivier Gasquet's “Recursive \
             windows for grammar logics of bounded density”: see [[the paper|the paper, and its repairs]].",
            sat(NO_WAY_OUT),
        )
    },
];
