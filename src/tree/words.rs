//! Lines, reasons and refusals, for people. Lines are numbered from 1 here.
//!
//! Sentences have their mathematics between dollars, as the page sets it. [`plain`] takes those out.

use super::search::Ending;
use super::{Below, Calculus, Cause, Line, MAX_LINES, MAX_SPLITS, Rule, Shape, Step, Tree};
use crate::certificate::Edge;
use crate::logic::{Axiom, Property};
use crate::sort::Arrange;
use crate::store::subscript;

/// A formula is cut after this many characters.
const MAX_CHARS: usize = 400;

pub(crate) fn plain(sentence: &str) -> String {
    sentence.replace('$', "")
}

pub(crate) fn world(world: usize) -> String {
    format!("$w{}$", subscript(world))
}

fn edge(calculus: &Calculus, edge: Edge) -> String {
    line(calculus, Line::Edge(edge))
}

/// The formula and its world, or the edge and nothing. Neither has dollars.
pub(crate) fn columns(calculus: &Calculus, line: Line) -> (String, String) {
    let (store, axioms) = (&calculus.store, &calculus.axioms);
    let name = |world| format!("w{}", subscript(world));
    match line {
        Line::Formula(w, formula) => {
            (store.abridged(formula, axioms.notation(), MAX_CHARS), name(w))
        }
        Line::Edge((from, k, to)) => {
            (format!("{} {} {}", name(from), axioms.relation(k), name(to)), String::new())
        }
    }
}

/// Such as "□p at w₁".
pub(crate) fn line(calculus: &Calculus, line: Line) -> String {
    let (text, world) = columns(calculus, line);
    if world.is_empty() { format!("${text}$") } else { format!("${text}$ at ${world}$") }
}

/// Such as "w₀ R w₁ and p at w₁".
pub(crate) fn lines(calculus: &Calculus, all: impl IntoIterator<Item = Line>) -> String {
    all.into_iter().map(|each| line(calculus, each)).collect::<Vec<_>>().join(" and ")
}

pub(crate) fn rule_name(rule: Rule) -> String {
    match rule {
        Rule::Goal => "goal".to_owned(),
        Rule::Formula(name) => name.to_owned(),
        Rule::Frame(axiom) => axiom.name(),
        Rule::Close => "×".to_owned(),
    }
}

fn numbers(step: &Step, between: &str) -> String {
    let mut numbers: Vec<String> = step.uses.iter().map(|used| (used + 1).to_string()).collect();
    numbers.dedup();
    numbers.join(between)
}

/// The rule and the lines used, such as "□: 2, 4". A digit that names a rule is thus told from a line.
pub(crate) fn reason(step: &Step) -> String {
    match step.rule {
        Rule::Close => format!("× {}", numbers(step, ", ")),
        rule if step.uses.is_empty() => rule_name(rule),
        rule => format!("{}: {}", rule_name(rule), numbers(step, ", ")),
    }
}

/// What a step did, and why it may, in a sentence or two.
pub(crate) fn narration(tree: &Tree, step: &Step) -> String {
    let calculus = tree.calculus();
    let added =
        |range: std::ops::Range<usize>| lines(calculus, range.map(|position| tree.line(position)));
    let used = || lines(calculus, step.uses.iter().map(|&position| tree.line(position)));
    let (all, from) = (added(step.lines.clone()), numbers(step, " and "));
    let source = step.uses.first().map(|&position| tree.line(position));
    match (step.rule, source) {
        (Rule::Close, _) if step.uses.len() == 1 => {
            format!("Line {from} has {}, which is never true. The branch closes.", used())
        }
        (Rule::Close, _) => {
            format!("Lines {from} contradict each other: {}. The branch closes.", used())
        }
        (Rule::Frame(axiom), _) => {
            let condition = axiom.condition(|k| format!("${}$", calculus.axioms.relation(k)));
            let premises = if step.uses.is_empty() {
                "That".to_owned()
            } else {
                format!("From {}, that", lines(calculus, distinct(tree, step)))
            };
            format!("By {}, {condition}. {premises} gives {all}.", axiom.name())
        }
        (Rule::Formula(_), Some(source @ Line::Formula(w, f))) => {
            let has = format!("Line {} has {}", step.uses[0] + 1, line(calculus, source));
            match (calculus.shape(f), tree.entries()[step.after].below) {
                (Shape::Either(_), Below::Split([_, second])) => {
                    format!(
                        "{has}. The branch splits: either {}, or {}.",
                        added(step.lines.start..second),
                        added(second..step.lines.end)
                    )
                }
                (Shape::Every(..), _) => format!(
                    "{has}, which speaks of every world that {} sees. With line {} it gives {all}.",
                    world(w),
                    step.uses[1] + 1
                ),
                (Shape::Some(..), _) => {
                    format!("{has}, which asks for a world. We take a new one: {all}.")
                }
                _ => format!("{has}. So {all}."),
            }
        }
        _ => format!("Suppose {all}. If every branch closes, that cannot be."),
    }
}

