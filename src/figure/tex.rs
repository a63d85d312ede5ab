//! Unicode text as LaTeX, for pdflatex with amssymb.
//!
//! Invariant: only listed characters become commands, so whatever a user typed stays text. The
//! output is ASCII, and so does not depend on the document's input encoding.

use std::fmt::Write;

/// From α to ω. Omicron has no command.
const GREEK: &str = "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi o \
    pi rho varsigma sigma tau upsilon varphi chi psi omega";

/// Each word is a character and its command in math mode.
const SYMBOLS: &str = r"¬\neg ∧\wedge ∨\vee →\to ↔\leftrightarrow ⊤\top ⊥\bot □\Box ◇\Diamond
    ⊑\sqsubseteq ⊒\sqsupseteq ⊆\subseteq ∪\cup ∈\in ⊨\models ⊢\vdash ≠\neq ≤\leq ≥\geq ←\leftarrow
    ⟨\langle ⟩\rangle ↺\circlearrowleft ×\times ∅\emptyset …\ldots ·\cdot ✓\checkmark ✗\times ▸{\blacktriangleright}
    ′{}' ⁻{}^{-} −- :\colon {\{ }\} Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Φ\Phi
    Ψ\Psi Ω\Omega ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT Υ\Upsilon ΧX ϕ\phi ϵ\epsilon ϑ\vartheta
    \\backslash $\$ %\% &\& #\# _\_ ~{\sim} ^\hat{} ṽ\tilde{v}";

/// Each word is an accent's command in text mode, then pairs of an accented letter and its base.
const ACCENTS: &str = r#"'áaćcéeíiĺlńnóoŕrśsúuýyźz `àaèeìiòoùu ^âaêeîiôoûu "äaëeïiöoüuÿy ~ãañnõo
    =āaēeīiōoūu .ėeżz cçcşsţt včcďděeňnřršsťtžz uăağg Hőoűu råaůu"#;

/// Letters with commands of their own in text mode.
const LIGATURES: &str = r"ß\ss æ\ae Æ\AE œ\oe Œ\OE ø\o Ø\O ł\l Ł\L";

/// Each character that is a subscript, with what it lowers.
const LOWERED: &str = "₀0₁1₂2₃3₄4₅5₆6₇7₈8₉9₊+₋-ₐaₑeₕhᵢiⱼjₖkₗlₘmₙnₒoₚpᵣrₛsₜtᵤuᵥvₓx";

