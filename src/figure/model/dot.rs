//! Writes a whole model in Graphviz's DOT language.

use super::Drawing;
use crate::figure::style::index_colour;
use crate::store::Letters;

/// `neato` keeps the places of the worlds; `dot` finds its own.
pub(crate) fn dot(drawing: &Drawing, letters: &Letters) -> String {
    let quoted = |text: &str| {
        text.replace('\\', "\\\\")
            .replace('"', "\\\"")
            .replace('&', "&amp;")
            .replace(char::is_control, " ")
    };
    let model = &drawing.model;
    let mut text = "digraph model {\n  rankdir=LR;\n  inputscale=96;\n".to_owned();
    for (i, world) in model.worlds.iter().enumerate() {
        let atoms = quoted(&world.atoms.join(", "));
        let name = quoted(&drawing.typed_name(i));
        let rings = 1 + u8::from(i == model.root);
        let place =
            drawing.places.get(i).map(|&(x, y)| format!(", pos=\"{x},{}!\"", -i32::from(y)));
        let place = place.unwrap_or_default();
        text += &format!("  w{i} [label=\"{name}\\n{atoms}\", peripheries={rings}{place}];\n");
    }
    for &(from, k, to) in &model.edges {
        let label = quoted(&letters.name(k));
        text +=
            &format!("  w{from} -> w{to} [label=\"{label}\", color=\"{}\"];\n", index_colour(k));
    }
    text + "}\n"
}
