//! Checks for what was read as part of the formula, but may only stand around it or lay it out: a
//! bullet, the name of a logic or of a model, a sequent's arrow, LaTeX's columns and rows.
//!
//! Invariant: an atom is doubted here only if it occurs once. If it occurs again, it is an atom.

use super::text::{Doubt, Symbol, Text};
use crate::logic::Axioms;
use crate::syntax::error::{Fix, Meant, quoted};
use crate::syntax::lexer::{Token, has_commands, is_number, spelt_infix};
use crate::syntax::names::{is_logic_name, is_short_atom, is_usual_atom, logic_of_condition};
use crate::syntax::tokens::Tokens;
use crate::syntax::turnstile::take_leading_logic;
use crate::syntax::wrapping::comments;
use crate::syntax::{label, parse};

/// `- □p → p`
pub(super) fn bullet(text: &Text<'_>) -> Option<Doubt> {
    let rest = label::after_dash(text.source)?;
    let dash = text.symbols.first()?.span.start..text.source.len() - rest.len();
    let message = "the dash at the start was read as a negation, but may be a list bullet";
    Doubt::new(message, Fix::one("Remove the dash", dash, ""))
}

/// `[1] □p → p`, or the check box of `- [ ] □p → p`
pub(super) fn bracketed_label(text: &Text<'_>) -> Option<Doubt> {
    let opened = text.source.trim_start_matches([' ', '-']);
    let (inside, rest) = opened.strip_prefix('[')?.split_once("] ")?;
    // A writer who means a box by the brackets has no □ beside them.
    let is_symbol = |s: &Symbol<'_>| s.token.is_modality() && !s.text.starts_with(['<', '[']);
    let is_label = (inside == " " || is_number(inside))
        && !rest.contains('[')
        && text.symbols.iter().any(is_symbol);
    let span = text.source.len() - opened.len()..text.source.len() - rest.len();
    let message = format!("“[{inside}]” was read as a box, but may be a label or a check box");
    Doubt::new(message, Fix::one("Remove the label", span, "")).filter(|_| is_label)
}

/// `S4 ⊢ □p`, `M, w ⊨ □p` or `Γ ⊢ □p`. A premise that is an atom and occurs nowhere else has no bearing on
/// the verdict, so it was probably meant as something else.
pub(super) fn idle_premises(text: &Text<'_>) -> Option<Doubt> {
    let (premises, after) = text.symbols.split_at(text.turnstile()?);
    let is_idle = |name: &Symbol<'_>| {
        let letter = name.text.split('_').next().unwrap_or_default();
        let is_atom =
            is_usual_atom(letter) || matches!(letter, "A" | "P") || text.has_neighbour(&name.text);
        let is_logic = is_logic_name(letter) || is_logic_name(&letter.to_ascii_uppercase());
        text.occurrences(&name.text) == 1
            && (is_logic && letter.len() > 1 || is_short_atom(letter) && !is_atom)
    };
    let mut lone =
        premises.split(|symbol| symbol.token == Token::Comma).take(3).enumerate().filter_map(
            |(at, premise)| {
                let mut inside =
                    premise.iter().filter(|s| !matches!(s.token, Token::Open(_) | Token::Close(_)));
                Some((at, inside.next().filter(|name| name.is_name() && inside.next().is_none())?))
            },
        );
    let has_logic = take_leading_logic(&mut Tokens::new(text.source)).is_some();
    let (position, name) = lone.find(|(_, name)| is_idle(name) && !has_logic)?;
    let read = format!("{} was read as a premise, but", quoted(&name.text));
    let is_small = name.text.len() > 1 && !is_logic_name(&name.text);
    let logic = if is_small { name.text.to_ascii_uppercase() } else { name.text.to_string() };
    let comma = premises.iter().find(|symbol| symbol.token == Token::Comma);
    if !is_logic_name(&logic) || position > 0 || comma.is_some() && logic.len() == 1 {
        let advice = "if it names a model, a world, a frame or a set of premises, the verdict is about another question";
        return Doubt::new(format!("{read} occurs nowhere else: {advice}"), None);
    }
    // In `\mathbf{S_4}` the style begins before the first symbol.
    let before = &text.source[..premises[0].span.start];
    let start = before.rfind('\\').filter(|_| premises[0].text == "{").unwrap_or(before.len());
    let removal = (start..comma.map_or(after[0].span.start, |comma| comma.span.end), String::new());
    let subscript = (after[0].span.end..after[0].span.end, format!("_{{{logic}}}"));
    let fix = Fix::new(format!("Decide it in {logic}"), vec![removal, subscript]);
    Doubt::new(format!("{read} may name the logic"), logic.parse::<Axioms>().ok().map(|_| fix))
}

