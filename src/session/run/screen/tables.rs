//! The tables beside the picture: a selected world, and the finished model.
//!
//! Cells are in the markup of [`crate::learn::prose`].

use crate::figure::sets::{show, show_all};
use crate::record::model::Reason;
use crate::record::run::Run;
use crate::record::{Cause, Filling, WorldId};
use crate::session::run::narration::source;

const MAX_FORMULAS: usize = 150;
const MAX_ROWS: usize = 40;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Table {
    pub title: String,
    pub head: Vec<String>,
    pub rows: Vec<Vec<String>>,
    pub note: Option<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct WorldCard {
    pub world: WorldId,
    /// The step that made it, and why.
    pub born: usize,
    pub story: String,
    pub formulas: Vec<FormulaRow>,
    /// What is left out, and the arrows that were added to it at the end.
    pub notes: Vec<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct FormulaRow {
    pub formula: String,
    pub origin: String,
    pub is_clash: bool,
}

fn set_text(run: &Run, world: WorldId) -> String {
    let rules = run.rules();
    run.now().set(world).map_or("?".to_owned(), |set| {
        format!("${}$", show_all(rules, set.essentials(rules.store), 90))
    })
}

impl WorldCard {
    pub fn new(run: &Run, world: WorldId) -> WorldCard {
        let (now, rules) = (run.now(), run.rules());
        let origins = now.origins(rules, world);
        let filling = now.versions(world).last().map(|version| version.filling);
        let row = |&(formula, origin): &(crate::windows::Signed, _)| FormulaRow {
            formula: show(rules, formula, 200),
            origin: source(rules, origin),
            is_clash: matches!(filling, Some(Filling::Clash(clash)) if clash.formula == formula.formula),
        };
        let mut notes: Vec<String> = Vec::from_iter(match (filling, origins.len()) {
            (None, _) => Some("It is not yet filled.".to_owned()),
            (_, 0) => Some("It is empty: no box reaches it.".to_owned()),
            (_, count) => (count > MAX_FORMULAS)
                .then(|| format!("And {} more formulas.", count - MAX_FORMULAS)),
        });
        let out = run
            .model()
            .into_iter()
            .flat_map(|model| model.edges_from(world).chain(model.implied_from(rules, world)));
        let added = out.filter_map(|((_, k, to), reason)| {
            let why = match reason {
                Reason::Diamond(_) | Reason::Window => return None,
                Reason::Merged(copy) => format!("taken over from its copy, world {copy}"),
                Reason::SharedChain => {
                    "added, since its chain ends in a window that was checked before, and goes on as that one does".to_owned()
                }
                Reason::SharedSuccessors(twin) => {
                    format!("added, since it has the set of world {twin}, and shares that world's successors")
                }
                Reason::OwnDetour => "added, since it holds no box, and so can be the intermediate world of its own arrow".to_owned(),
                Reason::Serial => "added for D: it needs a successor, and holds no box that could object".to_owned(),
                Reason::Reflexive => "implied by T".to_owned(),
                Reason::Transitive(via) => format!("implied by 4, since it sees {via} and {via} sees {to}"),
            };
            Some(format!("Its ${}$ arrow to {to} is {why}.", rules.axioms.relation(k)))
        });
        notes.extend(added.take(8));
        WorldCard {
            world,
            born: now.record[world].born,
            story: story(run, world),
            formulas: origins.iter().take(MAX_FORMULAS).map(row).collect(),
            notes,
        }
    }
}

/// Why the world was made, and what became of it.
fn story(run: &Run, world: WorldId) -> String {
    let now = run.now();
    let Some(slot) = now.record[world].slot else {
        return "It is the world at which the question is asked.".to_owned();
    };
    let chain = &now.record[slot.chain];
    let made = match (chain.cause, slot.position) {
        (Cause::Diamond(diamond), 0) if diamond.is_by_d(run.rules().store) => {
            format!("It was made because, by D, world {} needs a successor.", chain.source)
        }
        (Cause::Diamond(diamond), 0) => format!(
            "It was made to meet ${}$ of world {}.",
            show(run.rules(), diamond.formula, 40),
            chain.source
        ),
        (_, position) => {
            let end = chain.nodes[(position - 1) / chain.link * chain.link];
            let part =
                if chain.link == 1 { "an intermediate world" } else { "a world on the path" };
            format!("It was made as {part} for the arrow {} → {end}.", chain.source)
        }
    };
    let fate = match now.record[now.original(slot)] {
        original if original != world => {
            format!(" It is only a copy: in the model, world {original} stands in its place.")
        }
        _ if now.is_copy(world) => {
            " It hangs below a copy, and the model does not need it.".to_owned()
        }
        _ => String::new(),
    };
    made + &fate
}

/// At the end, every world of the model with its arrows, since a large picture names few.
pub(super) fn model(run: &Run) -> Option<Table> {
    let model = run.model()?;
    let row = |&world: &WorldId| {
        let mut arrows = String::new();
        let mut last = None;
        for &(_, k, to) in model
            .edges
            .range((world, 0, WorldId::ROOT)..)
            .map(|(edge, _)| edge)
            .take_while(|edge| edge.0 == world)
            .take(MAX_ROWS)
        {
            arrows += &match last.replace(k) {
                Some(same) if same == k => format!(", {to}"),
                before => format!(
                    "{}${}$ {to}",
                    before.map_or("", |_| "; "),
                    run.rules().axioms.relation(k)
                ),
            };
        }
        vec![world.to_string(), set_text(run, world), arrows]
    };
    let count = model.worlds.len();
    Some(Table {
        title: format!("The model as a table: {}", crate::figure::run::worlds(count)),
        head: ["World", "Holds", "Arrows to"].map(String::from).into(),
        rows: model.worlds.iter().take(MAX_ROWS).map(row).collect(),
        note: (count > MAX_ROWS).then(|| format!("The first {MAX_ROWS} are listed.")),
    })
}
