//! The ways in which a step of a tree can be wrong. Lines are given by their positions, from 0.

use super::Line;
use crate::certificate::trusted::frame::Edge;
use crate::logic::Axiom;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    /// The step is put after this line, which ends no open branch.
    NotAnEnd(usize),
    /// The step, or a side of it, has no line.
    Empty,
    TooManyLines,
    TooManySplits,
    /// The step cites this line, which stands on another branch or nowhere.
    NotOnBranch(usize),
    /// The step cites this line, and its rule has no use for it.
    NotUsed(usize),
    /// This line is a literal, and has no rule.
    HasNoRule(usize),
    /// This line's rule branches, and the step does not.
    Branches(usize),
    /// The step branches, and this line's rule does not.
    DoesNotBranch(usize),
    /// The branches have lines of this line's rule, but not one side each.
    WrongSides(usize),
    /// The rule of this line does not give that.
    NotGiven(usize, Line),
    /// The rule of this line gives the formula at its own world, and the step has it at another.
    OtherWorld(usize),
    /// The rule needs a new world, and this one is on the branch.
    WorldNotNew(usize),
    /// The rule needs a world of the branch, and this is none.
    NoSuchWorld(usize),
    /// The rule needs this edge.
    EdgeNotOnBranch(Edge),
    /// The step needs the frame rule of this name, for an axiom that the logic does not list.
    LacksRule(String),
    /// This axiom's rule never gives edges of that shape.
    NotItsEdges(Axiom),
    /// This axiom's rule gives such edges, but from edges that the branch lacks.
    NoPremises(Axiom),
    /// The step names a rule, and the line that it cites has this other one.
    OtherRule(&'static str),
    /// No rule gives this line from anything on the branch.
    NoRule(Line),
    /// The lines said to close the branch are not ⊥, ¬⊤, or a formula and its negation.
    NoClash,
    /// They are a formula and its negation, but at two worlds.
    ClashAcrossWorlds,
}