/// `□p → p, S4`, or `□p→p||reflexivity|transitivity` as in the links of the Tree Proof Generator
pub(super) fn logic_after_formula(text: &Text<'_>) -> Option<Doubt> {
    let logics = text.symbols.rchunks_exact(2).map_while(|pair| {
        let (joint, name) = (pair[0].token, &*pair[1].text);
        let named =
            (joint == Token::Comma && name.len() > 1 && is_logic_name(name)).then_some(name);
        let is_joined = matches!(joint, Token::Or | Token::Comma) && text.occurrences(name) == 1;
        logic_of_condition(name).or(named).filter(|_| is_joined)
    });
    let logics: Vec<&str> = logics.collect();
    let span = text.symbols.get(text.symbols.len() - 2 * logics.len())?.span.start
        ..text.symbols.last()?.span.end;
    let shown = quoted(&text.source[span.clone()]);
    let fix = logics.join(",").parse::<Axioms>().ok().map(|logic| {
        Fix::one(format!("Decide it in {}", logic.name()), span, "")
            .in_logic(Meant::Named(logic.to_string()))
    });
    Doubt::new(
        format!(
            "{shown} was read as part of the formula, but may name a logic or a frame condition"
        ),
        fix,
    )
}

/// `G ≡ ◇□p → □◇p`
pub(super) fn named_formula(text: &Text<'_>) -> Option<Doubt> {
    let [name, sign, _, _, ..] = &text.symbols[..] else { return None };
    let is_small = |atom: &Symbol<'_>| atom.text.starts_with(|c: char| c.is_ascii_lowercase());
    let is_name = name.is_name() && !is_small(name) && text.names().skip(1).all(is_small);
    let message = format!("{} was read as an atom, but may name the formula", quoted(&name.text));
    Doubt::new(message, None).filter(|_| is_name && matches!(&*sign.text, "≡" | r"\equiv"))
}

/// `Therefore, □q`
pub(super) fn therefore(text: &Text<'_>) -> Option<Doubt> {
    let is_word = |word: &str| {
        ["therefore", "hence", "thus", "so", "ergo"].contains(&&*word.to_ascii_lowercase())
    };
    let word = text
        .names()
        .find(|name| is_word(&name.text) && text.source[name.span.end..].starts_with(','))?;
    let advice = "to ask whether a conclusion follows, write A, B |= C on one line";
    Doubt::new(format!("{} was read as an atom: {advice}", quoted(&word.text)), None)
}

/// `p, p → q ⇒ q` or `p ∨ q ⇒ p, q`. As the arrow of a sequent, ⇒ would bind more loosely than all else.
pub(super) fn sequent_arrow(text: &Text<'_>) -> Option<Doubt> {
    let arrows = text.symbols.iter().filter(|symbol| symbol.token == Token::Implies);
    // Gentzen writes → for the sequent, and ⊃ for the implication.
    let is_horseshoe = |symbol: &Symbol<'_>| matches!(&*symbol.text, "⊃" | r"\supset");
    let has_horseshoe = arrows.clone().any(is_horseshoe);
    let is_single = |s: &Symbol<'_>| {
        matches!(&*s.text, "->" | "→" | r"\to" | r"\rightarrow" | r"\lif" | r"\eif")
    };
    let mut heavy = arrows.filter(|s| !is_horseshoe(s) && (has_horseshoe || !is_single(s)));
    let arrow = heavy
        .next()
        .filter(|arrow| arrow.depth == 0 && heavy.next().is_none() && text.turnstile().is_none())?;
    let (before, after): (Vec<_>, Vec<_>) =
        text.outermost().partition(|s| s.span.start < arrow.span.start);
    let has = |side: &[&Symbol<'_>], token| side.iter().any(|symbol| symbol.token == token);
    let read = format!("{} was read as an implication inside the formula", quoted(&arrow.text));
    if has(&after, Token::Comma) {
        let advice = "if this is a sequent, whose right side is a disjunction, write A |= B | C";
        return Doubt::new(
            format!("{read}, and the comma after it as in (A → B) ∧ C: {advice}"),
            None,
        );
    }
    let command =
        if text.source[arrow.span.end..].starts_with(' ') { r"\models" } else { r"\models " };
    let turnstile = text.in_style(["|=", "⊨", command]);
    let fix = Fix::one(format!("Write “{}”", turnstile.trim()), arrow.span.clone(), turnstile);
    let differs = has(&after, Token::Iff)
        || [Token::Comma, Token::Iff, Token::Implies].iter().any(|&t| has(&before, t));
    Doubt::new(format!("{read}, but may separate premises from a conclusion"), fix)
        .filter(|_| differs)
}

