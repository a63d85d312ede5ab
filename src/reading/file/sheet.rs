//! Reads a file with a formula a line, which may be a problem sheet in Markdown or LaTeX.
//!
//! Each line loses its labels, and is then a formula, part of one, or prose. A line break ends a
//! formula unless the line cannot end there or the next cannot begin there. Of prose only the
//! mathematics is kept.
//!
//! Invariant: a label or a line of prose ends the formula before it, so one bad item never spoils
//! the next.

use super::markup::{Makeup, Part};
use super::shape::{Shape, Start};
use super::{Contents, Entry, Line, Skipped, markup};
use crate::syntax::lexer::is_number;
use crate::syntax::wrapping::opens_math;
use crate::syntax::{Warning, label, parse};

/// A longer line is taken for a formula without looking for prose in it.
const MAX_PROSE: usize = 5000;

/// A formula, and how sure it is that the sheet asks about it.
struct Found {
    entry: Entry,
    /// It stands in a sentence outside any item, or it is one word that may be a heading. Such a
    /// formula counts only in a file that has no items.
    is_incidental: bool,
}

#[derive(Default)]
struct Sheet<'a> {
    found: Vec<Found>,
    skipped: Vec<Skipped>,
    macros: Vec<(&'a str, &'a str)>,
    /// For each open LaTeX list, the number of its items so far, if it numbers them.
    lists: Vec<Option<u8>>,
    has_dash_bullets: bool,
    has_table: bool,
    is_in_tabular: bool,
    /// The line of the last rule, such as `-----`.
    rule: Option<usize>,
    /// Some formula had a label or a bullet.
    has_items: bool,
    /// The label that waits for its formula. That of a bullet is empty.
    label: Option<String>,
    /// The line of that label, if it is like `3:` and stands alone. If no formula comes for it, one
    /// is missing.
    bare_number: Option<usize>,
    /// The number of the exercise whose parts are now being labelled with letters.
    exercise: String,
    last_number: String,
    /// How the last line ended, if it was part of a formula.
    last: Option<Shape>,
}

