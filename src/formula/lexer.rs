//! Cuts normalised text into tokens, so that the parser sees one token for all the spellings of a
//! connective.
//!
//! Invariant: only what carries no meaning is skipped. Whatever is not known is [`Token::Unknown`].

use std::{borrow::Cow, ops::Range};

use logos::Logos;

use super::greek;

/// The brackets that group, each also after a backslash.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bracket {
    Round,
    Square,
    Curly,
}

impl Bracket {
    pub(super) fn closer(self) -> &'static str {
        match self {
            Bracket::Round => ")",
            Bracket::Square => "]",
            Bracket::Curly => "}",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Logos)]
#[logos(skip r"[ \t\r\n\x0B\x0C$]+")]
#[logos(skip r"\\[ \t\r\n,;:!>\\]|\{\}")]
#[logos(skip r"\\(begin|end)\{(equation|displaymath|math|align|gather|multline|split)\*?\}")]
#[logos(skip r"\\(label|tag|hspace\*?)\{[ -z]*\}")]
pub(super) enum Token {
    #[regex("[~!¬∼˜∽⁓￢⌐-]")]
    Not,
    #[regex(r"&&?|/\\|\\&|[∧⋀^]")]
    And,
    #[regex(r"\|\|?|\\/|[∨⋁˅]")]
    Or,
    #[regex("(-{1,3}|—|={1,2})>|-?→|=?⇒|[⟶⟹⊃➔➝➞➜➡⭢🡒🡪]")]
    Implies,
    #[regex("<(-{1,3}|—|={1,2})>|←→|⇐⇒|[↔⇔≡⟷⟺⬌⭤]")]
    Iff,
    #[regex("[⊤⟙]")]
    True,
    #[regex("[⊥⟂⟘]")]
    False,
    #[regex("[□◻☐⬜◽▫▢⎕]")]
    Box,
    #[regex("[◇◊♢⋄♦⬦⬨⟠]")]
    Diamond,
    /// `[r1]` as one token, for speed: benchmark files hold little else.
    #[regex(r"\[r?[0-9]\]")]
    DigitBox,
    #[regex("<r?[0-9]>")]
    DigitDiamond,
    #[regex(r"\\?\(", |_| Bracket::Round)]
    #[regex(r"\\?\[", |_| Bracket::Square)]
    #[regex(r"\\?\{", |_| Bracket::Curly)]
    Open(Bracket),
    #[regex(r"\\?\)", |_| Bracket::Round)]
    #[regex(r"\\?\]", |_| Bracket::Square)]
    #[regex(r"\\?\}", |_| Bracket::Curly)]
    Close(Bracket),
    #[token("<")]
    OpenAngle,
    #[token(">")]
    CloseAngle,
    #[token(",")]
    Comma,
    #[regex(r"\|\|?=|[⊨⊢⊧⊩⊦∴]")]
    Turnstile,
    /// A turnstile, or “or not”. The parser decides.
    #[regex(r"\|\|?-")]
    BarDash,
    #[regex("[a-zA-ZÀ-ÏÑ-ÖØ-Ýß-ïñ-öø-ýÿΓ-ΡΣ-Ωα-ω][0-9a-zA-ZÀ-ÏÑ-ÖØ-Ýß-ïñ-öø-ýÿΓ-ΡΣ-Ωα-ω]*")]
    Word,
    #[regex("[0-9]+")]
    Number,
    #[regex(r"_ *[0-9]+|_ *\{ *[0-9]+ *\}|[₀-₉]+")]
    Subscript,
    #[regex("[ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ]+")]
    LoweredLetters,
    #[token("_")]
    Underscore,
    #[token(".")]
    FullStop,
    /// A LaTeX command, also with its backslash doubled. [`Tokens`] yields only the unknown ones.
    #[regex(r"\\\\?[a-zA-Z]+")]
    Command,
    /// `\mathit{rain}`. [`Tokens`] yields the word.
    #[regex(r"\\(math(it|rm|sf|tt)|text(it|rm|sf|tt)?|operatorname)\{ *[a-zA-Z][a-zA-Z0-9]* *\}")]
    StyledWord,
    /// A Greek letter, written as a command.
    Greek(char),
    /// `^{`, which in LaTeX is no conjunction.
    #[token("^{")]
    Superscript,
    Unknown,
    End,
}

