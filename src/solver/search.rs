//! The search for worlds, which is all there is to K.
//!
//! [`Expand`] finishes a label by finding a [`Witness`] for each diamond. A witness is a label from
//! the next context, expanded in its turn and then attached. If there is none, the K rule gives a
//! lemma that excludes the first label.
//!
//! These procedures call each other as deeply as the formula nests, so each is a [`Task`] that
//! returns to a loop with the call that it wants made.

use super::Solver;
use super::attach::Attach;
use super::fan::FanId;
use super::formulas::View;
use super::label::Label;
use super::log::ClauseId;
use super::sat::Effort;
use super::worlds::{World, WorldId};
use crate::budget::StopReason;
use crate::certificate::primitive::Lit;
use crate::formula::Index;

/// The search for further lemmas against a label ends after this many diamonds in a row give none.
const PATIENCE: usize = 8;

pub(super) enum Task {
    Expand(Expand),
    Witness(Witness),
    Attach(Attach),
}

/// The result of a task.
#[derive(Clone, Copy)]
pub(super) enum Reply {
    /// A finished world.
    Found(WorldId),
    /// The world is attached.
    Attached,
    /// The diamond has no witness, by this lemma.
    Refuted(ClauseId),
    /// Something was learnt that rules the attempt out. A new task also starts with this.
    Retry,
}

pub(super) enum Flow {
    Call(Task),
    Return(Reply),
}

impl Solver {
    /// A world that satisfies `goal`, or a clause that refutes it.
    pub(super) fn search(&mut self, goal: Lit) -> Result<Result<WorldId, ClauseId>, StopReason> {
        loop {
            let label = match self.label(0, &[goal], &[])? {
                Ok(label) => label,
                Err(core) => return Ok(Err(core)),
            };
            if let Reply::Found(root) = self.run(Expand::task(0, label))? {
                return Ok(Ok(root));
            }
        }
    }

    fn run(&mut self, task: Task) -> Result<Reply, StopReason> {
        let (mut stack, mut reply) = (vec![task], Reply::Retry);
        while let Some(task) = stack.last_mut() {
            self.meter.tick(32)?;
            let flow = match task {
                Task::Expand(task) => task.resume(self, reply)?,
                Task::Witness(task) => task.resume(self, reply)?,
                Task::Attach(task) => task.resume(self, reply)?,
            };
            reply = match flow {
                Flow::Call(task) => {
                    stack.push(task);
                    Reply::Retry
                }
                Flow::Return(reply) => {
                    stack.pop();
                    reply
                }
            };
        }
        Ok(reply)
    }

    /// Offers a context the lemmas about `diamond`, and tells whether one excludes `label`.
    fn import(&mut self, level: usize, diamond: Lit, label: &[Lit]) -> bool {
        let Some(lemmas) = self.lemmas.get(&diamond) else { return false };
        self.contexts.at(level, &mut self.log).import(&mut self.log, diamond, lemmas, label)
    }
}

/// Makes a world of a label, or adds a lemma that excludes the label to its context.
pub(super) struct Expand {
    /// The distance from the root.
    level: usize,
    label: Label,
    /// The diamonds without a witness, each with its index and body. The last is being worked on.
    diamonds: Vec<(Index, Lit, Lit)>,
    successors: Vec<(FanId, WorldId)>,
    fan: Option<FanId>,
}

impl Expand {
    pub(super) fn task(level: usize, label: Label) -> Task {
        Task::Expand(Expand { level, label, diamonds: vec![], successors: vec![], fan: None })
    }

