//! Turns a proposed fix into a mend: the whole text, changed so that it is a formula.
//!
//! The parser stops at its first fault. So the fix is applied, the text is parsed again, and the
//! next fault's fix is applied too, until the text parses or a fault has no fix. A place such as
//! `pvq` parses, so the parser never stops there: it is mended if a fix of its kind has been used.
//!
//! Invariant: the text of every [`Mend`] parses, and where it has a logic, in that logic.

use super::doubt;
use crate::logic::{Axioms, Logic};
use crate::problem::{Ask, Problem};
use crate::syntax::error::{Fix, Meant, Remedy};
use crate::syntax::{ParseError, parse};

/// The most bytes that are parsed in search of one mend, after the first attempt. The page
/// searches at every keystroke.
const MAX_WORK: usize = 200_000;
/// A text with more kinds of fault than this is in some other language, and gets no mend.
const MAX_KINDS: usize = 3;

/// A change that removes an error or a warning.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Mend {
    /// What it does, as a button says it.
    pub(crate) label: String,
    /// The whole text, if that changes.
    pub(crate) text: Option<String>,
    /// The logic to choose, if that changes.
    pub(crate) logic: Option<Axioms>,
}

/// The mend for the `error` that `text` has in the `chosen` logic, if one reading is likely.
pub(crate) fn mend(text: &str, chosen: Option<&Axioms>, error: &ParseError) -> Option<Mend> {
    if let Remedy::RaisePi(pi) = *error.remedy()? {
        // A past and a future need a second index, but no density between the two.
        let has_tenses =
            parse(text).is_ok_and(|parsed| parsed.store.letters().iter().eq(["F", "P"]));
        let tense = Fix::new("Decide it in tense logic", Vec::new()).in_logic(Meant::Tense);
        return has_tenses.then(|| verified(tense, text, chosen)).flatten().or(Some(Mend {
            label: format!("Raise π to {pi}"),
            text: None,
            logic: Some(Logic::pi(pi).into()),
        }));
    }
    verified(fix_of(text, error)?, text, chosen)
}

fn fix_of(text: &str, error: &ParseError) -> Option<Fix> {
    match error.remedy()? {
        Remedy::Fix(fix) => Some(fix.clone()),
        Remedy::AtomAsOperator(span) => doubt::fix_of_operator(text, span),
        Remedy::RaisePi(_) => None,
    }
}

/// The mend that begins with this `fix` of `text`, if it ends in a formula.
pub(super) fn verified(mut fix: Fix, text: &str, chosen: Option<&Axioms>) -> Option<Mend> {
    let (mut mended, mut labels, mut meant, mut work) = (text.to_owned(), Vec::new(), None, 0);
    let named = loop {
        mended = fix.applied(&mended);
        meant = meant.or(fix.logic);
        labels.extend(Some(fix.label).filter(|label| !labels.contains(label)));
        if work > MAX_WORK || labels.len() > MAX_KINDS {
            return None;
        }
        // Short texts count as long ones, so that a cycle of fixes ends soon.
        work += mended.len().max(500);
        // A dash after a bullet is a negation, so a fix that only removes is not repeated.
        let is_repeated =
            |fix: &Fix| labels.contains(&fix.label) && !fix.label.starts_with("Remove the");
        let next =
            || doubt::doubts(&mended).into_iter().filter_map(|doubt| doubt.fix).find(is_repeated);
        fix = match parse(&mended).map(|parsed| (parsed.logic, next())) {
            Err(error) => fix_of(&mended, &error)?,
            Ok((_, Some(fix))) => fix,
            Ok((named, None)) => break named,
        };
    };
    let current = named.as_ref().map_or(chosen.cloned(), |named| named.text.parse().ok());
    let logic = match meant {
        Some(Meant::Named(name)) => Some(name.parse().ok()?),
        Some(Meant::Tense) => with_tense(current.as_ref()),
        Some(Meant::Agents) => {
            current.and_then(|logic| logic.as_density()).map(|_| Axioms::default())
        }
        None => None,
    };
    if let Some(logic) = &logic {
        if let Some(named) = named {
            mended = Fix::one("", named.span, &format!("_{{{logic}}} ")).applied(&mended);
        }
        Problem::parse_in(&mended, Some(logic), Ask::Sat).ok()?;
    }
    labels[1..].iter_mut().for_each(|label| label[..1].make_ascii_lowercase());
    Some(Mend { label: labels.join(", "), text: (mended != text).then_some(mended), logic })
}

/// `logic` with a past and a future, or tense logic alone if that mixture is not decided.
fn with_tense(logic: Option<&Axioms>) -> Option<Axioms> {
    // Whoever wrote Kt beside tense operators did not ask for reflexivity.
    let for_kt = logic.and_then(Axioms::warning).and_then(|warning| warning.reading.parse().ok());
    for_kt.or_else(|| logic?.with_tense()).or_else(|| "tense".parse().ok())
}
