//! Reads a file with a formula a line, which may be a problem sheet in Markdown or LaTeX.
//!
//! Each line loses its labels, and is then a formula, part of one, or prose. A line break ends a
//! formula unless the line cannot end there or the next cannot begin there. Of prose only the
//! mathematics is kept.
//!
//! Invariant: one bad item never spoils the next. A label or a line of prose ends the formula before it,
//! and a faulty formula gives up its last line if that is a formula by itself.

use rustc_hash::FxHashMap;

use super::contents::{Contents, Entry, FileError, Line, LogicInProse, Skipped, is_comment};
use super::items::Items;
use super::markup::{self, Part};
use super::prose::{Makeup, commented_formulas, has_dash_bullets, is_prose};
use super::shape::{Shape, Start};
use super::sift::sift;
use crate::reading::warning::Warning;
use crate::sort::Arrange;
use crate::syntax::lexer::{Token, is_number};
use crate::syntax::names::{logic_of_condition, logics_in_prose};
use crate::syntax::tokens::Tokens;
use crate::syntax::wrapping::opens_math;
use crate::syntax::{label, parse};

/// Prose is the slowest text to read, and a file with more lines of it than this is no sheet.
const MAX_SKIPPED: usize = 50_000;

struct Found {
    entry: Entry,
    /// It stands in a sentence outside any item. Such a formula counts only in a file that has no items.
    is_incidental: bool,
    indent: usize,
    /// Its last line, if it has several.
    joined: Option<Joined>,
}

struct Joined {
    line: usize,
    /// Where it begins in the text of the entry.
    offset: usize,
    is_indented: bool,
}

#[derive(Default)]
struct Sheet {
    found: Vec<Found>,
    skipped: Vec<Skipped>,
    items: Items,
    has_dash_bullets: bool,
    has_table: bool,
    is_in_tabular: bool,
    /// The line of the last rule, such as `-----`.
    rule: Option<usize>,
    /// Some formula had a label or a bullet.
    has_items: bool,
    /// The line of the waiting label, if it is like `3:` and stands alone. If no formula comes for it,
    /// one is missing.
    bare_number: Option<usize>,
    /// What the last paragraph of prose names, and how many formulas had been found before it.
    instruction: (Option<LogicInProse>, usize),
    /// How the last line ended, if it was part of a formula.
    last: Option<Shape>,
}

