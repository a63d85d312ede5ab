//! Cuts normalised text into tokens, so that the parser sees one token for all the spellings of a
//! connective.
//!
//! Invariant: only what carries no meaning is skipped. Whatever is not known is [`Token::Unknown`].

use logos::Logos;

use crate::store::greek;

/// The brackets that group, each also after a backslash.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bracket {
    Round,
    Square,
    Curly,
}

impl Bracket {
    pub(crate) fn closer(self) -> &'static str {
        match self {
            Bracket::Round => ")",
            Bracket::Square => "]",
            Bracket::Curly => "}",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Logos)]
#[logos(subpattern name = "[a-zA-Z][a-zA-Z0-9]*")]
#[logos(skip r"[ \t\r\n\x0B\x0C$]+")]
#[logos(skip r"\\[ \t\r\n,;:!>\\]|\{\}")]
#[logos(skip r"\\(begin|end)\{(equation|displaymath|math|align|aligned|eqnarray|gather|gathered|multline|split)\*?\}")]
#[logos(skip r"\\(label|tag|hspace)\*? *\{([^{}]|\{([^{}]|\{[^{}]*\})*\})*\}")]
pub(crate) enum Token {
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
    #[regex(r"[⊥⟂⟘]|_\|_")]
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
    /// A LaTeX command, also with its backslash doubled. `Tokens` yields only the unknown ones.
    #[regex(r"\\\\?[a-zA-Z]+")]
    Command,
    /// `{\Box}`, whose braces only change the spacing. `Tokens` yields the command.
    #[regex(r"\{\\[a-zA-Z]+\}")]
    BracedCommand,
    /// `\mathit{rain}`. `Tokens` yields the word.
    #[regex(r"\\(math(it|rm|sf|tt|bf|cal|frak)|text(it|rm|sf|tt|bf)?|mbox|operatorname|Log)\{ *(?&name)(_(?&name))* *\}")]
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
    pub(crate) fn starts_formula(self) -> bool {
        use Token::*;
        matches!(self, True | False | Word | Greek(_) | Open(_) | OpenAngle)
            || matches!(self, Not | Box | Diamond | DigitBox | DigitDiamond)
    }

    pub(crate) fn is_modality(self) -> bool {
        matches!(self, Token::Box | Token::Diamond | Token::DigitBox | Token::DigitDiamond)
    }

    pub(crate) fn is_infix(self) -> bool {
        matches!(self, Token::And | Token::Or | Token::Implies | Token::Iff)
    }

    /// Whether this token is a turnstile, or may be one.
    pub(crate) fn is_turnstile(self) -> bool {
        matches!(self, Token::Turnstile | Token::BarDash)
    }
}

/// The operator or constant that `word` spells, or else [`Token::Word`].
pub(crate) fn keyword(word: &str) -> Token {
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
pub(crate) fn spelt_infix(word: &str) -> Option<Token> {
    match word {
        "v" | "V" => Some(Token::Or),
        "implies" | "imp" => Some(Token::Implies),
        "iff" | "equiv" => Some(Token::Iff),
        _ => None,
    }
}

pub(crate) fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether `word` names a relation as InToHyLo files do: `r1`.
pub(crate) fn is_relation(word: &str) -> bool {
    word.strip_prefix('r').is_some_and(is_number)
}

/// Whether `source` holds a LaTeX command. The `\q` of `p/\q` is none.
pub(crate) fn has_commands(source: &str) -> bool {
    source.match_indices('\\').any(|(at, _)| {
        !source[..at].ends_with('/') && source[at + 1..].starts_with(char::is_alphabetic)
    })
}

/// The token for a LaTeX command, or `None` for one that only sizes, spaces or styles.
pub(crate) fn command(name: &str) -> Option<Token> {
    Some(match name {
        "neg" | "lnot" | "sim" | "thicksim" | "enot" => Token::Not,
        "wedge" | "land" | "and" | "eand" => Token::And,
        "vee" | "lor" | "or" | "eor" => Token::Or,
        "to" | "rightarrow" | "Rightarrow" | "longrightarrow" | "Longrightarrow" | "implies"
        | "supset" | "rarr" | "lif" | "eif" => Token::Implies,
        "leftrightarrow" | "Leftrightarrow" | "longleftrightarrow" | "Longleftrightarrow"
        | "iff" | "equiv" | "harr" | "liff" | "eiff" => Token::Iff,
        "top" | "ltrue" => Token::True,
        "bot" | "perp" | "lfalse" => Token::False,
        "Box" | "box" | "square" | "medsquare" | "ebox" => Token::Box,
        "Diamond" | "diamond" | "lozenge" | "diamondsuit" | "meddiamond" | "ediamond" => {
            Token::Diamond
        }
        "langle" => Token::OpenAngle,
        "rangle" => Token::CloseAngle,
        "lbrack" => Token::Open(Bracket::Square),
        "rbrack" => Token::Close(Bracket::Square),
        "lbrace" => Token::Open(Bracket::Curly),
        "rbrace" => Token::Close(Bracket::Curly),
        "models" | "vDash" | "vdash" | "Vdash" | "therefore" | "Proves" | "Entails" | "proves"
        | "entails" => Token::Turnstile,
        "mathit" | "mathrm" | "mathsf" | "mathtt" | "mathbf" | "mathcal" | "mathfrak"
        | "boldsymbol" | "bm" | "rm" | "it" | "bf" | "sf" | "cal" | "mathop" | "mathbin"
        | "mathrel" | "mathord" | "boxed" | "scriptstyle" => return None,
        "left" | "right" | "big" | "bigl" | "bigr" | "Big" | "Bigl" | "Bigr" | "bigg" | "biggl"
        | "biggr" | "Bigg" | "Biggl" | "Biggr" | "quad" | "qquad" | "enspace" | "thinspace"
        | "displaystyle" | "textstyle" | "ensuremath" | "nonumber" | "notag" => return None,
        _ => greek::letter(name).map_or(Token::Command, Token::Greek),
    })
}

/// The ASCII digits of a [`Token::Number`] or [`Token::Subscript`].
pub(crate) fn digits(text: &str) -> impl Iterator<Item = char> {
    text.chars().filter_map(|c| match c {
        '₀'..='₉' => char::from_digit(c as u32 - '₀' as u32, 10),
        _ => c.is_ascii_digit().then_some(c),
    })
}
