//! Seeded properties of reading and writing, and the parts of both that only the crate can reach.

use fastrand::Rng;

use super::*;
use crate::store::{Formula, Indices, Letters, Node, Notation, Piece, Store};

/// Among them, names that are nearly operators or indices.
const ATOMS: [&str; 15] = [
    "p", "q1", "v", "r1", "box1", "not2", "iff", "a1b20", "φ", "ψ07", "αb", "is_wet", "p1_2",
    "box_a", "größe",
];

fn random_formula(rng: &mut Rng, store: &mut Store, depth: u32) -> Formula {
    let (kind, k) = (rng.u8(if depth == 0 { 0..3 } else { 0..12 }), rng.u8(..) / rng.u8(1..));
    let name = ATOMS[rng.usize(..ATOMS.len())];
    let mut part = || random_formula(rng, store, depth - 1);
    let node = match kind {
        0 if k % 2 == 0 => Node::True,
        0 => Node::False,
        1 | 2 => return store.atom(name),
        3 => Node::Not(part()),
        4 => Node::Box(k, part()),
        5 => Node::Diamond(k, part()),
        6 | 7 => Node::And(part(), part()),
        8 | 9 => Node::Or(part(), part()),
        10 => Node::Implies(part(), part()),
        _ => Node::Iff(part(), part()),
    };
    store.add(node)
}

/// Everything in a store, in order. It does not rest on the printers.
fn contents(store: &Store) -> Vec<(Node, Option<&str>)> {
    let name = |node| if let Node::Atom(atom) = node { Some(store.name(atom)) } else { None };
    store.formulas().map(|f| store.node(f)).map(|node| (node, name(node))).collect()
}

#[test]
fn printing_then_parsing_gives_the_same_formula() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..3000 {
        let mut store = Store::default();
        let formula = random_formula(&mut rng, &mut store, 5);
        for notation in [Notation::Plain, Notation::Unicode, Notation::Unindexed] {
            let text = store.written(formula, notation).to_string();
            let parsed = parse(&text).unwrap_or_else(|error| panic!("{text}: {error}"));
            assert_eq!(parsed.formula, formula, "{text}");
            assert_eq!(contents(&parsed.store), contents(&store), "{text}");
        }
    }
}

#[test]
fn letters_keep_their_numbers_through_printing() {
    let mut rng = Rng::with_seed(3);
    let alphabets = [["x", "a", "i"], ["b", "v", "a"], ["r", "alice", "α1"]];
    for round in 0..1500 {
        let names = alphabets[round % 3];
        let of_axioms = Letters::default().extended([names[0]]);
        let mut numbered = Store::default();
        let formula = random_formula(&mut rng, &mut numbered, 4);
        let mut text = numbered.plain(formula).to_string();
        for k in numbered.formulas().filter_map(|f| match numbered.node(f) {
            Node::Box(k, _) | Node::Diamond(k, _) => Some(k),
            _ => None,
        }) {
            let name = names[usize::from(k) % 3];
            text = text.replace(&format!("[{k}]"), &format!("[{name}]"));
            text = text.replace(&format!("<{k}>"), &format!("<{name}>"));
        }
        let read = |text: &str| {
            parse_in(text, Indices::Letters(of_axioms.clone()))
                .unwrap_or_else(|error| panic!("{text}: {error}"))
        };
        let first = read(&text);
        assert_eq!(first.store.plain(first.formula).to_string(), text);
        assert_eq!(first.store.letters().index_of(names[0]), Some(0));
        for notation in [Notation::Unicode, Notation::Unindexed] {
            let again = read(&first.store.written(first.formula, notation).to_string());
            assert_eq!(contents(&again.store), contents(&first.store), "{text}");
            assert_eq!(again.store.letters(), first.store.letters());
        }
    }
}

#[test]
fn the_letters_of_the_axioms_come_first() {
    let of_axioms = Indices::Letters(Letters::default().extended(["y", "x", "y"]));
    let store = parse_in("[c]<y>[b]p", of_axioms.clone()).unwrap().store;
    assert_eq!(store.letters().iter().collect::<Vec<_>>(), ["x", "y", "b", "c"]);
    assert!(matches!(store.node(store.formulas().last().unwrap()), Node::Box(3, _)));
    assert_eq!(store.letters().subscript(2), "_b");
    assert_eq!(Notation::Unicode.box_symbol(store.letters(), 2), "[b]");
    assert_eq!(Notation::Latex.box_symbol(store.letters(), 0), r"\Box_{x} ");
    let refusal = |text, allowed| parse_in(text, allowed).unwrap_err().to_string();
    assert!(refusal("[]p", of_axioms).contains("the axioms use letters"));
    assert!(refusal("[a]p", Indices::Numbers).contains("the axioms use numbers"));
    assert!(refusal("[a][b]p", Indices::Mono).contains("has 2 letters"));
}

