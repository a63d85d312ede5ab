//! A broken frame condition, in words and as parts of the figure.

use super::{Drawing, Edge};
use crate::certificate::Fault;
use crate::logic::{Axiom, Axioms, Property};

/// Which frame condition is broken, and by which worlds, in the markup of the page's sentences.
pub(crate) fn fault_sentence(drawing: &Drawing, axioms: &Axioms, fault: &Fault) -> String {
    match (fault.axiom, &fault.worlds[..]) {
        (Axiom::Expansion(k, path), &[s, t]) if fault.axiom.is_density() => format!(
            "Not [[density|dense]]: ${}$ has no intermediate world. No ${}$-successor of ${}$ has an ${}$ edge to ${}$.",
            drawing.edge_text(axioms, (s, k, t)),
            axioms.relation(k),
            drawing.name(s),
            axioms.relation(path[1]),
            drawing.name(t),
        ),
        (axiom, _) => {
            let reason = fault.describe(axioms, |world| format!("${}$", drawing.name(world)));
            // Only between dollars is the letter of R_b lowered.
            let word = |word: &str| match word.trim_end_matches([',', ':', ';']) {
                name if name.starts_with("R_") => format!("${name}${}", &word[name.len()..]),
                _ => word.to_owned(),
            };
            let reason = reason.split(' ').map(word).collect::<Vec<_>>().join(" ");
            format!("The frame breaks the {} axiom: {reason}.", axiom.name())
        }
    }
}

/// The worlds and the edges that the faults are about.
pub(super) fn culprits(faults: &[Fault]) -> (Vec<usize>, Vec<Edge>) {
    let mut worlds = Vec::new();
    let mut edges = Vec::new();
    for fault in faults {
        let k = fault.axiom.index();
        match (fault.axiom, &fault.worlds[..]) {
            (Axiom::Property(_, Property::Transitive), &[s, t, u]) => {
                edges.extend([(s, k, t), (t, k, u)]);
            }
            (_, &[s]) => worlds.push(s),
            (_, &[s, ref targets @ ..]) => edges.extend(targets.iter().map(|&t| (s, k, t))),
            (_, []) => {}
        }
    }
    (worlds, edges)
}
