//! The branch that a search has in hand, with the rules that neither split it nor make a world.
//!
//! Those rules are applied cheapest first, where a line costs one more than the lines that it uses
//! together. So a line comes by a short way, and so does a clash.
//!
//! Invariant: no line stands twice, and all that was added since a [`Checkpoint`] can be taken back.

use std::{cmp::Reverse, collections::BinaryHeap};

use rustc_hash::FxHashMap;

use super::plan::Move;
use crate::certificate::Edge;
use crate::logic::{Axiom, Property};
use crate::sort::ascending;
use crate::store::{Formula, Index};
use crate::tree::branch::{edge_of_one, edges_of_pair, path_edges};
use crate::tree::{Calculus, Line, Shape};

/// A rule that a search must do without.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Ban {
    Formula(Formula),
    Axiom(Axiom),
}

/// A rule with the positions of the facts that it uses.
#[derive(Clone, Copy, Default)]
pub(super) struct Reason {
    /// `None` for the rule of the first fact used.
    pub axiom: Option<Axiom>,
    pub uses: [Option<usize>; 2],
}

impl Reason {
    pub fn formula(fact: usize) -> Reason {
        Reason { axiom: None, uses: [Some(fact), None] }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Fact {
    pub line: Line,
    pub reason: Reason,
    /// The position of the first fact of its step.
    pub step: usize,
    cost: usize,
}

/// The positions of a world's facts, by kind.
#[derive(Default)]
struct World {
    /// One more than that of the worlds that made it.
    age: usize,
    boxes: Vec<usize>,
    leaving: Vec<usize>,
    arriving: Vec<usize>,
}

/// A way to make a world: by a diamond, by D or by an expansion axiom.
#[derive(Clone, Copy)]
pub(super) struct Demand {
    pub world: usize,
    pub reason: Reason,
    pub age: usize,
}

/// The demands of one age.
#[derive(Default)]
struct Generation {
    demands: Vec<Demand>,
    taken: usize,
}

/// A state to come back to.
pub(super) struct Checkpoint {
    pub facts: usize,
    worlds: usize,
    splits: usize,
    generations: Vec<(usize, usize)>,
}

pub(super) struct State<'a> {
    pub calculus: &'a Calculus,
    bans: &'a [Ban],
    pub facts: Vec<Fact>,
    positions: FxHashMap<Line, usize>,
    worlds: Vec<World>,
    /// The facts whose rule splits.
    pub splits: Vec<usize>,
    generations: Vec<Generation>,
    /// The steps that are due, by their cost and their place in `due`.
    queue: BinaryHeap<Reverse<(usize, usize)>>,
    due: Vec<([Line; 2], Reason)>,
    /// The facts that close the branch; one twice if it does so alone.
    pub clash: Option<[usize; 2]>,
    /// How many lines were tried or looked at.
    pub work: usize,
}

impl<'a> State<'a> {
    /// A branch with these lines, whose worlds all have age 0.
    pub fn new(calculus: &'a Calculus, bans: &'a [Ban], given: &[Line]) -> State<'a> {
        let mut state = State {
            calculus,
            bans,
            facts: Vec::new(),
            positions: FxHashMap::default(),
            worlds: Vec::new(),
            splits: Vec::new(),
            generations: Vec::new(),
            queue: BinaryHeap::new(),
            due: Vec::new(),
            clash: None,
            work: 0,
        };
        for world in ascending(given.iter().flat_map(|line| line.worlds())) {
            state.worlds.resize_with(world, World::default);
            state.add_world(0);
        }
        given.iter().for_each(|&line| state.add(&[line], Reason::default()));
        state
    }

    pub fn has(&self, line: Line) -> bool {
        self.positions.contains_key(&line)
    }

    pub fn worlds(&self) -> usize {
        self.worlds.len()
    }

    /// Whether the formula would close the branch at once.
    pub fn refutes(&self, world: usize, formula: Formula) -> bool {
        self.calculus.shape(formula) == Shape::Absurd
            || self.calculus.opposites(formula).any(|other| self.has(Line::Formula(world, other)))
    }

    /// The world and the sides of the split at `fact`, unless one side stands on the branch.
    pub fn sides(&self, fact: usize) -> Option<(usize, [[Formula; 2]; 2])> {
        let Line::Formula(world, formula) = self.facts[fact].line else { return None };
        let Shape::Either(sides) = self.calculus.shape(formula) else { return None };
        let is_met =
            sides.iter().any(|side| side.iter().all(|&part| self.has(Line::Formula(world, part))));
        (!is_met).then_some((world, sides))
    }

    /// Adds the lines of one step, but for those that are there.
    pub fn add(&mut self, lines: &[Line], reason: Reason) {
        let (step, cost) = (self.facts.len(), self.cost(reason));
        for &line in lines {
            let position = self.facts.len();
            self.work += 1;
            if *self.positions.entry(line).or_insert(position) == position {
                self.facts.push(Fact { line, reason, step, cost });
                match line {
                    Line::Formula(world, formula) => self.follow_formula(position, world, formula),
                    Line::Edge(edge) => self.follow_edge(position, edge),
                }
            }
        }
    }