fn command(table: &'static str, c: char) -> Option<&'static str> {
    table.split_whitespace().find_map(|word| word.strip_prefix(c))
}

/// The character after `c` in a string of pairs.
fn partner(pairs: &str, c: char) -> Option<char> {
    pairs.split_once(c).filter(|_| !c.is_ascii())?.1.chars().next()
}

/// A Latin letter in text mode.
fn latin(c: char) -> Option<String> {
    if c.is_ascii_alphabetic() {
        return Some(c.into());
    }
    let lower = c.to_lowercase().next()?;
    let accented = ACCENTS.split_whitespace().find_map(|word| {
        let (accent, pairs) = word.split_at(1);
        let base = partner(pairs, lower)?;
        let base = if c == lower { base } else { base.to_ascii_uppercase() };
        Some(format!("\\{accent}{{{base}}}"))
    });
    accented.or_else(|| Some(format!("{{{}}}", command(LIGATURES, c)?)))
}

/// For math mode. A run of letters is set as one word, not as a product of variables.
pub(crate) fn math(text: &str) -> String {
    let mut tex = String::new();
    let mut rest = text;
    while let Some(c) = rest.chars().next() {
        let word_end = rest.find(|c| latin(c).is_none()).unwrap_or(rest.len());
        let (lowered, after_subscript) = subscript(rest);
        if !lowered.is_empty() {
            let _ = write!(tex, "_{{{lowered}}}");
            rest = after_subscript;
        } else if word_end > 1 {
            let word: String = rest[..word_end].chars().filter_map(latin).collect();
            let is_ascii = rest[..word_end].is_ascii();
            let _ = write!(tex, "\\{}it{{{word}}}", if is_ascii { "math" } else { "text" });
            rest = &rest[word_end..];
            // Math mode ignores spaces, which "window 1" needs.
            if rest.strip_prefix(' ').is_some_and(|next| next.starts_with(char::is_alphanumeric)) {
                tex += "\\ ";
            }
        } else {
            symbol(&mut tex, c);
            rest = &rest[c.len_utf8()..];
        }
    }
    tex
}

/// The subscript that `text` begins with, and what follows it. An index such as `_b`, which Unicode
/// cannot lower, counts too, and so does the full stop in a name like v₁.₂.
fn subscript(text: &str) -> (String, &str) {
    if let Some(after) = text.strip_prefix('_') {
        let end = after.find(|c: char| !c.is_ascii_alphanumeric()).unwrap_or(after.len());
        return (after[..end].to_owned(), &after[end..]);
    }
    let mut lowered = String::new();
    let mut rest = text;
    loop {
        let after_stop = rest.strip_prefix('.').filter(|_| !lowered.is_empty());
        let mut chars = after_stop.unwrap_or(rest).chars();
        let Some(low) = chars.next().and_then(|c| partner(LOWERED, c)) else {
            return (lowered, rest);
        };
        lowered.extend(after_stop.map(|_| '.').into_iter().chain([low]));
        rest = chars.as_str();
    }
}

fn symbol(tex: &mut String, c: char) {
    let greek = || GREEK.split_whitespace().nth((c as usize).checked_sub('α' as usize)?);
    let _ = match (command(SYMBOLS, c), greek()) {
        (Some(command), _) => write!(tex, "{command} "),
        (_, Some("o")) => write!(tex, "o"),
        (_, Some(name)) => write!(tex, "\\{name} "),
        // TeX breaks a formula only after an operator or a relation, unless it is told otherwise.
        _ if c == ',' => write!(tex, ",\\allowbreak "),
        _ if c.is_ascii_alphanumeric() || " .()[]+-=?!<>|/*;".contains(c) => write!(tex, "{c}"),
        _ => write!(tex, "\\langle\\mathrm{{U{{+}}{:04X}}}\\rangle ", c as u32),
    };
}

/// For text mode. Each word with more than letters, digits and punctuation is set as mathematics.
pub(crate) fn words(text: &str) -> String {
    let plain = |c: char| match c {
        '0'..='9' | ',' | '.' | '(' | ')' | '-' | ':' | ';' | '\'' => Some(c.to_string()),
        _ => latin(c),
    };
    let word = |word: &str| {
        // In "KDe(Π)" only the Π is mathematics.
        let (name, rest) = word.split_at(word.find('(').filter(|&at| at > 1).unwrap_or(0));
        let set = |part: &str| {
            let plain: Option<String> = part.chars().map(plain).collect();
            plain.unwrap_or_else(|| format!("${}$", math(part)))
        };
        set(name) + &set(rest)
    };
    text.split(' ').map(word).collect::<Vec<_>>().join(" ")
}

#[cfg(test)]
mod tests {
    use super::{math, words};

    #[test]
    fn names_are_set_as_a_mathematician_would() {
        assert_eq!(math("ṽ₁.₂: □₁₀φ"), r"\tilde{v} _{1.2}\colon  \Box _{10}\varphi ");
        assert_eq!(math("office₂∧p"), r"\mathit{office}_{2}\wedge p");
        assert_eq!(math("été∨É"), r"\textit{\'{e}t\'{e}}\vee \textit{\'{E}}");
        assert_eq!(math("□ₐ◇_b ω"), r"\Box _{a}\Diamond _{b} \omega ");
        assert_eq!(math("window 1"), r"\mathit{window}\  1");
        assert_eq!(words("KDe(Π)"), r"KDe$(\Pi )$");
        assert_eq!(words("Gödel with π = 1"), r#"G\"{o}del with $\pi $ $=$ 1"#);
    }

    #[test]
    fn commands_stay_text() {
        assert_eq!(
            math("\\x{%$\u{1}_"),
            r"\backslash x\{ \% \$ \langle\mathrm{U{+}0001}\rangle \_ "
        );
    }
}
