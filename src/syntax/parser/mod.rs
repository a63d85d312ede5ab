//! Operator-precedence parsing with an explicit stack, so that depth costs heap and never stack.
//!
//! Invariant: formulas enter the store in left-to-right post-order, however they were spelt. Links
//! name formulas by that order. Text with two likely readings is refused, never guessed.

mod index;

use std::ops::Range;

use super::error::Fault;
use super::lexer::{Bracket, Token, Tokens, has_commands, spelt_infix};
use super::normalise::normalise;
use super::numbering::Numbering;
use super::turnstile::{NamedLogic, take_leading_logic, take_turnstile};
use super::wrapping::unwrapped;
use super::{ParseError, diagnose};
use crate::store::{Formula, Index, Indices, Node, Store};

/// The longest text that is read as one formula, in bytes.
const MAX_BYTES: usize = 32_000_000;
/// The most brackets and operators that may wait for their operands at once.
const MAX_NESTING: usize = 1_000_000;

/// A set of formulas `A, B`, or premises and a conclusion `A, B |= C`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Parsed {
    /// Holds the formulas below.
    pub store: Store,
    /// The formulas before the turnstile, or all of them if there is none.
    pub premises: Vec<Formula>,
    /// The formula after the turnstile.
    pub conclusion: Option<Formula>,
    /// The whole as one formula: `A & B`, or `A & B -> C`.
    pub formula: Formula,
    /// The logic at the turnstile, as in `⊢_{S4}`.
    pub(crate) logic: Option<NamedLogic>,
}

/// Reads plain, Unicode or LaTeX syntax.
///
/// ```
/// let parsed = lucarne::formula::parse(r"□₀□₁p, \Diamond q ⊨ p₁")?;
/// assert_eq!(parsed.premises.len(), 2);
/// assert_eq!(parsed.store.plain(parsed.formula).to_string(), "[0][1]p & <0>q -> p1");
/// # Ok::<(), lucarne::formula::ParseError>(())
/// ```
///
/// # Errors
///
/// If the text is not a formula, is longer than 32 MB, or nests more than 1,000,000 deep.
pub fn parse(text: &str) -> Result<Parsed, ParseError> {
    parse_in(text, Indices::Any)
}

/// As [`parse`], but refuses the indices that are not `allowed`.
pub(crate) fn parse_in(text: &str, allowed: impl Into<Indices>) -> Result<Parsed, ParseError> {
    if text.len() > MAX_BYTES {
        let message =
            format!("the formula is longer than the limit of {} MB", MAX_BYTES / 1_000_000);
        return Err(Fault::new(0..0, message).locate(""));
    }
    read(text, allowed.into()).map_err(|fault| fault.locate(text))
}

/// Reads `text` as it stands or, failing that, without the labels and comments around it.
pub(super) fn read(text: &str, allowed: Indices) -> Parse<Parsed> {
    let source = normalise(text);
    read_source(&source, allowed.clone()).or_else(|fault| {
        if fault.needed_pi.is_some() {
            return Err(fault);
        }
        let bare = unwrapped(&source);
        let is_changed = bare.trim_end() != source.trim_end() && !bare.trim().is_empty();
        if is_changed { read_source(&bare, allowed) } else { Err(fault) }
    })
}

/// Reads normalised text.
pub(super) fn read_source(source: &str, allowed: Indices) -> Parse<Parsed> {
    let parser = Parser {
        at: Tokens::new(source),
        store: Store::default(),
        stack: Vec::new(),
        open_brackets: 0,
        after_turnstile: false,
        has_commands: has_commands(source),
        numbering: Numbering::new(allowed),
        last_name: 0..0,
    };
    parser.sequent()
}

type Parse<T> = Result<T, Box<Fault>>;

/// Loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Infix {
    /// The comma of a set in curly brackets.
    Comma,
    Iff,
    Implies,
    Or,
    And,
}

impl Infix {
    /// Whether `a self b next c` means `(a self b) next c`.
    fn binds_before(self, next: Infix) -> bool {
        self > next || self == next && !matches!(self, Infix::Iff | Infix::Implies)
    }

