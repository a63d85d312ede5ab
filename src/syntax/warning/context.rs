//! Checks for what was read as part of the formula, but may only stand around it: a bullet, the
//! name of a logic or of a model, a list of frame conditions.
//!
//! Invariant: an atom is doubted here only if it occurs once. If it occurs again, it is an atom.

use super::{Doubt, Text, Warning};
use crate::syntax::error::quoted;
use crate::syntax::lexer::{Token, Tokens, is_number};
use crate::syntax::mend::{Edit, Fix};
use crate::syntax::scan::{Symbol, in_style, is_short_atom};
use crate::syntax::turnstile::{is_logic_name, take_leading_logic};
use crate::syntax::wrapping::comments;
use crate::syntax::{label, parse};

/// `- □p → p`
pub(super) fn bullet(text: &Text<'_>) -> Option<Doubt> {
    let rest = label::after_dash(text.source)?;
    let dash = text.symbols.first()?.span.start..text.source.len() - rest.len();
    let message = "the dash at the start was read as a negation, but may be a list bullet";
    Doubt::new(message, Fix::one("Remove the dash", dash, ""))
}

/// The turnstile of `text` and the symbols before it.
fn sequent<'a>(text: &'a Text<'a>) -> Option<(&'a [Symbol<'a>], &'a Symbol<'a>)> {
    let is_turnstile = |symbol: &Symbol<'_>| symbol.token.is_turnstile() && symbol.depth == 0;
    let position = text.symbols.iter().position(is_turnstile)?;
    let premises = match &text.symbols[..position] {
        // The braces of a style, as in `\mathbf{S_4}`.
        [open, name, _] if open.text == "{" => std::slice::from_ref(name),
        premises => premises,
    };
    Some((premises, &text.symbols[position]))
}

/// `S4 ⊢ □p → □□p`, or `S4, □p ⊢ □□p`
pub(super) fn logic_before_turnstile(text: &Text<'_>) -> Option<Doubt> {
    let (premises, turnstile) = sequent(text)?;
    let name = premises.first().filter(|first| first.is_name())?;
    let is_small = matches!(&*name.text, "s4" | "s5" | "k4" | "kt" | "kd45");
    let logic = if is_small { name.text.to_uppercase() } else { name.text.to_string() };
    if !is_logic_name(&logic) {
        return None;
    }
    let end = match premises.get(1) {
        None => turnstile.span.start,
        Some(comma) if comma.token == Token::Comma && name.text.len() > 1 => comma.span.end,
        Some(_) => return None,
    };
    // In `B ⊢ A ∨ ¬A` the B is one of the capital atoms.
    let is_among_capitals = name.text == "B" && text.occurrences("A") > 0;
    let is_read_as_logic = take_leading_logic(&mut Tokens::new(text.source)).is_some();
    if text.occurrences(&name.text) > 1 || is_read_as_logic || is_among_capitals {
        return None;
    }
    let under = turnstile.span.end..turnstile.span.end;
    let edits = vec![(start_of(text, name)..end, String::new()), (under, format!("_{{{logic}}}"))];
    let message = format!("{} was read as a premise, but may name the logic", quoted(&name.text));
    Doubt::new(message, decide_in(&logic, edits))
}

/// Where the first name of `text` begins, with the style that it is set in.
fn start_of(text: &Text<'_>, name: &Symbol<'_>) -> usize {
    let before = &text.source[..name.span.start];
    before.strip_suffix('{').map_or(before.len(), |style| style.rfind('\\').unwrap_or(style.len()))
}

/// `edits` name `logic` under a turnstile. They are no fix if that name would be refused there.
fn decide_in(logic: &str, edits: Vec<Edit>) -> Option<Fix> {
    (!matches!(logic, "B" | "GL" | "Grz")).then(|| Fix::new(format!("Decide it in {logic}"), edits))
}

/// The edit that writes `logic` under the turnstile, or else writes a turnstile for it.
fn naming(text: &Text<'_>, logic: &str) -> Edit {
    match sequent(text) {
        Some((_, turnstile)) => (turnstile.span.end..turnstile.span.end, format!("_{{{logic}}} ")),
        None => {
            let start = text.symbols[0].span.start;
            let turnstile = in_style(text.source, ["|=", "⊨", r"\models"]);
            (start..start, format!("{turnstile}_{{{logic}}} "))
        }
    }
}

