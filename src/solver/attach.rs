//! Density: giving a world of a fan an intermediate, its *predecessor*.
//!
//! With j = next(k), a world v of the fan (k, B) needs a world w of the same fan with w Rⱼ v. That
//! edge needs an intermediate too, so v must also be attached to w's own fan at j. Then w needs a
//! predecessor in its turn, and the *chain* grows until it meets a world that has one. If some
//! world can have none, the density rule gives the fan a clause that this world lacks.
//!
//! Invariant: while a fan's chain is open, only shallower fans are worked on. So the search ends,
//! even in the monomodal logic, and nobody else sees the chain's provisional predecessors.

use super::Solver;
use super::fan::FanId;
use super::formulas::View;
use super::label::Label;
use super::log::ClauseId;
use super::search::{Expand, Flow, Reply, Task};
use super::worlds::WorldId;
use crate::budget::StopReason;
use crate::certificate::primitive::Lit;
use crate::formula::Index;

/// How many of a fan's worlds are tried as a predecessor, newest first. An older one is still
/// found when the SAT solver comes to the same boxes.
const MEMBERS_TRIED: usize = 64;

/// Attaches a world to a fan whose bodies it holds, or learns a clause that it lacks.
pub(super) struct Attach {
    level: usize,
    fan: FanId,
    world: WorldId,
    /// The chain is this many of the fan's last members.
    length: usize,
    /// The would-be predecessor of the chain's last world, and its fan at the next index.
    candidate: Option<(WorldId, FanId)>,
}

impl Attach {
    pub(super) fn task(level: usize, fan: FanId, world: WorldId) -> Task {
        Task::Attach(Attach { level, fan, world, length: 0, candidate: None })
    }

    pub(super) fn resume(&mut self, solver: &mut Solver, reply: Reply) -> Result<Flow, StopReason> {
        let fan = self.fan;
        let Some(j) = solver.logic.next(solver.fans[fan].k) else {
            return Ok(Flow::Return(Reply::Attached));
        };
        match (reply, self.candidate.take()) {
            _ if self.length == 0 => {
                if solver.fans[fan].bodies.is_empty() || solver.is_attached(fan, self.world, j) {
                    return Ok(Flow::Return(Reply::Attached));
                }
                let member = solver.member(self.world, j);
                self.extend(solver, member);
            }
            (Reply::Found(world), _) => {
                let candidate = solver.member(world, j);
                return Ok(self.propose(solver, candidate));
            }
            (Reply::Attached, Some(candidate)) => {
                solver.predecessors.insert((fan, self.last(solver)), candidate);
                if solver.is_attached(fan, candidate.0, j) {
                    return Ok(Flow::Return(Reply::Attached));
                }
                self.extend(solver, candidate);
            }
            _ => {}
        }
        loop {
            let label = solver.worlds[self.last(solver)].label.clone();
            if !solver.admits(fan, &label) {
                self.retract(solver);
                if self.length == 0 {
                    return Ok(Flow::Return(Reply::Retry));
                }
                solver.predecessors.remove(&(fan, self.last(solver)));
            } else if let Some(candidate) = solver.old_predecessor(fan, &label) {
                return Ok(self.propose(solver, candidate));
            } else {
                match solver.new_predecessor(self.level, fan, j, &label)? {
                    Ok((label, own)) => {
                        return Ok(match solver.fans[fan].by_own_fan.get(&own) {
                            Some(&world) => self.propose(solver, (world, own)),
                            None => Flow::Call(Expand::task(self.level, label)),
                        });
                    }
                    Err(core) => {
                        let subsumed = solver.learn(fan, core);
                        solver.contexts.note_stale(self.level, subsumed);
                    }
                }
            }
        }
    }

    fn last(&self, solver: &Solver) -> WorldId {
        solver.fans[self.fan].members.last().expect("the chain is not empty").0
    }

    fn extend(&mut self, solver: &mut Solver, member: (WorldId, FanId)) {
        solver.meter.keep(64);
        solver.fans[self.fan].members.push(member);
        solver.fans[self.fan].by_own_fan.entry(member.1).or_insert(member.0);
        self.length += 1;
    }

    fn retract(&mut self, solver: &mut Solver) {
        let fan = &mut solver.fans[self.fan];
        let (world, own) = fan.members.pop().expect("the chain is not empty");
        if fan.by_own_fan.get(&own) == Some(&world) {
            fan.by_own_fan.remove(&own);
        }
        self.length -= 1;
    }

    /// Tries for an edge from `candidate` to the chain's last world.
    fn propose(&mut self, solver: &Solver, candidate: (WorldId, FanId)) -> Flow {
        self.candidate = Some(candidate);
        Flow::Call(Attach::task(self.level + 1, candidate.1, self.last(solver)))
    }
}

