//! The SAT crate, behind literals of the graph. It logs what it learns, and obeys the meter.

use std::rc::Rc;

use batsat::{Callbacks, ClauseKind, SolverInterface, SolverOpts, lbool};
use rustc_hash::FxHashMap;

use super::log::{ClauseId, Event, HistoryId, Log, Reason, fingerprint};
use super::meter::{Account, Meter};
use crate::budget::StopReason;
use crate::certificate::primitive::Lit;

/// How hard a call tries.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Effort {
    /// It goes on until it has an answer.
    Full,
    /// It gives up after [`BRIEF`] conflicts. A call that the search can do without must not be
    /// the one that never ends.
    Brief,
}

const BRIEF: usize = 100;

/// What a call finds out about its assumptions.
#[derive(Clone, Copy)]
pub(super) enum SatResult {
    Satisfiable,
    /// This clause has only negated assumptions.
    Refuted(ClauseId),
    GaveUp,
}

impl SatResult {
    pub(super) fn core(self) -> Option<ClauseId> {
        if let SatResult::Refuted(core) = self { Some(core) } else { None }
    }
}

/// What the SAT solver reports during one call.
struct Observer {
    account: Account,
    /// The meaning of each variable.
    meanings: Vec<Lit>,
    lits: Vec<Lit>,
    changes: Vec<Change>,
    effort: Effort,
}

impl Observer {
    fn gives_up(&self) -> bool {
        self.effort == Effort::Brief && self.changes.len() > BRIEF
    }
}

enum Change {
    /// A clause made of this many of [`Observer::lits`].
    Learnt(usize),
    Forgot(u64),
}

/// The estimated size of a clause in the SAT solver, or on its way from there to the log.
fn clause_bytes(literals: usize) -> usize {
    48 + 8 * literals
}

fn translate(meanings: &[Lit], clause: &[batsat::Lit]) -> impl Iterator<Item = Lit> {
    clause.iter().map(|lit| meanings[lit.var().idx() as usize].signed(lit.sign()))
}

impl Callbacks for Observer {
    fn on_new_clause(&mut self, clause: &[batsat::Lit], _: ClauseKind) {
        self.lits.extend(translate(&self.meanings, clause));
        self.changes.push(Change::Learnt(clause.len()));
        self.account.keep(2 * clause_bytes(clause.len()));
    }

    fn on_delete_clause(&mut self, clause: &[batsat::Lit]) {
        self.changes.push(Change::Forgot(fingerprint(translate(&self.meanings, clause))));
        self.account.release(clause_bytes(clause.len()));
    }

    fn stop(&self) -> bool {
        self.account.tick(4).is_err() || self.gives_up()
    }
}

/// The variables that [`compact`] uses up.
const SPARE: usize = 3;

/// A new batsat solver reserves 4 MB for clauses, which a few hundred contexts cannot afford in
/// wasm. Only a garbage collection gives it back, so one is provoked: a clause is learnt, made
/// redundant, and simplified away.
fn compact(mut solver: batsat::Solver<Observer>) -> batsat::Solver<Observer> {
    solver.cb_mut().meanings.extend([Lit::TRUE; SPARE]);
    let [a, b, c] =
        [(); SPARE].map(|()| batsat::Lit::new(solver.new_var(lbool::UNDEF, false), true));
    solver.add_clause_reuse(&mut vec![!a, !b, c]);
    solver.add_clause_reuse(&mut vec![!a, !b, !c]);
    // It simplifies only after some propagations.
    for _ in 0..4 {
        solver.solve_limited(&[a, b]);
    }
    solver.add_clause_reuse(&mut vec![!a]);
    solver.simplify();
    solver.cb_mut().lits.clear();
    solver.cb_mut().changes.clear();
    solver
}

/// How the SAT solver chooses a value for a literal that nothing forces.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Decisions {
    /// It leaves the literal unassigned.
    None,
    /// It makes it false.
    Avoid,
    /// It makes it false at first, and later gives it the value that it last had.
    Remember,
}

/// An incremental SAT solver whose variables are nodes of the graph.
pub(super) struct Sat {
    solver: batsat::Solver<Observer>,
    variables: FxHashMap<Lit, batsat::Lit>,
    history: HistoryId,
    buffer: Vec<batsat::Lit>,
}

