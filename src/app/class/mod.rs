//! The dialogs of a class: sheets, hand-ins and marks.

pub(super) mod marks;
pub(super) mod sheets;
