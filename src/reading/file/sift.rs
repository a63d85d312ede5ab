//! Keeps, of the lines of a sheet that parse, those that are surely formulas.
//!
//! A word and `s -> t` parse, but in course notes they are a heading and an edge of a graph. So in a file
//! that has more than formulas, such a bare line counts only if its names are p, q, r or atoms of the
//! file's other formulas, or if it is a numbered item. A plain list of formulas keeps every line.

use rustc_hash::FxHashSet;

use super::contents::{Contents, Entry, FileError, Skipped};
use super::markup::MAX_PROSE;
use crate::reading::mend::mend;
use crate::sort::Arrange;
use crate::store::Node;
use crate::syntax::names::{is_short_atom, is_usual_atom};
use crate::syntax::{Parsed, parse};

fn names(parsed: &Parsed) -> impl Iterator<Item = &str> {
    parsed.store.atoms().map(|(name, _)| name)
}

/// Whether `parsed` has a modality or a turnstile.
fn is_modal(parsed: &Parsed) -> bool {
    let mut nodes = parsed.store.formulas().map(|formula| parsed.store.node(formula));
    parsed.conclusion.is_some()
        || nodes.any(|node| matches!(node, Node::Box(..) | Node::Diamond(..)))
}

/// Whether `entry` has a label such as `3` or `b`. A label such as `w` or `Edges` names something else.
fn is_item(Entry { name, .. }: &Entry) -> bool {
    name.starts_with(|c: char| c.is_ascii_digit() || ('a'..='j').contains(&c) && name.len() <= 4)
}

/// A formula with no symbol that a sentence or a graph would lack.
struct Bare {
    names: Vec<Box<str>>,
    has_arrow: bool,
    /// It is one arrow between two names.
    is_edge: bool,
}

impl Bare {
    fn of(Entry { text, .. }: &Entry) -> Option<Bare> {
        let is_logic = |c| "&|^~¬∧∨⊃≡⊤⊥□◇(\\".contains(c);
        if text.len() > MAX_PROSE
            || text.replace(r"\to", "").replace(r"\rightarrow", "").contains(is_logic)
        {
            return None;
        }
        let parsed = parse(text).ok().filter(|parsed| !is_modal(parsed))?;
        let outermost = parsed.store.node(parsed.premises[0]);
        let has_arrow = matches!(outermost, Node::Implies(..) | Node::Iff(..));
        // `A or B` is a formula, and `cats or dogs` may be a title.
        let is_worded = matches!(outermost, Node::Not(_) | Node::And(..) | Node::Or(..))
            && !text.starts_with('{')
            && names(&parsed).all(is_short_atom);
        let names: Vec<Box<str>> = names(&parsed).map(Box::from).collect();
        let is_edge = has_arrow && names.len() == 2 && parsed.store.formulas().count() == 3;
        (!is_worded).then_some(Bare { names, has_arrow, is_edge })
    }

    fn is_words(&self) -> bool {
        let is_word = |name: &str| name.len() > 2 && name.chars().all(char::is_alphabetic);
        !self.has_arrow && self.names.iter().any(|name| is_word(name))
    }
}

/// Moves the entries that are not surely formulas to the skipped lines.
pub(super) fn sift(Contents { entries, skipped, .. }: &mut Contents) {
    let bare: Vec<Option<Bare>> = entries.iter().map(Bare::of).collect();
    if bare.iter().all(Option::is_none) {
        return;
    }
    let others = entries.iter().zip(&bare).filter(|(_, bare)| bare.is_none());
    let mut atoms: FxHashSet<Box<str>> = FxHashSet::default();
    others
        .flat_map(|(entry, _)| parse(&entry.text))
        .for_each(|parsed| atoms.extend(names(&parsed).map(Box::from)));
    let has_atoms =
        |bare: &Bare| bare.names.iter().all(|name| is_usual_atom(name) || atoms.contains(name));
    let are_short = atoms.iter().all(|atom| is_short_atom(atom));
    let edges = bare.iter().flatten().filter(|bare| bare.is_edge && !has_atoms(bare)).count();
    // A heading, or a graph, shows that the file is no plain list.
    let is_foreign = |bare: &Bare| {
        let has_worlds = bare
            .names
            .iter()
            .all(|name| is_short_atom(name) && name.starts_with(['s', 't', 'u', 'v', 'w']));
        let is_heading =
            bare.is_words() && (are_short || bare.names[0].starts_with(char::is_uppercase));
        !has_atoms(bare) && (is_heading || bare.is_edge && (has_worlds || edges > 1 && are_short))
    };
    if skipped.is_empty() && (atoms.is_empty() || !bare.iter().flatten().any(is_foreign)) {
        return;
    }
    let is_sure = |entry: &Entry, bare: &Bare| {
        if is_item(entry) {
            has_atoms(bare) || !bare.is_words()
        } else {
            has_atoms(bare) && bare.has_arrow
        }
    };
    let mut bare = bare.iter();
    let unsure = entries
        .extract_if(.., |entry| matches!(bare.next(), Some(Some(bare)) if !is_sure(entry, bare)));
    skipped.extend(unsure.map(|entry| Skipped::new(entry.line, &entry.text)));
    skipped.arrange_by_key(|skipped| skipped.line);
}

/// `contents`, unless most of its lines are no formulas, and the others could be code in another language.
pub(super) fn unless_foreign(contents: Contents) -> Result<Contents, FileError> {
    // The start of a long file stands for all of it.
    let (entries, rest) = contents.entries.split_at(contents.entries.len().min(1000));
    let skipped = contents
        .skipped
        .partition_point(|skipped| rest.first().is_none_or(|next| skipped.line < next.line));
    let (mut formulas, mut first_fault) = (0, None);
    for entry @ Entry { text, line, .. } in entries {
        let is_marked = |parsed: &Parsed| {
            is_modal(parsed)
                || is_item(entry)
                || !text.is_ascii()
                || text.contains('\\')
                || names(parsed).any(is_usual_atom)
        };
        if text.len() > MAX_PROSE {
            return Ok(contents);
        }
        let mended =
            |error| mend(text, None, &error).and_then(|mend| parse(&mend.text?).ok()).ok_or(error);
        match parse(text).or_else(mended) {
            Ok(parsed) if is_marked(&parsed) => return Ok(contents),
            Ok(_) => formulas += 1,
            Err(error) => drop(
                first_fault.get_or_insert_with(|| format!(" (line {line}: {})", error.message())),
            ),
        }
    }
    let all = entries.len() + skipped;
    let others = all - formulas;
    if others < 4 || others <= formulas || entries.iter().all(is_item) {
        return Ok(contents);
    }
    let fault = first_fault.unwrap_or_default();
    Err(FileError::whole(format!(
        "this is no file of formulas, since {others} of {all} lines are none{fault}"
    )))
}