pub(super) fn read(lines: &[Line<'_>]) -> Contents {
    let (preamble, body) = lines.split_at(markup::body_start(lines));
    let mut sheet = Sheet {
        macros: lines.iter().filter_map(|line| markup::definition(line.text)).take(500).collect(),
        has_dash_bullets: has_dash_bullets(body),
        has_table: body
            .iter()
            .any(|line| line.text.starts_with('|') && markup::is_layout(line.text)),
        ..Sheet::default()
    };
    if let Some(first) = preamble.first() {
        sheet.skipped.push(Skipped::new(first.number, r"the preamble, up to \begin{document}"));
    }
    let is_layout = |text| markup::is_layout(text) || markup::definition(text).is_some();
    for line in body {
        if is_layout(line.text) {
            sheet.rule = line.text.chars().all(|c| "-_=".contains(c)).then_some(line.number);
            continue;
        }
        for part in markup::parts(&markup::expanded(line.text, &sheet.macros)) {
            match part {
                Part::OpenList { is_numbered } => sheet.lists.push(is_numbered.then_some(0)),
                Part::CloseList => drop(sheet.lists.pop()),
                Part::Table(is_open) => sheet.is_in_tabular = is_open,
                Part::Text(text) => sheet.take(Line { text, ..*line }),
            }
        }
    }
    sheet.finish()
}

/// Whether a dash and a space are a bullet in these lines. They are if they are one somewhere, before
/// prose or a `$`, or if two or more lines begin so and no formula begins without a mark.
fn has_dash_bullets(lines: &[Line<'_>]) -> bool {
    let is_dashed = |line: &&Line<'_>| label::after_dash(line.text).is_some();
    let may_lack_dash = |Line { text, .. }: &Line<'_>| {
        label::split(text).is_some()
            || markup::is_layout(text)
            || is_heading(text)
            || parse(text).is_err() && Shape::of(text, false).is_none_or(|shape| !shape.unfinished)
    };
    let mut items = lines.iter().filter_map(|line| label::after_dash(line.text));
    let is_long = items.clone().count() >= 2;
    items.any(|item| opens_math(item) || is_prose(item, true))
        || is_long && lines.iter().all(|line| is_dashed(&line) || may_lack_dash(line))
}

/// Whether `text`, which would be an atom, is a word such as "Exercises".
fn is_heading(text: &str) -> bool {
    let word = text.strip_suffix('.').unwrap_or(text);
    word.chars().count() >= 5
        && word.chars().all(char::is_alphabetic)
        && !word.chars().skip(1).any(char::is_uppercase)
        && !word.eq_ignore_ascii_case("false")
}

/// Whether `text` is a sentence or a title, rather than a formula with a fault.
fn is_prose(text: &str, is_item: bool) -> bool {
    if text.len() > MAX_PROSE {
        return false;
    }
    let spans = markup::math_spans(text);
    let outside = spans.iter().fold(text.to_owned(), |rest, span| rest.replacen(span, " ", 1));
    let makeup = Makeup::of(&outside);
    let first_word = text.trim_start_matches(['*', '_']).split(|c: char| !c.is_alphabetic()).next();
    let is_titled =
        first_word.is_some_and(|word| word.len() > 2 && word.starts_with(char::is_uppercase));
    let has_words = match makeup.has_operator {
        true => makeup.longest_phrase >= if is_item && spans.is_empty() { usize::MAX } else { 3 },
        false if !spans.is_empty() => makeup.longest_phrase >= 1,
        false => {
            makeup.longest_phrase >= 2
                || is_titled
                || text.ends_with(':')
                || text.starts_with('\\') && text.ends_with('}')
        }
    };
    // `Box p` has a mend, so it is a formula.
    has_words
        && parse(text).is_err_and(|error| error.mend().is_none())
        && Shape::of(text, false).is_some()
}

impl Sheet<'_> {
    fn take(&mut self, line: Line<'_>) {
        if self.has_table && line.text.starts_with('|') {
            let row = line.text.trim_matches('|').replace(r"\|", "∣");
            return self.take_row(line, &row.split('|').map(str::trim).collect::<Vec<_>>());
        }
        if self.is_in_tabular {
            return self.take_row(line, &markup::cells(line.text));
        }
        let text = self.take_labels(line);
        // In LaTeX a formula has its `$`, so a bare word is prose although it parses.
        let is_bare_word =
            !self.lists.is_empty() && text.len() > 2 && text.chars().all(char::is_alphabetic);
        if text.is_empty() {
            self.bare_number =
                line.text.strip_suffix(':').is_some_and(is_number).then_some(line.number);
        } else if is_bare_word || is_prose(text, self.label.is_some()) {
            self.bare_number = None;
            self.take_prose(Line { text, ..line });
        } else {
            self.take_formula(Line { text, ..line });
        }
    }

    /// Notes the labels and bullets with which `line` begins, and returns the rest of it.
    fn take_labels<'t>(&mut self, line: Line<'t>) -> &'t str {
        let mut text = line.text;
        for depth in 0..3 {
            let undashed = label::after_dash(text).or_else(|| text.strip_prefix("— "));
            let is_bullet = |rest: &&str| {
                depth == 0 && self.has_dash_bullets
                    || opens_math(rest)
                    || label::split(rest).is_some_and(|label| !label.is_formula)
                    || is_prose(rest, true)
            };
            let (name, rest) = match (undashed.filter(is_bullet), label::split(text)) {
                (Some(rest), _) => (None, rest),
                (_, Some(label)) if self.is_label(&label) => (label.name, label.rest),
                _ => break,
            };
            let counted = label::after_item(text).and_then(|_| self.count_item(name.is_none()));
            self.set_label(name.or(counted.as_deref()), depth == 0);
            text = rest;
        }
        text
    }

    /// `(a)` and `p.` are labels only before something that they cannot be part of, and `Note:`
    /// only before a formula.
    fn is_label(&self, label: &label::Labelled<'_>) -> bool {
        let is_word = label.name.is_some_and(|name| name.len() > 3 && !label::is_numbering(name));
        if !label.is_formula {
            return !is_word || Makeup::of(label.rest).is_compound();
        }
        match Shape::of(label.rest, false).map(|shape| shape.start) {
            Some(Start::Formula) => self.has_items || !matches!(label.name, Some("p" | "q" | "r")),
            Some(Start::Turnstile) => self.has_items || label.name == Some("a"),
            Some(Start::Continuation) | None => false,
        }
    }

    /// The label that LaTeX gives the next `\item`: 1, 2, … and in an inner list a, b, ….
    fn count_item(&mut self, is_counted: bool) -> Option<String> {
        let is_inner = self.lists.iter().flatten().count() > 1;
        let count = self.lists.last_mut()?.as_mut().filter(|_| is_counted)?;
        *count = count.checked_add(1)?;
        Some(if is_inner && *count <= 26 {
            char::from(b'a' + *count - 1).into()
        } else {
            count.to_string()
        })
    }

    fn set_label(&mut self, name: Option<&str>, is_first_on_line: bool) {
        let waiting = self.label.take().filter(|label| label::is_numbering(label));
        let bare_number = self.bare_number.take();
        self.last = None;
        self.label = Some(match name {
            None => waiting.filter(|_| !is_first_on_line).unwrap_or_default(),
            Some(name) if label::is_numbering(name) => {
                if let (Some(number), Some(line)) = (waiting, bare_number) {
                    self.found
                        .push(Found { entry: Entry::new(&number, line, ""), is_incidental: false });
                }
                self.exercise.clear();
                name.clone_into(&mut self.last_number);
                name.to_owned()
            }
            Some(name) => {
                // After a number with its own formula, only letters that start at a are its parts.
                let number = waiting.or_else(|| (name == "a").then(|| self.last_number.clone()));
                if let Some(number) = number.filter(|n| n.ends_with(|c: char| c.is_ascii_digit())) {
                    self.exercise = number;
                }
                let is_part = name.starts_with(char::is_lowercase) && name.len() <= 4;
                if is_part { format!("{}{name}", self.exercise) } else { name.to_owned() }
            }
        });
    }

    /// A row of a table. Its first cell is the label, if that holds no formula.
    fn take_row(&mut self, line: Line<'_>, cells: &[&str]) {
        let is_formula = |cell: &&str| Makeup::of(cell).is_compound() && !is_prose(cell, false);
        let formulas: Vec<&str> = cells.iter().copied().filter(is_formula).collect();
        let name = cells.first().filter(|cell| !is_formula(cell)).copied().unwrap_or_default();
        if formulas.is_empty() {
            self.skipped.push(Skipped::new(line.number, line.text));
        }
        self.label =
            (!formulas.is_empty()).then(|| name.trim_matches(['(', ')', '.', '*']).to_owned());
        self.push_all(line.number, &formulas);
    }

    fn take_prose(&mut self, line: Line<'_>) {
        let is_item = self.label.is_some();
        let mut formulas = markup::math_spans(line.text);
        formulas.retain(|span| Makeup::of(span).is_compound() && (is_item || parse(span).is_ok()));
        self.skipped.push(Skipped::new(line.number, line.text));
        self.push_all(line.number, &formulas);
    }

    /// Adds whole formulas from one line. Several under one label are numbered after it.
    fn push_all(&mut self, line: usize, formulas: &[&str]) {
        self.last = None;
        let label = if formulas.is_empty() { None } else { self.label.take() };
        self.has_items |= label.is_some();
        for (position, &text) in (1_usize..).zip(formulas) {
            let mut name = label.clone().unwrap_or_default();
            if formulas.len() > 1 && !name.is_empty() {
                name = format!("{name}.{position}");
            }
            self.found.push(Found {
                entry: Entry::new(&name, line, text),
                is_incidental: label.is_none(),
            });
        }
    }

    fn take_formula(&mut self, line: Line<'_>) {
        // A second dash may be a second bullet, so it does not continue the formula of the first.
        let is_dashed = |text: &str| label::after_dash(text).is_some();
        if is_dashed(line.text) && self.found.last().is_some_and(|last| is_dashed(&last.entry.text))
        {
            self.last = None;
        }
        let is_due = self.last.as_ref().is_some_and(|last| last.unfinished);
        let Some(mut shape) = Shape::of(line.text, is_due) else { return };
        let last = self.last.take();
        match (last, self.found.last_mut()) {
            (Some(last), Some(found)) if is_due || shape.start == Start::Continuation => {
                found.entry.text.extend(["\n", line.text]);
                found.is_incidental = false;
                shape.has_turnstile |= last.has_turnstile;
            }
            (last, _) => {
                let label = self.label.take();
                self.has_items |= label.is_some();
                let mut entry =
                    Entry::new(label.as_deref().unwrap_or_default(), line.number, line.text);
                let above = self.found.last().map(|found| found.entry.line + 1);
                if last.is_some() && self.rule == above && above == Some(line.number - 1) {
                    entry.doubts.push(Warning::new(
                        "this line was read by itself: if it is the conclusion of the lines above \
                         the rule, write A, B |= C on one line",
                    ));
                } else if shape.start == Start::Turnstile
                    && last.is_some_and(|last| !last.has_turnstile)
                {
                    entry.doubts.push(Warning::new(
                        "this turnstile was read with no premises: if the lines above are its \
                         premises, join them with commas and end the last with the turnstile",
                    ));
                }
                let is_incidental = label.is_none() && is_heading(line.text);
                self.found.push(Found { entry, is_incidental });
            }
        }
        self.last = Some(shape);
    }

    fn finish(mut self) -> Contents {
        let is_prose_line =
            |skipped: &[Skipped], line| skipped.binary_search_by_key(&line, |s| s.line).is_ok();
        let mut entries = Vec::new();
        let mut headings = Vec::new();
        let has_others = self.found.len() > 1;
        for Found { mut entry, is_incidental } in self.found {
            let is_heading = is_incidental && !is_prose_line(&self.skipped, entry.line);
            if is_incidental && self.has_items {
                headings.extend(is_heading.then(|| Skipped::new(entry.line, &entry.text)));
                continue;
            }
            if is_heading && entries.is_empty() && has_others {
                entry
                    .doubts
                    .push(Warning::new("this word was read as an atom, but may be a heading"));
            }
            entries.push(entry);
        }
        self.skipped.extend(headings);
        self.skipped.sort_by_key(|skipped| skipped.line);
        Contents { entries, skipped: self.skipped, warnings: Vec::new() }
    }
}

