//! Writes a scene as TikZ that is meant to be edited.
//!
//! Invariant: only nodes and the legend have absolute places. Arrows name their nodes, and everything else is placed
//! relative to the nearest one, so moving a node takes its edges and labels along. Coordinates are
//! the scene's. TeX itself shrinks the figure to the page or slide that it is copied into.

use std::fmt::Write;

use super::print::Print;
use super::scene::{Align, Arrow, Band, Capsule, Cluster, DOT, Point, RING, Scene, Tone, point};
use super::style::{dashes, index_colour};
use crate::store::latex;

/// Points for each unit of the scene, where there is room.
const SCALE: f32 = 0.62;
/// TeX has no length over 16,383 pt, and TikZ needs some to spare. A larger scene is reduced to this.
const MAX_SIDE: f32 = 4000.0;
/// A table of up to this many bytes is shrunk with its figure. A longer one may break across pages.
const SHORT_TABLE: usize = 5000;
/// Computer Modern sets symbols wider than the page's font does, so text is set this much smaller.
const TEXT: f32 = 0.95;

/// Sets of up to this many characters fit half a line.
const SHORT_SET: usize = 18;

/// Each is written only if the figure uses it.
const STYLES: [(&str, &str); 9] = [
    ("world", "circle, draw, inner sep=0pt, align=center"),
    ("wide", "rectangle, rounded corners=6pt"),
    ("disc", "circle, draw, inner sep=0pt"),
    ("dot", "circle, fill, inner sep=0pt"),
    ("hollow", "fill=none, draw=faint"),
    ("ring", "circle, draw, thick, inner sep=0pt"),
    ("caption", "inner sep=0.5pt"),
    ("tinted", "fill, fill opacity=0.07"),
    ("glow", "preaction={draw=#1, -, solid, line width=4pt, opacity=0.25}"),
];

/// A document that pdflatex compiles to one page the size of the figure.
pub(crate) fn document(scene: &Scene, print: Print) -> String {
    let legend_top = scene.bounds().max.y;
    let scene = print.finish(scene.clone());
    let is_bare = scene.table.is_empty() && scene.notes.is_empty();
    let (kind, table) = if is_bare { ("h", String::new()) } else { ("v", table(&scene)) };
    let (beside, after) = match table.len() {
        0 => (String::new(), table),
        length if length <= SHORT_TABLE => (
            format!("\\setbox2=\\vbox{{\\hsize=\\linewidth\\noindent\\box2\n{table}}}%\n"),
            String::new(),
        ),
        _ => (String::new(), table),
    };
    format!(
        r"\documentclass{{article}}
\usepackage{{amssymb,tikz}}
\begin{{document}}
\setbox0=\{kind}box{{%
% The figure begins. Up to its end, it can be copied into any document that loads amssymb and tikz.
\noindent{{\setbox2=\hbox{{%
{}}}%
\ifdim\wd2>\linewidth \setbox2=\hbox{{\resizebox{{\linewidth}}{{!}}{{\box2}}}}\fi
{beside}\ifdim\dimexpr\ht2+\dp2>0.8\textheight \setbox2=\hbox{{\resizebox*{{!}}{{0.8\textheight}}{{\box2}}}}\fi
\box2}}%
{after}% The figure ends.
}}
\pdfpagewidth=\dimexpr\wd0+4pt \pdfpageheight=\dimexpr\ht0+\dp0+4pt
\hoffset=\dimexpr2pt-1in \voffset=\hoffset
\shipout\box0
\end{{document}}
",
        picture(&scene, legend_top, print)
    )
}

/// The table and the notes as paragraphs, which unlike a `tabular` break across lines and pages.
fn table(scene: &Scene) -> String {
    let mut text = "\\par\\medskip\n{\\raggedright\\small\n".to_owned();
    let has_two_columns = scene.table.iter().all(|(_, set)| set.chars().count() <= SHORT_SET);
    for (name, set) in &scene.table {
        let row = format!("\\makebox[3em][l]{{${}$}}${}$", latex::math(name), latex::math(set));
        let _ = match has_two_columns {
            true => writeln!(text, "\\makebox[0.48\\linewidth][l]{{{row}}}"),
            false => writeln!(text, "\\hangindent=3em {row}\\par"),
        };
    }
    for note in &scene.notes {
        let _ = writeln!(text, "\\par {}", latex::words(note));
    }
    text + "\\par}%\n"
}

