//! Attachment: giving an edge the path that each expansion axiom asks for.
//!
//! An edge leads from the source s of a fan to a world t that meets the fan's demands. For a rule
//! a → b c it needs an *intermediate* w, with edges s → w by b and w → t by c. Those are edges in
//! their turn, so [`Attach`] calls itself for both. Under density that grows a chain of intermediates,
//! each before the last, until one of them has been met already: the loop in the width.
//!
//! If no world can be the intermediate, then every b-successor of s has some box □c C whose C fails
//! at t. The expansion rule gives the fan a clause that t lacks, and the edge fails.
//!
//! Invariant: an edge fails only when its target lacks a demand of its fan. So the caller, who
//! proposes only worlds that meet the demands, never proposes the same edge again.

use super::Solver;
use super::fan::{FanId, Intermediate};
use super::relations::RelationId;
use super::search::{Flow, Reply, Task};
use super::trail::{Goal, Standing};
use super::worlds::WorldId;
use crate::budget::StopReason;

/// An edge that is open or has its paths.
pub(super) struct Attachment {
    pub(super) standing: Standing,
    /// One for each rule, as far as they are found. For an inclusion it is the target itself.
    pub(super) intermediates: Vec<Intermediate>,
}

/// Attaches a world to a fan whose demands it has met, or learns a clause that it lacks.
pub(super) struct Attach {
    level: usize,
    fan: FanId,
    target: WorldId,
    /// The rule being worked on.
    rule: usize,
    stage: Stage,
}

/// What the task has called for.
#[derive(Clone, Copy)]
enum Stage {
    Start,
    /// A new world, to be the intermediate.
    World(Intermediate),
    /// The edge from the intermediate to the target.
    Onward(Intermediate),
    /// The edge from the source to the intermediate.
    Toward(Intermediate),
}

impl Attach {
    pub(super) fn task(level: usize, fan: FanId, target: WorldId) -> Task {
        Task::Attach(Attach { level, fan, target, rule: 0, stage: Stage::Start })
    }

    /// Goes on with the answer to the last call. Whichever of its three calls fails, something has
    /// been learnt that rules that intermediate out, and another is chosen.
    pub(super) fn resume(&mut self, solver: &mut Solver, reply: Reply) -> Result<Flow, StopReason> {
        let key = (self.fan, self.target);
        match (self.stage, reply) {
            (Stage::Start, _) => {
                if let Some(standing) = solver.attachment(self.fan, self.target) {
                    solver.trail.rely_on(standing);
                    return Ok(Flow::Return(Reply::Attached));
                }
                let standing = solver.trail.open(Goal::Edge(self.fan, self.target));
                let intermediates = Vec::with_capacity(solver.fans[self.fan].detours.len());
                solver.meter.keep(160);
                solver.attachments.insert(key, Attachment { standing, intermediates });
                solver.offer_as_intermediate(self.fan, self.target);
            }
            (Stage::World(intermediate), Reply::Found(_)) => {
                return Ok(self.try_intermediate(solver, intermediate));
            }
            (Stage::Onward(intermediate), Reply::Attached) => {
                solver.remember(self.fan, self.rule, intermediate);
                return Ok(self.attach_toward(solver, intermediate));
            }
            (Stage::Toward(intermediate), Reply::Attached) => {
                let attachment = solver.attachments.get_mut(&key).expect("it is open");
                attachment.intermediates.push(intermediate);
                self.rule += 1;
                if self.rule == solver.fans[self.fan].detours.len() {
                    solver.succeed();
                    return Ok(Flow::Return(Reply::Attached));
                }
            }
            _ => {}
        }
        self.choose_intermediate(solver)
    }

    fn choose_intermediate(&mut self, solver: &mut Solver) -> Result<Flow, StopReason> {
        let (fan, rule) = (self.fan, self.rule);
        let via = solver.fans[fan].detours[rule].via;
        let target = solver.worlds[self.target].label.clone();
        while solver.admits(fan, &target) {
            if solver.rule(fan, rule).rest.is_none() {
                // An inclusion: the target itself must be a world of the other fan.
                let lacks = |&demand: &_| !solver.formulas.holds(&target, demand);
                let Some(lacking) = solver.fans[via].demands().find(lacks) else {
                    let itself = Intermediate { world: self.target, onward: via };
                    return Ok(self.attach_toward(solver, itself));
                };
                solver.learn_conjunct(fan, rule, lacking, lacking);
            } else if let Some(known) = solver.known_intermediate(fan, rule, &target) {
                return Ok(self.try_intermediate(solver, known));
            } else {
                match solver.intermediate_label(self.level, fan, rule, &target)? {
                    Ok((label, onward)) => {
                        if let Some(known) = solver.intermediate_with(fan, rule, onward) {
                            return Ok(self.try_intermediate(solver, known));
                        }
                        let (world, task) = solver.open_world(self.level, label);
                        solver.fans[fan].detours[rule].by_onward.insert(onward, world);
                        self.stage = Stage::World(Intermediate { world, onward });
                        return Ok(Flow::Call(task));
                    }
                    Err(core) => {
                        let subsumed = solver.learn(fan, rule, core);
                        debug_assert!(!solver.admits(fan, &target), "the target lacks the clause");
                        solver.contexts.note_stale(self.level, subsumed);
                    }
                }
            }
        }
        solver.fail();
        Ok(Flow::Return(Reply::Retry))
    }

    fn try_intermediate(&mut self, solver: &mut Solver, intermediate: Intermediate) -> Flow {
        solver.trail.rely_on(solver.worlds[intermediate.world].standing);
        self.stage = Stage::Onward(intermediate);
        Flow::Call(Attach::task(self.level + 1, intermediate.onward, self.target))
    }

    fn attach_toward(&mut self, solver: &Solver, intermediate: Intermediate) -> Flow {
        self.stage = Stage::Toward(intermediate);
        let via = solver.fans[self.fan].detours[self.rule].via;
        Flow::Call(Attach::task(self.level, via, intermediate.world))
    }
}

impl Solver {
    /// The standing of the edge to `target`, if it needs no search or has been opened already.
    ///
    /// It needs none if the source has no boxes to obey, for then an empty world lies on any path.
    /// Nor does it if `target` can see itself by the rest of each path, and so be the intermediate.
    pub(super) fn attachment(&self, fan: FanId, target: WorldId) -> Option<Standing> {
        if self.fans[fan].detours.is_empty() || self.is_free(fan) {
            return Some(Standing::Settled);
        }
        if let Some(attachment) = self.attachments.get(&(fan, target)) {
            return Some(attachment.standing);
        }
        let mut rules = self.fans[fan].detours.iter().enumerate();
        let loops = rules.all(|(rule, detour)| {
            detour.via == fan && self.rule(fan, rule).rest.is_some_and(|r| self.can_loop(target, r))
        });
        loops.then_some(Standing::Settled)
    }

    /// Whether the fan has no boxes, and a world with an empty label is allowed.
    pub(super) fn is_free(&self, fan: FanId) -> bool {
        self.fans[fan].depth == 0 && self.contexts.standing.is_empty()
    }

    /// Whether `world` obeys its own boxes, for all the loops that relating it to itself takes.
    pub(super) fn can_loop(&self, world: WorldId, relation: RelationId) -> bool {
        let (label, loops) = (&self.worlds[world].label, &self.relations[relation].loops);
        let mut boxes = label.iter().filter_map(|&lit| self.formulas.graph().as_box(lit));
        boxes.all(|(k, body)| !loops.contains(k) || self.formulas.holds(label, body))
    }
}
