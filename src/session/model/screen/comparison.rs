//! Two worlds compared: a bisimulation that joins them, or a formula that tells them apart.

use std::rc::Rc;

use super::drawing::Board;
use super::{LineBox, line_of};
use crate::figure::model::{Drawing, Element, ModelFigure, frame_sides, side_by_side, ties};
use crate::figure::scene::Tone;
use crate::semantics::bisimulation::Link;
use crate::semantics::pair::Pair;
use crate::session::model::ModelEditor;
use crate::session::model::inquiry::compare_request;
use crate::worker::model::ModelFinding;

/// More links would hide the models.
const MAX_TIES: usize = 150;

#[derive(Default)]
pub(crate) struct ComparisonScreen {
    /// `None` if the models cannot be compared.
    pub board: Option<Board>,
    pub other: LineBox,
    pub has_other: bool,
    /// For each of the two worlds, the names that it may have and the position of the chosen one.
    pub choices: Vec<(Vec<String>, usize)>,
    /// The finding and then its details, in the markup of [`crate::learn::prose`]. Empty while it is awaited.
    pub sentences: Vec<String>,
    /// Why there is no finding, as plain text.
    pub failure: Option<String>,
}

/// A figure of given models, of which `pair` may be the two, with lines for the `links`.
pub(super) fn given_board(
    figure: &ModelFigure,
    pair: Option<&Pair>,
    links: &[Link],
    tone: &dyn Fn(Link) -> Tone,
) -> Board {
    let mut scene = figure.draw();
    if let Some(pair) = pair {
        frame_sides(&mut scene, pair.worlds_of(0).end);
        scene.text.extend(
            links
                .iter()
                .map(|&link| format!("{} are joined.", pair.link_text(link).replace('$', ""))),
        );
    }
    if links.len() > MAX_TIES {
        scene.notes.push(format!("Only {MAX_TIES} pairs are drawn."));
    }
    let ties = ties(&scene, &links[..links.len().min(MAX_TIES)], tone);
    Board { scene: Rc::new(scene), ties, ..Board::default() }
}

impl ComparisonScreen {
    pub(super) fn new(editor: &ModelEditor, first: &Drawing) -> ComparisonScreen {
        let inquiry = &editor.inquiry;
        let other = LineBox {
            text: inquiry
                .typed_other
                .clone()
                .or_else(|| line_of(inquiry.asked.other.as_ref()?))
                .unwrap_or_default(),
            error: editor.error_sentence(),
        };
        let mut screen = ComparisonScreen {
            other,
            has_other: inquiry.asked.other.is_some(),
            ..Default::default()
        };
        match inquiry.pair(first, editor.problem.axioms()) {
            Ok((pair, link)) => screen.compare(editor, &pair, link),
            Err(cause) => screen.failure = Some(cause),
        }
        screen
    }

    fn compare(&mut self, editor: &ModelEditor, pair: &Pair, link @ (u, v): Link) {
        let mut figure = ModelFigure::given(side_by_side(&pair.union, &pair.sides));
        figure.marked = vec![(Element::World(u), Tone::Lit), (Element::World(v), Tone::Lit)];
        figure.selected = editor.selected_in(&pair.union.model);
        for (side, world) in [u, v].into_iter().enumerate() {
            let worlds = pair.worlds_of(side);
            self.choices.push((
                worlds.clone().map(|world| pair.union.name(world)).collect(),
                world - worlds.start,
            ));
        }
        let [first, second] = [u, v].map(|world| pair.union.name(world));
        let mut links: &[Link] = &[];
        match editor.inquiry.finding(&compare_request(pair, link)) {
            Some(Ok(ModelFinding::Bisimilar(found))) => {
                links = found;
                let pairs: Vec<String> =
                    found.iter().take(MAX_TIES).map(|&link| pair.link_text(link)).collect();
                let more = if found.len() > MAX_TIES { " and more" } else { "" };
                self.sentences = vec![
                    format!("${first}$ and ${second}$ are bisimilar, so no formula tells them apart."),
                    format!("The dotted lines are a bisimulation: {}{more}.", pairs.join(", ")),
                    "Joined worlds have the same atoms, and each edge from one has a match from the other.".to_owned(),
                ];
            }
            Some(Ok(ModelFinding::Distinguished { formula, truth, reasons })) => {
                (figure.truth, figure.ticked_formula) = (truth.clone(), formula.clone());
                self.sentences = vec![format!(
                    "They are not bisimilar: ${formula}$ is true at ${first}$ and false at ${second}$."
                )];
                self.sentences.extend(reasons.iter().cloned());
            }
            Some(Err(cause)) => self.failure = Some(cause.clone()),
            _ => {}
        }
        let board = given_board(&figure, Some(pair), links, &|_| Tone::Good);
        self.board =
            Some(Board { selected: figure.selected, replacements: editor.replacements, ..board });
    }
}