/// Why the line has nothing to give on its branch, in a sentence.
pub(crate) fn idle(tree: &Tree, position: usize) -> String {
    let (calculus, number) = (tree.calculus(), position + 1);
    let Line::Formula(w, formula) = tree.line(position) else {
        return format!(
            "No frame rule gives anything new from line {number}. A line with □ or ¬◇ can use it."
        );
    };
    match calculus.shape(formula) {
        Shape::Literal | Shape::Absurd => {
            format!("Line {number} has no rule. It can only close a branch.")
        }
        Shape::Every(..) => format!(
            "Line {number} speaks of every world that {} sees. It needs an edge to one that it has not reached.",
            world(w)
        ),
        _ => format!("This branch has what line {number} gives."),
    }
}

fn distinct(tree: &Tree, step: &Step) -> Vec<Line> {
    let mut used: Vec<Line> = step.uses.iter().map(|&position| tree.line(position)).collect();
    used.dedup();
    used
}

/// What the rule of `axiom` gives, and from what.
pub(crate) fn frame_rule(calculus: &Calculus, axiom: Axiom) -> String {
    let relation = |k| calculus.axioms.relation(k);
    let r = relation(axiom.index());
    match axiom {
        Axiom::Property(_, Property::Reflexive) => {
            format!("$w {r} w$, for a world $w$ of the branch")
        }
        Axiom::Property(_, Property::Serial) => {
            format!("$w {r} v$, for a world $w$ of the branch and a new $v$")
        }
        Axiom::Property(_, Property::Symmetric) => format!("$v {r} w$ from $w {r} v$"),
        Axiom::Property(_, Property::Transitive) => {
            format!("$u {r} w$ from $u {r} v$ and $v {r} w$")
        }
        Axiom::Property(_, Property::Euclidean) => {
            format!("$v {r} w$ from $u {r} v$ and $u {r} w$, which may be one line")
        }
        Axiom::Converse(_, b) => format!("$v {} w$ from $w {r} v$", relation(b)),
        Axiom::Expansion(_, path) => match *path {
            [b] => format!("$s {} t$ from $s {r} t$", relation(b)),
            [b, c] => {
                format!(
                    "$s {} u$ and $u {} t$ from $s {r} t$, for a new $u$",
                    relation(b),
                    relation(c)
                )
            }
            _ => {
                let steps: Vec<String> =
                    path.iter().map(|&b| format!("${}$", relation(b))).collect();
                let steps = steps.join(" then ");
                format!("a path by {steps} from $s$ to $t$ through new worlds, from $s {r} t$")
            }
        },
    }
}

