//! The terms of the interface, each with its definition in the markup of [`super::prose`].

pub(crate) const TERMS: &[(&str, &str)] = &[
    (
        "satisfiable",
        "A formula is satisfiable if it is true at some world of some [[model]] of the [[logic]]. Otherwise it is unsatisfiable.",
    ),
    (
        "valid",
        "A formula is valid if it is true at every world of every [[model]] of the [[logic]]; that is, if its negation is not \
         [[satisfiable]]. A model of the negation is a countermodel.",
    ),
    (
        "logic",
        "K is the basic logic: any arrows will do. Any other logic, such as S4, is K with axioms. KDe(Π) has the relations $R₀$ \
         to $R$ of index $π$, and the [[density]] axiom $□ₖ□ₖ₊₁p → □ₖp$ for each $k < π$. The monomodal logic KDe has one \
         relation, and the axiom $□□p → □p$. Each axiom stands for a condition on the arrows, which the Logic button shows.",
    ),
    (
        "model",
        "A set of worlds, with arrows of each index between them, and the atoms that are true at each world. $□ₖφ$ holds where \
         every $Rₖ$ arrow leads to $φ$, and $◇ₖφ$ where some does. It is a model of the [[logic]] only if its arrows meet the \
         condition of each axiom, such as [[density]].",
    ),
    (
        "density",
        "For every $Rₖ$ arrow from $s$ to $t$ with $k < π$, there is an intermediate world: one that $s$ reaches by $Rₖ$ and \
         that reaches $t$ by $Rₖ₊₁$. It may be $s$ or $t$ itself. In the monomodal logic all three arrows are of the one relation.",
    ),
    (
        "depth",
        "The modal depth $d(u)$ is the deepest nesting of boxes and diamonds in the formulas of $u$. Each arrow strips one box, \
         so nothing in $u$ can travel further than $d(u)$ arrows, unless the logic has 4.",
    ),
    (
        "node",
        "A world of a [[window]], with the set of formulas that must be true there. Its number is its name for the whole run, \
         while $u$, $v₀$ and $ṽ₀$ are roles that change as the window moves. The dots under it show its literals, boxes and \
         diamonds, and what it was sent; select it to see the rest. A dashed one is not yet filled, or is a copy. A faded one \
         has been forgotten.",
    ),
    (
        "branch",
        "An open tableau branch of a set $s$, which the paper calls a CCS (consistent classical saturation): $s$ with both \
         parts of each conjunction and one side of each disjunction, holding no formula together with its negation.",
    ),
    (
        "demand",
        "What a [[node]] must hold: $□ₖ⁻(x)$ for every $Rₖ$ arrow from a node $x$ into it. Here $□ₖ⁻(x)$ is the set of all $φ$ \
         with $□ₖφ$ in $x$. The first $v₀$ must also hold the body of its diamond, and under 4 the boxes themselves.",
    ),
    (
        "window",
        "A finite view of the endless chain that [[density]] puts behind an arrow $u → v₀$. Its nodes $v₀, …, vₙ$ are all \
         $Rₖ$-successors of $u$, each $vᵢ₊₁$ has a [[link]] to $vᵢ$, and below each arrow of a link hangs a [[subwindow]].",
    ),
    (
        "subwindow",
        "The link $vᵢ₊₁ → vᵢ$ of a [[window]] is an arrow too, so it needs its own chain. $Wᵢ$ is the window onto that chain, \
         with $vᵢ₊₁$ in the part of $u$. It is empty at the last index, and where $vᵢ₊₁$ has no modal formula. It is drawn \
         folded, as a triangle with the number of its worlds; select it to open it.",
    ),
    (
        "link",
        "The part of a chain from $vᵢ₊₁$ to $vᵢ$. Under [[density]] it is one arrow. Under an axiom such as $◇p → ◇◇◇p$ it is a \
         path. Its inner worlds, marked $y$, are [[node|nodes]] too, but $u$ has no arrow to them. Each of its arrows has its \
         own [[subwindow]].",
    ),
    (
        "ancestor",
        "A world on the way from the first world to this one. Under 4 the boxes are passed on, so the [[depth]] need not fall, \
         and a branch could go on for ever. It stops where an ancestor already holds all that a successor must.",
    ),
    (
        "length",
        "The number $n$ of links in a [[window]]. As many arrows as the [[depth]] of its source are enough, and are the \
         default. A greater length gives the same verdicts with larger figures.",
    ),
    (
        "continuation",
        "The next [[window]] along the same chain: $v₀$ is dropped, each other node moves up one place, and a new node enters \
         at the far end. The kept nodes lose nothing ([[⊑]]), and gain only what the new arrows [[demand]].",
    ),
    (
        "⊑",
        "“Is included in”. When the window slides, $v₁$ becomes $ṽ₀$, and $v₁ ⊑ ṽ₀$ says that this world still holds all that \
         it held, and perhaps more. The same must be so in its [[subwindow]].",
    ),
    (
        "loop",
        "When a [[continuation]] equals an earlier window, the same continuations can be repeated for ever. The chain then \
         closes into a loop “in the width”: all its worlds are successors of one $u$. Its length is the number of windows that \
         are repeated. Under 4, an arrow back to an [[ancestor]] is a loop “in the depth”.",
    ),
    (
        "dead end",
        "A [[node]] whose [[demand]] has no open [[branch]]. It shows only that the choices which sent those formulas fail; any \
         others made no difference, and need not be tried again. The formula is unsatisfiable when every choice has been shown \
         to fail.",
    ),
    (
        "sets held",
        "Held: the sets in the present windows of the calls in progress. While a [[continuation]] is made, it and its window \
         both count in full. Visited: all the sets filled so far. The first stays polynomial in the size of the formula, for a \
         fixed $π$, while the second can be exponential. (The monomodal logic has no last index, so there subwindows nest as \
         deep as the formula, and one window can be exponential.) The plot stretches the sets held, so that their ceiling can \
         be seen. To save steps this page also remembers earlier windows and successful calls. Those are not counted, since the \
         paper has a [[counter]] in their place.",
    ),
    (
        "counter",
        "How the paper knows that a chain can go on for ever, without keeping its earlier windows. A window has a fixed number \
         of sets, each a subset of the subformulas of $u$, so it can be written in $b$ bits, where $b$ is polynomial for a \
         fixed $π$. There are then at most $χ(u)$, about 2 to the power $b$, different windows. If that many slides succeed, \
         two windows were equal, although nobody saw which. The count is huge, but the counter takes only about $b$ bits: \
         exponential time, in polynomial space. This page keeps the earlier windows instead, so that it can stop at the first \
         repeat.",
    ),
    (
        "hints",
        "Each option is marked by a search from it, with your earlier choices left as they are: “can succeed”, “dead end”, or \
         “not known” if the search ran out of time.",
    ),
    (
        "play",
        "“Follow the model” takes at each choice a [[branch]] that is true in the solver's [[model]], and so never meets a \
         [[dead end]]. “Plain search” tries the options in order, and backs out of dead ends. Where there is no model, both \
         search.",
    ),
    (
        "derivation",
        "A proof as numbered lines. Each is an instance of an axiom of the [[logic]], or follows from earlier lines by \
         propositional logic or by a rule. The Proof tab states each rule that is used.",
    ),
    (
        "Sat",
        "Tests a saturated set $u$: each of its diamonds must have a successor $v₀$, with a [[window]] that passes [[SatW]]. \
         Where no axiom asks for a window, $v₀$ must pass Sat, as in the usual tableau.",
    ),
    (
        "ChooseCCS",
        "Picks one open [[branch]] of a set. This is the only place where anything is chosen.",
    ),
    (
        "ChooseW",
        "Builds the first [[window]] for an arrow $u → v₀$, one [[node]] at a time. It starts from the far end, so each node's \
         [[demand]] is known when its turn comes.",
    ),
    (
        "SatW",
        "Tests that a [[window]] can go on for ever: $v₀$ passes [[Sat]], the first [[subwindow]] passes SatW, and so does a \
         [[continuation]], until a [[loop]] closes.",
    ),
    (
        "Lemma 1",
        "A [[window]] and its [[continuation]] together are a window that is one link longer. So sliding for ever builds an \
         endless window, although only two are ever held at once.",
    ),
    (
        "Lemma 3",
        "If the formula has a [[model]], each [[node]] can be matched with a world of it so that every arrow is an edge. Taking \
         at each choice a [[branch]] that is true at the matching world then never leads to a [[dead end]].",
    ),
    ("NextW", "Builds a [[continuation]] of a window."),
];
