//! Writes a scene as SVG, for the page and for export. All text passes through [`escape`].

mod standalone;
mod syntax;

use std::fmt::{self, Display, Formatter};

pub(crate) use standalone::standalone;
pub(crate) use syntax::escape;
use syntax::{Circle, Course, Ink, Polygon, RoundedRect, Tenths};

use super::scene::{
    Align, Arrow, Band, Capsule, Cluster, DOT, Disc, Dot, Label, Mark, Panel, RING, Region, Rule,
    Scene, Target, Tone, point,
};
use super::style::{colour_number, dashes, index_colour};
use crate::sort::Arrange;
use crate::store::Index;

const FONT_FAMILY: &str = r#"font-family="'Lucarne Math','STIX Two Math',serif""#;
const PANEL_CORNER: f32 = 7.0;

/// The contents of an `<svg>` element.
pub(crate) struct Elements<'a>(pub &'a Scene);

impl Display for Elements<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Elements(scene) = self;
        scene.panels.iter().try_for_each(|item| panel(f, item))?;
        scene.clusters.iter().try_for_each(|item| cluster(f, item))?;
        scene.bands.iter().try_for_each(|item| band(f, item))?;
        scene.regions.iter().try_for_each(|item| region(f, item))?;
        rules(f, &scene.rules)?;
        for stub in &scene.stubs {
            let ink = Ink("stroke", Tone::Faint);
            write!(f, r#"<path d="M{}L{}" {ink} stroke-dasharray="5 5"/>"#, stub.from, stub.to)?;
        }
        // One path for all the arrows of a kind keeps a large figure quick to draw.
        let kind = |arrow: &Arrow| (arrow.tone, arrow.index);
        let mut all: Vec<&Arrow> = scene.arrows.iter().collect();
        all.arrange_by_key(|arrow| kind(arrow));
        all.chunk_by(|a, b| kind(a) == kind(b)).try_for_each(|alike| arrows(f, alike))?;
        marks(f, &scene.marks)?;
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
        for Panel { bounds, target, .. } in &scene.panels {
            area(format_args!("{}", RoundedRect(*bounds, PANEL_CORNER)), target)?;
        }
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

fn panel(f: &mut Formatter<'_>, panel: &Panel) -> fmt::Result {
    let paint = match (panel.is_dashed, panel.tone) {
        (true, _) => r#"fill="none" stroke-dasharray="4 3""#,
        (_, Tone::Faint) => r#"fill="currentColor" fill-opacity="0.06" stroke-opacity="0.3""#,
        _ => r#"fill="currentColor" fill-opacity="0.08""#,
    };
    write!(
        f,
        "<{} {} {paint}/>",
        RoundedRect(panel.bounds, PANEL_CORNER),
        Ink("stroke", panel.tone)
    )
}

/// One path for all the rules of a kind.
fn rules(f: &mut Formatter<'_>, rules: &[Rule]) -> fmt::Result {
    let mut kinds: Vec<Option<Index>> = rules.iter().map(|rule| rule.index).collect();
    kinds.arrange();
    kinds.dedup();
    for kind in kinds {
        match kind {
            None => write!(f, r#"<path {} opacity="0.3""#, Ink("stroke", Tone::Faint))?,
            Some(k) => {
                write!(f, r#"<path class="r{}" color="{}""#, colour_number(k), index_colour(k))?;
                write!(f, r#" stroke="currentColor" stroke-width="0.8""#)?;
                write!(f, r#" stroke-dasharray="{}""#, dash_array(k))?;
            }
        }
        f.write_str(r#" fill="none" d=""#)?;
        for rule in rules.iter().filter(|rule| rule.index == kind) {
            write!(f, "M{}L{}", rule.from, rule.to)?;
        }
        f.write_str(r#""/>"#)?;
    }
    Ok(())
}

/// One path for all the marks of a tone.
fn marks(f: &mut Formatter<'_>, marks: &[Mark]) -> fmt::Result {
    for tone in Tone::ALL.into_iter().filter(|&tone| marks.iter().any(|mark| mark.tone == tone)) {
        let opacity = if tone == Tone::Faint { "0.5" } else { "1" };
        write!(f, r#"<path {} opacity="{opacity}" d=""#, Ink("fill", tone))?;
        for mark in marks.iter().filter(|mark| mark.tone == tone) {
            write!(f, "{}", Circle(mark.at, mark.radius))?;
        }
        f.write_str(r#""/>"#)?;
    }
    Ok(())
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
    let Band { from, to, radius, tone } = *band;
    let along = if from == to { point(radius, 0.0) } else { from.towards(to, radius) - from };
    let across = point(-along.y, along.x);
    let arc = format!("A{0} {0} 0 0 0", Tenths(radius));
    let corners = [from + across, to + across, to - across, from - across];
    write!(
        f,
        r#"<path d="M{0}L{1}{arc} {2}L{3}{arc} {0}" "#,
        corners[0], corners[1], corners[2], corners[3]
    )?;
    write!(f, r#"{} fill-opacity="0.16"/>"#, Ink("fill", tone))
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
    // One path for all the dots of a kind.
    for (hollow, fill, ink) in [
        (false, "", Ink("fill", Tone::Plain)),
        (true, r#" fill="none""#, Ink("stroke", Tone::Faint)),
    ] {
        write!(f, r#"<path {ink}{fill} d=""#)?;
        for Dot { at, .. } in dots.iter().filter(|dot| dot.hollow == hollow) {
            write!(f, "{}", Circle(*at, DOT))?;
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
    let (x, y) = (Tenths(label.anchor().x), Tenths(label.centre.y + 0.28 * label.size));
    let (size, ink) = (Tenths(label.size), Ink("fill", label.tone));
    write!(f, r#"<text x="{x}" y="{y}" font-size="{size}" {ink}"#)?;
    match label.align {
        Align::Start => f.write_str(r#" text-anchor="start""#)?,
        Align::Middle => {}
        Align::End => f.write_str(r#" text-anchor="end""#)?,
    }
    write!(f, ">{}</text>", escape(&label.text))
}