impl Token {
    /// Whether a formula can begin with this token.
    pub(super) fn starts_formula(self) -> bool {
        use Token::*;
        matches!(self, True | False | Word | Greek(_) | Open(_) | OpenAngle)
            || matches!(self, Not | Box | Diamond | DigitBox | DigitDiamond)
    }
}

/// The operator or constant that `word` spells, or else [`Token::Word`].
pub(super) fn keyword(word: &str) -> Token {
    match word {
        "not" | "Not" | "NOT" => Token::Not,
        "and" | "AND" => Token::And,
        "or" | "OR" => Token::Or,
        "true" | "True" | "TRUE" => Token::True,
        "false" | "False" | "FALSE" => Token::False,
        "box" | "BOX" => Token::Box,
        "dia" | "DIA" => Token::Diamond,
        _ => Token::Word,
    }
}

/// The connective that `word` is where one is due. Elsewhere these words are atoms.
pub(super) fn spelt_infix(word: &str) -> Option<Token> {
    match word {
        "v" | "V" => Some(Token::Or),
        "implies" => Some(Token::Implies),
        "iff" => Some(Token::Iff),
        _ => None,
    }
}

pub(super) fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether `word` names a relation as InToHyLo files do: `r1`.
pub(super) fn is_relation(word: &str) -> bool {
    word.strip_prefix('r').is_some_and(is_number)
}

/// Whether `source` holds a LaTeX command. The `\q` of `p/\q` is none.
pub(super) fn has_commands(source: &str) -> bool {
    source.match_indices('\\').any(|(at, _)| {
        !source[..at].ends_with('/') && source[at + 1..].starts_with(char::is_alphabetic)
    })
}

/// The token for a LaTeX command, or `None` for one that only sizes or spaces.
pub(super) fn command(name: &str) -> Option<Token> {
    Some(match name {
        "neg" | "lnot" | "sim" => Token::Not,
        "wedge" | "land" => Token::And,
        "vee" | "lor" => Token::Or,
        "to" | "rightarrow" | "Rightarrow" | "longrightarrow" | "Longrightarrow" | "implies"
        | "supset" => Token::Implies,
        "leftrightarrow" | "Leftrightarrow" | "longleftrightarrow" | "Longleftrightarrow"
        | "iff" | "equiv" => Token::Iff,
        "top" => Token::True,
        "bot" | "perp" => Token::False,
        "Box" | "box" | "square" => Token::Box,
        "Diamond" | "diamond" | "lozenge" | "diamondsuit" => Token::Diamond,
        "langle" => Token::OpenAngle,
        "rangle" => Token::CloseAngle,
        "lbrack" => Token::Open(Bracket::Square),
        "rbrack" => Token::Close(Bracket::Square),
        "lbrace" => Token::Open(Bracket::Curly),
        "rbrace" => Token::Close(Bracket::Curly),
        "models" | "vDash" | "vdash" | "Vdash" | "therefore" => Token::Turnstile,
        "left" | "right" | "big" | "bigl" | "bigr" | "Big" | "Bigl" | "Bigr" | "bigg" | "biggl"
        | "biggr" | "Bigg" | "Biggl" | "Biggr" | "quad" | "qquad" | "enspace" | "thinspace"
        | "displaystyle" | "textstyle" | "ensuremath" | "nonumber" | "notag" => return None,
        _ => greek::letter(name).map_or(Token::Command, Token::Greek),
    })
}

/// The ASCII digits of a [`Token::Number`] or [`Token::Subscript`].
pub(super) fn digits(text: &str) -> impl Iterator<Item = char> {
    text.chars().filter_map(|c| match c {
        '₀'..='₉' => char::from_digit(c as u32 - '₀' as u32, 10),
        _ => c.is_ascii_digit().then_some(c),
    })
}

