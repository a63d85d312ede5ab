//! What the run is keeping, call by call, and what that comes to in bits.

use crate::record::run::Run;
use crate::record::{ChainId, Slot, Snapshot};
use crate::session::run::narration::{count, world_list};
use crate::windows::sf;
use crate::windows::state::{Event, Frame};

/// Of more calls, only the innermost are listed.
const MAX_CALLS: usize = 4;
/// With more subformulas than this, listing those of one set would slow each step.
const MAX_COUNTED: usize = 2000;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Memory {
    /// A line for each call in progress, the outermost first.
    pub calls: Vec<String>,
    /// Why the number of sets held is not that of the worlds listed, where it is not.
    pub remark: Option<&'static str>,
    pub counter: Option<Counter>,
}

/// The two ways to know when a chain's windows need not be followed further.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Counter {
    /// A window can be written in this many bits, so χ(u) is about 2 to this power.
    pub bits: usize,
    /// How the bits are read off the grid, in the markup of [`crate::learn::prose`].
    pub reckoning: String,
    /// Whether a top window has just come back, which is when the question arises.
    pub is_topical: bool,
    /// What this page has in memory in place of the counter.
    pub remembered: String,
}

impl Memory {
    /// `None` unless a window is in hand.
    pub fn new(run: &Run) -> Option<Memory> {
        let now = run.now();
        let mut chains = now.record.ancestry(now.subject().chain);
        let mut calls: Vec<String> =
            chains.by_ref().take(MAX_CALLS).filter_map(|id| held(now, id)).collect();
        let has_window =
            |id: ChainId| now.record[id].link > 0 && now.nodes(id).len() > 1 && !now.is_done(id);
        now.record.ancestry(now.subject().chain).take(MAX_CALLS).find(|&id| has_window(id))?;
        calls.push(
            if chains.next().is_some() { "world 1, and more calls" } else { "world 1" }.to_owned(),
        );
        calls.reverse();
        let overlap = now.chain_in_hand().and_then(|id| now.continuation(id)).map(|_| {
            match run.state().event {
                Event::Repeat(_) => {
                    "This step lets the earlier window go, so the sets held count only the later."
                }
                _ => "The sets held count a world once for each window that has filled it.",
            }
        });
        let is_filling = matches!(run.state().stack.first(), Some(Frame::Fill(_)));
        let remark = overlap.or(is_filling
            .then_some("A dashed world is not filled yet, and is not among the sets held."));
        Some(Memory { calls, remark, counter: counter(run) })
    }
}

fn held(now: Snapshot<'_>, id: ChainId) -> Option<String> {
    let (chain, positions) = (&now.record[id], now.held(id)?);
    let worlds = now.nodes(id).get(positions.clone())?;
    if worlds.len() == 1 {
        return Some(format!("world {}, a successor of {}", worlds[0], chain.source));
    }
    let (word, number) = (now.window_word(id), now.window_number(id) + 1);
    let which = match now.continuation(id) {
        Some(_) => format!("{word}s {number} and {}", number + 1),
        None => format!("{word} {number}"),
    };
    let has_more =
        positions.into_iter().any(|position| now.below(Slot { chain: id, position }).is_some());
    let more = if has_more { ", with subwindows" } else { "" };
    Some(format!(
        "{which} of the arrow {} → {}: {}{more}",
        chain.source,
        chain.nodes[0],
        world_list(worlds)
    ))
}

/// For the innermost `SatW`.
fn counter(run: &Run) -> Option<Counter> {
    let store = run.rules().store;
    let call = run.state().stack.iter().take(2).find_map(|frame| match frame {
        Frame::SatW(call) => Some(call),
        _ => None,
    })?;
    let all = store.formulas().len();
    let formulas = if all <= MAX_COUNTED { sf(store, &call.u).len() } else { 2 * all };
    let (sets, earlier) = (call.window.size(), call.earlier.len());
    let bits = formulas * sets;
    let with = if sets > call.window.length() + 1 { ", with those of its subwindows," } else { "" };
    let reckoning = format!(
        "No: [[the paper]] only counts. A window is its rectangle of dots. This one{with} has {sets} columns, and could \
         have a row for each of the {formulas} subformulas of $u$: $b = {sets} × {formulas} = {bits}$ bits."
    );
    let remembered = match earlier {
        0 => "there are none yet".to_owned(),
        _ => format!("{} so far, about {} bits", count(earlier, "window"), earlier * bits),
    };
    Some(Counter {
        bits,
        reckoning,
        is_topical: !call.nested && matches!(run.state().event, Event::Repeat(_)),
        remembered,
    })
}
