//! Is it valid on this frame? The answer is `valid`, or a world and a valuation: `at 1; p: 2 3`.

use std::rc::Rc;

use super::{Field, FormulaRole, Given, Mark, Solve, Spec, drawn};
use crate::figure::model::{Drawing, atom_text, listed, located, quoted};
use crate::problem::Ask;
use crate::semantics::world_list;
use crate::sort::Arrange;
use crate::syntax::atom_name;

pub(crate) const SPEC: Spec = Spec {
    key: "frame",
    title: "Is it valid on this frame?",
    formula: FormulaRole::Shown,
    ask: Some(Ask::Valid),
    has_logic: false,
    fields: &[Field { label: "Frame", example: "1 -> 2, 2 -> 3", ..drawn::MODEL }],
    is_guessable: true,
    check,
    prompt: |_| {
        "Is the formula valid on this frame? If not, give a valuation and a world at which it is false.".to_owned()
    },
};

pub(crate) const VALID: &str = "valid";

fn check(given: &Given) -> Result<String, String> {
    let frame = frame(given)?;
    drawn::evaluation(given, &frame)?.0.check_search_size()?;
    Ok(drawn::normal_form(&frame))
}

pub(crate) fn frame(given: &Given) -> Result<Drawing, String> {
    Ok(drawn::model(given, "model")?.frame())
}

/// The frame with the answer's valuation, and its world as the root. `None` for `valid`.
pub(crate) fn read(frame: &Drawing, answer: &str) -> Result<Option<Drawing>, String> {
    drawn::check_length(answer)?;
    if [VALID, "yes"].iter().any(|word| answer.trim().eq_ignore_ascii_case(word)) {
        return Ok(None);
    }
    let refuse = |place: &str, cause: String| {
        let [first, last] = [0, frame.worlds().len() - 1].map(|world| frame.typed_name(world));
        format!(
            "{}. Write “valid”, or a world and a valuation as in “at {first}; p: {last}”",
            located(answer, (place, cause))
        )
    };
    let world = |name: &str| {
        frame
            .world_named(name)
            .ok_or_else(|| refuse(name, format!("{} is not a world of the frame", quoted(name))))
    };
    let mut drawing = frame.clone();
    let model = Rc::make_mut(&mut drawing.model);
    let mut sections = answer.split([';', '\n']).map(str::trim);
    let first = sections.next().unwrap_or(answer);
    model.root = world(
        first
            .strip_prefix("at ")
            .ok_or_else(|| refuse(first, "“at” and a world are missing".to_owned()))?
            .trim(),
    )?;
    for section in sections.filter(|section| !section.is_empty()) {
        let (atom, worlds) = section
            .split_once(':')
            .ok_or_else(|| refuse(section, "an atom and a colon are missing".to_owned()))?;
        let atom = atom_name(atom)
            .map_err(|_| refuse(section, format!("{} is not an atom", quoted(atom))))?;
        for name in listed(worlds) {
            model.worlds[world(name)?].atoms.push(atom.as_str().into());
        }
    }
    for world in &mut model.worlds {
        world.atoms.arrange();
        world.atoms.dedup();
    }
    Ok(Some(drawing))
}

pub(crate) fn write(countermodel: &Drawing) -> String {
    format!(
        "at {}{}",
        countermodel.typed_name(countermodel.model.root),
        countermodel.valuation_line()
    )
}

/// The evidence of a wrong answer is a valuation and a world, in the form of an answer.
pub(crate) fn mark(given: &Given, answer: &str, solve: Solve<'_>) -> Result<Mark, String> {
    let frame = frame(given)?;
    let Some(drawing) = read(&frame, answer)? else {
        let (evaluation, formula) = drawn::evaluation(given, &frame)?;
        return Ok(match evaluation.valuation_with(formula, false, solve)? {
            None => Mark::new(true, verdict(None)),
            Some(found) => {
                Mark { evidence: write(&found), ..Mark::new(false, verdict(Some(&found))) }
            }
        });
    };
    let ((evaluation, formula), world) = (drawn::evaluation(given, &drawing)?, drawing.model.root);
    if !evaluation.holds(formula, world) {
        return Ok(Mark::new(
            true,
            format!(
                "Your valuation makes it false at ${}$, so it is not valid on the frame.",
                drawing.name(world)
            ),
        ));
    }
    let reason = format!(
        "Your valuation does not make it false. {}",
        evaluation.reason_text(formula, world)
    );
    Ok(Mark { evidence: write(&drawing), ..Mark::new(false, reason) })
}

pub(crate) fn solution(given: &Given, solve: Solve<'_>) -> Result<String, String> {
    let (evaluation, formula) = drawn::evaluation(given, &frame(given)?)?;
    Ok(verdict(evaluation.valuation_with(formula, false, solve)?.as_ref()))
}

/// That the formula is valid on the frame, or the valuation and the world that show that it is not.
pub(crate) fn verdict(countermodel: Option<&Drawing>) -> String {
    let Some(drawing) = countermodel else {
        return "It is valid on this frame: true at every world, under every valuation.".to_owned();
    };
    let worlds = &drawing.model.worlds;
    let mut atoms: Vec<_> = worlds.iter().flat_map(|world| world.atoms.iter().cloned()).collect();
    atoms.arrange();
    atoms.dedup();
    let clause = |atom| {
        let true_at: Vec<usize> =
            drawing.worlds().filter(|&world| worlds[world].atoms.contains(atom)).collect();
        format!("${}$ is true only at {}", atom_text(atom), world_list(drawing, &true_at))
    };
    let clauses: Vec<String> = atoms.iter().map(clause).collect();
    let valuation = if clauses.is_empty() {
        "no atom is true anywhere".to_owned()
    } else {
        clauses.join(", and ")
    };
    format!(
        "It is not valid on this frame. It is false at ${}$ if {valuation}.",
        drawing.name(drawing.model.root)
    )
}
