//! The search for worlds, which is all there is to K.
//!
//! [`Expand`] makes a world of a label by finding a [`Witness`] for each diamond. A witness is a
//! world that is known already, or a label from the next context, expanded in its turn. Either way
//! it is then attached. If there is none, the K rule gives a lemma that excludes the first label.
//!
//! Invariant: a world fails only after its context has got a lemma that its label contradicts, or
//! enforces a choice that its label lacks. So no context proposes a failed label again, and as there
//! are finitely many labels, retrying ends.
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
use super::trail::{Goal, Standing};
use super::worlds::WorldId;
use crate::budget::StopReason;
use crate::certificate::primitive::Lit;
use crate::store::Index;

/// The search for further lemmas against a label ends after this many diamonds in a row give none.
pub(super) const PATIENCE: usize = 8;

pub(super) enum Task {
    Expand(Expand),
    Witness(Witness),
    Attach(Attach),
}

/// The result of a task.
#[derive(Clone, Copy)]
pub(super) enum Reply {
    /// A world whose diamonds all have witnesses, or are assumed to.
    Found(WorldId),
    /// The world is attached.
    Attached,
    /// The diamond has no witness by this lemma, or the goal no model.
    Refuted(ClauseId),
    /// The label of the source lacks a choice, which its context now enforces.
    Relabel,
    /// Something was learnt that rules the attempt out. A new task also starts with this.
    Retry,
}

/// What a search is for. Only that for the verdict makes time for dives and trials.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    Verdict,
    Trial,
}

pub(super) enum Flow {
    Call(Task),
    Return(Reply),
}

impl Solver {
    /// A world that satisfies `goal`, or a clause that refutes it.
    pub(super) fn search(
        &mut self,
        goal: Lit,
        purpose: Purpose,
    ) -> Result<Result<WorldId, ClauseId>, StopReason> {
        loop {
            if let Some(core) = self.ask(0, &[goal], &[], Effort::Full)?.core() {
                return Ok(Err(core));
            }
            let label = self.absorbing_label(0, &[goal])?;
            let (_, task) = self.open_world(0, label);
            match self.run(task, purpose)? {
                Reply::Found(root) => return Ok(Ok(root)),
                Reply::Refuted(core) => return Ok(Err(core)),
                _ => debug_assert!(self.trail.is_empty(), "a root that fails drops every goal"),
            }
        }
    }

    /// A new world, and the task that must be called next, to settle or drop it.
    pub(super) fn open_world(&mut self, level: usize, label: Label) -> (WorldId, Task) {
        self.dives.note_world();
        let world = self.worlds.next_id();
        self.worlds.add(&self.formulas, label.clone(), self.trail.open(Goal::World(world)));
        (world, Task::Expand(Expand { level, world, label, diamonds: Vec::new(), fan: None }))
    }

    /// The reply of the root's task, or `Refuted` if a dive refutes the goal meanwhile.
    fn run(&mut self, task: Task, purpose: Purpose) -> Result<Reply, StopReason> {
        let (mut stack, mut reply) = (vec![task], Reply::Retry);
        while let Some(task) = stack.last_mut() {
            self.meter.tick(32)?;
            if purpose == Purpose::Verdict {
                if self.try_disjuncts_if_due()? {
                    return Ok(Reply::Retry);
                }
                if let Some(core) = self.dive_while_due()? {
                    return Ok(Reply::Refuted(core));
                }
            }
            let flow = match task {
                Task::Expand(task) => task.resume(self, reply)?,
                Task::Witness(task) => task.resume(self, reply)?,
                Task::Attach(task) => task.resume(self, reply)?,
            };
            let last_reply = reply;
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
            if let Reply::Refuted(lemma) = last_reply {
                self.backjump(&mut stack, lemma);
            }
        }
        Ok(reply)
    }