/// Short runs of symbols from many notations.
pub(crate) fn arbitrary_texts() -> impl Iterator<Item = String> {
    let fragments: Vec<_> =
        r"p v q1 r1 box dia2 ( ) [ ] { } < > - -> <-> & | ~ , |= |- = 0 1 999 _ ₁ □ ◇ \ \( \) \Box
        \phi \text{p} \Bax $ . ^ 𝑝 ﬁ — ∀ é
        begin end : # % /* */ _a ₐ \_ \item (a) 1. * L M ⊢_ S4 ! &gt; <b> </b> ` sos(formulas). tff( box_a"
            .split_whitespace()
            .chain([" ", " ", "\n", "\u{200B}", "\u{A0}", "\0"])
            .collect();
    let mut rng = Rng::with_seed(2);
    (0..100_000).map(move |_| {
        (0..rng.usize(..8)).map(|_| fragments[rng.usize(..fragments.len())]).collect()
    })
}

#[test]
fn arbitrary_text_is_read_or_refused_in_range() {
    let mut read = 0;
    for text in arbitrary_texts() {
        match parse_in(&text, Indices::UpTo(0)) {
            Ok(parsed) => {
                let again = parse(&parsed.store.plain(parsed.formula).to_string()).unwrap();
                assert_eq!(contents(&again.store), contents(&parsed.store), "{text}");
                read += 1;
            }
            Err(error) => {
                let span = error.span();
                assert!(span.start <= span.end && span.end <= text.chars().count(), "{text}");
            }
        }
    }
    assert!(read > 1000, "only {read} texts were formulas");
}

#[test]
fn each_notation_has_only_the_brackets_it_needs() {
    let parsed =
        parse("((([0]p1 & ~(q)) | <2>(true & φ)) -> (ab2 -> false)) <-> (é | (αb | s))").unwrap();
    let written = |notation| parsed.store.written(parsed.formula, notation).to_string();
    assert_eq!(
        parsed.store.plain(parsed.formula).to_string(),
        "([0]p1 & ~q) | <2>(true & φ) -> ab2 -> false <-> é | (αb | s)"
    );
    assert_eq!(
        written(Notation::Plain),
        "(([0]p1 & ~q) | <2>(true & φ) -> (ab2 -> false)) <-> é | (αb | s)"
    );
    assert_eq!(written(Notation::up_to(2)), "((□₀p₁ ∧ ¬q) ∨ ◇₂(⊤ ∧ φ) → (ab₂ → ⊥)) ↔ é ∨ (αb ∨ s)");
    assert!(written(Notation::up_to(0)).starts_with("((□p₁ ∧"));
    assert!(written(Notation::Latex).ends_with(r"\textit{é} \lor (\mathit{{\alpha}b} \lor s)"));
}

#[test]
fn pieces_mark_every_occurrence() {
    let Parsed { store, formula, .. } = parse("[](p | p)").unwrap();
    let marked = store.pieces(formula, Notation::Unindexed).map(|piece| match piece {
        Piece::Open(formula) => format!("<{}:", formula.id()),
        Piece::Close => ">".to_owned(),
        Piece::Text(text) => text,
    });
    assert_eq!(marked.collect::<String>(), "<2:□(<1:<0:p> ∨ <0:p>>)>");
}

#[test]
fn a_formula_too_long_to_write_can_be_abridged() {
    let mut store = Store::default();
    let p = store.atom("p");
    let doubled = (0..100).fold(p, |f, _| store.add(Node::Iff(f, f)));
    assert_eq!(store.abridged(doubled, Notation::Unicode, 4), "(((…");
    assert_eq!(store.pieces(doubled, Notation::Unicode).take(1000).count(), 1000);
    let chain = (0..100_000).fold(p, |f, _| store.add(Node::And(f, p)));
    assert_eq!(store.abridged(chain, Notation::Unicode, 10), "… ∧ p ∧ p…");
    let short = store.add(Node::And(p, p));
    assert_eq!(store.abridged(short, Notation::Unicode, 5), "p ∧ p");
    assert_eq!(store.abridged(short, Notation::Unicode, 4), "p ∧…");
}
