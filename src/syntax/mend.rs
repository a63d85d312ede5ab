//! Turns a proposed fix into a mend: the whole text, changed so that it is a formula.
//!
//! The parser stops at its first fault. So the fix is applied, the text is parsed again, and the
//! next fault's fix is applied too, until the text parses or a fault has no fix. A place such as
//! `pvq` parses, so the parser never stops there: it is mended if a fix of its kind has been used.
//!
//! Invariant: every [`Mend::Text`] parses. [`Fix::verified`] is the only place that makes one.

use std::ops::Range;

use super::normalise::Origins;
use super::parser::read;
use super::warning::fixes_of_names;
use crate::store::{Index, Indices};

/// The most bytes that are parsed in search of one mend, after the first attempt. The page
/// searches at every keystroke.
const MAX_WORK: usize = 200_000;
/// A text with more kinds of fault than this is in some other language, and gets no mend.
const MAX_KINDS: usize = 4;

/// A change that removes an error or a warning.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Mend {
    /// `text` is the whole input, mended as `label` says.
    Text { label: String, text: String },
    /// The formula needs KDe(Π) with this π.
    RaisePi(Index),
}

/// Some bytes of the normalised text, and what to write in their place.
pub(super) type Edit = (Range<usize>, String);

/// Edits that may mend a text.
pub(crate) struct Fix {
    label: String,
    /// In order, and not overlapping.
    edits: Vec<Edit>,
}

impl Fix {
    pub(super) fn new(label: impl Into<String>, edits: Vec<Edit>) -> Fix {
        debug_assert!(edits.is_sorted_by(|a, b| a.0.end <= b.0.start));
        Fix { label: label.into(), edits }
    }

    pub(super) fn one(label: impl Into<String>, range: Range<usize>, with: &str) -> Fix {
        Fix::new(label, vec![(range, with.to_owned())])
    }

    /// The mend that begins with this fix of `text`, if it ends in a formula.
    pub(super) fn verified(self, text: &str) -> Option<Mend> {
        let mut mended = self.applied(text);
        let mut labels = vec![self.label];
        let mut work = 0;
        loop {
            let next = match read(&mended, Indices::Any) {
                Err(fault) => Some(fault.fix?),
                Ok(_) => fixes_of_names(&mended).into_iter().find(|f| labels.contains(&f.label)),
            };
            let Some(fix) = next else { break };
            mended = fix.applied(&mended);
            if !labels.contains(&fix.label) {
                labels.push(fix.label);
            }
            // Short texts count as long ones, so that a cycle of fixes ends soon.
            work += mended.len().max(500);
            if work > MAX_WORK || labels.len() > MAX_KINDS {
                return None;
            }
        }
        labels[1..].iter_mut().for_each(|label| label[..1].make_ascii_lowercase());
        Some(Mend::Text { label: labels.join(", "), text: mended })
    }

    fn applied(&self, text: &str) -> String {
        let mut origins = Origins::new(text);
        let mut mended = String::new();
        let mut copied = 0;
        for (range, with) in &self.edits {
            let range = origins.of(range.clone());
            mended.extend([&text[copied..range.start.max(copied)], with]);
            copied = copied.max(range.end);
        }
        mended + &text[copied..]
    }
}
