//! The ink of figures. The page's style sheet overrides the colours, by class, in dark mode.

use super::scene::Tone;
use crate::store::Index;

const INDEX_COLOURS: [&str; 8] =
    ["#1f5c99", "#22201c", "#a84a10", "#74409c", "#0f6e6e", "#9c2d62", "#6b6310", "#4a5568"];

/// Which of the eight colours an index has.
pub(crate) fn colour_number(index: Index) -> usize {
    usize::from(index) % INDEX_COLOURS.len()
}

pub(crate) fn index_colour(index: Index) -> &'static str {
    INDEX_COLOURS[colour_number(index)]
}

/// Every colour that a figure may have.
pub(super) fn all_colours() -> impl Iterator<Item = &'static str> {
    Tone::ALL.map(Tone::colour).into_iter().chain(INDEX_COLOURS)
}

/// Lengths of ink and gap, in turn; none for a solid line. No two indices have the same.
///
/// The first four are those of the paper's Fig. 2. The rest are a dash followed by dots.
pub(crate) fn dashes(index: Index) -> Vec<f32> {
    match index {
        0 => vec![8.0, 5.5],
        1 => vec![],
        2 => vec![1.5, 2.5],
        3 => vec![1.5, 6.0],
        _ => {
            let (dash, dots) = (9.0 + 5.0 * f32::from((index - 4) / 4), (index - 4) % 4 + 1);
            [dash, 3.0].into_iter().chain([1.5, 3.0].repeat(dots.into())).collect()
        }
    }
}

impl Tone {
    pub const ALL: [Tone; 5] = [Tone::Plain, Tone::Faint, Tone::Lit, Tone::Good, Tone::Bad];

    pub fn colour(self) -> &'static str {
        match self {
            Tone::Plain => "#22201c",
            Tone::Faint => "#6d675c",
            Tone::Lit => "#9a6400",
            Tone::Good => "#1c6b3c",
            Tone::Bad => "#b3261e",
        }
    }

    pub fn class(self) -> &'static str {
        match self {
            Tone::Plain => "plain",
            Tone::Faint => "faint",
            Tone::Lit => "lit",
            Tone::Good => "good",
            Tone::Bad => "bad",
        }
    }
}
