//! The SAT crate, behind literals of the graph. It logs what it learns, and obeys the meter.

use std::rc::Rc;

use batsat::{Callbacks, ClauseKind, SolverInterface, SolverOpts, lbool};
use rustc_hash::FxHashMap;

use super::log::{ClauseId, Event, HistoryId, Log, Reason, fingerprint};
use super::meter::Meter;
use crate::budget::StopReason;
use crate::certificate::primitive::Lit;

/// What the SAT solver reports during one call.
struct Observer {
    meter: Rc<Meter>,
    /// The node of each variable.
    nodes: Vec<Lit>,
    lits: Vec<Lit>,
    changes: Vec<Change>,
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

fn translate(nodes: &[Lit], clause: &[batsat::Lit]) -> impl Iterator<Item = Lit> {
    clause.iter().map(|lit| nodes[lit.var().idx() as usize].signed(lit.sign()))
}

impl Callbacks for Observer {
    fn on_new_clause(&mut self, clause: &[batsat::Lit], _: ClauseKind) {
        self.lits.extend(translate(&self.nodes, clause));
        self.changes.push(Change::Learnt(clause.len()));
        self.meter.keep(2 * clause_bytes(clause.len()));
    }

    fn on_delete_clause(&mut self, clause: &[batsat::Lit]) {
        self.changes.push(Change::Forgot(fingerprint(translate(&self.nodes, clause))));
        self.meter.release(clause_bytes(clause.len()));
    }

    fn stop(&self) -> bool {
        self.meter.tick(4).is_err()
    }
}

/// An incremental SAT solver whose variables are nodes of the graph.
pub(super) struct Sat {
    solver: batsat::Solver<Observer>,
    variables: FxHashMap<Lit, batsat::Var>,
    history: HistoryId,
    buffer: Vec<batsat::Lit>,
}

impl Sat {
    pub(super) fn new(log: &mut Log, meter: Rc<Meter>) -> Sat {
        meter.keep(4000);
        let observer = Observer { meter, nodes: vec![], lits: vec![], changes: vec![] };
        let options = SolverOpts { min_learnts_lim: 2000, ..SolverOpts::default() };
        Sat {
            solver: batsat::Solver::new(options, observer),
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

    /// Gives `lit` a variable if it has none. If `avoid` is set, decisions make `lit` false.
    pub(super) fn declare(&mut self, lit: Lit, avoid: bool) -> batsat::Lit {
        let variable = *self.variables.entry(lit.positive()).or_insert_with(|| {
            self.solver.cb_mut().nodes.push(lit.positive());
            self.solver.cb().meter.keep(200);
            let phase = if avoid { lbool::new(!lit.is_positive()) } else { lbool::UNDEF };
            self.solver.new_var(phase, true)
        });
        batsat::Lit::new(variable, lit.is_positive())
    }

    fn fill_buffer(&mut self, lits: &[Lit]) {
        self.buffer.clear();
        for &lit in lits {
            let lit = self.declare(lit, false);
            self.buffer.push(lit);
        }
    }

    pub(super) fn add(&mut self, log: &mut Log, clause: ClauseId) {
        self.fill_buffer(log.clause(clause));
        self.solver.cb().meter.keep(clause_bytes(self.buffer.len()));
        self.solver.add_clause_reuse(&mut self.buffer);
        log.record(self.history, Event::Add(clause));
    }

    /// `None` if the assumptions are satisfiable, and else a clause of negated assumptions.
    pub(super) fn refute(
        &mut self,
        log: &mut Log,
        assumptions: &[Lit],
    ) -> Result<Option<ClauseId>, StopReason> {
        self.fill_buffer(assumptions);
        let mut answer = lbool::UNDEF;
        while answer == lbool::UNDEF {
            self.solver.cb().meter.tick(self.variables.len())?;
            answer = self.solver.solve_limited(&self.buffer);
        }
        let observer = self.solver.cb_mut();
        let mut lits = observer.lits.drain(..);
        let mut last = None;
        for change in observer.changes.drain(..) {
            let event = match change {
                Change::Learnt(length) => {
                    observer.meter.release(clause_bytes(length));
                    let clause = lits.by_ref().take(length);
                    Event::Add(*last.insert(log.add(clause, Reason::Learnt(self.history))))
                }
                Change::Forgot(fingerprint) => Event::Forget(fingerprint),
            };
            log.record(self.history, event);
        }
        // Theorems alone are satisfiable, so a refutation ends by reporting a clause of assumptions.
        Ok((answer == lbool::FALSE).then(|| last.expect("the final conflict is reported")))
    }

    /// The literals that are true after a satisfiable call.
    pub(super) fn assignment(&self) -> impl Iterator<Item = Lit> {
        let values = self.solver.cb().nodes.iter().zip(self.solver.get_model());
        values.map(|(node, &value)| node.signed(value == lbool::TRUE))
    }
}