impl Solver {
    fn member(&mut self, world: WorldId, j: Index) -> (WorldId, FanId) {
        let label = self.worlds[world].label.clone();
        (world, self.fan(&label, j))
    }

    fn is_attached(&self, fan: FanId, world: WorldId, j: Index) -> bool {
        self.predecessors.contains_key(&(fan, world)) || self.can_loop(world, j)
    }

    /// Whether `world` can see itself by Rⱼ and by every index that follows. It is then its own
    /// intermediate, for these loops too.
    pub(super) fn can_loop(&self, world: WorldId, j: Index) -> bool {
        let label = &self.worlds[world].label;
        std::iter::successors(Some(j), |&k| self.logic.next(k).filter(|&next| next != k))
            .all(|k| self.formulas.bodies(label, k).all(|body| self.formulas.holds(label, body)))
    }

    /// Adds to the label of a world of the fan what its predecessor may ask for, where that costs
    /// nothing: atoms that are still open, and boxes that meet no diamond and that `target` obeys.
    /// A world that fails even so gives a clause that rules out all poorer ones with it.
    pub(super) fn enrich(&self, fan: FanId, label: &Label, target: Option<&[Lit]>) -> Label {
        let (fan, graph) = (&self.fans[fan], self.formulas.graph());
        if fan.boxes.is_empty() {
            return label.clone();
        }
        let has_diamond = |k| label.iter().any(|&lit| graph.as_box(!lit).is_some_and(|b| b.0 == k));
        let j = self.logic.next(fan.k).filter(|&j| !has_diamond(j));
        let mut full = label.to_vec();
        for (_, wanted) in fan.boxes.iter().filter_map(|&lit| graph.as_box(lit)) {
            let is_free = match self.formulas.view(wanted) {
                View::Literal => full.binary_search(&!wanted).is_err(),
                View::Box(k, body) => {
                    Some(k) == j && target.is_none_or(|target| self.formulas.holds(target, body))
                }
                _ => false,
            };
            if let (true, Err(position)) = (is_free, full.binary_search(&wanted)) {
                full.insert(position, wanted);
            }
        }
        full.into()
    }

    /// A world of the fan that may see one with this label.
    fn old_predecessor(&self, fan: FanId, label: &[Lit]) -> Option<(WorldId, FanId)> {
        let fan = &self.fans[fan];
        let mut members = fan.members.iter().rev().take(MEMBERS_TRIED).copied();
        members.find(|&(_, own)| self.fans[own].depth < fan.depth && self.admits(own, label))
    }

    /// The label and the own fan of a world of the fan that may see one with the label `target`.
    /// If there is none, a clause: the demands imply some box □ⱼC whose body the target lacks.
    fn new_predecessor(
        &mut self,
        level: usize,
        fan: FanId,
        j: Index,
        target: &[Lit],
    ) -> Result<Result<(Label, FanId), ClauseId>, StopReason> {
        let demands: Vec<Lit> = self.fans[fan].demands().collect();
        loop {
            let lacks = |lit: &Lit| {
                let boxed = self.formulas.graph().as_box(*lit);
                boxed.is_some_and(|(_, body)| !self.formulas.holds(target, body))
            };
            let bans: Vec<Lit> = self.fans[fan].boxes.iter().copied().filter(lacks).collect();
            let label = match self.label(level, &demands, &bans)? {
                Ok(label) => label,
                Err(core) => {
                    // With these boxes banned first, the next clause tends to subsume this one.
                    let clause = self.log.clause(core);
                    self.fans[fan].boxes.sort_by_key(|lit| !clause.contains(lit));
                    return Ok(Err(core));
                }
            };
            let own = self.fan(&label, j);
            let lacking: Vec<Lit> =
                self.fans[own].demands().filter(|&lit| !self.formulas.holds(target, lit)).collect();
            if lacking.is_empty() {
                let full = self.enrich(fan, &label, Some(target));
                let wider = self.fan(&full, j);
                return Ok(Ok(if self.admits(wider, target) {
                    (full, wider)
                } else {
                    (label, own)
                }));
            }
            for body in lacking {
                let boxed = self.formulas.boxed(j, body);
                if !self.fans[fan].boxes.contains(&boxed) {
                    self.fans[fan].boxes.push(boxed);
                }
                if let Some(&lemma) = self.fans[own].lemmas.get(&body) {
                    let context = self.contexts.at(level, &mut self.log);
                    context.mention(&self.formulas, &[boxed]);
                    context.sat.add(&mut self.log, lemma);
                }
            }
        }
    }
}
