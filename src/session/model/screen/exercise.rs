//! An exercise on given models: its figure, and the controls with which it is answered.

use super::comparison::given_board;
use super::drawing::{Board, MAX_ATOMS};
use super::truth::{MAX_STEPS, mark_edges, tick};
use crate::figure::model::{Drawing, Element, ModelFigure, atom_text, placed};
use crate::figure::scene::Tone;
use crate::reading::warnings;
use crate::semantics::Evaluation;
use crate::semantics::bisimulation::Link;
use crate::session::model::ModelEditor;
use crate::session::model::exercise::{Answer, Exercise};
use crate::sort::Arrange;
use crate::store::{Formula, Notation, Store};
use crate::tasks::{drawn, frame};

const MAX_READING: usize = 400;

pub(crate) struct ExerciseScreen {
    /// `None` while there is no model to show.
    pub board: Option<Board>,
    /// How to answer, or what the marks in the figure mean.
    pub caption: String,
    pub controls: Controls,
    /// Each given model in one line.
    pub lines: Vec<String>,
    pub error: Option<String>,
}

pub(crate) enum Controls {
    /// Each world's name and whether it is picked, and whether the answer is that there is none.
    Worlds(Vec<(String, bool)>, bool),
    Frame {
        is_valid: Option<bool>,
        /// Each atom, with the way it is shown.
        atoms: Vec<(String, String)>,
        /// Each world's name, and the value of each atom there.
        rows: Vec<(String, Vec<bool>)>,
        /// The world at which the formula is said to be false.
        world: usize,
    },
    Formula {
        text: String,
        /// The formula as it was read, or why it cannot be.
        reading: Result<String, String>,
        warnings: Vec<String>,
    },
    /// Each link, with its text.
    Links(Vec<(Link, String)>),
}

impl ExerciseScreen {
    /// `None` unless such an exercise is open. An error says why it cannot be shown.
    pub fn new(editor: &ModelEditor) -> Option<Result<ExerciseScreen, String>> {
        let screen = |exercise: &Exercise| {
            let (board, caption) = exercise.board();
            let lines = match (exercise.pair(), &exercise.answer) {
                (Some((pair, _)), _) => pair.sides.iter().map(Drawing::line).collect(),
                (_, Answer::Formula(_)) => Vec::new(),
                (_, Answer::Frame(_)) => vec![exercise.unrooted().frame().line()],
                _ => vec![exercise.unrooted().line()],
            };
            let selected = exercise.cursor.map(Element::World);
            let board =
                board.map(|board| Board { selected, replacements: editor.replacements, ..board });
            ExerciseScreen {
                board,
                caption,
                controls: exercise.controls(),
                lines,
                error: exercise.error.clone(),
            }
        };
        Some(editor.exercise.as_ref()?.as_ref().map(screen).map_err(String::clone))
    }
}

/// Marks `world`, and the edges of the reason for the value of `formula` there.
fn show_reason(
    figure: &mut ModelFigure,
    store: &Store,
    formula: Formula,
    world: usize,
) -> Option<Evaluation> {
    let evaluation = Evaluation::of(&figure.drawing, store).ok()?;
    figure.marked.insert(0, (Element::World(world), Tone::Bad));
    mark_edges(figure, &evaluation.reason(formula, world, MAX_STEPS).0);
    Some(evaluation)
}

impl Exercise {
    fn unrooted(&self) -> Drawing {
        let mut drawing = self.drawing.clone();
        std::rc::Rc::make_mut(&mut drawing.model).root = 0;
        drawing
    }

    /// What shows why the answer is wrong, if it has been marked so.
    fn evidence(&self) -> Option<&str> {
        self.mark.as_ref().filter(|mark| !mark.is_right).map(|mark| mark.evidence.as_str())
    }

    fn board(&self) -> (Option<Board>, String) {
        let mut figure = ModelFigure::given(self.drawing.clone());
        figure.selected = self.first_end.or(self.cursor).map(Element::World);
        let wrong_world = self.evidence().and_then(|name| self.drawing.world_named(name));
        let (mut links, mut broken): (&[Link], _) = (&[], None);
        let caption = match &self.answer {
            Answer::Worlds(picked) => {
                figure.truth = self
                    .drawing
                    .worlds()
                    .map(|world| picked.iter().flatten().any(|&own| own == world))
                    .collect();
                if let Some((problem, world)) = self.problem.as_ref().zip(wrong_world) {
                    show_reason(&mut figure, problem.store(), problem.formula(), world);
                }
                "Click or tap a world to tick it.".to_owned()
            }
            Answer::Frame(is_valid) => self.show_valuation(&mut figure, *is_valid).to_owned(),
            Answer::Formula(_) => return self.differing_model(),
            Answer::Distinction(_, (u, v), text) => {
                figure.marked =
                    vec![(Element::World(*u), Tone::Lit), (Element::World(*v), Tone::Lit)];
                let parsed = self.mark.as_ref().and_then(|_| drawn::formula(text).ok());
                let evaluation = parsed.as_ref().and_then(|parsed| match wrong_world {
                    Some(world) => show_reason(&mut figure, &parsed.store, parsed.formula, world),
                    None => Evaluation::of(&figure.drawing, &parsed.store).ok(),
                });
                match evaluation.zip(parsed) {
                    Some((evaluation, parsed)) => {
                        tick(&mut figure, &evaluation, parsed.formula);
                        "Your formula is true at the ticked worlds.".to_owned()
                    }
                    None => "The two worlds are outlined.".to_owned(),
                }
            }
            Answer::Bisimulation(pair, wanted, own) => {
                links = own;
                if let Some(breach) =
                    self.evidence().filter(|_| own.contains(wanted)).and_then(|_| pair.breach(own))
                {
                    let parts = [breach.link.0, breach.link.1]
                        .map(Element::World)
                        .into_iter()
                        .chain(breach.edge.map(Element::Edge));
                    figure.marked = parts.map(|part| (part, Tone::Bad)).collect();
                    broken = Some(breach.link);
                }
                match self.first_end {
                    Some(world) => format!(
                        "Now pick the partner of ${}$ in the other model.",
                        self.drawing.name(world)
                    ),
                    None => "Drag a world onto its partner, or tap both. Do it again to part them."
                        .to_owned(),
                }
            }
        };
        let is_right = self.mark.as_ref().is_some_and(|mark| mark.is_right);
        let tone = |link| {
            if broken == Some(link) {
                Tone::Bad
            } else if is_right {
                Tone::Good
            } else {
                Tone::Plain
            }
        };
        let board = given_board(&figure, self.pair().map(|pair| pair.0), links, &tone);
        (
            Some(Board { can_connect: matches!(self.answer, Answer::Bisimulation(..)), ..board }),
            caption,
        )
    }

