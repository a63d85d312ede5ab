//! Writes a scene as TikZ.

use std::collections::BTreeSet;
use std::fmt::Write;

use super::scene::{DOT, Point, RING, Scene, Tone};
use super::style::{dashes, index_colour};
use super::tex;

/// Points for each unit of the scene, unless the figure would be wider than `MAX_WIDTH` points.
const SCALE: f32 = 0.55;
const MAX_WIDTH: f32 = 4000.0;

/// A document that pdflatex compiles to one page the size of the figure. The `tikzpicture` in it
/// needs only TikZ and amssymb.
pub(crate) fn document(scene: &Scene) -> String {
    format!(
        "\\documentclass{{article}}\n\\usepackage{{amssymb,tikz}}\n\\begin{{document}}\n\\setbox0=\\hbox{{%\n{}}}\n\
         \\pdfpagewidth=\\wd0 \\pdfpageheight=\\ht0 \\hoffset=-1in \\voffset=-1in\n\\shipout\\box0\n\\end{{document}}\n",
        picture(&scene.clone().with_legend())
    )
}

fn picture(scene: &Scene) -> String {
    let bounds = scene.bounds();
    let scale = SCALE.min(MAX_WIDTH / bounds.size().x.max(bounds.size().y));
    let at = |p: Point| {
        format!("({:.1},{:.1})", (p.x - bounds.min.x) * scale, (bounds.max.y - p.y) * scale)
    };
    let path = |points: &[Point]| points.iter().map(|&p| at(p)).collect::<Vec<_>>().join(" -- ");
    let mut lines =
        vec![format!("\\useasboundingbox {} rectangle {};", at(bounds.min), at(bounds.max))];
    for region in &scene.regions {
        let ink = region.tone.class();
        if region.tone != Tone::Plain {
            lines.push(format!("\\fill[{ink}!14] {} -- cycle;", path(&region.corners)));
        }
        if region.outlined {
            lines.push(format!(
                "\\draw[faint] {} -- {};",
                path(&region.corners[1..]),
                at(region.corners[0])
            ));
        }
    }
    lines.extend(
        scene
            .stubs
            .iter()
            .map(|stub| format!("\\draw[faint,dashed] {};", path(&[stub.from, stub.to]))),
    );
    for arrow in &scene.arrows {
        let course = match arrow.bend {
            Some([a, b]) => format!(
                "{} .. controls {} and {} .. {}",
                at(arrow.from),
                at(a),
                at(b),
                at(arrow.to)
            ),
            None => path(&[arrow.from, arrow.to]),
        };
        if !matches!(arrow.tone, Tone::Plain | Tone::Faint) {
            lines.push(format!(
                "\\draw[{}!28,line width={:.1}pt] {course};",
                arrow.tone.class(),
                9.0 * scale
            ));
        }
        let k = arrow.index;
        lines.push(format!(
            "\\draw[R{k}] {course}; \\fill[index{k}] {} -- cycle;",
            path(&arrow.head())
        ));
    }
    for dot in &scene.dots {
        let (centre, paint) = (at(dot.at), if dot.hollow { "draw[faint]" } else { "fill[plain]" });
        lines.push(format!("\\{paint} {centre} circle ({:.1});", DOT * scale));
        if let Some(tone) = dot.ring {
            let arm = 7.0 * scale;
            let cross = format!(
                " +(-{arm:.1},-{arm:.1}) -- +({arm:.1},{arm:.1}) +(-{arm:.1},{arm:.1}) -- +({arm:.1},-{arm:.1})"
            );
            let cross = if tone == Tone::Bad { cross.as_str() } else { "" };
            lines.push(format!(
                "\\draw[{},thick] {centre} circle ({:.1}){cross};",
                tone.class(),
                RING * scale
            ));
        }
    }
    for label in &scene.labels {
        // Computer Modern sets symbols wider than the page's font does.
        let (size, turn) =
            (0.085 * label.size * scale, if label.turned { ",rotate=-90" } else { "" });
        let (ink, text) = (label.tone.class(), tex::math(&label.text));
        lines.push(format!(
            "\\node[{ink},fill=white,inner sep=0.5pt,scale={size:.2}{turn}] at {} {{${text}$}};",
            at(label.centre)
        ));
    }
    format!(
        "\\begin{{tikzpicture}}[x=1pt,y=1pt]\n{}{}\n\\end{{tikzpicture}}",
        styles(&scene.indices(), scale),
        lines.join("\n")
    )
}

fn styles(indices: &BTreeSet<u8>, scale: f32) -> String {
    let colour = |name: &str, hex: &str| {
        format!("\\definecolor{{{name}}}{{HTML}}{{{}}}\n", hex[1..].to_uppercase())
    };
    let tones = [Tone::Plain, Tone::Faint, Tone::Lit, Tone::Good, Tone::Bad];
    let mut text: String = tones.iter().map(|tone| colour(tone.class(), tone.colour())).collect();
    for &k in indices {
        let pair =
            |pair: &[f32]| format!("on {:.1}pt off {:.1}pt", pair[0] * scale, pair[1] * scale);
        let pattern: Vec<String> = dashes(k).chunks(2).map(pair).collect();
        let pattern = if pattern.is_empty() {
            "solid".to_owned()
        } else {
            format!("dash pattern={}", pattern.join(" "))
        };
        text += &colour(&format!("index{k}"), index_colour(k));
        let _ = writeln!(text, "\\tikzset{{R{k}/.style={{index{k},semithick,{pattern}}}}}");
    }
    text
}
