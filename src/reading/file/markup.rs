//! Tells the mathematics of a Markdown or LaTeX line from its prose and its markup.
//!
//! Invariant: these are guesses about text that is no formula as it stands. `sheet` acts on them
//! only after the parser has refused the line, and reports whatever it then leaves out.

use rustc_hash::FxHashMap;

use super::contents::{Line, content};
use crate::syntax::label::after_item;
use crate::syntax::wrapping::comments;

/// A longer line is taken for a formula, and is not searched for prose, lists or macros.
pub(super) const MAX_PROSE: usize = 5000;

const MATH_ENVIRONMENTS: [&str; 8] =
    ["equation", "displaymath", "math", "align", "eqnarray", "gather", "multline", "split"];

/// A piece of a line.
pub(super) enum Part<'a> {
    /// A list begins. The items of `enumerate` are numbered, and those of `itemize` are not.
    OpenList {
        is_numbered: bool,
    },
    CloseList,
    /// A `tabular` begins, or with `false` ends.
    Table(bool),
    Text(&'a str),
}

/// Cuts `line` before each `\item` and around each `\begin` and `\end` that is no mathematics.
pub(super) fn parts(line: &str) -> Vec<Part<'_>> {
    if line.len() > MAX_PROSE {
        return vec![Part::Text(line)];
    }
    let end = comments(line).first().map_or(line.len(), |comment| comment.start);
    let mut parts = Vec::new();
    let mut start = 0;
    for (at, _) in line[..end].match_indices('\\') {
        if at < start {
            continue;
        } else if let Some((part, rest)) = environment(&line[at..]) {
            parts.push(Part::Text(line[start..at].trim()));
            parts.extend(part);
            start = line.len() - rest.len();
        } else if after_item(&line[at..]).is_some() {
            parts.push(Part::Text(line[start..at].trim()));
            start = at;
        }
    }
    parts.push(Part::Text(line[start..].trim()));
    parts.retain(|part| !matches!(part, Part::Text(text) if content(text).is_none()));
    parts
}

/// What the `\begin{…}[…]` or `\end{…}` at the start of `text` does to lists and tables, and the rest of `text`.
fn environment(text: &str) -> Option<(Option<Part<'static>>, &str)> {
    let opened = text.strip_prefix(r"\begin{");
    let (name, mut rest) = opened.or_else(|| text.strip_prefix(r"\end{"))?.split_once('}')?;
    if MATH_ENVIRONMENTS.iter().any(|math| name.starts_with(math)) {
        return None;
    }
    for (open, close) in [('[', ']'), ('{', '}')] {
        rest = rest.strip_prefix(open).and_then(|r| r.split_once(close)).map_or(rest, |(_, r)| r);
    }
    if name.starts_with("tabular") || name == "longtable" {
        return Some((Some(Part::Table(opened.is_some())), rest));
    }
    let is_numbered = name.contains("enum") || matches!(name, "questions" | "parts");
    let is_list = is_numbered || matches!(name, "itemize" | "description");
    let part = if opened.is_some() { Part::OpenList { is_numbered } } else { Part::CloseList };
    Some((is_list.then_some(part), rest))
}

/// `text` with only the line breaks left of each `<!-- … -->`. `None` if it has no such comment.
pub(super) fn without_html_comments(text: &str) -> Option<String> {
    let mut bare = String::new();
    let mut rest = text;
    while let Some((before, opened)) = rest.split_once("<!--")
        && let Some((comment, after)) = opened.split_once("-->")
    {
        bare.push_str(before);
        bare.extend(comment.matches('\n'));
        rest = after;
    }
    (rest.len() < text.len()).then(|| bare + rest)
}

/// The cells of a row of a `tabular`. An `&` between dollars or after a backslash ends none.
pub(super) fn cells(row: &str) -> Vec<&str> {
    let mut is_math = false;
    let mut previous = ' ';
    let ends_cell = |c: char| {
        let is_escaped = std::mem::replace(&mut previous, c) == '\\';
        is_math ^= c == '$' && !is_escaped;
        c == '&' && !is_math && !is_escaped
    };
    let row = row.trim_end_matches(r"\hline").trim_end().trim_end_matches(r"\\");
    row.trim_start_matches(r"\hline").split(ends_cell).map(str::trim).collect()
}