    /// Shows the student's valuation or, against a wrong "valid", the marker's. The result is the caption.
    fn show_valuation(&self, figure: &mut ModelFigure, is_valid: Option<bool>) -> &'static str {
        let bare = self.drawing.frame();
        match (self.evidence().and_then(|text| frame::read(&bare, text).ok()?), &self.problem) {
            (Some(shown), Some(problem)) => {
                let world = shown.model.root;
                figure.drawing = shown;
                if let Some(evaluation) =
                    show_reason(figure, problem.store(), problem.formula(), world)
                {
                    tick(figure, &evaluation, problem.formula());
                }
                "Under this valuation, the formula is true at the ticked worlds."
            }
            _ if is_valid == Some(false) => {
                figure.marked.push((Element::World(self.drawing.model.root), Tone::Lit));
                "You say that the formula is false at the outlined world."
            }
            _ => {
                figure.drawing = bare;
                "A frame has worlds and edges, and no valuation."
            }
        }
    }

    /// The model on which the student's formula differs from the intended one.
    fn differing_model(&self) -> (Option<Board>, String) {
        let Some(drawing) = self.evidence().and_then(|json| Drawing::read(json).ok()) else {
            return (None, String::new());
        };
        let mut figure = ModelFigure::given(placed(&drawing, false));
        let (world, parsed) = (drawing.model.root, drawn::formula(&self.answer()).ok());
        if let Some(parsed) = parsed
            && let Some(evaluation) = show_reason(&mut figure, &parsed.store, parsed.formula, world)
        {
            tick(&mut figure, &evaluation, parsed.formula);
        }
        let caption = format!(
            "Your formula is true at the ticked worlds. At ${}$ it has the wrong value.",
            drawing.name(world)
        );
        (Some(given_board(&figure, None, &[], &|_| Tone::Plain)), caption)
    }

    fn controls(&self) -> Controls {
        let drawing = &self.drawing;
        match &self.answer {
            Answer::Worlds(picked) => {
                let world = |world| {
                    (
                        drawing.name(world),
                        picked.as_ref().is_some_and(|picked| picked.contains(&world)),
                    )
                };
                Controls::Worlds(
                    drawing.worlds().map(world).collect(),
                    picked.as_ref().is_some_and(Vec::is_empty),
                )
            }
            &Answer::Frame(is_valid) => {
                let mut names: Vec<&str> = self
                    .problem
                    .iter()
                    .flat_map(|problem| problem.store().atoms())
                    .map(|atom| atom.0)
                    .collect();
                names.arrange();
                names.truncate(MAX_ATOMS);
                let row = |world: usize| {
                    let held = &drawing.model.worlds[world].atoms;
                    (
                        drawing.name(world),
                        names.iter().map(|name| held.iter().any(|atom| **atom == **name)).collect(),
                    )
                };
                Controls::Frame {
                    is_valid,
                    atoms: names.iter().map(|&name| (name.to_owned(), atom_text(name))).collect(),
                    rows: drawing.worlds().map(row).collect(),
                    world: drawing.model.root,
                }
            }
            Answer::Formula(text) | Answer::Distinction(_, _, text) => {
                let read = || {
                    let parsed = drawn::formula(text)?;
                    let (store, highest) =
                        (&parsed.store, parsed.store.highest_index(parsed.formula));
                    let notation = if store.letters().is_empty() {
                        Notation::up_to(highest)
                    } else {
                        Notation::Unicode
                    };
                    Ok(store.abridged(parsed.formula, notation, MAX_READING))
                };
                let reading = if text.trim().is_empty() { Ok(String::new()) } else { read() };
                let doubts =
                    if reading.is_ok() { warnings(text, self.logic.as_ref()) } else { Vec::new() };
                Controls::Formula {
                    text: text.clone(),
                    reading,
                    warnings: doubts.into_iter().map(|warning| warning.message).collect(),
                }
            }
            Answer::Bisimulation(pair, _, links) => {
                Controls::Links(links.iter().map(|&link| (link, pair.link_text(link))).collect())
            }
        }
    }
}