/// A warning if some of the `comments` are formulas in which `#` or `%` is a modality, as in
/// `#_1 (a & b) > #_1 a`. A formula that was commented out has a space after its one mark.
pub(super) fn commented_formulas(comments: &[Line<'_>]) -> Option<Warning> {
    let is_formula = |line: &&Line<'_>| {
        let body = line.text.trim_start_matches(['#', '%']);
        let is_modality =
            !body.starts_with([' ', '\t', '/', '\\', '!']) || body.contains(['#', '%']);
        let rest = body.replace('>', "→").replace(['#', '%'], "□");
        let makeup = Makeup::of(&rest);
        is_modality && makeup.is_compound() && makeup.longest_phrase == 0
    };
    let lines: Vec<String> =
        comments.iter().filter(is_formula).map(|line| line.number.to_string()).collect();
    let what = match &lines[..] {
        [] => return None,
        [line] => format!("line {line} looks like a formula, but was skipped as a comment"),
        _ => format!(
            "{} lines ({}{}) look like formulas, but were skipped as comments",
            lines.len(),
            lines[..lines.len().min(10)].join(", "),
            if lines.len() > 10 { ", …" } else { "" }
        ),
    };
    Some(Warning::new(format!("{what}: if # and % are modalities, write [] and <>")))
}
