//! Sets of formulas as people read them.

use crate::windows::state::Rules;
use crate::windows::{Set, Signed};

/// A member of a set, cut short after about `limit` characters.
pub(crate) fn show(rules: Rules<'_>, formula: Signed, limit: usize) -> String {
    let text = rules.store.abridged(formula.formula, rules.axioms.notation(), limit);
    match (formula.negated, rules.store.node(formula.formula).parts().count()) {
        (false, _) => text,
        (true, 2) => format!("¬({text})"),
        (true, _) => format!("¬{text}"),
    }
}

/// Formulas as a set in braces, cut short after about `limit` characters.
pub(crate) fn show_all(
    rules: Rules<'_>,
    formulas: impl Iterator<Item = Signed>,
    limit: usize,
) -> String {
    let mut shown = Vec::new();
    let mut length = 0;
    for formula in formulas {
        if length > limit {
            shown.push("…".to_owned());
            break;
        }
        let text = show(rules, formula, limit);
        length += text.chars().count() + 2;
        shown.push(text);
    }
    if shown.is_empty() { "∅".to_owned() } else { format!("{{{}}}", shown.join(", ")) }
}

/// The two formulas that clash, or the one if it is ⊥.
pub(crate) fn show_clash(rules: Rules<'_>, branch: &Set, formula: Signed) -> String {
    if !branch.contains(!formula) {
        return show(rules, formula, 30);
    }
    let [plain, negated] =
        [false, true].map(|negated| show(rules, Signed { negated, ..formula }, 24));
    format!("{plain}, {negated}")
}
