//! Writes formulas in plain, Unicode and LaTeX notation, all from one lazy walk.
//!
//! Invariant: the plain and Unicode forms read back as the same formula. They have the brackets
//! which that needs, and those around a conjunction inside a disjunction. For people, an arrow inside
//! an arrow has brackets too. The public printers leave those out, since JSON and links hold their text.

use std::fmt::{self, Write};

use super::{Formula, Index, Letters, Node, Store, latex};

/// The words that the lexer reads as operators or constants.
const OPERATOR_WORDS: [&str; 17] = [
    "not", "Not", "NOT", "and", "AND", "or", "OR", "true", "True", "TRUE", "false", "False",
    "FALSE", "box", "BOX", "dia", "DIA",
];

/// A way to write formulas.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Notation {
    /// `[0]p1`
    Plain,
    /// □₀p₁
    Unicode,
    /// □p₁: Unicode without the index 0. A letter is still shown.
    Unindexed,
    /// `\Box_{0} p_{1}`
    Latex,
}

/// The ways to write □, or those to write ◇.
struct Modality {
    plain: [char; 2],
    unicode: char,
    /// For letters that Unicode has no subscript for.
    unicode_brackets: [char; 2],
}

const BOX: Modality = Modality { plain: ['[', ']'], unicode: '□', unicode_brackets: ['[', ']'] };
const DIAMOND: Modality =
    Modality { plain: ['<', '>'], unicode: '◇', unicode_brackets: ['⟨', '⟩'] };

impl Notation {
    /// Unicode, with numbered indices only if the logic has more than one.
    pub(crate) fn up_to(highest_index: Index) -> Notation {
        if highest_index == 0 { Notation::Unindexed } else { Notation::Unicode }
    }

    /// □ₖ by itself.
    pub(crate) fn box_symbol(self, letters: &Letters, k: Index) -> String {
        fmt::from_fn(|f| self.modality(&BOX, letters, k, f)).to_string()
    }

    /// Writes the atom, constant or connective of `node`, with the spaces around it.
    fn symbol(self, store: &Store, node: Node, out: &mut impl Write) -> fmt::Result {
        let (plain, symbol) = match node {
            Node::Atom(atom) => return self.atom(store.name(atom), out),
            Node::Box(k, _) => return self.modality(&BOX, store.letters(), k, out),
            Node::Diamond(k, _) => return self.modality(&DIAMOND, store.letters(), k, out),
            Node::True => ("true", '⊤'),
            Node::False => ("false", '⊥'),
            Node::Not(_) => ("~", '¬'),
            Node::And(..) => ("&", '∧'),
            Node::Or(..) => ("|", '∨'),
            Node::Implies(..) => ("->", '→'),
            Node::Iff(..) => ("<->", '↔'),
        };
        let space = if node.parts().count() == 2 { " " } else { "" };
        out.write_str(space)?;
        match self {
            Notation::Plain => out.write_str(plain)?,
            Notation::Unicode | Notation::Unindexed => out.write_char(symbol)?,
            Notation::Latex => out.write_str(latex::connective(symbol))?,
        }
        out.write_str(if self == Notation::Latex && symbol == '¬' { " " } else { space })
    }

    fn modality(
        self,
        forms: &Modality,
        letters: &Letters,
        k: Index,
        out: &mut impl Write,
    ) -> fmt::Result {
        let [open, close] =
            if self == Notation::Plain { forms.plain } else { forms.unicode_brackets };
        match (self, letters.get(k)) {
            (Notation::Plain, None) => write!(out, "{open}{k}{close}"),
            (Notation::Latex, None) => write!(out, "{}_{{{k}}} ", latex::connective(forms.unicode)),
            (Notation::Latex, Some(letter)) => {
                write!(
                    out,
                    "{}_{{{}}} ",
                    latex::connective(forms.unicode),
                    fmt::from_fn(|f| self.atom(letter, f))
                )
            }
            (Notation::Unindexed, None) if k == 0 => out.write_char(forms.unicode),
            (_, Some(letter)) if self == Notation::Plain || !letters.have_subscripts() => {
                write!(out, "{open}{letter}{close}")
            }
            _ => write!(out, "{}{}", forms.unicode, letters.subscript(k)),
        }
    }

