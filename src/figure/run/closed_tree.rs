//! A finished search as a closed tree: each choice that mattered, and the clash on each branch.

use crate::figure::scene::{Disc, Label, Point, Scene, Stub, Target, Tone, point, text_width};
use crate::record::WorldId;

const ROW: f32 = 54.0;
const SIZE: f32 = 15.0;

/// One option of a choice, or the root. A list of them is a tree, in preorder.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Twig {
    /// How many choices lie before it. Only the root has 0.
    pub depth: usize,
    /// What the option adds, or the goal.
    pub text: String,
    pub end: TwigEnd,
    /// What picking it reports.
    pub id: Option<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum TwigEnd {
    /// The next choice that matters is at this world. Its options follow in the list.
    Choice(WorldId),
    /// These formulas clash at this world.
    Clash(WorldId, String),
    /// It is closed, for the reason given.
    Closed(&'static str),
}

pub(crate) fn draw(twigs: &[Twig]) -> Scene {
    let mut scene = Scene { title: "The search as a closed tree".to_owned(), ..Scene::default() };
    // For each depth: how wide its options are, and where the choice that they belong to stands.
    let mut widths: Vec<f32> = Vec::new();
    for twig in twigs {
        widths.resize(widths.len().max(twig.depth + 1), 0.0);
        widths[twig.depth] = widths[twig.depth].max(text_width(&twig.text, SIZE) + 66.0);
    }
    let mut forks: Vec<Point> = Vec::new();
    let mut row = 0.0;
    for twig in twigs {
        forks.truncate(twig.depth);
        let at = point(widths[1..=twig.depth].iter().sum(), row * ROW);
        let (name, tone, words) = match &twig.end {
            TwigEnd::Choice(world) => {
                (world.to_string(), Tone::Plain, format!("a choice at world {world}"))
            }
            TwigEnd::Clash(world, formulas) => {
                (world.to_string(), Tone::Bad, format!("× {formulas}"))
            }
            TwigEnd::Closed(why) => ("×".to_owned(), Tone::Bad, (*why).to_owned()),
        };
        let radius = Disc::radius_for(&name);
        let mut text = Label::new(at + point(0.0, -30.0), twig.text.as_str(), SIZE, Tone::Plain);
        if let Some(&fork) = forks.last() {
            let corner = point(fork.x + 30.0, at.y);
            scene.stubs.push(Stub { from: fork.towards(corner, 14.0), to: corner });
            scene.stubs.push(Stub { from: corner, to: at - point(radius, 0.0) });
            text.centre = point((corner.x + at.x - radius) / 2.0, at.y - 13.0);
        } else {
            text.centre = at + point(text.bounds().size().x / 2.0 - radius, -48.0);
        }
        scene.labels.push(text);
        if tone == Tone::Bad {
            let mut label = Label::new(at, words.as_str(), SIZE, tone);
            label.centre.x += radius + 6.0 + label.bounds().size().x / 2.0;
            scene.labels.push(label);
            row += 1.0;
        }
        let place = if let TwigEnd::Clash(world, _) = twig.end {
            format!(" at world {world}")
        } else {
            String::new()
        };
        let sentence = format!("Level {}: {} leads to {words}{place}.", twig.depth, twig.text);
        scene.text.push(sentence.clone());
        let target = twig.id.clone().map(|id| Target { id, name: sentence });
        scene.discs.push(Disc { at, name, tone, is_dashed: false, target });
        forks.push(at);
    }
    scene
}
