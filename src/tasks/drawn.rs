//! What the tasks on given models share: reading the models, the worlds and a student's formula.

use super::{Field, FieldKind, Given};
use crate::figure::model::{Drawing, EXAMPLE_LINE, listed, located, quoted, stray_atom};
use crate::semantics::bisimulation::Link;
use crate::semantics::pair::Pair;
use crate::semantics::{Evaluation, check_size};
use crate::sort::Arrange;
use crate::store::Formula;
use crate::syntax::{Parsed, parse};

/// The longest answer that is read, in bytes.
const MAX_ANSWER: usize = 50_000;

pub(super) const MODEL: Field = Field {
    key: "model",
    label: "Model",
    example: EXAMPLE_LINE,
    kind: FieldKind::Model,
    is_required: true,
};
pub(super) const OTHER: Field = Field {
    key: "other",
    label: "Second model",
    example: "a -> b, b -> b; p: b",
    kind: FieldKind::Model,
    is_required: true,
};
pub(super) const WORLDS: Field = Field {
    key: "worlds",
    label: "The two worlds",
    example: "1, a",
    kind: FieldKind::Text,
    is_required: false,
};

/// The model under `key`, with its relations numbered as its figure numbers them.
pub(crate) fn model(given: &Given, key: &str) -> Result<Drawing, String> {
    let text = given
        .field(key)
        .ok_or_else(|| format!("it needs a line such as “{key}: {EXAMPLE_LINE}”"))?;
    let drawing = Drawing::read(text).and_then(|drawing| {
        check_size(&drawing)?;
        match stray_atom(&drawing.model) {
            Some(name) => Err(format!("{} is not an atom", quoted(name))),
            None => Ok(drawing.as_given()),
        }
    });
    drawing.map_err(|cause| format!("in “{key}”, {cause}"))
}

/// The exercise's formula in its model.
pub(crate) fn evaluation(
    given: &Given,
    drawing: &Drawing,
) -> Result<(Evaluation, Formula), String> {
    let problem = given.problem()?;
    if drawing.relations.is_empty()
        && !drawing.model.edges.is_empty()
        && problem.store().letters().index_of("P").is_some()
    {
        return Err("the formula speaks of the past, so write the model's arrows as in “1 -F-> 2”"
            .to_owned());
    }
    Ok((Evaluation::of(drawing, problem.store())?, problem.formula()))
}

/// The same text for all spellings of a model, whatever its places and the order of its worlds.
pub(super) fn normal_form(drawing: &Drawing) -> String {
    let worlds = drawing.worlds().map(|world| {
        format!("{}:{}", drawing.name(world), drawing.model.worlds[world].atoms.join(" "))
    });
    let edge = |&(from, k, to): &_| {
        format!("{} {} {}", drawing.name(from), drawing.relations.name(k), drawing.name(to))
    };
    let mut items: Vec<String> = worlds.chain(drawing.model.edges.iter().map(edge)).collect();
    items.arrange();
    items.join(",")
}

/// The one or two models, and the two worlds that the exercise is about.
pub(crate) fn pair(given: &Given) -> Result<(Pair, Link), String> {
    let first = model(given, "model")?;
    let pair = match given.field("other") {
        Some(_) => Pair::new(&first, &model(given, "other")?)?,
        None => Pair::within(first)?,
    };
    let example = format!(
        "{}, {}",
        pair.union.typed_name(0),
        pair.union.typed_name(pair.worlds_of(1).end - 1)
    );
    let Some(text) = given.field("worlds") else {
        if pair.sides.len() == 1 {
            return Err(format!(
                "it needs two worlds, as in “worlds: {example}”, or a second model under “other”"
            ));
        }
        let roots = pair.roots();
        return Ok((pair, roots));
    };
    let link = match listed(text).collect::<Vec<_>>()[..] {
        [first, second] => side_world(&pair, 0, text, first)
            .and_then(|u| Ok((u, side_world(&pair, 1, text, second)?))),
        _ => Err("there must be two names".to_owned()),
    };
    let link =
        link.map_err(|cause| format!("in “worlds”, {cause}. Write them as in “{example}”"))?;
    Ok((pair, link))
}

pub(super) fn check_pair(given: &Given) -> Result<String, String> {
    let (pair, (u, v)) = pair(given)?;
    Ok(format!("{};{} {}", normal_form(&pair.union), pair.union.name(u), pair.union.name(v)))
}

/// The world of one side that `name`, a slice of `text`, names.
pub(super) fn side_world(
    pair: &Pair,
    side: usize,
    text: &str,
    name: &str,
) -> Result<usize, String> {
    let which = if pair.sides.len() == 1 { "the" } else { ["the first", "the second"][side] };
    pair.world_named(side, name).ok_or_else(|| {
        located(text, (name, format!("{} is not a world of {which} model", quoted(name))))
    })
}

pub(super) fn check_length(answer: &str) -> Result<(), String> {
    if answer.len() > MAX_ANSWER {
        Err(format!("an answer has at most {MAX_ANSWER} characters"))
    } else {
        Ok(())
    }
}

/// A student's formula.
pub(crate) fn formula(answer: &str) -> Result<Parsed, String> {
    check_length(answer)?;
    let parsed = parse(answer)
        .map_err(|error| format!("{error}. A formula looks like “[]p -> <>(p & ~q)”"))?;
    if parsed.conclusion.is_some() {
        return Err("the answer is one formula, with no turnstile".to_owned());
    }
    Ok(parsed)
}
