//! Where Step stops. The machine's steps are small, and most only fill a node that has no choice.
//!
//! Links count the small steps, so this can change without breaking one.

use crate::record::WorldId;
use crate::record::run::Run;
use crate::windows::state::{Entry, Event, Frame, Next};

/// Whether the state at `step` of the run's timeline is worth a stop of its own.
pub(crate) fn is_stop(run: &Run, step: usize) -> bool {
    let state = &run.machine.states()[step];
    let world = run.record.at(step).subject().world;
    match (&state.event, state.top()) {
        _ if state.next != Next::Step => true,
        (Event::Filled { chosen, .. }, top) => *chosen || !matches!(top, Frame::Fill(_)),
        (Event::CallSat(Entry::Pushed), Frame::Sat(_)) => {
            // Without windows, the step before has shown this world and nothing else.
            let slot = run.record[world].slot.filter(|_| world != WorldId::ROOT);
            slot.is_some_and(|slot| run.record[slot.chain].link > 0)
        }
        // A subwindow's v₀ is its parent's, and has just passed.
        (Event::CallSat(Entry::Known), _) => run.record[world].diamonds.is_empty(),
        // If the continuation is no news, the next step shows it beside its equal.
        (Event::Continued, Frame::SatW(call)) => {
            !call.positions.contains_key(&call.window) && !state.proved.contains(&call.goal())
        }
        (Event::CallSat(_) | Event::ReturnSat | Event::Diamond | Event::CallNextW, _) => false,
        _ => true,
    }
}
