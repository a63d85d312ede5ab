//! Searches from the middle of a user's run: for automatic play, and for hints.
//!
//! The page sends a moment of its run, which is replayed here. The answer is a list of options and
//! not a state, so the page takes each step itself, and checks the model that it ends in.

use std::cell::Cell;
use std::time::Duration;

use web_time::Instant;

use super::Failure;
use super::messages::{Hint, Route};
use crate::budget::{Budget, StopReason};
use crate::certificate::Model;
use crate::moment::Moment;
use crate::windows::Machine;
use crate::windows::guide::Guide;
use crate::windows::search::{Search, SearchEnd};

/// How many steps one route covers. A longer run asks again.
const HORIZON: usize = 20_000;
/// How long guided play tries to keep choices that went against the model.
const RESCUE_TIME: Duration = Duration::from_millis(1500);
/// The search behind each hint.
pub(super) const HINT_TIME: Duration = Duration::from_millis(400);

/// Follows the model, keeping as many of the user's choices as can be made to succeed.
pub(super) fn guided_route(
    mut machine: Machine,
    from: &Moment,
    model: &Model,
) -> Result<Route, Failure> {
    machine.replay(&from.choices, from.step);
    let rules = machine.rules();
    let states = machine.states();
    let mut guide = Guide::new(rules, model);
    let strays = |&step: &usize| {
        states[step + 1].taken.is_some_and(|option| !guide.allows(&states[step], option.into()))
    };
    let stray = (0..machine.position()).find(strays);
    if stray.is_some() {
        let mut search = Search::new(rules, Budget::default().with_time(RESCUE_TIME));
        if let Ok(route @ Route::Follow { .. }) = route(&mut search, &machine) {
            return Ok(route);
        }
    }
    let step = stray.unwrap_or(machine.position());
    let mut search = Search::new(rules, Budget::default());
    search.guide = Some(guide);
    match search.plan(states[step].clone(), HORIZON) {
        SearchEnd::Failure => Err(Failure::Internal("the model leads to a dead end".to_owned())),
        // The user is to see where the run stops, and why.
        _ => Ok(Route::Follow { step, options: search.choices }),
    }
}

/// Searches the options in order, and tells `progress` the number of steps ten times a second.
pub(super) fn plain_route(
    mut machine: Machine,
    from: &Moment,
    progress: &dyn Fn(u64),
) -> Result<Route, Failure> {
    machine.replay(&from.choices, from.step);
    let reported = Cell::new(Instant::now());
    let now_and_then = |steps| {
        if reported.get().elapsed() > Duration::from_millis(100) {
            reported.set(Instant::now());
            progress(steps);
        }
    };
    let mut search = Search::new(machine.rules(), Budget::default());
    search.progress = Some(&now_and_then);
    route(&mut search, &machine).map_err(Failure::Limit)
}

/// Searches from where the machine stands, then from each earlier choice that can be to blame.
fn route(search: &mut Search<'_>, machine: &Machine) -> Result<Route, StopReason> {
    let mut from = Some(machine.position());
    while let Some(step) = from {
        let state = &machine.states()[step];
        let end = match search.decide(state.clone()) {
            SearchEnd::Success(_) => search.plan(state.clone(), HORIZON),
            other => other,
        };
        match end {
            SearchEnd::Failure => from = machine.last_live_choice(step),
            SearchEnd::Stopped(reason) => return Err(reason),
            _ => return Ok(Route::Follow { step, options: std::mem::take(&mut search.choices) }),
        }
    }
    Ok(Route::Exhausted)
}

/// For each option: can the run be finished after it, with the earlier choices as they are?
pub(crate) fn hints(mut machine: Machine, at: &Moment, time: Duration) -> Vec<Hint> {
    machine.replay(&at.choices, at.step);
    let rules = machine.rules();
    let after = (0..).map_while(|option| machine.state().choose(rules, option));
    let hint = |state| match Search::new(rules, Budget::default().with_time(time)).decide(state) {
        SearchEnd::Success(_) => Hint::CanSucceed,
        SearchEnd::Failure => Hint::DeadEnd,
        SearchEnd::Unfinished | SearchEnd::Stopped(_) => Hint::NotKnown,
    };
    after.map(hint).collect()
}