/// `S4: □p → □□p`, or `□p → □□p    (S4)`
pub(super) fn logic_as_label(text: &Text<'_>) -> Option<Warning> {
    let comments = comments(text.normal);
    let is_blanked = |at: usize| {
        text.source.as_bytes()[at] == b' ' && !comments.iter().any(|comment| comment.contains(&at))
    };
    let words = text.normal.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let mut labels =
        words.filter(|word| is_blanked(word.as_ptr().addr() - text.normal.as_ptr().addr()));
    let (logic, warning) = labels.find_map(|word| Some((word, Warning::of_label(word)?)))?;
    if parse(text.given).ok()?.logic.is_some() {
        return None;
    }
    let fix = decide_in(logic, vec![naming(text, logic)]);
    Some(Warning { mend: fix.and_then(|fix| fix.verified(text.given)), ..warning })
}

/// `[1] □p → p`, or the check box of `- [ ] □p → p`
pub(super) fn bracketed_label(text: &Text<'_>) -> Option<Doubt> {
    let start = text.source.find('[')?;
    let (inside, rest) = text.source[start + 1..].split_once("] ")?;
    let is_first = text.source[..start].trim_matches([' ', '-']).is_empty();
    let is_label = inside == " " || is_number(inside);
    // A writer who means a box by the brackets has no □ beside them.
    let is_other_style = !rest.contains('[')
        && text.symbols.iter().any(|symbol| {
            symbol.span.start > start
                && matches!(symbol.token, Token::Box | Token::Diamond)
                && !symbol.text.starts_with(['<', '['])
        });
    let span = start..text.source.len() - rest.len();
    let message = format!("“[{inside}]” was read as a box, but may be a label or a check box");
    Doubt::new(message, Fix::one("Remove the label", span, ""))
        .filter(|_| is_first && is_label && is_other_style)
}

/// `Therefore, □q`
pub(super) fn therefore(text: &Text<'_>) -> Option<Doubt> {
    const WORDS: [&str; 5] = ["therefore", "hence", "thus", "so", "ergo"];
    let word = text.names().find(|name| {
        WORDS.contains(&name.text.to_lowercase().as_str())
            && text.source[name.span.end..].starts_with(',')
    })?;
    let message = format!(
        "{} was read as an atom: to ask whether a conclusion follows, write A, B |= C on one line",
        quoted(&word.text)
    );
    Doubt::new(message, None)
}

/// `M, w ⊨ □p`, or a label as in `(a) ⊨ □p`
pub(super) fn model_before_turnstile(text: &Text<'_>) -> Option<Doubt> {
    let (premises, turnstile) = sequent(text)?;
    let is_one_of = |symbol: &Symbol<'_>, letters: &str| {
        symbol.is_name()
            && is_short_atom(&symbol.text.replace('_', ""))
            && symbol.text.starts_with(|c| letters.contains(c))
            && text.occurrences(&symbol.text) == 1
    };
    let is_forcing = ["⊩", r"\Vdash", "||-"].contains(&&*turnstile.text);
    let doubt = match premises {
        [model] if is_one_of(model, "MF") => "a premise, but may name a model or a frame",
        [class] if is_one_of(class, "C") && text.occurrences("A") == 0 => {
            "a premise, but may name a class of frames"
        }
        [set] if is_one_of(set, "ΓΔΣΦ") => "one atom, but may stand for a set of premises",
        [world] if is_one_of(world, "wWu") || is_forcing && is_one_of(world, "vstxyz") => {
            "a premise, but may name a world"
        }
        [worlds, _, relation] if is_one_of(worlds, "W") && is_one_of(relation, "R") => {
            "premises, but may name a frame"
        }
        [model, comma, world]
            if comma.token == Token::Comma
                && is_one_of(model, "MNFKm")
                && is_one_of(world, "wvustxyzaimΓ") =>
        {
            "premises, but may name a model and a world"
        }
        [open, name, _] if open.text == "(" && name.is_name() => "a premise, but may be a label",
        _ => return None,
    };
    let span = start_of(text, &premises[0])..turnstile.span.start;
    let message = format!("{} was read as {doubt}", quoted(text.source[span.clone()].trim_end()));
    Doubt::new(message, Fix::one("Ask whether the formula is valid", span, ""))
}

