//! An open branch that follows a model, and the model that the branch gives.
//!
//! Each world of the branch is matched with a world of the solver's model, the guide, at which all its
//! formulas are true. A split takes a side that is true there, so the branch never closes. Under D, 4
//! or density it need never end either. So before each new world, the demands that are left are met
//! by edges back to the worlds at hand, and the model checker says whether that is a model.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::plan::{Move, Part, Plan};
use super::state::{Demand, Reason, State};
use super::{Edges, NoTree, OpenBranch};
use crate::certificate::{Edge, Frame, Model, Truth, World, check_model, close};
use crate::logic::{Axiom, Property};
use crate::problem::Problem;
use crate::sort::{Arrange, ascending};
use crate::store::Node;
use crate::tree::{Below, Calculus, Entry, Line, MAX_PAGE_LINES, Shape, Tree};

/// A branch is followed to its end, or for this many more worlds once it has given a model.
const FURTHER_WORLDS: usize = 6;
/// The most worlds of a branch on which edges are sent back.
const MAX_WORLDS: usize = 16;
/// The most formulas times worlds of the guide that are evaluated.
const MAX_TRUTHS: usize = 200_000_000;

/// How an open branch gives its model.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Ending {
    /// No rule has more to give, and the branch is the model.
    Finished,
    /// These edges, and those that frame rules give from them, stand in for new worlds.
    SentBack(Vec<Edge>),
    /// The branch was cut short. The model is the solver's, in which all of the branch is true.
    CutShort,
}

/// A tree with one branch followed. The other side of each split is left as it is, or closed if it
/// clashes. `guide` is a model of the problem's goal.
pub(crate) fn open_tree(
    problem: &Problem,
    calculus: &Rc<Calculus>,
    guide: &Model,
) -> Result<(Tree, OpenBranch), NoTree> {
    if calculus.store.formulas().len().saturating_mul(guide.worlds.len().max(64)) > MAX_TRUTHS {
        return Err(NoTree::TooLarge);
    }
    let mut tree = Tree::new(calculus.clone());
    let mut walk = Walk {
        state: State::new(calculus, &[], &[tree.line(0)]),
        truth: Truth::new(&calculus.store, guide),
        frame: Frame::new(guide),
        matches: vec![guide.root],
        other_sides: Vec::new(),
    };
    // The first model that was found, with the number of facts and of worlds that the branch then had.
    let mut found: Option<(usize, usize, Model, Ending)> = None;
    // The number of facts before each new world, and the first of those at which two worlds had one match.
    let (mut marks, mut repeat) = (Vec::new(), None);
    let mut facts = 0;
    while walk.take_splits() {
        facts = walk.state.facts.len();
        let Some(demand) = walk.next_demand() else {
            found =
                walk.read_off(problem, None).map(|(model, _)| (facts, 0, model, Ending::Finished));
            break;
        };
        let worlds = walk.state.worlds();
        if repeat.is_none() && ascending(&walk.matches).len() < worlds {
            repeat = Some(marks.len());
        }
        marks.push(facts);
        match &found {
            // A branch that can end is shown whole, as a textbook would.
            Some((_, then, ..)) if worlds >= then + FURTHER_WORLDS && can_be_endless(calculus) => {
                break;
            }
            None if worlds <= MAX_WORLDS => {
                found = walk
                    .read_off(problem, Some(demand))
                    .map(|(model, edges)| (facts, worlds, model, Ending::SentBack(edges)));
            }
            None if repeat.is_some() && can_be_endless(calculus) => break,
            _ => {}
        }
        walk.meet(demand)
            .ok_or(NoTree::Refused("the model does not meet the logic's conditions".to_owned()))?;
    }
    if facts == 0 {
        return Err(NoTree::TooLarge);
    }
    // With no model of its own, the branch is cut where it begins to go over the guide's worlds again.
    let cut = repeat.filter(|_| found.is_none()).map_or(facts, |repeat| {
        facts = marks[(repeat + FURTHER_WORLDS).min(marks.len() - 1)];
        marks[repeat]
    });
    let (before, _, model, ending) = found.unwrap_or((cut, 0, guide.clone(), Ending::CutShort));
    let mut shorter = tree.clone();
    walk.plan(before).replay(&mut shorter, 0, Edges::ToEveryWorld)?;
    walk.plan(facts).replay(&mut tree, 0, Edges::ToEveryWorld)?;
    // If a split came last, the branch ends in the side that was taken.
    let last = walk.state.facts[before - 1].line;
    let is_end = |entry: &Entry| entry.line == last && entry.below == Below::Open;
    let end = shorter
        .entries()
        .iter()
        .rposition(is_end)
        .ok_or(NoTree::Refused("the branch has closed".to_owned()))?;
    Ok((tree, OpenBranch { steps: shorter.steps().len(), end, model, ending }))
}