    /// Fails the outermost open world whose label `lemma` excludes, with all that was opened since.
    /// It would otherwise go on serving as a witness until its own turn came.
    fn backjump(&mut self, stack: &mut Vec<Task>, lemma: ClauseId) {
        // Where modal depth falls, the worlds of a path have few formulas in common.
        if self.depth_falls {
            return;
        }
        let clause = self.log.clause(lemma);
        let is_excluded = |task: &Task| {
            let Task::Expand(task) = task else { return false };
            clause.iter().all(|&lit| task.label.binary_search(&!lit).is_ok())
        };
        let Some(position) = stack.iter().position(is_excluded) else { return };
        let diamond = !clause[0];
        if let Some(Task::Expand(Expand { level, world, label, .. })) =
            stack.drain(position..).next()
        {
            self.contexts.at(level, &mut self.log).mention(&self.formulas, self.log.clause(lemma));
            self.import(level, diamond, &label);
            while self.worlds[world].standing != Standing::Dropped {
                self.fail();
            }
        }
    }

    /// Records a lemma against a label of this level, and tells whether its context now excludes it.
    pub(super) fn exclude(
        &mut self,
        level: usize,
        label: &[Lit],
        diamond: Diamond,
        lemma: ClauseId,
    ) -> bool {
        self.k_lemmas.entry(diamond.lit).or_default().push(lemma);
        // The context may have been built anew since it proposed the label.
        self.contexts.at(level, &mut self.log).mention(&self.formulas, self.log.clause(lemma));
        self.import(level, diamond.lit, label)
    }

    /// Offers a context the lemmas about `diamond`, and tells whether one excludes `label`.
    fn import(&mut self, level: usize, diamond: Lit, label: &[Lit]) -> bool {
        let Some(lemmas) = self.k_lemmas.get(&diamond) else { return false };
        self.contexts.at(level, &mut self.log).import(&mut self.log, diamond, lemmas, label)
    }
}

/// Makes a world of a label, or adds a lemma that excludes the label to its context.
pub(super) struct Expand {
    /// The distance from the root.
    level: usize,
    world: WorldId,
    label: Label,
    /// The diamonds without a witness. The last is being worked on.
    diamonds: Vec<Diamond>,
    /// The fan of the last diamond.
    fan: Option<FanId>,
}

#[derive(Clone, Copy)]
pub(super) struct Diamond {
    pub(super) lit: Lit,
    pub(super) k: Index,
    pub(super) body: Lit,
}

impl Expand {
    fn resume(&mut self, solver: &mut Solver, reply: Reply) -> Result<Flow, StopReason> {
        let is_excluded = match (reply, self.fan, self.diamonds.pop()) {
            (Reply::Found(witness), Some(fan), _) => {
                solver.worlds.add_successor(self.world, fan, witness);
                false
            }
            (Reply::Refuted(lemma), Some(fan), Some(diamond)) => {
                solver.failures.insert(diamond.lit, lemma);
                solver.dives.note_lemma();
                let is_excluded = solver.exclude(self.level, &self.label, diamond, lemma);
                debug_assert!(is_excluded, "the lemma speaks only of the label");
                self.probe(solver, fan)?;
                true
            }
            (Reply::Relabel, ..) => true,
            _ => self.begin(solver),
        };
        if is_excluded {
            solver.fail();
            return Ok(Flow::Return(Reply::Retry));
        }
        let Some(&diamond) = self.diamonds.last() else {
            solver.succeed();
            return Ok(Flow::Return(Reply::Found(self.world)));
        };
        let relation = diamond.k.into();
        let fan = self.fan.filter(|&fan| solver.fans[fan].relation == relation);
        let fan = *self.fan.insert(fan.unwrap_or_else(|| solver.fan(&self.label, relation)));
        let (level, source) = (self.level + 1, self.world);
        Ok(Flow::Call(Task::Witness(Witness { level, source, fan, diamond, candidate: None })))
    }

