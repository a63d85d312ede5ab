//! What the Model tab shows: the editor's `drawing`, and beside it the `truth` of a formula or the
//! `comparison` of two worlds. An `exercise` on given models takes the place of all three.

pub(crate) mod comparison;
pub(crate) mod drawing;
pub(crate) mod exercise;
pub(crate) mod truth;

use std::rc::Rc;

use self::comparison::ComparisonScreen;
use self::drawing::DrawingScreen;
use self::truth::{FrameScreen, Subject, TruthScreen};
use super::ModelEditor;
use super::inquiry::Topic;
use crate::figure::model::{Drawing, Edge, ModelFigure, fault_sentence, valuation};
use crate::logic::Axioms;
use crate::session::Context;
use crate::session::context::Pending;

const MAX_ROWS: usize = 30;
const EDGES_IN_A_ROW: usize = 24;
/// The most worlds and edges, together, of a model that is written out in one line.
const MAX_WRITTEN: usize = 400;

pub(crate) struct ModelScreen {
    pub figure: Rc<ModelFigure>,
    pub drawing: DrawingScreen,
    pub is_own: bool,
    /// Whether there is a model of the solver's to go back to.
    pub can_discard: bool,
    /// This and the sentences below are in the markup of [`crate::learn::prose`].
    pub whose: &'static str,
    /// The value of the formula at the root, if it has one.
    pub summary: Option<String>,
    pub faults: Vec<String>,
    /// What is said if there are no faults, unless the logic asks nothing of frames.
    pub all_clear: Option<&'static str>,
    pub can_repair: bool,
    /// Whether the user may ask about the frame, and compare worlds.
    pub has_topics: bool,
    pub findings: Findings,
    /// Its error says why the formula in hand cannot be evaluated.
    pub probe: LineBox,
    /// The model in one line. `None` if its frame is fixed.
    pub line: Option<LineBox>,
    pub rows: Vec<WorldRow>,
}

pub(crate) enum Findings {
    Truth(TruthScreen),
    Frame(FrameScreen),
    Bisimulation(ComparisonScreen),
}

/// A box for one line of text.
#[derive(Default)]
pub(crate) struct LineBox {
    pub text: String,
    pub error: Option<String>,
}

pub(crate) struct WorldRow {
    pub world: usize,
    pub name: String,
    pub atoms: String,
    pub is_ticked: bool,
    /// Each with its relation and its target in words.
    pub edges: Vec<(Edge, String)>,
    pub unlisted_edges: usize,
}

/// What is shown in place of a model.
pub(crate) struct NoModel {
    /// `None` if the solver has found that there is none.
    pub pending: Option<Pending>,
    pub logic: String,
    pub can_undo: bool,
    pub can_redo: bool,
    pub line: LineBox,
}

/// `None` if the model is too large to be read that way.
pub(crate) fn line_of(drawing: &Drawing) -> Option<String> {
    (drawing.model.worlds.len() + drawing.model.edges.len() <= MAX_WRITTEN).then(|| drawing.line())
}