pub(super) fn read(all: &[Line<'_>]) -> Result<Contents, FileError> {
    let mut sheet = Sheet::default();
    let (mut lines, mut comments) = (Vec::new(), Vec::new());
    let mut code_end = None;
    for &line in all {
        let Some(end) = code_end else {
            code_end = markup::opens_code(line.text);
            if code_end.is_none() {
                if is_comment(line.text) { &mut comments } else { &mut lines }.push(line);
            }
            continue;
        };
        let has_modality = || {
            Tokens::new(line.text)
                .rest()
                .any(|at| at.token.is_modality() || at.token == Token::OpenAngle || at.text == "[")
        };
        if line.text.to_ascii_lowercase().contains(end) {
            code_end = None;
        } else if has_modality() && parse(line.text).is_ok() {
            lines.push(line);
        } else {
            sheet.skipped.push(Skipped::new(line.number, line.text));
        }
    }
    let macros: FxHashMap<&str, &str> =
        lines.iter().filter_map(|line| markup::definition(line.text)).collect();
    let (preamble, body) = lines.split_at(markup::body_start(&lines));
    sheet.has_dash_bullets = has_dash_bullets(body);
    sheet.has_table =
        body.iter().any(|line| line.text.starts_with('|') && markup::is_layout(line.text));
    if let Some(first) = preamble.first() {
        sheet.skipped.push(Skipped::new(first.number, r"the preamble, up to \begin{document}"));
    }
    for line in body {
        if sheet.skipped.len() > MAX_SKIPPED {
            return Err(FileError::at(
                line.number,
                "the file has more than the limit of 50,000 lines that are no formulas",
            ));
        }
        if markup::is_layout(line.text) || markup::definition(line.text).is_some() {
            sheet.rule = line.text.chars().all(|c| "-_=".contains(c)).then_some(line.number);
            continue;
        }
        for part in markup::parts(&markup::expanded(line.text, &macros)) {
            match part {
                Part::OpenList { is_numbered } => sheet.items.lists.push(is_numbered.then_some(0)),
                Part::CloseList => drop(sheet.items.lists.pop()),
                Part::Table(is_open) => sheet.is_in_tabular = is_open,
                Part::Text(text) => sheet.take(Line { text, ..*line }),
            }
        }
    }
    let mut contents = sheet.finish();
    contents.warnings.extend(commented_formulas(&comments));
    sift(&mut contents);
    Ok(contents)
}

impl Sheet {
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
            !self.items.lists.is_empty() && text.len() > 2 && text.chars().all(char::is_alphabetic);
        if text.is_empty() {
            self.bare_number =
                line.text.strip_suffix(':').is_some_and(is_number).then_some(line.number);
        } else if is_bare_word || is_prose(text, self.items.label.is_some()) {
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
            let counted =
                label::after_item(text).and_then(|_| self.items.count_item(name.is_none()));
            let name = name.or(counted.as_deref());
            if let Some(number) =
                self.bare_number.take().filter(|_| name.is_some_and(label::is_numbering))
            {
                let unanswered = self.items.label.clone().unwrap_or_default();
                self.push(Entry::new(&unanswered, number, ""), false, 0);
            }
            self.last = None;
            self.items.set_label(name, (depth == 0).then_some(line.indent));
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

    /// A row of a table. Its first cell is the label, if that holds no formula.
    fn take_row(&mut self, line: Line<'_>, cells: &[&str]) {
        let is_formula = |cell: &&str| Makeup::of(cell).is_compound() && !is_prose(cell, false);
        let formulas: Vec<&str> = cells.iter().copied().filter(is_formula).collect();
        let name = cells.first().filter(|cell| !is_formula(cell)).copied().unwrap_or_default();
        if formulas.is_empty() {
            self.skipped.push(Skipped::new(line.number, line.text));
        }
        let name: String = name.trim_matches(['(', ')', '.', '*']).chars().take(100).collect();
        self.items.label = (!formulas.is_empty()).then_some(name);
        self.push_all(line, &formulas);
    }

    fn take_prose(&mut self, line: Line<'_>) {
        let is_item = self.items.label.is_some();
        let mut formulas = markup::math_spans(line.text);
        formulas.retain(|span| Makeup::of(span).is_compound() && (is_item || parse(span).is_ok()));
        self.skipped.push(Skipped::new(line.number, line.text));
        self.push_all(line, &formulas);
    }

    /// Adds the whole `formulas` that stand among the words of `line`. Several under one label are numbered after it.
    fn push_all(&mut self, line: Line<'_>, formulas: &[&str]) {
        self.last = None;
        let named = LogicInProse::find(line.number, line.text);
        if formulas.is_empty() {
            let is_same_paragraph = self.instruction.1 == self.found.len();
            self.instruction = (
                named.or(self.instruction.0.take().filter(|_| is_same_paragraph)),
                self.found.len(),
            );
            return;
        }
        let label = self.items.label.take();
        self.has_items |= label.is_some();
        for (position, &text) in (1_usize..).zip(formulas) {
            let mut name = label.clone().unwrap_or_default();
            if formulas.len() > 1 && !name.is_empty() {
                name = format!("{name}.{position}");
            }
            let entry =
                Entry { logic_in_prose: named.clone(), ..Entry::new(&name, line.number, text) };
            self.push(entry, label.is_none(), line.indent);
        }
    }

    fn push(&mut self, mut entry: Entry, is_incidental: bool, indent: usize) {
        entry.logic_in_prose = entry.logic_in_prose.or_else(|| self.instruction.0.clone());
        self.found.push(Found { entry, is_incidental, indent, joined: None });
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
        self.bare_number = None;
        match (self.last.take(), self.found.last_mut()) {
            (Some(last), Some(found)) if is_due || shape.start == Start::Continuation => {
                let offset = found.entry.text.len() + 1;
                found.joined = Some(Joined {
                    line: line.number,
                    offset,
                    is_indented: line.indent > found.indent,
                });
                found.entry.text.extend(["\n", line.text]);
                shape.has_turnstile |= last.has_turnstile;
            }
            (last, _) => {
                let label = self.items.label.take();
                self.has_items |= label.is_some();
                let mut entry =
                    Entry::new(label.as_deref().unwrap_or_default(), line.number, line.text);
                if logics_in_prose(line.text).any(|word| logic_of_condition(word).is_some()) {
                    entry.logic_in_prose = LogicInProse::find(line.number, line.text);
                }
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
                self.push(entry, false, line.indent);
            }
        }
        self.last = Some(shape);
    }

    fn finish(mut self) -> Contents {
        self.found.retain(|found| !(found.is_incidental && self.has_items));
        let has_others = self.found.len() > 1;
        let mut entries = Vec::new();
        for Found { mut entry, joined, .. } in self.found {
            let parted = joined.and_then(|joined| joined.reconsider(&mut entry, has_others));
            entries.push(entry);
            entries.extend(parted);
        }
        self.skipped.arrange_by_key(|skipped| skipped.line);
        Contents { entries, skipped: self.skipped, warnings: Vec::new() }
    }
}

impl Joined {
    /// If this line is a formula by itself, takes it from a faulty `entry`, or warns of the join in a good one.
    fn reconsider(self, entry: &mut Entry, has_others: bool) -> Option<Entry> {
        let (head, text) = (&entry.text[..self.offset - 1], &entry.text[self.offset..]);
        if self.is_indented
            || text.len() > markup::MAX_PROSE
            || !Makeup::of(text).is_compound()
            || parse(text).is_err()
        {
            return None;
        }
        if parse(&entry.text).is_ok() {
            let message = format!(
                "line {} was read as the rest of this formula: indent it if that is meant",
                self.line
            );
            entry
                .doubts
                .extend((has_others && !head.ends_with(',')).then(|| Warning::new(message)));
            return None;
        }
        let doubt = Warning::new(
            "this line was read by itself, but the faulty line above it may go on here",
        );
        let parted = Entry { doubts: vec![doubt], ..Entry::new("", self.line, text) };
        entry.text.truncate(self.offset - 1);
        Some(parted)
    }
}