/// The position of the line after a LaTeX preamble, or 0.
pub(super) fn body_start(lines: &[Line<'_>]) -> usize {
    lines.iter().position(|line| line.text == r"\begin{document}").map_or(0, |at| at + 1)
}

/// The name and the body of the macro without arguments that `line` defines.
pub(super) fn definition(line: &str) -> Option<(&str, &str)> {
    let rest =
        [r"\newcommand", r"\renewcommand", r"\def"].iter().find_map(|c| line.strip_prefix(c))?;
    let rest = rest.trim_start_matches(['*', '{']).strip_prefix('\\')?;
    let (name, rest) = rest.split_at(rest.find(|c: char| !c.is_ascii_alphabetic())?);
    let body = rest.strip_prefix('}').unwrap_or(rest).trim_start().strip_prefix('{')?;
    let body = &body[..body.rfind('}')?];
    let inner = body.strip_prefix(r"\ensuremath{").and_then(|body| body.strip_suffix('}'));
    Some((name, inner.unwrap_or(body))).filter(|_| !name.is_empty() && body.len() <= 100)
}

/// `text` with each of `macros` replaced by its body. A body is not expanded again, and expansion stops
/// once it has added [`MAX_PROSE`] bytes.
pub(super) fn expanded(text: &str, macros: &FxHashMap<&str, &str>) -> String {
    let mut pieces = text.split('\\');
    let mut result = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let rest = piece.trim_start_matches(|c: char| c.is_ascii_alphabetic());
        match macros
            .get(&piece[..piece.len() - rest.len()])
            .filter(|_| result.len() <= text.len() + MAX_PROSE)
        {
            Some(body) => result.extend([body, " ", rest]),
            None => result.extend(["\\", piece]),
        }
    }
    result
}

/// Whether `line` only lays a document out: a rule, a code fence, `\maketitle`.
pub(super) fn is_layout(line: &str) -> bool {
    const COMMANDS: [&str; 7] =
        ["maketitle", "newpage", "noindent", "medskip", "bigskip", "smallskip", "hline"];
    let is_fence = |rest: &str| rest.chars().all(char::is_alphanumeric);
    let is_symbol = matches!(line, "_|_" | "||-" | "||=");
    line.len() >= 3 && !is_symbol && line.chars().all(|c| "-=*_|:+ ".contains(c))
        || line
            .strip_prefix("```")
            .or(line.strip_prefix("~~~").filter(|r| r.is_empty()))
            .is_some_and(is_fence)
        || line.strip_prefix('\\').is_some_and(|name| COMMANDS.contains(&name))
}

/// If `line` opens a drawing or a block of code in another language, the text that closes it.
pub(super) fn opens_code(line: &str) -> Option<&'static str> {
    #[rustfmt::skip]
    const BLOCKS: [(&str, &str); 4] =
        [("```", "```"), ("#+begin_src", "#+end_src"), (r"\begin{tikz", r"\end{tikz"), (r"\begin{picture", r"\end{picture")];
    let start: String = line.chars().take(40).collect::<String>().to_ascii_lowercase();
    let (rest, close) =
        BLOCKS.iter().find_map(|&(open, close)| Some((start.strip_prefix(open)?, close)))?;
    let is_ours =
        matches!(rest.trim(), "" | "text" | "txt" | "plain" | "tex" | "latex" | "math" | "lucarne");
    let is_closed = line.get(3..).is_some_and(|rest| rest.contains(close));
    (!is_ours && !is_closed).then_some(close)
}

/// What stands between each pair of delimiters of mathematics or code in `text`.
pub(super) fn math_spans(text: &str) -> Vec<&str> {
    #[rustfmt::skip]
    const DELIMITERS: [(&str, &str); 6] =
        [("$$", "$$"), ("$", "$"), ("`", "`"), (r"\(", r"\)"), (r"\[", r"\]"), ("<math>", "</math>")];
    let mut spans = Vec::new();
    let mut delimiters = DELIMITERS.to_vec();
    let mut rest = &text[..comments(text).first().map_or(text.len(), |comment| comment.start)];
    while let Some(at) = rest.find(['$', '`', '\\', '<']) {
        let here = &rest[at..];
        let is_constant = here.starts_with("$true") || here.starts_with("$false");
        // A delimiter that is never closed is not looked for again.
        delimiters.retain(|(open, close)| {
            here.strip_prefix(open).is_none_or(|after| after.contains(close))
        });
        let span =
            delimiters.iter().find_map(|(open, close)| here.strip_prefix(open)?.split_once(close));
        let span = span.filter(|_| !is_constant);
        spans.extend(span.map(|(inside, _)| inside.trim()));
        rest = span.map_or(&here[1..], |(_, after)| after);
    }
    spans
}
