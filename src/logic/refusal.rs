//! Why a text is not a logic that Lucarne decides. Every refusal names the item and the reason.

use std::fmt;

use super::Path;
use super::linearity::is_linearity;
use crate::store::{Formula, Index, Letters, Node, Notation, Store};
use crate::syntax::ParseError;

/// The most axioms in a list.
pub(super) const MAX_AXIOMS: usize = 256;
/// How many characters of an item a message quotes.
const QUOTED: usize = 60;

const NAMES: &str = "The names are K followed by any of D T B 4 5, and D, T, S4, S5, KDe and tense";
const AXIOMS: &str = "The axioms are D, T, B, 4, 5, those of the form <a>p -> <b>…<c>p, and the converses p -> [a]<b>p";
const LINEARITY: &str = "Lucarne's models branch, and it has no rule that puts two worlds in order";

/// Text that names no logic, or one that Lucarne does not decide.
///
/// ```
/// let refused = "B".parse::<lucarne::logic::Axioms>().unwrap_err();
/// assert_eq!(refused.readings(), ["KB", "KTB"]);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RefusedLogic {
    message: String,
    readings: Vec<String>,
}

impl RefusedLogic {
    /// What the text may have meant, each as a whole logic. It is empty if nothing is likely.
    pub fn readings(&self) -> &[String] {
        &self.readings
    }
}

impl fmt::Display for RefusedLogic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for RefusedLogic {}

/// The refusal of one item of a list.
pub(super) struct Refusal {
    message: String,
    /// What could stand in place of the item.
    replacements: Vec<String>,
}

impl From<Refusal> for RefusedLogic {
    fn from(refusal: Refusal) -> RefusedLogic {
        RefusedLogic { message: refusal.message, readings: refusal.replacements }
    }
}

fn quote(item: &str) -> String {
    let start: String = item.chars().take(QUOTED).collect();
    format!("“{start}{}”", if start.len() < item.len() { "…" } else { "" })
}

fn quote_formula(store: &Store, formula: Formula) -> String {
    format!("“{}”", store.abridged(formula, Notation::Plain, QUOTED))
}

impl Refusal {
    pub(super) fn new(message: String) -> Refusal {
        Refusal { message, replacements: Vec::new() }
    }

    pub(super) fn offering(self, replacements: Vec<String>) -> Refusal {
        Refusal { replacements, ..self }
    }

    /// The refusal of the whole list, in which the refused item has this position.
    pub(super) fn within(self, items: &[&str], position: usize) -> RefusedLogic {
        let reading = |replacement: &String| {
            [&items[..position], &[replacement.as_str()], &items[position + 1..]]
                .concat()
                .join(", ")
        };
        let readings = self.replacements.iter().map(reading).collect();
        RefusedLogic { message: self.message, readings }
    }

    pub(super) fn empty() -> Refusal {
        Refusal::new(format!(
            "a logic is “mono”, a number π, or a list of names and axioms, with no item empty. {NAMES}"
        ))
    }

    pub(super) fn too_many() -> Refusal {
        Refusal::new(format!("a logic lists at most {MAX_AXIOMS} axioms"))
    }

    pub(super) fn too_long(store: &Store, formula: Formula) -> Refusal {
        let (axiom, limit) = (quote_formula(store, formula), Path::MAX_LENGTH);
        Refusal::new(format!("{axiom} is too long: an axiom expands an edge into at most {limit}"))
    }

    pub(super) fn unknown_name(item: &str) -> Refusal {
        let (item, highest) = (quote(item), Index::MAX);
        Refusal::new(format!(
            "a logic is “mono”, a number π from 0 to {highest}, or a list of names and axioms, not \
             {item}. {NAMES}"
        ))
    }

    pub(super) fn spelt_pi(item: &str, pi: Index) -> Refusal {
        let message = format!("KDe(Π) is written as its π alone: for {}, write {pi}", quote(item));
        Refusal { message, replacements: vec![pi.to_string()] }
    }

    pub(super) fn name_on_axiom(item: &str, name: &str, axiom: &str) -> Refusal {
        let message = format!(
            "{} has two readings: write a comma between {name} and the axiom for both, or the \
             axiom alone",
            quote(item)
        );
        Refusal { message, replacements: vec![format!("{name}, {axiom}"), axiom.to_owned()] }
    }

    pub(super) fn other_logic(item: &str) -> Refusal {
        Refusal::new(format!("Lucarne does not decide the logic {}. {NAMES}", quote(item)))
    }

