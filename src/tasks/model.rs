//! Build a model, or a countermodel. The answer is a drawing, which the model checker must accept.
//!
//! An exercise may limit the number of worlds, or fix the frame. On a fixed frame the student
//! chooses the valuation and the root.

use super::{Field, FieldKind, FormulaRole, Given, Mark, Solve, Spec, drawn};
use crate::certificate::{Frame, Rejection, check_model};
use crate::decide::Verdict;
use crate::figure::model::{Drawing, fault_sentence, stray_atom};
use crate::problem::{Ask, Problem};
use crate::semantics::{Evaluation, MAX_WORLDS, letters_for};
use crate::store::Formula;
use crate::syntax::parse;

pub(crate) const SPEC: Spec = Spec {
    key: "model",
    title: "Build a model",
    formula: FormulaRole::Shown,
    ask: None,
    has_logic: true,
    fields: &[
        Field {
            key: "limit",
            label: "Most worlds",
            example: "3",
            kind: FieldKind::Text,
            is_required: false,
        },
        Field {
            key: "frame",
            label: "Fixed frame",
            example: "1 -> 2, 2 -> 3",
            kind: FieldKind::Model,
            is_required: false,
        },
    ],
    is_guessable: false,
    check,
    prompt,
};

/// What an exercise asks of the model, beside the formula and the logic.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Demands {
    pub most_worlds: Option<usize>,
    /// With its relations numbered as the problem's.
    pub frame: Option<Drawing>,
}

impl Demands {
    pub fn new(given: &Given) -> Result<Demands, String> {
        let limit = given.field("limit").map(|text| {
            let limit = text.parse().ok().filter(|limit| (1..=MAX_WORLDS).contains(limit));
            limit.ok_or_else(|| {
                format!(
                    "“limit” must be a number of worlds from 1 to {MAX_WORLDS}, as in “limit: 3”"
                )
            })
        });
        let frame = given.field("frame").map(|_| {
            let (frame, problem) = (drawn::model(given, "frame")?.frame(), given.problem()?);
            let (aligned, _) = frame.in_logic(problem.axioms());
            drawn::evaluation(given, &frame)?.0.check_search_size()?;
            Ok::<_, String>(aligned)
        });
        Ok(Demands { most_worlds: limit.transpose()?, frame: frame.transpose()? })
    }

    /// The model that the student begins with.
    pub fn start(&self) -> Drawing {
        self.frame.clone().unwrap_or_else(Drawing::blank)
    }

    /// That the drawing has too many worlds.
    pub fn excess(&self, drawing: &Drawing) -> Option<String> {
        let count = drawing.worlds().len();
        let most = self.most_worlds.filter(|&most| count > most)?;
        Some(format!("The model has {count} worlds, and may have at most {most}."))
    }

    /// Which demand the drawing does not meet.
    fn unmet(&self, drawing: &Drawing) -> Option<String> {
        if let Some(excess) = self.excess(drawing) {
            return Some(excess);
        }
        let frame = self.frame.as_ref()?;
        let is_same = drawn::normal_form(frame)
            == drawn::normal_form(&drawing.frame().with_relations(&frame.relations));
        (!is_same)
            .then(|| "The model must have the worlds and the edges of the given frame.".to_owned())
    }
}

fn check(given: &Given) -> Result<String, String> {
    let Demands { most_worlds, frame } = Demands::new(given)?;
    Ok(most_worlds.map(|most| format!("{most};")).unwrap_or_default()
        + &frame.as_ref().map(drawn::normal_form).unwrap_or_default())
}

fn prompt(given: &Given) -> String {
    let is_wanted = given.problem().is_ok_and(|problem| problem.ask() == Ask::Sat);
    let goal = match parse(&given.question.text) {
        Ok(parsed) if parsed.conclusion.is_some() && !parsed.premises.is_empty() => {
            "the premises are true and the conclusion is false".to_owned()
        }
        _ => format!("the formula is {is_wanted}"),
    };
    let kind = if is_wanted { "[[model]]" } else { "[[model|countermodel]]" };
    match Demands::new(given).unwrap_or_default() {
        Demands { frame: Some(_), .. } => {
            format!("The frame is fixed. Set the atoms and choose the root, so that {goal} there.")
        }
        Demands { most_worlds: Some(1), .. } => {
            format!("Build a {kind} with one world, at which {goal}.")
        }
        Demands { most_worlds: Some(most), .. } => {
            format!("Build a {kind} with at most {most} worlds, at whose root {goal}.")
        }
        _ => format!("Build a {kind}, at whose root {goal}."),
    }
}

pub(crate) fn mark(given: &Given, answer: &str, _: Solve<'_>) -> Result<Mark, String> {
    let (problem, drawing) = (given.problem()?, Drawing::read(answer)?);
    let judged = Demands::new(given)?
        .unmet(&drawing)
        .map_or_else(|| judge(&problem, &given.question.text, &drawing), Err);
    Ok(judged.map_or_else(|reason| Mark::new(false, reason), |reason| Mark::new(true, reason)))
}

