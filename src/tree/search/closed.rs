//! The search for a short closed tree.
//!
//! For a limit of 0, 1, 2, … on the age of worlds, an attempt applies the rules that neither split
//! nor make a world; then a split of which one side closes at once; then the youngest way to make a
//! world; then any split. When a branch closes, only the lines that the clash rests on are kept. A
//! split of which one side was not used is dropped, and that side's steps stand in its place.
//!
//! The first tree is then shortened: each rule that it uses is banned in turn, and the search is run
//! again. A fixed amount of work goes into that, so the result does not depend on the machine.

use std::collections::BTreeSet;

use super::plan::{Part, Plan};
use super::state::{Ban, Checkpoint, Reason, State};
use super::{Limit, NoTree};
use crate::store::Formula;
use crate::tree::{Calculus, Line};

/// The work that goes into shortening.
const SHORTENING: usize = 300_000;
/// Bounds the memory of a branch.
const MAX_FACTS: usize = 500_000;
/// The clock is read after this much work.
const CLOCK_PERIOD: usize = 20_000;

#[derive(Clone, Copy)]
struct Strategy {
    /// Makes no world where one of the branch does as well. That ends sooner, and may cost edges.
    reuses_worlds: bool,
    /// Makes worlds before any split, and then tries each split's sides to find one that closes soon.
    looks_ahead: bool,
}

const STRATEGIES: [Strategy; 4] = [
    Strategy { reuses_worlds: true, looks_ahead: false },
    Strategy { reuses_worlds: true, looks_ahead: true },
    Strategy { reuses_worlds: false, looks_ahead: false },
    Strategy { reuses_worlds: false, looks_ahead: true },
];

/// A closed tree under the lines `given`.
pub(super) fn shortest(calculus: &Calculus, given: &[Line], limit: Limit) -> Result<Plan, NoTree> {
    let mut search = Search { calculus, given, limit, work: 0 };
    let (mut best, age) = search.first()?;
    let attempt = (search.work * 4).clamp(3000, SHORTENING / 4);
    search.limit.work = search.work.saturating_add(SHORTENING);
    let (mut bans, mut tried) = (Vec::new(), Vec::new());
    loop {
        let before = best.lines();
        for strategy in STRATEGIES {
            match search.deepen(strategy, &bans, age + 1, attempt) {
                Ok((plan, _)) if plan.lines() < best.lines() => best = plan,
                Err(NoTree::Satisfiable) => break,
                _ => {}
            }
        }
        // A ban that helped stays.
        if best.lines() == before {
            bans.pop();
        }
        match rules(&best).find(|ban| !tried.contains(ban)) {
            Some(ban) if !search.is_over() => {
                tried.push(ban);
                bans.push(ban);
            }
            _ => break,
        }
    }
    Ok(best)
}

/// The rule of each step.
fn rules(plan: &Plan) -> impl Iterator<Item = Ban> {
    plan.moves().filter_map(|step| match (step.axiom, step.uses.first()) {
        (None, Some(&Line::Formula(_, formula))) => Some(Ban::Formula(formula)),
        (axiom, _) => axiom.map(Ban::Axiom),
    })
}

struct Search<'a> {
    calculus: &'a Calculus,
    given: &'a [Line],
    limit: Limit,
    work: usize,
}

impl Search<'_> {
    fn is_over(&self) -> bool {
        self.work >= self.limit.work || self.limit.is_late()
    }

    /// Some closed tree and the age that it needed. The strategies take turns, with more work each round.
    fn first(&mut self) -> Result<(Plan, usize), NoTree> {
        let mut work = 30_000_usize;
        while !self.is_over() {
            for strategy in &STRATEGIES[..2] {
                match self.deepen(*strategy, &[], usize::MAX, work) {
                    Err(NoTree::Limit) => {}
                    outcome => return outcome,
                }
            }
            work = work.saturating_mul(4);
        }
        Err(NoTree::Limit)
    }

    /// Attempts with ages up to `oldest`, within this much work.
    fn deepen(
        &mut self,
        strategy: Strategy,
        bans: &[Ban],
        oldest: usize,
        work: usize,
    ) -> Result<(Plan, usize), NoTree> {
        let most = self.work.saturating_add(work).min(self.limit.work);
        let mut age = 0;
        while age <= oldest && self.work < most {
            let state = State::new(self.calculus, bans, self.given);
            let limit = Limit { work: most - self.work, ..self.limit };
            let mut attempt = Attempt {
                state,
                strategy,
                age,
                limit,
                next_clock: CLOCK_PERIOD,
                forks: Vec::new(),
                parts: Vec::new(),
            };
            let outcome = attempt.run(self.given);
            self.work += attempt.state.work;
            match outcome? {
                Some(root) => return Ok((Plan { parts: attempt.parts, root }, age)),
                None if attempt.state.demands().next().is_none() => {
                    return Err(NoTree::Satisfiable);
                }
                // Steps of one would make the work quadratic in the depth of a long chain of worlds.
                None => age += 1 + age / 8,
            }
        }
        Err(NoTree::Limit)
    }
}

/// A split on the branch in hand.
struct Fork {
    checkpoint: Checkpoint,
    fact: usize,
    world: usize,
    sides: [[Formula; 2]; 2],
    /// The side that was taken first.
    first: usize,
    /// Once that has closed: its part, and the facts above the split that it needs.
    closed: Option<(usize, BTreeSet<usize>)>,
}

struct Attempt<'a> {
    state: State<'a>,
    strategy: Strategy,
    age: usize,
    limit: Limit,
    next_clock: usize,
    forks: Vec<Fork>,
    parts: Vec<Part>,
}