    fn atom(self, name: &str, out: &mut impl Write) -> fmt::Result {
        if self == Notation::Plain {
            return out.write_str(name);
        }
        if name.contains('_') {
            return if self == Notation::Latex {
                out.write_str(&latex::name(name))
            } else {
                out.write_str(name)
            };
        }
        let (stem, number) =
            name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit()).len());
        if self == Notation::Latex {
            out.write_str(&latex::name(stem))?;
            return if number.is_empty() { Ok(()) } else { write!(out, "_{{{number}}}") };
        }
        // box₁ and not₁ would read as operators.
        if OPERATOR_WORDS.contains(&stem) {
            return out.write_str(name);
        }
        out.write_str(stem)?;
        number.bytes().try_for_each(|digit| out.write_char(lowered(digit)))
    }
}

fn lowered(digit: u8) -> char {
    ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'][usize::from(digit - b'0')]
}

/// `n` in subscript digits.
pub(crate) fn subscript(n: usize) -> String {
    n.to_string().bytes().map(lowered).collect()
}

/// Part of a written formula.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Piece {
    /// An occurrence of this subformula begins. Its brackets, if any, stand outside.
    Open(Formula),
    /// The innermost occurrence ends.
    Close,
    /// An atom, a connective with its spaces, or a bracket.
    Text(String),
}

#[derive(Clone, Copy)]
enum Step {
    Open(Formula),
    Close,
    Symbol(Node),
    Literal(&'static str),
}

/// The steps of writing a formula, each found in constant time.
struct Walk<'a> {
    store: &'a Store,
    notation: Notation,
    /// What is left, last first.
    todo: Vec<Step>,
    /// Past this length of `todo`, subformulas are written “…”.
    elide_at: usize,
    /// Whether p → (q → r) keeps its brackets.
    brackets_arrows: bool,
}

impl Walk<'_> {
    fn push_part(&mut self, part: Formula, bracketed: bool) {
        if bracketed {
            self.todo.extend([Step::Literal(")"), Step::Open(part), Step::Literal("(")]);
        } else {
            self.todo.push(Step::Open(part));
        }
    }

    fn expand(&mut self, node: Node) {
        let store = self.store;
        let looseness = |part| match store.node(part) {
            Node::And(..) => 1,
            Node::Or(..) => 2,
            Node::Implies(..) => 3,
            Node::Iff(..) => 4,
            _ => 0,
        };
        let (left, right) = match node {
            Node::True | Node::False | Node::Atom(_) => (None, None),
            Node::Not(a) | Node::Box(_, a) | Node::Diamond(_, a) => {
                (None, Some((a, looseness(a) > 0)))
            }
            Node::And(a, b) => (Some((a, looseness(a) > 1)), Some((b, looseness(b) > 0))),
            Node::Or(a, b) => {
                (Some((a, !matches!(looseness(a), 0 | 2))), Some((b, looseness(b) > 0)))
            }
            Node::Implies(a, b) | Node::Iff(a, b) if self.brackets_arrows => {
                (Some((a, looseness(a) >= 3)), Some((b, looseness(b) >= 3)))
            }
            Node::Implies(a, b) => (Some((a, looseness(a) >= 3)), Some((b, looseness(b) > 3))),
            Node::Iff(a, b) => (Some((a, looseness(a) == 4)), Some((b, false))),
        };
        if let Some((part, bracketed)) = right {
            self.push_part(part, bracketed);
        }
        self.todo.push(Step::Symbol(node));
        if let Some((part, bracketed)) = left {
            self.push_part(part, bracketed);
        }
    }

    fn write(&self, step: Step, out: &mut impl Write) -> fmt::Result {
        match step {
            Step::Open(_) | Step::Close => Ok(()),
            Step::Symbol(node) => self.notation.symbol(self.store, node, out),
            Step::Literal(text) => out.write_str(text),
        }
    }

    fn write_all(mut self, out: &mut impl Write) -> fmt::Result {
        while let Some(step) = self.next() {
            self.write(step, out)?;
        }
        Ok(())
    }

    fn next(&mut self) -> Option<Step> {
        let step = self.todo.pop()?;
        if let Step::Open(formula) = step {
            if self.todo.len() > self.elide_at {
                return Some(Step::Literal("…"));
            }
            self.todo.push(Step::Close);
            self.expand(self.store.node(formula));
        }
        Some(step)
    }
}