    /// Applies what is due, until the branch closes, nothing is due, or the work done is `most_work`.
    pub fn saturate(&mut self, most_work: usize) {
        while self.clash.is_none() && self.work < most_work {
            let Some(Reverse((_, place))) = self.queue.pop() else { return self.due.clear() };
            let (lines, reason) = self.due[place];
            self.add(&lines, reason);
        }
    }

    pub fn is_saturated(&self) -> bool {
        self.queue.is_empty()
    }

    fn cost(&self, reason: Reason) -> usize {
        reason
            .uses
            .iter()
            .flatten()
            .fold(1, |cost: usize, &fact| cost.saturating_add(self.facts[fact].cost))
    }

    fn schedule(&mut self, lines: [Line; 2], reason: Reason) {
        self.work += 1;
        if !lines.iter().all(|&line| self.has(line)) {
            self.queue.push(Reverse((self.cost(reason), self.due.len())));
            self.due.push((lines, reason));
        }
    }

    fn demand(&mut self, world: usize, reason: Reason, age: usize) {
        if self.generations.len() <= age {
            self.generations.resize_with(age + 1, Generation::default);
        }
        self.generations[age].demands.push(Demand { world, reason, age });
    }

    fn follow_formula(&mut self, position: usize, w: usize, formula: Formula) {
        let shape = self.calculus.shape(formula);
        let opposite = self
            .calculus
            .opposites(formula)
            .filter_map(|other| self.positions.get(&Line::Formula(w, other)).copied())
            .min();
        if let Some(other) = (shape == Shape::Absurd).then_some(position).or(opposite) {
            self.clash.get_or_insert([other, position]);
        }
        match shape {
            _ if self.bans.contains(&Ban::Formula(formula)) => {}
            Shape::Literal | Shape::Absurd => {}
            Shape::Both(parts) => {
                self.schedule(parts.map(|part| Line::Formula(w, part)), Reason::formula(position))
            }
            Shape::Either(_) => self.splits.push(position),
            Shape::Some(..) => self.demand(w, Reason::formula(position), self.worlds[w].age + 1),
            Shape::Every(..) => {
                self.worlds[w].boxes.push(position);
                (0..self.worlds[w].leaving.len())
                    .for_each(|i| self.send(position, self.worlds[w].leaving[i]));
            }
        }
    }

    /// The rule of the box at `source`, along the edge at `edge`, if their indices agree.
    fn send(&mut self, source: usize, edge: usize) {
        self.work += 1;
        if let (Line::Formula(_, formula), (_, k, v)) = (self.facts[source].line, self.edge(edge))
            && let Shape::Every(index, body) = self.calculus.shape(formula)
            && index == k
        {
            self.schedule(
                [Line::Formula(v, body); 2],
                Reason { axiom: None, uses: [Some(source), Some(edge)] },
            );
        }
    }

    pub fn edge(&self, fact: usize) -> Edge {
        let Line::Edge(edge) = self.facts[fact].line else {
            unreachable!("only edges are listed as edges")
        };
        edge
    }

    fn follow_edge(&mut self, position: usize, edge: Edge) {
        let (s, k, t) = edge;
        self.worlds[s].leaving.push(position);
        self.worlds[t].arriving.push(position);
        (0..self.worlds[s].boxes.len()).for_each(|i| self.send(self.worlds[s].boxes[i], position));
        let (calculus, bans) = (self.calculus, self.bans);
        for &axiom in
            calculus.axioms.of(k).iter().filter(|&&axiom| !bans.contains(&Ban::Axiom(axiom)))
        {
            let reason = Reason { axiom: Some(axiom), uses: [Some(position), None] };
            let partners = match axiom {
                _ if let Some(given) = edge_of_one(axiom, edge) => {
                    self.schedule([Line::Edge(given); 2], reason);
                    continue;
                }
                Axiom::Expansion(..) => {
                    self.demand(s, reason, self.worlds[s].age.max(self.worlds[t].age) + 1);
                    continue;
                }
                Axiom::Property(_, Property::Transitive) => {
                    [&self.worlds[s].arriving[..], &self.worlds[t].leaving].concat()
                }
                Axiom::Property(_, Property::Euclidean) => self.worlds[s].leaving.clone(),
                _ => continue,
            };
            for partner in partners {
                self.work += 1;
                for given in edges_of_pair(axiom, edge, self.edge(partner)) {
                    self.schedule(
                        [Line::Edge(given); 2],
                        Reason { uses: [Some(position), Some(partner)], ..reason },
                    );
                }
            }
        }
    }

    fn add_world(&mut self, age: usize) -> usize {
        let w = self.worlds.len();
        self.worlds.push(World { age, ..World::default() });
        let (calculus, bans) = (self.calculus, self.bans);
        for axiom in calculus.axioms.iter().filter(|&axiom| !bans.contains(&Ban::Axiom(axiom))) {
            let reason = Reason { axiom: Some(axiom), uses: [None; 2] };
            match axiom {
                Axiom::Property(k, Property::Reflexive) => {
                    self.schedule([Line::Edge((w, k, w)); 2], reason)
                }
                Axiom::Property(_, Property::Serial) => self.demand(w, reason, age + 1),
                _ => {}
            }
        }
        w
    }