    pub(super) fn linear_logic(item: &str) -> Refusal {
        let item = quote(item);
        Refusal::new(format!(
            "Lucarne does not decide the logic {item}, which has linearity. {LINEARITY}"
        ))
    }

    pub(super) fn third_index(letters: &Letters, highest: Index) -> Refusal {
        Refusal::new(third_index(letters, highest))
    }

    pub(super) fn subscript_t(item: &str) -> Refusal {
        let message = format!("for {}, the logic of a past and a future, write tense", quote(item));
        Refusal { message, replacements: vec!["tense".into()] }
    }

    pub(super) fn bare_b() -> Refusal {
        let message = "“B” has two readings: write KB for symmetric frames, or KTB for reflexive \
                       and symmetric ones";
        Refusal { message: message.to_owned(), replacements: vec!["KB".into(), "KTB".into()] }
    }

    pub(super) fn mono_in_list() -> Refusal {
        let message = "“mono” stands alone: in a list, write KDe or <>p -> <><>p";
        Refusal { message: message.to_owned(), replacements: vec!["KDe".into()] }
    }

    pub(super) fn number_in_list(pi: Index) -> Refusal {
        let density = |k: Index| format!("<{k}>p -> <{k}><{}>p", k + 1);
        let ladder: Vec<String> = (0..pi).map(density).collect();
        let (shown, ladder) = match &ladder[..] {
            [] => ("K".to_owned(), "K".to_owned()),
            [first, _, .., last] => (format!("{first}, …, {last}"), ladder.join(", ")),
            _ => (ladder.join(", "), ladder.join(", ")),
        };
        let density = format!("{shown} for the density logic with π = {pi}");
        if matches!(pi, 4 | 5 | 45) {
            let message = format!(
                "“{pi}” in a list has two readings: write K{pi} for the axiom, or {density}"
            );
            return Refusal { message, replacements: vec![format!("K{pi}"), ladder] };
        }
        let message = format!("the number “{pi}” stands alone: in a list, write {density}");
        Refusal { message, replacements: vec![ladder] }
    }

    pub(super) fn unreadable(item: &str, error: &ParseError) -> Refusal {
        Refusal::new(format!("the axiom {} cannot be read: {error}", quote(item)))
    }

    pub(super) fn equivalence(store: &Store, formula: Formula) -> Refusal {
        let axiom = quote_formula(store, formula);
        Refusal::new(format!("{axiom} is two axioms: list each direction by itself"))
    }

    /// `kind` is what the formula is known as, if the caller knows.
    pub(super) fn other_axiom(store: &Store, formula: Formula, kind: Option<&str>) -> Refusal {
        let axiom = quote_formula(store, formula);
        if is_linearity(store, formula) {
            return Refusal::new(format!(
                "Lucarne does not take {axiom} as an axiom: it is a linearity axiom. {LINEARITY}"
            ));
        }
        let kind = kind.or_else(|| famous(store, formula));
        let kind = kind.map_or(String::new(), |kind| format!(": it is {kind}"));
        Refusal::new(format!("Lucarne does not take {axiom} as an axiom{kind}. {AXIOMS}"))
    }
}

/// Why `tense` cannot be read with the indices up to `highest`, which is above 1.
pub(crate) fn third_index(letters: &Letters, highest: Index) -> String {
    let [a, b, other] = [0, 1, highest].map(|k| letters.name(k));
    format!(
        "“tense” has only two indices, here {a} and {b}, and there is also {other}. To have more, \
         name the converses in its place, as in p -> [{a}]<{b}>p, p -> [{b}]<{a}>p"
    )
}

/// The name of a well-known axiom that is not a pair of strings of modalities.
fn famous(store: &Store, formula: Formula) -> Option<&'static str> {
    const KNOWN: [(&str, &str); 3] = [
        ("[](p -> q) -> []p -> []q", "the axiom K, which every logic here has already"),
        ("[]([]p -> p) -> []p", "Löb's axiom"),
        ("[]([](p -> []p) -> p) -> p", "Grzegorczyk's axiom"),
    ];
    // Formulas enter a store in the order of reading, so the same schema gives the same nodes.
    let nodes = |store: &Store| store.formulas().map(|f| store.node(f)).collect::<Vec<Node>>();
    let is_known = |text| {
        crate::syntax::parse(text)
            .is_ok_and(|known| known.formula == formula && nodes(&known.store) == nodes(store))
    };
    KNOWN.into_iter().find_map(|(text, name)| is_known(text).then_some(name))
}
