//! Undoes what PDFs, word processors and phones do to text: styled letters, odd dashes and spaces,
//! invisible marks.
//!
//! Invariant: a character is only replaced by one that reads the same. This is why the folding is
//! not NFKC, which would turn □²p (two boxes) into □2p (index 2), and whose tables are large.

use std::{borrow::Cow, ops::Range};

/// `text` with each character in its plain form.
pub(super) fn folded(text: &str) -> Cow<'_, str> {
    if text.is_ascii() && !text.contains(r"\_") {
        return text.into();
    }
    text.char_indices().flat_map(|(at, c)| fold(c, &text[at..])).collect()
}

/// Maps places in a normal form back to the text that it came from, in one pass from the left.
pub(crate) struct Origins<'a> {
    text: &'a str,
    /// The bytes of `text` passed so far.
    passed: usize,
    /// The bytes that they became.
    normal: usize,
}

impl<'a> Origins<'a> {
    pub(crate) fn new(text: &'a str) -> Origins<'a> {
        Origins { text, passed: 0, normal: 0 }
    }

    /// The bytes of the text that became the bytes `range`, which lies after all earlier ranges.
    pub(crate) fn of(&mut self, range: Range<usize>) -> Range<usize> {
        self.pass_while(|_, end| end <= range.start);
        let start = self.passed;
        self.pass_while(|start, _| !range.is_empty() && start < range.end);
        start..self.passed
    }

    /// Passes characters while `goes_on` accepts the start and the end of their normal form.
    fn pass_while(&mut self, goes_on: impl Fn(usize, usize) -> bool) {
        while let Some(c) = self.text[self.passed..].chars().next() {
            let length: usize = fold(c, &self.text[self.passed..]).map(char::len_utf8).sum();
            if !goes_on(self.normal, self.normal + length) {
                break;
            }
            self.passed += c.len_utf8();
            self.normal += length;
        }
    }
}

/// Whether `c` shows as nothing or as a space.
pub(crate) fn is_blank(c: char) -> bool {
    c.is_whitespace() || is_invisible(c)
}

/// Soft hyphens, zero-width and direction marks, variation selectors and the byte-order mark.
fn is_invisible(c: char) -> bool {
    matches!(c, '\u{AD}' | '\u{34F}' | '\u{61C}' | '\u{180E}' | '\u{200B}'..='\u{200F}'
        | '\u{202A}'..='\u{202E}' | '\u{2060}'..='\u{2069}' | '\u{FE00}'..='\u{FE0F}'
        | '\u{FEFF}' | '\u{E0100}'..='\u{E01EF}')
}

/// The plain form of `c`, which `rest` begins with.
fn fold(c: char, rest: &str) -> impl Iterator<Item = char> + use<> {
    let (single, several) = match c {
        // LaTeX and Markdown escape an underscore. Two backslashes before it are a line break.
        '\\' if rest.starts_with(r"\\_") => (Some(' '), ""),
        '\\' if rest.starts_with(r"\_") => (None, ""),
        _ if c.is_ascii() => (Some(c), ""),
        _ if is_invisible(c) => (None, ""),
        'ﬀ'..='ﬄ' => (None, ["ff", "fi", "fl", "ffi", "ffl"][c as usize - 'ﬀ' as usize]),
        _ => (Some(lookalike(unstyled(c))), ""),
    };
    single.into_iter().chain(several.chars())
}

/// Mathematical and full-width characters, without their style.
fn unstyled(c: char) -> char {
    const LATIN: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    const GREEK: &str = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΘΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂εθκφρπ";
    // Unicode repeats each alphabet once for every style.
    let cycle = |first: u32, alphabet: &str, length: u32| {
        alphabet.chars().nth(((c as u32 - first) % length) as usize)
    };
    match c as u32 {
        0x1D400..=0x1D6A3 => cycle(0x1D400, LATIN, 52),
        0x1D6A8..=0x1D7C9 => cycle(0x1D6A8, GREEK, 58),
        0x1D7CE..=0x1D7FF => cycle(0x1D7CE, "0123456789", 10),
        code @ 0xFF01..=0xFF5E => char::from_u32(code - 0xFEE0),
        _ => None,
    }
    .unwrap_or(c)
}

fn lookalike(c: char) -> char {
    // The styled letters that were in Unicode before the rest, the variant Greek letters, the Greek
    // letters with a Latin shape, and the connectives of the Symbol font.
    const FROM: &str = "ℎℬℰℱℋℐℒℳℛℯℊℴℓℭℌℑℜℨℂℍℕℙℚℝℤϕϵϑϰϱϖςµ\u{2126}∆ΑΒΕΖΗΙΚΜΝΟΡΤΧο\
        \u{F0D8}\u{F0D9}\u{F0DA}\u{F0AE}\u{F0AB}\u{F0DE}\u{F0DB}";
    const TO: &str = "hBEFHILMRegolCHIRZCHNPQRZφεθκρπσμΩΔABEZHIKMNOPTXo¬∧∨→↔⇒⇔";
    match c {
        '¬' | '∧' | '∨' | '→' | '↔' | '□' | '◇' | '₀'..='₉' => c,
        _ if c.is_whitespace() => ' ',
        // Not the em dash: phones make one of two hyphens, and --p is not -p.
        '\u{2010}'..='\u{2013}' | '−' | '﹣' | '˗' => '-',
        '—' | '―' | '﹘' => '—',
        '∣' | '│' | '¦' => '|',
        '∖' | '⧵' => '\\',
        '∕' | '⁄' => '/',
        'ˆ' | '˄' | '⌃' => '^',
        '⟨' | '\u{2329}' | '\u{3008}' | '‹' | '˂' => '<',
        '⟩' | '\u{232A}' | '\u{3009}' | '›' | '˃' => '>',
        _ => FROM.chars().zip(TO.chars()).find(|&(from, _)| from == c).map_or(c, |(_, to)| to),
    }
}