/// A string that refuses characters past a count.
struct Bounded {
    text: String,
    room: usize,
}

impl Write for Bounded {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for c in text.chars() {
            self.room = self.room.checked_sub(1).ok_or(fmt::Error)?;
            self.text.push(c);
        }
        Ok(())
    }
}

impl Store {
    /// `formula` in ASCII connectives, as in `[0]p1 -> ~q`.
    pub fn plain(&self, formula: Formula) -> impl fmt::Display {
        self.released(formula, Notation::Plain)
    }

    /// `formula` in logical symbols, as in □₀p₁ → ¬q.
    pub fn unicode(&self, formula: Formula) -> impl fmt::Display {
        self.released(formula, Notation::Unicode)
    }

    /// `formula` for LaTeX's math mode, with the package amssymb.
    ///
    /// ```
    /// let parsed = lucarne::formula::parse("<1>φ2 -> rain")?;
    /// let latex = parsed.store.latex(parsed.formula).to_string();
    /// assert_eq!(latex, r"\Diamond_{1} \varphi_{2} \to \mathit{rain}");
    /// # Ok::<(), lucarne::formula::ParseError>(())
    /// ```
    pub fn latex(&self, formula: Formula) -> impl fmt::Display {
        self.released(formula, Notation::Latex)
    }

    fn released(&self, formula: Formula, notation: Notation) -> impl fmt::Display {
        fmt::from_fn(move |f| {
            Walk { brackets_arrows: false, ..self.walk(formula, notation) }.write_all(f)
        })
    }

    /// `formula` for people to read.
    pub(crate) fn written(&self, formula: Formula, notation: Notation) -> impl fmt::Display {
        fmt::from_fn(move |f| self.walk(formula, notation).write_all(f))
    }

    /// The text of `formula` with every subformula occurrence marked, produced on demand.
    pub(crate) fn pieces(
        &self,
        formula: Formula,
        notation: Notation,
    ) -> impl Iterator<Item = Piece> {
        let mut walk = self.walk(formula, notation);
        std::iter::from_fn(move || {
            Some(match walk.next()? {
                Step::Open(formula) => Piece::Open(formula),
                Step::Close => Piece::Close,
                step => Piece::Text(fmt::from_fn(|f| walk.write(step, f)).to_string()),
            })
        })
    }

    /// `formula` in at most `max_chars` characters (at least one), ending in … if it was cut.
    pub(crate) fn abridged(
        &self,
        formula: Formula,
        notation: Notation,
        max_chars: usize,
    ) -> String {
        // A long conjunction has its first character at the bottom of a long descent. To bound the
        // cost, that descent is cut too, and the text then also begins with ….
        let elide_at = max_chars.saturating_add(1).saturating_mul(64);
        let mut out = Bounded { text: String::new(), room: max_chars };
        if (Walk { elide_at, ..self.walk(formula, notation) }).write_all(&mut out).is_err() {
            out.text.pop();
            out.text.push('…');
        }
        out.text
    }

    fn walk(&self, formula: Formula, notation: Notation) -> Walk<'_> {
        Walk {
            store: self,
            notation,
            todo: vec![Step::Open(formula)],
            elide_at: usize::MAX,
            brackets_arrows: true,
        }
    }
}