fn picture(scene: &Scene, legend_top: f32, print: Print) -> String {
    let size = scene.bounds().size();
    let reduction = (MAX_SIDE / size.x.max(size.y)).min(1.0);
    let mut writer = Writer { legend_top, reduction, ..Writer::default() };
    writer.nodes(scene);
    scene.clusters.iter().for_each(|cluster| writer.cluster(cluster));
    scene.bands.iter().for_each(|band| writer.band(band));
    writer.outlines(scene);
    writer.small_items(scene);
    scene.arrows.iter().for_each(|arrow| writer.arrow(arrow));
    writer.labels(scene);

    let mut head = String::new();
    let mut colour = |name: &str, hex| {
        let _ = writeln!(
            head,
            "\\definecolor{{{name}}}{{HTML}}{{{}}}%",
            print.colour(hex)[1..].to_ascii_uppercase()
        );
    };
    for tone in Tone::ALL {
        colour(tone.class(), tone.colour());
    }
    scene.indices().into_iter().for_each(|k| colour(&format!("index{k}"), index_colour(k)));
    head += "\\begin{tikzpicture}[\n";
    let _ = writeln!(head, "  scale={SCALE}, transform shape, x=1pt, y=1pt, >=stealth, plain,");
    for (name, style) in STYLES.iter().filter(|(name, _)| writer.body.contains(name)) {
        let _ = writeln!(head, "  {name}/.style={{{style}}},");
    }
    for k in scene.indices() {
        let _ = writeln!(head, "  R{k}/.style={{index{k}, semithick, {}}},", dash_pattern(k));
    }
    format!("{head}]\n{}\\end{{tikzpicture}}", writer.body)
}

fn dash_pattern(index: u8) -> String {
    let pair = |pair: &[f32]| format!("on {:.1}pt off {:.1}pt", pair[0] * 0.5, pair[1] * 0.5);
    let pairs: Vec<String> = dashes(index).chunks(2).map(pair).collect();
    if pairs.is_empty() { "solid".to_owned() } else { format!("dash pattern={}", pairs.join(" ")) }
}

/// For math mode, which would drop the spaces of "window 1 of the arrow".
fn spaced(text: &str) -> String {
    let is_word = |part: &str| part.chars().take(2).filter(char::is_ascii_alphabetic).count() == 2;
    let parts: Vec<&str> = text.split(' ').collect();
    let mut tex = latex::math(parts[0]);
    for pair in parts.windows(2) {
        let is_prose = pair[0].ends_with(|c: char| c.is_alphanumeric() || c == ',')
            && pair[1].starts_with(char::is_alphanumeric);
        tex += if is_prose && pair.iter().any(|part| is_word(part)) { "\\ " } else { " " };
        tex += &latex::math(pair[1]);
    }
    tex
}

/// The options for a tone, each after a comma.
fn ink(tone: Tone) -> String {
    match tone {
        Tone::Plain => String::new(),
        Tone::Faint => ", faint".to_owned(),
        _ => format!(", {}, very thick", tone.class()),
    }
}

struct Node {
    name: String,
    at: Point,
    /// How far from its centre an arrow to it may end.
    reach: f32,
}

#[derive(Default)]
struct Writer {
    nodes: Vec<Node>,
    /// What lies below this belongs to no node.
    legend_top: f32,
    /// The factor for every length.
    reduction: f32,
    body: String,
}

impl Writer {
    fn length(&self, length: f32) -> i32 {
        (length * self.reduction).round() as i32
    }

    /// A point or an offset. TikZ has y growing upwards.
    fn pair(&self, at: Point) -> String {
        format!("({},{})", self.length(at.x), self.length(-at.y))
    }

