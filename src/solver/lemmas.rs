//! The two rules that turn a failure among a fan's worlds into a lemma about its source.
//!
//! With the rule a → b c, where c may be composite or absent:
//!
//! ```text
//! K rule:          B₁ ∧ … ∧ Bₘ → C                    gives  □ₐB₁ ∧ … ∧ □ₐBₘ → □ₐC
//! Expansion rule:  B₁ ∧ … ∧ Bₘ → □c C₁ ∨ … ∨ □c Cₙ    gives  □b B₁ ∧ … ∧ □b Bₘ → □ₐ(C₁ ∨ … ∨ Cₙ)
//! ```
//!
//! The second is sound because each a-successor t is a c-successor of some b-successor w. The Bᵢ
//! hold at w, so some □c Cᵢ does, so Cᵢ holds at t. For a → a j it is the density rule.
//!
//! Invariant: a lemma's clause has its conclusion first, and its premises are boxes of the source.

use super::Solver;
use super::fan::FanId;
use super::formulas::View;
use super::log::{ClauseId, Reason};
use super::prover::Prover;
use super::relations::{Ground, Rule};
use crate::certificate::primitive::Lit;
use crate::store::Index;

impl Solver {
    /// The K rule: `core` refutes the fan's demands together with the body of `diamond`.
    pub(super) fn k_lemma(&mut self, fan: FanId, diamond: Lit, core: ClauseId) -> ClauseId {
        let (k, denied) = self.formulas.graph().as_box(!diamond).expect("it is a diamond");
        let mut lemma = vec![!diamond];
        for &lit in self.log.clause(core).iter().filter(|&&lit| lit != denied) {
            lemma.push(!self.formulas.boxed(k, !lit));
        }
        let lemma = self.log.add(lemma, Reason::K(core));
        self.trace(fan, lemma)
    }

    /// The expansion rule: by `core`, the demands on an intermediate imply some box of the rest of
    /// the path. The fan learns the disjunction of their bodies. Tells how many clauses that subsumes.
    pub(super) fn learn(&mut self, fan: FanId, rule: usize, core: ClauseId) -> usize {
        let via = self.fans[fan].detours[rule].via;
        let (premises, mut boxes): (Vec<Lit>, Vec<Lit>) =
            self.log.clause(core).iter().partition(|&&lit| self.fans[via].is_demanded(!lit));
        boxes.sort_unstable();
        let rest = self.rest(fan, rule);
        let unbox = |lit| self.formulas.graph().unbox(lit, rest).expect("only boxes are banned");
        let cases: Vec<Lit> = boxes.into_iter().map(unbox).collect();
        let (clause, lemma) = self.expansion_lemma(fan, rule, &premises, &cases, core);

        let formulas = &self.formulas;
        let clauses = &mut self.fans[fan].clauses;
        let before = clauses.len();
        let parts = formulas.disjuncts(&clause);
        clauses.retain(|old| !parts.iter().all(|part| formulas.disjuncts(old).contains(part)));
        let subsumed = before - clauses.len();
        self.add_clause(fan, rule, clause, lemma);
        subsumed
    }

    /// Learns C from each demand on an intermediate that has the conjunct □c C. Search would find
    /// these one at a time.
    pub(super) fn learn_conjuncts(&mut self, fan: FanId) {
        let rules = self.fans[fan].detours.len();
        let mut pending: Vec<(usize, Lit)> = Vec::new();
        for (rule, detour) in self.fans[fan].detours.iter().enumerate() {
            pending.extend(self.fans[detour.via].demands().map(|demand| (rule, demand)));
        }
        while let Some((rule, demand)) = pending.pop() {
            let rest = self.rest(fan, rule);
            let conjuncts = match self.formulas.view(demand) {
                View::And(parts) if !rest.is_empty() => parts,
                _ => &[demand],
            };
            let unbox = |&lit: &Lit| Some((lit, self.formulas.graph().unbox(lit, rest)?));
            for (conjunct, clause) in conjuncts.iter().filter_map(unbox).collect::<Vec<_>>() {
                if !self.fans[fan].is_demanded(clause) {
                    self.learn_conjunct(fan, rule, demand, conjunct);
                    let own = (0..rules).filter(|&rule| self.fans[fan].detours[rule].via == fan);
                    pending.extend(own.map(|rule| (rule, clause)));
                }
            }
        }
    }

