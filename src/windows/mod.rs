//! Gasquet's recursive windows: the definitions, a stepping machine and a complete search.
//!
//! The paper as printed gives wrong verdicts; `docs/algorithm.md` lists each repair. The machine
//! also runs windows whose links are paths, and the usual tableau for K, D, T and 4.
//!
//! | In the paper | Here |
//! | --- | --- |
//! | d, CSF, SF, CCS, □ₖ⁻ | [`d`], [`csf`], [`sf`], [`is_ccs`], [`ccs`], [`unbox`] |
//! | window, members, partial window | [`Window`], [`is_window`], [`Window::members`], [`Window::partial`] |
//! | ⊑, continuation | [`is_included`], [`is_continuation`] |
//! | Lemmas 1 and 2 | [`merge`], [`find_loop`] |
//! | `Sat`, `ChooseCCS`, `ChooseW`, `SatW`, `NextW` | [`Machine`] |

mod algorithm;
pub(crate) mod calculus;
pub(crate) mod definitions;
pub(crate) mod draft;
mod filling;
pub(crate) mod guide;
mod machine;
mod model;
mod provisional;
pub(crate) mod search;
pub(crate) mod set;
pub(crate) mod state;
pub(crate) mod tableau;
#[cfg(all(test, not(target_arch = "wasm32")))]
pub(crate) mod tests;
mod window;

pub use definitions::{find_loop, is_continuation, is_included, is_window, merge};
pub use machine::{Call, Machine, Status};
pub use set::{Set, Signed, csf, d, is_ccs, sf, unbox};
pub use tableau::ccs;
pub use window::Window;

/// The most nodes in one window, its subwindows included.
pub(crate) const MAX_NODES: usize = 10_000;
/// The greatest length of a window.
pub(crate) const MAX_LENGTH: usize = 250;
