//! The versions of the user's model, for undo and redo, in a form that outlives a reload.
//!
//! Invariant: there is always a present version. Undo and redo only move among the versions, so
//! neither can lose one.

use super::fits_in_link;
use crate::figure::model::Drawing;
use crate::store::Letters;

const MAX_VERSIONS: usize = 200;
/// The most worlds and edges of all versions together.
const MAX_SIZE: usize = 2_000_000;
/// How much of the history is stored, in bytes, beyond the present version.
const STORED_BYTES: usize = 12_000;

/// A version is `None` where the user had no model of their own, and the solver's was shown.
#[derive(Clone, Debug)]
pub(crate) struct Versions {
    all: Vec<Option<Drawing>>,
    position: usize,
}

impl Default for Versions {
    fn default() -> Versions {
        Versions::new(None)
    }
}

impl Versions {
    pub fn new(present: Option<Drawing>) -> Versions {
        Versions { all: vec![present], position: 0 }
    }

    pub fn present(&self) -> Option<&Drawing> {
        self.all[self.position].as_ref()
    }

    pub fn can_undo(&self) -> bool {
        self.position > 0
    }

    pub fn can_redo(&self) -> bool {
        self.position + 1 < self.all.len()
    }

    pub fn undo(&mut self) {
        self.position -= usize::from(self.can_undo());
    }

    pub fn redo(&mut self) {
        self.position += usize::from(self.can_redo());
    }

    /// A new version, in place of those that were undone.
    pub fn push(&mut self, version: Option<Drawing>) {
        if version.as_ref() != self.present() {
            self.all.truncate(self.position + 1);
            self.all.push(version);
            let mut size = 0;
            let has_room = |version: &&Option<Drawing>| {
                size += version
                    .as_ref()
                    .map_or(0, |drawing| drawing.model.worlds.len() + drawing.model.edges.len());
                size <= MAX_SIZE
            };
            let kept = self.all.iter().rev().take(MAX_VERSIONS).take_while(has_room).count();
            self.all.drain(..self.all.len() - kept.max(1));
            self.position = self.all.len() - 1;
        }
    }

    /// Gives the numbered relations of each version the `letters` that they are shown with.
    pub fn name_relations(&mut self, letters: &Letters) {
        for drawing in self.all.iter_mut().flatten() {
            if !letters.is_empty()
                && drawing.relations.is_empty()
                && !drawing.model.edges.is_empty()
            {
                *drawing = drawing.clone().with_relations(letters);
            }
        }
    }

    /// Makes an equal version the present one. False if there is none.
    pub fn go_to(&mut self, drawing: &Drawing) -> bool {
        let found = self.all.iter().rposition(|version| version.as_ref() == Some(drawing));
        if self.present() != Some(drawing) {
            self.position = found.unwrap_or(self.position);
        }
        found.is_some()
    }

    /// A line for each version near the present one, which is marked `*`. `None` is an empty line.
    pub fn write(&self) -> String {
        let line = |i: usize| self.all[i].as_ref().map(Drawing::json).unwrap_or_default() + "\n";
        let mut text = format!("*{}", line(self.position));
        let limit = text.len() + STORED_BYTES;
        let is_small = |&i: &usize| self.all[i].as_ref().is_none_or(fits_in_link);
        for later in (self.position + 1..self.all.len()).take_while(is_small) {
            if text.len() + STORED_BYTES / 2 < limit {
                text += &line(later);
            }
        }
        for earlier in (0..self.position).rev().take_while(is_small) {
            if text.len() < limit {
                text.insert_str(0, &line(earlier));
            }
        }
        text
    }

    pub fn read(text: &str) -> Option<Versions> {
        let version = |line: &str| match line.trim_start_matches('*') {
            "" => Some(None),
            json => Drawing::read(json).ok().map(Some),
        };
        Some(Versions {
            all: text.lines().map(version).collect::<Option<_>>()?,
            position: text.lines().position(|line| line.starts_with('*'))?,
        })
    }
}