/// A position in the tokens of a text. A clone looks ahead.
#[derive(Clone)]
pub(super) struct Tokens<'a> {
    lexer: logos::Lexer<'a, Token>,
    pub(super) token: Token,
    /// The token's text; for a styled word, the word.
    pub(super) text: &'a str,
    /// The byte at which the token begins.
    start: usize,
    /// The bytes of the token before this one.
    pub(super) previous: Range<usize>,
}

impl<'a> Tokens<'a> {
    pub(super) fn new(source: &'a str) -> Tokens<'a> {
        let mut tokens = Tokens {
            lexer: Token::lexer(source),
            token: Token::End,
            text: "",
            start: 0,
            previous: 0..0,
        };
        tokens.advance();
        tokens
    }

    pub(super) fn source(&self) -> &'a str {
        self.lexer.source()
    }

    pub(super) fn span(&self) -> Range<usize> {
        self.start..self.lexer.span().end
    }

    pub(super) fn advance(&mut self) {
        self.previous = self.span();
        self.token = loop {
            let next = self.lexer.next();
            self.text = self.lexer.slice();
            self.start = self.lexer.span().start;
            break match next {
                None => Token::End,
                Some(Err(())) => Token::Unknown,
                Some(Ok(Token::Word)) => keyword(self.text),
                Some(Ok(Token::StyledWord)) => {
                    self.text = self.text.split(['{', '}']).nth(1).unwrap_or_default().trim();
                    keyword(self.text)
                }
                Some(Ok(Token::Command)) => match command(self.text.trim_start_matches('\\')) {
                    Some(token) => token,
                    None => continue,
                },
                Some(Ok(token)) => token,
            };
        };
    }

    /// The position one token later.
    pub(super) fn ahead(&self) -> Tokens<'a> {
        let mut ahead = self.clone();
        ahead.advance();
        ahead
    }

    /// Passes the current word or Greek letter with its number, and returns them as one name.
    pub(super) fn take_name(&mut self) -> Cow<'a, str> {
        let is_command = matches!(self.token, Token::Greek(_));
        let mut name = match self.token {
            Token::Greek(letter) => Cow::Owned(letter.to_string()),
            _ => Cow::Borrowed(self.text),
        };
        self.advance();
        let is_numbered = match self.token {
            Token::Number => is_command && self.previous.end == self.span().start,
            // p1_12 and p11_2 must not become one atom, so a subscript follows a letter only.
            Token::Subscript => !name.ends_with(|c: char| c.is_ascii_digit()),
            _ => false,
        };
        if is_numbered {
            name.to_mut().extend(digits(self.text));
            self.advance();
        }
        name
    }

    /// Ends the current word after its first letter. The rest of it is the next token.
    pub(super) fn keep_first_letter(&mut self) {
        let Some(letter) = self.lexer.slice().chars().next().filter(|c| c.is_alphabetic()) else {
            return;
        };
        self.lexer = Token::lexer(self.source());
        self.lexer.bump(self.start + letter.len_utf8());
        self.text = &self.text[..letter.len_utf8()];
    }

    /// Whether a formula begins here, given that a connective could also stand here. Atoms and
    /// connectives alternate, so `v v v1` begins with the atom `v`, and `v v1` with the connective.
    pub(super) fn is_operand(&self) -> bool {
        if spelt_infix(self.text).is_none() {
            return self.token.starts_formula();
        }
        let mut at = self.clone();
        let mut is_even = true;
        while spelt_infix(at.text).is_some() {
            is_even = !is_even;
            at.advance();
        }
        is_even == at.token.starts_formula()
    }

    /// Passes the current token if it is `token`.
    pub(super) fn eat(&mut self, token: Token) -> bool {
        let found = self.token == token;
        if found {
            self.advance();
        }
        found
    }
}
