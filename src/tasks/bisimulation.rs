//! Join two models by a bisimulation. The answer lists its pairs of worlds: `1-a, 2-b`.

use super::{FormulaRole, Given, Mark, Solve, Spec, drawn};
use crate::figure::model::{is_name_char, located};
use crate::semantics::bisimulation::{Comparison, Link};
use crate::semantics::pair::Pair;

pub(crate) const SPEC: Spec = Spec {
    key: "bisimulation",
    title: "Find a bisimulation",
    formula: FormulaRole::Unused,
    ask: Some(crate::problem::Ask::Sat),
    has_logic: false,
    fields: &[drawn::MODEL, drawn::OTHER, drawn::WORLDS],
    is_guessable: false,
    check: |given| drawn::model(given, "other").and_then(|_| drawn::check_pair(given)),
    prompt,
};

fn prompt(given: &Given) -> String {
    let Ok((pair, (u, v))) = drawn::pair(given) else { return String::new() };
    format!(
        "Join the worlds of the two models by a bisimulation that links ${}$ to ${}$.",
        pair.union.name(u),
        pair.union.name(v)
    )
}

/// Any signs may stand between the names, so `(1, a), (2, b)` is read too.
pub(crate) fn read(pair: &Pair, answer: &str) -> Result<Vec<Link>, String> {
    drawn::check_length(answer)?;
    let names: Vec<&str> = answer
        .split(|c| !is_name_char(c))
        .filter(|name| !name.is_empty() && *name != "none")
        .collect();
    let link = |names: &[&str]| match *names {
        [first, second] => Ok((
            drawn::side_world(pair, 0, answer, first)?,
            drawn::side_world(pair, 1, answer, second)?,
        )),
        _ => Err(located(answer, (names[0], "this world has no partner".to_owned()))),
    };
    let mut links = Vec::new();
    for names in names.chunks(2) {
        let link = link(names).map_err(|cause| {
            format!("{cause}. Write pairs as in “{}”, with commas", write(pair, &[pair.roots()]))
        })?;
        if !links.contains(&link) {
            links.push(link);
        }
    }
    Ok(links)
}

pub(crate) fn write(pair: &Pair, links: &[Link]) -> String {
    let link =
        |&(u, v): &Link| format!("{}-{}", pair.union.typed_name(u), pair.union.typed_name(v));
    if links.is_empty() {
        "none".to_owned()
    } else {
        links.iter().map(link).collect::<Vec<_>>().join(", ")
    }
}

pub(crate) fn mark(given: &Given, answer: &str, _: Solve<'_>) -> Result<Mark, String> {
    let (pair, wanted) = drawn::pair(given)?;
    let links = read(&pair, answer)?;
    Ok(match pair.breach(&links) {
        _ if !links.contains(&wanted) => {
            Mark::new(false, format!("It must have the pair {}.", pair.link_text(wanted)))
        }
        Some(breach) => Mark::new(false, breach.sentence),
        None => Mark::new(
            true,
            "Joined worlds have the same atoms, and every edge is matched, forth and back.",
        ),
    })
}

pub(crate) fn solution(given: &Given, _: Solve<'_>) -> Result<String, String> {
    let (pair, link) = drawn::pair(given)?;
    match pair.compare(link)? {
        Comparison::Bisimilar(links) => {
            let pairs: Vec<String> = links.iter().map(|&link| pair.link_text(link)).collect();
            Ok(format!("One bisimulation is {}.", pairs.join(", ")))
        }
        Comparison::Distinguished(evaluation, formula) => Err(format!(
            "No bisimulation joins the two worlds, since {} tells them apart.",
            evaluation.shown(formula)
        )),
    }
}
