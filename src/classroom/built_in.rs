//! The built-in exercises: sheets in the public form, one for each topic, each from easy to hard.
//!
//! To add one, add it to its sheet. Its `id` is stored in browsers and links, and never changes. Its
//! `insight` is in the markup of [`crate::learn::prose`].

use std::sync::LazyLock;

use super::sheet::{Exercise, Sheet};

/// In the order of the list. None may use the key `builtin`.
const TEXTS: &[&str] = &[
    include_str!("../learn/sheets/density.txt"),
    include_str!("../learn/sheets/models.txt"),
    include_str!("../learn/sheets/trees.txt"),
    include_str!("../learn/sheets/logics.txt"),
    include_str!("../learn/sheets/derivations.txt"),
    include_str!("../learn/sheets/tense.txt"),
];

pub(crate) static SHEETS: LazyLock<Vec<Sheet>> = LazyLock::new(|| {
    TEXTS
        .iter()
        .map(|text| graded(Sheet::read(text).expect("a test reads every built-in sheet")))
        .collect()
});

fn graded(sheet: Sheet) -> Sheet {
    let of_level = |level| {
        sheet.exercises.iter().filter(move |exercise| exercise.level.unwrap_or(1) == level).cloned()
    };
    Sheet { exercises: (1..=3).flat_map(of_level).collect(), ..sheet }
}

/// The sheet that has the exercise with this id, and the position in it.
pub(crate) fn find(id: &str) -> Option<(&'static Sheet, usize)> {
    SHEETS.iter().find_map(|sheet| {
        Some((sheet, sheet.exercises.iter().position(|exercise| exercise.id == id)?))
    })
}

pub(crate) fn all() -> impl Iterator<Item = &'static Exercise> {
    SHEETS.iter().flat_map(|sheet| &sheet.exercises)
}