    fn node(self, a: Formula, b: Formula) -> Node {
        match self {
            Infix::Comma | Infix::And => Node::And(a, b),
            Infix::Or => Node::Or(a, b),
            Infix::Implies => Node::Implies(a, b),
            Infix::Iff => Node::Iff(a, b),
        }
    }
}

/// What waits for the formula being read.
#[derive(Clone, Copy)]
enum Pending {
    Not,
    Box(Index),
    Diamond(Index),
    Infix(Infix, Formula),
    /// With the offset at which the bracket ends.
    Open(Bracket, u32),
}

struct Parser<'a> {
    at: Tokens<'a>,
    store: Store,
    stack: Vec<Pending>,
    open_brackets: usize,
    after_turnstile: bool,
    has_commands: bool,
    numbering: Numbering,
    /// The bytes of the atom that was read last.
    last_name: Range<usize>,
}

impl Parser<'_> {
    fn sequent(mut self) -> Parse<Parsed> {
        let mut logic = take_leading_logic(&mut self.at);
        let mut premises = Vec::new();
        let mut all = None;
        let mut more = !self.at.token.is_turnstile();
        while more {
            let premise = self.formula()?;
            premises.push(premise);
            all = Some(all.map_or(premise, |all| self.store.add(Node::And(all, premise))));
            more = self.at.eat(Token::Comma);
        }
        let (formula, conclusion) = match all {
            Some(all) if !self.at.token.is_turnstile() => (all, None),
            _ => {
                logic = take_turnstile(&mut self.at).or(logic);
                self.after_turnstile = true;
                let last = self.formula()?;
                (all.map_or(last, |all| self.store.add(Node::Implies(all, last))), Some(last))
            }
        };
        if self.at.token != Token::End {
            let message = match self.at.token {
                Token::Comma if self.at.ahead().token == Token::End => {
                    return Err(diagnose::missing_operand(&self.at.ahead()));
                }
                Token::Comma => {
                    "exactly one formula follows a turnstile: join its parts with & or |"
                }
                _ => "a question has one turnstile, and this is a second",
            };
            return Err(Fault::new(self.at.span(), message));
        }
        Ok(Parsed {
            store: self.numbering.finish(self.store)?,
            premises,
            conclusion,
            formula,
            logic,
        })
    }

    /// Reads up to a comma, a turnstile or the end.
    fn formula(&mut self) -> Parse<Formula> {
        loop {
            let mut formula = self.operand()?;
            while let Token::Close(bracket) = self.at.token {
                formula = self.reduce(formula, None);
                match self.stack.pop() {
                    Some(Pending::Open(open, _)) if open == bracket => self.open_brackets -= 1,
                    Some(Pending::Open(open, _)) => {
                        return Err(diagnose::wrong_closer(&self.at, Some(open)));
                    }
                    _ => return Err(diagnose::wrong_closer(&self.at, None)),
                }
                self.at.advance();
            }
            let infix = self.infix()?;
            formula = self.reduce(formula, infix);
            let Some(infix) = infix else { return self.finish(formula) };
            self.stack.push(Pending::Infix(infix, formula));
            if self.at.token == Token::BarDash {
                self.stack.push(Pending::Not);
            }
            self.at.advance();
        }
    }

    /// The connective that the current token is, or `None` if it ends the formula.
    fn infix(&self) -> Parse<Option<Infix>> {
        Ok(Some(match spelt_infix(self.at.text).unwrap_or(self.at.token) {
            Token::And if self.is_latex("^") => return Err(diagnose::superscript(self.at.span())),
            Token::And => Infix::And,
            Token::Or => Infix::Or,
            Token::Implies => Infix::Implies,
            Token::Iff => Infix::Iff,
            Token::BarDash => {
                let rest = &self.at.source()[self.at.span().end..];
                let is_subscript = rest.starts_with('_') && !rest.starts_with("_|_");
                if rest.is_empty() || rest.starts_with(char::is_whitespace) || is_subscript {
                    return Ok(None);
                } else if self.open_brackets == 0 && !self.after_turnstile {
                    return Err(diagnose::bar_dash(self.at.source(), self.at.span()));
                }
                Infix::Or
            }
            Token::Comma if self.in_set() => Infix::Comma,
            Token::Comma | Token::Turnstile | Token::End => return Ok(None),
            Token::FullStop if self.at.ahead().token == Token::End => return Ok(None),
            _ => {
                let name =
                    Some(self.last_name.clone()).filter(|name| name.end == self.at.previous.end);
                return Err(diagnose::missing_operator(&self.at, name));
            }
        }))
    }

    /// Whether the only open bracket is a `{` that begins a premise.
    fn in_set(&self) -> bool {
        let outermost = self.stack.first();
        self.open_brackets == 1
            && !self.after_turnstile
            && matches!(outermost, Some(Pending::Open(Bracket::Curly, _)))
    }

    fn finish(&mut self, formula: Formula) -> Parse<Formula> {
        let Some(&Pending::Open(bracket, end)) = self.stack.last() else {
            self.at.eat(Token::FullStop);
            return Ok(formula);
        };
        if matches!(self.at.token, Token::End | Token::FullStop) {
            let opener = end as usize - 1..end as usize;
            return Err(diagnose::unclosed(
                self.at.source(),
                opener,
                bracket,
                self.at.previous.end,
            ));
        }
        Err(diagnose::inside_brackets(&self.at))
    }

    /// Applies to `formula` the operators that bind before `next`, down to an open bracket.
    fn reduce(&mut self, mut formula: Formula, next: Option<Infix>) -> Formula {
        loop {
            let node = match self.stack.last() {
                Some(Pending::Not) => Node::Not(formula),
                Some(&Pending::Box(k)) => Node::Box(k, formula),
                Some(&Pending::Diamond(k)) => Node::Diamond(k, formula),
                Some(&Pending::Infix(infix, left))
                    if next.is_none_or(|n| infix.binds_before(n)) =>
                {
                    infix.node(left, formula)
                }
                _ => return formula,
            };
            self.stack.pop();
            formula = self.store.add(node);
        }
    }

    /// Stacks prefix operators and opening brackets, and returns the atom or constant after them.
    fn operand(&mut self) -> Parse<Formula> {
        loop {
            if self.stack.len() > MAX_NESTING {
                let message = "the formula nests deeper than the limit of 1,000,000 levels";
                return Err(Fault::new(self.at.previous.clone(), message));
            }
            let token = self.at.token;
            if !token.starts_formula() {
                return Err(diagnose::missing_operand(&self.at));
            } else if self.is_latex("~") {
                return Err(diagnose::tie(self.at.span()));
            }
            if matches!(token, Token::Word | Token::Greek(_)) {
                let start = self.at.span().start;
                let name = self.at.take_name();
                self.last_name = start..self.at.previous.end;
                match self.indexed_keyword(&name)? {
                    Some(modality) => self.stack.push(modality),
                    None => return Ok(self.store.atom(&name)),
                }
                continue;
            }
            self.at.advance();
            let pending = match token {
                Token::True => return Ok(self.store.add(Node::True)),
                Token::False => return Ok(self.store.add(Node::False)),
                Token::DigitBox => Pending::Box(self.digit_index()?),
                Token::DigitDiamond => Pending::Diamond(self.digit_index()?),
                Token::Box => Pending::Box(self.suffix_index()?),
                Token::Diamond => Pending::Diamond(self.suffix_index()?),
                Token::OpenAngle => Pending::Diamond(self.bracketed_index(Token::CloseAngle)?),
                Token::Open(Bracket::Square) if self.at.holds_index() => {
                    Pending::Box(self.bracketed_index(Token::Close(Bracket::Square))?)
                }
                Token::Open(bracket) => {
                    self.open_brackets += 1;
                    Pending::Open(bracket, self.at.previous.end as u32)
                }
                _ => Pending::Not,
            };
            self.stack.push(pending);
        }
    }

    /// Whether the current token is a `~` or `^` that LaTeX would take for a space or a superscript.
    fn is_latex(&self, symbol: &str) -> bool {
        let touches = |c: char| !c.is_whitespace() && !matches!(c, '(' | '~' | '$');
        self.has_commands
            && self.at.text == symbol
            && self.at.source()[..self.at.span().start].ends_with(touches)
    }
}