    fn sized(&self, text: &str, size: f32) -> String {
        format!("\\scalebox{{{:.2}}}{{${}$}}", TEXT * self.reduction * size / 10.0, spaced(text))
    }

    fn line(&mut self, line: &str) {
        self.body.extend(["  ", line, ";\n"]);
    }

    /// The node is named after what it shows, such as `w0`, where that gives a name of its own.
    fn node(&mut self, shown: &str, at: Point, reach: f32, options: &str, contents: &str) {
        let mut name = latex::math(shown.trim_start_matches('▸'));
        name.retain(|c| c.is_ascii_alphanumeric());
        if name.is_empty() || self.nodes.iter().any(|node| node.name == name) {
            name = format!("n-{}", self.nodes.len());
        }
        self.line(&format!("\\node[{options}] ({name}) at {} {{{contents}}}", self.pair(at)));
        self.nodes.push(Node { name, at, reach });
    }

    fn nodes(&mut self, scene: &Scene) {
        for capsule in &scene.capsules {
            let half = capsule.half();
            let mut options =
                format!("world, minimum size={}pt{}", self.length(2.0 * half.y), ink(capsule.tone));
            if half.x > half.y {
                options += &format!(", wide, minimum width={}pt", self.length(2.0 * half.x));
            }
            let mut contents = self.sized(&capsule.name, Capsule::TEXT);
            if !capsule.atoms.is_empty() {
                contents += &format!("\\\\{}", self.sized(&capsule.atoms, Capsule::TEXT));
            }
            self.node(&capsule.name, capsule.at, half.x + 1.0, &options, &contents);
        }
        for disc in &scene.discs {
            let dashed = if disc.is_dashed { ", densely dashed" } else { "" };
            let diameter = self.length(2.0 * disc.radius());
            let options = format!("disc, minimum size={diameter}pt{}{dashed}", ink(disc.tone));
            let contents = self.sized(&disc.name, super::scene::Disc::TEXT);
            self.node(&disc.name, disc.at, disc.radius() + 5.0, &options, &contents);
        }
        for dot in &scene.dots {
            let hollow = if dot.hollow { ", hollow" } else { "" };
            self.node(
                "",
                dot.at,
                10.0,
                &format!("dot, minimum size={}pt{hollow}", self.length(2.0 * DOT)),
                "",
            );
            if let Some(tone) = dot.ring {
                let cross = if tone == Tone::Bad { self.sized("×", 22.0) } else { String::new() };
                let (at, size) = (self.near(dot.at), self.length(2.0 * RING));
                self.line(&format!(
                    "\\node[ring, minimum size={size}pt, {}] at {at} {{{cross}}}",
                    tone.class()
                ));
            }
        }
    }

    fn nearest(&self, at: Point) -> Option<&Node> {
        let gap = |node: &&Node| (node.at - at).length() - node.reach;
        self.nodes
            .iter()
            .filter(|_| at.y < self.legend_top)
            .min_by(|a, b| gap(a).total_cmp(&gap(b)))
    }

    /// The point, by its offset from the nearest node.
    fn near(&self, at: Point) -> String {
        match self.nearest(at) {
            Some(node) if node.at == at => format!("({}.center)", node.name),
            Some(node) => format!("([shift={{{}}}]{}.center)", self.pair(at - node.at), node.name),
            None => self.pair(at),
        }
    }

    /// An arrow's end, and the point that TikZ measures its control point from.
    fn end(&self, at: Point) -> (String, Point) {
        match self.nearest(at).filter(|node| (node.at - at).length() <= node.reach) {
            Some(node) => (format!("({})", node.name), node.at),
            None => (self.pair(at), at),
        }
    }

