//! How text, numbers, paths and colours are spelt in SVG.

use std::fmt::{self, Display, Formatter};

use crate::figure::scene::{Arrow, Point, Rect, Tone};

/// Text that can stand in an element or in a quoted attribute, and stays text.
pub(crate) fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\n' => escaped.push(c),
            // XML has no way to write these.
            '\0'..='\u{1f}' | '\u{fffe}' | '\u{ffff}' => escaped.push('\u{fffd}'),
            _ => escaped.push(c),
        }
    }
    escaped
}

/// Paints `fill` or `stroke` in a tone, in a way that a style sheet can override.
pub(super) struct Ink(pub &'static str, pub Tone);

impl Display for Ink {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Ink(paint, tone) = self;
        write!(f, r#"class="{}" color="{}" {paint}="currentColor""#, tone.class(), tone.colour())
    }
}

/// A number to one decimal place. A large figure has thousands, and `write!` is slow with them.
pub(super) struct Tenths(pub f32);

impl Display for Tenths {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let tenths = (self.0.abs() * 10.0 + 0.5) as u32;
        let (mut text, mut start, mut rest) = ([b'.'; 13], 11, tenths / 10);
        text[12] = b'0' + (tenths % 10) as u8;
        while start == 11 || rest > 0 {
            start -= 1;
            (text[start], rest) = (b'0' + (rest % 10) as u8, rest / 10);
        }
        if self.0 < 0.0 {
            start -= 1;
            text[start] = b'-';
        }
        f.write_str(str::from_utf8(&text[start..]).map_err(|_| fmt::Error)?)
    }
}

impl Display for Point {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Tenths(self.x).fmt(f)?;
        f.write_str(" ")?;
        Tenths(self.y).fmt(f)
    }
}

/// The name and the geometry of a `rect` element, given with the radius of its corners.
pub(super) struct RoundedRect(pub Rect, pub f32);

impl Display for RoundedRect {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let RoundedRect(bounds, radius) = *self;
        let Point { x, y } = bounds.min;
        let [x, y, width, height] = [x, y, bounds.size().x, bounds.size().y].map(Tenths);
        write!(
            f,
            r#"rect x="{x}" y="{y}" width="{width}" height="{height}" rx="{}""#,
            Tenths(radius)
        )
    }
}

/// A centre and a radius, as a path of two half circles.
pub(super) struct Circle(pub Point, pub f32);

impl Display for Circle {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (at, radius, diameter) = (self.0, Tenths(self.1), Tenths(2.0 * self.1));
        write!(f, "M{at}m-{radius} 0a1 1 0 1 0 {diameter} 0a1 1 0 1 0 -{diameter} 0")
    }
}

pub(super) struct Polygon<'a>(pub &'a [Point]);

impl Display for Polygon<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("M")?;
        self.0.iter().try_for_each(|corner| write!(f, "{corner} "))?;
        f.write_str("Z")
    }
}

pub(super) struct Course<'a>(pub &'a Arrow);

impl Display for Course<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Arrow { from, bend, to, .. } = self.0;
        // The line stops inside the head, so that the tip stays sharp.
        let to = to.towards(bend.map_or(*from, |[_, last]| last), 5.0);
        match bend {
            Some([a, b]) => write!(f, "M{from}C{a} {b} {to}"),
            None => write!(f, "M{from}L{to}"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Tenths;

    #[test]
    fn numbers_are_written_to_one_place() {
        let written = [0.0, 0.26, -7.5, 99.96, 1200.0, -f32::MAX].map(|x| Tenths(x).to_string());
        assert_eq!(written, ["0.0", "0.3", "-7.5", "100.0", "1200.0", "-429496729.5"]);
    }
}