/// Why the drawing is a model of the problem's goal, or why it is not. `text` is the problem as typed.
fn judge(problem: &Problem, text: &str, drawing: &Drawing) -> Result<String, String> {
    // The checker would take such a name for an atom that the formula lacks, and pass over it.
    if stray_atom(&drawing.model).is_some() {
        return Err("A world holds a name that is not an atom.".to_owned());
    }
    let (axioms, drawing) = (problem.axioms(), for_problem(problem, drawing)?);
    match check_model(problem, &drawing.model) {
        Ok(()) => {
            let frame = match (axioms.iter().len(), axioms.as_density()) {
                (0, _) => "The",
                (_, Some(_)) => "The model is dense, and the",
                _ => "The frame meets every condition of the logic, and the",
            };
            Ok(format!("{frame} formula is {} at the root.", problem.ask() == Ask::Sat))
        }
        Err(Rejection::FalseAtRoot) => Err(failing_part(problem, text, &drawing)),
        Err(Rejection::NoSuchIndex(_) | Rejection::NoSuchWorld(_)) => {
            Err("The model has an edge of a relation that the logic lacks.".to_owned())
        }
        Err(rejection) => Err(match Frame::new(&drawing.model).first_fault(axioms) {
            Some(fault) => fault_sentence(&drawing, axioms, &fault),
            None => format!("The checker says: {rejection}."),
        }),
    }
}

/// The drawing with its relations numbered as the problem's. A named relation that the problem
/// does not speak of, as after a correction of the formula, is left out.
fn for_problem(problem: &Problem, drawing: &Drawing) -> Result<Drawing, String> {
    let (axioms, letters) = (problem.axioms(), problem.store().letters());
    let used = crate::store::Letters::default().extended(drawing.used_relations());
    if usize::from(axioms.highest_index()) < letters.iter().len()
        || problem.store().depth(problem.formula()) == 0
    {
        return Ok(drawing.renumbered(letters));
    }
    if !used.is_empty() {
        letters_for(&used, None, problem.store(), "the model")
            .map_err(|cause| format!("The relations do not fit: {cause}."))?;
    }
    Ok(drawing.renumbered(&letters.extended(used.iter())))
}

/// The first premise that is false at the root, or else the conclusion that is true there.
fn failing_part(problem: &Problem, text: &str, drawing: &Drawing) -> String {
    let root = drawing.model.root;
    let at_root = format!("at the root ${}$.", drawing.name(root));
    let whole = format!("The formula is {} {at_root}", problem.ask() != Ask::Sat);
    let Ok(evaluation) = Evaluation::new(drawing, problem.store().letters(), problem.store())
    else {
        return whole;
    };
    // The parser gives a text's formulas the same ids in every logic.
    let (premises, conclusion) =
        parse(text).map(|parsed| (parsed.premises, parsed.conclusion)).unwrap_or_default();
    let false_premise =
        (1..).zip(&premises).find(|&(_, &premise)| !evaluation.holds(premise, root));
    let (lead, part): (String, Formula) = match (false_premise, conclusion) {
        (Some((number, &premise)), Some(_)) => {
            (format!("Premise {number} is false {at_root}"), premise)
        }
        (Some((number, &premise)), None) if premises.len() > 1 => {
            (format!("Formula {number} is false {at_root}"), premise)
        }
        (None, Some(conclusion)) if !premises.is_empty() => {
            (format!("The premises hold, but so does the conclusion, {at_root}"), conclusion)
        }
        _ => (whole, problem.formula()),
    };
    format!("{lead} {}", evaluation.reason_text(part, root))
}

pub(crate) fn solution(given: &Given, solve: Solve<'_>) -> Result<String, String> {
    const UNSOLVABLE: &str = "so nobody could solve this one.";
    let (problem, demands) = (given.problem()?, Demands::new(given)?);
    let found = match &demands.frame {
        Some(frame) => {
            let (evaluation, formula) = drawn::evaluation(given, frame)?;
            let found = evaluation.valuation_with(formula, problem.ask() == Ask::Sat, solve)?;
            let found =
                found.ok_or_else(|| format!("No valuation on this frame will do, {UNSOLVABLE}"))?;
            let fault = demands
                .unmet(&found)
                .or_else(|| judge(&problem, &given.question.text, &found).err());
            fault.map_or(Ok(found), |fault| {
                Err(format!("{fault} The frame is fixed, {UNSOLVABLE}"))
            })?
        }
        None => {
            let Verdict::Sat(model) = solve(&problem)? else {
                return Err(format!("No such model exists, {UNSOLVABLE}"));
            };
            let model = match demands.most_worlds.filter(|&most| model.worlds.len() > most) {
                Some(most) => crate::semantics::small_model::within(&problem, most, solve)?
                    .ok_or_else(|| {
                        format!("Every such model has more worlds than {most}, {UNSOLVABLE}")
                    })?,
                None => model,
            };
            Drawing::from(std::rc::Rc::new(model)).with_relations(problem.store().letters())
        }
    };
    Ok(match found.worlds().len() {
        count if count + found.model.edges.len() > 24 => {
            format!("There is such a model with {count} worlds.")
        }
        _ => format!("One such model is “{}”.", found.line()),
    })
}