/// Why a step is refused, without a capital or a full stop. `number` gives a line's number from its position.
pub(crate) fn refusal(tree: &Tree, cause: &Cause, number: impl Fn(usize) -> usize) -> String {
    let calculus = tree.calculus();
    let quoted = |position: usize| {
        format!("line {} ({})", number(position), line(calculus, tree.line(position)))
    };
    match cause {
        &Cause::NotAnEnd(position) => {
            format!("line {} does not end an open branch", number(position))
        }
        Cause::Empty => "the step adds no line".to_owned(),
        Cause::TooManyLines => format!("a tree may have at most {MAX_LINES} lines"),
        Cause::TooManySplits => format!("a branch may split at most {MAX_SPLITS} times"),
        &Cause::NotOnBranch(position) => format!("line {} is not on this branch", number(position)),
        &Cause::NotUsed(position) => format!("the rule makes no use of line {}", number(position)),
        &Cause::HasNoRule(position) => {
            format!("{} has no rule, and can only close a branch", quoted(position))
        }
        &Cause::Branches(position) => format!(
            "this formula branches: {} can be true in two ways, and each needs a branch",
            quoted(position)
        ),
        &Cause::DoesNotBranch(position) => format!(
            "this formula does not branch: all that {} gives stands on one branch",
            quoted(position)
        ),
        &Cause::WrongSides(position) => format!(
            "each branch must take one of the two ways in which {} can be true",
            quoted(position)
        ),
        &Cause::NotGiven(position, given) => {
            format!("the rule of {} does not give {}", quoted(position), line(calculus, given))
        }
        &Cause::OtherWorld(position) => format!(
            "the parts of {} stay at its world; only □ and ◇ lead to another",
            quoted(position)
        ),
        &Cause::WorldNotNew(w) => format!(
            "the world {} is not new: it is on this branch already, and the rule needs one of which nothing is known",
            world(w)
        ),
        &Cause::NoSuchWorld(w) => format!("the world {} is not on this branch", world(w)),
        &Cause::EdgeNotOnBranch(e) => {
            format!("the edge {} is not on this branch, and the rule needs it", edge(calculus, e))
        }
        Cause::LacksRule(name) => {
            let name = super::vocabulary::shortened(name);
            let mut listed: Vec<String> = calculus.axioms.iter().map(Axiom::name).collect();
            listed.arrange();
            listed.dedup();
            let has = if listed.is_empty() {
                "no frame rule".to_owned()
            } else {
                format!("only {}", listed.join(", "))
            };
            let is_implied = |property| {
                calculus.axioms.indices().any(|k| {
                    Axiom::Property(k, property).name() == name
                        && calculus.axioms.implies(k, property)
                })
            };
            let way = if Property::ALL.into_iter().any(is_implied) {
                ", from which it follows in more than one step"
            } else {
                ""
            };
            format!(
                "this logic lacks the rule {name} for that edge: {} has {has}{way}",
                calculus.axioms.short_name()
            )
        }
        &Cause::NotItsEdges(axiom) => format!(
            "the rule {} does not give that: it gives {}",
            axiom.name(),
            frame_rule(calculus, axiom)
        ),
        &Cause::NoPremises(axiom) => {
            format!(
                "the edges that the rule {} needs are not on this branch: it gives {}",
                axiom.name(),
                frame_rule(calculus, axiom)
            )
        }
        Cause::OtherRule("") => "the line that it cites has no rule".to_owned(),
        Cause::OtherRule(name) => format!("the line that it cites has another rule, namely {name}"),
        &Cause::NoRule(given) => format!("no rule gives {} on this branch", line(calculus, given)),
        Cause::NoClash => {
            "a branch closes only on a formula and its negation, on ⊥ or on ¬⊤".to_owned()
        }
        Cause::ClashAcrossWorlds => {
            "those lines are at different worlds, so they do not contradict each other".to_owned()
        }
    }
}

/// How an open branch gives its model, in a sentence or two.
pub(crate) fn ending(calculus: &Calculus, ending: &Ending) -> String {
    match ending {
        Ending::Finished => "The branch is open, and each of its lines has what it asks for. \
            Its worlds, edges and atoms are a model."
            .to_owned(),
        Ending::SentBack(edges) => {
            let mut named: Vec<String> = edges.iter().take(4).map(|&e| edge(calculus, e)).collect();
            named.extend((edges.len() > 4).then(|| format!("{} more", edges.len() - 4)));
            format!(
                "The branch is open, and the rules ask for further worlds. Those at hand will do: \
                 add {}, and the branch is a model.",
                named.join(", ")
            )
        }
        Ending::CutShort => {
            "The branch is open, and is cut short here. It follows the solver's model, \
            in which each of its formulas is true."
                .to_owned()
        }
    }
}

/// `clause` with a capital and a full stop.
pub(crate) fn sentence(clause: &str) -> String {
    let mut chars = clause.trim_end_matches('.').chars();
    chars
        .next()
        .into_iter()
        .map(|first| first.to_ascii_uppercase())
        .chain(chars)
        .chain(['.'])
        .collect()
}
