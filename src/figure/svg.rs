//! Writes a scene as SVG, for the page and for export. All text passes through [`escape`].

use std::collections::BTreeMap;
use std::fmt::{self, Display, Formatter};

use base64::{Engine, engine::general_purpose::STANDARD};

use super::print::Print;
use super::scene::{
    Arrow, Band, Capsule, Cluster, DOT, Disc, Dot, Label, Point, RING, Rect, Region, Scene, Target,
    Tone, point, text_width,
};
use super::style::{all_colours, colour_number, dashes, index_colour};
use crate::store::Index;

const FONT: &[u8] = include_bytes!("../../www/fonts/lucarne-math.woff2");

const FONT_FAMILY: &str = r#"font-family="'Lucarne Math','STIX Two Math',serif""#;
const TABLE_TEXT: f32 = 15.0;
const NOTE_TEXT: f32 = 13.0;
const TABLE_LINE: f32 = 21.0;
const TABLE_INDENT: f32 = 56.0;

/// The scene as a file that needs nothing else, with its table and its font.
pub(crate) fn standalone(scene: &Scene, print: Print) -> String {
    let scene = print.finish(scene.clone());
    let (table, bounds) = table(&scene);
    let mut elements = Elements(&scene).to_string() + &table;
    // Text has its quotes escaped, so this can match nothing but the attribute.
    for colour in all_colours() {
        let attribute = |colour| format!(r#"color="{colour}""#);
        elements = elements.replace(&attribute(colour), &attribute(print.colour(colour)));
    }
    let Point { x, y } = bounds.min;
    let Point { x: width, y: height } = bounds.size();
    let place = format!(r#"width="{width:.0}" height="{height:.0}""#);
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" {place} viewBox="{x:.0} {y:.0} {width:.0} {height:.0}" role="img">
<title>{}</title>
<desc>{}</desc>
<style>@font-face{{font-family:"Lucarne Math";src:url(data:font/woff2;base64,{})}}</style>
<rect x="{x:.0}" y="{y:.0}" {place} fill="white"/>
{elements}
</svg>
"#,
        escape(&scene.title),
        escape(&scene.text.join("\n")),
        STANDARD.encode(FONT),
    )
}

/// The scene's table, with sets broken at their commas, then its notes, and the bounds of it all.
fn table(scene: &Scene) -> (String, Rect) {
    let mut bounds = scene.bounds();
    let left = bounds.min.x + 12.0;
    let room = (bounds.size().x - TABLE_INDENT - 24.0).max(420.0);
    let mut text = String::new();
    for (name, set) in &scene.table {
        let mut lines = vec![String::new()];
        for member in set.split_inclusive(", ") {
            match lines.last_mut() {
                Some(line)
                    if line.is_empty()
                        || text_width(&(line.clone() + member), TABLE_TEXT) < room =>
                {
                    *line += member
                }
                _ => lines.push(member.to_owned()),
            }
        }
        let first = bounds.max.y + 8.0;
        text += &format!(r#"<text x="{left:.0}" y="{first:.0}">{}</text>"#, escape(name));
        for line in lines {
            let Point { x, y } = point(left + TABLE_INDENT, bounds.max.y + 8.0);
            text += &format!(r#"<text x="{x:.0}" y="{y:.0}">{}</text>"#, escape(&line));
            bounds.max.x = bounds.max.x.max(x + text_width(&line, TABLE_TEXT) + 12.0);
            bounds.max.y += TABLE_LINE;
        }
    }
    for note in &scene.notes {
        let y = bounds.max.y + 8.0;
        text += &format!(
            r#"<text x="{left:.0}" y="{y:.0}" font-size="{NOTE_TEXT}">{}</text>"#,
            escape(note)
        );
        bounds.max.x =
            bounds.max.x.max(left + 0.5 * NOTE_TEXT * note.chars().count() as f32 + 12.0);
        bounds.max.y += TABLE_LINE;
    }
    (format!(r#"<g {FONT_FAMILY} font-size="{TABLE_TEXT}">{text}</g>"#), bounds)
}

/// The contents of an `<svg>` element.
pub(crate) struct Elements<'a>(pub &'a Scene);

impl Display for Elements<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Elements(scene) = self;
        scene.clusters.iter().try_for_each(|item| cluster(f, item))?;
        scene.bands.iter().try_for_each(|item| band(f, item))?;
        scene.regions.iter().try_for_each(|item| region(f, item))?;
        for stub in &scene.stubs {
            let ink = Ink("stroke", Tone::Faint);
            write!(f, r#"<path d="M{}L{}" {ink} stroke-dasharray="5 5"/>"#, stub.from, stub.to)?;
        }
        // One path for all the arrows of a kind keeps a large figure quick to draw.
        let mut kinds: BTreeMap<_, Vec<&Arrow>> = BTreeMap::new();
        for arrow in &scene.arrows {
            kinds.entry((arrow.tone, arrow.index)).or_default().push(arrow);
        }
        kinds.values().try_for_each(|kind| arrows(f, kind))?;
        dots(f, &scene.dots)?;
        write!(f, r#"<g {FONT_FAMILY} text-anchor="middle">"#)?;
        scene.capsules.iter().try_for_each(|item| capsule(f, item))?;
        scene.discs.iter().try_for_each(|item| disc(f, item))?;
        scene.labels.iter().try_for_each(|item| label(f, item))?;
        f.write_str("</g>")
    }
}

/// Shapes that take the pointer, to lay over the [`Elements`]. Each has its target in `data-id`.
pub(crate) struct Areas<'a>(pub &'a Scene);

impl Display for Areas<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Areas(scene) = self;
        let mut area = |shape: fmt::Arguments<'_>, target: &Option<Target>| match target {
            Some(target) => {
                write!(f, r#"<{shape} class="area" data-id="{}"/>"#, escape(&target.id))
            }
            None => Ok(()),
        };
        for Region { corners, target, .. } in &scene.regions {
            area(format_args!(r#"path d="{}" data-region="""#, Polygon(corners)), target)?;
        }
        for arrow in &scene.arrows {
            area(format_args!(r#"path d="{}""#, Course(arrow)), &arrow.target)?;
        }
        let dots = scene.dots.iter().map(|dot| (dot.at, &dot.target));
        for (at, target) in dots.chain(scene.discs.iter().map(|disc| (disc.at, &disc.target))) {
            area(
                format_args!(r#"circle cx="{}" cy="{}" r="16""#, Tenths(at.x), Tenths(at.y)),
                target,
            )?;
        }
        for capsule in &scene.capsules {
            let outline = RoundedRect(capsule.bounds().grown(4.0), Capsule::RADIUS + 4.0);
            area(format_args!("{outline}"), &capsule.target)?;
        }
        Ok(())
    }
}

fn cluster(f: &mut Formatter<'_>, &Cluster { bounds, index }: &Cluster) -> fmt::Result {
    let outline = RoundedRect(bounds, Capsule::RADIUS + Cluster::MARGIN);
    let ink = format!(r#"class="r{}" color="{}""#, colour_number(index), index_colour(index));
    write!(f, r#"<{outline} {ink} fill="currentColor" fill-opacity="0.08" "#)?;
    write!(f, r#"stroke="currentColor" stroke-dasharray="{}"/>"#, dash_array(index))
}

fn capsule(f: &mut Formatter<'_>, capsule: &Capsule) -> fmt::Result {
    let outline = RoundedRect(capsule.bounds(), Capsule::RADIUS);
    let width = if capsule.tone == Tone::Plain { "1.4" } else { "3" };
    let ink = Ink("stroke", capsule.tone);
    write!(f, r#"<{outline} data-disc="" fill="white" {ink} stroke-width="{width}"/>"#)?;
    if capsule.is_ticked {
        write!(f, r#"<{outline} {} fill-opacity="0.18"/>"#, Ink("fill", Tone::Good))?;
    }
    let line = |offset, text: &str, tone| {
        Label::new(capsule.at + point(0.0, offset), text, Capsule::TEXT, tone)
    };
    if capsule.atoms.is_empty() {
        label(f, &line(0.0, &capsule.name, Tone::Faint))?;
    } else {
        label(f, &line(-10.0, &capsule.name, Tone::Faint))?;
        label(f, &line(7.0, &capsule.atoms, Tone::Plain))?;
    }
    capsule.tick().iter().try_for_each(|tick| label(f, tick))
}

fn band(f: &mut Formatter<'_>, band: &Band) -> fmt::Result {
    let Band { from, to, radius, tone, is_dashed } = *band;
    let along = if from == to { point(radius, 0.0) } else { from.towards(to, radius) - from };
    let across = point(-along.y, along.x);
    let arc = format!("A{0} {0} 0 0 0", Tenths(radius));
    let corners = [from + across, to + across, to - across, from - across];
    write!(
        f,
        r#"<path d="M{0}L{1}{arc} {2}L{3}{arc} {0}" "#,
        corners[0], corners[1], corners[2], corners[3]
    )?;
    let paint = if is_dashed {
        r#"fill="none" stroke-dasharray="4 4""#
    } else {
        r#"fill="currentColor" fill-opacity="0.11""#
    };
    write!(f, r#"{} stroke-width="1.3" {paint}/>"#, Ink("stroke", tone))
}

fn disc(f: &mut Formatter<'_>, disc: &Disc) -> fmt::Result {
    let Disc { at, tone, .. } = *disc;
    let (width, opacity) = match tone {
        Tone::Plain => ("1.6", "1"),
        Tone::Faint => ("1", "0.55"),
        _ => ("3", "1"),
    };
    let dashes = if disc.is_dashed { r#" stroke-dasharray="3 3""# } else { "" };
    write!(
        f,
        r#"<circle cx="{}" cy="{}" r="{}" "#,
        Tenths(at.x),
        Tenths(at.y),
        Tenths(disc.radius())
    )?;
    write!(
        f,
        r#"data-disc="" fill="white" {} stroke-width="{width}" stroke-opacity="{opacity}"{dashes}/>"#,
        Ink("stroke", tone)
    )?;
    label(f, &Label::new(at + point(0.0, 0.7), disc.name.as_str(), Disc::TEXT, tone))
}

fn region(f: &mut Formatter<'_>, region: &Region) -> fmt::Result {
    let points = Polygon(&region.corners);
    if region.outlined || region.tone != Tone::Plain {
        let opacity = if region.tone == Tone::Plain { 0.04 } else { 0.14 };
        let ink = Ink("fill", region.tone);
        write!(f, r#"<path d="{points}" {ink} opacity="{opacity}"/>"#)?;
    }
    if region.outlined {
        // The first side is the link itself, which has its own arrow.
        let sides = &region.corners[1..];
        write!(f, r#"<path d="M{}"#, region.corners[0])?;
        sides.iter().rev().try_for_each(|corner| write!(f, "L{corner}"))?;
        write!(f, r#"" fill="none" {}/>"#, Ink("stroke", Tone::Faint))?;
    }
    Ok(())
}

fn arrows(f: &mut Formatter<'_>, kind: &[&Arrow]) -> fmt::Result {
    let (tone, index) = (kind[0].tone, kind[0].index);
    let courses: String = kind.iter().map(|arrow| Course(arrow).to_string()).collect();
    let is_marked = !matches!(tone, Tone::Plain | Tone::Faint);
    if is_marked {
        let ink = Ink("stroke", tone);
        write!(f, r#"<path d="{courses}" fill="none" {ink} stroke-width="9" opacity="0.28"/>"#)?;
    }
    let (colour, number) = (index_colour(index), colour_number(index));
    let opacity = if tone == Tone::Faint { 0.35 } else { 1.0 };
    let width = if is_marked { 2.2 } else { 1.3 };
    let dashes = dash_array(index);
    write!(f, r#"<g class="r{number}" color="{colour}" opacity="{opacity}"><path d="{courses}" "#)?;
    write!(f, r#"fill="none" stroke="currentColor" stroke-width="{width}" "#)?;
    write!(f, r#"stroke-dasharray="{dashes}"/><path fill="currentColor" d=""#)?;
    kind.iter().flat_map(|arrow| arrow.heads()).try_for_each(|head| Polygon(&head).fmt(f))?;
    f.write_str(r#""/></g>"#)
}

/// The value of `stroke-dasharray` for an index.
pub(crate) fn dash_array(index: Index) -> String {
    let dashes: Vec<String> = dashes(index).iter().map(|&dash| Tenths(dash).to_string()).collect();
    if dashes.is_empty() { "none".to_owned() } else { dashes.join(" ") }
}

fn dots(f: &mut Formatter<'_>, dots: &[Dot]) -> fmt::Result {
    // One path for all the dots of a kind: each is two half circles.
    let (radius, diameter) = (Tenths(DOT), Tenths(2.0 * DOT));
    let circle = format!(
        "m-{radius} 0a{radius} {radius} 0 1 0 {diameter} 0a{radius} {radius} 0 1 0 -{diameter} 0"
    );
    for (hollow, fill, ink) in [
        (false, "", Ink("fill", Tone::Plain)),
        (true, r#" fill="none""#, Ink("stroke", Tone::Faint)),
    ] {
        write!(f, r#"<path {ink}{fill} d=""#)?;
        for Dot { at, .. } in dots.iter().filter(|dot| dot.hollow == hollow) {
            write!(f, "M{at}{circle}")?;
        }
        f.write_str(r#""/>"#)?;
    }
    dots.iter().try_for_each(|dot| ring(f, dot))
}

fn ring(f: &mut Formatter<'_>, dot: &Dot) -> fmt::Result {
    let Some(tone) = dot.ring else { return Ok(()) };
    let circle = format!(r#"<circle cx="{}" cy="{}""#, Tenths(dot.at.x), Tenths(dot.at.y));
    let ink = Ink("stroke", tone);
    write!(f, r#"{circle} r="{RING}" fill="none" {ink} stroke-width="2.2"/>"#)?;
    if tone == Tone::Bad {
        write!(f, r#"<path d="M{}m-7 -7l14 14m0 -14l-14 14" {ink} stroke-width="2.2"/>"#, dot.at)?;
    }
    Ok(())
}

fn label(f: &mut Formatter<'_>, label: &Label) -> fmt::Result {
    let (x, y) = (Tenths(label.centre.x), Tenths(label.centre.y + 0.28 * label.size));
    let (size, ink) = (Tenths(label.size), Ink("fill", label.tone));
    write!(f, r#"<text x="{x}" y="{y}" font-size="{size}" {ink}"#)?;
    write!(f, ">{}</text>", escape(&label.text))
}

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
struct Ink(&'static str, Tone);

impl Display for Ink {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Ink(paint, tone) = self;
        write!(f, r#"class="{}" color="{}" {paint}="currentColor""#, tone.class(), tone.colour())
    }
}

/// A number to one decimal place. A large figure has thousands, and `write!` is slow with them.
struct Tenths(f32);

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
struct RoundedRect(Rect, f32);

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

struct Polygon<'a>(&'a [Point]);

impl Display for Polygon<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("M")?;
        self.0.iter().try_for_each(|corner| write!(f, "{corner} "))?;
        f.write_str("Z")
    }
}

struct Course<'a>(&'a Arrow);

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