impl Sat {
    pub(super) fn new(log: &mut Log, meter: Rc<Meter>) -> Sat {
        let account = Account::new(meter);
        account.keep(4000);
        let observer = Observer {
            account,
            meanings: vec![],
            lits: vec![],
            changes: vec![],
            effort: Effort::Full,
        };
        let options = SolverOpts {
            // By default a small solver would keep next to none of what it learns.
            min_learnts_lim: 500,
            // Long calls are mostly refutations, which gain from staying with one part of the problem.
            luby_restart: false,
            restart_first: 1000,
            var_decay: 0.98,
            ..SolverOpts::default()
        };
        Sat {
            solver: compact(batsat::Solver::new(options, observer)),
            variables: FxHashMap::default(),
            history: log.begin_history(),
            buffer: Vec::new(),
        }
    }

    pub(super) fn variables(&self) -> usize {
        self.variables.len()
    }

    pub(super) fn knows(&self, lit: Lit) -> bool {
        self.variables.contains_key(&lit.positive())
    }

    /// Gives `lit` a variable, which it must not have yet.
    pub(super) fn declare(&mut self, lit: Lit, decisions: Decisions) {
        // The solver's first decision on a variable makes it false.
        let phase = if decisions == Decisions::Avoid { lbool::FALSE } else { lbool::UNDEF };
        let variable = self.solver.new_var(phase, decisions != Decisions::None);
        self.solver.cb_mut().meanings.push(lit);
        self.solver.cb().account.keep(200);
        self.variables.insert(lit.positive(), batsat::Lit::new(variable, lit.is_positive()));
    }

    fn fill_buffer(&mut self, lits: impl IntoIterator<Item = Lit>) {
        self.buffer.clear();
        for lit in lits {
            let node = self.variables[&lit.positive()];
            self.buffer.push(if lit.is_positive() { node } else { !node });
        }
    }

    pub(super) fn add(&mut self, log: &mut Log, clause: ClauseId) {
        self.fill_buffer(log.clause(clause).iter().copied());
        self.solver.cb().account.keep(clause_bytes(self.buffer.len()));
        self.solver.add_clause_reuse(&mut self.buffer);
        log.record(self.history, Event::Add(clause));
    }

    pub(super) fn solve(
        &mut self,
        log: &mut Log,
        assumptions: impl IntoIterator<Item = Lit>,
        effort: Effort,
    ) -> Result<SatResult, StopReason> {
        self.fill_buffer(assumptions);
        let mut answer = lbool::UNDEF;
        self.solver.cb_mut().effort = effort;
        while answer == lbool::UNDEF && !self.solver.cb().gives_up() {
            self.solver.cb().account.tick(self.variables.len())?;
            answer = self.solver.solve_limited(&self.buffer);
        }
        let observer = self.solver.cb_mut();
        let mut lits = observer.lits.drain(..);
        let mut last = None;
        for change in observer.changes.drain(..) {
            let event = match change {
                Change::Learnt(length) => {
                    observer.account.release(clause_bytes(length));
                    let clause = lits.by_ref().take(length);
                    Event::Add(*last.insert(log.add(clause, Reason::Learnt(self.history))))
                }
                Change::Forgot(fingerprint) => Event::Forget(fingerprint),
            };
            log.record(self.history, event);
        }
        Ok(if answer == lbool::FALSE {
            // Theorems alone are satisfiable, so a refutation ends with a clause of assumptions.
            SatResult::Refuted(last.expect("the final conflict is reported"))
        } else if answer == lbool::TRUE {
            SatResult::Satisfiable
        } else {
            SatResult::GaveUp
        })
    }

    /// The literals that are true after a satisfiable call.
    pub(super) fn assignment(&self) -> impl Iterator<Item = Lit> {
        let values = self.solver.cb().meanings.iter().zip(self.solver.get_model()).skip(SPARE);
        let values = values.filter(|(_, value)| **value != lbool::UNDEF);
        values.map(|(meaning, &value)| meaning.signed(value == lbool::TRUE))
    }
}
