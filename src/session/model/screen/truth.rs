//! Where a formula is true and why, and whether it is valid on the frame.

use std::rc::Rc;

use crate::figure::model::{Drawing, Element, ModelFigure};
use crate::figure::scene::Tone;
use crate::problem::{Ask, Problem};
use crate::semantics::Evaluation;
use crate::semantics::reason::Step;
use crate::session::Context;
use crate::session::model::ModelEditor;
use crate::sort::ascending;
use crate::store::{Formula, Store};
use crate::tasks::frame::verdict;
use crate::worker::model::ModelFinding;

const MAX_SUBFORMULA: usize = 300;
pub(super) const MAX_STEPS: usize = 40;

/// Each with its name. `_` stands for the pen's relation.
const AXIOMS: [(&str, &str); 6] = [
    ("D", "[_]p → <_>p"),
    ("T", "[_]p → p"),
    ("B", "p → [_]<_>p"),
    ("4", "[_]p → [_][_]p"),
    ("5", "<_>p → [_]<_>p"),
    ("Density", "<_>p → <_><_>p"),
];

pub(crate) struct Subformula {
    pub formula: Formula,
    pub text: String,
    pub is_lit: bool,
}

/// The steps of a reason, and which of them the figure shows.
#[derive(Default)]
pub(crate) struct Reason {
    pub steps: Vec<Step>,
    pub shown: Option<usize>,
    /// Whether there are more steps than these.
    pub is_cut: bool,
}

#[derive(Default)]
pub(crate) struct TruthScreen {
    /// The whole formula, while no reason is shown.
    pub unexplained: Option<Formula>,
    pub subformulas: Vec<Subformula>,
    pub unlisted_subformulas: usize,
    pub reason: Reason,
}

pub(crate) struct FrameScreen {
    /// Each axiom's name and text.
    pub axioms: Vec<(&'static str, String)>,
    /// Whether the formula is valid on the frame. `None` while that is not known.
    pub is_valid: Option<bool>,
    pub sentence: String,
    /// Why there is no answer, as plain text.
    pub failure: Option<String>,
    /// The frame with the valuation that refutes the formula at its root.
    pub countermodel: Option<Drawing>,
    pub reason: Reason,
}

/// The formula that is asked about: the probe, or else the problem's.
pub(super) struct Subject {
    pub problem: Rc<Problem>,
    pub is_probe: bool,
}

impl Subject {
    pub fn new(editor: &ModelEditor, context: Context<'_>) -> Result<Subject, String> {
        match (editor.inquiry.asked.probe.trim(), &context.problem.parsed) {
            ("", Ok(problem)) => Ok(Subject { problem: problem.clone(), is_probe: false }),
            ("", Err(_)) => Err("the formula above cannot be read".to_owned()),
            (probe, _) => match Problem::parse_in(probe, None, Ask::Sat) {
                Ok(problem) => Ok(Subject { problem: problem.into(), is_probe: true }),
                Err(error) => Err(error.to_string()),
            },
        }
    }

