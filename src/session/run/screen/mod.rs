//! What the Windows view shows: the picture, the controls below it, and what stands beside it.

pub(crate) mod controls;
pub(crate) mod figure;
pub(crate) mod memory;
pub(crate) mod next;
pub(crate) mod side;
pub(crate) mod tables;
pub(crate) mod trail;

use super::stepper::Stepper;
use crate::session::Context;

/// Whether this is the first screen: the opening example, before its first step.
fn is_welcome(stepper: &Stepper, context: Context<'_>) -> bool {
    context.problem.example == Some(0) && stepper.run.machine.states().len() == 1
}
