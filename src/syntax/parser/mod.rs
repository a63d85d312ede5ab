//! Reads a formula, a set of formulas, or premises and a conclusion, token by token.
//!
//! Invariant: text with two likely readings, and no usual one, is refused.

mod index;

use std::ops::Range;

use super::diagnose;
use super::error::{Fault, ParseError, Remedy};
use super::lexer::{Bracket, Token, has_commands, spelt_infix};
use super::names::is_logic_name;
use super::numbering::Numbering;
use super::precedence::{Arrows, Infix, Pending, reduce};
use super::tokens::Tokens;
use super::turnstile::{NamedLogic, take_leading_logic, take_turnstile};
use super::wrapping::{comments, normalise, unwrapped};
use crate::store::{Formula, Indices, Node, Store};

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
fn read(text: &str, allowed: Indices) -> Parse<Parsed> {
    let source = normalise(text);
    read_source(&source, allowed.clone()).or_else(|fault| {
        if matches!(fault.remedy, Some(Remedy::RaisePi(_))) {
            return Err(fault);
        }
        let bare = unwrapped(&source);
        let is_changed = bare.trim_end() != source.trim_end() && !bare.trim().is_empty();
        if is_changed { read_source(&bare, allowed) } else { Err(fault) }
    })
}

/// What the parser reads of the normalised text `normal`, if that is a formula: all of it, or else
/// all but its labels and comments, which become spaces.
pub(crate) fn parsed_source(normal: &str) -> Option<String> {
    let parses = |source: &String| read_source(source, Indices::Any).is_ok();
    Some(normal.to_owned()).filter(parses).or_else(|| Some(unwrapped(normal)).filter(parses))
}

/// The logic that a label of `text` may name, as in `S4: □p → p`. One letter is the label of an axiom.
pub(crate) fn logic_in_label(text: &str) -> Option<String> {
    let normal = normalise(text);
    let mut skipped = parsed_source(&normal)?.into_bytes();
    skipped
        .iter_mut()
        .zip(normal.bytes())
        .for_each(|(read, given)| *read = if *read == b' ' { given } else { b' ' });
    comments(&normal).into_iter().for_each(|comment| skipped[comment].fill(b' '));
    let skipped = String::from_utf8_lossy(&skipped);
    skipped
        .split(|c: char| !c.is_alphanumeric())
        .find(|word| word.len() > 1 && is_logic_name(word))
        .map(str::to_owned)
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
                    return Err(diagnose::bar_dash(self.at.span()));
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
            return Err(diagnose::unclosed(&self.at, bracket, end as usize));
        }
        Err(diagnose::inside_brackets(&self.at))
    }

    fn reduce(&mut self, formula: Formula, next: Option<Infix>) -> Formula {
        reduce(&mut self.stack, &mut self.store, formula, next, Arrows::GroupRight).0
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