/// Whether the logic has a rule by which a branch can go on for ever.
fn can_be_endless(calculus: &Calculus) -> bool {
    calculus.axioms.iter().any(|axiom| match axiom {
        Axiom::Expansion(_, path) => path.len() > 1,
        Axiom::Property(_, property) => {
            matches!(property, Property::Serial | Property::Transitive | Property::Euclidean)
        }
        Axiom::Converse(..) => false,
    })
}

struct Walk<'a> {
    state: State<'a>,
    /// Of the guide.
    truth: Truth,
    frame: Frame,
    /// The guide's world for each of the branch's.
    matches: Vec<usize>,
    /// For each split: its first fact, the side that was not taken, and whether that is the left one.
    other_sides: Vec<(usize, Vec<Line>, bool)>,
}

impl Walk<'_> {
    /// Applies all rules that make no world. False if the tree has grown too large for the page.
    fn take_splits(&mut self) -> bool {
        loop {
            self.state.saturate(self.state.work + 1_000_000);
            if !self.state.is_saturated()
                || self.state.facts.len() + 3 * self.other_sides.len() > MAX_PAGE_LINES
            {
                return false;
            }
            let due =
                self.state.splits.iter().find_map(|&fact| Some((fact, self.state.sides(fact)?)));
            let Some((fact, (world, sides))) = due else { return true };
            let is_left = sides[0].iter().all(|&part| self.truth.holds(part, self.matches[world]));
            let [taken, other] = [!is_left, is_left]
                .map(|side| sides[usize::from(side)].map(|part| Line::Formula(world, part)));
            self.other_sides.push((
                self.state.facts.len(),
                other[..1 + usize::from(other[0] != other[1])].to_vec(),
                !is_left,
            ));
            self.state.add(&taken, Reason::formula(fact));
        }
    }

    fn next_demand(&mut self) -> Option<Demand> {
        loop {
            let demand = self.state.take_demand(usize::MAX)?;
            if !self.state.is_met(demand) {
                return Some(demand);
            }
        }
    }

    /// Makes the demand's worlds, and finds their matches.
    fn meet(&mut self, demand: Demand) -> Option<()> {
        let from = self.matches[demand.world];
        let matches = match (self.state.diamond(demand), demand.reason.axiom) {
            (Some((k, body)), _) => {
                vec![self.frame.successors(from, k).find(|&to| self.truth.holds(body, to))?]
            }
            (_, Some(Axiom::Expansion(_, path))) => self.frame.path(
                from,
                &path,
                self.matches[self.state.edge(demand.reason.uses[0]?).2],
            )?,
            (_, axiom) => vec![self.frame.successors(from, axiom?.index()).next()?],
        };
        self.matches.extend(matches);
        self.state.meet(demand);
        Some(())
    }

    /// The model of the branch as it stands, if it is one once edges are sent back, and those edges.
    /// `taken` is a demand that is off the list and not met.
    fn read_off(&mut self, problem: &Problem, taken: Option<Demand>) -> Option<(Model, Vec<Edge>)> {
        let (axioms, count) = (problem.axioms(), self.state.worlds());
        let (mut worlds, mut edges, mut sent) =
            (vec![World::default(); count], Vec::new(), Vec::new());
        for fact in &self.state.facts {
            match fact.line {
                Line::Edge(edge) => edges.push(edge),
                Line::Formula(world, formula) => {
                    if let Node::Atom(atom) = self.state.calculus.store.node(formula) {
                        worlds[world].atoms.push(problem.store().name(atom).into());
                    }
                }
            }
        }
        worlds.iter_mut().for_each(|world| world.atoms.arrange());
        let demands: Vec<Demand> = taken.into_iter().chain(self.state.demands()).collect();
        let allowed = self.allowed_edges(taken.is_some());
        for demand in demands {
            if let Some((k, body)) =
                self.state.diamond(demand).filter(|_| !self.state.is_met(demand))
            {
                let to = allowed
                    .successors(demand.world, k)
                    .rfind(|&to| self.state.has(Line::Formula(to, body)))?;
                sent.push((demand.world, k, to));
            }
        }
        edges.extend(&sent);
        // Each round adds an edge between the same worlds, so this ends.
        loop {
            let Ok(closed) =
                close(axioms, count, edges, |_| Ok::<(), std::convert::Infallible>(()));
            let frame = Frame::from_edges(count, closed);
            edges = frame.edges().collect();
            let Some(fault) = frame.first_fault(axioms) else { break };
            let (s, k) = (fault.worlds[0], fault.axiom.index());
            let more: Vec<Edge> = match fault.axiom {
                Axiom::Expansion(_, path) => {
                    let stops =
                        [vec![s], allowed.path(s, &path, fault.worlds[1])?, vec![fault.worlds[1]]]
                            .concat();
                    stops
                        .windows(2)
                        .zip(path.iter())
                        .map(|(ends, &b)| (ends[0], b, ends[1]))
                        .collect()
                }
                _ => vec![(s, k, allowed.successors(s, k).min_by_key(|&to| to != s)?)],
            };
            let before = sent.len();
            sent.extend(more.into_iter().filter(|&edge| !frame.has_edge(edge)));
            edges.extend(sent.get(before..).filter(|new| !new.is_empty())?);
        }
        let model = Model { root: 0, worlds, edges };
        check_model(problem, &model).ok().map(|()| (model, sent))
    }

    /// The edges that may be sent back: those along which every box of the branch is kept already.
    fn allowed_edges(&self, is_needed: bool) -> Frame {
        let (state, count) = (&self.state, if is_needed { self.state.worlds() } else { 0 });
        let mut boxes = vec![Vec::new(); state.worlds()];
        for fact in &state.facts {
            if let Line::Formula(world, formula) = fact.line
                && let Shape::Every(k, body) = state.calculus.shape(formula)
            {
                boxes[world].push((k, body));
            }
        }
        let pairs = (0..count).flat_map(|s| (0..count).map(move |t| (s, t)));
        let edges =
            pairs.flat_map(|(s, t)| state.calculus.axioms.indices().map(move |k| (s, k, t)));
        let keeps_boxes = |&(s, k, t): &Edge| {
            boxes[s].iter().all(|&(index, body)| index != k || state.has(Line::Formula(t, body)))
        };
        Frame::from_edges(state.worlds(), edges.filter(keeps_boxes).collect())
    }

    /// The steps of the first `facts` facts.
    fn plan(&self, facts: usize) -> Plan {
        let positions: Vec<usize> = (1..facts).collect();
        let (mut parts, mut current) = (vec![Part::default()], 0);
        for group in
            positions.chunk_by(|&a, &b| self.state.facts[a].step == self.state.facts[b].step)
        {
            let step = self.state.step(group);
            if let Some((_, lines, is_left)) =
                self.other_sides.iter().find(|(first, ..)| *first == group[0])
            {
                let (other, taken) = (parts.len(), parts.len() + 1);
                parts[current].split = Some(if *is_left { [other, taken] } else { [taken, other] });
                parts.extend([
                    Part {
                        moves: vec![Move { lines: lines.clone(), ..step.clone() }],
                        split: None,
                    },
                    Part::default(),
                ]);
                current = taken;
            }
            parts[current].moves.insert(0, step);
        }
        Plan { parts, root: 0 }
    }
}