    /// The demands that were not taken, the youngest first.
    pub fn demands(&self) -> impl Iterator<Item = Demand> {
        self.generations
            .iter()
            .flat_map(|generation| generation.demands[generation.taken..].iter().copied())
    }

    /// Takes the youngest demand off the list, if its age is at most `oldest`.
    pub fn take_demand(&mut self, oldest: usize) -> Option<Demand> {
        let demand = self.demands().next().filter(|demand| demand.age <= oldest)?;
        self.generations[demand.age].taken += 1;
        Some(demand)
    }

    fn successors(&self, world: usize, k: Index) -> impl Iterator<Item = usize> {
        self.worlds[world]
            .leaving
            .iter()
            .map(|&fact| self.edge(fact))
            .filter(move |edge| edge.1 == k)
            .map(|edge| edge.2)
    }

    /// The index and the body of the diamond behind a demand.
    pub fn diamond(&self, demand: Demand) -> Option<(Index, Formula)> {
        let Line::Formula(_, formula) = self.facts[demand.reason.uses[0]?].line else {
            return None;
        };
        if let Shape::Some(k, body) = self.calculus.shape(formula) { Some((k, body)) } else { None }
    }

    /// Whether worlds of the branch do already what the demand's new worlds would.
    pub fn is_met(&mut self, demand: Demand) -> bool {
        self.work += self.worlds[demand.world].leaving.len();
        match (self.diamond(demand), demand.reason.axiom, demand.reason.uses[0]) {
            (Some((k, body)), ..) => {
                self.successors(demand.world, k).any(|v| self.has(Line::Formula(v, body)))
            }
            (_, Some(Axiom::Expansion(_, path)), Some(edge)) => {
                let (mut reached, target) = (vec![demand.world], self.edge(edge).2);
                for &k in &path[..path.len() - 1] {
                    reached = reached.iter().flat_map(|&world| self.successors(world, k)).collect();
                    self.work += reached.len();
                    reached.sort_unstable();
                    reached.dedup();
                }
                reached
                    .iter()
                    .any(|&world| self.has(Line::Edge((world, path[path.len() - 1], target))))
            }
            (_, axiom, _) => axiom
                .is_some_and(|axiom| self.successors(demand.world, axiom.index()).next().is_some()),
        }
    }

    /// Makes the demand's worlds, and adds its lines.
    pub fn meet(&mut self, demand: Demand) {
        let (w, v) = (demand.world, self.add_world(demand.age));
        let lines = match (self.diamond(demand), demand.reason.axiom, demand.reason.uses[0]) {
            (Some((k, body)), ..) => vec![Line::Edge((w, k, v)), Line::Formula(v, body)],
            (_, Some(Axiom::Expansion(_, path)), Some(edge)) => {
                (2..path.len()).for_each(|_| _ = self.add_world(demand.age));
                path_edges(w, &path, self.edge(edge).2, v).into_iter().map(Line::Edge).collect()
            }
            (_, axiom, _) => Vec::from_iter(axiom.map(|axiom| Line::Edge((w, axiom.index(), v)))),
        };
        self.add(&lines, demand.reason);
    }

    /// The branch must be saturated.
    pub fn checkpoint(&self) -> Checkpoint {
        let generations = self
            .generations
            .iter()
            .map(|generation| (generation.demands.len(), generation.taken))
            .collect();
        Checkpoint {
            facts: self.facts.len(),
            worlds: self.worlds.len(),
            splits: self.splits.len(),
            generations,
        }
    }

    pub fn restore(&mut self, checkpoint: &Checkpoint) {
        for position in (checkpoint.facts..self.facts.len()).rev() {
            let line = self.facts[position].line;
            self.positions.remove(&line);
            let [s, t] = line.worlds();
            self.worlds[s].boxes.pop_if(|last| *last == position);
            self.worlds[s].leaving.pop_if(|last| *last == position);
            self.worlds[t].arriving.pop_if(|last| *last == position);
        }
        self.facts.truncate(checkpoint.facts);
        self.worlds.truncate(checkpoint.worlds);
        self.splits.truncate(checkpoint.splits);
        self.generations.truncate(checkpoint.generations.len());
        for (generation, &(count, taken)) in
            self.generations.iter_mut().zip(&checkpoint.generations)
        {
            generation.demands.truncate(count);
            generation.taken = taken;
        }
        self.queue.clear();
        self.due.clear();
        self.clash = None;
    }

    /// The step of these facts, which are all of one step.
    pub fn step(&self, facts: &[usize]) -> Move {
        let line = |&fact: &usize| self.facts[fact].line;
        let reason = self.facts[facts[0]].reason;
        Move {
            lines: facts.iter().map(line).collect(),
            axiom: reason.axiom,
            uses: reason.uses.iter().flatten().map(line).collect(),
        }
    }
}
