//! Text in a figure, and how much room it takes.

use super::{Point, Rect, Tone, point};

/// One line of mathematics, in Unicode.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Label {
    /// The middle of [`Label::bounds`].
    pub centre: Point,
    pub text: String,
    pub size: f32,
    pub tone: Tone,
    pub align: Align,
}

/// Where a text stands within its bounds, which are a little too wide for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Align {
    Start,
    Middle,
    End,
}

impl Label {
    pub fn new(centre: Point, text: impl Into<String>, size: f32, tone: Tone) -> Label {
        Label { centre, text: text.into(), size, tone, align: Align::Middle }
    }

    /// The label whose left end is at `at`.
    pub fn starting(at: Point, text: impl Into<String>, size: f32, tone: Tone) -> Label {
        let text = text.into();
        let centre = at + point(text_width(&text, size) / 2.0, 0.0);
        Label { centre, text, size, tone, align: Align::Start }
    }

    /// The label whose right end is at `at`.
    pub fn ending(at: Point, text: impl Into<String>, size: f32, tone: Tone) -> Label {
        let text = text.into();
        let centre = at - point(text_width(&text, size) / 2.0, 0.0);
        Label { centre, text, size, tone, align: Align::End }
    }

    pub fn bounds(&self) -> Rect {
        let half = point(text_width(&self.text, self.size), self.size * 1.1) * 0.5;
        Rect { min: self.centre - half, max: self.centre + half }
    }

    /// The point that it is aligned on.
    pub fn anchor(&self) -> Point {
        match self.align {
            Align::Start => point(self.bounds().min.x, self.centre.y),
            Align::Middle => self.centre,
            Align::End => point(self.bounds().max.x, self.centre.y),
        }
    }
}

/// An upper bound on the width of `text` in the bundled mathematical font.
pub(crate) fn text_width(text: &str, size: f32) -> f32 {
    let em = |c: char| match c {
        ' ' | ',' | '.' | ':' => 0.26,
        '(' | ')' | '{' | '}' | '₀'..='₉' => 0.42,
        'm' | 'w' | '◇' | '…' => 0.9,
        'a'..='z' | '0'..='9' | '∧' | '∨' | 'ṽ' => 0.64,
        '¬' | '□' | '⊤' | '⊥' | '∅' | '+' | '=' => 0.78,
        _ => 1.1,
    };
    text.chars().map(em).sum::<f32>() * size
}
