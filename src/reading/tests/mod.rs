//! The corpus of misread text, arbitrary text, and helpers for the tests of warnings and mends.

mod mends;
mod warnings;

use super::{Mend, file, mend, warnings};
use crate::logic::Axioms;
use crate::problem::{Ask, Problem};
use crate::syntax::parse;
use crate::syntax::tests::arbitrary_texts;

fn logic(name: &str) -> Option<Axioms> {
    (!name.is_empty()).then(|| name.parse().unwrap())
}

/// The message and the mend of the error that `text` has in the logic `chosen`, or else of its one warning.
fn remark(text: &str, chosen: &str) -> (String, Option<Mend>) {
    let chosen = logic(chosen);
    match (Problem::parse_in(text, chosen.as_ref(), Ask::Sat), &warnings(text, chosen.as_ref())[..])
    {
        (Err(error), _) => (error.message().to_owned(), mend(text, chosen.as_ref(), &error)),
        (_, [warning]) => (warning.message.clone(), warning.mend.clone()),
        (_, all) => panic!("{text} has the warnings {all:?}"),
    }
}

/// The new text, and after `in` the new logic. It is empty if there is no mend.
fn shown(mend: Option<Mend>) -> String {
    let Some(Mend { text, logic, .. }) = mend else { return String::new() };
    let parts: Vec<String> =
        text.into_iter().chain(logic.map(|logic| format!("in {logic}"))).collect();
    parts.join(" ")
}

#[test]
fn misread_formulas_get_their_reading_or_the_cause_and_no_harmful_mend() {
    let remarks = [
        ("sequent-right-1", "right side is a disjunction", ""),
        ("sequent-right-3", "right side is a disjunction", ""),
        ("tense-1", "unrelated relations", "in tense"),
        (
            "universal-index-1",
            "an S5 index that includes all the others",
            "in K, [U]p -> p, <U>p -> [U]<U>p, <a>p -> <U>p",
        ),
        ("distributed-1", "distributed", ""),
        ("agents-density-1", "K for □", "[a1] [a2] r \\to [a1] r"),
        ("named-formula-1", "names the formula", "□r → r"),
        ("not-at-world-1", "no verdict on validity settles", ""),
        ("logic-macro-1", "a macro that is not known", ""),
        ("in-logic-1", "name of a logic", ""),
        ("kt-1", "is read as KT", "in tense"),
    ];
    let plain =
        |text: &str| parse(text).map(|parsed| parsed.store.plain(parsed.formula).to_string());
    let mut remarks = remarks.into_iter();
    for line in include_str!("../../../tests/data/misread.jsonl").lines() {
        let case: serde_json::Value = serde_json::from_str(line).unwrap();
        let (text, chosen) =
            (case["formula"].as_str().unwrap(), case["logic"].as_str().unwrap_or_default());
        if let Some(means) = case["means"].as_str() {
            assert_eq!((plain(text), warnings(text, None)), (plain(means), vec![]), "{line}");
            continue;
        }
        let (id, cause, other_reading) = remarks.next().unwrap();
        let (message, mend) = remark(text, chosen);
        assert_eq!(
            parse(text).is_ok() && id != "logic-macro-1",
            case["warning"].is_string(),
            "{line}"
        );
        assert!(case["id"] == id && message.contains(cause), "{line}: {message}");
        assert_eq!(shown(mend), other_reading, "{line}");
    }
    assert_eq!(remarks.next(), None);
}

#[test]
fn arbitrary_text_gets_few_warnings_and_is_never_an_empty_file() {
    for text in arbitrary_texts() {
        assert!(warnings(&text, None).len() <= 4, "{text}");
        assert!(!file::read(text.as_bytes()).is_ok_and(|file| file.entries.is_empty()), "{text}");
    }
}
