//! Reads the keys and values of a link, which chat programs and mail may have damaged.

use percent_encoding::percent_decode_str;

use crate::logic::Axioms;

/// Splits at `&`, except where an unescaped one belongs to the formula.
fn pairs(fragment: &str) -> Vec<(&str, String)> {
    let mut pairs: Vec<(&str, String)> = Vec::new();
    for piece in fragment.split('&') {
        let piece = piece.strip_prefix("amp;").unwrap_or(piece);
        // No formula has `=` after a word, unless as `=>`.
        let pair = piece.split_once('=').filter(|(key, value)| {
            let is_word =
                !key.is_empty() && key.bytes().all(|b| b.is_ascii_alphanumeric() || b == b'_');
            let is_arrow = [">", "%3E", "%3e"].iter().any(|head| value.starts_with(head));
            is_word
                && (!is_arrow
                    || (*key == "f" && pairs.iter().all(|pair| pair.0 != "f"))
                    || *key == "note")
        });
        match (pair, pairs.last_mut()) {
            (Some((key, value)), _) => pairs.push((key, value.to_owned())),
            (None, Some(("f", formula))) => formula.extend(["&", piece]),
            (None, _) => {}
        }
    }
    pairs
}

pub(crate) struct LinkReader<'a> {
    pairs: Vec<(&'a str, String)>,
    /// What could not be read, each as a clause.
    pub lost: Vec<String>,
}

impl<'a> LinkReader<'a> {
    pub fn new(fragment: &'a str) -> LinkReader<'a> {
        LinkReader { pairs: pairs(fragment.trim_start_matches('#')), lost: Vec::new() }
    }

    pub fn raw(&self, key: &str) -> Option<&str> {
        self.pairs.iter().find(|pair| pair.0 == key).map(|pair| pair.1.as_str())
    }

    pub fn text(&mut self, key: &str) -> Option<String> {
        let raw = self.raw(key)?.replace('+', " ");
        let decode = |text: &str| percent_decode_str(text).decode_utf8_lossy().into_owned();
        // Some programs escape a link a second time, which leaves no escape but %25.
        let is_doubled = raw.split('%').skip(1).all(|rest| {
            let hex = rest.strip_prefix("25").and_then(|rest| rest.as_bytes().get(..2));
            hex.is_some_and(|hex| hex.iter().all(u8::is_ascii_hexdigit))
        });
        let text = if is_doubled { decode(&decode(&raw)) } else { decode(&raw) };
        if text.contains('\u{fffd}') {
            self.lost.push("some characters of its text are damaged".to_owned());
        }
        Some(text)
    }

    /// A word or a number, without the punctuation that a sentence puts after a link.
    pub fn word(&mut self, key: &str) -> Option<String> {
        Some(self.text(key)?.trim_end_matches(|c: char| !c.is_alphanumeric()).to_owned())
    }

    pub fn value<T>(
        &mut self,
        key: &str,
        what: &str,
        read: impl Fn(&str) -> Option<T>,
    ) -> Option<T> {
        let word = self.word(key)?;
        let value = read(&word.to_ascii_lowercase());
        if value.is_none() {
            let word: String = word.chars().take(20).collect();
            self.lost.push(format!("its {what} “{word}” could not be used"));
        }
        value
    }

    /// Whether the key is set to a number other than 0.
    pub fn switch(&mut self, key: &str, what: &str) -> bool {
        self.value(key, what, |text| text.parse::<u8>().ok()) > Some(0)
    }

    /// A logic, or else its text. Case is kept, since it tells letter indices apart.
    /// A bare `+` stands for a space, unless only a separator makes sense there.
    pub fn logic(&mut self, key: &str) -> Option<Result<Axioms, String>> {
        let with_spaces = self.text(key).filter(|text| !text.trim().is_empty())?;
        let with_pluses = percent_decode_str(self.raw(key)?).decode_utf8_lossy().into_owned();
        let read = |text: &str| {
            let unpunctuated = text.trim_end_matches(|c: char| !c.is_alphanumeric());
            text.parse().or_else(|_| unpunctuated.parse()).ok()
        };
        Some(read(&with_spaces).or_else(|| read(&with_pluses)).ok_or(with_spaces))
    }
}