    /// Learns C, where `conjunct` is □c C, and is `demand` or a conjunct of it.
    pub(super) fn learn_conjunct(&mut self, fan: FanId, rule: usize, demand: Lit, conjunct: Lit) {
        let clause = self.formulas.graph().unbox(conjunct, self.rest(fan, rule));
        let clause = clause.expect("it is a box of the rest of the path");
        let key = (self.fans[fan].relation, rule, demand, clause);
        let lemma = self.conjunct_lemmas.get(&key).copied().unwrap_or_else(|| {
            let premise = self.log.add([!demand, conjunct], Reason::Conjunct);
            let (_, lemma) = self.expansion_lemma(fan, rule, &[!demand], &[clause], premise);
            self.meter.keep(64);
            self.conjunct_lemmas.insert(key, lemma);
            lemma
        });
        self.add_clause(fan, rule, clause, lemma);
    }

    pub(super) fn rule(&self, fan: FanId, rule: usize) -> Rule {
        self.relations[self.fans[fan].relation].rules[rule]
    }

    /// The indices of a rule's path after the first.
    pub(super) fn rest(&self, fan: FanId, rule: usize) -> &[Index] {
        self.rule(fan, rule).rest.map_or(&[], |rest| &self.relations[rest].indices)
    }

    /// The disjunction of `cases` and its lemma. `core` has the literals `premises`, and □c C for
    /// each C of `cases`.
    fn expansion_lemma(
        &mut self,
        fan: FanId,
        rule: usize,
        premises: &[Lit],
        cases: &[Lit],
        core: ClauseId,
    ) -> (Lit, ClauseId) {
        let clause = cases.iter().copied().reduce(|a, b| self.formulas.or(a, b));
        let clause = clause.unwrap_or(!Lit::TRUE);
        let Rule { ground, first, .. } = self.rule(fan, rule);
        let indices = &self.relations[self.fans[fan].relation].indices;
        let mut lemma = vec![self.formulas.boxed_by(indices, clause)];
        lemma.extend(premises.iter().map(|&lit| !self.formulas.boxed(first, !lit)));
        let rest = self.rest(fan, rule).to_vec();
        let premise = match ground {
            Ground::Axiom(axiom) if !cases.is_empty() || first != axiom.index() => {
                return (
                    clause,
                    self.log.add(lemma, Reason::Expansion(core, self.log.cite(axiom))),
                );
            }
            _ if cases.len() > 1 => {
                let mut uses: Vec<_> =
                    cases.iter().map(|&case| self.weaken(&rest, case, clause)).collect();
                uses.push(core);
                let weakened = self.formulas.boxed_by(&rest, clause);
                self.log.derive([&[weakened], premises].concat(), uses)
            }
            _ => core,
        };
        let (Ground::Converse(path), [_, ..]) = (ground, cases) else {
            return (clause, self.log.add(lemma, Reason::K(premise)));
        };
        let long = self.formulas.boxed_by(&vec![first; path.len()], clause);
        let lifted = self.log.add([&[long], &lemma[1..]].concat(), Reason::K(premise));
        let Solver { axioms, formulas, log, .. } = self;
        let instance = Prover { axioms, formulas, log, k: first }.mirrored_expansion(path, clause);
        (clause, self.log.derive(lemma, vec![lifted, instance]))
    }

    /// The theorem □…□`part` → □…□`disjunction` of K, with these indices.
    fn weaken(&mut self, indices: &[Index], mut part: Lit, mut disjunction: Lit) -> ClauseId {
        let mut theorem = self.log.add([disjunction, !part], Reason::Conjunct);
        for &k in indices.iter().rev() {
            part = self.formulas.boxed(k, part);
            disjunction = self.formulas.boxed(k, disjunction);
            theorem = self.log.add([disjunction, !part], Reason::K(theorem));
        }
        theorem
    }

    fn add_clause(&mut self, fan: FanId, rule: usize, clause: Lit, lemma: ClauseId) {
        debug_assert!(!self.fans[fan].is_demanded(clause), "a fan learns only what is new");
        let lemma = self.trace(self.fans[fan].detours[rule].via, lemma);
        self.meter.keep(40);
        self.fans[fan].clauses.push(clause);
        self.fans[fan].lemmas.insert(clause, lemma);
    }

    /// The premises of `lemma` box demands of `fan`. Those that box a learnt clause are replaced by
    /// the premises of that clause's lemma, since the source of the fan holds only those.
    fn trace(&mut self, fan: FanId, lemma: ClauseId) -> ClauseId {
        let clause = self.log.clause(lemma);
        let mut premises = Vec::new();
        let mut uses = Vec::new();
        for &lit in &clause[1..] {
            let body = self.formulas.graph().as_box(!lit).map(|(_, body)| body);
            match body.and_then(|body| self.fans[fan].lemmas.get(&body)) {
                Some(&source) => {
                    premises.extend(&self.log.clause(source)[1..]);
                    uses.push(source);
                }
                None => premises.push(lit),
            }
        }
        if uses.is_empty() {
            return lemma;
        }
        premises.sort_unstable();
        premises.dedup();
        premises.insert(0, clause[0]);
        uses.push(lemma);
        self.log.derive(premises, uses)
    }
}
