//! The truth table of a step, with a column for each atom and for each outermost box.
//!
//! Rows are filled in one column at a time. What a row's values force is filled in at once, and
//! rows that would fail for the same cause are passed over together. So a table with many columns
//! is usually quick, and [`Work`] stops the others.

use rustc_hash::FxHashMap;

use super::terms::{Connective, Shape, Term, Terms};
use super::{Objection, Work};

/// Twice the number of a subformula, plus one for its negation.
type Literal = usize;
/// The choices that a value rests on: bit n for the nth, and the last bit for all later ones.
type Causes = u64;
const LAST_BIT: usize = 63;

#[derive(Default)]
struct Table {
    numbers: FxHashMap<Term, usize>,
    subformulas: Vec<Term>,
    /// For each literal, the pairs of which one must be true when it is.
    rules: Vec<Vec<[Literal; 2]>>,
    /// For each literal that is true in the present row, why.
    causes: Vec<Option<Causes>>,
    /// Those literals, in the order in which they became true.
    trail: Vec<Literal>,
}

/// A row in which all of `required` are true, as the columns or their negations that are true in it.
pub(super) fn row_with(
    terms: &Terms,
    required: &[Term],
    work: &mut Work,
) -> Result<Option<Vec<Term>>, Objection> {
    let mut table = Table::default();
    let mut given: Vec<Literal> = required.iter().map(|&term| table.literal(term)).collect();
    given.push(table.literal(Term::TRUE));
    let columns = table.define(terms, work)?;
    // For each choice, its column and the length of the trail before it.
    let mut choices: Vec<(usize, usize)> = Vec::new();
    let mut column = 0;
    let mut clash = table.make_true(&given, 0, work)?;
    loop {
        if let Some(causes) = clash {
            let Some((chosen, length)) = choices.pop() else { return Ok(None) };
            table.trail.drain(length..).for_each(|literal| table.causes[literal] = None);
            column = chosen;
            let bit = choices.len().min(LAST_BIT);
            if causes & (1 << bit) != 0 {
                let rest = if bit < LAST_BIT { causes & !(1 << bit) } else { causes };
                clash = table.make_true(&[columns[chosen] ^ 1], rest, work)?;
            }
        } else if let Some(&literal) = columns.get(column) {
            work.spend(1)?;
            if table.causes[literal].or(table.causes[literal ^ 1]).is_none() {
                let bit = choices.len().min(LAST_BIT);
                choices.push((column, table.trail.len()));
                clash = table.make_true(&[literal], 1 << bit, work)?;
            }
            column += 1;
        } else {
            let value = |&c: &Literal| table.subformulas[c / 2].signed(table.causes[c].is_some());
            return Ok(Some(columns.iter().map(value).collect()));
        }
    }
}

impl Table {
    fn literal(&mut self, term: Term) -> Literal {
        let number = *self.numbers.entry(term.positive()).or_insert_with(|| {
            self.subformulas.push(term.positive());
            self.rules.extend([Vec::new(), Vec::new()]);
            self.causes.extend([None, None]);
            self.subformulas.len() - 1
        });
        2 * number + usize::from(!term.is_positive())
    }

    /// Ties each compound subformula to its parts, and returns the others: the columns.
    fn define(&mut self, terms: &Terms, work: &mut Work) -> Result<Vec<Literal>, Objection> {
        let (mut columns, mut whole) = (Vec::new(), 0);
        while let Some(&term) = self.subformulas.get(whole / 2) {
            work.spend(10)?;
            if let Shape::Binary(connective, a, b) = terms.shape(term) {
                let (a, b) = (self.literal(a), self.literal(b));
                let or = |x, a, b| vec![[x ^ 1, a, b], [x, a ^ 1, a ^ 1], [x, b ^ 1, b ^ 1]];
                let clauses = match connective {
                    Connective::Or => or(whole, a, b),
                    Connective::Implies => or(whole, a ^ 1, b),
                    Connective::And => or(whole ^ 1, a ^ 1, b ^ 1),
                    Connective::Iff => vec![
                        [whole, a, b],
                        [whole, a ^ 1, b ^ 1],
                        [whole ^ 1, a ^ 1, b],
                        [whole ^ 1, a, b ^ 1],
                    ],
                };
                for [x, y, z] in clauses {
                    self.rules[x ^ 1].push([y, z]);
                    self.rules[y ^ 1].push([x, z]);
                    self.rules[z ^ 1].push([x, y]);
                }
            } else if term != Term::TRUE {
                columns.push(whole);
            }
            whole += 2;
        }
        Ok(columns)
    }

    /// Makes `literals` true, with all that they force. If that fails, gives the causes of the clash.
    fn make_true(
        &mut self,
        literals: &[Literal],
        causes: Causes,
        work: &mut Work,
    ) -> Result<Option<Causes>, Objection> {
        let mut pending: Vec<_> = literals.iter().map(|&literal| (literal, causes)).collect();
        while let Some((literal, causes)) = pending.pop() {
            if let Some(opposed) = self.causes[literal ^ 1] {
                return Ok(Some(causes | opposed));
            } else if self.causes[literal].is_some() {
                continue;
            }
            work.spend(1 + self.rules[literal].len())?;
            self.causes[literal] = Some(causes);
            self.trail.push(literal);
            for &[a, b] in &self.rules[literal] {
                match (self.causes[a ^ 1], self.causes[b ^ 1]) {
                    _ if a == b => pending.push((a, causes)),
                    (Some(more), _) => pending.push((b, causes | more)),
                    (_, Some(more)) => pending.push((a, causes | more)),
                    (None, None) => {}
                }
            }
        }
        Ok(None)
    }
}