    fn arrow(&mut self, arrow: &Arrow) {
        let (from, from_centre) = self.end(arrow.from);
        let (to, to_centre) = self.end(arrow.to);
        // TikZ aims at a control point from the node's centre, and then measures it from the border.
        let control = |at: Point, centre: Point, border: Point| {
            self.pair(centre.towards(at, (at - border).length()) - centre)
        };
        let course = match arrow.bend {
            Some([a, b]) => format!(
                ".. controls +{} and +{} ..",
                control(a, from_centre, arrow.from),
                control(b, to_centre, arrow.to)
            ),
            None => "--".to_owned(),
        };
        let heads = if arrow.is_two_way { "<->" } else { "->" };
        let tone = match arrow.tone {
            Tone::Plain => String::new(),
            Tone::Faint => ", opacity=0.4".to_owned(),
            tone => format!(", glow={}", tone.class()),
        };
        self.line(&format!("\\draw[{heads}, R{}{tone}] {from} {course} {to}", arrow.index));
    }

    fn cluster(&mut self, Cluster { bounds, index }: &Cluster) {
        let corners = format!("{} rectangle {}", self.near(bounds.min), self.near(bounds.max));
        self.line(&format!("\\draw[R{index}, tinted, rounded corners=8pt] {corners}"));
    }

    fn band(&mut self, band: &Band) {
        let Band { from, to, radius, .. } = *band;
        let along = if from == to { point(radius, 0.0) } else { from.towards(to, radius) - from };
        let across = point(-along.y, along.x);
        // Each end is a half circle, which one cubic curve follows closely enough.
        let cap = |outwards: f32| {
            format!(".. controls +{0} and +{0} ..", self.pair(along * (outwards * 4.0 / 3.0)))
        };
        let [a, b, c, d] = [from + across, to + across, to - across, from - across]
            .map(|corner| self.near(corner));
        let path = format!("{a} -- {b} {} {c} -- {d} {} {a}", cap(1.0), cap(-1.0));
        self.line(&format!("\\path[{}, tinted] {path}", band.tone.class()));
    }

    fn outlines(&mut self, scene: &Scene) {
        for region in &scene.regions {
            let corners: Vec<String> = region.corners.iter().map(|&at| self.near(at)).collect();
            if region.tone != Tone::Plain {
                let path = corners.join(" -- ");
                self.line(&format!("\\path[{}, tinted] {path} -- cycle", region.tone.class()));
            }
            if region.outlined {
                // The first side is the link itself, which has its own arrow.
                self.line(&format!(
                    "\\draw[faint] {} -- {}",
                    corners[1..].join(" -- "),
                    corners[0]
                ));
            }
        }
        for stub in &scene.stubs {
            let offset = self.pair(stub.to - stub.from);
            self.line(&format!("\\draw[faint, dashed] {} -- +{offset}", self.near(stub.from)));
        }
    }

    fn small_items(&mut self, scene: &Scene) {
        for panel in &scene.panels {
            let paint = if panel.is_dashed { "dashed" } else { "tinted" };
            let options = format!("{}, {paint}, rounded corners=3pt", panel.tone.class());
            let (corner, size) = (self.near(panel.bounds.min), self.pair(panel.bounds.size()));
            self.line(&format!("\\draw[{options}] {corner} rectangle +{size}"));
        }
        for rule in &scene.rules {
            let ink = rule.index.map_or("faint, opacity=0.3".to_owned(), |k| format!("R{k}"));
            let (from, offset) = (self.near(rule.from), self.pair(rule.to - rule.from));
            self.line(&format!("\\draw[{ink}, very thin] {from} -- +{offset}"));
        }
        for mark in &scene.marks {
            let (tone, at) = (mark.tone.class(), self.near(mark.at));
            self.line(&format!(
                "\\fill[{tone}] {at} circle[radius={:.1}]",
                mark.radius * self.reduction
            ));
        }
    }

    fn labels(&mut self, scene: &Scene) {
        let ticks = scene.capsules.iter().filter_map(Capsule::tick);
        for label in scene.labels.iter().cloned().chain(ticks) {
            let side = match label.align {
                Align::Start => ", anchor=west",
                Align::Middle => "",
                Align::End => ", anchor=east",
            };
            let options = format!("caption, text={}{side}", label.tone.class());
            let (at, contents) = (self.near(label.anchor()), self.sized(&label.text, label.size));
            self.line(&format!("\\node[{options}] at {at} {{{contents}}}"));
        }
    }
}