impl ModelScreen {
    pub fn new(editor: &ModelEditor, context: Context<'_>) -> Result<ModelScreen, NoModel> {
        let Some(shown) = editor.shown(context) else {
            return Err(NoModel {
                pending: context.awaited(&context.problem.results.evidence).err(),
                logic: editor.problem.axioms().short_name(),
                can_undo: editor.versions.can_undo(),
                can_redo: editor.versions.can_redo(),
                line: LineBox {
                    text: editor.typed_line.clone().unwrap_or_default(),
                    error: editor.error_sentence(),
                },
            });
        };
        let mut figure = editor.figure(shown);
        let line = LineBox {
            text: editor
                .typed_line
                .clone()
                .or_else(|| line_of(&figure.drawing))
                .unwrap_or_default(),
            error: editor.typed_line.as_ref().and_then(|_| editor.error_sentence()),
        };
        let (topic, subject) = (editor.topic(context), Subject::new(editor, context));
        let evaluated = subject
            .as_ref()
            .map_err(String::clone)
            .and_then(|subject| Ok((subject, subject.evaluation(&figure)?)));
        let summary = evaluated.as_ref().ok().filter(|_| topic == Topic::Truth).map(
            |(subject, evaluation)| {
                let what = if subject.is_probe { "The formula to evaluate" } else { "The formula" };
                let root = figure.drawing.model.root;
                format!(
                    "{what} is {} at the root ${}$.",
                    evaluation.holds(subject.problem.formula(), root),
                    figure.drawing.name(root)
                )
            },
        );
        let findings = match (topic, &evaluated) {
            (Topic::Truth, Ok((subject, evaluation))) => {
                Findings::Truth(TruthScreen::new(editor, &mut figure, subject, evaluation))
            }
            (Topic::Truth, Err(_)) => Findings::Truth(TruthScreen::default()),
            (Topic::Frame, _) => Findings::Frame(FrameScreen::new(
                editor,
                context,
                &mut figure,
                evaluated.as_ref().ok().map(|pair| pair.0),
            )),
            (Topic::Bisimulation, _) => {
                Findings::Bisimulation(ComparisonScreen::new(editor, &figure.drawing))
            }
        };
        let sentence = |fault| fault_sentence(&figure.drawing, &figure.axioms, fault);
        let mut faults: Vec<String> = figure.faults().iter().map(sentence).collect();
        let can_repair =
            !faults.is_empty() && !context.is_exercise_open && editor.fixed_frame().is_none();
        let all_clear = all_clear(&figure.axioms).filter(|_| faults.is_empty());
        faults.extend(editor.demands.as_ref().and_then(|demands| demands.excess(&figure.drawing)));
        Ok(ModelScreen {
            drawing: DrawingScreen::new(editor, &figure, topic == Topic::Truth),
            is_own: editor.edited().is_some(),
            can_discard: editor.edited().is_some() && editor.demands.is_none(),
            whose: match editor.edited() {
                _ if context.is_review => "The student's [[model]].",
                Some(_) => "Your own [[model]].",
                None => "The solver's [[model]], made small.",
            },
            summary,
            faults,
            all_clear,
            can_repair,
            has_topics: !context.is_exercise_open,
            findings,
            probe: LineBox {
                text: editor.inquiry.asked.probe.clone(),
                error: evaluated.err().map(|cause| format!("Not evaluated: {cause}.")),
            },
            line: editor.fixed_frame().is_none().then_some(line),
            rows: rows(&figure),
            figure: figure.into(),
        })
    }
}

fn all_clear(axioms: &Axioms) -> Option<&'static str> {
    axioms.iter().next()?;
    Some(match axioms.as_density() {
        Some(_) => "Every edge has [[density]].",
        None => "The frame meets every condition of the logic.",
    })
}

/// The worlds from a little before the selected one.
fn rows(figure: &ModelFigure) -> Vec<WorldRow> {
    let model = &figure.drawing.model;
    let count = model.worlds.len();
    let first = figure.centre().saturating_sub(3).min(count.saturating_sub(MAX_ROWS));
    let row = |world: usize| {
        let edges = model.edges.iter().filter(|edge| edge.0 == world);
        let named = |&edge: &Edge| {
            (edge, format!("{} {}", figure.axioms.relation(edge.1), figure.drawing.name(edge.2)))
        };
        WorldRow {
            world,
            name: figure.drawing.name(world),
            atoms: valuation(&model.worlds[world]),
            is_ticked: figure.truth.get(world) == Some(&true),
            unlisted_edges: edges.clone().count().saturating_sub(EDGES_IN_A_ROW),
            edges: edges.take(EDGES_IN_A_ROW).map(named).collect(),
        }
    };
    (first..count).take(MAX_ROWS).map(row).collect()
}
