//! Undoes what PDFs, word processors and phones do to text: styled letters, odd dashes and spaces,
//! invisible marks.
//!
//! Invariant: a character is only replaced by one that reads the same. This is why the folding is
//! not NFKC, which would turn □²p (two boxes) into □2p (index 2), and whose tables are large.

use std::{borrow::Cow, ops::Range};

/// `text` with each character in its plain form.
pub(super) fn normalise(text: &str) -> Cow<'_, str> {
    let mut normal =
        if text.is_ascii() { text.into() } else { text.chars().flat_map(fold).collect() };
    blank_delimiters(&mut normal, r"\(", r"\)");
    blank_delimiters(&mut normal, r"\[", r"\]");
    normal
}

/// Turns LaTeX's delimiters into spaces where they enclose the whole text. Elsewhere they may be
/// brackets that Markdown escaped, as in `\[\]p`, and the lexer reads them so.
fn blank_delimiters(text: &mut Cow<'_, str>, open: &str, close: &str) {
    let start = text.len() - text.trim_start().len();
    let body = text[start..].trim_end().trim_end_matches('.');
    let inside = body.strip_prefix(open).and_then(|rest| rest.strip_suffix(close));
    if let Some(inside) = inside.filter(|inside| !inside.contains(open) && !inside.contains(close))
    {
        for at in [start, start + open.len() + inside.len()] {
            text.to_mut().replace_range(at..at + 2, "  ");
        }
    }
}

/// The bytes of `text` that became the bytes `range` of its normal form.
pub(super) fn original(text: &str, range: Range<usize>) -> Range<usize> {
    let (mut start, mut offset) = (None, 0);
    for (at, c) in text.char_indices() {
        offset += fold(c).map(char::len_utf8).sum::<usize>();
        if offset > range.start {
            let start = *start.get_or_insert(at);
            if range.is_empty() {
                return start..start;
            } else if offset >= range.end {
                return start..at + c.len_utf8();
            }
        }
    }
    start.unwrap_or(text.len())..text.len()
}

/// Whether `c` shows as nothing or as a space.
pub(super) fn is_blank(c: char) -> bool {
    c.is_whitespace() || is_invisible(c)
}

/// Soft hyphens, zero-width and direction marks, variation selectors and the byte-order mark.
fn is_invisible(c: char) -> bool {
    matches!(c, '\u{AD}' | '\u{34F}' | '\u{61C}' | '\u{180E}' | '\u{200B}'..='\u{200F}'
        | '\u{202A}'..='\u{202E}' | '\u{2060}'..='\u{2069}' | '\u{FE00}'..='\u{FE0F}'
        | '\u{FEFF}' | '\u{E0100}'..='\u{E01EF}')
}

fn fold(c: char) -> impl Iterator<Item = char> {
    let (single, several) = match c {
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