    /// Lists the diamonds, and tells whether a lemma from another context excludes the label.
    fn begin(&mut self, solver: &mut Solver) -> bool {
        let mut is_excluded = false;
        for &lit in self.label.iter() {
            // A diamond that only an instance of B or 5 gave is there to keep its box out.
            if let View::Diamond(k, body) = solver.formulas.view(lit)
                && solver.formulas.is_in_goal(lit)
            {
                is_excluded |= solver.import(self.level, lit, &self.label);
                self.diamonds.push(Diamond { lit, k, body });
            }
        }
        // The diamond that failed last goes first, and ◇⊤, which any witness meets, last.
        self.diamonds.sort_by_cached_key(|diamond| {
            (diamond.k, solver.failures.get(&diamond.lit).copied(), diamond.body != Lit::TRUE)
        });
        is_excluded
    }

    /// Gets more lemmas out of a label that has failed, from the other diamonds that a brief SAT call
    /// refutes. Each would otherwise cost a new label.
    fn probe(&self, solver: &mut Solver, fan: FanId) -> Result<(), StopReason> {
        let mut misses = 0;
        for &diamond in self.diamonds.iter().rev() {
            if solver.fans[fan].relation != diamond.k.into() || misses == PATIENCE {
                break;
            }
            let demands = solver.fans[fan].demands_with(diamond.body);
            if solver.worlds.meeting(&demands, |_| true).is_some() {
                continue;
            }
            misses += 1;
            if let Some(core) = solver.ask(self.level + 1, &demands, &[], Effort::Brief)?.core() {
                let lemma = solver.k_lemma(fan, diamond.lit, core);
                solver.exclude(self.level, &self.label, diamond, lemma);
                misses = 0;
                // The fan's demands alone are refuted, so every other diamond would give this core again.
                if !solver.log.clause(core).contains(&!diamond.body) {
                    break;
                }
            }
        }
        Ok(())
    }
}

/// Finds and attaches a world of a fan that satisfies the body of a diamond.
pub(super) struct Witness {
    level: usize,
    source: WorldId,
    fan: FanId,
    diamond: Diamond,
    /// The world being attached.
    candidate: Option<WorldId>,
}

impl Witness {
    fn resume(&mut self, solver: &mut Solver, reply: Reply) -> Result<Flow, StopReason> {
        let candidate = match (reply, self.candidate) {
            (Reply::Attached, Some(witness)) => return Ok(Flow::Return(Reply::Found(witness))),
            (Reply::Found(world), _) => world,
            _ => {
                let demands = solver.fans[self.fan].demands_with(self.diamond.body);
                match self.known_world(solver, &demands) {
                    Some(world) => world,
                    None => return self.new_world(solver, &demands),
                }
            }
        };
        solver.trail.rely_on(solver.worlds[candidate].standing);
        self.candidate = Some(candidate);
        Ok(Flow::Call(Attach::task(self.level, self.fan, candidate)))
    }

    fn known_world(&self, solver: &Solver, demands: &[Lit]) -> Option<WorldId> {
        let label = &solver.worlds[self.source].label;
        let sees_itself = solver.is_serial[usize::from(self.diamond.k)]
            && demands.iter().all(|&demand| solver.formulas.holds(label, demand));
        let fits = |target: &[Lit]| {
            solver.formulas.broken_choices(label, self.diamond.k, target).next().is_none()
        };
        if sees_itself && fits(label) {
            Some(self.source)
        } else {
            solver.worlds.meeting(demands, fits)
        }
    }

    fn new_world(&self, solver: &mut Solver, demands: &[Lit]) -> Result<Flow, StopReason> {
        if let Some(core) = solver.ask(self.level, demands, &[], Effort::Full)?.core() {
            let core = solver.shortened(self.level, core)?;
            let lemma = solver.k_lemma(self.fan, self.diamond.lit, core);
            return Ok(Flow::Return(Reply::Refuted(lemma)));
        }
        let label = solver.absorbing_label(self.level, demands)?;
        let label = solver.enrich(self.fan, &label, None);
        let source = solver.worlds[self.source].label.clone();
        if solver.enforce_broken(self.level - 1, &source, (self.fan, self.diamond), &label)? {
            return Ok(Flow::Return(Reply::Relabel));
        }
        Ok(Flow::Call(solver.open_world(self.level, label).1))
    }
}