/// The axioms, of D T B 4 5, that the frame condition `word` stands for.
fn axioms_of(word: &str) -> Option<&'static str> {
    #[rustfmt::skip]
    const STEMS: [(&str, &str); 6] = [
        ("serial", "D"), ("reflexiv", "T"), ("symmetr", "B"), ("transitiv", "4"), ("euclid", "5"),
        ("universal", "T5"),
    ];
    let word = word.to_ascii_lowercase();
    STEMS.iter().find(|(stem, _)| word.starts_with(stem)).map(|&(_, axioms)| axioms)
}

/// `□p→p||reflexivity|transitivity`, as in the links of the Tree Proof Generator
pub(super) fn frame_conditions(text: &Text<'_>) -> Option<Doubt> {
    let bars = text.symbols.iter().rposition(|symbol| symbol.text == "||" && symbol.depth == 0)?;
    let words =
        text.symbols[bars..].iter().filter(|s| !matches!(s.token, Token::Or | Token::Comma));
    let axioms: String = words.map(|word| axioms_of(&word.text)).collect::<Option<_>>()?;
    let logic: String = "KDTB45".chars().filter(|&c| c == 'K' || axioms.contains(c)).collect();
    let conditions = text.symbols[bars].span.start..text.symbols.last()?.span.end;
    let message = format!(
        "{} was read as a disjunction with an atom, but may name a frame condition",
        quoted(&text.source[conditions.clone()])
    );
    let edits = vec![naming(text, &logic), (conditions, String::new())];
    let fix = edits[0].0.end <= edits[1].0.start;
    Doubt::new(message, fix.then(|| Fix::new(format!("Ask whether it is valid in {logic}"), edits)))
}

/// `p, p → q ⇒ q`
pub(super) fn sequent_arrow(text: &Text<'_>) -> Option<Doubt> {
    let has_comma = text.symbols.iter().any(|symbol| symbol.token == Token::Comma);
    let is_double = |symbol: &&Symbol<'_>| {
        let is_long = has_comma && matches!(&*symbol.text, r"\implies" | "-->" | "⟶");
        symbol.token == Token::Implies
            && (is_long || symbol.text.contains(['=', '⇒', '⟹', 'R', 'L']))
    };
    let mut doubles = text.symbols.iter().filter(is_double);
    let arrow = doubles.next().filter(|arrow| arrow.depth == 0)?;
    let mut before = text.symbols.iter().take_while(|symbol| symbol.span.end <= arrow.span.start);
    let is_looser = |token| matches!(token, Token::Comma | Token::Implies | Token::Iff);
    let matters = before.any(|symbol| symbol.depth == 0 && is_looser(symbol.token));
    if !matters || doubles.next().is_some() || sequent(text).is_some() {
        return None;
    }
    let message = format!(
        "{} was read as an implication inside the formula, but may separate premises from a conclusion",
        quoted(&arrow.text)
    );
    let turnstile = in_style(text.source, ["|=", "⊨", r"\models"]);
    Doubt::new(message, Fix::one(format!("Write “{turnstile}”"), arrow.span.clone(), turnstile))
}

/// `p # q`, where other provers have # and % as operators, or `p // q`, with a conclusion
pub(super) fn formula_in_comment(text: &Text<'_>) -> Option<Doubt> {
    let comment =
        comments(text.normal).into_iter().map(|span| &text.normal[span]).find(|comment| {
            let Some(body) = comment.strip_prefix(['#', '%']).or(comment.strip_prefix("//")) else {
                return false;
            };
            let mut at = Tokens::new(body);
            let is_operand = at.is_operand();
            while at.token != Token::End && (at.token != Token::Word || is_short_atom(at.text)) {
                at.advance();
            }
            is_operand
                && at.token == Token::End
                && !is_logic_name(body.trim())
                && !text.normal.contains('$')
        })?;
    Doubt::new(
        format!("{} was skipped as a comment, but looks like a formula", quoted(comment)),
        None,
    )
}
