//! The step that a student has typed, as a claim for the checker.

use super::vocabulary::{Vocabulary, shortened};
use super::{Calculus, Claim, Line, MAX_PAGE_WORLD, Rule, Shape, Tree, words};
use crate::certificate::Edge;
use crate::logic::Axiom;
use crate::store::{Formula, Index, Node, letters::raised};

/// The fields of the form. Any may be empty.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Typed {
    /// With commas between them.
    pub formulas: String,
    /// Those of the second branch, if the step splits.
    pub second: String,
    /// The world of all those formulas.
    pub world: String,
    /// Such as `0 R 1`, or `w0 R1 w2, w2 R0 w1`.
    pub edges: String,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Field {
    #[default]
    Formulas,
    Second,
    World,
    Edges,
}

/// The operands of a formula's main connective, under a leading ¬ too. With ¬ they spell all that a
/// rule can give, and they do not tell which rule it is.
pub(crate) fn operands(calculus: &Calculus, formula: Formula) -> Vec<Formula> {
    let store = &calculus.store;
    let main = if let Node::Not(negated) = store.node(formula) { negated } else { formula };
    let mut operands: Vec<Formula> = store.node(main).parts().collect();
    operands.dedup();
    operands
}

impl Typed {
    pub fn field(&mut self, field: Field) -> &mut String {
        match field {
            Field::Formulas => &mut self.formulas,
            Field::Second => &mut self.second,
            Field::World => &mut self.world,
            Field::Edges => &mut self.edges,
        }
    }

    /// Adds a formula, or with `None` a ¬, to a field. It follows a ¬ that waits there, or else a comma.
    pub fn append(&mut self, field: Field, calculus: &Calculus, formula: Option<Formula>) {
        let text = self.field(field);
        text.truncate(text.trim_end().len());
        let is_negated = text.ends_with(['¬', '~']);
        if !is_negated && !text.is_empty() {
            *text += if text.ends_with(',') { " " } else { ", " };
        }
        let Some(formula) = formula else { return text.push('¬') };
        let written = calculus.store.written(formula, calculus.axioms.notation());
        *text += &match is_negated && calculus.store.node(formula).parts().count() == 2 {
            true => format!("({written})"),
            false => written.to_string(),
        };
    }

    /// The lines of the step, with no place and no reason yet. The error has no capital or full stop.
    pub fn claim(&self, calculus: &Calculus) -> Result<Claim, String> {
        let vocabulary = Vocabulary::new(calculus);
        let formulas = |text: &str| -> Result<Vec<Line>, String> {
            if text.trim().is_empty() {
                return Ok(Vec::new());
            }
            let (formulas, world) = (vocabulary.list(text)?, world(&self.world)?);
            Ok(formulas.into_iter().map(|formula| Line::Formula(world, formula)).collect())
        };
        let edges = self.edges.split([',', ';']).filter(|text| !text.trim().is_empty());
        let mut lines = edges
            .map(|text| edge(calculus, text).map(Line::Edge))
            .collect::<Result<Vec<Line>, String>>()?;
        lines.extend(formulas(&self.formulas)?);
        let second = Some(formulas(&self.second)?).filter(|second| !second.is_empty());
        match (lines.is_empty(), &second) {
            (true, None) => Err("say what the rule gives".to_owned()),
            (true, Some(_)) => Err("fill in the first branch too".to_owned()),
            _ => Ok(Claim { lines, second, ..Claim::default() }),
        }
    }
}

/// What the tree's last step has left out, if it makes a world, as a sentence. The checker accepts such
/// a step, but the world is then no longer new, so the student could never add the rest.
pub(crate) fn missing_part(tree: &Tree) -> Option<String> {
    let (calculus, step) = (tree.calculus(), tree.steps().last()?);
    let mut added: Vec<Line> = step.lines.clone().map(|position| tree.line(position)).collect();
    added.dedup();
    let source = *step.uses.first()?;
    match (step.rule, tree.line(source), &added[..]) {
        (Rule::Frame(axiom @ Axiom::Expansion(_, path)), ..) if added.len() < path.len() => {
            let gives = words::frame_rule(calculus, axiom);
            Some(format!(
                "Give the whole path in one step. The rule {} gives {gives}.",
                axiom.name()
            ))
        }
        (_, Line::Formula(_, formula), &[only])
            if let Shape::Some(..) = calculus.shape(formula) =>
        {
            let rest = match only {
                Line::Edge(_) => "a formula at the new world",
                Line::Formula(..) => "the edge to the new world",
            };
            Some(format!("That is half of the step: line {} also gives {rest}.", source + 1))
        }
        _ => None,
    }
}

/// The text with its subscripts raised.
fn level(text: &str) -> String {
    let digit = |c: char| char::from_digit((c as u32).checked_sub('₀' as u32)?, 10);
    text.chars()
        .filter(|&c| c != '_')
        .map(|c| digit(c).or_else(|| raised(c)).unwrap_or(c))
        .collect()
}

/// `1`, `w1` or `w₁`.
fn world(text: &str) -> Result<usize, String> {
    let plain = level(text.trim());
    match plain.strip_prefix(['w', 'W']).unwrap_or(&plain).parse() {
        Ok(world) if world < MAX_PAGE_WORLD => Ok(world),
        Ok(_) => Err(format!("worlds have numbers below {MAX_PAGE_WORLD}")),
        Err(_) if plain.is_empty() => Err("say at which world the formula stands".to_owned()),
        Err(_) => {
            Err(format!("“{}” is no world: write its number, as in 1 or w1", shortened(text)))
        }
    }
}

/// An edge as it can be typed.
pub(crate) fn example_edge(calculus: &Calculus) -> String {
    match calculus.axioms.highest_index() {
        0 => "0 R 1".to_owned(),
        _ => format!("0 R{} 1", calculus.axioms.letters().name(0)),
    }
}

fn edge(calculus: &Calculus, text: &str) -> Result<Edge, String> {
    let (axioms, example) = (&calculus.axioms, example_edge(calculus));
    let has_one_relation = axioms.highest_index() == 0;
    let unreadable = || format!("“{}” is no edge: write it as in {example}", shortened(text));
    let plain = level(text.trim());
    let (from, rest) = plain.split_once(['R', 'r']).ok_or_else(unreadable)?;
    // The index stands against the R, and a space or a w parts it from the world.
    let (index, to) = rest.split_at(rest.rfind(' ').or_else(|| rest.rfind('w')).unwrap_or(0));
    let index = index.trim();
    let k = match axioms.letters().index_of(index).or_else(|| index.parse::<Index>().ok()) {
        Some(k) if k <= axioms.highest_index() => k,
        None if index.is_empty() && has_one_relation => 0,
        None if index.is_empty() => {
            return Err(format!("say which relation the edge is of, as in {example}"));
        }
        _ => return Err(format!("this logic has no relation R{}", shortened(index))),
    };
    let end = |text: &str| if text.trim().is_empty() { Err(unreadable()) } else { world(text) };
    Ok((end(from)?, k, end(to)?))
}