    pub fn evaluation(&self, figure: &ModelFigure) -> Result<Evaluation, String> {
        Evaluation::new(&figure.drawing, figure.axioms.letters(), self.problem.store())
    }
}

/// Ticks the worlds at which `formula` is true.
pub(super) fn tick(figure: &mut ModelFigure, evaluation: &Evaluation, formula: Formula) {
    figure.truth = figure.drawing.worlds().map(|world| evaluation.holds(formula, world)).collect();
    figure.ticked_formula =
        evaluation.store.abridged(formula, evaluation.axioms.notation(), MAX_SUBFORMULA);
}

/// Marks the edges that the steps follow.
pub(super) fn mark_edges(figure: &mut ModelFigure, steps: &[Step]) {
    const MAX_MARKED: usize = 200;
    let edges = steps.iter().flat_map(|step| &step.edges).take(MAX_MARKED);
    figure.marked.extend(edges.map(|&edge| (Element::Edge(edge), Tone::Lit)));
}

/// Why `formula` has its value at `world`. The figure gets the step that is `shown`, or else all.
fn explain(
    figure: &mut ModelFigure,
    evaluation: &Evaluation,
    formula: Formula,
    world: usize,
    shown: Option<usize>,
) -> Reason {
    let (steps, is_cut) = evaluation.reason(formula, world, MAX_STEPS);
    match shown.and_then(|position| steps.get(position)) {
        Some(step) => {
            tick(figure, evaluation, step.formula);
            figure.selected = Some(Element::World(step.world));
            mark_edges(figure, std::slice::from_ref(step));
        }
        None => {
            tick(figure, evaluation, formula);
            mark_edges(figure, &steps);
        }
    }
    Reason { steps, shown, is_cut }
}

impl TruthScreen {
    /// It explains the lit formula at the selected world, or else at the root.
    pub(super) fn new(
        editor: &ModelEditor,
        figure: &mut ModelFigure,
        subject: &Subject,
        evaluation: &Evaluation,
    ) -> TruthScreen {
        let whole = subject.problem.formula();
        let lit = editor.highlighted.filter(|lit| lit.id() < evaluation.store.formulas().len());
        let lit = lit.or(subject.is_probe.then_some(whole));
        let parts = subformulas(&evaluation.store, whole);
        let subformula = |&formula: &Formula| {
            let mut text =
                evaluation.store.abridged(formula, evaluation.axioms.notation(), MAX_SUBFORMULA);
            // Two that are cut short could look alike, but their numbers differ.
            if text.contains('…') {
                text += &format!(" (no. {})", formula.id() + 1);
            }
            Subformula { formula, text, is_lit: lit == Some(formula) }
        };
        let world = figure.centre();
        TruthScreen {
            unexplained: lit.is_none().then_some(whole),
            subformulas: parts.iter().take(editor.listed_subformulas).map(subformula).collect(),
            unlisted_subformulas: parts.len().saturating_sub(editor.listed_subformulas),
            reason: lit
                .map(|lit| explain(figure, evaluation, lit, world, editor.shown_step))
                .unwrap_or_default(),
        }
    }
}

/// The whole formula, and then its parts from the shortest on.
fn subformulas(store: &Store, whole: Formula) -> Vec<Formula> {
    let mut sizes: Vec<usize> = Vec::new();
    for formula in store.formulas() {
        sizes.push(
            store.node(formula).parts().map(|part| sizes[part.id()]).fold(1, usize::saturating_add),
        );
    }
    let parts = store.subformulas(whole).into_iter();
    let ranked =
        ascending(parts.map(|part| (if part == whole { 0 } else { sizes[part.id()] }, part)));
    ranked.into_iter().map(|(_, part)| part).collect()
}

impl FrameScreen {
    /// The figure gets the valuation that was found, or else none.
    pub(super) fn new(
        editor: &ModelEditor,
        context: Context<'_>,
        figure: &mut ModelFigure,
        subject: Option<&Subject>,
    ) -> FrameScreen {
        let (axioms, k) = (&figure.axioms, editor.pen.index(&figure.axioms));
        let spelt = |text: &str| match axioms.highest_index() == 0 && axioms.letters().is_empty() {
            true => text.replace("[_]", "□").replace("<_>", "◇"),
            false => text.replace('_', &axioms.letters().name(k)),
        };
        let mut screen = FrameScreen {
            axioms: AXIOMS.map(|(name, text)| (name, spelt(text))).into(),
            is_valid: None,
            sentence: String::new(),
            failure: None,
            countermodel: None,
            reason: Reason::default(),
        };
        let request = editor.inquiry.frame_request(
            &figure.drawing,
            editor.problem.axioms(),
            &context.problem.question,
        );
        figure.drawing = figure.pinned().frame();
        if let Some(subject) = subject {
            let finding =
                request.and_then(|request| editor.inquiry.finding(&request).cloned().transpose());
            screen.failure =
                finding.and_then(|finding| screen.show(editor, figure, subject, finding)).err();
        }
        screen
    }

    fn show(
        &mut self,
        editor: &ModelEditor,
        figure: &mut ModelFigure,
        subject: &Subject,
        finding: Option<ModelFinding>,
    ) -> Result<(), String> {
        match finding {
            Some(ModelFinding::Valid) => {
                (self.is_valid, self.sentence) = (Some(true), verdict(None))
            }
            Some(ModelFinding::Refuted(json)) => {
                let found =
                    Drawing { model: Drawing::read(&json)?.model, ..figure.drawing.clone() };
                Rc::make_mut(&mut figure.drawing.model).worlds.clone_from(&found.model.worlds);
                let (evaluation, world) = (subject.evaluation(figure)?, found.model.root);
                self.reason = explain(
                    figure,
                    &evaluation,
                    subject.problem.formula(),
                    world,
                    editor.shown_step,
                );
                figure.marked.push((Element::World(world), Tone::Bad));
                (self.is_valid, self.sentence) = (Some(false), verdict(Some(&found)));
                self.countermodel = Some(found);
            }
            _ => {}
        }
        Ok(())
    }
}