/// `p # q`, where other provers have # and % as operators, or `p // q`, with a conclusion
pub(super) fn formula_in_comment(text: &Text<'_>) -> Option<Doubt> {
    let comment =
        comments(text.normal).into_iter().map(|span| &text.normal[span]).find(|comment| {
            let body = Tokens::new(comment.trim_start_matches(['#', '%', '/']));
            let is_atom = |at: Tokens<'_>| {
                at.token != Token::Word || is_short_atom(at.text) && !is_logic_name(at.text)
            };
            body.is_operand() && body.rest().all(is_atom) && !text.normal.contains('$')
        })?;
    Doubt::new(
        format!("{} was skipped as a comment, but looks like a formula", quoted(comment)),
        None,
    )
}

/// `$□p → p$ and $□q → q$`, the columns of `D & $□p → ◇p$`, or the rows of `A ≡ B \\ ≡ C`
pub(super) fn layout(text: &Text<'_>) -> Option<Doubt> {
    let source =
        text.source.replace("$true", " true").replace("$false", " false").replace("$$", " $");
    let dollars: Vec<usize> = source.match_indices('$').map(|(at, _)| at).collect();
    let is_outside = |s: &&Symbol<'_>| {
        dollars.len() > 1 && dollars.partition_point(|&at| at < s.span.start) % 2 == 0
    };
    let is_mark = |s: &&Symbol<'_>| matches!(&*s.text, "&" | "&&");
    // Where one `&` aligns, or the conjunction is `\land`, another `&` is no conjunction either.
    let has_columns = text.normal.matches('&').count() > source.matches('&').count()
        && !text.normal.contains(';')
        || text.symbols.iter().any(|s| s.token == Token::And && s.text != "&")
        || source.trim_end().ends_with(r"\\");
    if text
        .symbols
        .iter()
        .filter(is_mark)
        .any(|s| is_outside(&s) || has_columns && has_commands(&source))
    {
        return Doubt::new("“&” was read as a conjunction, but may separate columns", None);
    }
    let is_binary =
        |s: &Symbol<'_>| s.token.is_infix() || s.is_name() && spelt_infix(&s.text).is_some();
    let is_word = |s: &&Symbol<'_>| {
        (is_binary(s) || s.token == Token::Not) && s.text.starts_with(char::is_alphabetic)
    };
    let is_compound =
        |span: &str| parse(span).is_ok() && Tokens::new(span).rest().any(|at| at.token.is_infix());
    if let Some(word) = text.symbols.iter().filter(is_word).find(is_outside)
        && source.split('$').skip(1).step_by(2).any(is_compound)
    {
        let message = "may reach only a part of the formula beside it, since dollars do not group: add brackets";
        return Doubt::new(format!("{} {message}", quoted(&word.text)), None);
    }
    let begins_row = |s: &Symbol<'_>| {
        ["\n", r"\\"]
            .iter()
            .any(|end| source[..s.span.start].trim_end_matches([' ', '\t', '&']).ends_with(end))
    };
    let message = "rows that each begin with an equivalence were read as one formula, A ↔ (B ↔ C): \
        to check a calculation, ask about each step by itself";
    Doubt::new(message, None)
        .filter(|_| text.outermost().filter(|s| s.token == Token::Iff).skip(1).any(begins_row))
}