    fn resume(&mut self, solver: &mut Solver, reply: Reply) -> Result<Flow, StopReason> {
        match (reply, self.fan, self.diamonds.pop()) {
            (Reply::Found(witness), Some(fan), _) => self.successors.push((fan, witness)),
            (Reply::Refuted(lemma), Some(fan), Some((_, diamond, _))) => {
                solver.failures.insert(diamond, lemma);
                self.exclude(solver, diamond, lemma);
                self.probe(solver, fan)?;
                return Ok(Flow::Return(Reply::Retry));
            }
            _ => {
                if self.begin(solver) {
                    return Ok(Flow::Return(Reply::Retry));
                }
            }
        }
        let Some(&(k, diamond, body)) = self.diamonds.last() else {
            let successors = std::mem::take(&mut self.successors);
            let world = World { label: self.label.clone(), successors };
            return Ok(Flow::Return(Reply::Found(solver.worlds.add(&solver.formulas, world))));
        };
        let fan = self.fan.filter(|&fan| solver.fans[fan].k == k);
        let fan = *self.fan.insert(fan.unwrap_or_else(|| solver.fan(&self.label, k)));
        let level = self.level + 1;
        Ok(Flow::Call(Task::Witness(Witness { level, fan, diamond, body, candidate: None })))
    }

    fn exclude(&self, solver: &mut Solver, diamond: Lit, lemma: ClauseId) {
        solver.lemmas.entry(diamond).or_default().push(lemma);
        solver.import(self.level, diamond, &self.label);
    }

    /// Gets more lemmas out of a label that has failed, from the other diamonds that a brief SAT call
    /// refutes. Each would otherwise cost a new label.
    fn probe(&self, solver: &mut Solver, fan: FanId) -> Result<(), StopReason> {
        let mut misses = 0;
        for &(k, diamond, body) in self.diamonds.iter().rev() {
            if k != solver.fans[fan].k || misses == PATIENCE {
                break;
            }
            let demands = solver.fans[fan].demands_with(body);
            if solver.worlds.meeting(&demands).is_some() {
                continue;
            }
            misses += 1;
            if let Some(core) = solver.refute(self.level + 1, &demands, &[], Effort::Brief)? {
                let lemma = solver.k_lemma(fan, diamond, core);
                self.exclude(solver, diamond, lemma);
                misses = 0;
            }
        }
        Ok(())
    }

    /// Lists the diamonds, and tells whether a lemma from another context excludes the label.
    fn begin(&mut self, solver: &mut Solver) -> bool {
        let mut excluded = false;
        for &lit in self.label.iter() {
            if let View::Diamond(k, body) = solver.formulas.view(lit) {
                excluded |= solver.import(self.level, lit, &self.label);
                self.diamonds.push((k, lit, body));
            }
        }
        // The diamond that failed last goes first.
        self.diamonds
            .sort_by_cached_key(|&(k, diamond, _)| (k, solver.failures.get(&diamond).copied()));
        excluded
    }
}

/// Finds and attaches a world of a fan that satisfies the body of a diamond.
pub(super) struct Witness {
    level: usize,
    fan: FanId,
    diamond: Lit,
    body: Lit,
    candidate: Option<WorldId>,
}

impl Witness {
    fn resume(&mut self, solver: &mut Solver, reply: Reply) -> Result<Flow, StopReason> {
        let candidate = match (reply, self.candidate) {
            (Reply::Attached, Some(witness)) => return Ok(Flow::Return(Reply::Found(witness))),
            (Reply::Found(world), _) => world,
            _ => {
                let demands = solver.fans[self.fan].demands_with(self.body);
                match solver.worlds.meeting(&demands) {
                    Some(world) => world,
                    None => return self.solve(solver, &demands),
                }
            }
        };
        self.candidate = Some(candidate);
        Ok(Flow::Call(Attach::task(self.level, self.fan, candidate)))
    }

    fn solve(&self, solver: &mut Solver, demands: &[Lit]) -> Result<Flow, StopReason> {
        Ok(match solver.label(self.level, demands, &[])? {
            Ok(label) => {
                Flow::Call(Expand::task(self.level, solver.enrich(self.fan, &label, None)))
            }
            Err(core) => Flow::Return(Reply::Refuted(solver.k_lemma(self.fan, self.diamond, core))),
        })
    }
}
