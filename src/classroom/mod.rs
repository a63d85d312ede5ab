//! Homework with no server: a lecturer's sheet, a student's hand-in, and the table of marks.
//!
//! Sheets and hand-ins are plain text, which travels as a file or packed into a link.
//! `docs/sheets.md` describes both forms, and every later release must read them.
//!
//! Invariant: a hand-in holds answers and no marks. Marks are always computed again, against the
//! lecturer's own sheet.

pub(crate) mod built_in;
pub(crate) mod documents;
pub(crate) mod form;
pub(crate) mod grading;
pub(crate) mod hand_in;
pub(crate) mod key;
mod mail;
pub(crate) mod marks;
pub(crate) mod note;
pub(crate) mod outline;
pub(crate) mod sheet;
pub(crate) mod statement;
pub(crate) mod time;

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