impl Attempt<'_> {
    /// The root of a closed tree, or `None` if a branch stays open at this age.
    fn run(&mut self, given: &[Line]) -> Result<Option<usize>, NoTree> {
        let given = self.state.facts.len().min(given.len());
        loop {
            self.saturate()?;
            if let Some(clash) = self.state.clash {
                if let Some(root) = self.go_back(clash, given) {
                    return Ok(Some(root));
                }
            } else if let Some(split) =
                (!self.strategy.looks_ahead).then(|| self.closing_split()).flatten()
            {
                self.fork(split);
            } else if let Some(demand) = self.state.take_demand(self.age) {
                if !(self.strategy.reuses_worlds && self.state.is_met(demand)) {
                    self.state.meet(demand);
                }
            } else if let Some(split) = self.next_split()? {
                self.fork(split);
            } else {
                return Ok(None);
            }
        }
    }

    fn saturate(&mut self) -> Result<(), NoTree> {
        loop {
            if self.state.work >= self.limit.work || self.state.facts.len() > MAX_FACTS {
                return Err(NoTree::Limit);
            } else if self.state.work >= self.next_clock {
                self.next_clock = self.state.work + CLOCK_PERIOD;
                if self.limit.is_late() {
                    return Err(NoTree::Limit);
                }
            }
            self.state.saturate(self.next_clock.min(self.limit.work));
            if self.state.clash.is_some() || self.state.is_saturated() {
                return Ok(());
            }
        }
    }

    /// A split, and a side of it that closes at once. One of which both do comes first.
    fn closing_split(&mut self) -> Option<(usize, usize)> {
        self.state.work += self.state.splits.len();
        let state = &self.state;
        let closing = state.splits.iter().filter_map(|&fact| {
            let (world, sides) = state.sides(fact)?;
            let closes = sides.map(|side| side.iter().any(|&part| state.refutes(world, part)));
            closes.contains(&true).then_some((closes != [true; 2], fact, usize::from(!closes[0])))
        });
        closing.min().map(|(_, fact, side)| (fact, side))
    }

    /// A split that is still due, and the side to take first.
    fn next_split(&mut self) -> Result<Option<(usize, usize)>, NoTree> {
        self.state.work += self.state.splits.len();
        let due: Vec<usize> = self
            .state
            .splits
            .iter()
            .copied()
            .filter(|&fact| self.state.sides(fact).is_some())
            .collect();
        let mut best = due.first().map(|&fact| (fact, 0));
        if !self.strategy.looks_ahead {
            return Ok(best);
        }
        let (checkpoint, mut has_closing_side) = (self.state.checkpoint(), false);
        for fact in due {
            let Some((world, sides)) = self.state.sides(fact) else { continue };
            let mut closes = [false; 2];
            for (side, closes) in sides.iter().zip(&mut closes) {
                self.state.add(&side.map(|part| Line::Formula(world, part)), Reason::formula(fact));
                self.saturate()?;
                *closes = self.state.clash.is_some();
                self.state.restore(&checkpoint);
            }
            if closes == [true; 2] {
                return Ok(Some((fact, 0)));
            } else if closes.contains(&true) && !has_closing_side {
                (best, has_closing_side) = (Some((fact, usize::from(!closes[0]))), true);
            }
        }
        Ok(best)
    }

    fn fork(&mut self, (fact, first): (usize, usize)) {
        let (world, sides) = self.state.sides(fact).expect("only a split that is due is chosen");
        self.forks.push(Fork {
            checkpoint: self.state.checkpoint(),
            fact,
            world,
            sides,
            first,
            closed: None,
        });
        self.state.add(&sides[first].map(|part| Line::Formula(world, part)), Reason::formula(fact));
    }

    /// Goes up from a clash, keeping the steps that it rests on, to the latest split whose other side
    /// must close too, and takes that side. If there is none, gives the root of the finished tree.
    fn go_back(&mut self, clash: [usize; 2], given: usize) -> Option<usize> {
        let (mut part, mut needed) = (Part::default(), BTreeSet::new());
        needed.extend(clash);
        while let Some(mut fork) = self.forks.pop() {
            let uses_side = self.keep(&mut part, &mut needed, fork.checkpoint.facts);
            self.state.restore(&fork.checkpoint);
            if !uses_side {
                continue;
            }
            self.parts.push(part);
            let this = self.parts.len() - 1;
            let Some((other, other_needs)) = fork.closed.take() else {
                let lines = fork.sides[1 - fork.first].map(|part| Line::Formula(fork.world, part));
                self.state.add(&lines, Reason::formula(fork.fact));
                self.forks.push(Fork { closed: Some((this, needed)), ..fork });
                return None;
            };
            needed.extend(other_needs);
            part = Part {
                moves: Vec::new(),
                split: Some(if fork.first == 0 { [other, this] } else { [this, other] }),
            };
        }
        self.keep(&mut part, &mut needed, given);
        self.parts.push(part);
        Some(self.parts.len() - 1)
    }

    /// Moves the needed facts from `base` on into `part`, and notes what they need in turn. Says
    /// whether the step at `base` was among them.
    fn keep(&mut self, part: &mut Part, needed: &mut BTreeSet<usize>, base: usize) -> bool {
        let mut earliest = None;
        while let Some(&last) = needed.last().filter(|&&last| last >= base) {
            let fact = self.state.facts[last];
            let facts: Vec<usize> = needed.split_off(&fact.step).into_iter().collect();
            part.moves.push(self.state.step(&facts));
            needed.extend(fact.reason.uses.iter().flatten());
            earliest = Some(fact.step);
            self.state.work += 1;
        }
        earliest == Some(base)
    }
}
