//! A scene as an SVG file of its own.

use base64::{Engine, engine::general_purpose::STANDARD};

use super::{Elements, FONT_FAMILY, escape};
use crate::figure::print::Print;
use crate::figure::scene::{Point, Rect, Scene, point, text_width};
use crate::figure::style::all_colours;

const FONT: &[u8] = include_bytes!("../../../www/fonts/lucarne-math.woff2");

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
